"""What the workbook holds: a worksheet for each table, as rows that can be sorted and filtered."""

from collections.abc import Iterator
from typing import Any

from manualgen.i18n import terms
from manualgen.i18n.language import Language
from manualgen.i18n.terms import Term
from manualgen.notices import N_, bulkhead_wording
from manualgen.results.model import Results
from manualgen.workbook.assessments import assessment_sheets, verdict_cells, verdict_columns
from manualgen.workbook.rows import Worksheet, in_metres, values
from manualgen.workbook.seaworthiness import seaworthiness_sheets
from manualgen.workbook.voyages import voyage_sheets
from manualgen.workbook.wording import GOVERNORS, LIMITS, STATES

_WEIGHT = ("mass", "lcg", "tcg", "vcg")
_PORTIONS = {
    "aft_end": N_("Aft end"),
    "hatch": N_("In way of the hatch"),
    "forward_end": N_("Forward end"),
}
_PLAN_FIGURES = {
    "heeling_moment_margin": Term(N_("Margin on heeling moment"), "%%", "percent_limit"),
    "shear_margin": Term(N_("Margin on shear force"), "%%", "percent_limit"),
    "bending_margin": Term(N_("Margin on bending moment"), "%%", "percent_limit"),
    "cargo_bound": Term(N_("Bound on the cargo"), terms.TONNE, "mass"),
    "gap_percent": Term(N_("Short of the bound"), "%%", "ratio"),
}


def sheets(results: Results, language: Language) -> Iterator[Worksheet]:
    """The worksheets in their order. The main ones are there even if they have no rows.

    Programs may find a worksheet or a column by its place, so new ones go at the end.
    """
    yield _filled_holds(results, language)
    yield _partly_filled_holds(results, language)
    yield _permissible_moments(results, language)
    yield _conditions(results, language)
    yield _tanks(results, language)
    yield _tank_soundings(results)
    yield from _hull_tables(results)
    optional = (
        _lightship(results, language),
        _slack_tanks(results),
        _planned_stows(results, language),
        _weights(results, language),
        _gz_curves(results),
        _portions(results, language),
        _void_depths(results, language),
        _securing(results),
        _five_degree_rule(results),
        *assessment_sheets(results, language),
        *seaworthiness_sheets(results, language),
        *voyage_sheets(results, language),
    )
    yield from (worksheet for worksheet in optional if worksheet.rows)


def _volumetric_moment(heading: str) -> Term:
    return Term(heading, terms.QUARTIC, "moment")


def _filled_holds(results: Results, language: Language) -> Worksheet:
    keys = ["volume", "lcg", "vcg", "moment"]
    rows = []
    for hold in results.holds:
        for state in ("filled_trimmed", "filled_untrimmed"):
            filled = getattr(hold, state)
            if filled:
                words = language(STATES[state])
                rows.append([hold.id, hold.name, words, *values(filled, keys)])
    return Worksheet(N_("Filled holds"), ["hold", "name", "state", *keys], rows)


def _partly_filled_holds(results: Results, language: Language) -> Worksheet:
    keys = ["sounding", "ullage", "volume", "lcg", "vcg", "moment"]
    rows = []
    for hold in results.holds:
        for state in ("partly_filled", "partly_filled_untrimmed"):
            words = language(STATES[state])
            rows += [[hold.id, words, *values(level, keys)] for level in getattr(hold, state)]
    return Worksheet(N_("Partly filled holds"), ["hold", "state", *keys], rows)


def _permissible_moments(results: Results, language: Language) -> Worksheet:
    columns = ["trim", "displacement", "kg_fluid", "permissible_moment", "governed_by"]
    rows = [
        [row.trim, row.displacement, row.kg, row.moment, language(GOVERNORS[row.governed_by])]
        for row in results.permissible_moments
    ]
    return Worksheet(N_("Permissible moments"), columns, rows)


def _conditions(results: Results, language: Language) -> Worksheet:
    keys = [
        "name",
        "stowage_factor",
        "cargo_mass",
        "displacement",
        "draught",
        "trim",
        "lcg",
        "kg",
        "kg_fluid",
        "gm",
        "heeling_moment",
        "permissible_moment",
        "heel",
        "residual_area",
        "complies",
    ]
    rows = []
    for condition in results.conditions:
        stage = language(terms.STAGES[condition.stage])
        verdicts = verdict_cells(condition, language)
        rows.append([condition.id, stage, *values(condition, keys), *verdicts])
    return Worksheet(N_("Conditions"), ["condition", "stage", *keys, *verdict_columns()], rows)


def _tanks(results: Results, language: Language) -> Worksheet:
    keys = ["name", "density", "volume", *_WEIGHT, "inertia", "free_surface_moment"]
    rows = [
        [tank.id, language(terms.CONTENTS[tank.contents]), *values(tank, keys)]
        for tank in results.tanks
    ]
    return Worksheet(N_("Tanks"), ["tank", "contents", *keys], rows)


def _tank_soundings(results: Results) -> Worksheet:
    keys = ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"]
    rows = [[tank.id, *values(row, keys)] for tank in results.tanks for row in tank.soundings]
    return Worksheet(N_("Tank soundings"), ["tank", *keys], rows)


def _hull_tables(results: Results) -> Iterator[Worksheet]:
    keys = ["trim", "displacement", "flooding", "deck_edge"]
    yield Worksheet(N_("Limit angles"), keys, [values(row, keys) for row in results.limit_angles])
    keys = ["trim", "draught", "displacement", "kb", "km", "lcb", "lcf", "tpc", "mct"]
    yield Worksheet(N_("Hydrostatics"), keys, [values(row, keys) for row in results.hydrostatics])
    rows = [[row.trim, row.displacement, row.heel, row.kn] for row in results.cross_curves]
    yield Worksheet(N_("Cross curves"), ["trim", "displacement", "angle", "kn"], rows)


def _lightship(results: Results, language: Language) -> Worksheet:
    rows = []
    modifications = results.modifications
    if modifications:
        surveyed = values(modifications.surveyed, _WEIGHT)
        rows.append([language(N_("Before the modifications")), *surveyed])
        rows += [[change.name, *values(change, _WEIGHT)] for change in modifications.changes]
    rows.append([language(N_("Lightship")), *values(results.lightship, _WEIGHT)])
    return Worksheet(N_("Lightship"), ["item", *_WEIGHT], rows)


def _slack_tanks(results: Results) -> Worksheet:
    keys = ["percent", "mass", "lcg", "vcg", "free_surface_moment"]
    rows = [[tank.id, *values(row, keys)] for tank in results.tanks for row in tank.fills]
    return Worksheet(N_("Slack tanks"), ["tank", *keys], rows)


def _planned_stows(results: Results, language: Language) -> Worksheet:
    columns: list[str | Term] = [
        "stowage_factor",
        "state",
        "cargo_mass",
        Term(N_("Ballast on departure"), terms.TONNE, "mass"),
        Term(N_("Ballast on arrival"), terms.TONNE, "mass"),
        Term(N_("Limited by")),
        *_PLAN_FIGURES.values(),
    ]
    rows = [
        [
            plan.stowage_factor,
            language(STATES["secured" if plan.secured else f"filled_{plan.ends}"]),
            plan.cargo_mass,
            plan.ballast_on_departure,
            plan.ballast_on_arrival,
            language(LIMITS[plan.limited_by or "capacity"]),
            *values(plan, list(_PLAN_FIGURES)),
        ]
        for plan in results.plans
    ]
    return Worksheet(N_("Planned stows"), columns, rows)


def _weights(results: Results, language: Language) -> Worksheet:
    lightship = [language(N_("Lightship")), *values(results.lightship, _WEIGHT)]
    rows = []
    for condition in results.conditions:
        rows.append([condition.id, *lightship])
        for grain in condition.holds:
            name = language(N_("Hold %(id)s"), id=grain.id)
            rows.append([condition.id, name, *values(grain, _WEIGHT), None, grain.heeling_moment])
        for tank in condition.tanks:
            rows.append([condition.id, tank.id, *values(tank, _WEIGHT), tank.free_surface_moment])
        for weight in condition.weights:
            name = weight.name
            if weight.slot:
                name = language(bulkhead_wording(weight.mass), slot=weight.slot)
            rows.append([condition.id, name, *values(weight, _WEIGHT)])
    columns = ["condition", "item", *_WEIGHT, "free_surface_moment", "heeling_moment"]
    return Worksheet(N_("Weights"), columns, rows)


def _gz_curves(results: Results) -> Worksheet:
    rows = [
        [condition.id, point.heel, point.gz, point.heeling_arm]
        for condition in results.conditions
        for point in condition.curve
    ]
    return Worksheet("GZ", ["condition", "angle", "gz", "heeling_arm"], rows)


def _portion_columns() -> list[str | Term]:
    return ["hold", Term(N_("Portion")), in_metres(N_("From x")), in_metres(N_("to x"))]


def _worked_portions(results: Results, language: Language) -> Iterator[tuple[list[Any], Any]]:
    """Each portion of each hold that has a working, after its cells for `_portion_columns`."""
    for hold in results.holds:
        if hold.working:
            for portion in hold.working.portions:
                kind = language(_PORTIONS[portion.kind])
                yield [hold.id, kind, portion.aft, portion.forward], portion


def _portions(results: Results, language: Language) -> Worksheet:
    columns: list[str | Term] = [
        *_portion_columns(),
        "volume",
        _volumetric_moment(N_("Moment, filled, trimmed")),
        _volumetric_moment(N_("Moment, filled, untrimmed")),
        _volumetric_moment(N_("Moment, partly filled")),
    ]
    keys = ["volume", "filled_trimmed", "filled_untrimmed", "partly_filled"]
    rows = [
        [*place, *values(portion, keys)] for place, portion in _worked_portions(results, language)
    ]
    return Worksheet(N_("Sum by portions"), columns, rows)


def _void_depths(results: Results, language: Language) -> Worksheet:
    depths = [in_metres(symbol, "lever") for symbol in ("Vd₁", "d", "Vd")]
    columns = [*_portion_columns(), in_metres(N_("Distance")), *depths]
    keys = ["distance", "standard_depth", "girder_depth", "depth"]
    rows = []
    for place, portion in _worked_portions(results, language):
        rows += [[*place, *values(void, keys)] for void in portion.voids]
    return Worksheet(N_("Void depths"), columns, rows)


def _securing(results: Results) -> Worksheet:
    columns: list[str | Term] = [
        "hold",
        in_metres(N_("Length")),
        in_metres(N_("Breadth")),
        in_metres(N_("Height of overstow")),
        Term(N_("Lashings"), "", "count"),
        in_metres(N_("Spacing")),
    ]
    keys = ["length", "breadth", "overstow_height", "lashings", "lashing_spacing"]
    rows = [
        [hold.id, *values(hold.fittings.securing, keys)] for hold in results.holds if hold.is_plain
    ]
    return Worksheet(N_("Securing a surface"), columns, rows)


def _five_degree_rule(results: Results) -> Worksheet:
    states = ("partly_filled", "secured", "filled_trimmed")
    moments = [_volumetric_moment(STATES[state]) for state in states]
    rows = []
    for hold in results.holds:
        table = hold.five_degree_rule
        if table:
            for level in table.partly_filled:
                rows.append([hold.id, level.sounding, level.moment, level.overstowed, table.filled])
    return Worksheet(N_("5° rule"), ["hold", "sounding", *moments], rows)
