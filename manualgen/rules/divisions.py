"""When a longitudinal division counts against a shift of grain (A 10.9). Lengths are in metres."""

from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats


def foot_in_filled_compartment(lowest_surface: ArrayLike) -> Array:
    """The z down to which a division must reach, from that of the shifted grain beside it (B 2.8.2, B 2.9.2)."""
    return floats(lowest_surface) - 0.6


def reach_in_partly_filled_compartment(greatest_breadth: float) -> float:
    """How far a division must extend above the level of the grain, and below it (B 5.2)."""
    return greatest_breadth / 8


def effective_length(length: float, greater_transverse_distance: float) -> float:
    """Of a division that does not run from bulkhead to bulkhead, in a partly filled compartment (B 5.3)."""
    return max(length - 2 / 7 * greater_transverse_distance, 0.0)
