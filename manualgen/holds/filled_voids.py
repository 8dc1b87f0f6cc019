"""What conditions ask about the voids of a filled hold.

They ask how deep and how low the voids lie, and what parts them.
"""

import numpy as np

from manualgen.holds import voids
from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import ROUNDING, portions
from manualgen.holds.stations import Stations, runs_of, stations_of
from manualgen.rules.grain.unauthorized import division_depth
from manualgen.ship.shapes import HoldShape

_NEGLIGIBLE_SHARE = 0.01  # of the voids, such as that under a ledge low in the hold


def _runs(hold: HoldShape) -> list[Stations]:
    return [run for portion in portions(hold) for run in runs_of(portion)]


def average_void_depth(hold: HoldShape) -> float:
    """The mean of Vd over the deck that has a void under it.

    In a hold that is all hatch, it is the depth of the void in the hatchway.
    """
    # Each of these has one sum under the deck, and one in the hatchways.
    volume = np.zeros(2)
    area = np.zeros(2)
    for stations in _runs(hold):
        breadths = voids.flat_breadths(stations.strips)
        void_areas = (breadths * voids.trimmed_depths(stations)).sum(axis=2)
        deck_or_hatchway = np.column_stack([1 - stations.hatchways, stations.hatchways])
        volume += stations.weights @ void_areas @ deck_or_hatchway
        area += stations.weights @ breadths.sum(axis=2) @ deck_or_hatchway
    if area[0] > 1e-6:
        return float(volume[0] / area[0])
    return float(volume[1] / area[1])


def lowest_void(hold: HoldShape) -> float:
    """The z at which rising grain reaches the voids that the filled, trimmed hold has."""
    levels = []
    volumes = []
    for stations in _runs(hold):
        strips = stations.strips
        depths = voids.trimmed_depths(stations)
        levels.append((np.minimum(strips.z0, strips.z1) - depths).ravel())
        volume = stations.weights[:, None, None] * voids.flat_breadths(strips) * depths
        volumes.append(volume.ravel())
    level = np.concatenate(levels)
    order = np.argsort(level)
    reached = np.cumsum(np.concatenate(volumes)[order])
    return float(level[order][np.argmax(reached > _NEGLIGIBLE_SHARE * reached[-1])])


def lowest_girder(hold: HoldShape) -> float:
    """The z of the lowest edge of the hatches' girders and beams.

    Grain that lies level above it has been trimmed.
    """
    feet = []
    for portion in portions(hold):
        decks = stations_of(portion).decks
        for index, lane in enumerate(portion.lanes):
            depth = max(lane.hatch.end_beam_depth, lane.hatch.side_girder_depth)
            if lane.is_hatchway:
                feet.append(float(decks[:, 2 * index : 2 * index + 2].min()) - depth)
    return min(feet)


def is_divided_on_centre_line(hold: HoldShape) -> bool:
    """Whether a hold has a centre-line division over all its length.

    The division must reach from the top to the depth of A 9.1.2, or to the floor. In way of a
    hatch, a saucer may take its place.
    """
    # In a 'tween deck, a division must go from deck to deck (A 10.9.3).
    depth = np.inf if hold.tween_deck else division_depth(hold.breadth)
    for portion in portions(hold):
        hatches = [lane.hatch for lane in portion.lanes if lane.is_hatchway]
        if hold.saucer and any(abs(hatch.y) < min(hatch.end_breadths) / 2 for hatch in hatches):
            continue
        survey = DivisionLengths(portion)
        deck = survey.stations.decks.reshape(len(survey.lengths), -1).min(axis=1)
        divided = np.zeros(len(survey.lengths), dtype=bool)
        for division in hold.divisions:
            if division.y == 0:
                needed_foot = np.maximum(deck - depth, survey.floor(division))
                high_enough = division.top >= survey.top(division) - ROUNDING
                deep_enough = division.bottom <= needed_foot + ROUNDING
                divided |= survey.stands(division) & high_enough & deep_enough
        undivided_length = np.diff(survey.lengths[~divided]).sum()
        if undivided_length > 0.01:
            return False
    return True
