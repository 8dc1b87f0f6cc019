"""What can be said of a hold whose shape is known, but not its hatches."""

import numpy as np

from manualgen.auditing.tolerances import ROUNDING
from manualgen.geometry.solid import Solid
from manualgen.holds.portions import Portion
from manualgen.holds.shift import free_moment
from manualgen.holds.stations import stations_of
from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import FREE_SHIFT, PARTLY_FILLED_FACTOR, tangent
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import Filled, HoldTables

_DEEPEST_VOID = (
    0.6  # m; of a filled hold, by table B 1-1. Nearer to the top, that void may set the moment
)
_LEAST_TRUNK = 0.01  # of the shape's volume; a filled hold that is greater by more may have a trunk that it lacks


class Hatchless:
    """`is_whole` says whether the tables show that the shape includes any hatch trunk."""

    def __init__(self, shape: HoldShape, tables: HoldTables, floor: float) -> None:
        self.shape, self.solid, self.floor = shape, Solid(shape.space.triangles), floor
        self.room = 1 - shape.structure_percent / 100
        height, filled, table = (
            shape.top - floor + 2 * ROUNDING,
            tables.filled_trimmed,
            tables.partly_filled,
        )
        if tables.height:
            self.is_whole = tables.height <= height
        else:
            self.is_whole = bool(filled and filled.volume <= (1 + _LEAST_TRUNK) * self.solid.volume)
            self.is_whole &= table is None or table["sounding"][-1] <= height

    def filled(self) -> Filled | None:
        """Its moment is not known."""
        lcg, _, vcg = self.solid.level_cuts(floats([self.shape.top + 1])).centroid[0].tolist()
        return Filled(self.room * self.solid.volume, lcg, vcg, np.nan) if self.is_whole else None

    def partly_filled(self, soundings: Array) -> dict[str, Array]:
        levels = self.floor + soundings
        cuts, within = (
            self.solid.level_cuts(levels),
            np.where(levels <= self.shape.top + ROUNDING, 1.0, np.nan),
        )
        lcg, _, vcg = cuts.centroid.T * within
        return {
            "volume": self.room * cuts.volume * within,
            "lcg": lcg,
            "vcg": vcg,
            "moment": self._moments(levels),
        }

    def _moments(self, levels: Array) -> Array:
        """NaN where the hatches would count: for the least void, for a trunk, or for the reach of a division."""
        shape, found = self.shape, np.full(len(levels), np.nan)
        if shape.divisions:
            return found
        stations = stations_of(Portion(shape, (), shape.aft, shape.forward))
        sides, (low, high, _, _) = (stations, stations.mirrored()), stations.sections.extent()
        breadths = (high - low)[:, 0]
        highest = shape.top - (0.0 if self.is_whole else breadths.max() / 2 * tangent(FREE_SHIFT))
        for row in np.flatnonzero(levels < highest):
            voids = [side.sections.above(levels[None, row : row + 1]) for side in sides]
            lacking = np.maximum(_DEEPEST_VOID * breadths - voids[0].area[:, 0], 0.0)
            if stations.weights @ lacking <= 0.01 * stations.weights @ voids[0].area[:, 0]:
                moments = (
                    stations.weights @ free_moment(*pair)[:, 0]
                    for pair in zip(sides, voids, strict=True)
                )
                found[row] = PARTLY_FILLED_FACTOR * max([0.0, *map(float, moments)])
        return found
