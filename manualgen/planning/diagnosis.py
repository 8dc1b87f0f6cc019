"""What stops a ship from carrying more, and what would cure that."""

from collections.abc import Iterator

import numpy as np

from manualgen.loading.permissible import GOVERNORS
from manualgen.notices import Notice
from manualgen.planning.cargo import Ends, hold_choices, stow_totals
from manualgen.planning.layouts import whole_holds
from manualgen.planning.limits import LIMITS
from manualgen.planning.search import NEAR_ENOUGH, Candidate, Search, carried
from manualgen.planning.totals import MASS
from manualgen.planning.voyage import states_at
from manualgen.precision import printed

_STABILITY = ("gm", "heel", "deck_edge", "residual_area")


def governing_limit(search: Search, candidate: Candidate | None) -> str | None:
    """What stops the ship from carrying more, or from carrying this at all.

    It is None if a given mass is carried.
    """
    if candidate is None:
        return "draught" if search.capacity and search.deadweight < search.capacity else "capacity"
    masses = candidate.masses
    if not candidate.excess:
        if search.mass is not None:
            return None
        if candidate.cargo >= (1 - 2 * NEAR_ENOUGH) * search.bound:
            return "capacity" if search.capacity < search.deadweight else "draught"
        # A little more cargo shows which limit is the first to be broken.
        masses = search.with_more(masses)

    voyage = search.voyage
    states = voyage.states(candidate.ballast) + stow_totals(search.holds, masses)
    best_stage = int(voyage.excess_by_stage(states).argmin())
    rows = states_at(states, voyage.points(candidate.ballast, best_stage))
    excesses = voyage.limits.excesses(rows)
    # The draught is the first of LIMITS.
    is_near_another_limit = excesses[:, 1:].max() > -0.002 * rows[0, MASS]
    if not candidate.excess and is_near_another_limit:
        # Where ballast takes up the deadweight, the cause is what the ballast is for.
        excesses[:, 0] = -np.inf
    worst_point, worst_limit = np.unravel_index(excesses.argmax(), excesses.shape)
    if LIMITS[worst_limit] == "heeling_moment":
        return GOVERNORS[voyage.limits.governor(rows[worst_point])]
    return LIMITS[worst_limit]


def cures(
    search: Search, candidate: Candidate | None, limit: str | None, factor: float, ends: Ends
) -> Iterator[Notice]:
    """Advice to secure the slack holds if that carries more, or else on how to carry any grain."""
    cargo = carried(candidate)
    if limit is not None and cargo < (1 - 0.02) * search.bound:
        ship = search.voyage.ship
        holds = whole_holds(ship)
        choices = hold_choices(ship, holds, factor, ends, secured=True)
        voyage = search.voyage.with_bulkheads_in(ship.bulkheads.stowed)
        secured = Search(voyage, choices, search.mass).best()
        if secured and not secured.excess and secured.cargo > 1.01 * cargo:
            slack = [hold.id for hold, mass in zip(holds, secured.masses, strict=True) if mass > 0]
            # The mass is rounded down, as a permissible moment is.
            mass = printed(secured.cargo, "permissible_moment")
            yield Notice("cure_by_securing", {"holds": ", ".join(slack), "mass": mass})
            return
    if not cargo and limit in _STABILITY:
        yield Notice("cure_by_lowering")
    elif not cargo and limit in ("trim", "draught_aft"):
        yield Notice("cure_by_trimming")
