"""Refuses hatches and divisions that their hold cannot have.

It also refuses a false claim that a hold is specially suitable.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.geometry.sections import Sections
from manualgen.holds import voids
from manualgen.holds.combination import floor_over
from manualgen.holds.deck import deck_at_hatch_sides
from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import ROUNDING, Portion, in_line, portions
from manualgen.holds.stations import STEP, runs_of
from manualgen.numeric import Array
from manualgen.rules.grain.shift import STEEPEST_CAMBER
from manualgen.schemas.parsing import entry
from manualgen.schemas.spaces import Hatch
from manualgen.ship.shapes import HoldShape

_DECK_PLATE = 0.05  # m; how far a floor may be from the hatch under it
_TALLEST_COAMING = 4.0  # m, or half the depth of the hold if that is more
# A specially suitable hold may have flat deck beside its hatch over this share of its breadth.
WIDEST_LEDGE = 0.05


def check_hatches(hold: HoldShape, place: Place) -> None:
    """Refuse hatches that overlap, or that do not fit their hold."""
    faults = Faults()
    place = place / "hatches"
    for hatch in hold.hatches:
        if hatch.aft < hold.aft - ROUNDING or hatch.forward > hold.forward + ROUNDING:
            problem = (
                f"{named(hatch)} lies outside its hold,"
                f" which runs from {hold.aft:g} to {hold.forward:g} m"
            )
            remedy = "Correct `aft` and `forward`; both are measured from the aft perpendicular."
            faults.add(place, problem, remedy)
    for before, after in combinations(hold.hatches, 2):
        if after.aft < before.forward - ROUNDING and in_line(before, after):
            remedy = "Correct `aft` and `forward`, or give hatches that lie side by side their `y`."
            faults.add(place, f"{named(before)} overlaps {named(after)}", remedy)
    # Sections can be cut only in way of a hatch that lies within the hold.
    faults.raise_any()
    for hatch in hold.hatches:
        with faults.gathering():
            _check_section(hold, hatch, place)
    faults.raise_any()


def _xs_in_way_of(hold: HoldShape, hatch: Hatch) -> Array:
    """The x of enough sections to see all of the hold in way of a hatch."""
    aft = max(hatch.aft, hold.aft)
    forward = min(hatch.forward, hold.forward)
    xs, _ = Portion(hold, (), aft, forward).gauss_points(aft, forward, STEP, changing=False)
    return np.concatenate([xs, [aft + ROUNDING, forward - ROUNDING]])


def _check_section(hold: HoldShape, hatch: Hatch, place: Place) -> None:
    """Refuse a hatch whose breadth or heights do not fit the sections in way of it."""
    xs = _xs_in_way_of(hold, hatch)
    bare = Sections.of(hold.space.slices(xs))
    least_y, greatest_y, floor, _ = bare.extent()
    starboard, port = hatch.sides_at(xs[:, None])
    too_narrow = ((least_y > starboard + ROUNDING) | (greatest_y < port - ROUNDING))[:, 0]
    if too_narrow.any():
        problem = f"{named(hatch)} is wider than its hold at x = {xs[np.argmax(too_narrow)]:.2f} m"
        remedy = (
            "Correct `breadth` and `y`: they are its whole breadth and its centre."
            " If it narrows, give `breadth` for its aft end, and `breadth_forward`."
        )
        raise place.error(problem, remedy)

    _, _, _, tops = bare.between(starboard + ROUNDING, port - ROUNDING).extent()
    crown = tops.max()
    decks = deck_at_hatch_sides(hold, hatch, xs, bare)
    is_flush = abs(hatch.coaming_top - decks.max()) <= _DECK_PLATE
    lowest_coaming = crown
    if is_flush or hatch.deck:
        # A flush hatch in a cambered deck may be given the height of its sides.
        lowest_coaming = max(decks.max(), crown - STEEPEST_CAMBER * hatch.greatest_breadth / 2)
    if hatch.coaming_top + ROUNDING < lowest_coaming:
        deck = max(crown, decks.max())
        problem = (
            f"the coaming of {named(hatch)} ends at {hatch.coaming_top:g} m,"
            f" below the deck at {deck:g} m"
        )
        raise place.error(problem, "Give `coaming_top` as a height above the base line.")

    coaming_height = hatch.coaming_top - crown
    if coaming_height > max(_TALLEST_COAMING, (crown - floor.min()) / 2):
        problem = f"the coaming of {named(hatch)} stands {coaming_height:g} m above the deck"
        raise place.error(problem, "Check `coaming_top`: it is a height above the base line.")

    if hatch.deck and not crown - _TALLEST_COAMING <= hatch.deck <= crown + _DECK_PLATE:
        problem = (
            f"the deck of {named(hatch)} is given at {hatch.deck:g} m,"
            f" and the shape ends at {crown:g} m"
        )
        raise place.error(problem, "Give `deck` as a height above the base line.")

    if (decks - max(hatch.side_girder_depth, hatch.end_beam_depth) <= floor).any():
        problem = f"a girder of {named(hatch)} reaches the floor"
        raise place.error(problem, "Give its depth below the deck, in metres.")


def check_divisions(hold: HoldShape, place: Place) -> None:
    """Refuse divisions that leave their hold, or that overlap."""
    if not hold.divisions:
        return
    faults = Faults()
    surveys = [DivisionLengths(portion) for portion in portions(hold)]
    for index, division in enumerate(hold.divisions):
        division_place = entry(place, "divisions", index)
        tops = np.concatenate([survey.top(division)[survey.stands(division)] for survey in surveys])
        beyond = division.aft < hold.aft - ROUNDING or division.forward > hold.forward + ROUNDING
        # A section has no finite top at a y that it does not reach.
        if beyond or not tops.size or not np.isfinite(tops).all():
            problem = "the division is not within its hold along all of its length"
            faults.add(division_place, problem, "Correct `y`, `aft` and `forward`.")
        for earlier in hold.divisions[:index]:
            overlaps = earlier.aft < division.forward and division.aft < earlier.forward
            if earlier.y == division.y and overlaps:
                problem = "the division overlaps an earlier one at the same y"
                faults.add(division_place, problem, "Give them as one.")
    faults.raise_any()


def check_stack(
    members: Sequence[HoldShape], ids: Sequence[str], trunked: bool, place: Place
) -> None:
    """Refuse a combination in which a hatch does not open into the space above."""
    for (upper, upper_id), (lower, lower_id) in pairwise(zip(members, ids, strict=True)):
        for hatch in lower.hatches:
            within = upper.aft - ROUNDING <= hatch.aft and hatch.forward <= upper.forward + ROUNDING
            floor = floor_over(hatch, upper)
            if not (within and np.isfinite(floor).all()):
                problem = f'"{upper_id}" does not cover {named(hatch)} of "{lower_id}"'
                remedy = (
                    "Correct the list,"
                    " or give the combination its own `table` and `filled_trimmed`."
                )
                raise place.error(problem, remedy)

            xs = _xs_in_way_of(lower, hatch)
            sections = Sections.of(lower.space.slices(xs))
            _, _, _, tops = sections.between(*hatch.sides_at(xs[:, None])).extent()
            # With camber or sheer, only the highest or the lowest point of the floor is at the
            # coaming's top.
            floor_too_high = floor.min() > hatch.coaming_top + _DECK_PLATE
            floor_too_low = floor.max() < tops.max() - _DECK_PLATE
            if floor_too_high or floor_too_low:
                problem = (
                    f'the floor of "{upper_id}", at z = {floor.max():g} m,'
                    f' is not at the hatch of "{lower_id}", {hatch.coaming_top:g} m'
                )
                remedy = (
                    "List the spaces from the top down;"
                    " a flush hatch has the deck as `coaming_top`."
                )
                raise place.error(problem, remedy)
    if trunked:
        _check_trunk(members, ids, place)


def _check_trunk(members: Sequence[HoldShape], ids: Sequence[str], place: Place) -> None:
    """A trunk is filled through the uppermost hatch, and fills the hatch of any deck between."""
    trunks = members[-1].hatches
    for index, (member, member_id) in enumerate(zip(members[:-1], ids, strict=False)):
        trunks_pass = all(_is_within_any(trunk, member.hatches) for trunk in trunks)
        hatches_filled = all(_is_within_any(hatch, trunks) for hatch in member.hatches)
        if not (trunks_pass and (hatches_filled or index == 0)):
            problem = f'a trunk on the hatch of "{ids[-1]}" does not fit the hatch of "{member_id}"'
            remedy = (
                "Correct the hatches, or give the combination its own `table` and `filled_trimmed`."
            )
            raise place.error(problem, remedy)


def _is_within_any(inner: Hatch, hatches: Sequence[Hatch]) -> bool:
    return any(_encloses(outer, inner) for outer in hatches)


def _encloses(outer: Hatch, inner: Hatch) -> bool:
    along = outer.aft - ROUNDING <= inner.aft and inner.forward <= outer.forward + ROUNDING
    ends = (inner.aft, inner.forward)
    clearance = (outer.breadth_at(ends) - inner.breadth_at(ends)).min() / 2
    return along and bool(abs(outer.y - inner.y) <= clearance + ROUNDING)


def check_specially_suitable(hold: HoldShape, place: Place) -> None:
    """Refuse a hold that is not specially suitable (A 2.7).

    Beside each hatch, on both sides, it must be bounded by a wall or a slope of 30° or more.
    """
    hatchways = [portion for portion in portions(hold) if portion.kind == "hatch"]
    for stations in (run for portion in hatchways for run in runs_of(portion)):
        low, high, _, _ = stations.sections.extent()
        flat = voids.flat_breadths(stations.strips).sum(axis=2) * (1 - stations.hatchways)
        if (flat > WIDEST_LEDGE * (high - low) + ROUNDING).any():
            hatch = next(lane.hatch for lane in stations.lanes if lane.is_hatchway)
            problem = (
                f"the hold is not specially suitable (A 2.7): beside {named(hatch)},"
                f" {flat.max():.2f} m of its top slopes at less than 30°,"
                " so no division there limits a shift of grain"
            )
            remedy = (
                "Remove the claim, or correct the sections;"
                " type a slope of just 30° to the millimetre."
            )
            raise (place / "specially_suitable").error(problem, remedy)


def named(hatch: Hatch) -> str:
    """A hatch as messages call it."""
    off_centre = f" at y = {hatch.y:g} m" if hatch.y else ""
    return f"the hatch from x = {hatch.aft:g} to {hatch.forward:g} m{off_centre}"
