"""Turns rows of results into the texts of a table, and finds the widths of its columns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from manualgen.i18n.bilingual import settled
from manualgen.i18n.language import Language
from manualgen.i18n.terms import TERMS
from manualgen.pdf import wrapping

TEXT_WIDTH = 174.0  # mm, between the margins
PAGE_HEIGHTS = {"A4": 260.0, "Letter": 242.4}  # mm, between the margins
ROWS_IN_GROUP = 5
PADDING = 1.2  # mm, on each side of a text
GAP = 1.6  # mm, at least, between columns of numbers
_AIR = 3.0  # mm; what a column of text gets of the spare width, to keep it off the next
_AS_NOUGHTS = str.maketrans("123456789", "0" * 9)
_LEAST_TEXT = 22.0  # mm; a column of text is not squeezed below this


@dataclass(frozen=True)
class Column:
    """A column of text has no `quantity`. One that is given a `width`, in mm, keeps it.

    A unit, or a word in a column of numbers, has a line to each language.
    """

    key: str
    heading: str
    unit: str = ""
    quantity: str | None = None
    width: float = 0.0
    right: bool = False  # whether text is aligned to the right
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
    anchor: str = ""
    new_page: bool = False
    breakable: bool = False  # whether it may be broken although it would fit on a page

    @property
    def has_headings(self) -> bool:
        return any(column.heading for column in self.columns)


class Typesetter:
    def __init__(self, language: Language) -> None:
        self.language = language

    def column(self, key: str, like: str | None = None, **changes: Any) -> Column:
        """The column that shows the attribute `key`, worded as the term `like` and then changed."""
        term = TERMS[like or key]
        column = Column(key, self.language(term.heading), self.language(term.unit), term.quantity)
        return replace(column, **changes)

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
        id: str = "",
        new_page: bool = False,
        breakable: bool = False,
    ) -> Table:
        """Set a table.

        A row is a sequence of values or an object that has them. `bold` and `anchors` name rows by
        index, and `id` is the anchor of the table itself.
        """
        plain_columns = [self._plain_column(column) for column in columns]
        rows = list(rows)
        # A long table has a rule after each group of rows, unless several bold rows divide it.
        is_grouped = len(rows) > 2 * ROWS_IN_GROUP and len(bold) <= 1
        anchors = anchors or {}
        set_rows = tuple(
            Row(
                self._cells(row, plain_columns),
                bold=index in bold or index - len(rows) in bold,
                ends_group=roomy or (is_grouped and (index + 1) % group == 0),
                anchors=tuple(anchors.get(index, "").split()),
            )
            for index, row in enumerate(rows)
        )
        widest = [_widest(set_rows, index, column) for index, column in enumerate(plain_columns)]
        sized_columns = _with_widths(plain_columns, [text + mark for text, mark in widest], width)
        # The widest number of a column is centred under its heading; the others end where it does.
        ends = tuple(
            (column.width + text - mark) / 2
            for column, (text, mark) in zip(sized_columns, widest, strict=True)
        )
        title = wrapping.plain(title or "")
        table = Table(tuple(sized_columns), set_rows, width, title, roomy, ends)
        return replace(table, anchor=id, new_page=new_page, breakable=breakable)

    def form(
        self,
        headings: Sequence[str | Column] | None,
        widths: Sequence[float | None],
        rows: Iterable[Any],
        height: float,
    ) -> Table:
        """Set a table to be filled in by hand. Columns without a width share what is left."""
        share = (TEXT_WIDTH - sum(filter(None, widths))) / (widths.count(None) or 1)
        columns = []
        for heading, width in zip(headings or [""] * len(widths), widths, strict=True):
            column = heading if isinstance(heading, Column) else Column("", heading)
            columns.append(replace(column, width=width or share))
        return replace(self.table(columns, rows, roomy=True), writing_height=height)

    def _plain_column(self, column: str | Column) -> Column:
        """The column, or that of a key, with no markup in its heading and unit."""
        if isinstance(column, str):
            column = self.column(column)
        heading = wrapping.plain(column.heading)
        return replace(column, heading=heading, unit=wrapping.plain(column.unit))

    def _cells(self, row: Any, columns: Sequence[Column]) -> tuple[tuple[str, str], ...]:
        if not isinstance(row, list | tuple):
            row = [getattr(row, column.key) for column in columns]
        return tuple(self._cell(value, column) for value, column in zip(row, columns, strict=True))

    def _cell(self, value: Any, column: Column) -> tuple[str, str]:
        if column.quantity is None or isinstance(value, str):
            return "" if value is None else wrapping.plain(value), ""
        if isinstance(value, Marked):
            return settled(self.language.number(value.value, column.quantity)), value.mark
        return settled(self.language.number(value, column.quantity)), ""


def _widest(rows: Sequence[Row], index: int, column: Column) -> tuple[float, float]:
    """The widths of the widest text and of the widest mark in a column, in mm."""
    cells = [(*row.cells[index], row.bold or column.strong) for row in rows]
    # All digits are equally wide, so a column of numbers has few shapes to measure.
    texts = {(text.translate(_AS_NOUGHTS), bold) for text, _, bold in cells}
    marks = {(mark, bold) for _, mark, bold in cells}
    widest_text = max((wrapping.natural_width(*text) for text in texts), default=0.0)
    widest_mark = max((wrapping.natural_width(*mark) for mark in marks), default=0.0)
    return widest_text, widest_mark


def _needs(column: Column, content: float) -> tuple[float, float, float]:
    """Three widths of a column whose widest cell is `content`, in mm.

    They are what it would like, the least with which no word of its heading breaks, and the least
    of all.
    """
    if column.width:
        return column.width, column.width, column.width
    margin = GAP if column.quantity else 2 * PADDING + 0.1
    unit = wrapping.natural_width(column.unit)
    heading = max(wrapping.longest_word(column.heading), unit) + margin
    wanted = max(content + margin, heading)
    if column.quantity:
        return wanted, wanted, max(content + margin, 8.0)
    floor = min(wanted, max(_LEAST_TEXT, heading))
    return wanted, floor, min(floor, 14.0)


def _with_widths(
    columns: Sequence[Column], contents: Sequence[float], total: float
) -> list[Column]:
    """The columns with widths that add up to `total`.

    Numbers get what they and their headings need, and text what it needs or what is left. Numbers
    share the rest.
    """
    needs = [_needs(column, content) for column, content in zip(columns, contents, strict=True)]
    widths = [wanted for wanted, _, _ in needs]
    floors = [floor for _, floor, _ in needs]
    if sum(floors) > total:
        # A long heading has to break within a word.
        widths = floors
        floors = [least for _, _, least in needs]
    excess = sum(widths) - total
    if excess > 0:
        # Each column gives up width in proportion to what it can spare.
        shares = [max(width - floor, 0.0) for width, floor in zip(widths, floors, strict=True)]
    else:
        is_text = [not (column.width or column.quantity) for column in columns]
        air = min(_AIR, -excess / len(columns))
        widths = [width + air * has_air for width, has_air in zip(widths, is_text, strict=True)]
        excess = sum(widths) - total
        # The rest goes to the columns of numbers, or to those of text if there are none.
        has_numbers = any(column.quantity for column in columns)
        shares = [
            float(not column.width and bool(column.quantity) == has_numbers) for column in columns
        ]
    all_shares = sum(shares) or 1.0
    return [
        replace(column, width=width - excess * share / all_shares)
        for column, width, share in zip(columns, widths, shares, strict=True)
    ]
