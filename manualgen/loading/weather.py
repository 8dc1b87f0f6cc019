"""A ship held against the weather criterion of the 2008 IS Code, A 2.3."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from manualgen.loading import gz_curves
from manualgen.loading.windage import Exposure
from manualgen.notices import Notice
from manualgen.numeric import Array, existing, floats
from manualgen.precision import printed
from manualgen.rules import assessment
from manualgen.rules.assessment import Criterion, Measure
from manualgen.rules.intact import weather
from manualgen.ship.tables import NOT_REACHED


@dataclass(frozen=True)
class WeatherAssessment:
    """docs/results.md describes each field."""

    wind_lever: float
    steady_heel: float | None
    roll_angle: float | None
    area_a: float | None
    area_b: float | None
    complies: bool
    criteria: tuple[Criterion, ...]
    wind_area: float
    wind_arm: float
    gust_lever: float
    steady_heel_limit: float
    roll_period: float | None
    area_a_start: float | None
    gust_heel: float | None
    area_b_end: float | None
    waterline_length: float
    block_coefficient: float
    k: float
    x1: float
    x2: float
    r: float
    s: float | None
    # These qualify the verdict. No loading can be asked to avoid them, so they are no warnings.
    notices: tuple[Notice, ...]


@dataclass(frozen=True, eq=False)
class Rolling:
    """The diagram of A 2.3.1 in many states. Each array is (states,), NaN for what she lacks."""

    steady_heel: Array
    steady_heel_limit: Array
    period: Array
    r: Array
    s: Array
    roll_angle: Array
    gust_heel: Array  # where GZ first reaches the gust lever
    end: Array  # φ2
    area_a: Array
    area_b: Array

    @property
    def measures(self) -> tuple[Measure, ...]:
        # Area a is not positive only if she rolls to windward far past her range of stability.
        ratio = 100 * self.area_b / np.where(self.area_a > 0, self.area_a, np.nan)
        return (
            Measure(assessment.STEADY_HEEL, self.steady_heel, self.steady_heel_limit),
            Measure(assessment.AREA_RATIO, ratio, weather.MIN_AREA_RATIO),
        )


def rolling(
    gz: Array, exposure: Exposure, kg: Array, gm: Array, flooding: Array, deck_edge: Array
) -> Rolling:
    """`gz` is (states, angles), and all else (states,). KG and GM are the corrected ones."""
    gust = weather.gust_lever(exposure.lever)
    steady_heel, _ = gz_curves.intercepts(gz, exposure.lever)
    gust_heel, second_intercept = gz_curves.intercepts(gz, gust)

    period = weather.roll_period(exposure.breadth, exposure.draught, exposure.waterline_length, gm)
    r = weather.height_factor(kg, exposure.draught)
    s = weather.factor(weather.S, period)
    roll_angle = weather.roll_angle(exposure.k, exposure.x1, exposure.x2, r, s)

    def area_over_gust(start: Array, stop: Array) -> Array:
        under_gz = gz_curves.area_to(gz, stop) - gz_curves.area_to(gz, start)
        return floats(under_gz - gust * np.radians(stop - start))

    end = weather.area_b_end(flooding, second_intercept)
    return Rolling(
        steady_heel=steady_heel,
        steady_heel_limit=weather.steady_heel_limit(deck_edge),
        period=period,
        r=r,
        s=s,
        roll_angle=roll_angle,
        gust_heel=gust_heel,
        end=end,
        area_a=-area_over_gust(steady_heel - roll_angle, gust_heel),
        # There is no area b if she floods before GZ reaches the gust lever.
        area_b=area_over_gust(gust_heel, np.maximum(end, gust_heel)),
    )


def assess_weather(
    gz: Array, exposure: Exposure, kg: float, gm: float, flooding: float, deck_edge: float | None
) -> WeatherAssessment:
    """Judge one state, whose exposure has the shape (1,). `gz` is at the angles of the diagram.

    `deck_edge` is None where the angle at which it immerses is not known.
    """
    deck_edge_angle = floats([NOT_REACHED if deck_edge is None else deck_edge])
    found = rolling(
        gz[None], exposure, floats([kg]), floats([gm]), floats([flooding]), deck_edge_angle
    )
    criteria = tuple(measure.criterion() for measure in found.measures)
    period = existing(found.period[0])
    start = existing(found.steady_heel[0] - found.roll_angle[0])

    notices = list(_range_notices(exposure.breadth, float(exposure.draught[0]), kg, period))
    if deck_edge is None:
        notices.append(Notice("weather_without_deck_edge", {"angle": weather.MAX_STEADY_HEEL}))
    last_angle = gz_curves.last_angle(gz[None])
    if start is not None and -start > last_angle:
        notices.append(Notice("roll_beyond_cross_curves", {"angle": last_angle}))
    return WeatherAssessment(
        wind_lever=float(exposure.lever[0]),
        steady_heel=existing(found.steady_heel[0]),
        roll_angle=existing(found.roll_angle[0]),
        area_a=existing(found.area_a[0]),
        area_b=existing(found.area_b[0]),
        complies=all(criterion.complies for criterion in criteria),
        criteria=criteria,
        wind_area=float(exposure.area[0]),
        wind_arm=float(exposure.arm[0]),
        gust_lever=float(weather.gust_lever(exposure.lever)[0]),
        steady_heel_limit=float(found.steady_heel_limit[0]),
        roll_period=period,
        area_a_start=start,
        gust_heel=existing(found.gust_heel[0]),
        area_b_end=existing(found.end[0]),
        waterline_length=float(exposure.waterline_length[0]),
        block_coefficient=float(exposure.block_coefficient[0]),
        k=float(exposure.k[0]),
        x1=float(exposure.x1[0]),
        x2=float(exposure.x2[0]),
        r=float(found.r[0]),
        s=existing(found.s[0]),
        notices=tuple(notices),
    )


def _range_notices(
    breadth: float, draught: float, kg: float, period: float | None
) -> Iterator[Notice]:
    """One notice for each way in which she is unlike the ships that the formulas rest on."""
    if breadth / draught >= weather.MAX_BREADTH_TO_DRAUGHT:
        ratio = printed(breadth / draught, "ratio")
        yield Notice("weather_breadth", {"ratio": ratio, "limit": weather.MAX_BREADTH_TO_DRAUGHT})
    low = weather.MIN_KG_TO_DRAUGHT
    high = weather.MAX_KG_TO_DRAUGHT
    if not low <= kg / draught <= high:
        ratio = printed(kg / draught, "ratio")
        yield Notice("weather_kg", {"ratio": ratio, "low": low, "high": high})
    if period is not None and period >= weather.MAX_PERIOD:
        seconds = printed(period, "roll_period")
        yield Notice("weather_period", {"period": seconds, "limit": weather.MAX_PERIOD})
