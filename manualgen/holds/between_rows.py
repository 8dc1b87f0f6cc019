"""What may lie between the rows of a hold's imported table.

A straight line between two rows can understate the heeling moment, so we add rows to be on the
safe side.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from manualgen.holds.added_rows import BESIDE_ROW, rows_at, with_rows
from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import FREE_SHIFT, NEARLY_FULL, PARTLY_FILLED_FACTOR, tangent
from manualgen.ship.tables import Filled, HoldTables, SoundingTable

# Grain moments bend fastest at the floor and the deck, where the curve stands up to 1.4 times as
# far above the straight line as a parabola through three rows does.
_BULGE_FACTOR = 2.0
_QUARTERS = floats([0.25, 0.5, 0.75])
# A straight line is not used if it may fall short by more than this share of the greatest moment.
COARSE = 0.03
_STEP = 0.0201  # m; in a table that has steps, two rows this close stand on either side of one


def supplied_table(tables: HoldTables, state: str) -> SoundingTable | None:
    """The imported table from which a state's moment is interpolated, if there is one."""
    if state == "partly_filled_untrimmed":
        return tables.supplied_untrimmed
    return tables.supplied if state == "partly_filled" else None


def bulges(table: SoundingTable) -> Array:
    """How far the moment stands above the straight line midway between each two rows, m⁴.

    It is estimated from parabolas through three rows, by sounding and by volume, since the table
    may be entered with either. The shape is (rows − 1,).
    """
    greatest = np.zeros(len(table.rows) - 1)
    is_step = (np.diff(table["sounding"]) < _STEP) & table.has_steps
    # A parabola across a step says nothing of the curve on either side.
    is_smooth = ~(is_step[:-1] | is_step[1:])
    for argument in (table["sounding"], table["volume"]):
        intervals = np.diff(argument)
        slopes = np.diff(table["moment"]) / intervals
        bends = np.pad(-2 * np.diff(slopes) / (intervals[:-1] + intervals[1:]) * is_smooth, 1)
        sharper_bend = np.maximum(bends[:-1], bends[1:])
        greatest = np.maximum(greatest, sharper_bend * intervals**2 / 8)
    return greatest


def moment_allowance(table: SoundingTable, volume: ArrayLike) -> Array:
    """By how much the moment at these volumes may exceed what `with_rows_for_bends` gives, m⁴."""
    return _above_straight_line(table, _remaining_bulges(table), volume)


def midway_allowances(table: SoundingTable) -> Array:
    """`moment_allowance` midway between each two rows, from where it falls off as a parabola."""
    return _BULGE_FACTOR * _remaining_bulges(table)


@lru_cache(maxsize=256)  # the planner asks for the same tables thousands of times
def _remaining_bulges(table: SoundingTable) -> Array:
    """The bulges, but none where the table is coarse, since the added rows include those."""
    return np.where(coarse_shares(table), 0.0, bulges(table))


def _above_straight_line(table: SoundingTable, bulge: Array, volume: ArrayLike) -> Array:
    """The allowance at each volume, m⁴, from the bulge between each two rows."""
    position = np.interp(floats(volume), table["volume"], np.arange(len(table.rows)))
    row = np.minimum(np.asarray(position).astype(np.intp), len(table.rows) - 2)
    share = position - row
    return floats(_BULGE_FACTOR * bulge[row] * 4 * share * (1 - share))


def coarse_shares(table: SoundingTable) -> Array:
    """The bulge between each two rows as a share of the greatest moment, shape (rows − 1,).

    It is 0 where that share is within `COARSE`.
    """
    shares = bulges(table) / max(table["moment"].max(), 1e-9)
    return np.where(shares > COARSE, shares, 0.0)


def shows_no_bend(table: SoundingTable) -> bool:
    """Whether a hold's table has only its empty row and one other."""
    return len(table.rows) == 2 and table["volume"][0] == 0


def with_greatest_moment(table: SoundingTable, breadth: float) -> SoundingTable:
    """A table that shows no bend, with the greatest possible moment between its two rows.

    That is the most that a surface of its area can give in a ship of this breadth.
    """
    added = rows_at(table, floats([BESIDE_ROW, 1 - BESIDE_ROW]))
    surface_area = table["volume"][1] / np.ptp(table["sounding"])
    greatest = PARTLY_FILLED_FACTOR * surface_area * breadth**2 * tangent(FREE_SHIFT) / 12
    added[:, table.columns.index("moment")] = max(greatest, table["moment"].max())
    return with_rows(table, added)


def with_rows_for_bends(table: SoundingTable) -> SoundingTable:
    """A hold's table, with three more rows wherever two are too far apart for their bend."""
    coarse_rows = np.flatnonzero(coarse_shares(table))
    added = rows_at(table, (coarse_rows[:, None] + _QUARTERS).ravel())
    volumes = added[:, table.columns.index("volume")]
    added[:, table.columns.index("moment")] += _above_straight_line(table, bulges(table), volumes)
    return with_rows(table, added)


def no_less_than_filled(table: SoundingTable, filled: Filled) -> SoundingTable:
    """A hold's table, with the moments near its top raised to that of the filled hold.

    A hold that is nearly full has all the voids of the filled one (B 1.1.1), and they shift
    further.
    """
    rows = table.rows.copy()
    nearly_full = table["volume"] >= NEARLY_FULL * filled.volume
    column = table.columns.index("moment")
    rows[nearly_full, column] = np.maximum(rows[nearly_full, column], filled.moment)
    return SoundingTable(table.columns, rows)
