"""How the contents of a hold or tank with a shape lie along it, at any filling."""

from dataclasses import dataclass
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from manualgen.geometry.section_areas import area_table, faces, needed_rows, rounded
from manualgen.holds.ballast import with_trunks
from manualgen.holds.combination import with_coamings_cut
from manualgen.numeric import Array, floats, interpolate
from manualgen.ship.model import Hold, Ship, Tank
from manualgen.ship.shapes import HoldShape

# Stations and levels are chosen from this many, evenly spaced.
_INTERVALS = 64
_LEVELS = 24
_TOLERANCE = 0.005  # of the greatest area


@dataclass(frozen=True, eq=False)
class SpaceAreas:
    """The area of a space's sections under the level at which it holds each of some volumes."""

    x: Array  # (stations,), rising
    volumes: Array  # (levels,), rising from zero, less the structure
    areas: Array  # (levels, stations)

    def at(self, volume: float) -> Array:
        """The areas (stations,) at this volume, or those of the whole space if it holds less."""
        return interpolate(self.volumes, self.areas, volume)


# Each table is worked out when it is first read, and kept for as long as its space is.
_known: WeakKeyDictionary[Hold | Tank, SpaceAreas | None] = WeakKeyDictionary()


def space_areas(ship: Ship, space: Hold | Tank) -> SpaceAreas | None:
    """The table of a space, or None if it has no shape."""
    if isinstance(space, Tank) and space.is_hold:
        space = ship.holds[space.id]
    if space not in _known:
        _known[space] = _of_tank(space) if isinstance(space, Tank) else _of_hold(ship, space)
    return _known[space]


def _of_tank(tank: Tank) -> SpaceAreas | None:
    return None if tank.shape is None else _tabulated(tank.shape, tank.structure_percent)


def _of_hold(ship: Ship, hold: Hold) -> SpaceAreas | None:
    """A hold counts with its hatch trunks, and a combination as all its spaces together."""
    shapes: list[HoldShape] = []
    for key in hold.members or [hold.id]:
        shape = ship.holds[key].shape
        if shape is None:
            return None
        shapes.append(shape)
    lower = [with_coamings_cut(shape, upper) for upper, shape in pairwise(shapes)]
    triangles = np.concatenate([with_trunks(shape) for shape in (shapes[0], *lower)])
    return _tabulated(triangles, shapes[-1].structure_percent)


def _tabulated(triangles: Array, structure_percent: float) -> SpaceAreas:
    heights = triangles[:, :, 2]
    regular = np.linspace(heights.min(), heights.max(), _LEVELS + 1)
    xs, by_station = area_table(triangles, _INTERVALS, np.union1d(regular, faces(triangles, 2)))
    volumes = rounded(floats(np.trapezoid(by_station, xs, axis=0)) * (1 - structure_percent / 100))
    # Levels that add no volume are left out.
    volumes, levels = np.unique(volumes, return_index=True)
    areas = by_station.T[levels]

    tolerance = _TOLERANCE * areas.max()
    rows = needed_rows(volumes, areas, tolerance)
    stations = needed_rows(xs, areas[rows].T, tolerance)
    return SpaceAreas(xs[stations], volumes[rows], areas[rows][:, stations])
