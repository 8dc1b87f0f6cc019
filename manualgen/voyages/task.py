"""What the search for a voyage's stow is asked for, and what a stow is worth."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.layouts import holds_of
from manualgen.planning.limits import Terms
from manualgen.planning.model import Rule
from manualgen.planning.task import BALLAST_PRICE, SLACK_TANK, TROUBLE, ballast_terms
from manualgen.precision import MASS_TOLERANCE
from manualgen.ship.voyage import GivenParcel
from manualgen.voyages.loads import (
    BallastLoad,
    BulkheadLoad,
    GrainLoad,
    Load,
    Stow,
    ballast_loads,
    bulkhead_loads,
    grain_loads,
    grain_of,
)
from manualgen.voyages.passage import Passage
from manualgen.voyages.rules import space_rules, tank_rules

# A tonne of a small open parcel is worth more than one, so that the prices of slack holds and of
# ballast take as small a share of it as of a whole cargo. This is the most that it is worth.
_GREATEST_WORTH = 10.0
_OPEN_WORTH_IF_SHORT = 0.01  # while the parcels that have a mass do not fit


@dataclass(frozen=True, eq=False)
class Task:
    """To carry each parcel whole, and the most of the open one.

    If it `may_shut_out`, it is to carry the most of the parcels that have a mass.
    """

    passage: Passage
    grain: Sequence[GrainLoad]
    bulkheads: Sequence[BulkheadLoad]
    ballast: Sequence[Sequence[BallastLoad]]  # of each leg
    terms: Terms
    may_shut_out: bool = False
    leeway: float = 0.0  # the share by which a parcel may exceed its mass, so as to fill its spaces
    # The mass that each parcel is likely to have, if a search has shown that to be far short
    likely: Mapping[GivenParcel, float] | None = None

    @property
    def parcels(self) -> Sequence[GivenParcel]:
        return self.passage.voyage.parcels

    @property
    def open_parcel(self) -> GivenParcel | None:
        return next((parcel for parcel in self.parcels if parcel.mass is None), None)

    def without(self, *demands: str) -> "Task":
        prices = {**self.terms.prices, **dict.fromkeys(demands, 0.0)}
        return replace(self, terms=replace(self.terms, prices=prices))

    def capacity(self, parcel: GivenParcel) -> float:
        """The most of the parcel that its holds would take, were it alone."""
        by_hold: dict[str, float] = {}
        for load in self.grain:
            if load.parcel is parcel and not load.space.members:
                (key,) = holds_of(self.passage.ship, load.space)
                by_hold[key] = max(by_hold.get(key, 0.0), load.most)
        in_one_space = [load.most for load in self.grain if load.parcel is parcel]
        return max([sum(by_hold.values()), *in_one_space])

    @cached_property
    def spare_deadweights(self) -> Array:
        """What she can lift at each point, besides the parcels that have a mass."""
        spare = self.passage.deadweights.copy()
        for parcel in self.parcels:
            spare[np.isin(self.passage.legs, parcel.legs)] -= parcel.mass or 0.0
        return spare

    @cached_property
    def hoped_for(self) -> dict[GivenParcel, float]:
        """The most of each parcel that can be hoped for."""
        if self.likely:
            return dict(self.likely)
        masses = {parcel: parcel.mass or 0.0 for parcel in self.parcels}
        if parcel := self.open_parcel:
            is_aboard = np.isin(self.passage.legs, parcel.legs)
            by_weight = float(self.spare_deadweights[is_aboard].min())
            masses[parcel] = max(min(self.capacity(parcel), by_weight), 0.0)
        return masses

    @cached_property
    def worths(self) -> dict[GivenParcel, float]:
        """What a tonne of each parcel is worth."""
        if self.may_shut_out:
            return {parcel: 1.0 if parcel.mass else _OPEN_WORTH_IF_SHORT for parcel in self.parcels}
        worths = dict.fromkeys(self.parcels, 0.0)
        if parcel := self.open_parcel:
            worths[parcel] = self.cargo / max(self.hoped_for[parcel], self.cargo / _GREATEST_WORTH)
        return worths

    @cached_property
    def cargo(self) -> float:
        """About how much there is in all. Prices are shares of this."""
        return max(sum(self.hoped_for.values()), 0.1 * self.passage.limits.scale)

    @property
    def trouble_price(self) -> float:
        return TROUBLE * self.cargo

    @cached_property
    def prices(self) -> Array:
        return self.passage.limits.prices(self.terms)

    def worth_of(self, load: Load, levels: Array) -> Array:
        worth = np.full_like(levels, -load.trouble * self.trouble_price)
        if isinstance(load, GrainLoad):
            worth += self.worths[load.parcel] * levels
        elif isinstance(load, BallastLoad):
            worth -= BALLAST_PRICE * (
                levels + load.is_slack * SLACK_TANK * self.passage.limits.scale
            )
        return worth

    def carried(self, stow: Stow) -> float:
        """The worth of its grain, before any price."""
        return sum(self.worths[load.parcel] * mass for load, mass in grain_of(stow).items())

    def worth(self, stow: Stow, excesses: Array) -> float:
        """The worth of its loads, less the price of each wish that a leg leaves unmet."""
        worth = sum(float(self.worth_of(load, floats([level]))[0]) for load, level in stow.items())
        is_priced = np.isfinite(self.prices)
        unmet = np.maximum(np.maximum.reduceat(excesses, self.passage.departures), 0)
        return worth - float((unmet[:, is_priced] @ self.prices[is_priced]).sum())

    def aboard(self, stow: Stow) -> Array:
        """The totals of the stow on each leg; shape (legs, totals)."""
        totals = np.zeros((len(self.passage.departures), len(self.passage.fixed)))
        for load, level in stow.items():
            totals[load.legs] += load.totals(floats([level]))
        return totals

    def states(self, aboard: Array) -> Array:
        """Her state at each point, with these totals aboard on each leg."""
        return floats(self.passage.base + aboard[self.passage.legs])

    def excesses(self, aboard: Array) -> Array:
        """Shape (points, limits). A limit that does not apply at a point has minus infinity."""
        passage = self.passage
        excesses = passage.limits.excesses(self.states(aboard), passage.waters, self.terms)
        return np.where(passage.applies, excesses, -np.inf)

    def demanded(self, excesses: Array) -> Array:
        """The same, with minus infinity for the limits that need not be kept."""
        return np.where(np.isinf(self.prices), excesses, -np.inf)

    @cached_property
    def rules(self) -> list[Rule]:
        passage = self.passage
        rules = space_rules(passage.ship, passage.voyage, self.grain, self.bulkheads)
        return [*rules, *self.load_rules]

    @cached_property
    def load_rules(self) -> list[Rule]:
        """Those that are left once the spaces are chosen."""
        tanks = [rule for loads in self.ballast for rule in tank_rules(loads)]
        return [*tanks, *self.parcel_rules()]

    def parcel_rules(self) -> Iterator[Rule]:
        yield Rule(dict.fromkeys(self.grain, -1), -1)
        for parcel in self.parcels:
            if parcel.mass is None:
                continue
            loads = [load for load in self.grain if load.parcel is parcel]
            most = parcel.mass * (1 + self.leeway) + MASS_TOLERANCE
            yield Rule(dict.fromkeys(loads, 1), most, of_levels=True)
            if not self.may_shut_out:
                yield Rule(dict.fromkeys(loads, -1), MASS_TOLERANCE - parcel.mass, of_levels=True)
                # This follows from the rest, but it saves the solver from finding that out.
                yield Rule(dict.fromkeys(loads, -1), -_fewest_spaces(loads, parcel.mass))


def _fewest_spaces(loads: Sequence[GrainLoad], mass: float) -> int:
    rooms = {load.space: load.most for load in sorted(loads, key=lambda load: load.most)}
    largest_first = sorted(rooms.values(), reverse=True)
    return 1 + int((np.cumsum(largest_first) < mass - MASS_TOLERANCE).sum())


def voyage_task(passage: Passage, securing: bool, leeway: float = 0.0) -> Task:
    """With `securing`, the surfaces in slack holds may be secured."""
    voyage = passage.voyage
    return Task(
        passage=passage,
        grain=[
            load
            for parcel in voyage.parcels
            for load in grain_loads(passage, parcel, securing, leeway)
        ],
        bulkheads=list(bulkhead_loads(passage)),
        ballast=[list(ballast_loads(passage, leg)) for leg in voyage.legs],
        terms=ballast_terms(passage.ship),
        leeway=leeway,
    )
