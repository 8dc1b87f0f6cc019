"""Tables in workbooks: xlsx, xls and ods."""

import json
import subprocess
import sys
import zipfile
from io import BytesIO
from pathlib import Path

from manualgen.errors import Place
from manualgen.files.limits import MOST_CELLS, MOST_UNPACKED_BYTES
from manualgen.files.sources import Source
from manualgen.readers.tables.grid import Grid, too_large

_ZIP = b"PK"
_TIMEOUT = 60  # s
_DAMAGED = (
    "the workbook is damaged, locked by a password, or too large to be read",
    "Save the sheet again on its own.",
)


def read_worksheet(source: Source, worksheet: str | None, named_at: Place) -> Grid:
    """The worksheet of this name or, without a name, the only one that is not empty."""
    if source.data.startswith(_ZIP):
        _check_unpacked_size(source)
    command = [sys.executable, "-P", str(Path(__file__).with_name("worksheet_process.py"))]
    arguments = json.dumps({"sheet": worksheet, "most_cells": MOST_CELLS})
    request = arguments.encode() + b"\n" + source.data
    try:
        process = subprocess.run(command, input=request, capture_output=True, timeout=_TIMEOUT)
        reply = json.loads(process.stdout)
    except (ValueError, subprocess.TimeoutExpired):
        raise source.at().error(*_DAMAGED) from None
    if "sheets" in reply:
        if worksheet:
            problem = f'{source.name} has no sheet "{worksheet}"'
        else:
            problem = f"{source.name} has several sheets"
        names = ", ".join(f'"{name}"' for name in reply["sheets"][:40])
        raise named_at.error(problem, f"Write {{ file = ..., sheet = ... }} with one of {names}.")
    if "rows" not in reply:
        raise too_large(source.at(f'sheet "{reply["sheet"]}"'))
    return Grid.of(source.name, enumerate(reply["rows"], start=1), worksheet=reply["sheet"])


def _check_unpacked_size(source: Source) -> None:
    """Check the sizes that the archive states.

    Against false ones, the reading process has a limit on its memory.
    """
    try:
        size = sum(member.file_size for member in zipfile.ZipFile(BytesIO(source.data)).infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
        raise source.at().error(*_DAMAGED) from None
    if size > MOST_UNPACKED_BYTES:
        problem = f"the workbook unpacks to more than {MOST_UNPACKED_BYTES // 10**6} MB"
        remedy = "Save the sheets that are needed as a workbook of their own."
        raise source.at().error(problem, remedy)
