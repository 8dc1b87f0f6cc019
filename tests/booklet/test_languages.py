"""The same manual in every language: its figures, its words, and where they stand."""

import io
import re
from functools import cache
from types import SimpleNamespace

import pypdf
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
from manualgen.i18n.language import Language, catalogue_of, choose_language
from manualgen.pdf import fonts, wrapping
from tests.booklet.printed import Printed, built, figures
from tests.ships import EXAMPLES, ShipFolder
from tools.catalogues import messages
from tools.check_pages import faults
from tools.page_checks.captions import captions
from tools.page_checks.document import read_document

# Two languages in one manual test both, and are harder to fit than either alone.
MANUALS = ("fr", "ru+en", "es+zh_Hans", "nl+zh_Hant")
NAME = "Wilhelmina Maximiliana van Oldenbarnevelt-Wassenaar Mouw XXV"
NO_FILES = EmbeddedFiles({"s": b""}, b"")
# With these the tweendecker has every chapter but that on the 5° rule.
MORE_DATA = """
[strength]
limits = "limits.csv"

[wind]
profile = [[0, 0], [108, 0], [108, 12], [20, 12], [20, 20], [0, 20]]

[load_line]
winter_draught = 7.05

[hull]"""
in_each_manual = pytest.mark.parametrize("codes", MANUALS)
together = pytest.mark.xdist_group("languages")


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """The tweendecker, without what would only print the same messages again."""
    ship = ShipFolder(tmp_path_factory.mktemp("languages") / "ship", EXAMPLES / "tweendecker")
    text = (ship.folder / "ship.toml").read_text(encoding="utf-8")
    text = re.sub(r"(stowage_factors|trims|sounding_step) = .*", "", text)
    text = text.replace(
        "[manual]", "[manual]\nstowage_factors = [1.75]\ntrims = [0, -1.5]\nsounding_step = 2"
    )
    for repeated in ("C2", "combined"):
        text = re.sub(rf'(?s)\[\[\w+\]\]\nid = "{repeated}".*?(?=\[\[co|\[\[ta)', "", text)
    text = text.replace("Barley Mow", NAME).replace("\n[hull]", MORE_DATA)
    text = text.replace("[lightship]", '[lightship]\ndistribution = "lightship.csv"')
    (ship.folder / "lightship.csv").write_text("aft,forward,mass\n0,102,2850\n")
    (ship.folder / "ship.toml").write_text(text, encoding="utf-8")
    limits = [f"{x},12000,12000,300000,300000" for x in (20, 57, 88)]
    rows = ["x,shear_positive,shear_negative,hogging,sagging", *limits]
    (ship.folder / "limits.csv").write_text("\n".join(rows))
    results = ship.compute()
    assert len(NAME) == 60
    assert (results.complete, results.complies, bool(results.plans)) == (True, True, True)
    return results


@pytest.fixture(scope="module")
def laid_out(results, tmp_path_factory):
    """The manual in some languages, as its PDF, its stray texts and its painted tables."""
    folder = tmp_path_factory.mktemp("manuals")

    @cache
    def lay_out(codes):
        documents = []
        tables = []
        render = weasyprint.HTML.render

        def render_and_keep(*arguments, **options):
            documents.append(render(*arguments, **options))
            return documents[0]

        def paint_and_keep(table, *more):
            tables.append(table)
            return painted_tables.painted(table, *more)

        catalogues = {code: catalogue_of(code, {}) for code in codes.split("+")}
        path = folder / f"{codes}.pdf"
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(weasyprint.HTML, "render", render_and_keep)
            patch.setattr(pages, "painted", paint_and_keep)
            options = PrintOptions(Language(catalogues), "A4", Style({}))
            path.write_bytes(manual_pdf(results, NO_FILES, options))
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
@in_each_manual
def test_the_pages_have_no_fault(laid_out, codes):
    manual, stray, _ = laid_out(codes)
    document = read_document(manual.path)
    assert stray == []
    assert faults(document) == []
    # The checks had something to look at.
    assert len(captions(document)) > 100
    assert sum(len(page.links) for page in document.pages) > 60
    assert {"holds-1", "condition-1", "hydrostatics", "cross_curves"} <= document.anchors.keys()


@pytest.mark.xdist_group("coaster")
def test_the_pages_of_an_english_manual_have_no_fault(tmp_path_factory):
    """Other tests build this one anyway. Her data come from tables, and not from shapes."""
    manual = built(EXAMPLES / "coaster", "en", tmp_path_factory.getbasetemp())
    assert faults(read_document(manual.path)) == []


@together
@in_each_manual
def test_no_text_of_a_painted_table_leaves_its_column(laid_out, codes):
    for table in laid_out(codes)[2]:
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
@in_each_manual
def test_only_our_own_fonts_are_used(laid_out, codes):
    """Ours are cut down and have no hints. One from the system would be embedded whole."""
    for font in pypdf.PdfReader(laid_out(codes)[0].path).pages[0]["/Resources"]["/Font"].values():
        described = font["/DescendantFonts"][0]["/FontDescriptor"]
        stream = described.get("/FontFile2") or described["/FontFile3"]
        file = TTFont(io.BytesIO(stream.get_data()))
        assert len(file.getBestCmap()) < 1000, font["/BaseFont"]
        assert "fpgm" not in file, font["/BaseFont"]


@together
@pytest.mark.parametrize("codes", MANUALS[1:])
def test_all_languages_print_the_same_numbers(laid_out, codes):
    def numbers(manual):
        text = "\n".join(manual.pages).replace("1er", "1")
        text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub(r"[AB] \d+(\.\d+)*", "", text))
        rows = [figures(line) for line in text.splitlines() if "." in line]
        rows = [row for row in rows if len(row) > 2 and any(row[1:])]
        return rows, set(re.findall(r"\d+\.\d+", text))

    rows, all_numbers = numbers(laid_out("fr")[0])
    own_rows, own_numbers = numbers(laid_out(codes)[0])
    assert len(rows) > 300
    assert own_numbers == all_numbers
    assert not {str(row) for row in rows if len(row) > 4} - {str(row) for row in own_rows}


@together
def test_no_english_is_left_in_another_language(results, monkeypatch):
    """Every letter of every message is translated into a Greek one.

    So a Latin word has bypassed the catalogue.
    """

    def text_alone(html, assets, *more):
        """Setting the pages would add nothing to the text."""
        shown = []
        fonts = SimpleNamespace(show=lambda text, *how: shown.append(text) or "")
        for box in assets.boxes.values():
            box.operators(fonts, page=html)
        return " ".join([re.sub(r"(?s)<style>.*</style>|<[^>]*>|&\w+;", " ", html), *shown])

    monkeypatch.setattr(pages.render, "render", text_alone)
    greek = Language({"el": {message.id: in_greek(message.id) for message in messages()}})
    text = manual_pdf(results, NO_FILES, PrintOptions(greek, "A4"))
    assert text.count("ι") > 30_000
    ship_file = (EXAMPLES / "tweendecker" / "ship.toml").read_text("utf-8")
    quoted = set(re.findall(r"[A-Za-z]+", " ".join(re.findall(r'"(.*?)"', ship_file))))
    fingerprint = r"[0-9a-f]{64}|([0-9a-f]{4}-){4}[0-9a-f]{4}"
    text = re.sub(fingerprint, "", text)
    words = set(re.findall(r"[A-Za-z]*[a-z]{3,}", text))
    assert words - quoted - set(re.findall(r"\w+", NAME)) <= {"sin", "cos", "arctan", "max", "min"}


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
    manual = laid_out("ru+en")[0]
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


def test_a_yard_adds_its_language_logo_template_and_own_words(box, tmp_path, caplog):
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
    assert "de.po: the PDF has English for the messages below" in outcome.stderr
    assert "de.po: the workbook has English for the messages below" in outcome.stderr
    manual = Printed(tmp_path / "manual.pdf")
    assert "Some text is in English" in manual.pages[1]
    assert all(
        words in manual.text
        for words in ("Getreidehandbuch", "WERFT", "Hull 42", "Doppelboden", "Double bottom")
    )
    verification = manualgen.verify(manual.path)
    assert verification.discrepancies == ()
    assert any("template" in message.text for message in verification.unchecked)
    (style / "templates" / "chapters" / "cover.html").write_text("\n{{ no_such_thing }}")
    assert re.search(
        r"cover.html: line 2: the template fails", CliRunner().invoke(app, arguments).stderr
    )
    caplog.clear()


def test_a_missing_glyph_names_the_font(box, tmp_path, caplog, monkeypatch):
    box.edit("ship.toml", '"Box"', '"Box \U0001e290"')
    with pytest.raises(manualgen.InputError, match=r"U\+1E290.*Install the font Noto Sans Toto"):
        manualgen.check_voyage(box.folder, [box.condition], pdf=tmp_path / "a.pdf")
    caplog.clear()
    monkeypatch.setattr(fonts, "chinese", lambda: None)
    assert "[chinese]" in fonts.remedy("船")
