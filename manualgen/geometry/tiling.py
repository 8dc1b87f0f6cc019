"""The skin over outlines whose points need not correspond.

An outline has the shape (n, 2), in y and z, and runs anticlockwise. A ring is an outline with its
x, of the shape (n, 3).
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.booleans import filled
from manualgen.numeric import Array, Indices, floats

# The least cosine between two sides that may be the ends of one panel.
_LEAST_PANEL_COSINE = 0.7
# The cost of a panel beside that of its two triangles. It is less, as it favours no diagonal.
_PANEL_COST = 0.6
# The weight of a point's distance from a side's middle, beside that from its line.
_DISTANCE_WEIGHT = 0.1


def skin(sections: Sequence[tuple[float, Array]], halves: bool) -> Array:
    """The closed mesh (n, 3 corners, 3) through outlines at rising x.

    If the outlines are `halves`, they start and end on y = 0 and are mirrored in it.
    """
    rings = [np.column_stack([np.full(len(outline), x), outline]) for x, outline in sections]
    parts = [_end_cap(rings[0])[:, ::-1], _end_cap(rings[-1])]
    for aft, forward in pairwise(rings):
        if not halves:
            aft, forward = _from_one_corner(aft, forward)
        aft_points, forward_points = _pairing(aft[:, 1:], forward[:, 1:])
        parts.append(mesh.strip(aft[aft_points], forward[forward_points]))
    triangles = np.concatenate(parts)
    has_three_points = (triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)
    triangles = triangles[has_three_points]
    if not halves:
        return floats(triangles)
    off_centre_plane = triangles[:, :, 1].any(axis=1)
    triangles = triangles[off_centre_plane]
    return np.concatenate([triangles, mesh.mirrored(triangles)])


def _end_cap(ring: Array) -> Array:
    """The triangles (n, 3 corners, 3) that fill a ring."""
    if len(ring) <= 2:
        return np.zeros((0, 3, 3))
    return floats(ring[filled(ring[None])[0]])


def _in_unit_square(line: Array) -> Array:
    """The line (n, 2), moved and stretched to fill a unit square about the origin."""
    size = np.ptp(line, axis=0)
    return floats((line - line.min(axis=0) - size / 2) / np.maximum(size, 1e-9))


def _directions(line: Array) -> Array:
    """The unit vectors (n − 1, 2) along the sides of a line (n, 2)."""
    runs = np.diff(line, axis=0)
    return floats(runs / np.maximum(np.linalg.norm(runs, axis=1), 1e-300)[:, None])


def _corner_features(ring: Array) -> Array:
    """What the corners of rings are compared by, shape (n, 6).

    That is a corner's position and, with less weight, the directions of the two sides at it.
    """
    points = _in_unit_square(ring[:, 1:])
    leaving = _directions(np.concatenate([points, points[:1]]))
    arriving = np.roll(leaving, 1, axis=0)
    return np.column_stack([points, 0.1 * leaving, 0.1 * arriving])


def _from_one_corner(aft: Array, forward: Array) -> tuple[Array, Array]:
    """Both rings as lines that start and end at the two corners which are most alike."""
    difference = np.linalg.norm(_corner_features(aft)[:, None] - _corner_features(forward), axis=2)
    i, j = divmod(int(np.argmin(difference)), len(forward))
    aft_line = np.concatenate([aft[i:], aft[: i + 1]])
    forward_line = np.concatenate([forward[j:], forward[: j + 1]])
    return aft_line, forward_line


def _pairing(aft: Array, forward: Array) -> tuple[Indices, Indices]:
    """The points of two lines (n, 2) that are joined, from first to last.

    They are paired in the way that keeps the skin flattest. That is the cheapest path through a
    grid whose node (i, j) joins point i of the aft line with point j of the forward one. A step
    along one line makes a triangle, and a step along both makes a panel.
    """
    aft_directions = _directions(aft)
    forward_directions = _directions(forward)
    if len(aft) == len(forward):
        cosines = (aft_directions * forward_directions).sum(axis=1)
        # Lines whose sides are all nearly parallel already correspond, point for point.
        if cosines.min(initial=1) > 0.99:
            return np.arange(len(aft)), np.arange(len(forward))

    may_be_panel = aft_directions @ forward_directions.T >= _LEAST_PANEL_COSINE
    aft = _in_unit_square(aft)
    forward = _in_unit_square(forward)
    aft_step = _triangle_costs(aft, forward)
    forward_step = _triangle_costs(forward, aft).T
    both_diagonals = aft_step[:, 1:] + aft_step[:, :-1] + forward_step[1:] + forward_step[:-1]
    panel_step = np.where(may_be_panel, _PANEL_COST * both_diagonals / 2, np.inf)
    return _cheapest_path(aft_step, forward_step, panel_step)


def _cheapest_path(
    aft_step: Array, forward_step: Array, panel_step: Array
) -> tuple[Indices, Indices]:
    """The i and j of the nodes on the cheapest path from the first node of a grid to the last.

    In a grid of (m, n) nodes, `aft_step` (m − 1, n) is the cost of a step in i, `forward_step`
    (m, n − 1) that of a step in j, and `panel_step` (m − 1, n − 1) that of a step in both.
    """
    rows = len(forward_step)
    along_row = np.column_stack([np.zeros(rows), np.cumsum(forward_step, axis=1)])
    least_cost = along_row.copy()
    for i in range(1, rows):
        entering = least_cost[i - 1] + aft_step[i - 1]
        entering[1:] = np.minimum(entering[1:], least_cost[i - 1, :-1] + panel_step[i - 1])
        # A running minimum finds the best node at which to enter the row, for all of it at once.
        least_cost[i] = np.minimum.accumulate(entering - along_row[i]) + along_row[i]

    # The path is traced back from the last node.
    path = [(rows - 1, least_cost.shape[1] - 1)]
    while path[-1] != (0, 0):
        i, j = path[-1]
        by_panel = least_cost[i - 1, j - 1] + panel_step[i - 1, j - 1] if i and j else np.inf
        by_aft = least_cost[i - 1, j] + aft_step[i - 1, j] if i else np.inf
        by_forward = least_cost[i, j - 1] + forward_step[i, j - 1] if j else np.inf
        _, previous = min(
            (by_panel, (i - 1, j - 1)),
            (by_aft, (i - 1, j)),
            (by_forward, (i, j - 1)),
        )
        path.append(previous)
    aft_points, forward_points = np.array(path[::-1]).T
    return aft_points, forward_points


def _triangle_costs(line: Array, points: Array) -> Array:
    """The cost of the triangle from each side of a line (m, 2) to each point (n, 2).

    The result has the shape (m − 1, n).
    """
    offset = points - (line[1:] + line[:-1])[:, None] / 2
    direction = _directions(line)[:, None]
    off_line = direction[..., 0] * offset[..., 1] - direction[..., 1] * offset[..., 0]
    lengths = np.linalg.norm(np.diff(line, axis=0), axis=1)[:, None]
    return floats(lengths * (off_line**2 + _DISTANCE_WEIGHT * (offset**2).sum(axis=2)))
