import math

import numpy as np
import pytest

from tests.reference import compare_intact, compare_strength, intact
from tests.reference.girder import Girder
from tests.reference.worst import compared


def test_the_second_calculation_gives_the_areas_of_a_sine():
    angles = np.linspace(0, 60, 601)
    curve = intact.Curve(angles, 0.3 * np.sin(np.radians(2 * angles)), 0.6, 35.0, 90.0)
    to_35 = 0.15 * (1 - math.cos(math.radians(70)))
    assert intact.general(curve) == pytest.approx(
        {
            "area_30": 0.075,
            "area_40": to_35,
            "area_30_40": to_35 - 0.075,
            "gz_30": 0.3 * math.sin(math.radians(70)),
            "angle_of_greatest_gz": 45,
            "complies": False,
        },
        abs=1e-6,
    )


def test_the_second_calculation_gives_the_weather_areas_of_a_straight_curve():
    angles = np.linspace(0, 60, 61)
    curve = intact.Curve(angles, 0.02 * angles, 1.0, 90.0, 90.0)
    # The lever is 0.1 m, and T is 20 (0.373 + 0.046 - 0.043) = 7.52 s. k, X1 and X2 are 1.
    ship = intact.Exposed(5040, 5.0, 5.0, 100, 10, 0.8, 981, 12.5)
    roll = 109 * math.sqrt(0.73 * (0.098 - 0.52 * 0.005))
    found = intact.weather(curve, ship)
    assert found["steady_heel"] == pytest.approx(5)
    assert found["roll_angle"] == pytest.approx(roll)
    assert found["area_a"] == pytest.approx(math.radians(0.01 * (roll + 2.5) ** 2))
    assert found["area_b"] == pytest.approx(math.radians(0.01 * 42.5**2))


def test_the_second_calculation_gives_the_moment_of_a_load_amidships():
    girder = Girder(0, 90)
    shear, bending = girder.forces(girder.spread(1000, 27, 63) - girder.spread(1000, 0, 90))
    assert shear.max() == pytest.approx(9.81 * 300)
    assert bending.min() == pytest.approx(-9.81 * 1000 * (90 - 36) / 8)


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 5, 6])  # one of each kind
def test_intact_stability_and_load_line_agree_with_the_second_calculation(tmp_path, seed):
    assert compared(compare_intact.try_ship, compare_intact.BOUNDS, seed, tmp_path).misses == {}


@pytest.mark.parametrize("seed", range(6))
def test_strength_agrees_with_the_second_calculation(tmp_path, seed):
    assert compared(compare_strength.try_ship, compare_strength.BOUNDS, seed, tmp_path).misses == {}
