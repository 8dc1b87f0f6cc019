"""The stages of a voyage, from full consumables to a tenth of them, with the ballast at each."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.ballast import (
    Ballast,
    BallastOptions,
    Group,
    grouped,
    heeling_tank_choices,
    neighbours,
    options,
)
from manualgen.planning.consumables import consumable_totals, tanks_in_use
from manualgen.planning.limits import PlanLimits
from manualgen.planning.totals import LONGITUDINAL, MASS, TRANSVERSE, liquid_totals, totals
from manualgen.schemas.condition_file import TankLoad
from manualgen.ship.model import Ship, Tank
from manualgen.stability.own_figures import buoyancy_moment
from manualgen.stability.tanks import CONSUMABLES

# Per cent of the consumables. At 97 their tanks have just become slack.
STAGES = floats([100, 97, *range(95, 5, -5)])
# The stages at which coarse choices are tried: departure, just after, and arrival
KEY_STAGES = [0, 1, -1]
FILLING = (0.02, 0.5, 0.97)  # shares of what a tank is to take, at which its filling is checked
_EVERY_STAGE = slice(None)
_UPRIGHT = 0.0008  # m of TCG; a list of 0.15° at the least GM


@dataclass(frozen=True)
class VoyagePoint:
    """A point of the voyage: an index into STAGES, and one into the steps of ballasting."""

    stage: int
    step: int


class Voyage:
    """The ship without cargo at each stage, and the ballast that she can take.

    Every tank of consumables is drawn down at the same rate. Ballast that is added is taken at one
    stage. `base` is the ship without cargo or ballast, with the shape (stages, 6).
    """

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self.limits = PlanLimits(ship)
        self.bulkheads = ship.bulkheads.stowed  # the slots in which they stand, if that is known
        self.consumables = [tank for tank in ship.tanks.values() if tank.contents in CONSUMABLES]

        light = ship.lightship
        fixed = totals(light.mass, light.lcg, light.tcg, light.vcg)
        for weight in ship.planning.weights:
            fixed = fixed + totals(weight.mass, weight.lcg, weight.tcg, weight.vcg)
        self.base: Array = fixed + consumable_totals(self.consumables, STAGES / 100)
        # She is upright with G over B. Cargo is not yet known, so B is that of the laden ship.
        consumed = self.base[0, MASS] - self.base[:, MASS]
        laden = np.maximum(self.limits.deepest.min() - consumed, self.limits.low)
        trim = float(np.clip(0.0, self.limits.trims[0], self.limits.trims[-1]))
        self.base[:, TRANSVERSE] -= buoyancy_moment(ship.hull, laden, trim)

        self.groups = grouped([tank for tank in ship.tanks.values() if _may_ballast(ship, tank)])
        self.filled = cache(liquid_totals)
        tolerance = _UPRIGHT * (self.limits.low + self.limits.high) / 2
        self._heeling_tank_choices = heeling_tank_choices(self.groups, self.base, tolerance)
        self.options = options(self.groups, self.base, self._heeling_tank_choices)

    def with_bulkheads_in(self, slots: Sequence[str]) -> "Voyage":
        """The same voyage, with the movable bulkheads moved to these slots."""
        bulkheads = self.ship.bulkheads
        if not bulkheads.stowed:
            return self
        shift = np.zeros(6)
        for sign, standing in ((-1, self.bulkheads), (1, slots)):
            moments = [slot.centre * mass for slot, mass in bulkheads.moves(standing)]
            shift[LONGITUDINAL] += sign * sum(moments)
        moved = copy(self)
        moved.bulkheads = tuple(slots)
        moved.base = self.base + shift
        moved.options = BallastOptions(self.options.ballasts, self.options.states + shift)
        return moved

    def nearby(self, ballast: Ballast, stages: list[int] | slice = _EVERY_STAGE) -> BallastOptions:
        """The options that differ little from this one and leave the ship as upright."""
        when_full = floats([self.filled(group, 1.0) for group in self.groups]).reshape(-1, 6)
        ballasts = []
        states_by_choice = []
        for heeling_tanks in self._heeling_tank_choices:
            others = neighbours(ballast, heeling_tanks, self.groups)
            is_full = floats([[group in other.full for group in self.groups] for other in others])
            slack = floats([self.filled(other.slack, other.share) for other in others])
            sums = is_full @ when_full + slack
            states_by_choice.append(heeling_tanks.upright(sums[:, None] + self.base[stages]))
            ballasts += others
        states = np.concatenate(states_by_choice)

        listing_moment = np.abs(self.states(ballast)[..., TRANSVERSE]).max()
        tolerance = max(1.5 * ballast.heeling_tanks.tolerance, listing_moment + 0.1)
        kept = np.flatnonzero(np.abs(states[..., TRANSVERSE]).max(axis=1) <= tolerance)
        kept = kept[np.argsort(states[kept, -1, MASS], kind="stable")]
        return BallastOptions([ballasts[index] for index in kept], states[kept])

    def states(self, ballast: Ballast, shares: Array | None = None) -> Array:
        """The ship without cargo, shape (*shares, steps, stages, 6).

        `shares` are tried in place of the slack group's. The first step is before any ballast is
        added and the last is after; those between are while a tank fills.
        """
        if shares is None:
            shares = floats(ballast.share)
        return ballast.heeling_tanks.upright(self._without_heeling_tanks(ballast, shares))

    def ballast_mass(self, ballast: Ballast) -> float:
        """The mass of the ballast on arrival."""
        return float(self.states(ballast)[-1, -1, MASS] - self.base[-1, MASS])

    def _without_heeling_tanks(self, ballast: Ballast, shares: Array) -> Array:
        """The same as `states`, before the ship is brought upright."""
        steps = [np.zeros(6)]
        taken = np.zeros(6)
        for group, share in ballast.added:
            filling = liquid_totals(group, share * floats(FILLING), worst_surface=True)
            steps += list(taken + filling)
            taken = taken + liquid_totals(group, share)
        if ballast.added:
            steps.append(taken)
        on_departure = liquid_totals(ballast.slack, shares)
        for group in ballast.full:
            on_departure = on_departure + self.filled(group, 1.0)
        return floats(on_departure[..., None, None, :] + floats(steps)[:, None] + self.base)

    def excess_by_stage(self, states: Array, exact: bool = False) -> Array:
        """The worst excess of the voyage, for each stage at which the added ballast might be taken.

        `states` have the shape (..., steps, stages, 6), and the result (..., stages).
        """
        excess = self.limits.excess(states, exact)
        # She sails at the first step up to that stage, and at the last step from there on.
        before = np.maximum.accumulate(excess[..., 0, :], axis=-1)
        after = np.maximum.accumulate(excess[..., -1, ::-1], axis=-1)[..., ::-1]
        during = excess.max(axis=-2)
        return floats(np.maximum(np.maximum(before, after), during))

    def points(self, ballast: Ballast, stage: int) -> list[VoyagePoint]:
        """The whole voyage in order, if the added ballast is taken at this stage."""
        last_step = len(FILLING) * len(ballast.added) + 1 if ballast.added else 0
        before = [VoyagePoint(earlier, 0) for earlier in range(stage)]
        during = [VoyagePoint(stage, step) for step in range(last_step + 1)]
        after = [VoyagePoint(later, last_step) for later in range(stage + 1, len(STAGES))]
        return before + during + after

    def tanks(self, ballast: Ballast, point: VoyagePoint) -> dict[str, TankLoad]:
        """What is in the tanks at a point of the voyage, as a condition gives it."""
        fillings = [(group, 1.0) for group in ballast.full]
        fillings.append((ballast.slack, ballast.share))
        being_filled: Group = ()
        if point.step:
            completed, progress = divmod(point.step - 1, len(FILLING))
            fillings += ballast.added[:completed]
            if completed < len(ballast.added):
                being_filled, final_share = ballast.added[completed]
                fillings.append((being_filled, final_share * FILLING[progress]))

        shares = {tank.id: STAGES[point.stage] / 100 for tank in self.consumables}
        shares |= {tank.id: share for group, share in fillings for tank in group}
        states = self._without_heeling_tanks(ballast, floats(ballast.share))
        shares |= ballast.heeling_tanks.shares(states[point.step, point.stage])

        # A tank whose level is changing counts with its maximum free surface.
        changing = {*being_filled, *tanks_in_use(self.consumables)}
        loads = {}
        for key, tank in self.ship.tanks.items():
            if shares.get(key):
                loads[key] = TankLoad(
                    percent=round(100 * float(shares[key]), 4),
                    free_surface="max" if tank in changing else "actual",
                )
        return loads


def states_at(states: Array, points: list[VoyagePoint]) -> Array:
    """Of states (steps, stages, 6), those at these points; shape (points, 6)."""
    return floats([states[point.step, point.stage] for point in points])


def _may_ballast(ship: Ship, tank: Tank) -> bool:
    """Whether a plan may fill this tank. Its table has to reach down to the empty tank."""
    allowed = ship.planning.ballast_tanks
    if allowed is not None and tank.id not in allowed:
        return False
    return tank.contents == "ballast" and not tank.is_hold and bool(tank.table["volume"][0] == 0)
