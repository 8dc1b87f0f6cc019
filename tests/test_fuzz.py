"""A very short campaign of tools/fuzz.py, and the faults that longer ones have found."""

import pytest

from tools import fuzz
from tools.fuzzing.targets import TARGETS, Target

RUNS = {"tables": 24, "offsets": 6, "workbooks": 2, "meshes": 9, "ghs": 6, "pdf": 5, "records": 2}


@pytest.mark.parametrize(("name", "runs"), RUNS.items())
def test_a_mutated_file_is_read_or_refused(name, runs):
    outcome = fuzz.campaign(name, seed=0, runs=runs)
    assert (list(outcome.faults), outcome.read + outcome.refused) == ([], runs)


def test_the_fuzzer_reports_a_traceback_with_its_file(monkeypatch):
    target = Target(lambda: {"a": b"1"}, lambda data, _: b"0", lambda _, data: 1 / int(data), 1)
    monkeypatch.setitem(TARGETS, "faulty", target)
    [(kind, file)] = fuzz.campaign("faulty", seed=0, runs=2).faults.items()
    assert kind.endswith("ZeroDivisionError")
    assert file == ("faulty-0-0-a", b"0")
