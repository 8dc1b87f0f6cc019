"""A hold's volume, centre and heeling moment in each state, summed portion by portion from its shape."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from itertools import groupby

import numpy as np
from numpy.typing import ArrayLike

from manualgen.geometry.sections import Region
from manualgen.holds import voids
from manualgen.holds.divisions import Credit, SlackCredit, filled_credits, slack_credits
from manualgen.holds.portions import STEP, Portion, Stations, Wall, portions
from manualgen.holds.shift import Voids, shift_moment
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


@dataclass(frozen=True)
class Pattern:
    """The voids of a filled portion, and how far they shift. An untrimmed one has the `line` of its feeding."""

    voids: Voids
    angle: float
    line: float | None = None


class HoldStates:
    """Each method gives the sums of every portion, without the factor for vertical shift."""

    def __init__(self, hold: HoldShape, step: float = STEP, free_shift: float = shift.FREE_SHIFT) -> None:
        self.hold, self.step, self.free_shift, self.portions = hold, step, free_shift, list(portions(hold))

    @cached_property
    def slack_credits(self) -> list[SlackCredit]:
        return slack_credits(self.hold)

    @cached_property
    def wing_void(self) -> float:
        """The volume of the void outboard of the hatch side girder and its line, on the side that has more."""
        lengths = [portion.stations(self.step) for portion in self.portions]
        return float(floats(sum(one.weights @ voids.trimmed_voids(one).area for one in lengths))[::2].max())

    @cached_property
    def is_fed(self) -> bool:
        """Whether wing feeders are large enough to fill that void."""
        return bool(self.hold.feeders and self.hold.feeders.volume >= self.wing_void)

    def pattern(self, state: str, portion: Portion) -> Pattern:
        """Of one portion in one of the filled states."""
        trimmed = Pattern(
            voids.fed_voids if self.is_fed and state == "filled_trimmed" else voids.trimmed_voids,
            shift.FREE_SHIFT if portion.hatch.trunk_wings_untrimmed else shift.FILLED_SHIFT,
        )
        if state == "filled_trimmed" or (portion.kind == "hatch" and not self.hold.dispensation):
            return trimmed
        line = 0.0 if portion.kind == "hatch" else voids.feeding_line(portion, with_holes=not self.hold.dispensation)
        find, angle = partial(voids.untrimmed_voids, line=line, step=self.step), shift.FREE_SHIFT
        if self.hold.dispensation:
            stations = portion.stations(self.step, changing=True)
            areas = (float(stations.weights @ one(stations).area.sum(axis=1)) for one in (find, trimmed.voids))
            angle = max(shift.untrimmed_shift(*areas), trimmed.angle)
        return Pattern(find, angle, line)

    def credits(self, state: str, portion: Portion) -> list[Credit]:
        """Of the divisions in one portion, in one of the filled states."""
        found = self.pattern(state, portion)
        return filled_credits(portion, found.voids, found.angle, self.step, changing=found.line is not None)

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
        return [self._filled(portion, "filled_trimmed") for portion in self.portions]

    @cached_property
    def filled_untrimmed(self) -> list[Sums]:
        return [self._filled(portion, "filled_untrimmed") for portion in self.portions]

    def _filled(self, portion: Portion, state: str) -> Sums:
        found, parts = self.pattern(state, portion), []
        for length in portion.lengths(self.walls(state, portion), self.step, changing=found.line is not None):
            counted = (1, portion.kind != "hatch", 1)  # the mass allows for untrimmed voids only (B 1.3, B 1.4)
            empty = None if found.line is None else _together(found.voids(length), counted)
            parts.append(self._sums(length, empty, partial(shift_moment, find=found.voids, angle=found.angle)))
        return Sums.total(parts)

    def partly_filled(self, levels: Array) -> list[Sums]:
        return [self._slack(portion, levels) for portion in self.portions]

    def partly_filled_untrimmed(self, levels: Array) -> list[Sums]:
        """The state of 2026: level in the hatch, and untrimmed in the ends, where no girder or division counts."""
        found = []
        for portion in self.portions:
            if portion.kind == "hatch":
                found.append(self._slack(portion, levels))
                continue
            unfed = fed = self._untrimmed_end(portion, with_holes=False)
            if (holes := feeding_level(portion)) < np.inf:
                fed = self._untrimmed_end(portion, with_holes=True)
            pairs = zip(vars(fed).values(), vars(unfed).values(), strict=True)
            found.append(Sums(*(np.where(levels > holes + 1e-9, *pair) for pair in pairs)))
        return found

    def filled(self, parts: Sequence[Sums]) -> Filled:
        """The centre is that of the whole space (B 1.3, B 1.4), and the moment that of the worse side."""
        whole, grain = Sums.total(self.filled_trimmed), Sums.total(parts)
        lcg, tcg, vcg = (float(m[0] / whole.volume[0]) for m in (whole.x_moment, whole.y_moment, whole.z_moment))
        return Filled(float(grain.volume[0]), lcg, vcg, float(grain.moments.max()), tcg)

    def trimmed_figures(self) -> Filled:
        """With the option of B 1.3 if the ship has it, and with the grain in any wing feeders."""
        found = self.filled(self.filled_trimmed)
        if self.hold.rules.voids_lower_vcg:
            volume, z_moment = self.trimmed_void()
            vcg = (found.volume * found.vcg - z_moment) / (found.volume - volume)
            found = replace(found, vcg=vcg, moment=shift.LOWERED_VCG_FACTOR * found.moment)
        if feeders := self.hold.feeders:
            aft, forward, volume = self.hold.aft, self.hold.forward, found.volume + 2 * feeders.volume
            centres = floats([(found.lcg, found.vcg, found.tcg), ((aft + forward) / 2, feeders.vcg, 0.0)])
            lcg, vcg, tcg = (floats([found.volume, 2 * feeders.volume]) @ centres / volume).tolist()
            found = Filled(
                volume, lcg, vcg, found.moment + 2 * shift.feeder_moment(forward - aft, feeders.breadth), tcg
            )
        return found

    def trimmed_void(self, open_hatch: bool = False) -> tuple[float, float]:
        """The volume of all voids in the filled, trimmed hold, and its moment about the base line."""
        total = np.zeros(2)
        for portion in self.portions:
            stations, counted = portion.stations(self.step), (1, not (open_hatch and portion.kind == "hatch"), 1)
            found = _together(self.pattern("filled_trimmed", portion).voids(stations), counted)
            total += stations.weights @ np.hstack([found.area, found.z_moment])
        return float(total[0]), float(total[1])

    def _untrimmed_end(self, portion: Portion, with_holes: bool) -> Sums:
        stations = portion.stations(self.step, changing=True)

        def void(part: Stations) -> Region:
            return _together(voids.untrimmed_voids(part, voids.feeding_line(portion, with_holes), self.step))

        return self._sums(stations, void(stations), lambda part: free_moment(part, void(part)))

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
            void = level_void(part, above if part is stations else part.sections.above(levels[None]))
            return free_moment(part, void, self.free_shift)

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


def free_moment(stations: Stations, void: Region, angle: float = shift.FREE_SHIFT) -> Array:
    """Per metre, when the surface becomes one line across the section (B 5.1)."""
    slope = -shift.tangent(angle)
    return stations.sections.above(stations.sections.level_for(void.area, slope), slope).y_moment - void.y_moment


def _together(bays: Region, counted: ArrayLike = (1, 1, 1)) -> Region:
    return Region(*((values @ floats(counted))[:, None] for values in vars(bays).values()))


def _symmetrical(stations: Stations) -> bool:
    """Whether each side of each section has its mirror image."""
    own, image = (
        np.sort(np.where(s.sign != 0, s.y0 + np.pi * s.y1 + np.e * s.z0 + 0.7 * s.z1 + 11 * s.sign, 0.0), axis=2)
        for s in (stations.sections, stations.sections.mirrored())
    )
    return bool(np.abs(own - image).max() < 1e-9)


@lru_cache(maxsize=32)
def states_of(hold: HoldShape) -> HoldStates:
    """The same for a hold's tables and for its working, which would otherwise shift the grain twice."""
    return HoldStates(hold)
