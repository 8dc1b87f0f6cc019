"""The hull's figures at a state's own displacement and trim."""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.ship.tables import (
    HYDROSTATIC_COLUMNS,
    NOT_REACHED,
    HullFigures,
    HullTable,
    HullTables,
)


def own_figures(hull: HullTables, displacement: ArrayLike, trim: ArrayLike) -> HullFigures:
    """A table that was supplied is interpolated. One from the shape is not: the shape is cut anew.

    Straight lines between its rows and trims would hide that a limit angle peaks or dips there,
    and overstate KN wherever that is hollow.
    """
    if hull.cut is None or not any(table.computed for table in hull.all):
        return hull.read(displacement, trim)
    masses, trims = np.broadcast_arrays(floats(displacement), floats(trim))
    for table in hull.close.all:
        table.check_range(masses, trims)
    exact = hull.cut(masses.ravel(), trims.ravel()).figures

    def chosen(table: HullTable | None, own: Array, column: int = 0) -> Array:
        if table is None:
            return np.full(masses.shape, NOT_REACHED)
        return own.reshape(masses.shape) if table.computed else table.at(masses, trims)[..., column]

    curves = hull.cross_curves
    return HullFigures(
        heels=exact.heels if curves.computed else hull.heels,
        kn=exact.kn.reshape(*masses.shape, -1) if curves.computed else curves.at(masses, trims),
        km=chosen(hull.hydrostatics, exact.km, HYDROSTATIC_COLUMNS.index("km")),
        flooding=chosen(hull.flooding, exact.flooding),
        deck_edge=chosen(hull.deck_edge, exact.deck_edge),
    )


def buoyancy_moment(hull: HullTables, displacements: Array, trim: float) -> Array:
    """Of the upright hull about the centre line, t·m, to port. It hardly bends in a voyage."""
    if hull.cut is None:
        return np.zeros(len(displacements))
    knots = np.linspace(displacements.min(), displacements.max(), 3)
    moments = knots * hull.cut(knots, np.full(len(knots), trim)).tcb
    return floats(np.interp(displacements, knots, moments))
