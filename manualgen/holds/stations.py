"""The sections of a portion in which the grain is shifted, with the girders that stand in them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from manualgen.geometry.sections import Sections
from manualgen.holds.deck import deck_at_hatch_sides
from manualgen.holds.portions import Lane, Portion, lengths_between
from manualgen.numeric import Array, Indices, floats
from manualgen.rules.grain.shift import STEEPEST_CAMBER, STEEPEST_WITH_VOID

STEP = 1.0  # m; the greatest length over which a changing section is summed from two stations
WIDE = 1e6  # m; beyond any side
_SHORT_SLOPE = 0.3  # m; the greatest breadth of the sides into which a sloping top is cut


class EffectiveDivision(NamedTuple):
    """A length of a division that counts, or of a saucer that stands in for one."""

    y: float
    aft: float
    forward: float


@dataclass(frozen=True, eq=False)
class Stations:
    """Sections of a portion, each with the length that it stands for.

    The high side, to which the voids move, is that of positive y: port, or starboard if `port` is
    −1. Lanes, hatch sides and bays are all listed from the low side to the high side.
    """

    portion: Portion
    x: Array  # (sections,)
    weights: Array  # (sections,): the length that each stands for
    sections: Sections  # with the hatch trunks
    decks: Array  # (sections, hatch sides): the z of the deck at the line of each
    port: int = 1
    division_ys: tuple[float, ...] = ()  # the y of the divisions that count here
    bounds: tuple[float, float] = (-WIDE, WIDE)  # of a compartment between them
    undivided: "Stations | None" = None  # from which that compartment was cut

    @property
    def whole(self) -> "Stations":
        return self.undivided or self

    @property
    def lanes(self) -> tuple[Lane, ...]:
        return self.portion.lanes[:: self.port]

    @cached_property
    def hatch_sides(self) -> Array:
        """The y of the hatch sides, two to each lane; shape (hatch sides,).

        They must be the same in all the sections, as they are in each of the `runs`.
        """
        assert len(self.x) == 1 or not self.portion.tapers
        sides = [y for lane in self.portion.lanes for y in lane.hatch.sides_at(self.x[0])]
        # Hatches that touch may overlap by rounding.
        return floats(self.port * np.maximum.accumulate(floats(sides))[:: self.port])

    @property
    def girder_feet(self) -> Array:
        """The z of the lower edge of a girder at each hatch side, shape (sections, hatch sides)."""
        depths = [lane.hatch.side_girder_depth for lane in self.lanes]
        return floats(self.decks - np.repeat(depths, 2))

    @property
    def girders(self) -> list[int]:
        """The indices of the hatch sides that have a girder here."""
        sides = []
        for index, lane in enumerate(self.lanes):
            if lane.is_hatchway or lane.hatch.girders_continue:
                sides += [2 * index, 2 * index + 1]
        return sides

    @property
    def strips(self) -> Sections:
        """The sections cut at every hatch side, shape (sections, strips, sides).

        The strips are deck and lanes by turns, so the lanes have the odd indices.
        """
        edges = np.concatenate([[-WIDE], self.hatch_sides, [WIDE]])
        return self.sections.between(edges[:-1], edges[1:])

    @property
    def hatchways(self) -> Array:
        """1 for each of the strips that is a hatchway, and 0 for deck; shape (strips,)."""
        is_hatchway = np.zeros(2 * len(self.lanes) + 1)
        is_hatchway[1::2] = [lane.is_hatchway for lane in self.lanes]
        return is_hatchway

    def take(self, rows: Indices) -> "Stations":
        """Some of these sections, which must be undivided."""
        sections = self.sections.take(rows)
        return Stations(
            self.portion, self.x[rows], self.weights[rows], sections, self.decks[rows], self.port
        )

    def runs(self) -> list["Stations"]:
        """These sections, which must be undivided, in runs that have the same hatch sides."""
        if not self.portion.tapers:
            return [self]
        return [self.take(np.array([row])) for row in range(len(self.x))]

    def with_divisions(self, effective: Sequence[EffectiveDivision]) -> "Stations":
        """These stations with the divisions that count. Each must stand in all or in none."""
        standing = {
            self.port * division.y
            for division in effective
            if division.aft < self.x[0] < division.forward
        }
        return replace(self, division_ys=tuple(sorted(standing)))

    def mirrored(self) -> "Stations":
        """The mirror image, for a shift to the other side. These sections must be undivided."""
        return replace(
            self,
            sections=self.sections.mirrored(),
            decks=self.decks[:, ::-1],
            port=-self.port,
            division_ys=tuple(-y for y in self.division_ys[::-1]),
        )

    def cut(self, low: ArrayLike, high: ArrayLike) -> "Stations":
        """What lies between two values of y.

        They may be given for each section, in the shape (sections, 1).
        """
        return replace(self, sections=self.sections.between(low, high), undivided=self.whole)

    def compartment(self, low: float, high: float) -> "Stations":
        """What lies between two grain-tight boundaries."""
        bounds = max(low, self.bounds[0]), min(high, self.bounds[1])
        return replace(self.cut(low, high), division_ys=(), bounds=bounds)

    def compartments(self) -> list["Stations"]:
        """The parts between the divisions. No void passes from one to another."""
        if not self.division_ys:
            return [self]
        return [
            self.compartment(low, high) for low, high in pairwise((-WIDE, *self.division_ys, WIDE))
        ]


def stations_at(portion: Portion, xs: ArrayLike, weights: Array | None = None) -> Stations:
    """The stations of a portion at these x. Without `weights`, each stands for one metre."""
    xs = floats(xs)
    bare = Sections.of([_with_short_slopes(sides) for sides in portion.hold.space.slices(xs)])
    sections = bare
    decks = [np.zeros((len(xs), 0))]
    for lane in portion.lanes:
        decks.append(deck_at_hatch_sides(portion.hold, lane.hatch, xs, bare))
        if lane.is_hatchway:
            sections = sections.with_top(*lane.hatch.sides_at(xs[:, None]), lane.hatch.coaming_top)
    weights = np.ones(len(xs)) if weights is None else weights
    return Stations(portion, xs, weights, sections, np.hstack(decks))


def _with_short_slopes(sides: Array) -> Array:
    """The sides of a section, shape (sides, 2 ends, 2), with each sloping top cut into short ones.

    That is needed because the void under a sloping top deepens as the top rises.
    """
    run = sides[:, 0, 0] - sides[:, 1, 0]  # positive for a top
    rise = np.abs(sides[:, 0, 1] - sides[:, 1, 1])
    steeper_than_camber = rise > STEEPEST_CAMBER * run
    has_void = rise < STEEPEST_WITH_VOID * run
    sloping = (run > _SHORT_SLOPE) & steeper_than_camber & has_void
    if not sloping.any():
        return sides
    pieces = [sides[~sloping]]
    for side, breadth in zip(sides[sloping], run[sloping], strict=True):
        points = np.linspace(side[0], side[1], math.ceil(breadth / _SHORT_SLOPE) + 1)
        pieces.append(np.stack([points[:-1], points[1:]], axis=1))
    return np.concatenate(pieces)


def stations_of(portion: Portion, step: float = STEP, changing: bool = False) -> Stations:
    """The stations by which the whole portion is summed."""
    xs, weights = portion.gauss_points(portion.aft, portion.forward, step, changing)
    return stations_at(portion, xs, weights)


def runs_of(portion: Portion, step: float = STEP, changing: bool = False) -> list[Stations]:
    """The same stations, in runs that have the same hatch sides."""
    return stations_of(portion, step, changing).runs()


def stations_by_length(
    portion: Portion, effective: Sequence[EffectiveDivision], step: float, changing: bool = False
) -> list[Stations]:
    """The stations of each length along which the same hatch sides and divisions stand."""
    cuts = [x for division in effective for x in (division.aft, division.forward)]
    if changing and portion.hold.divisions:
        # Even a division that does not count is in the way of untrimmed grain, and the void jumps
        # where that no longer runs over it.
        step /= 8
        cuts += [x for division in portion.hold.divisions for x in (division.aft, division.forward)]
    lengths = []
    for aft, forward in lengths_between(portion.aft, portion.forward, cuts):
        xs, weights = portion.gauss_points(aft, forward, step, changing)
        runs = stations_at(portion, xs, weights).runs()
        lengths += [run.with_divisions(effective) for run in runs]
    return lengths
