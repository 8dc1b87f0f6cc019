"""Heeling moments against closed forms, and their invariants.

The closed forms are worked from the notes to figures B 2-1 and B 2-2.
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import dblquad
from scipy.optimize import brentq

from manualgen.assembly.read import read_ship
from manualgen.holds import voids
from manualgen.holds.levels import partly_filled_table, untrimmed_table
from manualgen.holds.states import HoldStates
from manualgen.holds.stations import STEP, stations_of
from manualgen.holds.sums import Sums
from manualgen.ship.shapes import HoldShape, MeshedSpace
from tests.sampling import examples
from tests.shapes import BOX, BULK, T15, T25, T30, hold, per_metre, subdivided, wedge
from tests.ships import EXAMPLES


def every_moment(shape, step=STEP, shares=(0.02, 0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 1)):
    states = HoldStates(shape, step)
    levels = shape.floor + np.array(shares) * (shape.top - shape.floor)
    by_state = [
        states.filled_trimmed,
        states.filled_untrimmed,
        states.partly_filled(levels),
        states.partly_filled_untrimmed(levels[-2:]),
    ]
    return np.concatenate([Sums.total(parts).moments.max(axis=0) for parts in by_state])


@st.composite
def holds(draw):
    """Tapered, cambered and unsymmetrical, with or without hoppers and topside tanks."""

    def outline():
        camber = draw(st.floats(0, 0.5))
        floor = draw(st.floats(0, 1))
        sides = []
        for sign in (1, -1):
            out = draw(st.floats(8, 13))
            hopper = draw(st.floats(0, 3))
            tank = draw(st.sampled_from([0, 1, 4]))
            points = [(out - hopper, floor), (out, floor + hopper), (out, 12 - tank), (6, 12)]
            sides.append([(sign * y, z) for y, z in points])
        return [*sides[0], (0, 12 + camber), *sides[1][::-1]]

    hatch = {"breadth": draw(st.floats(4, 12)), "side_girder_depth": draw(st.floats(0.1, 2.5))}
    hatch |= {"end_beam_depth": draw(st.floats(0.3, 1.5)), "girders_continue": draw(st.booleans())}
    return [(0, outline()), (30, outline())], hatch


def test_a_box_clear_of_deck_and_floor_has_the_textbook_moment():
    table = partly_filled_table(HoldStates(hold([(0, BOX), (30, BOX)])), 0.25, 1.0)
    expected = {
        "sounding": 5,
        "volume": 3000,
        "lcg": 15,
        "vcg": 2.5,
        "tcg": 0,
        "moment": 1.12 * 30 * 20**3 * T25 / 12,
    }
    assert table.at("sounding", 5) == pytest.approx(expected)
    assert table.at("sounding", 1)["moment"] == pytest.approx(1.12 * 30 * wedge(20, 10, T25))


def test_near_the_top_no_section_has_less_void_than_when_filled():
    table = partly_filled_table(
        HoldStates(hold([(0, BOX), (30, BOX)], {"aft": 0, "forward": 30, "breadth": 20})), None, 1.0
    )
    assert table["moment"][-1] == pytest.approx(1.12 * 30 * wedge(0.15 * 20, 10, T25))


def test_in_the_hatch_the_low_wing_spills_into_the_hatchway():
    wing = 5 * 0.43
    against_girder = 0.6**2 / 2 / T15
    expected = wedge(against_girder, -5) + wedge(1.5 + wing - against_girder, 5) + wedge(wing, 10)
    assert per_metre(hold([(0, BOX), (30, BOX)]), "hatch") == pytest.approx(expected)


def test_a_full_hatchway_spills_into_the_high_wing():
    wing = 5 * 0.43
    against_girder = 0.6**2 / 2 / T15
    in_hatch = 0.9**2 / 2 / T15
    trapezium = (2 * wing + 1.5 - against_girder - in_hatch) * 7.5 + 5**3 * T15 / 12
    expected = wedge(against_girder, -5) + wedge(in_hatch, 5) + trapezium
    assert per_metre(hold([(0, BOX), (30, BOX)], {"coaming_top": 10.3}), "hatch") == pytest.approx(
        expected
    )


def test_an_end_without_girders_is_one_bay():
    shape = hold([(0, BOX), (30, BOX)], {"aft": 9, "end_beam_depth": 1.0})
    middle = 0.59 + 0.08 + 0.75 * 0.4
    corner = 0.59 + 0.08
    assert per_metre(shape, "aft_end") == pytest.approx(wedge(10 * middle + 10 * corner, 10))


def test_in_an_end_the_low_wing_spills_past_the_middle():
    shape = hold(
        [(0, BOX), (30, BOX)],
        {"breadth": 2, "aft": 4, "girders_continue": True, "side_girder_depth": 1.2},
    )
    wing = 9 * 0.67
    middle = 2 * 0.43
    against_girder = 1.2**2 / 2 / T15
    # The surface meets both girders, so the void between them is a trapezium.
    assert middle > 2**2 * T15 / 2
    between = 2**3 * T15 / 12
    expected = wedge(against_girder, -1) + between + wedge(2 * wing - against_girder, 10)
    assert per_metre(shape, "aft_end") == pytest.approx(expected)


def test_a_void_that_outgrows_the_high_wing_shares_one_surface_with_the_middle():
    shape = hold([(0, BOX), (30, BOX)], {"breadth": 18, "girders_continue": True})
    # The low wing is 1 m wide, so its room is a trapezium. Its void of 0.43 m² fits.
    kept = 0.6 - T15 / 2
    assert kept > 0.43
    assert per_metre(shape, "aft_end") == pytest.approx(
        0.43 * -9.5 + T15 / 12 + wedge(19 * 0.43, 10)
    )


def test_between_two_hatches_the_distance_is_to_the_midpoint():
    shape = hold([(0, BOX), (40, BOX)], {"aft": 2, "forward": 13}, {"aft": 27, "forward": 38})
    assert per_metre(shape, "forward_end") == pytest.approx(wedge(20 * 0.52, 10))


@pytest.mark.parametrize(("rise", "void"), [(round(6 * T30, 3), False), (3.4, True)])
def test_there_is_no_void_under_a_slope_of_30_degrees(rise, void):
    outline = [[0, 0], [14, 0], [14, 12 - rise], [8, 12], [0, 12]]
    stations = stations_of(
        HoldStates(hold([(0, outline), (30, outline)], {"breadth": 16})).portions[1]
    )
    assert voids.trimmed_voids(stations).area[0] == pytest.approx(
        [6 * 0.47 * void, 16 * 0.15, 6 * 0.47 * void]
    )


@pytest.mark.parametrize(
    ("holes", "drop"),
    [
        (None, 1.0),
        ({"diameter": 0.15, "spacing": 1.6, "lower_edge_depth": 0.3}, 0.3 + 0.4 * T30),
        ({"diameter": 0.149, "spacing": 1.6, "lower_edge_depth": 0.3}, 1.0),
        ({"diameter": 0.2, "spacing": 2.0, "lower_edge_depth": 0.9}, 1.0),
    ],
)
def test_untrimmed_ends_agree_with_quadrature(holes, drop):
    states = HoldStates(
        hold([(0, BOX), (30, BOX)], {"end_beam_depth": 1.0, "feeding_holes": holes})
    )

    def depth(y, s):
        return drop + T30 * math.hypot(s, max(y - 5, 0))

    void = 2 * sum(dblquad(depth, 0, 5, low, low + 5)[0] for low in (0, 5))
    assert states.filled(states.filled_untrimmed).volume == pytest.approx(6200 - 2 * void, abs=0.3)
    areas = []
    for s in np.arange(0.025, 5, 0.05):
        mean_depth = np.mean([depth(y, s) for y in np.arange(0.005, 10, 0.01)])
        areas.append(2 * mean_depth * 10)
    assert states.filled_untrimmed[0].moments[0, 0] == pytest.approx(
        0.05 * sum(wedge(a, 10, T25) for a in areas), rel=5e-4
    )


def test_the_2026_table_starts_at_the_end_beam_and_steps_above_the_feeding_holes():
    holes = {"diameter": 0.15, "spacing": 1.6, "lower_edge_depth": 0.35}
    hatch = {"breadth": 16, "side_girder_depth": 1.0, "end_beam_depth": 1.0}
    plain = HoldStates(hold([(0, BULK), (30, BULK)], hatch | {"feeding_holes": None}))
    fed = HoldStates(hold([(0, BULK), (30, BULK)], hatch | {"feeding_holes": holes}))
    table = untrimmed_table(fed, 0.25, 1.0)
    without = untrimmed_table(plain, 0.25, 1.0)
    assert (table["sounding"][0], table["sounding"][-1]) == (12, 14)
    assert table.at("sounding", 12.75) == pytest.approx(without.at("sounding", 12.75))
    assert (
        table.at("sounding", 12.81)["volume"] - table.at("sounding", 12.8)["volume"] > 16 * 10 * 0.4
    )
    assert table["volume"][-1] == pytest.approx(fed.filled(fed.filled_untrimmed).volume)


def test_an_unsymmetrical_hold_takes_its_worse_side():
    outline = [[-10, 0], [2, 0], [10, 8], [10, 12], [-10, 12]]
    states = HoldStates(hold([(0, outline), (30, outline)], key="outline"))
    y = np.arange(-9.9995, 10, 0.001)

    def depth(surface):
        return np.maximum(surface - np.maximum(y - 2, 0), 0)

    def moment(sign):
        level = brentq(lambda level: (depth(level + sign * T25 * y) - depth(3)).sum(), -9, 9)
        return 30 * sign * (depth(level + sign * T25 * y) - depth(3)) @ y * 0.001

    assert abs(moment(1) - moment(-1)) > 100
    found = partly_filled_table(states, 1.0, 1.0).at("sounding", 3)["moment"]
    assert found == pytest.approx(1.12 * max(moment(1), moment(-1)), rel=1e-5)


def test_a_stepped_and_tapered_hold_is_the_sum_of_its_lengths():
    narrow = np.multiply(BOX, (0.8, 1))
    table = partly_filled_table(
        HoldStates(hold([(0, BOX), (10, BOX), (10, narrow), (30, np.multiply(BOX, (0.6, 1)))])),
        1.0,
        1.0,
    )
    cubes = 10 * 20**3 + 20 * (16**4 - 12**4) / (4 * 4)
    assert (table.at("sounding", 5)["volume"], table.at("sounding", 5)["moment"]) == pytest.approx(
        (5 * (200 + 280), 1.12 * cubes * T25 / 12)
    )


@examples(4)
@given(holds())
def test_mirroring_changes_nothing(drawn):
    sections, hatch = drawn
    image = [(x, np.multiply(outline, (-1, 1))) for x, outline in sections]
    assert every_moment(hold(image, hatch, key="outline"), 4) == pytest.approx(
        every_moment(hold(*drawn, key="outline"), 4)
    )


@examples(6)
@given(holds(), st.floats(0.5, 3))
def test_moments_scale_with_the_fourth_power_of_size(drawn, scale):
    """Below the top, that is: the Code gives void depths in millimetres, whatever the size."""

    def moments(size):
        sections = [(x * size, np.multiply(outline, size)) for x, outline in drawn[0]]
        hatch = {
            "aft": 5 * size,
            "forward": 25 * size,
            "breadth": drawn[1]["breadth"] * size,
            "coaming_top": 14 * size,
        }
        states = HoldStates(hold(sections, hatch, key="outline"), step=4 * size)
        return Sums.total(states.partly_filled(np.array([2, 5, 8]) * size)).moments

    assert moments(scale) == pytest.approx(moments(1.0) * scale**4)


@examples(4)
@given(holds())
def test_halving_the_step_moves_no_moment_by_more_than_a_fifth_of_a_percent(drawn):
    shape = hold(*drawn, key="outline")
    assert every_moment(shape) == pytest.approx(every_moment(shape, STEP / 2), rel=0.002)


def test_halving_the_step_moves_no_row_of_the_example_by_more_than_a_fifth_of_a_percent():
    for found in read_ship(EXAMPLES / "bulk-carrier").holds.values():
        shares = found.tables.partly_filled["sounding"][1:] / found.tables.height
        assert every_moment(found.shape, STEP, shares) == pytest.approx(
            every_moment(found.shape, STEP / 2, shares), rel=0.002
        )


@pytest.mark.parametrize("own_trunk", [False, True])
def test_a_mesh_gives_what_its_sections_give_however_it_is_subdivided(own_trunk):
    tapered = [[y * 0.9 if y > 8 else y, z] for y, z in BULK]
    lofted = hold([(0, tapered), (5, BULK), (30, BULK)], {"breadth": 16, "side_girder_depth": 1.0})
    trunk = [[y, 14 if z == 13 else z] for y, z in BULK]
    source = lofted
    if own_trunk:
        source = hold([(0, tapered), (5, BULK), (5, trunk), (25, trunk), (25, BULK), (30, BULK)])
    for triangles in (source.space.triangles, subdivided(source.space.triangles)):
        meshed = HoldShape(MeshedSpace(triangles), lofted.hatches)
        assert every_moment(meshed) == pytest.approx(every_moment(lofted), rel=1e-3)


@pytest.mark.parametrize("step", [None, 1.0])
def test_interpolating_in_the_table_understates_by_no_more_than_one_percent(step):
    states = HoldStates(hold([(0, BOX), (30, BOX)]))
    table = partly_filled_table(states, step, 10.0)
    soundings = np.arange(0.05, 11, 0.013)
    exact = 1.12 * Sums.total(states.partly_filled(soundings)).moments[0]
    understated = exact - np.interp(soundings, table["sounding"], table["moment"])
    assert (understated <= np.maximum(0.01 * exact, 12)).all()


@pytest.mark.parametrize(
    "typed",
    [
        {"aft": 5.001, "forward": 24.999},
        {"breadth": 16.001},
        {"breadth": 15.999},
        {"coaming_top": 14.001},
    ],
)
def test_a_hatch_that_is_typed_a_millimetre_off_its_own_trunk_changes_next_to_nothing(typed):
    trunk = [[y, 14 if z == 13 else z] for y, z in BULK]
    hatch = {"breadth": 16, "coaming_top": 14}
    sections = [(0, BULK), (5, BULK), (5, trunk), (25, trunk), (25, BULK), (30, BULK)]
    assert every_moment(hold(sections, hatch | typed)) == pytest.approx(
        every_moment(hold([(0, BULK), (30, BULK)], hatch)), rel=0.01
    )


def test_the_height_of_a_raised_deck_is_added_to_the_girder_depth():
    raised = np.multiply(BOX, (1, 1.1))
    shape = hold([(0, BOX), (25, BOX), (25, raised), (33, raised)], {"coaming_top": 11.5})
    assert per_metre(shape, "forward_end") == pytest.approx(wedge(20 * (0.59 + 0.75), 10))


def test_a_step_in_the_floor_gets_a_row():
    higher = np.maximum(BOX, (0, 1.13))
    table = partly_filled_table(
        HoldStates(hold([(0, BOX), (10, BOX), (10, higher), (30, higher)])), 0.25, 1e9
    )
    assert table.at("sounding", 1.13)["volume"] == pytest.approx(1.13 * 200)
