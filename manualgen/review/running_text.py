"""A manual's text as one run of lines, without what depends on where its pages break."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import pypdf

from manualgen.review.page_text import Box, Word
from manualgen.review.printed import Pages

# A figure, a Chinese character, a word, or a sign that changes what a figure says. Punctuation is
# left out, since lines may break at it.
_TOKEN = re.compile(r"−?\d+(?:[.,]\d+)*|[\u3400-\u9fff]|[^\W\d_\u3400-\u9fff]+|[≤≥<>*†]")
_HYPHEN_AS_MINUS = re.compile(r"^-(?=\d)")
_MARGIN = 0.075  # the share of a page's height, at its head and its foot, that is not its body
_LEAST_CHAPTERS = 4  # with a "Table 3.1" of their own, to show that "Table" names what is numbered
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
    """A `repeated` line heads a table again on a new page."""

    page: int
    text: str
    tokens: tuple[Token, ...]
    in_margin: bool
    repeated: bool = False

    @property
    def key(self) -> tuple[str, ...]:
        return tuple(token.text for token in self.tokens)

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
        for _, run in groupby(words, lambda word: word.line):
            line = _line(number, list(run), links, height)
            if line.tokens:
                lines.append(line)
    return _with_numbering_marked(lines)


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
    in_margin = not _MARGIN < middles[0] / height < 1 - _MARGIN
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
    known = {text for line in ours if line.in_margin for text in line.key if not text.isdecimal()}

    def is_running(line: Line) -> bool:
        words = {text for text in line.key if not text.isdecimal()}
        return line.in_margin and bool(words) and words <= known

    pages = defaultdict(list)
    for line in lines:
        if not is_running(line):
            pages[line.page].append(line)
    return [line for page in pages for line in _with_repeats_marked(page, pages)]


def _with_repeats_marked(page: int, pages: Mapping[int, list[Line]]) -> Iterator[Line]:
    before = range(page - _PAGES_BACK, page)
    earlier = {line.key for number in before for line in pages.get(number, ())}
    # A title is repeated with a word for "continued", which may take a line of its own.
    opening = [line for line in pages[page] if not line.in_margin][:4]
    is_continued = any(line.key in earlier for line in opening)
    for line in pages[page]:
        if is_continued and not line.in_margin:
            is_title = line in opening and not line.is_row
            if line.key not in earlier and not is_title:
                is_title = any(line.key[:count] in earlier for count in range(2, len(line.key)))
                is_continued = is_title and line in opening
            yield replace(line, repeated=is_continued)
        else:
            yield line
