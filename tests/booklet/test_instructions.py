"""What the master is told: the summary, the instructions, A 9 and the document of authorization."""

import json
import math
import re
from dataclasses import replace

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.cli import report
from manualgen.results.unauthorized import unauthorized_holds
from manualgen.review.revision import changed_chapters, needing_approval
from tests.booklet.printed import Printed, built
from tests.released.stored import FITTED
from tests.ships import EXAMPLES

pytestmark = pytest.mark.xdist_group("coaster")

# The duties of any ship, as the Code has numbered them since 2026.
DUTIES = (
    *("A 3.4", "A 7.1", "A 7.1.1", "A 7.1.2", "A 7.1.3", "A 7.2", "A 7.3"),
    *(f"A 10.{number}" for number in (1, 2, 3, 5, 6, 7, 8, 9, 10)),
    *("A 16", "A 17", "A 17.7", "A 18", "A 18.7"),
)


@pytest.fixture
def coaster(tmp_path_factory):
    return built(EXAMPLES / "coaster", "en", tmp_path_factory.getbasetemp())


def test_each_duty_is_a_numbered_instruction_with_shall_and_its_clause(coaster):
    chapter, _, _ = " ".join(coaster.lines("A 6.3.4")).partition("How to use this manual")
    instructions = re.split(r" 3\.\d\.\d+ ", chapter)
    duties = " ".join(text for text in instructions if " shall " in text)
    cited = set(re.findall(r"A \d+(?:\.\d+)*", duties))
    assert set(DUTIES) <= cited
    assert "A 14" not in cited  # she has no saucer


def test_the_summary_has_holds_criteria_and_steps_on_one_page(coaster):
    (page,) = (text for text in coaster.pages if "Criteria that the ship shall meet" in text)
    for hold in coaster.results.holds:
        assert re.search(rf"^{hold.id} {hold.filled_trimmed.volume:.1f} ", page, re.MULTILINE)
    assert all(limit in page for limit in ("≤ 12°", "≥ 0.075 m·rad", "≥ 0.30 m"))
    assert re.findall(r"Step (\d)\.", page) == list("12345678")
    assert re.search(r"Hydrostatics: page +(\d+)", page)[1] == str(coaster.page_of("A 6.2.6"))


def test_the_figures_of_a_9_for_a_box_hold(barge):
    # By table B 1-1: 180 m² abreast of the hatch at 0.58 m, and 240 m² in the ends at 0.47 m.
    void_depth = (180 * 0.58 + 240 * 0.47) / 420
    lever = 0.25 * 20 - 0.645 * math.sqrt(void_depth * 20)
    hold = unauthorized_holds(read_ship(barge.folder))[0]
    assert (hold.division_depth, hold.length) == pytest.approx((20 / 8, 30))
    assert hold.void_depth == pytest.approx(void_depth)
    assert hold.gm_coefficient == pytest.approx(30 * 20 * void_depth * lever / 0.0875)


def test_a_heavier_lightship_changes_a_9_and_not_the_fittings(box):
    old = json.loads(box.compute().to_json())
    box.edit("ship.toml", "mass = 14000.0", "mass = 14024.0")
    changed = changed_chapters(old, json.loads(box.compute().to_json()))
    assert "unauthorized" in changed
    assert "A 6.3.3" not in needing_approval(changed)


def test_the_authorization_lists_what_it_relies_on(tmp_path):
    results = manualgen.authorization(FITTED, tmp_path / "document.pdf", languages=["en"])
    text = Printed(tmp_path / "document.pdf").text
    assert "regulation VI/9" in text
    assert "Temporary longitudinal divisions · Holds LH/boards" in text
    assert "Saucers (A 14) · Holds TD/saucer" in text
    assert "C (TD, LH)" in text
    assert "summaries of resolution MSC.552(108)" in text
    assert list(report.blanks_in_authorization(results)) == []


def test_a_blank_flag_and_imo_number_are_warned_of(coaster):
    blank = coaster.results.ship.model_copy(update={"flag": None, "imo_number": None})
    (warning,) = report.blanks_in_authorization(replace(coaster.results, ship=blank))
    assert "no `flag` and no `imo_number`" in warning


@pytest.mark.parametrize(("asked", "is_warned"), [("actual", True), ("max", False)])
def test_a_tank_in_use_needs_its_maximum_free_surface(box, asked, is_warned):
    box.edit("ship.toml", '"ballast"', '"fuel"')
    rows = [
        (0, 0, 50, 0, 0, 2000),
        (1, 400, 50, 0, 0.5, 2500),
        (2, 800, 50, 0, 1, 3333),
    ]
    box.table("tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
    box.edit("condition.toml", "mass = 410.0", f'mass = 410.0, free_surface = "{asked}"')
    codes = [notice.code for notice in box.check().notices]
    assert ("no_tank_in_use" in codes) == is_warned
