"""Curves with two humps, between which the angle of greatest difference (A 7.1.2) can leap.

Here `gz` is one curve at the angles of the diagram.
"""

import numpy as np

from manualgen.loading import diagram
from manualgen.loading.verdict import Verdict, verdict
from manualgen.numeric import Array, floats
from manualgen.rules.grain import criteria

_SAME_ARM = 1e-6  # m


def with_lesser_shift(
    gz: Array, permissible_arm: float, arm: float, gm: float, heel_limit: float, flooding: float
) -> Verdict | None:
    """The failing verdict of a ship that meets A 7.1 with more than her permissible arm.

    A steeper heeling arm moves the end of the area outwards, and so can gain area. But the grain
    may shift less than is assumed, so the area is ended where it ends with the permissible arm.
    """
    if arm <= permissible_arm + _SAME_ARM:
        return None
    lesser = diagram.residual(gz[None], floats([max(permissible_arm, 0.0)]), floats([flooding]))
    # Passing that end as the angle of flooding stops the area there.
    shortened = verdict(gz, arm, gm, heel_limit, float(lesser.end[0]))
    return None if shortened.complies else shortened


def rests_on_flooded_hump(gz: Array, arm: float, flooding: float) -> bool:
    """Whether the area would fail if the curve ended where the ship floods."""
    angles = diagram.STEP * np.arange(len(gz))
    before_flooding = gz[angles <= flooding + diagram.STEP]
    if len(before_flooding) < 3:
        return False
    residual = diagram.residual(before_flooding[None], floats([arm]), floats([flooding]))
    return bool(residual.area[0] < criteria.MIN_RESIDUAL_AREA - 1e-9)
