"""Joins the blocks and sheets of a table into one grid, with a column for their trims."""

from collections import Counter
from collections.abc import Sequence

from manualgen.files.limits import MOST_CELLS, MOST_ROWS
from manualgen.readers.tables import statements, title_units
from manualgen.readers.tables.block_trims import TrimmedBlock
from manualgen.readers.tables.blocks import Block, check_block
from manualgen.readers.tables.grid import Cell, Grid, too_large
from manualgen.readers.tables.headings import Heading
from manualgen.readers.tables.numbers import is_figure
from manualgen.readers.tables.rearranged import Moved, Rearranged, moved, moved_row, row_text
from manualgen.schemas.conventions import Axes
from manualgen.schemas.units import SEA_WATER

# A column is known by its heading, and by how many columns before it have the same.
_Key = tuple[str, int]
_Record = dict[_Key, Moved]


def in_metres(blocks: Sequence[TrimmedBlock], axes: Axes) -> dict[float, list[Block]]:
    """The blocks of each trim, in our axes."""
    by_trim: dict[float, list[Block]] = {}
    for each in blocks:
        if each.trim is None:
            problem = "this part of the table does not state its trim, as other parts do"
            raise each.place.error(problem, 'Put a title over it, such as "Trim = 0 m".')
        trim = each.trim.metres(axes, each.place)
        by_trim.setdefault(trim, []).append(each.block)
    if 0.0 not in by_trim and all(each.trim and each.trim.is_bare for each in blocks):
        problem = "whole numbers without a unit may be trims, or may only count the tables"
        raise blocks[0].place.error(problem, 'Write each as in "Trim 1 m by the stern".')
    return by_trim


def joined(by_trim: dict[float, list[Block]], has_trims: bool, kind: str) -> Grid:
    """One grid under the titles of the first block. Its last column is the trim, if it has any."""
    blocks = [block for of_trim in by_trim.values() for block in of_trim]
    _check_size(blocks)
    _check_titles_agree(blocks, kind)
    first = blocks[0]
    columns = _columns(next(iter(by_trim.values())))
    rows = [moved_row(first.grid, row) for row in first.titles]
    rows += _heading_rows(first, columns, has_trims)
    for trim, of_trim in by_trim.items():
        _check_same_columns(of_trim, columns)
        for record in _records(of_trim):
            start = next(iter(record.values()))
            row = [record.get(key) or start._replace(cell="", column=None) for key in columns]
            rows.append([*row, start._replace(cell=trim, column=None)] if has_trims else row)
    notes = {row_text(each.grid.rows[row]): (each, row) for each in blocks for row in each.notes}
    # In brackets, a note cannot be taken for a figure.
    rows += [[Moved(f"({note} )", each.grid, row, None)] for note, (each, row) in notes.items()]
    return Rearranged.from_cells(rows)


def _check_size(blocks: Sequence[Block]) -> None:
    rows = sum(len(block.body) for block in blocks)
    width = len({key for block in blocks for key in _keys(block)})
    if rows > MOST_ROWS or rows * width > MOST_CELLS:
        raise too_large(blocks[0].grid.place(blocks[0].heading_rows.start))


def _check_titles_agree(blocks: Sequence[Block], kind: str) -> None:
    """The first block's titles will stand for all, so no other may state something else."""
    first = blocks[0]
    expected = _statements(first, kind)
    for block in blocks[1:]:
        stated = _statements(block, kind)
        is_silent = not stated and block.grid is first.grid
        if not is_silent and stated - {SEA_WATER} != expected - {SEA_WATER}:
            start = first.grid.place(first.heading_rows.start)
            raise block.grid.place(block.titles[0] if block.titles else block.body[0]).error(
                f"this part of the table and the one at {start.path} do not state the same"
                " density, units and axes",
                "Give all parts the same titles, or keep those that belong together.",
            )


def _statements(block: Block, kind: str) -> set[object]:
    grid = block.grid
    found: set[object] = set()
    for title in (grid.worksheet or "", *(row_text(grid.rows[row]) for row in block.titles)):
        found.update(statements.densities(title), statements.stowage_factors(title))
        found.update(title_units.stated_units(title, kind).items())
        if "trim" not in title.lower():
            found.update(statements.senses(title))
        if statements.FRESH_WATER.search(title) and not statements.densities(title):
            found.add(1.0)
    return found


def _keys(block: Block) -> dict[_Key, Heading]:
    """A column without a heading or a cell is left out."""
    counts: Counter[str] = Counter()
    keys = {}
    for heading in block.headings:
        name = "".join(str(heading).casefold().split())
        if name or any(block.grid.cell(row, heading.column) != "" for row in block.body):
            keys[name, counts[name]] = heading
            counts[name] += 1
    return keys


def _columns(blocks: Sequence[Block]) -> dict[_Key, tuple[Block, Heading]]:
    columns: dict[_Key, tuple[Block, Heading]] = {}
    for block in blocks:
        for key, heading in _keys(block).items():
            columns.setdefault(key, (block, heading))
    return columns


def _check_same_columns(
    blocks: Sequence[Block], columns: dict[_Key, tuple[Block, Heading]]
) -> None:
    own = _columns(blocks)
    differing = [
        heading
        for key, (block, heading) in (columns | own).items()
        if (key in own) != (key in columns)
        and any(is_figure(block.grid.cell(row, heading.column)) for row in block.body)
    ]
    if differing:
        first = blocks[0]
        raise first.grid.place(first.heading_rows.start).error(
            f"the heading `{differing[0]}` stands over the figures of some trims only",
            "Give every trim the same columns, in the same units.",
        )


def _heading_rows(
    first: Block, columns: dict[_Key, tuple[Block, Heading]], has_trims: bool
) -> list[list[Moved]]:
    rows = []
    for level in range(max(len(block.heading_rows) for block, _ in columns.values())):
        row = []
        for block, heading in columns.values():
            line = block.heading_rows[min(level, len(block.heading_rows) - 1)]
            cell = _heading_cell(block, heading, level)
            row.append(Moved(cell, block.grid, line, heading.column))
        if has_trims:
            is_last = level >= len(first.heading_rows) - 1
            heading_text = "trim [m] (positive by the head)" if is_last else ""
            row.append(row[0]._replace(cell=heading_text, column=None))
        if any(each.cell != "" for each in row):
            rows.append(row)
    return rows


def _heading_cell(block: Block, heading: Heading, level: int) -> Cell:
    """The cell as it stands, unless the words that state a trim were taken from the heading."""
    cells = [block.grid.cell(row, heading.column) for row in block.heading_rows]
    if not block.is_part:
        return cells[level] if level < len(cells) else ""
    return str(heading) if level == len(cells) - 1 else ""


def _records(blocks: Sequence[Block]) -> list[_Record]:
    """The rows of one trim. A block may add rows, or further columns to the rows before it."""
    records: list[_Record] = []
    by_entry: dict[Cell, _Record] = {}
    for block in blocks:
        check_block(block)
        keys = _keys(block)
        for row in block.body:
            record = {key: moved(block.grid, row, heading.column) for key, heading in keys.items()}
            entry = next(iter(record.values())).cell
            earlier = by_entry.get(entry)
            if earlier and _continues(earlier, record):
                earlier.update(record)
            else:
                records.append(record)
                by_entry[entry] = record
    return records


def _continues(earlier: _Record, record: _Record) -> bool:
    common = earlier.keys() & record.keys()
    agrees = all(earlier[key].cell == record[key].cell for key in common)
    return agrees and 0 < len(common) < len(record)
