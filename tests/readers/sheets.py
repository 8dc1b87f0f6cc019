"""Reads one table from bytes, and writes workbooks whose cells have formats and formulas."""

import io
import zipfile
from pathlib import Path

import xlsxwriter

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import FileOptions

NAMED_AT = Place("ship.toml", "table")


def table_files(data, **conventions):
    sources = Sources(Path(), embedded={"table": data.encode() if isinstance(data, str) else data})
    return TableFiles(sources, Axes(60.0, Conventions(**conventions)))


def rows_of(files, kind, **options):
    if not isinstance(files, TableFiles):
        files = table_files(files)
    return files.rows(FileOptions(file="table", **options), NAMED_AT, kind)


def warnings_of(rows_or_files):
    return "\n".join(map(str, rows_or_files.sources.warnings))


def styled_xlsx(rows, edits):
    """A sheet of these rows for each name in `edits`, whose function changes it."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for name, edit in edits.items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
            edit(sheet, lambda **properties: book.add_format(properties))
    return data.getvalue()


def ods_of(tables, styles=""):
    """`tables` and `styles` are XML."""
    spaces = " ".join(
        f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for prefix, name in [(one, one) for one in ("office", "table", "text", "style")]
        + [("number", "datastyle")]
    )
    content = (
        f"<office:document-content {spaces}>"
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr("content.xml", content)
    return data.getvalue()
