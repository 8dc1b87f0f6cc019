import math

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.ships import HOLD_MOMENT, km, kn

KG = (14000 * 7 + 6090 * (1 + 6090 * 1.25 / 1200) + 410 * 0.5) / 20500
TANK_MOMENT = 1.025 * 40 * 10**3 / 12


def test_box_condition_matches_the_wall_sided_formula(box):
    found = box.check()
    fluid = KG + TANK_MOMENT / 20500
    arm = HOLD_MOMENT / 1.25 / 20500

    def difference(angle):
        return kn(10, angle) - fluid * math.sin(math.radians(angle)) - arm * (1 - 0.005 * angle)

    heel = brentq(difference, 0, 30)
    assert (found.displacement, found.draught, found.trim) == pytest.approx(
        (20500, 10, 0), abs=1e-6
    )
    assert (found.kg, found.kg_fluid, found.gm) == pytest.approx((KG, fluid, km(10) - fluid))
    assert found.heel == pytest.approx(heel, abs=0.005)
    assert found.residual_area == pytest.approx(
        math.radians(quad(difference, heel, 40)[0]), abs=1e-4
    )
    assert found.permissible_moment == pytest.approx(20500 * (difference(12) + 0.94 * arm) / 0.94)
    assert (found.complies, found.governed_by, found.stowage_factor) == (True, "heel", 1.25)


@pytest.mark.parametrize("trims", [(1, 0, -1, -2), (0,)])
def test_trim_puts_b_under_g(box, trims):
    box.hull(trims=trims)
    box.edit("ship.toml", "lcg = 50.0", "lcg = 48.5")
    found = box.check()
    lever = -1.5 * 14000 / 20500
    assert found.trim == pytest.approx(100 * lever / (100**2 / 120 - (KG - 5)))
    assert found.draught_aft - found.draught_forward == pytest.approx(-found.trim)
    assert [notice.code for notice in found.notices] == ["single_trim"] * (len(trims) == 1)


@pytest.mark.parametrize(
    ("amount", "moment"),
    [
        ("percent = 97.9", TANK_MOMENT),  # although the table's last row has no inertia
        ("percent = 1", TANK_MOMENT),
        ("percent = 98", 0),
        ("percent = 100.2", 0),
        ("percent = 0", 0),
        ('percent = 100, free_surface = "max"', TANK_MOMENT),
    ],
)
def test_a_tank_under_98_percent_has_its_whole_free_surface(box, amount, moment):
    box.edit("condition.toml", "mass = 410.0", amount)
    assert box.check().free_surface_moment == pytest.approx(moment)


def test_a_nearly_empty_tank_is_not_drawn_towards_the_origin(box):
    box.edit("condition.toml", "mass = 410.0", "sounding = 0.1")
    assert (box.check().tanks[0].lcg, box.check().tanks[0].mass) == pytest.approx((50, 41))


@pytest.mark.parametrize("amount", ["sounding = 12.5", "ullage = 3.5", "mass = 6000"])
def test_mass_sounding_and_ullage_are_three_ways_to_say_the_same(box, amount):
    box.edit("condition.toml", "mass = 6090.0", amount)
    (grain,) = box.check().holds
    assert (grain.mass, grain.sounding, grain.ullage, grain.vcg) == pytest.approx(
        (6000, 12.5, 3.5, 7.25)
    )


def test_the_factor_for_vertical_shift_is_added_only_to_partly_filled_moments_that_lack_it(box):
    box.edit("ship.toml", "vertical_shift = true", "vertical_shift = false")
    assert box.check().heeling_moment == pytest.approx(1.12 * HOLD_MOMENT / 1.25)
    box.edit(
        "condition.toml",
        '"partly_filled", stowage_factor = 1.25, mass = 6090.0',
        '"filled_trimmed", stowage_factor = 1.6',
    )
    assert (box.check().cargo_mass, box.check().heeling_moment) == pytest.approx((6000, 250))


def test_a_secured_surface_has_no_moment(box):
    box.edit("condition.toml", "partly_filled", "secured")
    assert (box.check().heeling_moment, box.check().heel) == (0, 0)


@pytest.mark.parametrize(
    ("factor", "value"),
    [("48 ft3/LT", 48 / 35.881), ("45 ft³/t", 45 / 35.315), ("1.25 m3/t", 1.25)],
)
def test_stowage_factor_units(box, factor, value):
    box.edit("condition.toml", "1.25, mass = 6090.0", f'"{factor}", sounding = 12')
    assert box.check().stowage_factor == pytest.approx(value, rel=2e-5)


def test_fresh_water_deepens_the_draught(box):
    box.edit("condition.toml", "[holds]", "water_density = 1.0\n[holds]")
    found = box.check()
    assert (found.draught, found.km, found.heeling_arm) == pytest.approx(
        (10.25, km(10.25), HOLD_MOMENT / 1.25 / 20500)
    )


@pytest.mark.parametrize(
    ("vcg", "hull", "keel", "failing", "governor"),
    [
        (8.25, {}, 2020, ["heel"], "heel"),
        (8.75, {}, 2020, ["heel", "gm"], "gm"),
        (7.0, {"deck_edge": 3}, 2020, ["heel"], "deck_edge"),
        (7.0, {"deck_edge": 3}, 1993, [], "heel"),
        (7.0, {"flooding": 20}, 2020, ["residual_area"], "residual_area"),
    ],
)
def test_each_criterion_can_fail(box, vcg, hull, keel, failing, governor):
    box.hull(**hull)
    box.edit("ship.toml", "vcg = 7.0", f"vcg = {vcg}")
    box.edit("ship.toml", "2020", str(keel))
    found = box.check()
    assert [held.criterion for held in found.criteria if not held.complies] == failing
    assert (found.complies, found.governed_by) == (not failing, governor)
    assert found.complies == (found.heeling_moment <= (found.permissible_moment or -1))


@pytest.mark.parametrize("tcg", [0.1, -0.1])
def test_a_list_is_reported_and_never_helps(box, tcg):
    upright = box.check()
    box.edit("ship.toml", "vcg = 7.0", f"vcg = 7.0\ntcg = {tcg}")
    found = box.check()
    assert math.tan(math.radians(found.list)) == pytest.approx(
        tcg * 14000 / 20500 / found.gm, rel=0.01
    )
    assert (found.heel, [notice.code for notice in found.notices]) == (upright.heel, ["list"])


def test_overloading_is_reported(box):
    box.edit("ship.toml", "summer_draught = 11.5", "summer_draught = 9.9")
    assert [(notice.code, notice.values) for notice in box.check().notices] == [
        ("overloaded", {"mass": 205.0})
    ]


def test_a_verdict_that_hangs_on_the_joining_of_coarse_cross_curves_is_flagged(box):
    box.hull(heels=(20, 30, 40))
    box.edit("ship.toml", "vcg = 7.0", "vcg = 8.25")
    found = box.check()
    assert not found.complies
    assert [notice.code for notice in found.notices] == ["coarse_cross_curves"]
    notices = box.compute().notices
    untabulated = [notice.values for notice in notices if notice.code == "angle_not_tabulated"]
    assert untabulated == [{"angle": 12}]
