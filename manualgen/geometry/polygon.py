"""Plane outlines.

An outline is an array of points (n, 2), and its sides are an array (n, 2 ends, 2).
"""

from itertools import pairwise

import numpy as np

from manualgen.geometry.surface import spread
from manualgen.numeric import Array, floats

_OFF_LEVEL = 1.41421356e-10  # m; far above the last digit, and not round


def sides_of(outline: Array) -> Array:
    """The sides from each point to the next, and from the last back to the first."""
    return np.stack([outline, np.roll(outline, -1, axis=0)], axis=1)


def without_overlaps(sides: Array) -> Array:
    """The same outline, with its level sides at each height joined, so that none doubles back."""
    heights = np.round(sides[:, :, 1], 9)
    level = heights[:, 0] == heights[:, 1]
    joined = []
    for height in np.unique(heights[level, 0]):
        at_height = level & (heights[:, 0] == height)
        starts, ends = np.round(sides[at_height, :, 0].T, 9)
        ys = np.union1d(starts, ends)
        # This is how many sides run to the right over each interval, less how many run to the left.
        rightward = (starts <= ys[:, None]).sum(axis=1) - (ends <= ys[:, None]).sum(axis=1)
        changes = np.flatnonzero(np.diff(rightward, prepend=0))
        for first, last in pairwise(changes):
            side = [(ys[first], height), (ys[last], height)]
            if rightward[first] < 0:
                side.reverse()
            joined += [side] * abs(rightward[first])
    return np.concatenate([sides[~level], floats(joined).reshape(-1, 2, 2)])


def _cross(a: Array, b: Array) -> Array:
    """The cross product (...) of plane vectors (..., 2)."""
    return floats(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


def signed_area(outline: Array) -> float:
    """The area, which is positive if the outline runs anticlockwise."""
    return float(_cross(outline, np.roll(outline, -1, axis=0)).sum() / 2)


def self_crossing(outline: Array) -> Array | None:
    """A point (2,) at which the outline crosses itself, between its corners or at one of them.

    The result is None if there is no such point.
    """
    # Every side is tried against every other, so the arrays have the shape (sides, sides).
    run = np.roll(outline, -1, axis=0) - outline
    offset = outline[None] - outline[:, None]
    determinant = _cross(run[:, None], run[None])
    with np.errstate(divide="ignore", invalid="ignore"):
        along_own = _cross(offset, run[None]) / determinant
        along_other = _cross(offset, run[:, None]) / determinant
    within_own = np.abs(along_own - 0.5) < 0.5 - 1e-9
    within_other = np.abs(along_other - 0.5) < 0.5 - 1e-9
    crossing = (np.abs(determinant) > 1e-12) & within_own & within_other
    if crossing.any():
        side, other = np.argwhere(crossing)[0]
        return floats(outline[side] + along_own[side, other] * run[side])

    # Where it crosses at a corner, some of it runs the other way round, or twice round. The
    # winding number there is then neither 0 nor 1.
    levels = np.unique(outline[:, 1])
    for level in (levels[:-1] + levels[1:]) / 2:
        ys, directions = crossings(sides_of(outline), level)
        winding = -np.cumsum(directions)[:-1] * (np.sign(signed_area(outline)) or 1)
        wrong = (np.abs(winding - 0.5) > 1) & (np.diff(ys) > 1e-9)
        if wrong.any():
            return floats([ys[np.argmax(wrong)], level])
    return None


def crossings(sides: Array, level: float) -> tuple[Array, Array]:
    """Where the line at this height crosses the sides, from left to right.

    The second array tells whether each of those sides rises (1) or falls (−1).
    """
    crossed = (sides[:, 0, 1] < level) != (sides[:, 1, 1] < level)
    (y0, z0), (y1, z1) = sides[crossed].transpose(1, 2, 0)
    ys = y0 + (level - z0) / (z1 - z0) * (y1 - y0)
    order = np.argsort(ys)
    return ys[order], np.sign(z1 - z0)[order]


def distance_outside(sides: Array, points: Array) -> Array:
    """How far each point (n, 2) lies outside the outline; 0 within it."""
    if not len(sides):
        return np.full(len(points), np.inf)
    outside = _winding(sides, points) == 0
    # These are coordinates by themselves, of the shapes (sides,) and (points outside, sides).
    run_y, run_z = (sides[:, 1] - sides[:, 0]).T
    y = points[outside, 0, None] - sides[:, 0, 0]
    z = points[outside, 1, None] - sides[:, 0, 1]
    length_squared = np.maximum(run_y**2 + run_z**2, 1e-300)
    fraction = np.clip((y * run_y + z * run_z) / length_squared, 0, 1)
    squares = (y - fraction * run_y) ** 2 + (z - fraction * run_z) ** 2
    distances = np.zeros(len(points))
    distances[outside] = np.sqrt(squares.min(axis=1))
    return distances


def _winding(sides: Array, points: Array) -> Array:
    """How many times the outline runs round each point (n, 2).

    That is how many sides rise on the point's right, less how many fall there.
    """
    # The sides of a mesh's section may meet only to the last digit. Looking from a little higher
    # keeps a point that is level with such a joint from looking through it.
    levels = points[:, 1] + _OFF_LEVEL
    # A side is tried only against the points that are level with it.
    order = np.argsort(levels)
    first, last = np.searchsorted(levels[order], np.sort(sides[:, :, 1]).T)
    side, rank = spread(last - first)
    point = order[first[side] + rank]
    (y0, z0), (y1, z1) = sides[side].transpose(1, 2, 0)
    on_the_right = y0 + (levels[point] - z0) / (z1 - z0) * (y1 - y0) > points[point, 0]
    return floats(np.bincount(point, np.sign(z1 - z0) * on_the_right, len(points)))


def convex_outline(points: Array) -> Array:
    """The convex hull of the points (n, 2), anticlockwise, by Andrew's monotone chain."""
    ordered = np.unique(np.round(points, 4), axis=0).tolist()
    outline: list[list[float]] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[list[float]] = []
        for y, z in sweep:
            while len(chain) > 1:
                (y0, z0), (y1, z1) = chain[-2:]
                turns_left = (y1 - y0) * (z - z0) - (z1 - z0) * (y - y0) > 1e-9
                if turns_left:
                    break
                chain.pop()
            chain.append([y, z])
        outline += chain[:-1]
    return floats(outline)
