"""What a master finds when he checks a state by the printed tables, as the worked example does."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from manualgen.loading.moment_table import PermissibleMoment
from manualgen.numeric import Array, Indices, bracket, floats
from manualgen.planning.hull import Grid, PlanHull, figure_columns, read_figures
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullFigures
from manualgen.stability.flotation import reference_trim
from manualgen.stability.hull_rows import printed_trims

HAND_MARGIN = 0.002  # m of KG, for the rounding of a check by hand
_KG_DIGIT = 0.01  # m; the last that the columns print
_KM_ERROR = 0.002  # m, between the rows of the hydrostatic table
_ARM_PER_KG = 0.2  # the least that a metre of KG takes from the permissible arm, m
_ROUNDING = 0.015  # m by which his rounded figures may move the trim
_NO_LIMIT = 1.0  # m of trim that is taken to be in hand where any trim will do


class Printed:
    """The printed tables. Displacements are in sea water, and arrays have the shape (states,)."""

    def __init__(self, ship: Ship, hull: PlanHull, moments: Sequence[PermissibleMoment]) -> None:
        self.trims = np.unique([cell.trim for cell in moments])
        self._masses = np.unique([cell.displacement for cell in moments])
        self._kgs = np.unique([cell.kg for cell in moments])
        cells = sorted(moments, key=lambda cell: (cell.trim, cell.displacement, cell.kg))
        shape = (len(self.trims), len(self._masses), len(self._kgs))
        values = [np.nan if cell.moment is None else cell.moment for cell in cells]
        self._lists_kgs = bool(ship.manual.kgs)
        self._continue(ship, floats(values).reshape(shape))

        tables = ship.hull
        self._reference = reference_trim(printed_trims(ship, [tables.hydrostatics]))
        self._rows = np.clip(hull.masses, *tables.hydrostatics.displacement_range(self._reference))
        upright = tables.hydrostatics.at(self._rows, self._reference)
        self._lcb = upright[:, HYDROSTATIC_COLUMNS.index("lcb")]
        self._mct = upright[:, HYDROSTATIC_COLUMNS.index("mct")]

        self._heels = tables.printed_heels
        masses = np.clip(hull.masses, *tables.displacement_range(self.trims))
        figures = tables.read(masses, self.trims[:, None])
        kn = figures.kn[..., np.searchsorted(tables.heels, self._heels)]
        sheets = figure_columns(replace(figures, kn=kn))
        if len(self.trims) == 1:
            # The one table serves at any trim.
            self._figures = Grid(floats([0, 1]), hull.masses, np.repeat(sheets, 2, axis=0))
        else:
            self._figures = Grid(self.trims, hull.masses, sheets)

    def _continue(self, ship: Ship, moments: Array) -> None:
        """Find where the figures of each row (trims, displacements, KGs) end, and carry them on.

        The manual adds a column for a plan that lies beyond a row's last figure, if the ship can
        carry grain there and the user has not listed the columns.
        """
        has_figure = np.logical_and.accumulate(~np.isnan(moments), axis=-1)
        last = np.maximum(has_figure.sum(axis=-1, keepdims=True) - 1, 0)
        before = np.maximum(last - 1, 0)
        moments = np.nan_to_num(moments)
        at_last = np.take_along_axis(moments, last, axis=-1)
        fall = np.take_along_axis(moments, before, axis=-1) - at_last
        slope = fall / np.maximum(self._kgs[last] - self._kgs[before], 1e-9)
        slope = np.maximum(slope, _ARM_PER_KG * self._masses[:, None])
        self._moments = np.where(
            has_figure, moments, at_last - slope * (self._kgs - self._kgs[last])
        )

        self._last_printed = self._kgs[last[..., 0]]
        self._last_possible = self._last_printed
        if not self._lists_kgs:
            upright = ship.hull.hydrostatics.at(self._masses, self.trims[:, None])
            by_gm = upright[..., HYDROSTATIC_COLUMNS.index("km")] - MIN_GM - _KM_ERROR
            # Half of the way to a moment of nothing is safe, though the moment bends.
            by_moment = self._last_printed + (at_last / slope)[..., 0] / 2
            possible = np.minimum(np.minimum(by_gm, by_moment), self._kgs[-1])
            rounded = np.floor(possible / _KG_DIGIT + 1e-6) * _KG_DIGIT
            self._last_possible = np.maximum(rounded, self._last_printed)

    def trim(self, mass: Array, lcg: Array) -> Array:
        """The trim by MCT, which differs a little from the true one."""
        lcb = np.interp(mass, self._rows, self._lcb)
        mct = np.interp(mass, self._rows, self._mct)
        return floats(self._reference + mass * (lcg - lcb) / (100 * mct))

    def beyond_trims(self, trim: Array) -> tuple[Array, Array]:
        """How far the trim lies outside the printed ones, by the stern and by the head."""
        if len(self.trims) == 1:
            return np.full_like(trim, -_NO_LIMIT), np.full_like(trim, -_NO_LIMIT)
        return self.trims[0] + _ROUNDING - trim, trim + _ROUNDING - self.trims[-1]

    def figures(self, mass: Array, trim: Array) -> HullFigures:
        return read_figures(self._figures, self._heels, mass, trim)

    def reading(self, mass: Array, trim: Array, kg: Array) -> tuple[Array, Array]:
        """The permissible arm that he reads, and the highest KG at which he can read one.

        Nothing can be read next to a cell without a figure. Rows and columns that the user lists
        may not reach a state at all; then the curves alone decide, and both are NaN.
        """
        if min(len(self._masses), len(self._kgs)) < 2:
            return np.full_like(kg, np.nan), np.full_like(kg, np.nan)
        sheets, rows, shares = self._corners(mass, trim)
        highest = self._last_possible[sheets, rows].min(axis=0)
        column, fraction = bracket(self._kgs, kg)
        low = (shares * self._moments[sheets, rows, column]).sum(axis=0)
        high = (shares * self._moments[sheets, rows, column + 1]).sum(axis=0)
        beyond_columns = np.maximum(kg - self._kgs[-1], 0)
        arm = (low + fraction * (high - low)) / mass - _ARM_PER_KG * beyond_columns

        is_outside = (mass < self._masses[0]) | (mass > self._masses[-1])
        if self._lists_kgs:
            is_outside |= (highest == self._kgs[-1]) & (kg > highest - _KG_DIGIT)
        return np.where(is_outside, np.nan, arm), np.where(is_outside, np.nan, highest)

    def lacking_kgs(self, mass: Array, lcg: Array, kg: Array) -> list[float]:
        """The columns that the table needs, for these states to be read in it."""
        if self._lists_kgs or len(self._masses) < 2:
            return []
        sheets, rows, _ = self._corners(mass, self.trim(mass, lcg))
        read_kg = kg + HAND_MARGIN
        is_beyond = read_kg > self._last_printed[sheets, rows].min(axis=0)
        columns = np.ceil(read_kg[is_beyond] / _KG_DIGIT - 0.05) * _KG_DIGIT
        return sorted(set(columns.round(2).tolist()))

    def _corners(self, mass: Array, trim: Array) -> tuple[Indices, Indices, Array]:
        """The four trims and rows about each state, and the share of each; shape (4, states)."""
        row, along = bracket(self._masses, mass)
        position = np.interp(trim, self.trims, np.arange(len(self.trims)))
        sheet = np.minimum(position.astype(np.intp), max(len(self.trims) - 2, 0))
        across = position - sheet
        sheets = np.minimum(sheet + np.array([[0], [0], [1], [1]]), len(self.trims) - 1)
        rows = row + np.array([[0], [1], [0], [1]])
        shares = floats([1 - across, across]).repeat(2, axis=0) * [*(1 - along, along) * 2]
        return sheets, rows, shares
