"""What a voyage's plan keeps and says, on the box with three holds."""

import pytest

from manualgen.voyages.plans import planned_stages
from tests.planning.trader import HOLDS
from tests.ships import BREADTH, LENGTH, SEA

TWO_PORTS = '[[ports]]\nname = "A"\n{first}\n[[ports]]\nname = "B"\n{second}\n'


def plan(trader, parcels, first="", second="", top=""):
    return planned_stages(
        *trader.read(top + TWO_PORTS.format(first=first, second=second) + parcels)
    )


def codes(planned):
    return [notice.code for notice in planned.plan.notices]


def test_a_parcel_that_is_too_heavy_for_a_port_gets_the_mass_that_would_fit(trader):
    trader.lightship(14000, 50, 5)
    parcel = "[[parcels]]\nstowage_factor = 1.3\nmass = 8000\n"
    planned = plan(trader, parcel, second="greatest_draught = 10.0")
    assert (planned.plan.found, planned.inputs) == (False, ())
    limit = planned.plan.limited_by
    assert (limit.demand, limit.leg, limit.stage) == ("port_draught", 0, "arrival")
    deadweight = SEA * LENGTH * BREADTH * 10 - 14000
    assert 0.995 * deadweight < planned.plan.nearest.cargo_mass < deadweight
    assert codes(planned) == ["blocked_by_port_draught", "limit_at_arrival", "parcel_would_fit"]


def test_a_hold_takes_another_parcel_once_it_has_been_discharged(trader):
    trader.lightship(16000, 50, 5)
    text = """
[[ports]]
name = "C"
[[parcels]]
stowage_factor = 1.3
mass = 2000
discharge = "B"
holds = ["2"]
[[parcels]]
stowage_factor = 1.4
load = "B"
holds = ["2"]
"""
    planned = plan(trader, text)
    _, length, breadth = HOLDS["2"]
    filled = 14 * length * breadth / 1.4
    assert [each.cargo_mass for each in planned.conditions] == pytest.approx(
        [2000, 2000, filled, filled]
    )
    assert planned.plan.limited_by.demand == "capacity"
    assert [each.id for each in planned.inputs] == sorted(each.id for each in planned.inputs)


def test_ballast_that_the_file_gives_is_left_as_it_is_and_a_later_zone_is_warned_of(trader):
    trader.lightship(14000, 50, 5)
    top = "tanks = { M = { percent = 50 }, FO = { percent = 95 } }\nconsumption = { fuel = 30 }\n"
    planned = plan(
        trader, "[[parcels]]\nstowage_factor = 1.1\n", "", 'zone = "winter"\ndays = 9', top
    )
    for condition in planned.conditions:
        assert {tank.id: tank.percent for tank in condition.tanks}["M"] == pytest.approx(50)
    assert [each.zone for each in (planned.inputs[0], planned.inputs[-1])] == ["summer", "winter"]
    assert "zone_begins_at_port" in codes(planned)


def test_securing_is_only_offered_until_the_file_allows_it(trader):
    # GM is 0.40 m, and the slack hold's heeling arm of 0.12 m needs 0.5 m to heel her only 12°.
    trader.lightship(16000, 50, 7.956)
    trader.planning("ballast_tanks = []")
    parcel = '[[parcels]]\nstowage_factor = 1.3\nmass = 2500\nholds = ["2"]\n'
    offered = plan(trader, parcel).plan
    assert not offered.found
    assert offered.with_securing.secured_holds == ("2",)
    assert offered.with_securing.cargo_mass == pytest.approx(2500)

    taken_up = plan(trader, parcel, top="securing = true\n")
    assert [grain.state for grain in taken_up.conditions[0].holds] == ["secured"]
    assert all(condition.acceptable for condition in taken_up.conditions)
    assert "securing" in codes(taken_up)
