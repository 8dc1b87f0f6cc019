"""The greatest heeling moment with which a ship still meets A 7.1."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manualgen.loading import diagram
from manualgen.numeric import Array, Indices, Mask, floats
from manualgen.rules.grain import criteria
from manualgen.ship.model import Ship
from manualgen.ship.tables import HullFigures
from manualgen.stability.own_figures import own_figures

Governor = Literal["heel", "deck_edge", "residual_area", "gm"]
GOVERNORS: tuple[Governor, ...] = ("heel", "deck_edge", "residual_area", "gm")
# Interpolation in a printed table may overstate a moment by the greater of these two.
RELATIVE_TOLERANCE = 0.01
LEVER_TOLERANCE = 0.001  # m
_BATCH = 1024  # states at a time, so that the curves stay in the processor's cache


@dataclass(frozen=True, eq=False)
class PermissibleArms:
    """The permissible heeling arms of many states, in arrays of one shape.

    `signed_arm` is the greatest λ₀ that heel and area allow, negative if none. `allowed` says
    whether any grain may be carried, and heeds GM too.
    """

    signed_arm: Array
    allowed: Mask
    governor: Indices  # into GOVERNORS

    @property
    def arm(self) -> Array:
        return np.maximum(self.signed_arm, 0.0)


def permissible_arms(
    ship: Ship, displacement: ArrayLike, trim: ArrayLike, kg: ArrayLike
) -> PermissibleArms:
    """The arms at sea-water displacements, trims and KGs corrected for free surface.

    All three are broadcast together.
    """
    return arms_of(ship, own_figures(ship.hull, displacement, trim), kg)


def arms_of(ship: Ship, hull: HullFigures, kg: ArrayLike) -> PermissibleArms:
    """The same from the hull's figures, with whose states the KGs are broadcast."""
    shape = np.broadcast(hull.km, kg).shape

    def spread(values: ArrayLike) -> Array:
        return np.broadcast_to(floats(values), shape).ravel()

    # Many KGs share one curve of KN, so each curve is faired only once.
    curves = hull.kn.reshape(-1, len(hull.heels))
    curve_of = np.broadcast_to(np.arange(len(curves)).reshape(hull.km.shape), shape).ravel()
    kn = diagram.fair_curves(hull.heels, curves)
    flooding = spread(hull.flooding)
    deck_edge = spread(hull.deck_edge)
    kgs = spread(kg)
    gm = spread(hull.km) - kgs
    heel_limit = ship.heel_limit.at(deck_edge)

    by_heel = np.empty(len(kgs))
    arm = np.empty(len(kgs))
    for start in range(0, len(kgs), _BATCH):
        batch = slice(start, start + _BATCH)
        gz = diagram.less_weight(kn[curve_of[batch]], kgs[batch])
        by_heel[batch] = diagram.arm_at_heel_limit(gz, heel_limit[batch])
        arm[batch] = diagram.arm_at_area_limit(gz, flooding[batch], by_heel[batch])

    lacks_gm = gm < criteria.MIN_GM - 1e-9
    governor = np.select(
        [lacks_gm, arm < by_heel, heel_limit < ship.heel_limit.greatest],
        [GOVERNORS.index("gm"), GOVERNORS.index("residual_area"), GOVERNORS.index("deck_edge")],
        default=GOVERNORS.index("heel"),
    )
    allowed = ~lacks_gm & (arm >= 0)
    return PermissibleArms(arm.reshape(shape), allowed.reshape(shape), governor.reshape(shape))


def in_tolerances(estimate: Array, exact: Array, displacement: Array) -> Array:
    """How far an interpolated moment overstates the exact one, as a multiple of the tolerance.

    It is 0 where there is no estimate.
    """
    return floats(np.nan_to_num(estimate - exact) / tolerance(exact, displacement))


def tolerance(exact: Array, displacement: Array) -> Array:
    """By how much interpolation may overstate these moments, t·m."""
    return floats(np.maximum(RELATIVE_TOLERANCE * exact, LEVER_TOLERANCE * displacement))
