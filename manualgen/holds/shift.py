"""Where the voids of a filled section go when the grain shifts (B 2.8, B 2.9, B 3, B 4).

Each bay's void settles above a line that falls towards the high side. Arrays have the shape (sections, 3 bays).
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds.portions import Stations
from manualgen.holds.voids import LEAST_STEP, bays, steps_down
from manualgen.numeric import Array, floats
from manualgen.rules.shift import tangent

Voids = Callable[[Stations], Region]  # gives those of each bay before the shift
_WIDE = 1e6  # m; beyond any side


def _feet(stations: Stations, slope: float) -> Array:
    """For each bay, the level of the line through the foot of its girder. One beyond a division holds nothing back."""
    hatch, (low_bound, high_bound) = stations.portion.hatch, stations.bounds
    low, high = (
        deck - hatch.side_girder_depth - slope * y - (0 if low_bound < y < high_bound else 1e3)
        for y, deck in ((-hatch.breadth / 2, stations.low_deck), (hatch.breadth / 2, stations.high_deck))
    )
    return np.hstack([low, high, high])


def room_behind_girders(stations: Stations, angle: float) -> Array:
    """The most void that each bay holds before some passes under a girder."""
    return np.maximum(bays(stations).area_above(_feet(stations, -tangent(angle)), -tangent(angle)), 0)


def shifted_levels(stations: Stations, voids: Array, angle: float) -> Array:
    """The z on the centre line of each bay's grain surface, after voids of these areas have shifted."""
    hatch, sections, slope = stations.portion.hatch, stations.sections, -tangent(angle)
    half, total = hatch.breadth / 2, voids.sum(axis=1, keepdims=True)
    as_one = sections.level_for(total, slope)
    if stations.portion.kind != "hatch" and not hatch.girders_continue:
        return np.repeat(as_one, 3, axis=1)

    (low_bound, high_bound), low_foot = stations.bounds, _feet(stations, slope)[:, :1]
    room = room_behind_girders(stations, angle)
    (low, middle, _), (low_room, middle_room, high_room) = np.hsplit(voids, 3), np.hsplit(room, 3)
    kept_low = np.minimum(low, low_room)
    if stations.portion.kind == "hatch":  # the low wing's excess goes into the hatch; in the ends, past the middle
        middle = middle + low - kept_low
    # What the high wing cannot hold behind its girder passes back under it.
    kept_middle = np.maximum(np.minimum(middle, middle_room), total - kept_low - high_room)
    low_level = sections.between(-1e6, -half).level_for(kept_low, slope)
    apart = [
        sections.between(-half, half).level_for(kept_middle, slope),
        sections.between(half, 1e6).level_for(total - kept_low - kept_middle, slope),
    ]
    shared = sections.between(-half, 1e6).level_for(total - kept_low, slope)
    levels = np.hstack([low_level, *(np.where(kept_middle > middle_room, shared, level) for level in apart)])
    past_low_girder = (shared < low_foot) & ((kept_middle > middle_room) | (low_bound < -half < high_bound <= half))
    return floats(np.where(past_low_girder, _past_low_girder(stations, total, low_foot, as_one, slope), levels))


def _past_low_girder(stations: Stations, total: Array, low_foot: Array, as_one: Array, slope: float) -> Array:
    """Levels where the shared void reaches under the low girder too: it fills the low wing, and then all share."""
    half = stations.portion.hatch.breadth / 2
    level = np.minimum(as_one, low_foot)
    rest = total - stations.sections.between(-half, 1e6).area_above(level, slope)
    return np.hstack([stations.sections.between(-1e6, -half).level_for(rest, slope), level, level])


def trunk_side(stations: Stations) -> tuple[Array, Array]:
    """The y and z, each (sections, 1), at which a flat top on the high side steps down to another (B 4).

    The y is beyond the ship where there is no such step, or where the hatch side girder stands at it.
    """
    tops, hatch = stations.sections, stations.portion.hatch
    least = hatch.breadth / 2 + LEAST_STEP if stations.portion.kind == "hatch" or hatch.girders_continue else 0.0
    places = np.where(steps_down(tops) & (tops.y0 > least), tops.y0, _WIDE)
    return places.min(axis=2), np.take_along_axis(tops.z0, places.argmin(axis=2)[..., None], axis=2)[..., 0]


def has_trunk(stations: Stations) -> bool:
    return bool(trunk_side(stations)[0].min() < _WIDE)


def final_voids(
    stations: Stations, find: Voids, angle: float, more: Array | float = 0.0
) -> list[tuple[Sections, Array]]:
    """Parts of the sections, each with the level of its shifted grain. `more` is void that each bay gets from below.

    The void under the deck outboard of a trunk stays there, and is joined by what the trunk's side cannot hold.
    """
    side, foot = trunk_side(stations)
    if side.min() >= _WIDE:
        return [(bays(stations), shifted_levels(stations, find(stations).area + more, angle))]
    inner, outer = (
        replace(stations, sections=stations.sections.between(*ends), undivided=stations.undivided or stations)
        for ends in ((-_WIDE, side), (side, _WIDE))
    )
    slope, cut, outboard = -tangent(angle), bays(inner), find(outer).area.sum(axis=1, keepdims=True)
    levels = shifted_levels(inner, find(inner).area + more, angle)
    held = np.where((levels == levels[:, 2:]) & (side < _WIDE), np.maximum(levels, foot - slope * side), levels)
    spilled = (cut.area_above(levels, slope) - cut.area_above(held, slope)).sum(axis=1, keepdims=True)
    return [(cut, held), (outer.sections, outer.sections.level_for(outboard + spilled, slope))]


def shift_moment(stations: Stations, find: Voids, angle: float, more: Array | float = 0.0) -> Array:
    """The first moment of the final voids less that of the initial ones, m⁴ per m; shape (sections, 1)."""
    final = [part.above(levels, -tangent(angle)) for part, levels in final_voids(stations, find, angle, more)]
    return floats(sum(void.y_moment.sum(axis=1) for void in final) - find(stations).y_moment.sum(axis=1))[:, None]
