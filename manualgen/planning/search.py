"""The search for the best stow.

For no slack hold, then one, then more: coarse stows are tried with every option of ballast, and the most promising
of each pattern are climbed from by ever smaller moves. Nothing is random, so the same ship gives the same stow.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product

import numpy as np

from manualgen.numeric import Array, Indices, floats
from manualgen.planning.ballast import Ballast
from manualgen.planning.ballasting import lightest, with_added
from manualgen.planning.cargo import HoldChoices, StowagePlans, stow_totals, stows
from manualgen.planning.totals import HEELING, MASS, liquid_totals
from manualgen.planning.voyage import ENDS, Voyage

NEAR_ENOUGH = 0.003  # of the cargo: what may be given up for fewer slack holds, or for less ballast
_SEEDS = 6  # patterns of holds that are climbed from, for each number of slack holds and each way of ranking
_TRIES = 3  # stows for which other ballast is tried
_REACH = 0.06  # of the bound: how far below the best coarse stow others are still looked at
_LENIENT, _STRICT = 1.1, 300.0  # tonnes of cargo that a tonne of excess costs
_LADDER = floats(
    [-0.01, 0.0, 0.005, 0.015, 0.03]
)  # of the bound: changes of cargo with which other ballast is tried
_BATCH = 6000  # pairs of stow and ballast


@dataclass(frozen=True, eq=False)
class Candidate:
    masses: Array
    ballast: Ballast
    cargo: float
    excess: float

    @property
    def slack(self) -> int:
        return int((self.masses > 0).sum())


class Search:
    def __init__(
        self, voyage: Voyage, holds: Sequence[HoldChoices], mass: float | None = None
    ) -> None:
        """With a `mass`, exactly that is to be carried."""
        self.voyage, self.holds, self.mass, self.options = voyage, holds, mass, voyage.options
        self.capacity = sum(hold.capacity for hold in holds)
        self.deadweight = float(voyage.screen.deepest.max() - self.options.states[:, 0, MASS].min())
        self.bound = mass or min(self.capacity, self.deadweight)

    def best(self, quick: bool = False) -> Candidate | None:
        """The best stow that keeps every limit; else the one that comes nearest; None if the holds can take nothing.

        A `quick` look stops at one slack hold, and tries less ballast.
        """
        trials: list[Candidate] = []
        for slack in range(2 if quick else len(self.holds) + 1):
            heaviest = self.bound + _REACH * self.capacity
            if not len((coarse := stows(self.holds, slack, heaviest)).masses):
                continue
            for count in dict.fromkeys(
                [1, len(self.options.ballasts)]
            ):  # first with the least ballast alone
                floor = max((trial.cargo for trial in trials if not trial.excess), default=0.0)
                climbed = sorted(
                    map(self._climb, self._seeds(coarse, count, floor)), key=_merit, reverse=True
                )
                climbed += map(
                    self._improved,
                    _distinct(climbed, self.bound)[:_TRIES] if count > 1 and not quick else (),
                )
                trials += [
                    self._climb(trial, exact=True)
                    for trial in self._worth_finishing(climbed, floor)
                ]
                if any(
                    not trial.excess and trial.cargo >= (1 - NEAR_ENOUGH) * self.bound
                    for trial in trials
                ):
                    return self._chosen(trials)
        return self._chosen(trials) if trials else None

    def _chosen(self, trials: Sequence[Candidate]) -> Candidate:
        if not (sound := [trial for trial in trials if not trial.excess]):
            return min(trials, key=lambda trial: trial.excess)
        most = max(trial.cargo for trial in sound)
        near = [trial for trial in sound if trial.cargo >= (1 - NEAR_ENOUGH) * most]
        fewest = [
            replace(
                trial,
                ballast=lightest(self.voyage, trial.ballast, stow_totals(self.holds, trial.masses)),
            )
            for trial in near
            if trial.slack == min(other.slack for other in near)
        ]
        return min(
            fewest,
            key=lambda trial: (
                round(self.voyage.ballast_mass(trial.ballast)),
                -round(trial.cargo),
                self._moment(trial),
            ),
        )

    def _moment(self, trial: Candidate) -> float:
        return float(stow_totals(self.holds, trial.masses)[HEELING])

    def _score(self, cargo: Array, excess: Array, price: float) -> Array:
        return (cargo if self.mass is None else -np.abs(cargo - self.mass)) - price * excess

    def _seeds(self, coarse: StowagePlans, count: int, floor: float) -> list[Candidate]:
        """The best coarse stow of the best few patterns: among those that keep the limits, and those that nearly do."""
        ends, order = self.options.states[:count, ENDS], np.arange(len(coarse.masses))
        if self.mass is not None:
            order = np.flatnonzero(
                np.abs(coarse.totals[:, MASS] - self.mass) <= _REACH * self.capacity
            )
        found: list[tuple[Array, Array]] = []
        for rows in np.array_split(order, len(order) * count // _BATCH + 1):
            if not len(rows) or coarse.totals[rows[0], MASS] < floor - _REACH * self.bound:
                break
            excess = self.voyage.screen.excess(coarse.totals[rows, None, None] + ends)
            found.append((rows.astype(float), excess))
            if self.mass is None:
                floor = np.max(
                    coarse.totals[rows, MASS],
                    where=(excess.max(axis=2) == 0).any(axis=1),
                    initial=floor,
                )
        if not found:
            return []
        rows, excess = (
            np.concatenate([part for part, _ in found]).astype(np.intp),
            np.concatenate([part for _, part in found]),
        )
        seeds: dict[tuple[int, int, bool], Candidate] = {}
        rankings = [(excess.max(axis=2), _LENIENT, False), (excess.max(axis=2), _STRICT, False)]
        if count > 1 or len(self.options.ballasts) == 1:
            rankings.append((excess[:, :, :2].max(axis=2) + 0.02 * excess[:, :, 2], 2.0, True))
        for worst, price, on_passage in rankings:
            option = worst.argmin(axis=1)
            least = worst[np.arange(len(rows)), option]
            ranked = np.argsort(
                -self._score(coarse.totals[rows, MASS], least, price), kind="stable"
            )
            for index in ranked[self._unlike(coarse.masses[rows[ranked]])]:
                masses, ballast = coarse.masses[rows[index]], self.options.ballasts[option[index]]
                if on_passage and excess[index, option[index], 2] > excess[index, option[index], 0]:
                    ballast = with_added(self.voyage, ballast, coarse.totals[rows[index]])
                trial = Candidate(
                    masses, ballast, float(coarse.totals[rows[index], MASS]), float(least[index])
                )
                seeds.setdefault((int(index), int(option[index]), bool(ballast.added)), trial)
        return list(seeds.values())

    def _unlike(self, masses: Array) -> Indices:
        """The first few stows that differ in which holds are slack, and the first few that differ in how slack."""
        fifths = np.where(
            masses > 0, np.ceil(5 * masses / [hold.capacity or 1.0 for hold in self.holds]), masses
        )
        firsts = (
            np.unique(pattern, axis=0, return_index=True)[1]
            for pattern in (np.sign(masses), fifths)
        )
        return np.union1d(*(np.sort(first)[:_SEEDS] for first in firsts))

    def _improved(self, trial: Candidate) -> Candidate:
        """For as long as it pays, climb again with the nearby ballasts that bear most cargo, more or less than now."""
        for _ in range(8 if trial.slack else 0):
            if not trial.excess and trial.cargo >= self.bound * (1 - NEAR_ENOUGH / 10):
                break
            moves = (_LADDER[:, None, None] * np.eye(trial.slack)).reshape(
                -1, trial.slack
            ) * self.bound
            masses, near = self._moved(trial.masses, moves), self.voyage.nearby(trial.ballast, ENDS)
            cargo = stow_totals(self.holds, masses)
            ballasts, ends = (
                self.options.ballasts + near.ballasts,
                np.concatenate([self.options.states[:, ENDS], near.states]),
            )
            excess = floats([self.voyage.screen.excess(row + ends).max(axis=1) for row in cargo])
            scores = self._score(cargo[:, MASS, None], excess, _LENIENT)
            unlike: dict[object, Candidate] = {}
            for index in np.argsort(-scores.max(axis=0), kind="stable")[:60]:
                ballast = ballasts[index]
                start = replace(trial, masses=masses[scores[:, index].argmax()], ballast=ballast)
                unlike.setdefault((frozenset(ballast.full), ballast.slack, ballast.leveller), start)
            other = max(map(self._climb, list(unlike.values())[:_SEEDS]), key=_merit)
            if _merit(other) <= _merit(trial) + 1e-4 * self.bound:
                break
            trial = other
        return trial

    def _worth_finishing(self, trials: Sequence[Candidate], floor: float) -> list[Candidate]:
        ranked = _distinct(sorted(trials, key=_merit, reverse=True), self.bound)
        most = max([floor, *(trial.cargo for trial in ranked[:1] if not trial.excess)])
        return [trial for trial in ranked if trial.cargo >= most * (1 - 2 * NEAR_ENOUGH)][:_SEEDS]

    def with_more(self, masses: Array) -> Array:
        """The stow with 1% more cargo, in the hold that has most room for it."""
        room = [
            0.0 if mass < 0 else hold.capacity - mass
            for hold, mass in zip(self.holds, masses, strict=True)
        ]
        more, index = masses.copy(), int(np.argmax(room))
        more[index] += 0.01 * self.bound * (masses[index] >= 0)
        return more

    def _moved(self, masses: Array, moves: Array) -> Array:
        """The stow after each move of its slack holds, within their ranges, in whole tenths of a tonne."""
        slack, moved = np.flatnonzero(masses > 0).tolist(), np.tile(masses, (len(moves), 1))
        least, most = (
            floats([(self.holds[index].least, self.holds[index].most) for index in slack])
            .reshape(-1, 2)
            .T
        )
        moved[:, slack] = np.round(np.clip(masses[slack] + moves, least, most), 1)
        for position, index in enumerate(
            slack if self.mass is not None else ()
        ):  # make up the given mass
            lacking = ((self.mass or 0.0) - stow_totals(self.holds, moved)[:, MASS]) / (
                len(slack) - position
            )
            moved[:, index] = np.round(
                np.clip(moved[:, index] + lacking, least[position], most[position]), 1
            )
        return moved

    def _climb(self, start: Candidate, exact: bool = False) -> Candidate:
        """Move the masses in the slack holds, and the share in a slack ballast group, to the best nearby."""
        trial, free = start, start.slack + bool(start.ballast.slack)
        step, moves = self.capacity / len(self.holds) / (400 if exact else 40), _moves(free)
        full = float(liquid_totals(start.ballast.slack, 1.0)[MASS]) or 1.0
        states, score = self.voyage.states(start.ballast), -np.inf
        for _ in range(40):
            masses = self._moved(trial.masses, step * moves[:, : start.slack])
            shares = np.round(
                np.clip(
                    trial.ballast.share + step * moves[:, start.slack :].sum(axis=1) / full,
                    0.01,
                    0.97,
                ),
                3,
            )
            if start.ballast.slack:
                distinct, inverse = np.unique(shares, return_inverse=True)
                states = self.voyage.states(trial.ballast, distinct)[inverse]
            cargo = stow_totals(self.holds, masses)
            excess = self.voyage.excess_by_stage(states + cargo[:, None, None], exact).min(axis=-1)
            if self.mass is not None:
                excess = excess + np.maximum(np.abs(cargo[:, MASS] - self.mass) - 0.06, 0)
            # Among stows that carry as much, a smaller heeling moment is better.
            scores = (
                self._score(cargo[:, MASS], excess, _STRICT)
                - (excess > 0) * self.bound
                - 1e-5 * cargo[:, HEELING]
            )
            best = int(np.argmax(scores))
            gain, score = scores[best] - score, max(score, scores[best])
            ballast = (
                replace(trial.ballast, share=float(shares[best]))
                if start.ballast.slack
                else trial.ballast
            )
            trial = Candidate(masses[best], ballast, float(cargo[best, MASS]), float(excess[best]))
            if gain < 0.3 * step or np.abs(moves[best]).max(initial=0) < 3:
                step /= 3
            if not free or step < self.bound * (5e-6 if exact else 2e-4):
                break
        return trial


def _merit(trial: Candidate) -> float:
    return trial.cargo - _STRICT * trial.excess


def _distinct(trials: Sequence[Candidate], scale: float) -> list[Candidate]:
    """The first of those with the same tanks and about the same stow."""
    found: dict[object, Candidate] = {}
    for trial in trials:
        found.setdefault(
            (np.round(trial.masses / scale, 3).tobytes(), trial.ballast.full, trial.ballast.added),
            trial,
        )
    return list(found.values())


@cache
def _moves(count: int) -> Array:
    """No move first; then up to three steps in any two directions, and one step in each of several."""
    moves = {(0,) * count, *(product((-1, 0, 1), repeat=count) if count <= 4 else ())}
    for chosen in combinations(range(count), min(count, 2)):
        for steps in product(range(-3, 4) if count <= 3 else (-3, -1, 0, 1, 3), repeat=len(chosen)):
            moves.add(
                tuple(dict(zip(chosen, steps, strict=True)).get(index, 0) for index in range(count))
            )
    return floats(sorted(moves, key=lambda move: (sum(map(abs, move)), move))).reshape(
        len(moves), count
    )
