"""What stops a voyage from carrying more, or any grain at all, and where."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from manualgen.numeric import Array
from manualgen.planning.diagnosis import NEAR_MOST, blocking_column, breach_prices, governing_column
from manualgen.planning.layouts import holds_of
from manualgen.planning.limits import STABILITY
from manualgen.planning.totals import MASS
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.voyage import GivenParcel
from manualgen.voyages.loads import BallastLoad, GrainLoad, Load, Stow, grain_of
from manualgen.voyages.models import VoyageModel
from manualgen.voyages.offers import nearby, outlined
from manualgen.voyages.passage import Passage
from manualgen.voyages.refining import Candidate
from manualgen.voyages.results import Limit
from manualgen.voyages.search import search
from manualgen.voyages.task import Task

_CAPACITY = Limit("capacity", leg=None, stage=None)
_REACH = 0.1  # of a slack hold
_NODES = 50
# Demands that stop her together, so that lifting one alone would gain nothing
_STABILITY = (*STABILITY, "printed_tables")
_STRENGTH = ("shear", "bending")
_DEPTH = ("draught", "port_draught")
_TRIM = ("trim", "draught_aft", "list", "printed_tables")
_EVERY_KIND = (*_STABILITY, *_STRENGTH, *_DEPTH, *_TRIM)


def governing_limit(task: Task, best: Candidate, parcel: GivenParcel) -> Limit:
    """What stops the ship from carrying more of this parcel."""
    limit = _limit_in_these_spaces(task, best, parcel)
    if limit != _CAPACITY:
        return limit
    # Its spaces are full, but she may be too tender or too weak to give it larger ones.
    lifted = task.without(*_STABILITY, *_STRENGTH)
    larger = search(lifted, task.carried(best.stow) + NEAR_MOST * task.cargo, is_quick=True)
    if larger:
        excesses = task.demanded(larger.excesses)
        column = governing_column(task.passage.limits, excesses.max(axis=0))
        if column is not None:
            return _named(task, larger.aboard, excesses, column)
    return _limit_on_filling(task, best, parcel) or _CAPACITY


def _limit_on_filling(task: Task, best: Candidate, parcel: GivenParcel) -> Limit | None:
    """What keeps a hold empty that can only be filled, because it has no table for less."""
    taken = _taken_holds(task, best.stow, parcel)
    loads = [load for load in task.grain if load.parcel is parcel and load.space.is_plain]
    taken |= {load.space.id for load in loads if load.is_slack}
    empty = [load for load in loads if load.space.id not in taken]
    if not empty:
        return None
    smallest = min(empty, key=lambda load: load.most)
    fuller = {**best.stow, smallest: smallest.most}
    # Ballast cannot mend a draught that the grain alone exceeds, so that is named first.
    is_too_deep = _spare_deadweight(task, fuller, parcel) < 0
    kind = _DEPTH if is_too_deep else _EVERY_KIND
    return _first_broken(task, best, task.aboard(fuller), kind)


def _spare_deadweight(task: Task, stow: Stow, parcel: GivenParcel) -> float:
    """What more she could lift without ballast, while this parcel is aboard."""
    passage = task.passage
    grain = task.aboard(_without_ballast(stow))[passage.legs, MASS]
    spare = passage.deadweights + passage.bulkheads_mass - grain
    return float(spare[np.isin(passage.legs, parcel.legs)].min())


def _limit_in_these_spaces(task: Task, best: Candidate, parcel: GivenParcel) -> Limit:
    """The same, while the other parcels stay in their spaces.

    Each kind of demand is lifted in turn, to see what that would gain. Ballast for stability or
    strength takes up deadweight and trims her, so those two are named before the rest.
    """
    passage = task.passage
    limits = passage.limits
    is_aboard = np.isin(passage.legs, parcel.legs)
    little = NEAR_MOST * task.cargo
    if _spare_deadweight(task, best.stow, parcel) < little:
        depths = np.where(is_aboard[:, None] & limits.of(*_DEPTH), best.excesses, -np.inf)
        return _named(task, best.aboard, depths, int(depths.max(axis=0).argmax()))
    roomiest, room = _roomiest(task, best.stow, parcel)
    if roomiest is None or room < little:
        return _CAPACITY

    levels = {roomiest: roomiest.least, **_without_ballast(best.stow)}
    offers = [nearby(load, level, _REACH) for load, level in levels.items()]
    offers += [outlined(load) for loads in task.ballast for load in loads]
    every = np.ones((len(task.ballast), len(limits.names)), dtype=bool)
    model = VoyageModel(task, offers, best.aboard, every, task.load_rules, True, holds_depth=False)
    present = model.solve(nodes=_NODES)
    lifted = {}
    for kind in (_STABILITY, _STRENGTH, _DEPTH, _TRIM):
        outcome = replace(model, heeded=every & ~limits.of(*kind)).solve(nodes=_NODES)
        if present and outcome:
            # What the outline gains by having no free surfaces is a gain of stability too.
            before = min(present.worth, best.worth) if kind == _STABILITY else present.worth
            lifted[kind] = outcome.worth - before, outcome.aboard
    if not lifted:
        return _CAPACITY
    firsts = [kind for kind in (_STABILITY, _STRENGTH) if lifted[kind][0] > little]
    kind = max(firsts or lifted, key=lambda each: lifted[each][0])
    if lifted[kind][0] < task.trouble_price:
        # Nothing but its price keeps a slack hold out, or else several demands stop her at once.
        fuller = task.aboard({**best.stow, roomiest: min(levels[roomiest] + little, roomiest.most)})
        return _first_broken(task, best, fuller, _EVERY_KIND) or _CAPACITY
    return _first_broken(task, best, lifted[kind][1], kind) or _CAPACITY


def _without_ballast(stow: Stow) -> dict[Load, float]:
    return {load: level for load, level in stow.items() if not isinstance(load, BallastLoad)}


def _first_broken(task: Task, best: Candidate, aboard: Array, kind: Sequence[str]) -> Limit | None:
    """The demand of this kind that is broken first, on the way from the stow to these totals."""
    limits = task.passage.limits
    after = np.where(limits.of(*kind), task.demanded(task.excesses(aboard)), -np.inf)
    # The printed tables are read a little on the safe side, so they are named only if they must be.
    if (after[:, ~limits.of("printed_tables")] > 0).any():
        after[:, limits.of("printed_tables")] = -np.inf
    is_broken = after > 0
    if not is_broken.any():
        return None
    before = best.excesses[is_broken]
    soonest = np.full(after.shape, -np.inf)
    soonest[is_broken] = before / (after[is_broken] - before)
    return _named(task, best.aboard, soonest, int(soonest.max(axis=0).argmax()))


def _taken_holds(task: Task, stow: Stow, parcel: GivenParcel) -> set[str]:
    """The holds that have grain at some time while this parcel is aboard."""
    beside = [load for load in grain_of(stow) if set(load.legs) & set(parcel.legs)]
    return {key for load in beside for key in holds_of(task.passage.ship, load.space)}


def _roomiest(task: Task, stow: Stow, parcel: GivenParcel) -> tuple[GrainLoad | None, float]:
    """The parcel's slack hold or the empty hold that has most room for it, and that room."""
    taken = _taken_holds(task, stow, parcel)
    rooms = {
        load: load.most - stow.get(load, 0.0)
        for load in task.grain
        if load.parcel is parcel
        and load.is_slack
        and (load in stow or (load.space.is_plain and load.space.id not in taken))
    }
    roomiest = max(rooms, key=rooms.__getitem__, default=None)
    return roomiest, rooms[roomiest] if roomiest else 0.0


def blocking_limit(task: Task) -> Limit:
    """The demand that fails in the stow that comes nearest to them all, or else "margin"."""
    passage = task.passage
    if task.spare_deadweights.min() < 0 and not task.may_shut_out:
        point = int(task.spare_deadweights.argmin())
        water = passage.waters[point]
        at_load_line = passage.limits.heaviest(replace(water, draught_limit=np.inf))
        demand = "port_draught" if passage.limits.heaviest(water) < at_load_line else "draught"
        return Limit(demand, passage.points[point].leg, passage.points[point].stage)

    prices = breach_prices(passage.limits) | dict.fromkeys(task.terms.prices, 0.0)
    terms = replace(task.terms, margin=0.0, prices=prices)
    nearest = search(replace(task, terms=terms), is_quick=True)
    if nearest is None:
        return _CAPACITY
    excesses = task.demanded(nearest.excesses)
    column = blocking_column(passage.limits, excesses.max(axis=0))
    if column is None and task.terms.margin:
        return Limit("margin", leg=None, stage=None)
    column = int(excesses.max(axis=0).argmax()) if column is None else column
    return _named(task, nearest.aboard, excesses, column)


def warn_of_short_tables(passage: Passage, limit: Limit) -> None:
    """Tell of the port at which she would be too light to be assessed."""
    assert limit.leg is not None
    port = passage.voyage.ports[limit.leg + (limit.stage == "arrival")]
    verb = "reach" if limit.stage == "arrival" else "leave"
    problem = (
        f'she would {verb} "{port.name}" lighter than her tables,'
        f" which begin at {passage.hull.low:.1f} t in sea water"
    )
    remedy = "Extend the tables of her hull downwards, or put more aboard."
    passage.ship.sources.warn(port.place, problem, remedy)


def _named(task: Task, aboard: Array, excesses: Array, column: int) -> Limit:
    """The demand of a column, at the point where its excess is greatest."""
    passage = task.passage
    index = int(excesses[:, column].argmax())
    point = passage.points[index]
    demand = str(passage.limits.demands[column])
    if demand in ("heel", "residual_area"):
        state = task.states(aboard)[index] * SEA_WATER / point.water.density
        demand = passage.limits.governor(state)
    return Limit(demand, point.leg, point.stage)
