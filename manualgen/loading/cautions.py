"""What a condition's grain and liquids give cause to warn of."""

from collections.abc import Iterator, Sequence

from manualgen.holds.between_rows import moment_allowance
from manualgen.loading.contents import Grain, Liquid
from manualgen.loading.overstow import least_overstow
from manualgen.notices import Notice
from manualgen.precision import printed
from manualgen.schema.condition_file import Condition
from manualgen.ship.model import Ship
from manualgen.stability.tanks import CONSUMABLES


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
            least = least_overstow(
                ship, ship.holds[grain.id], grain.sounding or 0.0, grain.stowage_factor
            )
            yield Notice(
                "overstow_too_light", {"id": grain.id, "mass": printed(least, "heeling_moment")}
            )
        elif grain.state == "secured" and grain.moment:
            yield Notice("unsecured_voids", {"id": grain.id})
    if 0 <= spare_moment < sum(_allowance(ship, grain) for grain in holds):
        yield Notice("coarse_hold_table")
    if pressed := consumables_without_free_surface(ship, tanks):
        yield Notice("no_tank_in_use", {"tanks": ", ".join(pressed)})


def consumables_without_free_surface(ship: Ship, tanks: Sequence[Liquid]) -> list[str]:
    """The tanks of each kind of consumable that is aboard, and of which none is shown as in use."""
    found = []
    for kind in CONSUMABLES:
        aboard = [tank for tank in tanks if ship.tanks[tank.id].contents == kind]
        if not any(tank.free_surface_moment for tank in aboard):
            found += [tank.id for tank in aboard]
    return found


def _allowance(ship: Ship, grain: Grain) -> float:
    """By how much a heeling moment may exceed what the straight line between two imported rows gives."""
    tables = ship.holds[grain.id].tables
    if grain.state != "partly_filled" or tables.supplied is None:
        return 0.0
    return float(moment_allowance(tables.supplied, grain.volume)) / grain.stowage_factor
