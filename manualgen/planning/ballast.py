"""The ways to ballast a ship and keep her upright."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from manualgen.numeric import Array, Indices, floats
from manualgen.planning.totals import (
    FREE_SURFACE,
    LONGITUDINAL,
    MASS,
    TRANSVERSE,
    VERTICAL,
    best_in_bins,
    liquid_totals,
)
from manualgen.ship.model import Tank

Group = tuple[
    Tank, ...
]  # filled together: a tank on its own, or one with its like on the other side
_PARTIAL_SHARES = (0.15, 0.3, 0.45, 0.6, 0.8)
_MASS_BINS, _LCG_BINS = 30, 10


def grouped(tanks: Sequence[Tank]) -> list[Group]:
    full = {tank.id: liquid_totals([tank], 1.0) for tank in tanks}
    pairs = []
    for one, other in combinations(tanks, 2):
        first, second = (
            floats([row[MASS], *row[1:4] / row[MASS]]) for row in (full[one.id], full[other.id])
        )
        unlike = np.abs(first - second * (1, 1, -1, 1)) / (
            first[0],
            *[max(abs(first[2]), 1e-9)] * 3,
        )
        if first[2] * second[2] < 0 and unlike.max() < 0.25:
            pairs.append((float(unlike.sum()), one, other))
    groups: dict[str, Group] = {}
    for _, one, other in sorted(pairs, key=lambda pair: pair[0]):
        if one.id not in groups and other.id not in groups:
            groups[one.id] = groups[other.id] = one, other
    return list(dict.fromkeys(groups.get(tank.id, (tank,)) for tank in tanks))


@dataclass(frozen=True, eq=False)
class HeelingTanks:
    """Tanks that are set aside to bring the ship upright. Those on the high side are filled one after another."""

    groups: tuple[Group, ...]
    tolerance: float  # t·m; a transverse moment that leaves her upright

    @cached_property
    def _steps(self) -> dict[int, tuple[list[Tank], Array, Array]]:
        """For each side its tanks, and the moment that they give as the number of filled tanks rises."""
        steps = {}
        for side in (1, -1):
            tanks = [t for group in self.groups for t in group if side * t.table["tcg"][-1] > 0]
            counts = np.linspace(0, len(tanks), 40 * len(tanks) + 1)
            steps[side] = (
                tanks,
                counts,
                np.maximum.accumulate(side * self._filled(tanks, counts)[:, TRANSVERSE]),
            )
        return steps

    @staticmethod
    def _filled(tanks: Sequence[Tank], counts: Array) -> Array:
        parts = (
            liquid_totals([tank], np.clip(counts - index, 0, 1)) for index, tank in enumerate(tanks)
        )
        return sum(parts, np.zeros((*counts.shape, 6)))

    def _counts(self, moment: Array) -> Iterator[tuple[list[Tank], Array]]:
        for side, (tanks, counts, moments) in self._steps.items():
            needed = np.where(np.abs(moment) > self.tolerance, -side * moment, 0.0)
            yield (
                tanks,
                np.floor(np.interp(needed, moments, counts) * 1000 + 0.5) / 1000,
            )  # whole tenths of a per cent

    def levelled(self, states: Array) -> Array:
        """The states with the ballast that cancels their transverse moment, as far as these tanks can."""
        counts = self._counts(states[..., TRANSVERSE]) if self.groups else ()
        return sum((self._filled(tanks, count) for tanks, count in counts), states)

    def shares(self, state: Array) -> dict[str, float]:
        counts = self._counts(state[TRANSVERSE])
        return {
            tank.id: min(float(count) - i, 1.0)
            for tanks, count in counts
            for i, tank in enumerate(tanks)
            if count > i
        }


@dataclass(frozen=True, eq=False)
class Ballast:
    """Full groups and at most one slack one from departure on, and what is added to them on passage."""

    leveller: HeelingTanks
    full: tuple[Group, ...] = ()
    slack: Group = ()
    share: float = 0.0  # of the slack group
    added: tuple[tuple[Group, float], ...] = ()  # in the order of filling, each with its share


@dataclass(frozen=True, eq=False)
class BallastOptions:
    """Ballast that stays the same throughout, lightest first, and the ship with it at each stage, without cargo."""

    ballasts: list[Ballast]
    states: Array  # (ballasts, stages, 6)


def options(
    groups: Sequence[Group], base: Array, choices: Sequence[HeelingTanks]
) -> BallastOptions:
    """Of options with about the same mass and LCG, the lowest. `base` is the ship without ballast, by stage."""
    ballasts, states, tolerance = [], [], choices[0].tolerance
    for leveller in choices:
        free = [group for group in groups if group not in leveller.groups]
        shares, sums = _fillings(free)
        states.append(leveller.levelled(base + sums[:, None]))
        for row in shares.tolist():
            full = tuple(group for group, share in zip(free, row, strict=True) if share == 1)
            slack = [
                (group, share) for group, share in zip(free, row, strict=True) if 0 < share < 1
            ]
            ballasts.append(Ballast(leveller, full, *(slack[0] if slack else ((), 0.0))))
    found = np.concatenate(states)
    listing = np.abs(found[..., TRANSVERSE]).max(axis=1)
    kept = np.flatnonzero(
        listing <= max(1.5 * tolerance, listing.min() + tolerance)
    )  # as upright as she can be
    if len(kept) > 400:
        kept = kept[_lowest(found[kept, -1] - base[-1])]
    kept = kept[
        np.argsort(found[kept][..., MASS].max(axis=1) + found[kept, -1, MASS], kind="stable")
    ]
    return BallastOptions([ballasts[index] for index in kept], found[kept])


def neighbours(ballast: Ballast, leveller: HeelingTanks, groups: Sequence[Group]) -> list[Ballast]:
    """With up to two full groups emptied, and one filled or slack; fewer changes if the leveller changes too."""
    aboard = tuple(group for group in ballast.full if group not in leveller.groups)
    free = [group for group in groups if group not in (*aboard, *leveller.groups)]
    found, same = [], leveller is ballast.leveller
    for emptied in (
        dropped for count in range(3 if same else 2) for dropped in combinations(aboard, count)
    ):
        kept = tuple(group for group in aboard if group not in emptied)
        for full in (kept, *((*kept, group) for group in free)):
            found.append(Ballast(leveller, full))
            if ballast.slack in free and ballast.slack not in full and same:
                found.append(Ballast(leveller, full, ballast.slack, ballast.share))
        for group in (*free, *emptied) if len(emptied) < 2 else ():
            found += [
                Ballast(leveller, kept, group, share) for share in (0.06, *_PARTIAL_SHARES, 0.97)
            ]
    return found


def _lowest(sums: Array) -> Indices:
    keys = np.sqrt(sums[:, MASS]), sums[:, LONGITUDINAL] / np.maximum(sums[:, MASS], 1e-9)
    height = (sums[:, VERTICAL] + sums[:, FREE_SURFACE]) / np.maximum(sums[:, MASS], 1e-9)
    chosen = best_in_bins(keys, (_MASS_BINS, _LCG_BINS), height)
    return np.union1d(chosen, [np.argmin(sums[:, MASS])])


def _fillings(groups: Sequence[Group]) -> tuple[Array, Array]:
    """Shares (options, groups) of which at most one is between 0 and 1, and their totals."""
    shares, sums, entries = np.zeros((1, 0)), np.zeros((1, 6)), floats([0, 1, *_PARTIAL_SHARES])
    for group in groups:
        sums = (sums[:, None] + liquid_totals(group, entries)).reshape(-1, 6)
        shares = np.column_stack(
            [np.repeat(shares, len(entries), axis=0), np.tile(entries, len(shares))]
        )
        slack = (shares % 1 > 0).sum(axis=1)
        kept = [np.flatnonzero(slack == count) for count in (0, 1)]
        chosen = np.concatenate(
            [rows[_lowest(sums[rows])] if len(rows) > 200 else rows for rows in kept]
        )
        shares, sums = shares[chosen], sums[chosen]
    return shares, sums


def levellers(groups: Sequence[Group], base: Array, tolerance: float) -> list[HeelingTanks]:
    """None at all; and if anything is off centre, enough of the outermost, lowest, aftmost or foremost tanks."""
    uneven = max(
        (abs(liquid_totals(group, 1.0)[TRANSVERSE]) for group in groups if len(group) == 2),
        default=0.0,
    )
    listing = base[np.argmax(np.abs(base[:, TRANSVERSE])), TRANSVERSE]
    found: dict[tuple[Group, ...], HeelingTanks] = {(): HeelingTanks((), tolerance)}
    if abs(listing) + uneven <= tolerance:
        return list(found.values())
    side = -1 if listing > 0 else 1
    rows = {
        group: liquid_totals([t for t in group if side * t.table["tcg"][-1] > 0], 1.0)
        for group in groups
    }
    usable = [group for group, row in rows.items() if side * row[TRANSVERSE] > tolerance]
    orders: list[Callable[[Array], float]] = [
        lambda row: -abs(row[TRANSVERSE]),
        lambda row: row[VERTICAL],
        lambda row: row[LONGITUDINAL],
        lambda row: -row[LONGITUDINAL],
    ]
    for order in orders:
        ranked = sorted(usable, key=lambda group: order(rows[group]) / rows[group][MASS])
        reach = np.cumsum([abs(rows[group][TRANSVERSE]) for group in ranked])
        chosen = tuple(ranked[: int(np.searchsorted(reach, abs(listing) + uneven)) + 1])
        found.setdefault(chosen, HeelingTanks(chosen, tolerance))
    enough = [group for group in usable if abs(rows[group][TRANSVERSE]) > abs(listing) > tolerance]
    for group in sorted(enough, key=lambda group: orders[0](rows[group]) / rows[group][MASS])[:3]:
        found.setdefault((group,), HeelingTanks((group,), tolerance))
    return list(found.values())
