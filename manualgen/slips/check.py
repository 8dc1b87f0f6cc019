"""Looks for every kind of slip."""

from manualgen.ship.model import Ship
from manualgen.slips.sides import check_sides
from manualgen.slips.spaces import spaces_of


def check_slips(ship: Ship) -> None:
    """Add a warning to the ship's sources for each likely slip. Nothing is refused here.

    The ship may lack her hull and any of her spaces, but her main dimensions must be valid.
    This runs on every command, so it works out no table from geometry.
    """
    spaces = spaces_of(ship)
    check_sides(ship, spaces)
