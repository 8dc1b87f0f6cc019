"""A planned voyage as the manual gives it: its stow, what limits it, and its conditions."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from manualgen.errors import Place
from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.notices import Notice
from manualgen.numeric import Array
from manualgen.planning.cargo import Ends, hold_choices, stow_totals
from manualgen.planning.diagnosis import cures, governing_limit
from manualgen.planning.layouts import other_layouts, slots_of, whole_holds
from manualgen.planning.search import NEAR_ENOUGH, Candidate, Search, carried
from manualgen.planning.voyage import STAGES, Voyage, VoyagePoint, states_at
from manualgen.precision import decimals
from manualgen.rules.assessment import GM
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.fields import Stage
from manualgen.ship.model import GivenCondition, Ship


@dataclass(frozen=True)
class PlannedStage:
    condition: str
    consumables: float  # per cent
    ballasting: bool  # whether a ballast tank is being filled


@dataclass(frozen=True)
class Plan:
    """With no stages, no stow was found, and `limited_by` is what blocks one.

    docs/results.md describes each field.
    """

    stowage_factor: float
    ends: Ends
    cargo_mass: float | None
    limited_by: str | None
    slack_holds: tuple[str, ...]
    ballast_on_departure: float | None
    ballast_on_arrival: float | None
    stages: tuple[PlannedStage, ...]
    notices: tuple[Notice, ...]
    # All of these but `cargo_bound` are per cents. A margin is the least of the voyage.
    margin_percent: float | None = None  # that was asked for
    heeling_moment_margin: float | None = None
    shear_margin: float | None = None
    bending_margin: float | None = None
    cargo_bound: float | None = None
    gap_percent: float | None = None


@dataclass(frozen=True)
class PlannedVoyage:
    plan: Plan
    inputs: tuple[Condition, ...]  # as a condition file gives them
    conditions: tuple[ConditionResult, ...]


def can_leave_ends_untrimmed(ship: Ship) -> bool:
    return any(hold.tables.filled_untrimmed for hold in ship.holds.values())


def typical_voyages(ship: Ship) -> Iterator[PlannedVoyage]:
    """A voyage for each stowage factor of the manual (A 6.3.6).

    Each is planned with the ends trimmed and, where that is another stow, untrimmed.
    """
    if not (ship.manual.stowage_factors and ship.holds):
        return
    voyage = Voyage(ship)
    taken = {given.condition.id for given in ship.conditions}
    for factor in ship.manual.stowage_factors:
        trimmed = plan_voyage(voyage, factor, "trimmed", taken=taken)
        taken |= {condition.id for condition in trimmed.inputs}
        yield trimmed
        if can_leave_ends_untrimmed(ship):
            untrimmed = plan_voyage(voyage, factor, "untrimmed", taken=taken)
            taken |= {condition.id for condition in untrimmed.inputs}
            if not _have_same_stow(trimmed, untrimmed):
                yield untrimmed


def _have_same_stow(first: PlannedVoyage, second: PlannedVoyage) -> bool:
    if not (first.inputs and second.inputs):
        return False
    return first.inputs[0].holds == second.inputs[0].holds


def plan_voyage(
    voyage: Voyage,
    factor: float,
    ends: Ends,
    mass: float | None = None,
    taken: Collection[str] = (),
) -> PlannedVoyage:
    """Plan to carry this mass, or else the most. `taken` are ids that other conditions have."""
    ship = voyage.ship
    search = Search(voyage, hold_choices(ship, whole_holds(ship), factor, ends), mass)
    if mass is not None and mass > search.capacity + 0.05:
        problem = (
            f"{mass:g} t of grain does not fit:"
            f" at {factor:.4g} m³/t the holds take {search.capacity:.1f} t"
        )
        remedy = "Give less, or leave the mass out to load the most."
        raise Place("", "--mass").error(problem, remedy)
    search, candidate = _with_fittings(search, search.best(), factor, ends)
    voyage = search.voyage
    limit = governing_limit(search, candidate)
    advice = list(cures(search, candidate, limit, factor, ends))
    if candidate is None or candidate.excess:
        return _blocked(factor, ends, limit, advice)

    states = voyage.states(candidate.ballast) + stow_totals(search.holds, candidate.masses)
    earliest, latest = _ballasting_window(voyage, states)
    notices = list(_fitting_notices(search, candidate))
    if candidate.ballast.added:
        tanks = ", ".join(tank.id for group, _ in candidate.ballast.added for tank in group)
        window = {"tanks": tanks, "latest": STAGES[latest], "earliest": STAGES[earliest]}
        notices.append(Notice("ballast_on_passage", window))
    notices += advice

    points = _printed_points(voyage, voyage.points(candidate.ballast, latest), states)
    stem = _id_stem(factor, ends, mass, taken)
    inputs = tuple(_conditions(search, candidate, points, stem))
    results = tuple(
        replace(evaluate(ship, GivenCondition(condition, ship.place)), generated=True)
        for condition in inputs
    )
    stages = tuple(
        PlannedStage(condition.id, float(STAGES[point.stage]), _is_ballasting(point, states))
        for condition, point in zip(inputs, points, strict=True)
    )
    departure = results[0]
    plan = Plan(
        stowage_factor=factor,
        ends=ends,
        cargo_mass=departure.cargo_mass,
        limited_by=limit,
        slack_holds=tuple(grain.id for grain in departure.holds if grain.sounding is not None),
        ballast_on_departure=_ballast_aboard(ship, departure),
        ballast_on_arrival=_ballast_aboard(ship, results[-1]),
        stages=stages,
        notices=tuple(notices),
    )
    return PlannedVoyage(plan, inputs, results)


def _blocked(factor: float, ends: Ends, limit: str | None, advice: list[Notice]) -> PlannedVoyage:
    """The voyage for which no stow was found."""
    plan = Plan(
        stowage_factor=factor,
        ends=ends,
        cargo_mass=None,
        limited_by=limit,
        slack_holds=(),
        ballast_on_departure=None,
        ballast_on_arrival=None,
        stages=(),
        notices=(Notice(f"blocked_by_{limit}"), *advice),
    )
    return PlannedVoyage(plan, inputs=(), conditions=())


def _with_fittings(
    plain_search: Search, plain_best: Candidate | None, factor: float, ends: Ends
) -> tuple[Search, Candidate | None]:
    """The layout of the holds to use, as its search and its best stow.

    Fittings and bulkheads are used only to carry more. Every layout gets a quick look, and the best
    a full one.
    """
    voyage = plain_search.voyage
    enough = (1 - NEAR_ENOUGH) * plain_search.bound
    if carried(plain_best) >= enough:
        return plain_search, plain_best

    quick_looks = []
    for layout in other_layouts(voyage.ship):
        moved = voyage.with_bulkheads_in(slots_of(voyage.ship, layout))
        search = Search(moved, hold_choices(voyage.ship, layout, factor, ends), plain_search.mass)
        candidate = search.best(quick=True)
        if carried(candidate) >= enough:
            return search, candidate
        quick_looks.append((search, candidate))

    # The first of these that carries about the most is chosen, so the plain holds win a tie.
    finalists = [(plain_search, plain_best)]
    if quick_looks:
        search, candidate = max(quick_looks, key=lambda look: carried(look[1]))
        finalists += [(search, candidate), (search, search.best())]
    most = max(carried(candidate) for _, candidate in finalists)
    return next(
        (search, candidate)
        for search, candidate in finalists
        if carried(candidate) >= (1 - NEAR_ENOUGH) * most
    )


def _fitting_notices(search: Search, candidate: Candidate) -> Iterator[Notice]:
    """The temporary fittings and the movable bulkheads that the stow needs."""
    stow = zip(search.holds, candidate.masses, strict=True)
    loaded = [choices.hold for choices, mass in stow if mass]
    fitted = [hold.id for hold in loaded if hold.fitted_in]
    if fitted:
        yield Notice("fittings", {"ids": ", ".join(fitted)})
    compartments = [hold.compartment for hold in loaded if hold.compartment]
    bounding = {slot for compartment in compartments for slot in compartment.bulkheads}
    if slots := _moved_bulkheads(search.voyage) or sorted(bounding):
        yield Notice("bulkheads", {"slots": ", ".join(slots)})


def _moved_bulkheads(voyage: Voyage) -> list[str] | None:
    """The slots of all the bulkheads, if any has left its stowage."""
    is_stowed = set(voyage.bulkheads) == set(voyage.ship.bulkheads.stowed)
    return None if is_stowed else sorted(voyage.bulkheads)


def _ballasting_window(voyage: Voyage, states: Array) -> tuple[int, int]:
    """The earliest and the latest of the last run of stages at which ballast may be added.

    `states` have the shape (steps, stages, 6).
    """
    keeps_limits = voyage.excess_by_stage(states, exact=True) == 0
    latest = int(np.flatnonzero(keeps_limits)[-1])
    earliest = latest
    while earliest > 0 and keeps_limits[earliest - 1]:
        earliest -= 1
    return earliest, latest


def _is_ballasting(point: VoyagePoint, states: Array) -> bool:
    """Whether a tank is being filled, as it is between the first and the last step of `states`."""
    return 0 < point.step < len(states) - 1


def _ballast_aboard(ship: Ship, condition: ConditionResult) -> float:
    masses = [tank.mass for tank in condition.tanks if ship.tanks[tank.id].contents == "ballast"]
    return float(sum(masses))


def _printed_points(voyage: Voyage, points: list[VoyagePoint], states: Array) -> list[VoyagePoint]:
    """The points of the voyage that the manual gives as conditions.

    They are departure and arrival; for each criterion the worst point, if it is worse than both;
    and the worst point of ballasting.
    """
    attained = voyage.limits.attained(states_at(states, points))
    chosen = [0, len(points) - 1]
    for requirement, values in attained.items():
        margins = requirement.sense * values
        digit = 10.0 ** -decimals(requirement.key)  # a lesser difference would not show in print
        if margins.min() < margins[chosen].min() - digit:
            chosen.append(int(np.argmin(margins)))
    ballasting = [index for index, point in enumerate(points) if _is_ballasting(point, states)]
    if ballasting and set(ballasting).isdisjoint(chosen):
        chosen.append(min(ballasting, key=lambda index: attained[GM][index]))
    return [points[index] for index in sorted(chosen)]


def _id_stem(factor: float, ends: Ends, mass: float | None, taken: Collection[str]) -> str:
    """How the ids of a voyage's conditions begin, so that they clash with none that is taken."""
    stem = f"sf{factor:.2f}"
    if ends == "untrimmed":
        stem += "-untrimmed"
    if mass is not None:
        stem += f"-{mass:g}t"
    while True:
        prefixes = (f"{stem}-departure", f"{stem}-intermediate", f"{stem}-arrival")
        if not any(other.startswith(prefixes) for other in taken):
            return stem
        stem += "-b"


def _conditions(
    search: Search, candidate: Candidate, points: list[VoyagePoint], stem: str
) -> Iterator[Condition]:
    """The condition at each point, as a condition file gives it."""
    ship = search.voyage.ship
    stow = zip(search.holds, candidate.masses.tolist(), strict=True)
    holds = {choices.hold.id: choices.load(mass) for choices, mass in stow if mass}
    weights = ship.planning.weights
    # The weights are already in the manual's axes, and must not be converted again when read.
    axes: Literal["manual"] | None = "manual" if weights and not ship.axes.are_ours else None
    for index, point in enumerate(points):
        stage: Stage
        if index == 0:
            stage = "departure"
        elif index == len(points) - 1:
            stage = "arrival"
        else:
            stage = "intermediate"
        number = f"-{index}" if stage == "intermediate" and len(points) > 3 else ""
        yield Condition(
            id=f"{stem}-{stage}{number}",
            stage=stage,
            axes=axes,
            bulkheads=_moved_bulkheads(search.voyage),
            holds=holds,
            tanks=search.voyage.tanks(candidate.ballast, point),
            weights=weights,
        )
