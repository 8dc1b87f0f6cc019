"""No state of a hold makes a moment vanish.

The barge's hold is a box, 30 × 20 m, from z = 1.5 to 12 m.
"""

import pytest

import manualgen
from tests.shapes import T25
from tests.ships import CASES, ShipFolder

OVERSTOWED = 'state = "secured", secured_by = "overstowing", stowage_factor = 1.25, sounding = 5'
LEAST_OVERSTOW = 600 * (20 / 16) / 1.25


def check(ship, holds, **options):
    ship.condition.write_text(f'id = "c"\nstage = "arrival"\n[holds]\n{holds}')
    return manualgen.check(ship.folder, ship.condition, **options)


@pytest.fixture
def ship(barge):
    barge.edit("ship.toml", "lcg = 50.0", "lcg = 75.0")
    barge.edit("ship.toml", "trims = [0.0]", "trims = [-4.0, 0.0, 4.0]")
    return barge


def test_an_overstow_secures_the_surface_from_the_mass_of_a_16_2(ship):
    heavy = check(ship, f"1 = {{ {OVERSTOWED}, overstow_mass = {LEAST_OVERSTOW} }}")
    light = check(ship, f"1 = {{ {OVERSTOWED}, overstow_mass = {LEAST_OVERSTOW - 5} }}")
    assert heavy.heeling_moment == 0
    assert light.heeling_moment == pytest.approx(1.12 * 30 * 20**3 * T25 / 12 / 1.25)
    assert light.displacement == pytest.approx(3000 + 2400 + LEAST_OVERSTOW - 5)
    too_light = [notice for notice in light.notices if notice.code == "overstow_too_light"]
    assert [notice.values["mass"] for notice in too_light] == [600]


def test_an_overstow_has_the_centre_of_its_bags_unless_it_gives_its_own(ship):
    bags = check(ship, f"1 = {{ {OVERSTOWED}, overstow_mass = 1200 }}")
    assert bags.weights[0].vcg == pytest.approx(6.5 + 1.15 * 1200 * 1.25 / 600 / 2)
    given = check(ship, f"1 = {{ {OVERSTOWED}, overstow_mass = 1200, overstow_vcg = 6.9 }}")
    assert given.weights[0].vcg == 6.9
    with pytest.raises(manualgen.InputError, match="below the surface"):
        check(ship, f"1 = {{ {OVERSTOWED}, overstow_mass = 1200, overstow_vcg = 6.4 }}")


@pytest.mark.parametrize(("sounding", "counts"), [(9.9, False), (9.95, True), (11.5, True)])
def test_the_voids_under_the_deck_shift_once_the_grain_reaches_them(ship, sounding, counts):
    # Abreast of the hatch Vd is 0.43 + 0.75 × 0.2 = 0.58 m, so the void starts at a sounding
    # of 9.92 m.
    filled = check(ship, '1 = { state = "filled_trimmed", stowage_factor = 2 }')
    secured = check(ship, f'1 = {{ state = "secured", stowage_factor = 2, sounding = {sounding} }}')
    assert secured.heeling_moment == filled.heeling_moment * counts


@pytest.mark.parametrize(("sounding", "moment"), [(10.9, 0), (11.1, 400), (13, 400)])
def test_a_table_shows_its_deck_by_where_the_hold_narrows(box, sounding, moment):
    volumes = {s: 600 * min(s, 12) + 200 * max(s - 12, 0) for s in range(3, 15)}
    box.table(
        "hold.csv",
        "sounding,volume,lcg,vcg,moment",
        [(s, v, 50, 1 + s / 2, 2000) for s, v in volumes.items()],
    )
    found = check(box, f'1 = {{ state = "secured", stowage_factor = 1.25, sounding = {sounding} }}')
    assert found.holds[0].moment == moment


def test_under_a_9_a_hold_that_is_secured_in_its_hatchway_needs_a_division(ship):
    secured = '1 = { state = "secured", stowage_factor = 2, ullage = 0.5 }'
    assert check(ship, secured, without_authorization=True).provisions[1].met is False


@pytest.mark.parametrize("divided", [(), ("TD",), ("LH",), ("TD", "LH")])
def test_one_load_has_one_verdict_under_a_9_however_its_spaces_are_named(tmp_path, divided):
    ship = ShipFolder(tmp_path / "ship", CASES / "two-decks")
    ship.edit("ship.toml", "lcg = 50.0", "lcg = 77.0")
    for key in divided:
        wall = "divisions = [{ y = 0.0, aft = 10.0, forward = 40.0, bottom = 1.5, top = 13.2 }]"
        ship.edit("ship.toml", f'id = "{key}"', f'id = "{key}"\n{wall}')
    filled = '{ state = "filled_trimmed", stowage_factor = 2 }'
    apart = check(ship, f"TD = {filled}\nLH = {filled}", without_authorization=True)
    together = check(ship, f'"TD+LH" = {filled}', without_authorization=True)
    assert together.complies == apart.complies == (len(divided) == 2)
    assert together.provisions[1] == apart.provisions[1]
    assert together.gm_required == pytest.approx(apart.gm_required)


def test_one_load_has_one_verdict_by_mass_sounding_ullage_or_an_arrangement_that_earns_nothing(
    ship,
):
    ship.append('[[holds.arrangements]]\nid = "saucer"\nsaucer = "bagged"\n')
    amounts = [
        ("1", "mass = 3165"),
        ("1", "sounding = 10.666666667"),
        ("1/saucer", "ullage = 1.033333333"),
    ]
    for state in ("partly_filled", "secured"):
        found = [
            check(ship, f'"{key}" = {{ state = "{state}", stowage_factor = 2, {amount} }}')
            for key, amount in amounts
        ]
        assert [one.heeling_moment for one in found] == pytest.approx([found[0].heeling_moment] * 3)
        assert len({one.complies for one in found}) == 1


def test_a_secured_hold_has_no_credit_for_its_empty_feeders(ship):
    ship.edit("ship.toml", "keel_laid = 2026", "keel_laid = 1978")
    ship.edit("ship.toml", "[hull]", '[rules]\nresolution = "A.264(VIII)"\n[hull]')
    unfed = check(ship, '1 = { state = "filled_trimmed", stowage_factor = 2 }').heeling_moment
    ship.edit(
        "ship.toml", 'id = "1"', 'id = "1"\nwing_feeders = { volume = 100, breadth = 1, vcg = 13 }'
    )
    secured = check(ship, '1 = { state = "secured", stowage_factor = 2, sounding = 10.3 }')
    assert secured.heeling_moment == unfed
