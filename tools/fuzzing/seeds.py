"""Sound files to start from: a box-shaped hull in each format, and tables as workbooks."""

import csv
import io
import struct
from datetime import datetime
from xml.sax.saxutils import escape

import xlsxwriter

from tools.fuzzing.mutations import zipped

_CORNERS = [(x, y, z) for x in (0, 100) for y in (-10, 10) for z in (0, 12)]
_SIDES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
_TRIANGLES = [
    [_CORNERS[side[corner]] for corner in half]
    for side in _SIDES
    for half in ((0, 1, 2), (0, 2, 3))
]
_ODS = "urn:oasis:names:tc:opendocument:xmlns"


def obj() -> bytes:
    lines = ["o hull", *(f"v {x} {y} {z}" for x, y, z in _CORNERS)]
    lines += ["f " + " ".join(str(corner + 1) for corner in side) for side in _SIDES]
    return "\n".join(lines).encode()


def text_stl() -> bytes:
    lines = ["solid hull"]
    for triangle in _TRIANGLES:
        vertices = [f"vertex {x} {y} {z}" for x, y, z in triangle]
        lines += ["facet normal 0 0 0", "outer loop", *vertices, "endloop", "endfacet"]
    return "\n".join([*lines, "endsolid hull"]).encode()


def binary_stl() -> bytes:
    facets = [struct.pack("<12fH", 0, 0, 0, *a, *b, *c, 0) for a, b, c in _TRIANGLES]
    return bytes(80) + struct.pack("<I", len(facets)) + b"".join(facets)


def ghs() -> bytes:
    """In feet, with x positive aft."""
    lines = ["Box", "L:328.084", "P:M", "*", "box", "3"]
    for x in (-328.084, -164.042, 0):
        lines += [f"{x},4", "0,0", "32.808,0", "32.808,39.37", "0,39.37"]
    lines += ["0,0,0", "**", "HULL.C", "0", "1", "0,0,0", "box"]
    lines += ["***", "HULL", "SEA WATER", "1", "1.025", "0,0,0", "1", "HULL.C", "****"]
    return "\n".join(lines).encode()


def xlsx(table: bytes) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"strings_to_numbers": True, "in_memory": True}) as book:
        book.set_properties({"created": datetime(2020, 1, 1)})
        sheet = book.add_worksheet("Table")
        style = book.add_format({"num_format": "0.000"})
        for number, row in enumerate(_rows(table)):
            sheet.write_row(number, 0, row, style)
    return data.getvalue()


def ods(table: bytes) -> bytes:
    rows = "\n".join(
        f'<table:table-row table:number-rows-repeated="1">{"".join(map(_ods_cell, row))}'
        "</table:table-row>"
        for row in _rows(table)
    )
    spaces = " ".join(f'xmlns:{name}="{_ODS}:{name}:1.0"' for name in ("office", "table", "text"))
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Table">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    members = {
        "mimetype": b"application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": f'<manifest xmlns="{_ODS}:manifest:1.0"/>'.encode(),
        "content.xml": content.encode(),
    }
    return zipped(members)


def _rows(table: bytes) -> list[list[str]]:
    return list(csv.reader(table.decode().splitlines()))


def _ods_cell(text: str) -> str:
    try:
        value = f'office:value-type="float" office:value="{float(text)}"'
    except ValueError:
        value = 'office:value-type="string"'
    return (
        f'<table:table-cell table:number-columns-repeated="1" {value}>'
        f"<text:p>{escape(text)}</text:p></table:table-cell>"
    )
