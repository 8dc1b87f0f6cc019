"""Shear and bending at a fixed set of stations, where they add up as other totals do."""

from functools import cache

import numpy as np

from manualgen.loading.strength_loads import hull_girder, space_spread
from manualgen.numeric import Array, bracket, floats, interpolate
from manualgen.planning.totals import FORCES, LONGITUDINAL, MASS
from manualgen.rules.constants import GRAVITY
from manualgen.rules.spreads import Spread, through
from manualgen.ship.model import Hold, Ship, Tank
from manualgen.ship.tables import SoundingTable

_EVEN_STATIONS = 41
_LEVELS = floats([0.02, 0.15, 0.4, 0.7, 1.0])  # shares of a space at which its load is spread
_BESIDE = 0.001  # m; shear jumps under a point load, so there is a station on either side


class Girder:
    """The columns of forces: the shear at each station, and then the bending at each.

    A ship without strength limits has no stations, and so no such columns.
    """

    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self._per_tonne = cache(self._tabulate)
        self.stations = np.zeros(0)
        self.limits = np.zeros((2, 0))  # for each column, the positive and the negative one
        self.lightship = Spread()
        if ship.strength is None:
            return
        girder = hull_girder(ship)
        self.lightship = girder.lightship
        self.stations = _stations(ship)
        shear = girder.sea.shear.at(self.stations)
        bending = girder.sea.bending.at(self.stations)
        self.limits = np.hstack([shear, bending]) * [[1], [-1]]

        # The buoyancy runs straight between the stations of the Bonjean table, so its forces, mass
        # and moment are sums of those of 1 t/m at each of them.
        self._bonjean = girder.bonjean
        xs = self._bonjean.x
        units = [through(xs, unit) for unit in np.eye(len(xs))]
        self._unit_forces = floats([self.forces(unit) for unit in units])
        self._unit_sums = floats([(unit.mass, unit.moment) for unit in units])

    def forces(self, spread: Spread) -> Array:
        """The columns of one load."""
        if not self.stations.size:
            return np.zeros(0)
        return np.concatenate(spread.forces(self.stations))

    def solid(self, row: Array, spread: Spread) -> Array:
        """The first columns of one weight, followed by its forces."""
        return np.append(row, self.forces(spread))

    def filled(self, hold: Hold, row: Array) -> Array:
        """The same, of the grain that fills a hold."""
        if not self.stations.size:
            return row
        lcg = row[LONGITUDINAL] / row[MASS]
        return self.solid(row, space_spread(self._ship, hold, row[MASS], lcg, np.inf))

    def slack(self, space: Hold | Tank, volumes: Array, rows: Array) -> Array:
        """The same, of the contents (levels, 6) of a space at these volumes (levels,)."""
        if not self.stations.size:
            return rows
        knots, per_tonne = self._per_tonne(space)
        read = interpolate(knots, per_tonne, volumes)
        lcg = read[:, :1]
        forces = read[:, 1:] * rows[:, MASS, None]
        # Forward of the load, its bending is that of its true centre.
        error = lcg * rows[:, MASS, None] - rows[:, LONGITUDINAL, None]
        forces[:, len(self.stations) :] += GRAVITY * error * (self.stations > lcg)
        return np.hstack([rows, forces])

    def _tabulate(self, space: Hold | Tank) -> tuple[Array, Array]:
        """Some volumes, and for each the LCG and the forces of a tonne."""
        table: SoundingTable | None
        if isinstance(space, Tank):
            table = space.table
        else:
            table = space.tables.partly_filled or space.tables.partly_filled_untrimmed
        assert table
        volumes = _LEVELS * table["volume"][-1]
        lcgs = np.interp(volumes, table["volume"], table["lcg"])
        rows = [
            np.append(lcg, self.forces(space_spread(self._ship, space, 1.0, lcg, volume)))
            for volume, lcg in zip(volumes.tolist(), lcgs.tolist(), strict=True)
        ]
        return volumes, floats(rows)

    def shares(self, states: Array, draught: Array, trim: Array) -> Array:
        """The forces of states afloat, over each of the `limits`; shape (states, 2, forces)."""
        if not self.stations.size:
            return np.zeros((len(states), 2, 0))
        table = self._bonjean
        length = self._ship.particulars.length_bp
        local = draught[:, None] + trim[:, None] * (table.x / length - 0.5)
        row, fraction = bracket(table.draughts, local)
        each = np.arange(len(table.x))
        areas = table.areas[each, row] * (1 - fraction) + table.areas[each, row + 1] * fraction

        # As in a condition, the areas are multiplied by the linear function of x that balances her.
        terms = np.stack([areas, areas * table.x], axis=1)  # (states, 2, Bonjean stations)
        sums = (terms @ self._unit_sums).transpose(0, 2, 1)
        factors = np.linalg.pinv(sums) @ states[:, [MASS, LONGITUDINAL], None]
        buoyancy = (factors * terms).sum(axis=1) @ self._unit_forces
        return floats((states[:, FORCES:] - buoyancy)[:, None] / self.limits)


def _stations(ship: Ship) -> Array:
    """Evenly spaced, and wherever the limits or the shear may have a corner."""
    girder = hull_girder(ship)
    rows = girder.sea.shear.x
    ends = [x for hold in ship.holds.values() for x in hold.extent or ()]
    points = [weight.lcg for weight in ship.planning.weights if weight.aft is None]
    points += girder.lightship.points[:, 0].tolist()
    even = np.linspace(rows[0], rows[-1], _EVEN_STATIONS)
    xs = np.concatenate([rows, ends, points, floats(points) - _BESIDE, even])
    return np.unique(np.clip(xs, rows[0], rows[-1]))
