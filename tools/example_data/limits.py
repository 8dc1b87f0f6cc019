"""Still-water limits for an invented ship, after the formulas of IACS UR S7 and S11."""

import math

import numpy as np

BENDING_STRESS = 175.0  # N/mm², in mild steel
HARBOUR_WAVE = 0.4  # the share of the wave loads that is kept in hand in harbour

# Each limit's share of its value amidships, by x over the length.
BENDING_SHARES = ([0.0, 0.3, 0.7, 1.0], [0.15, 1.0, 1.0, 0.15])
SHEAR_SHARES = ([0.0, 0.15, 0.85, 1.0], [0.5, 1.0, 1.0, 0.5])


def limits_at(x: float, length: float, breadth: float, block: float) -> dict[str, float]:
    """A row of the limits, in kN and kN·m. She has the rule's minimum section modulus."""
    wave_coefficient = 10.75 - ((300 - length) / 100) ** 1.5
    size = wave_coefficient * length**2 * breadth / 1000
    capacity = BENDING_STRESS * size * (block + 0.7)
    wave_hogging = 190 * size * block
    wave_sagging = 110 * size * (block + 0.7)
    wave_shear = 0.3 * wave_coefficient * length * breadth * (block + 0.7)
    # The slope at the ends of a parabola that rises to the hogging limit amidships.
    shear = 4 * (capacity - wave_hogging) / length

    bending_share = np.interp(x / length, *BENDING_SHARES)
    shear_share = np.interp(x / length, *SHEAR_SHARES)
    row = {}
    for prefix, wave in (("", 1.0), ("harbour_", HARBOUR_WAVE)):
        force = shear_share * (shear + (1 - wave) * wave_shear)
        row[f"{prefix}shear_positive"] = _down(force, 100)
        row[f"{prefix}shear_negative"] = _down(force, 100)
        row[f"{prefix}hogging"] = _down(bending_share * (capacity - wave * wave_hogging), 1000)
        row[f"{prefix}sagging"] = _down(bending_share * (capacity - wave * wave_sagging), 1000)
    return row


def _down(value: float, step: int) -> int:
    return step * math.floor(value / step)
