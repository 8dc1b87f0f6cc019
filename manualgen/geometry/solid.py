"""A closed triangle mesh that many planes can cut at once, exactly.

The part below a plane is a sum of signed tetrahedra from one origin: those of the triangles that lie below, which are
known beforehand, the tips of the few that the plane crosses, and the cone over the cut. Triangles are kept in small
clusters with bounding boxes, so a plane looks at the corners of only those near it.
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Indices, floats

_CLUSTER = 16  # triangles
_WORK = 30_000  # planes are taken in batches that look at about this many triangles, to stay in the cache

# Once it has seen a block this large freed, glibc keeps the batches' memory and stops mapping it anew for each.
np.empty(2_000_000)


@dataclass(frozen=True, eq=False)
class Cuts:
    """What lies below each plane. The cut's own figures are along the plane's two axes; all shapes are (planes,)."""

    volume: Array
    moment: Array  # (planes, 3), about the origin
    area: Array
    along: Array  # the centroid of the cut, on the first axis
    across: Array
    inertia_along: Array  # ∫ along² dA about the centroid
    inertia_across: Array
    product: Array

    @property
    def centroid(self) -> Array:
        return floats(self.moment / np.maximum(self.volume, 1e-300)[:, None])


class Solid:
    """`triangles` has the shape (n, 3 corners, 3), each turning anticlockwise seen from outside."""

    def __init__(self, triangles: Array) -> None:
        self.triangles = triangles
        self.low, self.high = (
            floats([end(triangles[:, :, axis]) for axis in range(3)]) for end in (np.min, np.max)
        )
        self._origin = (self.low + self.high) / 2
        local = triangles[_neighbours_together(triangles)] - self._origin
        local = np.concatenate(
            [local, np.broadcast_to(local[-1, 0], (-len(local) % _CLUSTER, 3, 3))]
        )
        volumes = np.einsum("ij,ij->i", local[:, 0], np.cross(local[:, 1], local[:, 2])) / 6
        tetrahedra = np.column_stack(
            [volumes, volumes[:, None] * (local[:, 0] + local[:, 1] + local[:, 2]) / 4]
        )
        self._corners = (
            local.reshape(-1, _CLUSTER, 3, 3).transpose(3, 2, 0, 1).copy()
        )  # axis, corner, cluster, member
        low, high = self._corners.min(axis=1).min(axis=2), self._corners.max(axis=1).max(axis=2)
        self._middles, self._reaches = (low + high) / 2, (high - low) / 2
        self._tetrahedra = tetrahedra.reshape(-1, _CLUSTER, 4)
        self._cluster_sums = self._tetrahedra.sum(axis=1)
        self._batch = max(1, int(_WORK / min(len(local), 16 * np.sqrt(len(local)))))
        self.volume = float(volumes.sum())

    def level_cuts(self, heights: Array) -> Cuts:
        """By horizontal planes, with x and y as the axes."""
        return self.cut(np.broadcast_to(np.eye(3), (len(heights), 3, 3)), heights)

    def cut(self, frames: Array, offsets: Array) -> Cuts:
        """`frames` (planes, 3, 3) are right-handed: two axes in the plane n·p = offset, then its normal n.

        What lies exactly in a plane counts as above it, so each figure is its limit from below.
        """
        shift = frames @ self._origin
        local = offsets - shift[:, 2]
        batches = (
            slice(start, start + self._batch) for start in range(0, len(offsets), self._batch)
        )
        sums = np.concatenate([self._sums(frames[part], local[part]) for part in batches])
        area, first, second = sums[:, 4], sums[:, 5:7], sums[:, 7:]
        cone = area * local / 3
        centre = first / np.where(area > 1e-12, area, np.inf)[:, None]
        volume = sums[:, 0] + cone
        moment = sums[:, 1:4] + 0.75 * cone[:, None] * np.einsum(
            "pi,pij->pj", np.column_stack([centre, local]), frames
        )
        return Cuts(
            volume=volume,
            moment=moment + volume[:, None] * self._origin,
            area=area,
            along=centre[:, 0] + shift[:, 0],
            across=centre[:, 1] + shift[:, 1],
            inertia_along=second[:, 0] - area * centre[:, 0] ** 2,
            inertia_across=second[:, 1] - area * centre[:, 1] ** 2,
            product=second[:, 2] - area * centre[:, 0] * centre[:, 1],
        )

    def _sums(self, frames: Array, offsets: Array) -> Array:
        """Per plane: volume and three moments without the cone, then the cut's area and its five moments."""
        normals, count = frames[:, 2], len(offsets)
        middle = normals @ self._middles - offsets[:, None]
        reach = np.abs(normals) @ self._reaches + 1e-9
        sums = np.zeros((count, 10))
        sums[:, :4] = (middle < -reach) @ self._cluster_sums
        plane, cluster = np.nonzero(np.abs(middle) <= reach)

        # Written out, not as a matrix product, so that a corner gets the very same height in each of its triangles
        corners, n = (
            self._corners.take(cluster, axis=2),
            np.repeat(normals[plane].T, _CLUSTER, axis=1),
        )
        corners = corners.reshape(3, 3, -1)
        height = corners[0] * n[0]
        height += corners[1] * n[1]
        height += corners[2] * n[2]
        height -= np.repeat(offsets[plane], _CLUSTER)
        below = (height < 0).view(np.uint8)
        pattern = below[0] + 2 * below[1] + 4 * below[2]
        tetrahedra = self._tetrahedra.take(cluster, axis=0)
        mostly = _MOSTLY_BELOW.take(pattern).reshape(-1, 1, _CLUSTER)
        _add_by_plane(sums[:, :4], plane, (mostly @ tetrahedra)[:, 0].T)

        # The tip of a crossed triangle is added if it is below the plane, and taken off the whole if it is above.
        crossed = np.flatnonzero((pattern != 0) & (pattern != 7))
        pattern, plane = pattern[crossed], plane[crossed // _CLUSTER]
        picks = _TIP_FIRST.take(pattern, axis=1) * height.shape[1] + crossed
        tip_height, *others = height.take(picks)
        tip, second, third = corners.reshape(3, -1).take(picks, axis=1).transpose(1, 0, 2)
        shares = [tip_height / (tip_height - other) for other in others]
        p, q = tip + shares[0] * (second - tip), tip + shares[1] * (third - tip)
        sign = _TIP_SIGN.take(pattern)
        terms = np.empty((10, len(crossed)))
        terms[0] = sign * shares[0] * shares[1] * tetrahedra.take(4 * crossed)
        terms[1:4] = terms[0] / 4 * (tip + p + q)
        axes = frames[:, :2].transpose(1, 2, 0).take(plane, axis=2)
        (pa, pc), (qa, qc) = (
            axes[:, 0] * end[0] + axes[:, 1] * end[1] + axes[:, 2] * end[2] for end in (p, q)
        )
        area, along, across = sign * (qa * pc - pa * qc), pa + qa, pc + qc
        terms[4], terms[5], terms[6] = area, area * along, area * across
        terms[7] = area * (along * along - pa * qa)
        terms[8] = area * (across * across - pc * qc)
        terms[9] = area * (along * across + pa * pc + qa * qc)
        _add_by_plane(sums, plane, terms)
        return floats(sums / (1, 1, 1, 1, 2, 6, 6, 12, 12, 24))


# By the pattern of corners below the plane, as the bits of a number
_MOSTLY_BELOW = floats([0, 0, 0, 1, 0, 1, 1, 1])
_TIP_SIGN = 1 - 2 * _MOSTLY_BELOW
_TIP_FIRST = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3


def _add_by_plane(sums: Array, plane: Indices, terms: Array) -> None:
    """Add `terms` (columns, n) to the rows of `sums` that `plane`, which is sorted, names."""
    if len(plane):
        starts = np.flatnonzero(np.diff(plane, prepend=-1))
        sums[plane[starts]] += np.add.reduceat(terms, starts, axis=1).T


def _neighbours_together(triangles: Array) -> Indices:
    """An order in which each run of _CLUSTER triangles is compact: quarter every group along its longest extent.

    The planes that matter run nearly along x, so length counts for little.
    """
    middles = (triangles[:, 0] + triangles[:, 1] + triangles[:, 2]) * (0.08, 1, 1)
    order, size = np.arange(len(middles)), _CLUSTER
    while size < len(middles):
        size *= 4
    while size > _CLUSTER:
        points, starts, group = (
            middles[order],
            np.arange(0, len(order), size),
            np.arange(len(order)) // size,
        )
        low = np.minimum.reduceat(points, starts)
        extent = np.maximum.reduceat(points, starts) - low
        axis = extent.argmax(axis=1)[group]
        share = (points[np.arange(len(order)), axis] - low[group, axis]) / (
            1.01 * extent[group, axis] + 1e-12
        )
        order, size = order[np.argsort(group + share)], size // 4
    return order
