"""Plans a voyage: the stow, what limits it, and what else would be possible."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from manualgen.errors import Faults
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.notices import Notice
from manualgen.planning.diagnosis import cure_notices
from manualgen.planning.files import printed_moments
from manualgen.planning.limits import STABILITY
from manualgen.planning.plans import ballast_aboard, margins
from manualgen.ship.model import Ship
from manualgen.ship.voyage import GivenVoyage
from manualgen.stability.hull_rows import check_requested_rows
from manualgen.voyages import notices
from manualgen.voyages.consumption import consumption
from manualgen.voyages.diagnosis import blocking_limit, governing_limit, warn_of_short_tables
from manualgen.voyages.judge import Judged, best_stow
from manualgen.voyages.nearest import (
    Progress,
    is_whole,
    loading_of,
    nearest_loading,
    stowed_parcel,
    warn_if_more_would_fit,
)
from manualgen.voyages.passage import Passage, check_depths
from manualgen.voyages.refining import candidate
from manualgen.voyages.results import (
    Alternative,
    Limit,
    PlannedStages,
    PortCall,
    TankUse,
    VoyagePlan,
    VoyageStage,
)
from manualgen.voyages.search import search
from manualgen.voyages.task import Task, voyage_task

# Securing a surface is tried for a ship that one of these stops.
_CURED_BY_SECURING = (*STABILITY, "deck_edge", "printed_tables", "margin")
_WORTH_SECURING = 0.005  # of the cargo
# A stow is planned without one of these rather than not at all. Neither is part of `acceptable`.
_WAIVED = ("list", "printed_tables")


def check_voyage(ship: Ship, voyage: GivenVoyage) -> None:
    """Refuse consumables that run out, and a port that is too shallow for the lightship."""
    faults = Faults()
    with faults.gathering():
        consumption(ship, voyage)
    with faults.gathering():
        check_depths(ship, voyage)
    faults.raise_any()


def planned_stages(
    ship: Ship,
    voyage: GivenVoyage,
    moments: Sequence[PermissibleMoment] | None = None,
    progress: Progress = lambda step: None,
    prefix: str = "",
) -> PlannedStages:
    """`moments` is the manual's table of permissible moments, and `prefix` begins the ids."""
    check_voyage(ship, voyage)
    if moments is None:
        check_requested_rows(ship)
        moments = printed_moments(ship)
    passage = Passage(ship, voyage, moments)
    task = voyage_task(passage, voyage.securing)
    waived: list[Notice] = []
    while True:
        fits = task.spare_deadweights.min() >= 0
        if judged := fits and best_stow(task, prefix, progress):
            return _planned(judged, waived, progress)
        progress("Searching for what is nearest to the voyage")
        limit = blocking_limit(task)
        demand = limit.demand
        # That diagnosis has one start, so it may overlook a stow that only the tables rule out.
        is_demanded = "printed_tables" not in task.terms.prices
        if fits and is_demanded and demand in _CURED_BY_SECURING:
            demand = "printed_tables" if search(task.without("printed_tables")) else demand
        if demand not in _WAIVED:
            break
        waived.append(Notice(f"waived_{demand}"))
        task = task.without(demand)

    lighter = None
    if any(parcel.mass for parcel in task.parcels):
        lighter = best_stow(replace(task, may_shut_out=True), prefix, progress)
    if lighter and is_whole(loading_of(lighter)):
        # That search has come upon a stow that the first one missed.
        task = replace(lighter.task, may_shut_out=False)
        whole = replace(lighter, task=task, candidate=candidate(task, lighter.candidate.stow))
        return _planned(whole, waived, progress)
    return PlannedStages(_blocked(task, limit, lighter, progress), inputs=(), conditions=())


def _planned(judged: Judged, waived: Sequence[Notice], progress: Progress) -> PlannedStages:
    task = judged.task
    passage = task.passage
    loading = loading_of(judged)
    said = [*waived]
    limit = None
    secured = None
    if task.open_parcel:
        limit = governing_limit(task, judged.candidate, task.open_parcel)
        said += notices.limit_notices(passage.voyage, limit, is_blocked=False)
        if limit.demand in _CURED_BY_SECURING:
            secured = _with_securing(task, judged, progress)
    said += notices.stow_notices(judged)
    if secured:
        said.append(notices.securing_notice(secured, loading.cargo_mass))
    heeling_margin, shear_margin, bending_margin = margins(judged.results)
    plan = replace(
        _without_stow(passage),
        found=True,
        parcels=loading.parcels,
        cargo_mass=loading.cargo_mass,
        limited_by=limit,
        stages=tuple(_stages(judged)),
        notices=tuple(said),
        with_securing=secured,
        heeling_moment_margin=heeling_margin,
        shear_margin=shear_margin,
        bending_margin=bending_margin,
    )
    return PlannedStages(plan, judged.inputs, judged.results)


def _blocked(task: Task, limit: Limit, lighter: Judged | None, progress: Progress) -> VoyagePlan:
    """The voyage that has no stow, with the nearest that have one."""
    passage = task.passage
    said = list(notices.limit_notices(passage.voyage, limit, is_blocked=True))
    if limit.demand == "capacity" and limit.leg is not None:
        warn_of_short_tables(passage, limit)
    nearest = nearest_loading(task, lighter, progress) if lighter else None
    warn_if_more_would_fit(task, nearest, progress)
    said += notices.nearest_notices(nearest) if nearest else cure_notices(limit.demand)
    secured = _with_securing(task, None, progress) if limit.demand in _CURED_BY_SECURING else None
    if secured:
        said.append(notices.securing_notice(secured, nearest.cargo_mass if nearest else 0.0))
    return replace(
        _without_stow(passage),
        limited_by=limit,
        notices=tuple(said),
        nearest=nearest,
        with_securing=secured,
    )


def _with_securing(task: Task, judged: Judged | None, progress: Progress) -> Alternative | None:
    """The loading with secured surfaces, if it carries more than this one."""
    if task.passage.voyage.securing:
        return None
    progress("Searching for what securing would gain")
    securing = replace(voyage_task(task.passage, securing=True), terms=task.terms)
    to_beat = (
        securing.worth(judged.candidate.stow, judged.candidate.excesses) if judged else -np.inf
    )
    secured = best_stow(securing, "", lambda step: None, to_beat, is_quick=True)
    if secured is None:
        return None
    loading = loading_of(secured)
    least = (1 + _WORTH_SECURING) * loading_of(judged).cargo_mass if judged else 0.0
    return loading if loading.secured_holds and loading.cargo_mass > least else None


def _stages(judged: Judged) -> Iterator[VoyageStage]:
    passage = judged.task.passage
    keel = passage.ship.load_line.keel_thickness
    for index, result in zip(judged.points, judged.results, strict=True):
        point = passage.points[index]
        yield VoyageStage(
            condition=result.id,
            stage=point.stage,
            leg=point.leg,
            day=point.day,
            deepest_draught=max(result.draught_aft, result.draught_forward) + keel,
            ballast=ballast_aboard(passage.ship, result),
        )


def _without_stow(passage: Passage) -> VoyagePlan:
    """All of a plan that the voyage file settles."""
    voyage = passage.voyage
    days = [0.0, *(leg.last_day for leg in passage.consumption)]
    return VoyagePlan(
        id=voyage.id,
        name=voyage.name,
        found=False,
        ports=tuple(
            PortCall(port.name, day, port.water_density, port.zone, port.greatest_draught)
            for port, day in zip(voyage.ports, days, strict=True)
        ),
        parcels=tuple(stowed_parcel(passage.ship, parcel, {}) for parcel in voyage.parcels),
        cargo_mass=None,
        limited_by=None,
        stages=(),
        tank_use=_tank_use(passage),
        notices=(),
        nearest=None,
        with_securing=None,
        margin_percent=passage.ship.planning.margin_percent,
        heeling_moment_margin=None,
        shear_margin=None,
        bending_margin=None,
    )


def _tank_use(passage: Passage) -> tuple[TankUse, ...]:
    """By kind and then by day. Tanks that are still in use after a port are listed once."""
    uses: list[TankUse] = []
    draws = [draw for leg in passage.consumption for draw in leg.draws]
    for contents in passage.voyage.consumption:
        for draw in draws:
            tanks = tuple(sorted(tank.id for tank in draw.rates if tank.contents == contents))
            if uses and uses[-1].tanks == tanks:
                uses[-1] = replace(uses[-1], last_day=draw.last_day)
            elif tanks:
                uses.append(TankUse(contents, tanks, draw.first_day, draw.last_day))
    return tuple(uses)
