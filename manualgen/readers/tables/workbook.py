"""Tables in workbooks: xlsx, xls and ods."""

import json
import subprocess
import zipfile
from functools import partial
from io import BytesIO
from typing import Any

from manualgen.errors import Place
from manualgen.files.limits import MOST_UNPACKED_BYTES, MOST_WORKBOOK_SECONDS
from manualgen.files.processes import module_command, module_environment
from manualgen.files.sources import Source, Sources
from manualgen.readers.tables.cell_checks import UNHIDE
from manualgen.readers.tables.grid import Grid, some_of, too_large
from manualgen.readers.tables.sheet_grid import has_figures, hidden_figures, sheet_grid

_ZIP = b"PK"
_EMPTY = b"{}"  # the reply for a worksheet without values
_DAMAGED = (
    "the workbook is damaged, locked by a password, or too large to be read",
    "Save the sheet again on its own.",
)


class Workbook:
    """A workbook, read once however many tables come from it."""

    def __init__(self, source: Source, sources: Sources) -> None:
        self._source = source
        self._sources = sources
        first, *replies = _read_in_a_process(source)
        self._is_visible: dict[str, bool] = json.loads(first)
        # If the process ended early, the last worksheets have no reply.
        self._replies = dict(zip(self._is_visible, replies, strict=False))
        self._grids: dict[str, Grid] = {}

    @property
    def names(self) -> list[str]:
        """Those of the worksheets that are visible and not empty."""
        visible = [name for name, is_visible in self._is_visible.items() if is_visible]
        return [name for name in visible if self._replies.get(name) != _EMPTY]

    def visible_sheets(self) -> list[Grid]:
        return [self._grid(name) for name in self.names]

    def sheet(self, wanted: str | None, named_at: Place) -> Grid:
        """The worksheet of this name or, without a name, the only visible one with figures."""
        every_name = list(self._is_visible)
        if wanted is None:
            names = self.names or every_name
            if len(names) > 1:
                names = list(filter(self._may_be_a_table, names))
            problem = f"{self._source.name} has several sheets"
        else:
            alike = [name for name in every_name if _plain(name) == _plain(wanted)]
            names = [wanted] if wanted in every_name else alike
            problem = f'{self._source.name} has no sheet "{wanted}"'
        if len(names) == 1:
            return self._grid(names[0])
        listing = ", ".join(f'"{name}"' for name in (self.names or every_name)[:40])
        remedy = f"Write {{ file = ..., sheet = ... }} with one of {listing}."
        raise named_at.error(problem, remedy)

    def _may_be_a_table(self, name: str) -> bool:
        """A sheet of notes has no row with two figures. One that cannot be read may have any."""
        reply = self._reply(name)
        return "fault" in reply or has_figures(reply)

    def _reply(self, name: str) -> dict[str, Any]:
        reply: dict[str, Any] = json.loads(self._replies.get(name, '{"fault": "damaged"}'))
        return reply

    def _grid(self, name: str) -> Grid:
        if name in self._grids:
            return self._grids[name]
        place = self._source.at(f'sheet "{name}"')
        reply = self._reply(name)
        if "fault" in reply:
            raise too_large(place) if reply["fault"] == "too large" else place.error(*_DAMAGED)
        if not reply:
            return Grid.of(self._source.name, [], worksheet=name)
        grid, struck_rows = sheet_grid(self._source.name, name, reply)
        warn = partial(self._sources.warn, place)
        if not self._is_visible[name]:
            warn("the sheet is hidden, and was read", "Unhide it, so that a reviewer sees it.")
        if struck_rows:
            problem = f"rows that are struck out were left out (row {some_of(struck_rows)})"
            warn(problem, "Delete them or, if they hold, take the line off them.")
        if hidden_rows := hidden_figures(grid):
            problem = (
                f"hidden rows are read too (row {some_of(hidden_rows)}),"
                " unless a visible row has the same draught or level"
            )
            warn(problem, UNHIDE)
        if reply.get("only_values"):
            problem = "its formats cannot be read, so hidden cells and errors would go unnoticed"
            warn(problem, "Save the workbook again as xlsx.")
        self._grids[name] = grid
        return grid


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def _read_in_a_process(source: Source) -> list[bytes]:
    """The whole lines that the process writes, of which there is at least one."""
    if source.data.startswith(_ZIP):
        _check_unpacked_size(source)
    command = module_command("manualgen.readers.spreadsheets.process")
    environment = module_environment()
    try:
        output = subprocess.run(
            command,
            input=source.data,
            capture_output=True,
            timeout=MOST_WORKBOOK_SECONDS,
            env=environment,
        ).stdout
    except subprocess.TimeoutExpired as expired:
        output = expired.stdout or b""
    *lines, _ = output.split(b"\n")
    if not lines:
        raise source.at().error(*_DAMAGED)
    return [line.strip() for line in lines]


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
