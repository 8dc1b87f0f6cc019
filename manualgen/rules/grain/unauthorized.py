"""Part cargoes in a ship without a document of authorization (A 8.3, A 9)."""

import math
from datetime import date

from manualgen.rules.grain.editions import EXISTING_BEFORE


def greatest_cargo(deadweight: float, keel_laid: date) -> float | None:
    """The most bulk grain, t (A 9.1.1).

    It is None for an existing ship, which has no such limit (A 8.1, A 8.3).
    """
    return None if keel_laid < EXISTING_BEFORE else deadweight / 3


def division_depth(greatest_breadth: float) -> float:
    """How far below deck a filled compartment's centre-line division must reach, m (A 9.1.2)."""
    return max(greatest_breadth / 8, 2.4)


def gm_r(
    length: float, breadth: float, void_depth: float, stowage_factor: float, displacement: float
) -> float:
    """The required metacentric height GM_R, m (A 9.1.5).

    `length` is that of the filled compartments, and `breadth` is the ship's moulded breadth. The
    stowage factor is in m³/t.
    """
    lever = 0.25 * breadth - 0.645 * math.sqrt(void_depth * breadth)
    return length * breadth * void_depth * lever / (stowage_factor * displacement * 0.0875)
