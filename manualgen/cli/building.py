"""Builds the manuals of one command. Several ships are spread over the cores, and one's fault stops no other."""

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
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(jobs) == 1:
        return [_build_on_two_cores(jobs[0], progress) if cores > 1 else _build(jobs[0], progress)]
    if jobs[0].previous:
        raise Place("", "--previous").error("it belongs to one ship", "Build each revised ship on its own.")
    for folder in (folder for folder, count in Counter(job.folder for job in jobs).items() if count > 1):
        raise Place(str(folder)).error("two ships would be written here", "Rename one, or build them one by one.")
    progress(f"Building {len(jobs)} manuals")
    with _processes(min(cores, len(jobs))) as pool:
        return list(pool.map(_build, jobs))


def _processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), tune)


def _build_on_two_cores(job: Job, progress: Callable[[str], object]) -> Outcome:
    """The second loads libraries and templates while the first computes, and then sets the pages."""
    others = set(multiprocessing.active_children())
    with _processes(1) as press:
        warming = press.submit(_warm_up)
        outcome = _build(job, progress, press)
        if not warming.done():  # a refusal need not wait for it
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
    return outcome


def _warm_up() -> None:
    from manualgen.booklet.pages import warm_up

    warm_up()


def _build(job: Job, progress: Callable[[str], object] = lambda step: None, press: Executor | None = None) -> Outcome:
    try:
        results, added = api.build_and_tell(
            job.ship, job.folder, job.languages, progress, job.previous, job.addendum, job.style, press
        )
    except InputError as error:
        return Outcome(2, tuple(f"Error: {fault}" for fault in error.faults))
    messages = [f"Warning: {line}" for line in report.warnings(results)]
    messages += ["Note: English was added, because a manual must have English or French (A 3.3)."] * added
    summary = report.summary(results, job.folder, "addendum.pdf" if job.addendum else "manual.pdf")
    return Outcome(0 if results.complete and results.complies else 1, tuple(messages), summary)
