"""Paints a table: a box for each group of rows, so that a page can end after any of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate

from markupsafe import Markup

from manualgen.booklet.tables import GAP, PADDING, ROWS_IN_GROUP, Row, Table
from manualgen.i18n.bilingual import versions
from manualgen.pdf import wrapping
from manualgen.pdf.fonts import POINT, SIZE, is_plain, text_width
from manualgen.pdf.painting import Assets, Pen

_LINE, _BASELINE = (
    1.22 * SIZE * POINT,
    0.955 * SIZE * POINT,
)  # mm; the second is below the line's top
_HEAVY, _MEDIUM, _LIGHT = (weight * POINT for weight in (0.9, 0.6, 0.3))
_GREY, _DARK_GREY, _TINT = 0.6, 0.333, "0.914 0.933 0.957"
_MOST_IN_ONE_BOX = 11  # rows
_Lines = dict[tuple[int, bool], list[tuple[float, str]]]  # by number and weight


def inked(table: Table, assets: Assets) -> Markup | None:
    """None if it has text that needs Pango."""
    texts = {table.title, *(text for c in table.columns for text in (c.heading, c.unit))}
    texts.update(text for row in table.rows for cell in row.cells for text in cell)
    letters = wrapping.whole("".join(one for text in texts for one in versions(text)))
    return _Painter(table).boxes(assets, letters) if is_plain(letters) else None


class _Painter:
    def __init__(self, table: Table) -> None:
        self.table, self.page = table, object()
        self.lefts = [0.0, *accumulate(column.width for column in table.columns)]
        numeric = all(column.quantity for column in table.columns) and not any(
            row.bold for row in table.rows
        )
        self.padding = 0.55 if table.roomy else 0.0 if numeric else 0.3  # above and below each row
        self.margin = 0.55 if numeric else 0.0  # above and below each group
        self.head = self._head()
        self.head_height = _HEAVY + (self.head_lines * _LINE + 1.6 + _MEDIUM if self.head else 0.0)

    def boxes(self, assets: Assets, letters: str) -> Markup:
        rows, groups = self.table.rows, [list[Row]()]
        for row in rows:
            if (
                len(rows) > _MOST_IN_ONE_BOX
                and groups[-1]
                and (groups[-1][-1].ends_group or len(groups[-1]) > 10)
            ):
                groups += [[]] * (
                    len(groups[-1]) >= min(ROWS_IN_GROUP, 3)
                    and len(rows) - sum(map(len, groups)) > 2
                )
            groups[-1].append(row)
        html: list[Markup] = []
        frame = Markup('class="table" style="padding-top:{:.2f}mm"').format(self.head_height)
        for group in groups:
            laid = [(row, self._row(row)) for row in group]
            height = sum(self._height(row, lines, row is group[-1]) for row, lines in laid) + _LIGHT
            address = assets.box(
                self.table.width, height, partial(self._paint, laid, height), [letters] * (not html)
            )
            anchors = [anchor for row in group for anchor in row.anchors]
            if not (groups[1:] or anchors):  # each element costs WeasyPrint time
                return Markup('<img src="{}" {}>').format(address, frame)
            box = Markup('<img src="{}">').format(address)
            for anchor in anchors:
                box = Markup('<div id="{}">{}</div>').format(anchor, box)
            html.append(box)
        return Markup("<div {}>{}</div>").format(frame, Markup().join(html))

    def _head(self) -> _Lines:
        """The title from the top, and the headings from the bottom."""
        table, found = self.table, defaultdict(list)
        title = wrapping.lines(table.title, table.width - 2 * PADDING, True) if table.title else ()
        stacks = [
            (
                *(
                    wrapping.lines(c.heading, c.width - (GAP if c.quantity else 2 * PADDING))
                    if c.heading
                    else ()
                ),
                *[c.unit] * bool(c.unit),
            )
            for c in table.columns
        ]
        self.head_lines = len(title) + max(map(len, stacks))
        for number, line in enumerate(title):
            found[number, True].append((PADDING, line))
        for index, stack in enumerate(stacks):
            for number, line in enumerate(stack, self.head_lines - len(stack)):
                centred = self.lefts[index] + (table.columns[index].width - text_width(line)) / 2
                is_centred = table.columns[index].quantity or table.writing_height
                found[number, False].append(
                    (centred if is_centred else self._start(index, line, False), line)
                )
        return found

    def _start(self, index: int, text: str, bold: bool) -> float:
        if self.table.columns[index].right:
            return self.lefts[index + 1] - PADDING - text_width(text, bold)
        return self.lefts[index] + PADDING

    def _row(self, row: Row) -> _Lines:
        found = defaultdict(list)
        for index, ((text, mark), column) in enumerate(
            zip(row.cells, self.table.columns, strict=True)
        ):
            bold = row.bold or column.strong
            if text and column.quantity:
                found[0, bold].append(
                    (
                        self.lefts[index] + self.table.ends[index] - text_width(text, bold),
                        text + mark,
                    )
                )
            elif text:
                for number, line in enumerate(
                    wrapping.lines(text, column.width - 2 * PADDING, bold)
                ):
                    found[number, bold].append((self._start(index, line, bold), line))
        return found

    def _height(self, row: Row, lines: _Lines, last: bool) -> float:
        needed = _depth(lines) + 2 * self.padding + 2 * self.margin * (row.ends_group or last)
        return max(needed, self.table.writing_height)

    def _paint(self, rows: Sequence[tuple[Row, _Lines]], height: float, pen: Pen) -> None:
        width, is_form = self.table.width, bool(self.table.writing_height)
        if is_form:
            pen.uprights(self.lefts, 0, height, _LIGHT, _DARK_GREY)
        if (
            pen.page is not self.page
        ):  # the first box on each page has room above it for the headings
            self.page = pen.page
            if self.head:
                pen.band(height, width, self.head_height, _TINT)
                pen.rule(height, width, _MEDIUM)
                if is_form:
                    pen.uprights(self.lefts, height, height + self.head_height, _LIGHT, _DARK_GREY)
                _write(pen, self.head, height + self.head_height - _HEAVY - 0.8)
            pen.rule(height + self.head_height - _HEAVY, width, _HEAVY)
        for (row, lines), top, bottom in self._places(rows, height):
            if row.bold:
                pen.rule(top - _LIGHT, width, _LIGHT)
            _write(
                pen,
                lines,
                (top + bottom + _depth(lines)) / 2 if is_form else top - self.padding - self.margin,
            )
            if row is self.table.rows[-1]:
                pen.rule(-_HEAVY / 2, width, _HEAVY)
            elif row.ends_group:
                pen.rule(bottom - _LIGHT, width, _LIGHT, _DARK_GREY if is_form else _GREY)

    def _places(
        self, rows: Sequence[tuple[Row, _Lines]], top: float
    ) -> Iterator[tuple[tuple[Row, _Lines], float, float]]:
        for row, lines in rows:
            bottom = top - self._height(row, lines, row is rows[-1][0])
            yield (row, lines), top, bottom
            top = bottom


def _depth(lines: _Lines) -> float:
    return _LINE * (1 + max((number for number, _ in lines), default=0))


def _write(pen: Pen, lines: _Lines, top: float) -> None:
    for (number, bold), runs in sorted(lines.items()):
        pen.words(top - _BASELINE - number * _LINE, runs, bold)
