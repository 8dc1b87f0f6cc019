"""A filled hold on its own, trimmed (B 2) or untrimmed (B 3).

Each function gives three figures: the area or volume for the mass, the moment when the voids
move to port, and the moment when they move to starboard.
"""

from dataclasses import replace
from itertools import pairwise
from math import inf

from tests.reference.bays import TAN_15, TAN_25, Section, moment_of_shift, shifted
from tests.reference.heaps import untrimmed
from tests.reference.quadrature import along
from tests.reference.strips import TINY, area_of, distinct, void_of
from tests.reference.void_depths import trimmed

DIVISION_MARGIN = 0.6  # m, notes to figures B 2-1 and B 2-3


def trimmed_slope(space, x):
    """B 2.3, or the note to figure B 4."""
    return TAN_25 if any(hatch.trunk_wings_untrimmed for hatch in space.serving(x)) else TAN_15


def section_of(space, x, strips, slope, divisions):
    """The section at x, with those of the divisions that count in a filled hold."""
    section = Section(strips, space.girders(x), [], bool(space.hatches_at(x)))
    standing = [division for division in divisions if space.reaches_top(division, x)]
    while True:
        section = replace(section, divisions=[division.y for division in standing])
        counting = [each for each in standing if _deep_enough(space, x, section, slope, each)]
        if counting == standing:
            return section
        # Without one division, the surfaces against the others change: judge them again.
        standing = counting


def _deep_enough(space, x, section, slope, division):
    if space.reaches_floor(division, x):
        return True
    if space.tween_deck:
        return False  # A 10.9.3
    points = _surfaces_against(section, slope, division.y)
    points += _surfaces_against(section.mirrored(), slope, -division.y)
    to_starboard = [foot for foot in section.girders if foot[0] <= division.y]
    to_port = [foot for foot in section.girders if foot[0] >= division.y]
    if to_starboard:
        points.append(max(to_starboard)[1])
    if to_port:
        points.append(min(to_port)[1])
    return division.bottom <= min(points) - DIVISION_MARGIN + TINY


def _surfaces_against(section, slope, y):
    """The z of the shifted grain at each face of the division at y."""
    surfaces = []
    for bay in shifted(section, slope):
        if abs(bay.y0 - y) < 10 * TINY:
            surfaces.append(bay.surface_in(0, y))
        if abs(bay.y1 - y) < 10 * TINY:
            surfaces.append(bay.surface_in(-1, y))
    return surfaces


def _moments(space, x, strips, slope):
    section = section_of(space, x, strips, slope, space.divisions_at(x))
    both_ways = [section, section.mirrored()]
    return [moment_of_shift(each.strips, shifted(each, slope)) for each in both_ways]


def trimmed_section(space, x):
    strips = trimmed(space, x)
    # The mass is that of the whole space (B 1.3).
    return [area_of(strips), *_moments(space, x, strips, trimmed_slope(space, x))]


def _untrimmed_section(space, x, slope, feeding_level):
    strips = untrimmed(space, x, feeding_level)
    outside_hatchway = [strip for strip in strips if not strip.in_hatchway]
    # The mass is that of the grain (B 1.4).
    return [area_of(strips) - void_of(outside_hatchway), *_moments(space, x, strips, slope)]


def filled_trimmed(space):
    return along(lambda x: trimmed_section(space, x), space.cuts)


def ends_untrimmed(space):
    """A specially suitable hold (A 10.3.2 and B 3.3)."""

    def section(x):
        if space.hatches_at(x):
            return trimmed_section(space, x)
        return _untrimmed_section(space, x, TAN_25, feeding_level=inf)

    return along(section, space.cuts)


def untrimmed_by_dispensation(space):
    """A hold that is not trimmed outside its hatchways (A 10.3.1 and B 3.2)."""
    limits = distinct([space.aft, *space.hatch_ends, space.forward])
    return sum(_portion(space, aft, forward) for aft, forward in pairwise(limits))


def _portion(space, aft, forward):
    cuts = [x for x in space.cuts if aft <= x <= forward]
    no_feeding = -inf  # B 1.1.3 gives no credit for feeding holes

    def voids(x):
        return [void_of(untrimmed(space, x, no_feeding)), void_of(trimmed(space, x))]

    untrimmed_void, trimmed_void = along(voids, cuts)
    slope = TAN_15 if untrimmed_void <= trimmed_void else TAN_25  # B 3.2.1

    def section(x):
        return _untrimmed_section(space, x, max(slope, trimmed_slope(space, x)), no_feeding)

    return along(section, cuts)
