"""The voids that trimming leaves in a section, before the grain shifts (B 1.1.1, B 1.1.2)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds.stations import Stations
from manualgen.numeric import Array, Mask, floats
from manualgen.rules.grain import shift

Part = Literal["hatch", "abreast", "end", "corner"]
_LEAST_STEP = 0.02  # m; a top that drops by no more than this has no step


@dataclass(frozen=True, eq=False)
class VoidDepth:
    """The depth of void under each side of one strip, shape (sections, sides).

    `distance` and `girder_depth` are what it was worked out from (B 1.1.1, table B 1-1).
    """

    part: Part
    distance: Array | None  # (sections, 1); None in a hatchway
    girder_depth: Array | None
    depth: Array


def void_depths(stations: Stations) -> list[VoidDepth]:
    """The depths of void in each strip of a filled, trimmed hold."""
    lanes = stations.lanes
    rises = _rises(stations)
    depths = []
    for strip in range(2 * len(lanes) + 1):
        # Where the hatch sides that bound the strip give different depths, the greater counts.
        sides = [side for side in (strip - 1, strip) if 0 <= side < 2 * len(lanes)]
        by_side = [_void_depth(stations, strip, side, rises[:, strip, :, side]) for side in sides]
        deeper = max(by_side, key=lambda void: void.depth.sum())
        depth = np.max([void.depth for void in by_side], axis=0)
        depths.append(VoidDepth(deeper.part, deeper.distance, deeper.girder_depth, depth))
    return depths


def _void_depth(stations: Stations, strip: int, side: int, rise: Array) -> VoidDepth:
    """The depth of void in a strip, as measured from one of the hatch sides that bound it.

    `rise` is the height of the top above the deck at that hatch side, shape (sections, sides).
    """
    lane = stations.lanes[side // 2]
    hatch = lane.hatch
    in_lane = strip % 2 == 1
    part: Part
    if in_lane and lane.is_hatchway:
        depth = np.full(rise.shape, shift.hatch_void_depth(hatch.cover_void))
        return VoidDepth("hatch", None, None, depth)
    if in_lane:
        part = "end"
        distance = np.full((len(rise), 1), lane.end_distance)
        girder = hatch.end_beam_depth
    elif lane.is_hatchway:
        part = "abreast"
        distance = _distance_abreast(stations, strip)
        girder = hatch.side_girder_depth
    else:
        part = "corner"
        distance, girder = shift.corner_inputs(
            _distance_abreast(stations, strip),
            lane.end_distance,
            hatch.side_girder_depth,
            hatch.end_beam_depth,
            lane.hold.rules.resolution,
        )
    girder_depth = shift.under_raised_deck(girder, hatch.end_beam_depth, rise)
    return VoidDepth(part, distance, girder_depth, shift.void_depth(distance, girder_depth))


def _distance_abreast(stations: Stations, strip: int) -> Array:
    """The distance from the hatch side to the side of the hold, shape (sections, 1).

    Between two hatches, it is half the gap.
    """
    sides = stations.hatch_sides
    low, high, _, _ = stations.whole.sections.extent()
    if strip == 0:
        return floats(np.maximum(sides[0] - low, 0.0))
    if strip == len(sides):
        return floats(np.maximum(high - sides[-1], 0.0))
    return np.full(low.shape, (sides[strip] - sides[strip - 1]) / 2)


def _rises(stations: Stations) -> Array:
    """How far the middle of each side lies above the deck at each hatch side, camber left out.

    The shape is (sections, strips, sides, hatch sides). In an end, the deck is that at the corner
    of the hatch, so that sheer and a raised deck both count (table B 1-1, note 3).
    """
    decks = stations.decks.copy()
    for index, lane in enumerate(stations.lanes):
        if not lane.is_hatchway:
            decks[:, 2 * index : 2 * index + 2] = lane.deck_at_corners[:: stations.port]
    strips = stations.strips
    tops = stations.whole.sections
    heights = (strips.z0 + strips.z1) / 2 - _camber(tops, (strips.y0 + strips.y1) / 2)
    decks -= _camber(tops, stations.hatch_sides[None, None])[:, 0]
    return floats(heights[..., None] - decks[:, None, None])


def _camber(tops: Sections, y: Array) -> Array:
    """The height that gently sloping tops gain from the low side up to each y.

    The result has the shape (sections, lines, points), to which `y` broadcasts.
    """
    gentle = (tops.sign > 0) & (np.abs(tops.slope) <= shift.STEEPEST_CAMBER)
    slopes = np.where(gentle, tops.slope, 0.0)
    gained = np.zeros((len(slopes), *y.shape[1:]))
    for side in np.flatnonzero(slopes.any(axis=(0, 1))):
        start = tops.y0[..., side, None]
        end = tops.y1[..., side, None]
        gained += slopes[..., side, None] * (np.clip(y, start, end) - start)
    return gained


def flat_breadths(sections: Sections) -> Array:
    """The breadth of each upper side under which a void remains, and 0 for all other sides.

    The shape is (sections, lines, sides).
    """
    is_top = sections.sign > 0
    return floats((sections.y1 - sections.y0) * is_top * shift.holds_a_void(sections.slope))


def steps_down(tops: Sections) -> tuple[Array, Array]:
    """Where a flat top starts lower than the flat top before it, going towards the high side.

    Gives the y and the z of the foot of each step, shape (sections, steps), in the order of y.
    Where a section has fewer steps than another, the rest are at infinity.
    """
    flat = flat_breadths(tops) > 1e-6
    # For each side, this marks the flat tops that end before it; shape (sections, sides, sides).
    before: Mask = flat & (tops.y1 <= tops.y0.mT + 1e-6)
    follows_flat_top = np.asarray(before.any(axis=2))[:, None]
    nearest = np.argmax(np.where(before, tops.y1, -np.inf), axis=2)[:, None]
    drop = np.take_along_axis(tops.z1, nearest, axis=2) - tops.z0
    is_step = (flat & follows_flat_top & (drop > _LEAST_STEP))[:, 0]
    y = np.where(is_step, tops.y0[:, 0], np.inf)
    z = np.where(is_step, tops.z0[:, 0], np.inf)
    most_steps = is_step.sum(axis=1).max()
    order = np.argsort(y, axis=1)[:, :most_steps]
    return np.take_along_axis(y, order, axis=1), np.take_along_axis(z, order, axis=1)


def trimmed_depths(stations: Stations) -> Array:
    """The void depth under each side, shape (sections, strips, sides)."""
    return np.stack([void.depth for void in void_depths(stations)], axis=1)


def trimmed_voids(stations: Stations) -> Region:
    """The void of each strip of a filled, trimmed hold, shape (sections, strips)."""
    return under_flat_tops(stations, trimmed_depths(stations))


def fed_voids(stations: Stations) -> Region:
    """The same as `trimmed_voids`, but with the two wings filled by feeders."""
    depths = trimmed_depths(stations)
    depths[:, [0, -1]] = 0.0
    return under_flat_tops(stations, depths)


def under_flat_tops(stations: Stations, depths: Array | float) -> Region:
    """The void of each strip, shape (sections, strips). None is larger than its strip.

    `depths` is one depth for all, or one under each side in the shape (sections, strips, sides).
    """
    strips = stations.strips
    areas = flat_breadths(strips) * depths
    area = areas.sum(axis=2)
    y_moment = (areas * (strips.y0 + strips.y1) / 2).sum(axis=2)
    z_moment = (areas * (strips.z0 + strips.z1 - depths) / 2).sum(axis=2)
    whole = strips.above(stations.portion.hold.floor - 1)
    fits = area <= whole.area
    return Region(
        np.where(fits, area, whole.area),
        np.where(fits, y_moment, whole.y_moment),
        np.where(fits, z_moment, whole.z_moment),
    )
