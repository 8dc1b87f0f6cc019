"""The tanks' imported tables against their shapes and themselves."""

from functools import partial

import numpy as np

from manualgen.auditing.consistency import space_against_itself
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.levels import Measure, expectations, row_places
from manualgen.auditing.space_causes import AuditedSpace, note_space_causes
from manualgen.auditing.tolerances import ROUNDING
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array
from manualgen.ship.model import Ship
from manualgen.ship.tables import SoundingTable
from manualgen.stability.tank_tables import tank_table, wetted_range


def audit_tanks(ship: Ship, ledger: Findings) -> None:
    for tank in ship.tanks.values():
        place = TablePlace("tanks", tank.id)
        if tank.is_hold or (tank.by_level and not tank.supplied):
            continue
        if tank.shape is None:
            ledger.omit(place, "no_shape")
        elif tank.supplied:
            measure = partial(_measured, Solid(tank.shape), tank.structure_percent)
            _compare_levels(place, tank.supplied, measure, ledger)
            space = AuditedSpace(place, measure, tank.structure_percent, tank.density)
            note_space_causes(space, ledger)
        else:
            computed = tank_table(tank.shape, tank.structure_percent, None)
            _compare_full(place, tank.table, computed, ledger)
        if tank.supplied:
            space_against_itself(tank.supplied, row_places(place, tank.supplied), ledger)


def _compare_levels(
    place: TablePlace, table: SoundingTable, measure: Measure, ledger: Findings
) -> None:
    places = row_places(place, table)
    for quantity, (expected, allowed) in expectations(table, measure).items():
        if quantity == "inertia":
            # The reader repeats the row before in place of a full tank's zero.
            repeated = np.diff(table[quantity], prepend=np.nan) == 0
            full = table["volume"] == table["volume"][-1]
            expected[repeated & full] = np.nan
        ledger.compare(places, quantity, table[quantity], expected, "geometry", allowed)


def _compare_full(
    place: TablePlace, given: SoundingTable, computed: SoundingTable, ledger: Findings
) -> None:
    """A tank by capacity has its volume and centre when full, and its greatest inertia."""
    expected = {quantity: computed[quantity][-1] for quantity in ("volume", "lcg", "tcg", "vcg")}
    expected["inertia"] = computed["inertia"].max()
    for quantity, figure in expected.items():
        ledger.compare([place], quantity, given[quantity][-1:], [figure], "geometry")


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
