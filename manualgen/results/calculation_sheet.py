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


def calculation_sheet(ship: Ship, conditions: Sequence[ConditionResult]) -> CalculationSheet:
    in_order = sorted(conditions, key=lambda condition: _STAGES.index(condition.stage))
    return CalculationSheet(
        ship=ship.particulars,
        lightship=ship.lightship,
        document=document(ship),
        basis=basis(ship),
        holds=hold_results(ship),
        conditions=tuple(in_order),
        complies=all(condition.complies for condition in conditions),
        acceptable=all(condition.acceptable for condition in conditions),
        translations=dict(ship.sources.translations),
        same_cargo=len({condition.holds for condition in conditions}) == 1,
        forms=tuple(filled_form(ship, condition) for condition in in_order),
        load_lines=load_lines(ship),
    )
