"""Holds the words on a manual's pages against those of the manual as it should be."""

import re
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
_LEAST_IN_A_ROW = 3  # figures
_IN_PLACE = 0.3  # the overlap from which a word stands where another does
_FOOT = 45  # points from the lower edge, below which a page has only its number and fingerprint


@dataclass(frozen=True)
class Misprint:
    """`expected` is None for what was added in a free space, as a stamp is.

    It is empty for what may not be added anywhere, such as a row of figures.
    """

    page: int | None
    printed: str
    expected: str | None
    line: str


def misprints(
    actual: Pages, expected: Pages, compare_images: CompareImages, verdicts: Container[str] = ()
) -> Iterator[Misprint]:
    """Pair the pages in order, and compare each pair.

    A page that has been put in, such as an approval letter, is paired with none unless it passes
    for ours. `verdicts` are words that must no more be hidden than figures.
    """
    their_words = [_words_with_heights(page) for page in actual]
    our_words = [_words_with_heights(page) for page in expected]

    def compared(their_index: int, our_index: int) -> list[Misprint]:
        page = their_index + 1
        by_text = list(_by_text(page, actual[their_index], expected[our_index], verdicts))
        if any(misprint.expected for misprint in by_text):
            return by_text
        altered = compare_images(their_index, our_index)
        return by_text + list(_by_image(page, altered, expected[our_index], verdicts))

    def inserted(indices: range) -> Iterator[Misprint]:
        for index in indices:
            shares = [len(their_words[index] & words) / max(len(words), 1) for words in our_words]
            if max(shares) >= 0.5:
                twin = shares.index(max(shares))
                yield Misprint(index + 1, f"page {twin + 1}, out of its place", "", "")
                yield from compared(index, twin)
            else:
                yield Misprint(index + 1, "a further page", None, "")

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


def _by_text(
    page: int, actual: Sequence[Word], expected: Sequence[Word], verdicts: Container[str]
) -> Iterator[Misprint]:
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
    judgments = [word for word in expected if _is_among(word, verdicts) and word not in missing]
    covering += [
        (added, word)
        for added in extra
        for word in judgments
        if _is_among(added, verdicts) and _stands_by(added, word, 1.0)
    ]
    for added, word in covering:
        yield Misprint(page, added.text, word.text, _line(expected, word))

    covered_ids = {id(word) for _, word in covering}
    left_out = [word for word in missing if id(word) not in covered_ids]
    for _, words in groupby(left_out, lambda word: word.line):
        run = list(words)
        yield Misprint(page, "", " ".join(word.text for word in run), _line(expected, run[0]))

    covering_ids = {id(added) for added, _ in covering}
    in_free_space = []
    for _, words in groupby(extra, lambda word: word.line):
        run = [added for added in words if id(added) not in covering_ids]
        if len(run) >= _LEAST_IN_A_ROW and _are_figures(*run) and not _is_date(run):
            yield Misprint(page, " ".join(added.text for added in run), "", "")
        else:
            in_free_space += [added.text for added in run]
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
    return _stands_by(added, figure, 0.25)


def _stands_by(added: Word, figure: Word, widest_gap: float) -> bool:
    """Whether a word is on another, or in its line. `widest_gap` is a share of its height."""
    left, bottom, right, top = added.box
    figure_left, figure_bottom, figure_right, figure_top = figure.box
    height = figure_top - figure_bottom
    in_line = figure_bottom < (bottom + top) / 2 < figure_top and top - bottom < 1.5 * height
    gap = max(left - figure_right, figure_left - right)
    return _in_place(added, figure) or (in_line and gap < height * widest_gap)


def _by_image(
    page: int,
    altered: Iterable[tuple[Word, Alteration]],
    expected: Sequence[Word],
    verdicts: Container[str],
) -> Iterator[Misprint]:
    """Judge the words that look altered.

    A stamp may cross anything and hide words, but it may hide no figure and no verdict.
    """
    marked = []
    for word, alteration in altered:
        has_digit = any(character.isdigit() for character in word.text)
        is_vital = has_digit or _is_among(word, verdicts)
        if alteration != "crossed" and word.box[1] > _FOOT and is_vital:
            yield Misprint(page, "", word.text, _line(expected, word))
        else:
            marked.append(word.text)
    if marked:
        yield Misprint(page, f"a mark on {' '.join(marked)}"[:200], None, "")


def _are_figures(*words: Word) -> bool:
    return all(_FIGURE.fullmatch(word.text) for word in words)


def _is_date(figures: Sequence[Word]) -> bool:
    return len(figures) == 3 and all(word.text.isdecimal() for word in figures)


def _is_among(word: Word, verdicts: Container[str]) -> bool:
    return word.text.strip(".,:*").casefold() in verdicts


def _line(words: Sequence[Word], word: Word) -> str:
    return " ".join(other.text for other in words if other.line == word.line)[:200]
