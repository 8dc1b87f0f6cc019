"""How much the tables that a search reads can overstate what the hull's shape gives.

A search reads tables, but the conditions that it finds are judged by the shape. So each cell of the
tables in which the search comes near a limit is measured against the shape, once. A cell lies
between two tabulated displacements and two tabulated trims.
"""

import numpy as np

from manualgen.loading.permissible import arms_of
from manualgen.numeric import Array, Indices, bracket, floats
from manualgen.ship.model import Ship
from manualgen.stability.own_figures import own_figures

# The middle of a cell and of its sides, as shares of its displacements and of its trims
_SAMPLES = floats([(0.5, 0.5), (0.0, 0.5), (1.0, 0.5), (0.5, 0.0), (0.5, 1.0)])
_SAFETY = 2.0  # wherever a knuckle lies in a span, the error half way is at least half the greatest


class Allowance:
    """The overstatement within a range of displacements, trims and KGs.

    It is nothing for a hull without a shape. The methods take and give the shape (states,).
    """

    def __init__(self, ship: Ship, low: float, high: float, trims: Array, kgs: Array) -> None:
        self._ship = ship
        self._trims = trims
        self._kgs = kgs
        rows = [table.rows() for table in ship.hull.all if table.rows]
        self._masses = np.unique(np.clip(np.concatenate([[low, high], *rows]), low, high))
        cells = (len(self._masses) - 1, len(trims) - 1)
        has_shape = any(table.computed for table in ship.hull.all)
        self._is_known = np.full(cells, not has_shape)
        self._km = np.zeros(cells)
        self._arms = np.zeros((*cells, len(kgs)))

    def km(self, mass: Array, trim: Array) -> Array:
        """By how much the tables may overstate KM."""
        cells = self._cells(mass, trim)
        return floats(self._km[cells])

    def arm(self, mass: Array, trim: Array, kg: Array) -> Array:
        """By how much the tables may overstate the permissible heeling arm."""
        mass_index, trim_index = self._cells(mass, trim)
        kg_index, _ = bracket(self._kgs, kg)
        at_lower_kg = self._arms[mass_index, trim_index, kg_index]
        at_higher_kg = self._arms[mass_index, trim_index, kg_index + 1]
        return floats(np.maximum(at_lower_kg, at_higher_kg))

    def _cells(self, mass: Array, trim: Array) -> tuple[Indices, Indices]:
        """The cell of each state. Those that are new are measured first."""
        mass_index, _ = bracket(self._masses, mass)
        trim_index, _ = bracket(self._trims, trim)
        is_new = ~self._is_known[mass_index, trim_index]
        if is_new.any():
            self._measure(*np.unique([mass_index[is_new], trim_index[is_new]], axis=1))
        return mass_index, trim_index

    def _measure(self, mass_index: Indices, trim_index: Indices) -> None:
        ship = self._ship
        masses = _within(self._masses, mass_index, _SAMPLES[:, 0])
        trims = _within(self._trims, trim_index, _SAMPLES[:, 1])
        by_tables = ship.hull.close.read(masses, trims)
        by_shape = own_figures(ship.hull, masses, trims)
        arm_error = arms_of(ship, by_tables, self._kgs).arm - arms_of(ship, by_shape, self._kgs).arm
        km_error = by_tables.km - by_shape.km
        self._arms[mass_index, trim_index] = _SAFETY * arm_error.max(axis=1, initial=0.0)
        self._km[mass_index, trim_index] = _SAFETY * km_error.max(axis=(1, 2), initial=0.0)
        self._is_known[mass_index, trim_index] = True


def _within(knots: Array, span: Indices, shares: Array) -> Array:
    """The values at these shares of the way along each span; shape (cells, samples, 1)."""
    return floats(knots[span, None] * (1 - shares) + knots[span + 1, None] * shares)[..., None]
