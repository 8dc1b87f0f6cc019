"""One run lists every fault, each with its line, and no fault that merely follows from another."""

import re
from pathlib import Path

import pytest

import manualgen
from manualgen.assembly.read import read_ship, ship_from
from manualgen.errors import Place
from manualgen.files.sources import Source, Sources
from manualgen.schemas.parsing import read_toml
from tests.sampling import every
from tests.ships import EXAMPLES, ShipFolder

TEXT = """\
format = 1

[hull.tables]  # é
"a.b" = 1
c.d = 2

[[holds]]
id = "1"
sections = [
  { x = 1 },
  { x = 2 },
]
[holds.parts]
table = 1

[[holds]]
id = 2
[[holds.hatches]]
aft = 1
[[holds.hatches]]

aft = 2
[holds.parts]
[lightship]
"""


def places(ship):
    return [(Path(fault.file).name, fault.place) for fault in manualgen.validate(ship.folder)]


@pytest.mark.parametrize(
    ("path", "line"),
    [
        ("format", 1),
        ("hull.mesh", 3),
        ("hull.tables.a.b", 4),
        ("hull.tables.c.d", 5),
        ('holds["1"].name', 7),
        ('holds["1"].sections[2].x', 11),
        ('holds["1"].parts.limits', 13),
        ('holds["2"].hatches[2].aft', 22),
        ('holds["2"].hatches[2].forward', 20),
        ('holds["2"].parts.limits', 23),
        ("lightship.mass", 24),
        ("ship", None),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_key_has_its_line_or_that_of_what_encloses_it(path, line, line_end):
    data = TEXT.replace("\n", line_end).encode("utf-16")
    _, root = read_toml(Source("ship.toml", data))
    assert (root / path).fault("", "").place == (f"line {line}, {path}" if line else path)


def test_faults_of_the_ship_file_the_tables_and_a_condition_come_in_one_run(box):
    box.edit("ship.toml", "height", "heigth")
    box.edit("tank.csv", "1,400", "1,x")
    box.edit("hydrostatics.csv", "18450", "x")
    box.edit("condition.toml", "DB =", "DC =")
    box.edit("condition.toml", "departure", "departur")
    found = places(box)
    assert [file for file, _ in found] == [
        "ship.toml",
        "hydrostatics.csv",
        "tank.csv",
        *["condition.toml"] * 2,
    ]
    assert [found[index][1] for index in (0, 3, 4)] == [
        'line 29, holds["1"].heigth',
        "line 2, stage",
        "line 8, tanks.DC",
    ]


def test_a_sound_condition_is_still_floated_when_something_else_is_faulty(box):
    box.edit("ship.toml", 'name = "Box"', "name = 1")
    box.edit("ship.toml", "mass = 14000.0", "mass = 19000.0")
    assert [place for _, place in places(box)] == ["line 4, ship.name", ""]
    assert "outside the hydrostatic table" in box.refusal()


def test_tables_are_read_though_a_dimension_is_faulty(box):
    box.edit("ship.toml", "breadth", "bredth")
    box.edit("kn.csv", "1,9,", "1,x,")
    assert [file for file, _ in places(box)] == ["ship.toml", "kn.csv"]


def test_faulty_conventions_raise_no_fault_in_the_positions_that_need_them(box):
    box.edit("ship.toml", "lcg = 50.0", 'lcg = "0.5 A"')
    box.edit("ship.toml", "density", "densty")
    box.append('[conventions]\nx_origin = "midship"\n')
    assert [place for _, place in places(box)] == [
        "line 41, conventions.x_origin",
        'line 35, tanks["DB"].densty',
    ]


def test_a_repeated_id_is_placed_at_its_second_entry(box):
    box.append('[[tanks]]\nid = "DB"\ncontents = "fuel"\ndensity = 9\ntable = "tank.csv"\n')
    assert [place for _, place in places(box)] == [
        "line 43, tanks[2].density",
        "line 41, tanks[2].id",
    ]


def mistypings(text):
    """Each key and each heading of a table, at its first use, with its last letter doubled."""
    seen = set()
    for match in re.finditer(r"(?m)^(?:\[([a-z_]+)\]$|([a-z_]+) =)|[{,] ([a-z_]+) =", text):
        key = match[match.lastindex]
        if key not in seen:
            seen.add(key)
            end = match.end(match.lastindex)
            mistyped = text[:end] + key[-1] + text[end:]
            line = text.count("\n", 0, end) + 1
            yield key, mistyped, line


@pytest.mark.parametrize("example", ["coaster", "tweendecker"])
def test_any_mistyped_key_gives_one_fault(tmp_path, example):
    path = ShipFolder(tmp_path / "ship", EXAMPLES / example).folder / "ship.toml"
    # The coaster's tables are slow to read, so she tries only the keys that the other lacks.
    other = (EXAMPLES / "tweendecker" / "ship.toml").read_text(encoding="utf-8")
    tried = {key for key, _, _ in mistypings(other)} if example == "coaster" else ()
    untried = [one for one in mistypings(path.read_text(encoding="utf-8")) if one[0] not in tried]
    for key, text, line in every(4, untried):
        path.write_text(text, encoding="utf-8")
        with pytest.raises(manualgen.InputError) as refusal:
            read_ship(path)
        found = [(fault.place.partition(",")[0], fault.remedy) for fault in refusal.value.faults]
        assert found == [(f"line {line}", f"Did you mean `{key}`?")], str(refusal.value)


def test_embedded_input_gives_lines_and_warnings_have_them_too(box, tmp_path):
    embedded = {path.name: path.read_bytes() for path in box.folder.iterdir()}
    ship = ship_from(Sources(tmp_path / "nowhere", embedded), "ship.toml")
    ship.sources.warn(ship.place / "lightship" / "vcg", "this is unlikely", "Check it.")
    assert ship.sources.warnings == (
        Place("ship.toml", "line 14, lightship.vcg").fault("this is unlikely", "Check it."),
    )


def test_a_late_fault_of_a_voyage_has_its_line(box):
    box.edit("condition.toml", "410.0", "900.0")
    with pytest.raises(manualgen.InputError, match=r"line 8, tanks\.DB\.mass"):
        box.check()


def test_another_fault_does_not_take_the_modifications_off_the_lightship(box):
    """Without the added weight she would float above her tables, which would be a second fault."""
    lightship = read_ship(box.folder).lightship
    added = lightship.mass - 100
    box.edit("ship.toml", f"mass = {lightship.mass}", "mass = 100.0")
    weight = f'name = "Hull", mass = {added}, lcg = {lightship.lcg}, vcg = {lightship.vcg}'
    box.append(f'[[modifications]]\nrevision = "0"\nadded = [{{ {weight} }}]\n')
    assert manualgen.validate(box.folder) == ()
    box.append("[authorization]\nissuerr = 1\n")
    assert [fault.remedy for fault in manualgen.validate(box.folder)] == ["Did you mean `issuer`?"]
