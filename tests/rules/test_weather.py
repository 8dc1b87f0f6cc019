"""The formulas of the weather criterion, worked by hand."""

import math

import pytest

from manualgen.rules.intact import weather


@pytest.mark.parametrize(
    ("table", "argument", "expected"),
    [
        (weather.X1, 2.0, 1.0),
        (weather.X1, 2.65, 0.955),
        (weather.X1, 3.3, 0.84),
        (weather.X1, 6.0, 0.80),
        (weather.X2, 0.3, 0.75),
        (weather.X2, 0.575, 0.92),
        (weather.X2, 0.9, 1.0),
        (weather.K, 0.5, 0.99),
        (weather.K, 2.25, 0.835),
        (weather.K, 9.0, 0.70),
        (weather.S, 4.0, 0.100),
        (weather.S, 10.0, 0.079),
        (weather.S, 17.0, 0.041),
        (weather.S, 30.0, 0.035),
    ],
)
def test_tables_are_joined_by_straight_lines_and_held_past_their_ends(table, argument, expected):
    assert weather.factor(table, argument) == pytest.approx(expected)


def test_a_sharp_bilge_takes_no_credit_for_keels():
    assert weather.bilge_factor(10.0, 100.0, 20.0, sharp_bilge=True) == 0.7
    assert weather.bilge_factor(40.0, 100.0, 20.0, sharp_bilge=False) == pytest.approx(0.88)


@pytest.mark.parametrize(("deck_edge", "limit"), [(10, 8), (20, 16), (90, 16)])
def test_steady_heel_is_limited_by_the_deck_edge(deck_edge, limit):
    assert weather.steady_heel_limit(deck_edge) == limit


def test_the_period_of_roll_needs_a_positive_gm():
    assert weather.roll_period(20, 10, 100, 4.0) == pytest.approx(20 * (0.373 + 0.046 - 0.043))
    assert math.isnan(weather.roll_period(20, 10, 100, 0.0))
