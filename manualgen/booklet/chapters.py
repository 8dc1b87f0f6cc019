"""The parts and chapters of the manual, in order, and the items of A 6 that each one answers."""

from dataclasses import dataclass

from manualgen.notices import N_
from manualgen.results.model import Results


@dataclass(frozen=True)
class Chapter:
    """`id` is both the name of the template and the anchor."""

    id: str
    title: str
    clauses: tuple[str, ...] = ()
    new_page: bool = False


_PARTS = {
    N_("For the master"): (
        Chapter("conventions", N_("Axes, units and symbols")),
        Chapter("instructions", N_("Loading instructions"), ("A 6.3.4",), new_page=True),
        Chapter("example", N_("Worked example"), ("A 6.3.5",)),
        Chapter("form", N_("Calculation form"), ("A 7.2",), new_page=True),
    ),
    N_("Grain data, for approval"): (
        Chapter("holds", N_("Volumes and heeling moments of the holds"), ("A 6.3.1",)),
        Chapter("permissible", N_("Maximum permissible heeling moments"), ("A 6.3.2",), new_page=True),
        Chapter("fittings", N_("Temporary fittings"), ("A 6.3.3",)),
        Chapter("five_degrees", N_("Loading by the 5° rule")),
        Chapter("conditions", N_("Typical loading conditions"), ("A 6.3.6",)),
    ),
    N_("Ship data, for acceptance"): (
        Chapter("particulars", N_("Particulars and lightship"), ("A 6.2.1", "A 6.2.2")),
        Chapter("free_surfaces", N_("Free surface corrections"), ("A 6.2.3",)),
        Chapter("capacities", N_("Capacities and centres of gravity"), ("A 6.2.4",)),
        Chapter("limit_angles", N_("Angles of flooding and of deck-edge immersion"), ("A 6.2.5",)),
        Chapter("hydrostatics", N_("Hydrostatics"), ("A 6.2.6",)),
        Chapter("cross_curves", N_("Cross curves of stability"), ("A 6.2.7",)),
    ),
    N_("Appendix"): (
        Chapter("assumptions", N_("Assumptions and limits")),
        Chapter("working", N_("Working of the heeling moments")),
    ),
}

ITEMS = {
    "A 6.2.1": N_("Particulars of the ship"),
    "A 6.2.2": N_("Lightship mass and centre of gravity"),
    "A 6.2.3": N_("Free surface corrections"),
    "A 6.2.4": N_("Capacities and centres of gravity"),
    "A 6.2.5": N_("Angle of flooding"),
    "A 6.2.6": N_("Hydrostatics"),
    "A 6.2.7": N_("Cross curves, with 12° and 40°"),
    "A 6.3.1": N_("Volumes and heeling moments of the holds"),
    "A 6.3.2": N_("Maximum permissible heeling moments"),
    "A 6.3.3": N_("Temporary fittings"),
    "A 6.3.4": N_("Loading instructions"),
    "A 6.3.5": N_("Worked example"),
    "A 6.3.6": N_("Typical loading conditions"),
}


def parts(results: Results) -> dict[str, list[Chapter]]:
    """The chapters that this ship's manual has."""
    needs = {"working": "working", "five_degrees": "five_degree_rule"}
    absent = {chapter for chapter, key in needs.items() if not any(getattr(hold, key) for hold in results.holds)}
    return {part: [chapter for chapter in chapters if chapter.id not in absent] for part, chapters in _PARTS.items()}
