"""A worksheet as a grid, from what the reading process says of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from manualgen.errors import Place
from manualgen.files.limits import MOST_CELLS, MOST_COLUMNS
from manualgen.readers.tables.grid import Cell, Grid, too_large
from manualgen.readers.tables.marks import marked, marks_of
from manualgen.readers.tables.numbers import is_figure
from manualgen.schemas.conventions import FORE_AND_AFT, SIDES

_Rows = dict[int, list[Cell]]  # those that are not empty, by their index from 0


def sheet_grid(file: str, name: str, reply: Mapping[str, Any]) -> tuple[Grid, list[int]]:
    """The grid, and the numbers of the rows that are struck out and so are not in it."""
    place = Place(file, f'sheet "{name}"')
    width = max((len(cells) for _, cells in reply["rows"]), default=0)
    if width > MOST_COLUMNS:
        raise too_large(place)
    rows: _Rows = {row: cells + [""] * (width - len(cells)) for row, cells in reply["rows"]}
    for (field, mark), addresses in reply["marks"]:
        for row, column in addresses:
            if row in rows and column < width:
                rows[row][column] = _with_mark(rows[row][column], field, mark)
    struck = [row for row, cells in rows.items() if _is_struck_out(cells)]
    _spread_merged_cells(rows, reply["merged"], place)
    for row in struck:
        del rows[row]
    _drop_dragged_formulas(rows)
    _mark_hidden(rows, width, reply["hidden_rows"], reply["hidden_columns"])
    grid = Grid.of(file, ((row + 1, cells) for row, cells in rows.items()), worksheet=name)
    return grid, [row + 1 for row in struck]


def has_figures(reply: Mapping[str, Any]) -> bool:
    """Whether a row has two figures, or the sheet a cell that has lost its figure."""
    has_faults = any(field == "fault" for (field, _), _ in reply.get("marks", ()))
    return has_faults or any(sum(map(is_figure, cells)) > 1 for _, cells in reply.get("rows", ()))


def hidden_figures(grid: Grid) -> list[int]:
    """The numbers of the hidden rows that have figures."""
    return [
        line
        for line, cells in zip(grid.lines, grid.rows, strict=True)
        if any(marks_of(cell).hidden == "row" and is_figure(cell) for cell in cells)
    ]


def _with_mark(cell: Cell, field: str, mark: str) -> Cell:
    """A format may show −2.31 as "2.31 A", which then is read as if it had been typed."""
    if field == "label" and not isinstance(cell, str) and mark.lower() in FORE_AND_AFT | SIDES:
        return marked(f"{abs(cell):.9f} {mark}", **asdict(marks_of(cell)))
    return marked(cell, **{field: mark})


def _is_struck_out(cells: Sequence[Cell]) -> bool:
    """Whether a title is struck out, or all the figures of a row, whatever its remarks are."""
    if not any(marks_of(cell).struck for cell in cells):
        return False
    figures = [cell for cell in cells if is_figure(cell)]
    judged = figures if len(figures) > 1 else [cell for cell in cells if cell != ""]
    return all(marks_of(cell).struck == "whole" for cell in judged)


def _spread_merged_cells(rows: _Rows, merged: Sequence[Any], place: Place) -> None:
    """Copy each merged cell into the rows and the columns that it spans."""
    if not merged or not rows:
        return
    last_row = max(rows)
    last_figures = _last_figures(rows)
    used_columns = {column for cells in rows.values() for column in _filled(cells)}
    cell_count = 0
    for (top, left), (bottom, right) in merged:
        cells = rows.get(top, [])
        if left >= len(cells) or cells[left] == "":
            continue
        cell = cells[left]
        spanned = range(left + 1, min(right + 1, len(cells)))
        if is_figure(cell):
            # A column with nothing of its own only widens the one before it.
            columns = [column for column in spanned if column in used_columns]
        elif _filled(cells) == [left] and left == min(used_columns):
            columns = []  # a title over the whole table
        else:
            # A text heads the figures below it, but not the letters F and A beside them.
            columns = [column for column in spanned if last_figures.get(column, -1) > bottom]
        spanned_rows = range(top, min(bottom, last_row) + 1)
        cell_count += len(spanned_rows) * (1 + len(columns))
        if cell_count > MOST_CELLS:
            raise too_large(place)
        copy = marked(cell, is_copy=True)
        for row in filter(rows.__contains__, spanned_rows):
            rows[row][left] = cell
            for column in columns:
                rows[row][column] = copy


def _drop_dragged_formulas(rows: _Rows) -> None:
    """Drop the rows below the table into which only a few working columns run on with errors."""
    fullest = max((len(cells) - cells.count("") for cells in rows.values()), default=0)
    for row in list(reversed(rows)):
        cells = [cell for cell in rows[row] if cell != ""]
        if 2 * len(cells) >= fullest or not all(marks_of(cell).fault for cell in cells):
            return
        del rows[row]


def _filled(cells: Sequence[Cell]) -> list[int]:
    return [column for column, cell in enumerate(cells) if cell != ""]


def _last_figures(rows: _Rows) -> dict[int, int]:
    """The last row in which each column has a figure."""
    last: dict[int, int] = {}
    for row in reversed(rows):
        for column in _filled(rows[row]):
            if column not in last and is_figure(rows[row][column]):
                last[column] = row
    return last


def _mark_hidden(
    rows: _Rows, width: int, hidden_rows: Iterable[Any], hidden_columns: Iterable[Any]
) -> None:
    for row in _within(hidden_rows, max(rows, default=0) + 1):
        if row in rows:
            rows[row] = [marked(cell, hidden="row") for cell in rows[row]]
    for column in _within(hidden_columns, width):
        for cells in rows.values():
            cells[column] = marked(cells[column], hidden="column")


def _within(spans: Iterable[Any], count: int) -> list[int]:
    """The indices below `count` that lie in any of the spans."""
    is_within = np.zeros(count, dtype=bool)
    for start, stop in spans:
        is_within[start:stop] = True
    return np.flatnonzero(is_within).tolist()
