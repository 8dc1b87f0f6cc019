"""The words on a PDF's pages, with where they stand."""

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass

import pypdfium2

from manualgen.errors import Place

Box = tuple[float, float, float, float]
_WORD = re.compile(r"[\u2e80-\uffef]|[^\s\u2e80-\uffef]+")
_MOST_CHARACTERS = 100_000  # on a page


@dataclass(frozen=True)
class Word:
    text: str
    line: int
    box: Box


def pages_of(pdf: bytes, place: Place) -> Iterator[list[Word]]:
    """What a stamp or a signature shows is among the words."""
    try:
        with closing(pypdfium2.PdfDocument(pdf)) as document:
            for number in range(len(document)):
                with closing(document[number]) as page:
                    if pypdfium2.raw.FPDFPage_GetAnnotCount(page):
                        pypdfium2.raw.FPDFPage_Flatten(page, pypdfium2.raw.FLAT_NORMALDISPLAY)
                with closing(document[number]) as page:
                    yield list(_words(page.get_textpage()))
    except pypdfium2.PdfiumError as error:
        raise place.error(
            f"the PDF is damaged ({error})", "Ask its maker for another copy."
        ) from None


def _words(page: pypdfium2.PdfTextPage) -> Iterator[Word]:
    count = min(page.count_chars(), _MOST_CHARACTERS)
    text = "".join(
        chr(min(pypdfium2.raw.FPDFText_GetUnicode(page, index), 0x10FFFF)) for index in range(count)
    )
    text = re.sub("[\ud800-\udfff]", "\ufffd", text)  # half a character cannot be written out
    line, last = 0, 0
    for match in _WORD.finditer(text):
        line, last = line + text.count("\n", last, match.start()), match.start()
        first, final = (
            page.get_charbox(match.start(), True),
            page.get_charbox(match.end() - 1, True),
        )
        box = (
            min(first[0], final[0]),
            min(first[1], final[1]),
            max(first[2], final[2]),
            max(first[3], final[3]),
        )
        yield Word(match[0], line, box)


def overlap(one: Box, other: Box) -> float:
    """The share of the larger box that both cover."""
    width, height = (
        max(min(one[i + 2], other[i + 2]) - max(one[i], other[i]), 0.0) for i in (0, 1)
    )
    return (
        width * height / max(*((box[2] - box[0]) * (box[3] - box[1]) for box in (one, other)), 1e-9)
    )
