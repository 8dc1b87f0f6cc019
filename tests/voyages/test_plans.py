"""What a voyage's plan keeps and says, on the box with three holds."""

import pytest

from manualgen.voyages.judge import best_stow
from manualgen.voyages.notices import securing_notice
from manualgen.voyages.plans import planned_stages
from manualgen.voyages.results import Alternative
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


def without_levels(trader):
    """Her holds can then only be filled."""
    for key in HOLDS:
        trader.edit("ship.toml", f'table = "{key}.csv"\n', "")


def test_a_little_more_that_fills_a_hold_is_told_of(trader):
    # Hold 2 takes 14 × 24 × 14 / 1.3 = 3618.5 t.
    trader.lightship(16000, 50, 5)
    without_levels(trader)
    ports = TWO_PORTS.format(first="", second="")
    ship, voyage = trader.read(ports + "[[parcels]]\nstowage_factor = 1.3\nmass = 3600\n")
    assert not planned_stages(ship, voyage).plan.found
    assert "3600 t has no stow, but 3618.5 t has one" in str(ship.sources.warnings[-1])


def test_a_hold_that_is_too_large_to_fill_is_no_lack_of_capacity(trader):
    # At 10 m she lifts 4500 t: any one hold, and no two.
    trader.lightship(16000, 50, 5)
    without_levels(trader)
    planned = plan(trader, "[[parcels]]\nstowage_factor = 1.3\n", second="greatest_draught = 10.0")
    assert planned.plan.parcels[0].holds == ("2",)
    assert planned.plan.limited_by.demand == "port_draught"


def test_a_ship_that_would_be_lighter_than_her_tables_is_told_so(trader):
    trader.lightship(14000, 50, 5)
    trader.planning("ballast_tanks = []")
    ports = TWO_PORTS.format(first="", second="")
    ship, voyage = trader.read(ports + "[[parcels]]\nstowage_factor = 1.3\nmass = 1\n")
    assert not planned_stages(ship, voyage).plan.found
    assert 'would leave "A" lighter than her tables' in str(ship.sources.warnings[-1])


def test_securing_is_not_said_to_gain_less_than_nothing():
    secured = Alternative(cargo_mass=2500.0, parcels=(), secured_holds=("2",))
    assert securing_notice(secured, 2400.0).values["gain"] == 100
    assert securing_notice(secured, 2520.0).code == "cure_by_securing"


def test_the_mass_that_would_fit_has_a_stow_when_it_is_asked_for(trader, monkeypatch):
    # Near her limits the search for a given mass may miss a stow. Here it misses all over 6490 t.
    def missing(task, *arguments, **keywords):
        is_missed = task.parcels[0].mass > 6490 and not task.may_shut_out
        return None if is_missed else best_stow(task, *arguments, **keywords)

    monkeypatch.setattr("manualgen.voyages.nearest.best_stow", missing)
    monkeypatch.setattr("manualgen.voyages.plans.best_stow", missing)
    trader.lightship(14000, 50, 5)
    parcel = "[[parcels]]\nstowage_factor = 1.3\nmass = {}\n"
    blocked = plan(trader, parcel.format(8000), second="greatest_draught = 10.0").plan
    assert 6460 < blocked.nearest.cargo_mass <= 6490
    assert blocked.nearest.parcels[0].asked == 8000
    # Where the search for the nearest carries all, that is the plan.
    assert plan(trader, parcel.format(7000)).plan.cargo_mass == pytest.approx(7000)


def test_a_list_that_no_ballast_can_cure_is_warned_of_and_stops_no_plan(trader):
    # Every tank is on the centre line. G is 0.09 m off it, which lists her by degrees.
    trader.lightship(16000, 50, "6.0\ntcg = 0.1")
    planned = plan(trader, "[[parcels]]\nstowage_factor = 1.3\nmass = 2500\n")
    assert planned.plan.cargo_mass == pytest.approx(2500)
    assert codes(planned)[0] == "waived_list"
    assert all(condition.acceptable for condition in planned.conditions)
