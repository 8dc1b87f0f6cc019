"""A box with one bilge cut away has B off the centre line (A 7.3)."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from manualgen.assembly.read import read_ship
from manualgen.geometry import mesh
from manualgen.planning.files import requested_voyage
from tests.prisms import Hull
from tests.reference.a7 import Afloat
from tests.shapes import stl

SECTION = [(-10, 0), (8, 0), (10, 2), (10, 12), (-10, 12)]
TCB = -2 * (10 - 2 / 3) / 160  # of the 160 m² that float her, with a triangle of 2 m² missing


def lopsided(folder, section=SECTION):
    outline = np.array(section, dtype=float)
    (folder / "hull.stl").write_bytes(stl(mesh.loft([(0.0, outline), (100.0, outline)])))
    return Hull(folder, None, 'mesh = "hull.stl"\ndeck_edge = [[0, 10, 12], [100, 10, 12]]')


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("tcg", [0.0, -0.05, -0.3, 0.3])
def test_she_lists_until_b_is_under_g(tmp_path, side, tcg):
    section = [(side * y, z) for y, z in SECTION[::side]]
    afloat = Afloat(section, 160)

    def lever(heel):
        return afloat.gz(heel, 6) - side * tcg * math.cos(math.radians(heel))

    found = lopsided(tmp_path, section).check(8, tcg=side * tcg)
    assert found.list == pytest.approx(brentq(lever, -20, 20), abs=0.01)
    assert "list" in [notice.code for notice in found.notices]


def test_she_is_upright_with_g_over_b(tmp_path):
    found = lopsided(tmp_path).check(8, tcg=TCB)
    assert found.list == pytest.approx(0, abs=1e-3)
    assert not found.notices


def test_the_planner_ballasts_her_upright(tmp_path):
    hull = lopsided(tmp_path)
    outline = "half_outline = [[0, 2], [5, 2], [5, 12], [0, 12]]"
    hull.append(
        f'[[holds]]\nid = "1"\nsections = [{{ x = 10, {outline} }}, {{ x = 90, {outline} }}]\n'
        "hatches = [{ aft = 20, forward = 80, breadth = 6, coaming_top = 13,"
        " side_girder_depth = 0.8, end_beam_depth = 0.6 }]\n"
    )
    for name, limit in (("P", "starboard = 8"), ("S", "port = -8")):
        hull.append(
            f'[[tanks]]\nid = "{name}"\ncontents = "ballast"\ndensity = 1.025\n'
            f"box = {{ aft = 30, forward = 70, {limit}, top = 8 }}\n"
        )
    planned = requested_voyage(read_ship(tmp_path), 1.25, None, untrimmed=False)
    assert planned.conditions
    assert max(abs(condition.list) for condition in planned.conditions) < 0.25
