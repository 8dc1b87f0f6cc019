"""Holds a manual that was set with its maker's templates against the one that ours give.

Their pages break elsewhere, so the two are compared as running text. Where only our templates are
at work, the text must be the same. Elsewhere the maker may add, leave out and rearrange, but a
passage of ours that is there must have our figures, and a table of ours all of its rows.
"""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import pairwise

from manualgen.review.own_templates import OwnTemplates, is_rounding
from manualgen.review.printed import Misprint
from manualgen.review.running_text import Line, Token, body

_SAME_PASSAGE = 0.6  # the share of their words that two passages must have in common
_MOST_ISOLATED = 4  # figures of a passage; if more differ, the maker has arranged it otherwise
_MOST_COMPARED = 4000  # words of a passage, as the time grows with their square
_LEAST_MOVED = 2  # lines that are recognised as ours in another place
_MOST_MOVES = 5  # rounds of seeking them
_LONGEST_QUOTED = 200


@dataclass
class Findings:
    """`misprints` fail the manual. The others are what its maker's templates may explain."""

    misprints: list[Misprint] = field(default_factory=list)
    not_found: list[Line] = field(default_factory=list)  # ours
    unaccounted: list[tuple[int, str]] = field(default_factory=list)  # pages and figures
    own_pages: set[int] = field(default_factory=set)  # with text that is the maker's


@dataclass(frozen=True)
class _Passage:
    """A stretch in which the two differ, by the indices of its lines."""

    ours: Sequence[int]
    theirs: Sequence[int]
    our_page: int
    their_page: int


def compare(
    actual: Sequence[Line], expected: Sequence[Line], own: OwnTemplates, verdicts: Container[str]
) -> Findings:
    """`verdicts` are the words that say whether a criterion is met."""
    comparison = _Comparison(body(actual, expected), body(expected, expected), own, verdicts)
    findings = comparison.findings()
    findings.misprints += _pages_out_of_order(actual, expected)
    return findings


class _Comparison:
    def __init__(
        self, theirs: list[Line], ours: list[Line], own: OwnTemplates, verdicts: Container[str]
    ) -> None:
        self.theirs = theirs
        self.ours = ours
        self.own = own
        self.verdicts = verdicts
        self.headings = {line.key for line in theirs + ours if line.repeated}
        self.our_rows = {line.key for line in ours if line.is_row}
        self.our_figures = {figure for line in ours for figure in line.figures}
        self.found = Findings()

    def findings(self) -> Findings:
        passages = list(self._passages())
        free = [passage for passage in passages if self._is_makers(passage)]
        ours_moved, theirs_moved = self._moved(free)
        for passage in passages:
            ours = [self.ours[index] for index in passage.ours if index not in ours_moved]
            theirs = [self.theirs[index] for index in passage.theirs if index not in theirs_moved]
            is_one_sided = any(all(line.repeated for line in side) for side in (ours, theirs))
            if is_one_sided and all(line.key in self.headings for line in ours + theirs):
                continue
            if passage in free:
                self._judge_makers(passage, ours, theirs)
            else:
                self._judge_ours(passage, ours, theirs)
        return self.found

    def _passages(self) -> Iterator[_Passage]:
        """Repeated headings are paired with nothing, as they stand between other rows in each."""
        ours = [index for index, line in enumerate(self.ours) if not line.repeated]
        theirs = [index for index, line in enumerate(self.theirs) if not line.repeated]
        our_keys = [self.ours[index].key for index in ours]
        their_keys = [self.theirs[index].key for index in theirs]
        matcher = SequenceMatcher(None, our_keys, their_keys, autojunk=False)
        our_bounds = [-1, *ours, len(self.ours)]
        their_bounds = [-1, *theirs, len(self.theirs)]
        for tag, start, end, their_start, their_end in matcher.get_opcodes():
            if tag == "equal":
                continue
            our_lines = range(our_bounds[start] + 1, our_bounds[end + 1])
            their_lines = range(their_bounds[their_start] + 1, their_bounds[their_end + 1])
            # What is only added belongs to the chapter of the line before it.
            our_page = self.ours[ours[start if end > start else max(start - 1, 0)]].page
            nearest = self.theirs[their_lines.start :][:1] or self.theirs[-1:]
            yield _Passage(our_lines, their_lines, our_page, nearest[0].page if nearest else 1)

    def _is_makers(self, passage: _Passage) -> bool:
        """Whether a template of the maker's is at work anywhere in the passage."""
        pages = {passage.our_page, *(self.ours[index].page for index in passage.ours)}
        return not pages.isdisjoint(self.own.replaced_pages)

    def _moved(self, passages: Sequence[_Passage]) -> tuple[set[int], set[int]]:
        """Our lines and theirs that are the same, where the maker has put them elsewhere."""
        passages = [passage for passage in passages if not self._is_within_table(passage)]
        ours = [index for passage in passages for index in passage.ours]
        theirs = [index for passage in passages for index in passage.theirs]
        ours_moved: set[int] = set()
        theirs_moved: set[int] = set()
        for _ in range(_MOST_MOVES):
            our_keys = [self.ours[index].key for index in ours]
            their_keys = [self.theirs[index].key for index in theirs]
            matcher = SequenceMatcher(None, our_keys, their_keys, autojunk=False)
            for start, their_start, size in matcher.get_matching_blocks():
                if size >= _LEAST_MOVED:
                    ours_moved.update(ours[start : start + size])
                    theirs_moved.update(theirs[their_start : their_start + size])
            ours = [index for index in ours if index not in ours_moved]
            theirs = [index for index in theirs if index not in theirs_moved]
        return ours_moved, theirs_moved

    def _is_within_table(self, passage: _Passage) -> bool:
        """Whether it has nothing but rows, and borders on a row that is as it should be."""
        lines = [self.ours[index] for index in passage.ours]
        lines += [self.theirs[index] for index in passage.theirs]
        if not all(line.is_row or line.key in self.headings for line in lines):
            return False
        side, indices = (self.ours, passage.ours) if passage.ours else (self.theirs, passage.theirs)
        neighbours = side[max(indices[0] - 1, 0) : indices[0]] + side[indices[-1] + 1 :][:1]
        return any(line.is_row and line.key not in self.headings for line in neighbours)

    def _judge_ours(self, passage: _Passage, ours: list[Line], theirs: list[Line]) -> None:
        """All that we print must be there, and only a template that adds to ours may add."""
        lost, gained, _ = _changes(ours, theirs)
        if lost or (gained and passage.our_page not in self.own.extended_pages):
            self._fail(passage, ours, theirs)
        elif gained:
            is_beside_figures = any(line.figures for line in ours) and len(ours) == len(theirs)
            if is_beside_figures and not all(map(self.own.has_literally, gained)):
                self._fail(passage, ours, theirs)
            else:
                self._judge_added(passage, theirs, gained)

    def _judge_makers(self, passage: _Passage, ours: list[Line], theirs: list[Line]) -> None:
        lost, gained, likeness = _changes(ours, theirs)
        lost_figures = [text for text in lost if Token(text).is_figure]
        new_figures = [text for text in gained if Token(text).is_figure]
        is_rounded = len(lost_figures) == len(new_figures) and all(
            is_rounding(new, old) and len(new) != len(old)
            for new, old in zip(new_figures, lost_figures, strict=True)
        )
        is_same_passage = likeness >= _SAME_PASSAGE or len(lost) == len(gained) <= 2
        is_altered = 0 < len(lost_figures) <= _MOST_ISOLATED and new_figures and not is_rounded
        is_turned = len(lost) <= _MOST_ISOLATED and any(text in self.verdicts for text in lost)
        is_turned = is_turned and any(line.figures for line in ours)
        # A table that a maker leaves out takes its headings with it.
        lacks_only_rows = not theirs and all(line.is_row for line in ours)
        is_in_table = lacks_only_rows or self._is_within_table(passage)
        is_broken_table = lost and not is_rounded and is_in_table
        if is_broken_table or (is_same_passage and (is_altered or is_turned)):
            self._fail(passage, ours, theirs)
            return
        if lost:
            self.found.own_pages.add(passage.their_page)
            printed = Counter(figure for line in theirs for figure in line.figures)
            self.found.not_found += [line for line in ours if Counter(line.figures) - printed]
        self._judge_added(passage, theirs, gained)

    def _judge_added(self, passage: _Passage, theirs: list[Line], gained: list[str]) -> None:
        added = set(gained)
        for line in theirs:
            if added.isdisjoint(line.key):
                continue
            self.found.own_pages.add(line.page)
            if line.key in self.our_rows and self._is_within_table(passage):
                self.found.misprints.append(Misprint(line.page, line.text, "", ""))
            for figure in line.figures:
                is_page_number = line.in_margin and figure.isdecimal()
                if figure not in added or is_page_number or self._is_accounted_for(figure):
                    continue
                if self.own.calculates:
                    self.found.unaccounted.append((line.page, figure))
                else:
                    self.found.misprints.append(Misprint(line.page, figure, "", line.text))

    def _is_accounted_for(self, figure: str) -> bool:
        # A small whole number may count the maker's own items, sections or pages.
        is_count = figure.isdecimal() and len(figure) <= 2
        return is_count or figure in self.our_figures or self.own.accounts_for(figure)

    def _fail(self, passage: _Passage, ours: list[Line], theirs: list[Line]) -> None:
        page = theirs[0].page if theirs else passage.their_page
        lost, gained, _ = _changes(ours, theirs)
        if lost and gained and len(lost) + len(gained) <= 2 * _MOST_ISOLATED:
            line = next(line for line in ours if lost[0] in line.key)
            misprint = Misprint(page, " ".join(gained), " ".join(lost), _quoted([line]))
        else:
            misprint = Misprint(page, _quoted(theirs), _quoted(ours), "")
        self.found.misprints.append(misprint)


def _changes(ours: Sequence[Line], theirs: Sequence[Line]) -> tuple[list[str], list[str], float]:
    """The words that only we print, those that only they do, and how alike the two are.

    A repeated heading is left out, unless it stands opposite the same heading in the other.
    """
    readings = [_word_changes(ours, theirs)]
    ours_once = [line for line in ours if not line.repeated]
    theirs_once = [line for line in theirs if not line.repeated]
    if len(ours_once) < len(ours) or len(theirs_once) < len(theirs):
        pairs = (ours_once, theirs_once), (ours_once, theirs), (ours, theirs_once)
        readings += [_word_changes(*pair) for pair in pairs]
    return min(readings, key=lambda reading: _cost(reading[0], reading[1]))


def _cost(lost: Sequence[str], gained: Sequence[str]) -> int:
    """Of two readings that are as short, one in which a word stands for another is the safer."""
    return 2 * max(len(lost), len(gained)) - bool(lost and gained)


def _word_changes(
    ours: Sequence[Line], theirs: Sequence[Line]
) -> tuple[list[str], list[str], float]:
    our_tokens = [token for line in ours for token in line.tokens]
    their_tokens = [token for line in theirs for token in line.tokens]
    our_texts = [token.text for token in our_tokens]
    their_texts = [token.text for token in their_tokens]
    is_long = max(len(our_texts), len(their_texts)) > _MOST_COMPARED
    matcher = SequenceMatcher(None, our_texts, their_texts, autojunk=is_long)
    lost: list[str] = []
    gained: list[str] = []
    for tag, start, end, their_start, their_end in matcher.get_opcodes():
        if tag == "equal":
            continue
        old = [token.text for token in our_tokens[start:end] if not token.is_reference]
        new = [token.text for token in their_tokens[their_start:their_end]]
        if len(old) < end - start:
            shifted = zip(our_tokens[start:end], new, strict=False)
            for reference, text in list(shifted):
                if reference.is_reference and Token(text).is_figure:
                    new.remove(text)
        # A word may be broken at the end of a line in only one of the two.
        if not ("".join(old) == "".join(new) and "".join(old).isalpha()):
            lost += old
            gained += new
    return lost, gained, matcher.ratio()


def _pages_out_of_order(actual: Sequence[Line], expected: Sequence[Line]) -> Iterator[Misprint]:
    """The pages that their own numbers show to be missing, doubled or moved.

    This finds nothing if the maker numbers the pages in other words than ours.
    """
    # Our foot ends with the number of the page and the count of pages, in either order.
    feet = [line for line in expected if line.in_margin and line.page == 1 and "1" in line.key]
    if not feet:
        return
    words = feet[-1].words
    is_count_last = feet[-1].figures[-1] != "1"
    numbers = {}
    for line in actual:
        if line.words == words:
            pair = [int(text) for text in line.key if re.fullmatch(r"\d{1,6}", text)][-2:]
            if len(pair) == 2:
                numbers[line.page] = pair if is_count_last else pair[::-1]
    if not numbers:
        return
    last = max(total for _, total in numbers.values())
    # A cover may have no number, and a page that the maker has added neither.
    first_page = min(numbers)
    sequence = [(page, number) for page, (number, _) in numbers.items()]
    sequence = [(0, 0), *sequence] if first_page == 1 else sequence
    sequence.append((actual[-1].page + 1, last + 1))
    for (page, number), (next_page, next_number) in pairwise(sequence):
        if not 1 <= next_number - number <= next_page - page:
            printed = f"page {next_number}" if next_number <= last else ""
            yield Misprint(min(next_page, actual[-1].page), printed, f"page {number + 1}", "")


def _quoted(lines: Sequence[Line]) -> str:
    return " ".join(line.text for line in lines)[:_LONGEST_QUOTED]
