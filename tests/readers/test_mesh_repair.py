"""What is mended in a mesh, and what is refused."""

import re
from itertools import pairwise

import numpy as np
import pytest

from manualgen.geometry import mesh
from tests.readers.meshes import BOX, area, measures, read, refusal, text_stl
from tests.shapes import box_mesh, stl, subdivided

COARSE = box_mesh()
FINE = subdivided(subdivided(COARSE))
PORT = subdivided(box_mesh(breadth=10)) + np.array([0, 5, 0])
RANDOM = np.random.default_rng(1)


def at(triangles, *offset):
    return triangles + np.array(offset)


def joined(*meshes):
    return np.concatenate(meshes)


def without(triangles, axis, value):
    return triangles[(triangles[:, :, axis] != value).any(axis=1)]


def mixed(triangles):
    return np.where(
        (np.arange(len(triangles)) % 3 == 0)[:, None, None], triangles[:, ::-1], triangles
    )


def shaken(triangles, by):
    return triangles + RANDOM.uniform(-by, by, triangles.shape)


def sheet(*corners):
    return mesh.fan(np.array(corners, dtype=float))


MENDED = {
    "inside out": (FINE[:, ::-1], "all triangles faced inward"),
    "mixed normals": (mixed(FINE), "64 of 192 triangles faced inward"),
    "a triangle twice": (joined(FINE, FINE[:1]), "left out, 1 in all"),
    "a triangle twice, turned": (joined(FINE, FINE[:1, ::-1]), "left out, 1 in all"),
    "everything twice": (joined(FINE, FINE), "left out, 192 in all"),
    "both sides of everything": (joined(FINE, FINE[:, ::-1]), "left out, 192 in all"),
    "a point and a line": (
        joined(FINE, np.ones((1, 3, 3)), [[(0, 0, 0), (1, 1, 1), (3, 3, 3)]]),
        "2 in all",
    ),
    "doubled points": (shaken(FINE, 1e-6), "doubled points"),
    "cracks": (shaken(FINE, 1e-3), "cracks"),
    "one loose triangle": (joined(FINE[1:], FINE[:1] + 0.002), "cracks"),
    "T-junctions": (joined(COARSE[:5], subdivided(subdivided(COARSE[5:]))), "T-junctions"),
    "T-junctions on all sides": (joined(COARSE[:1], subdivided(COARSE[1:])), "T-junctions"),
    "cracked T-junctions": (
        shaken(joined(COARSE[::2], subdivided(COARSE[1::2])), 3e-4),
        "T-junctions",
    ),
    "a closed port half": (PORT, "the port half"),
    "an open port half": (without(PORT, 1, 0), "the port half"),
    "an open starboard half": (mesh.mirrored(without(PORT, 1, 0)), "the starboard half"),
    "a half just off the centre": (at(without(PORT, 1, 0), 0, 1e-4, 0), "the port half"),
    "a half mirrored inside out": (joined(PORT, PORT * (1, -1, 1)), "faced inward"),
    "no deck": (without(COARSE, 2, 12), "closed with a deck"),
    "no deck, finely meshed": (without(FINE, 2, 12), "closed with a deck"),
    "all at once": (
        1000 * shaken(mixed(without(without(PORT, 1, 0), 2, 12)), 2e-4),
        "closed with a deck",
    ),
}


@pytest.mark.parametrize("fault", MENDED)
def test_a_mended_hull_is_the_clean_one_and_says_what_was_done(fault):
    triangles, warnings = read(text_stl(MENDED[fault][0]))
    assert measures(triangles) == pytest.approx(BOX, rel=1e-4, abs=1e-3)
    assert area(triangles) == pytest.approx(6880, rel=1e-4)
    assert MENDED[fault][1] in warnings


def trough(stations):
    """Wall-sided and open at the top, from (x, half-breadth, depth)."""
    lines = [
        np.array([(x, -b, d), (x, -b, 0), (x, b, 0), (x, b, d)], dtype=float)
        for x, b, d in stations
    ]
    sides = [mesh.strip(aft, forward) for aft, forward in pairwise(lines)]
    return mesh.without_slivers(joined(mesh.fan(lines[0][::-1]), *sides, mesh.fan(lines[-1])))


def test_an_open_deck_follows_the_sheer():
    xs = np.linspace(0, 100, 21)
    depths = 12 + 2 * (xs / 50 - 1) ** 2
    triangles, warnings = read(
        text_stl(trough([(x, 10, d) for x, d in zip(xs, depths, strict=True)]))
    )
    assert measures(triangles)[:3] == pytest.approx((20 * np.trapezoid(depths, xs), 50, 0))
    assert len(warnings.splitlines()) == 1


def test_an_open_deck_has_a_break_and_a_pointed_bow():
    hull = trough([(0, 10, 12), (80, 10, 12), (80, 10, 14), (90, 10, 14), (100, 0, 14)])
    assert measures(read(text_stl(hull))[0])[0] == pytest.approx(20 * (80 * 12 + 10 * 14 + 5 * 14))


BULKHEAD = sheet((50, -10, 0), (50, 10, 0), (50, 10, 12), (50, -10, 12))
HALF_LENGTH = box_mesh(50)
INNER = at(box_mesh(2, 1, 1), 70, 3, 4)
HATCH = (np.abs(FINE[:, :, 0] - 50) <= 25).all(axis=1) & (FINE[:, :, 2] == 12).all(axis=1)
REFUSED = {
    "a hole in the bottom": (without(FINE, 2, 0), "has a hole", (None, None, 0)),
    "half a deck": (
        np.delete(COARSE, np.flatnonzero((COARSE[:, :, 2] == 12).all(axis=1))[0], 0),
        "hole",
        (None, None, 12),
    ),
    "an open hatch": (FINE[~HATCH], "has a hole", (None, None, 12)),
    "no deck and no transom": (without(without(FINE, 2, 12), 0, 0), "has a hole", (0, None, 0)),
    "no deck and a hole": (without(FINE, 2, 12)[1:], "has a hole", (0, None, None)),
    "bulwarks and no deck": (
        without(box_mesh(depth=13.1), 2, 13.1),
        "has a hole",
        (None, None, 13.1),
    ),
    "a wide crack": (joined(FINE[1:], at(FINE[:1], -0.05, 0, 0)), "has a hole", (0, None, None)),
}
# A hull may have these, since all within her displaces.
REFUSED_IN_A_SPACE = {
    "a loose bulkhead": (joined(COARSE, BULKHEAD), "inner surface", (50, None, None)),
    "a bulkhead on edges": (
        joined(HALF_LENGTH, without(at(HALF_LENGTH, 50, 0, 0), 0, 50)),
        "inner",
        (50, None, None),
    ),
    "a tween deck": (
        joined(COARSE, sheet((0, -10, 6), (100, -10, 6), (100, 10, 6), (0, 10, 6))),
        "inner",
        (None, None, 6),
    ),
    "a small body within": (joined(FINE, INNER), "inner surface", (71, 3, 4.5)),
    "a cavity": (joined(FINE, INNER[:, ::-1]), "inner surface", (71, 3, 4.5)),
}


@pytest.mark.parametrize("fault", REFUSED_IN_A_SPACE)
def test_what_lies_within_a_hull_changes_nothing(fault):
    triangles, warnings = read(text_stl(REFUSED_IN_A_SPACE[fault][0]))
    assert (*measures(triangles), area(triangles)) == pytest.approx((*BOX, 6880), abs=1e-6)
    assert "left out" in warnings or "were united" in warnings


@pytest.mark.parametrize("fault", REFUSED | REFUSED_IN_A_SPACE)
def test_a_hole_or_an_inner_surface_is_refused_with_its_position(fault):
    triangles, problem, place = (REFUSED | REFUSED_IN_A_SPACE)[fault]
    message = refusal(text_stl(triangles), is_hull=fault in REFUSED)
    assert problem in message
    reported = re.search(r"near x = (\S+), y = (\S+), z = (\S+):", message).groups()
    for coordinate, expected in zip(reported, place, strict=True):
        assert expected is None or abs(float(coordinate) - expected) <= 1


def test_a_space_gets_neither_a_lid_nor_a_mirror_image():
    assert "has a hole" in refusal(stl(without(COARSE, 2, 12)), is_hull=False)
    assert "has a hole" in refusal(stl(without(PORT, 1, 0)), is_hull=False)
    assert measures(read(stl(PORT), is_hull=False)[0]) == pytest.approx((12000, 50, 5, 6))


@pytest.mark.parametrize("turn", [1, -1])
def test_a_deckhouse_that_stands_on_the_deck_counts_whichever_way_it_faces(turn):
    triangles, warnings = read(stl(joined(COARSE, at(box_mesh(10, 4, 3), 45, 0, 12)[:, ::turn])))
    assert measures(triangles)[0] == pytest.approx(24120)
    assert bool(warnings) == (turn < 0)


@pytest.mark.parametrize(
    ("upper", "volume", "skin"),
    [
        (at(box_mesh(10, 4, 1), 10, 0, 5), 1540, 1028),
        (at(box_mesh(30, 10, 1), 0, 0, 5), 1800, 1080),
        (mesh.mirrored(at(box_mesh(30, 10, 1), 0, 0, 5)), 1800, 1080),
        (at(box_mesh(10, 10, 1), 0, 0, 5), 1600, 1040),
    ],
    ids=["a trunk", "a like face", "a like face, otherwise cut", "a common edge"],
)
def test_bodies_of_a_space_that_touch_lose_the_faces_between_them(upper, volume, skin):
    triangles, warnings = read(stl(joined(box_mesh(30, 10, 5), upper)), is_hull=False)
    assert (measures(triangles)[0], area(triangles)) == pytest.approx((volume, skin))
    assert "bodies that touch" in warnings


def test_a_two_sided_sheet_in_a_space_is_refused():
    shelf = sheet((5, -2, 3), (9, -2, 3), (9, 2, 3), (5, 2, 3))
    message = refusal(stl(joined(box_mesh(30, 10, 5), shelf, shelf[:, ::-1])), is_hull=False)
    assert "z = 3.000: there is an inner surface" in message
