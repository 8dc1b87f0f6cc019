"""The words on a PDF's pages, with where they stand."""

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

import pypdfium2

from manualgen.errors import Place

Box = tuple[float, float, float, float]  # left, bottom, right and top, in points
# Chinese is written without spaces, so each of its characters counts as a word.
_WORD = re.compile(r"[\u2e80-\uffef]|[^\s\u2e80-\uffef]+")
_MOST_CHARACTERS = 100_000  # on a page


@dataclass(frozen=True)
class Word:
    text: str
    line: int
    box: Box


def pages_of(pdf: bytes, place: Place) -> Iterator[list[Word]]:
    """The words of each page. What a stamp or a signature shows is among them."""
    try:
        with closing(pypdfium2.PdfDocument(pdf)) as document:
            for number in range(len(document)):
                with closing(document[number]) as page:
                    if pypdfium2.raw.FPDFPage_GetAnnotCount(page):
                        pypdfium2.raw.FPDFPage_Flatten(page, pypdfium2.raw.FLAT_NORMALDISPLAY)
                # The flattened annotations show only once the page is loaded again.
                with closing(document[number]) as page:
                    yield list(_words(page.get_textpage()))
    except pypdfium2.PdfiumError as error:
        problem = f"the PDF is damaged ({error})"
        raise place.error(problem, "Ask its maker for another copy.") from None


def _words(page: pypdfium2.PdfTextPage) -> Iterator[Word]:
    count = min(page.count_chars(), _MOST_CHARACTERS)
    handle = page.raw  # looked up once, for a manual has some hundred thousand characters
    code_points = (pypdfium2.raw.FPDFText_GetUnicode(handle, index) for index in range(count))
    text = "".join(chr(min(code_point, 0x10FFFF)) for code_point in code_points)
    text = re.sub("[\ud800-\udfff]", "\ufffd", text)  # half a character cannot be written out
    line = 0
    previous_start = 0
    for match in _WORD.finditer(text):
        line += text.count("\n", previous_start, match.start())
        previous_start = match.start()
        first = page.get_charbox(match.start(), True)
        last = page.get_charbox(match.end() - 1, True)
        box = (
            min(first[0], last[0]),
            min(first[1], last[1]),
            max(first[2], last[2]),
            max(first[3], last[3]),
        )
        yield Word(match[0], line, box)


def overlap(box: Box, other: Box) -> float:
    """The share of the larger box that both cover."""
    width = max(min(box[2], other[2]) - max(box[0], other[0]), 0.0)
    height = max(min(box[3], other[3]) - max(box[1], other[1]), 0.0)
    return width * height / max(_area(box), _area(other), 1e-9)


def _area(box: Box) -> float:
    left, bottom, right, top = box
    return (right - left) * (top - bottom)
