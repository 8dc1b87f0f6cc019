"""How the triangles of a mesh hang together."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from manualgen.numeric import Array, Indices, Mask, floats

_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], dtype=np.uint64)


@dataclass(frozen=True, eq=False)
class Surface:
    """Side 3f + k runs from corner k of face f to its next corner. Sides between the same two points are one edge."""

    points: Array  # (points, 3)
    faces: Indices  # (faces, 3)

    @classmethod
    def of(cls, triangles: Array) -> "Surface":
        """Corners that are exactly alike become one point."""
        corners = np.ascontiguousarray(triangles.reshape(-1, 3) + 0.0)
        bits = corners.view(np.uint64)
        keys = (bits ^ (bits >> np.uint64(31))) @ _MIXERS  # one key sorts much faster than three
        distinct, number = np.unique(keys, return_inverse=True)
        points = np.empty((len(distinct), 3))
        points[number] = corners
        if (points[number] != corners).any():
            points, number = np.unique(corners, axis=0, return_inverse=True)
        return cls(points, number.reshape(-1, 3))

    def with_faces(self, faces: Indices) -> "Surface":
        return Surface(self.points, faces)

    @cached_property
    def triangles(self) -> Array:
        return self.points[self.faces]

    @cached_property
    def starts(self) -> Indices:
        return self.faces.ravel()

    @cached_property
    def ends(self) -> Indices:
        return np.roll(self.faces, -1, axis=1).ravel()

    @cached_property
    def edges(self) -> Indices:
        """The number of each side's edge."""
        keys = np.minimum(self.starts, self.ends) * len(self.points) + np.maximum(
            self.starts, self.ends
        )
        return np.unique(keys, return_inverse=True)[1]

    @cached_property
    def sharing(self) -> Indices:
        """For each side, how many sides lie on its edge."""
        return np.bincount(self.edges)[self.edges]

    @cached_property
    def loose_sides(self) -> Indices:
        """Those that could not all be paired off, whichever way their faces turned."""
        return np.flatnonzero(self.sharing % 2)

    @cached_property
    def unanswered(self) -> Mask:
        """The sides on edges that are run along more often in one direction than in the other."""
        return np.asarray(
            np.bincount(self.edges, np.sign(self.ends - self.starts))[self.edges] != 0
        )

    @property
    def is_closed(self) -> bool:
        return not self.unanswered.any()

    @cached_property
    def pairs(self) -> Indices:
        """The two sides (2, n) of each edge that has just two."""
        sides = np.flatnonzero(self.sharing == 2)
        return sides[np.argsort(self.edges[sides])].reshape(-1, 2).T

    @cached_property
    def shells(self) -> Indices:
        """For each face, the number of the shell that it belongs to: all that hangs together by its points."""
        joined = groups(len(self.points), np.tile(self.faces[:, 0], 2), self.faces[:, 1:].T.ravel())
        return np.unique(joined[self.faces[:, 0]], return_inverse=True)[1]

    @cached_property
    def patches(self) -> Indices:
        """The same for patches, which end at every edge that has other than two faces."""
        return np.unique(groups(len(self.faces), *(self.pairs // 3)), return_inverse=True)[1]

    @cached_property
    def normals(self) -> Array:
        """As long as twice the face's area."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        return floats(np.cross(b - a, c - a))

    @cached_property
    def cones(self) -> Array:
        """Each face's share of the enclosed volume."""
        return floats(
            np.einsum("ij,ij->i", self.triangles[:, 0] - self.points[:1], self.normals) / 6
        )

    def middles(self, sides: Indices) -> Array:
        return floats((self.points[self.starts[sides]] + self.points[self.ends[sides]]) / 2)

    def turned(self, which: Mask) -> "Surface":
        return (
            self.with_faces(np.where(which[:, None], self.faces[:, ::-1], self.faces))
            if which.any()
            else self
        )


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` things that are linked in pairs, the lowest-numbered one that it is connected with."""
    lowest = np.arange(count)
    while (apart := lowest[first] != lowest[second]).any():
        first, second = lowest[first[apart]], lowest[second[apart]]
        np.minimum.at(lowest, np.maximum(first, second), np.minimum(first, second))
        while ((further := lowest[lowest]) != lowest).any():
            lowest = further
    return lowest


def spread(counts: Indices) -> tuple[Indices, Indices]:
    """Each index repeated by its count, and beside it 0, 1, ... up to that count."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
