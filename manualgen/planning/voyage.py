"""The stages of a voyage, from full consumables to a tenth of them, with the ballast at each."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning import ballast
from manualgen.planning.ballast import Ballast, Group
from manualgen.planning.consumables import consumable_totals, tanks_in_use
from manualgen.planning.limits import PlanLimits
from manualgen.planning.totals import MASS, TRANSVERSE, liquid_totals, totals
from manualgen.schema.condition_file import TankLoad
from manualgen.ship.model import Ship
from manualgen.stability.own_figures import buoyancy_moment
from manualgen.stability.tanks import CONSUMABLES

# Per cent of the consumables. At 97 their tanks have just become slack.
STAGES = floats([100, 97, *range(95, 5, -5)])
ENDS = [
    0,
    1,
    -1,
]  # the stages at which coarse choices are tried: departure, just after, and arrival
FILLING = (0.02, 0.5, 0.97)  # shares of what a tank is to take, at which its filling is checked
_EVERY_STAGE = slice(None)
_UPRIGHT = 0.0008  # m of TCG; a list of 0.15° at the least GM


@dataclass(frozen=True)
class VoyagePoint:
    """A point of the voyage: an index into STAGES, and one into the steps of ballasting."""

    stage: int
    step: int


class Voyage:
    """Every tank of consumables is drawn down at the same rate. Ballast that is added is taken at one stage."""

    def __init__(self, ship: Ship) -> None:
        self.ship, self.screen, light = ship, PlanLimits(ship), ship.lightship
        self.consumables = [tank for tank in ship.tanks.values() if tank.contents in CONSUMABLES]
        fixed = [totals(item.mass, item.lcg, item.tcg, item.vcg) for item in ship.planning.weights]
        self.base: Array = sum(
            fixed, totals(light.mass, light.lcg, light.tcg, light.vcg)
        ) + consumable_totals(self.consumables, STAGES / 100)
        # She is upright with G over B. Cargo is not yet known, so B is that of the laden ship.
        laden = self.screen.deepest.min() - (self.base[0, MASS] - self.base[:, MASS])
        laden = np.maximum(laden, self.screen.low)
        trim = float(np.clip(0.0, self.screen.trims[0], self.screen.trims[-1]))
        self.base[:, TRANSVERSE] -= buoyancy_moment(ship.hull, laden, trim)
        allowed = ship.planning.ballast_tanks
        tanks = [
            t
            for t in ship.tanks.values()
            if t.contents == "ballast" and (allowed is None or t.id in allowed)
        ]
        self.groups = ballast.grouped(
            [tank for tank in tanks if not tank.is_hold and tank.table["volume"][0] == 0]
        )
        self.filled = cache(liquid_totals)
        self._levellers = ballast.levellers(
            self.groups, self.base, _UPRIGHT * (self.screen.low + self.screen.high) / 2
        )
        self.options = ballast.options(self.groups, self.base, self._levellers)

    def nearby(
        self, plan: Ballast, stages: list[int] | slice = _EVERY_STAGE
    ) -> ballast.BallastOptions:
        """The options that differ little from this one and leave the ship as upright."""
        plans, parts = [], []
        for leveller in self._levellers:
            found = ballast.neighbours(plan, leveller, self.groups)
            full = floats([self.filled(group, 1.0) for group in self.groups]).reshape(-1, 6)
            chosen = floats([[group in one.full for group in self.groups] for one in found])
            sums = chosen @ full + floats([self.filled(one.slack, one.share) for one in found])
            parts.append(leveller.levelled(sums[:, None] + self.base[stages]))
            plans += found
        states = np.concatenate(parts)
        upright = max(
            1.5 * plan.leveller.tolerance, np.abs(self.states(plan)[..., TRANSVERSE]).max() + 0.1
        )
        kept = np.flatnonzero(np.abs(states[..., TRANSVERSE]).max(axis=1) <= upright)
        kept = kept[np.argsort(states[kept, -1, MASS], kind="stable")]
        return ballast.BallastOptions([plans[index] for index in kept], states[kept])

    def states(self, plan: Ballast, shares: Array | None = None) -> Array:
        """The ship without cargo, shape (*shares, steps, stages, 6). `shares` are tried in place of the slack group's.

        The first step is before any ballast is added and the last is after; those between are while a tank fills.
        """
        return plan.leveller.levelled(
            self._unlevelled(plan, floats(plan.share) if shares is None else shares)
        )

    def ballast_mass(self, plan: Ballast) -> float:
        """On arrival."""
        return float(self.states(plan)[-1, -1, MASS] - self.base[-1, MASS])

    def _unlevelled(self, plan: Ballast, shares: Array) -> Array:
        steps, taken = [np.zeros(6)], np.zeros(6)
        for group, share in plan.added:
            steps += list(taken + liquid_totals(group, share * floats(FILLING), worst_surface=True))
            taken = taken + liquid_totals(group, share)
        aboard = sum(
            (self.filled(group, 1.0) for group in plan.full), liquid_totals(plan.slack, shares)
        )
        return floats(
            aboard[..., None, None, :]
            + floats([*steps, taken] if plan.added else steps)[:, None]
            + self.base
        )

    def excess_by_stage(self, states: Array, exact: bool = False) -> Array:
        """The worst excess of the voyage, for each stage at which the added ballast might be taken."""
        excess = self.screen.excess(states, exact)
        before = np.maximum.accumulate(excess[..., 0, :], axis=-1)
        after = np.maximum.accumulate(excess[..., -1, ::-1], axis=-1)[..., ::-1]
        return floats(np.maximum(np.maximum(before, after), excess.max(axis=-2)))

    def moments(self, plan: Ballast, stage: int) -> list[VoyagePoint]:
        """The whole voyage in order, if the added ballast is taken at this stage."""
        last = len(FILLING) * len(plan.added) + 1 if plan.added else 0
        during = [VoyagePoint(stage, step) for step in range(last + 1)]
        return [
            *(VoyagePoint(i, 0) for i in range(stage)),
            *during,
            *(VoyagePoint(i, last) for i in range(stage + 1, len(STAGES))),
        ]

    def tanks(self, plan: Ballast, moment: VoyagePoint) -> dict[str, TankLoad]:
        """What is in the tanks at a moment, as a condition gives it."""
        shares = {tank.id: STAGES[moment.stage] / 100 for tank in self.consumables}
        done, step = divmod(moment.step - 1, len(FILLING)) if moment.step else (0, -1)
        filling: Group = ()
        groups = [
            *((group, 1.0) for group in plan.full),
            (plan.slack, plan.share),
            *plan.added[:done],
        ]
        if moment.step and done < len(plan.added):
            filling = plan.added[done][0]
            groups.append((filling, plan.added[done][1] * FILLING[step]))
        shares |= {tank.id: share for group, share in groups for tank in group}
        shares |= plan.leveller.shares(
            self._unlevelled(plan, floats(plan.share))[moment.step, moment.stage]
        )
        changing = {*filling, *tanks_in_use(self.consumables)}
        return {
            key: TankLoad(
                percent=round(100 * float(shares[key]), 4),
                free_surface="max" if tank in changing else "actual",
            )
            for key, tank in self.ship.tanks.items()
            if shares.get(key)
        }
