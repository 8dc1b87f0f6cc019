import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

from manualgen.numeric import multiples, odd_spline, round_step
from manualgen.precision import printed


@given(st.lists(st.tuples(st.integers(1, 15), st.floats(-5, 5)), min_size=3, max_size=12))
def test_spline_is_the_one_that_scipy_draws(steps):
    knots = np.cumsum([step for step, _ in steps])
    values = [value for _, value in steps]
    points = np.linspace(0, knots[-1], 40)
    peer = CubicSpline([0, *knots], [0, *values], bc_type=("natural", "not-a-knot"))
    assert values @ odd_spline(tuple(knots), tuple(points)) == pytest.approx(peer(points), abs=1e-8)


def test_multiples_are_free_of_binary_noise():
    assert multiples(0.1, 0.3, 0.7).tolist() == [0.3, 0.4, 0.5, 0.6, 0.7]


def test_round_step_is_the_finest_that_fits():
    assert [round_step(span, 10) for span in (10, 11, 24, 26, 0.07)] == [1, 2, 2.5, 5, 0.01]


@pytest.mark.parametrize(
    ("value", "quantity", "expected"),
    [
        (1234.99, "permissible_moment", 1234),
        (565.21, "heeling_moment", 565.3),
        (0.1 + 0.2, "heeling_moment", 0.3),
        (0.07499, "residual_area", 0.074),
        (0.2999, "gm", 0.299),
        (12.001, "heel", 12.01),
        (2.675, "length", 2.68),
        (-2.675, "trim", -2.68),
    ],
)
def test_figures_are_rounded_to_the_safe_side(value, quantity, expected):
    assert printed(value, quantity) == expected
