"""Where a ship floats upright, from her hydrostatic table."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, OutsideTable


@dataclass(frozen=True)
class Hydrostatics:
    """A row of the hydrostatic table."""

    trim: float
    draught: float
    displacement: float
    kb: float
    km: float
    lcb: float
    lcf: float
    tpc: float
    mct: float


def upright_columns(
    table: HullTable, displacement: ArrayLike, trim: ArrayLike, length: float
) -> Array:
    """The table's columns at these trims. One for a single trim is carried to them by MCT, about the LCF."""
    values = table.at(displacement, trim)
    if len(table.trims) == 1:
        draught, _, _, lcb, lcf, _, mct = (
            values[..., index] for index in range(len(HYDROSTATIC_COLUMNS))
        )
        change = floats(trim) - table.trims[0]
        lcb += change * 100 * mct / floats(displacement)
        draught += change * (length / 2 - lcf) / length
    return values


def hydrostatics_at(
    table: HullTable, displacement: float, trim: float, length: float
) -> Hydrostatics:
    row = dict(
        zip(
            HYDROSTATIC_COLUMNS,
            upright_columns(table, displacement, trim, length).tolist(),
            strict=True,
        )
    )
    return Hydrostatics(trim=trim, displacement=displacement, **row)


def float_upright(
    table: HullTable, displacement: float, lcg: float, kg: float, length: float
) -> Hydrostatics:
    """The trim at which B lies under G: LCB − LCG = (KG − KB) · trim / L. The displacement is in sea water."""

    def lever(trim: float) -> float:
        row = hydrostatics_at(table, displacement, trim, length)
        return row.lcb - lcg - (kg - row.kb) * trim / length

    knots = (
        table.trims
        if len(table.trims) > 1
        else (table.trim_range[0], *table.trims, table.trim_range[1])
    )
    near = int(np.argmin(np.abs(knots)))
    step = -1 if lever(knots[near]) > 0 else 1
    while 0 <= near + step < len(knots) and lever(knots[near + step]) * step < 0:
        near += step
    inside = 0 <= near + step < len(knots)
    ends = knots[near], knots[near + step if inside else near - step]
    (a, lever_a), (b, lever_b) = ((end, lever(end)) for end in ends)
    if (lever_b - lever_a) * (b - a) <= 0:
        raise OutsideTable(
            table.name, "LCG", lcg, lcg + min(lever_a, lever_b), lcg + max(lever_a, lever_b), "m"
        )
    slope = (lever_b - lever_a) / (b - a)
    trim = a - lever_a / slope
    for _ in range(4 if inside else 0):  # between two trims the lever is all but straight
        trim -= lever(trim) / slope
    return hydrostatics_at(table, displacement, trim + 0.0, length)


def displacement_at(table: HullTable, draught: float, trim: float, length: float) -> float:
    """Displacement in sea water at this draught amidships, or at the table's deepest draught if that is less."""
    low, high = table.displacement_range(trim)
    knots = np.unique(
        np.clip(np.concatenate([sheet.displacements for sheet, _ in table.shares(trim)]), low, high)
    )
    return float(np.interp(draught, upright_columns(table, knots, trim, length)[:, 0], knots))


def reference_trim(trims: tuple[float, ...]) -> float:
    """The tabulated trim that is nearest to level keel."""
    return min(trims, key=abs)
