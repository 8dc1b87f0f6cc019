"""Reads a workbook, as a process of its own: the file in, a line of JSON to each worksheet out.

The libraries lay a worksheet out in full, so one stray cell in a far corner asks for more memory
than there is, and that aborts the process.
"""

import io
import json
import math
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any
from zipfile import ZIP_DEFLATED, ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from manualgen.files.limits import MOST_CELLS, MOST_WORKBOOK_SECONDS
from manualgen.files.processes import limit_this_process
from manualgen.readers.spreadsheets import ods, xlsx
from manualgen.readers.spreadsheets.appearance import Appearance

if TYPE_CHECKING:
    from manualgen.readers.spreadsheets.xls import XlsAppearances

_MOST_MEMORY = 600_000_000  # bytes
_Rows = dict[int, list[str | float]]  # those that are not empty, by their index from 0


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._is_archive = data.startswith(b"PK")
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def replies(self) -> Iterator[dict[str, Any]]:
        """First whether each worksheet is visible, by its name, and then each one's contents."""
        sheets = self._book.sheets_metadata
        yield {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}
        for sheet in sheets:
            # One damaged worksheet need not keep the others from being read. A panic of the
            # library is no Exception.
            try:
                reply = self._reply(sheet.name)
            except BaseException:
                reply = {"fault": "damaged"}
            yield reply

    def _reply(self, name: str) -> dict[str, Any]:
        only_values = False
        try:
            appearance = self._appearances(name)
        except Exception:
            appearance = Appearance()
            only_values = True
        if appearance.height * appearance.width > MOST_CELLS:
            return {"fault": "too large"}
        sheet = self._book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        if (last_row + 1) * (last_column + 1) > MOST_CELLS:
            return {"fault": "too large"}
        values: Sequence[Sequence[object]]
        try:
            values = sheet.to_python(skip_empty_area=False)
        except BaseException:
            # The library panics at a date or a time that is beyond the calendar.
            if not appearance.dates:
                raise
            values = self._values_without_dates(name)
            appearance.texts |= dict.fromkeys(appearance.dates, "a date")
        rows = _rows(values, appearance)
        if not rows:
            return {}
        return {
            "rows": sorted(rows.items()),
            "merged": (sheet.merged_cell_ranges or []) if only_values else appearance.merged,
            "hidden_rows": appearance.hidden_rows,
            "hidden_columns": appearance.hidden_columns,
            "marks": list(appearance.marks.items()),
            "only_values": only_values,
        }

    @cached_property
    def _appearances(self) -> Callable[[str], Appearance]:
        if not self._is_archive:
            return self._xls.of
        archive = ZipFile(io.BytesIO(self._data))
        if ods.CONTENT in archive.namelist():
            return ods.ods_appearances(archive).pop
        return xlsx.XlsxAppearances(archive).of

    def _values_without_dates(self, name: str) -> Sequence[Sequence[object]]:
        """The worksheet's rows, in which a date is a plain number."""
        if self._is_archive:
            return self._without_styles.get_sheet_by_name(name).to_python(skip_empty_area=False)
        return self._xls.values(name)

    @cached_property
    def _xls(self) -> "XlsAppearances":
        from manualgen.readers.spreadsheets.xls import XlsAppearances

        return XlsAppearances(self._data)

    @cached_property
    def _without_styles(self) -> CalamineWorkbook:
        archive = ZipFile(io.BytesIO(self._data))
        data = io.BytesIO()
        with ZipFile(data, "w", ZIP_DEFLATED, compresslevel=1) as copy:
            for part in set(archive.namelist()) - {xlsx.STYLES}:
                copy.writestr(part, archive.read(part))
        data.seek(0)
        return CalamineWorkbook.from_filelike(data)


def _rows(values: Sequence[Sequence[object]], appearance: Appearance) -> _Rows:
    rows: _Rows = {
        row: list(map(_cell, cells))
        for row, cells in enumerate(values)
        if cells.count("") < len(cells)
    }
    for (row, column), text in appearance.texts.items():
        cells = rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text[:80]
    return rows


def _cell(value: object) -> str | float:
    """A date, which is what a spreadsheet may make of 1.5, becomes a text that is no number."""
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return str(value).strip()


if __name__ == "__main__":
    limit_this_process(_MOST_MEMORY, MOST_WORKBOOK_SECONDS)
    for reply in _Reader(sys.stdin.buffer.read()).replies():
        print(json.dumps(reply), flush=True)
