"""Reads one worksheet of a workbook, as a process of its own: a request and the file in, JSON out.

The library lays a worksheet out in full, so one stray cell in a far corner asks for more memory
than there is, and that aborts the process. This script imports nothing of ours, and so starts in
a few hundredths of a second.
"""

import contextlib
import io
import json
import math
import sys
from typing import Any

from python_calamine import CalamineWorkbook

_MOST_MEMORY = 600_000_000  # bytes


def _read(data: bytes, sheet: str | None, most_cells: int) -> dict[str, Any]:
    """The worksheet's name and rows.

    Of one that is too large, the reply has only the name. If no one worksheet is meant, it has the
    names of all.
    """
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = _matching_names(book, sheet)
    if len(names) != 1:
        return {"sheets": book.sheet_names}
    name = names[0]
    worksheet = book.get_sheet_by_name(name)
    if worksheet.end:
        last_row, last_column = worksheet.end
        if (last_row + 1) * (last_column + 1) > most_cells:
            return {"sheet": name}
    rows = [[_cell(value) for value in row] for row in worksheet.to_python(skip_empty_area=False)]
    # A merged cell, such as one trim beside many draughts, holds for each of its rows.
    for (top, left), (bottom, _) in worksheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            row[left : left + 1] = rows[top][left : left + 1]
    return {"sheet": name, "rows": rows}


def _matching_names(book: CalamineWorkbook, wanted: str | None) -> list[str]:
    names = book.sheet_names
    if wanted is not None:
        exact = [name for name in names if name == wanted]
        return exact or [name for name in names if _plain(name) == _plain(wanted)]
    if len(names) == 1:
        return names
    return [name for name in names if book.get_sheet_by_name(name).height]


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def _cell(value: object) -> str | float:
    """A date, which is what a spreadsheet may make of 1.5, becomes a text that is no number."""
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return str(value)


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    request = json.loads(sys.stdin.buffer.readline())
    sys.stdout.write(json.dumps(_read(sys.stdin.buffer.read(), **request)))
