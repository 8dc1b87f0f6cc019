"""How far two calculations may differ (IACS UR L5), and which way a difference is unsafe."""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats

ROUNDING = 0.005  # m; of a length that is printed to the centimetre

# The share of the expected figure; the most that this may come to; and the least, which covers a
# table's rounding.
_LIMITS = {
    "displacement": (0.02, np.inf, 0.5),
    "volume": (0.02, np.inf, 0.05),
    "inertia": (0.02, np.inf, 0.5),
    "mct": (0.02, np.inf, 0.05),
    "tpc": (0.02, np.inf, 0.05),
    "moment": (0.05, np.inf, 0.5),
    "permissible_moment": (0.05, np.inf, 1.0),
    **dict.fromkeys(["kb", "km", "vcg"], (0.01, 0.05, 0.01)),
    **dict.fromkeys(["lcb", "lcf", "lcg"], (0.01, 0.5, 0.05)),
    **dict.fromkeys(["kn", "tcg"], (0.0, 0.05, 0.05)),
    **dict.fromkeys(["flooding", "deck_edge"], (0.0, 2.0, 2.0)),
}
_UNSAFE_IF_GREATER = {
    **dict.fromkeys(["km", "kn", "flooding", "deck_edge", "permissible_moment"], True),
    **dict.fromkeys(["vcg", "inertia", "moment"], False),
}


def tolerance(quantity: str, expected: ArrayLike) -> Array:
    """The deviation allowed from each expected figure, in its shape and unit."""
    share, most, least = _LIMITS[quantity]
    return floats(np.clip(share * np.abs(floats(expected)), least, most))


def is_unsafe(quantity: str, deviation: float) -> bool | None:
    """Whether a figure that is too great by `deviation` overstates the ship's stability.

    None for a quantity that has no safe side.
    """
    if quantity not in _UNSAFE_IF_GREATER:
        return None
    return (deviation > 0) == _UNSAFE_IF_GREATER[quantity]
