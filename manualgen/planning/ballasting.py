"""Ballast for a cargo that is already chosen: the least that will do, and what to add on passage."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.ballast import Ballast, BallastOptions
from manualgen.planning.totals import MASS, VERTICAL, liquid_totals
from manualgen.planning.voyage import ENDS, Voyage


def lightest(voyage: Voyage, ballast: Ballast, cargo: Array) -> Ballast:
    """From ballast that keeps every limit to the lightest that is found to; from departure, if that will do."""
    ballast = _lighter(voyage, voyage.options, cargo, voyage.ballast_mass(ballast) + 0.5) or ballast
    for _ in range(12):
        ballast = _drained(voyage, ballast, cargo)
        if not (
            other := _lighter(
                voyage, voyage.nearby(ballast), cargo, voyage.ballast_mass(ballast) - 0.5
            )
        ):
            break
        ballast = other
    return ballast


def _lighter(
    voyage: Voyage, options: BallastOptions, cargo: Array, heaviest: float
) -> Ballast | None:
    light = np.flatnonzero(options.states[:, -1, MASS] - voyage.base[-1, MASS] <= heaviest)
    near = light[
        voyage.screen.excess(options.states[light][:, ENDS] + cargo).max(axis=1)
        < 0.005 * cargo[MASS]
    ]
    sound = (
        index
        for index in near
        if not voyage.screen.excess(options.states[index] + cargo, exact=True).any()
    )
    return next((options.ballasts[index] for index in sound), None)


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
        less = [
            replace(ballast, added=(*before, (group, s)))
            for s in np.arange(0.05, most - 0.01, 0.05).round(2).tolist()
        ]
        ballast = next((one for one in less if not excess(voyage.states(one))), ballast)
    return ballast


def with_added(voyage: Voyage, ballast: Ballast, cargo: Array) -> Ballast:
    """The addition on passage that leaves least excess, and of those the lightest."""
    if not (tried := list(_additions(voyage, ballast))):
        return ballast
    before = voyage.states(ballast)[0, -1] + cargo
    arrivals = floats([before + sum(voyage.filled(*added) for added in one.added) for one in tried])
    cost = voyage.screen.excess(ballast.leveller.levelled(arrivals)) + 1e-4 * arrivals[:, MASS]
    few: list[Ballast] = [tried[index] for index in np.argsort(cost, kind="stable")[:8]]
    return min(few, key=lambda one: round(voyage.excess_by_stage(voyage.states(one) + cargo).min()))


def _additions(voyage: Voyage, ballast: Ballast) -> Iterator[Ballast]:
    """With each free group added, wholly or in part, and with the lowest few of them."""
    free = [
        group
        for group in voyage.groups
        if group not in (*ballast.full, ballast.slack, *ballast.leveller.groups)
    ]
    for group, share in product(free, (1.0, 0.6, 0.35, 0.2)):
        yield replace(ballast, added=((group, share),))
    free.sort(key=lambda group: (row := liquid_totals(group, 1.0))[VERTICAL] / row[MASS])
    for groups in (*combinations(free[:5], 2), *combinations(free[:4], 3)):
        yield replace(ballast, added=tuple((group, 1.0) for group in groups))
