"""Rewrites the tables of a test ship in other forms."""

import csv
import io
import zipfile

import numpy as np
import xlsxwriter
import xlwt

from manualgen.assembly.read import read_ship

TABLES = ("hydrostatics.csv", "kn.csv", "flooding.csv", "deck-edge.csv", "hold.csv", "tank.csv")


def figures(box):
    ship = read_ship(box.folder)
    parts = []
    for table in ship.hull.all:
        for index in range(len(table.trims)):
            at_trim = table.trim_table(index)
            parts += [at_trim.trim, at_trim.displacements, at_trim.values]
    parts += [ship.tanks["DB"].table.rows, ship.holds["1"].tables.partly_filled.rows]
    return np.concatenate([np.ravel(part) for part in (*parts, ship.hull.heels)])


def load(box, name):
    headings, *rows = csv.reader(io.StringIO((box.folder / name).read_text()))
    return [headings, *([float(cell) for cell in row] for row in rows)]


def save(box, name, rows, delimiter=",", write="{:.12g}".format, end="\n", encoding="utf-8"):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator=end)
    for row in rows:
        writer.writerow([cell if isinstance(cell, str) else write(cell) for cell in row])
    (box.folder / name).write_bytes(text.getvalue().encode(encoding))


def option(box, name, text):
    box.edit("ship.toml", f'"{name}"', f'{{ file = "{name}", {text} }}')


def change(box, name, **columns):
    """Each is a new heading and a function of the old value."""
    headings, *rows = load(box, name)
    for key, (heading, convert) in columns.items():
        index = headings.index(key)
        headings[index] = heading
        for row in rows:
            row[index] = convert(row[index])
    save(box, name, [headings, *rows])


def conventions(box, text):
    box.append(f"\n[conventions]\n{text}\n")


def xlsx(sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True, "default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            numbered = rows.items() if isinstance(rows, dict) else enumerate(rows, 2)
            for line, row in numbered:
                sheet.write_row(line, 1, row)
    return data.getvalue()


def xls(sheets):
    data = io.BytesIO()
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(line, column, cell)
    book.save(data)
    return data.getvalue()


def ods(sheets, repeats=1):
    def cell(value):
        if isinstance(value, str):
            paragraph = f"<text:p>{value}</text:p>"
            return f'<table:table-cell office:value-type="string">{paragraph}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    start = f'<table:table-row table:number-rows-repeated="{repeats}">'
    tables = ""
    for name, rows in sheets.items():
        lines = [start + "".join(map(cell, row)) + "</table:table-row>" for row in rows]
        tables += f'<table:table table:name="{name}">{"".join(lines)}</table:table>'
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text")
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        book.writestr(
            "content.xml", f"<office:document-content {spaces}>{body}</office:document-content>"
        )
    return data.getvalue()
