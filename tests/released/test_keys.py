"""The JSON keys of release 0.2.1. Keys may be added, but none may go."""

import json

import pytest

import manualgen
from tests.released import stored

pytestmark = pytest.mark.xdist_group("released-keys")  # they share the outcomes of commands

# Objects whose keys are data, and which are mappings in Python too
MAPPINGS = ("values", "translations", "spans", "at")


def attribute_paths(value, wanted, path=""):
    """Those of the `wanted` paths that a program reaches by attributes."""
    found = set()
    if isinstance(value, tuple | list):
        for item in value:
            found |= attribute_paths(item, wanted, f"{path}[]")
        return found
    for key in wanted.get(path, ()):
        name = "class_" if key == "class" else key
        if hasattr(value, name):
            inner = f"{path}.{key}" if path else key
            found |= {inner, *attribute_paths(getattr(value, name), wanted, inner)}
    return found


def lost_attributes(command, results):
    paths = set()
    wanted = {}
    for path in stored.recorded_keys(command):
        parent, _, key = path.rpartition(".")
        if not set(parent.split(".")) & set(MAPPINGS):
            paths.add(path)
            wanted.setdefault(parent, []).append(key)
    for result in results:
        paths -= attribute_paths(result, wanted)
    return sorted(paths)


@pytest.mark.parametrize("command", [name for name in stored.CALLS if name != "compute"])
def test_a_command_prints_every_released_key(command):
    assert sorted(stored.recorded_keys(command) - stored.printed_keys(command)) == []


def test_the_results_have_every_released_key_in_json_and_as_an_attribute():
    """test_program.py holds that the command prints this JSON."""
    results = [manualgen.compute(ship) for _, ship in stored.CALLS["compute"]]
    printed = {path for one in results for path in stored.key_paths(json.loads(one.to_json()))}
    assert sorted(stored.recorded_keys("compute") - printed) == []
    assert lost_attributes("compute", results) == []


@pytest.mark.parametrize("command", ["check", "check-without-authorization"])
def test_the_keys_of_a_condition_are_attributes(command):
    results = []
    for _, ship, condition, *flags in stored.CALLS[command]:
        without = "--without-authorization" in flags
        results.append(manualgen.check(ship, condition, without_authorization=without))
    assert lost_attributes(command, results) == []


def test_the_keys_of_a_difference_are_attributes():
    assert lost_attributes("diff", [manualgen.diff(stored.MANUAL, stored.REVISED)]) == []


def test_the_keys_of_a_verification_are_attributes():
    """The altered manual is refused before its items are listed."""
    lost = lost_attributes("verify", [manualgen.verify(stored.ALTERED)])
    assert [path for path in lost if not path.startswith("items[].")] == []


def test_the_keys_of_an_audit_are_attributes():
    assert lost_attributes("audit", [manualgen.audit(stored.AUDITED)]) == []
