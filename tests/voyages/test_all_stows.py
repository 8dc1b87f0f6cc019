"""Plans of box ships, against the list of all their stows and against closed forms."""

from dataclasses import replace

import pytest

from tests.reference import box_trader, box_voyages, compare_voyages
from tests.reference.box_voyages import Parcel, Port, Voyage
from tests.reference.worst import compared

WATERPLANE = 106 * 18
LIGHTSHIP = 4500.0
SUMMER = 7.2
FUEL = 250.0
BURNT = 150.0
AT_SUMMER_MARK = 1.025 * WATERPLANE * SUMMER  # the fresh water allowance keeps her displacement


@pytest.mark.parametrize(("seed", "kind"), [(4, "trim"), (17, "too much")])
def test_a_plan_keeps_the_voyage_and_is_within_half_a_percent_of_the_best(tmp_path, seed, kind):
    assert box_voyages.kind_of(seed) == kind
    worst = compared(compare_voyages.try_voyage, compare_voyages.BOUNDS, seed, tmp_path)
    assert worst.misses == {}
    assert worst.counts["cargoes that a listed stow comes within 2% of"] == 1


@pytest.mark.parametrize(
    ("first", "last", "displacement", "fuel"),
    [
        (Port(1.0, greatest_draught=6.5), Port(), WATERPLANE * 6.5, FUEL),
        (Port(), Port(1.012, greatest_draught=6.0), 1.012 * WATERPLANE * 6.0, FUEL - BURNT),
        (Port(), Port(zone="winter"), AT_SUMMER_MARK * 47 / 48, FUEL - BURNT),
        (Port(1.0, "tropical"), Port(zone="tropical"), AT_SUMMER_MARK * 49 / 48, FUEL),
    ],
    ids=["fresh water", "brackish water on arrival", "winter on arrival", "tropical fresh water"],
)
def test_a_draught_alone_leaves_her_within_a_percent_of_her_deadweight(
    tmp_path, first, last, displacement, fuel
):
    ship = replace(
        box_trader.generate(0),
        holds=((8.0, 34.0, 16.0), (34.0, 64.0, 16.0), (64.0, 90.0, 16.0)),
        light=(LIGHTSHIP, 45.0, 5.0),
        summer_draught=SUMMER,
    )
    box_trader.write(ship, tmp_path)
    parcels = (Parcel(1.15, None, range(1)),)
    voyage = Voyage((first, replace(last, days=10.0)), parcels, FUEL, BURNT / 10)
    planned = compare_voyages.planned_in(tmp_path, voyage)
    assert all(condition.acceptable for condition in planned.conditions)
    assert 0.99 <= (planned.plan.cargo_mass + fuel) / (displacement - LIGHTSHIP) <= 1.0001
