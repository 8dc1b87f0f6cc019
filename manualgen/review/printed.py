"""Holds the words on a manual's pages against those of the manual that its input gives."""

import difflib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from manualgen.review.page_image import Look
from manualgen.review.page_text import Word, overlap

Pages = Sequence[Sequence[Word]]
Looks = Callable[
    [int, int], Iterable[tuple[Word, Look]]
]  # of a page that was found, and the one expected there
_FIGURE = re.compile(r"[−-]?\d+([.,]\d+)?[*†]?|–")
_MOST_PUT_IN = 30  # pages, at one place
_IN_PLACE = 0.3  # the overlap from which a word stands where another does
_FOOT = 45  # points from the lower edge, below which a page has only its number and fingerprint


@dataclass(frozen=True)
class Misprint:
    """`expected` is None for what was added in a free space, as a stamp is."""

    page: int | None
    printed: str
    expected: str | None
    line: str


def misprints(found: Pages, expected: Pages, looks: Looks) -> Iterator[Misprint]:
    """A page that has been put in, such as an approval letter, is paired with none unless it passes for ours."""
    own, ours = [_placed(page) for page in found], [_placed(page) for page in expected]

    def held(page: int, number: int) -> list[Misprint]:
        listed = list(_on_page(page + 1, found[page], expected[number]))
        if any(one.expected for one in listed):
            return listed
        return listed + list(_by_look(page + 1, looks(page, number), expected[number]))

    def further(pages: range) -> Iterator[Misprint]:
        for page in pages:
            yield Misprint(page + 1, "a further page", None, "")
            shares = [len(own[page] & words) / max(len(words), 1) for words in ours]
            if max(shares) >= 0.5:
                yield from held(page, shares.index(max(shares)))

    start = 0
    for number, words in enumerate(ours):
        best = max(
            range(start, min(start + _MOST_PUT_IN, len(found))),
            key=lambda i: len(own[i] & words),
            default=None,
        )
        if best is None or 2 * len(own[best] & words) < len(words):
            yield Misprint(None, "", f"page {number + 1}", "")
            continue
        yield from further(range(start, best))
        yield from held(best, number)
        start = best + 1
    yield from further(range(start, len(found)))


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
        same = next(
            (
                one
                for one in extra
                if one.text == word.text and overlap(one.box, word.box) > _IN_PLACE
            ),
            None,
        )
        extra.remove(same) if same else missing.append(word)
    covering = [
        (one, word) for one in extra for word in missing if overlap(one.box, word.box) > _IN_PLACE
    ]
    figures = [word for word in expected if _are_figures(word) and word not in missing]
    covering += [(one, word) for one in extra for word in figures if _reads_with(one, word)]
    for one, word in covering:
        yield Misprint(page, one.text, word.text, _line(expected, word))
    for _, words in groupby(
        (w for w in missing if all(w is not c for _, c in covering)), lambda word: word.line
    ):
        run = list(words)
        yield Misprint(page, "", " ".join(word.text for word in run), _line(expected, run[0]))
    if added := [one.text for one in extra if all(one is not c for c, _ in covering)]:
        yield Misprint(page, " ".join(added)[:200], None, "")


def _reads_with(added: Word, figure: Word) -> bool:
    """Whether it stands on the figure, or is a digit or a sign so close to it that the two read as one number."""
    if not (_are_figures(added) or added.text in ("-", "−")):
        return False
    (left, bottom, right, top), height = added.box, figure.box[3] - figure.box[1]
    in_line = figure.box[1] < (bottom + top) / 2 < figure.box[3] and top - bottom < 1.5 * height
    gap = max(left - figure.box[2], figure.box[0] - right)
    return overlap(added.box, figure.box) > _IN_PLACE or (in_line and gap < height / 4)


def _by_look(
    page: int, altered: Iterable[tuple[Word, Look]], expected: Sequence[Word]
) -> Iterator[Misprint]:
    """A stamp may cross anything and hide words, but no figure."""
    under = []
    for word, look in altered:
        if look != "crossed" and word.box[1] > _FOOT and any(c.isdigit() for c in word.text):
            yield Misprint(page, "", word.text, _line(expected, word))
        else:
            under.append(word.text)
    if under:
        yield Misprint(page, f"a mark on {' '.join(under)}"[:200], None, "")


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
