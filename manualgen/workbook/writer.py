"""The tables as a workbook, with unrounded numbers shown to the booklet's decimals."""

import datetime
import io
import re

import xlsxwriter

from manualgen.i18n import terms
from manualgen.i18n.bilingual import versions
from manualgen.i18n.language import Language
from manualgen.pdf.wrapping import whole
from manualgen.precision import decimals
from manualgen.results.model import Results
from manualgen.workbook.worksheets import sheets


def workbook(results: Results, language: Language) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        day = results.document.date or results.ship.keel_laid
        book.set_properties(
            {"title": results.ship.name, "created": datetime.datetime(day.year, day.month, day.day)}
        )
        heading = book.add_format(
            {"bold": True, "text_wrap": True, "align": "center", "valign": "top", "bottom": 1}
        )
        formats = [book.add_format({"num_format": f"{0:.{places}f}"}) for places in range(6)]
        for title, keys, rows in sheets(results, language):
            name = re.sub(r"[][:*?/\\']", " ", _one_line(language(title), 1))[:31].strip()
            taken = name.lower() in (other.name.lower() for other in book.worksheets())
            sheet = book.add_worksheet(None if taken else name)
            sheet.freeze_panes(1, 0)
            sheet.set_row(0, 48 * len(language.codes))
            sheet.autofilter(0, 0, len(rows), len(keys) - 1)
            for index, term in enumerate(
                terms.TERMS[key] if isinstance(key, str) else key for key in keys
            ):
                places = decimals(term.quantity) if term.quantity else 0
                sheet.set_column(
                    index,
                    index,
                    14 if term.quantity else 24,
                    formats[places or int(term.quantity != "count")] if term.quantity else None,
                )
                unit = f" [{language(term.unit)}]" if term.unit else ""
                sheet.write_string(0, index, _one_line(language(term.heading)) + unit, heading)
            for line, row in enumerate(rows, start=1):
                for index, value in enumerate(row):
                    if (
                        value is not None
                    ):  # never `write`, which would take a name that starts with = for a formula
                        kind = {str: sheet.write_string, bool: sheet.write_boolean}.get(
                            type(value), sheet.write_number
                        )
                        kind(line, index, _one_line(value) if isinstance(value, str) else value)
    return buffer.getvalue()


def _one_line(text: str, most: int = 2) -> str:
    return " / ".join(whole(one).replace("\u00a0", " ") for one in versions(text)[:most])
