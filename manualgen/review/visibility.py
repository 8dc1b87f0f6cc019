"""Whether the figures in a page's text can be seen, judged from that page alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np
import pypdfium2
from numpy.typing import NDArray

from manualgen.review.page_image import SCALE, image_of
from manualgen.review.page_text import Box, Word, meet

Figures = Sequence[tuple[Word, Sequence[Box]]]  # each with the boxes of its digits
Image = NDArray[np.int16]
Effect = Literal["hidden", "redrawn", "crossed"]
_LARGEST_PAGE = 1700  # points: the long side of A2
_DARK = 100  # the grey below which a pixel is surely printed on
_LIGHT = 200  # the grey above which it is surely blank
_FAINT = 16  # a difference of greys that goes unseen
_SPECK = 2  # so many pixels of a figure may differ
_LEGIBLE = 0.15  # the least share of its contrast that a digit must keep
_BLUR = 0.5  # points by which ink may stray from the box of a digit
_SHORTEST_ROW = 3  # figures
_AROUND = 4  # points; a stamp or a pen that crosses a figure also marks the paper around it


class Camera:
    """Takes images of the area that one page has, and finds boxes in them."""

    def __init__(self, page: pypdfium2.PdfPage) -> None:
        *_, right, top = page.get_bbox()
        self._width = min(max(right, 1), _LARGEST_PAGE)
        self._height = min(max(top, 1), _LARGEST_PAGE)

    def image(self, page: pypdfium2.PdfPage, printed: bool = False) -> Image:
        return image_of(page, self._width, self._height, printed).astype(np.int16)

    def area(self, box: Box, margin: float = 0) -> tuple[slice, slice]:
        """The rows and columns of a box. Rows count from the top, and a PDF's y from the bottom."""
        left, bottom, right, top = box
        rows = slice(_pixel(self._height - top - margin), _pixel(self._height - bottom + margin))
        return rows, slice(_pixel(left - margin), _pixel(right + margin))


def _pixel(points: float) -> int:
    return max(round(SCALE * points), 0)


def unseen(page: pypdfium2.PdfPage, figures: Figures) -> list[Word]:
    """The figures that the page's own content leaves unseen, in whole or in part.

    They may be painted over, clipped, invisible or of the paper's colour, or be touched up.
    The page is spoilt by this, and must be loaded again.
    """
    if not figures:
        return []
    camera = Camera(page)
    whole = camera.image(page)
    texts = []
    shapes = []
    for each in page.get_objects():
        if each.type == pypdfium2.raw.FPDF_PAGEOBJ_TEXT:
            texts.append(each.raw)
        elif each.type != pypdfium2.raw.FPDF_PAGEOBJ_FORM:
            shapes.append(each.raw)
    _show(texts, False)
    backdrop = camera.image(page)
    contrast = np.abs(whole - backdrop)
    _show(texts, True)
    _show(shapes, False)
    for text in texts:
        pypdfium2.raw.FPDFPageObj_SetFillColor(text, 0, 0, 0, 255)
    ink = 255 - camera.image(page)
    erased = (ink > 255 - _DARK) & (contrast < _FAINT) & (whole > _LIGHT)

    def is_seen(digit: Box) -> bool:
        area = camera.area(digit)
        return bool(contrast[area].sum() > _LEGIBLE * ink[area].sum())

    figures_in_line = Counter(word.line for word, _ in figures)

    def is_touched_up(word: Word, digits: Sequence[Box]) -> bool:
        """Whether a figure in a row has ink that is not text, such as makes an 8 of a 3."""
        if figures_in_line[word.line] < _SHORTEST_ROW:
            return False  # it may be a label, with a point of its drawing behind it
        marks = (backdrop[camera.area(_around(digits), _BLUR)] < _DARK).sum()
        if marks <= _SPECK:
            return False
        # A line or a dark ground goes on beyond the figure.
        return bool(marks == (backdrop[camera.area(_around(digits), 2 * _BLUR)] < _DARK).sum())

    return [
        word
        for word, digits in figures
        if erased[camera.area(word.box)].sum() > _SPECK
        or not all(map(is_seen, digits))
        or is_touched_up(word, digits)
    ]


def _around(boxes: Sequence[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


def _show(objects: Sequence[object], shown: bool) -> None:
    for each in objects:
        pypdfium2.raw.FPDFPageObj_SetIsActive(each, shown)


def effects(
    camera: Camera, before: Image, after: Image, figures: Figures, lettering: Sequence[Box]
) -> Iterator[tuple[Word, Effect]]:
    """What was done to the figures of a page, from its images before and after the additions.

    `lettering` is where added words stand. A stroke of a large letter may take in a digit.
    """
    if np.array_equal(before, after):
        return
    changed = np.abs(after - before) > _FAINT

    def is_blotted(box: Box) -> bool:
        """Whether print and paper have become one colour."""
        area = camera.area(box)
        if before[area].size == 0:
            return False
        pattern = before[area] - before[area].mean()
        return bool(abs((pattern * after[area]).sum()) < _LEGIBLE * (pattern**2).sum())

    for word, digits in figures:
        area = camera.area(word.box)
        if not changed[area].any():
            continue
        erased = (before[area] < _DARK) & (after[area] > _LIGHT)
        blotted = [is_blotted(digit) for digit in digits]
        is_lettered = any(meet(word.box, box) for box in lettering)
        if erased.sum() > _SPECK or (all(blotted) if is_lettered else any(blotted)):
            yield word, "hidden"
            continue
        print_box = _around(digits)
        within = camera.area(print_box, _BLUR)
        gained = (before[within] > _LIGHT) & (after[within] < _DARK)
        is_contained = changed[camera.area(print_box, _AROUND)].sum() == changed[within].sum()
        yield word, "redrawn" if is_contained and gained.sum() > _SPECK else "crossed"
