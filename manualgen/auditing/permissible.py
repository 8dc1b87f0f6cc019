"""A third party's table of permissible moments, recomputed from the ship's hull tables."""

import numpy as np

from manualgen.auditing.factor import factor_causes
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hull import draughts_at
from manualgen.auditing.moment_file import MomentsAtTrim, moment_sheets
from manualgen.auditing.tolerances import tolerance
from manualgen.loading.moment_table import LEVER_TOLERANCE
from manualgen.loading.permissible import permissible_arms
from manualgen.numeric import Array, floats
from manualgen.readers.tables.files import TableFiles
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.ship.model import Ship
from manualgen.ship.tables import OutsideTable
from manualgen.stability.flotation import upright_columns

_TABLE, _QUANTITY = TablePlace("permissible_moments"), "permissible_moment"
_KG_MARGIN = 0.01 * MIN_GM  # m; the tolerance of GM where the table ends
_SINGLE_TRIM_REACH = (
    0.005  # of the length; farther off, a table with one trim is too rough to judge another by
)


def read_permissible(ship: Ship) -> list[MomentsAtTrim]:
    if (file := ship.audit.permissible_moments) is None:
        return []
    place = ship.place / "audit" / "permissible_moments"
    return moment_sheets(
        TableFiles(ship.sources, ship.axes).rows(file, place, "permissible_moments")
    )


def audit_permissible(ship: Ship, sheets: list[MomentsAtTrim], ledger: Findings) -> None:
    spots: list[TablePlace] = []
    parts = []
    for sheet in sheets:
        masses = _displacements(ship, sheet)
        if not (within := np.isfinite(masses)).all():
            ledger.omit(_TABLE, "beyond_tables")
        if within.any():
            masses, kgs = masses[within], sheet.kgs[within]
            draughts = (
                sheet.entries[within].tolist()
                if sheet.by_draught
                else draughts_at(ship, masses, sheet.trim)
            )
            cells = zip(draughts, masses.tolist(), kgs.tolist(), strict=True)
            spots += [
                TablePlace(_TABLE.table, trim=sheet.trim, draught=d, displacement=m, kg=kg)
                for d, m, kg in cells
            ]
            found = permissible_arms(
                ship, masses, sheet.trim, kgs + floats([[0.0], [-_KG_MARGIN], [_KG_MARGIN]])
            )
            parts.append(
                [
                    sheet.moments[within],
                    masses,
                    *np.where(found.allowed, found.arm * masses, np.nan),
                ]
            )
    if parts:
        _compare(spots, np.hstack(parts), ledger)


def _compare(spots: list[TablePlace], columns: Array, ledger: Findings) -> None:
    """NaN is no grain, which deviates from a moment as 0 would, but allows nothing for rounding."""
    given, masses, expected, lower_kg, higher_kg = columns
    ours, theirs = np.nan_to_num(expected), np.nan_to_num(given)
    allowed = np.where(
        np.isnan(expected), 0.0, np.maximum(tolerance(_QUANTITY, ours), LEVER_TOLERANCE * masses)
    )
    # Where the table ends, a cell may fall to either side by the rounding of KM.
    ours_if_lower = np.nan_to_num(lower_kg)
    on_edge = np.isnan(expected) & (
        theirs <= ours_if_lower + tolerance(_QUANTITY, ours_if_lower) * (lower_kg >= 0)
    )
    on_edge |= (theirs == 0) & np.isnan(higher_kg)
    causes = factor_causes(
        ledger, _TABLE, theirs, ours, allowed, ("permissible_divided", "permissible_multiplied")
    )
    ledger.count(spots, masses, "tables")
    for row in np.flatnonzero((np.abs(theirs - ours) > allowed) & ~on_edge).tolist():
        pair = [
            None if np.isnan(values[row]) else float(values[row]) for values in (given, expected)
        ]
        ledger.note(
            spots[row], _QUANTITY, pair[0], pair[1], float(allowed[row]), "tables", causes[row]
        )


def _displacements(ship: Ship, sheet: MomentsAtTrim) -> Array:
    """NaN where the hull's tables do not reach."""
    hull, length, unknown = (
        ship.hull,
        ship.particulars.length_bp,
        np.full(len(sheet.entries), np.nan),
    )
    if any(
        len(one.trims) == 1 and abs(one.trims[0] - sheet.trim) > _SINGLE_TRIM_REACH * length
        for one in hull.all
    ):
        return unknown
    try:
        low, high = hull.displacement_range(sheet.trim)
    except OutsideTable:
        return unknown
    masses = sheet.entries
    if sheet.by_draught and low < high:
        knots = np.concatenate(
            [one.displacements for one, _ in hull.hydrostatics.shares(sheet.trim)]
        )
        knots = np.unique(np.clip(knots, *hull.hydrostatics.displacement_range(sheet.trim)))
        draughts = upright_columns(hull.hydrostatics, knots, sheet.trim, length)[:, 0]
        masses = floats(np.interp(sheet.entries, np.round(draughts, 9), knots, np.nan, np.nan))
    return floats(np.where((masses >= low - 1e-6) & (masses <= high + 1e-6), masses, np.nan))
