"""Loose patches of a surface: which are doubled, which stand within, and which way each faces."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from manualgen.geometry.nearness import Pairs, dot, near, unit_vectors
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices, Mask, floats

_SAMPLES = 32  # of each patch's area, and as many of its border
_PARALLEL = 0.8  # the least cosine between two directions that count as the same


def apart(surface: Surface, group: Indices) -> Surface:
    """The surface with no point shared between groups. `group` (faces,) is that of each face."""
    count = len(surface.points)
    keys, numbers = np.unique(group[:, None] * count + surface.faces, return_inverse=True)
    return Surface(surface.points[keys % count], numbers.reshape(-1, 3))


@dataclass(frozen=True, eq=False)
class Patches:
    triangles: Array  # (n, 3, 3)
    patch: Indices  # (n,) the number of each triangle's patch, rising from 0 with none left out

    @classmethod
    def of(cls, triangles: Array, labels: Indices) -> "Patches":
        """From triangles with any rising labels (n,) for their patches."""
        return cls(triangles, np.unique(labels, return_inverse=True)[1])

    def without(self, dropped: Mask) -> "Patches":
        """`dropped` has the shape (patches,)."""
        if not dropped.any():
            return self
        kept = ~dropped[self.patch]
        return Patches.of(self.triangles[kept], self.patch[kept])

    @cached_property
    def surface(self) -> Surface:
        return apart(Surface.of(self.triangles), self.patch)

    @cached_property
    def areas(self) -> Array:
        """The area of each patch."""
        return floats(np.bincount(self.patch, self._triangle_areas))

    def doubles(self, reach: float) -> Mask:
        """Which patches lie wholly on others, within `reach`. Of two that are alike, one stays."""
        by_area = _spaced(self._triangle_areas, self.patch)
        on_border = self._border[self._border_samples]
        faces = np.concatenate([by_area, on_border // 3])
        points = np.concatenate(
            [self.triangles[by_area].mean(axis=1), self.surface.middles(on_border)]
        )
        pairs = near(points, self.triangles, reach)
        normals = unit_vectors(self.surface.normals)
        pairs = pairs.where(
            np.abs(dot(normals[faces[pairs.point]], normals[pairs.figure])) > _PARALLEL
        )
        owner = self.patch[faces]
        pairs = pairs.where(owner[pairs.point] != self.patch[pairs.figure])
        is_covered = np.bincount(pairs.point, minlength=len(points)) > 0
        suspects = np.flatnonzero((np.bincount(owner, ~is_covered) == 0) & self._is_wider(reach))

        dropped = np.zeros(len(self.areas), bool)
        owner_in_pair = owner[pairs.point]
        for suspect in suspects[np.argsort(self.areas[suspects], kind="stable")]:
            own = pairs.where(owner_in_pair == suspect)
            still_covered = own.point[~dropped[self.patch[own.figure]]]
            dropped[suspect] = np.isin(own.point, still_covered).all()
        return dropped

    def walls(self, reach: float) -> Mask:
        """Which patches are flat, and meet others only at seams where those already meet."""
        is_wide = self._is_wider(reach)
        pairs = self._alongside(reach)
        neighbour = self._border_patch[pairs.figure]
        count = len(self.areas)
        meetings = np.unique((pairs.point * count + neighbour)[is_wide[neighbour]])
        owner = self._border_patch[self._border_samples]
        neighbours = np.bincount(meetings // count, minlength=len(owner))
        at_seams = np.bincount(owner, neighbours > 1, count)
        joined = np.bincount(owner, neighbours == 1, count)
        normals = np.column_stack([np.bincount(self.patch, n) for n in self.surface.normals.T])
        is_flat = np.linalg.norm(normals, axis=1) / 2 > 0.999 * self.areas
        return np.asarray(is_flat & is_wide & (at_seams > 5 * joined))

    def facing_alike(self, gap: float, reach: float) -> Array:
        """The triangles, with each patch turned to face as its neighbours within `reach` do.

        Neighbours face alike if their borders run opposite ways. The longest seams decide, and
        one that is far wider than `gap` counts for less.
        """
        pairs = self._alongside(reach).nearest()
        sampled = self._border_samples[pairs.point]
        count = len(self.areas)
        first, second = np.sort(self._border_patch[[sampled, pairs.figure]], axis=0)
        seams, seam = np.unique(first * count + second, return_inverse=True)
        cosines = dot(self._directions[sampled], self._directions[pairs.figure])
        weights = self._perimeters[self._border_patch[sampled]] / (pairs.distance + gap)
        clashes = np.bincount(seam, cosines * weights)

        # Each patch starts as a group of its own, and the smaller group is turned to join.
        groups = [[patch] for patch in range(count)]
        is_turned = np.zeros(count, bool)
        for index in np.argsort(-np.abs(clashes), kind="stable"):
            one, other = divmod(int(seams[index]), count)
            smaller, larger = sorted([groups[one], groups[other]], key=len)
            if smaller is not larger:
                is_turned[smaller] ^= (clashes[index] > 0) != (is_turned[one] != is_turned[other])
                larger += smaller
                for patch in smaller:
                    groups[patch] = larger
        return np.where(is_turned[self.patch, None, None], self.triangles[:, ::-1], self.triangles)

    def _alongside(self, reach: float) -> Pairs:
        """Samples of the borders, with the sides of other patches' borders that run beside them."""
        samples = self._border_samples
        pairs = near(self._border_sides[samples].mean(axis=1), self._border_sides, reach)
        sampled = samples[pairs.point]
        cosines = dot(self._directions[sampled], self._directions[pairs.figure])
        is_other = self._border_patch[sampled] != self._border_patch[pairs.figure]
        return pairs.where(is_other & (np.abs(cosines) > _PARALLEL))

    def _is_wider(self, reach: float) -> Mask:
        """Which patches have a middle that is well out of reach of their borders."""
        return np.asarray(self.areas > 2 * reach * self._perimeters)

    @cached_property
    def _triangle_areas(self) -> Array:
        return floats(np.linalg.norm(self.surface.normals, axis=1) / 2)

    @cached_property
    def _border(self) -> Indices:
        """The sides of the surface that lie on the border of a patch."""
        return np.flatnonzero(self.surface.sharing == 1)

    @cached_property
    def _border_patch(self) -> Indices:
        return self.patch[self._border // 3]

    @cached_property
    def _border_sides(self) -> Array:
        """The ends of those sides, shape (n, 2, 3)."""
        surface = self.surface
        return surface.points[np.column_stack([surface.starts, surface.ends])[self._border]]

    @cached_property
    def _directions(self) -> Array:
        return unit_vectors(self._border_sides[:, 1] - self._border_sides[:, 0])

    @cached_property
    def _lengths(self) -> Array:
        return floats(np.linalg.norm(self._border_sides[:, 1] - self._border_sides[:, 0], axis=1))

    @cached_property
    def _perimeters(self) -> Array:
        return floats(np.bincount(self._border_patch, self._lengths, len(self.areas)))

    @cached_property
    def _border_samples(self) -> Indices:
        """Places in `_border`, evenly spaced around each patch."""
        return _spaced(self._lengths, self._border_patch)


def _spaced(sizes: Array, patch: Indices) -> Indices:
    """Samples of things, evenly spaced by their sizes within each patch. `patch` must not fall."""
    totals = np.bincount(patch, sizes)
    starts = np.cumsum(totals) - totals
    shares = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    marks = (starts[:, None] + totals[:, None] * shares)[totals > 0].ravel()
    return np.minimum(np.searchsorted(np.cumsum(sizes), marks), len(sizes) - 1)
