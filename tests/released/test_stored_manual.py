"""A manual that release 0.2.1 built can be verified, compared and revised.

A revision of it and an addendum are built in test_stored_styles.py.
"""

import json

import pytest

import manualgen
from tests.released.stored import ALTERED, MANUAL, REVISED, SMALL, key_paths, run, run_once, text_of
from tests.review.forgery import embedded, replaced, with_files, with_number

pytestmark = pytest.mark.xdist_group("released-keys")  # they share the pages that are set again
LATER_MANUALS = sorted(set(MANUAL.parents[2].glob("*/manual/manual.pdf")) - {MANUAL})
RESULTS = json.loads(MANUAL.with_name("results.json").read_text(encoding="utf-8"))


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
    assert (report.agrees, report.outcome) == (False, "altered")
    assert report.discrepancies[0].kind == "input"
    assert report.discrepancies[0].place == "ship.toml"
    assert steps


def test_verify_names_an_altered_result(tmp_path):
    moment = RESULTS["holds"][0]["filled_trimmed"]["moment"]
    change = replaced("results.json", f'"moment":{moment}', f'"moment":{moment - 100}')
    report = manualgen.verify(with_files(MANUAL, tmp_path / "a.pdf", change, rehash=True))
    assert (report.agrees, report.outcome) == (False, "altered")
    assert report.discrepancies[0].place == 'results.json: holds["1"].filled_trimmed.moment'
    # The pages still carry the true figure and fingerprint.
    assert "page" in {one.kind for one in report.discrepancies}


def test_verify_names_an_altered_figure_on_a_page(tmp_path):
    page = json.loads(embedded(MANUAL)["manualgen.json"])["pages"]["holds"]
    outcome = run(
        "verify", with_number(MANUAL, tmp_path / "a.pdf", page, "6588.0", "6888.0"), "--json"
    )
    assert (outcome.status, outcome.json["outcome"]) == (1, "altered")
    (found,) = outcome.json["discrepancies"]
    assert found["place"] == f"page {page}"
    assert found["problem"].startswith('"6888.0" is printed for "6588.0"')


def test_the_embedded_input_is_that_of_the_stored_ship():
    difference = manualgen.diff(MANUAL, SMALL)
    assert difference.inputs == ()
    assert (difference.by_modification, difference.by_release) == ((), difference.tables)
    assert {table.kind for table in difference.tables} <= {"changed"}
    assert {"holds", "hydrostatics"} & {table.table for table in difference.tables} == set()
    # A key that came later is no change to an approved table.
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
