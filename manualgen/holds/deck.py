"""Finds the deck at the side of a hatch, from which the girders' depths are measured.

A hold's shape may stop at the deck, or include the hatch trunk up to the top of the coaming. With
the trunk, the deck has to be told from what lies beside the hatch and beyond its ends.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import LEAST_RAISED_DECK, holds_a_void
from manualgen.schemas.spaces import Hatch
from manualgen.ship.shapes import HoldShape

# The top is read this far from the edge of a hatch, m. So a hatch need not be typed any closer to
# the trunk or tank side that bounds it.
LOOK = 0.02
_LEAST_TRUNK = 0.1  # m; a top that stands this much above the deck around it is a trunk
_SAME_DEPTH = 0.05  # m; two depths this close are taken as those of one member
_HAIR = 1e-4  # m; the run over which the slope of a top is measured
_INBOARD = -1
_OUTBOARD = 1


@dataclass(frozen=True)
class _Reading:
    """Which top of the shape is the deck at one side of a hatch.

    With "strake", the top outboard is that of a tank or a box girder, `strake` below the deck. The
    deck then also lies between the heights `lowest` and `highest` that it has at the hatch's ends.
    """

    top: Literal["inboard", "outboard", "strake"]
    in_doubt: bool = False
    strake: float = 0.0
    lowest: float = -np.inf
    highest: float = np.inf


def deck_at_hatch_sides(hold: HoldShape, hatch: Hatch, xs: Array, bare: Sections) -> Array:
    """The z of the deck at the line of the starboard and the port side, shape (sections, 2).

    `bare` are the sections at `xs` as the shape gives them.
    """
    within = (hatch.aft <= xs) & (xs <= hatch.forward)
    decks = []
    for side in (-1, 1):
        deck = _top_beside(bare, xs, hatch, side, _INBOARD)
        if within.any():
            deck = np.where(within, _in_way_of_hatch(hold, hatch, side, xs, bare, deck), deck)
        # Where a section does not reach the line of the hatch side, its highest point serves.
        _, _, _, highest = bare.extent()
        decks.append(np.where(np.isnan(deck), highest[:, 0], deck))
    return np.column_stack(decks)


def deck_at_corners(hold: HoldShape, hatch: Hatch, inside: float, beyond: float) -> Array:
    """The z of the deck at the starboard and the port corner of one end of a hatch, shape (2,).

    `inside` is an x just inside the hatch, and `beyond` one a little beyond its end.
    """
    xs = floats([inside, beyond])
    near, far = deck_at_hatch_sides(hold, hatch, xs, Sections.of(hold.space.slices(xs)))
    # A trunk may run on past the hatch, and then the deck is the lower top beyond it.
    return floats(np.where(far < near - _LEAST_TRUNK, far, near))


def is_deck_in_doubt(hold: HoldShape, hatch: Hatch) -> bool:
    """Whether the flat top beside a hatch might be the underside of a box girder, not the deck."""
    return hatch.deck is None and any(_reading(hold, hatch, side).in_doubt for side in (-1, 1))


def _in_way_of_hatch(
    hold: HoldShape, hatch: Hatch, side: int, xs: Array, bare: Sections, inboard: Array
) -> Array:
    """The z of the deck at the starboard (−1) or the port side (1) of a hatch, shape (sections,).

    `inboard` is the top just inboard of that side.
    """
    if hatch.deck is not None:
        return np.full(len(inboard), hatch.deck)
    reading = _reading(hold, hatch, side)
    if reading.top == "inboard":
        return inboard
    outboard = _top_beside(bare, xs, hatch, side, _OUTBOARD)
    if reading.top == "outboard":
        return np.fmin(outboard, inboard)
    deck = np.fmax(outboard + reading.strake, reading.lowest)
    return np.fmin(np.minimum(deck, reading.highest), inboard)


@lru_cache(maxsize=256)
def _reading(hold: HoldShape, hatch: Hatch, side: int) -> _Reading:
    """Decide which top is the deck at the starboard (−1) or the port side (1) of a hatch."""
    if hold.whole:
        # A movable bulkhead may have cut off the ends that show the deck.
        uncut = next(
            other
            for other in hold.whole.hatches
            if other.y == hatch.y and other.aft <= hatch.aft < other.forward
        )
        return _reading(hold.whole, uncut, side)

    # The arrays below have one value for the aft end of the hatch, and one for the forward end.
    xs = floats([hatch.aft + LOOK, hatch.forward - LOOK])
    inside = Sections.of(hold.space.slices(xs))
    inboard = _top_beside(inside, xs, hatch, side, _INBOARD)
    outboard = _top_beside(inside, xs, hatch, side, _OUTBOARD)
    reaches_coaming = bool((inboard > hatch.coaming_top - _LEAST_TRUNK).all())
    aft_end = _top_beyond(hold, hatch, side, -1, inboard[0], reaches_coaming)
    forward_end = _top_beyond(hold, hatch, side, 1, inboard[1], reaches_coaming)
    ends = floats([aft_end, forward_end])
    has_end = ~np.isnan(ends)
    steps_down = ends < inboard - _LEAST_TRUNK
    includes_trunk = reaches_coaming or (has_end.any() and steps_down[has_end].all())
    if not includes_trunk:
        return _Reading("inboard")
    if reaches_coaming and steps_down.any() and (outboard > inboard - _LEAST_TRUNK).all():
        # The trunk is wider than the hatch, so only its ends show the deck.
        lowest = float(np.nanmin(ends))
        return _Reading("strake", in_doubt=True, lowest=lowest, highest=lowest)

    # This is how far the top beyond each end of the hatch lies above the top beside the hatch.
    strakes = np.where(has_end, ends, inboard) - outboard
    strake = float(np.fmin.reduce(strakes[has_end] if has_end.any() else strakes))
    if _is_flat_beside(inside, xs, hatch, side):
        # The comparison is negated so that it also holds for NaN.
        if not strake > _LEAST_TRUNK:
            return _Reading("outboard")
        # A flat top at just the side girder's depth is the underside of a box girder.
        if abs(strake - hatch.side_girder_depth) > _SAME_DEPTH:
            return _Reading("outboard", in_doubt=bool(has_end.any()))
    if steps_down.any():
        decks = ends[has_end]
        return _Reading("strake", strake=strake, lowest=np.nanmin(decks), highest=np.nanmax(decks))
    if not has_end.any() and strake > hatch.side_girder_depth + _SAME_DEPTH:
        # All is hatch, and the girder would not reach the tank beside it if the top were the deck.
        return _Reading("strake", in_doubt=True, strake=hatch.side_girder_depth)
    return _Reading("inboard")


def _top_beyond(
    hold: HoldShape, hatch: Hatch, side: int, outward: int, top: float, is_trunk: bool
) -> float:
    """The top in line with a hatch, aft (−1) or forward (1) of it; NaN where the hold ends there.

    `top` is the top just inside the hatch. If that is a trunk's, the trunk may run on a little past
    the hatch, and then the result is the top beyond the trunk.
    """
    distances = [LOOK, 0.1, 0.3]
    if is_trunk:
        distances += [1.0, 2.0, 3.0]
    hatch_end = hatch.aft if outward < 0 else hatch.forward
    xs = hatch_end + outward * floats(distances)
    xs = xs[(hold.aft < xs) & (xs < hold.forward)]
    if not len(xs):
        return np.nan
    tops = _top_beside(Sections.of(hold.space.slices(xs)), xs, hatch, side, _INBOARD)
    # If no top is lower, argmax gives the nearest.
    return float(tops[np.argmax(tops < top - LEAST_RAISED_DECK)])


def _is_flat_beside(sections: Sections, xs: Array, hatch: Hatch, side: int) -> bool:
    near, far = _tops(sections, xs, hatch, side, _OUTBOARD)
    return bool(np.isfinite(far).all() and holds_a_void((near - far) / _HAIR).all())


def _top_beside(sections: Sections, xs: Array, hatch: Hatch, side: int, outward: int) -> Array:
    """The top just inboard or outboard of a hatch side, carried on to that line.

    The shape is (sections,), with NaN where there is no top.
    """
    near, far = _tops(sections, xs, hatch, side, outward)
    return floats(near + np.clip((near - far) / _HAIR, -1, 1) * LOOK)


def _tops(sections: Sections, xs: Array, hatch: Hatch, side: int, outward: int) -> Array:
    """The top at two points that are close together, shape (2, sections)."""
    half_breadths = hatch.breadth_at(xs)[:, None] / 2
    offsets = [half_breadths + outward * distance for distance in (LOOK, LOOK + _HAIR)]
    tops = floats([sections.top_at(hatch.y + side * offset)[:, 0] for offset in offsets])
    return np.where(np.isfinite(tops).all(axis=0), tops, np.nan)
