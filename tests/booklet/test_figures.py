"""A figure's strokes, as we write them and as matplotlib does."""

import numpy as np
import pypdfium2
import pytest

from manualgen.booklet.figures import catalogue
from manualgen.booklet.figures.canvas import SHADE, Canvas
from manualgen.i18n.language import Language
from manualgen.pdf import render
from manualgen.pdf.painting import Assets

SCALE = 4 * 72 / 25.4  # pixels to a mm


def sample(language):
    canvas = Canvas(60, 30)
    canvas.box((2, 2, 22, 12), SHADE, 0)
    canvas.line([(0, 20), (30, 20), (np.nan, np.nan), (40, 20), (60, 20)], 2, clip=(10, 0, 50, 30))
    canvas.line([(0, 26), (60, 26)], 1.5, "dashed")
    canvas.arrow((30, 4), (50, 12))
    canvas.text(56, 9, "KN", upright=False)
    return canvas


def greys(monkeypatch, as_svg):
    monkeypatch.setitem(catalogue.FIGURES, "sample", sample)
    monkeypatch.setattr(catalogue, "is_plain", lambda text: not as_svg)
    assets = Assets()
    image = catalogue.FigureCatalogue(Language({"en": {}}), assets).add("sample")
    css = "@page { size: 60mm 30mm; margin: 0 } body { margin: 0 } img { display: block }"
    html = f"<style>{css}</style>{image}"
    pdf = render.render(html, assets, ["en"], lambda step: None, None)
    with pypdfium2.PdfDocument(pdf) as document:
        return document[0].render(scale=4, grayscale=True).to_numpy().squeeze()[::-1].astype(int)


@pytest.mark.parametrize("as_svg", [False, True])
def test_a_line_is_clipped_and_has_its_gap_and_an_area_its_shade(monkeypatch, as_svg):
    picture = greys(monkeypatch, as_svg)
    along_line = [picture[round(20 * SCALE), round(x * SCALE)] for x in (5, 15, 35, 45, 55)]
    assert along_line == [255, 0, 255, 0, 255]
    assert picture[round(7 * SCALE), round(12 * SCALE)] == pytest.approx(0xD4, abs=2)


def test_painted_and_as_svg_a_figure_looks_the_same(monkeypatch):
    painted = greys(monkeypatch, False)
    as_svg = greys(monkeypatch, True)
    assert (abs(painted - as_svg) > 128).sum() < 0.03 * (painted < 128).sum()
