"""Turns rows of results into the texts of a table, and finds the widths of its columns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from manualgen.i18n.bilingual import settled
from manualgen.i18n.language import Language
from manualgen.i18n.terms import TERMS
from manualgen.pdf import wrapping
from manualgen.pdf.fonts import text_width

TEXT_WIDTH = 174.0  # mm, between the margins
ROWS_IN_GROUP = 5
PADDING = 1.2  # mm, on each side of a text
GAP = 1.6  # mm, at least, between columns of numbers
_LEAST_TEXT = 22.0  # mm; a column of text is not squeezed below this


@dataclass(frozen=True)
class Column:
    """One of text has no `quantity`. With a `width`, it keeps that."""

    key: str
    heading: str
    unit: str = ""
    quantity: str | None = None
    width: float = 0.0
    right: bool = False  # of text
    strong: bool = False


@dataclass(frozen=True)
class Marked:
    """A number followed by a sign that refers to a note."""

    value: float | None
    mark: str


@dataclass(frozen=True)
class Row:
    cells: tuple[tuple[str, str], ...]  # each text with its mark
    bold: bool = False
    ends_group: bool = False
    anchors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    width: float
    title: str = ""
    roomy: bool = False  # a table of words
    ends: tuple[float, ...] = field(default=())  # where within its column each number ends
    writing_height: float = 0.0  # mm; the least of a row, in a form whose cells are ruled all round

    @property
    def has_headings(self) -> bool:
        return any(column.heading for column in self.columns)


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
        title: object = None,
        width: float = TEXT_WIDTH,
        bold: Sequence[int] = (),
        anchors: Mapping[int, str] | None = None,
        group: int = ROWS_IN_GROUP,
        roomy: bool = False,
    ) -> Table:
        """A row is a sequence of values or an object that has them. `bold` and `anchors` name rows by index."""
        heads = [self.column(column) if isinstance(column, str) else column for column in columns]
        heads = [
            replace(head, heading=wrapping.plain(head.heading), unit=wrapping.plain(head.unit))
            for head in heads
        ]
        values = [
            row if isinstance(row, list | tuple) else [getattr(row, head.key) for head in heads]
            for row in rows
        ]
        grouped = roomy or (len(values) > 2 * ROWS_IN_GROUP and not bold[1:])
        lines = tuple(
            Row(
                tuple(self._cell(value, head) for value, head in zip(row, heads, strict=True)),
                bold=index in bold or index - len(values) in bold,
                ends_group=grouped and (roomy or (index + 1) % group == 0),
                anchors=tuple((anchors or {}).get(index, "").split()),
            )
            for index, row in enumerate(values)
        )
        texts = [_widest(lines, index, 0, head) for index, head in enumerate(heads)]
        marks = [_widest(lines, index, 1, head) for index, head in enumerate(heads)]
        heads = _with_widths(
            heads, [text + mark for text, mark in zip(texts, marks, strict=True)], width
        )
        # The widest number of a column is centred under its heading; the others end where it does.
        ends = tuple(
            (head.width + text - mark) / 2
            for head, text, mark in zip(heads, texts, marks, strict=True)
        )
        return Table(tuple(heads), lines, width, wrapping.plain(title or ""), roomy, ends)

    def form(
        self,
        headings: Sequence[str | Column] | None,
        widths: Sequence[float | None],
        rows: Iterable[Any],
        height: float,
    ) -> Table:
        """To be filled in by hand. Columns without a width share what is left."""
        rest = (TEXT_WIDTH - sum(filter(None, widths))) / (widths.count(None) or 1)
        heads = [
            one if isinstance(one, Column) else Column("", one)
            for one in headings or [""] * len(widths)
        ]
        columns = [
            replace(head, width=width or rest) for head, width in zip(heads, widths, strict=True)
        ]
        return replace(self.table(columns, rows, roomy=True), writing_height=height)

    def _cell(self, value: Any, column: Column) -> tuple[str, str]:
        if column.quantity is None or isinstance(value, str):
            return "" if value is None else wrapping.plain(value), ""
        if isinstance(value, Marked):
            return settled(self.language.number(value.value, column.quantity)), value.mark
        return settled(self.language.number(value, column.quantity)), ""


def _widest(rows: Sequence[Row], index: int, part: int, column: Column) -> float:
    measure = text_width if column.quantity else wrapping.natural_width
    return max(
        (measure(row.cells[index][part], row.bold or column.strong) for row in rows), default=0.0
    )


def _with_widths(
    columns: Sequence[Column], contents: Sequence[float], total: float
) -> list[Column]:
    """Numbers get what they and their headings need, text what it needs or what is left; numbers share the rest."""
    widths, floors, least = [], [], []
    for column, content in zip(columns, contents, strict=True):
        margin = GAP if column.quantity else 2 * PADDING + 0.1
        word = max(wrapping.longest_word(column.heading), text_width(column.unit)) + margin
        widths.append(column.width or max(content + margin, word))
        floors.append(
            widths[-1]
            if column.quantity or column.width
            else min(widths[-1], max(_LEAST_TEXT, word))
        )
        least.append(
            column.width
            or (max(content + margin, 8.0) if column.quantity else min(floors[-1], 14.0))
        )
    if sum(floors) > total:  # a long heading has to break within a word
        widths, floors = floors, least
    if (excess := sum(widths) - total) > 0:
        give = [max(width - floor, 0.0) for width, floor in zip(widths, floors, strict=True)]
        widths = [
            width - excess * part / (sum(give) or 1.0)
            for width, part in zip(widths, give, strict=True)
        ]
    else:
        numeric = any(column.quantity for column in columns)
        takers = [not column.width and bool(column.quantity) == numeric for column in columns]
        widths = [
            width - excess * takes / (sum(takers) or 1)
            for width, takes in zip(widths, takers, strict=True)
        ]
    return [replace(column, width=width) for column, width in zip(columns, widths, strict=True)]
