"""A closed triangle mesh that many planes can cut at once, exactly.

The part below a plane is a sum of signed tetrahedra from one origin: those of the triangles that
lie below, which are known beforehand, the tips of the few that the plane crosses, and the cone over
the cut. Triangles are kept in small clusters with bounding boxes, so a plane looks at the corners
of only those near it.
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Indices, floats

# Triangles in a cluster. Small clusters fit a plane more closely, but each box has to be looked at.
_SMALL_CLUSTER = 8
_LARGE_CLUSTER = 16
_MANY_TRIANGLES = 10_000
# Planes are taken in batches that look at about this many triangles, to stay in the cache.
_TRIANGLES_IN_A_BATCH = 45_000

# The pattern of a triangle is a number from 0 to 7, whose bits tell which of its corners are below
# the plane. The tip of a crossed triangle is the corner that is alone on its side of the plane.
# These tables are entered with the pattern.
_MOSTLY_BELOW = floats([0, 0, 0, 1, 0, 1, 1, 1])
_TIP_SIGN = 1 - 2 * _MOSTLY_BELOW  # 1 where the tip is below, and −1 where it is above
_TIP_FIRST = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3  # (3 corners, 8)

# Once it has seen a block this large freed, glibc keeps the batches' memory and stops mapping it
# anew for each.
np.empty(2_000_000)


@dataclass(frozen=True, eq=False)
class Cuts:
    """What lies below each plane.

    The cut's own figures are measured on the plane's two axes. Shapes are (planes,) unless they are
    given.
    """

    volume: Array
    moment: Array  # (planes, 3), about the origin
    area: Array
    along: Array  # the centroid of the cut, on the first axis
    across: Array  # the same on the second axis
    inertia_along: Array  # ∫ along² dA about the centroid
    inertia_across: Array  # ∫ across² dA
    product: Array  # ∫ along · across dA

    @property
    def centroid(self) -> Array:
        """The centre of each volume, shape (planes, 3)."""
        return floats(self.moment / np.maximum(self.volume, 1e-300)[:, None])


class Solid:
    """A closed mesh that is prepared for cutting.

    `triangles` has the shape (n, 3 corners, 3), each turning anticlockwise seen from outside.
    """

    def __init__(self, triangles: Array) -> None:
        self.triangles = triangles
        self.low = floats([np.min(triangles[:, :, axis]) for axis in range(3)])
        self.high = floats([np.max(triangles[:, :, axis]) for axis in range(3)])
        self._origin = (self.low + self.high) / 2

        self.cluster_size = _LARGE_CLUSTER if len(triangles) > _MANY_TRIANGLES else _SMALL_CLUSTER
        self.order = _neighbours_together(triangles, self.cluster_size)  # cluster by cluster
        # The last cluster is filled up with triangles that are a single point.
        local = triangles[self.order] - self._origin
        padding = np.broadcast_to(local[-1, 0], (-len(local) % self.cluster_size, 3, 3))
        local = np.concatenate([local, padding])

        # The shape is (3 axes, 3 corners, clusters, members).
        self._corners = local.reshape(-1, self.cluster_size, 3, 3).transpose(3, 2, 0, 1).copy()
        box_low = self._corners.min(axis=1).min(axis=2)
        box_high = self._corners.max(axis=1).max(axis=2)
        self._box_middles = (box_low + box_high) / 2
        self._box_half_sizes = (box_high - box_low) / 2

        # Each triangle makes a tetrahedron with the origin, which has a volume and three moments.
        volumes = np.einsum("ij,ij->i", local[:, 0], np.cross(local[:, 1], local[:, 2])) / 6
        moments = volumes[:, None] * (local[:, 0] + local[:, 1] + local[:, 2]) / 4
        self._tetrahedra = np.column_stack([volumes, moments]).reshape(-1, self.cluster_size, 4)
        self._cluster_sums = self._tetrahedra.sum(axis=1)
        self.volume = float(volumes.sum())

        triangles_near_a_plane = min(len(local), 16 * np.sqrt(len(local)))
        self._planes_in_a_batch = max(1, int(_TRIANGLES_IN_A_BATCH / triangles_near_a_plane))

    def level_cuts(self, heights: Array) -> Cuts:
        """The cuts by horizontal planes at these heights (planes,), with x and y as the axes."""
        return self.cut(np.broadcast_to(np.eye(3), (len(heights), 3, 3)), heights)

    def cut(self, frames: Array, offsets: Array) -> Cuts:
        """The cuts by the planes n·p = offset, for `offsets` of the shape (planes,).

        `frames` (planes, 3, 3) are right-handed: two axes in the plane, then its normal n. What
        lies exactly in a plane counts as above it, so each figure is its limit from below.
        """
        origin = frames @ self._origin
        local_offsets = offsets - origin[:, 2]
        batches = []
        for start in range(0, len(offsets), self._planes_in_a_batch):
            batch = slice(start, start + self._planes_in_a_batch)
            batches.append(self._integrals(frames[batch], local_offsets[batch]))
        integrals = np.concatenate(batches)

        area = integrals[:, 4]
        first_moments = integrals[:, 5:7]
        second_moments = integrals[:, 7:]
        centre = first_moments / np.where(area > 1e-12, area, np.inf)[:, None]

        # The cone from the origin to the cut has its centroid three quarters of the way to the cut.
        cone = area * local_offsets / 3
        centre_in_space = np.einsum("pi,pij->pj", np.column_stack([centre, local_offsets]), frames)
        volume = integrals[:, 0] + cone
        moment = integrals[:, 1:4] + 0.75 * cone[:, None] * centre_in_space
        return Cuts(
            volume=volume,
            moment=moment + volume[:, None] * self._origin,
            area=area,
            along=centre[:, 0] + origin[:, 0],
            across=centre[:, 1] + origin[:, 1],
            inertia_along=second_moments[:, 0] - area * centre[:, 0] ** 2,
            inertia_across=second_moments[:, 1] - area * centre[:, 1] ** 2,
            product=second_moments[:, 2] - area * centre[:, 0] * centre[:, 1],
        )

    def _integrals(self, frames: Array, offsets: Array) -> Array:
        """Ten integrals for each plane, about the solid's own origin; shape (planes, 10).

        The first four are the volume below the plane and its three moments, without the cone. Then
        come the area of the cut, its two first moments and its three second moments.
        """
        normals = frames[:, 2]
        integrals = np.zeros((len(offsets), 10))

        # A cluster whose box is wholly below a plane counts whole.
        box_height = normals @ self._box_middles - offsets[:, None]
        box_reach = np.abs(normals) @ self._box_half_sizes + 1e-9
        integrals[:, :4] = (box_height < -box_reach) @ self._cluster_sums

        # Where a plane passes through a box, each corner in it is looked at. The height is written
        # out, not as a matrix product, so that a corner gets the very same one in each of its
        # triangles.
        plane, cluster = np.nonzero(np.abs(box_height) <= box_reach)
        corners = self._corners.take(cluster, axis=2).reshape(3, 3, -1)
        normal = np.repeat(normals[plane].T, self.cluster_size, axis=1)
        height = corners[0] * normal[0]
        height += corners[1] * normal[1]
        height += corners[2] * normal[2]
        height -= np.repeat(offsets[plane], self.cluster_size)
        below = (height < 0).view(np.uint8)
        pattern = below[0] + 2 * below[1] + 4 * below[2]

        # A triangle with two or three corners below the plane counts whole for now.
        tetrahedra = self._tetrahedra.take(cluster, axis=0)
        mostly_below = _MOSTLY_BELOW.take(pattern).reshape(-1, 1, self.cluster_size)
        _add_by_plane(integrals[:, :4], plane, (mostly_below @ tetrahedra)[:, 0].T)

        # The plane cuts the two sides from the tip of a crossed triangle at the points p and q.
        crossed = np.flatnonzero((pattern != 0) & (pattern != 7))
        pattern = pattern[crossed]
        plane = plane[crossed // self.cluster_size]
        tip_first = _TIP_FIRST.take(pattern, axis=1) * height.shape[1] + crossed
        tip_height, second_height, third_height = height.take(tip_first)
        tip, second, third = corners.reshape(3, -1).take(tip_first, axis=1).transpose(1, 0, 2)
        p_fraction = tip_height / (tip_height - second_height)
        q_fraction = tip_height / (tip_height - third_height)
        p = tip + p_fraction * (second - tip)
        q = tip + q_fraction * (third - tip)

        # The tip is added if it is below the plane, and taken off the whole if it is above.
        sign = _TIP_SIGN.take(pattern)
        terms = np.empty((10, len(crossed)))
        terms[0] = sign * p_fraction * q_fraction * tetrahedra.take(4 * crossed)
        terms[1:4] = terms[0] / 4 * (tip + p + q)

        # The line from p to q is a side of the cut, so it adds a term to each of the sums that give
        # the area and moments of a polygon. Their constant divisors are applied at the end.
        axes = frames[:, :2].transpose(1, 2, 0).take(plane, axis=2)
        p_along, p_across = axes[:, 0] * p[0] + axes[:, 1] * p[1] + axes[:, 2] * p[2]
        q_along, q_across = axes[:, 0] * q[0] + axes[:, 1] * q[1] + axes[:, 2] * q[2]
        twice_area = sign * (q_along * p_across - p_along * q_across)
        along = p_along + q_along
        across = p_across + q_across
        terms[4] = twice_area
        terms[5] = twice_area * along
        terms[6] = twice_area * across
        terms[7] = twice_area * (along * along - p_along * q_along)
        terms[8] = twice_area * (across * across - p_across * q_across)
        terms[9] = twice_area * (along * across + p_along * p_across + q_along * q_across)
        _add_by_plane(integrals, plane, terms)
        return floats(integrals / (1, 1, 1, 1, 2, 6, 6, 12, 12, 24))


def _add_by_plane(sums: Array, plane: Indices, terms: Array) -> None:
    """Add `terms` (columns, n) to the rows of `sums` (planes, columns) that `plane` (n,) names.

    `plane` must be sorted.
    """
    if len(plane):
        starts = np.flatnonzero(np.diff(plane, prepend=-1))
        sums[plane[starts]] += np.add.reduceat(terms, starts, axis=1).T


def _neighbours_together(triangles: Array, members: int) -> Indices:
    """An order of the triangles in which each run of so many `members` is compact.

    Every group is quartered along its longest extent, until the groups are clusters. The planes
    that matter run nearly along x, so length counts for little.
    """
    middles = (triangles[:, 0] + triangles[:, 1] + triangles[:, 2]) * (0.08, 1, 1)
    count = len(middles)
    order = np.arange(count)
    group_size = members
    while group_size < count:
        group_size *= 4
    while group_size > members:
        points = middles[order]
        starts = np.arange(0, count, group_size)
        group = np.arange(count) // group_size
        low = np.minimum.reduceat(points, starts)
        extent = np.maximum.reduceat(points, starts) - low
        axis = extent.argmax(axis=1)[group]
        # The fraction stays under 1, so one sort orders every group and mixes none with another.
        distance = points[np.arange(count), axis] - low[group, axis]
        fraction = distance / (1.01 * extent[group, axis] + 1e-12)
        order = order[np.argsort(group + fraction)]
        group_size //= 4
    return order
