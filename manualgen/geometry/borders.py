"""The open borders of a surface whose faces agree in the way that they turn."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from manualgen.geometry.nearness import unit_vectors
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices


@dataclass(frozen=True, eq=False)
class Borders:
    """The sides that no other side runs back along. They always form closed loops."""

    surface: Surface

    @cached_property
    def sides(self) -> Indices:
        """Their numbers in the surface. Everywhere else, a side's number is its place here."""
        surface = self.surface
        sides = np.flatnonzero(surface.unbalanced_sides)
        ways = np.sign(surface.ends - surface.starts)
        balance = np.bincount(surface.edges, ways)[surface.edges]
        sides = sides[ways[sides] * balance[sides] > 0]
        # Of the sides on one edge, as many are left over as the balance says.
        sides = sides[np.argsort(surface.edges[sides], kind="stable")]
        edges = surface.edges[sides]
        rank = np.arange(len(sides)) - np.searchsorted(edges, edges)
        return np.sort(sides[rank < np.abs(balance[sides])])

    @cached_property
    def starts(self) -> Indices:
        return self.surface.starts[self.sides]

    @cached_property
    def ends(self) -> Indices:
        return self.surface.ends[self.sides]

    @cached_property
    def lines(self) -> Array:
        """The coordinates of the sides, shape (n, 2 ends, 3)."""
        return self.surface.points[np.column_stack([self.starts, self.ends])]

    @cached_property
    def directions(self) -> Array:
        return unit_vectors(self.lines[:, 1] - self.lines[:, 0])

    @cached_property
    def following(self) -> Indices:
        """The side that comes after each.

        Where borders touch, the sharpest turns are taken, which keep to the edges of a slit.
        """
        leaving = defaultdict(list)
        for side, point in enumerate(self.starts.tolist()):
            leaving[point].append(side)
        turns = [
            (float(self.directions[side] @ self.directions[onward]), side, onward)
            for side, point in enumerate(self.ends.tolist())
            for onward in leaving[point]
        ]
        following = np.full(len(self.sides), -1)
        taken = set()
        for _, side, onward in sorted(turns):
            if following[side] < 0 and onward not in taken:
                following[side] = onward
                taken.add(onward)
        return following

    def loops(self, following: Indices | None = None) -> list[Indices]:
        """The numbers of the points around each opening.

        If another order is given, a loop goes straight from each side to the one that follows it.
        """
        onward = (self.following if following is None else following).tolist()
        starts = self.starts.tolist()
        ends = self.ends.tolist()
        is_visited = [False] * len(onward)
        loops = []
        for side in range(len(onward)):
            loop = []
            while not is_visited[side]:
                is_visited[side] = True
                loop.append(starts[side])
                if ends[side] != starts[onward[side]]:
                    loop.append(ends[side])
                side = onward[side]
            if loop:
                loops.append(np.array(loop))
        return loops


def spanned_area(loop: Array) -> float:
    """The area that a loop of points (n, 3) shows from the direction in which that is greatest."""
    spokes = loop - loop[0]
    return float(np.linalg.norm(np.cross(spokes[:-1], spokes[1:]).sum(axis=0)) / 2)
