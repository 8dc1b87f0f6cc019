import pytest

from manualgen.rules.grain import shift


@pytest.mark.parametrize(
    ("distance", "girder", "depth"),
    [
        (0.2, 0.6, 0.57),
        (1.25, 0.6, 0.515),
        (4.0, 0.6, 0.43),
        (8.0, 1.0, 0.89),
        (10.5, 0.6, 0.79),
        (4.0, 0.1, 0.1),
    ],
)
def test_void_depth(distance, girder, depth):
    assert shift.void_depth(distance, girder) == pytest.approx(depth)


def test_a_corner_takes_the_greater_distance_and_the_lesser_girder():
    assert shift.corner_inputs(3.0, 7.0, 0.5, 0.9) == (7.0, 0.5)
    assert shift.corner_inputs(6.0, 2.0, 0.9, 0.4) == (6.0, 0.4)


@pytest.mark.parametrize(
    ("diameter", "spacing", "count"),
    [
        (0.09, 0.6, True),
        (0.089, 0.3, False),
        (0.12, 1.07, True),
        (0.129, 1.08, False),
        (0.3, 2.0, True),
        (0.3, 2.01, False),
    ],
)
def test_feeding_holes_count_by_table_b_1_2(diameter, spacing, count):
    assert shift.feeding_holes_count(diameter, spacing) == count
