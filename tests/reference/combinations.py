"""Filled spaces that are loaded as one (B 2.10 to B 2.12), with or without a trunk (B 4)."""

from dataclasses import replace
from math import inf

import numpy as np

from tests.reference.bays import (
    TAN_25,
    Bay,
    bays_of,
    compartments_of,
    moment_of_shift,
    shifted,
    transfer,
)
from tests.reference.filled import section_of, trimmed_section, trimmed_slope
from tests.reference.quadrature import along
from tests.reference.space import BESIDE
from tests.reference.strips import Edge, area_of, between, split, strip_at
from tests.reference.void_depths import trimmed


def cuts_of(spaces):
    return [x for space in spaces for x in space.cuts]


def whole_section(spaces, x):
    """The strips of all the spaces. A lower hatch's trunk ends at the floor of the space above."""
    strips = list(spaces[0].strips(x))
    for index in range(1, len(spaces)):
        for strip in spaces[index].strips(x):
            if strip.in_hatchway:
                floor = strip_at(spaces[index - 1].strips(x), strip.middle).floor
                z0 = min(strip.top.z0, floor.at(strip.y0))
                z1 = min(strip.top.z1, floor.at(strip.y1))
                strip = replace(strip, top=Edge(strip.y0, z0, strip.y1, z1))
            strips.append(strip)
    return strips


def open_to_one_another(spaces, x):
    """The spaces in groups, each from the top down, that open hatches join at x."""
    groups = [[spaces[0]]]
    for space in spaces[1:]:
        if space.hatches_at(x):
            groups[-1].append(space)
        else:
            groups.append([space])
    return groups


def divisions_allowed(group, space, x, trunked):
    """Those of a space's divisions at x that its place in a group allows to count."""
    if len(group) == 1:
        return space.divisions_at(x)
    if trunked:
        return []
    return [division for division in space.divisions_at(x) if division.y == 0]


def filled_combination(spaces, trunked):
    """The volume, and the moments when the voids move to port and to starboard."""

    def section(x):
        groups = open_to_one_another(spaces, x)
        moments = sum(np.array(_group_moments(group, x, trunked)) for group in groups)
        return [area_of(whole_section(spaces, x)), *moments]

    return along(section, cuts_of(spaces))


def _group_moments(group, x, trunked):
    if len(group) == 1:
        return trimmed_section(group[0], x)[1:]
    slope = max(trimmed_slope(space, x) for space in group)
    decks = []
    for space in group:
        divisions = divisions_allowed(group, space, x, trunked)
        deck = section_of(space, x, trimmed(space, x), slope, divisions)
        decks.append(deck if space is group[0] else _with_hatches_open(deck))
    shift = _shift_with_trunk if trunked else _shift
    moments = []
    for sections in (decks, [deck.mirrored() for deck in decks]):
        strips = [strip for section in sections for strip in section.strips]
        moments.append(moment_of_shift(strips, shift(sections, slope)))
    return moments


def _with_hatches_open(deck):
    """An open hatch holds no void."""
    strips = [strip.with_void(0, 0) if strip.in_hatchway else strip for strip in deck.strips]
    return replace(deck, strips=strips)


def _openings(deck):
    """The low and the high side of each hatchway in a section."""
    groups = split(deck.strips, [y for y, _ in deck.girders])
    return [(group[0].y0, group[-1].y1) for group in groups if group[0].in_hatchway]


def _wings(deck, slope):
    """The bays of a lower deck: one on the low side of each open hatch, and the high side."""
    sides = [side for opening in _openings(deck) for side in opening]
    bays = bays_of(deck.strips, sides, slope)
    wings = [bay for bay in bays if not bay.strips[0].in_hatchway]
    assert len(wings) == len(_openings(deck)) + 1, "each hatch needs deck on both sides"
    return wings


def _shift(decks, slope):
    """The bays of decks that are open to one another, after the shift."""
    through_hatch = [any(low < 0 < high for low, high in _openings(deck)) for deck in decks]
    if not any(through_hatch[1:]) and all(deck.divisions for deck in decks):
        # A division between twin hatches on every deck makes two combinations.
        low_half = [_part(deck, -inf, 0) for deck in decks]
        high_half = [_part(deck, 0, inf) for deck in decks]
        return _shift_half(low_half, slope) + _shift_half(high_half, slope)

    compartments = compartments_of(decks[0], slope)
    upper_bays = [bay for bays in compartments for bay in bays]
    wings = [_wings(deck, slope) for deck in decks[1:]]
    high_sides = [upper_bays[-1]] + [bays[-1] for bays in wings]

    def over(y):
        return next(bay for bay in upper_bays if y <= bay.y1 or bay is upper_bays[-1])

    for level in range(1, len(decks)):
        deck = decks[level]
        for (low, high), wing in zip(_openings(deck), wings[level - 1][:-1], strict=True):
            excess = wing.spill(deck.foot(low))
            divided = [bool(each.divisions) and low < 0 < high for each in decks]
            if divided[0]:
                hatchway = [over(-BESIDE), over(BESIDE)]
            else:
                hatchway = [over((low + high) / 2 - BESIDE)]
            for bay, share in _shares(level, divided, hatchway, high_sides):
                bay.void += share * excess
    for deck, bays in zip(decks[1:], wings, strict=True):
        _, high = _openings(deck)[-1]
        over(high - BESIDE).void += bays[-1].spill(deck.foot(high))
    settled = [bay for bays in compartments for bay in transfer(decks[0], bays)]
    return settled + [bay for bays in wings for bay in bays]


def _shift_half(decks, slope):
    """One side of a division, where a lower deck may have no hatch and so be shut off."""
    for level in range(1, len(decks)):
        if not _openings(decks[level]):
            return _shift_half(decks[:level], slope) + _shift_half(decks[level:], slope)
    return shifted(decks[0], slope) if len(decks) == 1 else _shift(decks, slope)


def _part(deck, y0, y1):
    return replace(deck, strips=between(deck.strips, y0, y1), divisions=[])


def _shares(level, divided, hatchway, high_sides):
    """The bays that receive the excess from a deck's low side, each with its share.

    The upper deck is level 0. `hatchway` is its hatchway: whole, or the low and the high half.
    """
    if all(divided[: level + 1]):
        return [(hatchway[0], 1.0)]  # B 2.11.1
    # No void crosses a division at its own level, but only above it (B 2.12).
    lowest = level
    while divided[lowest]:
        lowest -= 1
    sides = high_sides[: lowest + 1]
    if level == 1 or all(divided[:level]):
        # B 2.10.2 and B 2.11.2
        return [(hatchway[0], 0.5)] + [(bay, 0.5 / len(sides)) for bay in sides]
    # B 2.10.3 and B 2.11.3
    receivers = hatchway + sides
    return [(bay, 1 / len(receivers)) for bay in receivers]


def _shift_with_trunk(decks, slope):
    """The bays in way of a trunk, after the shift (figure B 4)."""
    lowest = decks[-1]
    [(low, high)] = _openings(lowest)
    low_wing, high_wing = _wings(lowest, slope)
    shaft = []
    for strip in between(decks[0].strips, low, high):
        floor = strip_at(lowest.strips, strip.middle).floor.between(strip.y0, strip.y1)
        shaft.append(replace(strip, floor=floor))
    trunk = Bay(shaft, TAN_25)
    excess = low_wing.spill(lowest.foot(low))
    trunk.void += 2 * excess / 3
    high_wing.void += excess / 3
    trunk.void += high_wing.spill(lowest.foot(high))
    bays = [low_wing, trunk, high_wing]
    for deck in decks[:-1]:
        bays += shifted(_part(deck, -inf, low), slope)
        bays += shifted(_part(deck, high, inf), slope)
    return bays
