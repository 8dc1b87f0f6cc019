"""The words on a PDF's pages, with where they stand."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field

import pypdfium2

from manualgen.errors import Place
from manualgen.files.allowance import ALLOWANCE
from manualgen.files.limits import MOST_PAGE_SECONDS

Box = tuple[float, float, float, float]  # left, bottom, right and top, in points
# Chinese is written without spaces, so each of its characters counts as a word.
_WORD = re.compile(r"[\u2e80-\uffef]|[^\s\u2e80-\uffef]+")
_DIGIT = re.compile(r"[0-9]")
_MOST_CHARACTERS = 100_000  # on a page


@dataclass(frozen=True)
class Word:
    text: str
    line: int
    box: Box
    start: int = field(default=0, compare=False)  # among the characters of its page


def pages_of(pdf: bytes, place: Place) -> Iterator[list[Word]]:
    """The words of each page. What a stamp or a signature shows is among them."""
    try:
        with closing(pypdfium2.PdfDocument(pdf)) as document:
            for index in range(len(document)):
                with loaded(document, index) as page:
                    flatten(page)
                with loaded(document, index) as page:
                    words = words_of(page)
                yield words
    except pypdfium2.PdfiumError as error:
        problem = f"the PDF is damaged ({error})"
        raise place.error(problem, "Ask its maker for another copy.") from None


@contextmanager
def loaded(document: pypdfium2.PdfDocument, index: int) -> Iterator[pypdfium2.PdfPage]:
    """A page, for no longer than the work on one page may take."""
    with ALLOWANCE.step(MOST_PAGE_SECONDS), closing(document[index]) as page:
        yield page


def flatten(page: pypdfium2.PdfPage) -> None:
    """Make the annotations part of the page. They show once the page is loaded again."""
    if pypdfium2.raw.FPDFPage_GetAnnotCount(page):
        pypdfium2.raw.FPDFPage_Flatten(page, pypdfium2.raw.FLAT_NORMALDISPLAY)


def words_of(page: pypdfium2.PdfPage) -> list[Word]:
    """The words of a page's content, however a reader has turned the page."""
    page.set_rotation(0)
    with closing(page.get_textpage()) as text:
        return list(_words(text))


def digits_of(page: pypdfium2.PdfPage, words: Sequence[Word]) -> list[tuple[Word, list[Box]]]:
    """Those of the page's words that have digits, each with the box of every digit's ink."""
    page.set_rotation(0)
    figures = []
    with closing(page.get_textpage()) as text:
        for word in words:
            indices = [word.start + match.start() for match in _DIGIT.finditer(word.text)]
            if indices:
                figures.append((word, [text.get_charbox(index) for index in indices]))
    return figures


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
        yield Word(match[0], line, box, match.start())


def overlap(box: Box, other: Box) -> float:
    """The share of the larger box that both cover."""
    width = max(min(box[2], other[2]) - max(box[0], other[0]), 0.0)
    height = max(min(box[3], other[3]) - max(box[1], other[1]), 0.0)
    return width * height / max(_area(box), _area(other), 1e-9)


def meet(box: Box, other: Box) -> bool:
    return box[0] < other[2] and other[0] < box[2] and box[1] < other[3] and other[1] < box[3]


def _area(box: Box) -> float:
    left, bottom, right, top = box
    return (right - left) * (top - bottom)
