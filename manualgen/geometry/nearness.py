"""Which points lie near which sides and triangles.

This module needs SciPy, which comes with the extra `cad`.
"""

from dataclasses import dataclass
from itertools import chain

import numpy as np
from scipy.spatial import KDTree

from manualgen.numeric import Array, Indices, Mask, floats

_FIGURES_IN_A_BATCH = 20_000


@dataclass(frozen=True, eq=False)
class Pairs:
    """Pairs of a point and a side or triangle, by their numbers. All shapes are (pairs,)."""

    point: Indices
    figure: Indices
    distance: Array

    def where(self, kept: Mask | Indices) -> "Pairs":
        return Pairs(self.point[kept], self.figure[kept], self.distance[kept])

    def nearest(self) -> "Pairs":
        """For each point, only the pair with the least distance."""
        order = np.lexsort((self.figure, self.distance, self.point))
        return self.where(order[np.diff(self.point[order], prepend=-1) != 0])


def near(points: Array, figures: Array, reach: float) -> Pairs:
    """Each of the points (n, 3) with each figure that is within `reach` of it.

    The figures are sides (m, 2, 3) or triangles (m, 3, 3).
    """
    distance_to = _distance_to_sides if figures.shape[1] == 2 else _distance_to_triangles
    tree = KDTree(points)
    found = [(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))]
    for first in range(0, len(figures), _FIGURES_IN_A_BATCH):
        batch = figures[first : first + _FIGURES_IN_A_BATCH]
        low = batch.min(axis=1) - reach
        high = batch.max(axis=1) + reach
        middles = batch.mean(axis=1)
        radii = np.linalg.norm(batch - middles[:, None], axis=2).max(axis=1) + reach
        in_balls = tree.query_ball_point(middles, radii)
        figure = np.repeat(np.arange(len(batch)), list(map(len, in_balls)))
        point = np.fromiter(chain.from_iterable(in_balls), np.intp)
        # A long, thin figure has far fewer points in its box than in its ball.
        in_box = ((points[point] >= low[figure]) & (points[point] <= high[figure])).all(axis=1)
        point = point[in_box]
        figure = figure[in_box]
        distance = distance_to(points[point], batch[figure])
        close = distance <= reach
        found.append((point[close], first + figure[close], distance[close]))
    return Pairs(*map(np.concatenate, zip(*found, strict=True)))


def is_near(points: Array, figures: Array, reach: float) -> Mask:
    """Which of the points (n, 3) are within `reach` of any of the sides or triangles."""
    if not len(points):
        return np.zeros(0, bool)
    return np.bincount(near(points, figures, reach).point, minlength=len(points)) > 0


def dot(first: Array, second: Array) -> Array:
    """The scalar products of vectors (..., 3)."""
    return floats(np.einsum("...i,...i->...", first, second))


def areas(triangles: Array) -> Array:
    """The area of each of the triangles (n, 3, 3)."""
    a, b, c = triangles.transpose(1, 0, 2)
    return floats(np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2)


def unit_vectors(vectors: Array) -> Array:
    """The directions of vectors (n, 3). One without length stays as it is."""
    return floats(vectors / np.maximum(np.linalg.norm(vectors, axis=1), 1e-300)[:, None])


def fractions_along(points: Array, sides: Array) -> Array:
    """How far along each side (n, 2, 3) it is nearest to its point (n, 3), from 0 to 1."""
    runs = sides[:, 1] - sides[:, 0]
    fractions = dot(points - sides[:, 0], runs) / np.maximum(dot(runs, runs), 1e-300)
    return floats(np.clip(fractions, 0, 1))


def _distance_to_sides(points: Array, sides: Array) -> Array:
    feet = sides[:, 0] + fractions_along(points, sides)[:, None] * (sides[:, 1] - sides[:, 0])
    return floats(np.linalg.norm(points - feet, axis=1))


def _distance_to_triangles(points: Array, triangles: Array) -> Array:
    a, b, c = triangles.transpose(1, 0, 2)
    normals = unit_vectors(np.cross(b - a, c - a))
    sides = [triangles[:, corners] for corners in ([0, 1], [1, 2], [2, 0])]
    turns = [np.cross(side[:, 1] - side[:, 0], points - side[:, 0]) for side in sides]
    is_over_face = np.all([dot(turn, normals) > 0 for turn in turns], axis=0)
    to_sides = np.min([_distance_to_sides(points, side) for side in sides], axis=0)
    return floats(np.where(is_over_face, np.abs(dot(points - a, normals)), to_sides))
