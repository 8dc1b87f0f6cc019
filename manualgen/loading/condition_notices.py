"""Warnings about how a condition floats, and about the limits that it breaks."""

from collections.abc import Iterator, Sequence

import numpy as np

from manualgen.loading.contents import Grain
from manualgen.loading.intact import IntactAssessment
from manualgen.loading.load_line import displacement_allowed
from manualgen.notices import Notice
from manualgen.precision import MASS_TOLERANCE, printed
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import Ship
from manualgen.ship.tables import TRIM_TOLERANCE
from manualgen.stability.flotation import Hydrostatics

NOTICEABLE_LIST = 0.25  # degrees
NOTICEABLE_TRIM = 0.005  # of the length, from that of a table with one trim
LEAST_EXCESS = 0.1  # t; the least that can be printed


def overloading(ship: Ship, condition: Condition, displacement: float, trim: float) -> Notice:
    """The warning for a condition whose load line is under water."""
    allowed = displacement_allowed(ship, condition.zone, condition.water_density, trim)
    excess = max(displacement - allowed, LEAST_EXCESS)
    return Notice("overloaded", {"mass": printed(excess, "mass")})


def intact_failure(intact: IntactAssessment) -> Notice:
    """The warning for a ship whose file does not ask for a verdict on A 2.2."""
    failing = (criterion.clause for criterion in intact.criteria if not criterion.complies)
    return Notice("intact_not_met", {"clauses": ", ".join(dict.fromkeys(failing))})


def flotation_notices(ship: Ship, trim: float, angle_of_list: float | None) -> Iterator[Notice]:
    """Warnings of a list, and of a trim far from the only one that a table has."""
    if angle_of_list is None:
        yield Notice("no_upright")
    elif abs(angle_of_list) >= NOTICEABLE_LIST:
        yield Notice("list", {"angle": printed(abs(angle_of_list), "list")})

    length = ship.particulars.length_bp
    single_trims = [table.trims[0] for table in ship.hull.close.all if len(table.trims) == 1]
    far = [single for single in single_trims if abs(trim - single) > NOTICEABLE_TRIM * length]
    if far:
        tabulated = printed(far[0], "trim")
        yield Notice("single_trim", {"trim": printed(trim, "trim"), "tabulated": tabulated})


def broken_limits(ship: Ship, holds: Sequence[Grain], upright: Hydrostatics) -> Iterator[Notice]:
    """The owner's limits, which are not the Code's and so leave the verdict alone."""
    limits = ship.planning
    for grain in holds:
        greatest = ship.holds[grain.id].greatest_mass or np.inf
        if grain.mass > greatest + MASS_TOLERANCE:
            yield Notice("hold_overloaded", {"id": grain.id, "mass": greatest})
    for limit, sign in ((limits.least_trim, -1), (limits.greatest_trim, 1)):
        if limit is not None and sign * (upright.trim - limit) > TRIM_TOLERANCE:
            yield Notice("trim_limit", {"trim": limit})
    draught_aft = upright.draught - upright.trim / 2
    if draught_aft < (limits.least_draught_aft or -np.inf):
        yield Notice("draught_aft_limit", {"draught": limits.least_draught_aft or 0.0})
