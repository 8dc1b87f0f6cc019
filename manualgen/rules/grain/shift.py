"""The assumptions of Part B on voids and on the shift of grain.

Lengths are in metres and angles in degrees. A function that takes arrays works on each element, and
broadcasts its arguments together.
"""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.rules.grain.editions import CODE, Resolution

FILLED_SHIFT = 15.0  # of the surface in a filled, trimmed compartment (B 2.3)
FREE_SHIFT = 25.0  # of an unsecured or untrimmed surface (B 3.3.2, B 5.1)
# A boundary that is flatter than this has a void under it (B 1.1.1), and untrimmed grain lies at
# this slope (B 1.1.4).
REPOSE = 30.0
PARTLY_FILLED_FACTOR = 1.12  # for the vertical shift of the surface (B 1.5)
# The same, where the voids are allowed to lower the centre of a filled compartment (B 1.3).
LOWERED_VCG_FACTOR = 1.06
MIN_VOID_DEPTH = 0.1  # B 1.1.1
HATCH_VOID_DEPTH = 0.15  # B 1.1.2
LEAST_RAISED_DECK = 0.3  # our bound between sheer and a raised deck
STEEPEST_CAMBER = 1 / 8  # our bound: a deck that rises athwartships no faster is not raised
NEARLY_FULL = 0.75  # of the capacity; from here on the moment is at least that of the filled hold

# Table B 1-1 gives the standard void depth, mm, by the distance to the boundary, m.
_STANDARD_VOID_DEPTHS = {
    0.5: 570,
    1.0: 530,
    1.5: 500,
    2.0: 480,
    2.5: 450,
    3.0: 440,
    3.5: 430,
    4.0: 430,
    4.5: 430,
    5.0: 430,
    5.5: 450,
    6.0: 470,
    6.5: 490,
    7.0: 520,
    7.5: 550,
    8.0: 590,
}
# Table B 1-2 gives the greatest spacing of feeding holes, m, by their least diameter, m.
_FEEDING_HOLES = {
    0.09: 0.6,
    0.1: 0.75,
    0.11: 0.9,
    0.12: 1.07,
    0.13: 1.25,
    0.14: 1.45,
    0.15: 1.67,
    0.16: 1.9,
    0.17: 2.0,
}


def tangent(angle: float) -> float:
    """The slope, rise over run, of an angle in degrees."""
    return float(np.tan(np.radians(angle)))


# A boundary that was drawn at 30° and typed to the millimetre may be a hundredth of a degree short
# of it.
STEEPEST_WITH_VOID = tangent(REPOSE - 0.02)


def holds_a_void(slope: ArrayLike) -> Array:
    """1 where a boundary of this slope, rise over run, is flatter than 30°, else 0 (B 1.1.1)."""
    return floats(np.abs(floats(slope)) < STEEPEST_WITH_VOID)


def standard_void_depth(boundary_distance: ArrayLike) -> Array:
    """The standard void depth Vd₁, m (table B 1-1 and its note 1)."""
    distance = floats(boundary_distance)
    table = _STANDARD_VOID_DEPTHS
    tabulated = np.interp(distance, list(table), list(table.values())) / 1000
    # Beyond the table's last row, the depth grows by 80 mm to the metre.
    return tabulated + 0.08 * np.maximum(distance - 8, 0)


def void_depth(boundary_distance: ArrayLike, girder_depth: ArrayLike) -> Array:
    """Average depth of the underdeck void Vd, m (B 1.1.1)."""
    depth = standard_void_depth(boundary_distance) + 0.75 * (floats(girder_depth) - 0.6)
    return np.maximum(depth, MIN_VOID_DEPTH)


def corner_inputs(
    side_distance: ArrayLike,
    end_distance: float,
    side_girder_depth: float,
    end_beam_depth: float,
    resolution: Resolution = CODE,
) -> tuple[Array, float]:
    """The boundary distance and the girder depth for a corner, m (table B 1-1, note 2).

    A.264(VIII) takes the deeper member there (notes on its table I). Elsewhere under the deck the
    two agree.
    """
    distance = np.maximum(floats(side_distance), end_distance)
    if resolution == CODE:
        return distance, min(side_girder_depth, end_beam_depth)
    return distance, max(side_girder_depth, end_beam_depth)


def under_raised_deck(girder_depth: float, end_beam_depth: float, rise: ArrayLike) -> Array:
    """The girder depth, m, under a top that is this much higher than the deck at the hatch.

    Note 3 to table B 1-1 adds the height of a raised deck to the end beam's depth. We keep a
    deeper girder, and add a lesser rise too, such as that of sheer.
    """
    rise = np.maximum(floats(rise), 0.0)
    is_raised_deck = rise > LEAST_RAISED_DECK
    return np.where(is_raised_deck, max(girder_depth, end_beam_depth), girder_depth) + rise


def hatch_void_depth(cover_void: float) -> float:
    """Average depth of the void in a filled hatchway, m (B 1.1.2)."""
    return HATCH_VOID_DEPTH + cover_void


def greatest_hole_spacing(diameter: float) -> float | None:
    """The greatest spacing of feeding holes, m (table B 1-2).

    It is None for holes that are too small at any spacing.
    """
    spacings = [spacing for least, spacing in _FEEDING_HOLES.items() if diameter >= least - 1e-9]
    return max(spacings, default=None)


def feeding_holes_count(diameter: float, spacing: float) -> bool:
    """Whether feeding holes meet table B 1-2."""
    return spacing <= (greatest_hole_spacing(diameter) or 0.0) + 1e-9


def feeding_line_drop(spacing: float) -> float:
    """How far under feeding holes the mean of the grain's peaks and valleys lies, m.

    This follows B 1.1.4 and figure B 1.
    """
    return spacing / 4 * tangent(REPOSE)


def untrimmed_drop(beyond_end_beam: ArrayLike, outboard_of_hatch: ArrayLike) -> Array:
    """The fall of untrimmed grain, m (B 1.1.4).

    It is measured below the line from which the grain runs into the end of the hold.
    """
    return floats(tangent(REPOSE) * np.hypot(beyond_end_beam, outboard_of_hatch))


def untrimmed_shift(mean_void_area: float, trimmed_void_area: float) -> float:
    """The shift, degrees, in a portion that is left untrimmed by dispensation (B 3.2.1)."""
    return FILLED_SHIFT if mean_void_area <= trimmed_void_area else FREE_SHIFT


def feeder_moment(length: float, breadth: float) -> float:
    """The volumetric heeling moment of the free surface in a feeder, m⁴ (B 1.5, B 5.1)."""
    return PARTLY_FILLED_FACTOR * length * breadth**3 * tangent(FREE_SHIFT) / 12
