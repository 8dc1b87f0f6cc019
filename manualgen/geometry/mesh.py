"""Making, cutting and inspecting meshes.

A mesh is an array of triangles, of the shape (n, 3 corners, 3).
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.numeric import Array, Mask, floats


def _triangles(first: Array, second: Array, third: Array) -> Array:
    """The mesh that has these corners, each of the shape (n, 3)."""
    return np.stack([first, second, third], axis=1)


def strip(aft: Array, forward: Array) -> Array:
    """The mesh between two lines of as many points (n, 3), joined point to point.

    Its outside is that from which they are seen to turn anticlockwise about the x axis. A twisted
    panel gets four triangles about its middle, which enclose the same volume as the ruled surface
    does; two would favour a diagonal.
    """
    # These are the four corners of each panel, in order around it.
    a = aft[:-1]
    b = aft[1:]
    c = forward[1:]
    d = forward[:-1]
    normal = np.cross(c - a, d - b)
    twist = np.abs(np.einsum("ij,ij->i", a - b + c - d, normal))
    twisted = twist > 1e-6 * np.linalg.norm(normal, axis=1)
    middle = (a + b + c + d) / 4
    flat = [_triangles(a, b, c)[~twisted], _triangles(a, c, d)[~twisted]]
    fans = [_triangles(start, end, middle)[twisted] for start, end in pairwise((a, b, c, d, a))]
    return np.concatenate([*flat, *fans])


def fan(outline: Array) -> Array:
    """The mesh that fills a flat outline (n, 3) from its first point.

    Where the outline is concave the triangles overlap, and cancel in every integral.
    """
    hub = np.broadcast_to(outline[0], outline[2:].shape)
    return _triangles(hub, outline[1:-1], outline[2:])


def loft(sections: Sequence[tuple[float, Array]]) -> Array:
    """The closed mesh through anticlockwise outlines (n, 2) of y and z, at rising x.

    Two outlines at one x make a step.
    """
    rings = [np.column_stack([np.full(len(outline), x), outline]) for x, outline in sections]
    parts = [fan(rings[0][::-1]), fan(rings[-1])]
    for aft, forward in pairwise(rings):
        if aft[0, 0] == forward[0, 0]:
            parts += [fan(aft), fan(forward[::-1])]
        else:
            parts.append(strip(_closed(aft), _closed(forward)))
    return without_slivers(np.concatenate(parts))


def _closed(ring: Array) -> Array:
    """The points (n, 3) of a ring, with the first one again at the end."""
    return np.concatenate([ring, ring[:1]])


def without_slivers(triangles: Array) -> Array:
    """The mesh without the triangles that have no area."""
    sides = triangles[:, 1:] - triangles[:, :1]
    has_area = np.cross(sides[:, 0], sides[:, 1]).any(axis=1)
    return floats(triangles[has_area])


def mirrored(triangles: Array) -> Array:
    """The mirror image of the mesh in the plane y = 0, still facing outward."""
    # Adding zero turns −0.0 into 0.0.
    return floats(triangles[:, ::-1] * (1, -1, 1) + 0.0)


def _split(triangles: Array, height: Array) -> tuple[Array, Mask, Array, Array]:
    """Where a plane crosses the triangles, from the heights (n, 3) of their corners above it.

    The tip of a crossed triangle is the corner that is alone on its side of the plane. For the m
    crossed triangles, the results are their corners with the tip first (m, 3, 3), whether the tip
    is below (m,), and the points (m, 3) where the plane cuts each of the two sides from the tip.
    """
    below = height < 0
    corners_below = below.sum(axis=1)
    crossed = np.flatnonzero((corners_below == 1) | (corners_below == 2))
    tip_below = corners_below[crossed] == 1
    tip = np.argmax(below[crossed] == tip_below[:, None], axis=1)
    tip_first = (tip[:, None] + np.arange(3)) % 3
    corners = triangles[crossed[:, None], tip_first]
    height = height[crossed[:, None], tip_first]

    def crossing_towards(corner: int) -> Array:
        fraction = height[:, 0] / (height[:, 0] - height[:, corner])
        return floats(corners[:, 0] + fraction[:, None] * (corners[:, corner] - corners[:, 0]))

    return corners, tip_below, crossing_towards(1), crossing_towards(2)


def clipped(triangles: Array, axis: int, limit: float, keep_below: bool) -> Array:
    """The part of a closed mesh on one side of the plane where the coordinate `axis` is `limit`.

    The part is closed too.
    """
    height = (triangles[:, :, axis] - limit) * (1 if keep_below else -1)
    if height.max(initial=-1.0) < 0:
        return triangles
    corners, tip_below, p, q = _split(triangles, height)
    p[:, axis] = limit
    q[:, axis] = limit
    tip, second, third = corners.transpose(1, 0, 2)

    # The cut is closed by a fan from one of its points to each of its sides, from p to q.
    hub = np.broadcast_to(p[:1], p.shape)
    parts = [
        triangles[(height < 0).all(axis=1)],
        _triangles(tip, p, q)[tip_below],
        _triangles(hub, q, p)[tip_below],
        _triangles(p, second, third)[~tip_below],
        _triangles(p, third, q)[~tip_below],
        _triangles(hub, p, q)[~tip_below],
    ]
    return without_slivers(np.concatenate(parts))


def slices(triangles: Array, xs: Sequence[float] | Array) -> list[Array]:
    """The outline of the mesh just aft of each x.

    An outline is given as sides (n, 2 ends, 2) in y and z that run anticlockwise, in no order.
    """
    x0, x1, x2 = triangles[:, :, 0].T
    low = np.minimum(np.minimum(x0, x1), x2)
    high = np.maximum(np.maximum(x0, x1), x2)
    return [sides_at(triangles[(low < x) & (high >= x)], x) for x in xs]


def sides_at(crossed: Array, x: float | Array) -> Array:
    """The side (n, 2 ends, 2) that each triangle gives to the outline just aft of an x.

    `x` may differ from triangle to triangle (n,), and must cross each.
    """
    _, tip_aft, p, q = _split(crossed, crossed[:, :, 0] - floats(x)[..., None])
    sides = np.where(tip_aft[:, None, None], np.stack([q, p], axis=1), np.stack([p, q], axis=1))
    return sides[:, :, 1:]


def signed_volume(triangles: Array) -> float:
    """The volume of a closed mesh, which is negative if the mesh is inside out."""
    local = triangles - triangles[0, 0]
    return float(np.einsum("ij,ij->", local[:, 0], np.cross(local[:, 1], local[:, 2])) / 6)


def centroid(triangles: Array) -> Array:
    """The centre (3,) of the volume of a closed mesh."""
    volumes = np.einsum("ij,ij->i", triangles[:, 0], np.cross(triangles[:, 1], triangles[:, 2]))
    return floats(volumes @ triangles.sum(axis=1) / (4 * volumes.sum()))


def shelves(triangles: Array) -> Array:
    """The heights of the level faces, in rising order. The area of a level cut jumps at these."""
    heights = triangles[:, :, 2]
    level = np.ptp(heights, axis=1) < 1e-6
    return np.unique(np.round(heights[level, 0], 6))
