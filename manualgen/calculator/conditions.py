"""The manual's conditions, which the page offers as starting points and tests itself with."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from manualgen.calculator.stand_ins import stand_ins
from manualgen.calculator.titles import title
from manualgen.i18n.language import Language
from manualgen.loading.condition import ConditionResult
from manualgen.results.json import json_text
from manualgen.results.model import Results
from manualgen.results.printed_conditions import loading_of
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import Ship

# The figures that the page must reproduce, each with the quantity as which it is printed.
_FIGURES = {
    "displacement": "displacement",
    "kg_fluid": "kg",
    "gm": "gm",
    "draught": "draught",
    "trim": "trim",
    "heeling_moment": "heeling_moment",
    "permissible_moment": "permissible_moment",
    "heel": "heel",
    "heel_limit": "heel_limit",
    "residual_area": "residual_area",
    "intact.area_30": "area_30",
    "intact.area_40": "area_40",
    "intact.gz_30": "gz_30",
    "weather.steady_heel": "steady_heel",
    "weather.area_a": "area_a",
    "weather.area_b": "area_b",
    "strength.shear_percent": "shear_percent",
    "strength.bending_percent": "bending_percent",
    "load_line.draught_allowed": "draught",
}
_VERDICTS = (
    "complies",
    "acceptable",
    "intact.complies",
    "weather.complies",
    "strength.complies",
    "load_line.complies",
)
_TYPED_DECIMALS = 4  # an amount with more was not chosen, but follows from another
_NOISE = 1e-9


def manual_conditions(
    ship: Ship, results: Results, languages: Sequence[Language]
) -> list[dict[str, Any]]:
    """script/page.js describes the keys."""
    given = {each.condition.id: each.condition for each in ship.conditions}
    entries = []
    for result in results.conditions:
        printed = json.loads(json_text(result))
        condition = given.get(result.id)
        entries.append(
            {
                "input": _as_file(condition) if condition else _planned(ship, result, printed),
                "titles": {each.codes[0]: title(results, result, each) for each in languages},
                "expected": list(_expected(printed)),
            }
        )
    return entries


def stand_in_conditions(ship: Ship, languages: Sequence[Language]) -> list[dict[str, Any]]:
    """The same for a manual that has no condition."""
    return [
        {
            "input": _as_file(condition),
            "titles": {each.codes[0]: condition.id for each in languages},
            "expected": list(_expected(json.loads(json_text(result)))),
        }
        for condition, result in stand_ins(ship)
    ]


def _as_file(condition: Condition) -> dict[str, Any]:
    """Its weights have been carried into the manual's axes, whichever they were given in."""
    axes = "manual" if condition.weights else None
    return condition.model_copy(update={"axes": axes}).model_dump(exclude_defaults=True)


def _planned(ship: Ship, result: ConditionResult, printed: dict[str, Any]) -> dict[str, Any]:
    """A planned condition, with each amount as the planner chose it: as a short figure."""
    keys = _as_file(loading_of(ship, printed, result.name).condition)
    for grain in result.holds:
        amounts = {"mass": grain.mass, "ullage": grain.ullage, "sounding": grain.sounding}
        _shorten(keys["holds"][grain.id], "mass", amounts)
    for tank in result.tanks:
        _shorten(keys["tanks"][tank.id], "percent", {"percent": tank.percent, "mass": tank.mass})
    return keys


def _shorten(load: dict[str, Any], key: str, amounts: dict[str, float | None]) -> None:
    """Put the first short one of these equal amounts in the place of `key`."""
    if key not in load:
        return
    for other, amount in amounts.items():
        if amount is not None and abs(round(amount, _TYPED_DECIMALS) - amount) < _NOISE:
            del load[key]
            load[other] = round(amount, _TYPED_DECIMALS)
            return


def _expected(printed: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Where a set of rules was not assessed, its figures are expected to be null."""
    for name in (*_VERDICTS, *_FIGURES):
        path = name.split(".")
        value: Any = printed
        for key in path:
            value = value and value[key]
        yield {"path": path, "value": value, "quantity": _FIGURES.get(name)}
