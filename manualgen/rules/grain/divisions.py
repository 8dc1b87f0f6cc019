"""When a longitudinal division counts against a shift of grain (A 10.9). Lengths are in metres."""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats


def foot_in_filled_compartment(shifted_surface: ArrayLike, girder_foot: ArrayLike) -> Array:
    """The z down to which a division must reach, m (figures B 2-1 and B 2-3).

    The arguments are the z of the shifted grain against it, and of the foot of the girder beside
    it. Arrays of them broadcast together.
    """
    return floats(np.minimum(shifted_surface, girder_foot) - 0.6)


def reach_in_partly_filled_compartment(greatest_breadth: float) -> float:
    """How far a division must extend above the level of the grain, and below it, m (B 5.2)."""
    return greatest_breadth / 8


def effective_length(length: float, greater_transverse_distance: float) -> float:
    """The length that counts of a division in a partly filled compartment, m (B 5.3).

    This is for a division that does not run from bulkhead to bulkhead.
    """
    return max(length - 2 / 7 * greater_transverse_distance, 0.0)
