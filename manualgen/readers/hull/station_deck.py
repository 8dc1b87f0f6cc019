"""Where the deck meets the side in one station. A station is points (n, 3) from the keel up."""

import numpy as np

from manualgen.numeric import Array, Mask, floats
from manualgen.readers.hull.sheer import same_height
from manualgen.rules.grain.shift import holds_a_void
from manualgen.schemas.ship_file import Particulars

# These are shares of the ship's breadth.
_NARROWEST_DECK = 0.02  # a narrower ledge is a rubbing strake, or the foot of a bulwark
_LOWEST_TRUNK = 0.03  # a lower slope at the top of the side is a gunwale
_GREATEST_GUNWALE = 0.08  # its radius


def edge_of_top(station: Array) -> int:
    """The index of the top point or, where the top is cambered, of the outer end of the camber."""
    index = len(station) - 1
    while index and _is_flat(station[index - 1], station[index]):
        index -= 1
    return index


def is_below_deck(points: Array, ship: Particulars) -> Mask:
    """Whether each of the points (..., 3) is on a bulb or a skeg, whose top is no deck."""
    x = points[..., 0]
    z = points[..., 2]
    return (z <= ship.summer_draught) | ((x > 0.97 * ship.length_bp) & (z < 0.9 * ship.depth))


def top_of_side(station: Array, ship: Particulars) -> int:
    """The index of the point at which the side ends. What stands inboard of it is a trunk."""
    top = edge_of_top(station)
    for index in range(top):
        point = station[index]
        is_outermost = point[1] > station[index + 1 :, 1].max()
        if is_outermost and not is_below_deck(point, ship) and _starts_deck(station[index:], ship):
            return index
    return top


def gunwale_corner(station: Array, edge: int, ship: Particulars) -> Array:
    """Where the lines of deck and side meet outside a rounded gunwale; else the edge itself."""
    point = station[edge]
    foot = edge
    while (
        foot
        and station[foot - 1, 1] > station[foot, 1]
        and point[2] - station[foot - 1, 2] <= _GREATEST_GUNWALE * ship.breadth
    ):
        foot -= 1
    inset = station[foot, 1] - point[1]
    if inset <= 0.3 * (point[2] - station[foot, 2]):  # no more than tumblehome
        return floats(point)
    # The edge is where the round slopes at 30°, which is half way across it.
    deck = station[edge : edge + _flat_points(station[edge:])][::-1]
    height = np.interp(point[1] - inset, deck[:, 1], deck[:, 2])
    return floats([point[0], station[foot, 1], height])


def cut_down(station: Array, height: float) -> Array:
    """The station with a flat deck at this height, which is below its top."""
    below = station[station[:, 2] < height]
    if not len(below):  # the stem or the stern, above the deck
        return floats([(station[0, 0], 0.0, height)] * 2)
    lower = below[-1]
    upper = station[len(below)]
    share = (height - lower[2]) / (upper[2] - lower[2])
    edge = (lower[0], lower[1] + share * (upper[1] - lower[1]), height)
    return np.concatenate([below, [edge]])


def _is_flat(outer: Array, inner: Array) -> bool:
    run = outer[1] - inner[1]
    return bool(run > 0 and holds_a_void((inner[2] - outer[2]) / run))


def _flat_points(points: Array) -> int:
    """How many of the points, from the first, lie on one deck."""
    count = 1
    while count < len(points) and _is_flat(points[count - 1], points[count]):
        count += 1
    return count


def _starts_deck(points: Array, ship: Particulars) -> bool:
    width = points[0, 1] - points[_flat_points(points) - 1, 1]
    if width >= _NARROWEST_DECK * ship.breadth:
        return True
    # A trunk may slope up from the very edge, but no bulwark leans inboard by 45°.
    _, outwards, rise = points[1] - points[0]
    at_deck = points[0, 2] >= ship.depth - same_height(ship)
    return bool(at_deck and _LOWEST_TRUNK * ship.breadth < rise <= -outwards)
