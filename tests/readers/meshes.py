"""Mesh files for the tests, and the reader's answer to them."""

import datetime
from pathlib import Path

import numpy as np
import pytest

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.readers.meshes.mesh_file import read_mesh
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars

BOX = (24000, 50, 0, 6)  # the volume and the centre of `box_mesh()`


def particulars(length=100.0, breadth=20.0, depth=12.0):
    built = datetime.date(2020, 1, 1)
    return Particulars(
        name="Box",
        keel_laid=built,
        length_bp=length,
        breadth=breadth,
        depth=depth,
        summer_draught=0.7 * depth,
    )


def read(data, is_hull=True, ship=None, ships_conventions=None, **options):
    """The triangles, and the warnings as one text."""
    ship = ship or particulars()
    sources = Sources(Path(), {"mesh": data.encode() if isinstance(data, str) else data})
    axes = Axes(ship.length_bp, ships_conventions or Conventions())
    triangles = read_mesh(
        sources,
        GeometryFileOptions(file="mesh", **options),
        Place("ship.toml"),
        axes,
        ship,
        is_hull,
    )
    return triangles, "\n".join(map(str, sources.warnings))


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        read(data, **options)
    assert all(fault.file and fault.problem and fault.remedy for fault in caught.value.faults)
    return str(caught.value)


def measures(triangles):
    """The volume and its centre, from the tetrahedra to the origin."""
    volumes = np.linalg.det(triangles) / 6
    return (volumes.sum(), *(volumes @ triangles.sum(axis=1) / 4 / volumes.sum()))


def area(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def text_stl(triangles, name="hull"):
    lines = [f"solid {name}"]
    for triangle in triangles:
        lines += ["facet normal 0 0 0", "outer loop"]
        lines += [f"vertex {x} {y} {z}" for x, y, z in triangle]
        lines += ["endloop", "endfacet"]
    return "\n".join([*lines, "endsolid\n"]).encode()


def obj_prism(outline, aft, forward, corner="{}"):
    """With quadrilateral sides, polygons for ends, and negative indices."""
    count = len(outline)
    faces = [range(count)[::-1], range(count, 2 * count)]
    faces += [(k, (k + 1) % count, (k + 1) % count + count, k + count) for k in range(count)]
    lines = [f"v {x} {y} {z}" for x in (aft, forward) for y, z in outline]
    lines += ["f " + " ".join(corner.format(k - 2 * count) for k in face) for face in faces]
    return "\n".join(lines) + "\n"


def ghs_shape(name, sections, scale=1.0):
    lines = ["*", name, str(len(sections))]
    for x, points in sections:
        lines.append(f"{x * scale:.10g},{len(points)}")
        lines += [f"{y * scale:.10g},{z * scale:.10g}" for y, z in points]
    return "\n".join([*lines, "0,0,0\n"])


def ghs_part(name, kind, *components):
    """Each component is a shape's name, the side, the effectiveness and the shift."""
    lines = []
    names = []
    for number, (shape, side, effectiveness, shift) in enumerate(components):
        names.append(f"{name}{number}")
        lines += ["**", names[-1], side, effectiveness, shift, shape]
    lines += ["***", f"{name}\\described", "SEA WATER", kind, "1.025", "0,0,0", len(names), *names]
    return "".join(f"{line}\n" for line in lines)


def ghs(*records):
    return "A title\nL:100\nP:M\n\\A comment\n" + "".join(records) + "****\n"
