"""The diagram against SciPy's root finder, maximiser and quadrature.

The curves are given by a formula.
"""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from manualgen.loading import diagram

ANGLES = np.arange(0, 60.1, diagram.STEP)
curves = st.tuples(st.floats(0.15, 1.5), st.floats(18, 55))  # the greatest GZ, and its angle


def lever(curve, angle):
    return curve[0] * np.sin(np.pi / 2 * angle / curve[1])


def by_scipy(curve, arm, flooding):
    def difference(angle):
        return lever(curve, angle) - arm * (1 - 0.005 * angle)

    top = minimize_scalar(lambda angle: -difference(angle), bounds=(0, min(60, 2 * curve[1]))).x
    heel = brentq(difference, 0, top)
    end = min(top, flooding, 40)
    return heel, end, np.radians(quad(difference, heel, end)[0]) if end > heel else 0


@given(curves, st.floats(0, 0.8), st.floats(15, 70))
def test_heel_and_area_are_those_of_the_exact_curve(curve, share, flooding):
    found = diagram.residual(
        lever(curve, ANGLES)[None], np.array([share * curve[0]]), np.array([flooding])
    )
    heel, end, area = by_scipy(curve, share * curve[0], flooding)
    assert (found.heel[0], found.end[0]) == pytest.approx((heel, end), abs=0.01)
    assert found.area[0] == pytest.approx(area, abs=1e-4)


@given(curves, st.floats(15, 70), st.floats(4, 12))
def test_permissible_arm_is_where_the_first_criterion_is_reached(curve, flooding, limit):
    gz = lever(curve, ANGLES)[None]
    by_heel = diagram.arm_at_heel_limit(gz, np.array([limit]))
    arm = diagram.arm_at_area_limit(gz, np.array([flooding]), by_heel)[0]
    if arm < 0:
        assert by_scipy(curve, 0, flooding)[2] < 0.0751
    else:
        heel, _, area = by_scipy(curve, arm, flooding)
        assert min((limit - heel) / 100, area - 0.075) == pytest.approx(0, abs=1e-4)


def test_area_ends_at_the_greatest_difference_not_at_the_greatest_gz():
    found = diagram.residual(lever((0.5, 25), ANGLES)[None], np.array([0.3]), np.array([90.0]))
    slope = np.pi / 2 / 25
    assert found.end[0] == pytest.approx(np.arccos(-0.005 * 0.3 / (0.5 * slope)) / slope, abs=0.01)


def test_a_ship_that_never_meets_the_arm_has_no_heel_and_no_area():
    found = diagram.residual(lever((0.2, 30), ANGLES)[None], np.array([0.5]), np.array([90.0]))
    assert np.isnan(found.heel[0])
    assert found.area[0] == 0


def test_no_lesser_arm_fails_where_a_second_hump_takes_over():
    gz = np.interp(ANGLES, [0, 10, 22, 28, 45, 60], [0, 0.3, 0.42, 0.36, 0.405, 0])
    permitted = diagram.arm_at_area_limit(gz[None], np.array([90.0]), np.array([0.16]))[0]
    arms = np.linspace(0, 0.16, 161)
    passes = diagram.residual(np.tile(gz, (161, 1)), arms, np.full(161, 90.0)).area >= 0.075
    assert passes[-1]
    assert not passes.all()
    assert permitted == pytest.approx(arms[np.argmin(passes)], abs=0.001)
