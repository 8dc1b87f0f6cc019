"""Steps in the top of a hold, raised decks, and where the deck is in a shape with its trunk.

The expected values are closed forms.
"""

import numpy as np
import pytest
from scipy.optimize import brentq

from manualgen.holds.deck import is_deck_in_doubt
from manualgen.holds.states import HoldStates
from manualgen.holds.untrimmed import feeding_line
from tests.shapes import BOX, BULK, T15, hold, per_metre, wedge

TRUNK = [[0, 0], [10, 0], [10, 10], [5, 10], [5, 12], [0, 12]]


def test_the_void_under_a_passage_on_the_high_side_stays_there():
    passage = [[0, 0], [10, 0], [10, 7], [6, 7], [6, 10], [0, 10]]
    shape = hold([(0, passage), (30, passage)])
    assert per_metre(shape, "aft_end") == pytest.approx(wedge(16 * 0.43, 6) + wedge(4 * 0.43, 10))


def test_a_narrow_pocket_keeps_only_what_lies_above_the_foot_of_its_step():
    passage = [[0, 0], [10, 0], [10, 7], [9, 7], [9, 10], [0, 10]]
    kept = T15 / 2
    shape = hold([(0, passage), (30, passage)])
    assert per_metre(shape, "aft_end") == pytest.approx(
        wedge(20 * 0.43 - kept, 9) + wedge(kept, 10)
    )


def test_a_shallow_step_holds_no_void_back():
    stepped = [[0, 0], [12, 0], [12, 10], [4, 10], [4, 10.4], [0, 10.4]]
    shape = hold([(0, stepped), (30, stepped)], {"breadth": 2, "aft": 4, "forward": 26})
    y = np.arange(-11.9995, 12, 0.001)

    def depths(level):
        return np.maximum(np.where(np.abs(y) < 4, 10.4, 10) - (level - T15 * y), 0)

    void = 22 * (0.59 + 3 * 0.08) + 2 * 0.43
    level = brentq(lambda level: depths(level).sum() * 0.001 - void, 0, 20)
    assert per_metre(shape, "aft_end") == pytest.approx(depths(level) @ y * 0.001, rel=1e-5)


def test_only_the_raised_part_of_a_top_has_the_deeper_void():
    raised = [[0, 0], [10, 0], [10, 10], [2, 10], [2, 11], [0, 11]]
    found = per_metre(hold([(0, raised), (5, raised), (5, BOX), (30, BOX)]), "aft_end")
    void = 16 * 0.43 + 4 * (0.43 + 0.75)
    y = np.arange(-9.9995, 10, 0.001)

    def depths(level):
        return np.maximum(np.where(np.abs(y) < 2, 11, 10) - (level - T15 * y), 0)

    level = brentq(lambda level: depths(level).sum() * 0.001 - void, 0, 20)
    assert found == pytest.approx(depths(level) @ y * 0.001, rel=1e-5)


def test_a_raised_deck_takes_the_end_beam_even_in_the_corners():
    raised = np.multiply(BOX, (1, 1.1))
    hatch = {"coaming_top": 11.5, "side_girder_depth": 0.3}
    shape = hold([(0, BOX), (25, BOX), (25, raised), (30, raised)], hatch)
    assert per_metre(shape, "forward_end") == pytest.approx(wedge(20 * (0.43 + 0.75), 10))


def test_camber_is_no_raised_deck_for_a_hatch_off_the_centre_line():
    cambered = [[0, 0], [10, 0], [10, 10], [0, 10.4]]
    states = HoldStates(hold([(0, cambered), (30, cambered)], {"y": 4, "breadth": 4}))
    wings = 12 * (0.59 + 4 * 0.08) + 4 * 0.43  # 12 m and 4 m broad
    assert states.trimmed_void()[0] == pytest.approx(30 * wings + 20 * 4 * 0.15 + 10 * 4 * 0.43)


@pytest.mark.parametrize(("deck", "in_doubt"), [(None, True), (10.0, False)])
def test_a_trunk_between_two_raised_decks_is_read_as_standing_on_the_deck_beside_it(deck, in_doubt):
    raised = np.multiply(BOX, (1, 1.1))
    drawn = [(0, raised), (5, raised), (5, TRUNK), (25, TRUNK), (25, raised), (30, raised)]
    plain = [(x, BOX if outline is TRUNK else outline) for x, outline in drawn]
    shape = hold(drawn, {"coaming_top": 12, "deck": deck})
    assert is_deck_in_doubt(shape, shape.hatches[0]) == in_doubt
    assert per_metre(shape, "aft_end") == pytest.approx(wedge(20 * (0.43 + 0.75), 10))
    assert per_metre(shape, "hatch") == pytest.approx(
        per_metre(hold(plain, {"coaming_top": 12}), "hatch")
    )


def test_a_box_girder_beside_a_trunk_is_not_the_deck():
    boxed = [[0, 0], [10, 0], [10, 8], [5, 8], [5, 10], [0, 10]]
    trunk = [[y, 12 if z == 10 else z] for y, z in boxed]
    hatch = {"coaming_top": 12, "side_girder_depth": 2.0}
    shape = hold([(0, boxed), (5, boxed), (5, trunk), (25, trunk), (25, boxed), (30, boxed)], hatch)
    assert not is_deck_in_doubt(shape, shape.hatches[0])
    for kind in ("aft_end", "hatch"):
        assert per_metre(shape, kind) == pytest.approx(
            per_metre(hold([(0, boxed), (30, boxed)], hatch), kind)
        )


@pytest.mark.parametrize(
    "typed",
    [
        {"aft": 6.5, "forward": 23.5},
        {"breadth": 15.95},
        {"aft": 5.05, "forward": 24.95, "coaming_top": 14.2},
    ],
)
def test_a_hatch_that_is_typed_smaller_than_its_trunk_still_finds_the_deck(typed):
    trunk = [[y, 14 if z == 13 else z] for y, z in BULK]
    sections = [(0, BULK), (5, BULK), (5, trunk), (25, trunk), (25, BULK), (30, BULK)]
    portions = HoldStates(hold(sections, {"breadth": 16, "coaming_top": 14} | typed)).portions
    assert feeding_line(portions[0].lanes[0], with_holes=False) == pytest.approx(13 - 0.6)
