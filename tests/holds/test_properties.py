"""What must hold of any generated hold, whatever its right figures are."""

import copy
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from manualgen.holds.combination import CombinationStates
from manualgen.holds.shift import filled_shift
from manualgen.holds.states import HoldStates
from manualgen.holds.stations import stations_by_length
from manualgen.holds.sums import Sums
from manualgen.ship.shapes import MeshedSpace
from tests.reference import generator
from tests.reference.features import DECKS, FEATURES
from tests.sampling import examples, is_thorough
from tests.shapes import shapes_of_case, states_of_case

cases = st.integers(0, 10_000).map(generator.case)
single_holds = cases.filter(lambda case: len(case["holds"]) == 1)


def moments(states, levels):
    """Filled, trimmed; untrimmed, if the hold may be; and partly filled to each level."""
    by_state = [states.filled_trimmed]
    if states.hold.dispensation:
        by_state.append(states.filled_untrimmed)
    by_state.append(states.partly_filled(np.array(levels)))
    return np.concatenate([Sums.total(parts).moments.max(axis=0) for parts in by_state])


def assert_same_moments(case, other, tolerance):
    levels = generator.levels(case)
    assert moments(other, levels) == pytest.approx(
        moments(states_of_case(case), levels), rel=tolerance
    )


@examples(3)
@given(cases)
def test_a_mirrored_hold_has_the_same_moments(case):
    image = copy.deepcopy(case)
    for hold in image["holds"]:
        for section in hold["sections"]:
            section["outline"] = [[-y, z] for y, z in section["outline"]]
        for member in (*hold["hatches"], *hold.get("divisions", ())):
            member["y"] = -member["y"]
    assert_same_moments(case, states_of_case(image), 1e-6)


@examples(3)
@given(cases)
def test_more_sections_and_more_corners_change_nothing(case):
    finer = copy.deepcopy(case)
    for hold in finer["holds"]:
        sections = hold["sections"][:1]
        for section in hold["sections"][1:]:
            if section["x"] > sections[-1]["x"]:
                previous = sections[-1]
                x = 0.6 * previous["x"] + 0.4 * section["x"]
                between = 0.6 * np.array(previous["outline"]) + 0.4 * np.array(section["outline"])
                sections.append({"x": x, "outline": between.tolist()})
            sections.append(section)
        for section in sections:
            corners = np.array(section["outline"])
            middles = (corners + np.roll(corners, -1, axis=0)) / 2
            section["outline"] = np.stack([corners, middles], axis=1).reshape(-1, 2).tolist()
        hold["sections"] = sections
    assert_same_moments(case, states_of_case(finer), 0.002)


@examples(3)
@given(single_holds)
def test_a_mesh_has_the_moments_of_its_sections(case):
    (shape,) = shapes_of_case(case)
    assert_same_moments(
        case, HoldStates(replace(shape, space=MeshedSpace(shape.space.triangles))), 0.005
    )


def with_trunk(outline, hatch):
    """The outline with its top raised to the coaming between the hatch's sides.

    The top runs from port to starboard.
    """
    starboard = hatch["y"] - hatch["breadth"] / 2
    port = hatch["y"] + hatch["breadth"] / 2
    middle = (outline[:, 1].min() + outline[:, 1].max()) / 2
    points = []
    for (y, z), (next_y, next_z) in zip(outline, np.roll(outline, -1, axis=0), strict=True):
        points.append([y, hatch["coaming_top"] if starboard < y < port and z > middle else z])
        for side, order in ((port, 1), (starboard, -1)):
            if next_y < side < y:
                deck = np.interp(side, [next_y, y], [next_z, z])
                points += [[side, deck], [side, hatch["coaming_top"]]][::order]
    return np.array(points)


def with_trunks(hold):
    sections = []
    ends = [hatch[end] for hatch in hold["hatches"] for end in ("aft", "forward")]
    for aft, forward in pairwise(hold["sections"]):
        xs = sorted({aft["x"], forward["x"], *(x for x in ends if aft["x"] < x < forward["x"])})
        for start, end in pairwise(xs):
            for x in (start, end):
                share = (x - aft["x"]) / (forward["x"] - aft["x"])
                aft_outline = np.array(aft["outline"])
                forward_outline = np.array(forward["outline"])
                outline = (1 - share) * aft_outline + share * forward_outline
                for hatch in hold["hatches"]:
                    if hatch["aft"] < (start + end) / 2 < hatch["forward"]:
                        outline = with_trunk(outline, hatch)
                sections.append({"x": x, "outline": outline.tolist()})
    return hold | {"sections": sections}


# Holds of a single feature, for some of the mixed ones take ten seconds to work
plain_holds = st.integers(0, len(FEATURES) - len(DECKS) - 1).map(generator.case)


@examples(3)
@given(single_holds if is_thorough() else plain_holds)
def test_a_hold_that_is_drawn_with_its_trunks_has_the_same_moments(case):
    drawn = with_trunks(case["holds"][0])
    # Where a corner of the top passes a hatch side, the outlines no longer match point for point.
    assume(
        all(
            a["x"] == b["x"] or len(a["outline"]) == len(b["outline"])
            for a, b in pairwise(drawn["sections"])
        )
    )
    assert_same_moments(case, states_of_case({"holds": [drawn]}), 0.002)


def every_shift(states):
    if isinstance(states, CombinationStates):
        for stack in states.stacks:
            decks = states.stations(stack, np.array([0.7 * stack.aft + 0.3 * stack.forward]))
            yield states.shift(stack, decks)
            yield states.shift(stack, [deck.mirrored() for deck in decks])
        return
    for state in ("filled_trimmed", "filled_untrimmed"):
        for portion in states.portions:
            pattern = states.pattern(state, portion)
            walls = states.filled_divisions(state, portion)
            for length in stations_by_length(portion, walls, 3.0, changing=True):
                yield filled_shift(length, pattern.voids, pattern.angle)
                yield filled_shift(length.mirrored(), pattern.voids, pattern.angle)


@examples(3)
@given(cases)
def test_no_void_is_lost_in_a_shift(case):
    for shift in every_shift(states_of_case(case)):
        assert sum(void.region.area for void in shift.final) == pytest.approx(
            shift.void_area, abs=1e-6
        )


@examples(3)
@given(single_holds, st.floats(0.1, 0.4), st.floats(0.5, 0.9), st.floats(0, 6), st.floats(0, 2))
def test_a_longer_or_deeper_division_never_loses_its_credit(case, start, end, gap_below, gap_above):
    (shape,) = shapes_of_case(case)
    length = shape.forward - shape.aft
    short = {"y": 0.0, "aft": shape.aft + start * length, "forward": shape.aft + end * length}
    short |= {"bottom": shape.floor + gap_below, "top": shape.top - gap_above * (gap_above > 1)}
    longer = short | {"aft": shape.aft, "forward": shape.forward}
    deeper = longer | {"bottom": shape.floor}
    by_division = []
    for division in (short, longer, deeper):
        divided = {
            "holds": [case["holds"][0] | {"divisions": [division], "trimming_dispensation": False}]
        }
        by_division.append(moments(states_of_case(divided), generator.levels(case)))
    assert (np.diff(by_division, axis=0) <= 0.002 * by_division[0]).all()
