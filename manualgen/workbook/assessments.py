"""What the workbook holds of each condition by the rules besides the Grain Code."""

from collections.abc import Iterator
from typing import Any

from manualgen.i18n import terms
from manualgen.i18n.language import Language
from manualgen.i18n.terms import DEGREE, Term
from manualgen.loading.condition import ConditionResult
from manualgen.notices import N_
from manualgen.results.model import Results
from manualgen.rules.assessment import RULE_SETS, WEATHER, Requirement
from manualgen.workbook.rows import Worksheet, in_metres, values

_AREA = N_("m·rad")
_WEATHER_COLUMNS = {
    "wind_area": Term(N_("Windage area"), N_("m²"), "area"),
    "wind_arm": in_metres(N_("Arm of the windage area"), "lever"),
    "wind_lever": in_metres(N_("Lever of the steady wind"), "wind_lever"),
    "gust_lever": in_metres(N_("Lever of the gust"), "wind_lever"),
    "steady_heel": Term(N_("Angle of heel under steady wind"), DEGREE, "steady_heel"),
    "roll_period": Term(N_("Period of roll"), N_("s"), "roll_period"),
    "k": Term("k", "", "coefficient"),
    "x1": Term("X1", "", "coefficient"),
    "x2": Term("X2", "", "coefficient"),
    "r": Term("r", "", "coefficient"),
    "s": Term("s", "", "coefficient"),
    "roll_angle": Term(N_("Angle of roll to windward"), DEGREE, "roll_angle"),
    "area_b_end": Term(N_("End of area b"), DEGREE, "angle"),
    "area_a": Term(N_("Area a"), _AREA, "area_a"),
    "area_b": Term(N_("Area b"), _AREA, "area_b"),
}
_STATION_COLUMNS: dict[str, str | Term] = {
    "x": "x",
    "shear": "shear",
    "shear_limit": Term(N_("Limit at sea"), N_("kN"), "shear"),
    "shear_percent": "shear_percent",
    "bending": "bending",
    "bending_limit": Term(N_("Limit at sea"), N_("kN·m"), "bending"),
    "bending_percent": "bending_percent",
    "harbour_shear_percent": Term(N_("Shear force in harbour"), "%%", "shear_percent"),
    "harbour_bending_percent": Term(N_("Bending moment in harbour"), "%%", "bending_percent"),
}


def verdict_columns() -> list[Term]:
    """Those that follow the Grain Code's in the worksheet of the conditions."""
    requirements = [requirement for rules in RULE_SETS for requirement in rules.requirements]
    return [
        Term(N_("Acceptable")),
        *(Term(rules.name) for rules in RULE_SETS),
        *(Term(each.name, _unit(each), each.key) for each in requirements),
        in_metres(N_("Maximum draught"), "draught"),
        Term(N_("Load line zone")),
    ]


def verdict_cells(condition: ConditionResult, language: Language) -> list[Any]:
    """A set of rules that was not assessed says so, since an empty cell could pass for anything."""
    verdicts: list[bool | str] = []
    figures: list[float | None] = []
    for each in condition.rule_sets:
        if each.assessment is None:
            verdicts.append(language(N_("not assessed")))
            figures += [None] * len(each.rules.requirements)
        else:
            verdicts.append(each.assessment.complies)
            attained = {one.requirement: one.value for one in each.assessment.criteria}
            figures += [attained[requirement] for requirement in each.rules.requirements]
    cells = [condition.acceptable, *verdicts, *figures]
    load_line = condition.load_line
    if load_line:
        cells += [load_line.draught_allowed, language(terms.ZONES[load_line.zone])]
    return cells


def assessment_sheets(results: Results, language: Language) -> Iterator[Worksheet]:
    yield _criteria(results, language)
    yield _weather(results)
    yield _stations(results)
    yield _strength_curves(results)


def _unit(requirement: Requirement) -> str:
    """A unit is a message, in which a per cent sign is doubled."""
    return requirement.unit.replace("%", "%%")


def _criteria(results: Results, language: Language) -> Worksheet:
    """Each criterion of each set of rules that a condition was held against."""
    columns: list[str | Term] = [
        "condition",
        Term(N_("Clause")),
        Term(N_("Criterion")),
        Term(N_("Unit")),
        Term(N_("Attained"), "", "fraction"),
        Term(N_("Minimum"), "", "fraction"),
        Term(N_("Maximum"), "", "fraction"),
        Term(N_("Margin"), "", "fraction"),
        Term(N_("Result")),
    ]
    rows = []
    for condition in results.conditions:
        # Under the 5° rule, those of A 7.1 decide nothing.
        criteria = [] if condition.five_degree_rule else list(condition.criteria)
        for each in condition.rule_sets:
            criteria += each.assessment.criteria if each.assessment else ()
        for criterion in criteria:
            requirement = criterion.requirement
            words = map(language, (requirement.clause, requirement.name, _unit(requirement)))
            is_minimum = requirement.bound == "at least"
            limits = [criterion.limit, None] if is_minimum else [None, criterion.limit]
            figures = [criterion.value, *limits, criterion.margin]
            rows.append([condition.id, *words, *figures, criterion.complies])
    return Worksheet(N_("Criteria"), columns, rows)


def _weather(results: Results) -> Worksheet:
    rows = [
        [condition.id, *values(condition.weather, list(_WEATHER_COLUMNS))]
        for condition in results.conditions
        if condition.weather
    ]
    return Worksheet(WEATHER.name, ["condition", *_WEATHER_COLUMNS.values()], rows)


def _stations(results: Results) -> Worksheet:
    rows = [
        [condition.id, *values(station, list(_STATION_COLUMNS))]
        for condition in results.conditions
        if condition.strength
        for station in condition.strength.stations
    ]
    return Worksheet(N_("Shear and bending"), ["condition", *_STATION_COLUMNS.values()], rows)


def _strength_curves(results: Results) -> Worksheet:
    keys = ["x", "shear", "bending"]
    rows = [
        [condition.id, *values(point, keys)]
        for condition in results.conditions
        if condition.strength
        for point in condition.strength.curve
    ]
    return Worksheet(N_("Strength curves"), ["condition", *keys], rows)
