"""What befalls the page on board: a damaged file, a second tab, the browser's Back button."""

import json
from dataclasses import replace

import pytest

from manualgen import InputError
from manualgen.assembly.read import read_ship
from manualgen.calculator.stand_ins import stand_ins
from manualgen.schemas.units import STOWAGE_FACTOR_UNITS
from tests.calculator.browser import write_page
from tests.calculator.officer import field, open_files, start_from, verdict_text, with_data_changed
from tests.remembered import computed
from tests.ships import EXAMPLES, ROOT

pytestmark = pytest.mark.xdist_group("coaster")

REFUSAL = "Do not use this page"
SLACK_HOLD = "departure.holds.2.amount"


@pytest.fixture(scope="module")
def coaster():
    return computed(read_ship(EXAMPLES / "coaster"))


@pytest.fixture(scope="module")
def path(coaster, tmp_path_factory):
    return write_page(tmp_path_factory.mktemp("coaster") / "calculator.html", *coaster)


@pytest.fixture
def page(visit, path):
    page = visit(path).page
    start_from(page, "wheat-departure")
    return page


def cut_at(text):
    return lambda whole: whole[: whole.index(text)]


def changed(old, new):
    return lambda whole: whole.replace(old, new, 1)


DAMAGES = {
    "cut in the style": cut_at("color-scheme"),
    "cut in the data": cut_at('"vocabulary"'),
    "cut in the script": cut_at("function selfTest"),
    "a changed style": changed("color-scheme", "color-schemf"),
    "a changed script": changed("function selfTest", "function  selfTest"),
    "a figure that no test reads": changed('"tropical":5.717', '"tropical":5.917'),
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_file_says_so_and_takes_no_input(damage, visit, path, tmp_path):
    whole = path.read_text(encoding="utf-8")
    damaged = DAMAGES[damage](whole)
    assert damaged != whole
    (tmp_path / "damaged.html").write_text(damaged, encoding="utf-8")
    tab = visit(tmp_path / "damaged.html")
    tab.page.evaluate("document.getAnimations().forEach((each) => each.finish())")
    assert REFUSAL in tab.page.inner_text("body")
    assert tab.page.locator("input, select, button").count() == 0
    tab.mishaps[:] = [each for each in tab.mishaps if "Content Security Policy" not in each]


def test_a_sound_file_does_not(page):
    assert page.locator("#not-started, #out-of-order").count() == 0


def test_a_manual_without_conditions_has_a_page_that_tests_itself(coaster, visit, tmp_path):
    ship, results = coaster
    path = write_page(tmp_path / "calculator.html", ship, replace(results, conditions=()))
    page = visit(path).page
    assert "all 2 agree" in page.inner_text("#self-test")
    assert page.locator("#condition option").all_inner_texts() == ["–", "Empty"]

    def lower_the_lightship(data):
        data["ship"]["spaces"]["lightship"]["vcg"] -= 0.01

    page = visit(with_data_changed(path, tmp_path / "altered.html", lower_the_lightship)).page
    assert "kg_fluid" in page.inner_text("#out-of-order")


def test_a_ship_that_cannot_float_within_her_tables_has_no_test(coaster):
    ship, _ = coaster
    with pytest.raises(InputError, match="no condition was found"):
        stand_ins(replace(ship, lightship=ship.lightship.model_copy(update={"mass": 9000})))


def test_each_tab_keeps_its_own_work_and_shows_what_it_reckons_with(page, path, tab, tmp_path):
    field(page, SLACK_HOLD).fill("555")
    other = tab.context.new_page()
    other.goto(path.as_uri())
    assert field(other, SLACK_HOLD).input_value() == "555"
    field(other, SLACK_HOLD).fill("444")
    other.close()
    page.reload()
    assert field(page, SLACK_HOLD).input_value() == "555"

    # The browser remembers this choice for its Back button, though the page has lost it.
    field(page, "departure.zone").select_option("tropical")
    page.evaluate("localStorage.clear(); sessionStorage.clear()")
    page.goto("about:blank")
    page.go_back()
    assert field(page, "departure.zone").input_value() == "summer"


def test_no_sheet_outlives_a_change(page):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "ACCEPTABLE" in page.text_content("#sheet")
    field(page, SLACK_HOLD).fill("x")
    assert page.locator("#sheet").count() == 0


def test_a_factor_is_shown_in_the_unit_in_which_it_is_short(page, tmp_path):
    load = {"state": "filled_trimmed", "stowage_factor": 54 * STOWAGE_FACTOR_UNITS["ft3/LT"]}
    condition = {"id": "barley", "stage": "departure", "holds": {"1": load}}
    (tmp_path / "barley.json").write_text(json.dumps(condition))
    open_files(page, tmp_path / "barley.json")
    page.wait_for_selector("#message p")
    assert field(page, "departure.holds.1.stowage_factor").input_value() == "54"
    assert field(page, "departure.holds.1.unit").input_value() == "ft3/LT"


def test_only_a_ship_that_is_approved_for_it_is_offered_the_5_degree_rule(page, visit, tmp_path):
    assert field(page, "departure.five_degree_rule").count() == 0
    older = read_ship(ROOT / "tests" / "released" / "0.2.1" / "ships" / "older")
    ship, results = computed(older)
    page = visit(write_page(tmp_path / "older.html", ship, results)).page
    start_from(page, results.conditions[0].id)
    for is_ticked in (False, True):
        field(page, "departure.five_degree_rule").set_checked(is_ticked)
        assert ("5° rule" in verdict_text(page)) == is_ticked
