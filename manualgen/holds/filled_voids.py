"""What conditions ask about the voids of a filled hold: how deep and how low they lie, and what parts them."""

import numpy as np

from manualgen.holds import voids
from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import ROUNDING, portions
from manualgen.holds.stations import stations_of
from manualgen.rules.grain.unauthorized import division_depth
from manualgen.ship.shapes import HoldShape

_NEGLIGIBLE_SHARE = 0.01  # of the voids, such as that under a ledge low in the hold


def average_void_depth(hold: HoldShape) -> float:
    """The mean of Vd over the deck that has a void under it; in a hold that is all hatch, the void in that."""
    volume = np.zeros(2)  # under the deck, and in the hatchways
    area = np.zeros(2)
    for portion in portions(hold):
        stations = stations_of(portion)
        breadths = voids.flat_breadths(stations.strips)
        kinds = np.column_stack([1 - stations.hatchways, stations.hatchways])
        volume += stations.weights @ (breadths * voids.trimmed_depths(stations)).sum(axis=2) @ kinds
        area += stations.weights @ breadths.sum(axis=2) @ kinds
    return float(volume[0] / area[0] if area[0] > 1e-6 else volume[1] / area[1])


def lowest_void(hold: HoldShape) -> float:
    """The z at which rising grain reaches the voids that the filled, trimmed hold has."""
    levels = []
    volumes = []
    for portion in portions(hold):
        stations = stations_of(portion)
        strips = stations.strips
        depths = voids.trimmed_depths(stations)
        levels.append((np.minimum(strips.z0, strips.z1) - depths).ravel())
        volumes.append(
            (stations.weights[:, None, None] * voids.flat_breadths(strips) * depths).ravel()
        )
    level = np.concatenate(levels)
    order = np.argsort(level)
    reached = np.cumsum(np.concatenate(volumes)[order])
    return float(level[order][np.argmax(reached > _NEGLIGIBLE_SHARE * reached[-1])])


def lowest_girder(hold: HoldShape) -> float:
    """The z of the lowest edge of the hatches' girders and beams. Above it, level grain has been trimmed."""
    feet = []
    for portion in portions(hold):
        decks = stations_of(portion).decks
        for index, lane in enumerate(portion.lanes):
            depth = max(lane.hatch.end_beam_depth, lane.hatch.side_girder_depth)
            if lane.is_hatchway:
                feet.append(float(decks[:, 2 * index : 2 * index + 2].min()) - depth)
    return min(feet)


def is_divided_on_centre_line(hold: HoldShape) -> bool:
    """Over all its length, from the top to the depth of A 9.1.2 or to the floor; or in the hatch by a saucer."""
    depth = np.inf if hold.tween_deck else division_depth(hold.breadth)  # A 10.9.3
    for portion in portions(hold):
        hatches = [lane.hatch for lane in portion.lanes if lane.is_hatchway]
        if hold.saucer and any(abs(hatch.y) < hatch.breadth / 2 for hatch in hatches):
            continue
        survey = DivisionLengths(portion)
        foot = survey.stations.decks.reshape(len(survey.lengths), -1).min(axis=1) - depth
        divided = np.zeros(len(survey.lengths), dtype=bool)
        for one in hold.divisions:
            if one.y == 0:
                high_enough = one.top >= survey.top(one) - ROUNDING
                deep_enough = one.bottom <= np.maximum(foot, survey.floor(one)) + ROUNDING
                divided |= survey.stands(one) & high_enough & deep_enough
        if np.diff(survey.lengths[~divided]).sum() > 0.01:
            return False
    return True
