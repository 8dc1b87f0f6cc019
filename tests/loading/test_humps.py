"""Curves of straight pieces with two humps, whose areas can be summed by hand."""

import numpy as np
import pytest

from manualgen.loading import diagram, humps
from manualgen.loading.verdict import verdict
from tests.ships import HEELS, displacement

ANGLES = np.arange(0, 60.1, diagram.STEP)


@pytest.mark.parametrize(("flooding", "warns"), [(35, True), (70, False)])
def test_a_verdict_that_rests_on_a_hump_beyond_flooding_is_found(flooding, warns):
    # To the first hump the area is 0.3 × 15° / 2 = 0.039 m·rad; to 35° it is 0.135.
    gz = np.interp(ANGLES, [0, 15, 35, 55, 60], [0, 0.3, 0.25, 0.6, 0.5])
    assert verdict(gz, 0.0, 1.0, 12.0, flooding).complies
    assert humps.rests_on_flooded_hump(gz, 0.0, flooding) == warns


def test_no_warning_where_the_first_hump_is_enough():
    gz = np.interp(ANGLES, [0, 15, 35, 55, 60], [0, 0.7, 0.6, 0.9, 0.5])
    assert not humps.rests_on_flooded_hump(gz, 0.0, 35.0)


def test_an_arm_fails_if_a_lesser_one_does():
    gz = np.interp(ANGLES, [0, 10, 22, 28, 45, 60], [0, 0.3, 0.42, 0.36, 0.405, 0])
    permissible = diagram.arm_at_area_limit(gz[None], np.array([90.0]), np.array([0.3]))[0]
    assert verdict(gz, 0.16, 1.0, 12.0, 90.0).complies
    found = humps.with_lesser_shift(gz, permissible, 0.16, 1.0, 12.0, 90.0)
    assert not found.complies
    assert found.area_limit == pytest.approx(22, abs=0.3)
    assert humps.with_lesser_shift(gz, permissible, permissible, 1.0, 12.0, 90.0) is None


def test_the_permissible_arm_stops_where_the_area_leaps_into_a_trough():
    gz = np.interp(ANGLES, [0, 5, 15, 18, 40, 55, 60], [0, 0.8, 0.9, -0.8, -0.8, 0.88, 0])
    permissible = diagram.arm_at_area_limit(gz[None], np.array([90.0]), np.array([0.3]))[0]
    assert permissible == pytest.approx(0.02 / (0.005 * 40), abs=1e-4)  # the humps are level then


def test_a_condition_gives_the_warning(box):
    box.hull(flooding=35)
    heels = np.array([*HEELS, 45, 50, 55, 60])
    gz = np.interp(heels, [0, 15, 35, 55, 60], [0, 0.4, 0.33, 0.9, 0.8])
    kn = gz + box.check().kg_fluid * np.sin(np.radians(heels))
    headings = "trim,displacement," + ",".join(map(str, heels))
    box.table("kn.csv", headings, [(t, displacement(d), *kn) for t in (1, -2) for d in (9.5, 10.5)])
    found = box.check()
    assert found.complies
    assert "hump_beyond_flooding" in [notice.code for notice in found.notices]
