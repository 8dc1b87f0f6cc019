"""The general criteria of the 2008 IS Code, A 2.2.

GZ and GM are corrected for free surfaces. Angles are in degrees. A function that takes arrays works
on each element, and broadcasts its arguments together.
"""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats

MIDDLE_ANGLE = 30.0  # where the first area ends, and the third begins (A 2.2.1, A 2.2.2)
END_ANGLE = 40.0  # where the second and the third area end (A 2.2.1)
MIN_AREA_30 = 0.055  # m·rad (A 2.2.1)
MIN_AREA_40 = 0.090  # m·rad (A 2.2.1)
MIN_AREA_30_40 = 0.030  # m·rad (A 2.2.1)
MIN_GZ_30 = 0.20  # m (A 2.2.2)
MIN_ANGLE_OF_GREATEST_GZ = 25.0  # (A 2.2.3)
MIN_GM = 0.15  # m (A 2.2.4)
# The angle of flooding of a ship of which it is known only that nothing floods before 40°.
ASSUMED_FLOODING = 40.0


def area_30_end(flooding: ArrayLike) -> Array:
    """Where the first area ends (A 2.2.1). Stability counts as lost beyond flooding."""
    return floats(np.minimum(flooding, MIDDLE_ANGLE))


def area_40_end(flooding: ArrayLike) -> Array:
    """Where the second and the third area end (A 2.2.1)."""
    return floats(np.minimum(flooding, END_ANGLE))


def gz_30_end(flooding: ArrayLike, last_angle: float) -> Array:
    """Up to where a GZ of 0.20 m is sought (A 2.2.2); NaN if she floods before 30°.

    `last_angle` is that of the cross curves.
    """
    end = np.minimum(flooding, last_angle)
    return floats(np.where(end >= MIDDLE_ANGLE - 1e-9, np.maximum(end, MIDDLE_ANGLE), np.nan))
