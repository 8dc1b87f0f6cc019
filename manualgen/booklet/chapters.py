"""The parts and chapters of the manual, in order, and the items of A 6 that each one answers."""

from dataclasses import dataclass
from typing import ClassVar

from manualgen.booklet.embedded import ChangesSinceRevision, RecordedRevision
from manualgen.notices import N_
from manualgen.results.model import Document, Results


@dataclass(frozen=True)
class Chapter:
    """`id` is both the name of the template and the anchor."""

    id: str
    title: str
    clauses: tuple[str, ...] = ()
    # Each starts a page, so that it can be replaced alone. A style's manual.html may ask.
    new_page: ClassVar[bool] = True

    @property
    def needs_approval(self) -> bool:
        if self.id == "five_degrees":
            return True
        return any(clause.startswith("A 6.3") for clause in self.clauses)


_PARTS = {
    N_("For the master"): (
        Chapter("summary", N_("Summary")),
        Chapter("conventions", N_("Axes, units and symbols")),
        Chapter("instructions", N_("Loading instructions"), ("A 6.3.4",)),
        Chapter("unauthorized", N_("Without a document of authorization"), ("A 9",)),
        Chapter("example", N_("Worked example"), ("A 6.3.5",)),
        Chapter("form", N_("Calculation form"), ("A 7.2",)),
    ),
    N_("Grain data, for approval"): (
        Chapter("holds", N_("Volumes and heeling moments of the holds"), ("A 6.3.1",)),
        Chapter("permissible", N_("Maximum permissible heeling moments"), ("A 6.3.2",)),
        Chapter("fittings", N_("Temporary fittings"), ("A 6.3.3",)),
        Chapter("five_degrees", N_("Loading by the 5° rule")),
        Chapter("conditions", N_("Typical loading conditions"), ("A 6.3.6",)),
    ),
    N_("Ship data, for acceptance"): (
        Chapter("particulars", N_("Particulars and lightship"), ("A 6.2.1", "A 6.2.2")),
        Chapter("load_lines", N_("Load lines")),
        Chapter("free_surfaces", N_("Free surface corrections"), ("A 6.2.3",)),
        Chapter("capacities", N_("Capacities and centres of gravity"), ("A 6.2.4",)),
        Chapter("limit_angles", N_("Angles of flooding and of deck-edge immersion"), ("A 6.2.5",)),
        Chapter("hydrostatics", N_("Hydrostatics"), ("A 6.2.6",)),
        Chapter("cross_curves", N_("Cross curves of stability"), ("A 6.2.7",)),
        Chapter("intact", N_("Intact stability")),
        Chapter("strength", N_("Longitudinal strength")),
    ),
    N_("Appendix"): (
        Chapter("assumptions", N_("Assumptions and limits")),
        Chapter("working", N_("Working of the heeling moments")),
    ),
}

ALL = tuple(chapter for part in _PARTS.values() for chapter in part)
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


# The chapter in which an anchor stands, by how its name starts. The first that fits counts.
# Any other anchor starts with the id of its chapter and a hyphen.
_CHAPTERS_OF_ANCHORS = {
    "read-hold": "holds",
    "read-kn": "cross_curves",
    "read-limits": "limit_angles",
    "read-moment": "permissible",
    "read-": "hydrostatics",
    "slack-tanks": "capacities",
    "condition-": "conditions",
}


def parts(results: Results) -> dict[str, list[Chapter]]:
    """The chapters that this ship's manual has."""
    absent = set()
    if not any(hold.working for hold in results.holds):
        absent.add("working")
    if not any(hold.five_degree_rule for hold in results.holds):
        absent.add("five_degrees")
    if results.strength is None:
        absent.add("strength")
    return {
        part: [chapter for chapter in chapters if chapter.id not in absent]
        for part, chapters in _PARTS.items()
    }


def chapter_of(anchor: str) -> str:
    """The id of the chapter in which an anchor stands."""
    for start, chapter in _CHAPTERS_OF_ANCHORS.items():
        if anchor.startswith(start):
            return chapter
    return anchor.partition("-")[0]


def record(document: Document, since: ChangesSinceRevision | None) -> list[RecordedRevision]:
    """The record of revisions.

    It is what earlier manuals recorded, completed by what the ship file lists, and ending with this
    revision.
    """
    listed = {entry.revision: RecordedRevision(**dict(entry)) for entry in document.revisions}
    rows: dict[str, RecordedRevision] = {}
    for earlier in since.record if since else ():
        # The ship file has the last word on the date and the description.
        entry = listed.setdefault(earlier.revision, earlier)
        rows[earlier.revision] = entry.model_copy(update={"chapters": earlier.chapters})
    for revision, entry in listed.items():
        rows.setdefault(revision, entry)
    present = rows.get(document.revision)
    if present is None:
        present = RecordedRevision(revision=document.revision, date=document.date)
    changed = since.chapters if since else None
    rows[document.revision] = present.model_copy(update={"chapters": changed})
    return list(rows.values())
