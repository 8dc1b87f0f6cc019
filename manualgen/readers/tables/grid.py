"""The cells of a file, before anything is known of what they mean."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.files.limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS

Cell = str | float  # a workbook's numbers stay numbers


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty."""

    file: str
    rows: tuple[tuple[Cell, ...], ...]
    lines: tuple[int, ...]  # the number of each row in the file, from 1
    worksheet: str | None = None  # of a workbook
    delimiter: str | None = None  # of a text file

    @classmethod
    def of(
        cls,
        file: str,
        rows: Iterable[tuple[int, Sequence[Cell]]],
        worksheet: str | None = None,
        delimiter: str | None = None,
    ) -> "Grid":
        """From the number and the cells of each row."""
        kept: list[tuple[Cell, ...]] = []
        lines = []
        cell_count = 0
        for line, row in rows:
            cell_count += len(row)
            if len(kept) > MOST_ROWS or len(row) > MOST_COLUMNS or cell_count > MOST_CELLS:
                raise too_large(Place(file, f"line {line}"))
            cells = tuple(map(_stripped, row))
            if any(cell != "" for cell in cells):
                kept.append(cells)
                lines.append(line)
        return cls(file, tuple(kept), tuple(lines), worksheet, delimiter)

    def cell(self, row: int, column: int) -> Cell:
        """A cell beyond either end of its row is empty."""
        return self.rows[row][column] if 0 <= column < len(self.rows[row]) else ""

    def place(self, row: int, column: int | None = None, name: str = "") -> Place:
        line = self.lines[row]
        if self.worksheet is None:
            label = f", column `{name}`" if name else ""
            return Place(self.file, f"line {line}{label}")
        address = f"row {line}" if column is None else f"cell {_column_letters(column)}{line}"
        label = f" (`{name}`)" if name else ""
        return Place(self.file, f'sheet "{self.worksheet}", {address}{label}')


def _stripped(cell: Cell) -> Cell:
    """A workbook's marked text is stripped already, and would lose its marks."""
    return cell.strip() if type(cell) is str else cell


def some_of(lines: Sequence[int]) -> str:
    """The numbers of lines or rows, as a message lists them."""
    return ", ".join(map(str, lines[:12])) + (", ..." if len(lines) > 12 else "")


def too_large(place: Place) -> Exception:
    return place.error(
        "the table is too large to be read, with more than"
        f" {MOST_ROWS} rows, {MOST_COLUMNS} columns or {MOST_CELLS} cells",
        "Leave out what is not needed, and any stray cell far from the rest.",
    )


def text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _column_letters(column: int) -> str:
    """A for column 0, and AA for column 26."""
    leading = _column_letters(column // 26 - 1) if column >= 26 else ""
    return leading + chr(ord("A") + column % 26)
