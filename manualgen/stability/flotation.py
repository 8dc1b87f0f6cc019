"""Where a ship floats upright, from her hydrostatic table. Trim is positive by the head."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, OutsideTable


@dataclass(frozen=True)
class Hydrostatics:
    """A row of the hydrostatic table. An imported one may lack KB and TPC."""

    trim: float
    draught: float
    displacement: float
    kb: float | None
    km: float
    lcb: float
    lcf: float
    tpc: float | None  # t/cm
    mct: float  # t·m/cm


def hydrostatic_row(trim: float, displacement: float, values: Sequence[float]) -> Hydrostatics:
    """`values` are the HYDROSTATIC_COLUMNS, with NaN for one that the table lacks."""
    columns: dict[str, Any] = {
        name: None if math.isnan(value) else value
        for name, value in zip(HYDROSTATIC_COLUMNS, values, strict=True)
    }
    return Hydrostatics(trim=trim, displacement=displacement, **columns)


def upright_columns(
    table: HullTable, displacement: ArrayLike, trim: ArrayLike, length: float
) -> Array:
    """The table's columns at these displacements and trims, shape (..., HYDROSTATIC_COLUMNS).

    A table for a single trim is carried to these trims by MCT, about the LCF.
    """
    values = table.at(displacement, trim)
    if len(table.trims) == 1:
        column = HYDROSTATIC_COLUMNS.index
        lcf = values[..., column("lcf")]
        mct = values[..., column("mct")]
        change_of_trim = floats(trim) - table.trims[0]
        values[..., column("lcb")] += change_of_trim * 100 * mct / floats(displacement)
        values[..., column("draught")] += change_of_trim * (length / 2 - lcf) / length
    return values


def hydrostatics_at(
    table: HullTable, displacement: float, trim: float, length: float
) -> Hydrostatics:
    """The row at this displacement in sea water and this trim."""
    values = upright_columns(table, displacement, trim, length).tolist()
    return hydrostatic_row(trim, displacement, values)


def float_upright(
    table: HullTable, displacement: float, lcg: float, kg: float, length: float
) -> Hydrostatics:
    """The row at the trim at which B lies under G: LCB − LCG = (KG − KB) · trim / L.

    The displacement is in sea water. Without KB it is the trim at which LCB = LCG, as by hand.
    """

    def trimming_lever(trim: float) -> float:
        row = hydrostatics_at(table, displacement, trim, length)
        g_above_b = 0.0 if row.kb is None else kg - row.kb
        return row.lcb - lcg - g_above_b * trim / length

    trims = table.trims
    if len(trims) == 1:
        trims = (table.trim_range[0], *trims, table.trim_range[1])

    # Walk from level keel, the way that the ship would trim, until the lever changes its sign.
    index = int(np.argmin(np.abs(trims)))
    step = -1 if trimming_lever(trims[index]) > 0 else 1
    while 0 <= index + step < len(trims) and trimming_lever(trims[index + step]) * step < 0:
        index += step

    # If the table ends first, its last two trims give the trim that she would need. The table then
    # refuses that trim, unless it is within the tolerance.
    bracketed = 0 <= index + step < len(trims)
    near_trim = trims[index]
    other_trim = trims[index + step if bracketed else index - step]
    near_lever = trimming_lever(near_trim)
    other_lever = trimming_lever(other_trim)
    if (other_lever - near_lever) * (other_trim - near_trim) <= 0:
        least_lcg = lcg + min(near_lever, other_lever)
        greatest_lcg = lcg + max(near_lever, other_lever)
        raise OutsideTable(table.name, "LCG", lcg, least_lcg, greatest_lcg, "m")

    slope = (other_lever - near_lever) / (other_trim - near_trim)
    trim = near_trim - near_lever / slope
    if bracketed:
        # Between two trims the lever is all but straight, so a few steps at one slope are enough.
        for _ in range(4):
            trim -= trimming_lever(trim) / slope
    # Adding zero turns −0.0 into 0.0.
    return hydrostatics_at(table, displacement, trim + 0.0, length)


def displacement_at(table: HullTable, draught: float, trim: float, length: float) -> float:
    """Displacement in sea water at this draught amidships.

    If the table's deepest draught is less, it is the displacement at that one.
    """
    low, high = table.displacement_range(trim)
    tabulated = [trim_table.displacements for trim_table, _ in table.shares(trim)]
    displacements = np.unique(np.clip(np.concatenate(tabulated), low, high))
    draughts = upright_columns(table, displacements, trim, length)[:, 0]
    return float(np.interp(draught, draughts, displacements))


def reference_trim(trims: tuple[float, ...]) -> float:
    """The tabulated trim that is nearest to level keel."""
    return min(trims, key=abs)
