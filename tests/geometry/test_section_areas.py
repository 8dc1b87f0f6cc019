import manifold3d
import numpy as np
import pytest
from pytest import approx

from manualgen.geometry import mesh
from manualgen.geometry.section_areas import area_table, areas_under, needed_rows
from manualgen.numeric import floats
from tests.shapes import lumpy, triangles_of


def test_a_v_section_grows_with_the_square_of_the_level():
    outline = floats([(0, 0), (5, 10), (-5, 10)])
    wedge = mesh.loft([(0.0, outline), (20.0, outline * (2, 1))])
    areas = areas_under(wedge, floats([-1, 10, 20, 21]), floats([-1, 0, 4, 10, 12]))
    assert areas == approx(np.outer([0, 1.5, 2, 0], [0, 0, 8, 50, 50]))


@pytest.mark.parametrize("seed", range(3))
def test_a_hollow_solid_has_the_sections_that_manifold_cuts(seed):
    solid = lumpy(seed)
    xs = floats([-5, 0.3, 7])
    levels = floats([-1, 0.5, 2.2, 30])
    under = [solid.trim_by_plane((0, 0, -1), -level).rotate((0, -90, 0)) for level in levels]
    expected = [[part.slice(x).area() for part in under] for x in xs]
    assert areas_under(triangles_of(solid), xs, levels) == approx(floats(expected), abs=1e-4)


def test_a_step_stays_sharp_and_straight_lengths_need_no_stations():
    cube = manifold3d.Manifold.cube
    stepped = triangles_of(cube((10, 2, 1)) + cube((3.33, 2, 4)))
    xs, areas = area_table(stepped, 20, floats([9]))
    kept = needed_rows(xs, areas, tolerance=0.01)
    assert xs[kept] == approx([0, 3.329, 3.331, 10])
    assert areas[kept, 0] == approx([8, 8, 2, 2])
