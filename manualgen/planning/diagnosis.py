"""What stops a ship from carrying more, or any grain at all, and what would cure that."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from manualgen.notices import Notice
from manualgen.numeric import Array
from manualgen.planning.cargo import Ends, HoldChoices
from manualgen.planning.layouts import whole_holds
from manualgen.planning.limits import STABILITY, Limits
from manualgen.planning.search import search
from manualgen.planning.task import Task
from manualgen.planning.voyage import Stow
from manualgen.precision import printed

# What a plan demands beyond the Grain Code, the load line and the limits of the ship file
FURTHER_DEMANDS = ("intact", "weather", "shear", "bending", "list", "printed_tables")
_CODE = ("gm", "heel", "residual_area")
# Of several limits that stop her, a plan names one of the first of these groups that has any.
# Ballast for stability takes up deadweight and trims her, so those limits bind as a consequence.
_CAUSES = (
    (*STABILITY, "shear", "bending"),
    ("printed_tables",),
    ("trim", "draught_aft"),
    ("list",),
)
# With less than this share of the cargo lacking, the holds or the deadweight are full.
NEAR_MOST = 0.004
_BINDING = 0.002  # of the displacement; a limit with less than this in hand stops her


def governing_limit(task: Task, stow: Stow) -> str | None:
    """What stops the ship from carrying more. It is None if a given mass is carried."""
    if task.mass is not None:
        return None
    if stow.cargo >= (1 - NEAR_MOST) * task.most:
        return "capacity" if task.capacity < task.deadweight else "draught"
    limits = task.voyage.limits
    # A little more cargo shows which limit is the first to be broken.
    fuller = _with_more(task, stow)
    worst = np.where(np.isinf(task.prices), task.excesses(fuller).max(axis=0), -np.inf)
    column = governing_column(limits, worst)
    if column is not None:
        return _named(task, fuller, column)
    voyage = task.voyage
    spare = task.deadweight - stow.cargo - voyage.ballast_mass(replace(stow, added={}))
    return "draught" if spare < task.capacity - stow.cargo else "capacity"


def governing_column(limits: Limits, worst: Array) -> int | None:
    """Of the limits that these excesses break or only just keep, the one to be named."""
    for least in (0.0, -_BINDING * limits.scale):
        for demands in _CAUSES:
            among = np.where(limits.of(*demands), worst, -np.inf)
            if among.max() > least:
                return int(among.argmax())
    return None


def _with_more(task: Task, stow: Stow) -> Stow:
    """The stow with 1% more cargo, in the slack or empty hold that has most room for it."""
    loaded = {choices.hold.hold_id for choices in stow.grain}
    empty = [each for each in task.holds if each.hold.is_plain and each.hold.id not in loaded]
    masses = {hold: stow.grain[hold] for hold in stow.slack_holds}
    masses |= {hold: 0.0 for hold in empty if hold.most >= hold.least > 0}
    if not masses:
        return stow
    roomiest = max(masses, key=lambda hold: hold.most - masses[hold])
    mass = np.clip(masses[roomiest] + 0.01 * task.most, roomiest.least, roomiest.most)
    return replace(stow, grain={**stow.grain, roomiest: float(mass)})


def _named(task: Task, stow: Stow, column: int) -> str:
    """The demand of a column, as a plan names it."""
    voyage = task.voyage
    demand = str(voyage.limits.demands[column])
    if demand in ("heel", "residual_area"):
        states = voyage.states(stow, voyage.points(stow))
        return voyage.limits.governor(states[task.excesses(stow)[:, column].argmax()])
    return demand


def blocking_limit(task: Task) -> str:
    """The demand that fails in the stow that comes nearest to them all, or else "margin"."""
    limits = task.voyage.limits
    if not task.capacity:
        return "capacity"
    if (task.mass or 0.0) > task.deadweight or task.deadweight <= 0:
        return "draught"
    prices = breach_prices(limits) | dict.fromkeys(task.terms.prices, 0.0)
    terms = replace(task.terms, margin=0.0)
    nearest = search(replace(task, terms=replace(terms, prices=prices)), quick=True).best
    if nearest is None:
        return "capacity"

    worst = np.where(np.isinf(task.prices), nearest.excesses.max(axis=0), -np.inf)
    column = blocking_column(limits, worst)
    if column is not None:
        return _named(task, nearest.stow, column)
    return "margin" if task.terms.margin else str(limits.demands[worst.argmax()])


def breach_prices(limits: Limits) -> dict[str, float]:
    """Prices for every demand. Those that cost most to break fail only if they have to."""
    prices = dict.fromkeys(limits.demands.tolist(), 3000.0) | dict.fromkeys(_CODE, 300.0)
    return prices | dict.fromkeys(FURTHER_DEMANDS, 30.0)


def blocking_column(limits: Limits, worst: Array) -> int | None:
    """Of the limits that these excesses break, the one to be named."""
    # A limit that is only just broken may be so by the rounding of the levels.
    rounding = 2e-4 * limits.scale
    of_code = np.where(limits.of(*FURTHER_DEMANDS), -np.inf, worst)
    if of_code.max() > rounding:
        column = int(of_code.argmax())
        gm = int(limits.of("gm").argmax())
        return gm if worst[gm] > rounding and limits.demands[column] in _CODE else column
    for demand in FURTHER_DEMANDS:
        among = np.where(limits.of(demand), worst, -np.inf)
        if among.max() > rounding:
            return int(among.argmax())
    return None


def cures(task: Task, cargo: float, limit: str | None, ends: Ends) -> Iterator[Notice]:
    """Advice to secure the slack holds if that carries more, or else on how to carry any grain."""
    voyage = task.voyage
    ship = voyage.ship
    is_secured = any(choices.secured for choices in task.holds)
    if limit is not None and not is_secured and cargo < (1 - 0.02) * task.most:
        factor = task.holds[0].factor
        holds = [
            HoldChoices(ship, voyage.girder, hold, factor, ends, secured=True)
            for hold in whole_holds(ship)
        ]
        secured = search(replace(task, holds=holds), least_cargo=1.01 * cargo, quick=True).best
        if secured and secured.stow.slack_holds:
            slack = ", ".join(choices.hold.id for choices in secured.stow.slack_holds)
            # The mass is rounded down, as a permissible moment is.
            mass = printed(secured.stow.cargo, "permissible_moment")
            yield Notice("cure_by_securing", {"holds": slack, "mass": mass})
            return
    if not cargo:
        yield from cure_notices(limit)


def cure_notices(limit: str | None) -> Iterator[Notice]:
    """Advice for a ship that this demand keeps from carrying any grain."""
    if limit in (*STABILITY, "deck_edge"):
        yield Notice("cure_by_lowering")
    elif limit in ("trim", "draught_aft"):
        yield Notice("cure_by_trimming")
