"""Imported tables are read on the safe side. The true figures are the closed forms of boxes."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.holds.between_rows import moment_allowance, with_rows_for_bends
from manualgen.ship.tables import HOLD_COLUMNS, SoundingTable
from tests.shapes import T25

TANK = "sounding,volume,lcg,tcg,vcg,inertia"


def box_moment(sounding, breadth, height):
    """Per metre of a box that is higher than its surface can rise at the side."""
    area = breadth * np.minimum(sounding, height - sounding)
    wedge = area * (breadth / 2 - np.sqrt(2 * area / T25) / 3)
    return np.where(area < breadth**2 * T25 / 2, wedge, breadth**3 * T25 / 12)


@given(st.floats(10, 30), st.floats(1.0, 1.5), st.integers(4, 30))
def test_the_moment_between_rows_is_not_understated(breadth, tallness, intervals):
    height = tallness * breadth * T25
    soundings = np.linspace(0, height, intervals + 1)
    columns = (
        soundings,
        breadth * soundings,
        0 * soundings,
        soundings / 2,
        box_moment(soundings, breadth, height),
    )
    supplied = SoundingTable(HOLD_COLUMNS, np.column_stack([*columns, 0 * soundings]))
    table = with_rows_for_bends(supplied)
    levels = np.linspace(0, height, 400)
    true = box_moment(levels, breadth, height)
    read = np.interp(levels, table["sounding"], table["moment"])
    assert (true - read).max() < 0.045 * true.max()
    assert (true - read - moment_allowance(supplied, breadth * levels)).max() < 0.025 * true.max()


def test_a_condition_whose_margin_lies_within_the_bend_says_so(box):
    permissible = box.check().permissible_moment * 1.25
    # The condition's sounding is 12.69 m. The rows bend, but not enough to be called too far apart.
    for margin, warned in ((0.002, True), (0.1, False)):
        moments = {s: 1 - 0.01 * (s - 12.69) ** 2 for s in range(3, 14)}
        interpolated = np.interp(12.6875, list(moments), list(moments.values()))
        scale = (1 - margin) * permissible / interpolated
        rows = [(s, 600 * s, 50, 1 + s / 2, scale * moment) for s, moment in moments.items()]
        box.table("hold.csv", "sounding,volume,lcg,vcg,moment", rows)
        condition = box.check()
        assert condition.complies
        assert ("coarse_hold_table" in [notice.code for notice in condition.notices]) == warned


@pytest.mark.parametrize(
    "top",
    [
        [(2, 800, 0), (2.5, 800, 0), (3, 800, 0)],  # up the pipe
        # These rows include the pipe's own volume and surface.
        [(2, 800, 0.01), (2.5, 800.1, 0.01), (3, 800.2, 0.01)],
        [(2, 800, 2), (3, 830, 2)],  # an expansion trunk
        [(1.75, 700, 0), (2, 800, 0)],  # a zero in a slack row
    ],
)
def test_a_tank_keeps_its_free_surface_up_to_its_top(box, top):
    inertia = 40 * 10**3 / 12
    rows = [(0, 0, inertia), (0.5, 200, inertia), (1.5, 600, inertia), *top]
    box.table("tank.csv", TANK, [(s, volume, 50, 0, volume / 800, own) for s, volume, own in rows])
    box.edit("condition.toml", "DB = { mass = 410.0 }", "DB = { mass = 779.0 }")
    assert box.check().free_surface_moment == pytest.approx(1.025 * inertia)


def test_a_tank_that_widens_between_two_rows_has_the_greater_surface(box):
    rows = [(0, 0, 50), (1, 100, 50), (2, 420, 3200), (3, 820, 3200)]
    box.table("tank.csv", TANK, [(s, volume, 50, 0, s / 2, own) for s, volume, own in rows])
    box.edit("condition.toml", "DB = { mass = 410.0 }", "DB = { mass = 205.0 }")
    assert box.check().free_surface_moment == pytest.approx(1.025 * 3200)


def test_two_rows_show_no_bend_so_the_greatest_moment_is_used(box):
    box.table(
        "hold.csv", "sounding,volume,lcg,vcg,moment", [(0, 0, 50, 1, 0), (16, 9600, 50, 9, 400)]
    )
    assert box.check().holds[0].moment == pytest.approx(1.12 * 600 * 20**2 * T25 / 12)
    assert "too far apart" in box.compute().input_warnings[0].problem


def test_a_table_that_ends_low_in_its_tank_never_shows_it_full(barge):
    barge.table("tank.csv", TANK, [(s, 400 * s, 50, 0, s / 2, 13333) for s in (0, 1, 2)])
    tank = 'id = "T"\ncontents = "ballast"\ndensity = 1.0\ntable = "tank.csv"'
    barge.append(f"[[tanks]]\n{tank}\nbox = {{ aft = 40, forward = 60, top = 5 }}\n")
    barge.condition.write_text('id = "c"\nstage = "arrival"\ntanks.T = { sounding = 2 }')
    assert barge.check().free_surface_moment == pytest.approx(13333)


def test_a_large_tank_without_any_inertia_gets_a_warning(box):
    box.table("tank.csv", TANK, [(0, 0, 0, 0, 0, 0), (2, 800, 50, 0, 1, 0)])
    assert "zero in every row" in box.compute().input_warnings[0].problem
