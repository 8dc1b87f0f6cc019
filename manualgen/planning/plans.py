"""A planned voyage as the manual gives it: its stow, what limits it, and its conditions."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from manualgen.errors import Place
from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.loading.permissible import GOVERNORS
from manualgen.notices import Notice
from manualgen.numeric import Array, floats
from manualgen.planning.cargo import HoldChoices, stow_totals
from manualgen.planning.layouts import other_layouts, whole_holds
from manualgen.planning.limits import LIMITS
from manualgen.planning.search import NEAR_ENOUGH, Candidate, Search
from manualgen.planning.totals import MASS
from manualgen.planning.voyage import STAGES, Voyage, VoyagePoint
from manualgen.precision import decimals, printed
from manualgen.rules.assessment import GM
from manualgen.schema.condition_file import Condition
from manualgen.schema.fields import Stage
from manualgen.ship.model import GivenCondition, Hold, Ship

Ends = Literal["trimmed", "untrimmed"]
_STABILITY = ("gm", "heel", "deck_edge", "residual_area")


@dataclass(frozen=True)
class PlannedStage:
    condition: str
    consumables: float  # per cent
    ballasting: bool  # whether a ballast tank is being filled


@dataclass(frozen=True)
class Plan:
    """With no stages, no stow was found, and `limited_by` is what blocks one. docs/results.md describes each field."""

    stowage_factor: float
    ends: Ends
    cargo_mass: float | None
    limited_by: str | None
    slack_holds: tuple[str, ...]
    ballast_on_departure: float | None
    ballast_on_arrival: float | None
    stages: tuple[PlannedStage, ...]
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class PlannedVoyage:
    plan: Plan
    inputs: tuple[Condition, ...]  # as a condition file gives them
    conditions: tuple[ConditionResult, ...]


def can_leave_ends_untrimmed(ship: Ship) -> bool:
    return any(hold.tables.filled_untrimmed for hold in ship.holds.values())


def typical_voyages(ship: Ship) -> Iterator[PlannedVoyage]:
    """For each stowage factor of the manual: with the ends trimmed and, where that is another stow, untrimmed."""
    if not (ship.manual.stowage_factors and ship.holds):
        return
    voyage, taken = Voyage(ship), {given.condition.id for given in ship.conditions}
    for factor in ship.manual.stowage_factors:
        trimmed = plan_voyage(voyage, factor, "trimmed", taken=taken)
        taken |= {condition.id for condition in trimmed.inputs}
        yield trimmed
        if can_leave_ends_untrimmed(ship):
            other = plan_voyage(voyage, factor, "untrimmed", taken=taken)
            taken |= {condition.id for condition in other.inputs}
            if (
                not other.inputs
                or not trimmed.inputs
                or other.inputs[0].holds != trimmed.inputs[0].holds
            ):
                yield other


def plan_voyage(
    voyage: Voyage,
    factor: float,
    ends: Ends,
    mass: float | None = None,
    taken: Collection[str] = (),
) -> PlannedVoyage:
    """`taken` are ids that other conditions have."""
    search = Search(voyage, _choices(voyage.ship, whole_holds(voyage.ship), factor, ends), mass)
    if mass is not None and mass > search.capacity + 0.05:
        problem = f"{mass:g} t of grain does not fit: at {factor:.4g} m³/t the holds take {search.capacity:.1f} t"
        raise Place("", "--mass").error(
            problem, "Give less, or leave the mass out to load the most."
        )
    search, trial = _with_fittings(search, search.best(), factor, ends)
    limit = _limit(search, trial)
    notices = list(_cures(search, trial, limit, factor, ends))
    if trial is None or trial.excess:
        blocked = Notice(f"blocked_by_{limit}"), *notices
        return PlannedVoyage(Plan(factor, ends, None, limit, (), None, None, (), blocked), (), ())

    states = voyage.states(trial.ballast) + stow_totals(search.holds, trial.masses)
    window = np.flatnonzero(voyage.excess_by_stage(states, exact=True) == 0)
    latest = int(window[-1])
    earliest = latest - int(np.argmin(np.append(np.diff(window[::-1]) == -1, False)))
    if trial.ballast.added:
        tanks = ", ".join(tank.id for group, _ in trial.ballast.added for tank in group)
        notices.insert(
            0,
            Notice(
                "ballast_on_passage",
                {"tanks": tanks, "latest": STAGES[latest], "earliest": STAGES[earliest]},
            ),
        )
    parts = [
        choices.hold.compartment
        for choices, mass in zip(search.holds, trial.masses, strict=True)
        if mass
    ]
    if slots := sorted({slot for part in parts if part for slot in part.bulkheads}):
        notices.insert(0, Notice("bulkheads", {"slots": ", ".join(slots)}))
    if fitted := [
        c.hold.id
        for c, mass in zip(search.holds, trial.masses, strict=True)
        if mass and c.hold.fitted_in
    ]:
        notices.insert(0, Notice("fittings", {"ids": ", ".join(fitted)}))
    moments = _telling_moments(voyage, voyage.moments(trial.ballast, latest), states)
    stem = f"sf{factor:.2f}{'-untrimmed' * (ends == 'untrimmed')}{'' if mass is None else f'-{mass:g}t'}"
    inputs = tuple(_conditions(search, trial, moments, stem, taken))
    results = tuple(
        replace(evaluate(voyage.ship, GivenCondition(c, voyage.ship.place)), generated=True)
        for c in inputs
    )
    ballast = [
        sum(t.mass for t in results[i].tanks if voyage.ship.tanks[t.id].contents == "ballast")
        for i in (0, -1)
    ]
    plan = Plan(
        stowage_factor=factor,
        ends=ends,
        cargo_mass=results[0].cargo_mass,
        limited_by=limit,
        slack_holds=tuple(grain.id for grain in results[0].holds if grain.sounding is not None),
        ballast_on_departure=float(ballast[0]),
        ballast_on_arrival=float(ballast[1]),
        stages=tuple(
            PlannedStage(
                condition.id, float(STAGES[moment.stage]), 0 < moment.step < len(states) - 1
            )
            for condition, moment in zip(inputs, moments, strict=True)
        ),
        notices=tuple(notices),
    )
    return PlannedVoyage(plan, inputs, results)


def _choices(
    ship: Ship, holds: Iterable[Hold], factor: float, ends: Ends, secured: bool = False
) -> list[HoldChoices]:
    return [HoldChoices(ship, hold, factor, ends == "untrimmed", secured) for hold in holds]


def _with_fittings(
    whole: Search, trial: Candidate | None, factor: float, ends: Ends
) -> tuple[Search, Candidate | None]:
    """Fittings and bulkheads are used only to carry more. Every layout gets a quick look, the best a full one."""

    def carried(found: Candidate | None) -> float:
        return found.cargo if found and not found.excess else 0.0

    enough, quick = (1 - NEAR_ENOUGH) * whole.bound, []
    for layout in other_layouts(whole.voyage.ship) if carried(trial) < enough else ():
        search = Search(whole.voyage, _choices(whole.voyage.ship, layout, factor, ends), whole.mass)
        quick.append((search, search.best(quick=True)))
        if carried(quick[-1][1]) >= enough:
            return quick[-1]
    quick.sort(key=lambda pair: -carried(pair[1]))
    options = [(whole, trial), *quick[:1], *((search, search.best()) for search, _ in quick[:1])]
    most = max(carried(found) for _, found in options)
    return next(pair for pair in options if carried(pair[1]) >= (1 - NEAR_ENOUGH) * most)


def _telling_moments(
    voyage: Voyage, moments: list[VoyagePoint], states: Array
) -> list[VoyagePoint]:
    """Departure and arrival; for each criterion the worst moment, if worse than both; and the worst of ballasting."""
    attained = voyage.screen.attained(
        floats([states[moment.step, moment.stage] for moment in moments])
    )
    chosen = [0, len(moments) - 1]
    for requirement, values in attained.items():
        margins = requirement.sense * values
        digit = 10.0 ** -decimals(requirement.key)  # a lesser difference would not show in print
        if margins.min() < margins[chosen].min() - digit:
            chosen.append(int(np.argmin(margins)))
    filling = [index for index, moment in enumerate(moments) if 0 < moment.step < len(states) - 1]
    if filling and not {*filling} & {*chosen}:
        chosen.append(min(filling, key=lambda index: attained[GM][index]))
    return [moments[index] for index in sorted(chosen)]


def _conditions(
    search: Search, trial: Candidate, moments: list[VoyagePoint], stem: str, taken: Collection[str]
) -> Iterator[Condition]:
    holds = {
        choices.hold.id: choices.load(mass)
        for choices, mass in zip(search.holds, trial.masses.tolist(), strict=True)
        if mass
    }
    while any(
        other.startswith(f"{stem}-{stage}")
        for other in taken
        for stage in ("departure", "intermediate", "arrival")
    ):
        stem += "-b"
    for index, moment in enumerate(moments):
        stage: Stage = (
            "departure"
            if index == 0
            else "arrival"
            if index == len(moments) - 1
            else "intermediate"
        )
        number = f"-{index}" if stage == "intermediate" and len(moments) > 3 else ""
        tanks, weights = (
            search.voyage.tanks(trial.ballast, moment),
            search.voyage.ship.planning.weights,
        )
        axes: Literal["manual"] | None = (
            "manual" if weights and not search.voyage.ship.axes.are_ours else None
        )
        yield Condition(
            id=f"{stem}-{stage}{number}",
            stage=stage,
            axes=axes,
            holds=holds,
            tanks=tanks,
            weights=weights,
        )


def _limit(search: Search, trial: Candidate | None) -> str | None:
    """What stops the ship from carrying more, or from carrying this at all. None if a given mass is carried."""
    if trial is None:
        return "draught" if search.capacity and search.deadweight < search.capacity else "capacity"
    masses = trial.masses
    if not trial.excess:
        if search.mass is not None:
            return None
        if trial.cargo >= (1 - 2 * NEAR_ENOUGH) * search.bound:
            return "capacity" if search.capacity < search.deadweight else "draught"
        masses = search.with_more(masses)
    states = search.voyage.states(trial.ballast) + stow_totals(search.holds, masses)
    moments = search.voyage.moments(
        trial.ballast, int(search.voyage.excess_by_stage(states).argmin())
    )
    rows = floats([states[moment.step, moment.stage] for moment in moments])
    excesses = search.voyage.screen.excesses(rows)
    if not trial.excess and excesses[:, 1:].max() > -0.002 * rows[0, MASS]:
        excesses[
            :, 0
        ] = -np.inf  # where ballast takes up the deadweight, the cause is what the ballast is for
    worst, limit = np.unravel_index(excesses.argmax(), excesses.shape)
    return (
        GOVERNORS[search.voyage.screen.governor(rows[worst])]
        if LIMITS[limit] == "heeling_moment"
        else LIMITS[limit]
    )


def _cures(
    search: Search, trial: Candidate | None, limit: str | None, factor: float, ends: Ends
) -> Iterator[Notice]:
    carried = trial.cargo if trial and not trial.excess else 0.0
    if limit is not None and carried < (1 - 0.02) * search.bound:
        secured = Search(
            search.voyage,
            _choices(
                search.voyage.ship, whole_holds(search.voyage.ship), factor, ends, secured=True
            ),
            search.mass,
        ).best()
        if secured and not secured.excess and secured.cargo > 1.01 * carried:
            holds = ", ".join(
                hold.id
                for hold, mass in zip(whole_holds(search.voyage.ship), secured.masses, strict=True)
                if mass > 0
            )
            yield Notice(
                "cure_by_securing",
                {"holds": holds, "mass": printed(secured.cargo, "permissible_moment")},
            )
            return
    if not carried and limit in _STABILITY:
        yield Notice("cure_by_lowering")
    elif not carried and limit in ("trim", "draught_aft"):
        yield Notice("cure_by_trimming")
