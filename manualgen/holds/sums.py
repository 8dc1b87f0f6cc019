"""The volume, centre and heeling moment of the grain in a length of a hold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds.stations import Stations
from manualgen.numeric import Array, Mask, floats


@dataclass(frozen=True, eq=False)
class Sums:
    """The volume of grain, its first moments about the axes, and its heeling `moments`.

    Each has the shape (levels,), but for `moments`. That has the shape (2, levels), with a row for
    voids that go to port and one for voids that go to starboard. All moments are in m⁴.
    """

    volume: Array
    x_moment: Array
    y_moment: Array
    z_moment: Array
    moments: Array

    @staticmethod
    def total(parts: Sequence["Sums"]) -> "Sums":
        """The parts added up, level by level."""
        return Sums(*(floats(sum(values)) for values in _by_field(parts)))

    @staticmethod
    def joined(parts: Sequence["Sums"]) -> "Sums":
        """The levels of each part after those of the one before."""
        return Sums(*(np.concatenate(values, axis=-1) for values in _by_field(parts)))

    @staticmethod
    def where(condition: Mask, if_true: "Sums", if_false: "Sums") -> "Sums":
        """One of two sums at each level, by a condition of the shape (levels,)."""
        return Sums(*(np.where(condition, *pair) for pair in _by_field([if_true, if_false])))

    @property
    def worse_side(self) -> int:
        """The worse side of a filled hold: 0 if the voids go to port, 1 if to starboard."""
        return int(self.moments[1, 0] > self.moments[0, 0] * (1 + 1e-9))


def _by_field(parts: Sequence[Sums]) -> list[list[Array]]:
    """For each field of `Sums` in turn, its value in every part."""
    return [[getattr(part, name) for part in parts] for name in vars(parts[0])]


def summed(
    stations: Stations, empty: Region | None, moment: Callable[[Stations], Array] | None = None
) -> Sums:
    """The sums over the length that some stations stand for.

    `empty` is what the grain leaves out of each section, and `moment` gives its heeling moment per
    metre. Both have the shape (sections, levels). Without `moment`, the heeling moments are zero.
    """
    hold = stations.portion.hold
    grain = stations.sections.above(floats([[hold.floor - 1]]))
    if empty:
        grain = Region(
            grain.area - empty.area,
            grain.y_moment - empty.y_moment,
            grain.z_moment - empty.z_moment,
        )

    symmetrical = _has_symmetrical_sections(stations)
    moments = np.zeros((2, grain.area.shape[1]))
    if moment:
        moments[:] = stations.weights @ moment(stations)
        mirrored = stations.mirrored()
        if not (symmetrical and _has_like_members(stations, mirrored)):
            moments[1] = stations.weights @ moment(mirrored)

    # Structure takes room from the grain, but is given no credit against the shift.
    weights = stations.weights * (1 - hold.structure_percent / 100)
    # A symmetrical hold has its centre exactly on the centre line. Adding 0.0 turns −0.0 into 0.0.
    y_moment = weights @ grain.y_moment * (not symmetrical) + 0.0
    return Sums(
        volume=weights @ grain.area,
        x_moment=(weights * stations.x) @ grain.area,
        y_moment=y_moment,
        z_moment=weights @ grain.z_moment,
        moments=moments,
    )


def _has_symmetrical_sections(stations: Stations) -> bool:
    """Whether each side of each section has its mirror image."""
    own = _fingerprints(stations.sections)
    mirrored = _fingerprints(stations.sections.mirrored())
    return bool(np.abs(own - mirrored).max() < 1e-9)


def _fingerprints(sides: Sections) -> Array:
    """One number for each side, sorted within its section; shape (sections, 1, sides).

    The factors are unrelated, so that different sides are most unlikely to get the same number.
    """
    numbers = sides.y0 + np.pi * sides.y1 + np.e * sides.z0 + 0.7 * sides.z1 + 11 * sides.sign
    return np.sort(np.where(sides.sign != 0, numbers, 0.0), axis=2)


def _has_like_members(stations: Stations, mirrored: Stations) -> bool:
    """Whether hatches and divisions are the same to either side.

    In doubt the answer is no, so that both sides are worked.
    """
    lanes = stations.lanes
    if len(lanes) > 1 or any(lane.hatch.y for lane in lanes):
        return False
    if any(division.y for division in stations.portion.hold.divisions):
        return False
    corners = [lane.deck_at_corners for lane in lanes if not lane.is_hatchway]
    if not all(abs(starboard - port) < 1e-9 for starboard, port in corners):
        return False
    if stations.division_ys != mirrored.division_ys:
        return False
    return np.allclose(stations.decks, mirrored.decks, rtol=0, atol=1e-9)
