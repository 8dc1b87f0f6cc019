"""Where a hold's longitudinal divisions count when it is filled (A 10.9.3, B 2.7 to B 2.9)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

import numpy as np

from manualgen.holds.bays import Voids
from manualgen.holds.portions import HAIR, ROUNDING, Portion, lengths_between
from manualgen.holds.shift import Shift, filled_shift
from manualgen.holds.stations import Stations, stations_at
from manualgen.numeric import Array, Mask, floats
from manualgen.rules.grain import divisions as rules
from manualgen.schemas.spaces import Division

_SURVEY_STEP = 0.1  # m
_TAPERING_STEP = 0.5  # m; longer, since each section of a tapering hatch is shifted on its own
Fault = Literal["top", "bottom"]


class DivisionLengths:
    """A portion in short lengths, in each of which a division either counts or does not.

    So a division that is high and deep enough along a part of its length counts there, whatever
    is added to it elsewhere. Each length is judged by a section at either end of it.
    """

    def __init__(self, portion: Portion, changing: bool = False) -> None:
        """`changing` says that the voids change along the portion, even if its section does not."""
        cuts = [x for division in portion.hold.divisions for x in (division.aft, division.forward)]
        step = _TAPERING_STEP if portion.tapers else _SURVEY_STEP
        for prism in portion.prisms(portion.aft, portion.forward):
            count = 1
            if changing or portion.tapers or prism.change > HAIR:
                count = math.ceil((prism.forward - prism.aft) / step)
            cuts += np.linspace(prism.aft, prism.forward, count + 1).tolist()
        # These are the x of the ends of each length, shape (lengths, 2).
        self.lengths = floats(lengths_between(portion.aft, portion.forward, cuts))
        just_inside = self.lengths + floats([HAIR, -HAIR])
        self.stations = stations_at(portion, just_inside.ravel())

    def stands(self, division: Division) -> Mask:
        """Whether a division stands in each length, shape (lengths,)."""
        middles = self.lengths.mean(axis=1)
        return np.asarray((division.aft < middles) & (middles < division.forward))

    def floor(self, division: Division) -> Array:
        """The lowest floor under a division in each length, shape (lengths,).

        Where it stands on a step, the higher of the two floors counts.
        """
        floors = [self.stations.sections.floor_at(division.y + side) for side in (-1e-6, 1e-6)]
        return floats(np.max(floors, axis=0).reshape(-1, 2).min(axis=1))

    def top(self, division: Division) -> Array:
        """The highest top over a division in each length, shape (lengths,).

        Where it stands under a step, the lower of the two tops counts.
        """
        tops = [self.stations.sections.top_at(division.y + side) for side in (-1e-6, 1e-6)]
        return floats(np.min(tops, axis=0).reshape(-1, 2).max(axis=1))

    def runs(
        self, division: Division, keys: Sequence[object]
    ) -> Iterator[tuple[float, float, list[int]]]:
        """The runs of a division's lengths that have the same key.

        Each is given by the x of its ends, and the indices of its lengths.
        """
        standing = np.flatnonzero(self.stands(division)).tolist()
        for _, run in groupby(standing, keys.__getitem__):
            indices = list(run)
            aft = float(self.lengths[indices[0], 0])
            forward = float(self.lengths[indices[-1], 1])
            yield aft, forward, indices


@dataclass(frozen=True)
class Credit:
    """Whether a length of a division counts in a filled hold.

    If it does not, `fault` names the edge that should reach the z `needed`.
    """

    division: Division
    aft: float
    forward: float
    fault: Fault | None = None
    needed: float | None = None


def filled_credits(portion: Portion, voids: Voids, angle: float, changing: bool) -> list[Credit]:
    """Which lengths of the divisions count in a filled portion.

    A division must hang from the top, and reach well below the shifted grain and the girders.
    """
    divisions = [
        division
        for division in portion.hold.divisions
        if division.aft < portion.forward and portion.aft < division.forward
    ]
    if not divisions:
        return []
    survey = DivisionLengths(portion, changing)
    # These have the shape (divisions, lengths), or broadcast to it.
    hold_tops = floats([survey.top(division) for division in divisions])
    floors = floats([survey.floor(division) for division in divisions])
    tops = floats([division.top for division in divisions])[:, None]
    bottoms = floats([division.bottom for division in divisions])[:, None]
    too_low = tops < hold_tops - ROUNDING
    counts = np.array([survey.stands(division) for division in divisions]) & ~too_low

    # A division that fails lets more void reach the next, so the rest are judged again.
    feet = floors
    while True:
        # In a 'tween deck the foot stays at the floor, for a division must go from deck to deck.
        if not portion.hold.tween_deck:
            needed = _needed_feet(survey, divisions, counts, voids, angle)
            # Where no void lies against a division, the surface there is the top.
            needed = np.minimum(needed, rules.foot_in_filled_compartment(hold_tops, np.inf))
            feet = np.where(counts, np.maximum(needed, floors), feet)
        too_shallow = counts & (bottoms > feet + ROUNDING)
        if not too_shallow.any():
            break
        counts &= ~too_shallow

    credits = []
    for index, division in enumerate(divisions):
        # A length has the verdict 0 if it is too shallow, 1 if it counts, and 2 if it is too low.
        verdicts = (counts[index] + 2 * too_low[index]).tolist()
        for aft, forward, run in survey.runs(division, verdicts):
            credit = Credit(division, aft, forward)
            if too_low[index, run[0]]:
                credit = replace(credit, fault="top", needed=float(hold_tops[index, run].max()))
            elif not counts[index, run[0]]:
                credit = replace(credit, fault="bottom", needed=float(feet[index, run].min()))
            credits.append(credit)
    return credits


def _needed_feet(
    survey: DivisionLengths, divisions: Sequence[Division], counts: Mask, voids: Voids, angle: float
) -> Array:
    """The z that each division must reach in each length, if those in `counts` stop the voids.

    The mask and the result have the shape (divisions, lengths).
    """
    needed = np.full(counts.shape, np.inf)
    # All the lengths in which the same divisions count are shifted at once.
    for counting in np.unique(counts, axis=1).T:
        if not counting.any():
            continue
        indices = np.flatnonzero(counting).tolist()
        lengths = np.flatnonzero((counting == counts.T).all(axis=1))
        both_ends = (2 * lengths[:, None] + (0, 1)).ravel()
        ys = [divisions[index].y for index in indices]
        runs = survey.stations.take(both_ends).runs()
        feet = np.hstack([_feet_in_run(run, ys, voids, angle) for run in runs])
        needed[np.ix_(counting, lengths)] = feet.reshape(len(ys), -1, 2).min(axis=2)
    return needed


def _feet_in_run(run: Stations, ys: Sequence[float], voids: Voids, angle: float) -> Array:
    """The z that divisions at these y must reach, shape (divisions, sections)."""
    stations = replace(run, division_ys=tuple(sorted(ys)))
    sides = (stations, stations.mirrored())
    shifts = {side.port: filled_shift(side, voids, angle) for side in sides}
    feet = []
    for y in ys:
        surface = _lowest_surface(shifts, y)
        feet.append(rules.foot_in_filled_compartment(surface, _nearest_girder_foot(stations, y)))
    return floats(feet)


def _lowest_surface(shifts: dict[int, Shift], y: float) -> Array:
    """The lowest z of the shifted grain against either face of a division, shape (sections,).

    `shifts` has the shift to each side, under the `port` of its stations.
    """
    surfaces = []
    for port, shift in shifts.items():
        for void in shift.final:
            surfaces += [void.surface_at(port * y, face) for face in (-1, 1)]
    return floats(np.min(surfaces, axis=0))


def _nearest_girder_foot(stations: Stations, y: float) -> Array:
    """The z of the lower foot of the nearest girder to either side of y; ∞ if there is none."""
    sides = stations.hatch_sides
    to_starboard = [index for index in stations.girders if sides[index] <= y]
    to_port = [index for index in stations.girders if sides[index] >= y]
    nearest = to_starboard[-1:] + to_port[:1]
    return floats(stations.girder_feet[:, nearest].min(axis=1, initial=np.inf))
