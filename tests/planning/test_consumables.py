"""One rule for the free surfaces of tanks in use."""

from dataclasses import replace

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.planning.tanks import tanks_in_use
from tests.ships import EXAMPLES, ShipFolder


@pytest.fixture
def coaster(tmp_path):
    return ShipFolder(tmp_path / "ship", EXAMPLES / "coaster")


def test_a_planned_departure_has_the_maximum_free_surface_of_each_kind_of_consumable(coaster):
    coaster.edit("ship.toml", "[manual]", "[manual]\nstowage_factors = [1.5]")
    results = coaster.compute()
    greatest = {tank.id: tank.free_surface_moment for tank in results.tanks}
    departure = next(condition for condition in results.conditions if condition.generated)
    in_use = {tank.id: tank for tank in departure.tanks if tank.free_surface == "max"}
    assert in_use.keys() == {"FOP", "FOS", "LO", "FW"}
    assert [(tank.percent, tank.free_surface_moment) for tank in in_use.values()] == [
        pytest.approx((100, greatest[key])) for key in in_use
    ]
    for condition in results.conditions:
        assert "no_tank_in_use" not in [notice.code for notice in condition.notices], condition.id


def test_each_grade_of_fuel_has_its_tank_in_use(coaster):
    ship = read_ship(coaster.folder)
    fuel = [ship.tanks["FOP"], ship.tanks["FOS"]]
    gas_oil = replace(ship.tanks["LO"], contents="fuel", density=0.8)
    same_grade = replace(gas_oil, density=fuel[0].density)
    assert {tank.id for tank in tanks_in_use([*fuel, gas_oil])} == {"FOP", "FOS", "LO"}
    assert {tank.id for tank in tanks_in_use([*fuel, same_grade])} == {"FOP", "FOS"}


def test_a_given_condition_keeps_its_figures_and_is_warned(coaster):
    name = "conditions/wheat-departure.toml"
    marked = manualgen.check(coaster.folder, coaster.folder / name)
    coaster.edit(name, 'FW = { percent = 98, free_surface = "max" }', "FW = { percent = 98 }")
    found = manualgen.check(coaster.folder, coaster.folder / name)
    water = next(tank for tank in marked.tanks if tank.id == "FW")
    assert found.free_surface_moment == pytest.approx(
        marked.free_surface_moment - water.free_surface_moment
    )
    assert [(notice.code, notice.values) for notice in found.notices] == [
        ("no_tank_in_use", {"tanks": "FW"})
    ]
