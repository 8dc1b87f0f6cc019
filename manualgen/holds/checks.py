"""Refuses hatches and divisions that their hold cannot have, and a false claim to be specially suitable."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.geometry.sections import Sections
from manualgen.holds import voids
from manualgen.holds.divisions import floor_and_top
from manualgen.holds.portions import STEP, Portion, portions
from manualgen.ship.shapes import HoldShape
from manualgen.ship.space_entries import Hatch
from manualgen.ship.toml_file import entry

_ROUNDING = 0.002  # m
_DECK_PLATE = 0.05  # m; how far a floor may be from the hatch under it
_TALLEST_COAMING = 4.0  # m, or half the depth of the hold if that is more
WIDEST_LEDGE = 0.05  # of the hold's breadth: the flat deck that a specially suitable hold may have beside its hatch


def check_hatches(hold: HoldShape, place: Place) -> None:
    faults, place = Faults(), place / "hatches"
    for hatch in hold.hatches:
        if hatch.aft < hold.aft - _ROUNDING or hatch.forward > hold.forward + _ROUNDING:
            problem = f"{_named(hatch)} lies outside its hold, which runs from {hold.aft:g} to {hold.forward:g} m"
            faults.add(place, problem, "Correct `aft` and `forward`; both are measured from the aft perpendicular.")
    for before, after in pairwise(hold.hatches):
        if after.aft < before.forward:
            faults.add(place, f"{_named(before)} overlaps {_named(after)}", "Correct `aft` and `forward`.")
    faults.raise_any()
    for portion in portions(hold) if hold.hatches else ():
        if portion.kind == "hatch":
            with faults.gathering():
                _check_section(portion, place)
    faults.raise_any()


def _check_section(portion: Portion, place: Place) -> None:
    hatch, half = portion.hatch, portion.hatch.breadth / 2
    stations = portion.at(
        np.concatenate([portion.stations(STEP).x, [portion.aft + _ROUNDING, portion.forward - _ROUNDING]])
    )
    bare = Sections.of(portion.hold.space.slices(stations.x))
    low, high, floor, _ = bare.extent()
    if (narrow := np.minimum(-low, high)[:, 0] < half - _ROUNDING).any():
        problem = f"{_named(hatch)} is wider than its hold at x = {stations.x[np.argmax(narrow)]:.2f} m"
        raise place.error(problem, "Correct `breadth`: it is the whole breadth of a hatch on the centre line.")
    if (deck := bare.between(-half + _ROUNDING, half - _ROUNDING).extent()[3].max()) > hatch.coaming_top + _ROUNDING:
        problem = f"the coaming of {_named(hatch)} ends at {hatch.coaming_top:g} m, below the deck at {deck:g} m"
        raise place.error(problem, "Give `coaming_top` as a height above the base line.")
    if hatch.coaming_top - deck > max(_TALLEST_COAMING, (deck - floor.min()) / 2):
        problem = f"the coaming of {_named(hatch)} stands {hatch.coaming_top - deck:g} m above the deck"
        raise place.error(problem, "Check `coaming_top`: it is a height above the base line.")
    depth = max(hatch.side_girder_depth, hatch.end_beam_depth)
    if (np.minimum(stations.low_deck, stations.high_deck) - depth <= floor).any():
        raise place.error(f"a girder of {_named(hatch)} reaches the floor", "Give its depth below the deck, in metres.")


def check_divisions(hold: HoldShape, place: Place) -> None:
    faults = Faults()
    for index, division in enumerate(hold.divisions):
        at, limits = entry(place, "divisions", index), [floor_and_top(portion, division) for portion in portions(hold)]
        beyond = division.aft < hold.aft - _ROUNDING or division.forward > hold.forward + _ROUNDING
        if beyond or not any(limits) or not np.isfinite([found for found in limits if found]).all():
            faults.add(
                at, "the division is not within its hold along all of its length", "Correct `y`, `aft` and `forward`."
            )
        if any(
            o.y == division.y and o.aft < division.forward and division.aft < o.forward for o in hold.divisions[:index]
        ):
            faults.add(at, "the division overlaps an earlier one at the same y", "Give them as one.")
    faults.raise_any()


def check_stack(members: Sequence[HoldShape], ids: Sequence[str], place: Place) -> None:
    """Refuse a combination whose spaces do not stand on one another with their hatches in line."""
    for (upper, above), (lower, below) in pairwise(zip(members, ids, strict=True)):
        if abs(upper.floor - lower.top) > _DECK_PLATE:
            problem = (
                f'the floor of "{above}", at z = {upper.floor:g} m, is not at the hatch of "{below}", {lower.top:g} m'
            )
            raise place.error(
                problem, "List the spaces from the top down; a flush hatch has the deck as `coaming_top`."
            )
        ends = [[x for hatch in member.hatches for x in (hatch.aft, hatch.forward)] for member in (upper, lower)]
        if len(ends[0]) != len(ends[1]) or not np.allclose(ends[0], ends[1], rtol=0, atol=_ROUNDING):
            problem = (
                f'the hatches of "{above}" and "{below}" do not end at the same x, and the Code has no pattern for that'
            )
            raise place.error(problem, "Give the combination its own `table` and `filled_trimmed`, or load them apart.")


def check_specially_suitable(hold: HoldShape, place: Place) -> None:
    """A 2.7: beside each hatch, on both sides, the hold is bounded by a wall or a slope of 30° or more."""
    for portion in portions(hold):
        if portion.kind == "hatch":
            stations = portion.stations(STEP)
            low, high, _, _ = stations.sections.extent()
            flat = voids.flat_breadths(voids.bays(stations)).sum(axis=2)[:, ::2]
            if (flat > WIDEST_LEDGE * (high - low) + _ROUNDING).any():
                problem = (
                    f"the hold is not specially suitable (A 2.7): beside {_named(portion.hatch)}, {flat.max():.2f} m"
                    " of its top slopes at less than 30°, so no division there limits a shift of grain"
                )
                raise (place / "specially_suitable").error(
                    problem, "Remove the claim, or correct the sections; type a slope of just 30° to the millimetre."
                )


def _named(hatch: Hatch) -> str:
    return f"the hatch from x = {hatch.aft:g} to {hatch.forward:g} m"
