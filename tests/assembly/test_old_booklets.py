"""Tanks by capacity alone, one LCG to a hold, and a booklet's table of the state of 2026."""

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.results.buoyant_body import buoyant_body
from tests.ships import HOLD_MOMENT

KEYS = "capacity = 800\nlcg = 48\ntcg = 0\nvcg = 1\ninertia = 3000"
FILES = {
    "one row": "volume,lcg,tcg,vcg,inertia\n800,48,0,1,3000",
    "a row to each tank": "id,capacity,lcg,tcg,vcg,inertia\nFO,9,5,1,2,3\nDB,800,48,0,1,3000",
    "a booklet's words": (
        "Tank,Capacity (m3),LCG,TCG,VCG,Max. FSM (t-m)\nFO,9,5,1,2,3\n"
        "DB,800,48,0,1,3075\nTotal,809,,,,"
    ),
    "an id spelt otherwise": "id,volume,lcg,tcg,vcg,inertia\nFO,9,5,1,2,3\ndb,800,48,0,1,3000",
    "among tables by level": (
        "id,sounding,volume,lcg,tcg,vcg,inertia\nFO,0,0,5,1,1,3\nFO,1,9,5,1,2,3\nDB,,800,48,0,1,3000"
    ),
}


@pytest.mark.parametrize("form", ["keys", "keys with a moment", *FILES])
def test_a_tank_by_capacity_has_its_full_centre_and_greatest_inertia(box, form):
    if form == "keys":
        box.edit("ship.toml", 'table = "tank.csv"', KEYS)
    elif form == "keys with a moment":
        keys = KEYS.replace("inertia = 3000", "free_surface_moment = 3075")
        box.edit("ship.toml", 'table = "tank.csv"', keys)
    else:
        (box.folder / "tank.csv").write_text(FILES[form])
    (tank,) = box.check().tanks
    assert (tank.percent, tank.lcg, tank.vcg) == pytest.approx((50, 48, 1))
    assert tank.free_surface_moment == pytest.approx(3075)


def test_a_table_by_level_may_stand_beside_such_a_row(box):
    levels = "DB,0,0,50,0,0,9\nDB,2,800,50,0,1,9\nFO,,9,5,1,2,3"
    (box.folder / "tank.csv").write_text(f"id,sounding,volume,lcg,tcg,vcg,inertia\n{levels}")
    assert box.check().tanks[0].vcg == pytest.approx(0.5)


def test_such_a_tank_and_its_mirror_image_have_no_soundings(box):
    box.edit("ship.toml", 'table = "tank.csv"', KEYS.replace("tcg = 0", "tcg = 0.1"))
    box.append('[[tanks]]\nid = "S"\ncontents = "ballast"\ndensity = 1\nmirror_of = "DB"\n')
    results = box.compute()
    assert [(tank.tcg, tank.soundings) for tank in results.tanks] == [(0.1, ()), (-0.1, ())]
    assert {fill.sounding for tank in results.tanks for fill in tank.fills} == {None}
    line = results.worked_example.weighing.lines[-1]
    assert (line.vcg, line.free_surface_moment, line.reading) == (1, 3075, None)
    box.edit("condition.toml", "mass = 410.0", "sounding = 1.0")
    assert "has no soundings. Give a `mass`" in box.refusal()


@pytest.mark.parametrize(
    ("keys", "file", "message"),
    [
        (KEYS.replace("inertia = 3000", ""), "", "lacks `inertia`"),
        (KEYS.replace("48", "-48"), "", "is not on the ship"),
        (f'{KEYS}\ntable = "tank.csv"', "", "both a `table` and `capacity`"),
        (None, FILES["a row to each tank"].replace("DB", "BD"), 'no rows with the id "DB"'),
        (None, FILES["one row"].replace("3000", "-3"), "negative"),
        (
            None,
            "id,sounding,volume,lcg,tcg,vcg,inertia\nFO,1,9,5,1,2,3\nDB,1,800,48,0,1,3000",
            "remove the column of soundings",
        ),
    ],
)
def test_a_tank_by_capacity_that_is_not_clear_is_refused(box, keys, file, message):
    if keys:
        box.edit("ship.toml", 'table = "tank.csv"', keys)
    else:
        (box.folder / "tank.csv").write_text(file)
    assert message in box.refusal()


def test_a_table_without_lcg_takes_that_of_the_filled_hold(box):
    levels = [(s, 600 * s, 1 + s / 2, HOLD_MOMENT) for s in range(3, 14)]
    box.table("hold.csv", "sounding,volume,vcg,moment", levels)
    box.edit("ship.toml", "9600.0, lcg = 50.0", "9600.0, lcg = 49.5")
    assert box.check().holds[0].lcg == pytest.approx(49.5)


@pytest.fixture
def suitable(box):
    untrimmed = "filled_untrimmed = { volume = 9400.0, lcg = 50.0, vcg = 9.0, moment = 900.0 }"
    box.edit("ship.toml", "height = 16.0", f"height = 16.0\nspecially_suitable = true\n{untrimmed}")
    box.edit("condition.toml", '"partly_filled"', '"partly_filled_untrimmed"')
    box.edit("condition.toml", "mass = 6090.0", "ullage = 2.5")
    # The moment falls by 500 m⁴ where the feeding holes begin to count.
    rows = [(3, 7500, 2400), (2, 8100, 2200), (1.99, 8200, 1700), (1, 8800, 1500), (0, 9400, 1300)]
    levels = [(ullage, volume, 50, 9 - ullage / 2, moment) for ullage, volume, moment in rows]
    box.table("untrimmed.csv", "ullage,volume,lcg,vcg,moment", levels)
    return box


def with_table(ship):
    ship.edit(
        "ship.toml", "height = 16.0", 'height = 16.0\npartly_filled_untrimmed = "untrimmed.csv"'
    )
    return ship


def test_a_booklets_table_of_2026_is_read_as_it_stands_across_its_step(suitable):
    results = with_table(suitable).compute()
    (grain,) = results.conditions[0].holds
    assert (grain.volume, grain.moment) == pytest.approx((7800, 2300))
    assert len(results.holds[0].partly_filled_untrimmed) == 5
    assert "no_table_of_2026" not in [notice.code for notice in results.notices]
    assert not results.input_warnings


def test_that_table_takes_the_factor_as_the_other_does(suitable):
    with_table(suitable).edit("ship.toml", "shift = true", "shift = false")
    assert suitable.check().holds[0].moment == pytest.approx(1.12 * 2300)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("specially_suitable = true", "", "only a specially suitable hold"),
        ("9400.0", "9000.0", "untrimmed ends has only 9000"),
        ("[manual]", "[rules]\npartly_filled_untrimmed = false\n[manual]", "do not allow"),
    ],
)
def test_that_table_is_refused_where_it_cannot_hold(suitable, old, new, message):
    with_table(suitable).edit("ship.toml", old, new)
    assert message in suitable.refusal()


def test_a_specially_suitable_hold_without_that_table_is_noticed(suitable):
    with pytest.raises(manualgen.InputError, match="name its table as `partly_filled_untrimmed`"):
        suitable.check()
    suitable.edit("ship.toml", '[[conditions]]\nfile = "condition.toml"', "")
    notices = {notice.code: notice.values for notice in suitable.compute().notices}
    assert notices["no_table_of_2026"] == {"holds": "1"}


def test_the_buoyant_body_has_a_coaming_only_if_the_offsets_do(barge):
    body = buoyant_body(read_ship(barge.folder))
    assert (body.volume, body.top, body.coamings) == (pytest.approx(24000), 12, ())
    side = [(0, 10), (12, 10), (12, 5), (13.2, 5)]
    points = [(x, z, y) for x in (0, 50, 100) for z, y in side]
    barge.table("offsets.csv", "x,z,half_breadth", points)
    body = buoyant_body(read_ship(barge.folder))
    assert (body.volume, body.coamings) == (pytest.approx(25200), ("1",))
