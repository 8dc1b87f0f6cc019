"""Each word is large enough, within its margins and its cell, and clear of the others."""

from collections.abc import Iterator

import numpy as np

from manualgen.booklet.tables import TEXT_WIDTH
from tools.page_checks.document import Document, Fault, Word
from tools.page_checks.tables import TINT

SMALLEST = 7.5  # points
BINDING = 22.0  # the inner margin
UNPRINTABLE = 4.0  # at the top and the foot of the paper
TOLERANCE = 0.3
CELL_COLOURS = (TINT, (153, 153, 153), (85, 85, 85))  # of heads, and of the rules between rows


def small_text(document: Document) -> Iterator[Fault]:
    for page in document.pages:
        small = [word for word in page.words if word.size < SMALLEST - 0.05]
        if small:
            quoted = " ".join(word.text for word in small)
            yield Fault(page.number, f'"{quoted:.60}" is set in {small[0].size:.1f} pt')


def outside_margins(document: Document) -> Iterator[Fault]:
    for page in document.pages:
        left = BINDING if page.number % 2 else page.width - BINDING - TEXT_WIDTH
        for word in page.words:
            is_beside = word.left < left - TOLERANCE or word.right > left + TEXT_WIDTH + TOLERANCE
            is_off_paper = word.top < UNPRINTABLE or word.bottom > page.height - UNPRINTABLE
            # The footer's own text begins 4 mm below the body.
            is_under_body = page.foot < word.middle < page.foot + 4
            if is_beside or is_off_paper or is_under_body:
                yield Fault(page.number, f'"{word.text}" is outside the margins')


def outside_cells(document: Document) -> Iterator[Fault]:
    """A word must not cross the side of a cell that is tinted or has a rule.

    The columns of a painted table leave no trace in the PDF. There, a word that leaves its column
    is found only if it meets its neighbour.
    """
    for page in document.pages:
        cells = {shape for shape in page.shapes if shape.is_filled and shape.colour in CELL_COLOURS}
        edges = np.array([(cell.left, cell.top, cell.right, cell.bottom) for cell in cells])
        left, top, right, bottom = edges.reshape(-1, 4).T
        for word in page.words if cells else ():
            level = (top < word.middle) & (word.middle < bottom)
            sides = np.concatenate([left[level], right[level]])
            if ((word.left + TOLERANCE < sides) & (sides < word.right - TOLERANCE)).any():
                yield Fault(page.number, f'"{word.text}" leaves its cell')


def overlaps(document: Document) -> Iterator[Fault]:
    """The labels of figures are words like any other."""
    for page in document.pages:
        above: list[Word] = []  # the words that reach down to the one in hand
        for word in sorted(page.words, key=lambda word: word.top):
            # A word's box has room above and below its letters, which the next line may share.
            reach = word.top + 0.4 * min(word.bottom - word.top, 3)
            above = [other for other in above if other.bottom > word.top]
            for other in above:
                is_across = other.left < word.right - 0.4 and word.left < other.right - 0.4
                if is_across and other.bottom > reach:
                    yield Fault(page.number, f'"{other.text}" overlaps "{word.text}"')
            above.append(word)
