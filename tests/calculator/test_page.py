"""The coaster's page, as an officer uses it."""

import json
import re

import pypdfium2
import pytest
from typer.testing import CliRunner

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.cli.commands import app
from manualgen.precision import printed
from tests.booklet.printed import Printed
from tests.calculator.browser import DIGEST, write_page
from tests.calculator.officer import (
    Keyboard,
    cause_beside,
    field,
    open_files,
    saved,
    start_from,
    verdict,
    verdict_text,
    with_data_changed,
)
from tests.remembered import computed
from tests.ships import EXAMPLES

pytestmark = pytest.mark.xdist_group("coaster")

COASTER = EXAMPLES / "coaster"
WHEAT = COASTER / "conditions" / "wheat-departure.toml"
SLACK_HOLD = "departure.holds.2.amount"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("coaster")
    return write_page(folder / "calculator.html", *computed(read_ship(COASTER)), ["en", "fr"])


@pytest.fixture
def page(visit, path):
    """It starts from the wheat voyage."""
    page = visit(path).page
    start_from(page, "wheat-departure")
    return page


def gm_of(condition):
    return f"{printed(manualgen.check(COASTER, condition).gm, 'gm'):.3f}"


def test_a_condition_is_typed_by_keyboard_alone_saved_and_passed_to_check(visit, path, tmp_path):
    page = visit(path).page
    keys = Keyboard(page)
    keys.type("departure.water_density", "1,02")
    keys.choose("departure.zone", "winter")
    keys.choose("departure.holds.1.state", "filled_trimmed")
    keys.type("departure.holds.1.stowage_factor", "1,25")
    keys.choose("departure.holds.2.state", "partly_filled")
    keys.type("departure.holds.2.stowage_factor", "44,85")
    keys.choose("departure.holds.2.unit", "ft3/LT")
    keys.type(SLACK_HOLD, "410,5")
    keys.choose("departure.holds.3.state", "filled_trimmed")
    keys.type("departure.holds.3.stowage_factor", "1.25")
    ballast = ("DB1P", "DB1S", "DB2P", "DB2S", "DB3P", "DB3S")
    for tank in ballast:
        keys.type(f"departure.tanks.{tank}.amount", "100")
    keys.type("departure.tanks.FW.amount", "60,5")
    keys.press("departure.tanks.FW.in_use", "Space")
    shown = verdict_text(page)
    assert shown.startswith("✓ Departure ACCEPTABLE")

    keys.go_to("save-departure", "Shift+Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    file = tmp_path / download.value.suggested_filename
    download.value.save_as(file)
    condition = json.loads(file.read_text(encoding="utf-8"))
    assert (condition["water_density"], condition["zone"]) == (1.02, "winter")
    assert condition["holds"] == {
        "1": {"state": "filled_trimmed", "stowage_factor": 1.25},
        "2": {"state": "partly_filled", "stowage_factor": "44.85 ft3/LT", "mass": 410.5},
        "3": {"state": "filled_trimmed", "stowage_factor": 1.25},
    }
    tanks = {tank: {"percent": 100} for tank in ballast}
    assert condition["tanks"] == tanks | {"FW": {"percent": 60.5, "free_surface": "max"}}

    run = CliRunner().invoke(app, ["check", str(COASTER), str(file), "--json"])
    result = json.loads(run.stdout)
    assert (run.exit_code, result["acceptable"]) == (0, True)
    assert f"{printed(result['gm'], 'gm'):.3f}" in shown
    assert f"{printed(result['heel'], 'heel'):.2f}" in shown


def test_the_page_names_its_manual_and_shows_both_stages_of_a_typical_voyage(page):
    heading = page.inner_text("header")
    assert read_ship(COASTER).particulars.name in heading
    assert DIGEST in heading
    assert "not an approved loading instrument" in heading
    assert gm_of(WHEAT) in verdict_text(page)
    assert gm_of(WHEAT.with_name("wheat-arrival.toml")) in verdict_text(page, "arrival")


def test_a_failure_is_told_in_words_and_in_its_own_stage(page):
    field(page, "arrival.weights.0.vcg").fill("200")
    assert (verdict(page), verdict(page, "arrival")) == ("acceptable", "not_acceptable")
    assert re.search("NOT ACCEPTABLE .* NOT MET", verdict_text(page, "arrival"))


def test_wrong_input_shows_its_cause_and_takes_the_verdict_away_until_it_is_mended(page):
    mistakes = [
        (SLACK_HOLD, "6l0", "number"),
        (SLACK_HOLD, "", "number"),
        (SLACK_HOLD, "9000", r"\d t"),
        ("departure.holds.1.stowage_factor", "45", "ft³|stow"),
        ("departure.tanks.FW.amount", "120", "100"),
        ("departure.water_density", "1025", "0.99"),
        ("departure.weights.0.lcg", "900", "not on the ship"),
    ]
    sound = verdict_text(page)
    for name, text, cause in mistakes:
        before = field(page, name).input_value()
        field(page, name).fill(text)
        assert re.search(cause, cause_beside(page, name)), (name, text)
        assert verdict(page) == "none"
        assert "ACCEPTABLE" not in verdict_text(page)
        field(page, name).fill(before)
        assert verdict_text(page) == sound


def test_a_load_outside_the_tables_leaves_no_figure_of_the_earlier_result(page):
    gm = gm_of(WHEAT)
    assert gm in page.inner_text(".pane")
    field(page, "departure.weights.0.mass").fill("9000")
    assert re.search("NO VERDICT .* outside the ship.s tables", verdict_text(page))
    assert gm not in page.inner_text("body")


def test_unsaved_work_survives_a_reload_even_if_it_is_half_typed(page):
    field(page, SLACK_HOLD).fill("555,5")
    field(page, "arrival.tanks.FW.amount").fill("1x")
    before = verdict_text(page)
    page.reload()
    assert field(page, SLACK_HOLD).input_value() == "555,5"
    assert field(page, "arrival.tanks.FW.amount").input_value() == "1x"
    assert (verdict_text(page), verdict(page, "arrival")) == (before, "none")


def test_saved_files_open_in_a_fresh_page(page, visit, path, tmp_path):
    field(page, SLACK_HOLD).fill("555,5")
    stages = ("departure", "arrival")
    files = [saved(page, tmp_path, stage) for stage in stages]
    verdicts = [verdict_text(page, stage) for stage in stages]

    fresh = visit(path).page
    assert not field(fresh, SLACK_HOLD).is_visible()
    open_files(fresh, *files)
    field(fresh, SLACK_HOLD).wait_for()
    assert [verdict_text(fresh, stage) for stage in stages] == verdicts
    for stage, file in zip(stages, files, strict=True):
        assert saved(fresh, tmp_path / "again", stage).read_bytes() == file.read_bytes()


def test_a_file_of_another_ship_is_not_opened(page, tmp_path):
    before = verdict_text(page)
    condition = {"id": "other", "stage": "departure", "tanks": {"TS9": {"percent": 50}}}
    (tmp_path / "other.json").write_text(json.dumps(condition))
    open_files(page, tmp_path / "other.json")
    assert "TS9" in page.inner_text("#message p:last-child")
    assert verdict_text(page) == before


def test_the_page_speaks_french_with_a_decimal_comma(page):
    page.select_option("#language", "fr")
    assert page.get_attribute("html", "lang") == "fr"
    assert "Départ" in verdict_text(page)
    assert gm_of(WHEAT).replace(".", ",") in verdict_text(page)
    assert "Coefficient d’arrimage" in page.inner_text(".form")


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_the_printed_sheet_has_the_present_verdict_and_the_signatures(paper, size, page, tmp_path):
    page.select_option("#paper", paper)
    fails = paper == "Letter"
    if fails:
        field(page, "arrival.weights.0.vcg").fill("200")
    page.pdf(path=tmp_path / "sheet.pdf", prefer_css_page_size=True)

    with pypdfium2.PdfDocument(tmp_path / "sheet.pdf") as document:
        assert all(each.get_size() == pytest.approx(size, abs=1) for each in document)
    sheet = Printed(tmp_path / "sheet.pdf")
    assert all(DIGEST in text for text in sheet.pages[1:])
    assert "ACCEPTABLE" in sheet.pages[1]
    assert ("NOT ACCEPTABLE" in sheet.pages[1]) == fails
    assert all(signer in sheet.pages[-1] for signer in ("Worked by", "Master", "Examined by"))
    assert gm_of(WHEAT) in sheet.text
    assert "Save" not in sheet.text


def lower_a_hold(data):
    data["ship"]["spaces"]["holds"][0]["filled"]["filled_trimmed"]["vcg"] -= 0.01


def change_an_expected_figure(data):
    figures = [each for each in data["conditions"][0]["expected"] if each["path"] == ["gm"]]
    figures[0]["value"] += 0.001


@pytest.mark.parametrize("change", [lower_a_hold, change_an_expected_figure])
def test_an_altered_page_refuses_to_work(change, visit, path, tmp_path):
    altered = visit(with_data_changed(path, tmp_path / "altered.html", change))
    assert "Do not use this page" in altered.page.inner_text("#out-of-order")
    assert "Wheat" in altered.page.inner_text("#out-of-order")
    assert altered.page.locator("input, select, button").count() == 0
    [reply] = altered.check_each([{"id": "light", "stage": "departure"}])
    assert "Do not use this page" in reply["faults"][0]["message"]
