"""The whole build of the bulk carrier's manual.

    python run.py python benchmarks/build.py [ROUNDS]

A round takes about two minutes, and there are three by default.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import pypdf
from timing import BULK_CARRIER, IMPORTS, least_times, peak_memory, report


def with_ten_times_the_rows(folder):
    shutil.copytree(BULK_CARRIER, folder)
    trims = [round(-3 + 0.175 * step, 3) for step in range(25)]
    lists = (
        f"trims = {trims}\ndisplacements = {list(range(9000, 43000, 150))}\nsounding_step = 0.025"
    )
    text = (folder / "ship.toml").read_text(encoding="utf-8")
    (folder / "ship.toml").write_text(
        text.replace("[manual]", f"[manual]\n{lists}"), encoding="utf-8"
    )
    return folder


def size(folder):
    """The pages, and the rows of the long tables."""
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    grids = ("cross_curves", "limit_angles", "permissible_moments")
    rows = len(results["hydrostatics"]) + sum(
        len(hold["partly_filled"]) for hold in results["holds"]
    )
    rows += sum(
        len({(row["trim"], row["displacement"]) for row in results[grid]}) for grid in grids
    )
    return len(pypdf.PdfReader(folder / "manual.pdf").pages), rows


def main(scratch):
    def build(ship, name, *options):
        return [sys.executable, "-m", "manualgen", "build", ship, "-o", scratch / name, *options]

    commands = {
        "imports": IMPORTS,
        "en": build(BULK_CARRIER, "en"),
        "ru": build(BULK_CARRIER, "ru", "--lang", "ru"),
        "zh_Hans": build(BULK_CARRIER, "zh_Hans", "--lang", "zh_Hans"),
        "long": build(with_ten_times_the_rows(scratch / "ship"), "long"),
    }
    jobs = (
        partial(subprocess.run, command, check=True, capture_output=True)
        for command in commands.values()
    )
    took = dict(
        zip(
            commands,
            least_times(*jobs, rounds=int(sys.argv[1]) if sys.argv[1:] else 3),
            strict=True,
        )
    )
    sizes = {name: size(scratch / name) for name in list(commands)[1:]}
    for name, time in took.items():
        print(
            f"{name:<8}{time:7.1f} s",
            "{:5} pages {:6} rows".format(*sizes[name]) if name in sizes else "",
        )
    return [
        report("The manual, in units of the imports", took["en"] / took["imports"], 4),
        *(
            report(f"{code} with English, over English alone", took[code] / took["en"], 1.5)
            for code in ("ru", "zh_Hans")
        ),
        *(
            report(f"Peak memory of all processes, {code}, MB", peak_memory(commands[code]), 400)
            for code in ("en", "zh_Hans")
        ),
        report("Growth of the rows", sizes["long"][1] / sizes["en"][1], 10, at_least=True),
        report(
            "Growth of the time over that of the pages",
            took["long"] / took["en"] * sizes["en"][0] / sizes["long"][0],
            1,
        ),
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(not all(main(Path(temporary))))
