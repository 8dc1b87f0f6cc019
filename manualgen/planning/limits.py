"""Holds many states of a ship against all the limits of a plan at once."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manualgen.loading import diagram
from manualgen.loading.condition import NOTICEABLE_TRIM
from manualgen.loading.permissible import PermissibleArms, arms_of
from manualgen.numeric import Array, Indices, floats
from manualgen.planning.allowance import Allowance
from manualgen.planning.totals import (
    FREE_SURFACE,
    HEELING,
    LONGITUDINAL,
    MASS,
    TRANSVERSE,
    VERTICAL,
)
from manualgen.rules.assessment import GM, HEEL, RESIDUAL_AREA, Requirement
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS
from manualgen.stability.flotation import displacement_at, upright_columns

Limit = Literal["draught", "trim", "draught_aft", "list", "gm", "heeling_moment"]
LIMITS: tuple[Limit, ...] = ("draught", "trim", "draught_aft", "list", "gm", "heeling_moment")

# A plan stays this far inside each limit, so that it still meets it when rounded for print.
_TRIM_MARGIN, _LENGTH_MARGIN, _MASS_MARGIN, _ARM_MARGIN = 0.01, 0.0015, 3e-5, 0.0002
# About what share of the displacement has to be left ashore to mend a metre of each excess
_PER_TRIM, _PER_GM, _PER_ARM = 0.03, 0.3, 1.5
_MOST_LIST = 1.0  # degrees, from grain in holds that lie off the centre line
_OFF_CENTRE = 0.05  # m
_NEAR_GM = 0.1  # m; more than a table's KM is out by, between its trims
_ROWS, _ARM_ROWS, _ARM_COLUMNS = 600, 40, 32


class PlanLimits:
    """The hull's tables on even grids, which are quick to read. Near its limit, the arm is computed afresh."""

    def __init__(self, ship: Ship) -> None:
        self.ship, self.length, self.trims = ship, ship.particulars.length_bp, _trims(ship)
        hull, summer = ship.hull.close, ship.particulars.summer_draught
        least, most = hull.displacement_range(self.trims)
        deepest = [
            min(most, displacement_at(hull.hydrostatics, summer, trim, self.length))
            for trim in self.trims
        ]
        self.deepest = floats(deepest) * (1 - _MASS_MARGIN)
        self.low = max(least * (1 + _MASS_MARGIN), min(ship.lightship.mass, 0.9 * most))
        self.high = min(most, max(self.deepest.max(), self.low) * 1.01)
        masses = np.linspace(self.low, self.high, _ROWS)
        columns = upright_columns(hull.hydrostatics, masses, self.trims[:, None], self.length)
        self._draught, kb, self._km, lcb = (
            columns[..., HYDROSTATIC_COLUMNS.index(key)] for key in ("draught", "kb", "km", "lcb")
        )
        self._balance = (
            lcb + kb * self.trims[:, None] / self.length
        )  # LCG + KG · trim / L, when B is under G
        top = min(self._km.max(), max(ship.lightship.vcg, 0.7 * ship.particulars.depth) * 1.1)
        self._kgs = np.linspace(min(0.3 * ship.particulars.depth, top / 2), top, _ARM_COLUMNS)
        masses = np.linspace(self.low, self.high, _ARM_ROWS)
        grid = self._tabulated(masses[:, None], self.trims[:, None, None], self._kgs)
        self._arms = grid.signed_arm
        # Ballast cancels the ship's own weights, as far as it can. Only the choice of holds cancels the grain's.
        centres = [hold.tables.filled_trimmed for hold in ship.holds.values() if hold.is_plain]
        off_centre = any(filled and abs(filled.tcg) > _OFF_CENTRE for filled in centres)
        self._most_list = math.tan(math.radians(_MOST_LIST)) if off_centre else 1e6
        self._allowance = Allowance(ship, self.low, self.high, self.trims, self._kgs)

    def _tabulated(self, mass: ArrayLike, trim: ArrayLike, kg: ArrayLike) -> PermissibleArms:
        """Cutting the hull in each of a search's states would take too long."""
        return arms_of(self.ship, self.ship.hull.close.read(mass, trim), kg)

    def excesses(self, states: Array, exact: bool = False) -> Array:
        """By how much each state breaks each of LIMITS, in tonnes of cargo or thereabouts; shape (..., limits).

        Negative where it keeps the limit. Unless `exact`, the last may be off by a few millimetres of arm.
        """
        rows = states.reshape(-1, 6)
        mass, fluid = rows[:, MASS], (rows[:, VERTICAL] + rows[:, FREE_SURFACE]) / rows[:, MASS]
        trim, sheet, across = self._trim(rows)
        row, along = self._row(mass, _ROWS)
        draught, km = (
            _bilinear(table, sheet, across, row, along) for table in (self._draught, self._km)
        )
        row, along = self._row(mass, _ARM_ROWS)
        position = (fluid - self._kgs[0]) / (self._kgs[1] - self._kgs[0])
        column = np.clip(position.astype(np.intp), 0, _ARM_COLUMNS - 2)
        left, right = (
            _bilinear(self._arms, sheet, across, row, along, column + side) for side in (0, 1)
        )
        arm, needed = (
            left + (position - column) * (right - left),
            rows[:, HEELING] / mass + _ARM_MARGIN,
        )
        deepest = np.interp(trim, self.trims, self.deepest)
        found = np.column_stack(
            [
                np.maximum(mass - deepest, self.low - mass),
                _PER_TRIM
                * mass
                * (np.maximum(self.trims[0] - trim, trim - self.trims[-1]) + _TRIM_MARGIN),
                _PER_TRIM
                * mass
                * (
                    (self.ship.planning.least_draught_aft or -99)
                    + _LENGTH_MARGIN
                    - draught
                    + trim / 2
                ),
                _PER_ARM
                * mass
                * (
                    np.abs(rows[:, TRANSVERSE]) / mass
                    - self._most_list * np.maximum(km - fluid, MIN_GM)
                ),
                _PER_GM * mass * (MIN_GM + _LENGTH_MARGIN - km + fluid),
                _PER_ARM * mass * (needed - arm),
            ]
        )
        is_tender = km - fluid < MIN_GM + _NEAR_GM
        if exact and (near := is_tender & (found[:, :-1] <= 0).all(axis=1)).any():
            found[near, -2] += _PER_GM * mass[near] * self._allowance.km(mass[near], trim[near])
        is_near = np.abs(needed - arm) < 0.015 + 0.03 * needed
        if exact and (near := is_near & (found[:, :-1] <= 0).all(axis=1)).any():
            state = mass[near], trim[near], fluid[near]
            arm = self._tabulated(*state).signed_arm - self._allowance.arm(*state)
            found[near, -1] = _PER_ARM * mass[near] * (needed[near] - arm)
        return found.reshape(*states.shape[:-1], len(LIMITS))

    def excess(self, states: Array, exact: bool = False) -> Array:
        """All that each state breaks, added up; 0 where it keeps every limit."""
        return floats(np.maximum(self.excesses(states, exact), 0) @ np.ones(len(LIMITS)))

    def attained(self, states: Array) -> dict[Requirement, Array]:
        """The value of each criterion in states (n, 6) that keep the limits."""
        hull, mass, trim = self.ship.hull.close, states[:, MASS], self._trim(states)[0]
        fluid = (states[:, VERTICAL] + states[:, FREE_SURFACE]) / mass
        gz = diagram.righting_arms(hull.heels, hull.cross_curves.at(mass, trim), fluid)
        found = diagram.residual(gz, states[:, HEELING] / mass, hull.limit_angles(mass, trim)[0])
        km = hull.hydrostatics.at(mass, trim)[:, HYDROSTATIC_COLUMNS.index("km")]
        return {HEEL: found.heel, RESIDUAL_AREA: found.area, GM: km - fluid}

    def governor(self, state: Array) -> int:
        """What sets the permissible moment of one state: an index into GOVERNORS."""
        mass, trim = (
            np.clip(state[MASS], self.low, self.high),
            np.clip(self._trim(state[None])[0][0], *self.trims[[0, -1]]),
        )
        fluid = (state[VERTICAL] + state[FREE_SURFACE]) / state[MASS]
        return int(self._tabulated(mass, trim, fluid).governor)

    def _row(self, mass: Array, count: int) -> tuple[Indices, Array]:
        position = np.clip((mass - self.low) / (self.high - self.low), 0, 1) * (count - 1)
        row = np.minimum(position.astype(np.intp), count - 2)
        return row, position - row

    def _trim(self, states: Array) -> tuple[Array, Indices, Array]:
        """The trim, which may lie beyond the limits; the sheet before it; and the way to the next, held within them."""
        row, along = self._row(states[:, MASS], _ROWS)
        lcg, kg = states[:, LONGITUDINAL] / states[:, MASS], states[:, VERTICAL] / states[:, MASS]
        before = self._balance.take(row, axis=1)
        levers = (
            before
            + along * (self._balance.take(row + 1, axis=1) - before)
            - lcg
            - kg * self.trims[:, None] / self.length
        )
        sheet = (levers[1:-1] < 0).sum(axis=0)
        low, high = (levers[sheet + side, np.arange(len(states))] for side in (0, 1))
        across = low / np.minimum(low - high, -1e-12)
        return self.trims[sheet] + across * np.diff(self.trims)[sheet], sheet, np.clip(across, 0, 1)


def _bilinear(
    table: Array,
    sheet: Indices,
    across: Array,
    row: Indices,
    along: Array,
    column: Indices | int = 0,
) -> Array:
    width = table[0, 0].size
    index, next_sheet = (sheet * table.shape[1] + row) * width + column, table[0].size
    a, b, c, d = (table.take(index + step) for step in (0, width, next_sheet, next_sheet + width))
    return floats(a + along * (b - a) + across * (c - a + along * (a - b - c + d)))


def _trims(ship: Ship) -> Array:
    """The least and greatest trim that a plan may have, and the tabulated ones between."""
    (low, high), limits, reach = (
        ship.hull.trim_range,
        ship.planning,
        NOTICEABLE_TRIM * ship.particulars.length_bp,
    )
    if all(len(table.trims) == 1 for table in ship.hull.all):
        low, high = (
            max(low, ship.hull.cross_curves.trims[0] - reach),
            min(high, ship.hull.cross_curves.trims[0] + reach),
        )
    elif ship.manual.trims and len(ship.manual.trims) > 1:
        low, high = max(low, min(ship.manual.trims)), min(high, max(ship.manual.trims))
    least = low if limits.least_trim is None else max(low, limits.least_trim)
    greatest = high if limits.greatest_trim is None else min(high, limits.greatest_trim)
    if greatest - least < 1e-4 * ship.particulars.length_bp:
        problem = f"no range of trim is left within that of the tables, {low:g} to {high:g} m"
        raise (ship.place / "planning").error(
            problem, "Widen `least_trim` and `greatest_trim`; by the stern is negative."
        )
    tabulated = [trim for table in ship.hull.close.all for trim in table.trims]
    return np.unique(np.clip([least, greatest, *tabulated], least, greatest))
