"""[strength], [wind] and [load_line], and the extents of spaces and weights."""

import pytest
from pytest import approx

from manualgen.assembly.read import read_despite_faults, read_ship
from manualgen.files.sources import Sources
from manualgen.geometry.polygon import signed_area
from manualgen.previewing.notes import notes_of
from manualgen.previewing.understanding import understood

LIMITS = "x,shear_positive,shear_negative,hogging,sagging"
PROFILE = "profile = [[0, 0], [0, 30], [100, 30], [100, 0], [0, 0]]"
SECTIONS = f"""
[strength]
limits = "limits.csv"

[wind]
{PROFILE}

[load_line]
winter_draught = 11.26
"""
TANK = '\n[[tanks]]\nid = "T"\ncontents = "fuel"\ndensity = 0.9\n'
BY_CAPACITY = TANK + "capacity = 50.0\nlcg = 10.0\ntcg = 0.0\nvcg = 1.0\ninertia = 90.0\n"
WEIGHT = '{ name = "Stores", mass = 5.0, lcg = 10.0, vcg = 9.0, %s }'


@pytest.fixture
def ship(box):
    box.hull(trims=(0,))
    box.edit("ship.toml", "vcg = 7.0", 'vcg = 7.0\ndistribution = "items.csv"')
    box.edit("ship.toml", "[hull.tables]", '[hull.tables]\nbonjean = "bonjean.csv"')
    box.edit("ship.toml", 'id = "1"', 'id = "1"\naft = 20.0\nforward = 80.0')
    box.edit("ship.toml", 'id = "DB"', 'id = "DB"\naft = 30.0\nforward = 70.0')
    box.append(SECTIONS)
    box.table("items.csv", "aft,forward,mass", [(0, 100, 14000)])
    box.table("limits.csv", LIMITS, [(x, 2e4, 2e4, 4e5, 3e5) for x in (20, 80)])
    box.table("bonjean.csv", "x,draught,area", [(x, d, 20 * d) for x in (0, 100) for d in (0, 26)])
    return box


def reading_of(ship):
    return read_despite_faults(Sources(ship.folder), "ship.toml")


def test_all_is_read_and_kept_for_embedding(ship):
    read = read_ship(ship.folder)
    assert read.judged_as_seaworthy
    assert not read.sources.warnings
    assert {"items.csv", "limits.csv", "bonjean.csv"} <= set(read.sources.used)
    assert read.strength.limits.sea.sagging.tolist() == [3e5, 3e5]
    assert read.strength.distribution.lcg.tolist() == [50]
    assert (read.holds["1"].extent, read.tanks["DB"].extent) == ((20, 80), (30, 70))
    assert (len(read.wind.profile), signed_area(read.wind.profile)) == (4, 3000)
    assert read.lightship.model_dump() == {"mass": 14000, "lcg": 50, "vcg": 7, "tcg": 0}


@pytest.mark.parametrize("section", ["", "[load_line]", "[wind]", "[strength]"])
def test_an_empty_section_only_changes_how_she_is_judged(box, section):
    box.append(section)
    read = read_ship(box.folder)
    assert (read.judged_as_seaworthy, read.strength, read.wind) == (bool(section), None, None)
    is_warned = any("not assessed" in warning.problem for warning in read.sources.warnings)
    assert is_warned == (section in ("[wind]", "[strength]"))


def test_freeboards_count_from_the_summer_freeboard(box):
    box.append(
        "[conventions]\nkeel_thickness = 0.02\n"
        "[load_line]\nsummer_freeboard = 14.52\nwinter_freeboard = 14.76\ntropical_freeboard = 14.3"
    )
    marks = read_ship(box.folder).load_line
    assert (marks.winter_draught, marks.tropical_draught) == approx((11.26, 11.72))
    assert (marks.winter_north_atlantic_draught, marks.keel_thickness) == (None, 0.02)


def test_extents_and_the_profile_where_x_runs_aft(box):
    box.edit("ship.toml", "lcg = 50.0\n", "lcg = 0.0\n")
    box.edit("ship.toml", "lcg = 50.0,", "lcg = 0.0,")
    for table in ("hydrostatics", "hold", "tank"):
        box.edit("ship.toml", f'"{table}.csv"', f'{{ file = "{table}.csv", conventions = {{}} }}')
    box.append(BY_CAPACITY + "aft = 15.0\nforward = 5.0\n")
    box.append(TANK.replace('"T"', '"M"') + 'mirror_of = "T"\n')
    box.append('[conventions]\nx_origin = "midships"\nx_positive = "aft"\n')
    box.append("[wind]\nprofile = [[50, 0], [-50, 0], [-50, 26], [50, 40]]")
    read = read_ship(box.folder)
    assert read.tanks["T"].extent == read.tanks["M"].extent == (35, 45)
    assert read.wind.profile.tolist() == [[0, 0], [100, 0], [100, 26], [0, 40]]


def test_both_ends_of_a_moved_weight_keep_their_extents(ship):
    ship.append(
        '[[modifications]]\nrevision = "B"\n[[modifications.moved]]\nname = "Winch"\nmass = 4.0\n'
        "from = { lcg = 40.0, vcg = 16.0, aft = 39.0, forward = 42.0 }\nto = { lcg = 5, vcg = 16 }"
    )
    changes = read_ship(ship.folder).changes
    assert [(each.aft, each.forward) for each in changes] == [(39, 42), (None, None)]


def test_a_small_disagreement_of_the_distribution_is_left_to_be_corrected(ship):
    ship.table("items.csv", "aft,forward,mass,lcg", [(0, 100, 13400, 52)])
    assert read_ship(ship.folder).strength.distribution.mass.tolist() == [13400]


@pytest.mark.parametrize(
    ("file", "old", "new", "key", "words"),
    [
        ("items.csv", "14000", "13000", "lightship.distribution", "add up to 13000 t"),
        ("items.csv", "0,100", "6,100", "lightship.distribution", "x = 53.00 m"),
        ("limits.csv", "80,", "78,", "strength.limits", 'do not cover hold "1"'),
        ("bonjean.csv", "0,26,520", "0,26,260", "hull.tables.bonjean", "both sides"),
        ("bonjean.csv", "0,26,520", "0,10,200", "hull.tables.bonjean", "up to the deck"),
        ("bonjean.csv", "520\n100,0,0\n100,26,520", "620\n100,0,0\n100,26,420", "bonjean", "LCB"),
        ("", 'distribution = "items.csv"', "", "lightship.distribution", "missing"),
        ("", 'bonjean = "bonjean.csv"', "", "hull.tables.bonjean", "missing"),
        ("", "aft = 20.0\nforward = 80.0", "", "holds", "`aft` and `forward`"),
        ("", "aft = 30.0\nforward = 70.0", "", "tanks", "`aft` and `forward`"),
        ("", "aft = 30.0\n", "", "tanks", "go together"),
        ("", "aft = 30.0", "aft = 75.0", "tanks", "nearer the stern"),
        ("", "aft = 30.0", "aft = 55.0", ".aft", "an `lcg` outside"),
        ("", "aft = 30.0", "aft = -30.0", ".aft", "not on the ship"),
        ("", "forward = 80.0", "forward = 45.0", ".aft", "an `lcg` outside"),
        ("", "[wind]", BY_CAPACITY + "aft = 11.0\nforward = 15.0\n[wind]", ".aft", "at 10 m"),
        ("", "[100, 30], [100, 0]", "[100, 0], [100, 30]", "wind.profile", "crosses itself"),
        ("", PROFILE, PROFILE.replace(", 0]", ", 11]"), "wind.profile", "not at the keel"),
        ("", PROFILE, PROFILE.replace("30", "10"), "wind.profile", "below the deck"),
        ("", PROFILE, PROFILE.replace("100", "50"), "wind.profile", "length_bp"),
        ("", PROFILE, "profile = [[0, 0], [100, 30], [50, 15]]", "wind.profile", "encloses 0"),
        ("", PROFILE, "sharp_bilge = true", "wind", "`table` or a `profile`"),
        ("", "[wind]", '[wind]\ntable = "w.csv"', "wind", "given twice"),
        ("", "[wind]", "[wind]\npressure = 0.0514", "wind.pressure", "in Pa"),
        ("", "[wind]", "[wind]\nbilge_keel_area = 900", "wind.bilge_keel_area", "in m²"),
        ("", "11.26", "11.74", "load_line.winter_draught", "above the summer"),
        ("", "draught = 11.26", "north_atlantic_draught = 11.4", "atlantic", "winter mark too"),
        ("", "11.26", "1.126", "load_line.winter_draught", "far from"),
        ("", "11.26", "11260", "load_line.winter_draught", "mm or cm"),
        ("", "winter_draught", "tropical_draught", "load_line.tropical_draught", "below"),
        (
            "",
            "11.26",
            "11.26\nwinter_north_atlantic_draught = 11.3",
            "atlantic",
            "above the winter",
        ),
        ("", "11.26", "11.26\nfresh_water_allowance = 24", "fresh_water_allowance", "mm or cm"),
        ("", "11.26", "11.26\nkeel_thickness = 15", "load_line.keel_thickness", "mm or cm"),
        ("", "winter_draught", "winter_freeboard", "winter_freeboard", "`summer_freeboard`"),
        ("", "11.26", "11.26\nsummer_freeboard = 3\nwinter_freeboard = 3.1", "winter", "11.400"),
        ("", "[wind]", "[planning]\npreferred_trim = -50\n[wind]", "preferred_trim", "metres"),
        (
            "",
            "[wind]",
            "[planning]\npreferred_trim = 1\ngreatest_trim = 0\n[wind]",
            "plan",
            "stern",
        ),
        ("condition.toml", "[holds]", 'zone = "arctic"\n[holds]', "zone", "winter"),
        (
            "condition.toml",
            "[holds]",
            f"weights = [{WEIGHT % 'aft = 12, forward = 14'}]\n[holds]",
            "weights",
            "does not lie between",
        ),
        (
            "",
            "[wind]",
            f"[planning]\nweights = [{WEIGHT % 'aft = 2, forward = 900'}]\n[wind]",
            "planning.weights",
            "off the ship",
        ),
    ],
)
def test_a_fault_is_reported_once_with_its_key(ship, file, old, new, key, words):
    ship.edit(file or "ship.toml", old, new)
    (fault,) = reading_of(ship).faults
    assert key in fault.place
    assert words in str(fault)


def test_a_faulty_key_hides_no_fault_of_these_sections_and_adds_none(ship):
    ship.edit("ship.toml", "mass = 14000.0", 'mass = "heavy"')
    ship.edit("ship.toml", "11.26", "11.74")
    ship.edit("limits.csv", "80,", "70,")
    places = [line.split(": ")[1].partition(", ")[2] for line in ship.refusal().splitlines()]
    assert places == ["lightship.mass", "strength.limits", "load_line.winter_draught"]


def test_a_preview_draws_the_tables_and_marks_those_that_are_refused(ship):
    ship.table("items.csv", "aft,forward,mass,lcg", [(0, 90, 900, 30)])
    ship.edit("ship.toml", "[100, 30], [100, 0]", "[100, 0], [100, 30]")
    ship.edit("ship.toml", "bonjean.csv", "absent.csv")
    reading = reading_of(ship)
    drawn = understood(reading)
    curves = {chart.title: chart.strips[0].curves for chart in drawn.charts}
    # Centred at a third of its length, the item is a triangle of twice the mean height.
    assert curves["Lightship distribution"][0].entries == approx([0, 20, 0, 0])
    assert [curve.entries[0] for curve in curves["Bending limits"]] == [400, -300]
    assert drawn.missing == ("The table `hull.tables.bonjean` cannot be read.",)
    notes = notes_of(reading, (), drawn)
    assert [mark.chart.table for note in notes for mark in note.charts] == ["distribution"]
    assert [note.fault.place.split()[-1] for note in notes if note.wind_profile] == ["wind.profile"]
