"""The search for the best stow.

For no slack hold, then one, then more: coarse stows are tried with every option of ballast, and the
most promising of each pattern are the seeds from which the search climbs by ever smaller moves.
Nothing is random, so the same ship gives the same stow.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product

import numpy as np

from manualgen.numeric import Array, Indices, floats
from manualgen.planning.ballast import Ballast
from manualgen.planning.ballasting import lightest, with_added
from manualgen.planning.cargo import FILLED, HoldChoices, StowagePlans, stow_totals, stows
from manualgen.planning.totals import HEELING, MASS, liquid_totals
from manualgen.planning.voyage import KEY_STAGES, Voyage

NEAR_ENOUGH = 0.003  # of the cargo: what may be given up for fewer slack holds, or for less ballast
# How many patterns of holds are climbed from, for each number of slack holds and way of ranking
_SEEDS = 6
_TRIES = 3  # stows for which other ballast is tried
_REACH = 0.06  # of the bound: how far below the best coarse stow others are still looked at
# The tonnes of cargo that a tonne of excess costs
_LENIENT = 1.1
_STRICT = 300.0
# The changes of cargo with which other ballast is tried, as shares of the bound
_CARGO_CHANGES = floats([-0.01, 0.0, 0.005, 0.015, 0.03])
_BATCH = 6000  # pairs of stow and ballast


@dataclass(frozen=True, eq=False)
class Candidate:
    """A stow with its ballast. It keeps every limit if its excess is zero."""

    masses: Array  # (holds,)
    ballast: Ballast
    cargo: float
    excess: float

    @property
    def slack(self) -> int:
        """The number of slack holds."""
        return int((self.masses > 0).sum())


def carried(candidate: Candidate | None) -> float:
    """The mass of cargo, which counts for nothing if a limit is broken."""
    return candidate.cargo if candidate and not candidate.excess else 0.0


class Search:
    """The search in one layout of the holds. `bound` is the most cargo that can be hoped for."""

    def __init__(
        self, voyage: Voyage, holds: Sequence[HoldChoices], mass: float | None = None
    ) -> None:
        """With a `mass`, exactly that is to be carried."""
        self.voyage = voyage
        self.holds = holds
        self.mass = mass
        self.options = voyage.options
        self.capacity = sum(hold.capacity for hold in holds)
        lightest_departure = self.options.states[:, 0, MASS].min()
        self.deadweight = float(voyage.limits.deepest.max() - lightest_departure)
        self.bound = mass or min(self.capacity, self.deadweight)

    def best(self, quick: bool = False) -> Candidate | None:
        """The best stow that keeps every limit, or else the one that comes nearest.

        It is None if the holds can take nothing. A `quick` look stops at one slack hold, and tries
        less ballast.
        """
        finished: list[Candidate] = []
        heaviest = self.bound + _REACH * self.capacity
        enough = (1 - NEAR_ENOUGH) * self.bound
        most_slack = 1 if quick else len(self.holds)
        for slack in range(most_slack + 1):
            coarse = stows(self.holds, slack, heaviest)
            if not len(coarse.masses):
                continue
            # The least ballast is tried alone first, and then every option.
            for option_count in dict.fromkeys([1, len(self.options.ballasts)]):
                to_beat = max((done.cargo for done in finished if not done.excess), default=0.0)
                climbed = [self._climb(seed) for seed in self._seeds(coarse, option_count, to_beat)]
                climbed.sort(key=_merit, reverse=True)
                if option_count > 1 and not quick:
                    leaders = _distinct(climbed, self.bound)[:_TRIES]
                    climbed += [self._with_other_ballast(leader) for leader in leaders]
                for candidate in self._worth_finishing(climbed, to_beat):
                    finished.append(self._climb(candidate, exact=True))
                if any(not done.excess and done.cargo >= enough for done in finished):
                    return self._chosen(finished)
        return self._chosen(finished) if finished else None

    def _chosen(self, candidates: Sequence[Candidate]) -> Candidate:
        """Of those that carry about the most, the one with fewest slack holds and least ballast."""
        feasible = [candidate for candidate in candidates if not candidate.excess]
        if not feasible:
            return min(candidates, key=lambda candidate: candidate.excess)
        enough = (1 - NEAR_ENOUGH) * max(candidate.cargo for candidate in feasible)
        near_most = [candidate for candidate in feasible if candidate.cargo >= enough]
        fewest_slack = min(candidate.slack for candidate in near_most)
        finalists = []
        for candidate in near_most:
            if candidate.slack == fewest_slack:
                cargo = stow_totals(self.holds, candidate.masses)
                ballast = lightest(self.voyage, candidate.ballast, cargo)
                finalists.append(replace(candidate, ballast=ballast))
        return min(finalists, key=self._preference)

    def _preference(self, candidate: Candidate) -> tuple[int, int, float]:
        """Less ballast comes first, then more cargo, and then a smaller heeling moment."""
        ballast_mass = self.voyage.ballast_mass(candidate.ballast)
        heeling_moment = float(stow_totals(self.holds, candidate.masses)[HEELING])
        return round(ballast_mass), -round(candidate.cargo), heeling_moment

    def _score(self, cargo: Array, excess: Array, price: float) -> Array:
        """The cargo, or its nearness to the given mass, less the price of the excess."""
        worth = cargo if self.mass is None else -np.abs(cargo - self.mass)
        return worth - price * excess

    def _coarse_excesses(
        self, coarse: StowagePlans, option_count: int, to_beat: float
    ) -> tuple[Indices, Array] | None:
        """The rows of the coarse stows that are heavy enough to matter, and their excesses.

        The excesses have the shape (rows, ballast options, key stages). None if there is no row.
        """
        without_cargo = self.options.states[:option_count, KEY_STAGES]
        cargo = coarse.totals[:, MASS]
        order = np.arange(len(cargo))
        if self.mass is not None:
            order = np.flatnonzero(np.abs(cargo - self.mass) <= _REACH * self.capacity)
        batches = []
        excesses = []
        for rows in np.array_split(order, len(order) * option_count // _BATCH + 1):
            # The stows come heaviest first, so none after this one can do better.
            if not len(rows) or cargo[rows[0]] < to_beat - _REACH * self.bound:
                break
            excess = self.voyage.limits.excess(coarse.totals[rows, None, None] + without_cargo)
            batches.append(rows)
            excesses.append(excess)
            if self.mass is None:
                is_feasible = (excess.max(axis=2) == 0).any(axis=1)
                to_beat = np.max(cargo[rows], where=is_feasible, initial=to_beat)
        if not batches:
            return None
        return np.concatenate(batches), np.concatenate(excesses)

    def _seeds(self, coarse: StowagePlans, option_count: int, to_beat: float) -> list[Candidate]:
        """The best coarse stow of the best few patterns.

        They are chosen among those that keep the limits, and among those that nearly do.
        """
        tried = self._coarse_excesses(coarse, option_count, to_beat)
        if tried is None:
            return []
        rows, excess = tried
        masses = coarse.masses[rows]
        cargo = coarse.totals[rows]
        on_departure = excess[:, :, 0]
        on_arrival = excess[:, :, 2]

        # A ranking is an excess (rows, options), its price, and whether ballast may be added.
        worst = excess.max(axis=2)
        rankings = [(worst, _LENIENT, False), (worst, _STRICT, False)]
        if option_count > 1 or len(self.options.ballasts) == 1:
            # An excess on arrival counts for little, because ballast taken on passage may mend it.
            rankings.append((excess[:, :, :2].max(axis=2) + 0.02 * on_arrival, 2.0, True))

        seeds: dict[tuple[int, int, bool], Candidate] = {}
        for ranked_excess, price, may_add_ballast in rankings:
            best_option = ranked_excess.argmin(axis=1)
            least_excess = ranked_excess[np.arange(len(rows)), best_option]
            ranked = np.argsort(-self._score(cargo[:, MASS], least_excess, price), kind="stable")
            for index in ranked[self._first_of_patterns(masses[ranked])]:
                option = best_option[index]
                ballast = self.options.ballasts[option]
                if may_add_ballast and on_arrival[index, option] > on_departure[index, option]:
                    ballast = with_added(self.voyage, ballast, cargo[index])
                seed = Candidate(
                    masses[index], ballast, float(cargo[index, MASS]), float(least_excess[index])
                )
                seeds.setdefault((int(index), int(option), bool(ballast.added)), seed)
        return list(seeds.values())

    def _first_of_patterns(self, masses: Array) -> Indices:
        """Of stows (stows, holds), the first few that differ in which holds are slack.

        With them come the first few that differ in how slack, to a fifth of each hold.
        """
        capacities = [hold.capacity or 1.0 for hold in self.holds]
        fifths = np.where(masses > 0, np.ceil(5 * masses / capacities), masses)
        _, by_state = np.unique(np.sign(masses), axis=0, return_index=True)
        _, by_level = np.unique(fifths, axis=0, return_index=True)
        return np.union1d(np.sort(by_state)[:_SEEDS], np.sort(by_level)[:_SEEDS])

    def _with_other_ballast(self, candidate: Candidate) -> Candidate:
        """For as long as it pays, climb again with the nearby ballasts that bear most cargo."""
        if not candidate.slack:
            return candidate
        for _ in range(8):
            if not candidate.excess and candidate.cargo >= self.bound * (1 - NEAR_ENOUGH / 10):
                break
            climbed = [self._climb(start) for start in self._starts_with_other_ballast(candidate)]
            best = max(climbed, key=_merit)
            if _merit(best) <= _merit(candidate) + 1e-4 * self.bound:
                break
            candidate = best
        return candidate

    def _starts_with_other_ballast(self, candidate: Candidate) -> list[Candidate]:
        """The few ballasts that bear most cargo, more or less than now, each with its best stow."""
        # Each move changes one slack hold.
        moves = _CARGO_CHANGES[:, None, None] * np.eye(candidate.slack)
        masses = self._moved(candidate.masses, moves.reshape(-1, candidate.slack) * self.bound)
        cargo = stow_totals(self.holds, masses)
        nearby = self.voyage.nearby(candidate.ballast, KEY_STAGES)
        ballasts = self.options.ballasts + nearby.ballasts
        states = np.concatenate([self.options.states[:, KEY_STAGES], nearby.states])
        excess = floats([self.voyage.limits.excess(row + states).max(axis=1) for row in cargo])
        scores = self._score(cargo[:, MASS, None], excess, _LENIENT)  # (stows, ballasts)

        # Ballasts that differ only in the share of the slack group count as one.
        starts: dict[object, Candidate] = {}
        for index in np.argsort(-scores.max(axis=0), kind="stable")[:60]:
            ballast = ballasts[index]
            start = replace(candidate, masses=masses[scores[:, index].argmax()], ballast=ballast)
            tanks = frozenset(ballast.full), ballast.slack, ballast.heeling_tanks
            starts.setdefault(tanks, start)
        return list(starts.values())[:_SEEDS]

    def _worth_finishing(self, candidates: Sequence[Candidate], to_beat: float) -> list[Candidate]:
        """The best few that come near the most cargo so far, and so deserve an exact climb."""
        ranked = _distinct(sorted(candidates, key=_merit, reverse=True), self.bound)
        if ranked and not ranked[0].excess:
            to_beat = max(to_beat, ranked[0].cargo)
        enough = to_beat * (1 - 2 * NEAR_ENOUGH)
        return [candidate for candidate in ranked if candidate.cargo >= enough][:_SEEDS]

    def with_more(self, masses: Array) -> Array:
        """The stow with 1% more cargo, in the hold that has most room for it."""
        room = [
            0.0 if mass == FILLED else hold.capacity - mass
            for hold, mass in zip(self.holds, masses, strict=True)
        ]
        roomiest = int(np.argmax(room))
        more = masses.copy()
        if masses[roomiest] != FILLED:
            more[roomiest] += 0.01 * self.bound
        return more

    def _moved(self, masses: Array, moves: Array) -> Array:
        """The stow after each move (moves, slack holds); shape (moves, holds).

        The slack holds stay within their ranges, in whole tenths of a tonne.
        """
        slack = np.flatnonzero(masses > 0).tolist()
        least = floats([self.holds[index].least for index in slack])
        most = floats([self.holds[index].most for index in slack])
        moved = np.tile(masses, (len(moves), 1))
        moved[:, slack] = np.round(np.clip(masses[slack] + moves, least, most), 1)
        if self.mass is not None:
            # The given mass is made up. Each slack hold in turn takes its share of what is lacking.
            for position, index in enumerate(slack):
                lacking = self.mass - stow_totals(self.holds, moved)[:, MASS]
                wanted = moved[:, index] + lacking / (len(slack) - position)
                moved[:, index] = np.round(np.clip(wanted, least[position], most[position]), 1)
        return moved

    def _climb(self, start: Candidate, exact: bool = False) -> Candidate:
        """Move to the best nearby masses in the slack holds, and share in a slack ballast group."""
        has_slack_ballast = bool(start.ballast.slack)
        variable_count = start.slack + has_slack_ballast
        moves = _moves(variable_count)
        hold_moves = moves[:, : start.slack]
        ballast_moves = moves[:, start.slack :].sum(axis=1)  # zeros if no group is slack
        group_capacity = float(liquid_totals(start.ballast.slack, 1.0)[MASS]) or 1.0
        step = self.capacity / len(self.holds) / (400 if exact else 40)  # t
        least_step = self.bound * (5e-6 if exact else 2e-4)

        candidate = start
        states = self.voyage.states(start.ballast)
        score = -np.inf
        for _ in range(40):
            ballast = candidate.ballast
            masses = self._moved(candidate.masses, step * hold_moves)
            shares = ballast.share + step * ballast_moves / group_capacity
            shares = np.round(np.clip(shares, 0.01, 0.97), 3)
            if has_slack_ballast:
                distinct, inverse = np.unique(shares, return_inverse=True)
                states = self.voyage.states(ballast, distinct)[inverse]
            cargo = stow_totals(self.holds, masses)
            excess = self.voyage.excess_by_stage(states + cargo[:, None, None], exact).min(axis=-1)
            if self.mass is not None:
                # Missing the given mass by more than its rounding counts as an excess too.
                excess = excess + np.maximum(np.abs(cargo[:, MASS] - self.mass) - 0.06, 0)

            # Any stow that keeps the limits is better than one that breaks them.
            scores = self._score(cargo[:, MASS], excess, _STRICT) - (excess > 0) * self.bound
            # Among stows that carry as much, a smaller heeling moment is better.
            scores = scores - 1e-5 * cargo[:, HEELING]
            best = int(np.argmax(scores))
            gain = scores[best] - score
            score = max(score, scores[best])
            if has_slack_ballast:
                ballast = replace(ballast, share=float(shares[best]))
            candidate = Candidate(
                masses[best], ballast, float(cargo[best, MASS]), float(excess[best])
            )

            # The step is kept only while the longest moves still pay.
            if gain < 0.3 * step or np.abs(moves[best]).max(initial=0) < 3:
                step /= 3
            if not variable_count or step < least_step:
                break
        return candidate


def _merit(candidate: Candidate) -> float:
    return candidate.cargo - _STRICT * candidate.excess


def _distinct(candidates: Sequence[Candidate], scale: float) -> list[Candidate]:
    """The first of those with the same tanks and about the same stow."""
    firsts: dict[object, Candidate] = {}
    for candidate in candidates:
        stow = np.round(candidate.masses / scale, 3).tobytes()
        firsts.setdefault((stow, candidate.ballast.full, candidate.ballast.added), candidate)
    return list(firsts.values())


@cache
def _moves(count: int) -> Array:
    """The moves of so many variables, in steps; shape (moves, count).

    No move comes first; then up to three steps in any two directions, and one step in each of
    several.
    """
    moves = {(0,) * count}
    if count <= 4:
        moves.update(product((-1, 0, 1), repeat=count))
    lengths = range(-3, 4) if count <= 3 else (-3, -1, 0, 1, 3)
    for directions in combinations(range(count), min(count, 2)):
        for steps in product(lengths, repeat=len(directions)):
            move = [0] * count
            for direction, length in zip(directions, steps, strict=True):
                move[direction] = length
            moves.add(tuple(move))
    shortest_first = sorted(moves, key=lambda move: (sum(map(abs, move)), move))
    return floats(shortest_first).reshape(len(moves), count)
