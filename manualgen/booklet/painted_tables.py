"""Paints a table.

One that fits on a page is one box. A longer one has a box for each group of rows, so that a page
can end after any of them.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import accumulate

from markupsafe import Markup

from manualgen.booklet.references import TOKEN
from manualgen.booklet.tables import GAP, PADDING, PAGE_HEIGHTS, Column, Row, Table
from manualgen.i18n.bilingual import versions
from manualgen.pdf import wrapping
from manualgen.pdf.fonts import POINT, SIZE, is_plain, text_width
from manualgen.pdf.painting import Assets, Pen

# All lengths are in mm.
_LINE = 1.22 * SIZE * POINT
_BASELINE = 0.955 * SIZE * POINT  # below the top of the line
_HEAVY = 0.9 * POINT
_MEDIUM = 0.6 * POINT
_LIGHT = 0.3 * POINT
_GREY = 0.6
_DARK_GREY = 0.333
_TINT = "0.914 0.933 0.957"  # red, green and blue
_ROOM_FOR_A_HEADING = 25.0  # with a few lines of text, on the page of a table that is kept whole
_MOST_IN_ONE_BOX = 11  # rows
_LEAST_IN_ONE_BOX = 3  # rows, so that no page has only one or two of a longer table
_NUMBER = re.compile(r"[−+]?\d+([.,]\d+)?")
# The texts of a row or of the headings, each with the x at which it starts. The key is the number
# of their line and whether they are bold.
_Lines = dict[tuple[int, bool], list[tuple[float, str]]]


def can_be_painted(table: Table) -> bool:
    """It cannot if it has text that needs Pango."""
    return is_plain(TOKEN.sub("", _letters(table)))


def painted(
    table: Table, assets: Assets, continued: str = "", page_height: float = PAGE_HEIGHTS["A4"]
) -> Markup:
    """The HTML that shows the painted table. `continued` is its title on later pages."""
    html = _Painter(table).whole(assets, page_height) or _Painter(table, continued).broken(assets)
    if table.anchor or table.new_page:
        attributes = Markup(' id="{}"').format(table.anchor) if table.anchor else Markup()
        if table.new_page:
            attributes += Markup(' class="new-page"')
        return Markup("<div{}>{}</div>").format(attributes, html)
    return html


def _letters(table: Table, continued: str = "") -> str:
    """All its text in each language, run together."""
    texts = [table.title, continued]
    texts += [column.heading + column.unit for column in table.columns]
    texts += [text + mark for row in table.rows for text, mark in row.cells]
    return wrapping.whole("".join(versions("".join(texts))))


class _Painter:
    def __init__(self, table: Table, continued: str = "") -> None:
        self.table = table
        self.page: object = None  # the last one on which the headings were painted
        self.lefts = [0.0, *accumulate(column.width for column in table.columns)]
        has_text = not all(column.quantity for column in table.columns)
        is_dense = not has_text and not any(row.bold for row in table.rows)
        # Padding is above and below each row, and the margin above and below each group.
        self.padding = 0.0 if is_dense else 0.3
        if table.roomy:
            self.padding = 0.55
        self.margin = 0.55 if is_dense else 0.0
        self.continued = continued
        self.fractions = [self._room_for_fractions(index) for index in range(len(table.columns))]
        self.headings = [_heading_lines(column) for column in table.columns]
        # The head is as high on each page, and so has room for the longer title.
        title_lines = max(len(self._title(table.title)), len(self._title(continued)))
        self.head_lines = title_lines + max(map(len, self.headings))
        self.head_height = _HEAVY
        if self.head_lines:
            self.head_height += self.head_lines * _LINE + 1.6 + _MEDIUM
        self.title_height = _HEAVY + 0.8 + title_lines * _LINE if title_lines else 0.0
        if not table.has_headings:
            self.title_height = self.head_height
        self.frame = Markup('class="table" style="padding-top:{:.2f}mm"').format(self.head_height)

    def whole(self, assets: Assets, page_height: float) -> Markup | None:
        """One image, which no page can break, or None if the table is too long for that."""
        rows = self.table.rows
        room = page_height - _ROOM_FOR_A_HEADING - self.head_height
        is_long = len(rows) > _MOST_IN_ONE_BOX
        if is_long and (self.table.breakable or len(rows) * _LINE > room):
            return None
        laid_rows, height = self._laid(rows)
        if height > room and len(rows) > 1:
            return None
        paint = partial(self._paint, laid_rows, height)
        address = assets.box(self.table.width, height, paint, [_letters(self.table)])
        # Each element costs WeasyPrint time, so a lone image is its own frame.
        return _anchored(Markup('<img src="{}" {}>').format(address, self.frame), rows)

    def broken(self, assets: Assets) -> Markup:
        """An image for each group of rows, in a frame whose padding is room for the headings."""
        assets.characters.update(_letters(self.table, self.continued))
        images: list[Markup] = []
        for group in _groups(self.table.rows):
            laid_rows, height = self._laid(group)
            paint = partial(self._paint, laid_rows, height)
            address = assets.box(self.table.width, height, paint, [])
            images.append(_anchored(Markup('<img src="{}">').format(address), group))
        return Markup("<div {}>{}</div>").format(self.frame, Markup().join(images))

    def _laid(self, rows: Sequence[Row]) -> tuple[list[tuple[Row, _Lines]], float]:
        """The rows of one box with their lines, and the height of the box."""
        laid_rows = [(row, self._row(row)) for row in rows]
        heights = [self._height(row, lines, row is rows[-1]) for row, lines in laid_rows]
        return laid_rows, sum(heights) + _LIGHT

    def _title(self, title: str) -> tuple[str, ...]:
        return wrapping.lines(title, self.table.width - 2 * PADDING, True) if title else ()

    def _head(self, title_text: str) -> _Lines:
        """The title from the top, and the headings from the bottom."""
        table = self.table
        title = self._title(title_text)
        lines = defaultdict(list)
        for number, text in enumerate(title):
            lines[number, True].append((PADDING, text))
        for index, (column, heading) in enumerate(zip(table.columns, self.headings, strict=True)):
            for number, text in enumerate(heading, self.head_lines - len(heading)):
                if column.quantity or table.writing_height:
                    start = self.lefts[index] + (column.width - text_width(text)) / 2
                else:
                    start = self._start(index, text, False)
                lines[number, False].append((start, text))
        return lines

    def _room_for_fractions(self, index: int) -> float:
        """How far from its right edge a column of text aligns its numbers on their decimal marks.

        Nought where they stand flush right instead, as they must if the column is too narrow.
        """
        column = self.table.columns[index]
        if not column.right:
            return 0.0
        wholes = [0.0]
        fractions = [0.0]
        for row in self.table.rows:
            bold = row.bold or column.strong
            if number := _NUMBER.fullmatch(row.cells[index][0]):
                fractions.append(text_width(number[1] or "", bold))
                wholes.append(text_width(number[0], bold) - fractions[-1])
        fits = max(wholes) + max(fractions) <= column.width - 2 * PADDING
        return max(fractions) if fits else 0.0

    def _start(self, index: int, text: str, bold: bool, is_whole_cell: bool = False) -> float:
        """The x at which a line starts in a column of text."""
        if self.table.columns[index].right:
            end = self.lefts[index + 1] - PADDING
            if is_whole_cell and self.fractions[index] and (number := _NUMBER.fullmatch(text)):
                end -= self.fractions[index] - text_width(number[1] or "", bold)
            return end - text_width(text, bold)
        return self.lefts[index] + PADDING

    def _row(self, row: Row) -> _Lines:
        lines = defaultdict(list)
        for index, column in enumerate(self.table.columns):
            text, mark = row.cells[index]
            bold = row.bold or column.strong
            if text and column.quantity:
                end = self.lefts[index] + self.table.ends[index]
                for number, line in enumerate(map(wrapping.whole, versions(text))):
                    lines[number, bold].append((end - text_width(line, bold), line + mark))
            elif text:
                wrapped = wrapping.lines(text, column.width - 2 * PADDING, bold)
                for number, line in enumerate(wrapped):
                    start = self._start(index, line, bold, is_whole_cell=line == text)
                    lines[number, bold].append((start, line))
        return lines

    def _height(self, row: Row, lines: _Lines, last: bool) -> float:
        needed = _depth(lines) + 2 * self.padding + 2 * self.margin * (row.ends_group or last)
        return max(needed, self.table.writing_height)

    def _paint(self, rows: Sequence[tuple[Row, _Lines]], height: float, pen: Pen) -> None:
        """Paint one box. Heights are measured up from its foot."""
        width = self.table.width
        is_form = bool(self.table.writing_height)
        if is_form:
            pen.uprights(self.lefts, 0, height, _LIGHT, _DARK_GREY)
        # The first box on each page has room above it for the headings.
        if pen.page is not self.page:
            title = self.table.title if self.page is None else self.continued
            self.page = pen.page
            self._paint_head(title, height, pen)
        top = height
        for index, (row, lines) in enumerate(rows):
            bottom = top - self._height(row, lines, last=index == len(rows) - 1)
            if row.bold:
                pen.rule(top - _LIGHT, width, _LIGHT)
            if is_form:
                _write(pen, lines, (top + bottom + _depth(lines)) / 2)
            else:
                _write(pen, lines, top - self.padding - self.margin)
            if row is self.table.rows[-1]:
                pen.rule(-_HEAVY / 2, width, _HEAVY)
            elif row.ends_group:
                pen.rule(bottom - _LIGHT, width, _LIGHT, _DARK_GREY if is_form else _GREY)
            top = bottom

    def _paint_head(self, title: str, bottom: float, pen: Pen) -> None:
        width = self.table.width
        top = bottom + self.head_height
        if self.head_lines:
            pen.band(bottom, width, self.head_height, _TINT)
            pen.rule(bottom, width, _MEDIUM)
            if self.table.writing_height:
                # Those between the columns end under the title.
                under_title = top - self.title_height
                pen.uprights(self.lefts[1:-1], bottom, under_title, _LIGHT, _DARK_GREY)
                pen.uprights([0, width], bottom, top, _LIGHT, _DARK_GREY)
            _write(pen, self._head(title), top - _HEAVY - 0.8)
        pen.rule(top - _HEAVY, width, _HEAVY)


def _anchored(image: Markup, rows: Sequence[Row]) -> Markup:
    for row in rows:
        for anchor in row.anchors:
            image = Markup('<div id="{}">{}</div>').format(anchor, image)
    return image


def _groups(rows: Sequence[Row]) -> list[list[Row]]:
    """The rows of each box of a table that may be broken."""
    groups: list[list[Row]] = [[]]
    for index, row in enumerate(rows):
        group = groups[-1]
        may_break = min(len(group), len(rows) - index) >= _LEAST_IN_ONE_BOX
        if may_break and (group[-1].ends_group or len(group) >= _MOST_IN_ONE_BOX):
            groups.append([])
        groups[-1].append(row)
    return groups


def _heading_lines(column: Column) -> list[str]:
    """The heading, wrapped to the column, and under it the unit."""
    lines: list[str] = []
    if column.heading:
        margin = GAP if column.quantity else 2 * PADDING
        lines += wrapping.lines(column.heading, column.width - margin)
    if column.unit:
        lines += map(wrapping.whole, versions(column.unit))
    return lines


def _depth(lines: _Lines) -> float:
    return _LINE * (1 + max((number for number, _ in lines), default=0))


def _write(pen: Pen, lines: _Lines, top: float) -> None:
    for (number, bold), runs in sorted(lines.items()):
        pen.words(top - _BASELINE - number * _LINE, runs, bold)
