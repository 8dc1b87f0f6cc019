"""The pages of the holds and of the fittings."""

import json
import re
from dataclasses import replace
from itertools import combinations

import pytest

from manualgen.assembly.read import read_ship
from manualgen.booklet.figures import hold_drawings
from manualgen.booklet.figures.canvas import TEXT_HEIGHT
from manualgen.cli import report
from manualgen.holds.layout import hold_layout
from manualgen.i18n.language import Language
from manualgen.pdf.fonts import text_width
from manualgen.review.revision import changed_chapters
from tests.booklet.printed import built
from tests.ships import EXAMPLES

pytestmark = pytest.mark.xdist_group("tweendecker")

SECOND_HATCH = """
[[holds.hatches]]
aft = {aft}
forward = {forward}
y = {y}
breadth = 5.0
coaming_top = 13.0
side_girder_depth = 0.7
end_beam_depth = 0.5
"""


@pytest.fixture
def manual(tmp_path_factory):
    return built(EXAMPLES / "tweendecker", "en", tmp_path_factory.getbasetemp())


def test_each_hold_starts_a_page_with_its_drawing_and_datums(manual):
    pages = [" ".join(page.split()) for page in manual.pages if "Section and plan" in page]
    assert len(pages) == len(manual.results.holds)
    for page, hold in zip(pages, manual.results.holds, strict=True):
        assert re.search(rf"Figure \d+\.\d+ {hold.id} ", page)
    assert "up from z = 7.20 m" in pages[0]
    assert "top of the coaming, at z = 11.80 m" in pages[0]


def test_each_table_by_level_stands_under_the_duty_of_its_state(manual):
    title = r"Table \d+\.\d+ [^·]+ · Partly filled, trimmed level throughout"
    start = manual.page_of("A 6.3.1")
    pages = [" ".join(page.split()) for page in manual.pages[start : manual.page_of("A 6.3.2")]]
    with_tables = [page for page in pages if re.search(title, page)]
    assert len(with_tables) == 7  # the saucer shares the table of its hold
    assert all("shall be trimmed level over the whole hold" in page for page in with_tables)


def test_securing_cites_every_paragraph_and_keeps_the_bounds(manual):
    text = " ".join(manual.lines("A 6.3.3"))
    paragraphs = {14: 3, 15: 6, 16: 4, 17: 7, 18: 7}
    clauses = {f"A {number}.{n}" for number, last in paragraphs.items() for n in range(1, last + 1)}
    assert clauses <= set(re.findall(r"A \d+\.\d", text))
    for bound in (
        # For a breadth of 18 m, A 14.2 gives 1.2 + 0.6 × 8.9 / 9.2 = 1.7804 m.
        "at least 1.79 m below the deck line",
        "at least half",
        "at most 1.2 m apart",
        "at least 4 clips",
        "at least 3 crimp seals",
        "about 450 mm below",
        "at most 300 mm from its bulkhead",
    ):
        assert bound in text


def test_gaining_a_drawing_with_a_release_changes_no_chapter(manual):
    new = json.loads(manual.results.to_json())
    old = json.loads(manual.results.to_json())
    for hold in old["holds"]:
        del hold["layout"]
        for step in hold["fittings"]["securing"]["unsecured_voids"]:
            del step["ullage"]
    assert changed_chapters(old, new) == ()


def test_a_table_without_ullages_is_warned_of_with_the_key_that_gives_them(manual):
    results = manual.results
    assert list(report.tables_without_ullages(results)) == []
    holds = (replace(results.holds[0], height=None), *results.holds[1:])
    (warning,) = report.tables_without_ullages(replace(results, holds=holds))
    assert 'hold "TD1" has no ullages. Give it `height` under [[holds]]' in warning


@pytest.mark.parametrize(
    ("hatch", "more"),
    [
        ("breadth = 10.0", ""),
        ("breadth = 10.0\nbreadth_forward = 6.0", ""),
        ("breadth = 5.0\ny = 4.0", SECOND_HATCH.format(aft=16, forward=34, y=-4)),
        ("breadth = 10.0", SECOND_HATCH.format(aft=34.5, forward=39.5, y=0)),
    ],
    ids=["one", "tapering", "twin", "in line"],
)
def test_the_labels_of_a_drawing_are_apart_and_within_it(barge, hatch, more):
    barge.edit("ship.toml", "breadth = 10.0", hatch)
    barge.edit("ship.toml", "girders_continue = true", "girders_continue = true\n" + more)
    ship = read_ship(barge.folder)
    canvas = hold_drawings.section_and_plan(
        Language({"en": {}}), hold_layout(ship.holds["1"], ship)
    )
    boxes = [
        (x, y, x + text_width(text), y + TEXT_HEIGHT)
        if upright
        else (x - TEXT_HEIGHT, y, x, y + text_width(text))
        for x, y, text, upright in canvas.labels
    ]
    assert {"30.00", "20.00", "1.50", "13.20"} <= {text for _, _, text, _ in canvas.labels}
    for left, bottom, right, top in boxes:
        assert 0 <= left < right <= canvas.width
        assert 0 <= bottom < top <= canvas.height
    for a, b in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
