"""The load lines of a box, whose fresh water allowance is 1/40 of her draught."""

import pytest

from manualgen.rules import load_line
from tests.ships import displacement


def load(box, summer=9.6, load_line="", **condition):
    """The box floats at 10 m in sea water."""
    box.edit("ship.toml", "summer_draught = 11.5", f"summer_draught = {summer}")
    box.append(f"\n[load_line]\n{load_line}\n")
    keys = "".join(f"{key} = {value!r}\n" for key, value in condition.items())
    box.edit("condition.toml", "[holds]", f"{keys}[holds]")
    return box.check()


@pytest.mark.parametrize(
    ("zone", "density", "allowed"),
    [
        ("summer", 1.025, 9.6),
        ("tropical", 1.025, 9.8),
        ("winter", 1.025, 9.4),
        ("winter_north_atlantic", 1.025, 9.35),
        ("summer", 1.0, 9.84),
        ("winter", 1.015, 9.496),
        ("summer", 1.03, 9.552),
    ],
)
def test_draught_allowed_and_the_excess_over_it(box, zone, density, allowed):
    found = load(box, zone=zone, water_density=density)
    assert found.load_line.draught_allowed == pytest.approx(allowed)
    assert (found.complies, found.load_line.complies, found.acceptable) == (True, False, False)
    [notice] = found.notices
    assert notice.code == "overloaded"
    assert notice.values["mass"] == pytest.approx(20500 - density * 2000 * allowed, abs=0.05)


def test_a_ship_over_100_m_has_no_addition_for_the_north_atlantic():
    assert load_line.winter_north_atlantic_draught(7.0, length=100.1) == 7.0


@pytest.mark.parametrize(("summer", "complies"), [(9.9996, True), (9.9994, False)])
def test_the_verdict_and_the_warning_go_by_the_nearest_millimetre(box, summer, complies):
    found = load(box, summer)
    assert found.load_line.complies == complies == (not found.notices)


def test_a_tropical_condition_is_not_overloaded_over_the_summer_line(box):
    found = load(box, 9.9, zone="tropical")
    assert (found.acceptable, found.notices) == (True, ())


def test_assigned_values_replace_the_rules_and_the_keel_moves_only_the_marks(box):
    assigned = "winter_draught = 9.45\nfresh_water_allowance = 0.2\nkeel_thickness = 0.02"
    found = load(box, load_line=assigned, zone="winter_north_atlantic", water_density=1.0).load_line
    assert (found.draught_allowed, found.marks_allowed) == pytest.approx((9.6, 9.62))
    assert found.marks_amidships == pytest.approx(10.27)


def test_a_table_without_tpc_gives_it_by_its_slope(box):
    path = box.folder / "hydrostatics.csv"
    rows = [line.split(",") for line in path.read_text().splitlines()]
    path.write_text("".join(",".join(row[:7] + row[8:]) + "\n" for row in rows))
    assert load(box, water_density=1.0).load_line.draught_allowed == pytest.approx(9.84)


def test_a_table_that_stops_short_of_the_summer_draught_gives_the_lesser_allowance(box):
    found = load(box, 14.4, water_density=1.0)
    assert found.load_line.draught_allowed == pytest.approx(14.4 + 0.3)
    assert (found.acceptable, found.notices) == (True, ())


def test_the_marks_have_masses_as_far_as_the_table_goes(box):
    load(box, 12.0, "summer_freeboard = 14.0\nwinter_freeboard = 14.2\nkeel_thickness = 0.02")
    lines = box.compute().load_lines
    assert (lines.fresh_water_allowance, lines.allowance_from) == (
        pytest.approx(0.3),
        "displacement",
    )
    draughts = [12.55, 12.3, 12.25, 12.0, 11.8, 11.75]
    assert [mark.draught for mark in lines.marks] == pytest.approx(draughts)
    assert [mark.freeboard + mark.draught_at_marks for mark in lines.marks] == pytest.approx(
        [26.02] * 6
    )
    assert [mark.assigned for mark in lines.marks] == [False, False, False, True, True, False]
    assert [mark.deadweight for mark in lines.marks] == [
        *[None] * 3,
        *(pytest.approx(displacement(draught) - 14000) for draught in draughts[3:]),
    ]
