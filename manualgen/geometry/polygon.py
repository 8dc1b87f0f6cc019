"""Plane outlines. An outline is an array of points (n, 2); its sides are an array (n, 2 ends, 2)."""

from itertools import pairwise

import numpy as np

from manualgen.numeric import Array, floats


def sides_of(outline: Array) -> Array:
    return np.stack([outline, np.roll(outline, -1, axis=0)], axis=1)


def without_overlaps(sides: Array) -> Array:
    """The same outline, with its level sides at each height joined, so that none doubles back."""
    heights = np.round(sides[:, :, 1], 9)
    level = heights[:, 0] == heights[:, 1]
    joined = []
    for height in np.unique(heights[level, 0]):
        starts, ends = np.round(sides[level & (heights[:, 0] == height), :, 0].T, 9)
        places = np.union1d(starts, ends)
        # How many sides run to the right over each interval, less how many run to the left
        count = (starts <= places[:, None]).sum(axis=1) - (ends <= places[:, None]).sum(axis=1)
        changes = np.flatnonzero(np.diff(count, prepend=0))
        for first, last in pairwise(changes):
            side = [(places[first], height), (places[last], height)]
            joined += [side if count[first] > 0 else side[::-1]] * abs(count[first])
    return np.concatenate([sides[~level], floats(joined).reshape(-1, 2, 2)])


def _cross(a: Array, b: Array) -> Array:
    return floats(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


def signed_area(outline: Array) -> float:
    """Positive if the outline runs anticlockwise."""
    return float(_cross(outline, np.roll(outline, -1, axis=0)).sum() / 2)


def self_crossing(outline: Array) -> Array | None:
    """A point at which the outline crosses itself, between its corners or at one of them; None if there is none."""
    start, run = outline, np.roll(outline, -1, axis=0) - outline
    gap, turn = start[None] - start[:, None], _cross(run[:, None], run[None])
    with np.errstate(divide="ignore", invalid="ignore"):
        own, other = _cross(gap, run[None]) / turn, _cross(gap, run[:, None]) / turn
    crossing = (
        (np.abs(turn) > 1e-12)
        & (np.abs(own - 0.5) < 0.5 - 1e-9)
        & (np.abs(other - 0.5) < 0.5 - 1e-9)
    )
    if crossing.any():
        side, crossed = np.argwhere(crossing)[0]
        return floats(start[side] + own[side, crossed] * run[side])
    # Where it crosses at a corner, some of it runs the other way round, or twice round.
    levels = np.unique(outline[:, 1])
    for level in (levels[:-1] + levels[1:]) / 2:
        places, directions = crossings(sides_of(outline), level)
        winding = -np.cumsum(directions)[:-1] * (np.sign(signed_area(outline)) or 1)
        if (wrong := (np.abs(winding - 0.5) > 1) & (np.diff(places) > 1e-9)).any():
            return floats([places[np.argmax(wrong)], level])
    return None


def crossings(sides: Array, level: float) -> tuple[Array, Array]:
    """Where the line at this height crosses the sides, from left to right, and whether each rises (1) or falls (−1)."""
    (y0, z0), (y1, z1) = sides[(sides[:, 0, 1] < level) != (sides[:, 1, 1] < level)].transpose(
        1, 2, 0
    )
    places = y0 + (level - z0) / (z1 - z0) * (y1 - y0)
    order = np.argsort(places)
    return places[order], np.sign(z1 - z0)[order]


def distance_outside(sides: Array, points: Array) -> Array:
    """How far each point (n, 2) lies outside the outline; 0 within it."""
    if not len(sides):
        return np.full(len(points), np.inf)
    run, offset = sides[:, 1] - sides[:, 0], points[:, None] - sides[:, 0]
    share = np.clip((offset * run).sum(axis=2) / np.maximum((run * run).sum(axis=1), 1e-300), 0, 1)
    distance = np.linalg.norm(offset - share[..., None] * run, axis=2).min(axis=1)
    winding = np.arctan2(_cross(offset, offset - run), (offset * (offset - run)).sum(axis=2)).sum(
        axis=1
    )
    return np.where(np.abs(winding) > np.pi, 0.0, distance)


def convex_outline(points: Array) -> Array:
    """The convex hull, anticlockwise."""
    ordered = np.unique(np.round(points, 4), axis=0).tolist()
    outline: list[list[float]] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[list[float]] = []
        for y, z in sweep:
            while len(chain) > 1:
                (y0, z0), (y1, z1) = chain[-2:]
                if (y1 - y0) * (z - z0) - (z1 - z0) * (y - y0) > 1e-9:
                    break
                chain.pop()
            chain.append([y, z])
        outline += chain[:-1]
    return floats(outline)
