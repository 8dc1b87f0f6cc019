"""Reads a workbook, as a process of its own: the file in, a line of JSON to each worksheet out.

The libraries lay a worksheet out in full, so one stray cell in a far corner asks for more memory
than there is, and that aborts the process.
"""

import contextlib
import io
import json
import math
import sys
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from manualgen.files.limits import MOST_CELLS

_MOST_MEMORY = 600_000_000  # bytes


def _replies(data: bytes) -> Iterator[Any]:
    """First whether each worksheet is visible, by its name, and then each one's contents."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    yield {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in book.sheets_metadata}
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        if (last_row + 1) * (last_column + 1) > MOST_CELLS:
            yield {"fault": "too large"}
            continue
        rows = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
        if not rows:
            yield {}
            continue
        yield {
            "rows": [(index, row) for index, row in enumerate(rows) if set(row) != {""}],
            "merged": sheet.merged_cell_ranges or [],
            "hidden_rows": [],
            "hidden_columns": [],
            "marks": [],
        }


def _cell(value: object) -> str | float:
    """A date, which is what a spreadsheet may make of 1.5, becomes a text that is no number."""
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return str(value).strip()


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    for reply in _replies(sys.stdin.buffer.read()):
        print(json.dumps(reply), flush=True)
