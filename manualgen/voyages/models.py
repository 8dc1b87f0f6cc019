"""A voyage in the terms of `planning.model`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from manualgen.numeric import Array, Mask
from manualgen.planning.model import Model, Option, Rule, Stage
from manualgen.planning.totals import MASS
from manualgen.voyages.loads import Stow
from manualgen.voyages.offers import Offer
from manualgen.voyages.task import Task

# A model may break any limit, at this price for a tonne of excess. So it has a solution even where
# its straight lines are poor, and that shows where to draw better ones.
_BREACH_PRICE = 100.0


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
        prices: Mapping[str, float] = dict.fromkeys(limits.demands.tolist(), _BREACH_PRICE)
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
