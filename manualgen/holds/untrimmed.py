"""The voids that untrimmed grain leaves, before it shifts (B 1.1.3, B 1.1.4)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds import voids
from manualgen.holds.portions import ROUNDING, Lane, Portion
from manualgen.holds.stations import WIDE, Stations
from manualgen.numeric import Array, floats
from manualgen.rules.grain import shift

_HAIR = 1e-5  # m
_CHORDS = 16  # across a wing, where the hold is summed in steps of 1 m


def feeding_line(lane: Lane, with_holes: bool) -> float:
    """The z from which untrimmed grain runs into an end (B 1.1.4)."""
    holes = lane.hatch.feeding_holes
    depth = lane.hatch.end_beam_depth
    if with_holes and holes and shift.feeding_holes_count(holes.diameter, holes.spacing):
        depth = min(depth, holes.lower_edge_depth + shift.feeding_line_drop(holes.spacing))
    return float(lane.deck_at_corners.min()) - depth


def feeding_level(end: Portion) -> float | None:
    """The z above which grain in the hatch feeds an end through its holes.

    It is None if the holes earn nothing.
    """
    tops = []
    for lane in end.lanes:
        holes = lane.hatch.feeding_holes
        if holes and feeding_line(lane, with_holes=True) > feeding_line(lane, with_holes=False):
            deck = float(lane.deck_at_corners.min())
            tops.append(deck - holes.lower_edge_depth + holes.diameter)
    return max(tops, default=None)


class _Obstacles(NamedTuple):
    """What grain must pass on its way to the high side, in that order.

    Each array has the shape (sections, obstacles).
    """

    y: Array  # WIDE where a section has fewer than another
    foot: Array
    top: Array


@dataclass(frozen=True)
class Heap:
    """Grain that lies at its angle of repose around the hatches."""

    with_holes: bool  # whether feeding holes count
    step: float  # m; in which the hold is summed

    def voids(self, stations: Stations) -> Region:
        """The void of each strip, shape (sections, strips). A hatchway has its trimmed void."""
        over_chords, level, slope, strip = self.chords(stations)
        by_chord = over_chords.above(level, slope)
        hatchways = stations.hatchways
        # This says which strip each chord lies in, shape (sections, chords, strips).
        in_strip = strip[..., None] == np.arange(len(hatchways))
        untrimmed = Region(
            np.einsum("sc,sct->st", by_chord.area, in_strip),
            np.einsum("sc,sct->st", by_chord.y_moment, in_strip),
            np.einsum("sc,sct->st", by_chord.z_moment, in_strip),
        )
        if not hatchways.any():
            return untrimmed
        trimmed = voids.trimmed_voids(stations)
        return Region(
            np.where(hatchways, trimmed.area, untrimmed.area),
            np.where(hatchways, trimmed.y_moment, untrimmed.y_moment),
            np.where(hatchways, trimmed.z_moment, untrimmed.z_moment),
        )

    def chords(self, stations: Stations) -> tuple[Sections, Array, Array, Array]:
        """The surface of the grain as straight chords z = level + slope · y.

        Gives the part of the sections over each chord, and then the level, the slope and the strip
        of each, in the shape (sections, chords).
        """
        whole = stations.whole
        to_high_side = _obstacles(whole)
        to_low_side = _obstacles(whole.mirrored())
        y = self._points(whole, to_high_side.y, -to_low_side.y)
        high = self._surface(whole, y, to_high_side)
        low = self._surface(whole.mirrored(), -y, to_low_side)
        z = np.maximum(high, low)
        slope = np.diff(z, axis=1) / np.maximum(np.diff(y, axis=1), 1e-9)
        strip = np.searchsorted(whole.hatch_sides, (y[:, :-1] + y[:, 1:]) / 2)
        level = z[:, :-1] - slope * y[:, :-1]
        over_chords = stations.sections.between(y[:, :-1], y[:, 1:])
        return over_chords, level, slope, floats(strip)

    def _points(self, whole: Stations, *obstacles: Array) -> Array:
        """The y at which the chords meet, shape (sections, points).

        They lie closest at the hatch sides, where the heap bends most.
        """
        sides = whole.hatch_sides
        low, high, _, _ = whole.sections.extent()
        reach = max(sides[::2].max() - low.min(), high.max() - sides[1::2].min(), 0.01)
        count = round(_CHORDS / self.step) * len(whole.lanes)
        offsets = reach * np.linspace(0, 1, count + 1) ** 1.5
        common = np.union1d(sides[::2, None] - offsets, sides[1::2, None] + offsets)
        # The surface drops at an obstacle, so there is a point on each side of one.
        drops = np.clip(np.hstack(obstacles), common[0], common[-1])
        every = np.broadcast_to(common, (len(drops), len(common)))
        return np.sort(np.hstack([every, drops - _HAIR, drops + _HAIR]), axis=1)

    def _surface(self, whole: Stations, y: Array, obstacles: _Obstacles) -> Array:
        """The z of the grain that runs from the middle of each lane to the high side.

        It has the shape of `y`, (sections, points), with −∞ where no such grain lies.
        """
        surface = np.full(y.shape, -np.inf)
        count = obstacles.y.shape[1]
        # The heap is wanted at the obstacles too, to see whether it runs over them.
        points = np.hstack([obstacles.y, y])
        for index, lane in enumerate(whole.lanes):
            hatch_side = whole.hatch_sides[2 * index + 1]
            outboard = np.maximum(points - hatch_side, 0.0)
            if lane.is_hatchway:
                girder_foot = whole.girder_feet[:, 2 * index + 1, None]
                heap = girder_foot - shift.untrimmed_drop(0.0, outboard)
            else:
                beyond = np.abs(whole.x - lane.end_beam)[:, None]
                heap = feeding_line(lane, self.with_holes) - shift.untrimmed_drop(beyond, outboard)

            # Grain that cannot run over an obstacle outboard of the hatch runs on from its foot.
            for column in range(count):
                obstacle_y, foot, top = (values[:, column, None] for values in obstacles)
                is_outboard = obstacle_y > hatch_side - ROUNDING
                stands_above_heap = heap[:, column, None] < top
                blocked = (points > obstacle_y) & is_outboard & stands_above_heap
                from_foot = foot - shift.untrimmed_drop(0.0, points - obstacle_y)
                heap = np.where(blocked, np.minimum(heap, from_foot), heap)
            fed = y >= whole.port * lane.hatch.y
            surface = np.where(fed, np.maximum(surface, heap[:, count:]), surface)
        return surface


def _obstacles(whole: Stations) -> _Obstacles:
    """The steps in the top, and the divisions."""
    y, feet = voids.steps_down(whole.sections)
    tops = np.full(y.shape, np.inf)
    hold = whole.portion.hold
    for division in hold.divisions:
        stands = (division.aft < whole.x) & (whole.x < division.forward)
        foot = np.full(len(whole.x), division.bottom)
        if not hold.dispensation:
            foot = np.maximum(foot, _fed_from_abreast(whole, division.y))
        y = np.column_stack([y, np.where(stands, whole.port * division.y, np.inf)])
        feet = np.column_stack([feet, foot])
        tops = np.column_stack([tops, np.full(len(foot), division.top)])
    order = np.argsort(y, axis=1)
    return _Obstacles(
        y=np.take_along_axis(np.minimum(y, WIDE), order, axis=1),
        foot=np.take_along_axis(feet, order, axis=1),
        top=np.take_along_axis(tops, order, axis=1),
    )


def _fed_from_abreast(end: Stations, y: float) -> Array:
    """The z of grain that runs along the back of a division at this y, shape (sections,).

    It comes from the filled wing beside the hatch.
    """
    heights = []
    for lane in end.lanes:
        outboard = np.maximum(abs(y - lane.hatch.y) - lane.hatch.breadth_at(end.x) / 2, 0.0)
        run = outboard + np.abs(end.x - lane.end_beam)
        heights.append(feeding_line(lane, with_holes=False) - shift.untrimmed_drop(run, 0.0))
    return floats(np.min(heights, axis=0))
