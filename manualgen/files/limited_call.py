"""Calls a function that reads an outsider's file, in a process with limits of time and memory.

A library that runs away or crashes then ends only that process, and the file is refused.
`limited_process` is the other side.
"""

import contextlib
import importlib
import logging
import math
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_REVIEW_BYTES, MOST_REVIEW_SECONDS
from manualgen.files.processes import module_command, module_environment, ran_out_of_time

VARIABLE = "MANUALGEN_LIMITS"  # a factor on the limits
# The process watches its own time, and says again and again that it does. So long a silence means
# that a library has kept its watch from running, on a system that does not limit processor time.
_MOST_SILENT_SECONDS = 600
_REMEDY = (
    "Ask its maker for the PDF as manualgen wrote it."
    f" If you trust it, set {VARIABLE}=4 to allow four times the time and memory."
)

Kind = Literal["alive", "progress", "log", "result", "error", "time", "memory", "ended"]
Message = tuple[Kind, Any]
Progress = Callable[[str], object]


@dataclass(frozen=True)
class Call:
    module: str
    function: str
    arguments: tuple[object, ...]
    tells_progress: bool


def call_limited(
    name: str, arguments: Sequence[object], file: Place, progress: Progress | None = None
) -> Any:
    """What the function with this full `name` returns; `file` is refused beyond the limits.

    `progress`, if given, is the function's last argument. What it raises or logs is passed on.
    """
    module, _, function = name.rpartition(".")
    return run(Call(module, function, tuple(arguments), progress is not None), file, progress)


def run_here(call: Call, progress: Progress | None) -> Any:
    """Make the call in this process."""
    function = getattr(importlib.import_module(call.module), call.function)
    return function(*call.arguments, progress) if call.tells_progress else function(*call.arguments)


def run(call: Call, file: Place, progress: Progress | None) -> Any:
    """Make the call in a limited process."""
    factor = _factor()
    limits = (MOST_REVIEW_SECONDS, round(MOST_REVIEW_BYTES * factor), factor)
    messages: queue.SimpleQueue[Message] = queue.SimpleQueue()
    with subprocess.Popen(
        module_command("manualgen.files.limited_process"),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=module_environment(),
    ) as process:
        assert process.stdin
        listener = threading.Thread(target=_listen, args=(process, messages), daemon=True)
        try:
            listener.start()
            # If the process has ended already, the listener says so.
            with contextlib.suppress(OSError), process.stdin:
                pickle.dump((sys.path, limits, pickle.dumps(call)), process.stdin)
            # The classes of the result are needed here too, so load them while the process does.
            importlib.import_module(call.module)
            return _outcome(messages, file, progress, _MOST_SILENT_SECONDS * factor)
        finally:
            process.kill()
            listener.join()


def too_much_memory(file: Place) -> InputError:
    return file.error("reading the PDF takes more memory than is allowed", _REMEDY)


def _factor() -> float:
    text = os.environ.get(VARIABLE) or "1"
    try:
        factor = float(text)
    except ValueError:
        factor = math.nan
    if not 1 <= factor <= 1000:
        problem = f'"{text:.40}" is not a number from 1 to 1000'
        raise Place("", VARIABLE).error(problem, "Correct the variable, or unset it.")
    return factor


def _listen(process: subprocess.Popen[bytes], messages: queue.SimpleQueue[Message]) -> None:
    assert process.stdout
    # The last message is cut short if the process dies.
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError, MemoryError):
        while True:
            messages.put(pickle.load(process.stdout))
    process.kill()
    messages.put(("time" if ran_out_of_time(process.wait()) else "ended", None))


def _outcome(
    messages: queue.SimpleQueue[Message], file: Place, progress: Progress | None, patience: float
) -> Any:
    while True:
        try:
            kind, content = messages.get(timeout=patience)
        except queue.Empty:
            kind = "time"
        match kind:
            case "progress" if progress is not None:
                progress(content)
            case "log":
                name, level, text = content
                logging.getLogger(name).log(level, "%s", text)
            case "result":
                return pickle.loads(content)
            case "error":
                raise pickle.loads(content)
            case "time":
                raise file.error("reading the PDF takes more time than is allowed", _REMEDY)
            case "memory":
                raise too_much_memory(file)
            case "ended":
                problem = "the PDF is damaged, or reading it takes more memory than is allowed"
                raise file.error(problem, _REMEDY)
