"""A hold's volume, centre and heeling moment in each state.

They are summed portion by portion from its shape.
"""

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
from manualgen.holds.slack_divisions import SlackCredit, partly_filled_divisions, slack_credits
from manualgen.holds.stations import (
    STEP,
    EffectiveDivision,
    Stations,
    runs_of,
    stations_by_length,
    stations_of,
)
from manualgen.holds.sums import Sums, summed
from manualgen.holds.untrimmed import Heap, feeding_level
from manualgen.numeric import Array, floats
from manualgen.rules.grain import shift
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import Filled

# To bound the memory in use, no more than this many sections × levels × sides are worked at once.
_MOST_AT_ONCE = 200_000


@dataclass(frozen=True)
class Pattern:
    """The voids of a filled portion, and the angle by which they shift."""

    voids: Voids
    angle: float
    heap: Heap | None = None  # if it is untrimmed


def trimmed_angle(portion: Portion) -> float:
    """The angle of shift in a filled, trimmed portion.

    The note under figure B 4 asks for 25° where the wings of a trunk cannot be trimmed.
    """
    untrimmed = any(lane.hatch.trunk_wings_untrimmed for lane in portion.lanes)
    return shift.FREE_SHIFT if untrimmed else shift.FILLED_SHIFT


def _volume(voids_of: Voids, runs: Sequence[Stations]) -> float:
    return sum(float(run.weights @ voids_of(run).area.sum(axis=1)) for run in runs)


class HoldStates:
    """The states in which a hold may be loaded.

    Each state gives the sums of every portion, without the factor for vertical shift. `levels` are
    the z of the grain's surface, shape (levels,).
    """

    def __init__(
        self, hold: HoldShape, step: float = STEP, free_shift: float = shift.FREE_SHIFT
    ) -> None:
        self.hold = hold
        self.step = step
        self.free_shift = free_shift
        self.portions = list(portions(hold))
        self.credits = cache(self._credits)
        self._walls_of = cache(partial(partly_filled_divisions, hold))

    @cached_property
    def slack_credits(self) -> list[SlackCredit]:
        return slack_credits(self.hold)

    @cached_property
    def wing_void(self) -> float:
        """The volume of void outboard of the hatches and their line, on the side that has more."""
        wings = []
        for portion in self.portions:
            for stations in runs_of(portion, self.step):
                outermost_strips = voids.trimmed_voids(stations).area[:, [0, -1]]
                wings.append(stations.weights @ outermost_strips)
        return float(np.sum(wings, axis=0).max())

    @cached_property
    def is_fed(self) -> bool:
        """Whether wing feeders are large enough to fill that void."""
        return bool(self.hold.feeders and self.hold.feeders.volume >= self.wing_void)

    def pattern(self, state: str, portion: Portion) -> Pattern:
        """The pattern of voids of one portion in one of the filled states."""
        # Wing feeders are taken as empty in an untrimmed hold.
        is_fed = self.is_fed and state == "filled_trimmed"
        trimmed = Pattern(
            voids.fed_voids if is_fed else voids.trimmed_voids, trimmed_angle(portion)
        )
        dispensation = self.hold.dispensation
        if state == "filled_trimmed" or (portion.kind == "hatch" and not dispensation):
            return trimmed

        heap = Heap(with_holes=not dispensation, step=self.step)
        angle = shift.FREE_SHIFT
        if dispensation:
            # The angle depends on whether the voids are larger than when trimmed (B 3.2.1).
            runs = runs_of(portion, self.step, changing=True)
            void = _volume(heap.voids, runs)
            trimmed_void = _volume(trimmed.voids, runs)
            angle = max(shift.untrimmed_shift(void, trimmed_void), trimmed.angle)
        return Pattern(heap.voids, angle, heap)

    def _credits(self, state: str, portion: Portion) -> list[Credit]:
        """Which lengths of the divisions count in one portion, in one of the filled states."""
        if not self.hold.divisions:
            return []
        pattern = self.pattern(state, portion)
        return filled_credits(portion, pattern.voids, pattern.angle, changing=bool(pattern.heap))

    def filled_divisions(self, state: str, portion: Portion) -> list[EffectiveDivision]:
        """The divisions that count in one of the filled states."""
        credits = self.credits(state, portion)
        effective = [
            EffectiveDivision(credit.division.y, credit.aft, credit.forward)
            for credit in credits
            if not credit.fault
        ]
        if self.hold.saucer and state == "filled_trimmed":
            # A saucer counts as a division along the middle of its hatch (B 2.9.2, note 2).
            effective += [
                EffectiveDivision(lane.hatch.y, portion.aft, portion.forward)
                for lane in portion.lanes
                if lane.is_hatchway
            ]
        return effective

    def partly_filled_divisions(self, level: float) -> list[EffectiveDivision]:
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
        effective = self.filled_divisions(state, portion)
        for length in stations_by_length(
            portion, effective, self.step, changing=bool(pattern.heap)
        ):
            # The mass allows for untrimmed voids only (B 1.3, B 1.4).
            empty = pattern.voids(length).total(1 - length.hatchways) if pattern.heap else None
            parts.append(summed(length, empty, moment))
        return Sums.total(parts)

    def partly_filled(self, levels: Array) -> list[Sums]:
        return [self._slack(portion, levels) for portion in self.portions]

    def volumes(self, levels: Array) -> Sums:
        """The sums of the grain up to these levels, without its heeling moment."""
        lengths = [stations_of(portion, self.step) for portion in self.portions]
        return Sums.total([self._levelled(length, levels, with_moment=False) for length in lengths])

    def partly_filled_untrimmed(self, levels: Array) -> list[Sums]:
        """The state of 2026, in which the grain is level in the hatch and untrimmed in the ends.

        No girder or division counts in the ends.
        """
        parts = []
        for portion in self.portions:
            if portion.kind == "hatch":
                parts.append(self._slack(portion, levels))
                continue
            unfed = self._untrimmed_end(portion, with_holes=False)
            top_of_holes = feeding_level(portion)
            if top_of_holes is None:
                fed = unfed
                holes_covered = np.zeros(levels.shape, dtype=bool)
            else:
                fed = self._untrimmed_end(portion, with_holes=True)
                holes_covered = levels > top_of_holes + 1e-9
            parts.append(Sums.where(holes_covered, fed, unfed))
        return parts

    def filled(self, parts: Sequence[Sums]) -> Filled:
        """The figures of a filled hold, from the sums of its portions in one of the filled states.

        The centre is that of the whole space (B 1.3, B 1.4), and the moment that of the worse side.
        """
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
        """The figures of the filled, trimmed hold.

        They include the option of B 1.3 if the ship has it, and the grain in any wing feeders.
        """
        hold = self.hold
        figures = self.filled(self.filled_trimmed)
        if hold.rules.voids_lower_vcg:
            void_volume, void_moment = self.trimmed_void()
            vcg = (figures.volume * figures.vcg - void_moment) / (figures.volume - void_volume)
            figures = replace(figures, vcg=vcg, moment=shift.LOWERED_VCG_FACTOR * figures.moment)
        feeders = hold.feeders
        if feeders:
            # There is a feeder on each side, along the whole length of the hold.
            hold_centre = (figures.lcg, figures.vcg, figures.tcg)
            feeders_centre = ((hold.aft + hold.forward) / 2, feeders.vcg, 0.0)
            centres = floats([hold_centre, feeders_centre])
            volumes = floats([figures.volume, 2 * feeders.volume])
            lcg, vcg, tcg = (volumes @ centres / volumes.sum()).tolist()
            feeders_moment = 2 * shift.feeder_moment(hold.forward - hold.aft, feeders.breadth)
            figures = Filled(float(volumes.sum()), lcg, vcg, figures.moment + feeders_moment, tcg)
        return figures

    def trimmed_void(self, open_hatch: bool = False) -> tuple[float, float]:
        """The volume of all voids in the filled, trimmed hold, and its moment about the base line.

        With `open_hatch`, the hatchways hold no void.
        """
        total = np.zeros(2)
        for portion in self.portions:
            for stations in runs_of(portion, self.step):
                by_strip = self.pattern("filled_trimmed", portion).voids(stations)
                void = by_strip.total(1 - open_hatch * stations.hatchways)
                total += stations.weights @ np.hstack([void.area, void.z_moment])
        total *= 1 - self.hold.structure_percent / 100
        return float(total[0]), float(total[1])

    def _untrimmed_end(self, portion: Portion, with_holes: bool) -> Sums:
        heap = Heap(with_holes, self.step)

        def moment(stations: Stations) -> Array:
            return free_moment(stations, heap.voids(stations).total())

        lengths = stations_by_length(portion, [], self.step, changing=True)
        parts = [summed(length, heap.voids(length).total(), moment) for length in lengths]
        return Sums.total(parts)

    def _slack(self, portion: Portion, levels: Array) -> Sums:
        """The sums of a portion in which the grain lies level.

        Each run of levels at which the same divisions count is worked on its own.
        """
        runs = []
        for effective, run in groupby(levels.tolist(), self.partly_filled_divisions):
            run_levels = floats(list(run))
            lengths = stations_by_length(portion, effective, self.step)
            runs.append(Sums.total([self._levelled(length, run_levels) for length in lengths]))
        return Sums.joined(runs)

    def _levelled(self, stations: Stations, levels: Array, with_moment: bool = True) -> Sums:
        if len(levels) > 1 and stations.sections.y0.size * len(levels) > _MOST_AT_ONCE:
            halves = np.array_split(levels, 2)
            return Sums.joined([self._levelled(stations, half, with_moment) for half in halves])
        above = stations.sections.above(levels[None])

        def in_compartment(part: Stations) -> Array:
            # What lies above the grain in the undivided stations is known already.
            above_part = above if part is stations else part.sections.above(levels[None])
            return free_moment(part, level_void(part, above_part), self.free_shift)

        def moment(side: Stations) -> Array:
            return floats(sum(map(in_compartment, side.compartments())))

        return summed(stations, above, moment if with_moment else None)


@lru_cache(maxsize=32)
def states_of(hold: HoldShape) -> HoldStates:
    """The states of a hold, cached so that its tables and its working shift the grain only once."""
    return HoldStates(hold)
