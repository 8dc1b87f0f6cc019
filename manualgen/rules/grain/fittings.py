"""Divisions loaded on both sides, saucers and secured surfaces (A 12, A 14 to A 18).

Lengths are in metres.
"""

import math

import numpy as np

from manualgen.rules.grain.one_side import SAFETY_FACTOR, Material

LEAST_BOARD = 0.05  # m thick (A 12.1.1)
STEEPEST_SHORE = 45.0  # degrees (A 12.4.4)
HOUSING = 0.075  # m deep at least, at the ends of boards and uprights (A 11.4.1, A 12.1.3)

# Saucers and bundles
TEST_STRIP = 0.05  # m; the width of cloth for which a tensile strength is stated
BUNDLE_LINING = 2687  # N to a strip, at least (A 15.2)
BUNDLE_LINING_WITH_LASHINGS = 1344  # N to a strip, at least (A 15.3)
DUNNAGE_THICKNESS = 0.025  # m, at least (A 15.3.2)
DUNNAGE_WIDTHS = (0.15, 0.3)  # m, from and to (A 15.3.2)

# Overstowing
PLATFORM_BEARER_SPACING = 1.2  # m, at most (A 16.1)
PLATFORM_BOARD = 0.025  # m thick (A 16.1)
PLATFORM_GAP = 0.1  # m, at most (A 16.1)
MIN_OVERSTOW = 1.2  # m high (A 16.2)
BREADTH_TO_OVERSTOW = 16  # the breadth of the surface over the height of the bags, at most (A 16.2)

# Strapping. Timber is given by its thickness and then its width.
CLOTH_OVERLAP = 1.8  # m, at least (A 17.2)
FLOOR_THICKNESS = 0.025  # m, of each of two floors (A 17.3)
FLOOR_WIDTHS = (0.15, 0.3)  # m, from and to (A 17.3)
SINGLE_FLOOR_THICKNESS = 0.05  # m (A 17.3)
BOTTOM_BEARER = (0.05, 0.15)  # m; the width is a minimum (A 17.3)
BOTTOM_BEARER_SPACING = 2.4  # m, at most (A 17.3)
LASHING_BEARER = (0.025, 0.15)  # m, at least (A 17.6)

# Wire mesh
MESH_CLOTH = 1344  # N to a strip, at least (A 18.2)
MESH_WIRE = 0.003  # m in diameter (A 18.3)
MESH_WIRE_STRENGTH = 52  # kN/cm², at least (A 18.3)
MESH_SQUARE = 0.15  # m (A 18.3)
MESH_OVERLAP = 0.075  # m, at least (A 18.3)
LAYERED_MESH_SQUARE = 0.075  # m, about (A 18.3)
BOUNDARY_PLANK = (0.05, 0.15)  # m (A 18.4)
LASHING_PLANK = (0.025, 0.15)  # m, in each of two layers (A 18.5)
END_LASHING = 0.3  # m from the bulkhead, at most (A 18.5)

# Lashings, which are the same for strapping and for wire mesh
LASHING_SPACING = 2.4  # m, at most (A 14.3, A 15.3.1, A 17.6, A 18.5)
WIRE_ROPE = 0.019  # m in diameter (A 17.4, A 18.6)
STRAP = (0.0013, 0.05)  # m thick and wide; it is laid double (A 17.4, A 18.6)
STRAP_BREAKING_LOAD = 49  # kN, at least (A 17.4, A 18.6)
TURNBUCKLE = 0.032  # m (A 17.4, A 18.6)
CRIMP_SEALS = 3  # at least (A 17.4, A 18.6)
WIRE_CLIPS = 4  # at least (A 17.4, A 18.6)
SHACKLE = 0.025  # m (A 17.5, A 18.5)
ATTACHMENT_DEPTH = 0.45  # m below the final surface, about (A 17.5, A 18.5)

# Each row has the greatest length of a shore in m, and then in mm the two sides of a rectangular
# one and the diameter of a round one (A 12.4.2).
_SHORES = (
    (3, 150, 100, 140),
    (5, 150, 150, 165),
    (6, 150, 150, 180),
    (7, 200, 150, 190),
    (8, 200, 150, 200),
    (math.inf, 200, 150, 215),
)


def greatest_board_span(thickness: float) -> float:
    """The greatest unsupported span of shifting boards of this thickness, m (A 12.1.2).

    It is 2.5 m for boards of 50 mm, and in proportion for thicker ones.
    """
    return 50 * thickness


def upright_modulus(spacing: float, span: float, material: Material) -> float:
    """Section modulus, cm³, of uprights this far apart with this unsupported height (A 12.3)."""
    steel_modulus = spacing * 14.8 * (max(span, 2.4) - 1.2)
    return steel_modulus * 12.5 if material == "wood" else steel_modulus


def shore_size(length: float, angle: float, upright_spacing: float) -> tuple[int, int, int] | None:
    """The sides of a rectangular wood shore and the diameter of a round one, mm (A 12.4).

    The result is None if the table has no such shore. For uprights more than 4 m apart the moment
    of inertia grows in proportion (A 12.4.3). We never reduce it for closer ones.
    """
    row = next(index for index, (longest, *_) in enumerate(_SHORES) if length <= longest)
    if angle > 10:
        # A shore this steep must be one size larger (A 12.4.4).
        row += 1
    if angle > STEEPEST_SHORE or row == len(_SHORES):
        return None
    # The moment of inertia goes with the fourth power of the size.
    scale = max(upright_spacing / 4, 1) ** 0.25
    depth, width, diameter = (math.ceil(size * scale - 1e-9) for size in _SHORES[row][1:])
    return depth, width, diameter


def shore_needs_bridging(length: float) -> bool:
    """Whether a shore of this length must be bridged near its middle (A 12.4.2)."""
    return length >= 7


def stay_breaking_load(spacing: float, span: float) -> float:
    """The least breaking load, kN, of a stay of a division loaded on both sides (A 12.5).

    The stay carries an area of `spacing` by `span`, which is loaded with 4.9 kN/m².
    """
    return SAFETY_FACTOR * 4.9 * spacing * span


def saucer_depth(breadth: float) -> float:
    """A saucer's depth below the deck line, m, in a ship of this moulded breadth (A 14.2)."""
    return float(np.interp(breadth, [9.1, 18.3], [1.2, 1.8]))


def overstow_height(surface_breadth: float) -> float:
    """The height of the bagged grain on a secured surface, m (A 16.2)."""
    return max(surface_breadth / BREADTH_TO_OVERSTOW, MIN_OVERSTOW)


def lashings(length: float) -> tuple[int, float]:
    """The number of lashings along a surface, and their spacing in m (A 17.6, A 18.5).

    The end ones are as far from the bulkheads as A 18.5 allows.
    """
    between_end_lashings = length - 2 * END_LASHING
    gaps = max(math.ceil(between_end_lashings / LASHING_SPACING - 1e-9), 1)
    return gaps + 1, between_end_lashings / gaps
