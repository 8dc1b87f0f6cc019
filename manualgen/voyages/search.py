"""The search for the best stow of a voyage.

A model first chooses the spaces, with the ballast in outline: any share of each tank, without its
free surface. The tanks are then chosen leg by leg, and the levels are refined. If the stow turns
out to be worth less than the model said, the spaces are chosen again, with that choice ruled out.

The limits are straight enough only near one displacement, so the search starts from several.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.limits import STABILITY
from manualgen.planning.model import Rule
from manualgen.planning.pieces import knots
from manualgen.planning.totals import MASS, VERTICAL
from manualgen.voyages.loads import GrainLoad, Load, Stow, grain_of
from manualgen.voyages.models import BREACH_PRICE, Offer, Outcome, VoyageModel, offer, outlined
from manualgen.voyages.refining import Candidate, refined
from manualgen.voyages.task import Task

# The work is limited by counts alone, so that a voyage has the same stow on every machine.
_SPACE_NODES = 400  # of branch and bound
_TANK_NODES = 100
_SPACE_WORK = 200  # how often the spaces are chosen from one start, times the ways to load them
_SPACE_ROUNDS = (2, 8)  # the minimum and the maximum of that
_TANK_ROUNDS = 3
_HOLD_PIECES = (4, 7)  # with many ways to load the spaces, and with few
_MANY_WAYS = 30
_TANK_PIECES = 2
# These are in prices of a slack hold. A stow that is better by less than the gap is not looked for.
_GAP = 1.5
_TANK_GAP = 0.2
_ENOUGH = 1.5
_SAME_START = 0.05  # of the displacement
# Each start: the share of the cargo that is hoped for, and of the ballast that she can then take
_STARTS = ((1.0, 0.0), (0.75, 1.0), (0.75, 0.0), (0.45, 0.7), (0.4, 0.0))


def search(
    task: Task,
    to_beat: float = -np.inf,
    progress: Callable[[str], object] = lambda step: None,
    is_quick: bool = False,
) -> Candidate | None:
    """The best stow that is worth more than `to_beat`. A quick search has one start."""
    return _Search(task, to_beat).run(progress, is_quick)


class _Search:
    def __init__(self, task: Task, to_beat: float) -> None:
        self._task = task
        self._passage = passage = task.passage
        self._to_beat = to_beat
        self._gap = _GAP * task.trouble_price
        self._rounds = int(np.clip(_SPACE_WORK // max(len(task.grain), 1), *_SPACE_ROUNDS))
        usual = passage.limits.usual | passage.limits.of("port_draught")
        self._heeded = np.tile(usual, (len(passage.departures), 1))
        self._offers: dict[Load, Offer] = {}
        self._outlines = [[outlined(load) for load in loads] for loads in task.ballast]
        self._ruled_out: list[Rule] = []
        self._best: Candidate | None = None

    @property
    def _worth(self) -> float:
        return self._best.worth if self._best else self._to_beat

    def run(self, progress: Callable[[str], object], is_quick: bool) -> Candidate | None:
        task = self._task
        if not task.grain:
            return None
        tried: list[Array] = []
        for aboard in self._starts():
            masses = self._passage.base[self._passage.departures, MASS] + aboard[:, MASS]
            if any(np.allclose(masses, other, rtol=_SAME_START) for other in tried):
                continue
            tried.append(masses)
            progress(f"Searching for the best stowage plan (start {len(tried)})")
            self._choose_spaces(aboard)
            if is_quick or self._is_good_enough():
                break
        return self._best

    def _is_good_enough(self) -> bool:
        """Whether no other stow could carry much more, even if stability were no concern."""
        task = self._task
        best = self._best
        if best is None:
            return False
        carried = sum(task.worths[load.parcel] * mass for load, mass in grain_of(best.stow).items())
        heeded = self._heeded & ~self._passage.limits.of(*STABILITY, "printed_tables")
        shares = [replace(each, is_relaxed=True) for each in self._all_offers()]
        rough = VoyageModel(task, shares, best.aboard, heeded, task.rules).solve()
        return rough is not None and carried >= rough.worth - _ENOUGH * task.trouble_price

    def _all_offers(self) -> list[Offer]:
        """Every space and bulkhead, and the ballast in outline."""
        offers = [self._offer(load) for load in (*self._task.grain, *self._task.bulkheads)]
        return offers + [outline for outlines in self._outlines for outline in outlines]

    def _starts(self) -> Iterator[Array]:
        """Guesses at the totals aboard on each leg."""
        task = self._task
        passage = self._passage
        deadweights = passage.leg_deadweights
        all_ballast = sum(float(passage.liquid(group, 1.0)[MASS]) for group in passage.groups)
        for cargo_share, ballast_share in _STARTS:
            aboard = task.aboard({})
            for parcel, mass in task.hoped_for.items():
                loads = [load for load in task.grain if load.parcel is parcel]
                loads = [load for load in loads if not load.is_slack] or loads
                rows = sum(load.totals(floats([load.most]))[0] for load in loads)
                is_open = parcel.mass is None or task.may_shut_out
                if loads:
                    aboard[parcel.legs] += (
                        rows * mass * (cargo_share if is_open else 1) / rows[MASS]
                    )
            for leg, base in enumerate(passage.base[passage.departures]):
                aboard[leg] *= min(1.0, max(deadweights[leg], 0.0) / max(aboard[leg, MASS], 1.0))
                room = np.clip(deadweights[leg] - aboard[leg, MASS], 0.0, all_ballast)
                ballast = max(ballast_share * room, passage.hull.low - (base + aboard[leg])[MASS])
                aboard[leg, MASS] += ballast
                aboard[leg, VERTICAL] += ballast * 0.2 * passage.ship.particulars.depth
                aboard[leg] = passage.likely_state(base + aboard[leg]) - base
            yield aboard

    def _choose_spaces(self, aboard: Array) -> None:
        """Look for a better stow, starting near these totals."""
        task = self._task
        for _ in range(self._rounds):
            outcome = self._outline(aboard)
            if outcome is None:
                return
            aboard = outcome.aboard
            spaces = _in_use(task, outcome.stow)
            self._choose_tanks(spaces, aboard)
            if abs(self._worth - outcome.worth) <= self._gap or self._is_good_enough():
                return
            taken = grain_of(spaces)
            weights = {load: 1 if load in taken else -1 for load in task.grain}
            self._ruled_out.append(Rule(weights, len(taken) - 1))

    def _outline(self, aboard: Array) -> Outcome | None:
        """The best choice of spaces, with every limit in the model that it comes near."""
        task = self._task
        offers = self._all_offers()
        rules = [*task.rules, *self._ruled_out]
        # Any share of every load is quick to solve for, and shows most of the limits that bind.
        shares = [replace(each, is_relaxed=True) for each in offers]
        while True:
            rough = VoyageModel(task, shares, aboard, self._heeded, rules).solve()
            if rough is None or not self._heed(task.excesses(rough.aboard)):
                break
        model = VoyageModel(task, offers, aboard, self._heeded, rules)
        return model.solve(self._worth + self._gap, self._gap, _SPACE_NODES)

    def _choose_tanks(self, spaces: Stow, aboard: Array) -> None:
        """Look for a better stow that has these spaces and bulkheads."""
        task = self._task
        gap = _TANK_GAP * task.trouble_price
        for _ in range(_TANK_ROUNDS):
            self._sharpen(spaces)
            self._heed(task.excesses(aboard))
            outcome = self._ballasted(spaces, aboard, gap)
            if outcome is None:
                return
            found = refined(task, outcome.stow)
            if found.keeps_limits and found.worth > self._worth:
                self._best = found
            worth = found.worth - BREACH_PRICE * max(found.breach, 0.0)
            has_erred = abs(worth - outcome.worth) > self._gap
            is_newly_heeded = self._heed(found.excesses)
            if not (has_erred or is_newly_heeded):
                return
            aboard = found.aboard
            self._sharpen(found.stow)

    def _ballasted(self, spaces: Stow, aboard: Array, gap: float) -> Outcome | None:
        """The tanks are chosen for one leg at a time, with the later legs in outline."""
        task = self._task
        chosen = spaces
        outcome = None
        for leg, loads in enumerate(task.ballast):
            offers = [replace(self._offer(load), is_taken=True) for load in chosen]
            offers += [self._offer(load) for load in loads]
            offers += [outline for outlines in self._outlines[leg + 1 :] for outline in outlines]
            rules = task.load_rules
            model = VoyageModel(task, offers, aboard, self._heeded, rules, is_local=True)
            outcome = model.solve(gap=gap, nodes=_TANK_NODES)
            if outcome is None:
                return None
            chosen = outcome.stow
        return outcome

    def _offer(self, load: Load) -> Offer:
        if load not in self._offers:
            levels = floats([load.most])
            if load.is_slack:
                pieces = _TANK_PIECES
                if isinstance(load, GrainLoad):
                    pieces = _HOLD_PIECES[len(self._task.grain) <= _MANY_WAYS]
                scale = self._passage.limits.scale
                levels = knots(load.totals, (load.least, load.most), pieces, scale)
            self._offers[load] = offer(load, levels)
        return self._offers[load]

    def _sharpen(self, stow: Stow) -> None:
        """Make the pieces exact at the levels of this stow."""
        for load, level in stow.items():
            levels = self._offer(load).levels
            if load.is_slack and np.abs(levels - level).min() > 0.01 * np.ptp(levels):
                self._offers[load] = offer(load, np.union1d(levels, level))

    def _heed(self, excesses: Array) -> bool:
        """Put the limits that each leg comes near into the model. Tell if a broken one is new."""
        passage = self._passage
        is_near = np.array(
            [passage.limits.near(excesses[passage.legs == leg]) for leg in passage.voyage.legs]
        )
        is_broken = np.maximum.reduceat(self._task.demanded(excesses), passage.departures) > 0
        is_new = bool((is_near & is_broken & ~self._heeded).any())
        self._heeded = self._heeded | is_near
        return is_new


def _in_use(task: Task, stow: Stow) -> Stow:
    """The stow without the bulkheads that bound no grain, unless they have to stand somewhere."""
    if task.passage.ship.bulkheads.stowed:
        return stow
    needed = {slot for load in grain_of(stow) for slot in load.space.bulkheads}
    idle = [load for load in task.bulkheads if load.slot.id not in needed]
    return {load: level for load, level in stow.items() if load not in idle}
