"""The general criteria of the IS Code, against curves whose areas have closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import manualgen
from manualgen.loading.intact import assess_intact
from tests.ships import BREADTH


def sine_curve(height, vanishing, last=60):
    """GZ = height · sin(180° φ / vanishing), at every half degree."""
    return height * np.sin(np.pi * np.arange(0, last + 0.1, 0.5) / vanishing)


def sine_area(height, vanishing, angle):
    return height * math.radians(vanishing) / math.pi * (1 - math.cos(math.pi * angle / vanishing))


def wall_sided_area(gm, angle, draught=10):
    cosine = math.cos(math.radians(angle))
    return gm * (1 - cosine) + BREADTH**2 / 12 / draught * (1 / cosine + cosine - 2) / 2


def failing(assessment):
    return [criterion.criterion for criterion in assessment.criteria if not criterion.complies]


@given(st.floats(0.05, 2), st.floats(42, 115), st.floats(30, 90))
def test_figures_of_a_sine_curve(height, vanishing, flooding):
    found = assess_intact(sine_curve(height, vanishing), 1.0, flooding)
    to_30 = sine_area(height, vanishing, 30)
    to_40 = sine_area(height, vanishing, min(40, flooding))
    assert (found.area_30, found.area_40, found.area_30_40) == pytest.approx(
        (to_30, to_40, to_40 - to_30), abs=2e-4
    )
    best_angle = min(max(vanishing / 2, 30), flooding)
    best = height * math.sin(math.pi * best_angle / vanishing)
    assert found.gz_30 == pytest.approx(best, abs=3e-4)
    assert found.angle_of_greatest_gz == pytest.approx(vanishing / 2, abs=0.01)


@pytest.mark.parametrize(
    ("height", "vanishing", "gm", "flooding", "expected"),
    [
        (0.30, 80, 0.15, 60, []),
        (0.30, 80, 0.149, 60, ["intact_gm"]),
        (0.23, 100, 1, 60, ["area_30", "area_40"]),  # 0.0527 and 0.0883 m·rad
        (0.30, 80, 1, 35.5, ["area_30_40"]),  # 0.0274 m·rad
        (0.60, 49, 1, 60, ["angle_of_greatest_gz"]),
        (0.199, 64, 1, 60, ["gz_30"]),
    ],
)
def test_each_limit(height, vanishing, gm, flooding, expected):
    found = assess_intact(sine_curve(height, vanishing), gm, flooding)
    assert (failing(found), found.complies) == (expected, not expected)


def test_a_ship_that_floods_before_30_degrees_has_no_gz_30_and_fails():
    found = assess_intact(sine_curve(2, 90), 1.0, 29.9)
    assert found.area_30 == found.area_40 == pytest.approx(sine_area(2, 90, 29.9), abs=1e-4)
    assert (found.gz_30, found.area_30_40) == (None, 0)
    assert failing(found) == ["area_30_40", "gz_30"]


def test_nothing_is_read_beyond_the_last_cross_curve():
    found = assess_intact(sine_curve(1, 120, last=40), 1.0, 70)
    assert found.gz_30 == pytest.approx(math.sin(math.radians(60)))
    assert (found.angle_of_greatest_gz, found.last_angle) == (40, 40)


@pytest.mark.parametrize(
    ("heels", "tolerance"), [(range(5, 41, 5), 0.001), ((10, 20, 30, 40), 0.01)]
)
def test_box_has_the_areas_of_a_wall_sided_ship(box, heels, tolerance):
    box.hull(heels=tuple(heels), flooding=37)
    found = box.check()
    expected = (wall_sided_area(found.gm, 30), wall_sided_area(found.gm, 37))
    assert (found.intact.area_30, found.intact.area_40) == pytest.approx(expected, rel=tolerance)
    assert found.acceptable


def test_a_ship_without_known_openings_floods_at_40_degrees(box):
    box.hull(heels=(10, 20, 30, 35, 40, 45))
    box.edit("ship.toml", 'flooding_angles = "flooding.csv"\n', "")
    box.edit(
        "ship.toml", "[hull.tables]", "[hull]\nno_openings_below_40_degrees = true\n[hull.tables]"
    )
    found = box.check()
    assert found.intact.gz_30 == pytest.approx(found.curve[40].gz)
    assert (found.flooding_angle, found.intact.angle_of_greatest_gz) == (None, 45)


def test_a_failure_is_a_warning_unless_the_ship_file_asks_for_a_verdict(box):
    box.hull(flooding=29)
    found = box.check()
    assert (found.complies, found.acceptable) == (True, False)
    assert [(notice.code, notice.values) for notice in found.notices] == [
        ("intact_not_met", {"clauses": "IS 2.2.1, IS 2.2.2"})
    ]
    box.append("\n[load_line]\n")
    found = box.check()
    assert (found.complies, found.acceptable, found.notices) == (True, False, ())


def test_rules_without_data_are_not_assessed(box):
    assessed = {each.rules.key: each.assessment is not None for each in box.check().rule_sets}
    assert assessed == {"intact": True, "weather": False, "strength": False, "load_line": True}


def test_without_authorization_a_9_takes_the_place_of_a_7_in_acceptable(box):
    box.edit("ship.toml", "height = 16.0", "height = 16.0\nlength = 60.0\nvoid_depth = 0.3")
    found = manualgen.check(box.folder, box.condition, without_authorization=True)
    assert (found.meets_other_rules, found.complies, found.acceptable) == (True, False, False)
