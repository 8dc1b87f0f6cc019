"""Holds a table by sounding against the figures from a shape, for tanks and holds alike."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from manualgen.auditing.findings import TablePlace
from manualgen.auditing.tolerances import ROUNDING, tolerance
from manualgen.numeric import Array, floats
from manualgen.ship.tables import SoundingTable

FILM = 1e-3  # m; an empty space is measured with a layer this deep
# A moment or an inertia is not held closer than this share of the table's greatest.
_SHARE_OF_GREATEST = 0.005

# From soundings (n,) to the columns of a table, each (n,), with NaN for what is not known.
Measure = Callable[[Array], Mapping[str, Array]]


def row_places(place: TablePlace, table: SoundingTable) -> Sequence[TablePlace]:
    return [replace(place, sounding=sounding) for sounding in table["sounding"].tolist()]


def expectations(table: SoundingTable, measure: Measure) -> dict[str, tuple[Array, Array]]:
    """For each column what the shape gives, and the deviation allowed; both (rows,).

    A sounding may have been rounded, so a figure also passes if it is right for a level 5 mm higher
    or lower.
    """
    soundings = table["sounding"]
    trial_soundings = np.maximum(soundings[:, None] + (-ROUNDING, 0.0, ROUNDING), FILM)
    columns = {}
    for quantity, values in measure(trial_soundings.ravel()).items():
        trials = values.reshape(-1, 3)
        expected = trials[:, 1].copy()
        if quantity in ("volume", "moment"):
            expected[(soundings == 0) & np.isfinite(expected)] = 0.0
        else:
            # An empty space has no centre and no surface.
            expected[(soundings == 0) | (table["volume"] == 0)] = np.nan
        least = 0.0
        if quantity in ("moment", "inertia"):
            least = _SHARE_OF_GREATEST * np.fmax.reduce(expected)
        allowed = np.maximum(tolerance(quantity, expected), least)
        lowest = np.fmin.reduce(trials, axis=1)
        highest = np.fmax.reduce(trials, axis=1)
        nearest = np.clip(table[quantity], lowest, highest)
        columns[quantity] = expected, floats(allowed + np.abs(nearest - expected))
    return columns
