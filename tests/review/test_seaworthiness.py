"""What `diff` sees of the rules besides the Grain Code, also beside an earlier release."""

import json

import pytest

import manualgen
from manualgen.review.changes import changes
from manualgen.review.revision import changed_chapters
from tests.cli.seaworthy_box import SAGGING, limit_sagging, make_seaworthy, overload
from tests.ships import ShipFolder


def results_of(box):
    return json.loads(box.compute().to_json())


def as_released(results):
    """Without the keys that release 0.2.1 lacked."""

    def without(table, keys):
        return {key: value for key, value in table.items() if key not in keys.split()}

    verdicts = "acceptable intact weather strength load_line"
    return without(results, "acceptable load_lines maximum_kg wind strength") | {
        "basis": without(results["basis"], "judged_as_seaworthy"),
        "conditions": [without(condition, verdicts) for condition in results["conditions"]],
    }


def test_a_lower_limit_changes_its_table_and_the_verdict(box, tmp_path):
    other = ShipFolder(tmp_path / "other", make_seaworthy(box).folder)
    limit_sagging(other, 300_000)
    diff = manualgen.diff(box.folder, other.folder)
    amounts = {
        (change.table, amount.quantity): (amount.old, amount.new)
        for change in diff.tables
        for amount in change.amounts
    }
    assert amounts == {
        ("conditions", "acceptable"): (True, False),
        ("conditions", "strength.complies"): (True, False),
        ("conditions", "strength.bending_percent"): pytest.approx((SAGGING / 4000, SAGGING / 3000)),
        ("strength_limits", "sagging"): (400_000, 300_000),
    }
    # The worked example is drawn from an acceptable condition where there is one.
    assert diff.chapters == ("example", "conditions", "strength")
    assert diff.needs_approval == ("A 6.3.5", "A 6.3.6")


@pytest.mark.parametrize(
    ("addition", "table", "chapter"),
    [
        ("pressure = 600.0\n", "wind", "intact"),
        ("[load_line]\nwinter_draught = 11.2\n", "load_lines", "load_lines"),
    ],
)
def test_other_data_changes_its_own_chapter(box, addition, table, chapter):
    old = results_of(make_seaworthy(box))
    box.append(addition)
    new = results_of(box)
    assert table in {change.table for change in changes(old, new)}
    assert set(changed_chapters(old, new)) - {"conditions"} == {chapter}


def test_a_later_release_adds_two_chapters_and_changes_no_approved_condition(box):
    box.hull(trims=(0,))
    new = results_of(box)
    old = as_released(new)
    for pair in ((old, new), (new, old)):
        assert changes(*pair) == ()
        assert changed_chapters(*pair) == ("load_lines", "intact")


def test_a_condition_that_a_later_release_finds_unacceptable_has_changed(box):
    box.hull(trims=(0,))
    overload(box)
    new = results_of(box)
    (change,) = changes(as_released(new), new)
    assert (change.table, change.needs_approval) == ("conditions", True)
    assert ("acceptable", False) in [(amount.quantity, amount.new) for amount in change.amounts]


def test_data_that_is_added_to_a_released_ship_is_seen(box):
    box.hull(trims=(0,))
    old = as_released(results_of(box))
    new = results_of(make_seaworthy(box))
    kinds = {change.table: change.kind for change in changes(old, new)}
    assert kinds["conditions"] == "changed"
    assert {kinds[table] for table in ("wind", "strength_limits", "bonjean")} == {"added"}
    assert {"instructions", "conditions", "intact", "strength"} <= set(changed_chapters(old, new))
    assert {change.kind for change in changes(new, old)} == {"changed", "removed"}
