"""The stability criteria of A 7.

A function that takes arrays works on each element, and broadcasts its arguments together.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.rules.grain.editions import CODE_IN_FORCE

MAX_HEEL = 12.0  # degrees (A 7.1.1)
MIN_RESIDUAL_AREA = 0.075  # m·rad (A 7.1.2)
MAX_AREA_ANGLE = 40.0  # degrees (A 7.1.2)
MIN_GM = 0.30  # m (A 7.1.3)
# The heeling arm has fallen by this share of λ₀ at this angle in degrees (figure A 7, note 1).
ARM_FALL = 0.2
ARM_FALL_ANGLE = 40.0
REQUIRED_CROSS_CURVES = (12.0, 40.0)  # degrees (A 6.2.7)


def deck_edge_limits_heel(keel_laid: date) -> bool:
    """Whether immersion of the deck edge limits the angle of heel (A 7.1.1)."""
    return keel_laid >= CODE_IN_FORCE


@dataclass(frozen=True)
class HeelLimit:
    """What limits a ship's angle of heel (A 7.1.1).

    An Administration may have set less than the Code does.
    """

    by_deck_edge: bool
    greatest: float = MAX_HEEL

    def at(self, deck_edge_angle: ArrayLike) -> Array:
        """Greatest permitted angle of heel, degrees, in the shape of the argument (A 7.1.1)."""
        angle = floats(deck_edge_angle)
        if self.by_deck_edge:
            return np.minimum(angle, self.greatest)
        return np.full_like(angle, self.greatest)


def area_limit(greatest_difference_angle: ArrayLike, flooding_angle: ArrayLike) -> Array:
    """Angle at which the residual area ends, degrees (A 7.1.2)."""
    return floats(np.minimum(np.minimum(greatest_difference_angle, flooding_angle), MAX_AREA_ANGLE))


def heeling_moment(volumetric_moment: float, stowage_factor: float) -> float:
    """Grain heeling moment, t·m, from m⁴ and m³/t (figure A 7, note 1)."""
    return volumetric_moment / stowage_factor


def heeling_arm(upright_arm: ArrayLike, heel: ArrayLike) -> Array:
    """Heeling arm, m, at a heel in degrees (figure A 7, note 1).

    It is the straight line from λ₀ upright through 0.8 λ₀ at 40°.
    """
    return floats(upright_arm) * (1 - ARM_FALL * floats(heel) / ARM_FALL_ANGLE)
