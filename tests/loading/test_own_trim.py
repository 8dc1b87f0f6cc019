"""A hull with a shape is judged at the condition's own trim, whatever trims the manual prints."""

import math

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.planning.files import requested_voyage
from tests.prisms import Hull

BOX = {x: [(10, 0), (10, 12)] for x in (0, 50, 100)}


def box(folder, trims):
    return Hull(folder, BOX, manual=f"stowage_factors = []\ntrims = {trims}")


def deck_edge_angle(draught, trim):
    return math.atan((12 - draught - abs(trim) / 2) / 10)


@pytest.mark.parametrize("trims", [[0.0], [-2.0, 2.0], [-2.0, -1.0, 0.0, 1.0]])
@pytest.mark.parametrize("trim", [-1.6, -0.45, 0.0, 0.3])
def test_the_deck_edge_km_and_the_moment_are_those_of_a_trimmed_box(tmp_path, trims, trim):
    found = box(tmp_path, trims).check(10.4, trim, kg=3)
    angle = deck_edge_angle(10.4, trim)
    bm = 400 / 12 / 10.4
    km = 5.2 + trim**2 / (24 * 10.4) + bm
    gz = math.sin(angle) * (km - 3 + bm / 2 * math.tan(angle) ** 2)
    assert found.trim == pytest.approx(trim, abs=0.002)
    assert found.km == pytest.approx(km, abs=1e-4)
    assert found.deck_edge_angle == pytest.approx(math.degrees(angle), abs=0.03)
    arm = gz / (1 - 0.005 * math.degrees(angle))
    assert found.permissible_moment / found.displacement == pytest.approx(arm, abs=0.001)


def test_the_angle_of_flooding_is_that_of_the_own_trim(tmp_path):
    hull = Hull(tmp_path, {x: [(10, 0), (10, 12)] for x in (0, 100)})
    hull.append('[[openings]]\nname = "Door"\nx = 10.0\ny = 10.0\nz = 11.0\n')
    angle = math.degrees(math.atan((11 - 8 - 0.4 * 1.5) / 10))
    assert hull.check(8, -1.5).flooding_angle == pytest.approx(angle, abs=0.05)


def test_supplied_hydrostatics_do_not_hold_the_deck_edge_to_their_trim(tmp_path):
    rows = [
        f"{d},{2050 * d},{d / 2},{d / 2 + 400 / 12 / d},50,50,20.5,{1.025 * 20 * 100**2 / 1200}"
        for d in (step / 4 for step in range(4, 46))
    ]
    headings = "draught,displacement,kb,km,lcb,lcf,tpc,mct"
    (tmp_path / "upright.csv").write_text("\n".join([headings, *rows]))
    hull = Hull(tmp_path, BOX, 'tables = { hydrostatics = "upright.csv" }', "stowage_factors = []")
    angle = math.degrees(deck_edge_angle(10.5, -1))
    assert hull.check(10.5, -1).deck_edge_angle == pytest.approx(angle, abs=0.03)


def test_tables_of_one_trim_are_said_to_mislead_at_another(tmp_path):
    hull = box(tmp_path, [0.0])
    level = hull.check(10.4, kg=3)
    trimmed = hull.check(10.4, -0.45, kg=3)
    (notice,) = trimmed.notices
    assert not level.notices
    assert notice.code == "other_trims"
    lost = level.permissible_moment - trimmed.permissible_moment
    assert notice.values["moment"] == pytest.approx(lost, abs=0.2)
    assert "other_trims" in [notice.code for notice in manualgen.compute(tmp_path).notices]


@pytest.mark.parametrize(
    ("trims", "limit", "least_share"),
    # Between tables for 2 m either way, a master reads less than half of the true moment.
    [([0.0], "deck_edge", 0.93), ([-2.0, 2.0], "printed_tables", 0.4)],
)
def test_a_plan_that_the_deck_edge_limits_complies(tmp_path, trims, limit, least_share):
    hull = box(tmp_path, trims)
    outline = "half_outline = [[0, 0], [6.5, 0], [6.5, 12], [0, 12]]"
    hull.append(
        f'[[holds]]\nid = "1"\nsections = [{{ x = 1, {outline} }}, {{ x = 98, {outline} }}]\n'
        "hatches = [{ aft = 20, forward = 80, breadth = 8, coaming_top = 13,"
        " side_girder_depth = 0.8, end_beam_depth = 0.6 }]\n"
    )
    hull.append('[planning]\nweights = [{ name = "Ore", mass = 9000.0, lcg = 50.0, vcg = 1.0 }]\n')
    ship_file = tmp_path / "ship.toml"
    ship_file.write_text(ship_file.read_text().replace("draught = 10.5", "draught = 11.4"))
    planned = requested_voyage(read_ship(tmp_path), 1.0, None, untrimmed=False)
    assert planned.plan.limited_by == limit
    assert planned.conditions
    for condition in planned.conditions:
        assert condition.complies
        assert least_share < condition.heeling_moment / condition.permissible_moment <= 0.95
