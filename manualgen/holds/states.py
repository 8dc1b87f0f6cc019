"""A hold's volume, centre and heeling moment in each state, summed portion by portion from its shape."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache, partial
from itertools import groupby

import numpy as np

from manualgen.holds import voids
from manualgen.holds.bays import Voids
from manualgen.holds.divisions import Credit, filled_credits
from manualgen.holds.portions import Portion, portions
from manualgen.holds.shift import filled_shift, free_moment, level_void
from manualgen.holds.slack_divisions import SlackCredit, slack_credits, slack_walls
from manualgen.holds.stations import STEP, EffectiveDivision, Stations, lengths_of, stations_of
from manualgen.holds.sums import Sums, summed
from manualgen.holds.untrimmed import Heap, feeding_level
from manualgen.numeric import Array, floats
from manualgen.rules.grain import shift
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import Filled

_MOST_AT_ONCE = 200_000  # sections × levels × sides


@dataclass(frozen=True)
class Pattern:
    """The voids of a filled portion, and the angle by which they shift."""

    voids: Voids
    angle: float
    heap: Heap | None = None  # if it is untrimmed


def trimmed_angle(portion: Portion) -> float:
    """The note under figure B 4 asks for 25° where the wings of a trunk cannot be trimmed."""
    untrimmed = any(lane.hatch.trunk_wings_untrimmed for lane in portion.lanes)
    return shift.FREE_SHIFT if untrimmed else shift.FILLED_SHIFT


class HoldStates:
    """Each state gives the sums of every portion, without the factor for vertical shift."""

    def __init__(
        self, hold: HoldShape, step: float = STEP, free_shift: float = shift.FREE_SHIFT
    ) -> None:
        self.hold = hold
        self.step = step
        self.free_shift = free_shift
        self.portions = list(portions(hold))
        self.credits = cache(self._credits)
        self._walls_of = cache(partial(slack_walls, hold))

    @cached_property
    def slack_credits(self) -> list[SlackCredit]:
        return slack_credits(self.hold)

    @cached_property
    def wing_void(self) -> float:
        """The volume of the void outboard of the hatches and their line, on the side that has more."""
        lengths = [stations_of(portion, self.step) for portion in self.portions]
        wings = [one.weights @ voids.trimmed_voids(one).area[:, [0, -1]] for one in lengths]
        return float(np.sum(wings, axis=0).max())

    @cached_property
    def is_fed(self) -> bool:
        """Whether wing feeders are large enough to fill that void."""
        return bool(self.hold.feeders and self.hold.feeders.volume >= self.wing_void)

    def pattern(self, state: str, portion: Portion) -> Pattern:
        """Of one portion in one of the filled states."""
        find = voids.fed_voids if self.is_fed and state == "filled_trimmed" else voids.trimmed_voids
        trimmed = Pattern(find, trimmed_angle(portion))
        dispensation = self.hold.dispensation
        if state == "filled_trimmed" or (portion.kind == "hatch" and not dispensation):
            return trimmed
        heap = Heap(with_holes=not dispensation, step=self.step)
        angle = shift.FREE_SHIFT
        if dispensation:
            stations = stations_of(portion, self.step, changing=True)
            void = float(stations.weights @ heap.voids(stations).area.sum(axis=1))
            trimmed_void = float(stations.weights @ find(stations).area.sum(axis=1))
            angle = max(shift.untrimmed_shift(void, trimmed_void), trimmed.angle)
        return Pattern(heap.voids, angle, heap)

    def _credits(self, state: str, portion: Portion) -> list[Credit]:
        """Of the divisions in one portion, in one of the filled states."""
        if not self.hold.divisions:
            return []
        pattern = self.pattern(state, portion)
        return filled_credits(portion, pattern.voids, pattern.angle, changing=bool(pattern.heap))

    def filled_walls(self, state: str, portion: Portion) -> list[EffectiveDivision]:
        """The divisions that count in one of the filled states."""
        credits = self.credits(state, portion)
        walls = [
            EffectiveDivision(credit.division.y, credit.aft, credit.forward)
            for credit in credits
            if not credit.fault
        ]
        if self.hold.saucer and state == "filled_trimmed":  # B 2.9.2, note 2
            walls += [
                EffectiveDivision(lane.hatch.y, portion.aft, portion.forward)
                for lane in portion.lanes
                if lane.is_hatchway
            ]
        return walls

    def slack_walls(self, level: float) -> list[EffectiveDivision]:
        """The divisions that count when the grain stands at this z."""
        counting = tuple(credit for credit in self.slack_credits if credit.counts(level))
        return self._walls_of(counting) if counting else []

    @cached_property
    def filled_trimmed(self) -> list[Sums]:
        return [self._filled(portion, "filled_trimmed") for portion in self.portions]

    @cached_property
    def filled_untrimmed(self) -> list[Sums]:
        return [self._filled(portion, "filled_untrimmed") for portion in self.portions]

    def _filled(self, portion: Portion, state: str) -> Sums:
        pattern = self.pattern(state, portion)

        def moment(stations: Stations) -> Array:
            return filled_shift(stations, pattern.voids, pattern.angle).moment

        parts = []
        for length in lengths_of(
            portion, self.filled_walls(state, portion), self.step, bool(pattern.heap)
        ):
            # The mass allows for untrimmed voids only (B 1.3, B 1.4).
            empty = pattern.voids(length).total(1 - length.hatchways) if pattern.heap else None
            parts.append(summed(length, empty, moment))
        return Sums.total(parts)

    def partly_filled(self, levels: Array) -> list[Sums]:
        return [self._slack(portion, levels) for portion in self.portions]

    def volumes(self, levels: Array) -> Sums:
        """Of the grain up to these levels, without its heeling moment."""
        lengths = [stations_of(portion, self.step) for portion in self.portions]
        return Sums.total([self._levelled(length, levels, with_moment=False) for length in lengths])

    def partly_filled_untrimmed(self, levels: Array) -> list[Sums]:
        """The state of 2026: level in the hatch, and untrimmed in the ends, where no girder or division counts."""
        found = []
        for portion in self.portions:
            if portion.kind == "hatch":
                found.append(self._slack(portion, levels))
                continue
            unfed = self._untrimmed_end(portion, with_holes=False)
            holes = feeding_level(portion)
            fed = unfed if holes is None else self._untrimmed_end(portion, with_holes=True)
            covered = levels > (np.inf if holes is None else holes + 1e-9)
            pairs = zip(vars(fed).values(), vars(unfed).values(), strict=True)
            found.append(Sums(*(np.where(covered, *pair) for pair in pairs)))
        return found

    def filled(self, parts: Sequence[Sums]) -> Filled:
        """The centre is that of the whole space (B 1.3, B 1.4), and the moment that of the worse side."""
        whole = Sums.total(self.filled_trimmed)
        grain = Sums.total(parts)
        return Filled(
            volume=float(grain.volume[0]),
            lcg=float(whole.x_moment[0] / whole.volume[0]),
            vcg=float(whole.z_moment[0] / whole.volume[0]),
            moment=float(grain.moments.max()),
            tcg=float(whole.y_moment[0] / whole.volume[0]),
        )

    def trimmed_figures(self) -> Filled:
        """With the option of B 1.3 if the ship has it, and with the grain in any wing feeders."""
        found = self.filled(self.filled_trimmed)
        if self.hold.rules.voids_lower_vcg:
            volume, z_moment = self.trimmed_void()
            vcg = (found.volume * found.vcg - z_moment) / (found.volume - volume)
            found = replace(found, vcg=vcg, moment=shift.LOWERED_VCG_FACTOR * found.moment)
        if feeders := self.hold.feeders:
            middle = (self.hold.aft + self.hold.forward) / 2
            volumes = floats([found.volume, 2 * feeders.volume])
            centres = floats([(found.lcg, found.vcg, found.tcg), (middle, feeders.vcg, 0.0)])
            lcg, vcg, tcg = (volumes @ centres / volumes.sum()).tolist()
            moment = found.moment + 2 * shift.feeder_moment(
                self.hold.forward - self.hold.aft, feeders.breadth
            )
            found = Filled(float(volumes.sum()), lcg, vcg, moment, tcg)
        return found

    def trimmed_void(self, open_hatch: bool = False) -> tuple[float, float]:
        """The volume of all voids in the filled, trimmed hold, and its moment about the base line."""
        total = np.zeros(2)
        for portion in self.portions:
            stations = stations_of(portion, self.step)
            found = self.pattern("filled_trimmed", portion).voids(stations)
            found = found.total(1 - open_hatch * stations.hatchways)
            total += stations.weights @ np.hstack([found.area, found.z_moment])
        total *= 1 - self.hold.structure_percent / 100
        return float(total[0]), float(total[1])

    def _untrimmed_end(self, portion: Portion, with_holes: bool) -> Sums:
        heap = Heap(with_holes, self.step)

        def moment(stations: Stations) -> Array:
            return free_moment(stations, heap.voids(stations).total())

        lengths = lengths_of(portion, [], self.step, changing=True)
        return Sums.total(
            [summed(length, heap.voids(length).total(), moment) for length in lengths]
        )

    def _slack(self, portion: Portion, levels: Array) -> Sums:
        """Each run of levels at which the same divisions count is worked on its own."""
        runs = []
        for walls, run in groupby(levels.tolist(), self.slack_walls):
            alike = floats(list(run))
            lengths = lengths_of(portion, walls, self.step)
            runs.append(Sums.total([self._levelled(length, alike) for length in lengths]))
        return Sums.joined(runs)

    def _levelled(self, stations: Stations, levels: Array, with_moment: bool = True) -> Sums:
        if len(levels) > 1 and stations.sections.y0.size * len(levels) > _MOST_AT_ONCE:
            halves = np.array_split(levels, 2)
            return Sums.joined([self._levelled(stations, half, with_moment) for half in halves])
        above = stations.sections.above(levels[None])

        def in_compartment(part: Stations) -> Array:
            void = level_void(
                part, above if part is stations else part.sections.above(levels[None])
            )
            return free_moment(part, void, self.free_shift)

        def moment(side: Stations) -> Array:
            return floats(sum(map(in_compartment, side.compartments())))

        return summed(stations, above, moment if with_moment else None)


@lru_cache(maxsize=32)
def states_of(hold: HoldShape) -> HoldStates:
    """The same for a hold's tables and for its working, which would otherwise shift the grain twice."""
    return HoldStates(hold)
