"""Trunks, dispensation from trimming, the option of B 1.3, and what A.264(VIII) does otherwise.

The expected values are closed forms.
"""

import math
from dataclasses import replace

import pytest
from scipy.integrate import dblquad

from manualgen.assembly.read import read_ship
from manualgen.errors import Place
from manualgen.holds.results import hold_results
from manualgen.holds.scantlings import scantlings
from manualgen.holds.settled import settled
from manualgen.holds.states import HoldStates
from manualgen.numeric import floats
from manualgen.schemas.rules import Rules
from manualgen.schemas.spaces import TemporaryDivision, WingFeeders
from tests.shapes import BOX, T25, T30, WALL, hold, per_metre, wedge
from tests.ships import CASES, ShipFolder

TRUNK = [[0, 0], [10, 0], [10, 10], [7, 10], [7, 14], [0, 14]]
OLD = Rules(resolution="A.264(VIII)")


def box(hatch=None, **changes):
    return replace(hold([(0, BOX), (30, BOX)], hatch or {}), **changes)


def test_a_trunk_whose_wings_cannot_be_trimmed_shifts_by_25_degrees():
    shape = box({"trunk_wings_untrimmed": True})
    assert per_metre(shape, "aft_end") == pytest.approx(wedge(20 * 0.43, 10, T25))


def test_by_dispensation_the_grain_runs_out_from_under_the_girders():
    shape = box(dispensation=True)
    wing = 5 * 0.6 + 25 * T30 / 2
    states = HoldStates(shape)
    corner, _ = dblquad(lambda s, e: 0.6 + T30 * math.hypot(s, e), 0, 5, 0, 5)
    empty = 2 * wing * 20 + 2 * 10 * wing + 4 * corner
    figures = states.filled(states.filled_untrimmed)
    assert figures.volume == pytest.approx(6200 - empty, abs=0.5)
    assert figures.vcg == pytest.approx((6000 * 5 + 200 * 10.5) / 6200)
    low = 0.6**2 / 2 / T25
    in_hatchway = 1.6**2 / 2 / T25
    high = 2 * wing + 1.5 - low - in_hatchway
    # The high wing cannot hold that, so it passes back under the girder, and shares one surface.
    assert high > 5 * 0.6 + 25 * T25 / 2
    total = 2 * wing + 1.5 - low
    # Above z = 10 − t·(y − a): a triangle under the deck to y = 10, and the coaming's part of it.
    a = min(
        a / 1e4
        for a in range(-50000, 50000)
        if (10 - a / 1e4) ** 2 * T25 / 2 + 5 - a / 1e4 + 0.5 / T25 <= total
    )
    coaming = (5 - a) * (5 + a) / 2 + 0.5 / T25 * (a - 1 / T25 / 3)
    expected = wedge(low, -5, T25) + wedge((10 - a) ** 2 * T25 / 2, 10, T25) + coaming
    assert per_metre(shape, "hatch", "filled_untrimmed") == pytest.approx(expected, rel=1e-3)


def test_an_untrimmed_portion_with_no_more_void_than_a_trimmed_one_shifts_by_15_degrees():
    states = HoldStates(box({"breadth": 19.6, "side_girder_depth": 0.1}, dispensation=True))
    angles = [states.pattern("filled_untrimmed", portion).angle for portion in states.portions]
    assert angles == [25, 15, 25]


def test_voids_may_lower_the_centre_at_the_price_of_six_per_cent():
    plain = HoldStates(box(rules=Rules(voids_lower_vcg=False))).trimmed_figures()
    lowered = HoldStates(box(rules=Rules(voids_lower_vcg=True))).trimmed_figures()
    deck = 400 * 0.43
    hatch = 200 * 0.15
    assert lowered.vcg == pytest.approx(
        (32100 - deck * (10 - 0.215) - hatch * (11 - 0.075)) / (6200 - deck - hatch)
    )
    assert (lowered.volume, lowered.moment) == pytest.approx((6200, 1.06 * plain.moment))


def test_the_forerunner_takes_the_deeper_girder_in_the_corners():
    deep = 0.43 + 0.75 * 0.4
    assert per_metre(box({"side_girder_depth": 1.0}), "aft_end") == pytest.approx(
        wedge(20 * 0.43, 10)
    )
    expected = wedge(10 * 0.43 + 10 * deep, 10)
    assert per_metre(box({"side_girder_depth": 1.0}, rules=OLD), "aft_end") == pytest.approx(
        expected
    )


@pytest.mark.parametrize(("volume", "counts"), [(64.6, True), (64.4, False)])
def test_wing_feeders_count_if_each_holds_the_void_of_its_wing(volume, counts):
    states = HoldStates(box(rules=OLD, feeders=WingFeeders(volume=volume, breadth=1, vcg=11)))
    figures = states.trimmed_figures()
    plain = HoldStates(box()).trimmed_figures()
    fed = 20 * wedge(1.5, 5) + 10 * wedge(4.3, 10)
    assert figures.moment - 2 * 1.12 * 30 * T25 / 12 == pytest.approx(
        fed if counts else plain.moment
    )
    assert figures.vcg * figures.volume == pytest.approx(32100 + 2 * volume * 11)


def test_by_the_five_degree_rule_grain_settles_and_shifts_by_12_or_8_degrees():
    t12 = math.tan(math.radians(12))
    t8 = math.tan(math.radians(8))
    figures = settled(box({"aft": 0, "forward": 30, "breadth": 20}), None, 1.0)
    assert figures.filled == pytest.approx(30 * wedge(0.02 * 220, 10, t12))
    expected = {"sounding": 5, "moment": 30 * 20**3 * t12 / 12, "overstowed": 30 * 20**3 * t8 / 12}
    assert figures.slack.at("sounding", 5) == pytest.approx(expected)
    assert figures.slack.at("sounding", 10)["moment"] == pytest.approx(
        30 * wedge(20 * 1.2, 10, t12), rel=0.01
    )


def test_a_combination_may_have_fittings_and_shows_its_sum(tmp_path):
    ship = ShipFolder(tmp_path / "ship", CASES / "two-decks")
    ship.append('[[combinations]]\nid = "rigged"\nholds = ["TD/boards", "LH"]\n')
    wall = "y = 0, aft = 10, forward = 40, bottom = 8.5, top = 13.2"
    division = f"{wall}, board_thickness = 0.05, upright_spacing = 2"
    boards = f'arrangements = [{{ id = "boards", divisions = [{{ {division} }}] }}]'
    ship.edit("ship.toml", 'id = "TD"', f'id = "TD"\n{boards}')
    *_, plain, rigged = hold_results(read_ship(ship.folder))
    ship.edit(
        "ship.toml", boards, f"{boards}\ndivisions = [{{ {wall.replace('y = 0', 'y = 0.0')} }}]"
    )
    ship.edit("ship.toml", boards, "")
    ship.edit("ship.toml", '"TD/boards"', '"TD"')
    assert (
        rigged.filled_trimmed
        == hold_results(read_ship(ship.folder))[-1].filled_trimmed
        != plain.filled_trimmed
    )
    assert [portion.hold for portion in plain.combined_portions] == [None, "TD", "TD", "LH", "LH"]
    assert sum(portion.moment for portion in plain.combined_portions) == pytest.approx(
        plain.filled_trimmed.moment
    )


def test_untrimmed_grain_runs_on_from_the_foot_of_a_trunk():
    states = HoldStates(replace(hold([(0, TRUNK), (30, TRUNK)]), dispensation=True))
    in_trunk = 2 * 0.6 + 2**2 * T30 / 2
    under_deck = 3**2 * T30 / 2
    assert states.filled_untrimmed[1].volume[0] / 20 == pytest.approx(
        266 - 2 * (in_trunk + under_deck), abs=1e-3
    )


def test_feeders_earn_nothing_in_an_untrimmed_hold_and_shift_under_the_five_degree_rule():
    plain = box(rules=OLD, feeders=None)
    fed = box(rules=OLD, feeders=WingFeeders(volume=70, breadth=2, vcg=11))
    assert per_metre(fed, "hatch", "filled_untrimmed") == pytest.approx(per_metre(plain, "hatch"))
    more = settled(fed, None, 1.0).filled - settled(plain, None, 1.0).filled
    assert more == pytest.approx(2 * 30 * 2**3 * math.tan(math.radians(12)) / 12)


def test_the_five_degree_table_steps_where_a_division_ceases_to_count():
    slack = settled(hold([(0, BOX), (30, BOX)], divisions=[{"top": 7.5}]), None, 1.0).slack
    whole = 30 * 20**3 * math.tan(math.radians(12)) / 12
    assert [slack.at("sounding", s)["moment"] for s in (5.09, 5.12, 5.2)] == pytest.approx(
        [whole / 4, whole, whole]
    )


@pytest.mark.parametrize(
    ("bottom", "top", "rules", "share"),
    [(2, 10, Rules(), 1), (0, 8, Rules(), 1), (0, 10, Rules(), 0.25), (2, 8, OLD, 0.25)],
)
def test_under_the_code_a_slack_tween_deck_needs_a_division_from_deck_to_deck(
    bottom, top, rules, share
):
    shape = replace(
        hold([(0, BOX), (30, BOX)], divisions=[{"bottom": bottom, "top": top}]),
        tween_deck=True,
        rules=rules,
    )
    moment = sum(part.moments.max() for part in HoldStates(shape).partly_filled(floats([5])))
    assert moment == pytest.approx(share * 30 * 20**3 * T25 / 12)


def test_thin_boards_loaded_on_one_side_limit_the_spacing_of_uprights():
    boards = TemporaryDivision(
        **WALL | {"top": 6}, board_thickness=0.05, upright_spacing=1.5, loaded_on_one_side=True
    )
    # This is A 13.3.4, solved for the span.
    expected = 50 / (10 * math.sqrt(109.344 * 0.988 / (6 * 2.0918)))
    assert scantlings(boards, 10, Place("")).greatest_spacing == pytest.approx(expected)
