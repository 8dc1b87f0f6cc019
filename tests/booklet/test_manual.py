import ctypes
import json
import re
import zipfile

import pypdfium2
import pytest
from python_calamine import CalamineWorkbook
from typer.testing import CliRunner

from manualgen.booklet.chapters import ITEMS
from manualgen.cli import app
from tests.booklet.printed import Printed, built
from tests.ships import EXAMPLES

pytestmark = pytest.mark.xdist_group("coaster")


@pytest.fixture
def english(tmp_path_factory):
    return built(EXAMPLES / "coaster", "en", tmp_path_factory.getbasetemp())


def test_the_index_leads_to_each_item_of_a_6(english):
    assert len(ITEMS) == 13
    for clause in ITEMS:
        assert re.search(
            rf"^\d+ \w.* {clause}", english.pages[english.page_of(clause)], re.MULTILINE
        )


def test_each_page_has_ship_revision_and_number(english):
    for number, page in enumerate(english.pages[1:], start=1):
        assert "Meadow Pipit" in page
        assert re.search(
            rf"Revision A · [-0-9a-f]{{24}} Page {number} of {len(english.pages) - 1}", page
        )


def test_decimal_marks_align_and_nothing_leaves_the_margins(english):
    x = ctypes.c_double()
    y = ctypes.c_double()
    with pypdfium2.PdfDocument(english.path) as document:
        for page in document:
            text = page.get_textpage()
            boxes = [text.get_rect(index) for index in range(text.count_rects())]
            assert (max(box[2] for box in boxes) - min(box[0] for box in boxes)) * 25.4 / 72 < 174.3
        text = document[english.page_of("A 6.2.6")].get_textpage()
        lines = {}
        for index in range(text.count_chars()):
            if text.get_text_range(index, 1) == ".":
                pypdfium2.raw.FPDFText_GetCharOrigin(text, index, x, y)
                lines.setdefault(round(y.value), []).append(x.value)
    rows = [marks for marks in lines.values() if len(marks) == 8]
    assert len(rows) > 40
    assert max(max(column) - min(column) for column in zip(*rows, strict=True)) < 0.3  # pt


def test_the_workbook_has_the_unrounded_results(english):
    results = json.loads(english.path.with_name("results.json").read_text(encoding="utf-8"))
    book = CalamineWorkbook.from_path(english.path.with_name("tables.xlsx"))
    headings, first, *rest = book.get_sheet_by_name("Permissible moments").to_python()
    assert headings[3] == "Permissible moment [t·m]"
    assert len(rest) + 1 == len(results["permissible_moments"])
    assert first[3] == pytest.approx(results["permissible_moments"][0]["moment"], rel=1e-14)


def test_each_worksheet_has_frozen_headings_and_the_weights_add_up(english):
    path = english.path.with_name("tables.xlsx")
    with zipfile.ZipFile(path) as archive:
        worksheets = [
            archive.read(name)
            for name in archive.namelist()
            if name.startswith("xl/worksheets/sheet")
        ]
    book = CalamineWorkbook.from_path(path)
    assert sum(b'state="frozen"' in xml for xml in worksheets) == len(book.sheet_names) > 10
    headings, *rows = book.get_sheet_by_name("Weights").to_python()
    assert headings[2] == "Mass [t]"
    results = json.loads(path.with_name("results.json").read_text(encoding="utf-8"))
    for condition in results["conditions"]:
        mass = sum(row[2] for row in rows if row[0] == condition["id"])
        assert mass == pytest.approx(condition["displacement"])


@pytest.mark.xdist_group("marked")
def test_a_failing_incomplete_manual_is_printed_and_marked_and_names_stay_text(box, tmp_path):
    name = '=1+1 <b>$x$</b> {{ 7 }} "100%" \\ &amp;'
    box.hull(trims=(0,))
    box.edit("ship.toml", '"Box"', f"'{name}'")
    box.edit("ship.toml", 'id = "DB"', f"id = 'DB'\nname = '{name}'")
    box.edit("ship.toml", "vcg = 7.0", "vcg = 8.5")
    box.edit("ship.toml", "filled_trimmed =", "# filled_trimmed =")
    box.edit(
        "condition.toml",
        "410.0 }",
        f"410.0 }}\n[[weights]]\nname = '{name}'\nmass = 1\nlcg = 50\nvcg = 9",
    )
    outcome = CliRunner().invoke(
        app, ["build", str(box.folder), "-o", str(tmp_path)], catch_exceptions=False
    )
    assert outcome.exit_code == 1
    assert "FAILS A 7.1.1" in outcome.stdout
    assert "lacks A 6.3.1" in outcome.stdout
    manual = Printed(tmp_path / "manual.pdf")
    assert "DOES NOT COMPLY" in manual.pages[1]
    assert "INCOMPLETE. This manual does not meet A 6.3.1" in manual.pages[1]
    assert all(
        name in page and "CONTAINS A FAILING CONDITION" in " ".join(page.split())
        for page in manual.pages[1:]
    )
    assert "NOT MET" in " ".join(manual.lines("A 6.3.6"))
    assert f"DB – {name}" in manual.text
    # In the table of weights the name wraps, and the figures follow its first line.
    assert re.search(r"DB – =1\+1 <b>\$x\$</b>.{0,30} 50.0 410.0", manual.text)
    assert re.search(r"=1\+1 <b>\$x\$</b>.{0,30} 1.0 50.00 50 0.00 0 9.000 9", manual.text)
    book = CalamineWorkbook.from_path(tmp_path / "tables.xlsx")
    assert name in book.get_sheet_by_name("Tanks").to_python()[1]


@pytest.mark.xdist_group("tweendecker")
def test_the_tweendecker_prints_its_combinations_and_fittings(tmp_path_factory):
    manual = built(EXAMPLES / "tweendecker", "en", tmp_path_factory.getbasetemp())
    holds = " ".join(manual.lines("A 6.3.1"))
    fittings = " ".join(manual.lines("A 6.3.3"))
    assert all(key in holds for key in ("C1", "LH2/boards", "TD1/saucer"))
    assert f"{3.3 * 14.8 * 1.8 + 0.05:.1f} cm³" in fittings
    assert "200 × 150 / Ø 215 mm" in fittings
    assert "secured (A 17)" in manual.text
