"""How the results of an earlier release stand to those of a later one."""

from collections.abc import Mapping
from typing import Any

from manualgen.version import VERSION

Json = Mapping[str, Any]
# These give the very figures, warnings and worked example that we do, for any ship that they took.
_COMPUTING_ALIKE = ("0.5.0", VERSION)
# The chapters that every later manual has, each with a key of the results that came with it.
_LATER_CHAPTERS = {
    "summary": "without_authorization",
    "unauthorized": "without_authorization",
    "load_lines": "acceptable",
    "intact": "acceptable",
}
VERDICT_KEYS = ("acceptable", "intact", "weather", "strength", "load_line")  # of a condition


def computes_alike(release: str) -> bool:
    """Whether its results are held against ours in full, but for the keys that came later."""
    return release in _COMPUTING_ALIKE


def judges_grain_alone(results: Json) -> bool:
    return "acceptable" not in results


def chapters_lacking(results: Json) -> tuple[str, ...]:
    """The chapters that a manual with these results lacks only because of its release."""
    return tuple(chapter for chapter, key in _LATER_CHAPTERS.items() if key not in results)


def comparable(results: Json, other: Json) -> Json:
    """The results, without what they have over the `other` only because of their release.

    An approved condition does not change by gaining verdicts that it meets. It does change if one
    of them fails, or if the ship file now asks for them.
    """
    if not any("layout" in hold for hold in other["holds"]):
        results = {**results, "holds": [_without_drawing(hold) for hold in results["holds"]]}
    if judges_grain_alone(results) or not judges_grain_alone(other):
        return results
    if results["basis"]["judged_as_seaworthy"]:
        return results
    conditions = [_without_new_verdicts(condition) for condition in results["conditions"]]
    return {**results, "conditions": conditions, "load_lines": None, "maximum_kg": []}


def _without_drawing(hold: Json) -> Json:
    """A hold without its layout, and without the ullages of its secured state, which came too."""
    if "layout" not in hold:
        return hold
    securing = hold["fittings"]["securing"]
    voids = [{**step, "ullage": None} for step in securing["unsecured_voids"]]
    fittings = {**hold["fittings"], "securing": {**securing, "unsecured_voids": voids}}
    return {**hold, "layout": None, "fittings": fittings}


def _without_new_verdicts(condition: Json) -> Json:
    if condition["acceptable"] != condition["complies"]:
        return condition
    return {key: value for key, value in condition.items() if key not in VERDICT_KEYS}
