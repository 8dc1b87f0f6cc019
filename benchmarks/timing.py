"""What the benchmarks share. Each figure is a ratio of times that were taken in one run."""

import contextlib
import re
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
BULK_CARRIER = ROOT / "examples" / "bulk-carrier"
IMPORTS = [sys.executable, "-c", "import weasyprint, matplotlib.pyplot"]  # one unit of time


def least_times(*jobs, rounds=5):
    """The best time of each job, in seconds. They take turns, so a busy moment favours none."""
    times = [[] for _ in jobs]
    for _ in range(rounds):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [min(taken) for taken in times]


def peak_memory(command):
    """The peaks of a command and of the processes that it starts, added up, in MB. Linux only."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    peaks = {}
    while process.poll() is None:
        with contextlib.suppress(OSError, TypeError):  # a process may end while it is read
            lists = Path(f"/proc/{process.pid}/task").glob("*/children")
            children = [child for path in lists for child in path.read_text().split()]
            for pid in (process.pid, *children):
                status = Path(f"/proc/{pid}/status").read_text()
                peaks[pid] = int(re.search(r"VmHWM:\s*(\d+)", status)[1])
        time.sleep(0.01)
    if process.returncode not in (0, 1):
        raise SystemExit(f"{command} failed")
    return sum(peaks.values()) / 1024


def report(name, figure, bound, at_least=False):
    """Print one line, and give whether the bound is kept."""
    kept = figure >= bound if at_least else figure <= bound
    relation = "at least" if at_least else "at most"
    print(f"{name:<72}{figure:8.2f}   {relation} {bound:g}{'' if kept else '   MISSED'}")
    return kept
