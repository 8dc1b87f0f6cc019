"""Holds the words on a manual's pages against those of the manual that its input gives."""

import difflib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from manualgen.review.page_text import Word, overlap

Pages = Sequence[Sequence[Word]]
_FIGURE = re.compile(r"[−-]?\d+([.,]\d+)?[*†]?|–")
_MOST_PUT_IN = 30  # pages, at one place
_IN_PLACE = 0.3  # the overlap from which a word stands where another does


@dataclass(frozen=True)
class Misprint:
    """`expected` is None for what was added in a free space, as a stamp is."""

    page: int | None
    printed: str
    expected: str | None
    line: str


def misprints(found: Pages, expected: Pages) -> Iterator[Misprint]:
    """Pages that have been put in, such as an approval letter, are paired with none."""
    own = [_placed(page) for page in found]
    start = 0
    for number, wanted in enumerate(expected):
        words = _placed(wanted)

        best = max(range(start, min(start + _MOST_PUT_IN, len(found))), key=lambda i: len(own[i] & words), default=None)
        if best is None or 2 * len(own[best] & words) < len(words):
            yield Misprint(None, "", f"page {number + 1}", "")
            continue
        yield from (Misprint(page + 1, "a further page", None, "") for page in range(start, best))
        yield from _on_page(best + 1, found[best], wanted)
        start = best + 1
    yield from (Misprint(page + 1, "a further page", None, "") for page in range(start, len(found)))


def _placed(page: Sequence[Word]) -> set[tuple[str, int]]:
    return {(word.text, round(word.box[1] / 20)) for word in page}


def _on_page(page: int, found: Sequence[Word], expected: Sequence[Word]) -> Iterator[Misprint]:
    """A word counts as printed only in its own place, so neither swapping two nor covering one with another passes."""
    if [word.text for word in found] == [word.text for word in expected] and all(
        one.box == other.box or overlap(one.box, other.box) > _IN_PLACE
        for one, other in zip(found, expected, strict=True)
    ):
        return
    extra, missing = list(found), []
    for word in expected:
        same = next((one for one in extra if one.text == word.text and overlap(one.box, word.box) > _IN_PLACE), None)
        extra.remove(same) if same else missing.append(word)
    covering = [(one, word) for one in extra for word in expected if overlap(one.box, word.box) > _IN_PLACE]
    covering = [(one, word) for one, word in covering if word in missing or _are_figures(one, word)]
    for one, word in covering:
        yield Misprint(page, one.text, word.text, _line(expected, word))
    for _, words in groupby((w for w in missing if all(w is not c for _, c in covering)), lambda word: word.line):
        run = list(words)
        yield Misprint(page, "", " ".join(word.text for word in run), _line(expected, run[0]))
    if added := [one.text for one in extra if all(one is not c for c, _ in covering)]:
        yield Misprint(page, " ".join(added)[:200], None, "")


def _are_figures(*words: Word) -> bool:
    return all(_FIGURE.fullmatch(word.text) for word in words)


def _line(words: Sequence[Word], word: Word) -> str:
    return " ".join(other.text for other in words if other.line == word.line)[:200]


def misprinted_rows(found: Pages, expected: Pages) -> Iterator[Misprint]:
    """Of the rows of figures alone, wherever they stand: for a manual whose pages we cannot set again as they are."""
    wanted, printed = Counter(row for _, row in _rows(expected)), list(_rows(found))
    lacking = list(wanted - Counter(row for _, row in printed))
    for page, row in printed:
        if row not in wanted and (near := difflib.get_close_matches(row, lacking[:200], 1)):
            lacking.remove(near[0])
            yield Misprint(page, row, near[0], "")
    yield from (Misprint(None, "", row, "") for row in lacking)


def _rows(pages: Pages) -> Iterator[tuple[int, str]]:
    for number, page in enumerate(pages, 1):
        for _, words in groupby(page, lambda word: word.line):
            if len(row := list(words)) > 2 and _are_figures(*row):
                yield number, " ".join(word.text for word in row)
