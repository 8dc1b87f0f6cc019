"""No page ends with a heading, and each hold, trim and condition starts one."""

import re
from collections.abc import Iterator
from itertools import pairwise

from manualgen.booklet.chapters import ALL
from tools.page_checks.captions import captions
from tools.page_checks.document import HEADING_BLUE, Document, Fault, Page
from tools.page_checks.tables import head_at_top, heads

_HOLD_OR_CONDITION = re.compile(r"holds-\d+(-compartments)?|condition-\d+")
_CHAPTERS_BY_TRIM = ("permissible", "hydrostatics", "cross_curves")
_CAPTION_LINES = 3


def stranded(document: Document) -> Iterator[Fault]:
    titles = captions(document)
    for page, following in pairwise(document.pages):
        if not page.body:
            continue
        last = max(page.body, key=lambda word: word.bottom)
        line = page.line_of(last)
        quoted = " ".join(word.text for word in line)
        # The rule under a chapter's title is part of the heading.
        drawn = [shape.bottom for shape in page.shapes if shape.colour != HEADING_BLUE]
        end = max([last.bottom, *drawn])
        has_nothing_below = max(drawn, default=0) < last.bottom
        is_caption = any(
            title.page == page.number and last.bottom - title.word.top < _CAPTION_LINES * 3.5
            for title in titles
        )
        if heads(page) and end - heads(page)[-1].bottom < 1 and head_at_top(following):
            yield Fault(page.number, f'the head of a table, "{quoted:.60}", ends the page')
        elif has_nothing_below and is_caption:
            yield Fault(page.number, f'the caption "{quoted:.60}" ends the page')
        elif has_nothing_below and all(word.is_heading or word.is_bold for word in line):
            yield Fault(page.number, f'the heading "{quoted:.60}" ends the page')


def running_on(document: Document) -> Iterator[Fault]:
    for name, anchor in document.anchors.items():
        page = document.pages[anchor.page - 1]
        if _HOLD_OR_CONDITION.fullmatch(name) and not _is_top(page, anchor.top):
            yield Fault(anchor.page, f"{name} does not start the page")
    trim = None
    for caption in captions(document):
        # The title of such a table begins with its trim.
        subject, dot, _ = caption.title.partition(" · ")
        is_by_trim = _chapter(document, caption.page) in _CHAPTERS_BY_TRIM
        if caption.kind == "table" and dot and is_by_trim:
            if subject != trim and not _is_top(document.pages[caption.page - 1], caption.word.top):
                yield Fault(caption.page, f'"{subject}" does not start the page')
            trim = subject


def _is_top(page: Page, top: float) -> bool:
    """Whether nothing but headings stands higher on the page."""
    return all(word.is_heading for word in page.body if word.middle < top)


def _chapter(document: Document, page: int) -> str:
    begun = [
        chapter.id
        for chapter in ALL
        if chapter.id in document.anchors and document.anchors[chapter.id].page <= page
    ]
    return max(begun, key=lambda name: document.anchors[name].page, default="")
