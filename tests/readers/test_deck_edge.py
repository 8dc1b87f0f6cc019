"""The deck edge and the buoyant hull of a box 100 × 20 × 12 m, however her top is drawn."""

import math

import numpy as np
import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.geometry import mesh
from tests.prisms import Hull
from tests.shapes import stl

SIDE = [(10, 0), (10, 12)]
BULWARK = [*SIDE, (10, 13.1)]
FREEBOARD = 1.5
ANGLE = math.degrees(math.atan(FREEBOARD / 10))  # the waterline turns about its middle
BOX = 100 * 20 * 12


def everywhere(points):
    return dict.fromkeys((0, 50, 100), points)


def sided(heights):
    return {x: [(10, 0), (10, z)] for x, z in heights.items()}


def reading(hull):
    """The angle at level keel, the buoyant volume, and the number of warnings about the deck."""
    ship = read_ship(hull.folder)
    angle = hull.check(10.5).deck_edge_angle
    warnings = [warning for warning in ship.sources.warnings if "deck" in warning.problem]
    return angle, ship.hull_shape.solid.volume, len(warnings)


@pytest.mark.parametrize(
    "stations",
    [
        everywhere(BULWARK),
        everywhere([(10, 0), (10, 13.1)]),
        everywhere([*SIDE, (10, 13.5)]),
        everywhere([*SIDE, (9.8, 13.1)]),
        everywhere([*SIDE, (9.9, 12), (9.9, 13.1)]),
        everywhere([*BULWARK, (0, 13.1)]),
        {0: BULWARK, 100: BULWARK},
        {0: SIDE, 30: SIDE, 31: BULWARK, 69: BULWARK, 70: SIDE, 100: SIDE},
        {0: BULWARK, 25: BULWARK, 50: SIDE, 100: SIDE},
        {0: SIDE, 50: SIDE, 97: SIDE, 98: BULWARK, 100: BULWARK},
        sided({0: 14.1, 25: 13.35, 50: 13.1, 75: 13.6, 100: 15.1}),
    ],
    ids=[
        "with a point at the deck",
        "with none",
        "high",
        "leaning inboard",
        "set in",
        "closed",
        "no station amidships",
        "amidships only",
        "aft only",
        "at the bow only",
        "on sheer that no point shows",
    ],
)
def test_a_bulwark_is_neither_deck_edge_nor_buoyancy(tmp_path, stations):
    assert reading(Hull(tmp_path, stations)) == pytest.approx((ANGLE, BOX, 1), rel=1e-3)


@pytest.mark.parametrize("edge", ["[[0, 10, 12], [100, 10, 12]]", "[[50, -10, 12]]"])
def test_a_given_deck_edge_ends_the_warning_and_still_cuts_the_bulwark(tmp_path, edge):
    hull = Hull(tmp_path, everywhere(BULWARK), f"deck_edge = {edge}")
    assert reading(hull) == pytest.approx((ANGLE, BOX, 0), rel=1e-3)


def test_sheer_behind_a_bulwark_counts_where_points_show_it(tmp_path):
    stations = {x: [(10, 0), (10, z), (10, z + 1.1)] for x, z in {0: 13, 50: 12, 100: 13}.items()}
    _, volume, warnings = reading(Hull(tmp_path, stations))
    assert (volume, warnings) == pytest.approx((BOX + 100 * 20 * 0.5, 1))


def test_a_hold_may_reach_a_sheered_deck_that_is_cut_off_in_doubt(tmp_path):
    outline = "half_outline = [[0, 1], [10, 1], [10, 13.2], [0, 13.2]]"
    hull = Hull(tmp_path, sided({0: 14.5, 50: 13.1, 100: 15.1}))
    hull.append(
        '[[tanks]]\nid = "1"\ncontents = "ballast"\ndensity = 1.0\n'
        f"sections = [{{ x = 1, {outline} }}, {{ x = 5, {outline} }}]\n"
    )
    assert list(read_ship(hull.folder).tanks) == ["1"]


@pytest.mark.parametrize(
    ("top", "area"),
    [
        ([(6, 12), (6, 13.5)], 12 * 1.5),
        ([(6, 12), (6, 13.5), (0, 13.5)], 12 * 1.5),
        ([(9.2, 12), (9.2, 13.5), (0, 13.7)], 18.4 * 1.6),
        ([(6, 12.2), (6, 13.5), (0, 13.5)], 16 * 0.2 + 12 * 1.3),
        ([(7, 12), (6, 13.5), (0, 13.5)], 13 * 1.5),
        ([(8, 13.5), (0, 13.5)], 18 * 1.5),
    ],
    ids=["open", "closed", "narrow deck", "camber", "sloping", "sloping from the edge"],
)
def test_a_trunk_is_buoyant_but_is_not_the_deck_edge(tmp_path, top, area):
    hull = Hull(tmp_path, everywhere([*SIDE, *top]))
    assert reading(hull) == pytest.approx((ANGLE, BOX + 100 * area, 0), rel=1e-3)


def test_a_rubbing_strake_is_no_deck(tmp_path):
    side = [(9.8, 0), (9.8, 11), (10, 11), (10, 11.2), (9.8, 11.2), (9.8, 12)]
    edge = read_ship(Hull(tmp_path, everywhere(side)).folder).hull_shape.deck_edge
    assert edge[:, 2] == pytest.approx(12)


@pytest.mark.parametrize("parts", [1, 3, 12])
def test_a_rounded_gunwale_allows_no_more_heel_than_the_moulded_corner(tmp_path, parts):
    turns = np.linspace(0, np.pi / 2, parts + 1)
    arc = [(9.4 + 0.6 * math.cos(turn), 11.4 + 0.6 * math.sin(turn)) for turn in turns]
    angle, _, warnings = reading(Hull(tmp_path, everywhere([(10, 0), *arc])))
    assert ANGLE - 0.25 < angle < ANGLE + 0.03
    assert not warnings


@pytest.mark.parametrize(
    "heights",
    [
        {0: 13.1, 50: 12, 100: 14.2},
        {-2: 13, 0: 13, 50: 12, 100: 14, 103: 14},
        {x: 12 + (1.1 if x < 50 else 2.2) * (x / 50 - 1) ** 2 for x in range(0, 101, 10)},
        {0: 14.3, 20: 14.3, 20.1: 12, 50: 12, 89.9: 12, 90: 14.3, 100: 14.3},
        {0: 15.2, 10: 14.8, 25: 12.3, 50: 12, 75: 12.5, 90: 15.5, 100: 16.3},
        {0: 13.1, 30: 12.18, 70: 12.35, 100: 14.2},
    ],
    ids=["sheer", "overhangs", "parabola", "poop and forecastle", "all three", "none amidships"],
)
def test_sheer_and_superstructures_stay_as_drawn(tmp_path, heights):
    ship = read_ship(Hull(tmp_path, sided(heights)).folder)
    volume = 20 * np.trapezoid(list(heights.values()), list(heights))
    assert ship.hull_shape.solid.volume == pytest.approx(volume)
    assert {(x, z) for x, _, z in ship.hull_shape.deck_edge.round(6).tolist()} == {
        (50, 12),
        *((x, round(z, 6)) for x, z in heights.items()),
    }
    assert not ship.sources.warnings


def test_a_deck_edge_on_top_of_the_bulwark_is_lowered(tmp_path):
    edge = "deck_edge = [[0, 10, 13.1], [50, 10, 13.1], [100, 10, 13.1]]"
    hull = Hull(tmp_path, everywhere(BULWARK), edge)
    assert reading(hull) == pytest.approx((ANGLE, BOX, 1), rel=1e-3)


def test_one_point_amidships_stands_for_the_whole_deck(tmp_path):
    found = Hull(tmp_path, everywhere(SIDE), "deck_edge = [[50, 10, 12]]").check(10.5, trim=-1)
    assert found.deck_edge_angle == pytest.approx(math.degrees(math.atan(0.1)), abs=0.03)


def test_far_points_on_a_curved_deck_are_joined_along_the_side(tmp_path):
    halves = {0: 5, 10: 10, 50: 10, 90: 10, 100: 5}
    stations = {x: [(y, 0), (y, 12)] for x, y in halves.items()}
    hull = Hull(tmp_path, stations, "deck_edge = [[0, 5, 12], [50, 10, 12], [100, 5, 12]]")
    found = hull.check(10.5, trim=-1)
    freeboard = 12 - found.draught + 0.4 * found.trim  # at the after shoulder
    assert found.deck_edge_angle == pytest.approx(math.degrees(math.atan(freeboard / 10)), abs=0.03)


@pytest.mark.parametrize(
    ("top", "volume", "warnings"),
    [
        ([(10, 13.1), (-10, 13.1)], BOX, 1),
        ([(10, 13.1), (9.9, 13.1), (9.9, 12), (-9.9, 12), (-9.9, 13.1), (-10, 13.1)], BOX + 22, 0),
    ],
    ids=["closed over the top", "a thin wall"],
)
def test_a_bulwark_in_a_mesh(tmp_path, top, volume, warnings):
    outline = np.array([(-10, 0), (10, 0), *top], dtype=float)
    (tmp_path / "hull.stl").write_bytes(stl(mesh.loft([(0.0, outline), (100.0, outline)])))
    hull = Hull(tmp_path, None, 'mesh = "hull.stl"\ndeck_edge = [[0, 10, 12], [100, 10, 12]]')
    assert reading(hull) == pytest.approx((ANGLE, volume, warnings), rel=1e-3)


def test_a_mesh_is_cut_along_a_sheered_deck_edge(tmp_path):
    tops = {0.0: 14.1, 50.0: 13.1, 100.0: 14.1}
    sections = [(x, np.array([(-10, 0), (10, 0), (10, z), (-10, z)])) for x, z in tops.items()]
    (tmp_path / "hull.stl").write_bytes(stl(mesh.loft(sections)))
    edge = "deck_edge = [[0, 10, 13], [50, 10, 12], [100, 10, 13]]"
    hull = Hull(tmp_path, None, f'mesh = "hull.stl"\n{edge}')
    assert reading(hull) == pytest.approx((ANGLE, BOX + 1000, 1), rel=1e-3)
    assert not manualgen.validate(hull.folder)
