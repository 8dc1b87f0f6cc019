"""What a workbook shows of a cell besides its value.

A marked cell is still a text or a number, so it keeps its marks however a table is rearranged.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any


@dataclass(frozen=True)
class Marks:
    hidden: str = ""  # "row" or "column"
    struck: str = ""  # "whole" or "part"
    label: str = ""  # what the number format prints with the figure, such as "ft"
    fault: str = ""  # "error", "uncalculated" or "scaled": the cell has no usable value
    doubt: str = ""  # "zero", "empty", "stale" or "sign": the value may not be what is shown
    is_copy: bool = False  # of a merged cell that begins in a column further left


_NO_MARKS = Marks()


class _MarkedText(str):
    marks: Marks


class _MarkedNumber(float):
    __slots__ = ("marks",)
    marks: Marks


_MARKED = (_MarkedText, _MarkedNumber)


def marks_of(cell: str | float) -> Marks:
    return cell.marks if isinstance(cell, _MARKED) else _NO_MARKS


def marked(cell: str | float, **marks: Any) -> str | float:
    """The cell, with these fields of Marks besides those that it has."""
    copy = _MarkedText(cell) if isinstance(cell, str) else _MarkedNumber(cell)
    copy.marks = _changed(marks_of(cell), **marks)
    return copy


@lru_cache(maxsize=256)
def _changed(marks: Marks, **fields: Any) -> Marks:
    """Cells that are marked alike share one object."""
    return replace(marks, **fields)


def is_set_aside(cell: str | float) -> bool:
    """Whether the cell is struck out or in a hidden column, so that another goes before it."""
    marks = marks_of(cell)
    return marks.hidden == "column" or marks.struck == "whole"
