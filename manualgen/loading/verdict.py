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
    """The heel is None where the ship finds no equilibrium."""
    return (
        HEEL.judge(heel, heel_limit),
        RESIDUAL_AREA.judge(area, criteria.MIN_RESIDUAL_AREA),
        GM.judge(gm, criteria.MIN_GM),
    )


def verdict(
    gz: Array, upright_arm: float, gm: float, heel_limit: float, flooding: float
) -> Verdict:
    """`gz` is one curve at the angles of the diagram."""
    found = diagram.residual(gz[None], floats([upright_arm]), floats([flooding]))
    heel, area = None if math.isnan(found.heel[0]) else float(found.heel[0]), float(found.area[0])
    whole = gz[:: round(1 / diagram.STEP)]
    arms = criteria.heeling_arm(upright_arm, np.arange(len(whole)))
    return Verdict(
        heel=heel,
        greatest_difference_angle=float(found.greatest_difference[0]),
        area_limit=float(found.end[0]),
        residual_area=area,
        criteria=judge(heel, heel_limit, area, gm),
        curve=tuple(
            Levers(float(i), float(a), float(b))
            for i, (a, b) in enumerate(zip(whole, arms, strict=True))
        ),
    )


def list_angle(gz: Array, tcg: float) -> float | None:
    """The list, positive to port, at which GZ meets the lever of off-centre weights; None if it never does."""
    angles = diagram.STEP * np.arange(len(gz))
    spare = gz - abs(tcg) * np.cos(np.radians(angles))
    if not (first := int(np.argmax(spare > 1e-12))):
        return None
    return (
        math.copysign(
            float(np.interp(0.0, spare[first - 1 : first + 1], angles[first - 1 : first + 1])), tcg
        )
        + 0.0
    )
