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
_HAIR = 1e-6  # m; puts a rising void on one side of a division


def open_lanes(deck: Stations) -> list[int]:
    """The indices of the lanes of a deck, or of a compartment of it, that are hatchways."""
    low, high = deck.bounds
    sides = deck.hatch_sides
    indices = []
    for index, lane in enumerate(deck.lanes):
        within_bounds = low < sides[2 * index + 1] - ROUNDING and sides[2 * index] + ROUNDING < high
        if lane.is_hatchway and within_bounds:
            indices.append(index)
    return indices


def open_to_each_other(is_open: Sequence[bool]) -> list[range]:
    """The runs of decks that are open to each other.

    `is_open` says of each deck whether its hatch opens into the space above it.
    """
    starts = [index for index, opened in enumerate(is_open) if index == 0 or not opened]
    return [range(start, end) for start, end in pairwise([*starts, len(is_open)])]


def combined_shift(decks: Sequence[Stations], angle: float) -> Shift:
    """The shift in decks that are open to each other, and are divided only on the centre line."""
    hatch_on_centre_line = any(
        _crosses_centre_line(deck, lane) for deck in decks[1:] for lane in open_lanes(deck)
    )
    if hatch_on_centre_line or not all(deck.division_ys for deck in decks):
        return _through_open_hatches(decks, angle)

    # The division stands beside the hatches at every deck, so each side is a combination of its
    # own.
    shifts = []
    compartments = [deck.compartments() for deck in decks]
    for side in zip(*compartments, strict=True):
        is_open = [bool(open_lanes(deck)) for deck in side]
        for run in open_to_each_other(is_open):
            shifts.append(_through_open_hatches([side[index] for index in run], angle))
    return Shift.together(shifts)


def _crosses_centre_line(deck: Stations, lane: int) -> bool:
    low, high = deck.hatch_sides[2 * lane : 2 * lane + 2]
    return bool(low < -ROUNDING and high > ROUNDING)


def _through_open_hatches(decks: Sequence[Stations], angle: float) -> Shift:
    """The shift when voids rise from deck to deck in the shares of B 2.10 to B 2.12."""
    shifts = []
    to_upper_deck = []
    # This is the void that the high side of each deck receives, shape (decks, sections, 1).
    to_high_sides = np.zeros((len(decks), len(decks[0].x), 1))
    # Voids only rise, so the lowest deck comes first.
    for index in range(len(decks) - 1, 0, -1):
        deck = decks[index]
        lanes = open_lanes(deck)
        wings = _wings(deck)
        for lane, low_wing in zip(lanes, wings, strict=False):
            shift, excess = _behind_girder(low_wing, 2 * lane, angle)
            shifts.append(shift)
            # A division that does not stand in this hatch is no help to it.
            divided = [
                bool(other.division_ys) and _crosses_centre_line(deck, lane) for other in decks
            ]
            shares = combination.shares(index, divided)
            middle = 0.0 if divided[0] else deck.port * deck.lanes[lane].hatch.y
            to_upper_deck.append(RisingVoid(middle - _HAIR, shares.low_half_of_hatchway * excess))
            to_upper_deck.append(RisingVoid(middle + _HAIR, shares.high_half_of_hatchway * excess))
            to_high_sides[: index + 1] += np.multiply.outer(shares.high_sides, excess)

        # What passes back under the girder on the high side rises through the open hatch.
        high_girder = 2 * lanes[-1] + 1
        shift, excess = _behind_girder(wings[-1], high_girder, angle, to_high_sides[index])
        shifts.append(shift)
        to_upper_deck.append(RisingVoid(deck.hatch_sides[high_girder] - 2 * ROUNDING, excess))

    upper_deck = decks[0]
    to_upper_deck.append(RisingVoid(min(_HIGH_SIDE, upper_deck.bounds[1]), to_high_sides[0]))
    return Shift.together([filled_shift(upper_deck, trimmed_voids, angle, to_upper_deck), *shifts])


def trunked_shift(decks: Sequence[Stations], angle: float) -> Shift:
    """The shift when the hatch of the lowest deck is trunked up through the others (figure B 4).

    `angle` is that of the shift in the wings. The surface in a trunk shifts as a free one does.
    """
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
        trunk = decks[0].compartment(low, high)
        shifts.append(filled_shift(trunk, trimmed_voids, FREE_SHIFT, rising))

    # The wings beside a trunk exchange no void with it or with each other.
    for deck in decks[:-1]:
        for wing in wings:
            shifts.append(filled_shift(deck.compartment(*wing.bounds), trimmed_voids, angle))
    return Shift.together(shifts)


def _wings(deck: Stations) -> list[Stations]:
    """What lies beside and between a lower deck's open hatches, from the low side to the high."""
    edges = [-WIDE]
    for lane in open_lanes(deck):
        edges.extend(deck.hatch_sides[2 * lane : 2 * lane + 2])
    edges.append(WIDE)
    undivided = replace(deck, division_ys=())
    bounds = zip(edges[::2], edges[1::2], strict=True)
    return [undivided.compartment(low, high) for low, high in bounds]


def _behind_girder(
    wing: Stations, girder: int, angle: float, received: Array | float = 0.0
) -> tuple[Shift, Array]:
    """The shift of the void that a girder keeps in a wing, and the excess that passes under it.

    `girder` is the index of a hatch side, and `received` is void that comes from elsewhere.
    That and the excess are areas of the shape (sections, 1).
    """
    slope = -tangent(angle)
    bay = Bays(wing, trimmed_voids, slope, girders=[])
    foot = wing.girder_feet[:, girder, None] - slope * wing.hatch_sides[girder]
    initial = trimmed_voids(wing).total()
    kept = np.minimum(initial.area + received, bay.area_above(0, 0, foot))
    final = FinalVoid(*bay.surfaces(bay.level_for(0, 0, kept)), slope)
    return Shift((initial,), (final,)), initial.area + received - kept
