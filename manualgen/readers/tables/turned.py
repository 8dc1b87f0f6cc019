"""Turns a table that has its quantities down and its draughts or soundings across."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from statistics import multimode

from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import meaning_of
from manualgen.readers.tables.numbers import is_figure, number
from manualgen.readers.tables.rearranged import Moved, Rearranged, moved, moved_row
from manualgen.readers.tables.row_kinds import has_labels, numbers_a_page
from manualgen.readers.tables.stated_trim import trim_of_row

_SEARCHED_ROWS = 80
_ENTRIES = ("draught", "displacement", "sounding", "ullage")
_HEEL = re.compile(r"(heel(ing)?|angle( of heel)?|heel angle|phi|φ|θ)\W*(deg\w*)?\W*", re.I)


def upright(grid: Grid, kind: str, mapped: Mapping[str, str]) -> Grid:
    """The grid with a column to each quantity. One that is so already is given back as it is."""
    if kind == "cross_curves":
        grid = _with_entry_in_the_corner(grid, mapped)
    if not _is_turned(grid, kind, mapped):
        return grid
    rows: list[list[Moved]] = []
    indices = range(len(grid.rows))
    for is_quantity, group in groupby(indices, lambda row: _is_quantity(grid.rows[row])):
        if is_quantity:
            for run in _runs(grid, list(group)):
                rows += _transposed(grid, run)
        else:
            rows += [moved_row(grid, row) for row in group]
    return Rearranged.from_cells(rows)


def _is_quantity(row: Sequence[Cell]) -> bool:
    if sum(map(is_figure, row)) < 2:
        return False
    is_title = not is_figure(row[-1] or "0") or sum(map(is_figure, row)) < 3
    return not (is_title and (has_labels(row) or numbers_a_page(row) or trim_of_row(row)))


def _label(row: Sequence[Cell]) -> list[str]:
    """The cells before the row's first figure."""
    count = next((index for index, cell in enumerate(row) if is_figure(cell)), len(row))
    return [text(cell) for cell in row[:count] if cell != ""]


def _name(row: Sequence[Cell], kind: str, mapped: Mapping[str, str]) -> str:
    label = _label(row)
    meaning = meaning_of(label, kind, mapped) if label and _is_quantity(row) else None
    return meaning.name if meaning and not meaning.unknown else ""


def _is_turned(grid: Grid, kind: str, mapped: Mapping[str, str]) -> bool:
    rows = grid.rows[:_SEARCHED_ROWS]
    names = {_name(row, kind, mapped): row for row in reversed(rows) if not has_labels(row)}
    names.pop("", None)
    entries = [name for name in _ENTRIES if name in names]
    if not entries or any(_count_of_names(row, kind, mapped) > 2 for row in rows):
        return False
    if kind != "cross_curves" or len(entries) > 1:
        return len(names) > 1
    # After "Displacement" come either the displacements, or the angles that head the columns.
    row = names[entries[0]]
    greatest = max(_value(cell) for cell in row)
    below = grid.rows[grid.rows.index(row) + 1 :][:_SEARCHED_ROWS]
    if any(re.match(r"(kn|gz)\W*\d", "".join(_label(each)), re.I) for each in below):
        return True
    if entries == ["displacement"]:
        return greatest > 180
    firsts = [_value(next(cell for cell in each if cell != "")) for each in below]
    return greatest < 40 <= max(firsts, default=0.0)


def _count_of_names(row: Sequence[Cell], kind: str, mapped: Mapping[str, str]) -> int:
    """Headings that run across show that the table is upright, whatever its titles hold."""
    meanings = [meaning_of([label], kind, mapped) for label in _label(row)]
    return len({meaning.name for meaning in meanings if meaning and not meaning.unknown})


def _value(cell: Cell) -> float:
    """With a decimal point or comma, whichever gives the less."""
    plain = text(cell).removesuffix("°")
    values = [value for mark in ".," if (value := number(plain, mark)) is not None]
    return min(values, default=0.0)


def _with_entry_in_the_corner(grid: Grid, mapped: Mapping[str, str]) -> Grid:
    """Where "Heel" heads the first column, the row above it names what runs across."""
    for row in range(1, min(len(grid.rows), _SEARCHED_ROWS)):
        corner = next((index for index, cell in enumerate(grid.rows[row]) if cell != ""), 0)
        above = {text(cell) for cell in grid.rows[row - 1][corner + 1 :] if cell != ""}
        if len(above) != 1 or not _HEEL.fullmatch(text(grid.cell(row, corner))):
            continue
        (entry,) = above
        if meaning_of([entry], "cross_curves", mapped) and _is_quantity(grid.rows[row]):
            rows = [moved_row(grid, index) for index in range(len(grid.rows))]
            for cells in rows:
                if cells[corner:] and cells[corner].cell == grid.cell(row, corner):
                    cells[corner] = cells[corner]._replace(cell=entry)
            kept = [
                cells
                for cells, old in zip(rows, grid.rows, strict=True)
                if old != grid.rows[row - 1]
            ]
            return Rearranged.from_cells(kept)
    return grid


def _runs(grid: Grid, rows: list[int]) -> Iterator[list[int]]:
    """A wide table may go on below itself, starting with its first quantity again."""
    run: list[int] = []
    for row in rows:
        if run and grid.rows[row] == grid.rows[run[0]]:
            continue
        if run and _label(grid.rows[row]) == _label(grid.rows[run[0]]):
            yield run
            run = []
        run.append(row)
    yield run


def _transposed(grid: Grid, run: list[int]) -> list[list[Moved]]:
    """The labels become one row of headings."""
    first = grid.rows[run[0]]
    starts = [list(map(is_figure, grid.rows[row])).index(True) for row in run]
    # A slip in the first figure of one row must not make that figure a part of its label.
    start = min(multimode(starts))
    width = max(len(grid.rows[row]) for row in run)
    headings = []
    for row in run:
        label = " ".join(text(cell) for cell in grid.rows[row][:start] if cell != "")
        headings.append(Moved(label, grid, row, max(start - 1, 0)))
        if grid.delimiter == " " and len(grid.rows[row]) != len(first):
            problem = f"the row has {len(grid.rows[row])} cells, and the first has {len(first)}"
            remedy = "Give every quantity a figure in each column, two spaces after its name."
            raise grid.place(row).error(problem, remedy)
    columns = [[moved(grid, row, column) for row in run] for column in range(start, width)]
    return [headings, *(cells for cells in columns if any(each.cell != "" for each in cells))]
