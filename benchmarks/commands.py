"""Whole commands, in units of the time to import WeasyPrint and matplotlib.

    python run.py python benchmarks/commands.py

Sofia is left out if ../shared does not have her.
"""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import BULK_CARRIER, IMPORTS, ROOT, SHARED, least_times, report

SOFIA = SHARED / "ships" / "sofia" / "all-meshes.toml"  # her tanks are all meshes
SOFIA_BULKHEADS = SOFIA.with_name("bulkheads.toml")
# Her own conditions are for her whole holds, and that file has only a part of one.
SOFIA_CONDITION = """\
id = "part-cargo"
stage = "departure"

[holds]
H104 = { state = "filled_trimmed", stowage_factor = 1.25 }

[tanks]
207 = { percent = 100 }
208 = { percent = 50 }

[[weights]]
name = "Other cargo"
mass = 4000.0
lcg = 58.0
vcg = 3.0
"""


def job(cache, *arguments):
    command = [sys.executable, "-m", "manualgen", *arguments]
    environment = os.environ | {"MANUALGEN_CACHE": str(cache)}
    return partial(subprocess.run, command, env=environment, check=True, capture_output=True)


def main(scratch):
    cached = partial(job, scratch / "cache")
    condition = BULK_CARRIER / "conditions" / "wheat-departure.toml"
    # Each job comes with its bound.
    jobs = {
        "check": (cached("check", BULK_CARRIER, condition), 1),
    }
    for ship in sorted((ROOT / "examples").glob("*/ship.toml")):
        jobs[f"compute of {ship.parent.name}"] = (cached("compute", ship), 3)
        preview = cached("preview", ship, "-o", scratch / "preview.pdf")
        jobs[f"preview of {ship.parent.name}"] = (preview, 2)
    if SOFIA.is_file():
        condition = scratch / "condition.toml"
        condition.write_text(SOFIA_CONDITION, encoding="utf-8")
        check = cached("check", SOFIA, condition)
        check()
        jobs["check of Sofia, without a cache"] = (job("off", "check", SOFIA, condition), 4)
        jobs["check of Sofia, a second time"] = (check, 1.5)
        jobs["compute of Sofia, with movable bulkheads"] = (cached("compute", SOFIA_BULKHEADS), 5)
    else:
        print("Sofia is left out, as ../shared does not have her.")

    imports = partial(subprocess.run, IMPORTS, check=True)
    unit, *times = least_times(imports, *(run for run, _ in jobs.values()))
    print(f"The imports take {unit:.2f} s.")
    rows = zip(jobs.items(), times, strict=True)
    return [
        report(f"{name} ({time:.2f} s)", time / unit, bound) for (name, (_, bound)), time in rows
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(not all(main(Path(temporary))))
