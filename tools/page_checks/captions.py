"""Tables and figures are numbered once each, and in order."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from manualgen.errors import Place
from manualgen.i18n.bilingual import versions
from manualgen.i18n.language import available_languages, choose_language
from tools.page_checks.document import HEAD, Document, Fault, Page, Word

KINDS = {"table": "Table %(number)s", "figure": "Figure %(number)s"}
_HIGHEST_CAPTION = 14.0  # in two languages, each of which may give the number


@dataclass(frozen=True)
class Caption:
    kind: str
    number: str
    title: str  # as far as its first line has it
    page: int
    word: Word  # the first

    @property
    def name(self) -> str:
        return f"{self.kind} {self.number}"


def captions(document: Document) -> list[Caption]:
    """Without those that only repeat one, in the second language or on the next page."""
    found: list[Caption] = []
    last_seen: dict[str, Caption] = {}
    for page in document.pages:
        for caption in _on_page(page):
            earlier = last_seen.get(caption.name)
            if not (earlier and _repeats(caption, earlier)):
                found.append(caption)
            last_seen[caption.name] = caption
    return found


def misnumbered(document: Document) -> Iterator[Fault]:
    seen = set()
    latest: dict[tuple[str, str], int] = {}
    for caption in captions(document):
        chapter, _, count = caption.number.rpartition(".")
        expected = latest.get((caption.kind, chapter), 0) + 1
        if caption.name in seen:
            yield Fault(caption.page, f"{caption.name} is there twice")
        elif int(count) != expected:
            yield Fault(caption.page, f"{caption.name} is out of order")
        seen.add(caption.name)
        latest[caption.kind, chapter] = int(count)


def _repeats(caption: Caption, earlier: Caption) -> bool:
    if caption.page == earlier.page:
        # The second language stands under the first, or after it and a stroke.
        is_close = abs(caption.word.top - earlier.word.top) < _HIGHEST_CAPTION
        is_under = abs(caption.word.left - earlier.word.left) < 1
        return is_close and (is_under or " / " in earlier.title)
    is_at_top = caption.word.top < HEAD + _HIGHEST_CAPTION
    return caption.kind == "table" and caption.page == earlier.page + 1 and is_at_top


def _on_page(page: Page) -> list[Caption]:
    words = {word.start: word for word in page.words}
    found = [
        Caption(kind, match[1], match[2], page.number, words[match.start()])
        for kind in KINDS
        for match in _pattern(kind).finditer(page.text)
        if match.start() in words
    ]

    # Captions side by side are in no order of height, so those of one page go by their numbers.
    def order(caption: Caption) -> tuple[int, int]:
        return int(caption.number.rpartition(".")[2]), caption.word.start

    ordered = sorted(found, key=order)
    return sorted(found, key=lambda each: each.word.top) if _climbs(ordered) else ordered


def _climbs(ordered: list[Caption]) -> bool:
    """Whether a caption stands straight above one of its kind with a lower number."""
    return any(
        later.kind == caption.kind
        and abs(later.word.left - caption.word.left) < 1
        and later.word.top < caption.word.top
        for index, caption in enumerate(ordered)
        for later in ordered[index + 1 :]
    )


@cache
def _pattern(kind: str) -> re.Pattern[str]:
    """A caption in any of our languages. Its en space tells it from a reference."""
    labels = set()
    for code in available_languages():
        label = choose_language([code], Place(""))(KINDS[kind], number="")
        labels.update(re.escape(version.strip()) for version in versions(label))
    words = "|".join(sorted(labels))
    return re.compile(rf"(?<!\w)(?:{words})\s*((?:\S+\.)?\d+) ?\u2002(?=([^\r\n]*))")
