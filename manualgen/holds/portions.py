"""Cuts a hold into the portions of B 2.8 and B 2.9.

These lie in way of its hatches, and before and abaft them.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from manualgen.holds.deck import deck_at_corners
from manualgen.numeric import Array, floats
from manualgen.schemas.spaces import Hatch
from manualgen.ship.shapes import HoldShape, Prism

Kind = Literal["aft_end", "hatch", "forward_end"]
HAIR = 1e-4  # m; to look just to one side of a boundary, beyond the rounding of a mesh file
ROUNDING = 0.002  # m; two lengths that were typed this close are meant to be the same


@dataclass(frozen=True, eq=False)
class Lane:
    """The strip of a portion that is in line with one hatch.

    It is either the hatchway itself, or the deck beyond an end of it.
    """

    hold: HoldShape
    hatch: Hatch
    kind: Kind
    end_distance: float = 0.0  # from the end beam to the bulkhead, or half way to the next hatch

    @property
    def is_hatchway(self) -> bool:
        return self.kind == "hatch"

    @property
    def end_beam(self) -> float:
        """The x of the end beam that bounds a lane of deck."""
        return self.hatch.aft if self.kind == "aft_end" else self.hatch.forward

    @cached_property
    def deck_at_corners(self) -> Array:
        """The z of the deck at the starboard and the port end of that beam."""
        outward = -1 if self.kind == "aft_end" else 1
        beyond = self.end_beam + outward * min(1.0, self.end_distance / 2)
        return deck_at_corners(self.hold, self.hatch, self.end_beam - outward * HAIR, beyond)


@dataclass(frozen=True, eq=False)
class Portion:
    """A length of a hold within which no hatch starts or ends."""

    hold: HoldShape
    lanes: tuple[Lane, ...]  # from starboard to port
    aft: float
    forward: float

    @property
    def kind(self) -> Kind:
        """With hatches side by side, a portion is in way of the hatch if it is in way of any."""
        if any(lane.is_hatchway for lane in self.lanes):
            return "hatch"
        return self.lanes[0].kind

    @property
    def tapers(self) -> bool:
        """Whether the sides of a hatchway move in or out along it."""
        return any(lane.is_hatchway and lane.hatch.tapers for lane in self.lanes)

    def prisms(self, aft: float, forward: float) -> Iterator[Prism]:
        """The hold's prisms, cut to a length."""
        for prism in self.hold.space.prisms:
            start = max(prism.aft, aft)
            end = min(prism.forward, forward)
            if end - start >= HAIR:
                yield Prism(start, end, prism.change * (end - start) / (prism.forward - prism.aft))

    def gauss_points(
        self, aft: float, forward: float, step: float, changing: bool
    ) -> tuple[Array, Array]:
        """The x and the weight of the sections by which a length is summed (B 2.1).

        There are two sections to a step. Where the section stays the same there is only one, unless
        the voids in it are `changing` or its hatch tapers. A weight is the length that its section
        stands for. Both arrays have the shape (sections,).
        """
        xs: list[float] = []
        weights: list[float] = []
        for prism in self.prisms(aft, forward):
            length = prism.forward - prism.aft
            if prism.change < HAIR and not (changing or self.tapers):
                xs.append((prism.aft + prism.forward) / 2)
                weights.append(length)
                continue
            # A section that changes fast gets shorter steps.
            count = math.ceil(max(length, 3 * prism.change) / step - 1e-9)
            # Gauss's two-point rule has its points 1/√3 of half a step from the middle of each.
            within_steps = np.arange(count)[:, None] + 0.5 + floats([-0.5, 0.5]) / math.sqrt(3)
            xs += (prism.aft + within_steps.ravel() / count * length).tolist()
            weights += [length / (2 * count)] * (2 * count)
        return floats(xs), floats(weights)


def portions(hold: HoldShape) -> Iterator[Portion]:
    """The portions of a hold, from aft to forward; none if it has no hatch.

    Each hatch serves as far as half way to the next in line (B 2.8.1).
    """
    if not hold.hatches:
        return
    cuts = []
    for hatch in hold.hatches:
        cuts += [hatch.aft, hatch.forward]
        cuts += [(hatch.forward + other.aft) / 2 for other in _next_in_line(hold, hatch)]
    for aft, forward in lengths_between(hold.aft, hold.forward, cuts):
        yield Portion(hold, _lanes(hold, (aft + forward) / 2), aft, forward)


def lengths_between(aft: float, forward: float, cuts: Sequence[float]) -> list[tuple[float, float]]:
    """The ends of the pieces that cuts make of a length, but for slivers that rounding has made."""
    ends = np.unique(np.clip([aft, forward, *cuts], aft, forward)).tolist()
    return [(start, end) for start, end in pairwise(ends) if end - start > 10 * HAIR]


def in_line(first: Hatch, second: Hatch) -> bool:
    """Whether two hatches share some of their breadth."""
    reach = (first.greatest_breadth + second.greatest_breadth) / 2
    return abs(first.y - second.y) < reach - ROUNDING


def _next_in_line(hold: HoldShape, hatch: Hatch) -> list[Hatch]:
    """The hatches that face a hatch's forward end, the nearest first."""
    facing: list[Hatch] = []
    for other in hold.hatches:
        is_ahead = other.aft > hatch.aft and in_line(hatch, other)
        if is_ahead and not any(in_line(other, nearer) for nearer in facing):
            facing.append(other)
    return facing


def _lanes(hold: HoldShape, x: float) -> tuple[Lane, ...]:
    """The lanes at this x. Of hatches that are in line with each other, the nearest has one."""
    nearest: list[Hatch] = []
    for hatch in sorted(hold.hatches, key=lambda hatch: max(hatch.aft - x, x - hatch.forward)):
        if not any(in_line(hatch, other) for other in nearest):
            nearest.append(hatch)
    nearest.sort(key=lambda hatch: hatch.y)
    return tuple(_lane(hold, hatch, x) for hatch in nearest)


def _lane(hold: HoldShape, hatch: Hatch, x: float) -> Lane:
    others = [other for other in hold.hatches if in_line(hatch, other)]
    if x < hatch.aft:
        half_gaps = [(hatch.aft - other.forward) / 2 for other in others if other.aft < hatch.aft]
        to_bulkhead = hatch.aft - hold.aft
        return Lane(hold, hatch, "aft_end", min(half_gaps, default=to_bulkhead))
    if x > hatch.forward:
        half_gaps = [(other.aft - hatch.forward) / 2 for other in others if other.aft > hatch.aft]
        to_bulkhead = hold.forward - hatch.forward
        return Lane(hold, hatch, "forward_end", min(half_gaps, default=to_bulkhead))
    return Lane(hold, hatch, "hatch")
