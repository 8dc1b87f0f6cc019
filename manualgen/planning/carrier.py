"""The ship as any plan sees her: her limits, her own weights, and her ballast tanks."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from manualgen.loading.moment_table import PermissibleMoment
from manualgen.loading.strength_loads import weight_spread
from manualgen.numeric import Array, floats
from manualgen.planning.girder import Girder
from manualgen.planning.hull import SUMMER_REACH, PlanHull
from manualgen.planning.limits import Limits
from manualgen.planning.printed import Printed
from manualgen.planning.tanks import Group, full_tcg, grouped, liquid_totals, may_ballast
from manualgen.planning.totals import FREE_SURFACE, HEELING, MASS, TRANSVERSE, VERTICAL, totals
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.rules.spreads import over_extent
from manualgen.ship.bulkheads import BulkheadSlot
from manualgen.ship.model import Ship

OFF_CENTRE = 0.0003  # m of TCG; a list from less than this is not worth ballast


class Carrier:
    """`fixed` are the totals of the lightship with her crew and stores.

    They leave out the movable bulkheads, which each stow puts back where it has them.
    `groups` are the ballast tanks, in pairs where they have a like.
    """

    def __init__(
        self, ship: Ship, moments: Sequence[PermissibleMoment], reach: float = SUMMER_REACH
    ) -> None:
        """`moments` is the table of permissible moments, as the manual prints it."""
        self.ship = ship
        self.hull = PlanHull(ship, reach)
        self.girder = Girder(ship)
        self.printed = Printed(ship, self.hull, moments)
        self.limits = Limits(ship, self.hull, self.girder, self.printed)
        self.liquids = cache(self._liquids)
        self.groups = grouped([tank for tank in ship.tanks.values() if may_ballast(ship, tank)])

        light = ship.lightship
        row = totals(light.mass, light.lcg, light.tcg, light.vcg)
        self.fixed = self.girder.solid(row, self.girder.lightship)
        for weight in ship.planning.weights:
            row = totals(weight.mass, weight.lcg, weight.tcg, weight.vcg)
            self.fixed += self.girder.solid(row, weight_spread(weight))
        self.bulkheads = {slot.id: self._bulkhead(slot) for slot in ship.bulkheads.slots}
        self.fixed -= sum(self.bulkheads[slot] for slot in ship.bulkheads.stowed)
        self.bulkheads_mass = len(ship.bulkheads.stowed) * (ship.bulkheads.mass or 0.0)

    def _bulkhead(self, slot: BulkheadSlot) -> Array:
        bulkheads = self.ship.bulkheads
        mass = (bulkheads.mass or 0.0) if bulkheads.stowed else 0.0
        row = totals(mass, slot.centre, 0.0, bulkheads.vcg or 0.0)
        return self.girder.solid(row, over_extent(mass, slot.centre, (slot.aft, slot.forward)))

    def _liquids(self, group: Group, shares: tuple[float, ...]) -> Array:
        return liquid_totals(self.girder, group, floats(shares))

    def liquid(self, group: Group, share: float) -> Array:
        """The totals of a group that is filled to this share."""
        return floats(self.liquids(group, (share,))[0])

    def high_side_tanks(self, states: Array) -> list[Group]:
        """The tanks of the pairs that may be filled alone, to bring her upright (A 7.3).

        They lie on the side that may be the high one, in these states of the ship without cargo.
        """
        scale = self.limits.scale
        own = states[:, TRANSVERSE] - scale * self.hull.tcb(floats([scale]))
        pairs = [group for group in self.groups if len(group) == 2]
        others = [self.liquid(pair, 1.0)[TRANSVERSE] for pair in pairs]
        for hold in self.ship.holds.values():
            if hold.is_plain and (filled := hold.tables.filled_trimmed):
                others.append(filled.volume * filled.tcg)
        tanks = []
        for side in (1, -1):
            moment = (side * own).max() + np.maximum(side * floats(others), 0).sum()
            if moment > OFF_CENTRE * scale:
                tanks += [tank for pair in pairs for tank in pair if side * full_tcg(tank) < 0]
        return [(tank,) for tank in tanks]

    def likely_state(self, guess: Array) -> Array:
        """A state with the mass and heeling moment of a guess, at a likely trim and KG."""
        hull = self.hull
        preferred = self.ship.planning.preferred_trim
        middle = (hull.trims[0] + min(hull.trims[-1], max(hull.trims[0], 0.0))) / 2
        trim = float(np.clip(middle if preferred is None else preferred, *hull.trims[[0, -1]]))
        mass = guess[[MASS]]
        km = hull.figures(mass, floats([trim])).km[0]
        # Far above the KG that the limits allow, they have other slopes than near it.
        intact = hull.kg_limits(mass, floats([trim]))[0, 0]
        by_heel = km - 5 * guess[HEELING] / guess[MASS]
        kg = min(guess[VERTICAL] / guess[MASS], km - MIN_GM, by_heel, max(intact, 0.7 * km))
        lcg = hull.lcg(guess[MASS], trim, kg)
        state = guess.copy()
        state[: FREE_SURFACE + 1] = guess[MASS] * floats([1, lcg, 0, kg, 0])
        return state
