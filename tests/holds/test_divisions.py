"""Longitudinal divisions in a box hold, 30 × 20 × 10 m, against closed forms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.holds import voids
from manualgen.holds.levels import partly_filled_table
from manualgen.holds.shift import filled_shift
from manualgen.holds.states import HoldStates
from manualgen.holds.stations import stations_by_length
from manualgen.holds.sums import Sums
from tests.sampling import examples
from tests.shapes import BOX, T15, T25, hold, per_metre, wedge

WING = 5 * 0.43
AGAINST_GIRDER = 0.6**2 / 2 / T15


def divided(*divisions, **hatch):
    return hold([(0, BOX), (30, BOX)], hatch, divisions=divisions)


def slack(shape, sounding):
    grain = Sums.total(HoldStates(shape).partly_filled(np.array([sounding])))
    return grain.moments.max() / (T25 / 12)


def test_in_the_hatch_the_low_wing_spills_against_the_division():
    halves = wedge(0.75 + WING - AGAINST_GIRDER, 0) + wedge(0.75, 5)
    assert per_metre(divided({}), "hatch") == pytest.approx(
        wedge(AGAINST_GIRDER, -5) + halves + wedge(WING, 10)
    )


def test_in_an_end_each_side_keeps_its_own_void():
    assert per_metre(divided({}), "aft_end") == pytest.approx(
        wedge(2 * WING, 0) + wedge(2 * WING, 10)
    )


def test_divisions_at_the_hatch_sides_make_three_compartments():
    expected = wedge(WING, -5) + wedge(1.5, 5) + wedge(WING, 10)
    assert per_metre(divided({"y": -5}, {"y": 5}), "hatch") == pytest.approx(expected)


def test_a_discontinuous_division_counts_over_all_its_length_in_a_filled_hold():
    whole = per_metre(divided({}), "hatch")
    none = per_metre(divided(), "hatch")
    assert per_metre(divided({"aft": 10, "forward": 15}), "hatch") == pytest.approx(
        0.25 * whole + 0.75 * none
    )


def test_a_division_must_reach_the_top_and_600_mm_below_the_shifted_grain():
    needed = 10 - np.sqrt(2 * 2 * WING * T15) - 0.6
    enough = divided({"bottom": needed - 0.01})
    shallow = divided({"bottom": needed + 0.01})
    low = divided({"top": 10})
    assert per_metre(enough, "aft_end") == pytest.approx(per_metre(divided({}), "aft_end"))
    assert per_metre(shallow, "aft_end") == pytest.approx(per_metre(divided(), "aft_end"))
    assert per_metre(low, "hatch") == pytest.approx(per_metre(divided(), "hatch"))
    for shape, portion, fault in (
        (shallow, 0, ("bottom", pytest.approx(needed))),
        (low, 1, ("top", 11)),
    ):
        (credit,) = HoldStates(shape).credits("filled_trimmed", HoldStates(shape).portions[portion])
        assert (credit.fault, credit.needed) == fault


@pytest.mark.parametrize(
    ("divisions", "cubes"),
    [
        ([{}], 30 * 2 * 10**3),
        ([{"y": 2}], 30 * (12**3 + 8**3)),
        ([{"y": -4}, {"y": 4}], 30 * (2 * 6**3 + 8**3)),
        # This one reaches just an eighth of the breadth above and below.
        ([{"bottom": 2.5, "top": 7.5}], 30 * 2 * 10**3),
        ([{"bottom": 2.6}], 30 * 20**3),
        ([{"top": 7.4}], 30 * 20**3),
        ([{"aft": 4, "forward": 24}], (20 - 20 / 7) * 2 * 10**3 + (10 + 20 / 7) * 20**3),
        ([{"y": 4, "forward": 24}], (24 - 4) * (14**3 + 6**3) + 10 * 20**3),
    ],
)
def test_partly_filled_each_compartment_has_the_moment_of_its_own_breadth(divisions, cubes):
    assert slack(divided(*divisions), 5.0) == pytest.approx(cubes)


def test_the_table_steps_where_a_division_starts_to_count():
    table = partly_filled_table(HoldStates(divided({"bottom": 2.63})), 0.25, 1.0)
    moments = [
        table.at("sounding", sounding)["moment"] / (1.12 * T25 / 12) for sounding in (5.12, 5.13)
    ]
    assert moments == pytest.approx([30 * 20**3, 30 * 2 * 10**3], rel=0.002)


@examples(10)
@given(
    st.lists(st.sampled_from([-8, -5, -2, 0, 3, 5, 7]), unique=True),
    st.booleans(),
    st.floats(0.1, 2),
    st.floats(0, 0.9),
)
def test_each_compartment_keeps_its_void_and_no_division_adds_to_a_moment(
    ys, girders, depth, cover
):
    hatch = {"girders_continue": girders, "side_girder_depth": depth, "cover_void": cover}
    states = HoldStates(divided(*({"y": y} for y in ys), **hatch))
    for portion in states.portions:
        for length in stations_by_length(
            portion, states.filled_divisions("filled_trimmed", portion), 1.0
        ):
            shift = filled_shift(length, voids.trimmed_voids, 15)
            for before, after in zip(shift.initial, shift.final, strict=True):
                assert after.region.area == pytest.approx(before.area)
    plain = HoldStates(divided(**hatch))
    assert (
        states.filled(states.filled_trimmed).moment
        <= plain.filled(plain.filled_trimmed).moment + 1e-6
    )
