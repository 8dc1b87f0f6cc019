"""What may lie between the rows of an imported table, and the rows that we add to be on the safe side."""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats, interpolate
from manualgen.rules.grain.shift import FREE_SHIFT, NEARLY_FULL, PARTLY_FILLED_FACTOR, tangent
from manualgen.ship.tables import Filled, SoundingTable

# Grain moments bend fastest at the floor and the deck, where the curve stands up to 1.4 times as far
# above the straight line as a parabola through three rows does.
_BULGE_FACTOR = 2.0
_QUARTERS = floats([0.25, 0.5, 0.75])
COARSE = (
    0.03  # of a hold's greatest moment: a straight line that may fall short by more is not used
)
_JUMP = 2.0  # a tank's inertia changes by more than this factor only at a shelf or at its top
_ABOVE_BILGE = (
    0.1  # of a tank's capacity; lower down, a narrow bottom makes the inertia grow as fast
)
_BESIDE_ROW = 0.001  # of the way to the next


def bulges(table: SoundingTable) -> Array:
    """How far the moment stands above the straight line midway between each two rows, by their bend."""
    found = np.zeros(len(table.rows) - 1)
    for entry in (table["sounding"], table["volume"]):
        widths = np.diff(entry)
        slopes = np.diff(table["moment"]) / widths
        bends = np.pad(-2 * np.diff(slopes) / (widths[:-1] + widths[1:]), 1)
        found = np.maximum(found, np.maximum(bends[:-1], bends[1:]) * widths**2 / 8)
    return found


def moment_allowance(table: SoundingTable, volume: ArrayLike) -> Array:
    """By how much the moment at these volumes may exceed what `with_rows_for_bends` gives."""
    return _above_straight_line(table, np.where(is_coarse(table), 0.0, bulges(table)), volume)


def _above_straight_line(table: SoundingTable, bulge: Array, volume: ArrayLike) -> Array:
    place = np.interp(floats(volume), table["volume"], np.arange(len(table.rows)))
    row = np.minimum(np.asarray(place).astype(np.intp), len(table.rows) - 2)
    share = place - row
    return floats(_BULGE_FACTOR * bulge[row] * 4 * share * (1 - share))


def is_coarse(table: SoundingTable) -> Array:
    """For each two rows, their bulge as a share of the greatest moment; 0 where that is within `COARSE`."""
    shares = bulges(table) / max(table["moment"].max(), 1e-9)
    return np.where(shares > COARSE, shares, 0.0)


def shows_no_bend(table: SoundingTable) -> bool:
    """Whether a hold's table has only its empty row and one other."""
    return len(table.rows) == 2 and table["volume"][0] == 0


def with_greatest_moment(table: SoundingTable, breadth: float) -> SoundingTable:
    """Such a table, with the most that a surface of its area can give in a ship of this breadth."""
    added = _rows_at(table, floats([_BESIDE_ROW, 1 - _BESIDE_ROW]))
    surface = table["volume"][1] / np.ptp(table["sounding"])
    greatest = PARTLY_FILLED_FACTOR * surface * breadth**2 * tangent(FREE_SHIFT) / 12
    added[:, table.columns.index("moment")] = max(greatest, table["moment"].max())
    return _with(table, added)


def with_rows_for_bends(table: SoundingTable) -> SoundingTable:
    """A hold's table, with three more rows wherever two are too far apart for their bend."""
    places = (np.flatnonzero(is_coarse(table))[:, None] + _QUARTERS).ravel()
    added = _rows_at(table, places)
    volumes = added[:, table.columns.index("volume")]
    added[:, table.columns.index("moment")] += _above_straight_line(table, bulges(table), volumes)
    return _with(table, added)


def no_less_than_filled(table: SoundingTable, filled: Filled) -> SoundingTable:
    """A hold that is nearly full has all the voids of the filled one (B 1.1.1), and they shift further."""
    rows = table.rows.copy()
    nearly_full = table["volume"] >= NEARLY_FULL * filled.volume
    column = table.columns.index("moment")
    rows[nearly_full, column] = np.maximum(rows[nearly_full, column], filled.moment)
    return SoundingTable(table.columns, rows)


def with_rows_for_jumps(table: SoundingTable) -> SoundingTable:
    """A tank's table, in which the greater inertia holds all the way across a jump between two rows."""
    volume = table["volume"]
    before = table["inertia"][:-1]
    after = table["inertia"][1:]
    slack = np.diff(volume) > 0
    falls = np.flatnonzero(slack & (before > _JUMP * after))
    rises = np.flatnonzero(
        slack & (after > _JUMP * before) & (volume[:-1] > _ABOVE_BILGE * volume[-1])
    )
    added = _rows_at(table, np.concatenate([falls + 1 - _BESIDE_ROW, rises + _BESIDE_ROW]))
    added[:, table.columns.index("inertia")] = np.concatenate([before[falls], after[rises]])
    return _with(table, added)


def _rows_at(table: SoundingTable, places: Array) -> Array:
    """A place is the index of a row, plus the share of the way to the next."""
    return interpolate(floats(range(len(table.rows))), table.rows, places)


def _with(table: SoundingTable, added: Array) -> SoundingTable:
    rows = np.concatenate([table.rows, added])
    return SoundingTable(table.columns, rows[np.argsort(rows[:, 0], kind="stable")])
