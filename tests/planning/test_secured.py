"""The voyage with secured surfaces, which a manual adds where they carry much more."""

import pytest

from tests.planning.trader import HOLDS


def test_a_tender_ship_is_also_planned_with_wire_mesh_and_its_weight(trader):
    trader.lightship(14000, 50, 7.8)
    trader.planning("ballast_tanks = []")
    for key in HOLDS:  # so that every hold must be slack
        trader.edit("ship.toml", f'id = "{key}"', f'id = "{key}"\ngreatest_mass = 2100')
    results = trader.compute()
    free, secured = results.plans
    assert (free.secured, secured.secured) == (False, True)
    assert 1.1 * (free.cargo_mass or 0) < secured.cargo_mass <= 3 * 2100
    assert [notice.code for notice in secured.notices] == ["securing"]

    ids = [stage.condition for stage in secured.stages]
    conditions = [c for c in results.conditions if c.id in ids]
    assert len(conditions) >= 2
    for condition in conditions:
        assert condition.acceptable
        assert condition.heeling_moment == 0
        for grain, mesh in zip(condition.holds, condition.weights, strict=True):
            _, length, breadth = HOLDS[grain.id]
            assert (grain.state, grain.secured_by) == ("secured", "wire_mesh")
            assert mesh.mass == pytest.approx(0.005 * length * breadth, abs=0.05)
            assert mesh.vcg == pytest.approx(2 + grain.mass * 1.3 / (length * breadth), abs=0.001)
