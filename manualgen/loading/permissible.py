"""The greatest heeling moment with which a ship still meets A 7.1."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manualgen.loading import diagram
from manualgen.numeric import Array, Indices, Mask, floats
from manualgen.rules import criteria
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS

Governor = Literal["heel", "deck_edge", "residual_area", "gm"]
GOVERNORS: tuple[Governor, ...] = ("heel", "deck_edge", "residual_area", "gm")
_BATCH = 1024  # states at a time, so that the curves stay in the processor's cache


@dataclass(frozen=True, eq=False)
class PermissibleArms:
    """`signed_arm` is the greatest λ₀ that heel and area allow, negative if none. `allowed` heeds GM too."""

    signed_arm: Array
    allowed: Mask
    governor: Indices  # into GOVERNORS

    @property
    def arm(self) -> Array:
        return np.maximum(self.signed_arm, 0.0)


def permissible_arms(ship: Ship, displacement: ArrayLike, trim: ArrayLike, kg: ArrayLike) -> PermissibleArms:
    """For sea-water displacements, trims and KGs corrected for free surface; all broadcast together."""
    hull, shape = ship.hull, np.broadcast(displacement, trim, kg).shape

    def spread(values: ArrayLike) -> Array:
        return np.broadcast_to(floats(values), shape).ravel()

    kn = np.broadcast_to(hull.cross_curves.at(displacement, trim), (*shape, len(hull.heels))).reshape(
        -1, len(hull.heels)
    )
    flooding, deck_edge = map(spread, hull.limit_angles(displacement, trim))
    kgs = spread(kg)
    gm = spread(hull.hydrostatics.at(displacement, trim)[..., HYDROSTATIC_COLUMNS.index("km")]) - kgs
    limit = ship.heel_limit.at(deck_edge)
    by_heel, arm = np.empty(len(kgs)), np.empty(len(kgs))
    for start in range(0, len(kgs), _BATCH):
        part = slice(start, start + _BATCH)
        gz = diagram.righting_arms(hull.heels, kn[part], kgs[part])
        by_heel[part] = diagram.arm_at_heel_limit(gz, limit[part])
        arm[part] = diagram.arm_at_area_limit(gz, flooding[part], by_heel[part])
    tender = gm < criteria.MIN_GM - 1e-9
    governor = np.select([tender, arm < by_heel, limit < ship.heel_limit.greatest], [3, 2, 1], 0)
    allowed = ~tender & (arm >= 0)
    return PermissibleArms(arm.reshape(shape), allowed.reshape(shape), governor.reshape(shape))
