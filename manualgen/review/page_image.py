"""Compares two pages by their images.

A page's text may be right and still be hidden, painted over, or set in a font whose digits lie.
"""

import ctypes
import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Literal

import numpy as np
import pypdfium2
from numpy.typing import NDArray

from manualgen.files.allowance import ALLOWANCE
from manualgen.files.limits import MOST_PAGE_SECONDS
from manualgen.review.page_text import Box, Word

Alteration = Literal["hidden", "redrawn", "crossed"]
SCALE = 3  # pixels to a point
_DARK = 100  # the grey below which a pixel is surely printed on
_LIGHT = 200  # the grey above which it is surely blank
_SPECK = 2  # so many pixels of a word may differ
# Pixels by which a word may have moved along its line, where a program that saved the PDF has
# rounded widths.
_DRIFTS = (0, 1, -1, 2, -2, 3, -3, 4, -4)
_AROUND = 4  # points; a stamp or a pen that crosses a word also marks the paper around it


def altered_words(
    actual: pypdfium2.PdfPage, expected: pypdfium2.PdfPage, words: Sequence[Word]
) -> Iterator[tuple[Word, Alteration]]:
    """Those of the expected page's `words` that look different on the actual page."""
    width, height = expected.get_size()
    theirs = image_of(actual, width, height)
    ours = image_of(expected, width, height)
    if np.array_equal(theirs, ours):
        return
    border = SCALE * _AROUND + max(map(abs, _DRIFTS))
    theirs = np.pad(theirs, border, constant_values=255)
    ours = np.pad(ours, border, constant_values=255)
    their_blank = _blank(theirs)
    our_blank = _blank(ours)

    def pixel(points: float) -> int:
        return max(round(SCALE * points) + border, border)

    def area(box: Box, margin: float = 0, drift: int = 0) -> tuple[slice, slice]:
        """The rows and columns of a box. Rows count from the top, and a PDF's y from the bottom."""
        left, bottom, right, top = box
        rows = slice(pixel(height - top - margin), pixel(height - bottom + margin))
        stop = min(pixel(right + margin), theirs.shape[1] - border)
        start = min(pixel(left - margin), stop)
        return rows, slice(start + drift, stop + drift)

    def lost_and_gained(box: Box, drift: int) -> tuple[int, int]:
        """How many dark pixels only our page has in the box, and how many only theirs."""
        our_area = area(box)
        their_area = area(box, drift=drift)
        lost = (ours[our_area] < _DARK) & their_blank[their_area]
        gained = (theirs[their_area] < _DARK) & our_blank[our_area]
        return int(lost.sum()), int(gained.sum())

    marked = (theirs < _LIGHT) & our_blank
    for word in words:
        if any(max(lost_and_gained(word.box, drift)) <= _SPECK for drift in _DRIFTS):
            continue
        if all(lost_and_gained(word.box, drift)[0] > _SPECK for drift in _DRIFTS):
            yield word, "hidden"
        elif marked[area(word.box, _AROUND)].sum() > marked[area(word.box)].sum():
            yield word, "crossed"
        else:
            yield word, "redrawn"


def image_of(
    page: pypdfium2.PdfPage, width: float, height: float, printed: bool = False
) -> NDArray[np.uint8]:
    """The page in greys, shape (rows, columns); `width` and `height` are in points.

    The image is of the area that our own page has, whatever size this one claims. What it crops
    away is white. With `printed`, it is the page as it comes from a printer.
    """
    page.set_rotation(0)
    left, bottom, right, top = (max(min(edge, 1e5), -1e5) for edge in page.get_bbox())
    frame = [round(SCALE * length) for length in (left, height - top, right - left, top - bottom)]
    columns = math.ceil(SCALE * width)
    rows = math.ceil(SCALE * height)
    flags = pypdfium2.raw.FPDF_ANNOT | (pypdfium2.raw.FPDF_PRINTING if printed else 0)
    grey = pypdfium2.raw.FPDFBitmap_Gray
    with closing(pypdfium2.PdfBitmap.new_native(columns, rows, grey)) as bitmap:
        ctypes.memset(bitmap.buffer, 255, len(bitmap.buffer))
        with ALLOWANCE.step(MOST_PAGE_SECONDS):
            pypdfium2.raw.FPDF_RenderPageBitmap(bitmap, page, *frame, 0, flags)
        return np.array(bitmap.to_numpy(), np.uint8).reshape(rows, columns)


def _blank(image: NDArray[np.uint8]) -> NDArray[np.bool_]:
    """Where a pixel and its eight neighbours are all blank, in the shape of the image.

    Another program's rounding may have moved the print by a pixel.
    """
    light = np.pad(image > _LIGHT, 1, constant_values=True)
    rows = light[:-2] & light[1:-1] & light[2:]
    return rows[:, :-2] & rows[:, 1:-1] & rows[:, 2:]
