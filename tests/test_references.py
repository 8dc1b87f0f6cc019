"""Published results of a real ship, and reference values from an independent calculation."""

import json

import pytest

import manualgen
from manualgen.planning.typical import Typical
from manualgen.results import compute as computing
from tests.ships import CASES, SOFIA, needs_shared

SHIPS = [
    *(pytest.param(path, id=path.parent.name) for path in sorted(CASES.glob("*/ship.toml"))),
    pytest.param(SOFIA / "ship.toml", id="sofia-ship", marks=needs_shared),
    pytest.param(SOFIA / "from-mesh.toml", id="sofia-from-mesh", marks=needs_shared),
]


def rows(results, table):
    if not table.startswith("holds."):
        return results[table]
    parts = [(hold["id"], hold[table.removeprefix("holds.")]) for hold in results["holds"]]
    return [
        row | {"id": key}
        for key, part in parts
        for row in ([part] if isinstance(part, dict) else part or [])
    ]


@pytest.mark.parametrize("ship", SHIPS)
def test_results_agree_with_the_reference(ship, monkeypatch):
    """A reference is an exact value, or a value and its tolerance."""
    # No reference is of a planned condition, and planning would take most of the time.
    monkeypatch.setattr(computing, "typical_conditions", lambda ship, moments: Typical())
    results = json.loads(manualgen.compute(ship).to_json())
    for entry in json.loads(ship.with_suffix(".expected.json").read_text()):
        where = entry["where"]
        (row,) = (
            row
            for row in rows(results, entry["table"])
            if {key: row[key] for key in where} == pytest.approx(where)
        )
        for key, value in entry["values"].items():
            assert row[key] == (
                pytest.approx(value[0], abs=value[1]) if isinstance(value, list) else value
            ), (
                where,
                key,
            )
