"""The worksheets of the listed voyages. Their stages are also rows of the conditions."""

from collections.abc import Iterator

from manualgen.i18n import terms
from manualgen.i18n.language import Language
from manualgen.i18n.terms import Term
from manualgen.notices import N_
from manualgen.results.listed_voyages import port_name
from manualgen.results.model import Results
from manualgen.workbook.rows import Worksheet, in_metres

_VOYAGE = Term(N_("Voyage"))


def voyage_sheets(results: Results, language: Language) -> Iterator[Worksheet]:
    yield _stages(results, language)
    yield _parcels(results)


def _stages(results: Results, language: Language) -> Worksheet:
    columns: list[str | Term] = [
        _VOYAGE,
        "condition",
        "stage",
        Term(N_("Port of call")),
        Term(N_("Day"), "", "ratio"),
        in_metres(N_("Draught at the deeper end"), "draught"),
        Term(N_("Ballast"), terms.TONNE, "mass"),
    ]
    rows = [
        [
            voyage.id,
            stage.condition,
            language(terms.STAGES[stage.stage]),
            port_name(voyage, stage),
            stage.day,
            stage.deepest_draught,
            stage.ballast,
        ]
        for voyage in results.voyages
        for stage in voyage.stages
    ]
    return Worksheet(N_("Voyage"), columns, rows)


def _parcels(results: Results) -> Worksheet:
    """A voyage without a stow carries none of its parcels, and their masses are left empty."""
    columns: list[str | Term] = [
        _VOYAGE,
        Term(N_("Grain")),
        Term(N_("Loading port")),
        Term(N_("Discharge port")),
        Term(N_("Holds")),
        "stowage_factor",
        "mass",
    ]
    rows = [
        [
            voyage.id,
            parcel.grain,
            voyage.ports[parcel.load].name,
            voyage.ports[parcel.discharge].name,
            ", ".join(parcel.holds),
            parcel.stowage_factor,
            parcel.mass if voyage.found else None,
        ]
        for voyage in results.voyages
        for parcel in voyage.parcels
    ]
    return Worksheet(N_("Parcels"), columns, rows)
