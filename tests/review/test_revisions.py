"""Modifications, what `diff` says of them, and the revised manual."""

import json
import re
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

import manualgen
from manualgen.cli import app
from manualgen.errors import Place
from manualgen.review.revision import changes_since
from tests.booklet.printed import Printed, built
from tests.released.stored import SMALL
from tests.remembered import set_pages_once
from tests.ships import EXAMPLES, ShipFolder

CRANE = """\
[[modifications]]
revision = "B"
added = [{ name = "Crane", mass = 60.0, lcg = 45.0, vcg = 24.0 }]
"""


def test_the_lightship_follows_from_the_modifications(box):
    box.append(CRANE + 'removed = [{ name = "Boat", mass = 10, lcg = 5, vcg = 20, tcg = 8 }]\n')
    box.append(
        'moved = [{ name = "Winch", mass = 20,'
        " from = { lcg = 90, vcg = 26 }, to = { lcg = 80, vcg = 16 } }]\n"
    )
    results = box.compute()
    moments = 700_000 + 2700 - 50 - 200, -80, 98_000 + 1440 - 200 - 200
    light = results.lightship
    assert (light.mass, light.lcg, light.tcg, light.vcg) == pytest.approx(
        (14050, *(m / 14050 for m in moments))
    )
    assert results.conditions[0].displacement == pytest.approx(20550)
    assert not {"mass_changed", "lcg_changed"} & {notice.code for notice in results.notices}


@pytest.mark.parametrize(
    ("weight", "codes"),
    [
        ("280, lcg = 50", []),
        ("281, lcg = 50", ["mass_changed"]),
        ("275, lcg = -2", ["lcg_changed"]),
        ("275, lcg = 0", []),
    ],
)
def test_a_large_modification_asks_for_an_inclining_test(box, weight, codes):
    box.append(CRANE.replace("60.0, lcg = 45.0", weight))
    notices = box.compute().notices
    assert [notice.code for notice in notices if notice.code.endswith("changed")] == codes


def test_a_crane_changes_the_lightship_and_the_conditions_but_no_hold(tmp_path):
    ship = ShipFolder(tmp_path / "ship", SMALL)
    ship.append("\n" + CRANE)
    outcome = CliRunner().invoke(
        app, ["diff", str(SMALL), str(ship.folder), "--json"], catch_exceptions=False
    )
    diff = json.loads(outcome.stdout)
    assert outcome.exit_code == 1
    assert [change["place"] for change in diff["inputs"]] == ["modifications[1]"]
    tables = {change["table"] for change in diff["tables"]}
    must_change = {"lightship", "conditions", "load_lines"}  # the last by its deadweights
    may_change = {"worked_example", "permissible_moments", "fittings"}
    assert must_change <= tables <= must_change | may_change
    mass = next(change["amounts"][0] for change in diff["tables"] if change["table"] == "lightship")
    assert (mass["quantity"], mass["new"] - mass["old"]) == ("mass", 60)
    assert "A 6.3.6" in diff["needs_approval"]
    assert not {"A 6.3.1", "A 6.3.2"} & set(diff["needs_approval"])


def test_diff_names_a_changed_row_and_what_it_changes(box, tmp_path):
    other = ShipFolder(tmp_path / "other", box.folder)
    assert not manualgen.diff(box.folder, other.folder).differs
    other.edit("hold.csv", "4,2400,50,3,2611.322886", "4,2400,50,3,2600")
    outcome = CliRunner().invoke(
        app, ["diff", str(box.folder), str(other.folder)], catch_exceptions=False
    )
    assert "hold.csv: line 3:" in outcome.stdout
    assert "moment 2611.323 → 2600 (-11.32), the most, at sounding 4" in outcome.stdout
    assert outcome.stdout.endswith("To be approved again: A 6.3.1.\n")


@pytest.mark.parametrize(
    ("old", "new", "chapters"),
    [
        ('fr = "Cale"', 'fr = "Soute"', {"holds", "form", "capacities", "fittings"}),
        ('deck_edge_angles = "deck-edge.csv"', "", {"limit_angles", "assumptions"}),
    ],
)
def test_diff_lists_the_chapters_whose_words_change(box, tmp_path, old, new, chapters):
    box.hull(trims=(0,))
    box.edit("ship.toml", 'id = "1"', 'id = "1"\nname = { en = "Main", fr = "Cale" }')
    box.edit("ship.toml", "2020-01-01", "1990-01-01")
    other = ShipFolder(tmp_path / "other", box.folder)
    other.edit("ship.toml", old, new)
    changed = set(manualgen.diff(box.folder, other.folder).chapters)
    assert chapters <= changed
    assert not changed & {"instructions", "hydrostatics", "working"}


def test_an_addendum_under_another_resolution_reprints_every_table(box):
    box.edit("ship.toml", "2020-01-01", "1990-01-01")
    new = json.loads(box.compute().to_json())
    box.append('[rules]\nresolution = "A.264(VIII)"\n')
    old = json.loads(box.compute().to_json())
    new["document"]["revision"] = "B"
    manifest = SimpleNamespace(
        since=None, fingerprint="", pages={}, ship_file="", program_version=manualgen.__version__
    )
    previous = SimpleNamespace(manifest=manifest, results=old, inputs={})
    changed = changes_since(previous, new, True, Place(""))
    assert {"holds/1/partly_filled", "conditions/slack"} <= set(changed.tables)


def test_a_revision_fills_in_its_record_and_marks_its_chapters(box, tmp_path):
    box.hull(trims=(0,))
    manualgen.build(box.folder, tmp_path / "0")
    box.append(CRANE)
    with pytest.raises(manualgen.InputError, match="a new `revision`"):
        manualgen.build(box.folder, tmp_path / "B", previous=tmp_path / "0" / "manual.pdf")
    box.edit("ship.toml", "[manual]", '[manual]\nrevision = "B"')
    manualgen.build(box.folder, tmp_path / "B", previous=tmp_path / "0" / "manual.pdf")
    with pytest.raises(manualgen.InputError, match="would be written over"):
        manualgen.build(box.folder, tmp_path / "0", previous=tmp_path / "0" / "manual.pdf")
    manual = Printed(tmp_path / "B" / "manual.pdf")
    assert re.search(r"Approved by 0 B This issue 4, 5, 6, 10, 11", manual.text)
    assert "10 Typical loading conditions A 6.3.6 yes 11 Particulars and lightship" in manual.text
    assert "Particulars and lightship A 6.2.1, A 6.2.2 no" in manual.text
    assert "Temporary fittings A 6.3.3 yes" not in manual.text
    assert "Revision B · Crane · Added 60.0 45.00 0.00 24.000 Lightship 14060.0" in manual.text
    assert manual.has_bar(manual.page_of("A 6.3.6"))
    assert not manual.has_bar(manual.page_of("A 6.3.1"))


def test_an_addendum_for_2026_holds_those_tables_and_what_depends_on_them(tmp_path, monkeypatch):
    set_pages_once(monkeypatch)
    ship = ShipFolder(tmp_path / "ship", SMALL)
    ship.edit("ship.toml", 'id = "1"', 'id = "1"\nspecially_suitable = true')
    for _ in range(2):  # wing tanks, in each section
        ship.edit("ship.toml", "[10, 12.0]", "[10, 8.5], [5, 12.0]")
    ship.append("\n[rules]\npartly_filled_untrimmed = false\n")
    ship.edit("ship.toml", "stowage_factors = []", "stowage_factors = [1.28]")
    before = manualgen.build(ship.folder, tmp_path)
    ship.edit("ship.toml", "partly_filled_untrimmed = false", "")
    ship.edit("ship.toml", 'revision = "A"', 'revision = "B"')
    departure = (ship.folder / "departure.toml").read_text(encoding="utf-8")
    slack = departure.replace('"partly_filled"', '"partly_filled_untrimmed"')
    slack = slack.replace("mass = 3000.0", "ullage = 1.0").replace('"departure"', '"untrimmed"', 1)
    ship.condition.write_text(slack, encoding="utf-8")
    ship.append('[[conditions]]\nfile = "condition.toml"\n')
    after = manualgen.build(ship.folder, tmp_path, previous=tmp_path / "manual.pdf", addendum=True)
    addendum = Printed(tmp_path / "addendum.pdf")
    manual = Printed(tmp_path / "manual.pdf")
    chapters = re.findall(r"^\d+ ([A-Z][^.\n]+?) (?:\. ?){3}", addendum.pages[2], re.MULTILINE)
    assert chapters == [
        "Loading instructions",
        "Volumes and heeling moments of the holds",
        "Typical loading conditions",
        "Assumptions and limits",
    ]
    assert set(re.findall(r"Hold \d · ([^.\n]*\w)", "\n".join(addendum.pages))) == {
        "Section and plan, in metres",
        "Partly filled, ends untrimmed",
    }
    assert "Filled holds" not in addendum.text
    changed = [condition for condition in after.conditions if condition not in before.conditions]
    assert changed
    assert all("untrimmed" in condition.id for condition in changed)
    assert addendum.text.count("This condition meets") == len(changed)
    assert f"materials begin on page A/{manual.page_of('A 6.3.3')}" in addendum.text
    assert manualgen.verify(tmp_path / "addendum.pdf").agrees


@pytest.mark.xdist_group("coaster")
def test_an_examples_manual_is_verified(tmp_path_factory, monkeypatch):
    set_pages_once(monkeypatch)  # test_verify.py sets them anew
    manual = built(EXAMPLES / "coaster", "en", tmp_path_factory.getbasetemp())
    outcome = CliRunner().invoke(app, ["verify", str(manual.path)], catch_exceptions=False)
    assert (outcome.exit_code, outcome.stdout.splitlines()[-1][:8]) == (0, "VERIFIED")
