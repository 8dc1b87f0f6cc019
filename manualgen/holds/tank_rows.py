"""Adds rows to a tank's imported table, so that interpolation keeps its free surface at a shelf."""

import numpy as np

from manualgen.holds.added_rows import BESIDE_ROW, rows_at, with_rows
from manualgen.ship.tables import SoundingTable

# A tank's inertia changes by more than this factor only at a shelf or at its top.
_JUMP = 2.0
# Below this share of a tank's capacity, a narrow bottom makes the inertia grow as fast.
_ABOVE_BILGE = 0.1


def with_rows_for_jumps(table: SoundingTable) -> SoundingTable:
    """A tank's table in which the greater inertia holds all the way across a jump between rows."""
    volume = table["volume"]
    before = table["inertia"][:-1]
    after = table["inertia"][1:]
    slack = np.diff(volume) > 0
    above_bilge = volume[:-1] > _ABOVE_BILGE * volume[-1]
    falls = np.flatnonzero(slack & (before > _JUMP * after))
    rises = np.flatnonzero(slack & (after > _JUMP * before) & above_bilge)
    # The new row stands beside the one with the lesser inertia, and carries the greater.
    added = rows_at(table, np.concatenate([falls + 1 - BESIDE_ROW, rises + BESIDE_ROW]))
    added[:, table.columns.index("inertia")] = np.concatenate([before[falls], after[rises]])
    return with_rows(table, added)
