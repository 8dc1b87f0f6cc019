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


@dataclass(frozen=True)
class Block:
    """As many columns of a table as fit across the page. Each row starts with its displacement."""

    trim: float
    keys: tuple[float, ...]
    rows: tuple[tuple[Any, ...], ...]


def by_trim(rows: Iterable[R]) -> dict[float, list[R]]:
    sheets = defaultdict(list)
    for row in rows:
        sheets[row.trim].append(row)  # type: ignore[attr-defined]
    return sheets


def reference_trim(rows: Iterable[Any]) -> float:
    """The trim whose table is also drawn as curves."""
    return flotation.reference_trim(tuple(by_trim(rows)))


def grid(rows: Iterable[Any], key: str, value: Callable[[Any], Any]) -> list[Block]:
    """One block to a trim, with a column for each value of the attribute `key`."""
    blocks = []
    for trim, sheet in by_trim(rows).items():
        lines: dict[float, list[Any]] = defaultdict(list)
        for row in sheet:
            lines[row.displacement].append(value(row))
        keys = tuple(dict.fromkeys(getattr(row, key) for row in sheet))
        blocks.append(Block(trim, keys, tuple((mass, *values) for mass, values in lines.items())))
    return blocks


def cross_curve_blocks(rows: Sequence[CrossCurvePoint]) -> list[Block]:
    return [
        part
        for block in grid(rows, "heel", lambda row: row.kn)
        for part in _cut(block, most=14, overlap=0)
    ]


def moment_blocks(rows: Sequence[PermissibleMoment]) -> list[Block]:
    """Neighbouring blocks share a column, so that no interpolation spans two pages. Empty stretches are left out."""
    digits = max((len(f"{row.moment or 0:.0f}") for row in rows), default=0)
    whole = grid(
        rows,
        "kg",
        lambda row: Marked(row.moment, GOVERNOR_MARKS[row.governed_by] if row.moment else ""),
    )
    blocks = []
    for block in whole:
        used = max(
            (i for row in block.rows for i, cell in enumerate(row[1:]) if cell.value is not None),
            default=0,
        )
        block = Block(
            block.trim, block.keys[: used + 2], tuple(row[: used + 3] for row in block.rows)
        )
        for index, part in enumerate(_cut(block, most=13 if digits <= 5 else 11, overlap=1)):
            filled = [
                i
                for i, row in enumerate(part.rows)
                if any(cell.value is not None for cell in row[1:])
            ]
            if index == 0:
                blocks.append(part)
            elif filled:
                blocks.append(
                    Block(part.trim, part.keys, part.rows[max(filled[0] - 1, 0) : filled[-1] + 2])
                )
    return blocks


def _cut(block: Block, most: int, overlap: int) -> list[Block]:
    fresh = max(len(block.keys) - overlap, 1)
    step = math.ceil(fresh / math.ceil(fresh / (most - overlap)))
    return [
        Block(
            block.trim,
            block.keys[start : start + step + overlap],
            tuple((row[0], *row[1 + start : 1 + start + step + overlap]) for row in block.rows),
        )
        for start in range(0, fresh, step)
    ]


def in_two_columns(
    tables: Mapping[str, Sequence[R]], most: int = 45
) -> list[list[tuple[str, Sequence[R]]]]:
    """Narrow tables, one after another, cut into an even number of columns of about the same length."""
    total = sum(len(rows) + _HEADING_ROWS for rows in tables.values()) - _HEADING_ROWS
    length = ROWS_IN_GROUP * math.ceil(total / (2 * math.ceil(total / (2 * most))) / ROWS_IN_GROUP)
    columns: list[list[tuple[str, Sequence[R]]]] = [[]]
    room = length
    for key, rows in tables.items():
        while rows:
            if room < ROWS_IN_GROUP:
                columns, room = [*columns, []], length
            count = len(rows) if len(rows) <= room + 2 else room - room % ROWS_IN_GROUP
            columns[-1].append((key, rows[:count]))
            rows, room = rows[count:], room - count - _HEADING_ROWS
    return columns


def whole_numbers(block: Block) -> bool:
    return all(float(row[0]).is_integer() for row in block.rows)


def columns_of(reading: Reading, start: int, count: int) -> Reading:
    """Part of a reading that is too wide for the page."""

    def cut(row: tuple[float, ...]) -> tuple[float, ...]:
        return row[0], *row[1 + start : 1 + start + count]

    sheets = tuple(
        replace(s, lower=cut(s.lower), upper=cut(s.upper), result=cut(s.result))
        for s in reading.sheets
    )
    return replace(reading, sheets=sheets, values=reading.values[start : start + count])


def row_below(entries: Sequence[float], value: float) -> int:
    """The index of the row from which a reader interpolates to `value`."""
    return max(bisect_right(entries, value) - 1, 0)
