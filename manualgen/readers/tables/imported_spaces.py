"""Turns a booklet's tables of tanks and holds into ours, refusing what cannot be true."""

from collections.abc import Sequence

import numpy as np

from manualgen.numeric import Array
from manualgen.readers.tables import plausibility
from manualgen.readers.tables.column_checks import check_columns
from manualgen.readers.tables.rows import Rows
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.tables import (
    HOLD_COLUMNS,
    TANK_COLUMNS,
    SoundingTable,
)

_SMALL_SURFACE = 10.0  # m²; the inertia of a smaller one may well be rounded to zero


def tank(rows: Rows, height: float | None, ship: Particulars) -> SoundingTable:
    """A tank's table.

    The zeros that stand for "none" in its empty and full rows are replaced by their neighbours.
    Interpolating towards those zeros would put a little liquid at the origin, and halve the free
    surface at 95%.
    """
    values = _space_values(rows, TANK_COLUMNS, height, ship)
    # These are views, so a change to one of them is a change to `values`.
    sounding, volume, lcg, tcg, vcg, inertia = values.T
    first_filled = int(np.argmax(volume > 0))
    for row in range(first_filled):
        if tcg[row] == 0 and vcg[row] == 0 and lcg[row] == rows.table.axes.x(0.0):
            for centre in (lcg, tcg, vcg):
                centre[row] = centre[first_filled]
    if not inertia.any() and volume[-1] > _SMALL_SURFACE * np.ptp(sounding):
        problem = "the inertia is zero in every row, so this tank gets no free surface at any level"
        remedy = "Give the inertia of the surface when the tank is slack."
        rows.sources.warn(rows.place(0, "inertia"), problem, remedy)
    first_with_surface = int(np.argmax(inertia > 0))
    inertia[:first_with_surface] = inertia[first_with_surface]
    # A table may go on up the sounding pipe, with many full rows.
    for row in range(1, len(inertia)):
        inertia[row] = inertia[row] or inertia[row - 1]
    return SoundingTable(TANK_COLUMNS, values)


def partly_filled(
    rows: Rows,
    moments_include_vertical_shift: bool,
    height: float | None,
    ship: Particulars,
    one_lcg: float | None = None,
) -> SoundingTable:
    """A partly filled hold's table. Its moments allow for the vertical shift of grain (B 1.5).

    `one_lcg` serves at every level of a table that has no such column.
    """
    if one_lcg is None:
        values = _space_values(rows, HOLD_COLUMNS[:-1], height, ship)
    else:
        columns = [column for column in HOLD_COLUMNS[:-1] if column != "lcg"]
        values = _space_values(rows, columns, height, ship)
        values = np.insert(values, HOLD_COLUMNS.index("lcg"), one_lcg, axis=1)
    # These are views, so a change to one of them is a change to `values`.
    _, volume, lcg, vcg, moment = values.T
    # As in a tank's table, zeros in the empty row stand for "none".
    if volume[0] == 0 and vcg[0] == 0 and lcg[0] in (rows.table.axes.x(0.0), one_lcg):
        lcg[0] = lcg[1]
        vcg[0] = vcg[1]
    if not moments_include_vertical_shift:
        moment *= PARTLY_FILLED_FACTOR
    # The grain is taken to lie on the centre line.
    tcg = np.zeros(len(values))
    return SoundingTable(HOLD_COLUMNS, np.column_stack([values, tcg]))


def ullage_of_empty_space(rows: Rows) -> float | None:
    """The space's height, if its table is by ullage alone and goes down to no volume."""
    if rows.has("sounding") or not rows.has("ullage"):
        return None
    ullage, volume = rows.numbers(["ullage", "volume"]).T
    return float(ullage.max()) if volume[ullage.argmax()] == 0 else None


def in_order_of_level(rows: Rows, columns: Sequence[str]) -> tuple[Rows, str]:
    """The rows from the floor up, and the column that says how high each row is."""
    entry = "ullage" if rows.has("ullage") and not rows.has("sounding") else "sounding"
    return rows.in_order(entry, columns[1:], rising=entry == "sounding"), entry


def _space_values(
    given: Rows, columns: Sequence[str], height: float | None, ship: Particulars
) -> Array:
    """The checked figures of a tank or a hold by rising sounding, shape (rows, columns)."""
    rows, entry = in_order_of_level(given, columns)
    values = rows.numbers([entry, *columns[1:]])
    if entry == "ullage":
        values[:, 0] = _soundings_from_ullages(rows, values[:, 0], height)
    else:
        check_columns(rows, rising=["sounding"], not_negative=["sounding"])
    if "moment" in columns:
        check_columns(rows, rising=["volume"], not_negative=["volume", columns[-1]])
    else:
        # A tank's table may have several empty rows, and several full ones.
        check_columns(rows, not_falling=["volume"], not_negative=["volume", columns[-1]])
    volume = values[:, 1]
    if volume[-1] <= volume[0]:
        remedy = "Give the volume at each sounding."
        raise rows.place(-1, "volume").error("the volume never rises", remedy)
    plausibility.check_space(rows, dict(zip(columns, values.T, strict=True)), ship)
    return values


def _soundings_from_ullages(rows: Rows, ullages: Array, height: float | None) -> Array:
    """`rows` and `ullages` (rows,) run from the floor up."""
    from_the_top = rows.take(range(len(rows))[::-1])
    check_columns(from_the_top, rising=["ullage"])
    height = height or ullage_of_empty_space(rows)
    if height is None or height < ullages[0] - 1e-9:
        problem = "the table is by ullage, and does not show the ullage of the empty space"
        remedy = "Give that as the `height` of the tank or hold."
        raise rows.place(0, "ullage").error(problem, remedy)
    return np.round(height - ullages, 9)
