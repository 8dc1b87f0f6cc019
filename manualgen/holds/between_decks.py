"""Where voids go in way of open hatches, in spaces that are loaded as one (B 2.10 to B 2.12, B 4).

The stations of the decks are listed from the top down, and all are at the same x.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from manualgen.holds.bays import Bays
from manualgen.holds.portions import ROUNDING
from manualgen.holds.shift import FinalVoid, RisingVoid, Shift, filled_shift
from manualgen.holds.stations import WIDE, Stations
from manualgen.holds.voids import trimmed_voids
from manualgen.numeric import Array
from manualgen.rules.grain import combination
from manualgen.rules.grain.shift import FREE_SHIFT, tangent

_HIGH_SIDE = WIDE / 2  # a y in the last bay
_HAIR = 1e-6  # m


def open_lanes(deck: Stations) -> list[int]:
    """Which lanes of a deck, or of a compartment of it, are hatchways."""
    low, high = deck.bounds
    sides = deck.hatch_sides
    return [
        index
        for index, lane in enumerate(deck.lanes)
        if lane.is_hatchway
        and low < sides[2 * index + 1] - ROUNDING
        and sides[2 * index] + ROUNDING < high
    ]


def open_to_each_other(is_open: Sequence[bool]) -> list[range]:
    """Runs of decks, from whether the hatch of each is open into the space above it."""
    starts = [index for index, opened in enumerate(is_open) if index == 0 or not opened]
    return [range(start, end) for start, end in pairwise([*starts, len(is_open)])]


def combined_shift(decks: Sequence[Stations], angle: float) -> Shift:
    """Of decks whose only walls are on the centre line."""
    crosses = any(
        _crosses_centre_line(deck, lane) for deck in decks[1:] for lane in open_lanes(deck)
    )
    if crosses or not all(deck.walls for deck in decks):
        return _through_open_hatches(decks, angle)
    # The division stands beside the hatches at every deck, so each side is a combination of its own.
    shifts = []
    for side in zip(*(deck.compartments() for deck in decks), strict=True):
        for run in open_to_each_other([bool(open_lanes(deck)) for deck in side]):
            shifts.append(_through_open_hatches([side[index] for index in run], angle))
    return Shift.together(shifts)


def _crosses_centre_line(deck: Stations, lane: int) -> bool:
    return bool(
        deck.hatch_sides[2 * lane] < -ROUNDING and deck.hatch_sides[2 * lane + 1] > ROUNDING
    )


def _through_open_hatches(decks: Sequence[Stations], angle: float) -> Shift:
    shifts = []
    rising = []  # to the upper deck
    high_sides = np.zeros((len(decks), len(decks[0].x), 1))
    for index in range(len(decks) - 1, 0, -1):
        deck = decks[index]
        lanes = open_lanes(deck)
        wings = _wings(deck)
        for lane, wing in zip(lanes, wings, strict=False):
            shift, excess = _behind_girder(wing, 2 * lane, angle)
            shifts.append(shift)
            # A division that does not stand in this hatch is no help to it.
            divided = [bool(one.walls) and _crosses_centre_line(deck, lane) for one in decks]
            shares = combination.shares(index, divided)
            middle = 0.0 if divided[0] else deck.port * deck.lanes[lane].hatch.y
            rising.append(RisingVoid(middle - _HAIR, shares.low_half_of_hatchway * excess))
            rising.append(RisingVoid(middle + _HAIR, shares.high_half_of_hatchway * excess))
            high_sides[: index + 1] += np.multiply.outer(shares.high_sides, excess)
        # What passes back under the girder on the high side rises through the open hatch.
        shift, excess = _behind_girder(wings[-1], 2 * lanes[-1] + 1, angle, high_sides[index])
        shifts.append(shift)
        rising.append(RisingVoid(deck.hatch_sides[2 * lanes[-1] + 1] - 2 * ROUNDING, excess))
    rising.append(RisingVoid(min(_HIGH_SIDE, decks[0].bounds[1]), high_sides[0]))
    return Shift.together([filled_shift(decks[0], trimmed_voids, angle, rising), *shifts])


def trunked_shift(decks: Sequence[Stations], angle: float) -> Shift:
    """Figure B 4: the hatch of the lowest deck is trunked up through the others. `angle` is the wings'."""
    lowest = decks[-1]
    lanes = open_lanes(lowest)
    wings = _wings(lowest)
    shifts = []
    into_trunks = []
    to_high_side = np.zeros((len(lowest.x), 1))
    for lane, wing in zip(lanes, wings, strict=False):
        shift, excess = _behind_girder(wing, 2 * lane, angle)
        shifts.append(shift)
        into_trunks.append(combination.SHARE_OF_TRUNK * excess)
        to_high_side += (1 - combination.SHARE_OF_TRUNK) * excess
    shift, excess = _behind_girder(wings[-1], 2 * lanes[-1] + 1, angle, to_high_side)
    shifts.append(shift)
    into_trunks[-1] += excess

    for lane, area in zip(lanes, into_trunks, strict=True):
        low, high = lowest.hatch_sides[2 * lane : 2 * lane + 2]
        rising = [RisingVoid((low + high) / 2, area)]
        shifts.append(
            filled_shift(decks[0].compartment(low, high), trimmed_voids, FREE_SHIFT, rising)
        )
    for deck in decks[:-1]:
        shifts += [
            filled_shift(deck.compartment(*wing.bounds), trimmed_voids, angle) for wing in wings
        ]
    return Shift.together(shifts)


def _wings(deck: Stations) -> list[Stations]:
    """What lies beside and between the open hatches of a lower deck, from the low side to the high."""
    sides = [deck.hatch_sides[2 * lane + side] for lane in open_lanes(deck) for side in (0, 1)]
    edges = [-WIDE, *sides, WIDE]
    undivided = replace(deck, walls=())
    return [
        undivided.compartment(low, high) for low, high in zip(edges[::2], edges[1::2], strict=True)
    ]


def _behind_girder(
    wing: Stations, girder: int, angle: float, received: Array | float = 0.0
) -> tuple[Shift, Array]:
    """The shift of the void that a girder keeps in a wing, and the excess that passes under it."""
    slope = -tangent(angle)
    bay = Bays(wing, trimmed_voids, slope, girders=[])
    foot = wing.girder_feet[:, girder, None] - slope * wing.hatch_sides[girder]
    initial = trimmed_voids(wing).total()
    kept = np.minimum(initial.area + received, bay.area_above(0, 0, foot))
    final = FinalVoid(*bay.surfaces(bay.level_for(0, 0, kept)), slope)
    return Shift((initial,), (final,)), initial.area + received - kept
