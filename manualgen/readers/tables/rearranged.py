"""A grid that is put together from the cells of others, and still names their places."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from manualgen.errors import Place
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.marks import marks_of


class Moved(NamedTuple):
    """A cell, with where it stood."""

    cell: Cell
    grid: Grid
    row: int
    column: int | None


@dataclass(frozen=True)
class Rearranged(Grid):
    origins: tuple[Sequence[Moved], ...] = ()

    @classmethod
    def from_cells(cls, rows: Sequence[Sequence[Moved]]) -> "Rearranged":
        first = rows[0][0].grid
        return cls(
            first.file,
            rows=tuple(tuple(moved.cell for moved in row) for row in rows),
            lines=tuple(row[0].grid.lines[row[0].row] for row in rows),
            worksheet=first.worksheet,
            origins=tuple(rows),
        )

    def place(self, row: int, column: int | None = None, name: str = "") -> Place:
        origins = self.origins[row]
        if column is None or column >= len(origins):
            return origins[0].grid.place(origins[0].row, None, name)
        origin = origins[column]
        return origin.grid.place(origin.row, origin.column, name)


def moved(grid: Grid, row: int, column: int) -> Moved:
    return Moved(grid.cell(row, column), grid, row, column)


def moved_row(grid: Grid, row: int) -> list[Moved]:
    return [moved(grid, row, column) for column in range(len(grid.rows[row]))]


def sheet_place(grid: Grid) -> Place:
    return Place(grid.file, f'the name of sheet "{grid.worksheet}"')


def own_cells(row: Sequence[Cell]) -> list[Cell]:
    """The cells that are not empty. A merged cell counts once."""
    return [cell for cell in row if cell != "" and not marks_of(cell).is_copy]


def row_text(row: Sequence[Cell]) -> str:
    """A title or a note as one text."""
    return " ".join(map(text, own_cells(row)))[:500]
