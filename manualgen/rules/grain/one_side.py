"""Divisions that are loaded on one side only (A 11, A 13).

Lengths are in metres and loads in kN.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

Direction = Literal["longitudinal", "transverse"]
Material = Literal["steel", "wood"]
_Table = Mapping[float, Sequence[float]]
WORKING_STRESS = {"steel": 19.6, "wood": 1.57}  # kN/cm² (A 11.2)
# The fractions of the load that an upright's top and bottom connections must bear (A 13.3.3).
END_CONNECTIONS = {
    "longitudinal": (0.50, 0.55),
    "transverse": (0.45, 0.60),
}
NEAR_A_HATCHWAY = 1.0  # m; a division this near bears the grain in the hatchway (A 13.1.1)
SAFETY_FACTOR = 3.0  # of stays and shores (A 12.5, A 13.3.5)

# The rows of each table are by the height of grain, and its columns by the extent of the grain from
# the division. Tables A 13-1 and A 13-3 give loads in kN/m, and A 13-5 and A 13-6 give per cents.
_EXTENTS = {
    "longitudinal": (2, 3, 4, 5, 6, 7, 8, 10),
    "transverse": (2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16),
}
_TABLE_A_13_1 = {
    1.5: (8.336, 8.826, 9.905, 12.013, 14.710, 17.358, 20.202, 25.939),
    2.0: (13.631, 14.759, 16.769, 19.466, 22.506, 25.546, 28.733, 35.206),
    2.5: (19.466, 21.182, 23.830, 26.870, 30.303, 33.686, 37.265, 44.473),
    3.0: (25.644, 27.900, 30.891, 34.323, 38.099, 41.874, 45.797, 53.740),
    3.5: (31.823, 34.568, 37.952, 41.727, 45.895, 50.014, 54.329, 63.008),
    4.0: (38.148, 41.286, 45.013, 49.180, 53.691, 58.202, 62.861, 72.275),
    4.5: (44.473, 47.955, 52.073, 56.584, 61.488, 66.342, 71.392, 81.542),
    5.0: (50.847, 54.623, 59.134, 64.037, 69.284, 74.531, 79.924, 90.810),
    6.0: (63.498, 68.009, 73.256, 78.894, 84.877, 90.859, 96.988, 109.344),
}
_TABLE_A_13_3 = {
    1.5: (6.570, 6.767, 7.159, 7.649, 8.189, 8.728, 9.169, 9.807, 10.199, 10.297, 10.297),
    2.0: (10.199, 10.787, 11.474, 12.209, 12.994, 13.729, 14.416, 15.445, 16.083, 16.279, 16.279),
    2.5: (14.318, 15.347, 16.426, 17.456, 18.437, 19.417, 20.349, 21.673, 22.408, 22.604, 22.604),
    3.0: (18.878, 20.251, 21.624, 22.948, 24.222, 25.399, 26.429, 27.900, 28.684, 28.930, 28.930),
    3.5: (23.781, 25.546, 27.164, 28.733, 30.155, 31.430, 32.558, 34.127, 35.010, 35.255, 35.255),
    4.0: (28.930, 30.989, 32.901, 34.667, 36.187, 37.559, 38.736, 40.403, 41.286, 41.531, 41.580),
    4.5: (34.274, 36.530, 38.638, 40.501, 42.120, 43.542, 44.767, 46.582, 47.562, 47.856, 47.905),
    5.0: (39.717, 42.218, 44.473, 46.434, 48.151, 49.622, 50.897, 52.809, 53.839, 54.182, 54.231),
    6.0: (50.749, 53.593, 56.094, 58.301, 60.164, 61.782, 63.204, 65.263, 66.440, 66.832, 66.930),
}
_TABLE_A_13_5 = {
    1.5: (43.3, 45.1, 45.9, 46.2, 46.2, 46.2, 46.2, 46.2),
    2.0: (44.5, 46.7, 47.6, 47.8, 47.8, 47.8, 47.8, 47.8),
    2.5: (45.4, 47.6, 48.6, 48.8, 48.8, 48.8, 48.8, 48.8),
    3.0: (46.0, 48.3, 49.2, 49.4, 49.4, 49.4, 49.4, 49.4),
    3.5: (46.5, 48.8, 49.7, 49.8, 49.8, 49.8, 49.8, 49.8),
    4.0: (47.0, 49.1, 49.9, 50.1, 50.1, 50.1, 50.1, 50.1),
    4.5: (47.4, 49.4, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
    5.0: (47.7, 49.4, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
    6.0: (47.9, 49.5, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
    7.0: (47.9, 49.5, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
    8.0: (47.9, 49.5, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
    9.0: (47.9, 49.5, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
    10.0: (47.9, 49.5, 50.1, 50.2, 50.2, 50.2, 50.2, 50.2),
}
_TABLE_A_13_6 = {
    1.5: (37.3, 38.7, 39.7, 40.6, 41.4, 42.1, 42.6, 43.6, 44.3, 44.8, 45.0),
    2.0: (39.6, 40.6, 41.4, 42.1, 42.7, 43.1, 43.6, 44.3, 44.7, 45.0, 45.2),
    2.5: (41.0, 41.8, 42.5, 43.0, 43.5, 43.8, 44.2, 44.7, 45.0, 45.2, 45.2),
    3.0: (42.1, 42.8, 43.3, 43.8, 44.2, 44.5, 44.7, 45.0, 45.2, 45.3, 45.3),
    3.5: (42.9, 43.5, 43.9, 44.3, 44.6, 44.8, 45.0, 45.2, 45.3, 45.3, 45.3),
    4.0: (43.5, 44.0, 44.4, 44.7, 44.9, 45.0, 45.2, 45.4, 45.4, 45.4, 45.4),
    5.0: (43.9, 44.3, 44.6, 44.8, 45.0, 45.2, 45.3, 45.5, 45.5, 45.5, 45.5),
    6.0: (44.2, 44.5, 44.8, 45.0, 45.2, 45.3, 45.4, 45.6, 45.6, 45.6, 45.6),
    7.0: (44.3, 44.6, 44.9, 45.1, 45.3, 45.4, 45.5, 45.6, 45.6, 45.6, 45.6),
    8.0: (44.3, 44.6, 44.9, 45.1, 45.3, 45.4, 45.5, 45.6, 45.6, 45.6, 45.6),
    9.0: (44.3, 44.6, 44.9, 45.1, 45.3, 45.4, 45.5, 45.6, 45.6, 45.6, 45.6),
    10.0: (44.3, 44.6, 44.9, 45.1, 45.3, 45.4, 45.5, 45.6, 45.6, 45.6, 45.6),
}
# These two give the factor f for grain over 6 m high, by the extent of the grain over its height.
_TABLE_A_13_2 = {
    0.2: 1.687,
    0.3: 1.742,
    0.4: 1.809,
    0.5: 1.889,
    0.6: 1.976,
    0.7: 2.064,
    0.8: 2.159,
    1.0: 2.358,
    1.2: 2.556,
    1.4: 2.762,
    1.6: 2.968,
    1.8: 3.174,
    2.0: 3.380,
    2.2: 3.586,
    2.4: 3.792,
    2.6: 3.998,
    2.8: 4.204,
    3.0: 4.410,
    3.5: 4.925,
    4.0: 5.440,
    5.0: 6.469,
    6.0: 7.499,
    8.0: 9.559,
}
_TABLE_A_13_4 = {
    0.2: 1.334,
    0.3: 1.395,
    0.4: 1.444,
    0.5: 1.489,
    0.6: 1.532,
    0.7: 1.571,
    0.8: 1.606,
    1.0: 1.671,
    1.2: 1.725,
    1.4: 1.769,
    1.6: 1.803,
    1.8: 1.829,
    2.0: 1.846,
    2.2: 1.853,
    2.4: 1.857,
    2.6: 1.859,
    2.8: 1.859,
    3.0: 1.859,
    3.5: 1.859,
    4.0: 1.859,
    5.0: 1.859,
    6.0: 1.859,
    8.0: 1.859,
}
_LOADS: dict[Direction, _Table] = {"longitudinal": _TABLE_A_13_1, "transverse": _TABLE_A_13_3}
_LOAD_FACTORS = {"longitudinal": _TABLE_A_13_2, "transverse": _TABLE_A_13_4}
_UPPER_REACTIONS: dict[Direction, _Table] = {
    "longitudinal": _TABLE_A_13_5,
    "transverse": _TABLE_A_13_6,
}


def _interpolate(table: _Table, direction: Direction, height: float, extent: float) -> float:
    """A table's value, by straight lines between its columns and then between its rows."""
    by_height = [np.interp(extent, _EXTENTS[direction], row) for row in table.values()]
    return float(np.interp(height, list(table), by_height))


def load(direction: Direction, height: float, extent: float) -> float | None:
    """The load on the division, kN per metre of its length (A 13.1, A 13.2).

    It is None where the grain extends beyond the tables. Below a table's first row or column that
    one is used, which overstates the load. The transverse tables level off, so their last column
    holds for any greater extent.
    """
    greatest_extent = 10 if height <= 6 else 8 * height
    if direction == "longitudinal" and extent > greatest_extent:
        return None
    if height > 6:
        factors = _LOAD_FACTORS[direction]
        factor = float(np.interp(extent / height, list(factors), list(factors.values())))
        return factor * height**2
    return _interpolate(_LOADS[direction], direction, height, extent)


def upper_reaction(direction: Direction, height: float, extent: float) -> float:
    """Per cent of an upright's load that its upper end bears (tables A 13-5 and A 13-6).

    The tables level off, so their last row and column hold beyond them.
    """
    return _interpolate(_UPPER_REACTIONS[direction], direction, height, extent)


def distribution_factor(reaction: float) -> float:
    """The factor k for a load spread as a trapezium, from the upper reaction in % (A 13.3.4)."""
    return 1.0 + 0.06 * (50 - reaction)


def board_thickness(span: float, load_per_metre: float, height: float, k: float) -> float:
    """The thickness of horizontal wooden boards, m (A 13.3.4)."""
    millimetres = 10 * span * math.sqrt(load_per_metre * k / (height * 2.0918))
    return millimetres / 1000


def upright_modulus(
    load_per_metre: float, height: float, k: float, spacing: float, span: float, material: Material
) -> float:
    """The section modulus of an upright, cm³ (A 11.2, A 11.4.3).

    The upright is freely supported at each end of `span`, and bears the greatest pressure.
    """
    pressure = load_per_metre / height * max(k, 2 - k)  # kN/m²
    bending_moment = pressure * spacing * span**2 / 8  # kN·m
    return 100 * bending_moment / WORKING_STRESS[material]
