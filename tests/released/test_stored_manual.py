"""A manual that release 0.2.1 built can be verified, compared and revised.

A whole revision of it is built in test_stored_styles.py.
"""

import json

import pytest

import manualgen
from tests.released.stored import ALTERED, MANUAL, REVISED, SMALL, key_paths, run, run_once, text_of

LATER_MANUALS = sorted(set(MANUAL.parents[2].glob("*/manual/manual.pdf")) - {MANUAL})
RESULTS = json.loads(MANUAL.with_name("results.json").read_text(encoding="utf-8"))


@pytest.mark.xdist_group("released-keys")
def test_verify_reads_the_whole_manual():
    outcome = run_once("verify", MANUAL, "--json")
    report = outcome.json
    # That release read the barge's KN between rows, and so permitted her a little too much.
    assert (outcome.status, report["outcome"], report["release"]) == (1, "unsafe", "0.2.1")
    unsafe = [row for row in report["corrections"] if not row["safe"]]
    assert any(row["key"].endswith("permissible_moment") for row in unsafe)
    assert report["ship"] == "Small Barge"
    assert report["revision"] == "A"
    assert report["complete"]
    assert report["complies"]
    assert [item["clause"] for item in report["items"]] == [i["clause"] for i in RESULTS["items"]]
    assert all(item["page"] for item in report["items"])
    assert report["fingerprint"][:20] in text_of(MANUAL).replace(" ", "").lower()
    assert report["discrepancies"] == []


@pytest.mark.parametrize("manual", LATER_MANUALS, ids=lambda path: path.parents[1].name)
def test_the_manual_of_each_later_release_is_unaltered(manual):
    report = manualgen.verify(manual)
    assert report.release == manual.parents[1].name
    assert report.discrepancies == ()
    assert report.agrees == all(row.safe for row in report.corrections)


def test_verify_names_an_altered_input():
    steps = []
    report = manualgen.verify(ALTERED, progress=steps.append)
    assert not report.agrees
    assert report.discrepancies[0].kind == "input"
    assert report.discrepancies[0].place == "ship.toml"
    assert steps


def test_the_embedded_input_is_that_of_the_stored_ship():
    difference = manualgen.diff(MANUAL, SMALL)
    assert difference.inputs == ()
    assert (difference.by_modification, difference.by_release) == ((), difference.tables)
    assert {table.kind for table in difference.tables} <= {"changed"}
    assert {"holds", "hydrostatics"} & {table.table for table in difference.tables} == set()


def test_a_new_key_is_no_change_to_an_approved_table():
    difference = manualgen.diff(MANUAL, SMALL)
    assert [table for table in difference.tables if table.table == "tanks"] == []


def test_diff_finds_what_a_revision_changes():
    outcome = run_once("diff", MANUAL, REVISED, "--json")
    changes = {one["place"]: (one["old"], one["new"]) for one in outcome.json["inputs"]}
    assert outcome.status == 1
    assert changes["manual.revision"] == ("A", "B")
    assert "A 6.3.1" in outcome.json["needs_approval"]
    assert "holds" in {table["table"] for table in outcome.json["by_modification"]}
    assert "holds" not in {table["table"] for table in outcome.json["by_release"]}
    assert "conditions" in {table["table"] for table in outcome.json["by_release"]}


def test_the_stored_results_have_no_key_that_is_gone():
    assert key_paths(RESULTS) - key_paths(run_once("compute", SMALL).json) == set()


def test_an_addendum_is_built_from_it(tmp_path):
    outcome = run("build", REVISED, "--previous", MANUAL, "--addendum", "-o", tmp_path)
    assert outcome.status == 0, outcome.stderr
    text = text_of(tmp_path / "addendum.pdf")
    assert "new or changed since revision A" in text
    assert "only because the program" not in text  # her new shell factor touches every chapter
    assert "Load lines" in text  # a chapter that the earlier manual lacks
    assert not (tmp_path / "manual.pdf").exists()
    assert not manualgen.diff(tmp_path / "addendum.pdf", REVISED).differs
