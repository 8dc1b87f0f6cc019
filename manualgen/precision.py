"""How many decimals each quantity is printed with, and to which side it is rounded.

The worked example and the booklet both round here, so the example starts from the very figures that
the tables show.
"""

import math
from collections.abc import Callable

# A value within this fraction of its last digit from a round one differs only by binary noise.
_NOISE = 1e-6
# Half of the last printed digit of a mass, t. A mass that the user gives may be out by so much.
MASS_TOLERANCE = 0.05


def up(value: float) -> int:
    return math.ceil(value - _NOISE)


def down(value: float) -> int:
    return math.floor(value + _NOISE)


def nearest(value: float) -> int:
    """Halves go away from zero, as they do on paper."""
    return int(math.copysign(math.floor(abs(value) + 0.5 + _NOISE), value))


# The names of the quantities, by their number of decimals and their rounding.
_QUANTITIES: dict[tuple[int, Callable[[float], int]], str] = {
    (0, nearest): "count percent shear bending pressure",
    (1, nearest): "mass displacement volume angle mct static_moment inertia fill list roll_period",
    (2, nearest): "length trim sounding ullage lcg tcg tpc tank_volume table_kg area ratio",
    (3, nearest): "draught vcg kg kb km lcb lcf kn gz lever density coefficient",
    (4, nearest): "fraction sine stowage_factor",
    # What heels the ship is rounded up, and what she has to meet it is rounded down.
    (1, up): "moment heeling_moment free_surface_moment shear_percent bending_percent",
    (2, up): "heel steady_heel roll_angle",
    (3, up): "free_surface_correction minimum_kg",
    (4, up): "heeling_arm wind_lever area_a",
    (0, down): "permissible_moment",
    (1, down): "flooding deck_edge angle_of_greatest_gz area_ratio percent_limit",
    (2, down): "heel_limit",
    (3, down): "gm residual_area intact_gm gz_30 maximum_kg",
    (4, down): "area_30 area_40 area_30_40 area_b",
}
_RULES = {
    quantity: rule for rule, quantities in _QUANTITIES.items() for quantity in quantities.split()
}


def decimals(quantity: str) -> int:
    """How many decimals the booklet prints of this quantity."""
    places, _ = _RULES[quantity]
    return places


def conventions() -> dict[str, tuple[int, str]]:
    """Each quantity's decimals, and its rounding: "up", "down" or "nearest"."""
    return {
        quantity: (places, rounding.__name__) for quantity, (places, rounding) in _RULES.items()
    }


def printed(value: float, quantity: str) -> float:
    """`value` as it stands in the booklet."""
    places, rounding = _RULES[quantity]
    return rounding(value * 10.0**places) / 10.0**places
