import math

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

from manualgen.assembly.read import read_ship
from manualgen.loading.moment_table import moment_table
from manualgen.loading.permissible import permissible_arms
from tests.ships import EXAMPLES, SOFIA, ShipFolder, km, kn, needs_shared


def test_given_lists_are_used_exactly_and_match_the_closed_form(box):
    box.edit(
        "ship.toml",
        "[manual]",
        "[manual]\ntrims = [-0.5]\ndisplacements = [20500, 22550]\nkgs = [6.0, 8.1]",
    )
    rows = box.compute().permissible_moments
    assert [(row.trim, row.displacement, row.kg) for row in rows] == [
        (-0.5, d, k) for d in (20500, 22550) for k in (6, 8.1)
    ]
    for row in rows:
        draught = row.displacement / 2050
        moment = row.displacement * (kn(draught, 12) - row.kg * math.sin(math.radians(12))) / 0.94
        expected = (None, "gm") if km(draught) - row.kg < 0.3 else (pytest.approx(moment), "heel")
        assert (row.moment, row.governed_by) == expected
    assert [row.moment is None for row in rows] == [False, True, False, False]


def test_no_grain_may_be_carried_where_the_area_fails_without_any_moment(box):
    box.hull(flooding=8)
    rows = [row for row in box.compute().permissible_moments if row.kg == 7]
    assert {(row.moment, row.governed_by) for row in rows} == {(None, "residual_area")}


@pytest.mark.parametrize(
    "folder",
    [EXAMPLES / "coaster", EXAMPLES / "bulk-carrier", pytest.param(SOFIA, marks=needs_shared)],
)
def test_interpolation_overstates_by_no_more_than_one_percent_or_one_millimetre(folder):
    ship = read_ship(folder)
    rows, notices = moment_table(ship)
    rows = sorted(rows, key=lambda row: (row.trim, row.displacement, row.kg))
    axes = [sorted({getattr(row, key) for row in rows}) for key in ("trim", "displacement", "kg")]
    shape = [len(axis) for axis in axes]
    table = np.array([row.moment for row in rows], dtype=float).reshape(shape)
    random = np.random.default_rng(1)
    trim, mass, kg = (random.uniform(axis[0], axis[-1], 1500) for axis in axes)
    read = RegularGridInterpolator(axes, table)((trim, mass, kg))
    exact = permissible_arms(ship, mass, trim, kg).arm * mass
    assert notices == ()
    assert np.isfinite(read).mean() > 0.4
    assert np.nanmax((read - exact) / np.maximum(0.01 * exact, 0.001 * mass)) <= 1


def test_a_given_grid_that_is_too_coarse_is_flagged(box):
    box.hull(flooding=22)
    box.edit("ship.toml", "[manual]", "[manual]\ndisplacements = [17500, 24500]\nkgs = [3.0, 7.0]")
    assert "coarse_moments" in [notice.code for notice in box.compute().notices]


def test_close_listed_rows_are_warned_of_as_if_every_span_were_sampled(tmp_path, monkeypatch):
    folder = ShipFolder(tmp_path / "ship", EXAMPLES / "bulk-carrier")
    rows = list(range(10000, 42001, 400))
    lists = f"trims = [0]\ndisplacements = {rows}\nkgs = [6.0, 10.0, 11.0, 14.0]"
    folder.edit("ship.toml", "[manual]", f"[manual]\n{lists}")
    ship = read_ship(folder.folder)
    _, notices = moment_table(ship)
    monkeypatch.setattr("manualgen.loading.moment_table._CLOSE_ROWS", 0)
    assert moment_table(ship)[1] == notices
