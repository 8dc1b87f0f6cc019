"""Units that users may type, and their values in metres and tonnes."""

import re

SEA_WATER = 1.025  # t/m³
FOOT = 0.3048
LONG_TON = 1.0160469088

LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": FOOT / 12}
STOWAGE_FACTOR_UNITS = {"m3/t": 1.0, "ft3/t": FOOT**3, "ft3/LT": FOOT**3 / LONG_TON}
# These are in m³/t. Wheat stows at about 1.25, and unhulled oats at about 2.2.
LEAST_STOWAGE_FACTOR = 0.8
GREATEST_STOWAGE_FACTOR = 4.0

_SPELLINGS = {unit.lower(): value for unit, value in STOWAGE_FACTOR_UNITS.items()}


def _plain_spelling(unit: str) -> str:
    """A unit as `_SPELLINGS` has it: "m^3/MT" and "m³ / t" both become "m3/t"."""
    unit = re.sub(r"[\s^]", "", unit).lower()
    return unit.replace("³", "3").replace("/mt", "/t")


def stowage_factor(given: object) -> float:
    """A stowage factor in m³/t, from a number in m³/t or a text such as "48 ft3/LT"."""
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(.*?)\s*", str(given), re.ASCII)
    unit = _plain_spelling(match[2]) if match else ""
    if not match or (unit and unit not in _SPELLINGS):
        raise ValueError(
            f'"{given}" is not a stowage factor. Write a number in m³/t, or add one of the units'
            f' {", ".join(STOWAGE_FACTOR_UNITS)}, as in "48 ft3/LT".'
        )
    value = float(match[1]) * _SPELLINGS.get(unit, 1.0)
    if LEAST_STOWAGE_FACTOR <= value <= GREATEST_STOWAGE_FACTOR:
        return value
    if not unit and value > GREATEST_STOWAGE_FACTOR:
        raise ValueError(
            f"no grain stows at {given} m³/t. Is the unit ft³/LT or ft³/t?"
            f' Write "{given} ft3/LT" or "{given} ft3/t".'
        )
    raise ValueError(
        f"no grain stows at {value:.3g} m³/t. Check the figure and its unit: factors from"
        f" {LEAST_STOWAGE_FACTOR:g} to {GREATEST_STOWAGE_FACTOR:g} m³/t are taken."
    )
