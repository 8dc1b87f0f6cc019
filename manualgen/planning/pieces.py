"""Cuts the table of a slack hold or tank into the few straight pieces that a model takes."""

from collections.abc import Callable

import numpy as np

from manualgen.numeric import Array, floats, interpolate
from manualgen.planning.totals import FORCES, HEELING

# What an error in each total is worth, as one in the vertical moment
_ERROR_WEIGHTS = floats([0.0, 0.1, 1.0, 1.0, 1.0, 4.5])
_TOLERANCE = 0.01  # m of KG, by which a piece may stray from the table
_USUAL_ARM = 0.1  # m
_SAMPLES = 49


def knots(
    rows_at: Callable[[Array], Array], ends: tuple[float, float], pieces: int, scale: float
) -> Array:
    """The levels at which the pieces end, in a ship of `scale` tonnes.

    The piece that strays most is split each time.
    """
    # The samples are closest at both ends, where a heeling moment bends most.
    samples = np.interp(-np.cos(np.linspace(0, np.pi, _SAMPLES)), (-1, 1), ends)
    rows = rows_at(samples)[:, :FORCES]
    # A level whose heeling moment no ship could bear need not be known closely.
    relevance = 1 / (1 + (rows[:, HEELING] / (_USUAL_ARM * scale)) ** 2)
    chosen = [0, _SAMPLES - 1]
    while len(chosen) <= pieces and ends[0] < ends[1]:
        straight = interpolate(samples[chosen], rows[chosen], samples)
        errors = relevance * (np.abs(straight - rows) @ _ERROR_WEIGHTS)
        if errors.max() < _TOLERANCE * scale:
            break
        chosen = sorted([*chosen, int(errors.argmax())])
    return np.unique(samples[chosen])
