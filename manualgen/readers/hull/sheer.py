"""Tells the deck from a bulwark by the height of the ship's side along her length.

Offsets do not say what is watertight. The evidence is `depth`, which is that of the deck at the
side amidships, and the way that the side rises from there: sheer rises ever faster towards the
ends, a superstructure steps up by a deck's height, and a bulwark steps up by less.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, Indices, floats
from manualgen.schemas.ship_file import Particulars

# m. A superstructure's standard height in the Load Line Convention is 1.8 m or more.
LEAST_SUPERSTRUCTURE = 1.75
_LEAST_STEP = 0.45  # m; a lesser irregularity is taken as sheer
_STEEPEST_SHEER = 0.2  # rise over run; standard sheer ends at about 0.1
_SHORTEST_LEVEL = 0.05  # of the length; a shorter level end is the overhang of a sheered deck
_SAME_HEIGHT = 0.002  # of the depth: deck plating, and the rounding of offsets


@dataclass(frozen=True, eq=False)
class Bulwark:
    """Points of the side that may stand above the deck."""

    members: Indices  # outwards from the first
    deck: float  # the height of the deck where it was last known
    height: float  # of the side over the deck, at the first of the members


def same_height(ship: Particulars) -> float:
    """Heights that differ by no more than this, m, are one."""
    return _SAME_HEIGHT * ship.depth


def greatest_sheer(x: ArrayLike, ship: Particulars) -> Array:
    """Half as much again as the standard sheer of the Load Line Convention, m."""
    # This runs from −1 at the aft perpendicular to 1 at the forward one.
    position = 2 * floats(x) / ship.length_bp - 1
    at_perpendicular = np.where(position > 0, 0.05, 0.025) * (ship.length_bp / 3 + 10)
    return floats(1.5 * at_perpendicular * position**2)


def is_high_amidships(xs: Array, heights: Array, ship: Particulars) -> bool:
    """Whether the side stands above `depth` amidships, by more than sheer can explain.

    `xs`, which rise, and `heights` have shape (points,).
    """
    middle = ship.length_bp / 2
    excesses = []
    for outwards in _halves(xs, middle):
        if not len(outwards):
            continue
        nearest = outwards[0]
        rises_on = heights[outwards].max() > heights[nearest]
        is_near = abs(xs[nearest] - middle) <= 0.3 * ship.length_bp
        sheer = float(greatest_sheer(xs[nearest], ship)) if rises_on and is_near else 0.0
        excesses.append(heights[nearest] - ship.depth - sheer)
    return bool(min(excesses) > same_height(ship))


def bulwarks(xs: Array, heights: Array, ship: Particulars) -> Iterator[Bulwark]:
    """The bulwarks along a side whose top has these `xs` and `heights`, both (points,).

    Once the deck is lost behind a bulwark, all that is farther from amidships is in doubt.
    """
    middle = ship.length_bp / 2
    if is_high_amidships(xs, heights, ship):
        members = np.argsort(np.abs(xs - middle), kind="stable")
        yield Bulwark(members, ship.depth, float(heights[members[0]] - ship.depth))
        return
    for outwards in _halves(xs, middle):
        outwards = outwards[xs[outwards] != middle]
        distances = np.append(0.0, np.abs(xs[outwards] - middle))
        amidships = min(ship.depth, float(np.interp(middle, xs, heights)))
        line = np.append(amidships, heights[outwards])
        step = _first_low_step(distances, line, ship)
        if step:
            foot, height = step
            yield Bulwark(outwards[foot:], float(line[foot]), height)


def _halves(xs: Array, middle: float) -> tuple[Indices, Indices]:
    """The points from amidships aft, and those from amidships forward."""
    return np.flatnonzero(xs <= middle)[::-1], np.flatnonzero(xs >= middle)


def _first_low_step(distances: Array, line: Array, ship: Particulars) -> tuple[int, float] | None:
    """The point at the foot of the first step that is too low for a superstructure; its height.

    `line` is the height of the side at these `distances` from amidships; both are (points,).
    """
    slopes = np.diff(line) / np.maximum(np.diff(distances), 1e-9)
    least = min(_LEAST_STEP, 0.1 * ship.depth)
    sheer = 0.0
    foot = 0
    while foot < len(slopes):
        head = foot + 1
        is_steep = slopes[foot] > _STEEPEST_SHEER
        while is_steep and head < len(slopes) and slopes[head] > _STEEPEST_SHEER:
            head += 1
        run = distances[head] - distances[foot]
        rise = line[head] - line[foot]
        height = float(rise - sheer * run)
        levels_off = (
            distances[-1] - distances[head] >= _SHORTEST_LEVEL * ship.length_bp
            and rise - max(slopes[head], 0.0) * run > least
        )
        if height <= least or not (is_steep or levels_off):
            sheer = float(np.clip(rise / max(run, 1e-9), 0.0, _STEEPEST_SHEER))
        elif height < LEAST_SUPERSTRUCTURE and line[head] > ship.depth + same_height(ship):
            return foot, height
        foot = head
    return None
