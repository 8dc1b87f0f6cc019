"""What the audits of tanks and of holds share: a table by sounding, held against figures from a shape."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from manualgen.auditing.findings import TablePlace
from manualgen.auditing.tolerances import ROUNDING, tolerance
from manualgen.numeric import Array, floats
from manualgen.ship.tables import SoundingTable

FILM = 1e-3  # m; an empty space is measured with a layer this deep
_OF_GREATEST = (
    0.005  # a moment or an inertia is not held closer than this share of the table's greatest
)

Measure = Callable[
    [Array], Mapping[str, Array]
]  # from soundings to columns, with NaN for what is not known


def row_spots(whole: TablePlace, table: SoundingTable) -> Sequence[TablePlace]:
    return [replace(whole, sounding=sounding) for sounding in table["sounding"].tolist()]


def expectations(table: SoundingTable, measure: Measure) -> dict[str, tuple[Array, Array]]:
    """For each column what the shape gives, and the deviation allowed.

    A sounding may have been rounded, so a figure also passes if it is right for a level 5 mm higher or lower.
    """
    soundings, found = table["sounding"], {}
    measured = measure(np.maximum(soundings[:, None] + (-ROUNDING, 0.0, ROUNDING), FILM).ravel())
    for quantity, values in measured.items():
        near, given = values.reshape(-1, 3), table[quantity]
        expected = near[:, 1].copy()
        if quantity in ("volume", "moment"):
            expected[(soundings == 0) & np.isfinite(expected)] = 0.0
        else:  # an empty space has no centre and no surface
            expected[(soundings == 0) | (table["volume"] == 0)] = np.nan
        least = (
            _OF_GREATEST * np.fmax.reduce(expected) if quantity in ("moment", "inertia") else 0.0
        )
        nearest = np.clip(given, np.fmin.reduce(near, axis=1), np.fmax.reduce(near, axis=1))
        allowed = np.maximum(tolerance(quantity, expected), least)
        found[quantity] = expected, floats(allowed + np.abs(nearest - expected))
    return found
