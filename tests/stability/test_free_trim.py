import numpy as np
import pytest
from scipy.optimize import fsolve

from manualgen.assembly.read import read_ship
from manualgen.geometry import mesh
from manualgen.geometry.solid import Solid
from manualgen.loading import diagram
from manualgen.stability import free_trim
from manualgen.stability.free_trim import NoEquilibrium, cross_curves
from tests.shapes import box_mesh, lumpy, subdivided, triangles_of
from tests.ships import EXAMPLES, kn

HEELS = (5, 12, 30, 40, 60, 90)
VOLUMES = np.array([9000.0, 25000, 45000])


@pytest.fixture(scope="module")
def carrier():
    return read_ship(EXAMPLES / "bulk-carrier")


def test_a_box_follows_the_wall_sided_formula():
    curves = cross_curves(Solid(box_mesh(depth=26)), np.array([20000.0]), (5, 12, 30, 40, 90))
    assert curves[0] == pytest.approx([*(kn(10, heel) for heel in (5, 12, 30, 40)), 13], abs=1e-6)


def test_free_trim_agrees_with_scipy_floating_manifold3d():
    solid = lumpy(3).scale((2, 1, 1))
    volume = 0.4 * solid.volume()

    def buoyancy(heel, pitch, offset):
        turned = solid.rotate((-heel, 0, 0)).rotate((0, -pitch, 0))
        corners = triangles_of(turned.trim_by_plane((0, 0, -1), -offset))
        volumes = np.linalg.det(corners) / 6
        return volumes.sum(), volumes @ corners.sum(axis=1) / 4 / volumes.sum()

    (upright_offset,) = fsolve(lambda offset: buoyancy(0, 0, offset[0])[0] - volume, 0.1)
    _, (x, y, z) = buoyancy(0, 0, upright_offset)
    height = z * np.cos(np.radians(35)) - y * np.sin(np.radians(35))

    def unbalance(guess):
        pitch, offset = guess
        displaced, centre = buoyancy(35, pitch, offset)
        gravity_x = x * np.cos(np.radians(pitch)) - height * np.sin(np.radians(pitch))
        return displaced - volume, centre[0] - gravity_x

    pitch, offset = fsolve(unbalance, (0.1, 0.1))
    assert abs(pitch) > 0.05
    curves = cross_curves(Solid(triangles_of(solid)), np.array([volume]), [35])
    assert curves[0, 0] == pytest.approx(buoyancy(35, pitch, offset)[1][1], abs=1e-5)


def test_subdividing_or_mirroring_the_hull_changes_nothing(carrier):
    triangles = carrier.hull_shape.triangles
    expected = cross_curves(Solid(triangles), VOLUMES, HEELS, 0.01)
    for other in (subdivided(triangles), mesh.mirrored(triangles)):
        assert cross_curves(Solid(other), VOLUMES, HEELS, 0.01) == pytest.approx(expected, abs=1e-7)


def test_bracketing_alone_finds_what_newton_finds(carrier, monkeypatch):
    expected = cross_curves(carrier.hull_shape.solid, VOLUMES, (12, 60))
    monkeypatch.setattr(free_trim, "NEWTON_STEPS", 0)
    bracketed = cross_curves(carrier.hull_shape.solid, VOLUMES, (12, 60))
    assert bracketed == pytest.approx(expected, abs=1e-5)


def test_more_than_the_hull_holds_is_an_error_not_a_figure():
    with pytest.raises(NoEquilibrium):
        cross_curves(Solid(box_mesh()), np.array([24001.0]), [10])


def test_the_computed_angles_and_rows_are_close_enough_for_interpolation_not_to_matter(carrier):
    masses = np.arange(20500.0, 43000, 3000)
    angles = np.arange(1, 41)
    exact = cross_curves(carrier.hull_shape.solid, masses / 1.025 / 1.004, angles)
    tabulated = carrier.hull.cross_curves.at(masses, 0.0)
    read = diagram.righting_arms(carrier.hull.heels, tabulated, 0 * masses)
    assert np.abs(read[:, 2 * angles] - exact).max() < 0.002
