"""Words that were struck out with a PDF reader's comment tools."""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import closing

import pypdfium2
from pypdfium2 import raw

from manualgen.review.page_text import Box, Word, loaded

_CANCELLING = (raw.FPDF_ANNOT_STRIKEOUT, raw.FPDF_ANNOT_REDACT)
# These cancel a word only as a level stroke through it. A signature may cross one as well.
_STROKES = (raw.FPDF_ANNOT_LINE, raw.FPDF_ANNOT_POLYLINE, raw.FPDF_ANNOT_INK)
_THICKEST_STROKE = 12.0  # points: about one line of print
_LEAST_SHARE = 0.15  # of a word's width: one digit of six


def struck_out(pdf: bytes, pages: Sequence[Sequence[Word]]) -> Iterator[tuple[int, Word]]:
    """The number of the page, from 1, and the word. `pages` has the words of each page."""
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        for index, words in enumerate(pages):
            with loaded(document, index) as page:
                areas = list(_cancelled_areas(page))
            for word in words if areas else ():
                if any(_runs_through(area, word.box) for area in areas):
                    yield index + 1, word


def _cancelled_areas(page: pypdfium2.PdfPage) -> Iterator[Box]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        try:
            kind = raw.FPDFAnnot_GetSubtype(annotation)
            if kind in _CANCELLING:
                yield from _marked_text(annotation) or [_rectangle(annotation)]
            elif kind in _STROKES:
                left, bottom, right, top = _rectangle(annotation)
                if top - bottom <= _THICKEST_STROKE:
                    middle = (bottom + top) / 2
                    yield left, middle, right, middle
        finally:
            raw.FPDFPage_CloseAnnot(annotation)


def _marked_text(annotation: object) -> list[Box]:
    """One box to each line of text that the annotation marks."""
    boxes = []
    for index in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
        corners = raw.FS_QUADPOINTSF()
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, ctypes.byref(corners))
        xs = (corners.x1, corners.x2, corners.x3, corners.x4)
        ys = (corners.y1, corners.y2, corners.y3, corners.y4)
        boxes.append((min(xs), min(ys), max(xs), max(ys)))
    return boxes


def _rectangle(annotation: object) -> Box:
    rectangle = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, ctypes.byref(rectangle))
    left, right = sorted([rectangle.left, rectangle.right])
    bottom, top = sorted([rectangle.bottom, rectangle.top])
    return left, bottom, right, top


def _runs_through(area: Box, word: Box) -> bool:
    """Whether the area takes in some of the word, at a height that is no underlining."""
    left, bottom, right, top = word
    margin = (top - bottom) / 4
    at_its_height = area[1] <= top - margin and area[3] >= bottom + margin
    shared_width = min(right, area[2]) - max(left, area[0])
    return at_its_height and shared_width > _LEAST_SHARE * (right - left)
