"""Finds the rows of figures under the headings of a table."""

import math
from collections.abc import Sequence

from manualgen.readers.tables import row_kinds
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.headings import Heading
from manualgen.readers.tables.numbers import is_number, number

_SAMPLED_ROWS = 50


def body_rows(grid: Grid, heading_rows: range, headings: Sequence[Heading], kind: str) -> list[int]:
    """The rows of figures, as indices into the grid.

    Headings that a page break repeats are left out, and so are rules, totals and notes at the end.
    """
    rows = grid.rows
    page_head = set(rows[: heading_rows.stop])
    named = [heading.column for heading in headings if heading.meaning]
    body = [
        row
        for row in range(heading_rows.stop, len(rows))
        if not (
            rows[row] in page_head or row_kinds.is_rule(rows[row]) or _is_total(grid, row, named)
        )
    ]
    if body and row_kinds.numbers_the_columns(rows[body[0]], kind):
        column_numbers = rows[body[0]]
        body = [row for row in body if rows[row] != column_numbers]
    while body and (row_kinds.is_note(rows[body[-1]]) or _ends_a_page(grid, body[-1])):
        body.pop()
    if named and _sums_the_rest(grid, body, named[0]):
        body.pop()
    if not body:
        problem = "the table has no rows under its headings"
        raise grid.place(heading_rows.start).error(problem, "Give it rows of numbers.")
    if grid.delimiter:
        check_widths(grid, heading_rows, body, len(headings))
    return body


def _is_total(grid: Grid, row: int, named: Sequence[int]) -> bool:
    """A row that is whole, with "Total" as a remark beside it, is the last row of a full tank."""
    if not row_kinds.is_total(grid.rows[row]):
        return False
    return not all(is_number(grid.cell(row, column)) for column in named)


def _ends_a_page(grid: Grid, row: int) -> bool:
    cells = [cell for cell in grid.rows[row] if cell != ""]
    is_footer = row_kinds.numbers_a_page(cells) or row_kinds.has_labels(cells)
    return is_footer and not is_number(cells[0])


def _sums_the_rest(grid: Grid, body: Sequence[int], first_column: int) -> bool:
    """Whether the last row has nothing in its first column, and only sums in the others."""
    if len(body) < 3 or grid.cell(body[-1], first_column) != "":
        return False
    columns = [column for column, cell in enumerate(grid.rows[body[-1]]) if cell != ""]

    def is_sum(column: int, mark: str) -> bool:
        *terms, total = (number(grid.cell(row, column), mark) or 0.0 for row in body)
        return total != 0 and math.isclose(sum(terms), total, rel_tol=0.002)

    return any(all(is_sum(column, mark) for column in columns) for mark in ".,")


def check_widths(grid: Grid, heading_rows: range, body: list[int], width: int) -> None:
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
        is_too_long = any(grid.delimiter in (",", " ") or is_number(cell) for cell in extra)
        if len(cells) < fewest_cells or is_too_long:
            heading = grid.place(heading_rows.start)
            remedy = "With decimal commas, separate the cells by semicolons."
            if grid.delimiter == " ":
                remedy = "Put two spaces between headings, or separate all cells by semicolons."
            raise grid.place(row).error(
                f"the row has {len(cells)} cells under the {width} headings of {heading.path}",
                f"Give each row a cell for each heading. {remedy}",
            )
