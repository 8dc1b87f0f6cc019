"""The shapes of the hull and the holds, once they have been read and checked."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.polygon import sides_of, without_overlaps
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import STEEPEST_WITH_VOID
from manualgen.schema.rules import Rules
from manualgen.schema.spaces import Division, Hatch, WingFeeders


@dataclass(frozen=True, eq=False)
class HullShape:
    triangles: Array  # as she was drawn, which is what tanks and holds must fit into
    shell_factor: float
    deck_edge: Array  # (points, 3), on both sides
    openings: Array  # (points, 3)
    buoyant: Array  # the triangles without any bulwark

    @cached_property
    def solid(self) -> Solid:
        return Solid(self.buoyant)


@dataclass(frozen=True, eq=False)
class Prism:
    """A length of a space within which its section changes gradually, if at all."""

    aft: float
    forward: float
    change: float  # m; the farthest that a point of the outline moves


@dataclass(frozen=True, eq=False)
class LoftedSpace:
    """Outlines (n, 2), anticlockwise, at rising x. The shape runs straight from point to point."""

    sections: tuple[tuple[float, Array], ...]

    @cached_property
    def triangles(self) -> Array:
        return mesh.loft(self.sections)

    @cached_property
    def prisms(self) -> list[Prism]:
        """Cut also where a side passes through 30°, for the void under it starts there at its full depth."""
        prisms: list[Prism] = []
        for (aft, first), (forward, last) in (
            pair for pair in pairwise(self.sections) if pair[1][0] > pair[0][0]
        ):
            runs = [np.abs(np.roll(outline, -1, axis=0) - outline) for outline in (first, last)]
            before, after = (run[:, 1] - STEEPEST_WITH_VOID * run[:, 0] for run in runs)
            passes = before * after < 0
            shares = np.union1d([0, 1], np.round(before[passes] / (before - after)[passes], 9))
            change, xs = (
                np.abs(last - first).max() * np.diff(shares),
                np.interp(shares, [0, 1], [aft, forward]),
            )
            prisms += map(Prism, xs[:-1].tolist(), xs[1:].tolist(), change.tolist())
        return prisms

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        """The sides of the section just aft of each x."""
        found, knots = [], [x for x, _ in self.sections]
        for x in xs:
            index = min(max(int(np.searchsorted(knots, x)), 1), len(knots) - 1)
            (aft, first), (forward, last) = self.sections[index - 1 : index + 1]
            found.append(sides_of(first + (x - aft) / (forward - aft) * (last - first)))
        return found


@dataclass(frozen=True, eq=False)
class MeshedSpace:
    triangles: Array

    @cached_property
    def prisms(self) -> list[Prism]:
        """Cut at every transverse face, and at other corners as long as they are 0.1 m or more apart."""
        x, sides = self.triangles[:, :, 0], self.triangles[:, 1:] - self.triangles[:, :1]
        corners, faces = np.unique(x), np.unique(x[np.ptp(x, axis=1) == 0])
        apart = (np.diff(np.floor(corners / 0.1), prepend=-np.inf) > 0) | (corners == corners[-1])
        normals, low, high = np.cross(sides[:, 0], sides[:, 1]), x.min(axis=1), x.max(axis=1)
        taper = np.abs(normals[:, 0]) / np.maximum(np.hypot(normals[:, 1], normals[:, 2]), 1e-12)
        size = float(np.ptp(self.triangles[:, :, 1:], axis=(0, 1)).max())
        return [
            Prism(
                aft,
                forward,
                min(size, (forward - aft) * taper[(low < forward) & (high > aft)].max(initial=0.0)),
            )
            for aft, forward in pairwise(floats(np.union1d(corners[apart], faces)).tolist())
        ]

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        return mesh.slices(self.triangles, xs)


@dataclass(frozen=True, eq=False)
class BoxedSpace(MeshedSpace):
    """A box that was cut to the hull. Its lid and floor may be triangles that overlap and cancel."""

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        return [without_overlaps(sides) for sides in super().slices(xs)]


@dataclass(frozen=True, eq=False)
class StackedSpace:
    """Spaces one above another, from the top down, with the trunks of all but the uppermost."""

    members: tuple["HoldShape", ...]

    @cached_property
    def triangles(self) -> Array:
        return np.concatenate([member.space.triangles for member in self.members])

    @cached_property
    def prisms(self) -> list[Prism]:
        parts = [prism for member in self.members for prism in member.space.prisms]
        return [
            Prism(
                aft,
                forward,
                (forward - aft)
                * max(
                    (
                        p.change / (p.forward - p.aft)
                        for p in parts
                        if p.aft < forward and p.forward > aft
                    ),
                    default=0.0,
                ),
            )
            for aft, forward in pairwise(
                sorted({x for prism in parts for x in (prism.aft, prism.forward)})
            )
        ]

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        return [
            np.concatenate([sides for member in self.members for sides in self._sides(member, x)])
            for x in xs
        ]

    def _sides(self, member: "HoldShape", x: float) -> list[Array]:
        if not member.aft < x <= member.forward:
            return [np.zeros((0, 2, 2))]
        found = member.space.slices([x])
        for hatch in member.hatches if member is not self.members[0] else ():
            if (
                hatch.aft < x <= hatch.forward
                and (deck := found[0][:, :, 1].max()) < hatch.coaming_top
            ):
                low, high = hatch.sides
                top = hatch.coaming_top
                found.append(sides_of(floats([(low, deck), (high, deck), (high, top), (low, top)])))
        return found


@dataclass(frozen=True, eq=False)
class ShortenedSpace:
    whole: "Space"
    aft: float
    forward: float

    @cached_property
    def triangles(self) -> Array:
        return mesh.clipped(
            mesh.clipped(self.whole.triangles, 0, self.aft, False), 0, self.forward, True
        )

    @cached_property
    def prisms(self) -> list[Prism]:
        cut = [
            (max(prism.aft, self.aft), min(prism.forward, self.forward), prism)
            for prism in self.whole.prisms
        ]
        return [
            Prism(a, f, prism.change * (f - a) / (prism.forward - prism.aft))
            for a, f, prism in cut
            if a < f
        ]

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        return self.whole.slices(xs)


Space = LoftedSpace | MeshedSpace | StackedSpace | ShortenedSpace


@dataclass(frozen=True, eq=False)
class HoldShape:
    space: Space
    hatches: tuple[Hatch, ...]  # from aft to forward
    divisions: tuple[Division, ...] = ()
    tween_deck: bool = False  # whether it stands on another space
    saucer: bool = False
    rules: Rules = field(default_factory=Rules)
    dispensation: bool = False  # from trimming anywhere outside the hatch (A 10.3.1)
    feeders: WingFeeders | None = None
    structure_percent: float = 0.0
    whole: "HoldShape | None" = None  # of which movable bulkheads shut this part off

    @property
    def aft(self) -> float:
        return self.space.prisms[0].aft

    @property
    def forward(self) -> float:
        return self.space.prisms[-1].forward

    @cached_property
    def floor(self) -> float:
        return float(self.space.triangles[:, :, 2].min())

    @cached_property
    def breadth(self) -> float:
        """The greatest."""
        return float(np.ptp(self.space.triangles[:, :, 1]))

    @property
    def top(self) -> float:
        """Of the highest coaming, or of a hold that has none."""
        return max(
            (hatch.coaming_top for hatch in self.hatches),
            default=float(self.space.triangles[:, :, 2].max()),
        )
