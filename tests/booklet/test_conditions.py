"""The chapter of typical conditions, and the stowage plan."""

import re
from dataclasses import replace
from itertools import combinations

import pytest

from manualgen.booklet.figures.canvas import TEXT_HEIGHT
from manualgen.booklet.figures.stowage import stowage
from manualgen.errors import Place
from manualgen.i18n.language import choose_language
from manualgen.pdf.fonts import text_width
from tests.booklet.printed import built
from tests.ships import EXAMPLES

pytestmark = pytest.mark.xdist_group("coaster")


@pytest.fixture
def coaster(tmp_path_factory):
    return built(EXAMPLES / "coaster", "en", tmp_path_factory.getbasetemp())


def first_pages(manual):
    """The numbers of the pages that have a condition's verdict."""
    start = manual.page_of("A 6.3.6")
    return [n for n, text in enumerate(manual.pages) if n >= start and "ACCEPTABLE." in text]


def test_each_condition_has_two_facing_pages_of_its_own(coaster):
    firsts = first_pages(coaster)
    assert firsts[0] % 2 == 0
    assert firsts == [firsts[0] + 2 * index for index in range(len(coaster.results.conditions))]
    for first in firsts:
        spread = coaster.pages[first] + coaster.pages[first + 1]
        for title in ("Weights", "Draughts", "Criteria", "GZ curve", "Longitudinal strength"):
            assert len(re.findall(rf"(?:Table|Figure) \S+ {title}", spread)) == 1


def test_the_moments_of_the_weights_add_up_and_give_the_centre_of_gravity(coaster):
    number = r"(-?[\d.]+)"
    row = rf" {number} -?\d+\.\d\d (-?\d+) -?\d+\.\d\d (-?\d+) \d+\.\d\d\d (\d+)\b"
    for first, condition in zip(first_pages(coaster), coaster.results.conditions, strict=True):
        table = coaster.pages[first].partition("Lightship")[2]
        *items, total = [list(map(float, found)) for found in re.findall(row, table)]
        assert [sum(column) for column in zip(*items, strict=True)] == pytest.approx(total, abs=5)
        assert total[3] / total[0] == pytest.approx(condition.kg, abs=0.001)


@pytest.mark.parametrize("codes", [["en"], ["ru", "en"]])
@pytest.mark.parametrize("count", [3, 12])
def test_the_labels_of_a_stowage_plan_never_touch_and_each_grain_has_its_key(coaster, codes, count):
    hold = coaster.results.holds[0]
    condition = coaster.results.conditions[0]
    slack = replace(condition.holds[0], state="partly_filled", sounding=3.0, ullage=4.0)
    holds = [replace(hold, id=f"{'Forward-' * (n % 2)}{n}") for n in range(count)]
    loads = [replace(slack, id=each.id, grain=f"Barley {n % 3}") for n, each in enumerate(holds)]
    language = choose_language(codes, Place("", ""))
    canvas = stowage(language, replace(condition, holds=tuple(loads)), holds)

    boxes = [(x, y, x + text_width(text), y + TEXT_HEIGHT) for x, y, text, _ in canvas.labels]
    assert all(box[0] >= 0 and box[2] <= canvas.width + 1e-9 and box[1] > 0 for box in boxes)
    for one, other in combinations(boxes, 2):
        assert one[2] < other[0] or other[2] < one[0] or one[3] < other[1] or other[3] < one[1]
    assert sum("Barley" in text for _, _, text, _ in canvas.labels) == 3
    hatchings = [stroke for stroke in canvas.strokes if stroke.clip]
    assert len(hatchings) == count + 3
