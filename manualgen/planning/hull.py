"""The hull's tables on grids of trim and displacement, which are quick to read for many states."""

from dataclasses import dataclass, replace

import numpy as np

from manualgen.loading.condition_notices import NOTICEABLE_TRIM
from manualgen.loading.maximum_kg import intact_states, kg_range
from manualgen.numeric import Array, floats
from manualgen.planning.totals import LONGITUDINAL, MASS, VERTICAL
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullFigures
from manualgen.stability.flotation import upright_columns
from manualgen.stability.hull_rows import summer_displacement
from manualgen.stability.own_figures import buoyancy_moment

_ROWS = 240  # displacements in a grid
_KG_ROWS = 32  # the same for the limits of KG, each of which takes a search
# How deep the grids reach, as a share of the summer displacement: to the fresh-water mark, or to
# the tropical fresh-water mark
SUMMER_REACH = 1.04
TROPICAL_REACH = 1.08
_REACH = 0.003  # of the length; how far beyond its trims a grid is read


@dataclass(frozen=True, eq=False)
class Grid:
    """Values (trims, displacements, columns), joined by straight lines.

    The lines run on beyond the edges, so that a state at an edge has a true slope. Other limits
    keep a plan within the tables.
    """

    trims: Array
    masses: Array
    values: Array

    def at(self, mass: Array, trim: Array) -> Array:
        """The columns of states (states,); shape (states, columns)."""
        row = self.masses[1:-1].searchsorted(mass, side="right")
        along = (mass - self.masses[row]) / (self.masses[row + 1] - self.masses[row])
        sheet = self.trims[1:-1].searchsorted(trim, side="right")
        across = (trim - self.trims[sheet]) / (self.trims[sheet + 1] - self.trims[sheet])
        sheets = np.array([sheet, sheet + 1])
        lighter = self.values[sheets, row]
        first, second = lighter + along[:, None] * (self.values[sheets, row + 1] - lighter)
        return floats(first + across[:, None] * (second - first))


def figure_columns(figures: HullFigures) -> Array:
    """KM, the two limit angles and KN, as the columns of a grid."""
    single = np.stack([figures.km, figures.flooding, figures.deck_edge], axis=-1)
    return np.concatenate([single, figures.kn], axis=-1)


def read_figures(grid: Grid, heels: tuple[float, ...], mass: Array, trim: Array) -> HullFigures:
    """Read a grid of `figure_columns`."""
    values = grid.at(mass, trim)
    flooding, deck_edge = np.maximum(values[:, 1:3], 0.0).T
    return HullFigures(heels, values[:, 3:], values[:, 0], flooding, deck_edge)


class PlanHull:
    """The grids reach from the displacement `low` to `high` in sea water, at each of `trims`."""

    def __init__(self, ship: Ship, reach: float = SUMMER_REACH) -> None:
        self.length = ship.particulars.length_bp
        self.trims = _trims(ship)
        hull = ship.hull.close
        self._heels = hull.heels
        least, most = hull.displacement_range(self.trims)
        self.high = min(most, reach * (summer_displacement(ship) or most))
        self.low = max(least, min(ship.lightship.mass, 0.9 * self.high))
        self.masses = np.linspace(self.low, self.high, _ROWS)
        trims = self.trims[:, None]

        columns = upright_columns(hull.hydrostatics, self.masses, trims, self.length)
        draught = columns[..., HYDROSTATIC_COLUMNS.index("draught")]
        kb = columns[..., HYDROSTATIC_COLUMNS.index("kb")]
        lcb = columns[..., HYDROSTATIC_COLUMNS.index("lcb")]
        # When B is under G, this equals LCG + KG · trim / L.
        balance = lcb + np.nan_to_num(kb) * trims / self.length
        # Without KB the heights of B and G are both left out, as `float_upright` leaves them.
        self._tilt = 0.0 if np.isnan(kb).any() else 1 / self.length
        self._draught = Grid(self.trims, self.masses, draught[..., None])
        self._balance = Grid(self.trims, self.masses, balance[..., None])
        figures = figure_columns(hull.read(self.masses, trims))
        self._figures = Grid(self.trims, self.masses, figures)
        self._kg_limits = self._kg_grid(ship)

        level = float(np.clip(0.0, self.trims[0], self.trims[-1]))
        halves = np.array_split(self.masses, 2)
        moments = np.concatenate([buoyancy_moment(ship.hull, half, level) for half in halves])
        self._tcb = moments / self.masses

    def _kg_grid(self, ship: Ship) -> Grid:
        """The maximum KG by A 2.2, and the maximum and the minimum by that and A 2.3 together."""
        # The rows are closest where she is deepest, for there the limits fall most steeply.
        masses = self.high - (self.high - self.low) * np.linspace(1, 0, _KG_ROWS) ** 1.6
        trims = self.trims[:, None]
        figures = ship.hull.close.read(masses, trims)
        states = intact_states(ship, masses, trims, figures=figures)
        both = kg_range(states)
        general = kg_range(replace(states, exposure=None)) if states.exposure else both
        # Where no KG will do, the maximum is at the keel. So is a minimum that she does not have.
        limits = np.nan_to_num(np.column_stack([general.maximum, both.maximum, both.minimum]))
        return Grid(self.trims, masses, limits.reshape(len(self.trims), len(masses), -1))

    def levers(self, states: Array, mass: Array) -> Array:
        """How far B is forward of G at each of `trims`; shape (trims, states).

        `mass` is the displacement in sea water, here and below.
        """
        trims = self.trims[:, None]
        masses, each_trim = np.broadcast_arrays(mass, trims)
        balance = self._balance.at(masses.ravel(), each_trim.ravel()).reshape(masses.shape)
        moments = states[:, LONGITUDINAL] + states[:, VERTICAL] * trims * self._tilt
        return floats(balance - moments / states[:, MASS])

    def trim(self, levers: Array) -> Array:
        """The trim at which the lever passes through zero, even beyond `trims`."""
        index = (levers[1:-1] < 0).sum(axis=0)
        each_state = np.arange(levers.shape[1])
        before = levers[index, each_state]
        after = levers[index + 1, each_state]
        fraction = before / np.minimum(before - after, -1e-12)
        return floats(self.trims[index] + fraction * np.diff(self.trims)[index])

    def readable(self, trim: Array) -> Array:
        """The nearest trim at which the grids still mean something."""
        reach = _REACH * self.length
        return floats(np.clip(trim, self.trims[0] - reach, self.trims[-1] + reach))

    def lcg(self, mass: float, trim: float, kg: float) -> float:
        """The LCG with which she floats at this trim."""
        balance = self._balance.at(floats([mass]), floats([trim]))
        return float(balance[0, 0]) - kg * trim * self._tilt

    def draught(self, mass: Array, trim: Array) -> Array:
        return self._draught.at(mass, trim)[:, 0]

    def displacements(self, draught: float) -> Array:
        """The displacement at this draught at each of `trims`, or the nearest in the tables."""
        return floats([np.interp(draught, row[:, 0], self.masses) for row in self._draught.values])

    def figures(self, mass: Array, trim: Array) -> HullFigures:
        return read_figures(self._figures, self._heels, mass, trim)

    def kg_limits(self, mass: Array, trim: Array) -> Array:
        """The three limits of `_kg_grid`; shape (3, states)."""
        return self._kg_limits.at(mass, trim).T

    def tcb(self, mass: Array) -> Array:
        return floats(np.interp(mass, self.masses, self._tcb))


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
