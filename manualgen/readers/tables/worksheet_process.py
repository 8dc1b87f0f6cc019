"""Reads one sheet of a workbook, as a process of its own: a request and the file in, JSON out.

The library lays a sheet out in full, so one stray cell in a far corner asks for more memory than there is, and that
aborts the process. This script imports nothing of ours, and so starts in a few hundredths of a second.
"""

import contextlib
import io
import json
import math
import sys
from typing import Any

from python_calamine import CalamineWorkbook

_MOST_MEMORY = 600_000_000


def _read(data: bytes, sheet: str | None, most_cells: int) -> dict[str, Any]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = book.sheet_names
    if sheet is None:
        chosen = (
            names
            if len(names) == 1
            else [name for name in names if book.get_sheet_by_name(name).height]
        )
    else:
        chosen = [name for name in names if name == sheet] or [
            name for name in names if _plain(name) == _plain(sheet)
        ]
    if len(chosen) != 1:
        return {"sheets": names}
    found = book.get_sheet_by_name(chosen[0])
    if found.end and (found.end[0] + 1) * (found.end[1] + 1) > most_cells:
        return {"sheet": chosen[0]}
    rows = [[_cell(value) for value in row] for row in found.to_python(skip_empty_area=False)]
    for (top, left), (bottom, _) in (
        found.merged_cell_ranges or ()
    ):  # such as one trim beside many draughts
        for row in rows[top + 1 : bottom + 1]:
            row[left : left + 1] = rows[top][left : left + 1]
    return {"sheet": chosen[0], "rows": rows}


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
