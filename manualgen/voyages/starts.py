"""Guesses at what is aboard on each leg, near which a search first takes the limits as straight."""

from collections.abc import Iterator

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.totals import MASS, VERTICAL
from manualgen.voyages.task import Task

# The share of the cargo that is hoped for, and of the ballast that she can then take
_SHARES = ((1.0, 0.0), (0.75, 1.0), (0.75, 0.0), (0.45, 0.7), (0.4, 0.0))
_SAME = 0.05  # of the displacement; starts that differ by less on every leg are one
_BALLAST_HEIGHT = 0.2  # of the depth


def starts(task: Task) -> Iterator[Array]:
    """Each has the shape (legs, totals). The likeliest comes first."""
    passage = task.passage
    tried: list[Array] = []
    for cargo_share, ballast_share in _SHARES:
        aboard = _with_ballast(task, _grain(task, cargo_share), ballast_share)
        masses = passage.base[passage.departures, MASS] + aboard[:, MASS]
        if not any(np.allclose(masses, other, rtol=_SAME) for other in tried):
            tried.append(masses)
            yield aboard


def _grain(task: Task, share: float) -> Array:
    """Each parcel is spread over all its spaces. One whose mass is free gets this share."""
    aboard = task.aboard({})
    for parcel, hoped_for in task.hoped_for.items():
        loads = [load for load in task.grain if load.parcel is parcel]
        if loads := [load for load in loads if not load.is_slack] or loads:
            rows = np.sum([load.totals(floats([load.most]))[0] for load in loads], axis=0)
            is_free = parcel.mass is None or task.may_shut_out
            aboard[parcel.legs] += rows / rows[MASS] * hoped_for * (share if is_free else 1)
    return aboard


def _with_ballast(task: Task, grain: Array, share: float) -> Array:
    """This share of the ballast, or more if she would be lighter than her tables."""
    passage = task.passage
    capacity = sum(float(passage.liquid(group, 1.0)[MASS]) for group in passage.groups)
    aboard = []
    for leg, base in enumerate(passage.base[passage.departures]):
        deadweight = max(passage.leg_deadweights[leg], 0.0)
        state = base + grain[leg] * min(1.0, deadweight / max(grain[leg, MASS], 1.0))
        room = np.clip(deadweight - grain[leg, MASS], 0.0, capacity)
        ballast = max(share * room, passage.hull.low - state[MASS])
        state[MASS] += ballast
        state[VERTICAL] += ballast * _BALLAST_HEIGHT * passage.ship.particulars.depth
        aboard.append(passage.likely_state(state) - base)
    return floats(aboard)
