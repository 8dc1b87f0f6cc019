"""The search for the best stow of a voyage.

A model first chooses the spaces, with the ballast in outline: any share of each tank, without its
free surface. The tanks are then chosen leg by leg, and the levels are refined. If the stow turns
out to be worth less than the model said, the spaces are chosen again, with that choice ruled out.

The limits are straight enough only near one displacement, so the search starts from several.
"""

from collections.abc import Callable, Hashable
from dataclasses import replace

import numpy as np

from manualgen.numeric import Array, Mask
from manualgen.planning.limits import STABILITY
from manualgen.planning.model import Rule
from manualgen.planning.totals import HEELING, MASS
from manualgen.voyages.layouts import Layout, layouts
from manualgen.voyages.loads import BulkheadLoad, GrainLoad, Stow, grain_of
from manualgen.voyages.models import Outcome, VoyageModel
from manualgen.voyages.offers import Offers
from manualgen.voyages.refining import Candidate, candidate, refined
from manualgen.voyages.starts import starts
from manualgen.voyages.task import Task

# The work is limited by counts alone, so that a voyage has the same stow on every machine.
_SPACE_NODES = 400  # of branch and bound
_TANK_NODES = 100
_SPACE_WORK = 200  # how often the spaces are chosen from one start, times the ways to load them
_SPACE_ROUNDS = (2, 8)  # the minimum and the maximum of that
_TANK_ROUNDS = 3
_FEW_TANKS = 24  # ways to fill them
# These are in prices of a slack hold. A stow that is better by less than the gap is not looked for.
_GAP = 0.3
_QUICK_GAP = 4.0
_TANK_GAP = 0.2
_ENOUGH = 1.5  # of what could be carried at best, so much may be lacking
# No stow is looked for whose prices exceed its cargo by these shares of the displacement.
_FLOOR = -0.2
_FIRST_FLOOR = -10.0
_MOVED = 0.001  # of the displacement; the limits are drawn anew after a greater change
_FAR_SHORT = 0.6  # of what was hoped for
_KEPT_LAYOUTS = 3
_RUNNER_UP = 0.03  # of the cargo; a layout that is worse than the best by more is not kept


def search(
    task: Task,
    to_beat: float = -np.inf,
    progress: Callable[[str], object] = lambda step: None,
    is_quick: bool = False,
) -> Candidate | None:
    """The best stow that is worth more than `to_beat`.

    A quick search has one start, and passes over a stow that is only a little better.
    """
    return _Search(task, to_beat, progress, is_quick).run()


def searched_again(
    task: Task, best: Candidate, progress: Callable[[str], object]
) -> tuple[Task, Candidate]:
    """Search once more if she carries far less than was hoped for.

    The first search had its prices and its starts from that hope, which are too coarse then.
    """
    masses = {parcel: sum(grain_of(best.stow, parcel).values(), 0.0) for parcel in task.parcels}
    hoped_for = sum(task.worths[parcel] * mass for parcel, mass in task.hoped_for.items())
    if task.carried(best.stow) >= _FAR_SHORT * hoped_for:
        return task, best
    task = replace(task, likely=masses)
    best = candidate(task, best.stow)
    return task, search(task, best.worth, progress) or best


class _Search:
    def __init__(
        self, task: Task, to_beat: float, progress: Callable[[str], object], is_quick: bool
    ) -> None:
        self._task = task
        self._progress = progress
        self._passage = passage = task.passage
        self._to_beat = to_beat
        self._is_quick = is_quick
        self._gap = (_QUICK_GAP if is_quick else _GAP) * task.trouble_price
        self._layouts = layouts(task)
        self._rounds = int(np.clip(_SPACE_WORK // max(len(task.grain), 1), *_SPACE_ROUNDS))
        self._stability = passage.limits.of(*STABILITY, "printed_tables")
        usual = passage.limits.usual | passage.limits.of("port_draught")
        self._heeded = np.tile(usual, (len(passage.departures), 1))
        self._offers = Offers(task)
        self._ruled_out: list[Rule] = []
        self._best: Candidate | None = None

    @property
    def _worth(self) -> float:
        return self._best.worth if self._best else self._to_beat

    def run(self) -> Candidate | None:
        task = self._task
        if not task.grain:
            return None
        for number, aboard in enumerate(starts(task), start=1):
            self._progress(f"Searching for the best stowage plan (start {number})")
            self._choose_spaces(aboard)
            if self._is_quick or self._is_stiff() or self._is_good_enough():
                break
        return self._best

    def _is_good_enough(self) -> bool:
        """Whether no other stow could carry much more, even if stability were no concern."""
        task = self._task
        best = self._best
        if best is None:
            return False
        heeded = self._heeded & ~self._stability
        rough = self._in_shares(best.aboard, heeded)
        if rough is None:
            return False
        return task.carried(best.stow) >= rough.worth - _ENOUGH * task.trouble_price

    def _is_stiff(self) -> bool:
        """Whether the best stow could bear one more slack hold, at its worst level.

        If so, stability has hardly a say, and no other start would find a better stow.
        """
        task = self._task
        if self._best is None:
            return False
        aboard = self._best.aboard.copy()
        aboard[:, HEELING] += max(
            self._offers.of(load).totals[:, HEELING].max() for load in task.grain
        )
        stability = self._passage.limits.of(*STABILITY)
        return bool(task.demanded(task.excesses(aboard))[:, stability].max() < 0)

    def _in_shares(self, aboard: Array, heeded: Mask) -> Outcome | None:
        """The best that could be done if any share of each load might be taken."""
        task = self._task
        offers = self._offers.with_ballast([*task.grain, *task.bulkheads])
        shares = [replace(each, is_relaxed=True) for each in offers]
        return VoyageModel(task, shares, aboard, heeded, task.rules).solve()

    def _choose_spaces(self, aboard: Array) -> None:
        """Look for a better stow, starting near these totals."""
        task = self._task
        # The first model may be far from the mark, so it is heeded even if it breaks a limit.
        outcome = self._outline(aboard, _FIRST_FLOOR)
        if outcome and outcome.worth < self._floor(_FLOOR):
            outcome = self._outline(outcome.aboard, _FLOOR)
        for number in range(self._rounds):
            if number:
                outcome = self._outline(aboard, _FLOOR)
            if outcome is None:
                return
            aboard = outcome.aboard
            spaces = _spaces_of(task, outcome.stow)
            self._choose_tanks(spaces, aboard)
            if abs(self._worth - outcome.worth) <= self._gap or self._is_good_enough():
                return
            self._distrust_outlines(aboard)
            taken = grain_of(spaces)
            weights: dict[Hashable, float] = {
                load: 1 if load in taken else -1 for load in task.grain
            }
            self._ruled_out.append(Rule(weights, len(taken) - 1))

    def _distrust_outlines(self, aboard: Array) -> None:
        """On a leg on which she is tender, the free surfaces that an outline leaves out matter.

        From now on its tanks are chosen with the spaces, unless they are too many for that.
        """
        task = self._task
        passage = self._passage
        excesses = task.demanded(task.excesses(aboard))
        for leg, loads in enumerate(task.ballast):
            is_near = passage.limits.near(excesses[passage.legs == leg])
            if len(loads) <= _FEW_TANKS and (is_near & self._stability).any():
                self._offers.exact_legs.add(leg)

    def _floor(self, share: float) -> float:
        """A stow that is worth less than this share of the ship breaks a limit, if it may not."""
        task = self._task
        return share * self._passage.limits.scale if np.isinf(task.prices).any() else -np.inf

    def _outline(self, aboard: Array, floor: float) -> Outcome | None:
        """The best choice of spaces, with every limit in the model that it comes near."""
        task = self._task
        # Shares are quick to solve for, and show most of the limits that will bind.
        while rough := self._in_shares(aboard, self._heeded):
            if not self._heed(task.excesses(rough.aboard)):
                break
        to_beat = max(self._worth + self._gap, self._floor(floor))
        rules = [*task.rules, *self._ruled_out]
        found: list[tuple[Outcome, Layout]] = []
        for number, layout in enumerate(self._layouts, start=1):
            if len(self._layouts) > _KEPT_LAYOUTS:
                self._progress(f"Placing the bulkheads ({number} of {len(self._layouts)})")
            offers = self._offers.with_ballast([*layout[0], *layout[1]])
            model = VoyageModel(task, offers, aboard, self._heeded, rules)
            if outcome := model.solve(to_beat, self._gap, _SPACE_NODES):
                found.append((outcome, layout))
                is_near_hope = rough and outcome.worth > rough.worth - _RUNNER_UP * task.cargo
                if is_near_hope and self._is_quick:
                    break
                # Runners-up are of use only where stability keeps the best far from its hope.
                step = self._gap if is_near_hope or self._is_quick else -_RUNNER_UP * task.cargo
                to_beat = max(to_beat, outcome.worth + step)
        found.sort(key=lambda each: -each[0].worth)
        # Trying every layout takes long, so once one has promise, only the best few are kept.
        if found and found[0][0].worth > -task.cargo:
            self._layouts = [layout for _, layout in found[:_KEPT_LAYOUTS]]
        return found[0][0] if found else None

    def _choose_tanks(self, spaces: Stow, aboard: Array) -> None:
        """Look for a better stow that has these spaces and bulkheads."""
        task = self._task
        gap = _TANK_GAP * task.trouble_price
        for _ in range(_TANK_ROUNDS):
            self._offers.sharpen(spaces)
            self._heed(task.excesses(aboard))
            outcome = self._ballasted(spaces, aboard, gap)
            if outcome is None:
                return
            found = refined(task, outcome.stow)
            if found.keeps_limits and found.worth > self._worth:
                self._best = found
            has_erred = not found.keeps_limits or abs(found.worth - outcome.worth) > self._gap
            moved = np.abs(found.aboard - aboard)[:, MASS].max() / self._passage.limits.scale
            if not (self._heed(found.excesses) or (has_erred and moved > _MOVED)):
                return
            aboard = found.aboard
            self._offers.sharpen(found.stow)

    def _ballasted(self, spaces: Stow, aboard: Array, gap: float) -> Outcome | None:
        """The tanks are chosen for one leg at a time, with the later legs in outline."""
        task = self._task
        chosen = spaces
        outcome = None
        for leg, loads in enumerate(task.ballast):
            offers = [replace(self._offers.of(load), is_taken=True) for load in chosen]
            offers += [self._offers.of(load) for load in loads]
            offers += [
                outline for outlines in self._offers.outlines[leg + 1 :] for outline in outlines
            ]
            rules = task.load_rules
            model = VoyageModel(task, offers, aboard, self._heeded, rules, is_local=True)
            outcome = model.solve(gap=gap, nodes=_TANK_NODES)
            if outcome is None:
                return None
            chosen = outcome.stow
        return outcome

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


def _spaces_of(task: Task, stow: Stow) -> Stow:
    """Its grain, with the bulkheads that bound that or have to stand somewhere."""
    needed = {slot for load in grain_of(stow) for slot in load.space.bulkheads}
    all_stand = bool(task.passage.ship.bulkheads.stowed)
    return {
        load: level
        for load, level in stow.items()
        if isinstance(load, GrainLoad)
        or (isinstance(load, BulkheadLoad) and (all_stand or load.slot.id in needed))
    }
