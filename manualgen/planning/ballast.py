"""The ways to ballast a ship and keep her upright."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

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
    with_each,
)
from manualgen.ship.model import Tank

# Tanks that are filled together: a tank on its own, or one with its like on the other side
Group = tuple[Tank, ...]

_PARTIAL_SHARES = (0.15, 0.3, 0.45, 0.6, 0.8)  # of its capacity, at which a slack group is tried
_MASS_BINS = 30
_LCG_BINS = 10


def grouped(tanks: Sequence[Tank]) -> list[Group]:
    """Pair each tank with the one that is most like its mirror image, if any is near enough."""
    full = {tank.id: _mass_and_centre(tank) for tank in tanks}
    pairs = []
    for tank, other in combinations(tanks, 2):
        mass, _, tcg, _ = full[tank.id]
        _, _, other_tcg, _ = full[other.id]
        mirrored = full[other.id] * (1, 1, -1, 1)
        # Masses are compared as a share of the mass, and centres as a share of the TCG.
        offset = max(abs(tcg), 1e-9)
        mismatch = np.abs(full[tank.id] - mirrored) / (mass, offset, offset, offset)
        if tcg * other_tcg < 0 and mismatch.max() < 0.25:
            pairs.append((float(mismatch.sum()), tank, other))
    groups: dict[str, Group] = {}
    for _, tank, other in sorted(pairs, key=lambda pair: pair[0]):
        if tank.id not in groups and other.id not in groups:
            groups[tank.id] = groups[other.id] = tank, other
    return list(dict.fromkeys(groups.get(tank.id, (tank,)) for tank in tanks))


def _mass_and_centre(tank: Tank) -> Array:
    """The mass, LCG, TCG and VCG of a full tank."""
    row = liquid_totals([tank], 1.0)
    return floats([row[MASS], *row[[LONGITUDINAL, TRANSVERSE, VERTICAL]] / row[MASS]])


def _on_side(group: Group, side: int) -> list[Tank]:
    """The tanks to port if `side` is 1, and those to starboard if it is -1."""
    return [tank for tank in group if side * tank.table["tcg"][-1] > 0]


@dataclass(frozen=True, eq=False)
class HeelingTanks:
    """Tanks that are set aside to bring the ship upright (A 7.3).

    Those on the high side are filled one after another. A count of 1.5 means that the first is
    full and the second half full.
    """

    groups: tuple[Group, ...]
    tolerance: float  # t·m; a transverse moment that leaves her upright

    @cached_property
    def _sides(self) -> dict[int, tuple[list[Tank], Array, Array]]:
        """For each side its tanks, rising counts of filled tanks, and the moment at each count."""
        sides = {}
        for side in (1, -1):
            tanks = [tank for group in self.groups for tank in _on_side(group, side)]
            counts = np.linspace(0, len(tanks), 40 * len(tanks) + 1)
            moments = side * self._filled(tanks, counts)[:, TRANSVERSE]
            # The count is interpolated from the moment, which therefore must never fall.
            sides[side] = tanks, counts, np.maximum.accumulate(moments)
        return sides

    @staticmethod
    def _filled(tanks: Sequence[Tank], counts: Array) -> Array:
        """The totals of these tanks at each count; shape (*counts, 6)."""
        sums = np.zeros((*counts.shape, 6))
        in_use = math.ceil(counts.max(initial=0))
        for index, tank in enumerate(tanks[:in_use]):
            sums = sums + liquid_totals([tank], np.clip(counts - index, 0, 1))
        return sums

    def _counts(self, moment: Array) -> Iterator[tuple[list[Tank], Array]]:
        """For each side its tanks, and the count of them that cancels each transverse moment."""
        for side, (tanks, counts, moments) in self._sides.items():
            needed = np.where(np.abs(moment) > self.tolerance, -side * moment, 0.0)
            count = np.interp(needed, moments, counts)
            # A tank is filled to whole tenths of a per cent.
            yield tanks, np.floor(count * 1000 + 0.5) / 1000

    def upright(self, states: Array) -> Array:
        """The states (..., 6) with the ballast that cancels their transverse moment.

        It is cancelled only as far as these tanks can.
        """
        if not self.groups:
            return states
        for tanks, count in self._counts(states[..., TRANSVERSE]):
            states = states + self._filled(tanks, count)
        return states

    def shares(self, state: Array) -> dict[str, float]:
        """How full each tank is that brings one state upright, by the tank's id."""
        shares = {}
        for tanks, count in self._counts(state[TRANSVERSE]):
            for index, tank in enumerate(tanks):
                if count > index:
                    shares[tank.id] = min(float(count) - index, 1.0)
        return shares


@dataclass(frozen=True, eq=False)
class Ballast:
    """Full groups and at most one slack one from departure on, and what is added on passage."""

    heeling_tanks: HeelingTanks
    full: tuple[Group, ...] = ()
    slack: Group = ()
    share: float = 0.0  # of the slack group
    added: tuple[tuple[Group, float], ...] = ()  # in the order of filling, each with its share


@dataclass(frozen=True, eq=False)
class BallastOptions:
    """Ballast that stays the same throughout, lightest first.

    `states` are those of the ship with it at each stage, without cargo.
    """

    ballasts: list[Ballast]
    states: Array  # (ballasts, stages, 6)


def options(
    groups: Sequence[Group], base: Array, choices: Sequence[HeelingTanks]
) -> BallastOptions:
    """The ballast that a search starts from: of options of about the same mass and LCG, the lowest.

    `base` is the ship without ballast, with the shape (stages, 6).
    """
    ballasts = []
    states_by_choice = []
    for heeling_tanks in choices:
        free = [group for group in groups if group not in heeling_tanks.groups]
        shares, sums = _fillings(free)
        states_by_choice.append(heeling_tanks.upright(base + sums[:, None]))
        ballasts += [_ballast(heeling_tanks, free, row) for row in shares.tolist()]
    states = np.concatenate(states_by_choice)

    # Only options that leave her as upright as she can be are kept.
    tolerance = choices[0].tolerance
    listing_moment = np.abs(states[..., TRANSVERSE]).max(axis=1)
    kept = np.flatnonzero(listing_moment <= max(1.5 * tolerance, listing_moment.min() + tolerance))
    if len(kept) > 400:
        kept = kept[_lowest(states[kept, -1] - base[-1])]
    greatest_mass = states[kept][..., MASS].max(axis=1)
    arrival_mass = states[kept, -1, MASS]
    kept = kept[np.argsort(greatest_mass + arrival_mass, kind="stable")]
    return BallastOptions([ballasts[index] for index in kept], states[kept])


def _ballast(heeling_tanks: HeelingTanks, groups: Sequence[Group], shares: list[float]) -> Ballast:
    """The ballast with each group filled to its share, of which at most one is slack."""
    fillings = list(zip(groups, shares, strict=True))
    full = tuple(group for group, share in fillings if share == 1)
    for group, share in fillings:
        if 0 < share < 1:
            return Ballast(heeling_tanks, full, group, share)
    return Ballast(heeling_tanks, full)


def neighbours(
    ballast: Ballast, heeling_tanks: HeelingTanks, groups: Sequence[Group]
) -> list[Ballast]:
    """The ballast with up to two full groups emptied, and one filled or slack.

    There are fewer changes if the heeling tanks change too.
    """
    aboard = tuple(group for group in ballast.full if group not in heeling_tanks.groups)
    free = [group for group in groups if group not in (*aboard, *heeling_tanks.groups)]
    same_heeling_tanks = heeling_tanks is ballast.heeling_tanks
    can_keep_slack = same_heeling_tanks and ballast.slack in free
    ways_to_empty: list[tuple[Group, ...]] = [(), *combinations(aboard, 1)]
    if same_heeling_tanks:
        ways_to_empty += combinations(aboard, 2)

    nearby = []
    for emptied in ways_to_empty:
        kept = tuple(group for group in aboard if group not in emptied)
        with_one_filled = [(*kept, group) for group in free]
        for full in (kept, *with_one_filled):
            nearby.append(Ballast(heeling_tanks, full))
            if can_keep_slack and ballast.slack not in full:
                nearby.append(Ballast(heeling_tanks, full, ballast.slack, ballast.share))
        if len(emptied) < 2:
            for group, share in product((*free, *emptied), (0.06, *_PARTIAL_SHARES, 0.97)):
                nearby.append(Ballast(heeling_tanks, kept, group, share))
    return nearby


def _lowest(sums: Array) -> Indices:
    """Among totals (options, 6), the lowest of each mass and LCG, and the lightest of all."""
    mass = np.maximum(sums[:, MASS], 1e-9)
    lcg = sums[:, LONGITUDINAL] / mass
    height = (sums[:, VERTICAL] + sums[:, FREE_SURFACE]) / mass
    # The square root makes the bins finer where there is little ballast.
    chosen = best_in_bins((np.sqrt(sums[:, MASS]), lcg), (_MASS_BINS, _LCG_BINS), height)
    return np.union1d(chosen, [np.argmin(sums[:, MASS])])


def _fillings(groups: Sequence[Group]) -> tuple[Array, Array]:
    """Shares (options, groups) of which at most one is between 0 and 1, and their totals.

    They are built up group by group, and thinned out whenever they grow too many.
    """
    shares = np.zeros((1, 0))
    sums = np.zeros((1, 6))
    levels = floats([0, 1, *_PARTIAL_SHARES])
    for group in groups:
        sums = (sums[:, None] + liquid_totals(group, levels)).reshape(-1, 6)
        shares = with_each(shares, levels)
        slack_count = (shares % 1 > 0).sum(axis=1)
        kept = []
        for count in (0, 1):
            rows = np.flatnonzero(slack_count == count)
            kept.append(rows[_lowest(sums[rows])] if len(rows) > 200 else rows)
        chosen = np.concatenate(kept)
        shares = shares[chosen]
        sums = sums[chosen]
    return shares, sums


def heeling_tank_choices(
    groups: Sequence[Group], base: Array, tolerance: float
) -> list[HeelingTanks]:
    """The sets of heeling tanks that are worth trying. `base` has the shape (stages, 6).

    The first has none at all. If anything is off centre, the others have enough of the outermost,
    lowest, aftmost or foremost tanks.
    """
    pairs = [group for group in groups if len(group) == 2]
    # A pair whose tanks are not quite alike lists the ship when it is filled.
    imbalance = max((abs(liquid_totals(pair, 1.0)[TRANSVERSE]) for pair in pairs), default=0.0)
    listing_moment = base[np.argmax(np.abs(base[:, TRANSVERSE])), TRANSVERSE]
    needed = abs(listing_moment) + imbalance
    if needed <= tolerance:
        return [HeelingTanks((), tolerance)]

    high_side = -1 if listing_moment > 0 else 1
    full = {group: liquid_totals(_on_side(group, high_side), 1.0) for group in groups}
    moment = {group: high_side * row[TRANSVERSE] for group, row in full.items()}
    usable = [group for group in groups if moment[group] > tolerance]
    outermost = sorted(usable, key=lambda group: -moment[group] / full[group][MASS])
    lowest = sorted(usable, key=lambda group: full[group][VERTICAL] / full[group][MASS])
    aftmost = sorted(usable, key=lambda group: full[group][LONGITUDINAL] / full[group][MASS])
    foremost = sorted(usable, key=lambda group: -full[group][LONGITUDINAL] / full[group][MASS])

    choices: list[tuple[Group, ...]] = [()]
    for ranked in (outermost, lowest, aftmost, foremost):
        reach = np.cumsum([moment[group] for group in ranked])
        count = int(np.searchsorted(reach, needed)) + 1
        choices.append(tuple(ranked[:count]))
    enough_alone = [group for group in outermost if moment[group] > abs(listing_moment) > tolerance]
    choices += [(group,) for group in enough_alone[:3]]
    return [HeelingTanks(chosen, tolerance) for chosen in dict.fromkeys(choices)]
