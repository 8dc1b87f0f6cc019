"""What `plan --voyage` says on the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from manualgen.cli import report
from manualgen.cli.figures import figure

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.publishing.voyage import PublishedVoyage
    from manualgen.voyages.results import StowedParcel, VoyagePlan, VoyageStage


def text(published: PublishedVoyage, folder: Path, as_seaworthy: bool) -> str:
    plan = published.planned.plan
    if not plan.found:
        return "\n".join(_without_stow(plan, folder, published.has_earlier_files))
    conditions = published.planned.conditions
    lines = [
        f"{plan.name or plan.id}: {figure(plan.cargo_mass, 'mass', 't')} of grain",
        *_parcels(plan, plan.parcels),
        "Stages, with the draught at the deeper end:",
        *_stages(plan, conditions, as_seaworthy),
        *report.margins(plan),
        *_tank_use(plan),
        *map(str, plan.notices),
        f"Wrote {len(conditions)} condition files and {published.files[-1].name} in {folder}",
    ]
    return "\n".join(lines)


def _without_stow(plan: VoyagePlan, folder: Path, has_earlier_files: bool) -> Iterator[str]:
    yield f"{plan.name or plan.id}: NO STOW was found."
    yield from map(str, plan.notices)
    if plan.nearest:
        yield "The nearest loading that fits:"
        yield from _parcels(plan, plan.nearest.parcels)
    yield "Nothing was written."
    if has_earlier_files:
        yield f"The files in {folder} are of an earlier plan, and not of this request."


def _parcels(plan: VoyagePlan, parcels: Sequence[StowedParcel]) -> Iterator[str]:
    for number, parcel in enumerate(parcels, 1):
        yield (
            f"  Parcel {number}: {figure(parcel.mass, 'mass', 't')} of {parcel.grain or 'grain'}"
            f" at {parcel.stowage_factor:.4g} m³/t,"
            f" from {plan.ports[parcel.load].name} to {plan.ports[parcel.discharge].name};"
            f" holds: {', '.join(parcel.holds) or 'none'}"
        )


def _stages(
    plan: VoyagePlan, conditions: Sequence[ConditionResult], as_seaworthy: bool
) -> Iterator[str]:
    places = [_place(plan, stage) for stage in plan.stages]
    width = max(map(len, places))
    particulars = [
        f"{place:<{width}}  {figure(stage.deepest_draught, 'draught', 'm'):>8}"
        f"  {figure(stage.ballast, 'mass'):>7} t of ballast"
        for place, stage in zip(places, plan.stages, strict=True)
    ]
    return report.condition_lines(conditions, as_seaworthy, particulars)


def _place(plan: VoyagePlan, stage: VoyageStage) -> str:
    if stage.stage == "intermediate":
        return f"day {_day(stage.day)}"
    return plan.ports[stage.leg + 1 if stage.stage == "arrival" else stage.leg].name


def _tank_use(plan: VoyagePlan) -> Iterator[str]:
    if plan.tank_use:
        yield "Use the tanks in this order:"
    for use in plan.tank_use:
        yield (
            f"  {use.contents.replace('_', ' ').capitalize()}: {', '.join(use.tanks)},"
            f" from day {_day(use.first_day)} to day {_day(use.last_day)}"
        )


def _day(days: float) -> str:
    return f"{round(days, 1):g}"
