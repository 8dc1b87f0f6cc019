"""A hold or a combination that is filled to a level (B 5), and the state of 2026.

The figures are the volume, and the moments when the voids move to port and to starboard.
"""

import numpy as np

from tests.reference.bays import moment_of_one_surface
from tests.reference.combinations import cuts_of, whole_section
from tests.reference.division_runs import effective_runs
from tests.reference.filled import filled_trimmed
from tests.reference.heaps import deck_at_end_beam, untrimmed
from tests.reference.quadrature import along
from tests.reference.strips import area_of, mirrored, split, void_of
from tests.reference.void_depths import trimmed

FACTORS = np.array([1, 1.12, 1.12])  # B 1.5, on the moments alone
NEARLY_COVERED = 0.1  # m


def partly_filled(spaces, level):
    runs = effective_runs(spaces, level)
    figures = along(lambda x: _level_section(spaces, x, level, runs), _cuts(spaces, runs))
    if len(spaces) > 1:
        # The voids under a deck that the grain has reached shift too.
        for space in spaces:
            if space.top < level + NEARLY_COVERED:
                figures[1:] += filled_trimmed(space)[1:]
    return figures * FACTORS


def has_untrimmed_ends_at(space, level):
    """Whether the level is between the higher end beam's lower edge and the top of the coaming."""
    beams = [
        deck_at_end_beam(space, hatch, x) - hatch.end_beam_depth
        for hatch in space.hatches
        for x in (hatch.aft - 1, hatch.forward + 1)
    ]
    return max(beams) <= level <= max(hatch.coaming_top for hatch in space.hatches)


def partly_filled_untrimmed(space, level):
    """A specially suitable hold that is level in its hatches, and heaped in its ends."""
    runs = effective_runs([space], level)

    def section(x):
        if space.hatches_at(x):
            return _level_section([space], x, level, runs)
        strips = untrimmed(space, x, feeding_level=level)
        return [area_of(strips) - void_of(strips), *_moments(strips)]

    return along(section, _cuts([space], runs)) * FACTORS


def _cuts(spaces, runs):
    return cuts_of(spaces) + [x for run in runs for x in (run.aft, run.forward)]


def _moments(strips):
    return np.array([moment_of_one_surface(strips), moment_of_one_surface(mirrored(strips))])


def _level_section(spaces, x, level, runs):
    strips = [strip.with_void(*strip.above(level, 0)) for strip in whole_section(spaces, x)]
    lines = [run.y for run in runs if run.aft < x < run.forward]
    moments = np.zeros(2)
    for part in split(strips, lines):
        moments += _moments(_with_least_void(part, trimmed(spaces[0], x)))
    return [area_of(strips) - void_of(strips), *moments]


def _with_least_void(strips, filled_section):
    """Make the void up to that of the filled hold, placing what it lacks as that void lies."""
    by_floor = {strip.floor: strip for strip in filled_section}
    filled = [by_floor.get(strip.floor, strip.with_void(0, 0)) for strip in strips]
    lacking = void_of(filled) - void_of(strips)
    if lacking <= 1e-12:
        return strips
    share = lacking / void_of(filled)
    return [
        strip.with_void(
            strip.void + share * full.void, strip.void_moment + share * full.void_moment
        )
        for strip, full in zip(strips, filled, strict=True)
    ]
