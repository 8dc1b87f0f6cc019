"""Further processes, for a command that can use more than one core."""

import importlib
import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

from manualgen.cli.tuning import tune


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), tune)


@contextmanager
def second_process() -> Iterator[Executor | None]:
    """A process that gets ready to work out cross curves, or None if there is no core for it."""
    if usable_cores() == 1:
        yield None
        return
    worker = processes(1)
    try:
        worker.submit(_load_stability)
        yield worker
    finally:
        worker.shutdown(cancel_futures=True)  # a refusal need not wait for all its work


def _load_stability() -> None:
    importlib.import_module("manualgen.stability.hull_tables")
