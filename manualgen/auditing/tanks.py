"""The tanks' imported tables against their shapes and themselves."""

from functools import partial

import numpy as np

from manualgen.auditing.consistency import space_against_itself
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.levels import expectations, row_spots
from manualgen.auditing.tolerances import ROUNDING
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array
from manualgen.schema.ship_file import ShipFile
from manualgen.ship.model import Ship
from manualgen.stability.tank_tables import wetted_range


def audit_tanks(ship: Ship, given: ShipFile, ledger: Findings) -> None:
    structure = {entry.id: entry.structure_percent or 0.0 for entry in given.tanks}
    for entry in (entry for entry in given.tanks if entry.table):
        tank, whole = ship.tanks[entry.id], TablePlace("tanks", entry.id)
        table = tank.supplied or tank.table
        spots = row_spots(whole, table)
        if tank.shape is None:
            ledger.omit(whole, "no_shape")
        else:
            measure = partial(_measured, Solid(tank.shape), structure[entry.mirror_of or entry.id])
            for quantity, (expected, allowed) in expectations(table, measure).items():
                if (
                    quantity == "inertia"
                ):  # the reader repeats the row before in place of a full tank's zero
                    repeated = np.diff(table[quantity], prepend=np.nan) == 0
                    expected[repeated & (table["volume"] == table["volume"][-1])] = np.nan
                ledger.compare(spots, quantity, table[quantity], expected, "geometry", allowed)
        space_against_itself(table, spots, ledger)


def _measured(solid: Solid, structure_percent: float, soundings: Array) -> dict[str, Array]:
    """A sounding pipe may go on above the top, where the tank is full and has no surface."""
    bottom, top = wetted_range(solid)
    cuts = solid.level_cuts(np.minimum(bottom + soundings, top - 1e-9))
    return {
        "volume": cuts.volume * (1 - structure_percent / 100),
        **dict(zip(("lcg", "tcg", "vcg"), cuts.centroid.T, strict=True)),
        "inertia": np.where(bottom + soundings < top - ROUNDING, cuts.inertia_across, np.nan),
    }
