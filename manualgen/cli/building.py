"""Builds the manuals of one command.

Several ships are spread over the cores, and one's fault stops no other.
"""

import importlib
import multiprocessing
import os
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from manualgen import api
from manualgen.cli import report
from manualgen.cli.tuning import tune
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
    cores = _usable_cores()
    if len(jobs) == 1:
        build = _build_on_two_cores if cores > 1 else _build
        return [build(jobs[0], progress)]
    if jobs[0].previous:
        remedy = "Build each revised ship on its own."
        raise Place("", "--previous").error("it belongs to one ship", remedy)
    # On Windows and macOS, names that differ in their capitals are one folder.
    for folder, count in Counter(folded(str(job.folder)) for job in jobs).items():
        if count > 1:
            remedy = "Rename one, or build them one by one."
            raise Place(folder).error("two ships would be written here", remedy)
    progress(f"Building {len(jobs)} manuals")
    with _processes(min(cores, len(jobs))) as pool:
        return list(pool.map(_build, jobs))


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), tune)


def _build_on_two_cores(job: Job, progress: Callable[[str], object]) -> Outcome:
    """Build one manual with the help of a second process.

    While the first computes, the second takes most of the cross curves and loads its libraries.
    Then it sets the pages.
    """
    with _processes(1) as worker:
        worker.submit(_load_stability)
        outcome = _build(job, progress, worker)
        worker.shutdown(cancel_futures=True)  # a refusal need not wait for all its work
    return outcome


def _load_stability() -> None:
    """The cross curves are wanted first, so the libraries for the pages are loaded after them."""
    importlib.import_module("manualgen.stability.hull_tables")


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
