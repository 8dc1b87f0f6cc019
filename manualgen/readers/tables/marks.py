"""What a workbook shows of a cell besides its value.

A marked cell is still a text or a number, so it keeps its marks however a table is rearranged.
"""

from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Marks:
    hidden: str = ""  # "row" or "column"
    struck: str = ""  # "whole" or "part"
    label: str = ""  # what the number format prints with the figure, such as "ft"
    fault: str = ""  # "error", "uncalculated", "scaled" or "date": the cell has no usable value
    doubt: str = ""  # "zero", "empty" or "stale": a formula's result may not be the true one
    is_copy: bool = False  # of a merged cell that begins in a column further left


_NO_MARKS = Marks()


class _MarkedText(str):
    marks: Marks


class _MarkedNumber(float):
    __slots__ = ("marks",)
    marks: Marks


def marks_of(cell: str | float) -> Marks:
    return cell.marks if isinstance(cell, _MarkedText | _MarkedNumber) else _NO_MARKS


def marked(cell: str | float, **marks: Any) -> str | float:
    """The cell, with these fields of Marks besides those that it has."""
    copy = _MarkedText(cell) if isinstance(cell, str) else _MarkedNumber(cell)
    copy.marks = replace(marks_of(cell), **marks)
    return copy


def is_set_aside(cell: str | float) -> bool:
    """Whether the cell is struck out or in a hidden column, so that another goes before it."""
    marks = marks_of(cell)
    return marks.hidden == "column" or marks.struck == "whole"
