"""Which of a hold's longitudinal divisions count, in which portion and at which level."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from manualgen.geometry.sections import Region
from manualgen.holds.portions import STEP, Portion, Stations, portions
from manualgen.holds.shift import shifted_levels
from manualgen.numeric import Array, Mask, floats
from manualgen.rules import divisions as rules
from manualgen.rules.editions import CODE
from manualgen.rules.shift import tangent
from manualgen.ship.shapes import HoldShape
from manualgen.ship.space_entries import Division

_ROUNDING = 0.002  # m


@dataclass(frozen=True)
class Credit:
    """Whether a division counts in one portion of a filled hold. If not, `needed` is the z that it should reach."""

    division: Division
    fault: Literal["top", "bottom"] | None = None
    needed: float | None = None


@dataclass(frozen=True)
class SlackCredit:
    """In a partly filled hold a division counts from `aft` to `forward`, while the grain's z is within two levels."""

    division: Division
    aft: float
    forward: float
    lowest: float
    highest: float

    def counts(self, levels: Array) -> Mask:
        return (self.lowest - 1e-9 <= levels) & (levels <= self.highest + 1e-9) & (self.aft < self.forward)


def floor_and_top(portion: Portion, division: Division) -> tuple[float, float] | None:
    """The lowest floor and the highest top along a division within a portion; None if it is not there."""
    aft, forward = max(portion.aft, division.aft), min(portion.forward, division.forward)
    if forward - aft < 2 * _ROUNDING:
        return None
    xs = np.append(portion.stations(STEP, span=(aft, forward)).x, [aft + _ROUNDING, forward - _ROUNDING])
    sections, sides = portion.at(xs).sections, (division.y - 1e-6, division.y + 1e-6)
    top = np.minimum(*(sections.top_at(y) for y in sides))
    if not np.isfinite(top).all():
        return -np.inf, np.inf
    return float(np.maximum(*(sections.floor_at(y) for y in sides)).min()), float(top.max())


def filled_credits(
    portion: Portion, voids: Callable[[Stations], Region], angle: float, step: float, changing: bool = False
) -> list[Credit]:
    """A division must hang from the top, and reach well below the shifted grain on both its sides (A 10.9.3)."""
    limits = {one: found for one in portion.hold.divisions if (found := floor_and_top(portion, one))}
    credits = {
        one: Credit(one, "top", top) if one.top < top - _ROUNDING else Credit(one) for one, (_, top) in limits.items()
    }
    while True:  # a division that fails lets more void reach the next
        sound = [one for one, credit in credits.items() if not credit.fault]
        lengths = portion.lengths([(one.y, one.aft, one.forward) for one in sound], step, changing)
        feet = {one: limits[one][0] for one in sound}  # in a 'tween deck it must go from deck to deck
        if not portion.hold.tween_deck:
            feet = {one: max(_needed_foot(one, lengths, voids, angle), floor) for one, floor in feet.items()}
        short = {one: Credit(one, "bottom", foot) for one, foot in feet.items() if one.bottom > foot + _ROUNDING}
        if not short:
            return list(credits.values())
        credits |= short


def _needed_foot(
    division: Division, lengths: Sequence[Stations], voids: Callable[[Stations], Region], angle: float
) -> float:
    lowest = np.inf
    for stations in (length for length in lengths if division.aft < length.x[0] < division.forward):
        half = stations.portion.hatch.breadth / 2
        for side, y in ((stations, division.y), (stations.mirrored(), -division.y)):
            for part in (part for part in side.compartments() if y in part.bounds):
                bay = int(np.searchsorted([-half, half], y, side="left" if y == part.bounds[1] else "right"))
                surface = shifted_levels(part, voids(part).area, angle)[:, bay] - tangent(angle) * y
                lowest = min(lowest, np.minimum(surface, division.top).min())
    return float(rules.foot_in_filled_compartment(lowest))


def may_count_when_slack(hold: HoldShape, division: Division) -> bool:
    """In a 'tween deck it must go from deck to deck (A 10.9.3). A.264(VIII) asks that only of a filled one."""
    if not hold.tween_deck or hold.rules.resolution != CODE:
        return True
    for portion in portions(hold):
        if found := floor_and_top(portion, division):
            floor, deck = found
            if portion.kind == "hatch":
                stations = portion.stations(STEP)
                deck = min(deck, float(np.maximum(stations.low_deck, stations.high_deck).max()))
            if division.bottom > floor + _ROUNDING or division.top < deck - _ROUNDING:
                return False
    return True


def slack_credits(hold: HoldShape) -> list[SlackCredit]:
    """By B 5.2, on each side that does not reach the floor or the top; and by B 5.3 if it stops short of a bulkhead."""
    across, credits = hold.space.triangles[:, :, 1], []
    reach = rules.reach_in_partly_filled_compartment(float(np.ptp(across)))
    for one in hold.divisions:
        floors, tops = floats([found for portion in portions(hold) if (found := floor_and_top(portion, one))]).T
        lowest = -np.inf if one.bottom <= floors.min() + _ROUNDING else one.bottom + reach
        highest = np.inf if one.top >= tops.max() - _ROUNDING else one.top - reach
        if not may_count_when_slack(hold, one):
            lowest, highest = np.inf, -np.inf
        free = floats([one.aft > hold.aft + _ROUNDING, one.forward < hold.forward - _ROUNDING])
        # A neighbour narrows the distance only if it stands beside this one wherever and whenever this one counts.
        beside = [
            o.y
            for o in hold.divisions
            if o.aft <= one.aft and o.forward >= one.forward and o.bottom <= one.bottom and o.top >= one.top
        ]
        walls = np.sort([across.min(), across.max(), *beside])
        distance = max(one.y - walls[walls < one.y].max(), walls[walls > one.y].min() - one.y)
        length = one.forward - one.aft
        lost = (length - rules.effective_length(length, distance)) * free / max(free.sum(), 1)
        credits.append(SlackCredit(one, float(one.aft + lost[0]), float(one.forward - lost[1]), lowest, highest))
    return credits
