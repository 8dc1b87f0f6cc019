"""The volume, centre and heeling moment of the grain in a length of a hold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Region
from manualgen.holds.stations import Stations
from manualgen.numeric import Array, floats


@dataclass(frozen=True, eq=False)
class Sums:
    """Each has the shape (levels,), but `moments` has a row for voids that go to port and to starboard."""

    volume: Array
    x_moment: Array
    y_moment: Array
    z_moment: Array
    moments: Array

    @staticmethod
    def total(parts: Sequence["Sums"]) -> "Sums":
        return Sums(*(floats(sum(vars(part)[name] for part in parts)) for name in vars(parts[0])))

    @staticmethod
    def joined(parts: Sequence["Sums"]) -> "Sums":
        """The levels of each after those of the one before."""
        return Sums(
            *(
                np.concatenate([vars(part)[name] for part in parts], axis=-1)
                for name in vars(parts[0])
            )
        )

    @property
    def worse_side(self) -> int:
        """Of a filled hold: 0 if the voids go to port, 1 if to starboard."""
        return int(self.moments[1, 0] > self.moments[0, 0] * (1 + 1e-9))


def summed(
    stations: Stations, empty: Region | None, moment: Callable[[Stations], Array] | None = None
) -> Sums:
    """`empty` is what the grain leaves out of each section, and `moment` gives its moment per metre.

    Both have the shape (sections, levels). Without `moment`, the heeling moments are zero.
    """
    hold = stations.portion.hold
    whole = stations.sections.above(floats([[hold.floor - 1]]))
    area, y_moment, z_moment = (
        values - (vars(empty)[name] if empty else 0.0) for name, values in vars(whole).items()
    )
    symmetrical = _has_symmetrical_sections(stations)
    moments = np.zeros((2, area.shape[1]))
    if moment:
        moments[:] = stations.weights @ moment(stations)
        image = stations.mirrored()
        if not (symmetrical and _has_like_members(stations, image)):
            moments[1] = stations.weights @ moment(image)
    # Structure takes room from the grain, but is given no credit against the shift.
    weights = stations.weights * (1 - hold.structure_percent / 100)
    off_centre = weights @ y_moment * (not symmetrical) + 0.0
    return Sums(
        weights @ area, (weights * stations.x) @ area, off_centre, weights @ z_moment, moments
    )


def _has_symmetrical_sections(stations: Stations) -> bool:
    """Whether each side of each section has its mirror image."""
    own, image = (
        np.sort(
            np.where(
                s.sign != 0, s.y0 + np.pi * s.y1 + np.e * s.z0 + 0.7 * s.z1 + 11 * s.sign, 0.0
            ),
            axis=2,
        )
        for s in (stations.sections, stations.sections.mirrored())
    )
    return bool(np.abs(own - image).max() < 1e-9)


def _has_like_members(stations: Stations, image: Stations) -> bool:
    """Whether hatches and divisions are the same to either side. In doubt, both sides are worked."""
    lanes = stations.lanes
    if len(lanes) > 1 or any(lane.hatch.y for lane in lanes):
        return False
    if any(division.y for division in stations.portion.hold.divisions):
        return False
    corners = [lane.deck_at_corners for lane in lanes if not lane.is_hatchway]
    level = all(abs(starboard - port) < 1e-9 for starboard, port in corners)
    return (
        level
        and stations.walls == image.walls
        and np.allclose(stations.decks, image.decks, rtol=0, atol=1e-9)
    )
