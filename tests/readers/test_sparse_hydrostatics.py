"""Hydrostatics that lack a column. The ship is a box of 100 by 20 m."""

import pytest

from manualgen.assembly.read import read_ship
from manualgen.stability.flotation import float_upright, hydrostatics_at
from tests.readers.tables import load, option, save

HULL = "hydrostatics.csv"
# The box's figures at a draught of 10 m, by closed forms.
AT_TEN_METRES = {"kb": 5, "km": 5 + 400 / 120, "lcf": 50, "tpc": 20.5, "mct": 1.025 * 20 * 100 / 12}
OTHERS = {
    "BMt": lambda draught: 20**2 / 12 / draught,
    "BML": lambda draught: 100**2 / 12 / draught,
    "KML": lambda draught: draught / 2 + 100**2 / 12 / draught,
}


def rewrite(box, without, added=()):
    headings, *rows = load(box, HULL)
    kept = [index for index, name in enumerate(headings) if name not in without]
    figures = [[*(row[i] for i in kept), *(OTHERS[name](row[1]) for name in added)] for row in rows]
    save(box, HULL, [[*(headings[index] for index in kept), *added], *figures])


@pytest.mark.parametrize(
    ("trims", "without", "added"),
    [
        ((0,), ["km", "mct"], ["BMt", "KML"]),
        ((0,), ["kb", "mct"], ["BMt", "BML"]),
        ((1, 0, -1), ["mct", "lcf"], []),
    ],
)
def test_what_follows_from_other_columns_is_worked_out(box, trims, without, added):
    box.hull(trims=trims)
    rewrite(box, without, added)
    row = hydrostatics_at(read_ship(box.folder).hull.hydrostatics, 20500, 0, 100)
    assert {name: getattr(row, name) for name in AT_TEN_METRES} == pytest.approx(AT_TEN_METRES)


def test_one_trim_without_mct_is_refused(box):
    box.hull(trims=(0,))
    rewrite(box, ["mct"])
    assert "her trim cannot be found" in box.refusal()


def test_without_kb_the_trim_is_that_of_the_calculation_by_hand(box):
    box.hull(trims=(0,))
    rewrite(box, ["kb", "tpc"])
    ship = read_ship(box.folder)
    row = float_upright(ship.hull.hydrostatics, 20500, lcg=49, kg=7, length=100)
    assert (row.kb, row.tpc) == (None, None)
    assert row.trim == pytest.approx(20500 * (49 - 50) / (100 * AT_TEN_METRES["mct"]))
    assert ship.sources.warnings == ()


def test_the_other_tables_must_say_their_water_if_the_hydrostatics_are_for_fresh(box):
    option(box, HULL, "density = 1.0")
    headings, *rows = load(box, "flooding.csv")
    by_mass = [[trim, 2000 * draught, angle] for trim, draught, angle in rows]
    save(box, "flooding.csv", [["trim", "displacement", headings[2]], *by_mass])
    assert "does not say which water" in box.refusal()
    option(box, "flooding.csv", "density = 1.0")
    assert read_ship(box.folder).hull.flooding.trim_table(0).displacements[0] == pytest.approx(
        1.025 * 2000 * 8.5
    )
