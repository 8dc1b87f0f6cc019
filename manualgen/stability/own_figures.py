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
    """KN, KM and the limit angles, in the shape that the two arguments broadcast to.

    KN has a further axis, for the heels.

    A table that was supplied is interpolated. One from the shape is not: the shape is cut anew.
    Straight lines between its rows and trims would hide that a limit angle peaks or dips there,
    and overstate KN wherever that is hollow.
    """
    if hull.cut is None or not any(table.computed for table in hull.all):
        return hull.read(displacement, trim)
    displacements, trims = np.broadcast_arrays(floats(displacement), floats(trim))
    for table in hull.close.all:
        table.check_range(displacements, trims)
    exact = hull.cut(displacements.ravel(), trims.ravel()).figures

    def cut_or_read(table: HullTable | None, from_shape: Array, column: int = 0) -> Array:
        if table is None:
            return np.full(displacements.shape, NOT_REACHED)
        if table.computed:
            return from_shape.reshape(displacements.shape)
        return table.at(displacements, trims)[..., column]

    if hull.cross_curves.computed:
        heels = exact.heels
        kn = exact.kn.reshape(*displacements.shape, -1)
    else:
        heels = hull.heels
        kn = hull.cross_curves.at(displacements, trims)
    return HullFigures(
        heels=heels,
        kn=kn,
        km=cut_or_read(hull.hydrostatics, exact.km, HYDROSTATIC_COLUMNS.index("km")),
        flooding=cut_or_read(hull.flooding, exact.flooding),
        deck_edge=cut_or_read(hull.deck_edge, exact.deck_edge),
    )


def buoyancy_moment(hull: HullTables, displacements: Array, trim: float) -> Array:
    """The moment (states,) of the upright hull's buoyancy about the centre line, t·m, to port."""
    if hull.cut is None:
        return np.zeros(len(displacements))
    # The curve of this moment hardly bends in a voyage, so three points on it are enough.
    knots = np.linspace(displacements.min(), displacements.max(), 3)
    moments = knots * hull.cut(knots, np.full(len(knots), trim)).tcb
    return floats(np.interp(displacements, knots, moments))
