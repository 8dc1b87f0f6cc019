"""Small inputs on which a release gave a wrong figure, or refused what is ordinary.

Sofia's trial holds a real ship's seaworthiness against her approved booklets.

Each folder's trial.json says how its values were found. Of the outcomes that it accepts, the
first is the best, and is required here.
"""

import json

import pytest
from typer.testing import CliRunner

from manualgen.cli import app
from tests.ships import ROOT, SOFIA, needs_shared

TRIALS = sorted(path.parent for path in (ROOT / "tests" / "trials").rglob("trial.json"))
# A surface under too light an overstow is not refused. It counts as unsecured, and she fails.
LATER_OUTCOMES = {"overstow-too-light": 1}


def at(value, path):
    for key in path.split("."):
        value = value[int(key)] if isinstance(value, list) else value[key]
    return value


def agrees(found, reference):
    if isinstance(reference, dict):
        return reference.get("min", found) <= found <= reference.get("max", found)
    if isinstance(reference, list):
        return abs(found - reference[0]) <= reference[1]
    if isinstance(reference, float):
        return found == pytest.approx(reference, abs=1e-6)
    return found == reference


def rows_of(results, table):
    if not table.startswith("holds."):
        return results[table]
    rows = []
    for hold in results["holds"]:
        part = hold[table.removeprefix("holds.")] or []
        rows += [{**row, "id": hold["id"]} for row in (part if isinstance(part, list) else [part])]
    return rows


def figures(results, outcome):
    """Each figure that the outcome names, as its path, its value and its reference."""
    for path, reference in outcome.get("values", {}).items():
        yield path, at(results, path), reference
    for wanted in outcome.get("rows", ()):
        row = next(
            row
            for row in rows_of(results, wanted["table"])
            if all(agrees(row[key], value) for key, value in wanted["where"].items())
        )
        for path, reference in wanted["values"].items():
            yield path, at(row, path), reference


@pytest.mark.parametrize(
    "folder", [*TRIALS, pytest.param(SOFIA, marks=needs_shared)], ids=lambda folder: folder.name
)
def test_the_right_outcome_is_given(folder, monkeypatch):
    monkeypatch.chdir(folder)
    for run in json.loads((folder / "trial.json").read_text(encoding="utf-8"))["runs"]:
        outcome = run["accept"][LATER_OUTCOMES.get(folder.name, 0)]
        done = CliRunner().invoke(app, run["args"], catch_exceptions=False)

        statuses = outcome["exit"] if isinstance(outcome["exit"], list) else [outcome["exit"]]
        assert done.exit_code in statuses, done.stderr
        for words in outcome.get("says", ()):
            assert any(word in done.stderr.lower() for word in words.lower().split("|"))
        if {"values", "rows"} & set(outcome):
            found = figures(json.loads(done.stdout), outcome)
            assert [figure for figure in found if not agrees(*figure[1:])] == []
