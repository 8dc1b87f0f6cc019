"""By how much a master's straight lines overstate the table of permissible moments.

The moment is worked out on a lattice that has the table's trims and rows, and more between them.
Each line of that lattice is followed from column to column. The moment has a cliff where the top of
a flat GZ curve, at which the residual area ends, leaps to a smaller angle.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from manualgen.loading.permissible import GOVERNORS, in_tolerances, permissible_arms, tolerance
from manualgen.numeric import Array, Indices, Mask, floats
from manualgen.ship.model import Ship

_KG_PARTS = 6  # into which a span between two columns is cut, where the moment may bend
_ROW_PARTS = 3
_TRIM_PARTS = 2
# Between the samples, an overstatement is taken to reach this many times that at them.
_BETWEEN_SAMPLES = 1.5
# While the residual area ends at one angle, a metre of KG takes less than this from the arm.
_STEEPEST_SLOPE = 1.0  # m
_CLOSE_ROWS = 0.01  # of the greatest displacement; our own rows are about twice as far apart


@dataclass(frozen=True, eq=False)
class MomentGrid:
    """The exact moments, which are NaN where no grain may be carried."""

    trims: Array
    displacements: Array
    kgs: Array
    moments: Array  # (trims, displacements, KGs)


@dataclass(frozen=True)
class Overstatement:
    moment: float
    trim: float
    displacement: float
    kg: float


@dataclass(frozen=True, eq=False)
class Misreading:
    """What is found of a grid. The arrays have the shape of its moments."""

    safe_moments: Array  # between which no reading is beyond tolerance
    at_cliff: Mask
    worst: Overstatement | None  # of those between the exact moments that are beyond tolerance


@dataclass(frozen=True, eq=False)
class _Lattice:
    """For each line, the four rows of the table about it. Arrays have the shape (lines, 4)."""

    trims: Indices
    rows: Indices
    shares: Array  # in a reading


@dataclass(frozen=True, eq=False)
class _Lines:
    """Samples along KG, each line at one trim and displacement."""

    trims: Array  # (lines,)
    masses: Array  # (lines,)
    kgs: Array  # (spans, samples)
    exact: Array  # (lines, spans, samples)
    reading: Array  # the same; NaN next to a cell without a figure


def misreading(ship: Ship, grid: MomentGrid, between_trims: bool) -> Misreading:
    """`between_trims` says whether to follow a reading from one trim to the next."""
    lattice = _lattice(ship, grid, between_trims)
    lines = _followed(ship, grid, lattice)
    safe = grid.moments.copy()
    at_cliff = np.zeros(safe.shape, dtype=np.bool_)

    exact = lines.exact  # (lines, spans, samples)
    mass = lines.masses[:, None, None]
    error = np.nan_to_num(lines.reading - exact)
    allowance = tolerance(exact, mass)
    falls = -np.diff(exact) / mass
    is_steep = (falls > _STEEPEST_SLOPE * np.diff(lines.kgs)) & np.isfinite(lines.reading[..., 1:])
    is_cliff = np.asarray(is_steep.any(axis=-1) & (np.abs(error) > allowance).any(axis=-1))
    excess = _BETWEEN_SAMPLES * error - allowance

    for line, span in np.argwhere(is_cliff | (excess > 0).any(axis=-1)):
        # A reading has a share of each cell about it, so it falls by as much as they all do.
        cells = (lattice.trims[line], lattice.rows[line], slice(span, span + 2))
        about = grid.moments[cells]
        lowered = about - max(excess[line, span].max(), 0.0)
        if is_cliff[line, span]:
            # No sample tells where the foot of a cliff lies, so all the cells are brought to it.
            lowered = np.full_like(about, min(np.nanmin(about), exact[line, span].min()))
            at_cliff[cells] = True
        safe[cells] = np.minimum(safe[cells], np.maximum(lowered, 0.0))

    # A higher KG never permits more, and the table should not seem to say so.
    safe = np.where(np.isnan(safe), np.nan, np.fmin.accumulate(safe, axis=-1))
    beyond_tolerance = np.where(error > allowance, error, 0.0)
    if not beyond_tolerance.any():
        return Misreading(safe, at_cliff, None)
    line, span, sample = np.unravel_index(np.argmax(beyond_tolerance), error.shape)
    worst = Overstatement(
        moment=float(error[line, span, sample]),
        trim=float(lines.trims[line]),
        displacement=float(lines.masses[line]),
        kg=float(lines.kgs[span, sample]),
    )
    return Misreading(safe, at_cliff, worst)


def _followed(ship: Ship, grid: MomentGrid, lattice: _Lattice) -> _Lines:
    """What is read along each line, beside what is true."""
    # Rounding lets a printed state be known as one in which the hull has been heeled already.
    trims = (lattice.shares * grid.trims[lattice.trims]).sum(axis=1).round(12)
    masses = (lattice.shares * grid.displacements[lattice.rows]).sum(axis=1).round(9)
    # A single column is a span of no width.
    first = np.arange(max(len(grid.kgs) - 1, 1))
    last = np.minimum(first + 1, len(grid.kgs) - 1)

    def along_spans(at_columns: Array) -> Array:
        ends = at_columns[..., first], at_columns[..., last]
        return floats(np.linspace(*ends, _KG_PARTS + 1, axis=-1))

    kgs = along_spans(grid.kgs)
    at_columns = (lattice.shares[..., None] * grid.moments[lattice.trims, lattice.rows]).sum(axis=1)
    reading = along_spans(at_columns)
    # The first column is read alone for a KG below it, even if the second has no figure.
    reading[:, 0, 0] = at_columns[:, 0]

    arms = permissible_arms(ship, masses[:, None], trims[:, None], grid.kgs)
    exact = along_spans(arms.arm * masses[:, None])
    # Where the heel sets the moment, it is straight in KG.
    by_area = arms.governor == GOVERNORS.index("residual_area")
    may_bend = (by_area[:, first] | by_area[:, last]) & np.isfinite(reading[..., 1])
    line, span = np.nonzero(may_bend)
    if line.size:
        inner = permissible_arms(ship, masses[line, None], trims[line, None], kgs[span, 1:-1])
        exact[line, span, 1:-1] = inner.arm * masses[line, None]
    return _Lines(trims, masses, kgs, exact, reading)


def _lattice(ship: Ship, grid: MomentGrid, between_trims: bool) -> _Lattice:
    """The lines that are worth following."""
    trim_parts = _TRIM_PARTS if between_trims else 1
    # A line's place is counted in trims and in rows, from the first.
    at_trim, at_row = np.meshgrid(
        np.arange((len(grid.trims) - 1) * trim_parts + 1) / trim_parts,
        np.arange((len(grid.displacements) - 1) * _ROW_PARTS + 1) / _ROW_PARTS,
    )
    corners = list(product((np.floor, np.ceil), repeat=2))
    trims = np.column_stack([to_trim(at_trim).ravel() for to_trim, _ in corners]).astype(np.intp)
    rows = np.column_stack([to_row(at_row).ravel() for _, to_row in corners]).astype(np.intp)
    across = at_trim.ravel() % 1
    along = at_row.ravel() % 1
    shares = np.column_stack([a * b for a, b in product((1 - across, across), (1 - along, along))])
    is_wanted = np.ones(len(shares), dtype=np.bool_)
    if ship.hull.cross_curves.computed:
        # Each line between the printed ones cuts the hull anew, so none is spent where the moment
        # is plainly straight.
        is_printed = shares[:, 0] == 1
        is_wanted = is_printed | _may_bend(ship, grid, between_trims)[trims, rows].any(axis=1)
    return _Lattice(trims[is_wanted], rows[is_wanted], shares[is_wanted])


def _may_bend(ship: Ship, grid: MomentGrid, between_trims: bool) -> Mask:
    """Whether the cells about each trim and row leave room for an error beyond tolerance."""
    masses = grid.displacements
    # Rows that the user lists may be too far apart to show how the moment bends between them.
    widest = np.diff(masses).max(initial=0.0)
    is_coarse = ship.manual.displacements and widest > _CLOSE_ROWS * masses[-1]
    if is_coarse or len(masses) < 3 or (between_trims and len(grid.trims) < 3):
        return np.ones(grid.moments.shape[:2], dtype=np.bool_)
    stray = _stray(grid.moments, masses, axis=1)
    if between_trims:
        stray += _stray(grid.moments, grid.trims, axis=0)
    error = in_tolerances(grid.moments + _BETWEEN_SAMPLES * stray, grid.moments, masses[:, None])
    return np.asarray((error > 1).any(axis=-1))


def _stray(moments: Array, knots: Array, axis: int) -> Array:
    """How far the moment may stray from a straight line beside each cell, along one axis.

    A span strays from its chord by less than its ends stray from the chords of their neighbours.
    The first and the last cell have one neighbour only, and are taken to be like it.
    """
    slopes = np.diff(np.moveaxis(np.nan_to_num(moments), axis, -1)) / np.diff(knots)
    inner = np.abs(np.diff(slopes)) * (knots[2:] - knots[:-2]) / 4
    return np.moveaxis(np.pad(inner, [(0, 0), (0, 0), (1, 1)], mode="edge"), -1, axis)
