"""The skin over outlines whose points need not correspond. An outline is (n, 2), in y and z, anticlockwise."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.booleans import filled
from manualgen.numeric import Array, Indices, floats

_ALIKE = 0.7  # the least cosine between two sides that may be the ends of one panel
_PANEL = 0.6  # the cost of a panel beside that of its two triangles, for it favours no diagonal
_REACH = 0.1  # the weight of a point's distance from a side's middle, beside that from its line


def skin(sections: Sequence[tuple[float, Array]], halves: bool) -> Array:
    """The closed mesh through outlines at rising x. `halves` start and end on y = 0, and are mirrored in it."""
    rings = [np.column_stack([np.full(len(outline), x), outline]) for x, outline in sections]
    parts = [_end(rings[0])[:, ::-1], _end(rings[-1])]
    for aft, forward in pairwise(rings):
        if not halves:
            aft, forward = _from_one_corner(aft, forward)
        i, j = _pairing(aft[:, 1:], forward[:, 1:])
        parts.append(mesh.strip(aft[i], forward[j]))
    triangles = np.concatenate(parts)
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)]
    if not halves:
        return floats(triangles)
    triangles = triangles[triangles[:, :, 1].any(axis=1)]
    return np.concatenate([triangles, mesh.mirrored(triangles)])


def _end(ring: Array) -> Array:
    return ring[filled(ring[None])[0]] if len(ring) > 2 else np.zeros((0, 3, 3))


def _in_unit_square(line: Array) -> Array:
    size = np.ptp(line, axis=0)
    return floats((line - line.min(axis=0) - size / 2) / np.maximum(size, 1e-9))


def _directions(line: Array) -> Array:
    runs = np.diff(line, axis=0)
    return floats(runs / np.maximum(np.linalg.norm(runs, axis=1), 1e-300)[:, None])


def _from_one_corner(aft: Array, forward: Array) -> tuple[Array, Array]:
    """Both rings as lines that start and end at the two corners which are most alike."""
    marks = []
    for ring in (aft, forward):
        points = _in_unit_square(ring[:, 1:])
        leaving = _directions(np.concatenate([points, points[:1]]))
        marks.append(np.column_stack([points, 0.1 * leaving, 0.1 * np.roll(leaving, 1, axis=0)]))
    i, j = divmod(
        int(np.argmin(np.linalg.norm(marks[0][:, None] - marks[1], axis=2))), len(forward)
    )
    return np.concatenate([aft[i:], aft[: i + 1]]), np.concatenate([forward[j:], forward[: j + 1]])


def _pairing(aft: Array, forward: Array) -> tuple[Indices, Indices]:
    """The points of two lines that are joined, from first to last: the way that keeps the skin flattest."""
    alike = _directions(aft) @ _directions(forward).T >= _ALIKE
    if (
        len(aft) == len(forward)
        and (_directions(aft) * _directions(forward)).sum(axis=1).min(initial=1) > 0.99
    ):
        return np.arange(len(aft)), np.arange(len(forward))
    aft, forward = _in_unit_square(aft), _in_unit_square(forward)
    down, right = _costs(aft, forward), _costs(forward, aft).T
    panel = np.where(
        alike, _PANEL * (down[:, 1:] + down[:, :-1] + right[1:] + right[:-1]) / 2, np.inf
    )
    run = np.column_stack([np.zeros(len(aft)), np.cumsum(right, axis=1)])
    best = run.copy()
    for i in range(1, len(aft)):
        entering = best[i - 1] + down[i - 1]
        entering[1:] = np.minimum(entering[1:], best[i - 1, :-1] + panel[i - 1])
        best[i] = np.minimum.accumulate(entering - run[i]) + run[i]
    path = [(len(aft) - 1, len(forward) - 1)]
    while path[-1] != (0, 0):
        i, j = path[-1]
        ways = [
            (best[i - 1, j - 1] + panel[i - 1, j - 1] if i and j else np.inf, (i - 1, j - 1)),
            (best[i - 1, j] + down[i - 1, j] if i else np.inf, (i - 1, j)),
            (best[i, j - 1] + right[i, j - 1] if j else np.inf, (i, j - 1)),
        ]
        path.append(min(ways)[1])
    first, second = np.array(path[::-1]).T
    return first, second


def _costs(line: Array, points: Array) -> Array:
    """Of the triangle from each side of the line to each point."""
    offset, along = points - (line[1:] + line[:-1])[:, None] / 2, _directions(line)[:, None]
    aside = along[..., 0] * offset[..., 1] - along[..., 1] * offset[..., 0]
    return floats(
        np.linalg.norm(np.diff(line, axis=0), axis=1)[:, None]
        * (aside**2 + _REACH * (offset**2).sum(axis=2))
    )
