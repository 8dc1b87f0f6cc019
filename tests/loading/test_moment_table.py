import math
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator, make_interp_spline

from manualgen import starters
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
    assert notices == ()
    assert worst_reading(ship, rows, states=100) <= 1
    assert_regular(rows)


def axes_of(rows):
    return [sorted({getattr(row, key) for row in rows}) for key in ("trim", "displacement", "kg")]


def worst_reading(ship, rows, states, lightest=0, figure="moment"):
    """The most, in tolerances, by which SciPy's interpolation overstates a moment at random."""
    rows = sorted(rows, key=lambda row: (row.trim, row.displacement, row.kg))
    trims, masses, kgs = axes = axes_of(rows)
    figures = [getattr(row, figure) or row.moment for row in rows]
    table = np.array(figures, dtype=float).reshape([len(axis) for axis in axes])
    random = np.random.default_rng(1)
    trim = random.uniform(trims[0], trims[-1], (states, 1))
    mass = random.uniform(max(masses[0], lightest), masses[-1], (states, 1))
    kg = random.uniform(kgs[0], kgs[-1], (states, 100))
    read = RegularGridInterpolator(axes, table)((trim, mass, kg))
    exact = permissible_arms(ship, mass, trim, kg).arm * mass
    assert np.isfinite(read).mean() > 0.4
    return np.nanmax((read - exact) / np.maximum(0.01 * exact, 0.001 * mass))


def assert_regular(rows):
    """One step of displacement, but where the hull's tables end, and at most two of KG."""
    _, masses, kgs = axes_of(rows)
    assert len(masses) <= 51
    assert len(kgs) <= 37
    assert len(set(np.diff(masses[1:-1]))) == 1
    assert len(set(np.diff(kgs).round(6))) <= 2
    assert set(np.diff(kgs).round(6)) <= {0.5, 0.25, 0.1, 0.05}


def coaster_with_poop(folder):
    """The starter's lines at 85 × 13.6 × 7.2 m, with a poop of 12 m and a forecastle of 9 m."""
    offsets = Path(starters.__file__).parent / "geometry" / "offsets.csv"
    given = np.loadtxt(offsets, delimiter=",", skiprows=1) * [85 / 72, 7.2 / 6.6, 13.6 / 12.8]
    stations = given.reshape(-1, 5, 3)
    station_at = make_interp_spline(stations[:, 0, 0], stations, k=1)
    lines = ["x,z,half_breadth"]
    for x in sorted([*stations[:, 0, 0], 11.98, 12.04, 75.96, 76.02]):
        points = station_at(x).tolist()
        if not 12 < x < 76:
            points.append([x, 9.8, points[-1][2]])
        lines += [f"{x:.3f},{z:.3f},{abs(y):.3f}" for _, z, y in points]
    (folder / "offsets.csv").write_text("\n".join(lines))
    (folder / "ship.toml").write_text("""
        format = 1
        lightship = { mass = 1300.0, lcg = 41.0, vcg = 5.4 }
        manual = { trims = [-0.5, 0.0] }
        hull = { offsets = "offsets.csv" }
        openings = [{ name = "Ventilator", x = 8.0, y = 3.0, z = 11.5 }]
        [ship]
        name = "Coaster"
        keel_laid = 2015-03-02
        length_bp = 85.0
        breadth = 13.6
        depth = 7.2
        summer_draught = 5.75
    """)
    return read_ship(folder)


def test_a_cliff_leaves_the_table_bounded_safe_and_marked(tmp_path):
    ship = coaster_with_poop(tmp_path)
    rows, (notice,) = moment_table(ship)
    assert_regular(rows)
    assert worst_reading(ship, rows, states=80, lightest=4400) <= 1
    # Without the lowering, a master would read far too much.
    assert worst_reading(ship, rows, states=80, lightest=4400, figure="exact_moment") > 20

    marked = [row for row in rows if row.lowered_for == "cliff"]
    assert notice.code == "moment_cliff"
    assert marked
    for row in marked:
        assert notice.values["lightest"] <= row.displacement <= notice.values["heaviest"]
        assert notice.values["lowest"] <= row.kg <= notice.values["highest"]
    # The deck edge of the light ship stays dry for long, so her table is left alone.
    assert notice.values["lightest"] > 4000
    assert sum(row.lowered_for is not None for row in rows) < 0.1 * len(rows)


def test_a_given_grid_that_is_too_coarse_is_flagged(box):
    box.hull(flooding=22)
    box.edit("ship.toml", "[manual]", "[manual]\ndisplacements = [17500, 24500]\nkgs = [3.0, 7.0]")
    results = box.compute()
    values = {notice.code: notice.values for notice in results.notices}
    assert values["coarse_moments"]["moment"] > 0
    assert 17500 <= values["coarsest_moments"]["displacement"] <= 24500
    assert 3 <= values["coarsest_moments"]["kg"] <= 7
    assert not any(row.lowered_for for row in results.permissible_moments)


def test_close_listed_rows_are_warned_of_as_if_every_span_were_sampled(tmp_path, monkeypatch):
    folder = ShipFolder(tmp_path / "ship", EXAMPLES / "bulk-carrier")
    rows = list(range(10000, 42001, 400))
    lists = f"trims = [0]\ndisplacements = {rows}\nkgs = [6.0, 10.0, 11.0, 14.0]"
    folder.edit("ship.toml", "[manual]", f"[manual]\n{lists}")
    ship = read_ship(folder.folder)
    _, notices = moment_table(ship)
    monkeypatch.setattr("manualgen.loading.moment_reading._CLOSE_ROWS", 0)
    assert moment_table(ship)[1] == notices
