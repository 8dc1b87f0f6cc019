"""Holds as a ship file gives them: boxes, structure, ballast, 'tween decks, trunks and boards."""

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.holds.results import hold_results
from manualgen.stability.tanks import tank_result
from tests.shapes import T25
from tests.ships import CASES, EXAMPLES, ShipFolder

BALLAST = 'id = "1"\nballast_density = 1.025'
BOARDS = """
[[holds.arrangements]]
id = "boards"
[[holds.arrangements.divisions]]
aft = 10.0
bottom = 1.5
upright_spacing = 2.0
loaded_on_one_side = true
"""


@pytest.fixture
def two_decks(tmp_path):
    return ShipFolder(tmp_path / "ship", CASES / "two-decks")


def holds_of(ship):
    return {hold.id: hold for hold in hold_results(read_ship(ship.folder))}


def load(ship, text):
    ship.edit("ship.toml", "lcg = 50.0", "lcg = 97.0")
    ship.condition.write_text(f'id = "c"\nstage = "arrival"\n{text}')
    return ship.check()


def test_a_box_is_cut_to_a_real_hull_as_a_tank_is(tmp_path):
    ship = ShipFolder(tmp_path / "ship", EXAMPLES / "tweendecker")
    text = (ship.folder / "ship.toml").read_text(encoding="utf-8").partition("[[holds]]")[0]
    box = "box = { aft = 70, forward = 98, bottom = 1.3, top = 10.0 }"
    hatch = (
        "aft = 74, forward = 90, breadth = 8, coaming_top = 11,"
        " side_girder_depth = 0.6, end_beam_depth = 0.6"
    )
    text += f'[[holds]]\nid = "1"\n{box}\nhatches = [{{ {hatch} }}]\n'
    text += f'[[tanks]]\nid = "T"\ncontents = "ballast"\ndensity = 1.0\n{box}\n'
    (ship.folder / "ship.toml").write_text(text, encoding="utf-8")
    found = read_ship(ship.folder)
    assert found.holds["1"].tables.filled_trimmed.volume == pytest.approx(
        tank_result(found.tanks["T"], None).volume + 16 * 8, rel=1e-4
    )


def test_structure_comes_off_each_space_of_a_combination_and_off_no_moment(two_decks):
    moulded = holds_of(two_decks)["TD+LH"]
    two_decks.edit("ship.toml", 'id = "LH"', 'id = "LH"\nstructure_percent = 5')
    found = holds_of(two_decks)["TD+LH"]
    assert found.filled_trimmed.volume == pytest.approx(0.95 * 4200 + 2316)
    assert found.filled_trimmed.moment == pytest.approx(moulded.filled_trimmed.moment)
    row = next(row for row in found.partly_filled if row.sounding == 4)
    assert row.volume == pytest.approx(0.95 * 2400)


def test_a_coaming_in_a_tween_deck_adds_no_room_to_the_combination(two_decks):
    two_decks.edit("ship.toml", "coaming_top = 8.5", "coaming_top = 8.9")
    assert holds_of(two_decks)["TD+LH"].filled_trimmed.volume == pytest.approx(4200 + 2316)


def test_a_trunk_must_lie_under_the_uppermost_hatch(two_decks):
    two_decks.edit("ship.toml", "aft = 16.0", "aft = 17.0")
    two_decks.edit("ship.toml", '["TD", "LH"]', '["TD", "LH"]\ntrunked = true')
    assert 'a trunk on the hatch of "LH" does not fit the hatch of "TD"' in two_decks.refusal()


@pytest.mark.parametrize(("claim", "share"), [("", 0.25), ("tween_deck = true", 1.0)])
def test_a_space_may_be_named_a_tween_deck(barge, claim, share):
    boards = "divisions = [{ y = 0.0, aft = 10.0, forward = 40.0, bottom = 3.0, top = 13.2 }]"
    barge.edit("ship.toml", 'id = "1"', f'id = "1"\n{boards}\n{claim}')
    row = next(row for row in holds_of(barge)["1"].partly_filled if row.sounding == 5.25)
    assert row.moment == pytest.approx(share * 1.12 * 30 * 20**3 * T25 / 12)


def test_ballast_fills_a_hold_and_its_trunk(barge):
    barge.edit("ship.toml", 'id = "1"', BALLAST)
    (tank,) = barge.compute().tanks
    assert tank.is_hold
    assert tank.volume == pytest.approx(30 * 20 * 10.5 + 18 * 10 * 1.2)
    assert tank.vcg == pytest.approx((6300 * 6.75 + 216 * 12.6) / 6516)
    assert tank.soundings[-1].inertia == pytest.approx(18 * 10**3 / 12)


def test_a_hold_cannot_have_both_grain_and_ballast(barge):
    barge.edit("ship.toml", 'id = "1"', BALLAST)
    with pytest.raises(manualgen.InputError, match="both grain and ballast"):
        load(
            barge,
            'holds.1 = { state = "filled_trimmed", stowage_factor = 2 }\ntanks.1 = { mass = 100 }',
        )


def test_a_tabulated_hold_carries_ballast_by_a_table_of_its_own(box):
    box.edit("ship.toml", 'id = "1"', BALLAST)
    assert "ballast_table" in box.refusal()
    box.table(
        "water.csv",
        "sounding,volume,lcg,tcg,vcg,inertia",
        [(s, 600 * s, 50, 0, 1 + s / 2, 5000) for s in (0, 16)],
    )
    box.edit("ship.toml", BALLAST, f'{BALLAST}\nballast_table = "water.csv"')
    box.condition.write_text('id = "c"\nstage = "arrival"\ntanks.1 = { mass = 6000 }')
    assert box.check().free_surface_moment == pytest.approx(1.025 * 5000)


@pytest.mark.parametrize(
    ("y", "forward", "top", "level"),
    [
        (0.0, 40.0, 12.0, 13.2),  # in the hatchway
        (6.0, 40.0, 12.0, 13.2),  # 1 m from its side
        (6.1, 40.0, 12.0, 12.0),
        (0.0, 15.2, 12.0, 13.2),  # 0.8 m from its end
        (0.0, 14.8, 11.0, 12.0),  # short of the deck overhead
    ],
)
def test_the_head_on_one_side_of_a_division_is_that_of_a_13_1_1(barge, y, forward, top, level):
    barge.append(f"{BOARDS}y = {y}\nforward = {forward}\ntop = {top}\nboard_thickness = 0.1\n")
    (found,) = holds_of(barge)["1/boards"].fittings.divisions
    assert found.one_side.height == pytest.approx(level - 1.5)


def test_boards_that_only_the_greater_head_finds_too_thin_get_a_warning(barge):
    # A 13.3.4 asks for 67.6 mm at a head of 10.5 m, and for 70.0 mm at 11.7 m.
    barge.append(f"{BOARDS}y = 0.0\nforward = 40.0\ntop = 12.0\nboard_thickness = 0.069\n")
    (warning,) = barge.compute().input_warnings
    assert "A 13.1.1" in warning.problem


def test_ballast_in_a_hold_is_slack_until_the_hold_is_full(barge):
    barge.edit("ship.toml", 'id = "1"', BALLAST)
    assert load(barge, "tanks.1 = { percent = 99 }").free_surface_moment == pytest.approx(
        1.025 * 18 * 10**3 / 12
    )


def test_a_lower_hold_that_rises_higher_beyond_the_tween_deck_is_still_under_it(two_decks):
    def end_of(key, *sections):
        text = (two_decks.folder / "ship.toml").read_text(encoding="utf-8")
        before, _, after = text.partition(f'id = "{key}"')
        after = after.replace("] },\n]", "] },\n" + "".join(sections) + "]", 1)
        (two_decks.folder / "ship.toml").write_text(
            f'{before}id = "{key}"{after}', encoding="utf-8"
        )

    tall = "half_outline = [[0, 1.5], [10, 1.5], [10, 12], [0, 12]] },\n"
    end_of("LH", f"{{ x = 40.0, {tall}", f"{{ x = 42.0, {tall}")
    holds = holds_of(two_decks)
    row = next(row for row in holds["TD+LH"].partly_filled if row.sounding == 7.5)
    # The void under the upper deck is a triangle.
    free_surface = 32 * 20 * 3 * (10 - (2 * 60 / T25) ** 0.5 / 3)
    assert row.moment > 1.12 * (free_surface + holds["LH"].filled_trimmed.moment)


def test_imported_figures_take_the_centre_of_a_shape_that_lies_to_one_side(barge):
    text = (barge.folder / "ship.toml").read_text(encoding="utf-8").partition("sections = [")[0]
    text += "box = { aft = 35, forward = 65, starboard = 2, bottom = 2, top = 12 }\n"
    text += "filled_trimmed = { volume = 2400, lcg = 50, vcg = 7, moment = 100 }\n"
    (barge.folder / "ship.toml").write_text(text, encoding="utf-8")
    assert holds_of(barge)["1"].filled_trimmed.tcg == pytest.approx(6)


def test_the_planner_balances_holds_that_lie_side_by_side(barge, tmp_path):
    text = (barge.folder / "ship.toml").read_text(encoding="utf-8").partition("[[holds]]")[0]
    for key, y in (("P", 5), ("S", -5)):
        text += f'[[holds]]\nid = "{key}"\nbox = {{ aft = 15, forward = 85, bottom = 1.5, top = 12,'
        text += f" starboard = {y - 5}, port = {y + 5} }}\n"
        text += f"hatches = [{{ aft = 25, forward = 75, y = {y},"
        text += " breadth = 6, coaming_top = 13, side_girder_depth = 0.6, end_beam_depth = 0.6 }]\n"
    (barge.folder / "ship.toml").write_text(text, encoding="utf-8")
    plan = manualgen.plan(barge.folder, tmp_path, 1.3, mass=6000)
    found = manualgen.check(barge.folder, tmp_path / f"{plan.stages[0].condition}.toml")
    assert found.cargo_mass == pytest.approx(6000, abs=0.1)
    assert abs(found.list) <= 1
