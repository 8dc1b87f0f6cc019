"""The criterion of severe wind and rolling: the 2008 IS Code, A 2.3.

Angles are in degrees. A function that takes arrays works on each element, and broadcasts its
arguments together.
"""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.rules.constants import GRAVITY

GUST_FACTOR = 1.5  # (A 2.3.2)
MAX_STEADY_HEEL = 16.0  # (A 2.3.1.2)
SHARE_OF_DECK_EDGE = 0.8  # (A 2.3.1.2)
MAX_AREA_ANGLE = 50.0  # (A 2.3.1)
MIN_AREA_RATIO = 100.0  # area b, in per cent of area a (A 2.3.1.4)
SHARP_BILGE_K = 0.7  # (A 2.3.4)

# The coefficients of the formulas of A 2.3.4: for φ1, for r, and for C in the period of roll.
ROLL_FACTOR = 109.0
R_BASE = 0.73
R_PER_HEIGHT = 0.6  # times OG / d
C_BASE = 0.373
C_PER_BREADTH = 0.023  # times B / d
C_PER_LENGTH = 0.043  # times Lwl / 100

# The tables of A 2.3.4, as rows of an argument and its factor. They are joined by straight lines,
# and held level past their ends.
Table = tuple[tuple[float, float], ...]
X1: Table = (  # by B / d
    (2.4, 1.00), (2.5, 0.98), (2.6, 0.96), (2.7, 0.95), (2.8, 0.93), (2.9, 0.91),
    (3.0, 0.90), (3.1, 0.88), (3.2, 0.86), (3.4, 0.82), (3.5, 0.80),
)  # fmt: skip
X2: Table = (  # by the block coefficient
    (0.45, 0.75), (0.50, 0.82), (0.55, 0.89), (0.60, 0.95), (0.65, 0.97), (0.70, 1.00),
)  # fmt: skip
K: Table = (  # by 100 Ak / (Lwl B)
    (0.0, 1.00), (1.0, 0.98), (1.5, 0.95), (2.0, 0.88),
    (2.5, 0.79), (3.0, 0.74), (3.5, 0.72), (4.0, 0.70),
)  # fmt: skip
S: Table = (  # by the period of roll, in seconds
    (6.0, 0.100), (7.0, 0.098), (8.0, 0.093), (12.0, 0.065),
    (14.0, 0.053), (16.0, 0.044), (18.0, 0.038), (20.0, 0.035),
)  # fmt: skip

# The ships on which the tables and the formulas rest (A 2.3.5).
MAX_BREADTH_TO_DRAUGHT = 3.5
MIN_KG_TO_DRAUGHT = 0.7
MAX_KG_TO_DRAUGHT = 1.5
MAX_PERIOD = 20.0  # s


def factor(table: Table, argument: ArrayLike) -> Array:
    """A factor from one of the tables of A 2.3.4."""
    arguments, factors = floats(table).T
    return floats(np.interp(floats(argument), arguments, factors))


def wind_arm(centre: ArrayLike, draught: ArrayLike) -> Array:
    """Z, m: from half the draught to the centre of the side area above water (A 2.3.2)."""
    return floats(centre) - floats(draught) / 2


def wind_lever(pressure: float, area: ArrayLike, arm: ArrayLike, displacement: ArrayLike) -> Array:
    """lw1, m, from Pa, m², m and t (A 2.3.2)."""
    return pressure * floats(area) * floats(arm) / (1000 * GRAVITY * floats(displacement))


def gust_lever(steady_lever: ArrayLike) -> Array:
    """lw2, m (A 2.3.2)."""
    return GUST_FACTOR * floats(steady_lever)


def steady_heel_limit(deck_edge_angle: ArrayLike) -> Array:
    """The maximum heel under the steady wind (A 2.3.1.2)."""
    return floats(np.minimum(SHARE_OF_DECK_EDGE * floats(deck_edge_angle), MAX_STEADY_HEEL))


def area_b_end(flooding: ArrayLike, second_intercept: ArrayLike) -> Array:
    """φ2. The second intercept is the angle at which GZ falls back to the gust lever (A 2.3.1)."""
    return floats(np.minimum(np.minimum(flooding, second_intercept), MAX_AREA_ANGLE))


def roll_period(
    breadth: float, draught: ArrayLike, waterline_length: ArrayLike, gm: ArrayLike
) -> Array:
    """T, s (A 2.3.4). It is NaN where GM is not positive."""
    by_breadth = C_PER_BREADTH * breadth / floats(draught)
    by_length = C_PER_LENGTH * floats(waterline_length) / 100
    coefficient = C_BASE + by_breadth - by_length
    positive_gm = np.where(floats(gm) > 0, gm, np.nan)
    return floats(2 * coefficient * breadth / np.sqrt(positive_gm))


def bilge_factor(
    keel_area: float, waterline_length: ArrayLike, breadth: float, sharp_bilge: bool
) -> Array:
    """k, from the area in m² of all bilge keels and any bar keel (A 2.3.4)."""
    if sharp_bilge:
        return np.full_like(floats(waterline_length), SHARP_BILGE_K)
    return factor(K, 100 * keel_area / (floats(waterline_length) * breadth))


def height_factor(kg: ArrayLike, draught: ArrayLike) -> Array:
    """r (A 2.3.4)."""
    return R_BASE + R_PER_HEIGHT * (floats(kg) - floats(draught)) / floats(draught)


def roll_angle(k: ArrayLike, x1: ArrayLike, x2: ArrayLike, r: ArrayLike, s: ArrayLike) -> Array:
    """φ1, the roll to windward (A 2.3.4)."""
    root = np.sqrt(np.maximum(r, 0.0) * s)
    return floats(ROLL_FACTOR * floats(k) * floats(x1) * floats(x2) * root)
