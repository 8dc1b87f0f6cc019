"""The worksheets of the ship's limits besides the Grain Code's, and of the data for them."""

from collections.abc import Iterator

from manualgen.i18n import terms
from manualgen.i18n.language import Language
from manualgen.i18n.terms import Term
from manualgen.loading.strength_tables import StrengthTables
from manualgen.notices import N_
from manualgen.results.model import Results
from manualgen.results.seaworthiness import LoadLines, Wind
from manualgen.rules.assessment import REQUIREMENTS
from manualgen.workbook.rows import Worksheet, in_metres, values

_AREA = N_("m²")


def seaworthiness_sheets(results: Results, language: Language) -> Iterator[Worksheet]:
    if results.load_lines:
        yield _load_lines(results.load_lines, language)
    yield _maximum_kg(results, language)
    if results.wind:
        yield _wind(results.wind)
    if results.strength:
        yield _strength_limits(results.strength, language)
        yield _distribution(results.strength)
        yield _bonjean(results.strength)


def _load_lines(load_lines: LoadLines, language: Language) -> Worksheet:
    columns: list[str | Term] = [
        Term(N_("Load line")),
        Term(N_("Fresh water")),
        in_metres(N_("Moulded draught"), "draught"),
        in_metres(N_("From underside of keel"), "draught"),
        in_metres(N_("Freeboard"), "draught"),
        "displacement",
        Term(N_("Deadweight"), terms.TONNE, "mass"),
        Term(N_("Source")),
    ]
    keys = ["fresh_water", "draught", "draught_at_marks", "freeboard", "displacement", "deadweight"]
    rows = []
    for mark in load_lines.marks:
        source = N_("Assigned") if mark.assigned else N_("By rule")
        rows.append([language(terms.ZONES[mark.zone]), *values(mark, keys), language(source)])
    return Worksheet(N_("Load lines"), columns, rows)


def _maximum_kg(results: Results, language: Language) -> Worksheet:
    keys = ["trim", "displacement", "draught"]
    rows = [
        [*values(row, keys), row.kg, language(REQUIREMENTS[row.governed_by].name), row.minimum_kg]
        for row in results.maximum_kg
    ]
    return Worksheet(N_("Maximum KGf"), [*keys, "maximum_kg", "governed_by", "minimum_kg"], rows)


def _wind(wind: Wind) -> Worksheet:
    by_draught: dict[str, str | Term] = {
        "draught": "draught",
        "displacement": "displacement",
        "area": Term(N_("Windage area"), _AREA, "area"),
        "centre": in_metres(N_("Height of its centre"), "vcg"),
        "arm": in_metres(N_("Arm of the windage area"), "lever"),
        "waterline_length": in_metres(N_("Length of the waterline")),
        "wind_lever": in_metres(N_("Lever of the steady wind"), "wind_lever"),
    }
    constants = {
        "pressure": Term(N_("Wind pressure"), N_("Pa"), "pressure"),
        "bilge_keel_area": Term(N_("Area of the bilge keels and any bar keel"), _AREA, "area"),
        "sharp_bilge": Term(N_("Sharp bilge")),
    }
    rows = [[*values(row, list(by_draught)), *values(wind, list(constants))] for row in wind.rows]
    return Worksheet(N_("Wind data"), [*by_draught.values(), *constants.values()], rows)


def _strength_limits(strength: StrengthTables, language: Language) -> Worksheet:
    limits = {
        "shear_positive": Term(N_("Positive shear force"), N_("kN"), "shear"),
        "shear_negative": Term(N_("Negative shear force"), N_("kN"), "shear"),
        "hogging": Term(N_("Hogging moment"), N_("kN·m"), "bending"),
        "sagging": Term(N_("Sagging moment"), N_("kN·m"), "bending"),
    }
    rows = []
    for prefix, where in (("", N_("At sea")), ("harbour_", N_("In harbour"))):
        for row in strength.limits:
            magnitudes = values(row, [prefix + key for key in limits])
            if any(magnitudes):
                rows.append([language(where), row.x, *magnitudes])
    return Worksheet(N_("Strength limits"), ["state", "x", *limits.values()], rows)


def _distribution(strength: StrengthTables) -> Worksheet:
    keys = ["aft", "forward", "mass", "lcg"]
    rows = [values(item, keys) for item in strength.distribution]
    return Worksheet(N_("Lightship distribution"), keys, rows)


def _bonjean(strength: StrengthTables) -> Worksheet:
    # Of a hull's shape there are as many areas as the arithmetic needs, and more than anyone reads.
    table = strength.printed_bonjean if strength.bonjean_computed else strength.bonjean
    rows = [
        [x, draught, area]
        for x, areas in zip(table.x, table.areas, strict=True)
        for draught, area in zip(table.draughts, areas, strict=True)
    ]
    return Worksheet("Bonjean", ["x", "draught", Term(N_("Immersed area"), _AREA, "area")], rows)
