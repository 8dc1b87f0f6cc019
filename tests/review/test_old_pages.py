"""The pages of an earlier release's manual are set again by that release."""

import hashlib
import json
from pathlib import Path

import pypdf
import pytest

from manualgen.booklet.embedded import EmbeddedFiles
from manualgen.review import kept_releases, page_check
from manualgen.review.opening import open_manual
from manualgen.review.page_text import Word
from manualgen.review.printed import misprints
from manualgen.version import VERSION
from tests.review.forgery import with_files
from tests.review.reprints import reprint_once

RELEASED = Path(__file__).parents[1] / "released"
MANUAL = RELEASED / "0.2.1/manual/manual.pdf"


def check(path):
    manual = open_manual(path)
    embedded = EmbeddedFiles(manual.inputs, manual.results_text)
    return page_check.check_pages(manual, None, embedded, lambda step: None)


def test_each_release_with_stored_files_is_kept():
    stored = {path.name for path in RELEASED.glob("[0-9]*")}
    assert stored
    assert stored <= set(kept_releases.kept_releases())


def test_a_release_that_is_not_kept_is_tried_with_its_neighbours():
    assert kept_releases.nearest_releases("0.2.1") == ["0.2.1"]
    assert kept_releases.nearest_releases("0.2.10") == ["0.2.1", "0.3.0"]
    assert kept_releases.nearest_releases("../0.1") == ["0.2.1"]
    assert kept_releases.nearest_releases("99.0") == [VERSION]


def test_only_an_unchanged_copy_of_a_template_may_be_run():
    name = "templates/macros.html"
    copy = (RELEASED / "0.2.1/styles/copied" / name).read_bytes()
    assert kept_releases.is_released_template(name, copy)
    assert not kept_releases.is_released_template(name, copy + b"{{ 1 }}")
    assert not kept_releases.is_released_template("templates/base.html", copy)


@pytest.mark.xdist_group("released-keys")
def test_an_old_manual_is_set_again_to_the_byte(monkeypatch):
    reprint_once(monkeypatch)
    outcome = check(MANUAL)
    assert (outcome.discrepancies, outcome.unchecked) == ([], [])
    assert outcome.checked


def test_a_claimed_style_is_not_run_and_hides_no_missing_page(tmp_path, monkeypatch):
    def claim_style(files):
        files["macros"] = b"{{ 1 / 0 }}"
        entry = {"attachment": "macros", "sha256": hashlib.sha256(files["macros"]).hexdigest()}
        manifest = json.loads(files["manualgen.json"]) | {"style": {"templates/macros.html": entry}}
        files["manualgen.json"] = json.dumps(manifest).encode()

    # The first pages are enough, and stand for the whole manual.
    writer = pypdf.PdfWriter(clone_from=with_files(MANUAL, tmp_path / "styled.pdf", claim_style))
    del writer.pages[5:]
    writer.write(tmp_path / "whole.pdf")
    del writer.pages[3]
    writer.write(tmp_path / "cut.pdf")

    def reprinted_by(release, order, progress):
        assert (release, order.style) == ("0.2.1", {})
        return (tmp_path / "whole.pdf").read_bytes()

    monkeypatch.setattr(page_check, "reprinted_by", reprinted_by)
    problems = [each.problem for each in check(tmp_path / "cut.pdf").discrepancies]
    assert '"page 5" is printed for "page 4"' in problems


def page(*lines):
    return [
        Word(text, row, (60 + 22 * column, 700 - 20 * row, 80 + 22 * column, 708 - 20 * row))
        for row, line in enumerate(lines)
        for column, text in enumerate(line.split())
    ]


@pytest.mark.parametrize(
    "pages",
    [
        [page("1.0 2.0 3.0", "GM met"), page("1.0 2.0 3.0", "GM met")],
        [page("1.0 2.0 3.0", "GM met", "1.0 2.0 3.0")],
        [page("1.0 2.0 3.0", "GM met NOT")],
    ],
)
def test_a_doubled_page_a_further_row_and_a_word_beside_a_verdict_are_no_stamps(pages):
    found = misprints(pages, [page("1.0 2.0 3.0", "GM met")], lambda *_: (), {"not", "met"})
    assert [each for each in found if each.expected is not None]
