"""The tanks' imported tables against their shapes and themselves."""

from functools import partial

import numpy as np

from manualgen.auditing.consistency import space_against_itself
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.levels import expectations, row_places
from manualgen.auditing.space_causes import AuditedSpace, note_space_causes
from manualgen.auditing.tolerances import ROUNDING
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array
from manualgen.schemas.ship_file import ShipFile
from manualgen.ship.model import Ship
from manualgen.stability.tank_tables import wetted_range


def audit_tanks(ship: Ship, ship_file: ShipFile, ledger: Findings) -> None:
    structure_percents = {entry.id: entry.structure_percent or 0.0 for entry in ship_file.tanks}
    for entry in ship_file.tanks:
        if not entry.table:
            continue
        tank = ship.tanks[entry.id]
        table = tank.supplied or tank.table
        place = TablePlace("tanks", entry.id)
        places = row_places(place, table)
        if tank.shape is None:
            ledger.omit(place, "no_shape")
        else:
            structure_percent = structure_percents[entry.mirror_of or entry.id]
            measure = partial(_measured, Solid(tank.shape), structure_percent)
            for quantity, (expected, allowed) in expectations(table, measure).items():
                if quantity == "inertia":
                    # The reader repeats the row before in place of a full tank's zero.
                    repeated = np.diff(table[quantity], prepend=np.nan) == 0
                    full = table["volume"] == table["volume"][-1]
                    expected[repeated & full] = np.nan
                ledger.compare(places, quantity, table[quantity], expected, "geometry", allowed)
            space = AuditedSpace(place, measure, structure_percent, tank.density)
            note_space_causes(space, ledger)
        space_against_itself(table, places, ledger)


def _measured(solid: Solid, structure_percent: float, soundings: Array) -> dict[str, Array]:
    """The columns of the tank's table by its shape, each (soundings,).

    A sounding pipe may go on above the top, where the tank is full and has no surface.
    """
    bottom, top = wetted_range(solid)
    cuts = solid.level_cuts(np.minimum(bottom + soundings, top - 1e-9))
    return {
        "volume": cuts.volume * (1 - structure_percent / 100),
        **dict(zip(("lcg", "tcg", "vcg"), cuts.centroid.T, strict=True)),
        "inertia": np.where(bottom + soundings < top - ROUNDING, cuts.inertia_across, np.nan),
    }
