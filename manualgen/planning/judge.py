"""A stow counts only once its conditions have been assessed in full, as the user's own are.

The search reads tables, and a condition is worked out from the hull's shape where there is one. If
a condition has less in hand than the search thought, that limit is tightened by the difference.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.numeric import Array
from manualgen.planning.conditions import conditions, printed_points
from manualgen.planning.limits import PER_ARM, PER_GM, PER_STRENGTH, PER_TCG, PER_TRIM
from manualgen.planning.refining import Candidate, refined
from manualgen.planning.search import search
from manualgen.planning.task import Task
from manualgen.planning.voyage import Point
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import GivenCondition

_ROUNDS = 7
_FIRST_STEP = 0.001  # m, of whatever a limit measures; it is doubled each time that it falls short
_CLOSE = 0.001  # of the displacement; a point that is so near a limit is judged, printed or not
_SPARE = 3e-5  # of the displacement, which is added to each tightening

# The limits that can cure each warning, and the share of the displacement for a metre of them
_CURES = {
    "overloaded": (("draught",), 0.1),
    "list": (("list_to_port", "list_to_starboard"), 0.1 * PER_TCG),
    "single_trim": (("trim_by_stern", "trim_by_head"), 5 * PER_TRIM),
    "trim_limit": (("trim_by_stern", "trim_by_head"), 5 * PER_TRIM),
    "draught_aft_limit": (("draught_aft",), 5 * PER_TRIM),
    "coarse_cross_curves": (("chords", "intact", "weather", "stiffness"), 5 * PER_GM),
    "coarse_hold_table": (("heel", "residual_area"), PER_ARM),
    "hump_beyond_flooding": (("residual_area",), 5 * PER_ARM),
    "lesser_shift_fails": (("residual_area",), 5 * PER_ARM),
}

# Limits, of which the nearest has to give way by this share of the displacement
Shortfall = tuple[tuple[str, ...], float]


@dataclass(frozen=True, eq=False)
class Judged:
    """A stow that has passed, with its printed points and the task as it was last tightened."""

    task: Task
    candidate: Candidate
    bound: float  # on its worth, in the model
    points: Sequence[Point]
    inputs: tuple[Condition, ...]
    results: tuple[ConditionResult, ...]


def best_stow(task: Task, stem: str) -> tuple[Judged | None, Task]:
    """The best stow that passes, and the task as it was tightened. `stem` begins the ids."""
    found = search(task)
    candidate = found.best
    bound = found.bound
    # A stow whose only flaw is a warning about the printed trims is better than none.
    flawed = None
    for attempt in range(_ROUNDS):
        if candidate is None:
            break
        points = printed_points(task, candidate.stow, candidate.excesses)
        inputs = tuple(conditions(task.voyage, candidate.stow, points, stem))
        results = tuple(_assessed(task, condition) for condition in inputs)
        judged = Judged(task, candidate, bound, points, inputs, results)

        step = _FIRST_STEP * 2**attempt
        all_judged = list(_with_close_points(judged))
        failures = [
            (row, each) for row, result in all_judged for each in _failures(task, result, step)
        ]
        if not failures:
            flawed = flawed or judged
            failures = [
                (row, each) for row, result in all_judged for each in _other_trims(task, result)
            ]
        if not failures:
            return judged, task

        task = _tightened(task, failures)
        former = candidate
        candidate = refined(task, former.stow)
        if not candidate.keeps_limits or candidate.worth < former.worth - 3 * task.trouble_price:
            others = [candidate if candidate.keeps_limits else None, search(task).best]
            candidate = max(filter(None, others), key=lambda other: other.worth, default=None)
    return flawed, task


def _assessed(task: Task, condition: Condition) -> ConditionResult:
    ship = task.voyage.ship
    return replace(evaluate(ship, GivenCondition(condition, ship.place)), generated=True)


def _with_close_points(judged: Judged) -> Iterator[tuple[Array, ConditionResult]]:
    """The excesses and the result at each printed point, and at others that come near a limit."""
    task = judged.task
    voyage = task.voyage
    stow = judged.candidate.stow
    excesses = judged.candidate.excesses
    points = voyage.points(stow)
    printed = [points.index(point) for point in judged.points]
    yield from zip(excesses[printed], judged.results, strict=True)
    is_close = np.isinf(task.prices) & (excesses.max(axis=0) > -_CLOSE * voyage.limits.scale)
    for index in np.setdiff1d(excesses.argmax(axis=0)[is_close], printed):
        (condition,) = conditions(voyage, stow, [points[index]], "unprinted")
        yield excesses[index], _assessed(task, condition)


def _failures(task: Task, result: ConditionResult, step: float) -> Iterator[Shortfall]:
    """What a condition lacks, of all that the task demands."""
    limits = task.voyage.limits
    demanded = set(limits.names[np.isinf(task.prices)].tolist())
    for names, shortfall in _shortfalls(result, task.terms.margin, step):
        if shortfall > 0 and (names := tuple(name for name in names if name in demanded)):
            yield names, shortfall


def _shortfalls(result: ConditionResult, margin: float, step: float) -> Iterator[Shortfall]:
    needed = result.heeling_moment / (1 - margin)
    by_moment = (needed - (result.permissible_moment or 0.0)) / result.displacement
    yield ("gm",), PER_GM * (MIN_GM - result.gm)
    if result.gm >= MIN_GM:
        yield ("heel", "residual_area"), PER_ARM * max(by_moment, step * (not result.complies))
    if result.intact and not result.intact.complies:
        yield ("intact",), 5 * PER_GM * step
    if result.weather and not result.weather.complies:
        yield ("weather", "stiffness"), 5 * PER_GM * step
    if strength := result.strength:
        yield ("shear",), PER_STRENGTH * (strength.shear_percent / 100 + margin - 1)
        yield ("bending",), PER_STRENGTH * (strength.bending_percent / 100 + margin - 1)
    for notice in result.notices:
        if notice.code in _CURES:
            names, per_metre = _CURES[notice.code]
            yield names, per_metre * step


def _other_trims(task: Task, result: ConditionResult) -> Iterator[Shortfall]:
    """Where the printed tables mislead between their trims, she is brought nearer to one."""
    if any(notice.code == "other_trims" for notice in result.notices):
        trims = task.voyage.printed.trims
        change = float(trims[np.abs(trims - result.trim).argmin()]) - result.trim
        yield ("trim_by_stern" if change > 0 else "trim_by_head",), PER_TRIM * abs(change) / 3


def _tightened(task: Task, failures: Sequence[tuple[Array, Shortfall]]) -> Task:
    """The task in which the excess of each failing point is as great as its shortfall."""
    limits = task.voyage.limits
    more: dict[str, float] = {}
    for excesses, (names, shortfall) in failures:
        nearest = int(np.argmax(np.where(np.isin(limits.names, names), excesses, -np.inf)))
        name = str(limits.names[nearest])
        amount = (shortfall + _SPARE) * limits.scale - float(excesses[nearest])
        more[name] = max(more.get(name, 0.0), amount)
    before = task.terms.tightened
    after = {name: before.get(name, 0.0) + more.get(name, 0.0) for name in (*before, *more)}
    return replace(task, terms=replace(task.terms, tightened=after))
