"""A voyage in the terms of `planning.model`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from manualgen.numeric import Array, Mask, floats
from manualgen.planning.model import Model, Option, Rule, Stage
from manualgen.planning.totals import FREE_SURFACE, MASS
from manualgen.voyages.loads import BallastLoad, Load, Stow
from manualgen.voyages.task import Task

# A model may break any limit, at this price for a tonne of excess. So it has a solution even where
# its straight lines are poor, and that shows where to draw better ones.
BREACH_PRICE = 100.0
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


@dataclass(frozen=True, eq=False)
class Outcome:
    stow: Stow  # without the relaxed loads
    aboard: Array  # (legs, totals), with them
    worth: float


@dataclass(frozen=True, eq=False)
class VoyageModel:
    """The limits are taken as straight near the totals `aboard` on each leg.

    `heeded` (legs, limits) are those that are in the model.
    """

    task: Task
    offers: Sequence[Offer]
    aboard: Array
    heeded: Mask
    rules: Sequence[Rule]
    is_local: bool = False
    guard: float = 0.0  # t; the model aims so far inside each limit that must be kept
    holds_depth: bool = True  # whether her deadweight is a limit that no price can break

    def solve(self, to_beat: float = -np.inf, gap: float = 0.0, nodes: int = 1) -> Outcome | None:
        task = self.task
        limits = task.passage.limits
        stages = self._stages()
        legs = np.array([stage.leg for stage in stages])
        prices: Mapping[str, float] = dict.fromkeys(limits.demands.tolist(), BREACH_PRICE)
        model = Model(
            stages=stages,
            options=[self._option(each, legs) for each in self.offers],
            rules=[
                *self.rules,
                *(Rule({each.load: -1}, -1) for each in self.offers if each.is_taken),
            ],
            limits=limits,
            terms=replace(task.terms, prices={**prices, **task.terms.prices}),
            heeded=np.logical_or.reduce(self.heeded),
            eased=np.where(np.isinf(task.prices), -self.guard, 0.0),
            is_local=self.is_local,
        )
        choice = model.solve(to_beat, gap, nodes)
        if choice.levels is None:
            return None
        firsts = np.searchsorted(legs, task.passage.voyage.legs)
        aboard = choice.states[firsts] - [stages[first].fixed for first in firsts]
        return Outcome(cast(Stow, choice.levels), aboard, choice.worth)

    def _stages(self) -> list[Stage]:
        """On each leg, each limit is held where it is worst.

        The stow is the same all along a leg, so that point hardly depends on it.
        """
        passage = self.task.passage
        states = self.task.states(self.aboard)
        excesses = self.task.excesses(self.aboard)
        watched = np.zeros(excesses.shape, dtype=bool)
        for leg, heeded in enumerate(self.heeded):
            points = np.flatnonzero(passage.legs == leg)
            worst = points[excesses[points].argmax(axis=0)]
            watched[worst, np.arange(len(worst))] = heeded
            if self.is_local:
                watched[points[[0, -1]]] = heeded
        watched &= passage.applies
        # Straight lines drawn far from the marks would overstate what she can lift.
        heaviest = passage.base[:, MASS] + passage.leg_deadweights[passage.legs]
        heaviest += passage.bulkheads_mass if self.holds_depth else np.inf
        return [
            Stage(
                water=passage.waters[index],
                fixed=passage.base[index],
                near=states[index],
                displacements=(0.0, float(heaviest[index])),
                limits=watched[index],
                leg=int(passage.legs[index]),
            )
            for index in np.union1d(np.flatnonzero(watched.any(axis=1)), passage.departures)
        ]

    def _option(self, offered: Offer, legs: Array) -> Option:
        load = offered.load
        is_aboard = (legs >= load.legs.start) & (legs < load.legs.stop)
        totals = offered.totals[:, None] * is_aboard[:, None]
        worth = self.task.worth_of(load, offered.levels)
        return Option(load, offered.levels, totals, worth, offered.is_relaxed)
