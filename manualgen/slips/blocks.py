"""What the figures of a space say of its size."""

import math

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.model import Ship
from manualgen.ship.tables import SoundingTable
from manualgen.slips.spaces import Space

SLOPE = math.tan(math.radians(25))  # of the shifted surface in a partly filled hold (B 5.1)
# The moment of a deep rectangular hold is this, times its plan area and its breadth squared.
MOMENT_FACTOR = PARTLY_FILLED_FACTOR * SLOPE / 12


def layer_areas(table: SoundingTable) -> Array:
    """The mean plan area (rows - 1,) between each row and the next."""
    return floats(np.diff(table["volume"]) / np.diff(table["sounding"]))


def plan_area(table: SoundingTable) -> float:
    """The greatest plan area, over a tenth of the volume so that rounding does not show."""
    volume = table["volume"]
    is_rising = np.append(True, np.diff(volume) > 0)
    volumes = np.linspace(volume[0], volume[-1], 11)
    soundings = np.interp(volumes, volume[is_rising], table["sounding"][is_rising])
    return float((np.diff(volumes) / np.diff(soundings)).max())


def least_length(ship: Ship, space: Space) -> float:
    """The length that a space would have if it were as broad as the ship."""
    bottom, top = space.heights
    return space.volume / max(top - bottom, 0.1) / ship.particulars.breadth


def greatest_length(ship: Ship, space: Space) -> float:
    """The length with which a space would reach the nearer end of the ship."""
    length = ship.particulars.length_bp
    to_nearer_end = min(space.centre[0], length - space.centre[0])
    return float(max(2 * to_nearer_end + 0.1 * length, 0.15 * length))


def block_of(ship: Ship, space: Space) -> Array | None:
    """The corners (2, 3) of a box with the centre, the height and the breadth of a space.

    The breadth comes from the inertia or the grain moment. It is None if the figures give none, or
    if the space is too unlike a box.
    """
    if space.shape is not None:
        is_boxlike = space.volume > 0.8 * np.ptp(space.box, axis=0).prod()
        return space.box if is_boxlike else None
    if space.table is None:
        return None
    bottom, top = space.heights
    area = plan_area(space.table)
    if space.kind == "hold":
        breadth = math.sqrt(space.table["moment"].max() / MOMENT_FACTOR / area)
    else:
        breadth = math.sqrt(12 * space.table["inertia"].max() / area)
    if not 0 < breadth < 1.1 * ship.particulars.breadth or space.volume < 0.7 * area * (
        top - bottom
    ):
        return None
    # A hold may be broader than its moments show, by a division. Only its sure length is taken.
    length = area / (breadth if space.kind == "tank" else ship.particulars.breadth)
    # Two wing tanks that are given as one have their centre between them, where they take no room.
    is_central = abs(space.centre[1]) < 0.05 * ship.particulars.breadth
    if space.kind == "tank" and is_central and not breadth / 5 < length < 5 * breadth:
        return None
    half_size = floats([length, breadth, space.volume / area]) / 2
    return floats([space.centre - half_size, space.centre + half_size])
