"""The shapes of the hull and the holds, once they have been read and checked.

Every kind of space gives three things:

- `triangles`, its surface as a mesh (triangles, 3 corners, 3);
- `prisms`, the lengths into which it is cut, from aft to forward;
- `slices(xs)`, the section just aft of each x, as sides (n, 2 ends, 2) in y and z.
"""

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
from manualgen.schemas.rules import Rules
from manualgen.schemas.spaces import Division, Hatch, WingFeeders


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
        """The lengths between the sections.

        They are cut also where a side passes through 30°, for the void under it starts there at
        its full depth.
        """
        prisms: list[Prism] = []
        for (aft, first), (forward, last) in pairwise(self.sections):
            # Two sections at the same x make a step, which has no length.
            if forward <= aft:
                continue
            excess_aft = _excess_rise(first)
            excess_forward = _excess_rise(last)
            passes = excess_aft * excess_forward < 0
            crossings = excess_aft[passes] / (excess_aft - excess_forward)[passes]
            shares = np.union1d([0, 1], np.round(crossings, 9))
            changes = np.abs(last - first).max() * np.diff(shares)
            xs = np.interp(shares, [0, 1], [aft, forward])
            prisms += map(Prism, xs[:-1].tolist(), xs[1:].tolist(), changes.tolist())
        return prisms

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        """The sides of the section just aft of each x."""
        stations = [x for x, _ in self.sections]
        slices = []
        for x in xs:
            index = int(np.searchsorted(stations, x))
            index = min(max(index, 1), len(stations) - 1)
            aft, first = self.sections[index - 1]
            forward, last = self.sections[index]
            share = (x - aft) / (forward - aft)
            slices.append(sides_of(first + share * (last - first)))
        return slices


def _excess_rise(outline: Array) -> Array:
    """How much more each side (n,) of an outline (n, 2) rises than the steepest with a void."""
    runs = np.abs(np.roll(outline, -1, axis=0) - outline)
    return runs[:, 1] - STEEPEST_WITH_VOID * runs[:, 0]


@dataclass(frozen=True, eq=False)
class MeshedSpace:
    """A space that is given as a closed mesh."""

    triangles: Array

    @cached_property
    def prisms(self) -> list[Prism]:
        """The lengths between the transverse faces.

        They are cut at other corners too, as long as those are 0.1 m or more apart.
        """
        x = self.triangles[:, :, 0]
        corner_xs = np.unique(x)
        face_xs = np.unique(x[np.ptp(x, axis=1) == 0])
        is_apart = np.diff(np.floor(corner_xs / 0.1), prepend=-np.inf) > 0
        is_last = corner_xs == corner_xs[-1]
        cuts = floats(np.union1d(corner_xs[is_apart | is_last], face_xs)).tolist()

        # A triangle's taper is how far it moves the outline in each metre of length.
        edges = self.triangles[:, 1:] - self.triangles[:, :1]
        normals = np.cross(edges[:, 0], edges[:, 1])
        tapers = np.abs(normals[:, 0]) / np.maximum(np.hypot(normals[:, 1], normals[:, 2]), 1e-12)
        aft_ends = x.min(axis=1)
        forward_ends = x.max(axis=1)
        # However steep the taper, the outline cannot move by more than the size of the space.
        size = float(np.ptp(self.triangles[:, :, 1:], axis=(0, 1)).max())

        prisms = []
        for aft, forward in pairwise(cuts):
            taper = tapers[(aft_ends < forward) & (forward_ends > aft)].max(initial=0.0)
            prisms.append(Prism(aft, forward, min(size, (forward - aft) * taper)))
        return prisms

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        return mesh.slices(self.triangles, xs)


@dataclass(frozen=True, eq=False)
class BoxedSpace(MeshedSpace):
    """A box that was cut to the hull.

    Its lid and floor may be triangles that overlap and cancel.
    """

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
        """The lengths between the cuts of all members, each with the steepest taper within it."""
        member_prisms = [prism for member in self.members for prism in member.space.prisms]
        # The trunks of the lower members are part of the space, and may taper too.
        member_prisms += [
            Prism(hatch.aft, hatch.forward, float(np.ptp(hatch.end_breadths)) / 2)
            for member in self.members[1:]
            for hatch in member.hatches
            if hatch.tapers
        ]
        cuts = sorted({x for prism in member_prisms for x in (prism.aft, prism.forward)})
        prisms = []
        for aft, forward in pairwise(cuts):
            tapers = [
                prism.change / (prism.forward - prism.aft)
                for prism in member_prisms
                if prism.aft < forward and prism.forward > aft
            ]
            prisms.append(Prism(aft, forward, (forward - aft) * max(tapers, default=0.0)))
        return prisms

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        slices = []
        for x in xs:
            outlines = []
            for member in self.members:
                outlines += self._outlines(member, x)
            slices.append(np.concatenate(outlines))
        return slices

    def _outlines(self, member: "HoldShape", x: float) -> list[Array]:
        """The sides (n, 2, 2) of a member's section at x, and those of each of its trunks."""
        if not member.aft < x <= member.forward:
            return [np.zeros((0, 2, 2))]
        outlines = member.space.slices([x])
        if member is self.members[0]:
            return outlines
        for hatch in member.hatches:
            if not hatch.aft < x <= hatch.forward:
                continue
            deck = outlines[0][:, :, 1].max()
            top = hatch.coaming_top
            if deck < top:
                starboard, port = map(float, hatch.sides_at(x))
                trunk = floats([(starboard, deck), (port, deck), (port, top), (starboard, top)])
                outlines.append(sides_of(trunk))
        return outlines


@dataclass(frozen=True, eq=False)
class ShortenedSpace:
    """The part of a space between two transverse planes."""

    whole: "Space"
    aft: float
    forward: float

    @cached_property
    def triangles(self) -> Array:
        forward_part = mesh.clipped(self.whole.triangles, 0, self.aft, keep_below=False)
        return mesh.clipped(forward_part, 0, self.forward, keep_below=True)

    @cached_property
    def prisms(self) -> list[Prism]:
        prisms = []
        for prism in self.whole.prisms:
            aft = max(prism.aft, self.aft)
            forward = min(prism.forward, self.forward)
            if aft < forward:
                change = prism.change * (forward - aft) / (prism.forward - prism.aft)
                prisms.append(Prism(aft, forward, change))
        return prisms

    def slices(self, xs: Sequence[float] | Array) -> list[Array]:
        return self.whole.slices(xs)


Space = LoftedSpace | MeshedSpace | StackedSpace | ShortenedSpace


@dataclass(frozen=True, eq=False)
class HoldShape:
    """A hold's space, with all else that its grain heeling moments depend on."""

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
        """The z of the lowest point."""
        return float(self.space.triangles[:, :, 2].min())

    @cached_property
    def breadth(self) -> float:
        """The greatest breadth."""
        return float(np.ptp(self.space.triangles[:, :, 1]))

    @property
    def top(self) -> float:
        """The z of the top of the highest coaming, or of the top of a hold that has none."""
        if self.hatches:
            return max(hatch.coaming_top for hatch in self.hatches)
        return float(self.space.triangles[:, :, 2].max())
