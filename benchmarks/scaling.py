"""What ten times the rows, sheets or triangles cost in reading a ship, without the cache.

    python run.py python benchmarks/scaling.py [WORD ...]

The words choose among the ships of large_ships.py. What a very small ship of the same kind costs
is left out of the figures, since the program's start would otherwise hide any growth.
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from large_ships import SHIPS
from timing import peak_memory, report

SIZES = (0.05, 1, 10)
ROUNDS = 2
BOUND = 13  # a sort grows a little faster than its input, and large arrays miss the CPU's cache
LEAST_MEMORY = 5.0  # MB; a smaller growth is lost in what the allocator holds in reserve

# This reads the small ship to load the code, and then writes down the CPU time of the other.
READ = """
import os, sys
from pathlib import Path
from manualgen.assembly.read import read_ship
small, ship = map(Path, sys.argv[1:])
read_ship(small)
start = sum(os.times()[:4])
read_ship(ship)
(ship / "seconds").write_text(str(sum(os.times()[:4]) - start))
"""


def cost(small, ship):
    """The seconds of CPU time, and the peak memory in MB."""
    memory = peak_memory([sys.executable, "-c", READ, small, ship])
    seconds = ship / "seconds"
    if not seconds.exists():
        raise SystemExit(f"{ship.name} could not be read")
    return float(seconds.read_text()), memory


def measure(make, scratch):
    folders = [scratch / f"{make.__name__}-{size}" for size in SIZES]
    for folder, size in zip(folders, SIZES, strict=True):
        folder.mkdir()
        (folder / "ship.toml").write_text(make(folder, size), encoding="utf-8")
    rounds = [[cost(folders[0], folder) for folder in folders] for _ in range(ROUNDS)]
    _, usual_time, large_time = np.min(rounds, axis=0)[:, 0]
    memories = np.min(rounds, axis=0)[:, 1]
    _, usual_memory, large_memory = np.maximum(memories - memories[0], LEAST_MEMORY)
    name = make.__name__.replace("_", " ").capitalize()
    times = f"{name}: time, {usual_time:.2f} to {large_time:.2f} s"
    peaks = f"{name}: memory, {usual_memory:.0f} to {large_memory:.0f} MB"
    return [
        report(times, large_time / usual_time, BOUND),
        report(peaks, large_memory / usual_memory, BOUND),
    ]


if __name__ == "__main__":
    os.environ["MANUALGEN_CACHE"] = "off"
    words = sys.argv[1:] or [""]
    chosen = [make for make in SHIPS if any(word in make.__name__ for word in words)]
    with tempfile.TemporaryDirectory() as temporary:
        kept = [within for make in chosen for within in measure(make, Path(temporary))]
    sys.exit(not all(kept))
