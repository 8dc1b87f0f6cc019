"""One state of the ship held against A 7.1."""

import math
from dataclasses import dataclass

import numpy as np

from manualgen.loading import diagram
from manualgen.numeric import Array, floats
from manualgen.rules.assessment import GM, HEEL, RESIDUAL_AREA, Criterion
from manualgen.rules.grain import criteria


@dataclass(frozen=True)
class Levers:
    heel: float
    gz: float
    heeling_arm: float


@dataclass(frozen=True)
class Verdict:
    heel: float | None
    greatest_difference_angle: float
    area_limit: float
    residual_area: float
    criteria: tuple[Criterion, ...]
    curve: tuple[Levers, ...]  # at each whole degree

    @property
    def complies(self) -> bool:
        return all(criterion.complies for criterion in self.criteria)


def judge(heel: float | None, heel_limit: float, area: float, gm: float) -> tuple[Criterion, ...]:
    """The three criteria of A 7.1. The heel is None where the ship finds no equilibrium."""
    return (
        HEEL.judge(heel, heel_limit),
        RESIDUAL_AREA.judge(area, criteria.MIN_RESIDUAL_AREA),
        GM.judge(gm, criteria.MIN_GM),
    )


def verdict(
    gz: Array, upright_arm: float, gm: float, heel_limit: float, flooding: float
) -> Verdict:
    """Judge one state. `gz` is one curve at the angles of the diagram."""
    residual = diagram.residual(gz[None], floats([upright_arm]), floats([flooding]))
    heel = None if math.isnan(residual.heel[0]) else float(residual.heel[0])
    area = float(residual.area[0])
    gz_by_degree = gz[:: round(1 / diagram.STEP)]
    arms = criteria.heeling_arm(upright_arm, np.arange(len(gz_by_degree)))
    curve = tuple(
        Levers(float(angle), float(righting), float(heeling))
        for angle, (righting, heeling) in enumerate(zip(gz_by_degree, arms, strict=True))
    )
    return Verdict(
        heel=heel,
        greatest_difference_angle=float(residual.greatest_difference[0]),
        area_limit=float(residual.end[0]),
        residual_area=area,
        criteria=judge(heel, heel_limit, area, gm),
        curve=curve,
    )


def list_angle(gz: Array, tcg: float) -> float | None:
    """The list, positive to port, at which GZ meets the lever of off-centre weights.

    It is None if GZ never does. `gz` is one curve at the angles of the diagram.
    """
    angles = diagram.STEP * np.arange(len(gz))
    spare = gz - abs(tcg) * np.cos(np.radians(angles))
    first_above = int(np.argmax(spare > 1e-12))
    if not first_above:
        return None
    crossing = slice(first_above - 1, first_above + 1)
    angle = float(np.interp(0.0, spare[crossing], angles[crossing]))
    return math.copysign(angle, tcg) + 0.0  # adding zero turns -0.0 into 0.0
