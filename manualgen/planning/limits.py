"""Holds many states of a ship against all the limits of a plan at once."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manualgen.loading import diagram
from manualgen.loading.condition import NOTICEABLE_TRIM
from manualgen.loading.permissible import PermissibleArms, arms_of
from manualgen.numeric import Array, Indices, Mask, floats
from manualgen.planning.allowance import Allowance
from manualgen.planning.totals import (
    HEELING,
    LONGITUDINAL,
    MASS,
    TRANSVERSE,
    VERTICAL,
    fluid_kg,
)
from manualgen.rules.assessment import GM, HEEL, RESIDUAL_AREA, Requirement
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS
from manualgen.stability.flotation import displacement_at, upright_columns

Limit = Literal["draught", "trim", "draught_aft", "list", "gm", "heeling_moment"]
LIMITS: tuple[Limit, ...] = ("draught", "trim", "draught_aft", "list", "gm", "heeling_moment")

# A plan stays this far inside each limit, so that it still meets it when rounded for print.
_TRIM_MARGIN = 0.01  # m
_LENGTH_MARGIN = 0.0015  # m of draught or of GM
_MASS_MARGIN = 3e-5  # of the displacement
_ARM_MARGIN = 0.0002  # m

# About what share of the displacement has to be left ashore to mend a metre of each excess
_PER_TRIM = 0.03
_PER_GM = 0.3
_PER_ARM = 1.5

_MOST_LIST = 1.0  # degrees, from grain in holds that lie off the centre line
_OFF_CENTRE = 0.05  # m
_NEAR_GM = 0.1  # m; more than a table's KM is out by, between its trims

_ROWS = 600  # displacements in the grids of hydrostatics
_ARM_ROWS = 40  # displacements in the grid of permissible arms
_ARM_COLUMNS = 32  # KGs in that grid

# For each state, the line of a grid before it and the fraction of the way to the next
_Position = tuple[Indices, Array]


class PlanLimits:
    """The hull's tables on even grids, which are quick to read.

    Near its limit, the arm is computed afresh. The grids reach from the displacement `low` to
    `high`, at each of `trims`. `deepest` is the greatest displacement allowed at each trim.
    """

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self.length = ship.particulars.length_bp
        self.trims = _trims(ship)

        hull = ship.hull.close
        summer_draught = ship.particulars.summer_draught
        least, most = hull.displacement_range(self.trims)
        deepest = [
            min(most, displacement_at(hull.hydrostatics, summer_draught, trim, self.length))
            for trim in self.trims
        ]
        self.deepest = floats(deepest) * (1 - _MASS_MARGIN)
        self.low = max(least * (1 + _MASS_MARGIN), min(ship.lightship.mass, 0.9 * most))
        self.high = min(most, max(self.deepest.max(), self.low) * 1.01)

        # The grids of hydrostatics have the shape (trims, displacements).
        masses = np.linspace(self.low, self.high, _ROWS)
        columns = upright_columns(hull.hydrostatics, masses, self.trims[:, None], self.length)
        self._draught = columns[..., HYDROSTATIC_COLUMNS.index("draught")]
        self._km = columns[..., HYDROSTATIC_COLUMNS.index("km")]
        kb = columns[..., HYDROSTATIC_COLUMNS.index("kb")]
        lcb = columns[..., HYDROSTATIC_COLUMNS.index("lcb")]
        # When B is under G, this equals LCG + KG · trim / L.
        self._balance = lcb + np.nan_to_num(kb) * self.trims[:, None] / self.length
        # Without KB the heights of B and G are both left out, as `float_upright` leaves them.
        self._has_kb = not np.isnan(kb).any()

        # The grid of permissible arms has the shape (trims, displacements, KGs).
        depth = ship.particulars.depth
        highest_kg = min(self._km.max(), max(ship.lightship.vcg, 0.7 * depth) * 1.1)
        self._kgs = np.linspace(min(0.3 * depth, highest_kg / 2), highest_kg, _ARM_COLUMNS)
        masses = np.linspace(self.low, self.high, _ARM_ROWS)
        grid = self._tabulated(masses[:, None], self.trims[:, None, None], self._kgs)
        self._arms = grid.signed_arm

        # Ballast cancels the list from the ship's own weights, as far as it can. Only the choice of
        # holds cancels the grain's, so the list is a limit only if a hold is off the centre line.
        centres = [hold.tables.filled_trimmed for hold in ship.holds.values() if hold.is_plain]
        off_centre = any(filled and abs(filled.tcg) > _OFF_CENTRE for filled in centres)
        self._tan_most_list = math.tan(math.radians(_MOST_LIST)) if off_centre else 1e6
        self._allowance = Allowance(ship, self.low, self.high, self.trims, self._kgs)

    def _tabulated(self, mass: ArrayLike, trim: ArrayLike, kg: ArrayLike) -> PermissibleArms:
        """The permissible arms from the hull's tables.

        Cutting the hull in each of a search's states would take too long.
        """
        return arms_of(self.ship, self.ship.hull.close.read(mass, trim), kg)

    def excesses(self, states: Array, exact: bool = False) -> Array:
        """By how much each state (..., 6) breaks each of LIMITS; shape (..., limits).

        That is in tonnes of cargo or thereabouts, and negative where it keeps the limit. Unless
        `exact`, the last may be off by a few millimetres of arm.
        """
        rows = states.reshape(-1, 6)
        mass = rows[:, MASS]
        kg = fluid_kg(rows)
        trim, at_trim = self._trim(rows)
        at_mass = self._mass_position(mass, _ROWS)
        draught = _bilinear(self._draught, at_trim, at_mass)
        km = _bilinear(self._km, at_trim, at_mass)
        gm = km - kg
        permissible_arm = self._arm_on_grid(at_trim, mass, kg)
        needed_arm = rows[:, HEELING] / mass + _ARM_MARGIN

        deepest = np.interp(trim, self.trims, self.deepest)
        beyond_trims = np.maximum(self.trims[0] - trim, trim - self.trims[-1]) + _TRIM_MARGIN
        least_draught_aft = self.ship.planning.least_draught_aft or -99
        lacking_draught_aft = least_draught_aft + _LENGTH_MARGIN - draught + trim / 2
        greatest_tcg = self._tan_most_list * np.maximum(gm, MIN_GM)
        beyond_tcg = np.abs(rows[:, TRANSVERSE]) / mass - greatest_tcg
        lacking_gm = MIN_GM + _LENGTH_MARGIN - km + kg
        excesses = np.column_stack(
            [
                np.maximum(mass - deepest, self.low - mass),
                _PER_TRIM * mass * beyond_trims,
                _PER_TRIM * mass * lacking_draught_aft,
                _PER_ARM * mass * beyond_tcg,
                _PER_GM * mass * lacking_gm,
                _PER_ARM * mass * (needed_arm - permissible_arm),
            ]
        )

        if exact:
            # A closer look is taken only near the limit, and only if the other limits are kept.
            near = (gm < MIN_GM + _NEAR_GM) & _keeps_all_but_moment(excesses)
            if near.any():
                allowance = self._allowance.km(mass[near], trim[near])
                excesses[near, LIMITS.index("gm")] += _PER_GM * mass[near] * allowance
            is_near_arm = np.abs(needed_arm - permissible_arm) < 0.015 + 0.03 * needed_arm
            near = is_near_arm & _keeps_all_but_moment(excesses)
            if near.any():
                state = mass[near], trim[near], kg[near]
                arm = self._tabulated(*state).signed_arm - self._allowance.arm(*state)
                excess = _PER_ARM * mass[near] * (needed_arm[near] - arm)
                excesses[near, LIMITS.index("heeling_moment")] = excess
        return excesses.reshape(*states.shape[:-1], len(LIMITS))

    def excess(self, states: Array, exact: bool = False) -> Array:
        """All that each state (..., 6) breaks, added up; 0 where it keeps every limit."""
        return floats(np.maximum(self.excesses(states, exact), 0) @ np.ones(len(LIMITS)))

    def attained(self, states: Array) -> dict[Requirement, Array]:
        """The value of each criterion in states (n, 6) that keep the limits."""
        hull = self.ship.hull.close
        mass = states[:, MASS]
        trim, _ = self._trim(states)
        kg = fluid_kg(states)
        gz = diagram.righting_arms(hull.heels, hull.cross_curves.at(mass, trim), kg)
        flooding = hull.limit_angles(mass, trim)[0]
        residual = diagram.residual(gz, states[:, HEELING] / mass, flooding)
        km = hull.hydrostatics.at(mass, trim)[:, HYDROSTATIC_COLUMNS.index("km")]
        return {HEEL: residual.heel, RESIDUAL_AREA: residual.area, GM: km - kg}

    def governor(self, state: Array) -> int:
        """What sets the permissible moment of one state: an index into GOVERNORS."""
        trims, _ = self._trim(state[None])
        # The state may break the limits, and the tables cannot be read beyond them.
        trim = np.clip(trims[0], self.trims[0], self.trims[-1])
        mass = np.clip(state[MASS], self.low, self.high)
        return int(self._tabulated(mass, trim, fluid_kg(state)).governor)

    def _arm_on_grid(self, at_trim: _Position, mass: Array, kg: Array) -> Array:
        """The permissible arm of each state. Beyond the grid's KGs it is extrapolated."""
        at_mass = self._mass_position(mass, _ARM_ROWS)
        position = (kg - self._kgs[0]) / (self._kgs[1] - self._kgs[0])
        column = np.clip(position.astype(np.intp), 0, _ARM_COLUMNS - 2)
        at_lower_kg = _bilinear(self._arms, at_trim, at_mass, column)
        at_higher_kg = _bilinear(self._arms, at_trim, at_mass, column + 1)
        return floats(at_lower_kg + (position - column) * (at_higher_kg - at_lower_kg))

    def _mass_position(self, mass: Array, count: int) -> _Position:
        """Where each displacement lies in a grid of so many rows."""
        position = np.clip((mass - self.low) / (self.high - self.low), 0, 1) * (count - 1)
        row = np.minimum(position.astype(np.intp), count - 2)
        return row, position - row

    def _trim(self, states: Array) -> tuple[Array, _Position]:
        """The trim of each state (n, 6), and where it lies among the grids' trims.

        The trim may lie beyond the limits, but its position is held within them.
        """
        row, along = self._mass_position(states[:, MASS], _ROWS)
        lcg = states[:, LONGITUDINAL] / states[:, MASS]
        kg = states[:, VERTICAL] / states[:, MASS] if self._has_kb else 0.0
        lighter = self._balance.take(row, axis=1)
        balance = lighter + along * (self._balance.take(row + 1, axis=1) - lighter)
        # The ship floats at the trim where the lever of B about G passes through zero.
        levers = balance - lcg - kg * self.trims[:, None] / self.length  # (trims, states)
        index = (levers[1:-1] < 0).sum(axis=0)
        each_state = np.arange(len(states))
        before = levers[index, each_state]
        after = levers[index + 1, each_state]
        fraction = before / np.minimum(before - after, -1e-12)
        trim = self.trims[index] + fraction * np.diff(self.trims)[index]
        return trim, (index, np.clip(fraction, 0, 1))


def _keeps_all_but_moment(excesses: Array) -> Mask:
    """Which rows (states, limits) keep every limit, leaving aside the last: the heeling moment."""
    return np.asarray((excesses[:, :-1] <= 0).all(axis=1))


def _bilinear(
    grid: Array, at_trim: _Position, at_mass: _Position, column: Indices | int = 0
) -> Array:
    """Interpolate in a grid (trims, displacements), or a column of (trims, displacements, KGs)."""
    trim_index, across = at_trim
    row, along = at_mass
    # The grid is read by flat indices, which is quicker than indexing each axis.
    next_row = grid[0, 0].size
    next_trim = grid[0].size
    index = (trim_index * grid.shape[1] + row) * next_row + column
    corner = grid.take(index)
    heavier = grid.take(index + next_row)
    trimmed = grid.take(index + next_trim)
    opposite = grid.take(index + (next_trim + next_row))
    twist = corner - heavier - trimmed + opposite
    return floats(corner + along * (heavier - corner) + across * (trimmed - corner + along * twist))


def _trims(ship: Ship) -> Array:
    """The least and greatest trim that a plan may have, and the tabulated ones between."""
    length = ship.particulars.length_bp
    low, high = ship.hull.trim_range
    if all(len(table.trims) == 1 for table in ship.hull.all):
        # A condition that is further from the tables' only trim would be warned of.
        only_trim = ship.hull.cross_curves.trims[0]
        reach = NOTICEABLE_TRIM * length
        low = max(low, only_trim - reach)
        high = min(high, only_trim + reach)
    elif ship.manual.trims and len(ship.manual.trims) > 1:
        low = max(low, min(ship.manual.trims))
        high = min(high, max(ship.manual.trims))

    limits = ship.planning
    least = low if limits.least_trim is None else max(low, limits.least_trim)
    greatest = high if limits.greatest_trim is None else min(high, limits.greatest_trim)
    if greatest - least < 1e-4 * length:
        problem = f"no range of trim is left within that of the tables, {low:g} to {high:g} m"
        remedy = "Widen `least_trim` and `greatest_trim`; by the stern is negative."
        raise (ship.place / "planning").error(problem, remedy)
    tabulated = [trim for table in ship.hull.close.all for trim in table.trims]
    return np.unique(np.clip([least, greatest, *tabulated], least, greatest))
