"""The order in which tanks are used. The added tanks hold 1.025 t/m³, and FO is another grade."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.errors import InputError
from manualgen.voyages.consumption import consumption
from manualgen.voyages.plans import check_voyage
from tests.voyages.conftest import VoyagingTrader

FULL = 1.025 * 2 * 40 * 5  # t, in each of P and S


def voyage_text(tanks, rate, days, second_port=""):
    return f"""
tanks = {{ {tanks} }}
consumption = {{ fuel = {rate} }}
[[ports]]
name = "A"
[[ports]]
name = "B"
days = {days}
{second_port}
[[ports]]
name = "C"
days = 2
[[parcels]]
stowage_factor = 1.3
"""


@pytest.fixture(scope="module")
def bunkered(tmp_path_factory):
    trader = VoyagingTrader(tmp_path_factory.mktemp("bunkered") / "trader")
    trader.add_fuel_tank("P", 30, 40, 5, tcg=6)
    trader.add_fuel_tank("S", 30, 40, 5, tcg=-3)
    trader.add_fuel_tank("C", 70, 10, 8, tcg=0)
    return trader


def left_by_id(leg, day):
    return {tank.id: mass for tank, mass in leg.left(day).items()}


def test_a_slack_tank_is_emptied_first_and_the_lesser_grade_last(bunkered):
    tanks = "FO = { mass = 90 }, P = { percent = 100 }, S = { percent = 100 }, C = { mass = 60 }"
    first, _ = consumption(*bunkered.read(voyage_text(tanks, rate=30, days=5)))
    assert [{tank.id for tank in draw.rates} for draw in first.draws] == [{"C"}, {"P", "S"}]
    # 90 t come from the wings in the ratio 1 to 2, which leaves her list as it was.
    assert left_by_id(first, 5) == pytest.approx({"FO": 90, "C": 0, "P": FULL - 30, "S": FULL - 60})


def test_the_largest_tank_to_be_used_counts_as_slack_all_along_the_leg(bunkered):
    tanks = "FO = { mass = 90 }, P = { percent = 100 }, S = { percent = 100 }, C = { mass = 60 }"
    first, _ = consumption(*bunkered.read(voyage_text(tanks, rate=30, days=5)))
    # C has 10 × 8³ / 12 = 427 m⁴, and each wing 417. FO is the only tank of its grade.
    assert {tank.id for tank in first.in_use(1)} == {"C", "FO"}
    assert {tank.id for tank in first.in_use(4)} == {"C", "FO", "P", "S"}


def test_running_out_is_refused_with_the_line_and_the_masses(bunkered):
    with pytest.raises(InputError) as refusal:
        check_voyage(*bunkered.read(voyage_text("C = { mass = 60 }", rate=10, days=5)))
    (fault,) = refusal.value.faults
    assert fault.file.endswith("voyage.toml")
    assert fault.place.startswith("line 3")
    assert 'runs out before "C": 2 days take 20 t' in fault.problem
    assert "with 10 t" in fault.problem


def test_each_kind_that_runs_out_is_told_and_a_small_lack_shows(bunkered):
    text = voyage_text("C = { mass = 49.98 }", rate="10, fresh_water = 1", days=5)
    with pytest.raises(InputError) as refusal:
        check_voyage(*bunkered.read(text))
    fuel, water = refusal.value.faults
    assert "take 50 t, and she leaves the port before with 49.9 t" in fuel.problem
    assert "the fresh water runs out" in water.problem


def test_a_port_may_replenish_a_tank(bunkered):
    text = voyage_text("C = { mass = 60 }", 10, 5, second_port="tanks = { C = { mass = 50 } }")
    _, second = consumption(*bunkered.read(text))
    assert left_by_id(second, 7) == pytest.approx({"C": 30})


def test_a_limit_shallower_than_the_lightship_is_refused_with_its_line(bunkered):
    text = voyage_text("C = { mass = 60 }", 1, 5, second_port="greatest_draught = 3.0")
    with pytest.raises(InputError) as refusal:
        check_voyage(*bunkered.read(text))
    (fault,) = refusal.value.faults
    assert fault.place.startswith("line 9")
    assert "3 m is too shallow" in fault.problem


@pytest.fixture(scope="module")
def ship_and_voyage(bunkered):
    return bunkered.read(voyage_text("C = { mass = 60 }", 1, 5))


@given(st.tuples(*[st.floats(1, 160)] * 4), st.floats(0.01, 1), st.floats(0, 1))
def test_what_has_left_the_tanks_is_the_rate_times_the_days(ship_and_voyage, masses, use, when):
    ship, voyage = ship_and_voyage
    first = replace(voyage.ports[0], tanks=dict(zip(("FO", "P", "S", "C"), masses, strict=True)))
    rate = use * sum(masses) / 7
    voyage = replace(voyage, ports=(first, *voyage.ports[1:]), consumption={"fuel": rate})
    for leg in consumption(ship, voyage):
        day = leg.first_day + when * (leg.last_day - leg.first_day)
        assert sum(leg.left(day).values()) == pytest.approx(sum(masses) - rate * day, abs=1e-3)
