"""What a workbook shows gives the figure, or the cell is named."""

import io

import pytest
import xlwt

from manualgen.errors import InputError
from manualgen.readers.spreadsheets.number_formats import format_marks
from tests.readers.sheets import (
    NAMED_AT,
    ods_of,
    rows_of,
    styled_xlsx,
    table_files,
    warnings_of,
)

TABLE = [["sounding", "volume", "vcg"], [0, 0, 1], [1, 10, 2], [2, 20, 3]]


def column(cells, edit=None, **properties):
    def write(sheet, style):
        sheet.write_column(1, 2, cells, style(**properties))
        if edit:
            edit(sheet, style)

    return write


def formulas(*results):
    def write(sheet, style):
        for row, result in enumerate(results, 1):
            sheet.write_formula(row, 2, f"=A{row + 1}+1", None, result)

    return write


def beside(heading, hidden):
    def write(sheet, style):
        sheet.write_column(0, 3, [heading, 7, 8, 9])
        sheet.set_column(hidden, None, None, {"hidden": True})

    return write


def replaced_row(is_hidden):
    def write(sheet, style):
        sheet.write_row(3, 0, [2, 99, 9], style(font_strikeout=not is_hidden))
        sheet.set_row(3, None, None, {"hidden": is_hidden})
        sheet.write_row(4, 0, TABLE[-1])

    return write


def merged(sheet, style):
    sheet.merge_range("A1:A2", "sounding", style())
    sheet.merge_range("B1:B2", "volume", style())
    sheet.merge_range("C1:D2", "vcg", style())
    for row, (sounding, volume, vcg) in enumerate(TABLE[1:], 2):
        sheet.write_row(row, 0, [sounding, volume])
        sheet.merge_range(row, 2, row, 3, vcg, style())
    sheet.write("E1", "remarks")
    sheet.merge_range("A7:E7", "Approved by the yard", style())


def in_two_units(sheet, style):
    sheet.merge_range("C1:D1", "vcg", style())
    sheet.write_row(1, 0, ["m", "m3", "m", "ft"])
    for row, cells in enumerate(TABLE[1:], 2):
        sheet.write_row(row, 0, [*cells, cells[-1] / 0.3048])


# For each sheet: how it is made, and the warning that it gets.
READ = {
    "calculated": (formulas(1, 2, 3), ""),
    "centimetres": (column([100, 200, 300], num_format='0" cm"'), ""),
    "metres": (column([1, 2, 3], num_format=r"0.00\ \m"), ""),
    "accounts": (column([1, 2, 3], num_format='_(* #,##0_);_(* (#,##0);_(* "-"_)'), ""),
    "other label": (column([1, 2, 3], num_format='0" approx"'), 'adds "approx"'),
    "unused error": (lambda sheet, _: sheet.write_formula("D3", "=1/0", None, "#DIV/0!"), ""),
    "dragged down": (
        lambda sheet, _: [sheet.write_row(row, 3, ["=NA()"] * 2) for row in range(1, 9)],
        "",
    ),
    "unused time": (lambda sheet, style: sheet.write("D3", 1e15, style(num_format="[h]:mm")), ""),
    "hidden twin": (beside("vcg", "D:D"), ""),
    "hidden alone": (beside("remarks", "C:C"), "cell C2 (`vcg`): the column is hidden"),
    "hidden row": (lambda sheet, _: sheet.set_row(2, 0), "hidden rows are read too (row 3)"),
    "superseded": (replaced_row(is_hidden=True), "hidden rows are read too (row 4)"),
    "struck row": (replaced_row(is_hidden=False), "struck out were left out (row 4)"),
    "merged": (merged, ""),
    "two units": (in_two_units, ""),
    "hidden sheet": (lambda sheet, _: sheet.hide(), "the sheet is hidden"),
}
REFUSED = {
    "zeros": (formulas(0, 0, 0), r"C2 .*the formula =A2\+1 has never been calculated"),
    "no result": (formulas(1, "", 3), r"C3 .*the formula =A3\+1 has never been calculated"),
    "first row": (formulas("#N/A", 2, 3), "C2 .*shows the error #N/A"),
    "last row": (
        lambda sheet, _: [sheet.write_formula(4, one, "=#REF!", None, "#REF!") for one in (0, 1)],
        "A5 .*shows the error #REF!",
    ),
    "struck": (column([1], font_strikeout=True), 'C2 .*"1" is struck out'),
    "partly struck": (
        lambda sheet, style: sheet.write_rich_string("C3", style(font_strikeout=1), "12", " 125"),
        "C3 .*partly struck out",
    ),
    "per cent": (column([1, 2, 3], num_format="0%"), 'C2 .*shows "%"'),
    "mass": (column([1, 2, 3], num_format='0" t"'), 'C2 .*shows "t"'),
    "mixed": (column([1], num_format='0" ft"'), 'C2 .*"ft", but that of other cells'),
    "against the heading": (
        column([1, 2, 3], lambda sheet, _: sheet.write("C1", "vcg [m]"), num_format='0" ft"'),
        "C2 .*stated to have another unit",
    ),
    "thousands": (column([1, 2, 3], num_format="0.0,"), "C2 .*divides that by a thousand"),
    "far corner": (lambda sheet, _: sheet.write(10**6, 16000, 1), "any stray cell"),
}


@pytest.fixture(scope="module")
def files():
    """All the sheets are in one workbook, so a fault in one is seen not to harm the others."""
    edits = {name: edit for name, (edit, _) in (READ | REFUSED).items()}
    return table_files(styled_xlsx(TABLE, edits))


def figures(rows):
    return rows.in_order("sounding", ["volume", "vcg"]).numbers(TABLE[0]).tolist()


@pytest.mark.parametrize("sheet", READ)
def test_xlsx_gives_the_figures_that_it_shows(files, sheet):
    rows = rows_of(files, "tank", sheet=sheet)
    assert figures(rows) == TABLE[1:]
    warnings = [line for line in warnings_of(rows).splitlines() if f'"{sheet}"' in line]
    expected = READ[sheet][1]
    assert [expected in line for line in warnings] == ([True] if expected else [])


@pytest.mark.parametrize("sheet", REFUSED)
def test_xlsx_names_the_cell(files, sheet):
    with pytest.raises(InputError, match=REFUSED[sheet][1]):
        figures(rows_of(files, "tank", sheet=sheet))


def test_a_hidden_sheet_and_one_of_notes_leave_no_choice():
    def notes(sheet, style):
        for row in range(len(TABLE)):
            sheet.write_row(row, 0, ["Revision", row, "by the yard"])

    edits = {"Read me": notes, "Old": lambda sheet, _: sheet.hide(), "New": column([1, 2, 3])}
    assert rows_of(styled_xlsx(TABLE, edits), "tank").table.grid.worksheet == "New"


def test_letters_in_the_number_format_give_the_side():
    sides = column([1, -2, 3], num_format='0.0" S";0.0" P"')
    rows = rows_of(styled_xlsx([["sounding", "volume", "tcg"], *TABLE[1:]], {"a": sides}), "tank")
    assert rows.numbers(["tcg"]).ravel().tolist() == [-1, 2, -3]


@pytest.mark.parametrize(
    ("code", "value", "marks"),
    [
        ("#,##0.00;[Red]-#,##0.00", -1, {}),
        ("0.00;[Red]0.00", -1, {}),
        (r"#\ ##0.0_);\(#\ ##0.0\)", -1, {}),
        ("0.00E+00", 1, {}),
        ('General" m³"', 1, {"label": "m³"}),
        ('"Fr. "0', 1, {"label": "Fr"}),
        ('0.0" ft";-0.0" ft";"-"', 0, {}),
        ("0.00;0.00", -1, {"doubt": "sign"}),
        (r"\-0.00", 1, {"doubt": "sign"}),
    ],
)
def test_number_formats(code, value, marks):
    assert {name: mark for name, mark in format_marks(code, value).items() if mark} == marks


def test_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Tank", cell_overwrite_ok=True)
    for line, row in enumerate([[*TABLE[0], "lcg", "tcg", "id", "volume"], *TABLE[1:]]):
        for index, cell in enumerate(row):
            sheet.write(line, index, cell, xlwt.easyxf(num_format_str='0" cm"' * (index == 2)))
    sheet.row(1).set_cell_error(3, "#REF!")
    sheet.write(1, 4, 5, xlwt.easyxf("font: struck_out on"))
    sheet.write_merge(1, 3, 5, 5, "FO")
    sheet.col(6).hidden = True
    sheet.write(1, 7, 1e15, xlwt.easyxf(num_format_str="[h]:mm"))
    data = io.BytesIO()
    book.save(data)
    assert_reads_like_the_others(data.getvalue())


def test_ods():
    def cell(value, more=""):
        kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
        start = f'<table:table-cell office:value-type="{kind}" {more}>'
        return f"{start}<text:p>{value}</text:p></table:table-cell>"

    styles = (
        '<number:number-style style:name="N"><number:number/><number:text> cm</number:text>'
        '</number:number-style><style:style style:name="cm" style:data-style-name="N"/>'
        '<style:style style:name="old"><style:text-properties'
        ' style:text-line-through-style="solid"/></style:style>'
    )
    columns = (
        '<table:table-column table:number-columns-repeated="2"/>'
        '<table:table-column table:default-cell-style-name="cm"/>'
        '<table:table-column table:number-columns-repeated="3"/>'
        '<table:table-column table:visibility="collapse"/>'
    )
    lines = ["".join(map(cell, row)) for row in TABLE]
    lines[0] += "".join(map(cell, ["lcg", "tcg", "id", "volume"]))
    lines[1] += cell("#REF!", 'table:formula="of:=#REF!"') + cell(5, 'table:style-name="old"')
    lines[1] += cell("FO", 'table:number-rows-spanned="3"')
    lines[2] += '<table:table-cell table:formula="of:=1+1"/>'
    rows = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
    data = ods_of(f'<table:table table:name="Tank">{columns}{rows}</table:table>', styles)
    assert "D3 (`lcg`): the formula =1+1 has never" in assert_reads_like_the_others(data)


def assert_reads_like_the_others(data):
    rows = rows_of(data, "tank").of_space("FO", NAMED_AT)
    assert rows.numbers(["volume", "vcg"]).tolist() == [[0, 0.01], [10, 0.02], [20, 0.03]]
    with pytest.raises(InputError) as refusal:
        rows.numbers(["lcg", "tcg"])
    assert "D2 (`lcg`): the cell shows the error #REF!" in str(refusal.value)
    assert 'E2 (`tcg`): "5" is struck out' in str(refusal.value)
    return str(refusal.value)
