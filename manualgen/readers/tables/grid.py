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
    lines: tuple[int, ...]
    sheet: str | None = None
    delimiter: str | None = None

    @classmethod
    def of(
        cls,
        file: str,
        rows: Iterable[tuple[int, Sequence[Cell]]],
        sheet: str | None = None,
        delimiter: str | None = None,
    ) -> "Grid":
        kept: list[tuple[Cell, ...]] = []
        lines, count = [], 0
        for line, row in rows:
            count += len(row)
            if len(kept) > MOST_ROWS or len(row) > MOST_COLUMNS or count > MOST_CELLS:
                raise too_large(Place(file, f"line {line}"))
            cells = tuple(cell.strip() if isinstance(cell, str) else cell for cell in row)
            if any(cell != "" for cell in cells):
                kept.append(cells)
                lines.append(line)
        return cls(file, tuple(kept), tuple(lines), sheet, delimiter)

    def cell(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if 0 <= column < len(self.rows[row]) else ""

    def place(self, row: int, column: int | None = None, name: str = "") -> Place:
        line = self.lines[row]
        if self.sheet is None:
            return Place(self.file, f"line {line}" + (f", column `{name}`" if name else ""))
        spot = f"row {line}" if column is None else f"cell {_letters(column)}{line}"
        return Place(self.file, f'sheet "{self.sheet}", {spot}' + (f" (`{name}`)" if name else ""))


def too_large(place: Place) -> Exception:
    problem = (
        f"the table has more than {MOST_ROWS} rows, {MOST_COLUMNS} columns or {MOST_CELLS} cells"
    )
    return place.error(
        problem, "Leave out what is not needed, and any stray cell far from the rest."
    )


def text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
