"""Spaces that take the same room."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.geometry import mesh
from manualgen.geometry.overlap import overlap
from tests.sampling import examples
from tests.slips.ships import Coaster, Hull, only_warning, warnings_of


def prism(outline, aft=0.0, forward=10.0):
    return mesh.loft([(x, np.array(outline, dtype=float)) for x in (aft, forward)])


@examples(10)
@given(st.floats(0.5, 3.5))
def test_two_wedges_share_a_triangle(shift):
    lower = prism([(0, 0), (4, 0), (0, 4)])
    box = np.array([(0, shift, 0), (10, 4, 4)])
    shared = overlap(lower, lower + np.array([0, shift, 0]), box, 60)
    assert shared.volume == pytest.approx(10 * (4 - shift) ** 2 / 2, rel=0.005)


def test_spaces_that_meet_on_a_slope_share_nothing():
    lower = prism([(0, 0), (4, 0), (0, 4)])
    upper = prism([(4, 0), (4, 4), (0, 4)])
    assert overlap(lower, upper, np.array([(0, 0, 0), (10, 4, 4)]), 24) is None


def test_an_overlap_of_shapes_has_its_volume_and_its_region(tmp_path):
    ship = Hull(tmp_path)
    ship.tank("A", "aft = 10.0, forward = 40.0, top = 2.0")
    ship.tank("B", "aft = 35.0, forward = 60.0, top = 1.5")
    ship.tank("C", "aft = 60.0, forward = 70.0, top = 1.5")
    text, about = only_warning(ship)
    assert "share about 150 m³" in text
    assert about.tanks == ("A", "B")
    assert np.array(about.region) == pytest.approx(np.array([(35, -10, 0), (40, 10, 1.5)]))


@pytest.mark.parametrize(("lcg", "says"), [(30, "the same centre"), (45, "15.0 m apart")])
def test_tabulated_holds_that_cannot_both_be_true(tmp_path, lcg, says):
    ship = Hull(tmp_path)
    ship.hold("1", 30, 30, 18)
    ship.hold("2", lcg, 30, 18)
    text, about = only_warning(ship)
    assert says in text
    assert about.holds == ("1", "2")


@pytest.mark.parametrize(
    "holds",
    [
        [("1", 60, 30, 20), ("2", 30, 30, 20)],
        [("1A", 50, 30, 8), ("1B", 50, 30, 8)],
        [("1P", 50, 30, 10), ("1S", 50, 30, 10)],
    ],
)
def test_holds_end_to_end_or_side_by_side_are_sound(tmp_path, holds):
    ship = Hull(tmp_path)
    for hold in holds:
        ship.hold(*hold)
    assert warnings_of(ship) == []


def test_a_tabulated_tank_inside_a_hold(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("tanks.csv", "vcg", lambda vcg: vcg + 3, ["DB2P"])
    _, about = only_warning(ship)
    assert (about.tanks, about.holds) == (("DB2P",), ("2",))


def test_more_space_than_the_hull_has(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("tanks.csv", "volume", lambda volume: volume * 35.3, ["DB2P"])
    assert any("the hull has no more than" in text for text, _ in warnings_of(ship))
