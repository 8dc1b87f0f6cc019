"""Builds the manuals of one command. Several ships are spread over the cores, and one's fault stops no other."""

import importlib
import multiprocessing
import os
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from manualgen import api
from manualgen.cli import report, tune
from manualgen.errors import InputError, Place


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
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    if len(jobs) == 1:
        return [_build_on_two_cores(jobs[0], progress) if cores > 1 else _build(jobs[0], progress)]
    if jobs[0].previous:
        raise Place("", "--previous").error(
            "it belongs to one ship", "Build each revised ship on its own."
        )
    for folder in (
        folder for folder, count in Counter(job.folder for job in jobs).items() if count > 1
    ):
        raise Place(str(folder)).error(
            "two ships would be written here", "Rename one, or build them one by one."
        )
    progress(f"Building {len(jobs)} manuals")
    with _processes(min(cores, len(jobs))) as pool:
        return list(pool.map(_build, jobs))


def _processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), tune)


def _build_on_two_cores(job: Job, progress: Callable[[str], object]) -> Outcome:
    """While the first computes, the second takes some cross curves and loads its libraries. Then it sets the pages."""
    with _processes(1) as worker:
        worker.submit(_load_booklet)
        outcome = _build(job, progress, worker)
        worker.shutdown(cancel_futures=True)  # a refusal need not wait for all its work
    return outcome


def _load_booklet() -> None:
    importlib.import_module("manualgen.booklet.manual")


def _build(
    job: Job, progress: Callable[[str], object] = lambda step: None, worker: Executor | None = None
) -> Outcome:
    try:
        results, added = api.build_and_tell(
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
    messages = [f"Warning: {line}" for line in report.warnings(results)]
    messages += [
        "Note: English was added, because a manual must have English or French (A 3.3)."
    ] * added
    summary = report.summary(results, job.folder, "addendum.pdf" if job.addendum else "manual.pdf")
    return Outcome(0 if results.complete and results.complies else 1, tuple(messages), summary)
