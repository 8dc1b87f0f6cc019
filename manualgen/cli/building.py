"""Builds the manuals of one command.

Several ships are spread over the cores, and one's fault stops no other.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

from manualgen import api
from manualgen.cli import report, workers
from manualgen.errors import InputError, Place
from manualgen.files.paths import folded


@dataclass(frozen=True)
class Job:
    ship: Path
    folder: Path
    languages: tuple[str, ...]
    previous: Path | None
    addendum: bool
    style: Path | None


@dataclass(frozen=True)
class Outcome:
    status: int
    messages: tuple[str, ...]  # for standard error
    summary: str = ""


def build_all(jobs: Sequence[Job], progress: Callable[[str], object]) -> list[Outcome]:
    if len(jobs) == 1:
        # While this process computes, the second takes most of the cross curves and loads its
        # libraries. Then it sets the pages.
        with workers.second_process() as worker:
            return [_build(jobs[0], progress, worker)]
    if jobs[0].previous:
        remedy = "Build each revised ship on its own."
        raise Place("", "--previous").error("it belongs to one ship", remedy)
    # On Windows and macOS, names that differ in their capitals are one folder.
    for folder, count in Counter(folded(str(job.folder)) for job in jobs).items():
        if count > 1:
            remedy = "Rename one, or build them one by one."
            raise Place(folder).error("two ships would be written here", remedy)
    progress(f"Building {len(jobs)} manuals")
    with workers.processes(min(workers.usable_cores(), len(jobs))) as pool:
        return list(pool.map(_build, jobs))


def _build(
    job: Job, progress: Callable[[str], object] = lambda step: None, worker: Executor | None = None
) -> Outcome:
    try:
        results, english_added = api.build_for_command(
            job.ship,
            job.folder,
            job.languages,
            progress,
            job.previous,
            job.addendum,
            job.style,
            worker,
        )
    except InputError as error:
        return Outcome(2, tuple(f"Error: {fault}" for fault in error.faults))
    warnings = (
        *report.warnings(results),
        *report.tables_without_ullages(results),
        *report.blanks_in_authorization(results),
    )
    messages = [f"Warning: {line}" for line in warnings]
    if english_added:
        note = "Note: English was added, because a manual must have English or French (A 3.3)."
        messages.append(note)
    summary = report.summary(results, job.folder, "addendum.pdf" if job.addendum else "manual.pdf")
    return Outcome(0 if report.is_sound(results) else 1, tuple(messages), summary)
