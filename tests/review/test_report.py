"""The report of `verify`. Most are printed from findings that are made up, which is quick."""

import hashlib
from dataclasses import replace

import pytest
from typer.testing import CliRunner

import manualgen
from manualgen.cli import app
from manualgen.review.additions import Addition
from manualgen.review.discrepancy import Discrepancy, Message, shortened
from manualgen.review.page_check import PageCheck
from manualgen.review.report import report_pdf
from manualgen.review.signatures import Signature
from manualgen.review.verification import Correction, Explanation, ItemFound, Verification
from tests.booklet.printed import Printed
from tests.review.forgery import replaced, with_files
from tests.ships import ROOT

RELEASED = ROOT / "tests" / "released" / "0.2.1" / "manual" / "manual.pdf"
SOUND = Verification(
    agrees=True,
    complete=True,
    complies=True,
    ship="Box",
    revision="C",
    fingerprint="ab" * 32,
    items=(ItemFound("A 6.2.1", "Ship's particulars", 4, True),),
    discrepancies=(),
    remarks=(),
    release="0.2.1",
    outcome="sound",
    sha256="cd" * 32,
    languages=("en",),
)


@pytest.fixture
def report(tmp_path):
    def printed(**changes):
        (tmp_path / "report.pdf").write_bytes(report_pdf(replace(SOUND, **changes)))
        return Printed(tmp_path / "report.pdf")

    return printed


def run(*arguments):
    return CliRunner().invoke(app, [*map(str, arguments)], catch_exceptions=False)


def test_a_sound_manual_gets_one_page_that_names_it_and_claims_no_approval(report):
    printed = report()
    assert len(printed.pages[1:]) == 1
    for text in ("Revision C", "Made with manualgen 0.2.1", "ab" * 32, "cd" * 32, "SOUND."):
        assert text in printed.text
    assert f"Checked with manualgen {manualgen.__version__}" in printed.text
    assert "not an approval" in printed.text
    assert "FAILS" not in printed.text


def test_an_unsafe_figure_is_given_with_both_values_and_a_failing_condition_is_named(report):
    worst = Correction("holds.moment", 1200.5, 1350.25, False, "void", "trim -1, displacement 4500")
    text = report(
        outcome="unsafe",
        complies=False,
        corrections=(worst,) * 30,
        explanations=(Explanation("void", "A void was left out.", 30, 12, (worst,)),),
    ).text
    assert "UNSAFE FIGURES." in text
    assert "A void was left out. Figures: 30. Printed on the unsafe side: 12." in text
    assert "holds.moment Trim -1; Displacement 4500 1200.5 1350.25 yes Not listed here: 29." in text
    assert "A loading condition in the manual FAILS." in text


def test_long_lists_are_cut_with_a_count_and_keep_what_matters_most(report):
    results = shortened([Discrepancy("result", f"key {n}", "differs") for n in range(100)])
    stamps = [Addition(page, "stamp", "APPROVED", ()) for page in range(1, 60)]
    notes = [Addition(2, "note", f"note {n}", ()) for n in range(20)]
    misprint = Discrepancy("page", "page 7", 'misprinted, in "1 2 3"', Message("misprinted"))
    signer = Signature("Example Register", None, "approval", True, False)
    printed = report(
        outcome="altered",
        discrepancies=(*results, misprint),
        additions=(*stamps, *notes, Addition(9, "drawing", "", ("4875",))),
        signatures=(*[signer] * 9, replace(signer, signer="Broken", intact=False)),
    )
    assert len(printed.pages[1:]) <= 2
    assert 'page 7 misprinted ("1 2 3")' in printed.text
    assert "Not listed here: 93." in printed.text
    assert "9 Drawing 4875 1; 2; 3; … (59) Stamp APPROVED" in printed.text
    assert "Broken – NOT INTACT" in printed.text


def test_text_from_the_manual_stays_text(report):
    markup = "</style><b>%(x)s {{ 1 }} \\d800 &amp;"
    text = report(
        ship=markup,
        remarks=("a\ufdd0b\ufdd1c\ufdd2d\u202ee\x00f\ud800g",),
        discrepancies=(Discrepancy("page", "<i>", "\U00013000 <img src='x'>"),),
    ).text
    assert f"Name {markup}" in text
    assert "a b c d e f g" in text
    assert "[U+13000] <img src='x'>" in text


@pytest.mark.parametrize(
    ("languages", "words", "lacking"),
    [
        (("ru", "fr"), "Empreinte", None),
        (("de",), "Fingerprint", "de"),
        (("ru", "nl"), "Fingerprint", "ru; nl"),
    ],
)
def test_it_is_in_those_languages_of_the_manual_that_we_have(report, languages, words, lacking):
    text = report(languages=languages).text
    assert words in text
    if lacking:
        assert f"could not be written in a language of the manual: {lacking}." in text
    else:
        assert "Fingerprint" not in text


def test_the_command_writes_it_for_an_altered_manual_and_never_over_the_manual(
    tmp_path, monkeypatch
):
    # Setting the pages again is slow, and has tests of its own.
    monkeypatch.setattr("manualgen.review.verify.check_pages", lambda *given: PageCheck({}))
    change = replaced("ship.toml", "format = 1", "format = = 1")
    forged = with_files(RELEASED, tmp_path / "forged.pdf", change)
    before = forged.read_bytes()

    assert run("verify", forged, "--report", tmp_path / "report.pdf").exit_code == 1
    text = Printed(tmp_path / "report.pdf").text
    assert "NOT VERIFIED." in text
    assert hashlib.sha256(before).hexdigest() in text

    refusal = run("verify", forged, "--report", tmp_path / ".." / tmp_path.name / "forged.pdf")
    assert refusal.exit_code == 2
    assert "the manual would be written over" in refusal.stderr
    assert run("verify", forged, "--report", tmp_path / "ship.toml").exit_code == 2
    assert forged.read_bytes() == before
