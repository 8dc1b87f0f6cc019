"""What a plan keeps besides A 7.1, and what it says when it cannot."""

import pytest

import manualgen
from tests.ships import BREADTH, LENGTH, SEA

SEAWORTHY = "[load_line]\n"


def codes(plan):
    return [notice.code for notice in plan.notices]


def test_the_margin_is_kept_on_the_heeling_moment_and_no_more(trader):
    trader.lightship(14000, 50, 7.1)
    trader.planning("margin_percent = 20\nballast_tanks = []")
    for key in "123":  # so that no hold can be filled
        trader.edit("ship.toml", f'id = "{key}"', f'id = "{key}"\ngreatest_mass = 2100')
    plan, conditions = trader.voyage()
    used = max(c.heeling_moment / c.permissible_moment for c in conditions)
    assert 0.79 < used <= 0.8
    assert (plan.margin_percent, plan.limited_by) == (20, "heel")
    assert plan.heeling_moment_margin == pytest.approx(100 * (1 - used))
    assert plan.cargo_mass <= plan.cargo_bound <= 1.005 * plan.cargo_mass


def test_a_ship_that_gm_limits_can_still_be_read_in_the_printed_table(trader):
    trader.lightship(12000, 50, 7.25)
    trader.edit("ship.toml", "[1.3]", "[1.75]")
    results = trader.compute()
    laden = [c for c in results.conditions if c.holds]
    assert 0.3 < min(c.gm for c in laden) < 0.34
    for c in laden:
        cells = results.permissible_moments
        about = [
            neighbours({getattr(cell, key) for cell in cells}, value)
            for key, value in (
                ("trim", c.trim),
                ("displacement", c.displacement),
                ("kg", c.kg_fluid),
            )
        ]
        moments = [
            cell.moment
            for cell in cells
            if cell.trim in about[0] and cell.displacement in about[1] and cell.kg in about[2]
        ]
        assert len(moments) == 8
        assert None not in moments
    assert results.worked_example.by_table.complies
    assert results.worked_example.by_curve.complies


def neighbours(knots, value):
    return max(knot for knot in knots if knot < value), min(knot for knot in knots if knot >= value)


@pytest.mark.parametrize("preferred", [-0.7, 0.2])
def test_she_sails_at_the_preferred_trim_with_her_whole_deadweight(trader, preferred):
    trader.lightship(14500, 50, 6.0)
    trader.planning(f"preferred_trim = {preferred}")
    plan, conditions = trader.voyage()
    assert plan.cargo_mass == pytest.approx(SEA * LENGTH * BREADTH * 11.5 - 14500 - 798, rel=0.002)
    assert [c.trim for c in conditions] == pytest.approx([preferred] * len(conditions), abs=0.26)


def test_a_list_that_nothing_corrects_is_reported_and_the_stow_is_kept(trader):
    trader.lightship(14000, 50, "6.0\ntcg = 0.1")
    plan, conditions = trader.voyage()
    assert codes(plan) == ["waived_list"]
    assert plan.cargo_mass == pytest.approx(SEA * LENGTH * BREADTH * 11.5 - 14000 - 798, abs=2)
    assert all(c.complies and [n.code for n in c.notices] == ["list"] for c in conditions)


def test_the_same_list_blocks_a_ship_that_is_judged_as_seaworthy(trader):
    trader.lightship(14000, 50, "6.0\ntcg = 0.1")
    trader.append(SEAWORTHY)
    plan, conditions = trader.voyage()
    assert (codes(plan), plan.limited_by, conditions) == (["blocked_by_list"], "list", [])


def planned(trader):
    """Her typical conditions, without one that was made for the worked example."""
    return [c for c in trader.compute().conditions if c.id != "worked-example"]


def test_the_ballast_voyage_follows_those_with_grain(trader):
    trader.lightship(17600, 49, 6.0)
    *_, departure, arrival = planned(trader)
    assert (departure.id, arrival.id) == ("ballast-departure", "ballast-arrival")
    for c in (departure, arrival):
        assert (c.holds, c.generated, c.acceptable, c.notices) == ((), True, True, ())
        assert -1 <= c.trim <= 0
    # Without ballast she would trim about 1.1 m by the stern, so a little is taken forward.
    assert [tank.id for tank in departure.tanks] == ["FO", "F"]


def test_tables_that_do_not_reach_her_ballast_draught_give_no_ballast_voyage(trader):
    trader.lightship(12000, 50, 6.0)
    results = trader.compute()
    assert all(c.holds for c in results.conditions)
    assert "no_ballast_voyage" in [notice.code for notice in results.notices]


def test_a_mass_beyond_the_deadweight_is_blocked_by_the_draught(trader, tmp_path):
    trader.lightship(15000, 50, 6.0)
    plan = manualgen.plan(trader.folder, tmp_path / "plan", 1.3, mass=8500)
    assert (codes(plan), plan.cargo_bound) == (["blocked_by_draught"], None)


def test_a_margin_that_no_stow_keeps_is_waived_and_the_plan_says_so(trader):
    trader.lightship(14000, 50, 7.3)
    trader.planning("margin_percent = 20\nballast_tanks = []")
    for key in "123":
        trader.edit("ship.toml", f'id = "{key}"', f'id = "{key}"\ngreatest_mass = 2100')
    plan, conditions = trader.voyage()
    assert codes(plan) == ["waived_margin", "cure_by_securing"]
    assert all(c.complies for c in conditions)
    assert 0 <= plan.heeling_moment_margin < 20


def test_ballast_may_raise_kg_where_only_high_tanks_bring_her_within_her_tables(trader):
    trader.lightship(13000, 50, 4.0)
    rows = [(s, 2500 * s, 50, 0, 13 + s / 2, 100) for s in (0, 1, 2)]
    trader.table("T.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
    trader.append('[[tanks]]\nid = "T"\ncontents = "ballast"\ndensity = 1.025\ntable = "T.csv"\n')
    arrival = planned(trader)[-1]
    assert arrival.id == "ballast-arrival"
    assert arrival.draught >= 8.5  # the first row of her tables
