"""The typical conditions of a manual: a voyage for each stowage factor, and one in ballast."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from manualgen.errors import InputError
from manualgen.loading.condition import ConditionResult
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.notices import Notice
from manualgen.numeric import floats
from manualgen.planning.conditions import free_stem
from manualgen.planning.judge import best_stow
from manualgen.planning.plans import Plan, PlannedVoyage, can_leave_ends_untrimmed, plan_voyage
from manualgen.planning.task import Task, ballast_terms
from manualgen.planning.voyage import Voyage
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import Ship

_WORTH_SECURING = 1.1  # times the cargo that she carries with her surfaces free


@dataclass(frozen=True)
class Typical:
    plans: tuple[Plan, ...] = ()
    conditions: tuple[ConditionResult, ...] = ()
    notices: tuple[Notice, ...] = ()
    # The columns that the table of permissible moments needs, for all of them to be read in it
    lacking_kgs: tuple[float, ...] = ()
    inputs: tuple[Condition, ...] = ()  # of the conditions with grain, as a file gives them


def typical_conditions(ship: Ship, moments: Sequence[PermissibleMoment]) -> Typical:
    """Plan them (A 6.3.6). `moments` is the table for the ship's given conditions."""
    if not (ship.manual.stowage_factors and ship.holds):
        return Typical()
    voyage = Voyage(ship, moments)
    taken = {given.condition.id for given in ship.conditions}
    voyages = list(_with_grain(voyage, taken))
    laden = tuple(condition for planned in voyages for condition in planned.conditions)
    in_ballast = _in_ballast(voyage, taken) if voyage.groups else ()
    states = floats([(each.displacement, each.lcg, each.kg_fluid) for each in laden])
    return Typical(
        plans=tuple(planned.plan for planned in voyages),
        conditions=laden + in_ballast,
        notices=(Notice("no_ballast_voyage"),) if voyage.groups and not in_ballast else (),
        lacking_kgs=tuple(voyage.printed.lacking_kgs(*states.reshape(-1, 3).T)),
        inputs=tuple(each for planned in voyages for each in planned.inputs),
    )


def _with_grain(voyage: Voyage, given_ids: Collection[str]) -> Iterator[PlannedVoyage]:
    """Each is planned with the ends trimmed; secured and untrimmed too, where that is of use."""
    taken = set(given_ids)
    for factor in voyage.ship.manual.stowage_factors:
        trimmed = plan_voyage(voyage, factor, "trimmed", taken=taken)
        taken |= {condition.id for condition in trimmed.inputs}
        yield trimmed
        if _gains_by_securing(trimmed.plan):
            secured = plan_voyage(voyage, factor, "trimmed", taken=taken, secured=True)
            taken |= {condition.id for condition in secured.inputs}
            if secured.plan.secured:
                yield secured
        if can_leave_ends_untrimmed(voyage.ship):
            untrimmed = plan_voyage(voyage, factor, "untrimmed", taken=taken)
            taken |= {condition.id for condition in untrimmed.inputs}
            if not _have_same_stow(trimmed, untrimmed):
                yield untrimmed


def _gains_by_securing(plan: Plan) -> bool:
    masses = [each.values["mass"] for each in plan.notices if each.code == "cure_by_securing"]
    return any(float(mass) > _WORTH_SECURING * (plan.cargo_mass or 0.0) for mass in masses)


def _have_same_stow(first: PlannedVoyage, second: PlannedVoyage) -> bool:
    if not (first.inputs and second.inputs):
        return False
    return first.inputs[0].holds == second.inputs[0].holds


def _in_ballast(voyage: Voyage, taken: Collection[str]) -> tuple[ConditionResult, ...]:
    """Departure and arrival with the least ballast that immerses her, or comes nearest to it."""
    terms = ballast_terms(voyage.ship)
    # The preferred trim is that of the laden ship.
    terms = replace(terms, prices={**terms.prices, "near_trim": 0.0, "preferred_trim": 0.0})
    try:
        judged, _ = best_stow(Task(voyage, (), terms), free_stem("ballast", taken))
    except InputError:
        # Tables that serve the laden ship need not reach up to her ballast draught.
        return ()
    if judged is None or any(result.notices for result in judged.results):
        return ()
    return judged.results[0], judged.results[-1]
