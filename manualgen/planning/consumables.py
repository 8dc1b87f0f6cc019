"""The free surfaces of fuel, lubricant and fresh water on a planned voyage."""

from collections.abc import Sequence

from manualgen.numeric import Array
from manualgen.planning.ballast import Group, grouped
from manualgen.planning.totals import FREE_SURFACE, liquid_totals
from manualgen.ship.model import Tank
from manualgen.stability.tanks import CONSUMABLES, greatest_inertia


def tanks_in_use(consumables: Sequence[Tank]) -> list[Tank]:
    """Of each kind, the tank or the pair with the greatest free surface moment.

    Some tank of each kind is drawn on from the moment that the ship sails, so it is slack however
    full.
    """
    in_use: list[Tank] = []
    for kind in CONSUMABLES:
        groups = grouped([tank for tank in consumables if tank.contents == kind])
        in_use += max(groups, key=_greatest_moment, default=())
    return in_use


def consumable_totals(consumables: Sequence[Tank], shares: Array) -> Array:
    """The totals with all tanks filled to each of these shares; shape (shares, 6).

    The tanks in use have their worst free surface.
    """
    in_use = tanks_in_use(consumables)
    totals = liquid_totals(in_use, shares)
    totals[:, FREE_SURFACE] = _greatest_moment(tuple(in_use))
    return totals + liquid_totals([tank for tank in consumables if tank not in in_use], shares)


def _greatest_moment(tanks: Group) -> float:
    return sum(greatest_inertia(tank) * tank.density for tank in tanks)
