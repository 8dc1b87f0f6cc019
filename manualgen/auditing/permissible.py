"""A third party's table of permissible moments, recomputed from the ship's hull tables."""

import numpy as np

from manualgen.auditing.factor import factor_causes
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hull import draughts_at
from manualgen.auditing.moment_file import MomentsAtTrim, moments_by_trim
from manualgen.auditing.tolerances import tolerance
from manualgen.loading.permissible import LEVER_TOLERANCE, permissible_arms
from manualgen.numeric import Array, floats
from manualgen.readers.tables.files import TableFiles
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import OutsideTable
from manualgen.stability.flotation import upright_columns

_TABLE = TablePlace("permissible_moments")
_QUANTITY = "permissible_moment"
_KG_MARGIN = 0.01 * MIN_GM  # m; the tolerance of GM where the table ends
# A share of the length. Farther off, a table with one trim is too rough to judge another by.
_SINGLE_TRIM_REACH = 0.005


def read_permissible(ship: Ship) -> list[MomentsAtTrim]:
    file = ship.audit.permissible_moments
    if file is None:
        return []
    place = ship.place / "audit" / "permissible_moments"
    rows = TableFiles(ship.sources, ship.axes).rows(file, place, "permissible_moments")
    return moments_by_trim(rows)


def audit_permissible(ship: Ship, tables: list[MomentsAtTrim], ledger: Findings) -> None:
    places: list[TablePlace] = []
    blocks = []
    for table in tables:
        displacements = _displacements(ship, table)
        within = np.isfinite(displacements)
        if not within.all():
            ledger.omit(_TABLE, "beyond_tables")
        if not within.any():
            continue
        displacements = displacements[within]
        kgs = table.kgs[within]
        if table.by_draught:
            draughts = table.entries[within].tolist()
        else:
            draughts = draughts_at(ship, displacements, table.trim)
        cells = zip(draughts, displacements.tolist(), kgs.tolist(), strict=True)
        places += [
            TablePlace(_TABLE.table, trim=table.trim, draught=draught, displacement=mass, kg=kg)
            for draught, mass, kg in cells
        ]
        trial_kgs = kgs + floats([[0.0], [-_KG_MARGIN], [_KG_MARGIN]])
        arms = permissible_arms(ship, displacements, table.trim, trial_kgs)
        recomputed = np.where(arms.allowed, arms.arm * displacements, np.nan)
        blocks.append([table.moments[within], displacements, *recomputed])
    if blocks:
        _compare(places, np.hstack(blocks), ledger)


def _compare(places: list[TablePlace], columns: Array, ledger: Findings) -> None:
    """Note the cells whose moments (t·m) deviate. `columns` has the shape (5, cells).

    NaN is no grain, which deviates from a moment as 0 would, but allows nothing for rounding.
    """
    given, displacements, expected, at_lower_kg, at_higher_kg = columns
    ours = np.nan_to_num(expected)
    theirs = np.nan_to_num(given)
    no_grain = np.isnan(expected)
    allowed = np.maximum(tolerance(_QUANTITY, ours), LEVER_TOLERANCE * displacements)
    allowed = np.where(no_grain, 0.0, allowed)

    # Where the table ends, a cell may fall to either side by the rounding of KM.
    ours_if_lower = np.nan_to_num(at_lower_kg)
    most_if_lower = ours_if_lower + tolerance(_QUANTITY, ours_if_lower) * (at_lower_kg >= 0)
    on_edge = no_grain & (theirs <= most_if_lower)
    on_edge |= (theirs == 0) & np.isnan(at_higher_kg)

    codes = ("permissible_divided", "permissible_multiplied")
    causes = factor_causes(ledger, _TABLE, theirs, ours, allowed, codes)
    ledger.count(places, displacements, "tables")
    for row in np.flatnonzero((np.abs(theirs - ours) > allowed) & ~on_edge).tolist():
        ledger.note(
            places[row],
            _QUANTITY,
            given=_moment_or_none(given[row]),
            expected=_moment_or_none(expected[row]),
            allowed=float(allowed[row]),
            against="tables",
            cause=causes[row],
        )


def _moment_or_none(moment: float) -> float | None:
    return None if np.isnan(moment) else float(moment)


def _displacements(ship: Ship, table: MomentsAtTrim) -> Array:
    """The displacement of each cell, (cells,); NaN where the hull's tables do not reach."""
    hull = ship.hull
    length = ship.particulars.length_bp
    trim = table.trim
    unknown = np.full(len(table.entries), np.nan)
    single_trims = [hull_table.trims[0] for hull_table in hull.all if len(hull_table.trims) == 1]
    if any(abs(single - trim) > _SINGLE_TRIM_REACH * length for single in single_trims):
        return unknown
    try:
        low, high = hull.displacement_range(trim)
    except OutsideTable:
        return unknown
    displacements = table.entries
    if table.by_draught and low < high:
        shares = hull.hydrostatics.shares(trim)
        knots = np.concatenate([trim_table.displacements for trim_table, _ in shares])
        knots = np.unique(np.clip(knots, *hull.hydrostatics.displacement_range(trim)))
        draughts = np.round(upright_columns(hull.hydrostatics, knots, trim, length)[:, 0], 9)
        displacements = floats(np.interp(table.entries, draughts, knots, np.nan, np.nan))
    within = (displacements >= low - 1e-6) & (displacements <= high + 1e-6)
    return floats(np.where(within, displacements, np.nan))
