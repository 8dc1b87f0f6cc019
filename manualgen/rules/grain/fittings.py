"""Divisions loaded on both sides, saucers and secured surfaces (A 12, A 14 to A 18). Lengths are in metres."""

import math

import numpy as np

from manualgen.rules.grain.one_side import SAFETY_FACTOR, Material

LEAST_BOARD = 0.05  # A 12.1.1
STEEPEST_SHORE = 45.0  # degrees (A 12.4.4)
LASHING_SPACING = 2.4  # A 17.6, A 18.5
BUNDLE_LINING, BUNDLE_LINING_WITH_LASHINGS = 2687, 1344  # N per 5 cm strip (A 15.2, A 15.3)
# A 12.4.2: the greatest length of a shore, then in mm the sides of a rectangular one and the diameter of a round one
_SHORES = (
    (3, 150, 100, 140),
    (5, 150, 150, 165),
    (6, 150, 150, 180),
    (7, 200, 150, 190),
    (8, 200, 150, 200),
    (math.inf, 200, 150, 215),
)


def greatest_board_span(thickness: float) -> float:
    """A 12.1.2: 2.5 m for boards of 50 mm, and in proportion for thicker ones."""
    return 50 * thickness


def upright_modulus(spacing: float, span: float, material: Material) -> float:
    """cm³, for uprights this far apart with this unsupported height (A 12.3)."""
    return spacing * 14.8 * (max(span, 2.4) - 1.2) * (12.5 if material == "wood" else 1.0)


def shore_size(length: float, angle: float, upright_spacing: float) -> tuple[int, int, int] | None:
    """The sides of a rectangular wood shore and the diameter of a round one, mm (A 12.4); None if the table has none.

    For uprights more than 4 m apart the moment of inertia grows in proportion. We never reduce it for closer ones.
    """
    row = next(index for index, (longest, *_) in enumerate(_SHORES) if length <= longest) + (
        angle > 10
    )
    if angle > STEEPEST_SHORE or row == len(_SHORES):
        return None
    deep, wide, round_ = (
        math.ceil(size * max(upright_spacing / 4, 1) ** 0.25 - 1e-9) for size in _SHORES[row][1:]
    )
    return deep, wide, round_


def shore_needs_bridging(length: float) -> bool:
    """A 12.4.2."""
    return length >= 7


def stay_breaking_load(spacing: float, span: float) -> float:
    """kN, for a stay that carries this much of a division loaded on both sides (A 12.5)."""
    return SAFETY_FACTOR * 4.9 * spacing * span


def saucer_depth(breadth: float) -> float:
    """Below the deck line, for a ship of this moulded breadth (A 14.2)."""
    return float(np.interp(breadth, [9.1, 18.3], [1.2, 1.8]))


def overstow_height(surface_breadth: float) -> float:
    """Of the bagged grain on a secured surface (A 16.2)."""
    return max(surface_breadth / 16, 1.2)


def lashings(length: float) -> tuple[int, float]:
    """Their number and spacing along a surface, with the end ones 0.3 m from the bulkheads (A 17.6, A 18.5)."""
    gaps = max(math.ceil((length - 0.6) / LASHING_SPACING - 1e-9), 1)
    return gaps + 1, (length - 0.6) / gaps
