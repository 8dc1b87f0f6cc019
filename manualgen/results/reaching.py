"""Widens the table of permissible moments, so that the stages of a voyage can be read in it."""

from collections.abc import Sequence

from manualgen.loading.condition import ConditionResult
from manualgen.loading.moment_table import PermissibleMoment, moment_table
from manualgen.notices import Notice
from manualgen.numeric import floats
from manualgen.planning.hull import PlanHull
from manualgen.planning.printed import Printed
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship

MomentTable = tuple[tuple[PermissibleMoment, ...], tuple[Notice, ...]]


def table_reaching(
    ship: Ship,
    given: Sequence[ConditionResult],
    more_kgs: Sequence[float],
    stages: Sequence[ConditionResult],
) -> MomentTable:
    """The table for the given conditions and `more_kgs`, with what the stages need besides."""
    displacements = entered_displacements(stages)
    table = moment_table(ship, given, more_kgs, displacements)
    lcgs = [stage.lcg for stage in stages if stage.holds]
    kgs = [stage.kg_fluid for stage in stages if stage.holds]
    printed = Printed(ship, PlanHull(ship), table[0])
    lacking = printed.lacking_kgs(floats(displacements), floats(lcgs), floats(kgs))
    if not lacking:
        return table
    return moment_table(ship, given, [*more_kgs, *lacking], displacements)


def entered_displacements(stages: Sequence[ConditionResult]) -> list[float]:
    """Those of the stages with grain, in sea water, as the table is entered with them."""
    return [stage.displacement * SEA_WATER / stage.water_density for stage in stages if stage.holds]
