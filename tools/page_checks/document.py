"""A PDF as the checks see it. Lengths are in mm, from the upper left corner of the page."""

import ctypes
import math
import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import pypdf
import pypdfium2
from pypdfium2 import raw

from manualgen.booklet.embedded import MANIFEST
from manualgen.review.opening import embedded_manifest

POINT = 25.4 / 72
HEAD = 20.0  # the margin with the running head
FOOT = 17.0  # at least; a footer in two languages has more
ABOVE_FOOTER = 3.5  # from the end of the body to the rule of the footer
HEADING_BLUE = (29, 63, 99)
# Each Chinese character counts as a word. PDFium joins the halves of a broken word with U+0002.
_WORD = re.compile(r"[\u2e80-\uffef]|[^\s\x02\u2e80-\uffef]+")
Colour = tuple[int, int, int]


@dataclass(frozen=True)
class Fault:
    page: int
    problem: str


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def shares_columns_with(self, other: "Box") -> bool:
        return min(self.right, other.right) - max(self.left, other.left) > 1


@dataclass(frozen=True)
class Word(Box):
    text: str
    start: int  # in the text of the page
    size: float  # in points
    is_bold: bool
    is_heading: bool

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


@dataclass(frozen=True)
class Shape(Box):
    """A path. WeasyPrint draws each border of a cell as a filled path as large as the cell."""

    colour: Colour
    is_filled: bool


@dataclass(frozen=True)
class Link(Box):
    anchor: str


@dataclass(frozen=True)
class Anchor:
    page: int
    top: float


@dataclass(frozen=True)
class Page:
    number: int
    width: float
    height: float
    text: str
    words: list[Word]
    shapes: list[Shape]
    links: list[Link]
    foot: float  # where the body ends

    @property
    def body(self) -> list[Word]:
        """The words without those of the running head and the footer."""
        return [word for word in self.words if HEAD - 2 < word.middle < self.foot + 2]

    def line_of(self, word: Word) -> list[Word]:
        level = [other for other in self.words if abs(other.middle - word.middle) < 1.2]
        return sorted(level, key=lambda other: other.left)


@dataclass(frozen=True)
class Document:
    pages: list[Page]
    anchors: dict[str, Anchor]
    is_addendum: bool


def read_document(path: Path) -> Document:
    reader = pypdf.PdfReader(path)
    with pypdfium2.PdfDocument(path) as pdf:
        pages = [_page(pdf, index, source) for index, source in enumerate(reader.pages)]
    anchors = {}
    for name, destination in reader.named_destinations.items():
        page = pages[reader.get_destination_page_number(destination)]
        anchors[name] = Anchor(page.number, page.height - float(destination.top) * POINT)
    since = MANIFEST in reader.attachments and embedded_manifest(path.read_bytes()).since
    return Document(pages, anchors, bool(since and since.addendum))


def _page(pdf: pypdfium2.PdfDocument, index: int, source: pypdf.PageObject) -> Page:
    with closing(pdf[index]) as page, closing(page.get_textpage()) as letters:
        width = page.get_width() * POINT
        height = page.get_height() * POINT
        count = letters.count_chars()
        text = "".join(chr(raw.FPDFText_GetUnicode(letters.raw, place)) for place in range(count))
        words = [_word(letters, *piece, height) for piece in _pieces(letters, text)]
        drawn = list(_shapes(page, height))
    # The rule of the footer is the lowest shape. It is left out, as is that of the running head.
    footer = max((shape.top for shape in drawn), default=0.0)
    foot = height - FOOT
    if footer > foot:
        foot = min(foot, footer - ABOVE_FOOTER)
    shapes = [shape for shape in drawn if shape.bottom > HEAD - 2 and shape.top < foot + 2]
    annotations = [annotation.get_object() for annotation in source.get("/Annots", ())]
    links = [
        Link(*_edges([float(edge) for edge in link["/Rect"]], height), link["/Dest"])
        for link in annotations
        if "/Dest" in link
    ]
    return Page(index + 1, width, height, text, words, shapes, links, foot)


def _edges(corners: list[float], height: float) -> tuple[float, float, float, float]:
    """Left, top, right and bottom of the box around points that are given as x, y, x, y, ..."""
    xs = corners[::2]
    ys = corners[1::2]
    return min(xs) * POINT, height - max(ys) * POINT, max(xs) * POINT, height - min(ys) * POINT


def _pieces(letters: pypdfium2.PdfTextPage, text: str) -> Iterator[tuple[int, str]]:
    """The start and the text of each word. PDFium runs two labels together where they overlap."""

    def label(place: int) -> bytes:
        return bytes(raw.FPDFText_GetTextObject(letters.raw, place))

    for match in _WORD.finditer(text):
        if label(match.start()) == label(match.end() - 1):
            yield match.start(), match[0]
            continue
        for _, group in groupby(range(*match.span()), label):
            places = list(group)
            yield places[0], text[places[0] : places[-1] + 1]


def _word(letters: pypdfium2.PdfTextPage, start: int, text: str, height: float) -> Word:
    last = start + len(text) - 1
    corners = [*letters.get_charbox(start, True), *letters.get_charbox(last, True)]
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(letters.raw, start, matrix)
    size = raw.FPDFText_GetFontSize(letters.raw, start) * math.hypot(matrix.c, matrix.d)
    font = ctypes.create_string_buffer(128)
    raw.FPDFText_GetFontInfo(letters.raw, start, font, len(font), None)
    colour = _colour(raw.FPDFText_GetFillColor, letters.raw, start)
    is_bold = b"bold" in font.value.lower()
    return Word(*_edges(corners, height), text, start, size, is_bold, colour == HEADING_BLUE)


def _shapes(page: pypdfium2.PdfPage, height: float) -> Iterator[Shape]:
    for path in page.get_objects(filter=[raw.FPDF_PAGEOBJ_PATH], max_depth=1):
        filled = ctypes.c_int()
        raw.FPDFPath_GetDrawMode(path.raw, filled, ctypes.c_int())
        read = raw.FPDFPageObj_GetFillColor if filled.value else raw.FPDFPageObj_GetStrokeColor
        edges = _edges(list(path.get_bounds()), height)
        yield Shape(*edges, _colour(read, path.raw), bool(filled.value))


def _colour(read, *subject) -> Colour:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    read(*subject, red, green, blue, alpha)
    return red.value, green.value, blue.value
