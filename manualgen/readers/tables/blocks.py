"""Parts a sheet or a text into blocks, each under its own titles or repeated headings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from manualgen.readers.tables import row_kinds
from manualgen.readers.tables.body import check_widths
from manualgen.readers.tables.grid import Grid, text
from manualgen.readers.tables.heading_rows import find_headings
from manualgen.readers.tables.headings import Heading, meaning_of
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.numbers import is_figure
from manualgen.readers.tables.rearranged import Rearranged, moved_row, own_cells
from manualgen.readers.tables.stated_trim import trim_of_row


@dataclass(frozen=True)
class Block:
    """Its rows are indices into the grid."""

    grid: Grid
    titles: Sequence[int]
    heading_rows: range
    headings: Sequence[Heading]
    body: Sequence[int]
    notes: Sequence[int] = ()
    is_part: bool = False  # some of the columns of a block that has several trims side by side


def find_blocks(grid: Grid, kind: str, mapped: Mapping[str, str], line: int | None) -> list[Block]:
    """The arguments are those of `find_headings`. A grid without known headings has no blocks."""
    if len(grid.rows) < 2 or (line and line not in grid.lines):
        return []
    heading_rows, headings = find_headings(grid, kind, mapped, line)
    if not any(heading.meaning for heading in headings):
        return []
    first = Block(grid, range(heading_rows.start), heading_rows, headings, [])
    return list(_Splitter(first, kind, mapped).blocks())


class _Splitter:
    def __init__(self, first: Block, kind: str, mapped: Mapping[str, str]) -> None:
        self._first = first
        self._grid = first.grid
        self._kind = kind
        self._mapped = mapped
        self._head = set(first.grid.rows[: first.heading_rows.stop])
        self._rows = range(first.heading_rows.stop, len(first.grid.rows))
        named = [heading for heading in first.headings if heading.meaning]
        # The first named column of figures tells the rows of figures from the rest.
        self._key = next(filter(self._has_figures, named), named[0])

    def _has_figures(self, heading: Heading) -> bool:
        is_id = heading.meaning and heading.meaning.name == "id"
        cells = [self._grid.cell(row, heading.column) for row in self._rows[:6]]
        return not is_id and 2 * sum(map(is_figure, cells)) > len(cells)

    def blocks(self) -> Iterator[Block]:
        block = self._first
        body: list[int] = []
        notes: list[int] = []
        for is_apart, group in groupby(self._rows, key=self._stands_apart):
            rows = list(group)
            if not is_apart:
                body += rows
            elif rows[-1] == self._rows[-1]:
                notes = rows
            elif not body and all(map(self._is_title, rows)):
                block = replace(block, titles=[*block.titles, *rows])
            elif body and (following := self._after_break(block, rows)):
                yield replace(block, body=body)
                block = following
                body = list(following.body)
            else:
                body += rows
        if body:
            yield replace(block, body=body, notes=notes)

    def _stands_apart(self, row: int) -> bool:
        """Whether the row may be a title, a note or a heading. One with a slip in it is not."""
        cells = self._grid.rows[row]
        if cells in self._head or (row == self._rows[0] and self._numbers_the_columns(row)):
            return True
        if is_figure(self._grid.cell(row, self._key.column)):
            is_title = isinstance(cells[0], str) and "trim" in cells[0].lower()
            return self._numbers_the_columns(row) or (is_title and bool(trim_of_row(cells)))
        return self._is_title(row) or self._is_among_headings(row)

    def _is_title(self, row: int) -> bool:
        cells = self._grid.rows[row]
        return (
            cells in self._head
            or row_kinds.is_note(cells)
            or row_kinds.is_rule(cells)
            or row_kinds.has_labels(cells)
            or row_kinds.numbers_a_page(cells)
            or bool(trim_of_row(cells))
            or self._numbers_the_columns(row)
        )

    def _is_among_headings(self, row: int) -> bool:
        """Whether the row has further headings, or the units below or the groups above them."""
        if self._has_headings(row):
            return True
        if row - 1 in self._rows and self._has_headings(row - 1):
            return True
        cells = own_cells(self._grid.rows[row])
        may_be_groups = len(cells) < len(self._first.headings) and not any(
            is_figure(cell) or marks_of(cell).fault for cell in cells
        )
        return may_be_groups and row + 1 in self._rows and self._has_headings(row + 1)

    def _numbers_the_columns(self, row: int) -> bool:
        follows_figures = is_figure(self._grid.cell(row - 1, self._key.column))
        return not follows_figures and row_kinds.numbers_the_columns(
            self._grid.rows[row], self._kind
        )

    def _has_headings(self, row: int) -> bool:
        if sum(cell != "" for cell in self._grid.rows[row]) < 2:
            return False
        cells = self._grid.rows[row]
        # Another block may have its columns in another order.
        texts = [text(cell) for cell in cells[:20] if cell != "" and not is_figure(cell)]
        meanings = [meaning_of([cell], self._kind, self._mapped) for cell in texts]
        assert self._key.meaning
        names = [meaning.name for meaning in meanings if meaning and not meaning.unknown]
        is_unit = "t" in texts or row_kinds.has_labels(cells)
        return self._key.meaning.name in names and not is_unit

    def _after_break(self, before: Block, rows: list[int]) -> Block | None:
        """The block that these rows begin, or None if they only interrupt the one before."""
        grid = self._grid
        if any(map(self._has_headings, rows)):
            rows_and_figures = range(rows[0], rows[-1] + 2)
            part = Rearranged.from_cells([moved_row(grid, row) for row in rows_and_figures])
            found, headings = find_headings(part, self._kind, self._mapped, None)
            heading_rows = range(rows[0] + found.start, rows[0] + found.stop)
            # A first row of figures with a slip in it is kept, so that it is refused.
            body = [row for row in rows if row >= heading_rows.stop and not self._is_title(row)]
            titles = [row for row in rows if row not in heading_rows and row not in body]
            return Block(grid, titles, heading_rows, headings, body)
        cells = [grid.rows[row] for row in rows]
        if any(
            row in self._head or trim_of_row(row) or row_kinds.numbers_a_page(row) for row in cells
        ):
            return replace(before, titles=rows, body=[])
        return None


def check_block(block: Block) -> None:
    """Refuse rows that do not fit their headings, before their cells are moved."""
    if block.grid.delimiter:
        body = [row for row in block.body if not _is_no_entry(block.grid, row)]
        width = max(len(block.grid.rows[row]) for row in block.heading_rows)
        check_widths(block.grid, block.heading_rows, body, width)


def _is_no_entry(grid: Grid, row: int) -> bool:
    return row_kinds.is_total(grid.rows[row]) or row_kinds.is_rule(grid.rows[row])
