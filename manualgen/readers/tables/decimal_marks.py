"""Whether a table is written with decimal points or with decimal commas."""

from collections import Counter

import numpy as np

from manualgen.numeric import Array
from manualgen.readers.tables.grid import Cell, text
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.numbers import is_in_brackets, number, reads_either_way, shown_marks


def decimal_mark(table: HeadedGrid) -> str:
    """The decimal mark that most cells show.

    A point that could set off thousands is taken as a decimal point.
    """
    if table.options.decimal_mark:
        return table.options.decimal_mark
    positions = [(row, heading) for heading in table.numeric_headings for row in table.body]
    cells = [table.grid.cell(row, heading.column) for row, heading in positions]
    counts = Counter(filter(None, shown_marks(cells)))
    if counts:
        return counts.most_common(1)[0][0]
    for cell, (row, heading) in zip(cells, positions, strict=True):
        if "," in text(cell) and reads_either_way(cell):
            raise table.grid.place(row, heading.column, str(heading)).error(
                f'the comma in "{cell}" could be a decimal mark or set off thousands',
                'Say which: { file = ..., decimal_mark = "," } or ".".',
            )
    return "."


def stray_brackets(cells: list[Cell]) -> dict[int, tuple[str, str]]:
    """A problem and a remedy for each figure in brackets, if other negatives have a minus.

    The brackets then mean something else, such as an estimate.
    """
    bracketed = [row for row, cell in enumerate(cells) if is_in_brackets(cell)]
    if not bracketed:
        return {}
    others = (number(cell, mark) for cell in cells if not is_in_brackets(cell) for mark in ".,")
    if all(value is None or value >= 0 for value in others):
        return {}
    remedy = "Write it with a minus if it is negative, and without the brackets."
    return {
        row: (f'"{text(cells[row]):.40}" is in brackets, but other negatives have a minus', remedy)
        for row in bracketed
    }


def stray_marks(cells: list[Cell], values: Array, mark: str) -> dict[int, tuple[str, str]]:
    """A problem and a remedy for each row of a column that has the wrong decimal mark.

    1.234 among 1,112 and 1,35 is a slip of the finger, and no thousand. `values` (rows,) is in
    the column's own unit.
    """
    other_mark = "," if mark == "." else "."
    is_doubtful = np.array(
        [other_mark in text(cell) and reads_either_way(cell) for cell in cells], dtype=bool
    )
    rest = np.nan_to_num(np.abs(values[~is_doubtful]))
    if not rest.any():
        return {}
    # Thousands are likely among large figures, unless most of those do not set them off.
    if rest.max() >= 100:
        with_other_mark = sum(other_mark in text(cell) for cell in cells)
        if (rest >= 1000).sum() <= with_other_mark:
            return {}
    remedy = "Use one decimal mark throughout the table."
    return {
        row: (f'"{cells[row]}" has another decimal mark than the rest', remedy)
        for row in np.flatnonzero(is_doubtful).tolist()
    }
