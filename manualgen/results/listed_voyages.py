"""The voyages that a ship file lists, planned for her manual."""

from collections.abc import Collection, Iterable, Sequence

from manualgen.loading.moment_table import PermissibleMoment
from manualgen.ship.model import Ship
from manualgen.voyages.plans import planned_stages
from manualgen.voyages.results import PlannedStages, VoyagePlan, VoyageStage

_LONGEST_STEM = 40  # characters, so that the id of a stage is no longer than an id may be


def listed_voyages(
    ship: Ship, moments: Sequence[PermissibleMoment], other_ids: Iterable[str]
) -> tuple[PlannedStages, ...]:
    """Plan each. `other_ids` are those of the other conditions."""
    taken = set(other_ids)
    voyages = []
    for voyage in ship.voyages:
        planned = planned_stages(ship, voyage, moments, prefix=_free_prefix(voyage.id, taken))
        taken |= {condition.id for condition in planned.conditions}
        voyages.append(planned)
    return tuple(voyages)


def port_name(voyage: VoyagePlan, stage: VoyageStage) -> str | None:
    """That of the port in which she lies at this stage; None at sea."""
    if stage.stage == "intermediate":
        return None
    return voyage.ports[stage.leg if stage.stage == "departure" else stage.leg + 1].name


def _free_prefix(voyage_id: str, taken: Collection[str]) -> str:
    """How the ids of a voyage's stages begin. Each goes on with the stage's number."""
    stem = voyage_id[:_LONGEST_STEM]
    prefix = f"{stem}-"
    count = 1
    while any(_is_numbered(other, prefix) for other in taken):
        count += 1
        prefix = f"{stem}-v{count}-"
    return prefix


def _is_numbered(condition_id: str, prefix: str) -> bool:
    return condition_id.startswith(prefix) and condition_id[len(prefix) :][:2].isdigit()
