"""Sets the levels in a stow's slack holds and tanks, by the limits at every point of the voyage.

Each step solves a model that is exact at the present levels, and may move them only a little.
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array
from manualgen.voyages.loads import BallastLoad, Load, Stow, grain_of
from manualgen.voyages.models import VoyageModel
from manualgen.voyages.offers import nearby
from manualgen.voyages.task import Task

_STEPS = 8
_FIRST_REACH = 0.06  # of a load's range
_GUARD = 2e-5  # of the displacement; a step aims so far inside each limit, for it is then rounded
_NEAR = 0.02  # of the displacement; a limit with more than this in hand is left out of a step
_SETTLED = 0.1  # of the price of a slack hold; a gain that is not worth another step
_NODES = 100


@dataclass(frozen=True, eq=False)
class Candidate:
    stow: Stow
    aboard: Array  # (legs, totals)
    excesses: Array  # (points, limits)
    worth: float
    breach: float  # the greatest excess over a limit that must be kept

    @property
    def keeps_limits(self) -> bool:
        return self.breach <= 0


def candidate(task: Task, stow: Stow) -> Candidate:
    aboard = task.aboard(stow)
    excesses = task.excesses(aboard)
    breach = float(task.demanded(excesses).max())
    return Candidate(stow, aboard, excesses, task.worth(stow, excesses), breach)


def refined(task: Task, stow: Stow) -> Candidate:
    """The best levels near the stow's own, or else those that come nearest to the limits."""
    passage = task.passage
    scale = passage.limits.scale
    rules = list(task.parcel_rules())
    reach = _FIRST_REACH
    guard = _GUARD * scale
    tried = [candidate(task, _rounded(task, stow))]
    for step in range(_STEPS if any(load.is_slack for load in stow) else 0):
        present = tried[-1]
        if step >= 2:
            # Where the limits bend too much for the steps to settle, they get shorter and safer.
            reach /= 2
            guard *= 1 if present.keeps_limits else 2
        heeded = np.maximum.reduceat(present.excesses, passage.departures) > -_NEAR * scale
        offers = [nearby(load, level, reach) for load, level in present.stow.items()]
        model = VoyageModel(task, offers, present.aboard, heeded, rules, True, guard)
        outcome = model.solve(nodes=_NODES)
        if outcome is None:
            break
        if present.keeps_limits and outcome.worth < present.worth + _SETTLED * task.trouble_price:
            break
        tried.append(candidate(task, _rounded(task, outcome.stow)))
        if step and tried[-1].breach > max(0.9 * present.breach, 0) and present.breach > 4 * guard:
            break
    if kept := [each for each in tried if each.keeps_limits]:
        return max(kept, key=lambda each: each.worth)
    return min(tried, key=lambda each: each.breach)


def _rounded(task: Task, stow: Stow) -> Stow:
    """Grain to tenths of a tonne, or finer in a boat, and ballast to 0.01% of its tanks.

    A slack hold of each parcel then takes what makes up its mass.
    """
    decimals = 1 if task.passage.limits.scale > 2500 else 3
    levels: dict[Load, float] = {}
    for load, level in stow.items():
        if isinstance(load, BallastLoad):
            level = round(level / load.capacity, 4) * load.capacity
        else:
            level = round(level, decimals)
        levels[load] = min(max(level, load.least), load.most)
    for parcel in task.parcels:
        for load in grain_of(levels, parcel):
            lacking = (parcel.mass or np.inf) - sum(grain_of(levels, parcel).values())
            if load.is_slack and parcel.mass and (lacking < 1.0 or not task.may_shut_out):
                levels[load] = min(max(round(levels[load] + lacking, 6), load.least), load.most)
    return levels
