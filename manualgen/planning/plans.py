"""A planned voyage as the manual gives it: its stow, what limits it, and its conditions."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from manualgen.errors import Place
from manualgen.loading.condition import ConditionResult
from manualgen.loading.wire_mesh import MASS_PER_AREA
from manualgen.notices import Notice
from manualgen.planning.cargo import Ends, HoldChoices
from manualgen.planning.conditions import free_stem
from manualgen.planning.diagnosis import FURTHER_DEMANDS, blocking_limit, cures, governing_limit
from manualgen.planning.judge import Judged, best_stow
from manualgen.planning.layouts import all_spaces, whole_holds
from manualgen.planning.task import Task, usual_terms
from manualgen.planning.voyage import STAGES, Stow, Voyage
from manualgen.precision import MASS_TOLERANCE, printed
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import Hold, Ship

_FAR_TRIM = 0.005  # of the length; a plan says so if she sails further from the preferred trim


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
    secured: bool = False  # whether the surface in each slack hold is secured with wire mesh


@dataclass(frozen=True)
class PlannedVoyage:
    plan: Plan
    inputs: tuple[Condition, ...]  # as a condition file gives them
    conditions: tuple[ConditionResult, ...]


def can_leave_ends_untrimmed(ship: Ship) -> bool:
    return any(hold.tables.filled_untrimmed for hold in ship.holds.values())


def plan_voyage(
    voyage: Voyage,
    factor: float,
    ends: Ends,
    mass: float | None = None,
    taken: Collection[str] = (),
    secured: bool = False,
) -> PlannedVoyage:
    """Plan to carry this mass, or else the most. `taken` are ids that other conditions have."""
    ship = voyage.ship
    spaces = whole_holds(ship) if secured else all_spaces(ship)
    holds = [HoldChoices(ship, voyage.girder, space, factor, ends, secured) for space in spaces]
    task = Task(voyage, holds, usual_terms(ship), mass)
    if mass is not None and mass > task.capacity + MASS_TOLERANCE:
        problem = (
            f"{mass:g} t of grain does not fit:"
            f" at {factor:.4g} m³/t the holds take {task.capacity:.1f} t"
        )
        remedy = "Give less, or leave the mass out to load the most."
        raise Place("", "--mass").error(problem, remedy)

    stem = free_stem(_id_stem(factor, ends, mass) + ("-secured" if secured else ""), taken)
    waived: list[Notice] = []
    while True:
        judged, tightened = best_stow(task, stem)
        if judged:
            return _planned(judged, factor, ends, waived)
        limit = blocking_limit(tightened)
        # A ship that is judged by the Grain Code alone keeps her typical conditions.
        if ship.judged_as_seaworthy or limit not in (*FURTHER_DEMANDS, "margin"):
            return _blocked(task, factor, ends, limit)
        waived.append(Notice(f"waived_{limit}"))
        task = _without(task, limit)


def _id_stem(factor: float, ends: Ends, mass: float | None) -> str:
    stem = f"sf{factor:.2f}"
    if ends == "untrimmed":
        stem += "-untrimmed"
    if mass is not None:
        stem += f"-{mass:g}t"
    return stem


def _without(task: Task, demand: str) -> Task:
    """The task with one demand fewer."""
    terms = task.terms
    if demand == "margin":
        return replace(task, terms=replace(terms, margin=0.0))
    return replace(task, terms=replace(terms, prices={**terms.prices, demand: 0.0}))


def _blocked(task: Task, factor: float, ends: Ends, limit: str) -> PlannedVoyage:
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
        notices=(Notice(f"blocked_by_{limit}"), *cures(task, 0.0, limit, ends)),
        margin_percent=task.voyage.ship.planning.margin_percent,
    )
    return PlannedVoyage(plan, inputs=(), conditions=())


def _planned(judged: Judged, factor: float, ends: Ends, waived: Sequence[Notice]) -> PlannedVoyage:
    task = judged.task
    ship = task.voyage.ship
    stow = judged.candidate.stow
    results = judged.results
    departure = results[0]
    cargo = departure.cargo_mass
    limit = governing_limit(task, stow)
    secured = [choices.hold.id for choices in stow.slack_holds if choices.secured]
    notices = (
        *waived,
        *securing_notices(secured),
        *fitting_notices(ship, [choices.hold for choices in stow.grain], stow.bulkheads),
        *_ballasting_notices(task, stow),
        *trim_notices(ship, results),
        *cures(task, cargo, limit, ends),
    )
    bound = max(min(cargo + judged.bound - judged.candidate.worth, task.most), cargo)
    heeling_margin, shear_margin, bending_margin = margins(results)
    plan = Plan(
        stowage_factor=factor,
        ends=ends,
        cargo_mass=cargo,
        limited_by=limit,
        slack_holds=tuple(grain.id for grain in departure.holds if grain.sounding is not None),
        ballast_on_departure=ballast_aboard(ship, departure),
        ballast_on_arrival=ballast_aboard(ship, results[-1]),
        stages=tuple(
            PlannedStage(result.id, float(point.consumables), point.is_ballasting)
            for result, point in zip(results, judged.points, strict=True)
        ),
        notices=notices,
        margin_percent=ship.planning.margin_percent,
        heeling_moment_margin=heeling_margin,
        shear_margin=shear_margin,
        bending_margin=bending_margin,
        cargo_bound=bound if task.mass is None else None,
        gap_percent=100 * (1 - cargo / bound) if task.mass is None else None,
        secured=bool(secured),
    )
    return PlannedVoyage(plan, judged.inputs, results)


def margins(results: Sequence[ConditionResult]) -> tuple[float | None, float | None, float | None]:
    """The least per cents in hand, of the heeling moment, the shear and the bending."""
    strengths = [result.strength for result in results if result.strength]
    moments = [
        100 * result.heeling_moment / result.permissible_moment
        for result in results
        if result.permissible_moment
    ]
    return (
        _in_hand(moments),
        _in_hand([strength.shear_percent for strength in strengths]),
        _in_hand([strength.bending_percent for strength in strengths]),
    )


def _in_hand(percents: Sequence[float]) -> float | None:
    return 100 - max(percents) if percents else None


def ballast_aboard(ship: Ship, condition: ConditionResult) -> float:
    masses = [tank.mass for tank in condition.tanks if ship.tanks[tank.id].contents == "ballast"]
    return float(sum(masses))


def securing_notices(holds: Sequence[str]) -> Iterator[Notice]:
    if holds:
        yield Notice("securing", {"holds": ", ".join(holds), "mass": 1000 * MASS_PER_AREA})


def fitting_notices(
    ship: Ship, spaces: Sequence[Hold], bulkheads: Sequence[str]
) -> Iterator[Notice]:
    """The temporary fittings and the movable bulkheads that the stow needs."""
    if fitted := [space.id for space in spaces if space.fitted_in]:
        yield Notice("fittings", {"ids": ", ".join(fitted)})
    if set(bulkheads) != set(ship.bulkheads.stowed):
        yield Notice("bulkheads", {"slots": ", ".join(bulkheads)})


def _ballasting_notices(task: Task, stow: Stow) -> Iterator[Notice]:
    """Which tanks to fill on passage, and the run of stages at which that keeps the limits."""
    if not stow.added:
        return

    def last_that_serves(stages: Sequence[int]) -> int:
        serving = stow.added_at
        for stage in stages:
            if task.breach(task.excesses(replace(stow, added_at=stage))) > 0:
                break
            serving = stage
        return serving

    window: dict[str, float | str] = {
        "tanks": ", ".join(tank.id for group in stow.added for tank in group),
        "latest": float(last_that_serves([each for each in STAGES if each < stow.added_at])),
        "earliest": float(
            last_that_serves([each for each in STAGES[::-1] if each > stow.added_at])
        ),
    }
    yield Notice("ballast_on_passage", window)


def trim_notices(ship: Ship, results: Sequence[ConditionResult]) -> Iterator[Notice]:
    preferred = ship.planning.preferred_trim
    if preferred is None:
        return
    furthest = max(abs(result.trim - preferred) for result in results)
    if furthest > _FAR_TRIM * ship.particulars.length_bp:
        yield Notice("far_from_preferred_trim", {"difference": printed(furthest, "trim")})
