"""The voids that grain leaves where it is not trimmed (B 1.1.3 and B 1.1.4)."""

import numpy as np

from tests.reference.strips import TINY
from tests.reference.void_depths import TAN_30, columns, trimmed, with_grain_to

# Table B 1-2: the least diameter, and the greatest spacing for it, in metres
FEEDING_HOLES = [
    (0.090, 0.60),
    (0.100, 0.75),
    (0.110, 0.90),
    (0.120, 1.07),
    (0.130, 1.25),
    (0.140, 1.45),
    (0.150, 1.67),
    (0.160, 1.90),
    (0.170, 2.00),
]


def meet_the_table(holes):
    return any(
        holes["diameter"] >= diameter - TINY and holes["spacing"] <= spacing + TINY
        for diameter, spacing in FEEDING_HOLES
    )


def deck_at_end_beam(space, hatch, x):
    """The deck at the end of the hatch nearer to x. The lower corner leaves the greater void."""
    return min(space.deck_at_corner(hatch, side, x) for side in hatch.sides)


def untrimmed(space, x, feeding_level):
    """The strips at x with their voids. Feeding holes count if under `feeding_level`."""
    strips = []
    for strip in trimmed(space, x):
        if strip.in_hatchway:
            strips.append(strip)
        else:
            heaps = [_heap(space, x, hatch, strip, feeding_level) for hatch in space.serving(x)]
            strips.append(with_grain_to(strip, np.max(heaps, axis=0)))
    return strips


def _crest(space, x, hatch, side, feeding_level):
    """The z from which the grain slopes away."""
    if hatch.beyond(x) == 0:
        return space.deck_at_side(hatch, side, x) - hatch.side_girder_depth  # B 1.1.3
    deck = deck_at_end_beam(space, hatch, x)
    crest = deck - hatch.end_beam_depth  # B 1.1.4
    holes = hatch.feeding_holes
    if holes and meet_the_table(holes):
        lower_edge = deck - holes["lower_edge_depth"]
        if feeding_level > lower_edge + holes["diameter"] + TINY:
            # Half way between the peaks and the valleys of figure B 1.
            crest = max(crest, lower_edge - TAN_30 * holes["spacing"] / 4)
    return crest


def _heap(space, x, hatch, strip, feeding_level):
    """The z of the grain from one hatch, in each column of a strip."""
    side = hatch.nearer_side(strip.middle)
    outward = 1 if side > hatch.y else -1
    crest = _crest(space, x, hatch, side, feeding_level)
    feet = []  # each (y, z) that the grain has passed under

    def surface(y):
        outboard = np.maximum(outward * (y - side), 0)
        z = crest - TAN_30 * np.hypot(hatch.beyond(x), outboard)
        for foot_y, foot_z in feet:
            z = np.minimum(z, foot_z - TAN_30 * outward * (y - foot_y))
        return z

    def on_the_way(y):
        return outward * (y - side) > -TINY and outward * (strip.middle - y) > 0

    # The corners of the top and the divisions, each as its y, its bottom and its top.
    barriers = []
    for other in space.strips(x):
        barriers.append((other.y0, other.deck.z0, np.inf))
        barriers.append((other.y1, other.deck.z1, np.inf))
    for each in space.divisions_at(x):
        bottom = each.bottom
        if not space.trimming_dispensation:
            # The wing abreast of the hatch is full, and feeds what lies behind the division.
            beam = deck_at_end_beam(space, hatch, x) - hatch.end_beam_depth
            bottom = max(bottom, beam - TAN_30 * (abs(each.y - side) + hatch.beyond(x)))
        barriers.append((each.y, bottom, each.top))
    barriers = [barrier for barrier in barriers if on_the_way(barrier[0])]
    for y, bottom, top in sorted(barriers, key=lambda barrier: outward * barrier[0]):
        if bottom < surface(y) < top:
            feet.append((y, bottom))
    return surface(columns(strip))
