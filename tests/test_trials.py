"""Small inputs on which a release gave a wrong figure.

Each folder's trial.json says how its values were found.
"""

import json

import pytest

import manualgen
from manualgen.results.json import json_text
from tests.ships import ROOT

TRIALS = sorted(path.parent for path in (ROOT / "tests" / "trials").rglob("trial.json"))


def at(value, path):
    for key in path.split("."):
        value = value[int(key)] if isinstance(value, list) else value[key]
    return value


def agrees(found, reference):
    if isinstance(reference, dict):
        return reference.get("min", found) <= found <= reference.get("max", found)
    if isinstance(reference, list):
        return abs(found - reference[0]) <= reference[1]
    return found == reference


def results_of(folder, arguments):
    if arguments[0] == "compute":
        return json.loads(manualgen.compute(folder).to_json())
    unauthorized = "--without-authorization" in arguments
    return json.loads(
        json_text(
            manualgen.check(folder, folder / arguments[2], without_authorization=unauthorized)
        )
    )


@pytest.mark.parametrize("folder", TRIALS, ids=lambda folder: folder.name)
def test_the_right_value_is_given(folder):
    (run,) = json.loads((folder / "trial.json").read_text(encoding="utf-8"))["runs"]
    right = next(outcome for outcome in run["accept"] if "values" in outcome or "rows" in outcome)
    results = results_of(folder, run["args"])
    pairs = [(at(results, path), reference) for path, reference in right.get("values", {}).items()]
    for row in right.get("rows", ()):
        hold = next(hold for hold in results["holds"] if hold["id"] == row["where"]["id"])
        table = hold[row["table"].removeprefix("holds.")]
        pairs += [(at(table, path), reference) for path, reference in row["values"].items()]
    assert pairs
    assert [pair for pair in pairs if not agrees(*pair)] == []
