"""Sums of sections along a hold (B 2.1)."""

from itertools import pairwise

import numpy as np

from tests.reference.strips import distinct

INSIDE = 1e-5  # m: a length's ends are sampled just inside it, clear of any step there
SHORTEST = 0.002  # m
TOLERANCE = 3e-5  # of each length's own sum


def along(function, cuts):
    """The integral of a function of x, which gives several figures, from cut to cut."""
    total = 0.0
    for aft, forward in pairwise(distinct(cuts)):
        if forward - aft > 4 * INSIDE:
            total += _length(function, aft, forward)
    return total


def _length(function, aft, forward):
    """Simpson's rule, halved until it settles: that also finds jumps between the cuts."""
    values = {}

    def at(x):
        if x not in values:
            values[x] = np.array(function(min(max(x, aft + INSIDE), forward - INSIDE)))
        return values[x]

    def simpson(start, end):
        return (end - start) * (at(start) + 4 * at((start + end) / 2) + at(end)) / 6

    allowed = TOLERANCE * (np.abs(simpson(aft, forward)) + 1)

    def refined(start, end):
        middle = (start + end) / 2
        halves = simpson(start, middle) + simpson(middle, end)
        if end - start < SHORTEST or np.all(np.abs(halves - simpson(start, end)) < allowed):
            return halves
        return refined(start, middle) + refined(middle, end)

    return refined(aft, forward)
