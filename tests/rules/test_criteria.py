from datetime import date

import pytest

from manualgen.rules.grain import criteria
from manualgen.rules.grain.editions import amended_clause
from manualgen.schemas.rules import Rules


@pytest.mark.parametrize(
    ("deck_edge", "keel_laid", "limit"),
    [(9.0, date(1994, 1, 1), 9.0), (9.0, date(1993, 12, 31), 12.0), (20.0, date(2020, 1, 1), 12.0)],
)
def test_deck_edge_limits_the_heel_from_1994(deck_edge, keel_laid, limit):
    assert Rules().heel_limit(keel_laid).at(deck_edge) == limit


@pytest.mark.parametrize(
    ("greatest", "flooding", "end"), [(55, 50, 40), (31, 50, 31), (55, 28, 28)]
)
def test_area_ends_at_the_least_of_three_angles(greatest, flooding, end):
    assert criteria.area_limit(greatest, flooding) == end


def test_heeling_arm_falls_to_four_fifths_at_40_degrees():
    assert criteria.heeling_arm(0.5, [0, 20, 40]).tolist() == pytest.approx([0.5, 0.45, 0.4])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("A 10.3.2", "A 10.3.2"),
        ("A 10.4", "A 10.5"),
        ("A 10.9", "A 10.10"),
        ("B 5.2", "B 6.2"),
        ("B 1.5", "B 1.5"),
    ],
)
def test_clauses_are_renumbered_for_2026(old, new):
    assert amended_clause(old) == new
