"""A table that would fit on a page is not broken."""

from collections.abc import Iterator
from itertools import pairwise

from tools.page_checks.document import HEAD, POINT, Document, Fault, Page, Shape

TINT = (233, 238, 244)  # of a table's head
BLACK = (0, 0, 0)
ROOM_FOR_A_HEADING = 25.0  # a table that leaves less of its page free may be broken


def heads(page: Page) -> list[Shape]:
    tinted = [shape for shape in page.shapes if shape.is_filled and shape.colour == TINT]
    return sorted(tinted, key=lambda shape: shape.bottom)


def head_at_top(page: Page) -> Shape | None:
    return next((head for head in heads(page) if head.top < HEAD + 4), None)


def broken_tables(document: Document) -> Iterator[Fault]:
    for page, following in pairwise(document.pages):
        repeated = head_at_top(following)
        if not (heads(page) and repeated):
            continue
        head = heads(page)[-1]
        if _end(page, head) is not None:
            continue
        end = _end(following, repeated)
        if end is None:
            continue
        rows_before = max(word.bottom for word in page.body) - head.top
        height = rows_before + end - repeated.bottom
        if height < page.foot - HEAD - ROOM_FOR_A_HEADING:
            yield Fault(page.number, f"a table of {height:.0f} mm is broken, and would fit a page")


def _end(page: Page, head: Shape) -> float | None:
    """Where the heavy rule closes the table; None if the table runs on to the next page."""
    # A head that WeasyPrint sets has several rows of cells.
    foot_of_head = head.bottom
    for other in heads(page):
        if abs(other.top - foot_of_head) < 0.5:
            foot_of_head = other.bottom
    ends = [
        shape.bottom
        for shape in page.shapes
        if shape.colour == BLACK
        and shape.bottom > foot_of_head + 2
        and shape.bottom - shape.top > 0.8 * POINT
        and shape.shares_columns_with(head)
    ]
    return min(ends, default=None)
