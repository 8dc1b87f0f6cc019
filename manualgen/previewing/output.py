"""Paints the bands: on A3 pages for a PDF, or on one long page for a PNG."""

import io
from collections.abc import Iterator, Sequence
from functools import partial

from manualgen.pdf.fonts import POINT
from manualgen.pdf.painting import PaintedBox, Pen
from manualgen.pdf.sheets import painted_pdf
from manualgen.previewing.drawing import Drawing
from manualgen.previewing.layout import HEIGHT, WIDTH, Band

_MARGIN = 10.0  # mm
_PIXELS_TO_A_MM = 5.5
_MOST_PIXELS = 80e6  # picture viewers refuse much more; a longer page is made coarser


def pdf(bands: Sequence[Band], title: str) -> bytes:
    return _painted([_page(page, HEIGHT) for page in _pages(bands)], bands, title)


def png(bands: Sequence[Band], title: str) -> bytes:
    import pypdfium2

    page = _page(bands, sum(band.height for band in bands))
    resolution = min(_PIXELS_TO_A_MM, (_MOST_PIXELS / (page.width * page.height)) ** 0.5)
    with pypdfium2.PdfDocument(_painted([page], bands, title)) as document:
        image = document[0].render(scale=resolution * POINT).to_pil()
    output = io.BytesIO()
    image.save(output, "PNG", compress_level=3, dpi=(25.4 * resolution,) * 2)
    return output.getvalue()


def _painted(pages: Sequence[PaintedBox], bands: Sequence[Band], title: str) -> bytes:
    drawings = [drawing for band in bands for _, _, drawing in band.drawings]
    texts = [text for drawing in drawings for _, _, text, _ in (*drawing.labels, *drawing.headings)]
    return painted_pdf(pages, "".join(texts), title)


def _pages(bands: Sequence[Band]) -> Iterator[list[Band]]:
    page: list[Band] = []
    for band in bands:
        if page and sum(other.height for other in page) + band.height > HEIGHT + 0.01:
            yield page
            page = []
        page.append(band)
    yield page


def _page(bands: Sequence[Band], height: float) -> PaintedBox:
    paint = partial(_paint_bands, bands, height + _MARGIN)
    return PaintedBox(WIDTH + 2 * _MARGIN, height + 2 * _MARGIN, paint)


def _paint_bands(bands: Sequence[Band], top: float, pen: Pen) -> None:
    for band in bands:
        for x, y, drawing in band.drawings:
            pen.operators.append(f"q 1 0 0 1 {_MARGIN + x:.2f} {top - y - drawing.height:.2f} cm")
            _paint(drawing, pen)
            pen.operators.append("Q")
        top -= band.height


def _paint(drawing: Drawing, pen: Pen) -> None:
    drawing.paint(pen)
    for x, y, words, size in drawing.headings:
        pen.operators.append(f"q {size} 0 0 {size} {x:.2f} {y:.2f} cm")
        pen.words(0, [(0, words)], bold=True)
        pen.operators.append("Q")
