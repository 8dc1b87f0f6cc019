"""Meshes and holds for the tests of geometry."""

import math
import struct

import manifold3d
import numpy as np

from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.holds.checks import (
    check_divisions,
    check_hatches,
    check_specially_suitable,
    check_stack,
)
from manualgen.holds.combination import CombinationStates
from manualgen.holds.states import HoldStates
from manualgen.readers.sections import lofted_space
from manualgen.schemas.spaces import Division, Hatch, SectionEntry
from manualgen.ship.shapes import HoldShape

BOX = [[0, 0], [10, 0], [10, 10], [0, 10]]
WALL = {"y": 0, "aft": 0, "forward": 30, "bottom": 0, "top": 20}
BULK = [[0, 0], [10, 0], [14, 4], [14, 8], [8, 12], [8, 13], [0, 13]]
T15, T25, T30 = (math.tan(math.radians(angle)) for angle in (15, 25, 30))


def wedge(area, wall, slope=T15):
    """The first moment of a triangular void under a flat top, against a wall at this y."""
    return area * (wall - math.sqrt(2 * area / slope) / 3)


def per_metre(shape, kind, state="filled_trimmed"):
    states = HoldStates(shape)
    index, portion = next((i, p) for i, p in enumerate(states.portions) if p.kind == kind)
    return getattr(states, state)[index].moments[0, 0] / (portion.forward - portion.aft)


def box_mesh(length=100.0, breadth=20.0, depth=12.0):
    outline = np.array([(-1, 0), (1, 0), (1, 1), (-1, 1)]) * (breadth / 2, depth)
    return mesh.loft([(0.0, outline), (length, outline)])


def subdivided(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab = (a + b) / 2
    bc = (b + c) / 2
    ca = (c + a) / 2
    return np.concatenate(
        [np.stack(corners, 1) for corners in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))]
    )


def triangles_of(manifold):
    found = manifold.to_mesh64()
    return np.array(found.vert_properties)[:, :3][np.array(found.tri_verts)]


def lumpy(seed):
    """A hollow, unsymmetrical solid of manifold3d's making."""
    random = np.random.default_rng(seed)
    first, second = (
        manifold3d.Manifold.hull_points(random.normal(size=(30, 3)) * (9, 3, 2)) for _ in range(2)
    )
    return (
        first
        + second.translate((6, 1, 0))
        - manifold3d.Manifold.sphere(2.5, 12).translate((0, 2, 2))
    )


def stl(triangles):
    facets = (struct.pack("<12fH", 0, 0, 0, *triangle.ravel(), 0) for triangle in triangles)
    return bytes(80) + struct.pack("<I", len(triangles)) + b"".join(facets)


def hold(sections, *hatches, key="half_outline", divisions=()):
    """From pairs of x and outline. Each hatch is given by what differs from a usual one."""
    space = lofted_space(
        [SectionEntry(x=x, **{key: np.array(o, dtype=float).tolist()}) for x, o in sections],
        Place(""),
    )
    top = space.triangles[:, :, 2].max() + 1
    usual = {
        "aft": 5,
        "forward": 25,
        "breadth": 10,
        "coaming_top": top,
        "side_girder_depth": 0.6,
        "end_beam_depth": 0.6,
    }
    return HoldShape(
        space,
        tuple(Hatch(**usual | hatch) for hatch in hatches or [{}]),
        tuple(Division(**WALL | one) for one in divisions),
    )


def shapes_of_case(case):
    """The spaces of a generated case, from the top down, checked as those of a ship file are."""
    shapes = []
    for given in case["holds"]:
        hatches = sorted(
            (Hatch(**hatch) for hatch in given["hatches"]), key=lambda hatch: (hatch.aft, hatch.y)
        )
        shape = HoldShape(
            lofted_space([SectionEntry(**section) for section in given["sections"]], Place("")),
            tuple(hatches),
            tuple(Division(**division) for division in given.get("divisions", ())),
            tween_deck=given is not case["holds"][-1] or case.get("tween_deck", False),
            dispensation=given.get("trimming_dispensation", False),
        )
        check_hatches(shape, Place(""))
        check_divisions(shape, Place(""))
        if given.get("specially_suitable"):
            check_specially_suitable(shape, Place(""))
        shapes.append(shape)
    check_stack(
        shapes, [str(index) for index in range(len(shapes))], case.get("trunked", False), Place("")
    )
    return shapes


def states_of_case(case):
    shapes = shapes_of_case(case)
    return (
        CombinationStates(shapes, trunked=case.get("trunked", False))
        if shapes[1:]
        else HoldStates(shapes[0])
    )
