"""The typical voyage, from full consumables to a tenth of them, and a stow's state along it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from manualgen.loading.moment_table import PermissibleMoment
from manualgen.loading.strength_loads import weight_spread
from manualgen.numeric import Array, floats
from manualgen.planning.cargo import FILLED, HoldChoices
from manualgen.planning.girder import Girder
from manualgen.planning.hull import PlanHull
from manualgen.planning.limits import Limits, Water
from manualgen.planning.printed import Printed
from manualgen.planning.tanks import (
    Group,
    consumable_totals,
    greatest_moment,
    grouped,
    liquid_totals,
    may_ballast,
    tanks_in_use,
)
from manualgen.planning.totals import FREE_SURFACE, MASS, TRANSVERSE, totals
from manualgen.rules.spreads import over_extent
from manualgen.schemas.condition_file import TankLoad
from manualgen.ship.bulkheads import BulkheadSlot
from manualgen.ship.model import Ship, Tank
from manualgen.stability.tanks import CONSUMABLES

# Per cent of the consumables. At 97 their tanks have just become slack.
STAGES = (100, 97, *range(95, 5, -5))
_SLACK_SHARES = (0.02, 0.97)
_FILLING = (0.02, 0.5, 0.97)  # shares of what a tank is to take, at which its filling is checked
_OFF_CENTRE = 0.0003  # m of TCG; a list from less than this is not worth ballast


@dataclass(frozen=True)
class Stow:
    """What the ship carries besides her consumables. Ballast is in shares of each group."""

    grain: Mapping[HoldChoices, float] = field(default_factory=dict)  # a mass, or FILLED
    bulkheads: tuple[str, ...] = ()  # the slots in which they stand
    ballast: Mapping[Group, float] = field(default_factory=dict)
    added: Mapping[Group, float] = field(default_factory=dict)  # on passage, in this order
    added_at: int = 0  # per cent of the consumables

    @property
    def cargo(self) -> float:
        return sum(
            float(hold.totals(mass)[MASS]) if mass == FILLED else mass
            for hold, mass in self.grain.items()
        )

    @property
    def slack_holds(self) -> list[HoldChoices]:
        return [hold for hold, mass in self.grain.items() if mass != FILLED]


@dataclass(frozen=True)
class Point:
    """A moment of the voyage."""

    consumables: int  # per cent
    # How many of the groups that are added are filled. At 1.5, the second has half of its ballast.
    added: float = 0.0

    @property
    def is_ballasting(self) -> bool:
        return self.added % 1 > 0


class Voyage:
    """The ship on passage. Every tank of consumables is drawn down at the same rate.

    `groups` are the ballast tanks, in pairs where they have a like. `heeling_tanks` are those of
    the pairs that may also be filled alone, to bring her upright (A 7.3).
    """

    def __init__(self, ship: Ship, moments: Sequence[PermissibleMoment]) -> None:
        """`moments` is the table of permissible moments, as the manual prints it."""
        self.ship = ship
        self.water = Water()
        self.hull = PlanHull(ship)
        self.girder = Girder(ship)
        self.printed = Printed(ship, self.hull, moments)
        self.limits = Limits(ship, self.hull, self.girder, self.printed)
        self.consumables = [tank for tank in ship.tanks.values() if tank.contents in CONSUMABLES]
        self.liquids = cache(self._liquids)

        light = ship.lightship
        row = totals(light.mass, light.lcg, light.tcg, light.vcg)
        fixed = self.girder.solid(row, self.girder.lightship)
        for weight in ship.planning.weights:
            row = totals(weight.mass, weight.lcg, weight.tcg, weight.vcg)
            fixed += self.girder.solid(row, weight_spread(weight))
        # Each stow puts the movable bulkheads back, where it has them.
        self.bulkheads = {slot.id: self._bulkhead(slot) for slot in ship.bulkheads.slots}
        fixed -= sum(self.bulkheads[slot] for slot in ship.bulkheads.stowed)
        # The ship alone, at each whole per cent of her consumables
        self.base = fixed + consumable_totals(self.girder, self.consumables, np.arange(101) / 100)
        self.lightest = float(self.base[100, MASS])
        self.lightest += len(ship.bulkheads.stowed) * (ship.bulkheads.mass or 0.0)

        self.groups = grouped([tank for tank in ship.tanks.values() if may_ballast(ship, tank)])
        self.heeling_tanks = self._heeling_tanks()
        # By how much the consumables have moved her transverse moment since departure
        self.drift = self.base[:, TRANSVERSE] - self.base[100, TRANSVERSE]
        if np.abs(self.drift[STAGES[-1] :]).max() <= _OFF_CENTRE * self.limits.scale:
            self.drift = np.zeros_like(self.drift)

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

    def _heeling_tanks(self) -> list[Group]:
        """Those on the side that may be the high one, if anything lies off the centre line."""
        scale = self.limits.scale
        own = self.base[STAGES[-1] :, TRANSVERSE] - scale * self.hull.tcb(floats([scale]))
        pairs = [group for group in self.groups if len(group) == 2]
        others = [self.liquid(pair, 1.0)[TRANSVERSE] for pair in pairs]
        for hold in self.ship.holds.values():
            if hold.is_plain and (filled := hold.tables.filled_trimmed):
                others.append(filled.volume * filled.tcg)
        tanks = []
        for side in (1, -1):
            moment = (side * own).max() + np.maximum(side * floats(others), 0).sum()
            if moment > _OFF_CENTRE * scale:
                tanks += [tank for pair in pairs for tank in pair if side * _tcg(tank) < 0]
        return [(tank,) for tank in tanks]

    def can_level(self, group: Group) -> bool:
        """Whether this group, when slack, can keep her upright while the consumables are used."""
        moment = abs(self.liquid(group, 1.0)[TRANSVERSE])
        return bool(self.drift.any() and np.ptp(self.drift[STAGES[-1] :]) < 0.5 * moment)

    def slack_shares(self, group: Group, on_passage: bool) -> tuple[float, float]:
        """The minimum and the maximum in a slack group, which leave it room to do so."""
        least, most = _SLACK_SHARES
        if on_passage or not self.can_level(group):
            return least, most
        change = -self.drift[STAGES[-1] :] / self.liquid(group, 1.0)[TRANSVERSE]
        return least - float(change.min()), most - float(change.max())

    def levelling(self, stow: Stow) -> tuple[Group, Array] | None:
        """The group that does so, and what is added to its share at each per cent."""
        for group, share in stow.ballast.items():
            if share < 1 and self.can_level(group):
                return group, -self.drift / self.liquid(group, 1.0)[TRANSVERSE]
        return None

    def points(self, stow: Stow) -> list[Point]:
        """The whole voyage in order."""
        if not stow.added:
            return [Point(stage) for stage in STAGES]
        count = len(stow.added)
        steps = [0, *(done + share for done in range(count) for share in _FILLING), count]
        before = [Point(stage) for stage in STAGES if stage > stow.added_at]
        during = [Point(stow.added_at, step) for step in steps]
        after = [Point(stage, count) for stage in STAGES if stage < stow.added_at]
        return before + during + after

    def _changing(self, stow: Stow, points: Sequence[Point]) -> dict[Group, Array]:
        """The share at each point, of the groups whose level changes on passage."""
        progress = floats([point.added for point in points])
        shares = {
            group: share * np.clip(progress - index, 0, 1)
            for index, (group, share) in enumerate(stow.added.items())
        }
        if levelling := self.levelling(stow):
            group, change = levelling
            wanted = stow.ballast[group] + change[[point.consumables for point in points]]
            shares[group] = np.clip(wanted, 0.0, _SLACK_SHARES[1])
        return shares

    def states(self, stow: Stow, points: Sequence[Point]) -> Array:
        """The totals at these points; shape (points, totals)."""
        changing = self._changing(stow, points)
        steady = [hold.totals(mass) for hold, mass in stow.grain.items()]
        steady += [self.bulkheads[slot] for slot in stow.bulkheads]
        steady += [self.liquid(*load) for load in stow.ballast.items() if load[0] not in changing]
        states = self.base[[point.consumables for point in points]] + sum(steady)
        for group, shares in changing.items():
            rows = liquid_totals(self.girder, group, shares)
            is_filling = [_being_filled(stow, point) == group for point in points]
            rows[is_filling, FREE_SURFACE] = greatest_moment(group)
            states += rows
        return floats(states)

    def ballast_mass(self, stow: Stow) -> float:
        """The ballast of a stow, with all that is added on passage."""
        loads = (*stow.ballast.items(), *stow.added.items())
        return sum(float(self.liquid(group, 1.0)[MASS]) * share for group, share in loads)

    def tanks(self, stow: Stow, point: Point) -> dict[str, TankLoad]:
        """What is in the tanks at a point of the voyage, as a condition gives it."""
        changing = {group: float(at[0]) for group, at in self._changing(stow, [point]).items()}
        shares = {tank.id: point.consumables / 100 for tank in self.consumables}
        for group, share in {**stow.ballast, **changing}.items():
            shares |= {tank.id: share for tank in group}

        # A tank that is being filled or drawn on counts with its maximum free surface.
        in_use = {*_being_filled(stow, point), *tanks_in_use(self.consumables)}
        loads = {}
        for key, tank in self.ship.tanks.items():
            if shares.get(key):
                loads[key] = TankLoad(
                    percent=round(100 * shares[key], 4),
                    free_surface="max" if tank in in_use else "actual",
                )
        return loads


def _being_filled(stow: Stow, point: Point) -> Group:
    return list(stow.added)[int(point.added)] if point.is_ballasting else ()


def _tcg(tank: Tank) -> float:
    return float(tank.table["tcg"][-1])
