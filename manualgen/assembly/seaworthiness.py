"""Adds to a ship what her strength, the weather criterion and her load lines need."""

from dataclasses import replace

from manualgen.assembly.extent_checks import check_extents
from manualgen.assembly.load_line import assigned_load_line
from manualgen.assembly.strength import StrengthTables
from manualgen.assembly.wind import wind_data
from manualgen.errors import Faults
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.seaworthiness import LoadLineEntry
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.valid_part import FaultyKeys
from manualgen.ship.model import Ship
from manualgen.ship.seaworthiness import StrengthData


def with_seaworthiness(
    ship: Ship, given: ShipFile, faulty: FaultyKeys, files: TableFiles, faults: Faults
) -> Ship:
    """What is refused is added to `faults`, and left out of the ship."""
    if faulty.affects_dimensions:
        return ship
    with faults.gathering():
        ship = replace(ship, strength=_strength(ship, given, faulty, files))
    if given.wind:
        with faults.gathering():
            ship = replace(ship, wind=wind_data(given.wind, given.ship, files, ship.place / "wind"))
    load_line = ship.load_line
    with faults.gathering():
        load_line = assigned_load_line(
            given.load_line or LoadLineEntry(),
            given.ship,
            ship.axes.conventions.keel_thickness,
            ship.place / "load_line",
        )
    return replace(ship, load_line=load_line)


def _strength(
    ship: Ship, given: ShipFile, faulty: FaultyKeys, files: TableFiles
) -> StrengthData | None:
    """Every table that is named is read and checked, even where strength is not assessed."""
    tables = StrengthTables(given.ship, files)
    faults = Faults()
    limits = None
    limits_file = given.strength.limits if given.strength else None
    if limits_file:
        with faults.gathering():
            place = ship.place / "strength" / "limits"
            limits = tables.limits(limits_file, ship.holds.values(), place)
    elif given.strength:
        problem = "there are no limits, so the hull's strength is not assessed"
        files.sources.warn(ship.place / "strength", problem, "Name their table as `limits`.")

    distribution = None
    place = ship.place / "lightship" / "distribution"
    lightship = None if faulty.within("lightship") else ship.surveyed
    if given.lightship.distribution:
        with faults.gathering():
            distribution = tables.distribution(given.lightship.distribution, lightship, place)
    elif limits_file and lightship:
        remedy = "Name a table of the lightship's items, with `aft`, `forward` and `mass`."
        faults.add(place, "this key is missing, and [strength] needs it", remedy)

    bonjean = None
    place = ship.place / "hull" / "tables" / "bonjean"
    if given.hull.tables.bonjean:
        with faults.gathering():
            # A hull that was refused is None.
            hydrostatics = ship.hull.hydrostatics if ship.hull else None
            bonjean = tables.bonjean(given.hull.tables.bonjean, hydrostatics, place)
    elif limits_file and not (given.hull.mesh or given.hull.offsets or faulty.within("hull")):
        remedy = (
            "Name a table of `x`, `draught` and `area`, or give the hull `offsets` or a `mesh`."
        )
        faults.add(place, "this key is missing, and [strength] needs it", remedy)

    with faults.gathering():
        check_extents(ship, given, needed=limits_file is not None)
    faults.raise_any()
    if limits and distribution and (bonjean or ship.hull_shape):
        return StrengthData(limits, distribution, bonjean)
    return None
