"""A voyage's stow counts only once its stages have been assessed in full, as the user's own are."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manualgen.loading.condition import ConditionResult
from manualgen.numeric import floats
from manualgen.planning.cargo import FILLED
from manualgen.planning.conditions import measures, with_grain
from manualgen.planning.limits import STABILITY
from manualgen.planning.shortfalls import CLOSE, ROUNDS, Findings, assessed
from manualgen.schemas.condition_file import Condition, TankLoad
from manualgen.schemas.units import SEA_WATER
from manualgen.voyages.loads import BallastLoad, BulkheadLoad, Stow, grain_of
from manualgen.voyages.refining import Candidate, refined
from manualgen.voyages.search import search, searched_again
from manualgen.voyages.task import Task

_WORDS = {"departure": "departure", "intermediate": "at-sea", "arrival": "arrival"}


@dataclass(frozen=True, eq=False)
class Judged:
    """A stow that has passed, with its stages and the task as it was last tightened."""

    task: Task
    candidate: Candidate
    points: Sequence[int]  # of its stages
    inputs: tuple[Condition, ...]
    results: tuple[ConditionResult, ...]


def best_stow(
    task: Task,
    prefix: str,
    progress: Callable[[str], object],
    to_beat: float = -np.inf,
    is_quick: bool = False,
) -> Judged | None:
    """The best stow that passes. `prefix` begins the ids of its conditions."""
    candidate = search(task, to_beat, progress, is_quick)
    if candidate and not is_quick:
        task, candidate = searched_again(task, candidate, progress)
    # A stow whose only flaw is a warning about the printed trims is better than none.
    flawed = None
    for attempt in range(ROUNDS):
        if candidate is None:
            break
        progress("Assessing each stage")
        judged = _judged(task, candidate, prefix)
        findings = _findings(judged, attempt)
        if not findings.fails:
            flawed = flawed or judged
        terms = findings.tightened()
        if terms is None:
            return judged

        task = replace(task, terms=terms)
        former = candidate
        candidate = refined(task, former.stow)
        if not candidate.keeps_limits or candidate.worth < former.worth - 3 * task.trouble_price:
            kept = candidate if candidate.keeps_limits else None
            candidate = search(task, kept.worth if kept else to_beat, progress, is_quick) or kept
    return flawed


def _judged(task: Task, candidate: Candidate, prefix: str) -> Judged:
    passage = task.passage
    points = list(_stage_points(task, candidate))
    digits = max(len(str(len(points))), 2)
    inputs = []
    for number, point in enumerate(points, start=1):
        key = f"{prefix}{number:0{digits}}-{_WORDS[passage.points[point].stage]}"
        inputs.append(_condition(task, candidate.stow, point, key))
    results = tuple(assessed(passage.ship, condition) for condition in inputs)
    return Judged(task, candidate, points, tuple(inputs), results)


def _stage_points(task: Task, candidate: Candidate) -> Iterator[int]:
    """Each departure and arrival, and between them the worst point that is worse than both.

    Of points that are worst by different criteria, it is that which comes nearest to a limit.
    """
    passage = task.passage
    densities = floats([water.density for water in passage.waters])
    in_sea_water = task.states(candidate.aboard) * (SEA_WATER / densities)[:, None]
    figures = list(measures(passage.limits, task.prices, in_sea_water, candidate.excesses))
    judged_by = passage.limits.of(*STABILITY, "shear", "bending")
    nearness = task.demanded(candidate.excesses)[:, judged_by].max(axis=1)
    for leg in passage.voyage.legs:
        points = np.flatnonzero(passage.legs == leg)
        ends = points[[0, -1]]
        worse = [
            int(points[values[points].argmax()])
            for values, difference in figures
            if values[points].max() > values[ends].max() + difference
        ]
        yield int(ends[0])
        if worse:
            yield max(worse, key=nearness.__getitem__)
        yield int(ends[1])


def _condition(task: Task, stow: Stow, index: int, key: str) -> Condition:
    """The condition at one point, with this id."""
    passage = task.passage
    point = passage.points[index]
    aboard = {load: level for load, level in stow.items() if point.leg in load.legs}
    grain = grain_of(aboard)
    slots = sorted(load.slot.id for load in aboard if isinstance(load, BulkheadLoad))
    masses = {load.choices: mass if load.is_slack else FILLED for load, mass in grain.items()}
    holds = {load.space.id: load.entry(mass) for load, mass in grain.items()}

    tanks = {
        tank.id: TankLoad(mass=mass, free_surface="max" if tank in point.in_use else "actual")
        for tank, mass in point.tanks.items()
        if mass or tank in point.in_use
    }
    for load, mass in aboard.items():
        if isinstance(load, BallastLoad):
            filling = TankLoad(percent=round(100 * mass / load.capacity, 4))
            tanks |= {tank.id: filling for tank in load.group}

    ship = passage.ship
    ports = {"departure": point.leg, "arrival": point.leg + 1}
    keys = {
        "id": key,
        "name": passage.voyage.ports[ports[point.stage]].name if point.stage in ports else None,
        "stage": point.stage,
        "water_density": point.water.density,
        "zone": point.water.zone,
        "holds": {each: holds[each] for each in ship.holds if each in holds},
        "tanks": {each: tanks[each] for each in ship.tanks if each in tanks},
    }
    return with_grain(ship, masses, slots).model_copy(update=keys)


def _findings(judged: Judged, attempt: int) -> Findings:
    """What the stages lack, and any other point that comes near a limit."""
    task = judged.task
    passage = task.passage
    excesses = judged.candidate.excesses
    results = dict(zip(judged.points, judged.results, strict=True))
    demanded = task.demanded(excesses)
    for leg in passage.voyage.legs:
        points = np.flatnonzero(passage.legs == leg)
        is_close = demanded[points].max(axis=0) > -CLOSE * passage.limits.scale
        for index in set(points[demanded[points].argmax(axis=0)[is_close]].tolist()) - set(results):
            condition = _condition(task, judged.candidate.stow, index, "unwritten")
            results[index] = assessed(passage.ship, condition)

    rows = [(excesses[index], result) for index, result in sorted(results.items())]
    findings = Findings(passage, task.terms, rows, attempt)
    for index, result in results.items():
        deepest = max(result.draught_aft, result.draught_forward)
        too_deep = (deepest - passage.waters[index].draught_limit) / result.draught
        findings.add(excesses[index], (("port_draught_aft", "port_draught_forward"), too_deep))
    return findings
