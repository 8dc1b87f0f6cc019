"""A hull's sectional areas by draught, and the buoyancy that they give along her length."""

import numpy as np

from manualgen.geometry.section_areas import area_table, needed_rows, rounded
from manualgen.numeric import Array, bracket, floats, multiples, round_step
from manualgen.ship.seaworthiness import BonjeanTable
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import OutsideTable

_INTERVALS = 200  # along the hull, from which the stations are chosen
_DRAUGHTS = 100  # at most, up to the depth, from which the draughts are chosen
# Under a trim even a parallel body needs stations, for its area is not straight in the draught.
_EVERY = 4
_TOLERANCE = 0.001  # of the greatest area up to the depth
_ROUNDING = 5e-4  # m; half of the last printed digit of a draught


def bonjean_table(shape: HullShape, depth: float) -> BonjeanTable:
    """The table of a hull with a shape, from end to end and with her shell."""
    heights = shape.buoyant[:, :, 2]
    bottom, top = rounded(floats([heights.min(), heights.max()]))
    # The last draught is far above the hull, since it is known that the areas grow no more there.
    ends = (bottom, top, top + depth)
    draughts = np.union1d(multiples(round_step(depth, _DRAUGHTS), bottom, top), ends)
    xs, areas = area_table(shape.buoyant, _INTERVALS, draughts)
    areas = rounded(areas * shape.shell_factor)

    tolerance = _TOLERANCE * areas[:, np.searchsorted(draughts, min(depth, top))].max()
    stations = needed_rows(xs, areas, tolerance, _EVERY)
    # Errors between draughts have one sign along the whole hull, so they are kept smaller.
    columns = needed_rows(draughts, areas.T, tolerance / 2)
    return BonjeanTable(xs[stations], draughts[columns], areas[stations][:, columns])


def immersed_areas(table: BonjeanTable, draught: float, trim: float, length: float) -> Array:
    """The area under water at each station (stations,), at this draught amidships and trim."""
    draughts = draught + trim * (table.x - length / 2) / length
    lowest, deepest = table.draughts[[0, -1]]
    if draughts.max() > deepest + _ROUNDING:
        quantity = f"draught at x = {table.x[draughts.argmax()]:g} m"
        raise OutsideTable("Bonjean table", quantity, draughts.max(), lowest, deepest, "m")
    column, fraction = bracket(table.draughts, draughts)
    station = np.arange(len(table.x))
    below = table.areas[station, column]
    return floats(below + fraction * (table.areas[station, column + 1] - below))
