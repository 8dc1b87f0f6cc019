"""The second calculation of Part B, against closed forms and values worked out elsewhere."""

from math import radians, sqrt, tan

import pytest

from tests.reference.calculation import figures

TAN_15 = tan(radians(15))
TAN_25 = tan(radians(25))


def section(x, half_outline):
    starboard = [[-y, z] for y, z in reversed(half_outline[1:-1])]
    return {"x": x, "outline": half_outline + starboard}


def box(floor=1.5, deck=12.0):
    return [[0, floor], [10, floor], [10, deck], [0, deck]]


def hatch(**changes):
    usual = {
        "aft": 16.0,
        "forward": 34.0,
        "breadth": 10.0,
        "coaming_top": 13.2,
        "side_girder_depth": 0.8,
        "end_beam_depth": 0.6,
    }
    return usual | changes


def hold(half_outline=None, hatches=None, forward=40.0, **keys):
    half_outline = half_outline or box()
    sections = [section(10.0, half_outline), section(forward, half_outline)]
    return {"sections": sections, "hatches": hatches or [hatch()]} | keys


def division(**changes):
    return {"y": 0.0, "aft": 10.0, "forward": 40.0, "bottom": 1.5, "top": 13.2} | changes


def girdered(half_outline=None, divisions=(), **changes):
    return hold(half_outline, [hatch(girders_continue=True, **changes)], divisions=divisions)


def two_decks(lower_girder, **changes):
    flush = {"coaming_top": 8.5, "side_girder_depth": lower_girder, "end_beam_depth": 0.7}
    return [girdered(box(floor=8.5)), girdered(box(deck=8.5), **flush, **changes)]


def raised_forward():
    sections = [section(10.0, box()), section(34.0, box())]
    sections += [section(34.0, box(deck=13.0)), section(40.0, box(deck=13.0))]
    return hold(sections=sections)


CAMBERED_FLOOR = [[0, 7.3], [10, 7.0], [10, 12], [0, 12]]
TWINS = [hatch(breadth=5.5, y=-4.25), hatch(breadth=5.5, y=4.25)]
FILLED = {
    "box": ([hold()], 1319.6),
    "girders continue": ([girdered()], 1142.6),
    "division to the floor": ([girdered(divisions=[division()])], 554.746),
    "boards too short": ([girdered(None, [division(bottom=10.0)], side_girder_depth=1.6)], 674.8),
    "boards deep enough": ([girdered(None, [division(bottom=9.75)], side_girder_depth=1.6)], 404.2),
    "hatch off the centre line": ([hold(hatches=[hatch(breadth=8.0, y=2.0)])], 1908.9),
    "twin hatches": ([hold(hatches=TWINS)], 1035.3),
    "raised deck": ([raised_forward()], 1718.6),
    "two decks": (two_decks(0.7), 2369.7972),
}


@pytest.mark.parametrize("name", FILLED)
def test_filled_trimmed(name):
    holds, moment = FILLED[name]
    assert figures({"holds": holds})["filled_trimmed"].moment == pytest.approx(moment, rel=2e-4)


def test_boards_that_hang_in_a_tween_deck_earn_nothing():
    case = {"holds": [girdered(CAMBERED_FLOOR, [division(bottom=8.5)])], "tween_deck": True}
    assert figures(case)["filled_trimmed"].moment == pytest.approx(1142.6, rel=2e-4)


def test_trunk():
    result = figures({"holds": two_decks(0.5), "trunked": True})
    assert result["filled_trimmed"] == pytest.approx((6516.0, 1948.9), rel=2e-4)


def test_hatches_of_unequal_length():
    result = figures({"holds": two_decks(0.5, aft=17.0, forward=33.0)})
    assert 2201 < result["filled_trimmed"].moment < 2757


def test_camber_between_decks():
    upper = girdered([[0, 8.6], [10, 8.5], [10, 12], [0, 12]])
    flush = {"coaming_top": 8.6, "side_girder_depth": 0.5, "end_beam_depth": 0.7}
    lower = girdered([[0, 1.5], [10, 1.5], [10, 8.5], [0, 8.6]], **flush)
    result = figures({"holds": [upper, lower]})["filled_trimmed"]
    assert result.volume == pytest.approx(6516.0)
    assert 2134 < result.moment < 2358


def test_dispensation_with_passages():
    passages = [[0, 1.5], [10, 1.5], [10, 10], [9, 10], [9, 12], [0, 12]]
    slot = hatch(aft=24.95, forward=25.05)
    result = figures({"holds": [hold(passages, [slot], trimming_dispensation=True)]})
    assert 7617 < result["filled_untrimmed"].moment < 7808


def test_bulk_carrier():
    shape = [[0, 1.8], [11, 1.8], [16.1, 6], [16.1, 12.6], [9, 17], [9, 18], [0, 18]]
    opening = {"aft": 15.0, "forward": 33.0, "breadth": 18.0, "coaming_top": 19.6}
    hatches = [hatch(side_girder_depth=1.0, end_beam_depth=1.0, **opening)]
    case = {"holds": [hold(shape, hatches, forward=38.0, specially_suitable=True)]}
    result = figures(case, [2.55, 4.8, 9.3, 12.8, 14.8, 17.55, 18.55])
    level = result["partly_filled"]
    heaped = result["partly_filled_untrimmed"]
    assert result["filled_trimmed"] == pytest.approx((13252.24, 1273.1111), rel=2e-4)
    assert result["filled_untrimmed"] == pytest.approx((12736.6037, 4730.8136), rel=2e-4)
    assert level[2.55] == pytest.approx((481.125, 6057.451), rel=2e-4)
    assert level[4.8] == pytest.approx((2154.0, 21650.5297), rel=2e-4)
    assert level[9.3] == pytest.approx((6162.24, 33655.7789), rel=2e-4)
    assert level[12.8] == pytest.approx((9316.0327, 25866.3008), rel=2e-4)
    assert level[14.8] == pytest.approx((10902.36, 18516.387), rel=2e-4)
    assert list(heaped) == [17.55, 18.55]
    assert heaped[17.55] == pytest.approx((12072.4037, 10610.8715), rel=2e-4)
    assert heaped[18.55] == pytest.approx((12396.4037, 7724.1623), rel=2e-4)


def test_divided_hold_partly_filled():
    level = figures({"holds": [girdered(divisions=[division()])]}, [3.5, 6.75])["partly_filled"]
    assert level[3.5] == pytest.approx((1200.0, 2570.7296), rel=2e-4)
    assert level[6.75] == pytest.approx((3150.0, 2611.3229), rel=2e-4)


def free_surface(length, breadth):
    return 1.12 * length * breadth**3 * TAN_25 / 12


def test_box_clear_of_deck_and_floor():
    result = figures({"holds": [hold()]}, [6.75])["partly_filled"][6.75]
    assert result.moment == pytest.approx(free_surface(30, 20))


def test_short_division_loses_two_sevenths():
    case = {"holds": [hold(divisions=[division(aft=15.0, forward=35.0)])]}
    divided = 20 - 2 / 7 * 10  # B 5.3
    expected = 2 * free_surface(divided, 10) + free_surface(30 - divided, 20)
    assert figures(case, [6.75])["partly_filled"][6.75].moment == pytest.approx(expected)


def triangle(area, upright):
    """The first moment of a void at 15° under a flat top, against an upright on its high side."""
    return area * (upright - sqrt(2 * area / TAN_15) / 3)


def held_by_girder(depth):
    return depth**2 / (2 * TAN_15)


def test_void_stays_under_a_passage():
    shape = [[0, 1.5], [10, 1.5], [10, 8], [8, 8], [8, 12], [0, 12]]
    opening = hatch(aft=10.0, forward=40.0, breadth=8.0, side_girder_depth=0.6, coaming_top=14.0)
    depth = 0.470  # table B 1-1, at 6 m
    behind_girder = held_by_girder(0.6)
    in_hatchway = 8 * 0.150 + 6 * depth - behind_girder
    under_passage = 2**2 * TAN_15 / 2
    section_moment = triangle(behind_girder, -4) + triangle(in_hatchway, 4)
    section_moment += triangle(under_passage, 10)
    # The void beside the step is wider than its bay, so it is a trapezoid.
    beside_step = 6 * depth - under_passage
    section_moment += beside_step * 6 + TAN_15 * 4**3 / 12
    result = figures({"holds": [hold(shape, [opening])]})["filled_trimmed"]
    assert result.moment == pytest.approx(30 * section_moment)


@pytest.mark.parametrize(
    ("divided", "hatchway_shares", "high_side_shares"),
    [
        ([], [1 / 2 + 1 / 4], [1 / 4 + 1 / 4, 1 / 4 + 1 / 4, 1 / 4]),  # B 2.10
        ([0], [1 / 2 + 1 / 5, 1 / 5], [1 / 4 + 1 / 5, 1 / 4 + 1 / 5, 1 / 5]),  # B 2.11.2 and .3
        ([0, 1], [1 + 1 / 2, 0], [1 / 6, 1 / 6, 1 / 6]),  # B 2.11.1 and .2
        ([2], [1 / 2 + 1 / 3], [1 / 4 + 1 / 3, 1 / 4 + 1 / 3, 0]),  # B 2.12
    ],
)
def test_shares_under_three_decks(divided, hatchway_shares, high_side_shares):
    holds = []
    for index, (floor, deck, coaming_top) in enumerate([(9, 12, 14), (6, 9, 9), (1.5, 6, 6)]):
        opening = {"aft": 10.0, "forward": 40.0, "breadth": 6.0, "coaming_top": coaming_top}
        divisions = [division(top=14.0)] if index in divided else []
        holds.append(girdered(box(floor, deck), divisions, side_girder_depth=1.0, **opening))

    def settled(area, y0, y1):
        breadth = y1 - y0
        if area < breadth**2 * TAN_15 / 2:
            return triangle(area, y1)
        return area * (y0 + y1) / 2 + TAN_15 * breadth**3 / 12

    wing = 7 * (0.520 + 0.75 * 0.4)  # B 1.1.1
    excess = wing - held_by_girder(1.0)
    moment = 3 * triangle(held_by_girder(1.0), -3)
    moment += sum(settled(wing + share * excess, 3, 10) for share in high_side_shares)
    halves = [(-3, 0), (0, 3)] if 0 in divided else [(-3, 3)]
    for index, (y0, y1) in enumerate(halves):
        # The low half also has the excess from under the upper deck (figure B 2-3).
        share = hatchway_shares[index] + (index == 0)
        moment += settled(0.150 * (y1 - y0) + share * excess, y0, y1)
    assert figures({"holds": holds})["filled_trimmed"].moment == pytest.approx(30 * moment)
