"""The typical voyage, from full consumables to a tenth of them, and a stow's state along it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from manualgen.loading.moment_table import PermissibleMoment
from manualgen.numeric import Array, floats
from manualgen.planning.cargo import FILLED, HoldChoices
from manualgen.planning.carrier import OFF_CENTRE, Carrier
from manualgen.planning.limits import Water
from manualgen.planning.tanks import (
    SLACK_SHARES,
    Group,
    consumable_totals,
    greatest_moment,
    liquid_totals,
    tanks_in_use,
)
from manualgen.planning.totals import FREE_SURFACE, MASS, TRANSVERSE
from manualgen.schemas.condition_file import TankLoad
from manualgen.ship.model import Ship
from manualgen.stability.tanks import CONSUMABLES

# Per cent of the consumables. At 97 their tanks have just become slack.
STAGES = (100, 97, *range(95, 5, -5))
_FILLING = (0.02, 0.5, 0.97)  # shares of what a tank is to take, at which its filling is checked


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


class Voyage(Carrier):
    """The ship on passage. Every tank of consumables is drawn down at the same rate."""

    def __init__(self, ship: Ship, moments: Sequence[PermissibleMoment]) -> None:
        super().__init__(ship, moments)
        self.water = Water()
        self.consumables = [tank for tank in ship.tanks.values() if tank.contents in CONSUMABLES]
        # The ship alone, at each whole per cent of her consumables
        shares = np.arange(101) / 100
        self.base = self.fixed + consumable_totals(self.girder, self.consumables, shares)
        self.lightest = float(self.base[100, MASS]) + self.bulkheads_mass

        self.heeling_tanks = self.high_side_tanks(self.base[STAGES[-1] :])
        # By how much the consumables have moved her transverse moment since departure
        self.drift = self.base[:, TRANSVERSE] - self.base[100, TRANSVERSE]
        if np.abs(self.drift[STAGES[-1] :]).max() <= OFF_CENTRE * self.limits.scale:
            self.drift = np.zeros_like(self.drift)

    def can_level(self, group: Group) -> bool:
        """Whether this group, when slack, can keep her upright while the consumables are used."""
        moment = abs(self.liquid(group, 1.0)[TRANSVERSE])
        return bool(self.drift.any() and np.ptp(self.drift[STAGES[-1] :]) < 0.5 * moment)

    def slack_shares(self, group: Group, on_passage: bool) -> tuple[float, float]:
        """The minimum and the maximum in a slack group, which leave it room to do so."""
        least, most = SLACK_SHARES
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
            shares[group] = np.clip(wanted, 0.0, SLACK_SHARES[1])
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
