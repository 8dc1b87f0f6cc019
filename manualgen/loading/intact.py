"""A ship held against the general criteria of the 2008 IS Code, A 2.2."""

from dataclasses import dataclass

import numpy as np

from manualgen.loading import diagram, gz_curves
from manualgen.numeric import Array, existing, floats
from manualgen.rules import assessment
from manualgen.rules.assessment import Criterion, Measure
from manualgen.rules.intact import general
from manualgen.ship.tables import HullTables


@dataclass(frozen=True)
class IntactAssessment:
    """docs/results.md describes each field."""

    area_30: float
    area_40: float
    area_30_40: float
    gz_30: float | None
    angle_of_greatest_gz: float
    complies: bool
    criteria: tuple[Criterion, ...]
    flooding_angle: float  # as it was taken: see `counted_flooding`
    last_angle: float  # of the cross curves


def counted_flooding(hull: HullTables, flooding: Array) -> Array:
    """The angles of flooding for the IS Code, which looks further than the Grain Code's 40°."""
    if hull.flooding is None:
        return np.full_like(flooding, general.ASSUMED_FLOODING)
    return flooding


def general_measures(gz: Array, gm: Array, flooding: Array) -> tuple[Measure, ...]:
    """The six criteria in many states. `gz` is (states, angles), and the others are (states,)."""
    area_30 = gz_curves.area_to(gz, general.area_30_end(flooding))
    area_40 = gz_curves.area_to(gz, general.area_40_end(flooding))
    end = general.gz_30_end(flooding, gz_curves.last_angle(gz))
    gz_30 = gz_curves.greatest_between(gz, general.MIDDLE_ANGLE, end)
    peak = diagram.angle_of_greatest(gz)
    return (
        Measure(assessment.AREA_30, area_30, general.MIN_AREA_30),
        Measure(assessment.AREA_40, area_40, general.MIN_AREA_40),
        Measure(assessment.AREA_30_40, area_40 - area_30, general.MIN_AREA_30_40),
        Measure(assessment.GZ_30, gz_30, general.MIN_GZ_30),
        Measure(assessment.ANGLE_OF_GREATEST_GZ, peak, general.MIN_ANGLE_OF_GREATEST_GZ),
        Measure(assessment.INTACT_GM, gm, general.MIN_GM),
    )


def assess_intact(gz: Array, gm: float, flooding: float) -> IntactAssessment:
    """Judge one state. `gz` is one curve at the angles of the diagram."""
    measures = general_measures(gz[None], floats([gm]), floats([flooding]))
    values = {measure.requirement: float(measure.value[0]) for measure in measures}
    criteria = tuple(measure.criterion() for measure in measures)
    return IntactAssessment(
        area_30=values[assessment.AREA_30],
        area_40=values[assessment.AREA_40],
        area_30_40=values[assessment.AREA_30_40],
        gz_30=existing(values[assessment.GZ_30]),
        angle_of_greatest_gz=values[assessment.ANGLE_OF_GREATEST_GZ],
        complies=all(criterion.complies for criterion in criteria),
        criteria=criteria,
        flooding_angle=flooding,
        last_angle=gz_curves.last_angle(gz[None]),
    )
