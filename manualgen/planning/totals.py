"""Rows of totals, and choosing among sums of them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, Indices, floats
from manualgen.ship.model import Tank
from manualgen.stability.tanks import greatest_inertia

# The columns of a row of totals. All but the first are moments, t·m.
MASS, LONGITUDINAL, TRANSVERSE, VERTICAL, FREE_SURFACE, HEELING = range(6)


def totals(
    mass: ArrayLike,
    lcg: ArrayLike,
    tcg: ArrayLike,
    vcg: ArrayLike,
    free_surface: ArrayLike = 0,
    heeling: ArrayLike = 0,
) -> Array:
    """The rows of these weights, which are broadcast together; shape (*weights, 6)."""
    mass = floats(mass)
    columns = (
        mass,
        mass * floats(lcg),
        mass * floats(tcg),
        mass * floats(vcg),
        floats(free_surface),
        floats(heeling),
    )
    rows = np.empty((*np.broadcast(*columns).shape, len(columns)))
    for index, column in enumerate(columns):
        rows[..., index] = column
    return rows


def liquid_totals(tanks: Sequence[Tank], share: ArrayLike, worst_surface: bool = False) -> Array:
    """The totals of tanks that are all filled to each share of their capacity; shape (*shares, 6).

    With `worst_surface`, a slack tank has its greatest free surface, whatever its level.
    """
    share = floats(share)
    sums = np.zeros((*share.shape, 6))
    for tank in tanks:
        table = tank.table
        volume = share * tank.capacity
        lcg, tcg, vcg, inertia = (
            np.interp(volume, table["volume"], table[key]) for key in table.columns[2:]
        )
        is_slack = (share > 0) & (share < tank.pressed_full - 1e-9)
        inertia = np.where(is_slack, greatest_inertia(tank) if worst_surface else inertia, 0)
        sums += totals(volume * tank.density, lcg, tcg, vcg, inertia * tank.density)
    return sums


def fluid_kg(states: Array) -> Array:
    """KG corrected for free surface, of states with the shape (..., 6)."""
    return floats((states[..., VERTICAL] + states[..., FREE_SURFACE]) / states[..., MASS])


def with_each(rows: Array, entries: ArrayLike) -> Array:
    """Every row (rows, columns) followed by every entry; shape (rows × entries, columns + 1)."""
    entries = floats(entries)
    return np.column_stack([np.repeat(rows, len(entries), axis=0), np.tile(entries, len(rows))])


def best_in_bins(keys: Sequence[Array], bins: Sequence[int], *costs: Array) -> Indices:
    """For each cost, the cheapest row of each cell.

    The cells are made by cutting the range of each key into so many bins. Each key and each cost
    has the shape (rows,).
    """
    cell = np.zeros(len(keys[0]), dtype=np.int64)
    for key, count in zip(keys, bins, strict=True):
        position = (key - key.min()) / (np.ptp(key) or 1.0)
        cell = cell * (count + 1) + np.ceil(position * count).astype(np.int64)
    cheapest = []
    for cost in costs:
        # The cost is scaled to less than 1, so one sort orders by cell and then by cost.
        scaled_cost = (cost - cost.min()) / (1.01 * np.ptp(cost) or 1.0)
        order = np.argsort(cell + scaled_cost, kind="stable")
        is_first_of_cell = np.diff(cell[order], prepend=-1) > 0
        cheapest.append(order[is_first_of_cell])
    return np.unique(np.concatenate(cheapest))
