"""The tables as a workbook, with unrounded numbers shown to the booklet's decimals."""

import datetime
import io
import math
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from manualgen.i18n.bilingual import versions
from manualgen.i18n.language import Language
from manualgen.pdf.wrapping import whole
from manualgen.precision import decimals
from manualgen.results.model import Results
from manualgen.workbook.wording import TERMS
from manualgen.workbook.worksheets import sheets

_LONGEST_NAME = 31  # characters; Excel allows a worksheet no longer name


def workbook(results: Results, language: Language) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        day = results.document.date or results.ship.keel_laid
        # The date is not today's, so that the same input always gives the same file.
        created = datetime.datetime(day.year, day.month, day.day)
        book.set_properties({"title": _one_line(results.ship.name), "created": created})
        heading_format = book.add_format(
            {"bold": True, "text_wrap": True, "align": "center", "valign": "top", "bottom": 1}
        )
        number_formats = [book.add_format({"num_format": f"{0:.{places}f}"}) for places in range(6)]
        for title, columns, rows in sheets(results, language):
            worksheet = _add_worksheet(book, language(title))
            worksheet.freeze_panes(1, 0)
            worksheet.set_row(0, 48 * len(language.codes))
            worksheet.autofilter(0, 0, len(rows), len(columns) - 1)
            for index, column in enumerate(columns):
                term = TERMS[column] if isinstance(column, str) else column
                _format_column(worksheet, index, term.quantity, number_formats)
                unit = f" [{language(term.unit)}]" if term.unit else ""
                heading = _one_line(language(term.heading)) + unit
                worksheet.write_string(0, index, heading, heading_format)
            for line, row in enumerate(rows, start=1):
                _write_row(worksheet, line, row)
    return buffer.getvalue()


def _add_worksheet(book: xlsxwriter.Workbook, title: str) -> Worksheet:
    """Name it after its title, as far as Excel allows. If that name is taken, it is numbered."""
    name = re.sub(r"[][:*?/\\']", " ", _one_line(title, 1))[:_LONGEST_NAME].strip()
    is_taken = name.lower() in (other.name.lower() for other in book.worksheets())
    return book.add_worksheet(None if is_taken else name)


def _format_column(
    worksheet: Worksheet, index: int, quantity: str | None, number_formats: Sequence[Format]
) -> None:
    """`number_formats` are indexed by their number of decimals."""
    if not quantity:
        worksheet.set_column(index, index, 24)
        return
    least_decimals = 0 if quantity == "count" else 1
    worksheet.set_column(index, index, 14, number_formats[decimals(quantity) or least_decimals])


def _write_row(worksheet: Worksheet, line: int, row: Sequence[Any]) -> None:
    # We never call `write`, which would take a name that starts with = for a formula.
    for index, value in enumerate(row):
        if isinstance(value, str):
            worksheet.write_string(line, index, _one_line(value))
        elif isinstance(value, bool):
            worksheet.write_boolean(line, index, value)
        elif value is not None and math.isfinite(value):
            worksheet.write_number(line, index, value)


def _one_line(text: str, most: int = 2) -> str:
    """The text in at most so many of its languages, with ordinary spaces."""
    return " / ".join(whole(version).replace("\u00a0", " ") for version in versions(text)[:most])
