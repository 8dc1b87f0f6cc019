"""What was added to a manual of an earlier release is listed, and may hide no figure."""

import io
from dataclasses import replace
from functools import cache

import pypdf
import pytest

import manualgen
from manualgen.errors import Place
from manualgen.review.addition_reports import remarks_on_additions
from manualgen.review.additions import Addition, added_to
from manualgen.review.opening import open_manual
from manualgen.review.page_text import pages_of
from tests.review import marking
from tests.review.marking import RELEASED, annotated, lettering, merged, patch, written
from tests.review.reprints import reprint_once

pytestmark = pytest.mark.xdist_group("released-keys")  # for the pages that are set again
FREE = (20, 300, 55, 500)  # in the margin
FIGURE = "6588.0"


@cache
def manual():
    return open_manual(RELEASED)


@cache
def page():
    """The page of the holds' tables, as a PDF of its own."""
    writer = pypdf.PdfWriter()
    writer.add_page(pypdf.PdfReader(RELEASED).pages[manual().manifest.pages["holds"] - 1])
    return written(writer)


def words(pdf):
    return list(pages_of(pdf, Place("")))


@cache
def box():
    return next(word.box for word in words(page())[0] if word.text == FIGURE)


def found(pdf):
    added = added_to(replace(manual(), pdf=pdf))
    additions = [(one.kind, one.text, one.figures) for one in added.additions]
    return additions, [(one.word, one.how) for one in added.obscured]


def edited(change):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(page()))
    operators = writer.pages[0].get_contents().get_data().decode("latin-1")
    writer.pages[0].replace_contents(marking.stream(change(operators)))
    return written(writer)


def test_each_kind_of_addition_is_listed_with_its_text():
    pdf = merged(page(), lettering("Copy 2", 20, 200))
    pdf = marking.stamped_in_update(pdf, "Registered", 10, 10)
    pdf = annotated(pdf, "Stamp", (20, 600, 55, 620), lettering("Passed", 22, 605), Name="/Final")
    pdf = annotated(
        pdf, "FreeText", (20, 550, 55, 570), lettering("Seen", 22, 555), Contents="Seen"
    )
    pdf = annotated(pdf, "FreeText", FREE, Contents="See letter 12", C=(1, 1, 1))
    pdf = annotated(pdf, "Ink", FREE, InkList=[(20, 300, 55, 500)], C=(0, 0, 1))
    pdf = annotated(pdf, "Text", FREE, Contents="Ask the yard")
    pdf = annotated(pdf, "Widget", FREE, FT="/Tx", T="Port", V="Santos")
    pdf = marking.signed(pdf, "Administration", box=(200, 5, 400, 25))
    additions, obscured = found(pdf)
    *others, signature, content = additions
    assert others == [
        ("stamp", "Passed (Final)", ()),
        ("text", "Seen", ()),
        ("text", "See letter 12", ()),
        ("drawing", "", ()),
        ("note", "Ask the yard", ()),
        ("field", "Santos", ()),
    ]
    assert (signature[0], "Administration" in signature[1]) == ("signature", True)
    assert content == ("content", "Copy 2 Registered", ())
    assert obscured == []
    assert words(added_to(replace(manual(), pdf=pdf)).bare) == words(page())


def test_a_mark_over_a_figure_names_it_and_does_no_harm():
    left, bottom, right, top = box()
    corners = (left, top, right, top, left, bottom, right, bottom)
    pdf = annotated(page(), "Highlight", box(), QuadPoints=corners, C=(1, 1, 0))
    pdf = annotated(pdf, "Square", box(), C=(1, 0, 0))
    pdf = merged(pdf, f"1 0 0 rg {lettering('OK', left, bottom, 14)}")
    over = (FIGURE,)
    additions, obscured = found(pdf)
    assert additions[:2] == [("highlight", "", over), ("drawing", "", over)]
    assert (additions[2][:2], FIGURE in additions[2][2]) == (("content", "OK"), True)
    assert obscured == []


PRINT_ONLY = {"Usage": {"Print": {"PrintState": "/ON"}, "View": {"ViewState": "/OFF"}}}
COVERS = {
    "white stamp": lambda: annotated(page(), "Stamp", box(), patch(box())),
    "red stamp": lambda: annotated(page(), "Stamp", box(), patch(box(), "1 0 0 rg")),
    "printed only": lambda: annotated(page(), "Stamp", box(), patch(box()), F=4 | 32),
    "filled square": lambda: annotated(page(), "Square", box(), IC=(0, 0, 0)),
    "text box": lambda: annotated(page(), "FreeText", box(), Contents="Void", C=(1, 1, 1)),
    "merged": lambda: merged(page(), patch(box(), "0.6 g")),
    "layer that is off": lambda: merged(page(), f"/OC /L BDC {patch(box())} EMC", {}),
    "printed layer": lambda: merged(page(), f"/OC /L BDC {patch(box())} EMC", PRINT_ONLY),
}


@pytest.mark.parametrize("cover", COVERS)
def test_a_cover_hides_a_figure(cover):
    additions, obscured = found(COVERS[cover]())
    assert [figures for *_, figures in additions] == [(FIGURE,)]
    assert obscured == [(FIGURE, "hidden")]


@pytest.mark.parametrize(("colour", "height"), [("1 g", 5), ("0 g", 1)])
def test_a_patch_on_one_digit_is_found_within_the_pages_own_content(colour, height):
    left, bottom, _, top = box()
    middle = (bottom + top) / 2
    cover = patch((left + 1, middle - height, left + 4, middle + height), colour)

    def change(operators):
        """The patch ends the page's first group, whose axes it turns back to the paper's."""
        end = operators.rindex("Q", 0, operators.rindex("q 2.8346"))
        axes = f"{4 / 3} 0 0 {-4 / 3} 0 {841.89 * 4 / 3} cm"
        return f"{operators[:end]}{axes} {cover} {operators[end:]}"

    assert found(edited(change)) == ([], [(FIGURE, "hidden")])


def test_invisible_text_is_hidden():
    _, obscured = found(edited(lambda operators: operators.replace("BT", "BT 3 Tr")))
    assert (FIGURE, "hidden") in obscured


def test_a_figure_is_overwritten_by_a_digit_before_it_or_a_comment_on_it():
    left, bottom, *_ = box()
    before = merged(page(), lettering("1", left - 5, bottom + 2))
    comment = annotated(page(), "FreeText", box(), Contents="9900.0")
    assert found(before)[1] == found(comment)[1] == [(FIGURE, "overwritten")]


def test_a_turned_page_is_the_same_page():
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(page()))
    writer.pages[0].rotate(90)
    assert words(written(writer)) == words(page())
    covered = annotated(written(writer), "Stamp", box(), patch(box()))
    assert found(written(writer)) == ([], [])
    assert found(covered)[1] == [(FIGURE, "hidden")]


@pytest.mark.parametrize(("mode", "kept"), [(0, ["Letter", "17"]), (3, [])])
def test_a_letter_is_listed_and_its_unseen_text_counts_for_nothing(mode, kept):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(page()))
    operators = marking.stream(f"{mode} Tr {lettering('Letter 17', 100, 700)}")
    entries = {"Resources": marking.FONTS, "Contents": writer._add_object(operators)}
    writer.add_blank_page().update(marking.pdf_object(entries))
    added = added_to(replace(manual(), pdf=written(writer)))
    assert (added.additions, added.obscured) == ((Addition(2, "page", "Letter 17"),), ())
    assert [word.text for word in words(added.bare)[1]] == kept


def test_what_lies_over_figures_is_remarked_on_first():
    stamps = [Addition(number, "stamp", "Seen") for number in (1, 2)]
    assert remarks_on_additions([*stamps, Addition(3, "drawing", "", ("1.5", "2"))]) == [
        "Added to page 3, and not checked: no text (drawing). It lies over the figures 1.5; 2",
        'Added to page 1, 2, and not checked: "Seen"',
    ]


def test_a_signed_and_stamped_manual_of_an_earlier_release_is_not_altered(tmp_path, monkeypatch):
    reprint_once(monkeypatch)
    stamp = lettering("Passed", 22, 605)
    pdf = annotated(RELEASED.read_bytes(), "Stamp", (20, 600, 55, 620), stamp)
    (tmp_path / "a.pdf").write_bytes(marking.signed(pdf, "Administration", box=(200, 5, 400, 25)))
    outcome = manualgen.verify(tmp_path / "a.pdf")
    assert outcome.discrepancies == ()
    assert [(one.signer, one.intact) for one in outcome.signatures] == [("Administration", True)]
    assert [(one.page, one.kind) for one in outcome.additions] == [(1, "stamp"), (1, "signature")]
    assert any("Trust in the certificate is not judged" in remark for remark in outcome.remarks)
