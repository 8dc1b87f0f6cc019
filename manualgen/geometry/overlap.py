"""The volume that two closed meshes share, from a grid of upright lines through both.

Crossings are counted with their signs, so a mesh may have triangles that overlap and cancel.
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Indices, floats

# Where in its cell each line stands. These are near the middle, and odd enough to miss every edge.
_IN_CELL = floats([0.5031831, 0.4958579])


@dataclass(frozen=True, eq=False)
class Overlap:
    volume: float
    box: Array  # (2, 3), the least and the greatest corner


def overlap(first: Array, second: Array, box: Array, lines: int) -> Overlap | None:
    """What two meshes (n, 3 corners, 3) share within a box (2, 3), from lines × lines lines."""
    cell = (box[1, :2] - box[0, :2]) / lines
    origin = box[0, :2] + _IN_CELL * cell
    crossings = [_crossings(triangles, origin, cell, lines) for triangles in (first, second)]
    line, z, step = (np.concatenate(parts) for parts in zip(*crossings, strict=True))
    is_first = np.arange(len(line)) < len(crossings[0][0])

    # Going up each line in turn, a sum of steps says whether we are within a mesh.
    order = np.lexsort((z, line))
    line = line[order]
    z = z[order]
    start_of_line = np.searchsorted(line, line)
    in_both = np.diff(line) == 0
    for own_step in (step * is_first, step * ~is_first):
        depth = np.append(0, np.cumsum(own_step[order]))
        in_both &= (depth[1:] - depth[start_of_line])[:-1] > 0
    shared = np.flatnonzero(in_both & (np.diff(z) > 1e-6))
    if not len(shared):
        return None

    cells = np.column_stack(np.divmod(line[shared], lines))
    low = np.append(box[0, :2] + cells.min(axis=0) * cell, z[shared].min())
    high = np.append(box[0, :2] + (cells.max(axis=0) + 1) * cell, z[shared + 1].max())
    return Overlap(float(np.diff(z)[shared].sum() * cell.prod()), floats([low, high]))


def _crossings(
    triangles: Array, origin: Array, cell: Array, lines: int
) -> tuple[Indices, Array, Array]:
    """Where the lines cross a mesh: the number of the line, the z, and 1 going in or −1 going out.

    Each has the shape (crossings,).
    """
    # In these units the lines stand at whole numbers.
    plan = (triangles[:, :, :2] - origin) / cell
    first, second, third = plan.transpose(1, 0, 2)
    low = np.maximum(np.ceil(np.minimum(np.minimum(first, second), third)), 0)
    high = np.minimum(np.floor(np.maximum(np.maximum(first, second), third)), lines - 1)
    spans = np.maximum(high - low + 1, 0).astype(np.intp)

    # Each triangle is tried against the lines within the rectangle around it.
    counts = spans[:, 0] * spans[:, 1]
    triangle = np.repeat(np.arange(len(plan)), counts)
    within = np.arange(len(triangle)) - np.repeat(np.cumsum(counts) - counts, counts)
    points = low[triangle] + np.column_stack(np.divmod(within, spans[triangle, 1]))
    spokes = plan[triangle] - points[:, None]
    after = spokes[:, [1, 2, 0]]
    before = spokes[:, [2, 0, 1]]
    weights = after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]
    is_hit = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)

    weights = weights[is_hit]
    total = weights.sum(axis=1)
    z = (weights * triangles[triangle[is_hit], :, 2]).sum(axis=1) / total
    line = (points[is_hit] @ (lines, 1)).astype(np.intp)
    return line, floats(z), floats(-np.sign(total))
