"""Arranges the flat rows of the results as the booklet's two-way tables."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from manualgen.booklet.tables import ROWS_IN_GROUP, Marked
from manualgen.i18n.terms import GOVERNOR_MARKS
from manualgen.loading.by_hand import Reading
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.stability import flotation
from manualgen.stability.hull_rows import CrossCurvePoint

R = TypeVar("R")
_HEADING_ROWS = 5  # a heading is about as high
_LOWERED_MARKS = {"bend": "‡", "cliff": "!"}


@dataclass(frozen=True)
class Block:
    """As many columns of a table as fit across the page. Each row starts with its displacement."""

    trim: float
    keys: tuple[float, ...]
    rows: tuple[tuple[Any, ...], ...]


def by_trim(rows: Iterable[R]) -> dict[float, list[R]]:
    """The table of each trim."""
    trim_tables = defaultdict(list)
    for row in rows:
        trim_tables[row.trim].append(row)  # type: ignore[attr-defined]
    return trim_tables


def reference_trim(rows: Iterable[Any]) -> float:
    """The trim whose table is also drawn as curves."""
    return flotation.reference_trim(tuple(by_trim(rows)))


def grid(rows: Iterable[Any], key: str, value: Callable[[Any], Any]) -> list[Block]:
    """One block to a trim, with a column for each value of the attribute `key`."""
    blocks = []
    for trim, trim_table in by_trim(rows).items():
        lines: dict[float, list[Any]] = defaultdict(list)
        for row in trim_table:
            lines[row.displacement].append(value(row))
        keys = tuple(dict.fromkeys(getattr(row, key) for row in trim_table))
        block_rows = tuple((displacement, *values) for displacement, values in lines.items())
        blocks.append(Block(trim, keys, block_rows))
    return blocks


def cross_curve_blocks(rows: Sequence[CrossCurvePoint]) -> list[Block]:
    blocks = []
    for block in grid(rows, "heel", lambda row: row.kn):
        blocks += _cut(block, most=14, overlap=0)
    return blocks


def moment_blocks(rows: Sequence[PermissibleMoment]) -> list[Block]:
    """The table of permissible moments, cut to the width of the page.

    Neighbouring blocks share a column, so that no interpolation spans two pages. Every trim is cut
    at the same columns. Empty stretches are left out.
    """
    digits = max((len(f"{row.moment or 0:.0f}") for row in rows), default=0)
    most_columns = 16 if digits <= 4 else 13 if digits == 5 else 11
    trim_tables = grid(rows, "kg", _marked_moment)
    used_columns = [
        index for table in trim_tables for row in table.rows for index in _columns_with_figures(row)
    ]
    # One column of dashes is kept, to show where the figures stop.
    column_count = max(used_columns, default=0) + 2
    blocks = []
    for trim_table in trim_tables:
        first, *others = _cut(_some_columns(trim_table, 0, column_count), most_columns, overlap=1)
        blocks.append(first)
        for block in others:
            used = [index for index, row in enumerate(block.rows) if _columns_with_figures(row)]
            if used:
                # One row of dashes is kept at each end, to show where the figures stop.
                blocks.append(replace(block, rows=block.rows[max(used[0] - 1, 0) : used[-1] + 2]))
    return blocks


def _marked_moment(row: PermissibleMoment) -> Marked:
    if row.lowered_for:
        return Marked(row.moment, _LOWERED_MARKS[row.lowered_for])
    return Marked(row.moment, GOVERNOR_MARKS[row.governed_by] if row.moment else "")


def _columns_with_figures(row: Sequence[Any]) -> list[int]:
    """Columns are counted as the keys of a block are, without that of the displacement."""
    return [index for index, cell in enumerate(row[1:]) if cell.value is not None]


def _cut(block: Block, most: int, overlap: int) -> list[Block]:
    """Blocks of about the same width, with at most so many columns, that share `overlap` ones."""
    unshared = max(len(block.keys) - overlap, 1)
    block_count = math.ceil(unshared / (most - overlap))
    step = math.ceil(unshared / block_count)
    return [_some_columns(block, start, step + overlap) for start in range(0, unshared, step)]


def _some_columns(block: Block, start: int, count: int) -> Block:
    rows = tuple(_some_cells(row, start, count) for row in block.rows)
    return Block(block.trim, block.keys[start : start + count], rows)


def _some_cells(row: tuple[Any, ...], start: int, count: int) -> tuple[Any, ...]:
    """The displacement with which the row starts, and `count` of the cells that follow it."""
    return row[0], *row[1 + start : 1 + start + count]


def in_two_columns(
    tables: Mapping[str, Sequence[R]], most: int = 45
) -> list[list[tuple[str, Sequence[R]]]]:
    """Cut narrow tables, one after another, into an even number of columns, for released styles.

    The columns are of about the same length. Each is a list of pieces, and a piece is the key of a
    table with some of its rows.
    """
    total = sum(len(rows) + _HEADING_ROWS for rows in tables.values()) - _HEADING_ROWS
    column_count = 2 * math.ceil(total / (2 * most))
    length = ROWS_IN_GROUP * math.ceil(total / column_count / ROWS_IN_GROUP)
    columns: list[list[tuple[str, Sequence[R]]]] = [[]]
    room = length
    for key, rows in tables.items():
        while rows:
            if room < ROWS_IN_GROUP:
                columns.append([])
                room = length
            # A table is cut between groups of rows, and not for the sake of its last two.
            count = len(rows) if len(rows) <= room + 2 else room - room % ROWS_IN_GROUP
            columns[-1].append((key, rows[:count]))
            rows = rows[count:]
            room -= count + _HEADING_ROWS
    return columns


def side_by_side(tables: Mapping[float, Sequence[R]], most: int) -> list[list[float]]:
    """The trims of narrow tables, in bands of about the same length and of at most so many."""
    trims = list(tables)
    if not trims:
        return []
    across = math.ceil(len(trims) / math.ceil(len(trims) / most))
    return [trims[start : start + across] for start in range(0, len(trims), across)]


def displacement_quantity(rows: Iterable[Any]) -> str:
    """How to print the rows' displacements: without decimals if none has any."""
    return "count" if all(float(row.displacement).is_integer() for row in rows) else "displacement"


def whole_numbers(block: Block) -> bool:
    """Whether every displacement is a whole number of tonnes."""
    return all(float(row[0]).is_integer() for row in block.rows)


def columns_of(reading: Reading, start: int, count: int) -> Reading:
    """Part of a reading that is too wide for the page."""
    at_trims = tuple(
        replace(
            at_trim,
            lower=_some_cells(at_trim.lower, start, count),
            upper=_some_cells(at_trim.upper, start, count),
            result=_some_cells(at_trim.result, start, count),
        )
        for at_trim in reading.sheets
    )
    return replace(reading, sheets=at_trims, values=reading.values[start : start + count])


def row_below(entries: Sequence[float], value: float) -> int:
    """The index of the row from which a reader interpolates to `value`."""
    return max(bisect_right(entries, value) - 1, 0)
