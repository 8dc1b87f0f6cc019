"""Lays out a table for the one macro that prints them all.

WeasyPrint sets a cell some ten times slower than the same figure in a line of text. So neighbouring columns of
numbers share one cell, padded with spaces of known width, and a table of numbers alone has five lines to a cell.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from markupsafe import Markup

from manualgen.booklet.fonts import blank, text_width
from manualgen.booklet.language import Language
from manualgen.booklet.terms import TERMS

TEXT_WIDTH = 174.0  # mm, between the margins
ROWS_IN_GROUP = 5
_GAP = 1.6  # mm, at least, between columns
_TEXT_PADDING = 2.6  # mm; both sides of a text cell, as in the stylesheet, and a little for rounding
_LEAST_TEXT = 22.0  # mm; a column of text is not squeezed below this


@dataclass(frozen=True)
class Column:
    key: str
    heading: str
    unit: str
    quantity: str | None
    width: float = 0.0


@dataclass(frozen=True)
class Marked:
    """A number followed by a sign that refers to a note."""

    value: float | None
    mark: str


@dataclass(frozen=True)
class Run:
    """The columns that share a cell."""

    columns: tuple[Column, ...]

    @property
    def numeric(self) -> bool:
        return self.columns[0].quantity is not None

    @property
    def width(self) -> float:
        return sum(column.width for column in self.columns)


@dataclass(frozen=True)
class Line:
    """One row of the HTML table, with a text for each run."""

    cells: tuple[str, ...]
    bold: bool = False
    ends_group: bool = False
    anchors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Table:
    runs: tuple[Run, ...]
    lines: tuple[Line, ...]
    width: float


class Typesetter:
    def __init__(self, language: Language) -> None:
        self.language = language

    def column(self, key: str, like: str | None = None, **changes: Any) -> Column:
        """The column that shows the attribute `key`, worded as the term `like` and then changed."""
        term, say = TERMS[like or key], self.language
        return replace(Column(key, say(term.heading), say(term.unit), term.quantity), **changes)

    def length_columns(self, headings: Sequence[str], quantity: str = "length") -> list[Column]:
        return [self.column("trim", heading=heading, quantity=quantity) for heading in headings]

    def table(
        self,
        columns: Sequence[str | Column],
        rows: Iterable[Any],
        width: float = TEXT_WIDTH,
        bold: Sequence[int] = (),
        anchors: dict[int, str] | None = None,
        group: int = ROWS_IN_GROUP,
    ) -> Table:
        """A row is a sequence of values or an object that has them. `bold` and `anchors` name rows by index."""
        heads = [self.column(column) if isinstance(column, str) else column for column in columns]
        values = [row if isinstance(row, list | tuple) else [getattr(row, head.key) for head in heads] for row in rows]
        cells = [[self._cell(value, head) for value, head in zip(row, heads, strict=True)] for row in values]
        heavy = [index in bold or index - len(cells) in bold for index in range(len(cells))]
        numbers, marks = (
            [
                max((text_width(row[i][part], weight) for row, weight in zip(cells, heavy, strict=True)), default=0.0)
                for i in range(len(heads))
            ]
            for part in (0, 1)
        )
        heads = _with_widths(heads, [number + mark for number, mark in zip(numbers, marks, strict=True)], width)
        # The widest number of a column is centred under its heading; the others end where it does.
        ends = [(head.width + number - mark) / 2 for head, number, mark in zip(heads, numbers, marks, strict=True)]
        spans = [
            list(span) for _, span in groupby(range(len(heads)), lambda i: heads[i].quantity is not None or -1 - i)
        ]
        runs = tuple(Run(tuple(heads[i] for i in span)) for span in spans)
        lines = [
            Line(
                tuple(
                    _aligned([(*row[i], ends[i], heads[i].width) for i in span], weight)
                    if run.numeric
                    else row[span[0]][0]
                    for run, span in zip(runs, spans, strict=True)
                ),
                bold=weight,
                ends_group=len(cells) > 2 * ROWS_IN_GROUP and not bold[1:] and (index + 1) % group == 0,
                anchors=tuple((anchors or {}).get(index, "").split()),
            )
            for index, (row, weight) in enumerate(zip(cells, heavy, strict=True))
        ]
        return Table(runs, tuple(_grouped(lines, group) if len(runs) == 1 and not bold else lines), width)

    def _cell(self, value: Any, column: Column) -> tuple[str, str]:
        if column.quantity is None:
            return "" if value is None else value.striptags() if isinstance(value, Markup) else str(value), ""
        if isinstance(value, Marked):
            return self.language.number(value.value, column.quantity), value.mark
        return value if isinstance(value, str) else self.language.number(value, column.quantity), ""


def _with_widths(columns: Sequence[Column], contents: Sequence[float], total: float) -> list[Column]:
    """Numbers get what they and their headings need, text what it needs or what is left; numbers share the rest."""
    words = [max(map(text_width, [*column.heading.split(" "), column.unit])) for column in columns]
    widths = [
        max(content, word) + (_GAP if column.quantity else _TEXT_PADDING)
        for column, content, word in zip(columns, contents, words, strict=True)
    ]
    floors = [
        width if column.quantity else min(width, max(_LEAST_TEXT, word + _TEXT_PADDING))
        for column, width, word in zip(columns, widths, words, strict=True)
    ]
    if sum(floors) > total:  # a long heading has to break within a word
        floors = [
            content + _GAP if column.quantity else floor
            for column, content, floor in zip(columns, contents, floors, strict=True)
        ]
    if (excess := sum(widths) - total) > 0:
        give = [width - floor for width, floor in zip(widths, floors, strict=True)]
        widths = [width - excess * part / (sum(give) or 1.0) for width, part in zip(widths, give, strict=True)]
    else:
        takers = [bool(column.quantity) or not any(other.quantity for other in columns) for column in columns]
        widths = [width - excess * takes / sum(takers) for width, takes in zip(widths, takers, strict=True)]
    return [replace(column, width=width) for column, width in zip(columns, widths, strict=True)]


def _aligned(cells: Sequence[tuple[str, str, float, float]], bold: bool) -> str:
    """One line of text. A cell is a number, its mark, where in its column it ends, and the column's width."""
    pieces, written, left = [], 0.0, 0.0
    for number, mark, end, width in cells:
        if number:
            gap = blank(left + end - text_width(number, bold) - written, bold)
            pieces += [gap, number, mark]
            written += text_width(gap, bold) + text_width(number, bold) + text_width(mark, bold)
        left += width
    return "".join(pieces)


def _grouped(lines: Sequence[Line], size: int) -> Iterable[Line]:
    for start in range(0, len(lines), size):
        group = lines[start : start + size]
        anchors = tuple(anchor for line in group for anchor in line.anchors)
        yield Line(("\n".join(line.cells[0] for line in group),), ends_group=True, anchors=anchors)
