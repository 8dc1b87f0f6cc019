"""Bad input is refused with its file, its place and a remedy."""

import contextlib

import pytest
from hypothesis import HealthCheck, given
from hypothesis import strategies as st

import manualgen
from manualgen.assembly.read import read_ship
from tests.sampling import examples

CASES = [
    (
        "ship.toml",
        "length_bp = 100.0\n",
        "",
        "ship.toml: line 3, ship.length_bp: this key is missing",
    ),
    (
        "ship.toml",
        "breadth",
        "bredth",
        "ship.bredth: this key is not known. Did you mean `breadth`?",
    ),
    (
        "ship.toml",
        "density = 1.025",
        'density = "1,025"',
        'tanks["DB"].density: "1,025" will not do',
    ),
    ("ship.toml", "mass = 14000.0", "mass = nan", "lightship.mass: nan will not do"),
    ("ship.toml", "mass = 14000.0", "mass = true", "lightship.mass: true will not do"),
    (
        "ship.toml",
        "mass = 14000.0",
        "mass = 14000,0",
        "ship.toml: line 12, column 13: this is not valid TOML",
    ),
    ("ship.toml", '"ballast"', '"oil"', "It should be 'ballast', 'fuel'"),
    ("ship.toml", "format = 1", "format = 2", "format 2 is newer than this release reads"),
    ("ship.toml", "summer_draught = 11.5", "summer_draught = 27", "not less than the depth"),
    ("ship.toml", '"kn.csv"', '"cross.csv"', "hull.tables.cross_curves: there is no file"),
    ("ship.toml", '"condition.toml"', '"other.toml"', "conditions[1].file: there is no file"),
    ("ship.toml", 'flooding_angles = "flooding.csv"\n', "", "the angle of flooding is not known"),
    ("ship.toml", 'deck_edge_angles = "deck-edge.csv"\n', "", "Give a table of `deck_edge_angles`"),
    (
        "ship.toml",
        "moments_include_vertical_shift = true\n",
        "",
        'holds["1"]: `moments_include_vertical_shift` is',
    ),
    ("ship.toml", "volume = 9600.0", "volume = 960.0", "yet a part of it is given 7800 m³"),
    (
        "ship.toml",
        "[[conditions]]",
        '[[conditions]]\nfile = "condition.toml"\n[[conditions]]',
        '2 entries have the id "slack"',
    ),
    (
        "ship.toml",
        "[manual]",
        "[manual]\ntrims = [-3.0]",
        "manual.trims: the trim of -3.000 m is outside",
    ),
    (
        "ship.toml",
        "[manual]",
        "[manual]\ndisplacements = [30000]",
        "manual.displacements: the displacement of 30000.0 t",
    ),
    (
        "ship.toml",
        "mass = 14000.0",
        "mass = 19000.0",
        "displacement of 25500.0 t is outside the hydrostatic table,"
        " whose range is 17425 to 24600 t",
    ),
    (
        "ship.toml",
        "lcg = 50.0",
        "lcg = 45.0",
        "is outside the hydrostatic table, whose range is -2 to 1 m",
    ),
    (
        "hydrostatics.csv",
        "18450",
        "17450",
        "hydrostatics.csv: line 4, column `displacement`:"
        " the displacement goes from 17937.5 to 17450",
    ),
    (
        "hydrostatics.csv",
        "18450",
        "18450 x",
        'line 4, column `displacement`: "18450 x" is not a number',
    ),
    ("hydrostatics.csv", "18450", "inf", '"inf" is not a number'),
    ("hydrostatics.csv", "18450", "18450,0", "line 4: the row has 10 cells under the 9 headings"),
    ("hydrostatics.csv", ",lcb", ",other", "line 1: there is no column `lcb`"),
    ("hydrostatics.csv", "kb,km", "km,kb", "KM is not above KB"),
    ("kn.csv", ",35,40", ",35,38", "reaching 40° or more"),
    (
        "tank.csv",
        "1,400",
        "1,4000",
        "tank.csv: line 5, column `volume`: the volume goes from 4000 to 600",
    ),
    (
        "condition.toml",
        "410.0",
        "830.0",
        'condition.toml: line 8, tanks.DB.mass: tank "DB" is overfilled, to 101.2%.'
        " It holds at most 820.0 t",
    ),
    ("condition.toml", "mass = 410.0", "mass = 410.0, percent = 50", "Give exactly one of"),
    (
        "condition.toml",
        "410.0 }",
        '410.0 }\n[[weights]]\nname = "Crew"\nmass = 9\nlcg = 50\nvcg = -9.5',
        "weights[1]: the centre at x = 50, y = 0, z = -9.5 is not on the ship",
    ),
    (
        "ship.toml",
        "[manual]",
        '[planning]\nballast_tanks = ["X"]\n[manual]',
        'planning.ballast_tanks: there is no ballast tank "X"',
    ),
    ("condition.toml", "DB =", "DC =", 'tanks.DC: the ship has no tank "DC". Use one of DB.'),
    ("condition.toml", "6090.0", "7000.0", "holds.1.mass: the grain does not fit"),
    ("condition.toml", "1.25", "48", "Is the unit ft³/LT or ft³/t?"),
    ("condition.toml", "1.25", '"48 cuft"', "is not a stowage factor"),
    ("condition.toml", "partly_filled", "filled_trimmed", "a filled hold takes no `mass`"),
    (
        "condition.toml",
        "partly_filled",
        "partly_filled_untrimmed",
        "has no table for partly_filled_untrimmed",
    ),
]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"), CASES, ids=[case[3][:40] for case in CASES]
)
def test_refusal_names_its_cause(box, file, old, new, message):
    box.edit(file, old, new)
    assert message in box.refusal()


def test_faults_of_different_files_are_listed_together(box):
    box.edit("tank.csv", "1,400", "1,x")
    box.edit("hold.csv", "4,2400", "4,1")
    box.edit("condition.toml", "departure", "leaving")
    files = [fault.file.rpartition("box")[2][1:] for fault in manualgen.validate(box.folder)]
    assert files == ["tank.csv", "hold.csv", "condition.toml"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them_give_the_same_result(box, encoding):
    clean = box.check()
    for path in box.folder.iterdir():
        text = path.read_text().replace(",", ";") if path.suffix == ".csv" else path.read_text()
        path.write_text(text, encoding=encoding, newline="\r\n")
    assert box.check() == clean


def test_headings_can_be_mapped(box):
    clean = box.check()
    box.edit("tank.csv", "volume", "Inhoud")
    box.edit("ship.toml", '"tank.csv"', '{ file = "tank.csv", columns = { volume = "Inhoud" } }')
    assert box.check() == clean


@examples(25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(
        ["ship.toml", "condition.toml", "hydrostatics.csv", "kn.csv", "tank.csv", "hold.csv"]
    ),
    st.floats(0, 1),
    st.integers(0, 30),
    st.binary(max_size=6) | st.text('0123456789,.-"=[]{}\n', max_size=6).map(str.encode),
)
def test_a_damaged_file_gives_a_ship_or_our_own_error(box, name, where, cut, inserted):
    box.hull(trims=(0,))
    path = box.folder / name
    clean = path.read_bytes()
    start = int(where * len(clean))
    path.write_bytes(clean[:start] + inserted + clean[start + cut :])
    try:
        with contextlib.suppress(manualgen.InputError):
            assert read_ship(box.folder).hull.heels
            assert box.check().displacement > 0
    finally:
        path.write_bytes(clean)
