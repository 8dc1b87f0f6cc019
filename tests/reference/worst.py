"""What the comparisons on generated ships share: the worst differences, and their command."""

import tempfile
from collections import Counter
from pathlib import Path


class Worst:
    """The worst of each figure, with the seed that gave it."""

    def __init__(self, bounds):
        self.bounds = bounds
        self.worst = dict.fromkeys(bounds, (0.0, None))
        self.counts = Counter()
        self.seed = None

    @property
    def misses(self):
        return {name: found for name, found in self.worst.items() if found[0] > self.bounds[name]}

    def note(self, name, value):
        if value > self.worst[name][0]:
            self.worst[name] = (float(value), self.seed)


def compared(try_ship, bounds, seed, folder):
    worst = Worst(bounds)
    worst.seed = seed
    try_ship(seed, folder, worst)
    return worst


def run(try_ship, bounds, count, first=0):
    """Prints the worst of `count` ships. The answer is an exit status."""
    worst = Worst(bounds)
    for worst.seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as folder:
            try_ship(worst.seed, Path(folder), worst)
    for name, (value, seed) in worst.worst.items():
        print(f"{name}: {value:.3f}, at most {bounds[name]} (seed {seed})")
    for name, number in sorted(worst.counts.items()):
        print(f"{name}: {number}")
    return int(bool(worst.misses))


def write_table(path, heading, rows):
    lines = [",".join(str(cell) for cell in row) for row in rows]
    path.write_text("\n".join([heading, *lines]) + "\n", encoding="utf-8")
