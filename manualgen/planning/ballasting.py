"""Ballast for a cargo that is already chosen: the least that will do, and what to add on passage.

`cargo` is always one row of totals.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.ballast import Ballast, BallastOptions, Group
from manualgen.planning.totals import MASS, VERTICAL, liquid_totals
from manualgen.planning.voyage import KEY_STAGES, Voyage


def lightest(voyage: Voyage, ballast: Ballast, cargo: Array) -> Ballast:
    """From ballast that keeps every limit, the lightest that is found to keep them too.

    It is aboard from departure, if that will do.
    """
    heaviest = voyage.ballast_mass(ballast) + 0.5
    ballast = _lighter(voyage, voyage.options, cargo, heaviest) or ballast
    for _ in range(12):
        ballast = _drained(voyage, ballast, cargo)
        heaviest = voyage.ballast_mass(ballast) - 0.5
        lighter = _lighter(voyage, voyage.nearby(ballast), cargo, heaviest)
        if lighter is None:
            break
        ballast = lighter
    return ballast


def _lighter(
    voyage: Voyage, options: BallastOptions, cargo: Array, heaviest: float
) -> Ballast | None:
    """The first option that keeps every limit and weighs no more than `heaviest` on arrival."""
    arrival_mass = options.states[:, -1, MASS] - voyage.base[-1, MASS]
    light = np.flatnonzero(arrival_mass <= heaviest)
    # A rough look at a few stages spares most options the exact check at all of them.
    rough_excess = voyage.limits.excess(options.states[light][:, KEY_STAGES] + cargo).max(axis=1)
    for index in light[rough_excess < 0.005 * cargo[MASS]]:
        if not voyage.limits.excess(options.states[index] + cargo, exact=True).any():
            return options.ballasts[int(index)]
    return None


def _drained(voyage: Voyage, ballast: Ballast, cargo: Array) -> Ballast:
    """With as little as will do in the slack group, and in the last that is filled on passage."""

    def excess(states: Array) -> Array:
        return floats(voyage.excess_by_stage(states + cargo, exact=True).min(axis=-1))

    if ballast.slack:
        shares = np.append(np.arange(0, ballast.share, 0.01).round(2), ballast.share)
        share = float(shares[np.argmin(excess(voyage.states(ballast, shares)))])
        ballast = replace(ballast, slack=ballast.slack if share else (), share=share)
    if ballast.added:
        *before, (group, most) = ballast.added
        for share in np.arange(0.05, most - 0.01, 0.05).round(2).tolist():
            lighter = replace(ballast, added=(*before, (group, share)))
            if not excess(voyage.states(lighter)):
                return lighter
    return ballast


def with_added(voyage: Voyage, ballast: Ballast, cargo: Array) -> Ballast:
    """The addition on passage that leaves least excess, and of those the lightest."""
    additions = list(_additions(voyage, ballast))
    if not additions:
        return ballast

    def added_totals(addition: Ballast) -> Array:
        return floats(sum(voyage.filled(group, share) for group, share in addition.added))

    def voyage_excess(addition: Ballast) -> float:
        return round(float(voyage.excess_by_stage(voyage.states(addition) + cargo).min()))

    # All are ranked by the state on arrival, and only the best few are followed through the voyage.
    unchanged_arrival = voyage.states(ballast)[0, -1] + cargo
    arrivals = floats([unchanged_arrival + added_totals(addition) for addition in additions])
    excess = voyage.limits.excess(ballast.heeling_tanks.upright(arrivals))
    cost = excess + 1e-4 * arrivals[:, MASS]
    best: list[Ballast] = [additions[index] for index in np.argsort(cost, kind="stable")[:8]]
    return min(best, key=voyage_excess)


def _additions(voyage: Voyage, ballast: Ballast) -> Iterator[Ballast]:
    """With each free group added, wholly or in part, and with the lowest few of them."""
    in_use = (*ballast.full, ballast.slack, *ballast.heeling_tanks.groups)
    free = [group for group in voyage.groups if group not in in_use]
    for group, share in product(free, (1.0, 0.6, 0.35, 0.2)):
        yield replace(ballast, added=((group, share),))
    lowest = sorted(free, key=_vcg_when_full)
    for groups in (*combinations(lowest[:5], 2), *combinations(lowest[:4], 3)):
        yield replace(ballast, added=tuple((group, 1.0) for group in groups))


def _vcg_when_full(group: Group) -> float:
    row = liquid_totals(group, 1.0)
    return float(row[VERTICAL] / row[MASS])
