"""How much the tables that a search reads can overstate what the hull's shape gives.

A search reads tables, but the conditions that it finds are judged by the shape. So each cell of the
tables that the search comes near a limit in is measured against the shape, once.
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
    """Within these displacements, trims and KGs. It is nothing for a hull without a shape."""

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
        cells = self._cells(mass, trim)
        return floats(self._km[cells])

    def arm(self, mass: Array, trim: Array, kg: Array) -> Array:
        row, sheet = self._cells(mass, trim)
        column, _ = bracket(self._kgs, kg)
        left, right = (self._arms[row, sheet, column + side] for side in (0, 1))
        return floats(np.maximum(left, right))

    def _cells(self, mass: Array, trim: Array) -> tuple[Indices, Indices]:
        row, _ = bracket(self._masses, mass)
        sheet, _ = bracket(self._trims, trim)
        if (new := ~self._is_known[row, sheet]).any():
            self._measure(*np.unique([row[new], sheet[new]], axis=1))
        return row, sheet

    def _measure(self, row: Indices, sheet: Indices) -> None:
        ship = self._ship
        masses = _within(self._masses, row, _SAMPLES[:, 0])  # (cells, samples, 1)
        trims = _within(self._trims, sheet, _SAMPLES[:, 1])
        read = ship.hull.close.read(masses, trims)
        own = own_figures(ship.hull, masses, trims)
        overstated = arms_of(ship, read, self._kgs).arm - arms_of(ship, own, self._kgs).arm
        self._arms[row, sheet] = _SAFETY * overstated.max(axis=1, initial=0.0)
        self._km[row, sheet] = _SAFETY * (read.km - own.km).max(axis=(1, 2), initial=0.0)
        self._is_known[row, sheet] = True


def _within(knots: Array, span: Indices, shares: Array) -> Array:
    return floats(knots[span, None] * (1 - shares) + knots[span + 1, None] * shares)[..., None]
