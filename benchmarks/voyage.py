"""`plan --voyage` for nine holds, three parcels and four ports, in units of the import time.

    python run.py python benchmarks/voyage.py [FOLDER]

The ship, her voyage and the plan are left in FOLDER, if one is given.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import nine_holds
from commands import job
from timing import IMPORTS, least_times, report

BOUND = 5


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    nine_holds.write(folder)
    plan = job("off", "plan", folder, "--voyage", folder / "voyage.toml", "-o", folder / "plan")
    unit, time = least_times(partial(subprocess.run, IMPORTS, check=True), plan)
    print(f"The imports take {unit:.2f} s.")
    return report(f"plan --voyage, without a cache ({time:.2f} s)", time / unit, BOUND)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(not main(Path(sys.argv[1] if sys.argv[1:] else temporary)))
