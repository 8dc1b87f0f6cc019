"""Finds the rows of figures under the headings of a table."""

from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.numbers import is_number

_SAMPLED_ROWS = 50


def body_rows(grid: Grid, heading_rows: range, width: int, kind: str) -> list[int]:
    """The rows of figures, as indices into the grid. `width` is the number of headings.

    Headings that a page break repeats are left out, and so are notes at the end.
    """
    rows = grid.rows
    page_head = set(rows[: heading_rows.stop])
    body = [row for row in range(heading_rows.stop, len(rows)) if rows[row] not in page_head]
    if body and _numbers_the_columns(rows[body[0]], kind):
        column_numbers = rows[body[0]]
        body = [row for row in body if rows[row] != column_numbers]
    while body and _is_note(rows[body[-1]]):
        body.pop()
    if not body:
        problem = "the table has no rows under its headings"
        raise grid.place(heading_rows.start).error(problem, "Give it rows of numbers.")
    if grid.delimiter:
        _check_widths(grid, heading_rows, body, width)
    return body


def _is_note(row: tuple[Cell, ...]) -> bool:
    return not any(map(is_number, row)) and sum(cell != "" for cell in row) < 3


def _numbers_the_columns(row: tuple[Cell, ...], kind: str) -> bool:
    """Whether the row is 1, 2, 3 and so on, as may stand under the headings."""
    cells = [text(cell).strip("()") for cell in row if cell != ""]
    # A short row of this form could be a true one of offsets or limits.
    fewest = 5 if kind in ("offsets", "limits") else 2
    return len(cells) >= fewest and cells == [str(count + 1) for count in range(len(cells))]


def _check_widths(grid: Grid, heading_rows: range, body: list[int], width: int) -> None:
    """Refuse a cell too many or too few, which would move the others under the wrong headings."""
    sample = body[:_SAMPLED_ROWS]
    # Every row must reach the last column that is mostly numbers.
    fewest_cells = 0
    for column in range(width):
        count = sum(is_number(grid.cell(row, column)) for row in sample)
        if 2 * count > len(sample):
            fewest_cells = column + 1
    for row in body:
        cells = grid.rows[row]
        extra = [cell for cell in cells[width:] if cell != ""]
        is_too_long = any(grid.delimiter == "," or is_number(cell) for cell in extra)
        if len(cells) < fewest_cells or is_too_long:
            heading = grid.place(heading_rows.start)
            raise grid.place(row).error(
                f"the row has {len(cells)} cells under the {width} headings of {heading.path}",
                "Give each row a cell for each heading."
                " With decimal commas, separate the cells by semicolons.",
            )
