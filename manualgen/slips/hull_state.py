"""The hull upright and level, from her imported hydrostatics or from her shape."""

import numpy as np

from manualgen.numeric import Array, floats, interpolate
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, TrimTable

_NEARLY_LEVEL = 0.005  # trim, as a share of the length


def imported_level(ship: Ship, kind: str) -> TrimTable | None:
    """The trim table nearest to level keel of an imported table, if that is near enough."""
    tables: tuple[HullTable, ...] = ship.hull.all if ship.hull else ()
    for table in tables:
        if table.kind == kind and not table.computed:
            index = int(np.argmin(np.abs(table.trims)))
            if abs(table.trims[index]) <= _NEARLY_LEVEL * ship.particulars.length_bp:
                return table.trim_table(index)
    return None


def columns_of(hydrostatics: TrimTable) -> dict[str, Array]:
    """The columns by name. One that the file lacks is NaN, and so fails every comparison."""
    columns = dict(zip(HYDROSTATIC_COLUMNS, hydrostatics.values.T, strict=True))
    return columns | {"displacement": hydrostatics.displacements}


def imported_row(hydrostatics: TrimTable, draught: float) -> dict[str, float]:
    """The row at a draught or, beyond the table, at its nearer end."""
    columns = columns_of(hydrostatics)
    draughts = columns["draught"]
    values = np.column_stack(list(columns.values()))
    at_draught = interpolate(draughts, values, float(np.clip(draught, *draughts[[0, -1]])))
    row = dict(zip(columns, at_draught.tolist(), strict=True))
    return row | {"volume": row["displacement"] / SEA_WATER}


def shape_row(ship: Ship, draught: float) -> dict[str, float] | None:
    """The main hydrostatics of the hull's shape at a draught, on level keel."""
    if ship.hull_shape is None:
        return None
    cut = ship.hull_shape.solid.level_cuts(floats([draught]))
    if cut.volume[0] <= 0 or cut.area[0] <= 0:
        return None
    volume = float(cut.volume[0]) * ship.hull_shape.shell_factor
    return {
        "draught": draught,
        "volume": volume,
        "displacement": volume * SEA_WATER,
        "lcb": float(cut.centroid[0, 0]),
        "lcf": float(cut.along[0]),
        "km": float(cut.centroid[0, 2] + cut.inertia_across[0] / cut.volume[0]),
        "tpc": float(cut.area[0]) * SEA_WATER / 100,
    }


def summer_row(ship: Ship) -> dict[str, float] | None:
    """The hydrostatics at the summer draught, if they are known."""
    draught = ship.particulars.summer_draught
    if hydrostatics := imported_level(ship, "hydrostatics"):
        row = imported_row(hydrostatics, draught)
        if abs(row["draught"] - draught) < 0.02 * draught:
            return row
    return shape_row(ship, draught)
