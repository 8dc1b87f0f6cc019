"""The tables of a partly filled hold from its shape, with rows close enough for a master to interpolate."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from manualgen.holds import voids
from manualgen.holds.states import HoldStates, Sums, feeding_level
from manualgen.numeric import Array, Mask, floats, multiples, round_step
from manualgen.rules.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.tables import HOLD_COLUMNS, SoundingTable

_FINEST = 0.05  # m; rows are chosen from among levels this close
_RELATIVE_TOLERANCE = 0.009  # under 1%, for what lies between those levels


def partly_filled_table(states: HoldStates, step: float | None, tolerance: float) -> SoundingTable:
    """`tolerance` is the moment, m⁴, by which interpolation may understate even where that is over 1%."""
    return _table(states, states.partly_filled, [0.0], step, tolerance)


def untrimmed_table(states: HoldStates, step: float | None, tolerance: float) -> SoundingTable | None:
    """From the higher end beam's lower edge up, with a row on each side of the step that feeding holes make."""
    ends, floor = [portion for portion in states.portions if portion.kind != "hatch"], states.hold.floor
    if not ends:
        return None
    start = math.ceil((max(voids.feeding_line(end, False) for end in ends) - floor) * 100 - 1e-2) / 100
    holes = {math.floor((level - floor) * 100 + 1e-7) / 100 for end in ends if (level := feeding_level(end)) < np.inf}
    steps = [sounding + rise for sounding in holes for rise in (0.0, 0.01) if sounding >= start]
    if start > states.hold.top - floor - 0.02:
        return None
    return _table(states, states.partly_filled_untrimmed, [start, *steps], step, tolerance)


def _table(
    states: HoldStates,
    sums: Callable[[Array], list[Sums]],
    fixed: Sequence[float],
    step: float | None,
    tolerance: float,
) -> SoundingTable:
    """The first of the `fixed` soundings starts the table."""
    floor, start, height = states.hold.floor, fixed[0], round(states.hold.top - states.hold.floor, 9)
    step = step or round_step(height, 40 if height < 8 else 80, (1, 2.5, 5))
    wanted = np.round([*multiples(step, start, height - 0.005), *(s for s in fixed if s < height - 0.005), height], 9)
    soundings = np.union1d(wanted, multiples(_FINEST, start, height - 0.005))
    found = Sums.total(sums(floor + np.maximum(soundings, 1e-3)))
    volume = np.maximum(found.volume, 1e-12)
    moment = PARTLY_FILLED_FACTOR * np.maximum(found.moments.max(axis=0), 0.0)
    rows = np.column_stack([soundings, found.volume, found.x_moment / volume, found.z_moment / volume, moment])
    if start == 0:  # the empty hold has its centre under that of a thin layer
        rows[0] = 0.0, 0.0, rows[0 if found.volume[0] > 1e-6 else 1, 2], floor, 0.0
    return SoundingTable(HOLD_COLUMNS, rows[_close_enough(rows, np.isin(soundings, wanted), tolerance)])


def _close_enough(rows: Array, kept: Mask, tolerance: float) -> Mask:
    """Add the worst row of each interval, until interpolation by sounding and by volume is within tolerance."""
    moment = rows[:, 4]
    allowed = np.maximum(_RELATIVE_TOLERANCE * moment, tolerance)
    while True:
        read = np.min([np.interp(entry, entry[kept], moment[kept]) for entry in rows[:, :2].T], axis=0)
        excess = floats(np.where(kept, 0.0, (moment - read) / allowed))
        if excess.max() <= 1:
            return kept
        worst = np.maximum.reduceat(excess, np.flatnonzero(kept))[np.cumsum(kept) - 1]
        kept = kept | ((excess == worst) & (excess > 1))
