"""Three decks of a box, each 20 m wide and 4 m high, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from manualgen.assembly.read import read_ship
from manualgen.holds.combination import CombinationStates
from manualgen.holds.states import HoldStates
from manualgen.holds.sums import Sums
from manualgen.rules.grain.combination import Shares, shares
from tests.shapes import T15, T25, hold, wedge
from tests.ships import CASES, ShipFolder

WING = 5 * 0.43
KEPT = 0.6**2 / 2 / T15
LEAVING = WING - KEPT


def decks(count, divided=()):
    shapes = []
    for index in range(count):
        top = 4 * (count - index)
        coaming_top = top + 3 if index == 0 else top
        outline = [[0, top - 4], [10, top - 4], [10, top], [0, top]]
        walls = [{"bottom": top - 4, "top": coaming_top}] if index in divided else []
        shape = hold([(0, outline), (30, outline)], {"coaming_top": coaming_top}, divisions=walls)
        shapes.append(replace(shape, tween_deck=index < count - 1))
    return shapes


def in_way_of_hatch(members):
    return CombinationStates(members).filled_trimmed[0].moments[0, 0] / 20


@pytest.mark.parametrize(
    ("deck", "divided", "expected"),
    [
        (1, (0, 0, 0), (1 / 2, 0, (1 / 4, 1 / 4))),  # B 2.10.2
        (2, (0, 0, 0), (1 / 4, 0, (1 / 4,) * 3)),  # B 2.10.3
        (1, (1, 1, 0), (1, 0, (0, 0))),  # B 2.11.1
        (2, (1, 1, 0), (1 / 2, 0, (1 / 6,) * 3)),  # B 2.11.2
        (2, (1, 0, 0), (1 / 5, 1 / 5, (1 / 5,) * 3)),  # B 2.11.3
        (1, (0, 1, 0), (1 / 2, 0, (1 / 2, 0))),  # B 2.12
        (2, (0, 1, 1), (1 / 2, 0, (1 / 2, 0, 0))),  # the same, where the division passes two decks
    ],
)
def test_shares_of_the_void_that_leaves_a_low_side(deck, divided, expected):
    assert shares(deck, [bool(one) for one in divided]) == Shares(*expected)


def test_three_decks_without_a_division():
    hatchway = 1.5 + LEAVING * (1 + 1 / 2 + 1 / 4)
    high_sides = sum(wedge(WING + LEAVING * share, 10) for share in (1 / 2, 1 / 2, 1 / 4))
    assert in_way_of_hatch(decks(3)) == pytest.approx(
        3 * wedge(KEPT, -5) + wedge(hatchway, 5) + high_sides
    )


def test_a_division_through_both_decks_gathers_the_voids_in_the_low_half_of_the_hatchway():
    low_half = (0.75 + 2 * LEAVING) * -2.5 + 5**3 * T15 / 12  # a trapezium
    expected = 2 * wedge(KEPT, -5) + low_half + wedge(0.75, 5) + 2 * wedge(WING, 10)
    assert in_way_of_hatch(decks(2, divided=(0, 1))) == pytest.approx(expected)


def test_a_division_in_a_tween_deck_must_go_from_deck_to_deck():
    upper, lower = decks(2, divided=(0,))
    hanging = replace(upper, divisions=(upper.divisions[0].model_copy(update={"bottom": 4.5}),))
    assert in_way_of_hatch([hanging, lower]) == pytest.approx(in_way_of_hatch(decks(2)))


def test_partly_filled_the_decks_are_ignored_and_filled_spaces_below_are_added():
    members = decks(3)
    grain = Sums.total(CombinationStates(members).partly_filled(np.array([2.0, 6.0])))
    below = Sums.total(HoldStates(members[2]).filled_trimmed).moments[0, 0]
    assert grain.volume == pytest.approx([1200, 3600])
    assert grain.moments[0] == pytest.approx(
        [30 * wedge(40, 10, T25), 30 * 20**3 * T25 / 12 + below]
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('["TD", "LH"]', '["LH", "TD"]', "List the spaces from the top down"),
        ('["TD", "LH"]', '["TD", "X"]', '"X" is not a further hold'),
        (
            '"LH"]',
            '"LH"]\n[[conditions]]\nid = "c"\nstage = "arrival"\n{}',
            'hold "TD" is loaded twice',
        ),
    ],
)
def test_an_impossible_combination_is_refused(tmp_path, old, new, message):
    ship = ShipFolder(tmp_path / "ship", CASES / "two-decks")
    filled = '{ state = "filled_trimmed", stowage_factor = 2 }'
    ship.edit("ship.toml", old, new.format(f'holds = {{ TD = {filled}, "TD+LH" = {filled} }}'))
    assert message in ship.refusal()


def test_a_full_lower_hold_still_shifts_under_an_overstowed_surface(tmp_path):
    ship = ShipFolder(tmp_path / "ship", CASES / "two-decks")
    ship.edit("ship.toml", "lcg = 50.0", "lcg = 75.0")
    load = (
        'state = "secured", secured_by = "overstowing", overstow_mass = 500, stowage_factor = 1.6'
    )
    lower = read_ship(ship.folder).holds["LH"].tables.filled_trimmed.moment
    for sounding, moment in ((6, 0), (8, lower)):
        ship.condition.write_text(
            f'id = "c"\nstage = "arrival"\nholds."TD+LH" = {{ {load}, sounding = {sounding} }}'
        )
        assert ship.check().heeling_moment == pytest.approx(moment / 1.6)
