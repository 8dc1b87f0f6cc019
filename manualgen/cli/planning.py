"""The two forms of `plan`: for one grain by its stowage factor, and for a voyage file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from manualgen import api
from manualgen.cli import report, voyages, workers
from manualgen.errors import Fault, InputError, Place
from manualgen.results.json import json_text
from manualgen.review.outcome import passes

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.planning.plans import Plan
    from manualgen.voyages.results import VoyagePlan


@dataclass(frozen=True)
class Outcome:
    plan: Plan | VoyagePlan
    conditions: Sequence[ConditionResult]  # none without a stow
    files: Sequence[Path]
    warnings: Sequence[Fault]
    as_seaworthy: bool
    text: str

    @property
    def status(self) -> int:
        all_pass = all(passes(condition, self.as_seaworthy) for condition in self.conditions)
        return 0 if self.plan.stages and all_pass else 1

    def json(self) -> str:
        # `check` reads the conditions from their files, and so does not call them generated.
        conditions = [replace(condition, generated=False) for condition in self.conditions]
        more = {"conditions": conditions, "files": [str(path) for path in self.files]}
        return json_text(vars(self.plan) | more, indent=2)


def required_stowage_factor(stowage_factor: str | None, languages: Sequence[str] | None) -> str:
    """The stowage factor of a request that has no voyage file."""
    if stowage_factor is None:
        remedy = "Give either --voyage FILE or --stowage-factor X."
        raise Place("", "plan").error("there is nothing to plan", remedy)
    if languages:
        remedy = "Leave it out, or plan with --voyage."
        raise Place("", "--lang").error("a plan by --stowage-factor has no PDF", remedy)
    return stowage_factor


def refuse_beside_voyage(stowage_factor: str | None, mass: float | None, untrimmed: bool) -> None:
    reasons = {}
    if stowage_factor is not None:
        reasons["--stowage-factor"] = "each parcel of the voyage file has its `stowage_factor`"
    if mass is not None:
        reasons["--mass"] = "a parcel's `mass` stands in the voyage file"
    if untrimmed:
        reasons["--untrimmed"] = "the planner itself chooses which ends stay untrimmed"
    faults = [
        Place("", option).fault("it does not go with --voyage", f"Leave it out: {reason}.")
        for option, reason in reasons.items()
    ]
    if faults:
        raise InputError(*faults)


def one_grain(
    ship: Path,
    folder: Path,
    stowage_factor: str,
    mass: float | None,
    untrimmed: bool,
    progress: Callable[[str], object],
) -> Outcome:
    progress("Searching for the best stowage plan")
    model, planned = api.plan_for_command(ship, folder, stowage_factor, mass, untrimmed)
    return Outcome(
        plan=planned.plan,
        conditions=planned.conditions,
        files=[folder / f"{condition.id}.toml" for condition in planned.inputs],
        warnings=model.sources.warnings,
        as_seaworthy=model.judged_as_seaworthy,
        text=report.plan(planned, folder, model.judged_as_seaworthy),
    )


def voyage(
    ship: Path,
    voyage_file: Path,
    folder: Path,
    languages: Sequence[str],
    progress: Callable[[str], object],
) -> Outcome:
    with workers.second_process() as worker:
        model, published = api.plan_voyage_for_command(
            ship, voyage_file, folder, languages, progress, worker
        )
    return Outcome(
        plan=published.planned.plan,
        conditions=published.planned.conditions,
        files=published.files,
        warnings=published.warnings,
        as_seaworthy=model.judged_as_seaworthy,
        text=voyages.text(published, folder, model.judged_as_seaworthy),
    )
