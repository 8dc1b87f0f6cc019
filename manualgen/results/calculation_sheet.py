"""The figures of a calculation sheet (A 7.2): a voyage's conditions, and what they rest on."""

from collections.abc import Sequence
from dataclasses import dataclass

from manualgen.holds.results import HoldResult, hold_results
from manualgen.loading.condition import ConditionResult
from manualgen.loading.filled_form import FilledForm, filled_form
from manualgen.results.compute import basis, document
from manualgen.results.model import Basis, Document
from manualgen.results.seaworthiness import LoadLines, load_lines
from manualgen.schemas.ship_file import Lightship, Particulars
from manualgen.ship.model import Ship

_STAGES = ("departure", "intermediate", "arrival")


@dataclass(frozen=True)
class CalculationSheet:
    ship: Particulars
    lightship: Lightship
    document: Document
    basis: Basis
    holds: tuple[HoldResult, ...]
    conditions: tuple[ConditionResult, ...]  # from departure to arrival
    complies: bool
    same_cargo: bool
    translations: dict[str, dict[str, str]]
    acceptable: bool
    forms: tuple[FilledForm, ...]  # one to each condition
    load_lines: LoadLines


def in_legs(conditions: Sequence[ConditionResult]) -> list[list[ConditionResult]]:
    """The conditions of each sheet, from departure to arrival.

    Whole legs get a sheet each, if they follow one another as they are given or by their ids. Any
    other conditions share one sheet.
    """
    for order in (conditions, sorted(conditions, key=lambda condition: condition.id)):
        legs: list[list[ConditionResult]] = []
        for condition in order:
            if not legs or legs[-1][-1].stage == "arrival":
                legs.append([])
            legs[-1].append(condition)
        if len(legs) > 1 and all(map(_is_whole_leg, legs)):
            return legs
    return [sorted(conditions, key=lambda condition: _STAGES.index(condition.stage))]


def _is_whole_leg(conditions: Sequence[ConditionResult]) -> bool:
    stages = [condition.stage for condition in conditions]
    return stages == ["departure", *["intermediate"] * (len(stages) - 2), "arrival"]


def calculation_sheets(
    ship: Ship, legs: Sequence[Sequence[ConditionResult]]
) -> tuple[CalculationSheet, ...]:
    holds = hold_results(ship, with_working=False)
    return tuple(_sheet(ship, holds, conditions) for conditions in legs)


def _sheet(
    ship: Ship, holds: tuple[HoldResult, ...], conditions: Sequence[ConditionResult]
) -> CalculationSheet:
    return CalculationSheet(
        ship=ship.particulars,
        lightship=ship.lightship,
        document=document(ship),
        basis=basis(ship),
        holds=holds,
        conditions=tuple(conditions),
        complies=all(condition.complies for condition in conditions),
        acceptable=all(condition.acceptable for condition in conditions),
        translations=dict(ship.sources.translations),
        same_cargo=len({condition.holds for condition in conditions}) == 1,
        forms=tuple(filled_form(ship, condition) for condition in conditions),
        load_lines=load_lines(ship),
    )
