"""What was stored with release 0.2.1, and how a user's program reaches manualgen."""

import gc
import io
import json
import os
import pkgutil
import sys
import tomllib
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pypdfium2
import tomli_w
from python_calamine import CalamineWorkbook

PROJECT = Path(__file__).parents[2]
RELEASE = Path(__file__).parent / "0.2.1"
SHIPS = RELEASE / "ships"
STYLES = RELEASE / "styles"
MANUAL = RELEASE / "manual" / "manual.pdf"
ALTERED = RELEASE / "manual" / "altered.pdf"
SMALL = SHIPS / "small"
REVISED = SHIPS / "revised"
FITTED = SHIPS / "fitted"
OLDER = SHIPS / "older"
AUDITED = SHIPS / "audited"
DEPARTURE = SMALL / "departure.toml"
ARRIVAL = SMALL / "arrival.toml"

# The calls from whose JSON the keys are recorded
CALLS = {
    "compute": [("compute", ship) for ship in (FITTED, OLDER, AUDITED)],
    "check": [
        ("check", FITTED, FITTED / "departure.toml", "--json"),
        ("check", OLDER, OLDER / "departure.toml", "--json"),
        ("check", AUDITED, AUDITED / "departure.toml", "--json"),
    ],
    "check-without-authorization": [
        ("check", SMALL, DEPARTURE, "--json", "--without-authorization"),
        ("check", AUDITED, AUDITED / "departure.toml", "--json", "--without-authorization"),
    ],
    "verify": [("verify", MANUAL, "--json"), ("verify", ALTERED, "--json")],
    "diff": [("diff", MANUAL, REVISED, "--json")],
    "audit": [("audit", AUDITED, "--json")],
}


@dataclass(frozen=True)
class Outcome:
    status: int
    stdout: str
    stderr: str

    @property
    def json(self):
        assert self.status in (0, 1), self.stderr
        return json.loads(self.stdout)


def run(*arguments):
    """Call the installed command's entry point in this process, which saves its start-up."""
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))
    main = pkgutil.resolve_name(project["project"]["scripts"]["manualgen"])
    stdout = io.StringIO()
    stderr = io.StringIO()
    thresholds = gc.get_threshold()
    with (
        patch.object(sys, "argv", ["manualgen", *map(str, arguments)]),
        patch.dict(os.environ),
        redirect_stdout(stdout),
        redirect_stderr(stderr),
    ):
        try:
            status = main()
        except SystemExit as stop:
            status = stop.code
        finally:
            gc.set_threshold(*thresholds)
    return Outcome(status or 0, stdout.getvalue(), stderr.getvalue())


@cache
def run_once(*arguments):
    """For calls that write nothing, and that several tests read."""
    return run(*arguments)


def key_paths(value, path=""):
    """Such as `holds[].filled_trimmed.moment`."""
    found = set()
    if isinstance(value, list):
        for item in value:
            found |= key_paths(item, f"{path}[]")
    if isinstance(value, dict):
        for key, item in value.items():
            inner = f"{path}.{key}" if path else key
            found |= {inner, *key_paths(item, inner)}
    return found


def printed_keys(command):
    return {path for call in CALLS[command] for path in key_paths(run_once(*call).json)}


def recorded_keys(command):
    return set((RELEASE / "keys" / f"{command}.txt").read_text(encoding="utf-8").splitlines())


def condition_files(ship, folder):
    """The ship's given conditions. Those within the ship file are written into `folder`."""
    files = []
    for entry in tomllib.loads((ship / "ship.toml").read_text(encoding="utf-8"))["conditions"]:
        if "file" in entry:
            files.append(ship / entry["file"])
        else:
            file = folder / f"{entry['id']}.toml"
            file.write_text(tomli_w.dumps(entry), encoding="utf-8")
            files.append(file)
    return files


def headings_of(workbook):
    """Each worksheet's name, followed by its headings."""
    with CalamineWorkbook.from_path(workbook) as book:
        return [[name, *book.get_sheet_by_name(name).to_python()[0]] for name in book.sheet_names]


def text_of(pdf):
    document = pypdfium2.PdfDocument(pdf)
    try:
        pages = [page.get_textpage().get_text_bounded() for page in document]
    finally:
        document.close()
    return " ".join(" ".join(pages).split())
