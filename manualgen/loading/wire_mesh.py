"""The weight of the wire mesh that secures a surface (A 18), for a planned condition."""

import numpy as np

from manualgen.loading.overstow import sounded_from
from manualgen.numeric import Array, floats
from manualgen.precision import printed
from manualgen.schemas.condition_file import Weight
from manualgen.ship.model import Hold, Ship
from manualgen.ship.tables import SoundingTable

# The minimum scantlings of A 18 weigh, in kg/m²: two layers of mesh 1.7 with their overlaps, the
# cloth 0.4, planks 1.5, and lashings with their turnbuckles 0.9. This rounds their sum up.
MASS_PER_AREA = 0.005  # t/m²


def mesh_mass(hold: Hold) -> float:
    """The mesh is taken to cover the largest surface that the hold has at any level."""
    table = _table(hold)
    surface = float((np.diff(table["volume"]) / np.diff(table["sounding"])).max())
    return max(printed(MASS_PER_AREA * surface, "mass"), 0.1)


def mesh_height(ship: Ship, hold: Hold, volume: Array) -> Array:
    """The z of the mesh on each of these volumes of grain."""
    table = _table(hold)
    return floats(sounded_from(ship, hold) + np.interp(volume, table["volume"], table["sounding"]))


def mesh_weight(ship: Ship, hold: Hold, volume: float) -> Weight:
    """The mesh on this volume of grain, named as an overstow is."""
    level = _table(hold).at("volume", volume)
    return Weight(
        name=f"{hold.id} (A 18)",
        mass=mesh_mass(hold),
        lcg=printed(level["lcg"], "lcg"),
        tcg=printed(level["tcg"], "tcg"),
        vcg=printed(float(mesh_height(ship, hold, floats(volume))), "vcg"),
    )


def _table(hold: Hold) -> SoundingTable:
    assert hold.tables.partly_filled
    return hold.tables.partly_filled
