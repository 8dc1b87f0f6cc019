"""What manualgen/pdf/internals.py assumes of WeasyPrint. Each failure names its cause."""

import inspect
import io
from contextlib import contextmanager
from pathlib import Path

import pypdf
import pytest
import weasyprint

import manualgen
from manualgen.pdf.painting import Assets
from manualgen.pdf.render import render

STYLE = """<style>
  @page { size: 100mm 50mm; margin: 0 }
  body { margin: 0; font-family: Booklet }
  img { display: block }
  section { break-before: page }
  a::after { content: "000" }
  a.contents::after { content: leader(". ") "000" }
</style>"""


@contextmanager
def assuming(assumption, name):
    """Turn any failure into one that says what WeasyPrint no longer does, and what to mend."""
    try:
        yield
    except Exception as error:
        pytest.fail(
            f"WeasyPrint {weasyprint.__version__} breaks our assumption that {assumption}. "
            f"Mend `{name}` in manualgen/pdf/internals.py. The symptom: {error!r}"
        )


def pages(body, assets=None):
    pdf = render(STYLE + body, assets or Assets(), ["en"], lambda step: None, None)
    return pypdf.PdfReader(io.BytesIO(pdf)).pages


def test_weasyprint_calls_an_image_as_we_expect():
    with assuming("an image's two methods take these arguments", "PaintedImage"):
        from weasyprint.images import RasterImage

        from manualgen.pdf.internals import PaintedImage

        for method in ("get_intrinsic_size", "draw"):
            theirs = inspect.signature(getattr(RasterImage, method))
            ours = inspect.signature(getattr(PaintedImage, method))
            assert len(theirs.parameters) == len(ours.parameters), f"{method}{theirs}"


def test_weasyprint_places_and_draws_an_image_from_its_cache():
    assets = Assets()
    address = assets.box(40, 20, lambda pen: pen.words(5, [(10, "painted")]), ["painted"])
    places = []

    def note_place(text, to_page, to_user_space, font, size):
        if text.strip():
            matrix = pypdf.mult(to_user_space, to_page)
            places.append((text.strip(), matrix[4] * 25.4 / 72, matrix[5] * 25.4 / 72))

    with assuming("an object in its image cache is sized and drawn, in pixels", "PaintedImage"):
        pages(f'<img src="{address}">', assets)[0].extract_text(visitor_text=note_place)
        # The box hangs from the top of a page 50 mm high, so its foot is 30 mm up.
        assert places == [("painted", pytest.approx(10, abs=0.01), pytest.approx(35, abs=0.01))]


def test_all_pages_share_their_fonts():
    assets = Assets()
    address = assets.box(40, 20, lambda pen: pen.words(5, [(0, "painted")]), ["painted"])
    with assuming("all pages share one dictionary of fonts", "font_resources"):
        last = pages(f'<p>First</p><section><img src="{address}"></section>', assets)[-1]
        assert "/Paintedregular" in last["/Resources"]["/Font"]


def test_text_can_be_replaced_after_the_layout():
    body = """<p>See <a href="#end"></a> now</p><p><a class="contents" href="#end">End</a></p>
    <section>Second</section><section id="end">Third</section>"""
    with assuming("a page's boxes can be changed before it is drawn", "fill_in_page_references"):
        sentence, contents = pages(body)[0].extract_text().splitlines()
        assert sentence.split() == ["See", "3", "now"]
        assert contents.replace(".", " ").split() == ["End", "3"]


def test_no_other_module_reaches_into_weasyprint():
    marks = "_page_box", "weasyprint.formatting_structure", "weasyprint.layout", "pango_layout"
    reaching = [
        path.name
        for path in Path(manualgen.__file__).parent.rglob("*.py")
        if any(mark in path.read_text(encoding="utf-8") for mark in marks)
    ]
    assert reaching == ["internals.py"]
