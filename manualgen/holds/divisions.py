"""Where a hold's longitudinal divisions count when it is filled (A 10.9.3, B 2.7 to B 2.9)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

import numpy as np

from manualgen.holds.bays import Voids
from manualgen.holds.portions import HAIR, ROUNDING, Portion, lengths_between
from manualgen.holds.shift import filled_shift
from manualgen.holds.stations import Stations, stations_at
from manualgen.numeric import Array, Mask, floats
from manualgen.rules.grain import divisions as rules
from manualgen.schema.spaces import Division

_SURVEY_STEP = 0.1  # m
Fault = Literal["top", "bottom"]


class DivisionLengths:
    """A portion in short lengths, in each of which a division either counts or does not.

    So a division that is high and deep enough along a part of its length counts there, whatever
    is added to it elsewhere. Each length is judged by a section at either end of it.
    """

    def __init__(self, portion: Portion, changing: bool = False) -> None:
        cuts = [x for division in portion.hold.divisions for x in (division.aft, division.forward)]
        for prism in portion.prisms(portion.aft, portion.forward):
            count = (
                math.ceil((prism.forward - prism.aft) / _SURVEY_STEP)
                if changing or prism.change > HAIR
                else 1
            )
            cuts += np.linspace(prism.aft, prism.forward, count + 1).tolist()
        self.lengths = floats(lengths_between(portion.aft, portion.forward, cuts))  # (lengths, 2)
        self.stations = stations_at(portion, (self.lengths + floats([HAIR, -HAIR])).ravel())

    def stands(self, division: Division) -> Mask:
        """In which lengths a division is."""
        middles = self.lengths.mean(axis=1)
        return np.asarray((division.aft < middles) & (middles < division.forward))

    def floor(self, division: Division) -> Array:
        """The lowest floor under its line in each length; at a step, the higher of the two."""
        floors = [self.stations.sections.floor_at(division.y + side) for side in (-1e-6, 1e-6)]
        return floats(np.max(floors, axis=0).reshape(-1, 2).min(axis=1))

    def top(self, division: Division) -> Array:
        """The highest top over its line in each length; at a step, the lower of the two."""
        tops = [self.stations.sections.top_at(division.y + side) for side in (-1e-6, 1e-6)]
        return floats(np.min(tops, axis=0).reshape(-1, 2).max(axis=1))

    def runs(
        self, division: Division, keys: Sequence[object]
    ) -> Iterator[tuple[float, float, list[int]]]:
        """The runs of a division's lengths that have the same key: the x of their ends, and their indices."""
        for _, run in groupby(np.flatnonzero(self.stands(division)).tolist(), keys.__getitem__):
            indices = list(run)
            yield float(self.lengths[indices[0], 0]), float(self.lengths[indices[-1], 1]), indices


@dataclass(frozen=True)
class Credit:
    """Whether a length of a division counts in a filled hold. If not, it should reach the z `needed`."""

    division: Division
    aft: float
    forward: float
    fault: Fault | None = None
    needed: float | None = None


def filled_credits(portion: Portion, voids: Voids, angle: float, changing: bool) -> list[Credit]:
    """A division must hang from the top, and reach well below the shifted grain and the girders."""
    divisions = [
        one
        for one in portion.hold.divisions
        if one.aft < portion.forward and portion.aft < one.forward
    ]
    if not divisions:
        return []
    survey = DivisionLengths(portion, changing)
    # These have the shape (divisions, lengths).
    tops = floats([survey.top(one) for one in divisions])
    floors = floats([survey.floor(one) for one in divisions])
    too_low = floats([one.top for one in divisions])[:, None] < tops - ROUNDING
    sound = np.array([survey.stands(one) for one in divisions]) & ~too_low
    bottoms = floats([one.bottom for one in divisions])[:, None]
    feet = floors
    while True:  # a division that fails lets more void reach the next
        if not portion.hold.tween_deck:  # where it must go from deck to deck
            needed = _needed_feet(survey, divisions, sound, voids, angle)
            # Where no void lies against a division, the surface there is the top.
            needed = np.minimum(needed, rules.foot_in_filled_compartment(tops, np.inf))
            feet = np.where(sound, np.maximum(needed, floors), feet)
        short = sound & (bottoms > feet + ROUNDING)
        if not short.any():
            break
        sound &= ~short

    credits = []
    for index, one in enumerate(divisions):
        for aft, forward, run in survey.runs(one, (sound[index] + 2 * too_low[index]).tolist()):
            credit = Credit(one, aft, forward)
            if too_low[index, run[0]]:
                credit = replace(credit, fault="top", needed=float(tops[index, run].max()))
            elif not sound[index, run[0]]:
                credit = replace(credit, fault="bottom", needed=float(feet[index, run].min()))
            credits.append(credit)
    return credits


def _needed_feet(
    survey: DivisionLengths, divisions: Sequence[Division], sound: Mask, voids: Voids, angle: float
) -> Array:
    """The z that each division must reach in each length, if those that are `sound` there count."""
    needed = np.full(sound.shape, np.inf)
    for standing in np.unique(sound, axis=1).T:
        if not standing.any():
            continue
        lengths = np.flatnonzero((standing == sound.T).all(axis=1))
        stations = survey.stations.take((2 * lengths[:, None] + (0, 1)).ravel())
        stations = replace(
            stations,
            walls=tuple(sorted(divisions[index].y for index in np.flatnonzero(standing).tolist())),
        )
        shifts = [
            (side, filled_shift(side, voids, angle)) for side in (stations, stations.mirrored())
        ]
        for index in np.flatnonzero(standing).tolist():
            y = divisions[index].y
            surfaces = [
                void.surface_at(side.port * y, face)
                for side, shift in shifts
                for void in shift.final
                for face in (-1, 1)
            ]
            feet = rules.foot_in_filled_compartment(
                np.min(surfaces, axis=0), _nearest_girder_foot(stations, y)
            )
            needed[index, lengths] = feet.reshape(-1, 2).min(axis=1)
    return needed


def _nearest_girder_foot(stations: Stations, y: float) -> Array:
    """The z of the lower foot of the nearest girder to either side of y; ∞ if there is none."""
    sides = stations.hatch_sides
    to_starboard = [index for index in stations.girders if sides[index] <= y]
    to_port = [index for index in stations.girders if sides[index] >= y]
    return floats(
        stations.girder_feet[:, to_starboard[-1:] + to_port[:1]].min(axis=1, initial=np.inf)
    )
