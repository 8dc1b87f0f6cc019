"""Hulls and spaces as modellers leave them. They are made of boxes, whose volumes are known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.geometry import mesh
from tests.readers.meshes import BOX, area, measures, read, refusal, text_stl
from tests.readers.test_mesh_repair import COARSE, FINE, PORT, at, joined, shaken, sheet, without
from tests.sampling import examples
from tests.shapes import box_mesh, stl, subdivided


def box(x, y, z):
    """From the least and the greatest of each coordinate."""
    return at(box_mesh(x[1] - x[0], y[1] - y[0], z[1] - z[0]), x[0], sum(y) / 2, z[0])


SKEG = box((5, 15), (-0.5, 0.5), (-2, 1))  # 20 m³ of it are outside the hull
SLIVER = np.array([[(0, 10, 0), (25, 10, 0), (12, 10.004, -0.003)]])
SHARD = np.array([[(300, -40, -20), (300.1, -40, -20), (300, -40.1, -20)]])
BILGE_KEEL = mesh.strip(
    np.array([(25, 10, 0), (50, 10, 0), (75, 10, 0)], dtype=float),
    np.array([(25, 10.3, -0.1), (50, 10.1, -0.6), (75, 10.5, -0.1)]),
)
DECK = [(0, -10, 12), (100, -10, 12), (100, 10, 12), (0, 10, 12)]
BULWARK = without(without(box((0, 100), (-10, 10), (12, 13)), 2, 12), 2, 13)

HULLS = {
    "a skeg": (joined(FINE, SKEG), 20, "10.0 m³ less than their sum and 20.0 m³ more"),
    "a skeg inside out": (joined(FINE, SKEG[:, ::-1]), 20, "were united"),
    "a skeg twice": (joined(FINE, SKEG, SKEG), 20, "were united"),
    "a skeg without a top": (joined(FINE, without(SKEG, 2, 1)), 20, "was closed there"),
    "a cracked skeg": (joined(FINE, shaken(SKEG, 2e-4), SHARD), 20, "cracks"),
    "a skeg on a half": (joined(PORT, box((5, 15), (0, 0.5), (-2, 1))), 20, "mirrored"),
    "a skeg and no deck": (joined(without(FINE, 2, 12), SKEG), 20, "with a deck"),
    "a sunken deckhouse": (joined(FINE, box((10, 12), (-1, 1), (11.5, 14.5))), 10, "united"),
    "lengths that overlap": (joined(box_mesh(51), at(box_mesh(51), 49, 0, 0)), 0, "480.0 m³ less"),
    "a peak with the hull's own end": (joined(COARSE, box_mesh(10)), 0, "were united"),
    "a peak inside out": (joined(COARSE, box_mesh(10)[:, ::-1]), 0, "were united"),
    "a hull twice, cut otherwise": (joined(COARSE, mesh.mirrored(COARSE)), 0, "left out|united"),
    "a hull twice, cut finer": (joined(COARSE, FINE), 0, "were united"),
    "a sliver": (joined(FINE, SLIVER), 0, "1 triangle of 0.0625 m², the largest here. The volume"),
    "a sliver twice": (joined(FINE, SLIVER, SLIVER), 0, "left out"),
    "a sliver and cracks": (shaken(joined(FINE, SLIVER), 2e-4), 0, "cracks"),
    "a sliver and no deck": (joined(without(FINE, 2, 12), SLIVER), 0, "with a deck"),
    "a far shard": (joined(FINE, SHARD), 0, "left out"),
    "a shard beside a half": (joined(without(PORT, 1, 0), SHARD), 0, "mirrored"),
    "a far speck": (joined(FINE, box((200, 200.1), (0, 0.1), (0, 0.1))), 0, "left out"),
    "a bilge keel": (joined(FINE, BILGE_KEEL), 0, "left out"),
    "a plate rudder": (joined(FINE, sheet((-3, 0, 0), (-1, 0, 0), (-1, 0, 5))), 0, "unchanged"),
    "a bulwark as a sheet": (joined(COARSE, BULWARK), 0, "left out"),
    "a deck twice, cut otherwise": (
        joined(COARSE, sheet(*DECK), sheet(*np.roll(DECK, 1, 0))),
        0,
        "",
    ),
    "a deck twice, cut finer": (
        joined(COARSE, subdivided(sheet(*DECK))),
        0,
        "with a deck|left out",
    ),
    "an open hold within": (
        joined(FINE, without(box((9, 30), (-8, 8), (2, 12)), 2, 12)),
        0,
        "left",
    ),
}


@pytest.mark.parametrize("kind", HULLS)
def test_a_hull_displaces_the_union_of_her_bodies_and_nothing_else(kind):
    drawn, added, said = HULLS[kind]
    triangles, warnings = read(text_stl(drawn))
    assert measures(triangles)[0] == pytest.approx(BOX[0] + added, abs=0.7)
    assert (triangles[:, :, 0].min(), triangles[:, :, 0].max()) == pytest.approx((0, 100), abs=1e-3)
    assert warnings
    assert any(words in warnings for words in said.split("|"))


@pytest.mark.parametrize(
    "drawn",
    [
        joined(FINE, without(SKEG, 2, -2)),
        joined(FINE, shaken(box((5, 15), (-1, 1), (-3, -1)), 0.02)),
        joined(FINE[1:], SLIVER),
    ],
    ids=["a skeg with a hole", "a body in loose triangles", "a hole and a sliver"],
)
def test_what_might_displace_is_not_left_out(drawn):
    assert "hole" in refusal(text_stl(drawn))


def test_the_deck_over_a_recess_is_not_taken_for_an_inner_wall():
    finer = subdivided(FINE)
    recess = without(subdivided(box((25, 50), (-2.5, 2.5), (2, 12))), 2, 12)
    assert "inner surface" in refusal(text_stl(joined(finer, recess)))


TANK = box((10, 40), (-5, 5), (0, 5))


@pytest.mark.parametrize(
    ("other", "volume", "skin"),
    [
        (box((20, 30), (-2, 2), (4, 6)), 1540, 1028),
        (box((35, 50), (-5, 5), (0, 5)), 2000, 1300),
        (np.array([[(10, 5, 0), (40, 5, 0), (20, 5, -0.05)]]), 1500, 1000),
        (np.array([[(20, 0, 1), (20.2, 0, 1), (20, 0.2, 1)]]), 1500, 1000),
        (box((20, 20.05), (0, 0.05), (-1, -0.95)), 1500, 1000),
    ],
    ids=["a sunken trunk", "lengths that overlap", "a sliver", "a shard within", "a speck below"],
)
def test_a_space_is_mended_where_that_has_one_meaning(other, volume, skin):
    triangles, warnings = read(text_stl(joined(TANK, other)), is_hull=False)
    assert (measures(triangles)[0], area(triangles)) == pytest.approx((volume, skin))
    assert "m³" in warnings or "volume is unchanged" in warnings


def test_a_body_that_may_be_a_tunnel_through_a_space_is_refused():
    for tunnel in (box((9.9, 40.1), (-1, 1), (1, 2)), box((0, 50), (-1, 1), (1, 2))[:, ::-1]):
        assert "lies in another" in refusal(stl(joined(TANK, tunnel)), is_hull=False)


def spans(least, greatest):
    ends = st.lists(st.integers(least, greatest), min_size=2, max_size=2, unique=True)
    return ends.map(sorted)


@examples(12)
@given(st.lists(st.tuples(spans(0, 10), spans(-2, 2), spans(-1, 4)), min_size=1, max_size=4))
def test_boxes_on_a_grid_displace_the_cells_that_they_fill(cells):
    filled = np.zeros((10, 4, 5), dtype=bool)
    bodies = []
    for x, y, z in [((0, 10), (-2, 2), (0, 3)), *cells]:
        filled[x[0] : x[1], y[0] + 2 : y[1] + 2, z[0] + 1 : z[1] + 1] = True
        bodies.append(box(x, y, z) * (10, 5, 4))
    triangles, _ = read(stl(joined(*bodies)))
    assert measures(triangles)[0] == pytest.approx(200 * filled.sum())


def test_a_dome_below_the_base_line_counts_in_every_table(barge):
    plain = barge.compute()
    # It has 400 m³ below the bottom, amidships, with their centre at z = −2 m.
    dome = box((40, 60), (-2.5, 2.5), (-4, 1))
    (barge.folder / "hull.stl").write_bytes(stl(joined(COARSE, dome)))
    barge.edit(
        "ship.toml", 'offsets = "offsets.csv"', 'mesh = "hull.stl"\ndeck_edge = [[50, 10, 12]]'
    )
    domed = barge.compute()
    level = [row for row in domed.hydrostatics if row.trim == 0]
    assert level
    for row in level:
        volume = 2000 * row.draught + 400
        kb = (1000 * row.draught**2 - 800) / volume
        expected = (1.025 * volume, kb, kb + 100 * 20**3 / 12 / volume)
        assert (row.displacement, row.kb, row.km) == pytest.approx(expected)
    # Her sides are wall-like while the bilge is under water and the deck edge is above it.
    at_12_degrees = [row for row in domed.cross_curves if row.trim == 0 and row.heel == 12]
    heel = np.radians(12)
    wall_sided = [row for row in at_12_degrees if 6000 < row.displacement < 19000]
    assert wall_sided
    for row in wall_sided:
        volume = row.displacement / 1.025
        kb = (1000 * ((volume - 400) / 2000) ** 2 - 800) / volume
        bm = 100 * 20**3 / 12 / volume
        assert row.kn == pytest.approx(np.sin(heel) * (kb + bm + bm / 2 * np.tan(heel) ** 2))
    deep = [row for row in domed.limit_angles if row.trim == 0 and row.displacement > 14000]
    assert deep
    for row in deep:
        freeboard = 12 - (row.displacement / 1.025 - 400) / 2000
        assert row.deck_edge == pytest.approx(np.degrees(np.arctan(freeboard / 10)), abs=0.02)
    assert domed.basis.summer_displacement - plain.basis.summer_displacement == pytest.approx(410)
