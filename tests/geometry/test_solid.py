import manifold3d
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.geometry import mesh
from manualgen.geometry.polygon import self_crossing
from manualgen.geometry.solid import Solid
from manualgen.stability.free_trim import frames
from tests.shapes import box_mesh, lumpy, subdivided, triangles_of

planes = st.tuples(st.floats(-90, 90), st.floats(-0.5, 0.5), st.floats(-2, 2))


def cut(triangles, heel, pitch, offset):
    return Solid(triangles).cut(frames(np.array([heel]), np.array([pitch])), np.array([offset]))


def figures(cuts):
    return np.concatenate([np.ravel(values) for values in vars(cuts).values()])


@given(st.integers(0, 99), planes)
def test_volume_centre_and_waterplane_agree_with_manifold3d(seed, plane):
    heel, pitch, offset = plane
    solid = lumpy(seed)
    axes = frames(np.array([heel]), np.array([pitch]))[0]
    cuts = cut(triangles_of(solid), heel, pitch, offset)
    below = solid.trim_by_plane(tuple(-axes[2]), -offset)
    corners = triangles_of(below)
    moment = np.linalg.det(corners) @ corners.sum(axis=1) / 24
    assert cuts.volume[0] == pytest.approx(below.volume(), abs=1e-6)
    assert cuts.moment[0] == pytest.approx(moment, abs=1e-5)
    level = solid.transform(np.column_stack([axes, np.zeros(3)]))
    assert cuts.area[0] == pytest.approx(level.slice(offset).area(), abs=1e-5)


@given(st.integers(0, 99), planes)
def test_subdividing_a_mesh_changes_nothing(seed, plane):
    triangles = triangles_of(lumpy(seed))
    expected = figures(cut(triangles, *plane))
    assert figures(cut(subdivided(triangles), *plane)) == pytest.approx(expected, abs=1e-7)


@given(st.integers(0, 99), st.integers(0, 10_000), planes)
def test_a_plane_exactly_through_a_vertex_is_like_its_neighbours(seed, vertex, plane):
    heel, pitch, _ = plane
    solid = lumpy(seed)
    triangles = triangles_of(solid)
    normal = frames(np.array([heel]), np.array([pitch]))[0, 2]
    offset = triangles.reshape(-1, 3)[vertex % (3 * len(triangles))] @ normal
    expected = solid.trim_by_plane(tuple(-normal), -offset).volume()
    assert cut(triangles, heel, pitch, offset).volume[0] == pytest.approx(expected, abs=1e-6)


def test_waterlines_along_edges_and_faces_of_a_box():
    cuts = Solid(subdivided(subdivided(box_mesh()))).level_cuts(np.array([0, 3, 6, 12, 13.0]))
    assert cuts.volume == pytest.approx([0, 6000, 12000, 24000, 24000])
    assert cuts.area == pytest.approx([0, 2000, 2000, 2000, 0])
    assert cuts.inertia_across[1:4] == pytest.approx(100 * 20**3 / 12)
    assert cuts.inertia_along[1:4] == pytest.approx(20 * 100**3 / 12)
    diagonal = np.arctan(12 / 20)
    through_edges = cut(subdivided(box_mesh()), np.degrees(diagonal), 0.0, 6 * np.cos(diagonal))
    assert through_edges.volume[0] == pytest.approx(12000)


def whole_millimetres(least):
    """manifold3d loses the sliver of a cut that passes a micrometre from a corner."""
    return st.integers(1000 * least, 0).map(lambda millimetres: millimetres / 1000)


@given(st.integers(0, 99), st.tuples(*map(whole_millimetres, (-6, -2, -2))))
def test_a_box_cut_from_a_mesh_agrees_with_manifold3d(seed, corner):
    solid = lumpy(seed)
    size = (9, 4, 3)
    triangles = triangles_of(solid)
    for axis in range(3):
        triangles = mesh.clipped(triangles, axis, corner[axis], keep_below=False)
        triangles = mesh.clipped(triangles, axis, corner[axis] + size[axis], keep_below=True)
    expected = solid ^ manifold3d.Manifold.cube(size).translate(corner)
    assert Solid(triangles).volume == pytest.approx(expected.volume(), abs=1e-6)


def test_a_twisted_loft_has_the_volume_of_the_prismoidal_formula():
    first = np.array([(0, 0), (4, 0), (4, 2), (0, 2.0)])
    last = np.array([(0, 0), (2, 0), (1, 6), (0, 6.0)])
    middle_area = (3 + 2.5) / 2 * 4
    volume = mesh.signed_volume(mesh.loft([(0.0, first), (6.0, last)]))
    assert volume == pytest.approx(8 + 4 * middle_area + 9)


@pytest.mark.parametrize(
    ("outline", "crosses"),
    [
        ([(0, 0), (2, 2), (2, 0), (0, 2)], True),
        ([(0, 0), (1, 1), (3, 3), (3, -1), (1, 1), (0, 2)], True),
        ([(0, 0), (4, 0), (4, 0), (4, 4), (2, 1), (0, 4)], False),
    ],
)
def test_self_crossing_is_found_between_corners_and_at_one(outline, crosses):
    assert (self_crossing(np.array(outline, dtype=float)) is not None) == crosses
