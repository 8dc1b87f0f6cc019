from dataclasses import replace

import pytest

import manualgen
from tests.planning.trader import most_cargo
from tests.remembered import compute_once
from tests.ships import EXAMPLES


def results_of(ship):
    """Other tests need her results too, so they are not computed a second time."""
    with pytest.MonkeyPatch.context() as patch:
        compute_once(patch)
        return manualgen.compute(ship)


@pytest.mark.parametrize(
    ("light", "factor"),
    [
        ((14000, 50, 6.0), 1.3),  # deadweight alone
        ((12000, 50, 6.0), 1.75),  # the holds alone
        ((14000, 52.5, 6.5), 1.3),  # trim
        ((14000, 46.5, 7.0), 1.5),
        ((14000, 49, 8.25), 1.25),  # stability
        ((15848, 52.9, 8.31), 1.39),  # draught, trim and heel at once, far from the next best stow
    ],
)
def test_no_stow_on_a_fine_grid_carries_half_a_percent_more(trader, light, factor):
    trader.lightship(*light)
    trader.edit("ship.toml", "[1.3]", f"[{factor}]")
    trader.planning("margin_percent = 0")
    plan, conditions = trader.voyage()
    assert 0 < most_cargo(light, factor, above=0.8 * plan.cargo_mass) <= 1.005 * plan.cargo_mass
    assert all(
        c.complies and c.draught <= 11.5 and -1 <= c.trim <= 0.5 and not c.notices
        for c in conditions
    )


def test_a_stiff_ship_loads_to_her_marks_with_one_slack_hold_and_no_ballast(trader):
    trader.lightship(14000, 50, 6.0)
    plan, (departure, *_, arrival) = trader.voyage()
    assert plan.cargo_mass == pytest.approx(2050 * 11.5 - 14000 - 798, abs=2)
    assert (len(plan.slack_holds), plan.ballast_on_arrival, plan.limited_by) == (1, 0, "draught")
    assert [(c.stage, c.tanks[0].percent) for c in (departure, arrival)] == [
        ("departure", 100),
        ("arrival", 10),
    ]
    assert departure.holds == arrival.holds


def test_no_more_ballast_is_taken_than_is_needed(trader):
    trader.lightship(12000, 47.5, 6.0)
    trader.edit("ship.toml", "[1.3]", "[1.75]")
    plan, conditions = trader.voyage()
    assert (plan.slack_holds, [tank.id for tank in conditions[0].tanks]) == ((), ["FO", "F"])
    assert min(c.trim for c in conditions) == pytest.approx(-1, abs=0.035)


def test_ballast_is_taken_on_passage_where_that_carries_more_and_the_plan_says_when(
    trader, tmp_path
):
    trader.lightship(14571, 48.6, 7.89)
    trader.edit("ship.toml", "[1.3]", "[1.34]")
    trader.planning("margin_percent = 0")
    plan, conditions = trader.voyage()
    assert plan.ballast_on_arrival > plan.ballast_on_departure
    assert plan.cargo_mass > 1.005 * most_cargo((14571, 48.6, 7.89), 1.34)
    assert all(c.complies and c.draught <= 11.5 for c in conditions)
    notice = plan.notices[0]
    filling = next(stage for stage in plan.stages if stage.ballasting)
    assert notice.code == "ballast_on_passage"
    assert notice.values["earliest"] >= filling.consumables >= notice.values["latest"]


@pytest.mark.xdist_group("bulk-carrier")
def test_an_intermediate_condition_is_printed_only_where_it_is_worse_than_both_ends():
    results = results_of(EXAMPLES / "bulk-carrier")
    assert [(plan.stowage_factor, plan.ends) for plan in results.plans] == [
        (factor, ends) for factor in (1.25, 1.5, 1.75) for ends in ("trimmed", "untrimmed")
    ]
    by_id = {c.id: c for c in results.conditions}
    between = 0
    for plan in results.plans:
        voyage = [by_id[stage.condition] for stage in plan.stages]
        first, *middle, last = voyage
        assert (first.stage, last.stage) == ("departure", "arrival")
        assert all(c.complies and c.generated and not c.notices for c in voyage)
        for c in middle:
            between += 1
            worse = c.heel > max(first.heel, last.heel), c.gm < min(first.gm, last.gm)
            assert any(worse) or c.residual_area < min(first.residual_area, last.residual_area)
    assert between
    assert [c.id for c in results.conditions if not c.generated] == [
        "wheat-departure",
        "wheat-arrival",
    ]


def test_the_2026_state_is_used_where_the_grain_reaches_the_end_beams(tmp_path):
    manualgen.plan(EXAMPLES / "bulk-carrier", tmp_path, 1.5, mass=26700, untrimmed=True)
    found = manualgen.check(EXAMPLES / "bulk-carrier", next(tmp_path.glob("*departure.toml")))
    states = sorted(grain.state for grain in found.holds)
    assert states == ["filled_untrimmed"] * 4 + ["partly_filled_untrimmed"]
    assert found.cargo_mass == pytest.approx(26700, abs=0.06)


@pytest.mark.parametrize(
    "ship",
    [
        pytest.param(EXAMPLES / "coaster", marks=pytest.mark.xdist_group("coaster")),
        pytest.param(EXAMPLES / "bulk-carrier", marks=pytest.mark.xdist_group("bulk-carrier")),
    ],
)
def test_a_plan_written_out_and_checked_gives_the_same_figures(ship, tmp_path):
    results = results_of(ship)
    plan = results.plans[1]
    untrimmed = plan.ends == "untrimmed"
    assert manualgen.plan(ship, tmp_path, plan.stowage_factor, untrimmed=untrimmed) == plan
    ids = [stage.condition for stage in plan.stages]
    generated = [condition for condition in results.conditions if condition.id in ids]
    checked = manualgen.check_voyage(
        ship, [tmp_path / f"{condition.id}.toml" for condition in generated]
    )
    assert [replace(condition, generated=True) for condition in checked] == generated
    assert len(results.plans) >= 3
    assert all(plan.stages for plan in results.plans)
    assert all(condition.complies and not condition.notices for condition in generated)


def test_the_limits_of_the_ship_file_are_kept(trader):
    trader.lightship(14000, 50, 6.0)
    trader.edit("ship.toml", 'id = "2"', 'id = "2"\ngreatest_mass = 2000')
    trader.edit(
        "ship.toml",
        "[manual]",
        "[planning]\ngreatest_trim = -0.3\nleast_draught_aft = 10.9\n"
        'ballast_tanks = ["A", "M"]\n[manual]',
    )
    _, conditions = trader.voyage()
    assert conditions
    for c in conditions:
        assert c.trim <= -0.3
        assert c.draught_aft >= 10.9
        assert c.holds[1].mass <= 2000
        assert c.notices == ()
        assert "F" not in [tank.id for tank in c.tanks]


def test_an_off_centre_lightship_is_brought_upright(trader):
    trader.lightship(14000, 50, "6.0\ntcg = 0.1")
    trader.append(trader.tank("P", 50, 60, 2, tcg=9) + trader.tank("S", 50, 60, 2, tcg=-9))
    plan, conditions = trader.voyage()
    assert plan.ballast_on_departure == pytest.approx(1400 / 9, abs=1)
    assert [c.list for c in conditions] == pytest.approx([0] * len(conditions), abs=0.02)


def test_where_nothing_complies_the_blocking_criterion_and_a_cure_are_named(trader):
    trader.lightship(16000, 50, 11.0)
    plan, conditions = trader.voyage()
    assert (plan.cargo_mass, conditions) == (None, [])
    assert [notice.code for notice in plan.notices] == ["blocked_by_gm", "cure_by_lowering"]


def test_securing_is_named_where_it_would_carry_what_cannot_be_carried(trader, tmp_path):
    trader.lightship(14000, 50, 7.8)
    trader.edit("ship.toml", "[manual]", "[planning]\nballast_tanks = []\n[manual]")
    for key in "123":  # so that every hold must be slack
        trader.edit("ship.toml", f'id = "{key}"', f'id = "{key}"\ngreatest_mass = 2100')
    plan = manualgen.plan(trader.folder, tmp_path / "plan", 1.3, mass=6000)
    assert [notice.code for notice in plan.notices] == ["blocked_by_heel", "cure_by_securing"]
    assert not (tmp_path / "plan").exists()
