"""Looks for every kind of slip."""

from manualgen.schemas.ship_file import ShipFile
from manualgen.ship.model import Ship
from manualgen.slips.centres import check_centres
from manualgen.slips.facing import check_facing
from manualgen.slips.heeled_tables import check_heeled_tables
from manualgen.slips.hydrostatics import check_hydrostatics
from manualgen.slips.lightship import check_lightship
from manualgen.slips.moments import check_moments
from manualgen.slips.origins import Origin
from manualgen.slips.overlaps import check_overlaps
from manualgen.slips.sides import check_sides
from manualgen.slips.spaces import spaces_of


def check_slips(ship: Ship, given: ShipFile) -> None:
    """Add a warning to the ship's sources for each likely slip. Nothing is refused here.

    `given` is the valid part of her ship file, which says what file each figure came from.
    The ship may lack her hull and any of her spaces, but her main dimensions must be valid.
    This runs on every command, so it works out no table from geometry.
    """
    spaces = spaces_of(ship, given)
    of_shape = Origin.of(ship, given.hull.mesh or given.hull.offsets)
    of_hydrostatics = Origin.of(ship, given.hull.tables.hydrostatics)
    check_facing(ship, of_shape, of_hydrostatics)
    check_hydrostatics(ship, of_hydrostatics)
    check_heeled_tables(ship)
    if ship.surveyed:
        check_lightship(ship, spaces)
    check_sides(ship, spaces)
    check_centres(ship, spaces)
    check_overlaps(ship, spaces)
    check_moments(ship, spaces)
