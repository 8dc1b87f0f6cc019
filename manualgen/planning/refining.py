"""Sets the levels in a stow's slack holds and tanks, by the limits at every point of the voyage.

Each step takes the limits as straight about the present levels, and solves a linear program.
"""

from dataclasses import dataclass, replace

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.program import Program
from manualgen.planning.task import BALLAST_PRICE, Task
from manualgen.planning.totals import MASS
from manualgen.planning.voyage import Stow

_STEPS = 10
_GUARD = 2e-5  # of the displacement; a step aims so far inside each limit, for it is then rounded
_SETTLED = 1e-4  # of the displacement; a gain of cargo that is not worth another step
_NEAR = 0.03  # of the displacement; a limit with more than this in hand is left out of a step
_BREACH_PRICE = 1000.0  # of a tonne of excess, where there may be none


@dataclass(frozen=True, eq=False)
class Candidate:
    stow: Stow
    worth: float
    excesses: Array  # (points, limits)
    keeps_limits: bool


def _assessed(task: Task, stow: Stow) -> Candidate:
    excesses = task.excesses(stow)
    return Candidate(stow, task.worth(stow, excesses), excesses, task.breach(excesses) <= 0)


def refined(task: Task, stow: Stow) -> Candidate:
    """The best levels near the stow's own, or else those that come nearest to the limits."""
    levels = _Levels(task, stow)
    scale = task.voyage.limits.scale
    masses = levels.rounded(levels.start)
    reach = 0.25 * (levels.highest - levels.lowest)
    guard = _GUARD * scale
    # Where the cargo cannot change, a step only saves ballast.
    can_gain_cargo = stow.slack_holds and task.mass is None
    settled = _SETTLED * scale * (1 if can_gain_cargo else BALLAST_PRICE)
    tried = []
    for step in range(_STEPS):
        present = _assessed(task, levels.stow(masses))
        tried.append(present)
        if not len(masses):
            break
        if step >= 2:
            # Where the limits bend too much for the steps to settle, they get shorter and safer.
            reach = reach / 2
            guard *= 1 if present.keeps_limits else 2
        move, gain, breach = _step(task, levels, masses, present, reach, guard)
        following = levels.rounded(masses + move)
        if present.keeps_limits and (gain < settled or np.array_equal(following, masses)):
            break
        if breach > 2 * guard and breach > 0.9 * task.breach(present.excesses):
            break
        masses = following
    if kept := [candidate for candidate in tried if candidate.keeps_limits]:
        return max(kept, key=lambda candidate: candidate.worth)
    return min(tried, key=lambda candidate: task.breach(candidate.excesses))


class _Levels:
    """The tonnes in each slack hold of a stow, and then in each slack group of tanks."""

    def __init__(self, task: Task, stow: Stow) -> None:
        voyage = task.voyage
        self._stow = stow
        self._holds = stow.slack_holds
        self.hold_count = len(self._holds)
        shares = {**stow.ballast, **stow.added}
        self._groups = [group for group, share in shares.items() if share < 1]
        self._capacities = floats([voyage.liquid(group, 1.0)[MASS] for group in self._groups])

        rows = [(stow.grain[hold], hold.least, hold.most) for hold in self._holds]
        for group, capacity in zip(self._groups, self._capacities, strict=True):
            least, most = voyage.slack_shares(group, group in stow.added)
            rows.append((capacity * shares[group], capacity * least, capacity * most))
        self.start, self.lowest, self.highest = floats(rows).reshape(-1, 3).T
        self.is_grain = np.arange(len(rows)) < self.hold_count
        # What the slack holds must take between them, if the cargo is given
        self._slack_cargo = None
        if task.mass is not None:
            self._slack_cargo = task.mass - stow.cargo + self.start[self.is_grain].sum()
        self._decimals = 1 if voyage.limits.scale > 2500 else 3

    def rounded(self, masses: Array) -> Array:
        """Grain to tenths of a tonne, or finer in a boat, and ballast to 0.01% of its tanks."""
        masses = np.clip(masses, self.lowest, self.highest)
        count = self.hold_count
        grain = masses[:count].round(self._decimals)
        if self._slack_cargo is not None:
            for index in range(count):
                wanted = round(grain[index] + self._slack_cargo - grain.sum(), self._decimals)
                grain[index] = np.clip(wanted, self.lowest[index], self.highest[index])
        return np.append(grain, (masses[count:] / self._capacities).round(4) * self._capacities)

    def stow(self, masses: Array) -> Stow:
        stow = self._stow
        grain = dict(zip(self._holds, masses[: self.hold_count].tolist(), strict=True))
        fills = (masses[self.hold_count :] / self._capacities).round(8).tolist()
        shares = dict(zip(self._groups, fills, strict=True))
        return replace(
            stow,
            grain={**stow.grain, **grain},
            ballast={group: shares.get(group, 1.0) for group in stow.ballast},
            added={group: shares.get(group, 1.0) for group in stow.added},
        )


def _step(
    task: Task, levels: _Levels, masses: Array, present: Candidate, reach: Array, guard: float
) -> tuple[Array, float, float]:
    """The best move within reach, the worth that it should gain, and the breach that it leaves."""
    voyage = task.voyage
    excesses = present.excesses
    is_near = (excesses > -_NEAR * voyage.limits.scale) & (task.prices > 0)
    # Each limit is watched at its worst point, and at both ends of the voyage.
    worst = excesses.argmax(axis=0)[is_near.any(axis=0)]
    watched = np.union1d(worst, [0, len(excesses) - 1])
    every_point = voyage.points(present.stow)
    points = [every_point[index] for index in watched]

    # Each level is nudged towards the middle of its range.
    spans = np.maximum(levels.highest - levels.lowest, 1e-3)
    nudges = np.where(masses > levels.lowest + spans / 2, -1e-3, 1e-3) * spans
    nudges = np.where(levels.highest > levels.lowest, nudges, 0.0)
    states = floats([voyage.states(levels.stow(masses + row), points) for row in np.diag(nudges)])
    changes = voyage.limits.excesses(states, voyage.water, task.terms) - excesses[watched]
    at_points, limits = np.nonzero(is_near[watched])
    slopes = changes[:, at_points, limits].T / np.where(nudges, nudges, 1.0)

    # The limits that must be kept share one variable for their excess. Each other has its own.
    is_hard = np.isinf(task.prices[limits])
    priced = np.unique(limits[~is_hard])
    excused = np.column_stack([is_hard, limits[:, None] == priced])
    matrix = np.hstack([slopes, -floats(excused)])
    ceilings = np.where(is_hard, -guard, 0.0) - excesses[watched][at_points, limits]
    if task.mass is not None:
        cargo = floats(np.append(levels.is_grain, np.zeros(excused.shape[1])))
        matrix = np.vstack([matrix, cargo, -cargo])
        ceilings = np.append(ceilings, [0.0, 0.0])
    worth = np.where(levels.is_grain, 1.0, -BALLAST_PRICE)
    prices = floats([_BREACH_PRICE, *task.prices[priced]])
    program = Program(
        worth=np.append(worth, -prices),
        lowest=np.append(np.clip(levels.lowest - masses, -reach, 0), np.zeros(len(prices))),
        highest=np.append(np.clip(levels.highest - masses, 0, reach), np.full(len(prices), np.inf)),
        matrix=matrix,
        ceilings=ceilings,
    )
    values = program.solve().values
    if values is None:
        return np.zeros_like(masses), 0.0, np.inf
    move, excess = np.split(values, [len(masses)])
    saved = prices[1:] @ (np.maximum(excesses.max(axis=0)[priced], 0) - excess[1:])
    return move, float(worth @ move + saved), float(excess[0])
