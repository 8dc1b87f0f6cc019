"""The tables of a partly filled hold, from its shape.

Their rows are close enough for a master to interpolate.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from manualgen.geometry.mesh import shelves
from manualgen.holds.states import HoldStates
from manualgen.holds.sums import Sums
from manualgen.holds.untrimmed import feeding_level, feeding_line
from manualgen.numeric import Array, Mask, floats, multiples, round_step, rows_to_keep, shortfall
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.tables import HOLD_COLUMNS, SoundingTable

_FINEST = 0.05  # m; rows are chosen from among levels this close
_VOLUME_TOLERANCE = 0.001  # of the capacity
_RELATIVE_TOLERANCE = 0.009  # under 1%, for what lies between those levels
_CLEAR_OF_TOP = 0.005  # m; no other row comes this close to the last


def partly_filled_table(states: HoldStates, step: float | None, tolerance: float) -> SoundingTable:
    """The table of a hold in which all the grain lies level.

    `tolerance` is the moment, m⁴, by which interpolation may understate even where that is over 1%.
    """
    return _table(states, states.partly_filled, [0.0], step, tolerance)


def untrimmed_table(
    states: HoldStates, step: float | None, tolerance: float
) -> SoundingTable | None:
    """The table of a partly filled hold whose ends are untrimmed; None if it has no such state.

    It runs from the higher end beam's lower edge up, with a row on each side of the step that
    feeding holes make.
    """
    floor = states.hold.floor
    ends = [portion for portion in states.portions if portion.kind != "hatch"]
    if not ends:
        return None
    highest_beam = max(feeding_line(lane, with_holes=False) for end in ends for lane in end.lanes)
    # Soundings are whole centimetres.
    start = math.ceil((highest_beam - floor) * 100 - 1e-2) / 100
    if start > states.hold.top - floor - 0.02:
        return None

    required = [start]
    for end in ends:
        level = feeding_level(end)
        if level:
            below_step = math.floor((level - floor) * 100 + 1e-7) / 100
            if below_step >= start:
                required += [below_step, below_step + 0.01]
    return _table(states, states.partly_filled_untrimmed, required, step, tolerance)


def _table(
    states: HoldStates,
    sums_at: Callable[[Array], list[Sums]],
    required: Sequence[float],
    step: float | None,
    tolerance: float,
) -> SoundingTable:
    """A table with a row at each step, and as many others as interpolation needs.

    The `required` soundings get a row too, and the first of them starts the table.
    """
    hold = states.hold
    start = required[0]
    height = round(hold.top - hold.floor, 9)
    end = height - _CLEAR_OF_TOP
    step = step or round_step(height, 40 if height < 8 else 80, (1, 2.5, 5))

    required = [*required, *_soundings_at_jumps(states, start, height)]
    below_end = [sounding for sounding in required if sounding < end]
    always_kept = np.round([*multiples(step, start, end), *below_end, height], 9)

    # The volume has a knuckle at a shelf, so a row may be needed there.
    at_shelves = np.round(shelves(hold.space.triangles) - hold.floor, 2)
    at_shelves = at_shelves[(start < at_shelves) & (at_shelves < end)]
    soundings = np.union1d(always_kept, [*multiples(_FINEST, start, end), *at_shelves])

    rows = _rows(sums_at, hold.floor, soundings, starts_empty=start == 0)
    kept = rows_to_keep(np.isin(soundings, always_kept), partial(_excess, rows, tolerance))
    return SoundingTable(HOLD_COLUMNS, rows[kept])


def _soundings_at_jumps(states: HoldStates, start: float, height: float) -> list[float]:
    """The whole centimetres at and on each side of where a division starts or ceases to count.

    The moment jumps there, so it must not be interpolated across.
    """
    soundings = []
    for credit in states.slack_credits:
        for level in (credit.lowest, credit.highest):
            jump = level - states.hold.floor
            if start < jump < height:
                below = math.floor(jump * 100 - 1e-7) / 100
                above = math.floor(jump * 100 + 1e-7) / 100 + 0.01
                soundings += [below, round(jump, 2), above]
    return soundings


def _rows(
    sums_at: Callable[[Array], list[Sums]], floor: float, soundings: Array, starts_empty: bool
) -> Array:
    """The row at each sounding, shape (soundings, columns), in the order of `HOLD_COLUMNS`."""
    # An empty hold has no centre, so it is worked with a thin layer of grain.
    grain = Sums.total(sums_at(floor + np.maximum(soundings, 1e-3)))
    volume = np.maximum(grain.volume, 1e-12)
    lcg = grain.x_moment / volume
    tcg = grain.y_moment / volume
    vcg = grain.z_moment / volume
    moment = PARTLY_FILLED_FACTOR * np.maximum(grain.moments.max(axis=0), 0.0)
    rows = np.column_stack([soundings, grain.volume, lcg, vcg, moment, tcg])
    if starts_empty:
        # The empty hold has its centre under that of the thin layer, if that has any volume.
        empty_lcg = lcg[0] if grain.volume[0] > 1e-6 else lcg[1]
        rows[0] = [0.0, 0.0, empty_lcg, floor, 0.0, tcg[1]]
    return rows


def _excess(rows: Array, tolerance: float, kept: Mask) -> Array:
    """The error at each row, in tolerances, of interpolation between the rows that are `kept`.

    It is how far interpolation, by sounding or by volume, understates the moment or misses the
    volume. The mask and the result have the shape (rows,).
    """
    sounding = rows[:, 0]
    volume = rows[:, 1]
    moment = rows[:, 4]
    understated = np.maximum(shortfall(sounding, moment, kept), shortfall(volume, moment, kept))
    moment_error = understated / np.maximum(_RELATIVE_TOLERANCE * moment, tolerance)
    volume_error = np.abs(shortfall(sounding, volume, kept)) / (_VOLUME_TOLERANCE * volume[-1])
    return floats(np.maximum(moment_error, volume_error))
