"""A voyage that the user asks for, and its conditions as files."""

import contextlib

import tomli_w

from manualgen.errors import InputError, Place
from manualgen.loading.condition import evaluate
from manualgen.loading.moment_table import PermissibleMoment, moment_table
from manualgen.planning.plans import PlannedVoyage, can_leave_ends_untrimmed, plan_voyage
from manualgen.planning.voyage import Voyage
from manualgen.schemas import units
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import Ship
from manualgen.stability.hull_rows import check_requested_rows


def requested_voyage(
    ship: Ship, stowage_factor: float | str, mass: float | None, untrimmed: bool
) -> PlannedVoyage:
    """Check the user's request, and plan it. Without a mass, the ship loads the most she can."""
    try:
        factor = units.stowage_factor(stowage_factor)
    except ValueError as error:
        problem, _, remedy = str(error).partition(". ")
        raise Place("", "--stowage-factor").error(problem, remedy) from None
    if mass is not None and not mass > 0:
        problem = f"{mass:g} is no mass of cargo"
        raise Place("", "--mass").error(problem, "Give it in tonnes, above zero.")
    if not ship.holds:
        raise (ship.place / "holds").error("the ship has no holds", "Add them.")
    if untrimmed and not can_leave_ends_untrimmed(ship):
        problem = "no hold of this ship has figures for untrimmed ends"
        raise Place("", "--untrimmed").error(problem, "Leave it out.")
    check_requested_rows(ship)
    voyage = Voyage(ship, printed_moments(ship))
    return plan_voyage(voyage, factor, "untrimmed" if untrimmed else "trimmed", mass)


def printed_moments(ship: Ship) -> tuple[PermissibleMoment, ...]:
    """The manual's table of permissible moments, which reaches as far as its conditions do."""
    results = []
    for given in ship.conditions:
        # A fault in another condition is no reason not to plan this one.
        with contextlib.suppress(InputError):
            results.append(evaluate(ship, given))
    moments, _ = moment_table(ship, results)
    return moments


def condition_text(condition: Condition) -> str:
    return tomli_w.dumps({"format": condition.format} | condition.model_dump(exclude_defaults=True))
