"""What a search is asked for, and what a stow is worth."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from manualgen.numeric import Array
from manualgen.planning.cargo import HoldChoices
from manualgen.planning.limits import Immersion, Terms
from manualgen.planning.voyage import Point, Stow, Voyage
from manualgen.ship.model import Ship

# The aims are ranked by their prices, in tonnes of cargo.
BALLAST_PRICE = 0.003  # of a tonne
# A slack hold costs this share of the cargo. So does a fitting, a bulkhead, or ballasting at sea.
TROUBLE = 0.001
SLACK_TANK = 0.0005  # of the displacement; a slack tank counts as so much more ballast

# A ship in ballast should have these shares of her summer draught, amidships and aft. That keeps
# her bow from slamming and her propeller under water.
_BALLAST_DRAUGHT = 0.5
_BALLAST_DRAUGHT_AFT = 0.6
_BALLAST_TRIM = 0.015  # of the length, by the stern at most


def usual_terms(ship: Ship) -> Terms:
    """Every demand must be met, with the ship's margin. Her wishes have their prices."""
    prices = {"upright": 0.3, "preferred_trim": 0.0, "near_trim": 0.0, "immersion": 0.0}
    if ship.planning.preferred_trim is not None:
        # Coming near it is worth a slack hold, and meeting it is worth ballast.
        prices |= {"near_trim": 0.1, "preferred_trim": 5 * BALLAST_PRICE}
    if ship.wind is None:
        prices["weather"] = 0.0
    return Terms(ship.planning.margin_percent / 100, prices)


def ballast_terms(ship: Ship) -> Terms:
    """The same, with the wish to be well immersed."""
    summer = ship.particulars.summer_draught
    immersion = Immersion(
        draught=_BALLAST_DRAUGHT * summer,
        draught_aft=_BALLAST_DRAUGHT_AFT * summer,
        trim=-_BALLAST_TRIM * ship.particulars.length_bp,
    )
    terms = usual_terms(ship)
    prices = {**terms.prices, "immersion": 3 * BALLAST_PRICE}
    return replace(terms, prices=prices, immersion=immersion)


@dataclass(frozen=True, eq=False)
class Task:
    """To carry the most grain in these spaces, or else exactly `mass`."""

    voyage: Voyage
    holds: Sequence[HoldChoices]
    terms: Terms
    mass: float | None = None

    @cached_property
    def capacity(self) -> float:
        """The most that the holds take. Fittings may give a hold more room than it has without."""
        by_hold: dict[str, float] = {}
        for choices in self.holds:
            key = choices.hold.hold_id
            by_hold[key] = max(by_hold.get(key, 0.0), choices.capacity)
        return sum(by_hold.values())

    @cached_property
    def deadweight(self) -> float:
        """The most that she can lift besides her consumables."""
        return self.voyage.limits.heaviest(self.voyage.water) - self.voyage.lightest

    @property
    def most(self) -> float:
        """The most cargo that can be hoped for."""
        return self.mass or max(min(self.capacity, self.deadweight), 0.0)

    @property
    def can_add_ballast(self) -> bool:
        """Whether there is anything to gain by ballasting on passage."""
        return bool(self.holds and self.voyage.groups and self.voyage.consumables)

    @property
    def trouble_price(self) -> float:
        return TROUBLE * max(self.most, 0.25 * self.deadweight)

    @property
    def slack_tank_price(self) -> float:
        return BALLAST_PRICE * SLACK_TANK * self.voyage.limits.scale

    @cached_property
    def prices(self) -> Array:
        return self.voyage.limits.prices(self.terms)

    def excesses(self, stow: Stow, points: Sequence[Point] | None = None) -> Array:
        """The excesses at these points, or over the whole voyage; shape (points, limits)."""
        voyage = self.voyage
        states = voyage.states(stow, points or voyage.points(stow))
        return voyage.limits.excesses(states, voyage.water, self.terms)

    def worth(self, stow: Stow, excesses: Array) -> float:
        """The cargo less all prices, as the model counts them."""
        voyage = self.voyage
        troubles = len(stow.slack_holds) + bool(stow.added)
        troubles += sum(bool(choices.hold.fitted_in) for choices in stow.grain)
        troubles += len(set(stow.bulkheads) - set(voyage.ship.bulkheads.stowed))
        shares = (*stow.ballast.values(), *stow.added.values())
        price = troubles * self.trouble_price + BALLAST_PRICE * voyage.ballast_mass(stow)
        price += self.slack_tank_price * sum(share < 1 for share in shares)
        is_priced = np.isfinite(self.prices)
        price += self.prices[is_priced] @ np.maximum(excesses.max(axis=0), 0)[is_priced]
        return float(stow.cargo - price)

    def breach(self, excesses: Array) -> float:
        """The greatest excess over a limit that must be kept."""
        return float(excesses[..., np.isinf(self.prices)].max(initial=-np.inf))
