"""Whole commands on the bulk carrier, in units of the time to import WeasyPrint and matplotlib.

python run.py python benchmarks/commands.py
"""

import subprocess
import sys
from functools import partial

from timing import BULK_CARRIER, least_times, report

COMMANDS = {
    "compute": (["compute", BULK_CARRIER], 3),
    "check": (["check", BULK_CARRIER, BULK_CARRIER / "conditions" / "wheat-departure.toml"], 1),
}

if __name__ == "__main__":
    lines = [
        ["-c", "import weasyprint, matplotlib.pyplot"],
        *(["-m", "manualgen", *a] for a, _ in COMMANDS.values()),
    ]
    unit, *times = least_times(
        *(
            partial(subprocess.run, [sys.executable, *line], check=True, capture_output=True)
            for line in lines
        )
    )
    print(f"The imports take {unit:.2f} s.")
    rows = zip(COMMANDS.items(), times, strict=True)
    within_bounds = [
        report(f"{name} ({time:.2f} s)", time / unit, bound) for (name, (_, bound)), time in rows
    ]
    sys.exit(not all(within_bounds))
