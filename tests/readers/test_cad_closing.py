"""Loose patches, as a CAD file gives them, are made into closed bodies or are refused."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.geometry.patches import Patches
from manualgen.geometry.surface import Surface
from manualgen.readers.cad.closing import Closing, size_of
from tests.readers.cad_hull import Hull
from tests.readers.meshes import BOX, measures, particulars
from tests.sampling import examples


def gridded(points):
    """The triangles between a grid of points (m, n, 3)."""
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    triangles = np.concatenate([np.stack([a, b, c], 2), np.stack([a, c, d], 2)]).reshape(-1, 3, 3)
    return triangles[(triangles != np.roll(triangles, 1, 1)).any(axis=2).all(axis=1)]


def plate(x, y, z):
    """A rectangle. Two of the coordinates are pairs of limits."""
    return gridded(np.stack(np.meshgrid(x, y, z, indexing="ij"), axis=-1).reshape(2, 2, 3) * 1.0)


def trough(x=(0, 100), y=(-10, 10), z=(0, 12)):
    """The bottom and the two sides of a box."""
    return [plate(x, y, z[0]), plate(x, y[0], z), plate(x, y[1], z)]


def box(x=(0, 100), y=(-10, 10), z=(0, 12)):
    """The bottom, the two sides, the aft end, the forward end and the top."""
    return [*trough(x, y, z), plate(x[0], y, z), plate(x[1], y, z), plate(x, y, z[1])]


def closed(patches, is_hull=True, ship=None):
    """The volume and its centre, and the warnings as one text."""
    ship = ship or particulars()
    sources = Sources(Path(), {})
    triangles = np.concatenate(patches)
    labels = np.repeat(np.arange(len(patches)), list(map(len, patches)))
    closing = Closing(sources, Place("hull"), ship, is_hull, size_of(triangles, ship))
    bodies = closing.bodies(Patches.of(triangles, labels), triangles[:0], lambda skin: None)
    assert Surface.of(bodies).is_closed
    return measures(bodies), "\n".join(map(str, sources.warnings))


def refusal(patches, **options):
    with pytest.raises(InputError) as caught:
        closed(patches, **options)
    return str(caught.value)


@examples(4)
@given(
    seed=st.integers(0, 1000),
    gap=st.sampled_from([0.05, 0.002, 0.0]),
    overlap=st.sampled_from([0.6, 0.02, 0.0]),
    sides=st.sampled_from([(1,), (-1,), (1, -1)]),
)
def test_an_untidy_hull_keeps_her_volume(seed, gap, overlap, sides):
    hull = Hull(heights=(1.1, 0.9, 1.15), rake=0.2)
    random = np.random.default_rng(seed)
    patches = []
    for strake, side, along, around in hull.pieces(seed, gap, overlap, sides):
        steps = random.integers(15, 25, 2) if strake == 1 else random.integers((15, 2), (25, 6))
        points = hull.points(strake, np.linspace(*along, steps[0]), np.linspace(*around, steps[1]))
        patches.append(gridded(points[:: random.choice([1, -1])] * (1, side, 1)))
    (volume, *_), warnings = closed(patches)
    assert volume == pytest.approx(hull.volume, rel=1e-3)
    assert "open at the deck and the transom" in warnings
    assert ("was mirrored" in warnings) == (len(sides) == 1)


def test_patches_that_meet_exactly_need_no_warning():
    figures, warnings = closed(box())
    assert figures == pytest.approx(BOX)
    assert not warnings


@pytest.mark.parametrize(("butt", "area"), [(50.05, "2.20 m²"), (49.5, "22.00 m²")])
def test_a_seam_is_reported_with_its_width_and_area(butt, area):
    # The girth of the bottom and the sides is 44 m.
    figures, warnings = closed([*trough((0, 50)), *trough((butt, 100)), *box()[3:5]])
    assert figures == pytest.approx(BOX)
    assert f"{1000 * abs(butt - 50):.0f} mm. The seams cover {area}" in warnings
    assert "change the volume of 24,000.0 m³" in warnings


@pytest.mark.parametrize(
    ("missing", "named", "area"),
    [
        ([5], "the deck (", "2,000.0"),
        ([3], "the transom (", "240.0"),
        ([3, 4, 5], "bow's", "2,480"),
    ],
)
def test_an_open_deck_or_transom_is_closed(missing, named, area):
    figures, warnings = closed([patch for n, patch in enumerate(box()) if n not in missing])
    assert figures == pytest.approx(BOX)
    assert named in warnings
    assert f"with {area}" in warnings


@pytest.mark.parametrize(
    ("surplus", "named"),
    [
        ([plate((0, 100), 10, (0, 12))], "patches that lie on others"),
        ([plate((20, 40), (-5, 5), 0.003)], "patches that lie on others"),
        ([plate((-20, 130), (-30, 30), 8)], "stray surfaces"),
        ([plate(30, (-10, 10), (0, 12))], "stray surfaces"),
        ([plate(50, (-10, 10), (0, 12))], "stand on seams"),
        (trough((40, 60), (30, 40), (0, 5)), "stray surfaces"),
    ],
)
def test_what_is_no_part_of_the_skin_is_left_out(surplus, named):
    figures, warnings = closed([*trough((0, 50)), *trough((50, 100)), *box()[3:], *surplus])
    assert figures == pytest.approx(BOX)
    assert named in warnings


def test_a_half_may_have_a_whole_deck_and_a_wall_on_the_centre_plane():
    figures, warnings = closed([*box(y=(0, 10))[:5], box()[5]])
    assert figures == pytest.approx(BOX)
    assert "port half" in warnings


def test_an_open_skeg_that_ends_in_the_hull_is_closed_there():
    _, warnings = closed([*box(), *box((10, 30), (-1, 1), (-1, 2))[:5]])
    assert "appendage of 120.0 m³" in warnings


def test_a_wide_gap_is_refused_with_its_place():
    message = refusal([*trough((0, 60)), *trough((60.3, 100)), *box()[3:5]])
    assert "near x = 60.00" in message
    assert "Only gaps up to 100 mm" in message


def test_a_missing_plate_is_not_taken_for_a_deck_or_transom():
    sides = box()[1:]
    bottom = [plate((0, 40), (-10, 10), 0), plate((45, 100), (-10, 10), 0)]
    assert "x from 40.00 to 45.00" in refusal([*bottom, *sides])
    assert "x from 0.00 to 5.00" in refusal([plate((5, 100), (-10, 10), 0), *sides])


def test_a_side_that_ends_below_the_depth_gets_no_deck():
    assert "ends at z = 10.00 m amidships" in refusal(box(z=(0, 10))[:5])


def test_a_space_gets_no_lid_and_has_no_inner_wall():
    tank = {"x": (10, 20), "y": (-4, 4), "z": (8, 12)}
    assert "is open along an edge" in refusal(box(**tank)[:5], is_hull=False)
    assert "inner surface" in refusal([*box(**tank), plate(15, (-4, 4), (8, 12))], is_hull=False)
