"""Puts new rows between those of a sounding table."""

import numpy as np

from manualgen.numeric import Array, floats, interpolate
from manualgen.ship.tables import SoundingTable

# A row that is added right beside another stands this share of the way to the next.
BESIDE_ROW = 0.001


def rows_at(table: SoundingTable, positions: Array) -> Array:
    """Interpolated rows, shape (positions, columns).

    A position is the index of a row, plus the share of the way to the next.
    """
    return interpolate(floats(range(len(table.rows))), table.rows, positions)


def with_rows(table: SoundingTable, added: Array) -> SoundingTable:
    """The table with more rows, shape (rows, columns), sorted in by their sounding."""
    rows = np.concatenate([table.rows, added])
    return SoundingTable(table.columns, rows[np.argsort(rows[:, 0], kind="stable")])
