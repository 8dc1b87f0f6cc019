"""Starts a reader as a process of its own, and lets that process limit itself."""

import contextlib
import math
import os
import signal
import sys
from pathlib import Path


def module_command(module: str) -> list[str]:
    """Unlike `multiprocessing`, this does not run the caller's script again."""
    return [sys.executable, "-P", "-m", module]


def module_environment() -> dict[str, str]:
    # The process must find this very package, which need not be an installed one.
    folders = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
    return os.environ | {
        "PYTHONPATH": os.pathsep.join(filter(None, folders)),
        # Each thread would reserve memory, which counts against the limit.
        "OPENBLAS_NUM_THREADS": "1",
    }


def limit_this_process(most_bytes: int, most_seconds: int | None = None) -> None:
    """Have the system limit memory and processor time. A lower limit on memory stays.

    Windows has no such limits, and macOS does not hold a process to the one on memory. The limit
    on time ends a process whose parent is no longer there to do so.
    """
    if sys.platform == "win32":
        return
    import resource

    if most_seconds is not None:
        limit_processor_time(most_seconds)
    for kind, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_DATA, most_bytes)):
        with contextlib.suppress(ValueError, OSError):
            soft, hard = resource.getrlimit(kind)
            if soft == resource.RLIM_INFINITY or most < soft:
                resource.setrlimit(kind, (most, hard))


def limit_processor_time(seconds: float) -> None:
    """Have the system end this process once it has spent so much in all. Windows cannot."""
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            _, hard = resource.getrlimit(resource.RLIMIT_CPU)
            resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(seconds), hard))


def ran_out_of_time(status: int) -> bool:
    """Whether a process with this exit status was ended by `limit_processor_time`."""
    return sys.platform != "win32" and status == -signal.SIGXCPU


def peak_memory() -> int:
    """The most bytes that this process has held, where the system does not limit them; else 0."""
    peak = 0
    if sys.platform == "darwin":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    elif sys.platform == "win32":
        import ctypes

        class Counters(ctypes.Structure):
            """PROCESS_MEMORY_COUNTERS, whose last size is the peak of committed memory."""

            _fields_ = (("counts", ctypes.c_uint32 * 2), ("sizes", ctypes.c_size_t * 8))

        counters = Counters()
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.psapi.GetProcessMemoryInfo(
            this_process, ctypes.byref(counters), ctypes.sizeof(counters)
        )
        peak = counters.sizes[-1]
    return peak
