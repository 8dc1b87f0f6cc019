"""Cuts a hold into the portions of B 2.8 and B 2.9, and each of those into the sections that are summed (B 2.1)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.numeric import Array, floats
from manualgen.ship.shapes import HoldShape
from manualgen.ship.space_entries import Hatch

STEP = 1.0  # m; the greatest length over which a changing section is summed from two stations
Kind = Literal["aft_end", "hatch", "forward_end"]
Wall = tuple[float, float, float]  # the y of a division that counts, and the x of its ends
_WIDE = 1e6  # m; beyond any side
_LOOK = 0.02  # m; a hatch need not be typed closer than this to the trunk or the tank side that bounds it
_LEAST_TRUNK = 0.1  # m; a top that stands this much above the deck around it is a trunk
_HAIR = 1e-4  # m; to look just to one side of a boundary, beyond the rounding of a mesh file


@dataclass(frozen=True, eq=False)
class Portion:
    """The length in way of a hatch, or that from its end to the bulkhead or to half way to the next hatch."""

    hold: HoldShape
    hatch: Hatch
    kind: Kind
    aft: float
    forward: float

    @property
    def end_beam(self) -> float:
        """The x of the end beam that bounds an end."""
        return self.hatch.aft if self.kind == "aft_end" else self.hatch.forward

    def stations(self, step: float, changing: bool = False, span: tuple[float, float] | None = None) -> "Stations":
        """Gauss's two points to a step. Where the section stays the same, one, unless what lies in it is `changing`."""
        xs: list[float] = []
        weights: list[float] = []
        start, end = span or (self.aft, self.forward)
        for prism in self.hold.space.prisms:
            aft, forward = max(prism.aft, start), min(prism.forward, end)
            change = prism.change * (forward - aft) / (prism.forward - prism.aft)
            if forward - aft < _HAIR:
                continue
            if change < _HAIR and not changing:
                xs, weights = [*xs, (aft + forward) / 2], [*weights, forward - aft]
                continue
            count = math.ceil(max(forward - aft, 3 * change) / step - 1e-9)
            points = (np.arange(count)[:, None] + 0.5 + floats([-0.5, 0.5]) / math.sqrt(3)).ravel() / count
            xs += (aft + points * (forward - aft)).tolist()
            weights += [(forward - aft) / (2 * count)] * (2 * count)
        return self.at(floats(xs), floats(weights))

    def lengths(self, walls: Sequence[Wall], step: float, changing: bool = False) -> list["Stations"]:
        """The stations of each length along which the same of these walls stand."""
        ends = np.unique(
            np.clip([self.aft, self.forward, *(x for _, *span in walls for x in span)], self.aft, self.forward)
        )
        return [
            self.stations(step, changing, (aft, forward)).with_walls(walls)
            for aft, forward in pairwise(ends.tolist())
            if forward - aft > 10 * _HAIR
        ]

    def at(self, xs: Array, weights: Array | None = None) -> "Stations":
        bare, half = Sections.of(self.hold.space.slices(xs)), self.hatch.breadth / 2
        decks = [deck_at_hatch_side(self.hold, self.hatch, xs, bare, side) for side in (-1, 1)]
        sections = bare.with_top(-half, half, self.hatch.coaming_top) if self.kind == "hatch" else bare
        return Stations(self, xs, np.ones(len(xs)) if weights is None else weights, sections, decks[0], decks[1])

    @cached_property
    def deck_at_end_beam(self) -> float:
        """The z of the deck at the hatch's corners, from which the end beam's depth is measured."""
        outward = -1 if self.kind == "aft_end" else 1
        xs = self.end_beam + outward * floats([-_HAIR, min(1.0, (self.forward - self.aft) / 2)])
        found = self.at(xs)
        inside, beyond = np.minimum(found.low_deck, found.high_deck)[:, 0]
        return float(beyond if beyond < inside - _LEAST_TRUNK else inside)  # a trunk may run on past the hatch


@dataclass(frozen=True, eq=False)
class Stations:
    """Sections of a portion with their lengths. The high side, to which the voids move, is that of positive y."""

    portion: Portion
    x: Array
    weights: Array
    sections: Sections
    low_deck: Array  # (sections, 1): the z of the deck at the line of each hatch side
    high_deck: Array
    walls: tuple[float, ...] = ()  # the y of the divisions that count here
    bounds: tuple[float, float] = (-_WIDE, _WIDE)  # of a compartment between them
    undivided: "Stations | None" = None  # from which that compartment was cut

    def with_walls(self, walls: Sequence[Wall]) -> "Stations":
        return replace(self, walls=tuple(sorted({y for y, aft, forward in walls if aft < self.x[0] < forward})))

    def mirrored(self) -> "Stations":
        walls = tuple(-y for y in self.walls[::-1])
        return Stations(
            self.portion, self.x, self.weights, self.sections.mirrored(), self.high_deck, self.low_deck, walls
        )

    def compartments(self) -> list["Stations"]:
        """The parts between the walls. No void passes from one to another."""
        if not self.walls:
            return [self]
        return [
            replace(self, sections=self.sections.between(*bounds), walls=(), bounds=bounds, undivided=self)
            for bounds in pairwise((-_WIDE, *self.walls, _WIDE))
        ]


def portions(hold: HoldShape) -> Iterator[Portion]:
    middles = [(before.forward + after.aft) / 2 for before, after in pairwise(hold.hatches)]
    for hatch, (aft, forward) in zip(hold.hatches, pairwise([hold.aft, *middles, hold.forward]), strict=True):
        kinds: tuple[Kind, ...] = ("aft_end", "hatch", "forward_end")
        ends = np.clip([aft, hatch.aft, hatch.forward, forward], aft, forward).tolist()
        for kind, (start, end) in zip(kinds, pairwise(ends), strict=True):
            if end - start > 10 * _HAIR:
                yield Portion(hold, hatch, kind, start, end)


def deck_at_hatch_side(hold: HoldShape, hatch: Hatch, xs: Array, bare: Sections, side: int) -> Array:
    """The z of the deck at the line of a hatch side, shape (sections, 1), in sections without the added trunk."""
    deck = _top_beside(bare, hatch, side, -1)
    if (within := ((hatch.aft <= xs) & (xs <= hatch.forward))[:, None]).any():
        # A shape may have its own trunk. The deck is then what lies beside that, or before and abaft it.
        around = _top_beside(bare, hatch, side, 1)
        if beyond := [x for x in (hatch.aft - _LOOK, hatch.forward + _LOOK) if hold.aft < x < hold.forward]:
            ends = _top_beside(Sections.of(hold.space.slices(beyond)), hatch, side, -1)[:, 0]
            around = np.fmax(around, np.interp(xs, beyond, ends)[:, None])
        deck = np.where(within & (deck > around + _LEAST_TRUNK), around, deck)
    return np.where(np.isnan(deck), bare.extent()[3], deck)


def _top_beside(sections: Sections, hatch: Hatch, side: int, outward: int) -> Array:
    """The top just inboard or outboard of a hatch side, carried on to that line; NaN where there is none."""
    near, far = (sections.top_at(side * (hatch.breadth / 2 + outward * step)) for step in (_LOOK, _LOOK + _HAIR))
    near, far = np.where(np.isfinite(far), [near, far], np.nan)
    return floats(near + np.clip((near - far) / _HAIR, -1, 1) * _LOOK)
