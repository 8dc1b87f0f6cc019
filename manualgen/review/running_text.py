"""A manual's text as one run of lines, without what depends on where its pages break."""

import io
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise, takewhile

import pypdf

from manualgen.review.page_text import Box, Word
from manualgen.review.printed import Pages

# A figure, a Chinese character, a word, or a sign that changes what a figure says. Punctuation is
# left out, since lines may break at it.
_TOKEN = re.compile(r"−?\d+(?:[.,]\d+)*|[\u3400-\u9fff]|[^\W\d_\u3400-\u9fff]+|[≤≥<>*†]")
_HYPHEN_AS_MINUS = re.compile(r"^-(?=\d)")
_ITEM_NUMBER = re.compile(r"\d+\.|\d+\.\d+\.\d+")
_SAME_HEIGHT = 5  # points
_WIDEST_INDENT = 40  # points
_HEAD = 54  # points from the upper edge, above which our pages have only their running head
_FOOT = 46  # points from the lower edge
_LEAST_CHAPTERS = 4  # with a "Table 3.1" of their own, to show that "Table" names what is numbered
_TALLEST_HEAD = 16  # lines
_LONGEST_CONTINUED = 2  # words
_MOST_ON_BLANK_PAGE = 2  # lines
_PAGES_BACK = 2  # within which a heading that is repeated has stood before


@dataclass(frozen=True)
class Token:
    """A reference is the number of a page, a table or a drawing, which a style may shift."""

    text: str
    is_reference: bool = False

    @property
    def is_figure(self) -> bool:
        return self.text[-1].isdecimal()


@dataclass(frozen=True)
class Line:
    """A `repeated` line heads a table again on a new page, or says that a page is blank."""

    page: int
    text: str
    tokens: tuple[Token, ...]
    in_margin: bool
    repeated: bool = False

    @property
    def key(self) -> tuple[str, ...]:
        return tuple(token.text for token in self.tokens)

    @property
    def words(self) -> tuple[str, ...]:
        """All but its whole numbers."""
        return tuple(text for text in self.key if not text.isdecimal())

    @property
    def figures(self) -> list[str]:
        return [token.text for token in self.tokens if token.is_figure and not token.is_reference]

    @property
    def is_row(self) -> bool:
        """Whether it is mostly figures, as a row of a table is."""
        return len(self.figures) >= max(len(self.tokens) / 2, 2)


def tokens_in(text: str) -> list[str]:
    """Capitals are a matter of style, and are dropped."""
    return _TOKEN.findall(_HYPHEN_AS_MINUS.sub("−", text).casefold())


def lines_of(pdf: bytes, pages: Pages) -> list[Line]:
    lines = []
    sheets = pypdf.PdfReader(io.BytesIO(pdf)).pages
    for number, (sheet, words) in enumerate(zip(sheets, pages, strict=True), 1):
        links = list(_links(sheet))
        height = float(sheet.mediabox.height)
        for run in _in_reading_order(words):
            line = _line(number, run, links, height)
            if line.tokens:
                lines.append(line)
    return _with_numbering_marked(lines)


def _in_reading_order(words: Sequence[Word]) -> list[list[Word]]:
    """The lines of a page. The numbers of a list's items are stored apart, and go before them."""
    runs = [list(run) for _, run in groupby(words, lambda word: word.line)]
    is_number = [len(run) == 1 and bool(_ITEM_NUMBER.fullmatch(run[0].text)) for run in runs]
    items = [index for index in range(len(runs)) if not is_number[index]]

    def place(index: int) -> float:
        if is_number[index]:
            _, bottom, right, _ = runs[index][0].box
            for item in items:
                left, item_bottom, _, _ = runs[item][0].box
                if abs(item_bottom - bottom) < _SAME_HEIGHT and 0 <= left - right < _WIDEST_INDENT:
                    return item - 0.5
        return index

    return [runs[index] for index in sorted(range(len(runs)), key=place)]


def _links(sheet: pypdf.PageObject) -> Iterator[Box]:
    for reference in sheet.annotations or ():
        annotation = reference.get_object()
        if annotation.get("/Subtype") == "/Link":
            left, right = sorted(map(float, annotation["/Rect"][::2]))
            bottom, top = sorted(map(float, annotation["/Rect"][1::2]))
            yield left, bottom, right, top


def _line(page: int, words: list[Word], links: Sequence[Box], height: float) -> Line:
    middles = [(word.box[1] + word.box[3]) / 2 for word in words]
    if max(middles) - min(middles) < 2:
        # What counts is the order in which they are seen, and not that in which they are stored.
        words = sorted(words, key=lambda word: word.box[0])
    tokens = [
        Token(text, text.isdecimal() and any(_touches(word.box, link) for link in links))
        for word in words
        for text in tokens_in(word.text)
    ]
    in_margin = not _FOOT < middles[0] < height - _HEAD
    return Line(page, " ".join(word.text for word in words), tuple(tokens), in_margin)


def _touches(word: Box, link: Box) -> bool:
    middle = (word[1] + word[3]) / 2
    return link[1] < middle < link[3] and word[0] < link[2] - 1 and link[0] + 1 < word[2]


def _with_numbering_marked(lines: list[Line]) -> list[Line]:
    """Mark the numbers of tables and drawings, in whatever language they are named."""
    firsts = defaultdict(set)
    for line in lines:
        for name, number in pairwise(line.key):
            # A single Latin letter names a part of the Code.
            is_name = name.isalpha() and (len(name) > 1 or not name.isascii())
            if is_name and re.fullmatch(r"\d\d?\.1", number):
                firsts[name].add(number)
    names = {name for name, numbers in firsts.items() if len(numbers) >= _LEAST_CHAPTERS}
    marked = []
    previous = ""
    for line in lines:
        tokens = []
        for token in line.tokens:
            is_numbered = previous in names and re.fullmatch(r"[1-9]\d?\.[1-9]\d*", token.text)
            tokens.append(Token(token.text, True) if is_numbered else token)
            previous = token.text
        marked.append(replace(line, tokens=tuple(tokens)))
    return marked


def body(lines: Sequence[Line], ours: Sequence[Line]) -> list[Line]:
    """The lines without running heads and feet, which say what those of `ours` do."""
    running = {line.words for line in ours if line.in_margin}
    known = {word for words in running for word in words}

    def is_running(line: Line) -> bool:
        if line.in_margin and line.words:
            return known.issuperset(line.words)
        # A style may have wider margins.
        return len(line.words) > 2 and line.words in running

    pages = defaultdict(list)
    for line in lines:
        if not is_running(line):
            pages[line.page].append(line)
    return [line for page in pages for line in _with_repeats_marked(page, pages)]


def _with_repeats_marked(page: int, pages: Mapping[int, list[Line]]) -> Iterator[Line]:
    before = range(page - _PAGES_BACK, page)
    earlier = {line.key for number in before for line in pages.get(number, ())}
    lines = [line for line in pages[page] if not line.in_margin]
    if len(lines) <= _MOST_ON_BLANK_PAGE and not any(line.figures for line in lines):
        repeats = lines
    else:
        repeats = list(takewhile(lambda line: _is_repeat(line, earlier), lines[:_TALLEST_HEAD]))
    for line in pages[page]:
        yield replace(line, repeated=any(line is repeat for repeat in repeats))


def _is_repeat(line: Line, earlier: Container[tuple[str, ...]]) -> bool:
    """A title is repeated with a word or two for "continued", which may take a line alone."""
    for added in range(min(_LONGEST_CONTINUED, len(line.tokens)) + 1):
        kept = len(line.tokens) - added
        if any(token.is_figure for token in line.tokens[kept:]):
            return False
        if line.key[:kept] in earlier or not kept:
            return True
    return False
