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

# The deepest void of a filled hold by table B 1-1, m. Nearer to the top than this, that void may
# set the moment.
_DEEPEST_VOID = 0.6
# A filled hold that exceeds its shape's volume by more than this share may have a trunk that the
# shape lacks.
_LEAST_TRUNK = 0.01


class Hatchless:
    """The figures of a hold that do not depend on its hatches.

    `is_whole` says whether the tables show that the shape includes any hatch trunk.
    """

    def __init__(self, shape: HoldShape, tables: HoldTables, floor: float) -> None:
        self.shape = shape
        self.solid = Solid(shape.space.triangles)
        self.floor = floor
        self.net_share = 1 - shape.structure_percent / 100
        height = shape.top - floor + 2 * ROUNDING
        if tables.height:
            self.is_whole = tables.height <= height
        else:
            filled = tables.filled_trimmed
            table = tables.partly_filled
            self.is_whole = bool(filled and filled.volume <= (1 + _LEAST_TRUNK) * self.solid.volume)
            self.is_whole &= table is None or table["sounding"][-1] <= height

    def filled(self) -> Filled | None:
        """The filled hold, with NaN for its moment. None if the shape may lack a trunk."""
        if not self.is_whole:
            return None
        lcg, _, vcg = self.solid.level_cuts(floats([self.shape.top + 1])).centroid[0].tolist()
        return Filled(self.net_share * self.solid.volume, lcg, vcg, np.nan)

    def partly_filled(self, soundings: Array) -> dict[str, Array]:
        """The columns of the hold's table, each (soundings,); NaN above the shape."""
        levels = self.floor + soundings
        cuts = self.solid.level_cuts(levels)
        within = np.where(levels <= self.shape.top + ROUNDING, 1.0, np.nan)
        lcg, _, vcg = cuts.centroid.T * within
        return {
            "volume": self.net_share * cuts.volume * within,
            "lcg": lcg,
            "vcg": vcg,
            "moment": self._moments(levels),
        }

    def _moments(self, levels: Array) -> Array:
        """Volumetric heeling moments with the factor of B 1.5, m⁴, shape (levels,).

        NaN where the hatches would count: for the least void, for a trunk, or for the reach of a
        division.
        """
        shape = self.shape
        moments = np.full(len(levels), np.nan)
        if shape.divisions:
            return moments
        stations = stations_of(Portion(shape, (), shape.aft, shape.forward))
        sides = (stations, stations.mirrored())
        low, high, _, _ = stations.sections.extent()
        breadths = (high - low)[:, 0]
        # Where there may be a trunk, the shifted surface must stay below the top of the shape.
        clearance = 0.0 if self.is_whole else breadths.max() / 2 * tangent(FREE_SHIFT)
        for row in np.flatnonzero(levels < shape.top - clearance):
            voids = [side.sections.above(levels[None, row : row + 1]) for side in sides]
            void_areas = voids[0].area[:, 0]
            shortfall = np.maximum(_DEEPEST_VOID * breadths - void_areas, 0.0)
            if stations.weights @ shortfall <= 0.01 * stations.weights @ void_areas:
                to_each_side = [
                    float(stations.weights @ free_moment(side, void)[:, 0])
                    for side, void in zip(sides, voids, strict=True)
                ]
                moments[row] = PARTLY_FILLED_FACTOR * max([0.0, *to_each_side])
        return moments
