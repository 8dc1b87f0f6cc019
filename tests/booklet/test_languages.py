"""The same manual in every language: its figures, its words, and where they stand."""

import io
import re
from functools import cache

import numpy as np
import pypdf
import pypdfium2
import pytest
import weasyprint
from fontTools.ttLib import TTFont
from typer.testing import CliRunner
from weasyprint.formatting_structure import boxes

import manualgen
from manualgen.booklet import pages, painted_tables
from manualgen.booklet.embedded import EmbeddedFiles
from manualgen.booklet.manual import PrintOptions, manual_pdf
from manualgen.booklet.style import Style
from manualgen.cli import app
from manualgen.errors import Place
from manualgen.i18n.bilingual import arranged, both, in_line, versions
from manualgen.i18n.language import Language, choose_language
from manualgen.pdf import fonts, wrapping
from manualgen.review.page_text import pages_of
from tests.booklet.printed import Printed, figures
from tests.ships import EXAMPLES, ShipFolder
from tools.catalogues import messages

CODES = ("en", "fr", "es", "ru", "zh_Hans", "zh_Hant", "nl")
NAME = "Wilhelmina Maximiliana van Oldenbarnevelt-Wassenaar Mouw XXV"
MM = 72 / 25.4
in_each_language = pytest.mark.parametrize("code", CODES)
together = pytest.mark.xdist_group("languages")


@pytest.fixture(scope="module")
def laid_out(tmp_path_factory):
    """The tweendecker in a language, as its PDF, its pages' boxes and its painted tables."""
    ship = ShipFolder(tmp_path_factory.mktemp("languages") / "ship", EXAMPLES / "tweendecker")
    text = (ship.folder / "ship.toml").read_text(encoding="utf-8")
    text = re.sub(r"(stowage_factors|trims|sounding_step) = .*", "", text)
    text = text.replace(
        "[manual]", "[manual]\nstowage_factors = [1.75]\ntrims = [0, -1.5]\nsounding_step = 1"
    )
    (ship.folder / "ship.toml").write_text(text.replace("Barley Mow", NAME), encoding="utf-8")
    results = ship.compute()
    assert len(NAME) == 60
    assert (results.complete, results.complies, bool(results.plans)) == (True, True, True)

    @cache
    def lay_out(code):
        documents = []
        tables = []
        render = weasyprint.HTML.render

        def render_and_keep(*arguments, **options):
            documents.append(render(*arguments, **options))
            return documents[0]

        def paint_and_keep(table, *more):
            tables.append(table)
            return painted_tables.painted(table, *more)

        greek = {message.id: in_greek(message.id) for message in messages()}
        language = Language({"el": greek}) if code == "el" else choose_language([code], Place(""))
        path = ship.folder / f"{code}.pdf"
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(weasyprint.HTML, "render", render_and_keep)
            patch.setattr(pages, "painted", paint_and_keep)
            options = PrintOptions(language, "A4", Style({}))
            path.write_bytes(manual_pdf(results, EmbeddedFiles({"s": b""}, b""), options))
        return Printed(path), list(strays(documents[0])), tables

    return lay_out


def in_greek(message):
    """The message with an iota for each letter, and with its placeholders and tags as they are."""
    pattern = r"%\(\w+\)s|</?b>|[A-Za-z]"
    return re.sub(pattern, lambda match: match[0] if len(match[0]) > 1 else "ι", message)


def strays(document):
    """Text that leaves its cell, column, paragraph or margin box."""

    def within(box, left, right):
        if isinstance(box, boxes.BlockContainerBox):
            left = max(left, box.padding_box_x())
            right = min(right, box.padding_box_x() + box.padding_width())
        if (
            isinstance(box, boxes.TextBox)
            and box.text.strip()
            and box.position_x + box.width > right + 0.5
        ):
            yield box.text
        for child in getattr(box, "children", ()):
            yield from within(getattr(child, "_box", child), left, right)

    for number, page in enumerate(document.pages, 1):
        for child in page._page_box.children:
            for text in within(child, 0, page.width):
                yield number, text


@together
@in_each_language
def test_no_text_leaves_its_margins_or_meets_other_text(laid_out, code):
    manual, stray, _ = laid_out(code)
    assert stray == []
    for number, page in enumerate(pages_of(manual.path.read_bytes(), Place("")), 1):
        # The reader joins the halves of a broken word.
        words = [word for word in page if "\x02" not in word.text]
        left, bottom, right, top = np.array([word.box for word in words]).T / MM
        margin = 22 if number % 2 else 14
        outside = (left < margin - 0.3) | (right > margin + 174.3) | (bottom < 4) | (top > 293)
        assert [(number, words[index].text) for index in np.flatnonzero(outside)] == []
        across = np.minimum(right[:, None], right) - np.maximum(left[:, None], left)
        up = np.minimum(top[:, None], top) - np.maximum(bottom[:, None], bottom)
        heights = np.minimum((top - bottom)[:, None], 3)
        meeting = np.argwhere(np.triu((across > 0.4) & (up > 0.4 * heights), 1))
        assert [(number, words[a].text, words[b].text) for a, b in meeting] == []


@together
@in_each_language
def test_no_text_of_a_painted_table_leaves_its_column(laid_out, code):
    for table in laid_out(code)[2]:
        painter = painted_tables._Painter(table)
        assert painter.lefts[-1] == pytest.approx(table.width)
        head = painter._head(table.title)
        for lines in (head, *map(painter._row, table.rows)):
            for (_, bold), runs in lines.items():
                # The title spans all the columns.
                if lines is head and bold:
                    continue
                for x, text in runs:
                    end = x + fonts.text_width(text, bold)
                    assert x >= 0, text
                    crossed = [edge for edge in painter.lefts if x - 0.2 < edge < end + 0.2]
                    assert not crossed, (table.title, text)


@together
@pytest.mark.parametrize("code", ["en", "zh_Hans"])
def test_each_reference_shows_the_page_that_its_link_opens(laid_out, code):
    path = laid_out(code)[0].path
    count = 0
    reader = pypdf.PdfReader(path)
    opens = {
        name: reader.get_destination_page_number(to) + 1
        for name, to in reader.named_destinations.items()
    }
    with pypdfium2.PdfDocument(path) as document:
        for page, shown in zip(reader.pages, document, strict=True):
            for annotation in page.get("/Annots", ()):
                link = annotation.get_object()
                left, right = sorted(link["/Rect"][::2])
                bottom, top = sorted(link["/Rect"][1::2])
                text = shown.get_textpage().get_text_bounded(
                    left + 1, bottom + 2, right - 1, top - 2
                )
                is_number = 1 < right - left < 20
                is_line_of_contents = top - bottom < 30 and right - left > 450
                if is_number or is_line_of_contents:
                    assert re.findall(r"\d+", text)[-1] == str(opens[link["/Dest"]]), text
                    count += 1
    assert count > 40


@together
@in_each_language
def test_only_our_own_fonts_are_used(laid_out, code):
    """Ours are cut down and have no hints. One from the system would be embedded whole."""
    for font in pypdf.PdfReader(laid_out(code)[0].path).pages[0]["/Resources"]["/Font"].values():
        described = font["/DescendantFonts"][0]["/FontDescriptor"]
        stream = described.get("/FontFile2") or described["/FontFile3"]
        file = TTFont(io.BytesIO(stream.get_data()))
        assert len(file.getBestCmap()) < 1000, font["/BaseFont"]
        assert "fpgm" not in file, font["/BaseFont"]


@together
@pytest.mark.parametrize("code", CODES[1:])
def test_all_languages_print_the_same_numbers(laid_out, code):
    def numbers(manual):
        text = "\n".join(manual.pages).replace("1er", "1")
        text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub(r"[AB] \d+(\.\d+)*", "", text))
        rows = [figures(line) for line in text.splitlines() if "." in line]
        rows = [row for row in rows if len(row) > 2 and any(row[1:])]
        return rows, set(re.findall(r"\d+\.\d+", text))

    rows, all_numbers = numbers(laid_out("en")[0])
    own_rows, own_numbers = numbers(laid_out(code)[0])
    assert len(rows) > 400
    assert own_numbers == all_numbers
    assert not {str(row) for row in rows if len(row) > 4} - {str(row) for row in own_rows}


@together
def test_no_english_is_left_in_another_language(laid_out):
    """Every letter of every message is translated into a Greek one.

    So a Latin word has bypassed the catalogue.
    """
    ship_file = (EXAMPLES / "tweendecker" / "ship.toml").read_text("utf-8")
    quoted = set(re.findall(r"[A-Za-z]+", " ".join(re.findall(r'"(.*?)"', ship_file))))
    fingerprint = r"[0-9a-f]{64}|([0-9a-f]{4}-){4}[0-9a-f]{4}"
    text = re.sub(fingerprint, "", laid_out("el")[0].text)
    words = set(re.findall(r"[A-Za-z]*[a-z]{3,}", text))
    assert words - quoted - set(re.findall(r"\w+", NAME)) <= {"sin", "cos", "max", "min"}


@together
def test_french_stands_alone_with_its_own_words_and_formats(laid_out):
    manual = laid_out("fr")[0]
    assert re.search(
        r"\d+ (janvier|février|mars|avril|mai|juin|juillet|août|\w+bre) \d{4}", manual.text
    )
    assert "coefficient d’arrimage" in manual.text
    assert "12345,5" in manual.text
    assert not re.findall(r"\b(?:the|of|draught|heel)\b", manual.text)


@together
def test_prose_has_its_own_decimal_mark_and_tables_the_stated_one(laid_out):
    manual = laid_out("ru")[0]
    assert "sea water of 1.025 t/m³" in manual.text
    assert "1,025 т/м³" in manual.text
    assert "write that number as 12345,5" in manual.text


def test_messages_nest_and_are_arranged():
    text = both(f"Трюм {both('носовой', 'fore')}", f"Hold {both('носовой', 'fore')}")
    assert versions(f"{text} 1") == ["Трюм носовой 1", "Hold fore 1"]
    assert in_line(f"{text} = 2") == "Трюм носовой / Hold fore = 2"
    assert re.findall(r'lang="(\w+)">([^<]*)', arranged(f"<p>{text}.</p>", ("ru", "en"))) == [
        ("ru", "Трюм носовой."),
        ("en", "Hold fore."),
    ]


def test_two_languages_share_a_line_unless_it_would_read_as_a_division():
    assert wrapping.lines(both("Масса", "Mass"), 100) == ("Масса / Mass",)
    assert wrapping.lines(both("Масса × LCG", "Mass × LCG"), 100) == ("Масса × LCG", "Mass × LCG")


@pytest.mark.parametrize(
    ("asked", "codes"),
    [
        (["fr"], ("fr",)),
        (["ru"], ("ru", "en")),
        (["nl", "fr"], ("nl", "fr")),
        (["zh-hant", "en"], ("zh_Hant", "en")),
    ],
)
def test_english_is_added_unless_french_is_asked_for(asked, codes):
    assert choose_language(asked, Place("")).codes == codes


@pytest.mark.parametrize("asked", [["ru", "es"], ["en", "fr", "nl"], ["xx"]])
def test_other_choices_are_refused(asked):
    with pytest.raises(manualgen.InputError, match=r"side by side|no catalogue"):
        choose_language(asked, Place(""))


def test_a_yard_adds_its_language_logo_template_and_own_words(box, tmp_path):
    style = tmp_path / "yard"
    (style / "locales").mkdir(parents=True)
    (style / "templates" / "chapters").mkdir(parents=True)
    (style / "locales" / "de.po").write_text(
        'msgid "Grain loading manual"\nmsgstr "Getreidehandbuch"\n'
    )
    (style / "logo.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20">'
        '<text y="15">WERFT</text></svg>'
    )
    cover = '{% include "original/chapters/cover.html" %}<p>Hull {{ 6 * 7 }}</p>'
    (style / "templates" / "chapters" / "cover.html").write_text(cover)
    box.hull(trims=(0,))
    box.edit(
        "ship.toml", 'id = "DB"', 'id = "DB"\nname = { de = "Doppelboden", en = "Double bottom" }'
    )
    box.edit("ship.toml", 'id = "1"', 'id = "1"\nname = "عنبر"')
    arguments = [
        "build",
        str(box.folder),
        "-o",
        str(tmp_path),
        "--lang",
        "de",
        "--style",
        str(style),
    ]
    outcome = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert "English was added" in outcome.stderr
    manual = Printed(tmp_path / "manual.pdf")
    assert all(
        words in manual.text
        for words in ("Getreidehandbuch", "WERFT", "Hull 42", "Doppelboden", "Double bottom")
    )
    assert [discrepancy.kind for discrepancy in manualgen.verify(manual.path).discrepancies] == [
        "unchecked"
    ]
    (style / "templates" / "chapters" / "cover.html").write_text("\n{{ no_such_thing }}")
    assert re.search(
        r"cover.html: line 2: the template fails", CliRunner().invoke(app, arguments).stderr
    )


def test_a_missing_glyph_names_the_font(box, tmp_path, caplog, monkeypatch):
    box.edit("ship.toml", '"Box"', '"Box \U0001e290"')
    with pytest.raises(manualgen.InputError, match=r"U\+1E290.*Install the font Noto Sans Toto"):
        manualgen.check_voyage(box.folder, [box.condition], pdf=tmp_path / "a.pdf")
    caplog.clear()
    monkeypatch.setattr(fonts, "chinese", lambda: None)
    assert "[chinese]" in fonts.remedy("船")
