"""STEP and IGES files. Each reading starts OpenCASCADE, which takes a second, so they are few."""

import gzip
import math

import pytest
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.gp import gp_Pnt

import manualgen
from manualgen.readers.cad import cad_file, formats, tessellation
from tests.readers.cad_hull import Hull
from tests.readers.cad_models import Model, block, faces_of, moved, written
from tests.readers.meshes import BOX, measures, read, refusal

SHIP = """
format = 1

[ship]
name = "Parabola"
keel_laid = 2020-01-01
length_bp = 100.0
breadth = 20.0
depth = 12.0
summer_draught = 8.0

[lightship]
mass = 10000.0  # so heavy that her tables are short
lcg = 42.0
vcg = 7.0

[manual]
stowage_factors = []
trims = [0.0]
displacements = [11000.0, 11500.0]
kgs = [6.0, 7.0]
sounding_step = 2.0

[hull]
mesh = "hull"
deck_edge = [[33.0, 10.0, 12.0]]
no_openings_below_40_degrees = true

[[holds]]
id = "1"
sections = [
  { x = 30.0, half_outline = [[0, 3], [7, 3], [7, 11], [0, 11]] },
  { x = 50.0, half_outline = [[0, 3], [7, 3], [7, 11], [0, 11]] },
]

[[holds.hatches]]
aft = 34.0
forward = 46.0
breadth = 8.0
coaming_top = 12.0
side_girder_depth = 0.8
end_beam_depth = 0.6
"""
STEP = "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n{}\nENDSEC;\nEND-ISO-10303-21;\n"


def curve():
    return BRepBuilderAPI_MakeEdge(gp_Pnt(-50, 0, 0), gp_Pnt(200, 0, 30)).Edge()


def iges(*records):
    """A file of records, each given as its text and its section."""
    return "".join(f"{text:72}{section}{1:7}\n" for text, section in [("", "S"), *records])


@pytest.mark.parametrize(
    ("ending", "unit", "untidiness"),
    [(".step", "INCH", {"sides": (1, -1)}), (".iges", "M", {"gap": 0.03, "overlap": 0.2})],
)
def test_a_curved_hull_has_her_volume_and_builds_a_manual(tmp_path, ending, unit, untidiness):
    hull = Hull(rake=0.2)
    data = written(tmp_path / f"model{ending}", [*faces_of(hull, **untidiness), curve()], unit)
    (tmp_path / "hull").write_bytes(gzip.compress(data))
    (tmp_path / "ship.toml").write_text(SHIP)
    results = manualgen.build(tmp_path, tmp_path / "manual")

    assert (tmp_path / "manual" / "manual.pdf").stat().st_size
    # Above her bilge she is wall-sided, and her waterplane is 3/4 of 100 × 20 m.
    volume = hull.volume - (12 - 8) * 1500
    (row,) = [row for row in results.hydrostatics if row.draught == 8]
    assert row.displacement == pytest.approx(1.025 * volume, rel=1e-3)
    assert "tessellated to a tolerance of 4 mm" in (tmp_path / "manual/results.json").read_text()


@pytest.fixture(scope="module")
def assembly(tmp_path_factory):
    """One tank of 4 × 2 × 1 m, placed twice in a group that is placed in the ship."""
    model = Model()
    ship = model.shapes.NewShape()
    group = model.shapes.NewShape()
    tank = model.add(block((0, 0, 0), (4, 2, 1)), name="Tank")
    model.name(model.shapes.AddComponent(group, tank, moved(0, 0, 0)), "DB1")
    model.name(model.shapes.AddComponent(group, tank, moved(10, 0, 0, math.pi / 2)), "DB2")
    model.shapes.AddComponent(ship, group, moved(20, 1, 2))
    return model.written(tmp_path_factory.mktemp("cad") / "tanks.step")


def test_a_part_of_an_assembly_is_in_its_place(assembly):
    triangles, _ = read(assembly, is_hull=False, part="db2")
    assert measures(triangles) == pytest.approx((8, 29, 3, 2.5))


def test_several_bodies_are_not_one_space(assembly):
    message = refusal(assembly, is_hull=False)
    assert "has 2 bodies" in message
    assert '"DB1"' in message


def test_a_level_is_chosen_and_a_declared_unit_overrules_the_files(tmp_path):
    model = Model()
    model.add(block((0, -0.01, 0), (0.1, 0.01, 0.012)), layer="7")
    model.add(block((0, -0.01, 0.012), (0.02, 0.01, 0.02)), layer="8")
    triangles, warnings = read(model.written(tmp_path / "hull.iges"), part="7", unit="m")
    assert measures(triangles) == pytest.approx(BOX, abs=1e-6)
    assert "says that it is in millimetres" in warnings


def test_the_names_of_iges_levels_are_found():
    data = iges(("406,2,7,9HHull, aft;", "P"), ("", "T")).encode()
    assert formats.checked(data, None, None).level_names == {"7": "Hull, aft"}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (STEP[:30], "this STEP file is cut short"),
        (iges(("     128", "D")), "this IGES file is cut short"),
        (STEP.format("#1=DOCUMENT_FILE('bow.step','',$,#2,'',$);"), "refers to other files"),
        (iges(("     416", "D"), ("     416", "D"), ("", "T")), "refers to other files"),
        (STEP.format("#1=ADVANCED_FACE('',(#2),#3,.T.);" * 20_001), "20,000 faces"),
        (STEP.format("#1=CARTESIAN_POINT('',(0.,0.,0.));"), "no surfaces"),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_that_cannot_be_used_is_refused(data, message):
    assert message in refusal(data)


def test_a_file_that_is_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(formats, "MOST_CAD_BYTES", 10)
    assert "MB that are read" in refusal(STEP)


def test_a_file_that_takes_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(tessellation, "MOST_CAD_SECONDS", 0.001)
    assert "was not tessellated within" in refusal(STEP)


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(cad_file, "find_spec", lambda name: None)
    assert 'pip install ".[cad]"' in refusal(STEP)
