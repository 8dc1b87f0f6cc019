"""A stow counts only once its conditions have been assessed in full, as the user's own are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manualgen.loading.condition import ConditionResult
from manualgen.numeric import Array
from manualgen.planning.conditions import conditions, printed_points
from manualgen.planning.refining import Candidate, refined
from manualgen.planning.search import search
from manualgen.planning.shortfalls import CLOSE, ROUNDS, Findings, assessed
from manualgen.planning.task import Task
from manualgen.planning.voyage import Point
from manualgen.schemas.condition_file import Condition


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
    for attempt in range(ROUNDS):
        if candidate is None:
            break
        points = printed_points(task, candidate.stow, candidate.excesses)
        inputs = tuple(conditions(task.voyage, candidate.stow, points, stem))
        results = tuple(assessed(task.voyage.ship, condition) for condition in inputs)
        judged = Judged(task, candidate, bound, points, inputs, results)

        findings = Findings(task.voyage, task.terms, list(_with_close_points(judged)), attempt)
        if not findings.fails:
            flawed = flawed or judged
        terms = findings.tightened()
        if terms is None:
            return judged, task

        task = replace(task, terms=terms)
        former = candidate
        candidate = refined(task, former.stow)
        if not candidate.keeps_limits or candidate.worth < former.worth - 3 * task.trouble_price:
            others = [candidate if candidate.keeps_limits else None, search(task).best]
            candidate = max(filter(None, others), key=lambda other: other.worth, default=None)
    return flawed, task


def _with_close_points(judged: Judged) -> Iterator[tuple[Array, ConditionResult]]:
    """The excesses and the result at each printed point, and at others that come near a limit."""
    task = judged.task
    voyage = task.voyage
    stow = judged.candidate.stow
    excesses = judged.candidate.excesses
    points = voyage.points(stow)
    printed = [points.index(point) for point in judged.points]
    yield from zip(excesses[printed], judged.results, strict=True)
    is_close = np.isinf(task.prices) & (excesses.max(axis=0) > -CLOSE * voyage.limits.scale)
    for index in np.setdiff1d(excesses.argmax(axis=0)[is_close], printed):
        (condition,) = conditions(voyage, stow, [points[index]], "unprinted")
        yield excesses[index], assessed(task.voyage.ship, condition)
