"""Tables that contradict each other, the main dimensions or the size of their space."""

import pytest

from tests.slips.ships import Coaster, Hull, only_warning, warnings_of


def test_moments_that_are_all_zero_are_refused(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("holds.csv", "moment", lambda _: 0, ["2"])
    refusal = ship.refusal()
    assert "holds.csv" in refusal
    assert "the moment is zero in every row" in refusal


@pytest.mark.parametrize(
    ("factor", "keys", "says"),
    [
        (1 / 30, "", "one metre of its length"),
        (1 / 30, "length = 30.0", "one metre of its length"),
        (0.3048**-4, "", "ft⁴"),
        (1 / 1.4, "length = 30.0", "stowage factor of about 1.4"),
    ],
)
def test_moments_in_another_unit(tmp_path, factor, keys, says):
    ship = Hull(tmp_path)
    ship.hold("1", 50, 30, 18, factor=factor, keys=keys)
    text, about = warnings_of(ship)[0]
    assert says in text
    assert (about.holds, about.columns) == (("1",), ("moment",))


@pytest.mark.parametrize("has_length", [False, True])
@pytest.mark.parametrize(
    ("length", "breadth", "lanes"), [(8, 20, 1), (70, 4, 1), (30, 18, 2), (80, 10, 2), (30, 18, 3)]
)
def test_wide_narrow_and_divided_holds_are_sound(tmp_path, length, breadth, lanes, has_length):
    ship = Hull(tmp_path)
    ship.hold("1", 50, length, breadth, lanes, keys=f"length = {length}" if has_length else "")
    assert warnings_of(ship) == []


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("breadth = 13.6", "breadth = 15.6", "a breadth of 15.6 m"),
        ("length_bp = 84.6", "length_bp = 110.0", "`length_bp`"),
        ("depth = 7.2", "depth = 9.2", "a freeboard of 3.60 m"),
        ('"deck-edge-angles.csv"', '"flooding-angles.csv"', "not of an opening"),
        ("moment = 137.4", "moment = 6.9", "one metre of its length"),
        ("vcg = 5.55", "vcg = 18.2", "does not suit a depth"),
    ],
)
def test_a_slip_in_the_ship_file(tmp_path, old, new, says):
    ship = Coaster(tmp_path)
    ship.edit("ship.toml", old, new)
    assert says in warnings_of(ship)[0][0]


@pytest.mark.parametrize(
    ("name", "column", "change", "says"),
    [
        ("hydrostatics.csv", "lcf", lambda x: 84.6 - x, "the other sign"),
        ("hydrostatics.csv", "kb", lambda kb: 0.6 * kb, "half the draught"),
        ("hydrostatics.csv", "mct", lambda mct: 2.54 * mct, "its unit may be another"),
        ("flooding-angles.csv", "angle", lambda angle: angle / 57.3, "radians"),
        ("holds.csv", "vcg", lambda vcg: vcg - 1, "not from the floor"),
        ("tanks.csv", "inertia", lambda inertia: 116 * inertia, "another unit"),
    ],
)
def test_a_slip_in_a_column(tmp_path, name, column, change, says):
    ship = Coaster(tmp_path)
    ship.change(name, column, change)
    text, about = warnings_of(ship)[0]
    assert says in text
    assert column in about.columns


def test_the_hydrostatics_of_another_hull(tmp_path):
    ship = Hull(tmp_path, [(0, 0, 10), (70, 0, 10), (100, 0, 1)])
    ship.append('[hull.tables]\nhydrostatics = "box.csv"\n')
    rows = [(t, 2050 * t, t / 2, t / 2 + 400 / 12 / t, 50, 50, 20.5, 170.8) for t in range(2, 10)]
    ship.table("box.csv", "draught,displacement,kb,km,lcb,lcf,tpc,mct", rows)
    # The bow takes 270 m² off the box's 2,000.
    assert f"shape is {1730 * 8 * 1.025:.2f} t" in only_warning(ship)[0]
