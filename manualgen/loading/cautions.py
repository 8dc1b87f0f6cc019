"""Warnings about the grain and the liquids of a condition."""

from collections.abc import Iterator, Sequence

from manualgen.holds.between_rows import moment_allowance, supplied_table
from manualgen.loading.contents import Grain, Liquid
from manualgen.loading.overstow import least_overstow
from manualgen.notices import Notice
from manualgen.precision import printed
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import Ship
from manualgen.stability.tanks import CONSUMABLES, greatest_inertia

NEARLY = 0.99  # of the maximum free surface moment; a smaller shortfall is not worth a warning


def cautions(
    ship: Ship,
    condition: Condition,
    holds: Sequence[Grain],
    tanks: Sequence[Liquid],
    spare_moment: float,
) -> Iterator[Notice]:
    """`spare_moment` is the permissible heeling moment less the actual one."""
    for grain in holds:
        if condition.holds[grain.id].overstow_mass and grain.state != "secured":
            # The overstow was too light to count, so the hold was taken as partly filled.
            hold = ship.holds[grain.id]
            least = least_overstow(ship, hold, grain.sounding or 0.0, grain.stowage_factor)
            mass = printed(least, "heeling_moment")  # rounded up, as a heeling moment is
            yield Notice("overstow_too_light", {"id": grain.id, "mass": mass})
        elif grain.state == "secured" and grain.moment:
            yield Notice("unsecured_voids", {"id": grain.id})
    # The condition passes, but by less than the error of interpolation in its hold tables.
    if 0 <= spare_moment < sum(_interpolation_allowance(ship, grain) for grain in holds):
        yield Notice("coarse_hold_table")
    if tank_ids := consumables_without_free_surface(ship, tanks):
        yield Notice("no_tank_in_use", {"tanks": ", ".join(tank_ids)})


def consumables_without_free_surface(ship: Ship, tanks: Sequence[Liquid]) -> list[str]:
    """The tanks of each kind of consumable that is aboard, and of which none is shown as in use."""
    tank_ids = []
    for kind in CONSUMABLES:
        aboard = [tank for tank in tanks if ship.tanks[tank.id].contents == kind]
        if not any(_has_maximum_moment(ship, tank) for tank in aboard):
            tank_ids += [tank.id for tank in aboard]
    return tank_ids


def _has_maximum_moment(ship: Ship, liquid: Liquid) -> bool:
    """A wall-sided tank has it at any slack level, whether or not the condition asks for it."""
    tank = ship.tanks[liquid.id]
    return liquid.free_surface_moment >= greatest_inertia(tank) * tank.density * NEARLY


def _interpolation_allowance(ship: Ship, grain: Grain) -> float:
    """By how much a heeling moment may exceed the straight line between two imported rows, t·m."""
    tables = ship.holds[grain.id].tables
    supplied = supplied_table(tables, grain.state)
    if supplied is None:
        return 0.0
    return float(moment_allowance(supplied, grain.volume)) / grain.stowage_factor
