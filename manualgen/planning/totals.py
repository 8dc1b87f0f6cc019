"""Rows of totals: what a weight adds to the state of a ship."""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats

# The first columns of a row. All but the mass are moments, t·m.
MASS, LONGITUDINAL, TRANSVERSE, VERTICAL, FREE_SURFACE, HEELING = range(6)
# If the ship has strength limits, the shear and bending that the weight causes begin here.
FORCES = 6


def totals(
    mass: ArrayLike,
    lcg: ArrayLike,
    tcg: ArrayLike,
    vcg: ArrayLike,
    free_surface: ArrayLike = 0,
    heeling: ArrayLike = 0,
) -> Array:
    """The first columns of these weights, which are broadcast together; shape (*weights, 6)."""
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


def fluid_kg(states: Array) -> Array:
    """KG corrected for free surface, of states with the shape (..., columns)."""
    return floats((states[..., VERTICAL] + states[..., FREE_SURFACE]) / states[..., MASS])
