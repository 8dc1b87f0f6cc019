"""How the triangles of a mesh hang together."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from manualgen.numeric import Array, Indices, Mask, floats

# These mix the bits of the three coordinates of a point into one key.
_HASH_FACTORS = np.array(
    [0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], dtype=np.uint64
)


@dataclass(frozen=True, eq=False)
class Surface:
    """A mesh as numbered points, and faces that refer to them.

    Side 3f + k runs from corner k of face f to its next corner. The sides between the same two
    points are one edge.
    """

    points: Array  # (points, 3)
    faces: Indices  # (faces, 3)

    @classmethod
    def of(cls, triangles: Array) -> "Surface":
        """From triangles (n, 3 corners, 3). Corners that are exactly alike become one point."""
        # Adding zero turns −0.0 into 0.0, whose bits differ.
        corners = np.ascontiguousarray(triangles.reshape(-1, 3) + 0.0)
        bits = corners.view(np.uint64)
        # One key sorts much faster than three coordinates.
        keys = (bits ^ (bits >> np.uint64(31))) @ _HASH_FACTORS
        distinct_keys, number = np.unique(keys, return_inverse=True)
        points = np.empty((len(distinct_keys), 3))
        points[number] = corners
        keys_collide = (points[number] != corners).any()
        if keys_collide:
            points, number = np.unique(corners, axis=0, return_inverse=True)
        return cls(points, number.reshape(-1, 3))

    def with_faces(self, faces: Indices) -> "Surface":
        """A surface of other faces (n, 3) between the same points."""
        return Surface(self.points, faces)

    @cached_property
    def triangles(self) -> Array:
        """The coordinates of the faces, shape (faces, 3 corners, 3)."""
        return self.points[self.faces]

    @cached_property
    def starts(self) -> Indices:
        """The point at which each side starts, shape (sides,)."""
        return self.faces.ravel()

    @cached_property
    def ends(self) -> Indices:
        """The point at which each side ends, shape (sides,)."""
        return np.roll(self.faces, -1, axis=1).ravel()

    @cached_property
    def edges(self) -> Indices:
        """The number of each side's edge, shape (sides,)."""
        lesser = np.minimum(self.starts, self.ends)
        greater = np.maximum(self.starts, self.ends)
        return np.unique(lesser * len(self.points) + greater, return_inverse=True)[1]

    @cached_property
    def sharing(self) -> Indices:
        """For each side, how many sides lie on its edge; shape (sides,)."""
        return np.bincount(self.edges)[self.edges]

    @cached_property
    def loose_sides(self) -> Indices:
        """The sides that could not all be paired off, whichever way their faces turned."""
        return np.flatnonzero(self.sharing % 2)

    @cached_property
    def unbalanced_sides(self) -> Mask:
        """Which sides lie on an edge that is run along more often one way than the other."""
        balance = np.bincount(self.edges, np.sign(self.ends - self.starts))
        return np.asarray(balance[self.edges] != 0)

    @property
    def is_closed(self) -> bool:
        return not self.unbalanced_sides.any()

    @cached_property
    def pairs(self) -> Indices:
        """The two sides (2, n) of each edge that has just two."""
        sides = np.flatnonzero(self.sharing == 2)
        return sides[np.argsort(self.edges[sides])].reshape(-1, 2).T

    @cached_property
    def shells(self) -> Indices:
        """The number of each face's shell, which is all that hangs together by its points."""
        first_corners = self.faces[:, 0]
        other_corners = self.faces[:, 1:].T.ravel()
        group = groups(len(self.points), np.tile(first_corners, 2), other_corners)
        return np.unique(group[first_corners], return_inverse=True)[1]

    @cached_property
    def patches(self) -> Indices:
        """The number of each face's patch, which ends at any edge that has other than two faces."""
        face, neighbour = self.pairs // 3
        return np.unique(groups(len(self.faces), face, neighbour), return_inverse=True)[1]

    @cached_property
    def normals(self) -> Array:
        """The normals (faces, 3), each as long as twice its face's area."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        return floats(np.cross(b - a, c - a))

    @cached_property
    def areas(self) -> Array:
        """The area of each face, shape (faces,)."""
        return floats(np.linalg.norm(self.normals, axis=1) / 2)

    @cached_property
    def cones(self) -> Array:
        """Each face's share of the enclosed volume: its signed cone from the first point."""
        from_apex = self.triangles[:, 0] - self.points[:1]
        return floats(np.einsum("ij,ij->i", from_apex, self.normals) / 6)

    def middles(self, sides: Indices) -> Array:
        """The middle points (n, 3) of these sides."""
        return floats((self.points[self.starts[sides]] + self.points[self.ends[sides]]) / 2)

    def turned(self, which: Mask) -> "Surface":
        """The surface with the faces that `which` (faces,) marks turned to face the other way."""
        if not which.any():
            return self
        return self.with_faces(np.where(which[:, None], self.faces[:, ::-1], self.faces))


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` things, the lowest-numbered one that it is connected with.

    Each thing in `first` (links,) is linked with the one at the same position in `second`.
    """
    lowest = np.arange(count)
    while (apart := lowest[first] != lowest[second]).any():
        first = lowest[first[apart]]
        second = lowest[second[apart]]
        np.minimum.at(lowest, np.maximum(first, second), np.minimum(first, second))
        # A thing may now point to one that points further down, so follow each chain to its end.
        while ((further := lowest[lowest]) != lowest).any():
            lowest = further
    return lowest


def members(group: Indices) -> list[Indices]:
    """The things in each group, from the number (things,) of each thing's group."""
    return np.split(np.argsort(group, kind="stable"), np.cumsum(np.bincount(group))[:-1])


def scrambled(numbers: Indices) -> NDArray[np.uint64]:
    """A key for each number, such that the sums of different sets of keys all but surely differ."""
    keys = numbers.astype(np.uint64) + np.uint64(1)
    for factor in _HASH_FACTORS:
        keys = (keys ^ (keys >> np.uint64(31))) * factor
    return keys


def spread(counts: Indices) -> tuple[Indices, Indices]:
    """Each index repeated by its count, and beside it 0, 1, ... up to that count.

    The counts [2, 0, 3] give [0, 0, 2, 2, 2] and [0, 1, 0, 1, 2].
    """
    owner = np.repeat(np.arange(len(counts)), counts)
    starts = np.cumsum(counts) - counts
    return owner, np.arange(len(owner)) - starts[owner]
