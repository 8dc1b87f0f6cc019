"""How a loading condition fares, in a few words.

`as_seaworthy` says whether every set of rules decides, or the Grain Code alone.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.results.unauthorized import Provision
    from manualgen.rules.assessment import RuleSet

GOVERNING_CRITERIA = {
    "heel": "the angle of heel",
    "deck_edge": "the deck edge",
    "residual_area": "residual area",
    "gm": "GM",
}
# The part of the ship file without which a set of rules is not assessed
_NEEDED_KEYS = {"weather": "[wind]", "strength": "[strength]"}


def outcome(condition: ConditionResult, as_seaworthy: bool) -> str:
    failed, if_none_fails = _grain_outcome(condition)
    others = other_failures(condition)
    if as_seaworthy:
        failed += others
    if failed:
        return f"FAILS {', '.join(failed)}"
    if others:
        return f"{if_none_fails}, but does NOT meet: {', '.join(others)}"
    return if_none_fails


def other_failures(condition: ConditionResult) -> list[str]:
    """The names of the sets of rules, besides the Grain Code, that the condition fails."""
    return [
        each.rules.short_name.lower()
        for each in condition.rule_sets
        if each.assessment and not each.assessment.complies
    ]


def not_assessed(rules: RuleSet) -> str:
    return f"{rules.short_name}: not assessed, as the ship file has no {_NEEDED_KEYS[rules.key]}."


def _grain_outcome(condition: ConditionResult) -> tuple[list[str], str]:
    """The rules for grain that the condition fails, and what to say if there are none."""
    provisions = provisions_of(condition)
    if provisions:
        failed = [provision.clause for provision in provisions if provision.met is False]
        return failed, "meets A 9.1, if the master confirms what is marked so"
    if condition.five_degree_rule:
        return [] if condition.complies else ["the 5° rule"], "meets the 5° rule"
    failed = [criterion.clause for criterion in condition.criteria if not criterion.complies]
    return failed, "complies"


def provisions_of(condition: ConditionResult) -> tuple[Provision, ...]:
    """Only a condition that was judged by A 9.1 has any."""
    return getattr(condition, "provisions", ())
