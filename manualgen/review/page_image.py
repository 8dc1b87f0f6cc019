"""How a page looks. Its text may be right and still be hidden, painted over, or set in a font whose digits lie."""

import ctypes
import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Literal

import numpy as np
import pypdfium2
from numpy.typing import NDArray

from manualgen.review.page_text import Box, Word

Look = Literal["hidden", "redrawn", "crossed"]
_SCALE = 3  # pixels to a point
_INK, _PAPER = 100, 200  # greys below and above which a pixel is surely one or the other
_SPECK = 2  # pixels
_DRIFTS = (
    0,
    1,
    -1,
    2,
    -2,
    3,
    -3,
    4,
    -4,
)  # pixels along a line, where a program that saved the PDF has rounded widths
_AROUND = 4  # points; a stamp or a pen that crosses a word also marks the paper around it


def altered_words(
    found: pypdfium2.PdfPage, expected: pypdfium2.PdfPage, words: Sequence[Word]
) -> Iterator[tuple[Word, Look]]:
    width, height = expected.get_size()
    seen, wanted = _picture(found, width, height), _picture(expected, width, height)
    if np.array_equal(seen, wanted):
        return
    edge = _SCALE * _AROUND + max(map(abs, _DRIFTS))
    seen, wanted = (np.pad(picture, edge, constant_values=255) for picture in (seen, wanted))
    seen_blank, wanted_blank = _blank(seen), _blank(wanted)

    def area(box: Box, margin: float = 0, drift: int = 0) -> tuple[slice, slice]:
        edges = box[0] - margin, height - box[3] - margin, box[2] + margin, height - box[1] + margin
        left, top, right, bottom = (max(round(_SCALE * length) + edge, edge) for length in edges)
        right = min(right, seen.shape[1] - edge)
        return slice(top, bottom), slice(min(left, right) + drift, right + drift)

    def lost_and_gained(box: Box, drift: int) -> tuple[int, int]:
        here, there = area(box), area(box, drift=drift)
        lost, gained = (
            (wanted[here] < _INK) & seen_blank[there],
            (seen[there] < _INK) & wanted_blank[here],
        )
        return int(lost.sum()), int(gained.sum())

    marked = (seen < _PAPER) & wanted_blank
    for word in words:
        if any(max(lost_and_gained(word.box, drift)) <= _SPECK for drift in _DRIFTS):
            continue
        if all(lost_and_gained(word.box, drift)[0] > _SPECK for drift in _DRIFTS):
            yield word, "hidden"
        else:
            yield (
                word,
                "crossed"
                if marked[area(word.box, _AROUND)].sum() > marked[area(word.box)].sum()
                else "redrawn",
            )


def _picture(page: pypdfium2.PdfPage, width: float, height: float) -> NDArray[np.uint8]:
    """Of the area that our own page has, whatever size this one claims. What it crops away is white."""
    page.set_rotation(0)
    left, bottom, right, top = (max(min(edge, 1e5), -1e5) for edge in page.get_bbox())
    place = [round(_SCALE * length) for length in (left, height - top, right - left, top - bottom)]
    size = math.ceil(_SCALE * width), math.ceil(_SCALE * height)
    with closing(pypdfium2.PdfBitmap.new_native(*size, pypdfium2.raw.FPDFBitmap_Gray)) as bitmap:
        ctypes.memset(bitmap.buffer, 255, len(bitmap.buffer))
        pypdfium2.raw.FPDF_RenderPageBitmap(bitmap, page, *place, 0, pypdfium2.raw.FPDF_ANNOT)
        return np.array(bitmap.to_numpy(), np.uint8).reshape(size[::-1])


def _blank(picture: NDArray[np.uint8]) -> NDArray[np.bool_]:
    """Where there is no ink within a pixel, by which another program's rounding may have moved it."""
    paper = np.pad(picture > _PAPER, 1, constant_values=True)
    rows = paper[:-2] & paper[1:-1] & paper[2:]
    return rows[:, :-2] & rows[:, 1:-1] & rows[:, 2:]
