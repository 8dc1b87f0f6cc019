"""A hold's volume, centre and heeling moment in each state, summed portion by portion from its shape."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby

import numpy as np

from manualgen.geometry.sections import Region
from manualgen.holds import voids
from manualgen.holds.divisions import Credit, SlackCredit, filled_credits, slack_credits
from manualgen.holds.portions import STEP, Portion, Stations, Wall, portions
from manualgen.holds.shift import shift_moment
from manualgen.numeric import Array, floats
from manualgen.rules import shift
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import Filled

_MOST_AT_ONCE = 200_000  # sections × levels × sides


@dataclass(frozen=True, eq=False)
class Sums:
    """Of the grain in one portion or several, at each level; `moments` has a row for a shift to each side."""

    volume: Array
    x_moment: Array
    y_moment: Array
    z_moment: Array
    moments: Array

    @staticmethod
    def total(parts: Sequence["Sums"]) -> "Sums":
        return Sums(*(floats(sum(vars(part)[name] for part in parts)) for name in vars(parts[0])))

    @staticmethod
    def joined(parts: Sequence["Sums"]) -> "Sums":
        """The levels of each after those of the one before."""
        return Sums(*(np.concatenate([vars(part)[name] for part in parts], axis=-1) for name in vars(parts[0])))

    @property
    def worse_side(self) -> int:
        """Of a filled hold: 0 if the voids go to port, 1 if to starboard."""
        return int(self.moments[1, 0] > self.moments[0, 0] * (1 + 1e-9))


class HoldStates:
    """Each method gives the sums of every portion, without the factor for vertical shift."""

    def __init__(self, hold: HoldShape, step: float = STEP) -> None:
        self.hold, self.step, self.portions = hold, step, list(portions(hold))

    @cached_property
    def slack_credits(self) -> list[SlackCredit]:
        return slack_credits(self.hold)

    def credits(self, state: str, portion: Portion) -> list[Credit]:
        """Of the divisions in one portion, in one of the filled states."""
        if state == "filled_untrimmed" and portion.kind != "hatch":
            return filled_credits(portion, self._untrimmed(portion, True), shift.FREE_SHIFT, self.step, changing=True)
        return filled_credits(portion, voids.trimmed_voids, shift.FILLED_SHIFT, self.step)

    def walls(self, state: str, portion: Portion, level: float = 0.0) -> list[Wall]:
        """The divisions that count in a state; in a partly filled hold, at this level."""
        if state == "partly_filled":
            return [(c.division.y, c.aft, c.forward) for c in self.slack_credits if c.counts(floats(level))]
        credits = self.credits(state, portion) if self.hold.divisions else []
        walls = [(c.division.y, c.division.aft, c.division.forward) for c in credits if not c.fault]
        if self.hold.saucer and state == "filled_trimmed" and portion.kind == "hatch":  # B 2.9.2, note 2
            walls.append((0.0, portion.aft, portion.forward))
        return walls

    @cached_property
    def filled_trimmed(self) -> list[Sums]:
        return [self._trimmed(portion, "filled_trimmed") for portion in self.portions]

    def _trimmed(self, portion: Portion, state: str) -> Sums:
        def moment(part: Stations) -> Array:
            return _filled_moment(part, voids.trimmed_voids(part), shift.FILLED_SHIFT)

        lengths = portion.lengths(self.walls(state, portion), self.step)
        return Sums.total([self._sums(length, None, moment) for length in lengths])

    @cached_property
    def filled_untrimmed(self) -> list[Sums]:
        return [
            self._trimmed(portion, "filled_untrimmed")
            if portion.kind == "hatch"
            else self._untrimmed_end(portion, with_holes=True, girders=True)
            for portion in self.portions
        ]

    def partly_filled(self, levels: Array) -> list[Sums]:
        return [self._slack(portion, levels) for portion in self.portions]

    def partly_filled_untrimmed(self, levels: Array) -> list[Sums]:
        """The state of 2026: level in the hatch, and untrimmed in the ends, where no girder or division counts."""
        found = []
        for portion in self.portions:
            if portion.kind == "hatch":
                found.append(self._slack(portion, levels))
                continue
            unfed = fed = self._untrimmed_end(portion, with_holes=False, girders=False)
            if (holes := feeding_level(portion)) < np.inf:
                fed = self._untrimmed_end(portion, with_holes=True, girders=False)
            pairs = zip(vars(fed).values(), vars(unfed).values(), strict=True)
            found.append(Sums(*(np.where(levels > holes + 1e-9, *pair) for pair in pairs)))
        return found

    def filled(self, parts: Sequence[Sums]) -> Filled:
        """The centre is that of the whole space (B 1.3, B 1.4), and the moment that of the worse side."""
        whole, grain = Sums.total(self.filled_trimmed), Sums.total(parts)
        lcg, tcg, vcg = (float(m[0] / whole.volume[0]) for m in (whole.x_moment, whole.y_moment, whole.z_moment))
        return Filled(float(grain.volume[0]), lcg, vcg, float(grain.moments.max()), tcg)

    def _untrimmed(self, portion: Portion, with_holes: bool) -> Callable[[Stations], Region]:
        return partial(voids.untrimmed_voids, line=voids.feeding_line(portion, with_holes), step=self.step)

    def _untrimmed_end(self, portion: Portion, with_holes: bool, girders: bool) -> Sums:
        find, walls = self._untrimmed(portion, with_holes), self.walls("filled_untrimmed", portion) if girders else []

        def moment(part: Stations) -> Array:
            return (
                _filled_moment(part, find(part), shift.FREE_SHIFT)
                if girders
                else free_moment(part, _together(find(part)))
            )

        lengths = portion.lengths(walls, self.step, changing=True)
        return Sums.total([self._sums(length, _together(find(length)), moment) for length in lengths])

    def _slack(self, portion: Portion, levels: Array) -> Sums:
        """Each run of levels at which the same divisions count is worked on its own."""
        runs = [
            Sums.total([self._levelled(length, found) for length in portion.lengths(walls, self.step)])
            for walls, run in groupby(levels.tolist(), partial(self.walls, "partly_filled", portion))
            for found in [floats(list(run))]
        ]
        return Sums.joined(runs)

    def _levelled(self, stations: Stations, levels: Array) -> Sums:
        if len(levels) > 1 and stations.sections.y0.size * len(levels) > _MOST_AT_ONCE:
            return Sums.joined([self._levelled(stations, half) for half in np.array_split(levels, 2)])
        above = stations.sections.above(levels[None])

        def moment(part: Stations) -> Array:
            return free_moment(part, level_void(part, above if part is stations else part.sections.above(levels[None])))

        return self._sums(stations, above, moment)

    def _sums(self, stations: Stations, empty: Region | None, moment: Callable[[Stations], Array]) -> Sums:
        """`empty` is what the grain's volume leaves out of each section."""
        whole = stations.sections.above(floats([[self.hold.floor - 1]]))
        area, y_moment, z_moment = (
            values - (vars(empty)[name] if empty else 0.0) for name, values in vars(whole).items()
        )
        weights, symmetrical = stations.weights, _symmetrical(stations)
        sides = (
            [stations]
            if symmetrical and stations.walls == stations.mirrored().walls
            else [stations, stations.mirrored()]
        )
        each = [weights @ floats(sum(map(moment, side.compartments()))) for side in sides]
        moments = floats([each[0], each[-1]])
        off_centre = weights @ y_moment * (not symmetrical) + 0.0
        return Sums(weights @ area, (weights * stations.x) @ area, off_centre, weights @ z_moment, moments)


def feeding_level(portion: Portion) -> float:
    """The z above which grain in the hatch feeds an end through its holes: their top. ∞ if they earn nothing."""
    holes = portion.hatch.feeding_holes
    if holes is None or voids.feeding_line(portion, True) <= voids.feeding_line(portion, False):
        return np.inf
    return portion.deck_at_end_beam - holes.lower_edge_depth + holes.diameter


def level_void(stations: Stations, above: Region) -> Region:
    """What lies above a level surface, but never less than the void of the filled, trimmed section."""
    least = _together(voids.trimmed_voids(stations))
    lacking = np.clip(1 - above.area / np.maximum(least.area, 1e-12), 0, 1)  # this share lies as that void does
    moment = above.y_moment + lacking * least.y_moment
    return Region(np.maximum(above.area, least.area), moment, above.z_moment)


def free_moment(stations: Stations, void: Region) -> Array:
    """Per metre, when the surface becomes one line at 25° across the section (B 5.1)."""
    slope = -shift.tangent(shift.FREE_SHIFT)
    return stations.sections.above(stations.sections.level_for(void.area, slope), slope).y_moment - void.y_moment


def _filled_moment(stations: Stations, found: Region, angle: float) -> Array:
    return shift_moment(stations, found.area, found.y_moment, angle)[:, None]


def _together(bays: Region) -> Region:
    return Region(*(values.sum(axis=1, keepdims=True) for values in vars(bays).values()))


def _symmetrical(stations: Stations) -> bool:
    """Whether each side of each section has its mirror image."""
    own, image = (
        np.sort(np.where(s.sign != 0, s.y0 + np.pi * s.y1 + np.e * s.z0 + 0.7 * s.z1 + 11 * s.sign, 0.0), axis=2)
        for s in (stations.sections, stations.sections.mirrored())
    )
    return bool(np.abs(own - image).max() < 1e-9)
