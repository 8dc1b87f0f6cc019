"""The distance from an outline, against the closed form for rectangles."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.geometry.polygon import distance_outside, sides_of

# Halves put many points level with a corner, or on a side.
HALVES = st.integers(-4, 16).map(lambda count: count / 2)
ELL = np.array([(0, 0), (6, 0), (6, 2), (2, 2), (2, 5), (0, 5)], dtype=float)


def from_rectangle(points, far_corner):
    return np.linalg.norm(points - np.clip(points, 0, far_corner), axis=1)


@given(st.lists(st.tuples(HALVES | st.floats(-2, 8), HALVES), min_size=1), st.booleans())
def test_ell_is_as_near_as_the_nearer_of_its_arms(points, clockwise):
    points = np.array(points)
    expected = np.minimum(from_rectangle(points, (6, 2)), from_rectangle(points, (2, 5)))
    sides = sides_of(ELL[::-1] if clockwise else ELL)
    assert distance_outside(sides, points) == pytest.approx(expected, abs=1e-9)


def test_point_does_not_look_through_a_joint_that_is_open_by_a_last_digit():
    sides = sides_of(np.array([(0, 0), (4, 0), (4, 1), (4, 2), (0, 2)], dtype=float))
    sides[1, 1, 1] -= 1e-15
    sides[2, 0, 1] += 1e-15
    assert distance_outside(sides, np.array([(2.0, 1.0), (-3.0, 1.0)])).tolist() == [0, 3]
