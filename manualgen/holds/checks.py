"""Refuses hatches and divisions that their hold cannot have, and a false claim to be specially suitable."""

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
from manualgen.holds.stations import STEP, stations_of
from manualgen.numeric import Array
from manualgen.rules.grain.shift import STEEPEST_CAMBER
from manualgen.schema.parsing import entry
from manualgen.schema.spaces import Hatch
from manualgen.ship.shapes import HoldShape

_DECK_PLATE = 0.05  # m; how far a floor may be from the hatch under it
_TALLEST_COAMING = 4.0  # m, or half the depth of the hold if that is more
WIDEST_LEDGE = (
    0.05  # of its breadth: the flat deck that a specially suitable hold may have beside its hatch
)


def check_hatches(hold: HoldShape, place: Place) -> None:
    faults = Faults()
    place = place / "hatches"
    for hatch in hold.hatches:
        if hatch.aft < hold.aft - ROUNDING or hatch.forward > hold.forward + ROUNDING:
            problem = f"{named(hatch)} lies outside its hold, which runs from {hold.aft:g} to {hold.forward:g} m"
            faults.add(
                place,
                problem,
                "Correct `aft` and `forward`; both are measured from the aft perpendicular.",
            )
    for before, after in combinations(hold.hatches, 2):
        if after.aft < before.forward - ROUNDING and in_line(before, after):
            remedy = "Correct `aft` and `forward`, or give hatches that lie side by side their `y`."
            faults.add(place, f"{named(before)} overlaps {named(after)}", remedy)
    faults.raise_any()
    for hatch in hold.hatches:
        with faults.gathering():
            _check_section(hold, hatch, place)
    faults.raise_any()


def _along(hold: HoldShape, hatch: Hatch) -> Array:
    """The x of enough sections to see all of the hold in way of a hatch."""
    aft = max(hatch.aft, hold.aft)
    forward = min(hatch.forward, hold.forward)
    xs, _ = Portion(hold, (), aft, forward).gauss_points(aft, forward, STEP, changing=False)
    return np.concatenate([xs, [aft + ROUNDING, forward - ROUNDING]])


def _check_section(hold: HoldShape, hatch: Hatch, place: Place) -> None:
    xs = _along(hold, hatch)
    bare = Sections.of(hold.space.slices(xs))
    low, high, floor, _ = bare.extent()
    starboard, port = hatch.sides
    narrow = ((low > starboard + ROUNDING) | (high < port - ROUNDING))[:, 0]
    if narrow.any():
        problem = f"{named(hatch)} is wider than its hold at x = {xs[np.argmax(narrow)]:.2f} m"
        raise place.error(
            problem, "Correct `breadth` and `y`: they are its whole breadth and its centre."
        )
    crown = bare.between(starboard + ROUNDING, port - ROUNDING).extent()[3].max()
    decks = deck_at_hatch_sides(hold, hatch, xs, bare)
    # A flush hatch in a cambered deck may be given the height of its sides.
    lowest_coaming = max(decks.max(), crown - STEEPEST_CAMBER * hatch.breadth / 2)
    is_flush = abs(hatch.coaming_top - decks.max()) <= _DECK_PLATE
    if hatch.coaming_top + ROUNDING < (lowest_coaming if is_flush or hatch.deck else crown):
        deck = max(crown, decks.max())
        problem = f"the coaming of {named(hatch)} ends at {hatch.coaming_top:g} m, below the deck at {deck:g} m"
        raise place.error(problem, "Give `coaming_top` as a height above the base line.")
    if hatch.coaming_top - crown > max(_TALLEST_COAMING, (crown - floor.min()) / 2):
        problem = (
            f"the coaming of {named(hatch)} stands {hatch.coaming_top - crown:g} m above the deck"
        )
        raise place.error(problem, "Check `coaming_top`: it is a height above the base line.")
    if hatch.deck and not crown - _TALLEST_COAMING <= hatch.deck <= crown + _DECK_PLATE:
        problem = f"the deck of {named(hatch)} is given at {hatch.deck:g} m, and the shape ends at {crown:g} m"
        raise place.error(problem, "Give `deck` as a height above the base line.")
    if (decks - max(hatch.side_girder_depth, hatch.end_beam_depth) <= floor).any():
        raise place.error(
            f"a girder of {named(hatch)} reaches the floor",
            "Give its depth below the deck, in metres.",
        )


def check_divisions(hold: HoldShape, place: Place) -> None:
    faults = Faults()
    surveys = [DivisionLengths(portion) for portion in portions(hold)] if hold.divisions else []
    for index, division in enumerate(hold.divisions):
        at = entry(place, "divisions", index)
        tops = np.concatenate([survey.top(division)[survey.stands(division)] for survey in surveys])
        beyond = division.aft < hold.aft - ROUNDING or division.forward > hold.forward + ROUNDING
        if beyond or not tops.size or not np.isfinite(tops).all():
            problem = "the division is not within its hold along all of its length"
            faults.add(at, problem, "Correct `y`, `aft` and `forward`.")
        for other in hold.divisions[:index]:
            if (
                other.y == division.y
                and other.aft < division.forward
                and division.aft < other.forward
            ):
                faults.add(
                    at, "the division overlaps an earlier one at the same y", "Give them as one."
                )
    faults.raise_any()


def check_stack(
    members: Sequence[HoldShape], ids: Sequence[str], trunked: bool, place: Place
) -> None:
    """Refuse a combination in which a hatch does not open into the space above."""
    for (upper, above), (lower, below) in pairwise(zip(members, ids, strict=True)):
        for hatch in lower.hatches:
            within = upper.aft - ROUNDING <= hatch.aft and hatch.forward <= upper.forward + ROUNDING
            floor = floor_over(hatch, upper)
            if not (within and np.isfinite(floor).all()):
                remedy = "Correct the list, or give the combination its own `table` and `filled_trimmed`."
                raise place.error(f'"{above}" does not cover {named(hatch)} of "{below}"', remedy)
            xs = _along(lower, hatch)
            top = Sections.of(lower.space.slices(xs)).between(*hatch.sides).extent()[3].max()
            # With camber or sheer, only the highest or the lowest point of the floor is at the coaming's top.
            if floor.min() > hatch.coaming_top + _DECK_PLATE or floor.max() < top - _DECK_PLATE:
                problem = (
                    f'the floor of "{above}", at z = {floor.max():g} m, is not at the hatch of "{below}",'
                    f" {hatch.coaming_top:g} m"
                )
                remedy = "List the spaces from the top down; a flush hatch has the deck as `coaming_top`."
                raise place.error(problem, remedy)
    if trunked:
        _check_trunk(members, ids, place)


def _check_trunk(members: Sequence[HoldShape], ids: Sequence[str], place: Place) -> None:
    """A trunk is filled through the uppermost hatch, and fills the hatch of any deck between."""
    trunks = members[-1].hatches
    for index, (member, key) in enumerate(zip(members[:-1], ids, strict=False)):
        fed = all(any(_encloses(hatch, trunk) for hatch in member.hatches) for trunk in trunks)
        closed = all(any(_encloses(trunk, hatch) for trunk in trunks) for hatch in member.hatches)
        if not (fed and (closed or index == 0)):
            problem = f'a trunk on the hatch of "{ids[-1]}" does not fit the hatch of "{key}"'
            remedy = (
                "Correct the hatches, or give the combination its own `table` and `filled_trimmed`."
            )
            raise place.error(problem, remedy)


def _encloses(outer: Hatch, inner: Hatch) -> bool:
    along = outer.aft - ROUNDING <= inner.aft and inner.forward <= outer.forward + ROUNDING
    return along and abs(outer.y - inner.y) <= (outer.breadth - inner.breadth) / 2 + ROUNDING


def check_specially_suitable(hold: HoldShape, place: Place) -> None:
    """A 2.7: beside each hatch, on both sides, the hold is bounded by a wall or a slope of 30° or more."""
    for portion in portions(hold):
        if portion.kind != "hatch":
            continue
        stations = stations_of(portion)
        low, high, _, _ = stations.sections.extent()
        flat = voids.flat_breadths(stations.strips).sum(axis=2) * (1 - stations.hatchways)
        if (flat > WIDEST_LEDGE * (high - low) + ROUNDING).any():
            hatch = next(lane.hatch for lane in portion.lanes if lane.is_hatchway)
            problem = (
                f"the hold is not specially suitable (A 2.7): beside {named(hatch)}, {flat.max():.2f} m"
                " of its top slopes at less than 30°, so no division there limits a shift of grain"
            )
            remedy = "Remove the claim, or correct the sections; type a slope of just 30° to the millimetre."
            raise (place / "specially_suitable").error(problem, remedy)


def named(hatch: Hatch) -> str:
    """As messages call it."""
    off_centre = f" at y = {hatch.y:g} m" if hatch.y else ""
    return f"the hatch from x = {hatch.aft:g} to {hatch.forward:g} m{off_centre}"
