"""The rows of a table that hold none of its figures: rules, notes, totals and page headers."""

import re
from collections.abc import Sequence

from manualgen.readers.tables.cell_units import with_a_unit
from manualgen.readers.tables.grid import Cell, text
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.rearranged import own_cells, row_text

_TOTAL = re.compile(
    r"((grand|sub)[ -]?)?(totals?|sum|totaal|totale|summe|gesamt|итого|всего|合计|总计|σ|∑)"
    r"(?![\w-])",
    re.I,
)
_PAGE = re.compile(r"\b(page|seite|blad|sheet|стр)\W{0,3}\d|\bcontinued\b|\bcont'?d\b", re.I)


def is_rule(row: Sequence[Cell]) -> bool:
    """Whether the row is a line that is drawn with dashes or the like."""
    if not all(isinstance(cell, str) and re.fullmatch(r"[\W_]*", cell) for cell in row):
        return False
    return any(re.search(r"[-=_*─━═]{3}", text(cell)) for cell in row)


def is_note(row: Sequence[Cell]) -> bool:
    cells = own_cells(row)
    # A row of #REF! has lost its figures, which must not pass in silence.
    if sum(bool(marks_of(cell).fault) for cell in cells) > 1:
        return False
    is_measured = len(cells) > 1 and all(map(with_a_unit, cells))
    return len(cells) < 3 and not is_measured and not any(map(is_number, cells))


def is_total(row: Sequence[Cell]) -> bool:
    """Whether a word such as "Total" stands before the row's figures."""
    for cell in row:
        if cell != "" and is_number(cell):
            break
        if _TOTAL.match(text(cell)):
            return True
    return False


def numbers_a_page(row: Sequence[Cell]) -> bool:
    return bool(_PAGE.search(row_text(row)))


def has_labels(row: Sequence[Cell]) -> bool:
    """Whether the row is such as "Ship:", "Aurora", "Date:", "1.5.1989"."""
    return any(text(cell).endswith((":", "=")) for cell in row)


def numbers_the_columns(row: Sequence[Cell], kind: str) -> bool:
    """Whether the row is 1, 2, 3 and so on, as may stand under the headings."""
    cells = [text(cell).strip("()") for cell in row if cell != ""]
    # A short row of this form could be a true one of offsets or limits.
    fewest = 5 if kind in ("offsets", "limits") else 2
    return len(cells) >= fewest and cells == [str(count + 1) for count in range(len(cells))]
