"""The bagged grain or other cargo that secures a surface (A 16).

This says whether it is heavy enough, and where it lies.
"""

import numpy as np

from manualgen.errors import Place
from manualgen.holds.scantlings import surface_breadth
from manualgen.numeric import floats
from manualgen.rules.grain.fittings import overstow_height
from manualgen.schemas.condition_file import HoldLoad
from manualgen.ship.model import Hold, Ship
from manualgen.ship.tables import SoundingTable

ROOM_OF_BAGS = 1.15  # times that of the same grain in bulk; our allowance, which errs high


def least_overstow(ship: Ship, hold: Hold, sounding: float, stowage_factor: float) -> float:
    """The mass of the layer of A 16.2, t.

    It is taken as dense as the grain in bulk, which bags never exceed.
    """
    table = _table(hold)
    lowest, highest = table["sounding"][[0, -1]]
    soundings = np.clip(sounding + floats([-0.01, 0.0, 0.01]), lowest, highest)
    volumes = np.interp(soundings, table["sounding"], table["volume"])
    # The area of the surface is the rate at which the volume grows. The greater of the rates just
    # below and just above is taken, in case the hold narrows at this very level.
    surface = float((np.diff(volumes) / np.maximum(np.diff(soundings), 1e-6)).max())
    return surface * overstow_height(surface_breadth(hold, ship)) / stowage_factor


def overstow_vcg(ship: Ship, hold: Hold, load: HoldLoad, sounding: float, place: Place) -> float:
    """As the condition gives it, or else that of bags that fill the hold from the surface up."""
    table = _table(hold)
    floor = sounded_from(ship, hold)
    if load.overstow_vcg is not None:
        if load.overstow_vcg < floor + sounding:
            problem = (
                "the overstow's centre is below the surface of the grain,"
                f" at z = {floor + sounding:.2f} m"
            )
            remedy = "Give it as a height above the base line."
            raise (place / "overstow_vcg").error(problem, remedy)
        return load.overstow_vcg
    grain_volume = table.at("sounding", sounding)["volume"]
    bag_volume = ROOM_OF_BAGS * (load.overstow_mass or 0.0) * load.stowage_factor
    # The bags are cut into 200 layers of equal volume, and each is sounded at its middle.
    layers = grain_volume + bag_volume * (np.arange(200) + 0.5) / 200
    soundings = np.interp(layers, table["volume"], table["sounding"])
    # Above the table's last row, the hold goes on as it is there, as far as its top.
    last_surface = np.diff(table["volume"][-2:]) / np.diff(table["sounding"][-2:])
    soundings += np.maximum(layers - table["volume"][-1], 0.0) / last_surface
    centre = float(np.minimum(soundings, hold.tables.height or np.inf).mean())
    # The centre is never below that of the layer that A 16.2 asks for.
    lowest_centre = sounding + overstow_height(surface_breadth(hold, ship)) / 2
    return floor + max(centre, lowest_centre)


def _table(hold: Hold) -> SoundingTable:
    assert hold.tables.partly_filled
    return hold.tables.partly_filled


def sounded_from(ship: Ship, hold: Hold) -> float:
    """The z from which the hold is sounded. A table shows it by the centre of its lowest grain."""
    lowest = ship.holds[hold.members[-1]] if hold.members else hold
    if lowest.shape:
        return lowest.shape.floor
    table = _table(hold)
    row = int(np.argmax(table["volume"] > 0))
    return max(float(table["vcg"][row] - table["sounding"][row] / 2), 0.0)
