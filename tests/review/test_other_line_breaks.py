"""A manual whose lines break elsewhere, as under another version of Pango, is no forgery."""

import pytest

import manualgen
from manualgen.booklet import chapters, manual
from manualgen.booklet.style import Style
from tests.ships import ROOT

SHIP = ROOT / "tests/released/0.2.1/ships/small"
WIDER = {"templates/print.css": b'{% include "original/print.css" %} li { word-spacing: 0.6pt }'}
LOWER_GM = {
    "templates/chapters/instructions.html": b'{% filter replace("0.30", "0.15") %}'
    b'{% include "original/chapters/instructions.html" %}{% endfilter %}'
}


@pytest.fixture(autouse=True)
def _one_chapter_of_prose(monkeypatch, caplog):
    caplog.set_level("CRITICAL", "weasyprint")  # which misses the chapters that are cited
    prose = [chapter for chapter in chapters.ALL if chapter.id == "instructions"]
    monkeypatch.setattr(chapters, "parts", lambda results: {"For the master": prose})


def verified(templates, folder, monkeypatch):
    """The pages are set with templates that the manual does not carry."""
    printed = manual.printed

    def printed_otherwise(*arguments, **options):
        return printed(*arguments, **options | {"style": Style(templates)})

    with monkeypatch.context() as patch:
        patch.setattr(manual, "printed", printed_otherwise)
        manualgen.build(SHIP, folder)
    return manualgen.verify(folder / "manual.pdf")


def test_the_same_text_is_sound(tmp_path, monkeypatch):
    verification = verified(WIDER, tmp_path, monkeypatch)
    assert verification.discrepancies == ()
    assert any("lines break elsewhere" in remark for remark in verification.remarks)


def test_other_breaks_hide_no_altered_figure(tmp_path, monkeypatch):
    assert verified(WIDER | LOWER_GM, tmp_path, monkeypatch).outcome == "altered"
