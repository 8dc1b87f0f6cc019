"""Making, cutting and inspecting meshes. A mesh is an array of triangles, shape (n, 3 corners, 3)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.numeric import Array, Mask, floats


def strip(aft: Array, forward: Array) -> Array:
    """The surface between two lines of as many points (n, 3), point to point.

    Its outside is that from which they are seen to turn anticlockwise about the x axis. A twisted panel gets four
    triangles about its middle, which enclose the same volume as the ruled surface does; two would favour a diagonal.
    """
    a, b, c, d = aft[:-1], aft[1:], forward[1:], forward[:-1]
    normal = np.cross(c - a, d - b)
    twisted = np.abs(np.einsum("ij,ij->i", a - b + c - d, normal)) > 1e-6 * np.linalg.norm(
        normal, axis=1
    )
    middle = (a + b + c + d) / 4
    flat = [np.stack(corners, axis=1)[~twisted] for corners in ((a, b, c), (a, c, d))]
    fans = [np.stack([p, q, middle], axis=1)[twisted] for p, q in pairwise((a, b, c, d, a))]
    return np.concatenate([*flat, *fans])


def fan(outline: Array) -> Array:
    """Fills a flat outline (n, 3). Where it is hollow the triangles overlap, and cancel in every integral."""
    return np.stack(
        [np.broadcast_to(outline[0], outline[2:].shape), outline[1:-1], outline[2:]], axis=1
    )


def loft(sections: Sequence[tuple[float, Array]]) -> Array:
    """The solid through outlines (n, 2) of y and z, anticlockwise, at rising x. Two at one x make a step."""
    rings = [np.column_stack([np.full(len(outline), x), outline]) for x, outline in sections]
    parts = [fan(rings[0][::-1]), fan(rings[-1])]
    for aft, forward in pairwise(rings):
        if aft[0, 0] == forward[0, 0]:
            parts += [fan(aft), fan(forward[::-1])]
        else:
            parts.append(strip(*(np.concatenate([ring, ring[:1]]) for ring in (aft, forward))))
    return without_slivers(np.concatenate(parts))


def without_slivers(triangles: Array) -> Array:
    sides = triangles[:, 1:] - triangles[:, :1]
    return floats(triangles[np.cross(sides[:, 0], sides[:, 1]).any(axis=1)])


def mirrored(triangles: Array) -> Array:
    """In the plane y = 0."""
    return floats(triangles[:, ::-1] * (1, -1, 1) + 0.0)


def _split(triangles: Array, height: Array) -> tuple[Array, Mask, Array, Array]:
    """Of the triangles that have heights (n, 3) on both sides of zero: the corners with the lone one first, whether
    that one is below, and the two points at zero on the sides that meet in it."""
    below = height < 0
    count = below.sum(axis=1)
    crossed = np.flatnonzero((count == 1) | (count == 2))
    tip_below = count[crossed] == 1
    turn = (np.argmax(below[crossed] == tip_below[:, None], axis=1)[:, None] + np.arange(3)) % 3
    corners, height = triangles[crossed[:, None], turn], height[crossed[:, None], turn]
    p, q = (
        corners[:, 0]
        + (height[:, 0] / (height[:, 0] - height[:, i]))[:, None] * (corners[:, i] - corners[:, 0])
        for i in (1, 2)
    )
    return corners, tip_below, p, q


def clipped(triangles: Array, axis: int, limit: float, keep_below: bool) -> Array:
    """The closed part of a closed mesh on one side of the plane where the coordinate `axis` is `limit`."""
    height = (triangles[:, :, axis] - limit) * (1 if keep_below else -1)
    if height.max(initial=-1.0) < 0:
        return triangles
    corners, tip_below, p, q = _split(triangles, height)
    p[:, axis] = q[:, axis] = limit
    tip, second, third = corners.transpose(1, 0, 2)
    hub = np.broadcast_to(p[:1], p.shape)
    tips = [np.stack(new, axis=1)[tip_below] for new in ((tip, p, q), (hub, q, p))]
    bases = [
        np.stack(new, axis=1)[~tip_below]
        for new in ((p, second, third), (p, third, q), (hub, p, q))
    ]
    return without_slivers(np.concatenate([triangles[(height < 0).all(axis=1)], *tips, *bases]))


def slices(triangles: Array, xs: Sequence[float] | Array) -> list[Array]:
    """The outline just aft of each x, as sides (n, 2 ends, 2) in y and z that run anticlockwise, in no order."""
    x0, x1, x2 = triangles[:, :, 0].T
    low, high = np.minimum(np.minimum(x0, x1), x2), np.maximum(np.maximum(x0, x1), x2)
    found = []
    for x in xs:
        near = triangles[(low < x) & (high >= x)]
        _, tip_below, p, q = _split(near, near[:, :, 0] - x)
        found.append(
            np.where(tip_below[:, None, None], np.stack([q, p], axis=1), np.stack([p, q], axis=1))[
                :, :, 1:
            ]
        )
    return found


def signed_volume(triangles: Array) -> float:
    local = triangles - triangles[0, 0]
    return float(np.einsum("ij,ij->", local[:, 0], np.cross(local[:, 1], local[:, 2])) / 6)


def centroid(triangles: Array) -> Array:
    volumes = np.einsum("ij,ij->i", triangles[:, 0], np.cross(triangles[:, 1], triangles[:, 2]))
    return floats(volumes @ triangles.sum(axis=1) / (4 * volumes.sum()))


def shelves(triangles: Array) -> Array:
    """The heights of the level faces, rising: there the area of a level cut jumps."""
    heights = triangles[:, :, 2]
    return np.unique(np.round(heights[np.ptp(heights, axis=1) < 1e-6, 0], 6))
