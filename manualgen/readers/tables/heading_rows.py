"""Finds the headings of a table among its titles and notes.

`kind` and `mapped` are as in `headings.py`.
"""

import re
from collections.abc import Mapping, Sequence

from manualgen.readers.tables import statements
from manualgen.readers.tables.cell_units import with_a_unit
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import Heading, as_one_word, meaning_of
from manualgen.readers.tables.numbers import is_figure, is_number
from manualgen.readers.tables.rearranged import own_cells, row_text
from manualgen.readers.tables.row_kinds import has_labels, is_rule, numbers_a_page
from manualgen.readers.tables.stated_trim import trim_of_row
from manualgen.readers.tables.vocabulary import OTHER_SENSES, QUALIFIERS

_SEARCHED_ROWS = 60
_MOST_ROWS_BELOW = 3  # the rest of a name, a symbol, a unit


def find_headings(
    grid: Grid, kind: str, mapped: Mapping[str, str], line: int | None
) -> tuple[range, list[Heading]]:
    """The rows of the headings, and the heading of each column.

    The headings stand around the row that names most columns, or start at `line` if it is given.
    """
    if line:
        row = grid.lines.index(line)
        rows = _heading_rows(grid, row, _named_in_row(grid, row, kind, mapped))
    else:
        rows = _likeliest_heading_rows(grid, kind, mapped)
        if _has_group_headings_above(grid, rows.start):
            rows = range(rows.start - 1, rows.stop)
    return rows, _headings(grid, rows, kind, mapped)


def _likeliest_heading_rows(grid: Grid, kind: str, mapped: Mapping[str, str]) -> range:
    best_rows = range(1)
    most_names = 0
    for row in range(min(len(grid.rows), _SEARCHED_ROWS)):
        # A row of figures has no headings, and nor has a title such as "Trim", "0.5", "m".
        if all(cell == "" or is_number(cell) for cell in grid.rows[row]):
            continue
        if len(own_cells(grid.rows[row])) < 4 and trim_of_row(grid.rows[row]):
            continue
        named = _named_in_row(grid, row, kind, mapped)
        meanings = [heading.meaning for heading in named if heading.meaning]
        names = {meaning.name for meaning in meanings if not meaning.unknown}
        if len(names) > most_names:
            most_names = len(names)
            best_rows = _heading_rows(grid, row, named)
    return best_rows


def _named_in_row(grid: Grid, row: int, kind: str, mapped: Mapping[str, str]) -> list[Heading]:
    """The headings with a meaning that begin in this row. A name may run on into the next."""
    named = []
    for span in (1, 2):
        for heading in _headings(grid, range(row, row + span), kind, mapped):
            cell = text(grid.cell(row, heading.column))
            if heading.meaning and _begins_in(heading, cell, kind, mapped):
                named.append(heading)
    return named


def _heading_rows(grid: Grid, row: int, named: Sequence[Heading]) -> range:
    """This row, and those below it until the figures begin."""
    end = row + 1
    if not named:
        return range(row, end)
    columns = [column for column, cell in enumerate(grid.rows[row]) if _is_value(cell)]
    columns += [heading.column for heading in named]
    limit = min(len(grid.rows), row + 1 + _MOST_ROWS_BELOW)
    while end < limit and not any(is_figure(grid.cell(end, column)) for column in columns):
        if trim_of_row(grid.rows[end]) and len(own_cells(grid.rows[end])) < 2:
            break
        with_units = {each.column for each in named if with_a_unit(grid.cell(end, each.column))}
        if len(with_units) > 2:
            break
        end += 1
    return range(row, end)


def _is_value(heading: Cell) -> bool:
    """Whether the heading is an angle or the like, as "10" and "KN 10°" are."""
    return is_number(heading) or bool(re.match(r"(kn|gz)\W*\d", text(heading), re.IGNORECASE))


def _has_group_headings_above(grid: Grid, row: int) -> bool:
    """Whether the line just above this row heads groups of columns, and is not a title.

    One cell alone is a title, unless it is such as "Extreme" or "Fresh water". So is a row with
    "Ship:" in it.
    """
    if row == 0 or grid.lines[row] - grid.lines[row - 1] != 1:
        return False
    above = grid.rows[row - 1]
    cells = [text(cell) for cell in own_cells(above)]
    if not cells or has_labels(above) or is_rule(above) or numbers_a_page(above):
        return False
    states_a_value = any(map(is_number, cells)) and statements.densities(row_text(above))
    if states_a_value or trim_of_row(above):
        return False
    if len(cells) > 1:
        return True
    first_column = next(index for index, cell in enumerate(grid.rows[row]) if cell != "")
    if statements.FRESH_WATER.search(cells[0]) or statements.densities(cells[0]):
        return grid.cell(row - 1, first_column) == "" and len(cells[0]) < 30
    word = as_one_word(cells[0])
    return word in QUALIFIERS or any(word in senses for senses in OTHER_SENSES.values())


def _begins_in(heading: Heading, cell: str, kind: str, mapped: Mapping[str, str]) -> bool:
    """Whether this cell is needed for the name, which a title above the heading is not."""
    if not cell:
        return False
    below = heading.pieces[1:]
    return not (below and meaning_of(below, kind, mapped))


def _headings(grid: Grid, rows: range, kind: str, mapped: Mapping[str, str]) -> list[Heading]:
    """The heading of each column, if these rows are read as the headings."""
    rows = range(rows.start, min(rows.stop, len(grid.rows)))
    headings = []
    for column in range(max(len(grid.rows[row]) for row in rows)):
        cells = [text(grid.cell(row, column)) for row in rows]
        # A merged cell repeats its text in each of its rows.
        pieces = tuple(dict.fromkeys(filter(None, cells)))
        headings.append(Heading(column, pieces, meaning_of(pieces, kind, mapped)))
    return headings
