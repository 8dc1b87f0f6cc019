"""The weather criterion, against closed forms and an independent integration."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

from manualgen.geometry.mesh import loft
from manualgen.loading.weather import assess_weather
from manualgen.loading.windage import Exposure, _waterline_lengths
from tests.ships import kn

# The hull to a height of 26 m, and a house of 20 × 10 m on it.
PROFILE = "profile = [[0, 0], [100, 0], [100, 26], [20, 26], [20, 36], [0, 36]]"
ANGLES = np.arange(0, 60.1, 0.5)


def exposure(lever, breadth=20.0):
    """At a draught of 10 m, where every factor is 1."""
    one = np.ones(1)
    return Exposure(breadth, 10 * one, 100 * one, one, one, one, lever * one, one, one, one)


def codes(assessment):
    return [notice.code for notice in assessment.notices]


@given(st.floats(0.3, 3), st.floats(0.005, 0.1), st.floats(5, 90))
def test_a_straight_gz_curve_has_triangles_for_areas(slope, lever, flooding):
    found = assess_weather(slope * np.radians(ANGLES), exposure(lever), 8.0, slope, flooding, 90)
    steady = lever / slope
    gust = 1.5 * steady
    end = math.radians(min(flooding, 50))
    area_a = slope * (gust - steady + math.radians(found.roll_angle)) ** 2 / 2
    area_b = slope * max(end - gust, 0) ** 2 / 2
    assert (found.steady_heel, found.area_a, found.area_b) == pytest.approx(
        (math.degrees(steady), area_a, area_b), abs=1e-9
    )
    assert found.complies == (area_b >= area_a and math.degrees(steady) <= 16)


def test_area_b_ends_where_gz_falls_back_to_the_gust_lever():
    gz = 0.3 * np.sin(np.radians(4 * ANGLES))
    found = assess_weather(gz, exposure(0.1), 8.0, 1.2, 90, 90)
    assert (found.gust_heel, found.area_b_end) == pytest.approx((7.5, 37.5), abs=0.01)
    expected = 0.3 * math.cos(math.radians(30)) / 2 - 0.15 * math.radians(30)
    assert found.area_b == pytest.approx(expected, abs=2e-5)


def test_a_gust_that_gz_never_meets_leaves_no_areas():
    gz = 0.14 * np.sin(np.radians(3 * ANGLES))
    found = assess_weather(gz, exposure(0.1), 8.0, 0.42, 90, 90)
    assert found.steady_heel == pytest.approx(math.degrees(math.asin(1 / 1.4)) / 3, abs=0.01)
    assert (found.area_a, found.area_b, found.complies) == (None, None, False)


def test_there_is_no_roll_without_a_positive_gm():
    found = assess_weather(20 * np.radians(ANGLES) ** 3, exposure(0.01), 8.0, 0.0, 90, 90)
    assert found.criteria[0].complies
    assert (found.roll_angle, found.area_a, found.complies) == (None, None, False)


def test_the_curve_is_not_extrapolated_to_windward_or_to_leeward():
    gz = 10 * np.radians(ANGLES[:81])
    # With r = 1.63 and s = 0.1, she rolls 44°.
    found = assess_weather(gz, exposure(0.01), 25.0, 10.0, 90, 90)
    assert (found.area_a, found.area_b_end, found.complies) == (None, 40, False)
    assert "roll_beyond_cross_curves" in codes(found)


@pytest.mark.parametrize(
    ("breadth", "kg", "gm", "deck_edge", "expected"),
    [
        (20, 8, 1, 30, []),
        (35, 8, 3, 30, ["weather_breadth"]),
        (20, 6.9, 1, 30, ["weather_kg"]),
        (20, 15.1, 1, 30, ["weather_kg"]),
        (20, 8, 0.5, 30, ["weather_period"]),
        (20, 8, 1, None, ["weather_without_deck_edge"]),
    ],
)
def test_what_qualifies_the_verdict_is_said(breadth, kg, gm, deck_edge, expected):
    gz = gm * np.radians(ANGLES)
    found = assess_weather(gz, exposure(0.02, breadth), kg, gm, 90, deck_edge)
    assert (codes(found), found.complies, found.steady_heel_limit) == (expected, True, 16)


@pytest.mark.parametrize("density", [1.025, 1.0])
def test_box_with_a_profile(box, density):
    box.append(f"\n[wind]\n{PROFILE}\nbilge_keel_area = 40.0\n")
    box.edit("condition.toml", "[holds]", f"water_density = {density}\n[holds]")
    condition = box.check()
    found = condition.weather
    draught = 20500 / density / 2000
    moment = 100 * (26 - draught) * 13 + 200 * (31 - draught / 2)
    lever = 504 * moment / (9810 * 20500)
    period = 2 * (0.373 + 0.46 / draught - 0.043) * 20 / math.sqrt(condition.gm)
    s = np.interp(period, (8, 12, 14), (0.093, 0.065, 0.053))
    roll = 109 * 0.88 * math.sqrt((0.13 + 0.6 * condition.kg_fluid / draught) * s)

    def gz(angle):
        return kn(draught, angle) - condition.kg_fluid * math.sin(math.radians(angle))

    def over_gust(angle):
        return gz(angle) - 1.5 * lever

    steady = brentq(lambda angle: gz(angle) - lever, 0, 30)
    gust = brentq(over_gust, 0, 30)
    area_a = -math.radians(quad(over_gust, steady - roll, gust)[0])
    area_b = math.radians(quad(over_gust, gust, 40)[0])
    figures = (found.wind_lever, found.steady_heel, found.roll_angle, found.area_a, found.area_b)
    assert figures == pytest.approx((lever, steady, roll, area_a, area_b), rel=0.001)
    assert condition.acceptable


def test_the_weather_alone_can_make_a_condition_unacceptable(box):
    box.hull(deck_edge=12)
    box.append(f"\n[wind]\n{PROFILE}\npressure = 2000.0\n")
    found = box.check()
    assert found.weather.steady_heel > found.weather.steady_heel_limit == pytest.approx(9.6)
    assert (found.complies, found.intact.complies, found.acceptable) == (True, True, False)


def test_a_draught_outside_the_wind_table_is_refused(box):
    box.table("wind.csv", "draught,area,centre", [(8.5, 1750, 17.25), (9.5, 1650, 17.75)])
    box.append('\n[wind]\ntable = "wind.csv"\n')
    assert "the draught of 10.000 m is outside the `table` under [wind]" in box.refusal()


def test_the_waterline_is_measured_on_the_shape():
    # A keel that rises from amidships to the deck at the stem, 40 m further forward.
    def section(bottom):
        return np.array([(-5, bottom), (5, bottom), (5, 10.0), (-5, 10.0)])

    hull = loft([(0.0, section(0)), (50.0, section(0)), (90.0, section(8))])
    assert _waterline_lengths(hull, np.array([2.0, 6.0, 9.0, 12.0])) == pytest.approx(
        [60, 80, 90, 90]
    )
