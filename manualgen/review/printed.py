"""Holds the words on a manual's pages against those of the manual that its input gives."""

import difflib
import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from manualgen.review.page_image import Alteration
from manualgen.review.page_text import Word, overlap

Pages = Sequence[Sequence[Word]]
# From the indices of an actual page and of the page expected there, to the words that look altered.
CompareImages = Callable[[int, int], Iterable[tuple[Word, Alteration]]]
_FIGURE = re.compile(r"[−-]?\d+([.,]\d+)?[*†]?|–")
_MOST_INSERTED = 30  # pages, at one place
_IN_PLACE = 0.3  # the overlap from which a word stands where another does
_FOOT = 45  # points from the lower edge, below which a page has only its number and fingerprint


@dataclass(frozen=True)
class Misprint:
    """`expected` is None for what was added in a free space, as a stamp is."""

    page: int | None
    printed: str
    expected: str | None
    line: str


def misprints(actual: Pages, expected: Pages, compare_images: CompareImages) -> Iterator[Misprint]:
    """Pair the pages in order, and compare each pair.

    A page that has been put in, such as an approval letter, is paired with none unless it passes
    for ours.
    """
    their_words = [_words_with_heights(page) for page in actual]
    our_words = [_words_with_heights(page) for page in expected]

    def compared(their_index: int, our_index: int) -> list[Misprint]:
        page = their_index + 1
        by_text = list(_by_text(page, actual[their_index], expected[our_index]))
        if any(misprint.expected for misprint in by_text):
            return by_text
        altered = compare_images(their_index, our_index)
        return by_text + list(_by_image(page, altered, expected[our_index]))

    def inserted(indices: range) -> Iterator[Misprint]:
        for index in indices:
            yield Misprint(index + 1, "a further page", None, "")
            shares = [len(their_words[index] & words) / max(len(words), 1) for words in our_words]
            if max(shares) >= 0.5:
                yield from compared(index, shares.index(max(shares)))

    start = 0
    for our_index, words in enumerate(our_words):
        candidates = their_words[start : start + _MOST_INSERTED]
        shared = [len(candidate & words) for candidate in candidates]
        if not shared or 2 * max(shared) < len(words):
            yield Misprint(None, "", f"page {our_index + 1}", "")
            continue
        best = start + shared.index(max(shared))
        yield from inserted(range(start, best))
        yield from compared(best, our_index)
        start = best + 1
    yield from inserted(range(start, len(actual)))


def _words_with_heights(page: Sequence[Word]) -> set[tuple[str, int]]:
    """What a page is recognised by: its words, each with its height in steps of 20 points."""
    return {(word.text, round(word.box[1] / 20)) for word in page}


def _by_text(page: int, actual: Sequence[Word], expected: Sequence[Word]) -> Iterator[Misprint]:
    """Compare the words of two pages.

    A word counts as printed only in its own place, so neither swapping two nor covering one with
    another passes.
    """
    if _is_same_text(actual, expected):
        return
    extra, missing = _unmatched(actual, expected)
    figures = [word for word in expected if _are_figures(word) and word not in missing]
    # Each pair is an extra word, and the expected word that it replaces or alters.
    covering = [(added, word) for added in extra for word in missing if _in_place(added, word)]
    covering += [(added, word) for added in extra for word in figures if _reads_with(added, word)]
    for added, word in covering:
        yield Misprint(page, added.text, word.text, _line(expected, word))

    covered_ids = {id(word) for _, word in covering}
    left_out = [word for word in missing if id(word) not in covered_ids]
    for _, words in groupby(left_out, lambda word: word.line):
        run = list(words)
        yield Misprint(page, "", " ".join(word.text for word in run), _line(expected, run[0]))

    covering_ids = {id(added) for added, _ in covering}
    in_free_space = [added.text for added in extra if id(added) not in covering_ids]
    if in_free_space:
        yield Misprint(page, " ".join(in_free_space)[:200], None, "")


def _is_same_text(actual: Sequence[Word], expected: Sequence[Word]) -> bool:
    if [word.text for word in actual] != [word.text for word in expected]:
        return False
    pairs = zip(actual, expected, strict=True)
    return all(theirs.box == ours.box or _in_place(theirs, ours) for theirs, ours in pairs)


def _unmatched(actual: Sequence[Word], expected: Sequence[Word]) -> tuple[list[Word], list[Word]]:
    """The words that only the actual page has in their place, and those that it lacks."""
    extra = list(actual)
    missing = []
    for word in expected:
        for candidate in extra:
            if candidate.text == word.text and _in_place(candidate, word):
                extra.remove(candidate)
                break
        else:
            missing.append(word)
    return extra, missing


def _in_place(word: Word, other: Word) -> bool:
    return overlap(word.box, other.box) > _IN_PLACE


def _reads_with(added: Word, figure: Word) -> bool:
    """Whether an added digit or sign stands on the figure, or so close that the two read as one."""
    if not (_are_figures(added) or added.text in ("-", "−")):
        return False
    left, bottom, right, top = added.box
    figure_left, figure_bottom, figure_right, figure_top = figure.box
    height = figure_top - figure_bottom
    in_line = figure_bottom < (bottom + top) / 2 < figure_top and top - bottom < 1.5 * height
    gap = max(left - figure_right, figure_left - right)
    return _in_place(added, figure) or (in_line and gap < height / 4)


def _by_image(
    page: int, altered: Iterable[tuple[Word, Alteration]], expected: Sequence[Word]
) -> Iterator[Misprint]:
    """Judge the words that look altered.

    A stamp may cross anything and hide words, but it may hide no figure.
    """
    marked = []
    for word, alteration in altered:
        has_digit = any(character.isdigit() for character in word.text)
        if alteration != "crossed" and word.box[1] > _FOOT and has_digit:
            yield Misprint(page, "", word.text, _line(expected, word))
        else:
            marked.append(word.text)
    if marked:
        yield Misprint(page, f"a mark on {' '.join(marked)}"[:200], None, "")


def _are_figures(*words: Word) -> bool:
    return all(_FIGURE.fullmatch(word.text) for word in words)


def _line(words: Sequence[Word], word: Word) -> str:
    return " ".join(other.text for other in words if other.line == word.line)[:200]


def misprinted_rows(actual: Pages, expected: Pages, later: Container[int]) -> Iterator[Misprint]:
    """Compare the rows of figures alone, wherever they stand.

    This is for a manual whose pages we cannot set again as they are. `later` are the numbers
    of the expected pages that a later release has added, whose rows the manual need not have.
    """
    expected_rows = list(_rows(expected))
    wanted = Counter(row for _, row in expected_rows)
    optional = Counter(row for page, row in expected_rows if page in later)
    printed = list(_rows(actual))
    missing = wanted - Counter(row for _, row in printed)
    # No row of the manual can be a misprint of one that its release did not have.
    lacking = [row for row in missing if missing[row] > optional[row]]
    for page, row in printed:
        if row in wanted:
            continue
        closest = difflib.get_close_matches(row, lacking[:200], 1)
        if closest:
            lacking.remove(closest[0])
            yield Misprint(page, row, closest[0], "")
    yield from (Misprint(None, "", row, "") for row in lacking)


def _rows(pages: Pages) -> Iterator[tuple[int, str]]:
    """Each line of three or more figures and nothing else, with the number of its page."""
    for number, page in enumerate(pages, 1):
        for _, words in groupby(page, lambda word: word.line):
            row = list(words)
            if len(row) > 2 and _are_figures(*row):
                yield number, " ".join(word.text for word in row)
