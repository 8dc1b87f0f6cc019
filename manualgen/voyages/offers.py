"""The loads as a model sees them: in straight pieces, near one level, or in outline."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.pieces import knots
from manualgen.planning.totals import FREE_SURFACE
from manualgen.voyages.loads import BallastLoad, GrainLoad, Load, Stow
from manualgen.voyages.task import Task

_HOLD_PIECES = (4, 7)  # with many ways to load the spaces, and with few
_MANY_WAYS = 30
_TANK_PIECES = 2
_OUTLINE_SHARE = 0.4  # of a tank; with the full one, this outlines how its centre rises


@dataclass(frozen=True, eq=False)
class Offer:
    """A load as a model sees it: straight between these levels."""

    load: Load
    levels: Array
    totals: Array  # (levels, totals)
    is_relaxed: bool = False  # if so, any share of it may be taken
    is_taken: bool = False  # if so, only its level is to be chosen


def offer(load: Load, levels: Array, is_taken: bool = False) -> Offer:
    return Offer(load, levels, load.totals(levels), is_taken=is_taken)


def nearby(load: Load, level: float, reach: float) -> Offer:
    """A load that is taken, and may move from this level by a share `reach` of its range."""
    move = reach * (load.most - load.least)
    levels = np.unique(np.clip(level + floats([-move, 0.0, move]), load.least, load.most))
    return offer(load, levels, is_taken=True)


def outlined(load: BallastLoad) -> Offer:
    """Any share of the tanks, without a free surface. That is quick to solve for."""
    outline = offer(load, floats([_OUTLINE_SHARE * load.capacity if load.is_slack else load.most]))
    outline.totals[:, FREE_SURFACE] = 0.0
    return replace(outline, is_relaxed=True)


class Offers:
    """Those of one search, whose pieces get more exact as it goes on."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._in_pieces: dict[Load, Offer] = {}
        self.outlines = [[outlined(load) for load in loads] for loads in task.ballast]
        self.exact_legs: set[int] = set()  # whose tanks are chosen together with the spaces

    def of(self, load: Load) -> Offer:
        """The load over all its range."""
        if load not in self._in_pieces:
            levels = floats([load.most])
            if load.is_slack:
                pieces = _TANK_PIECES
                if isinstance(load, GrainLoad):
                    pieces = _HOLD_PIECES[len(self._task.grain) <= _MANY_WAYS]
                scale = self._task.passage.limits.scale
                levels = knots(load.totals, (load.least, load.most), pieces, scale)
            self._in_pieces[load] = offer(load, levels)
        return self._in_pieces[load]

    def with_ballast(self, spaces: Sequence[Load]) -> list[Offer]:
        """These spaces and bulkheads, and the ballast, in outline where that has served."""
        offers = [self.of(load) for load in spaces]
        for leg, loads in enumerate(self._task.ballast):
            offers += map(self.of, loads) if leg in self.exact_legs else self.outlines[leg]
        return offers

    def sharpen(self, stow: Stow) -> None:
        """Make the pieces exact at the levels of this stow."""
        for load, level in stow.items():
            levels = self.of(load).levels
            if load.is_slack and np.abs(levels - level).min() > 0.01 * np.ptp(levels):
                self._in_pieces[load] = offer(load, np.union1d(levels, level))
