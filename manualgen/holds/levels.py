"""The tables of a partly filled hold from its shape, with rows close enough for a master to interpolate."""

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


def partly_filled_table(states: HoldStates, step: float | None, tolerance: float) -> SoundingTable:
    """`tolerance` is the moment, m⁴, by which interpolation may understate even where that is over 1%."""
    return _table(states, states.partly_filled, [0.0], step, tolerance)


def untrimmed_table(
    states: HoldStates, step: float | None, tolerance: float
) -> SoundingTable | None:
    """From the higher end beam's lower edge up, with a row on each side of the step that feeding holes make."""
    ends, floor = (
        [portion for portion in states.portions if portion.kind != "hatch"],
        states.hold.floor,
    )
    if not ends:
        return None
    highest_beam = max(feeding_line(lane, with_holes=False) for end in ends for lane in end.lanes)
    start = math.ceil((highest_beam - floor) * 100 - 1e-2) / 100
    holes = {
        math.floor((level - floor) * 100 + 1e-7) / 100
        for end in ends
        if (level := feeding_level(end))
    }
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
    floor, start, height = (
        states.hold.floor,
        fixed[0],
        round(states.hold.top - states.hold.floor, 9),
    )
    step = step or round_step(height, 40 if height < 8 else 80, (1, 2.5, 5))
    limits = [
        level - floor
        for credit in states.slack_credits
        for level in (credit.lowest, credit.highest)
    ]
    # Where a division starts or ceases to count the moment jumps, so there is a row on each side of that.
    jumps = {
        math.floor(s * 100 + side) / 100 + (side > 0) / 100
        for s in limits
        if start < s < height
        for side in (-1e-7, 1e-7)
    }
    fixed = [*fixed, *jumps, *(round(s, 2) for s in limits if start < s < height)]
    wanted = np.round(
        [
            *multiples(step, start, height - 0.005),
            *(s for s in fixed if s < height - 0.005),
            height,
        ],
        9,
    )
    steps = np.round(shelves(states.hold.space.triangles) - floor, 2)
    soundings = np.union1d(
        wanted,
        [
            *multiples(_FINEST, start, height - 0.005),
            *steps[(start < steps) & (steps < height - 0.005)],
        ],
    )
    found = Sums.total(sums(floor + np.maximum(soundings, 1e-3)))
    volume = np.maximum(found.volume, 1e-12)
    moment = PARTLY_FILLED_FACTOR * np.maximum(found.moments.max(axis=0), 0.0)
    rows = np.column_stack(
        [
            soundings,
            found.volume,
            found.x_moment / volume,
            found.z_moment / volume,
            moment,
            found.y_moment / volume,
        ]
    )
    if start == 0:  # the empty hold has its centre under that of a thin layer
        rows[0] = 0.0, 0.0, rows[0 if found.volume[0] > 1e-6 else 1, 2], floor, 0.0, rows[1, 5]
    return SoundingTable(
        HOLD_COLUMNS,
        rows[rows_to_keep(np.isin(soundings, wanted), partial(_excess, rows, tolerance))],
    )


def _excess(rows: Array, tolerance: float, kept: Mask) -> Array:
    """In tolerances: how far interpolation, by sounding or by volume, understates the moment or misses the volume."""
    sounding, volume, moment = rows[:, 0], rows[:, 1], rows[:, 4]
    understated = np.maximum(shortfall(sounding, moment, kept), shortfall(volume, moment, kept))
    missed = np.abs(shortfall(sounding, volume, kept)) / (_VOLUME_TOLERANCE * volume[-1])
    return floats(
        np.maximum(understated / np.maximum(_RELATIVE_TOLERANCE * moment, tolerance), missed)
    )
