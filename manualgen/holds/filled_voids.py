"""What A 9 asks about a filled hold: its average void, and whether it is divided on the centre line."""

import numpy as np

from manualgen.holds import voids
from manualgen.holds.divisions import floor_and_top
from manualgen.holds.portions import STEP, portions
from manualgen.rules.unauthorized import division_depth
from manualgen.ship.shapes import HoldShape


def average_void_depth(hold: HoldShape) -> float:
    """The mean of Vd over the deck that has a void under it; in a hold that is all hatch, the void in that."""
    volume, area = np.zeros(2), np.zeros(2)
    for portion in portions(hold):
        stations = portion.stations(STEP)
        breadths = voids.flat_breadths(voids.bays(stations)).sum(axis=2)
        for breadth, void in zip(breadths.T, voids.void_depths(stations), strict=True):
            volume[int(void.part == "hatch")] += stations.weights @ (breadth * void.depth)
            area[int(void.part == "hatch")] += stations.weights @ breadth
    return float(volume[0] / area[0] if area[0] > 1e-6 else volume[1] / area[1])


def is_divided_on_centre_line(hold: HoldShape) -> bool:
    """Over all its length, from the top to the depth of A 9.1.2 or to the floor; or in the hatch by a saucer."""
    depth, covered = division_depth(float(np.ptp(hold.space.triangles[:, :, 1]))), 0.0
    for portion in portions(hold):
        if hold.saucer and portion.kind == "hatch":
            covered += portion.forward - portion.aft
            continue
        stations = portion.stations(STEP)
        foot = min(stations.low_deck.min(), stations.high_deck.min()) - depth
        for one in (one for one in hold.divisions if one.y == 0):
            if (
                (found := floor_and_top(portion, one))
                and one.top >= found[1] - 0.002
                and one.bottom <= max(foot, found[0]) + 0.002
            ):
                covered += min(one.forward, portion.forward) - max(one.aft, portion.aft)
    return covered >= hold.forward - hold.aft - 0.01
