"""Rows of totals, and choosing among sums of them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, Indices, floats
from manualgen.ship.model import Tank
from manualgen.stability.tanks import greatest_inertia

MASS, LONGITUDINAL, TRANSVERSE, VERTICAL, FREE_SURFACE, HEELING = range(
    6
)  # all but the first are moments, t·m


def totals(
    mass: ArrayLike,
    lcg: ArrayLike,
    tcg: ArrayLike,
    vcg: ArrayLike,
    free_surface: ArrayLike = 0,
    heeling: ArrayLike = 0,
) -> Array:
    mass = floats(mass)
    columns = (
        mass,
        mass * floats(lcg),
        mass * floats(tcg),
        mass * floats(vcg),
        floats(free_surface),
        floats(heeling),
    )
    return np.stack(np.broadcast_arrays(*columns), axis=-1)


def liquid_totals(tanks: Sequence[Tank], share: ArrayLike, worst_surface: bool = False) -> Array:
    """Of tanks that are all filled to these shares of their capacity; shape (*shares, 6)."""
    share = floats(share)
    found = np.zeros((*share.shape, 6))
    for tank in tanks:
        volume, table = share * tank.capacity, tank.table
        lcg, tcg, vcg, inertia = (
            np.interp(volume, table["volume"], table[key]) for key in table.columns[2:]
        )
        inertia = np.where(
            (share > 0) & (share < tank.pressed_full - 1e-9),
            greatest_inertia(tank) if worst_surface else inertia,
            0,
        )
        found += totals(volume * tank.density, lcg, tcg, vcg, inertia * tank.density)
    return found


def best_in_bins(keys: Sequence[Array], bins: Sequence[int], *costs: Array) -> Indices:
    """For each cost, the cheapest row of each cell, when the range of each key is cut into so many bins."""
    cell = np.zeros(len(keys[0]), dtype=np.int64)
    for key, count in zip(keys, bins, strict=True):
        cell = cell * (count + 1) + np.ceil(
            (key - key.min()) / (np.ptp(key) or 1.0) * count
        ).astype(np.int64)
    orders = [
        np.argsort(cell + (cost - cost.min()) / (1.01 * np.ptp(cost) or 1.0), kind="stable")
        for cost in costs
    ]
    return np.unique(
        np.concatenate([order[np.diff(cell[order], prepend=-1) > 0] for order in orders])
    )
