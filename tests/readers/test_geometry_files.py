"""Ships given by geometry, from their files to their results."""

import gzip
import math

import numpy as np
import pytest

from tests.readers.meshes import text_stl
from tests.shapes import box_mesh, stl

TANK = '\n[[tanks]]\nid = "{}"\ncontents = "ballast"\ndensity = 1.025\n{}\n'
DECK_EDGE = "\ndeck_edge = [[50, 10, 12]]"


def two_sections(key, aft, aft_outline, forward, forward_outline):
    first = f"{{ x = {aft}, {key} = {aft_outline} }}"
    last = f"{{ x = {forward}, {key} = {forward_outline} }}"
    return f"sections = [{first}, {last}]"


def limits(results):
    return [value for row in results.limit_angles for value in (row.flooding, row.deck_edge)]


@pytest.mark.parametrize(
    ("data", "unit"),
    [
        (stl(box_mesh()), "m"),
        (gzip.compress(text_stl(box_mesh() * 1000), mtime=0), "mm"),
        (stl(box_mesh()[:, ::-1]), "m"),
    ],
    ids=["binary", "text, gzipped", "inside out"],
)
def test_a_mesh_gives_what_the_offsets_give(barge, data, unit):
    expected = barge.compute()
    (barge.folder / "hull.stl").write_bytes(data)
    barge.edit(
        "ship.toml",
        'offsets = "offsets.csv"',
        f'mesh = {{ file = "hull.stl", unit = "{unit}" }}{DECK_EDGE}',
    )
    found = barge.compute()
    assert [row.kn for row in found.cross_curves] == pytest.approx(
        [row.kn for row in expected.cross_curves]
    )
    assert limits(found) == pytest.approx(limits(expected), abs=0.01)


def test_a_trimmed_box_has_the_hydrostatics_of_a_wedge(barge):
    barge.edit("ship.toml", "trims = [0.0]", "trims = [-2.0, 0.0]")
    barge.edit("ship.toml", "[hull]", "[hull]\nshell_factor = 1.01")
    row = next(row for row in barge.compute().hydrostatics if (row.trim, row.draught) == (-2, 6))
    kb = 3 + 2**2 / (24 * 6)
    assert (row.displacement, row.lcb, row.kb, row.lcf) == pytest.approx(
        (12423, 50 - 200 / 72, kb, 50)
    )
    assert (row.km, row.tpc, row.mct) == pytest.approx(
        (kb + 400 / 72, 20.705, 1.01 * 1.025 * 20 * 100**2 / 1200)
    )


def test_stations_of_different_points_are_joined_by_height_and_camber_is_not_the_deck_edge(barge):
    rows = [
        (0, 0, 6),
        (0, 12, 10),
        (0, 12.4, 0),
        (100, 0, 10),
        (100, 3, 10),
        (100, 12, 10),
        (100, 12.4, 0),
    ]
    barge.table("offsets.csv", "x,z,half_breadth", rows)
    barge.edit("ship.toml", "[10.0, 1.5], [10.0, 12.0]", "[6.0, 1.5], [9.0, 12.0]")
    barge.edit("ship.toml", "[10.0, 1.5], [10.0, 12.0]", "[6.0, 1.5], [9.0, 12.0]")
    results = barge.compute()
    assert next(r.displacement for r in results.hydrostatics if r.draught == 3) == pytest.approx(
        1.025 * 300 * 16.5
    )
    assert results.limit_angles[-1].deck_edge < 6


def test_an_opening_to_starboard_floods_as_one_to_port(barge):
    expected = limits(barge.compute())
    barge.edit("ship.toml", "y = 4.0", "y = -4.0")
    assert limits(barge.compute()) == pytest.approx(expected)


def test_an_unsymmetrical_hull_takes_her_worse_side(barge):
    expected = [row.kn for row in barge.compute().cross_curves]
    barge.edit("ship.toml", 'offsets = "offsets.csv"', f'mesh = "hull.stl"{DECK_EDGE}')
    for side in (1, -1):
        house = box_mesh(20, 4, 6) + np.array([40, 8 * side, 12])
        (barge.folder / "hull.stl").write_bytes(stl(np.concatenate([box_mesh(), house])))
        found = np.array([row.kn for row in barge.compute().cross_curves]) - expected
        # At the deepest draught and the greatest heels the house is wet anyway.
        assert found[:-3] == pytest.approx(0, abs=1e-6)


def test_an_imported_table_is_used_in_place_of_the_geometry(barge):
    barge.table("flooding.csv", "draught,angle", [(1, 33), (11, 33)])
    barge.edit(
        "ship.toml", "[[openings]]", '[hull.tables]\nflooding_angles = "flooding.csv"\n[[openings]]'
    )
    barge.edit(
        "ship.toml",
        'id = "1"',
        'id = "1"\nfilled_trimmed = { volume = 6500, lcg = 25, vcg = 7, moment = 999 }',
    )
    results = barge.compute()
    assert limits(results)[:2] == pytest.approx([33, math.degrees(math.atan(0.6))], abs=0.01)
    assert (results.holds[0].filled_trimmed.moment, results.holds[0].computed) == (
        999,
        ("partly_filled",),
    )


def test_tanks_from_a_box_sections_a_mesh_and_a_mirror_image(barge):
    outline = "[[2, 0], [10, 0], [10, 1.5], [2, 1.5]]"
    (barge.folder / "tank.stl").write_bytes(stl(box_mesh(30, 8, 1.5) + np.array([10, 6, 0])))
    shapes = {
        "box": "box = { aft = 10, forward = 40, starboard = 2, top = 1.5 }",
        "sections": two_sections("outline", 10, outline, 40, outline),
        "mesh": 'mesh = "tank.stl"',
    }
    for key, shape in shapes.items():
        barge.append(TANK.format(key, f"{shape}\nstructure_percent = 2"))
    barge.append(TANK.format("mirror", 'mirror_of = "box"'))
    tanks = barge.compute().tanks
    assert len(tanks) == 4
    for tank in tanks:
        level = next(row for row in tank.soundings if row.sounding == pytest.approx(0.6))
        side = -1 if tank.id == "mirror" else 1
        assert (tank.volume, level.volume, level.inertia) == pytest.approx(
            (0.98 * 360, 0.98 * 144, 30 * 8**3 / 12)
        )
        assert (level.lcg, level.tcg, level.vcg) == pytest.approx((25, 6 * side, 0.3))


SECTION = "[[0.0, 1.5], [10.0, 1.5], [10.0, 12.0], [0.0, 12.0]]"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            SECTION,
            "[[0, 1.5], [10, 12], [10, 1.5], [0, 12]]",
            'holds["1"].sections[1].half_outline: the outline crosses',
        ),
        (SECTION, "[[0, 1.5], [10, 1.5], [10, 6], [10, 12], [0, 12]]", "another number of points"),
        (
            SECTION,
            "[[1, 1.5], [10, 1.5], [10, 12], [0, 12]]",
            "must start and end on the centre line",
        ),
        (
            SECTION,
            "[[0, 1.5], [11, 1.5], [11, 12], [0, 12]]",
            'holds["1"]: the space lies outside the hull at x = 10.00',
        ),
        (SECTION, "[[0, 1.5], [10, 1.5], [10, 13], [0, 13]]", "the space lies outside the hull"),
        ("x = 40.0", "x = 101.0", "the space lies outside the hull at x = 101.00"),
        ("x = 40.0", "x = 5.0", "is out of order"),
        ("forward = 34.0", "forward = 44.0", "the hatch from x = 16 to 44 m lies outside its hold"),
        ("breadth = 10.0", "breadth = 21.0", "is wider than its hold"),
        ("coaming_top = 13.2", "coaming_top = 31.2", "stands 19.2 m above the deck"),
        ("coaming_top = 13.2", "coaming_top = 1.2", "below the deck"),
        ('id = "1"', 'id = "1"\nspecially_suitable = true', "not specially suitable (A 2.7)"),
        (
            'id = "1"',
            'id = "1"\ndivisions = [{ y = 11, aft = 10, forward = 40, bottom = 2, top = 12 }]',
            "is not within",
        ),
        ("21012.5", "30000", "manual.displacements: a displacement of 30000 t is beyond"),
        ("mass = 3000.0", "mass = 30000.0", "lightship.mass: a lightship of 30000 t is beyond"),
        ("length_bp = 100.0", "length_bp = 110.0", "does not match a length_bp of 110 m"),
        ("breadth = 20.0", "breadth = 22.0", "does not match a breadth of 22 m"),
        ("depth = 12.0", "depth = 13.0", "does not match a depth of 13 m"),
        ("depth = 12.0", "depth = 10.8", "does not match the depth"),
        (
            '[[openings]]\nname = "Ventilator"\nx = 50.0\ny = 4.0\nz = 14.5',
            "",
            "the angle of flooding is not known",
        ),
        ("z = 14.5", "z = 2.5", "is under water at the summer draught"),
        (
            "[[holds]]",
            TANK.format("T", "box = { aft = 200 }") + "[[holds]]",
            'tanks["T"].box: the box lies outside',
        ),
        (
            "[[holds]]",
            TANK.format("T", 'mirror_of = "T"') + "[[holds]]",
            'there is no tank "T" with a shape',
        ),
    ],
)
def test_impossible_geometry_is_refused_by_name(barge, old, new, message):
    barge.edit("ship.toml", old, new)
    assert message in barge.refusal()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (stl(box_mesh()[1:]), "hull.stl: near x = 0.000"),
        (stl(box_mesh())[:-9], "cut short"),
        (stl(box_mesh() * np.nan), "triangle 1: a corner is not a usable number"),
        (gzip.compress(stl(box_mesh()), mtime=0)[:-20], "the gzip file is damaged"),
        (stl(box_mesh() * 7), "scale = 0.14286"),
        (stl([]), "encloses no volume"),
    ],
    ids=["hole", "short", "nan", "gzip", "scale", "empty"],
)
def test_an_unusable_mesh_is_refused(barge, data, message):
    (barge.folder / "hull.stl").write_bytes(data)
    barge.edit("ship.toml", 'offsets = "offsets.csv"', f'mesh = "hull.stl"{DECK_EDGE}')
    assert message in barge.refusal()


def test_the_free_surface_of_an_l_shaped_tank_is_whole_up_to_its_shelf(barge):
    outline = "[[0, 0], [10, 0], [10, 10], [9, 10], [9, 1.45], [0, 1.45]]"
    barge.append(TANK.format("L", two_sections("outline", 35, outline, 65, outline)))
    for sounding, breadth in ((1.44, 10), (1.46, 1)):
        barge.condition.write_text(f'id = "c"\nstage = "arrival"\ntanks.L.sounding = {sounding}')
        assert barge.check().free_surface_moment == pytest.approx(1.025 * 30 * breadth**3 / 12)


def test_a_tank_may_taper_to_a_line(barge):
    wide = "[[0, 0], [5, 0], [5, 4], [0, 4]]"
    none = "[[0, 0], [0, 0], [0, 4], [0, 4]]"
    barge.append(TANK.format("P", two_sections("half_outline", 90, wide, 99, none)))
    (tank,) = barge.compute().tanks
    assert (tank.volume, tank.lcg) == pytest.approx((180, 93))


def test_the_top_of_a_bulb_is_not_the_deck_edge(barge):
    rows = [(x, z, 10) for x in (0, 100) for z in (0, 12)] + [(103, 1, 0), (103, 3, 1), (103, 5, 0)]
    barge.table("offsets.csv", "x,z,half_breadth", rows)
    assert barge.compute().limit_angles[0].deck_edge == pytest.approx(
        math.degrees(math.atan(0.6)), abs=1.5
    )


@pytest.mark.parametrize(
    "middle", [[(0, 10), (5, 10), (12, 10), (12.3, 0)], [(0, 10), (12, 10), (12.15, 5), (12.3, 0)]]
)
def test_a_redundant_point_does_not_dent_a_deck_with_camber_and_sheer(barge, middle):
    def levers(points):
        rows = [(x, *point) for x in (0, 100) for point in ((0, 10), (14, 10), (14.3, 0))]
        barge.table("offsets.csv", "x,z,half_breadth", rows + [(50, *point) for point in points])
        return [row.kn for row in barge.compute().cross_curves]

    assert levers(middle) == pytest.approx(levers([(0, 10), (12, 10), (12.3, 0)]), abs=1e-6)


def test_grain_in_an_unsymmetrical_hold_lists_the_ship(barge):
    for _ in range(2):
        barge.edit(
            "ship.toml",
            f"half_outline = {SECTION}",
            "outline = [[-6, 1.5], [9, 1.5], [9, 12], [-6, 12]]",
        )
    barge.edit("ship.toml", "lcg = 50.0", "lcg = 70.0")
    barge.condition.write_text(
        'id = "c"\nstage = "arrival"\n'
        'holds.1 = { state = "secured", stowage_factor = 1.5, mass = 2400 }'
    )
    assert barge.check().tcg == pytest.approx(1.5 * 2400 / 5400)
    assert [notice.code for notice in barge.check().notices] == ["list"]
