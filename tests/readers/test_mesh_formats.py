"""STL and OBJ files in each of their forms, and the limits on them."""

import gzip
import struct

import numpy as np
import pytest

from manualgen.files.limits import MOST_TRIANGLES
from manualgen.readers.meshes import mesh_file
from manualgen.schemas.conventions import Conventions
from tests.readers.meshes import (
    BOX,
    area,
    measures,
    obj_prism,
    particulars,
    read,
    refusal,
    text_stl,
)
from tests.shapes import box_mesh, stl
from tests.ships import SOFIA, needs_shared

BINARY = stl(box_mesh())
TEXT = text_stl(box_mesh()).decode()
RECTANGLE = [(-10, 0), (10, 0), (10, 12), (-10, 12)]
OBJ = obj_prism(RECTANGLE, 0, 100)
TANK = obj_prism([(2, 0), (8, 0), (8, 2), (2, 2)], 10, 40)
HOUSE = box_mesh(10, 4, 3) + np.array([5, 0, 12])


def counting(data, count):
    return data[:80] + struct.pack("<I", count) + data[84:]


CLEAN = {
    "binary": BINARY,
    "binary that begins with solid": b"solid hull\n facet normal".ljust(80) + BINARY[80:],
    "binary, gzipped": gzip.compress(BINARY),
    "text": TEXT,
    "text in capitals with tabs": TEXT.upper().replace(" ", "\t"),
    "text with CR": TEXT.replace("\n", "\r"),
    "text with CR LF and a mark": TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    "text in UTF-16": TEXT.encode("utf-16"),
    "text in UTF-16 without a mark, gzipped": gzip.compress(TEXT.encode("utf-16-be")),
    "text with a name in a code page": TEXT.replace("hull", "корпус").encode("cp1251"),
    "text with decimal commas": TEXT.replace(".", ","),
    "text padded with zeros": TEXT + "\0" * 100,
    "obj": OBJ,
    "obj with textures and normals": "vt 0 0\nvn 0 0 1\n" + obj_prism(RECTANGLE, 0, 100, "{}/1/1"),
    "obj with normals alone": "mtllib a.mtl\nvn 0 0 1\ns off\n"
    + obj_prism(RECTANGLE, 0, 100, "{}//1"),
    "obj with comments and continued lines": OBJ.replace("\n", " # v 1 2 3\n").replace(
        "f -5", "f \\\n-5"
    ),
    "obj with colours": OBJ.replace(" 12\n", " 12 0.5 0.5 0.5\n"),
    "obj in UTF-16, gzipped": gzip.compress(OBJ.replace("\n", "\r\n").encode("utf-16")),
    "obj with each face's own points": "".join(
        f"v {x} {y} {z}\n" for x, y, z in box_mesh().reshape(-1, 3)
    )
    + "".join(f"f {k + 1} {k + 2} {k + 3}\n" for k in range(0, 36, 3)),
}


@pytest.mark.parametrize("form", CLEAN)
def test_each_form_gives_the_box_without_a_warning(form):
    triangles, warnings = read(CLEAN[form])
    assert (measures(triangles), warnings) == (pytest.approx(BOX), "")


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (BINARY + b"\r\n", "2 bytes after the last triangle"),
        (b"solid".ljust(80) + BINARY[80:] + bytes(500), "500 bytes after"),
        (BINARY + b"Written by a modeller. " * 20, "bytes after"),
        (counting(BINARY, 0), "counts 0 triangles, but the file holds 12"),
        (counting(BINARY, 10), "counts 10 triangles"),
        (counting(BINARY, 36), "counts 36 triangles"),
        (counting(BINARY, 2**32 - 1), "but the file holds 12"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_binary_file_of_the_wrong_length_is_read_where_that_has_one_meaning(data, said):
    triangles, warnings = read(data)
    assert measures(triangles) == pytest.approx(BOX)
    assert said in warnings


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (BINARY[:-50], "cut short"),
        (counting(stl(np.concatenate([box_mesh(), HOUSE])), 12), "may be another body"),
        (BINARY + stl(HOUSE), "may be another body"),
        (TEXT[:-30], "cut short"),
        (TEXT.replace("100.0", "inf", 1), "a corner is not a usable number"),
        (TEXT.replace("vertex 0.0", "vertex NaN", 1), "line 4: a corner is not a usable number"),
        (
            OBJ.replace("v 100 10 0", "v 100 nan 0"),
            "line 6: the point does not have three usable numbers",
        ),
        (OBJ.replace("v 100 10 0", "v 100 10"), "line 6: the point"),
        (OBJ + "f 1 2 9\n", "line 15: the face names a point beyond the 8"),
        (OBJ + "f 1 2 0\n", "line 15: the face does not name"),
        (OBJ + "f 1 2 -9\n", "line 15: the face does not name"),
        (OBJ + f"f 1 2 {10**30}\n", "line 15: the face does not name"),
        (
            OBJ + "cstype bspline\nsurf 0 1 0 1 1 2 3 4\n",
            "line 16: the file holds a free-form surface",
        ),
        ("v 1 2 3\n", "no faces"),
        ("ISO-10303-21;\n", "cut short"),
        (b"", "the file is empty"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 60 else "",
)
def test_a_damaged_file_is_refused(data, message):
    assert message in refusal(data)


def test_a_hollow_polygon_is_filled_without_overlaps():
    trough = [(-5, 4), (-5, 0), (5, 0), (5, 4), (4, 4), (4, 1), (-4, 1), (-4, 4)]
    triangles, warnings = read(obj_prism(trough, 10, 20), is_hull=False)
    assert (measures(triangles)[0], area(triangles), warnings) == (
        pytest.approx(160),
        pytest.approx(340 + 32),
        "",
    )


@pytest.mark.parametrize("heading", ["o {}", "g {}", "g ship {}"])
def test_a_part_is_chosen_by_its_object_or_group(heading):
    data = f"{heading.format('Hull')}\n{OBJ}{heading.format('DB1')}\n{TANK}"
    assert measures(read(data, part="hull")[0]) == pytest.approx(BOX)
    assert measures(read(data, is_hull=False, part="DB1")[0]) == pytest.approx((360, 25, 5, 1))
    assert "DB1" in refusal(data, part="DB2")
    assert "several bodies" in refusal(data, is_hull=False)
    assert "were united" in read(data)[1]


def test_a_space_may_have_a_group_for_each_face():
    lines = (
        f"g face{k}\n{line}" if line[0] == "f" else line for k, line in enumerate(TANK.splitlines())
    )
    assert measures(read("\n".join(lines), is_hull=False)[0]) == pytest.approx((360, 25, 5, 1))


def test_a_part_of_an_stl_file_is_a_named_solid():
    triangles, _ = read(text_stl(HOUSE, "house") + text_stl(box_mesh()), part="hull")
    assert measures(triangles) == pytest.approx(BOX)
    assert "Leave out `part`" in refusal(BINARY, part="hull")


@pytest.mark.parametrize(
    ("name", "metres"),
    [("millimetres", 0.001), ("centimetres", 0.01), ("feet", 0.3048), ("inches", 0.0254)],
)
def test_a_hull_is_read_in_the_unit_that_fits(name, metres):
    triangles, warnings = read(text_stl(box_mesh() / metres))
    assert measures(triangles) == pytest.approx(BOX)
    assert f"read in {name}" in warnings


def test_a_declared_unit_is_never_overridden():
    assert 'give the file unit = "mm"' in refusal(stl(1000 * box_mesh()), unit="m")


def test_a_space_is_read_in_another_unit_only_if_that_alone_fits():
    hold = box_mesh(30, 16, 10) + np.array([40, 0, 1])
    triangles, warnings = read(stl(hold * 1000), is_hull=False)
    assert measures(triangles) == pytest.approx((4800, 55, 0, 6))
    assert "millimetres" in warnings
    assert "declare its `unit`" in refusal(stl(hold / 0.3048), is_hull=False)
    assert "lies outside the hull" in refusal(stl(hold + np.array([80, 0, 0])), is_hull=False)


def test_a_reversed_axis_is_no_fault_of_the_normals():
    theirs = Conventions(x_origin="midships", y_positive="starboard")
    triangles, warnings = read(
        stl(box_mesh(30, 4, 2) + np.array([-20, 5, 0])), False, ships_conventions=theirs
    )
    assert (measures(triangles), warnings) == (pytest.approx((240, 45, -5, 1)), "")


def test_a_gzip_bomb_is_refused(monkeypatch):
    monkeypatch.setattr(mesh_file, "MOST_FILE_BYTES", 5_000_000)
    assert "unpacks to more than 5 MB" in refusal(gzip.compress(bytes(10**7)) * 400)


@pytest.mark.parametrize(
    "make",
    [
        lambda count: counting(bytes(84 + 50 * count), count),
        lambda count: "vertex 0 0 0\n" + "endfacet\n" * count,
        lambda count: "v 0 0 0\n" + "f 1 1 1\n" * count,
        lambda count: "v 0 0 0\n" + f"f{' 1' * 5002}\n" * (count // 5000 + 1),
    ],
    ids=["binary", "text", "obj", "polygons"],
)
def test_too_many_triangles_are_refused(make):
    assert "more than the 1,000,000 triangles" in refusal(make(MOST_TRIANGLES + 1))


@needs_shared
def test_a_real_hull_is_read_as_it_stands_and_again_from_a_spoilt_copy():
    data = (SOFIA / "hull.stl").read_bytes()
    ship = particulars(130.5, 15.87, 11.15)
    facet = [("", "V12"), ("corners", "<f4", (3, 3)), ("", "V2")]
    drawn = np.frombuffer(data, facet, offset=84)["corners"]
    triangles, warnings = read(data, ship=ship)
    assert (np.array_equal(triangles, drawn), warnings) == (True, "")
    spoilt = triangles * 1000
    spoilt[::3] = spoilt[::3, ::-1]
    spoilt[::50] += 0.03
    assert measures(read(stl(spoilt), ship=ship)[0]) == pytest.approx(
        measures(triangles), rel=1e-6, abs=1e-4
    )
