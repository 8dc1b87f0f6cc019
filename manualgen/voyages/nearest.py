"""What a stow carries, and the nearest loading to a voyage that has no stow."""

from collections.abc import Callable
from dataclasses import replace

from manualgen.precision import MASS_TOLERANCE, printed
from manualgen.ship.model import Ship
from manualgen.ship.voyage import GivenParcel
from manualgen.voyages.judge import Judged, best_stow
from manualgen.voyages.loads import Stow, grain_of
from manualgen.voyages.passage import Passage
from manualgen.voyages.results import Alternative, StowedParcel
from manualgen.voyages.task import Task, voyage_task

Progress = Callable[[str], object]

_LEEWAY = 0.03  # of a parcel; so much more of it is tried, for that may fill its spaces
_SHARES = (1.0, 0.999, 0.996)  # of the mass that would fit, which are asked for in turn


def nearest_loading(task: Task, lighter: Judged, progress: Progress) -> Alternative:
    """`lighter` is the best stow with some of the parcels shut out.

    A stow at the very limits may not be found again, so its masses are asked for as a user would.
    """
    nearest = loading_of(lighter)
    confirmed = (_asked_for(task, nearest, share, progress) for share in _SHARES)
    return next(filter(None, confirmed), nearest)


def warn_if_more_would_fit(task: Task, nearest: Alternative | None, progress: Progress) -> None:
    """A few tonnes more can fill a hold whose table does not reach so high, or which is too slack.

    That is told if it differs less from what was asked for than the nearest loading does.
    """
    if task.spare_deadweights.min() < 0 or not any(parcel.mass for parcel in task.parcels):
        return
    roomier = voyage_task(task.passage, task.passage.voyage.securing, _LEEWAY)
    heavier = best_stow(replace(roomier, terms=task.terms), "", progress, is_quick=True)
    if heavier is None:
        return
    parcels = loading_of(heavier).parcels
    if nearest and sum(map(_difference, nearest.parcels)) <= sum(map(_difference, parcels)):
        return
    for given, parcel in zip(task.parcels, parcels, strict=True):
        if _difference(parcel) > MASS_TOLERANCE:
            problem = f"{parcel.asked:.10g} t has no stow, but {parcel.mass:.1f} t has one"
            remedy = f"Load that much, if you may: it goes into {', '.join(parcel.holds)}."
            task.passage.ship.sources.warn(given.place / "mass", problem, remedy)


def is_whole(loading: Alternative) -> bool:
    """Whether each parcel has the mass that was asked for."""
    asked = [parcel for parcel in loading.parcels if parcel.asked]
    return all(parcel.holds and _difference(parcel) <= MASS_TOLERANCE for parcel in asked)


def _difference(parcel: StowedParcel) -> float:
    return abs(parcel.mass - parcel.asked) if parcel.asked else 0.0


def _asked_for(
    task: Task, nearest: Alternative, share: float, progress: Progress
) -> Alternative | None:
    """The loading that a voyage file gets if it asks for this share of each changed mass."""
    passage = task.passage
    parcels = [
        replace(parcel, mass=printed(share * stowed.mass, "mass"))
        if _difference(stowed) > MASS_TOLERANCE
        else parcel
        for parcel, stowed in zip(task.parcels, nearest.parcels, strict=True)
    ]
    voyage = replace(passage.voyage, parcels=tuple(each for each in parcels if each.mass != 0))
    if not voyage.parcels:
        return None
    asked = voyage_task(Passage(passage.ship, voyage, passage.moments), voyage.securing)
    judged = best_stow(replace(asked, terms=task.terms), "", progress)
    if judged is None:
        return None
    stowed_parcels = tuple(
        replace(stowed_parcel(passage.ship, parcel, judged.candidate.stow), asked=given.mass)
        for parcel, given in zip(parcels, task.parcels, strict=True)
    )
    return replace(loading_of(judged), parcels=stowed_parcels)


def loading_of(judged: Judged) -> Alternative:
    stow = judged.candidate.stow
    ship = judged.task.passage.ship
    parcels = tuple(stowed_parcel(ship, parcel, stow) for parcel in judged.task.parcels)
    secured = {load.space.id for load in grain_of(stow) if load.is_secured}
    return Alternative(
        cargo_mass=sum(parcel.mass for parcel in parcels),
        parcels=parcels,
        secured_holds=tuple(key for key in ship.holds if key in secured),
    )


def stowed_parcel(ship: Ship, parcel: GivenParcel, stow: Stow) -> StowedParcel:
    grain = grain_of(stow, parcel)
    spaces = {load.space.id for load in grain}
    return StowedParcel(
        grain=parcel.grain,
        stowage_factor=parcel.stowage_factor,
        asked=parcel.mass,
        mass=sum(grain.values(), 0.0),
        load=parcel.legs.start,
        discharge=parcel.legs.stop,
        holds=tuple(key for key in ship.holds if key in spaces),
    )
