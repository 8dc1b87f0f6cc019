"""Sides, ends, signs and origins."""

import re

import numpy as np
import pytest

from manualgen.slips.names import PORT, STARBOARD, sides_named
from manualgen.slips.spaces import Space
from tests.slips.ships import BOX, Coaster, Hull, only_warning, warnings_of

SHIP = [(-2, 7, 7), (8, 2, 9), (20, 0, 10), (75, 0, 10), (95, 0, 3), (101, 5, 0.1)]


def turned(x):
    return 84.6 - x


def sides(*ids):
    spaces = [
        Space("tank", i, (), None, 1.0, np.zeros(3), True, None, None, None, None) for i in ids
    ]
    named = sides_named(spaces)
    return [named.get(space, {}).get(space.id) for space in spaces]


def follow_remedy(ship, name, text):
    """Give a file the conventions that a warning spells out."""
    options = re.search(r"give the file as (\{.*\} \})", text)[1]
    path = ship.folder / "ship.toml"
    path.write_text(path.read_text().replace(f'"{name}"', options))


@pytest.mark.parametrize(
    "pair",
    [
        "No.1 W.B.T. (P)|No.1 W.B.T. (S)",
        "DB1PS|DB1SB",
        "FOP|FOS",
        "Wing port|Wing stbd.",
        "Ballast bâbord|Ballast tribord",
        "DF 2 Bd|DF 2 Td",
        "Lastre babor|Lastre estribor",
        "Lastre 1 Br|Lastre 1 Er",
        "Zijtank bakboord|Zijtank stuurboord",
        "Tank 3 BB|Tank 3 StB",
        "Танк 2 ЛБ|Танк 2 ПрБ",
        "Левый танк|Танк правого борта",
        "1号压载舱(左)|1號壓載艙(右)",
    ],
)
def test_names_of_sides(pair):
    assert sides(*pair.split("|")) == [PORT, STARBOARD]


def test_names_that_say_no_side():
    names = ("FP", "AP", "ER bilge", "DB 2 P/S", "DB3 P&S", "Transport", "Slops", "Owner's tank")
    assert sides(*names) == [None] * len(names)


def test_all_tanks_on_the_other_side_point_to_the_axis(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("tanks.csv", "tcg", lambda y: -y)
    text, about = only_warning(ship)
    assert 'y_positive = "starboard"' in text
    assert len(about.tanks) == 10
    follow_remedy(ship, "tanks.csv", text)
    assert warnings_of(ship) == []


def test_one_tank_on_the_other_side_points_to_that_tank(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("tanks.csv", "tcg", lambda y: -y, ["DB2P"])
    text, about = only_warning(ship)
    assert "y_positive" not in text
    assert about.tanks == ("DB2P",)


def test_a_name_in_a_second_language_counts(tmp_path):
    ship = Hull(tmp_path)
    ship.tank("7", "port = -8.0, top = 5.0", '{ en = "Wing tank", fr = "Ballast bâbord" }')
    assert "lies 9.00 m to starboard" in only_warning(ship)[0]


def test_a_hull_that_is_back_to_front(tmp_path):
    ship = Hull(tmp_path, [(100 - x, keel, half) for x, keel, half in reversed(SHIP)])
    text, about = only_warning(ship)
    assert "back to front" in text
    assert about.hull
    follow_remedy(ship, "offsets.csv", text)
    assert warnings_of(ship) == []


@pytest.mark.parametrize(
    "stations",
    [
        BOX,
        SHIP,
        [(0, 0, 10), (85, 0, 10), (100, 9, 10)],  # a barge with a raked bow
        [(0, 3, 8), (15, 0, 10), (85, 0, 10), (100, 9, 10)],  # and with a narrower stern
        [(0, 5, 1), (25, 0, 10), (75, 0, 10), (100, 5, 1)],  # a double-ender
        [(-2, 7, 0.2), (20, 0, 10), (90, 0, 10), (100, 0, 4)],  # a canoe stern and a bluff bow
    ],
)
def test_hulls_that_face_forward_or_both_ways(tmp_path, stations):
    assert warnings_of(Hull(tmp_path, stations)) == []


@pytest.mark.parametrize(
    ("name", "column", "says"),
    [("tanks.csv", "lcg", "named as a fore peak"), ("holds.csv", "lcg", "in the last row")],
)
def test_one_file_that_runs_the_other_way(tmp_path, name, column, says):
    ship = Coaster(tmp_path)
    ship.change(name, column, turned)
    text = warnings_of(ship)[0][0]
    assert says in text
    follow_remedy(ship, name, text)
    assert warnings_of(ship) == []


def test_hydrostatics_that_run_the_other_way(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("hydrostatics.csv", "lcb lcf", turned)
    for name in ("hydrostatics", "cross-curves", "flooding-angles", "deck-edge-angles"):
        ship.change(f"{name}.csv", "trim", lambda trim: -trim)
    text, about = only_warning(ship)
    assert "back to front" in text
    assert about.columns == ("lcb", "lcf")


def test_holds_that_run_the_other_way(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("holds.csv", "lcg", turned)
    for lcg in (65.5, 47.25, 27.5):
        ship.edit("ship.toml", f"lcg = {lcg:.2f}", f"lcg = {turned(lcg):.2f}")
    assert "numbered from aft" in warnings_of(ship)[0][0]


def test_a_twin_that_lies_elsewhere(tmp_path):
    ship = Coaster(tmp_path)
    ship.change("tanks.csv", "lcg", turned, ["DB3P"])
    assert only_warning(ship)[1].tanks == ("DB3P", "DB3S")


@pytest.mark.parametrize(("lcg", "says"), [(-1.4, 'x_origin = "midships"'), (43.7, "40.90 m")])
def test_a_lightship_from_another_origin_or_with_the_other_sign(tmp_path, lcg, says):
    ship = Coaster(tmp_path)
    ship.edit("ship.toml", "lcg = 40.9", f"lcg = {lcg}")
    assert says in only_warning(ship)[0]
