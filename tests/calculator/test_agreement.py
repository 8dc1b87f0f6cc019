"""The page's script says of each condition what `check --json` says."""

import json
from typing import get_args

import pytest
from typer.testing import CliRunner

from manualgen.assembly.read import read_conditions, read_ship
from manualgen.cli.commands import app
from manualgen.loading.condition import evaluate_all
from manualgen.schemas.fields import State, Zone
from manualgen.schemas.units import STOWAGE_FACTOR_UNITS
from tests.calculator import generator
from tests.calculator.agreement import (
    answer_of_python,
    answer_of_script,
    differences,
    disagreements,
)
from tests.calculator.browser import write_page
from tests.calculator.reach import reach
from tests.remembered import computed
from tests.ships import EXAMPLES, ROOT, SOFIA, needs_shared

TRIALS = ROOT / "tests" / "trials"
RELEASED = ROOT / "tests" / "released" / "0.2.1" / "ships"

# What each example's conditions must have tried, and how often at least.
INPUTS = (
    *get_args(Zone),
    *STOWAGE_FACTOR_UNITS,
    *("filled_trimmed", "partly_filled", "secured", "overstowing", "strapping", "wire_mesh"),
    *("hold mass", "hold sounding", "hold ullage", "hold overstow_vcg", "water_density"),
    *("tank mass", "tank percent", "tank sounding", "tank free_surface"),
    *("weight tcg", "weight aft"),
)
REFUSALS = ("schema", "does not fit", "overfilled", "outside the tables")
SHARES = {"acceptable": 150, "not acceptable": 75, "refused": 75}
FAILURES = {"fails grain": 15, "fails intact": 15, "fails load_line": 5}
OF_EVERY_EXAMPLE = dict.fromkeys((*INPUTS, *REFUSALS), 2) | SHARES | FAILURES
SEAWORTHY = {"fails weather": 5, "fails strength": 15}
OF_EXAMPLE = {
    "coaster": SEAWORTHY | {"coarse_cross_curves": 1},
    "bulk-carrier": SEAWORTHY | {"draught_aft_limit": 1} | dict.fromkeys(get_args(State), 15),
    "tweendecker": {"combination": 25, "arrangement": 25, "loaded twice": 2},
}


class Comparison:
    def __init__(self, path, count, visit, folder, starts=()):
        """`starts` names condition files beside the ship's, from which to generate more."""
        self.ship, results = computed(read_ship(path))
        given = read_conditions(self.ship, [path / name for name in starts])
        typical = (*results.conditions, *evaluate_all(self.ship, given))
        self.conditions = generator.conditions(self.ship, typical, count)
        self.expected = [answer_of_python(self.ship, each, folder) for each in self.conditions]
        page = visit(write_page(folder / "calculator.html", self.ship, results))
        self.found = [answer_of_script(reply) for reply in page.check_each(self.conditions)]

    def assert_agreement(self):
        reports = []
        for condition, *answers in zip(self.conditions, self.expected, self.found, strict=True):
            if lines := disagreements(*answers):
                reports.append("\n  ".join([json.dumps(condition), *lines[:8]]))
        assert not reports, f"{len(reports)} conditions differ:\n" + "\n".join(reports[:5])

    def assert_reach(self, least):
        counts = reach(self.ship, self.conditions, self.expected)
        assert {name: counts[name] for name in least if counts[name] < least[name]} == {}


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in OF_EXAMPLE]
)
def test_500_conditions_of_an_example(name, visit, tmp_path):
    comparison = Comparison(EXAMPLES / name, 500, visit, tmp_path)
    comparison.assert_agreement()
    comparison.assert_reach(OF_EVERY_EXAMPLE | OF_EXAMPLE[name])


@pytest.mark.xdist_group("coaster")
def test_the_command_itself_gives_the_page_s_answers(visit, tmp_path):
    comparison = Comparison(EXAMPLES / "coaster", 10, visit, tmp_path)
    path = tmp_path / "given.json"
    by_status = {}
    for condition, found in zip(comparison.conditions, comparison.found, strict=True):
        status = 2 if found.faults else 0 if found.result["acceptable"] else 1
        by_status[status] = condition, found
    assert by_status.keys() == {0, 1, 2}

    for status, (condition, found) in by_status.items():
        path.write_text(json.dumps(condition), encoding="utf-8")
        run = CliRunner().invoke(app, ["check", str(EXAMPLES / "coaster"), str(path), "--json"])
        assert run.exit_code == status
        assert list(differences(json.loads(run.stdout or "null"), found.result)) == []


# Each ship with the number of conditions, the files to start from, and what she is there for.
SMALL_SHIPS = (
    (
        ROOT / "tests" / "calculator" / "odd-barge",
        80,
        [],
        "moved bulkhead, bulkheads, ballast in a hold, both grain and ballast, axes ship_file,"
        " hold_overloaded, trim_limit, fails strength",
    ),
    (RELEASED / "fitted", 40, [], "compartment, arrangement, combination"),
    (RELEASED / "older", 30, [], "five_degree_rule"),
    (TRIALS / "conditions" / "list-of-an-unsymmetrical-hull", 25, ["condition.toml"], "list"),
    (TRIALS / "inputs" / "tanks-by-capacity-alone", 40, [], "single_trim"),
    (TRIALS / "seaworthiness" / "weather-from-a-profile", 25, ["deck-cargo.toml"], "fails weather"),
)


@pytest.mark.xdist_group("calculator-small-ships")
@pytest.mark.parametrize(
    ("path", "count", "starts", "features"), SMALL_SHIPS, ids=[row[0].name for row in SMALL_SHIPS]
)
def test_a_small_ship_with_what_the_examples_lack(path, count, starts, features, visit, tmp_path):
    comparison = Comparison(path, count, visit, tmp_path, starts)
    comparison.assert_agreement()
    comparison.assert_reach(dict.fromkeys(features.split(", "), 1) | {"judged": count // 3})


@pytest.mark.xdist_group("calculator-small-ships")
def test_the_verdict_turns_at_the_same_kg(visit, tmp_path):
    """Random conditions seldom come near a limit, so these close in on it to 0.1 mm."""
    ship, results = computed(read_ship(TRIALS / "conditions" / "hold-table-too-coarse"))
    slack = {"state": "partly_filled", "stowage_factor": 2.0, "sounding": 11.1}
    conditions = []
    expected = []
    low = 0.0
    high = 30.0
    while high - low > 1e-4:
        weight = {"name": "Steel", "mass": 3000, "lcg": 50, "vcg": (low + high) / 2}
        conditions.append(
            {"id": "c", "stage": "arrival", "holds": {"1": slack}, "weights": [weight]}
        )
        expected.append(answer_of_python(ship, conditions[-1], tmp_path))
        if expected[-1].result["complies"]:
            low = weight["vcg"]
        else:
            high = weight["vcg"]

    page = visit(write_page(tmp_path / "calculator.html", ship, results))
    found = map(answer_of_script, page.check_each(conditions))
    assert [
        line for pair in zip(expected, found, strict=True) for line in disagreements(*pair)
    ] == []
    assert 0 < low < high < 30
    notices = [notice for answer in expected for notice in answer.result["notices"]]
    assert {"code": "coarse_hold_table", "values": {}} in notices


@needs_shared
@pytest.mark.xdist_group("sofia")
def test_sofia(visit, tmp_path):
    comparison = Comparison(SOFIA / "seaworthy.toml", 60, visit, tmp_path)
    comparison.assert_agreement()
    comparison.assert_reach({"acceptable": 5, "not acceptable": 5, "refused": 5})
