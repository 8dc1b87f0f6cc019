"""Where the voids of a filled section go when the grain shifts (B 2.8, B 2.9, B 3.3).

Each bay's void settles above a line that falls towards the high side. Arrays have the shape (sections, 3 bays).
"""

import numpy as np

from manualgen.holds.portions import Stations
from manualgen.holds.voids import bays
from manualgen.numeric import Array, floats
from manualgen.rules.shift import tangent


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


def shift_moment(stations: Stations, voids: Array, initial_moments: Array, angle: float) -> Array:
    """The first moment of the final voids less that of the initial ones, m⁴ per m, at each station."""
    final = bays(stations).above(shifted_levels(stations, voids, angle), -tangent(angle))
    return floats((final.y_moment - initial_moments).sum(axis=1))
