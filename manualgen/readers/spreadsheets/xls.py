"""The appearance of the worksheets of an xls workbook."""

import io

import xlrd

from manualgen.readers.spreadsheets.appearance import Address, Appearance
from manualgen.readers.spreadsheets.number_formats import format_marks


class XlsAppearances:
    def __init__(self, data: bytes) -> None:
        # Without a log of its own, the library would print its remarks among our replies.
        self._book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )

    def of(self, name: str) -> Appearance:
        sheet = self._book.sheet_by_name(name)
        appearance = Appearance()
        for top, below, left, beyond in sheet.merged_cells:
            appearance.merged.append(((top, left), (below - 1, beyond - 1)))
        for row, info in sheet.rowinfo_map.items():
            if info.hidden:
                appearance.hidden_rows.append((row, row + 1))
        for column, info in sheet.colinfo_map.items():
            if info.hidden or not info.width:
                appearance.hidden_columns.append((column, column + 1))
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    self._add_cell((row, column), cell, appearance)
        for address, runs in sheet.rich_text_runlist_map.items():
            if any(self._book.font_list[font].struck_out for _, font in runs):
                appearance.mark(address, struck="part")
        self._book.unload_sheet(name)
        return appearance

    def values(self, name: str) -> list[list[object]]:
        """The worksheet's rows, in which a date is a plain number."""
        return [
            [bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value for cell in row]
            for row in self._book.sheet_by_name(name).get_rows()
        ]

    def _add_cell(self, address: Address, cell: xlrd.sheet.Cell, appearance: Appearance) -> None:
        book = self._book
        appearance.include(address)
        style = book.xf_list[cell.xf_index]
        if book.font_list[style.font_index].struck_out:
            appearance.mark(address, struck="whole")
        if cell.ctype == xlrd.XL_CELL_ERROR:
            appearance.fault(address, "error", xlrd.error_text_from_code.get(cell.value, "#N/A"))
        elif cell.ctype == xlrd.XL_CELL_NUMBER:
            code = book.format_map[style.format_key].format_str or "General"
            appearance.mark(address, **format_marks(code, cell.value))
        elif cell.ctype == xlrd.XL_CELL_DATE:
            appearance.dates.append(address)
        elif cell.value == "":
            # The library tells nothing of formulas. One without a result gives an empty text.
            appearance.mark(address, doubt="empty")
