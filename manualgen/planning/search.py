"""The search for the best stow.

The limits are straight enough only within a band of displacements, so each band that could hold a
better stow is searched. There the model first chooses how to load the spaces, and then the ballast
for that stow, which is refined. If it turns out to be worth more or less than the model said, the
model is made exact at that stow and solved again, with that choice ruled out.
"""

import math
from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array
from manualgen.planning.limits import STABILITY
from manualgen.planning.model import Choice, Model
from manualgen.planning.options import Options
from manualgen.planning.refining import Candidate, refined
from manualgen.planning.task import BALLAST_PRICE, Task
from manualgen.planning.totals import MASS
from manualgen.planning.voyage import Stow

_BAND = 1.12  # the greatest displacement of a band, over its least
# The work is limited by counts alone, so that a ship has the same stow on every machine.
_BALLAST_ROUNDS = 4  # how often the ballast is chosen for the same spaces, at most
_BALLAST_NODES = 200  # of branch and bound, each time
_SPACE_NODES = 2500
_SPACE_WORK = 90  # how often the spaces are chosen in a band, times their number
_SPACE_ROUNDS = (2, 12)  # the minimum and the maximum of that
_PROMISE = 0.025  # of the cargo
_GAP = 0.6  # of the price of a slack hold; a stow that is better by less is not looked for
_BALLAST_GAP = 0.001  # of the displacement; the same, of a saving of ballast
# At first the limits of stability are eased by this share of the displacement, about 5 mm of KG, so
# that the model's own error hides no stow.
_EASED = 0.0015

Band = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Found:
    """The best stow, and the worth that no stow exceeds in the models that were solved."""

    best: Candidate | None
    bound: float


def search(task: Task, least_cargo: float = 0.0, quick: bool = False) -> Found:
    """A `quick` search tries few choices of spaces, and adds no ballast on passage."""
    return _Search(task, least_cargo, quick).run()


class _Search:
    def __init__(self, task: Task, least_cargo: float, quick: bool) -> None:
        self._task = task
        self._to_beat = least_cargo or -math.inf
        self._adds_ballast = task.can_add_ballast and not quick
        self._rounds = int(np.clip(_SPACE_WORK // max(len(task.holds), 1), *_SPACE_ROUNDS))
        if quick:
            self._rounds = _SPACE_ROUNDS[0]
        self._limits = task.voyage.limits
        self._heeded = self._limits.usual
        self._outline = Options(task, "outline")
        self._steady = Options(task, "steady")
        self._on_passage = Options(task, "on_passage")
        self._best: Candidate | None = None
        self._bound = -math.inf
        self._ballast_gap = BALLAST_PRICE * _BALLAST_GAP * self._limits.scale
        self._gap = _GAP * task.trouble_price if task.holds else 10 * self._ballast_gap

    @property
    def _worth(self) -> float:
        return self._best.worth if self._best else self._to_beat

    def run(self) -> Found:
        task = self._task
        voyage = task.voyage
        for lightest, heaviest in self._bands():
            hope = self._hope(lightest, heaviest)
            if hope > self._worth + self._gap:
                band = max(lightest, voyage.lightest + self._worth), heaviest
                hope = min(hope, self._choose_spaces(band))
            self._bound = max(self._bound, hope)
        return Found(self._best, max(self._bound, self._worth))

    def _bands(self) -> list[Band]:
        """That of the most cargo, then those with more ballast, then those with less cargo.

        A ship in ballast begins with the band of the draught that is wished for.
        """
        task = self._task
        voyage = task.voyage
        top = voyage.lightest + task.deadweight
        bottom = max(voyage.hull.low, voyage.lightest + (task.mass or 0.0) - 1.0)
        if top <= bottom:
            return []
        first = min(top, max((voyage.lightest + task.most) * _BAND**0.8, bottom * _BAND))
        above = math.ceil(math.log(top / first, _BAND))
        below = math.ceil(math.log(first / bottom, _BAND))
        bands = [
            (max(first * _BAND ** (power - 1), bottom), min(first * _BAND**power, top))
            for power in (*range(above + 1), *range(-1, -below, -1))
        ]
        if task.terms.immersion.draught:
            wished = voyage.hull.displacements(task.terms.immersion.draught).mean()
            bands.sort(key=lambda band: abs(sum(band) / 2 - wished))
        return bands

    def _hope(self, lightest: float, heaviest: float) -> float:
        """The most that a stow in this band could be worth."""
        task = self._task
        cargo = min(task.most, heaviest - task.voyage.lightest)
        return cargo - BALLAST_PRICE * max(lightest - task.voyage.lightest - cargo, 0.0)

    def _choose_spaces(self, band: Band) -> float:
        """Look for a better stow in one band, and give the bound there."""
        task = self._task
        options = self._outline
        likely = task.voyage.lightest + task.most
        near = options.likely_states(likely if band[0] <= likely <= band[1] else sum(band) / 2)
        stability = self._limits.of(*STABILITY)
        eased = np.where(stability, _EASED * self._limits.scale, 0.0)
        rules = list(options.rules())
        gap = self._gap
        bounds = []
        put_off = []
        for _ in range(self._rounds):
            stages = options.stages(band, near)
            spaces = options.for_spaces()
            model = Model(stages, spaces, rules, self._limits, task.terms, self._heeded, eased)
            choice = model.solve(self._worth + gap, gap, _SPACE_NODES)
            if choice.levels is None:
                break
            chosen = options.stow(choice.levels)
            near = choice.states
            self._heed(self._limits.excesses(near, task.voyage.water, task.terms))
            # Spaces that fall far short of their promise are put off: others may do better.
            least = choice.worth - _PROMISE * max(task.most, task.deadweight)
            found = self._choose_ballast(chosen, choice, least)
            if self._worth < least:
                put_off.append((least, chosen, choice))
            else:
                bounds.append(found)
            if abs(self._worth - choice.worth) <= gap or self._worth >= self._hope(*band) - gap:
                break
            options.sharpen(chosen)
            rules.append(options.other_spaces(chosen))
            eased = np.zeros_like(eased)
        bounds.append(choice.bound)
        for least, chosen, choice in put_off:
            is_beaten = self._worth >= least
            bounds.append(least if is_beaten else self._choose_ballast(chosen, choice, -math.inf))
        return max(bounds)

    def _choose_ballast(self, stow: Stow, choice: Choice, least: float) -> float:
        """Look for a better stow with the spaces of this one, and give the bound on those.

        `choice` is what the outline made of it. A stow worth less than `least` is passed over.
        """
        bound = self._choose_tanks(self._steady, stow, choice.states, least)
        hope = choice.worth - self._task.trouble_price
        if self._adds_ballast and self._worth + self._gap < hope:
            bound = max(bound, self._choose_tanks(self._on_passage, stow, choice.states, least))
        return min(bound, choice.bound)

    def _choose_tanks(self, options: Options, stow: Stow, outlined: Array, least: float) -> float:
        """The same, with one kind of ballasting."""
        task = self._task
        near = options.from_outline(outlined)
        band = (near[0, MASS] / _BAND, near[0, MASS] * _BAND)
        gap = self._ballast_gap
        if stow.slack_holds and task.mass is None:
            gap = 0.3 * task.trouble_price
        options.sharpen(stow)
        rules = list(options.rules())
        for _ in range(_BALLAST_ROUNDS):
            choices, kept = options.for_ballast(stow)
            stages = options.stages(band, near)
            model = Model(
                stages, choices, rules + kept, self._limits, task.terms, self._heeded, is_local=True
            )
            choice = model.solve(max(self._worth + gap, least), gap, _BALLAST_NODES)
            if choice.levels is None:
                break
            chosen = options.stow(choice.levels)
            candidate = refined(task, chosen)
            if candidate.keeps_limits and candidate.worth > self._worth:
                self._best = candidate
            if abs(self._worth - choice.worth) <= 2 * gap:
                break
            self._heed(task.excesses(chosen))
            self._heed(candidate.excesses)
            # A stow that cannot be refined shows best where the model erred.
            near = options.states_of(candidate.stow if candidate.keeps_limits else chosen)
            for each in (options, self._outline):
                each.sharpen(candidate.stow)
            rules.append(options.other_ballast(chosen))
        return choice.bound

    def _heed(self, excesses: Array) -> None:
        """Put the limits that some states break or only just keep into the model."""
        self._heeded = self._heeded | self._limits.near(excesses)
