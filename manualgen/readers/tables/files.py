"""The table files of one ship, each read once however many spaces share it."""

from dataclasses import replace

from manualgen.errors import Place
from manualgen.files.limits import MOST_TABLE_BYTES
from manualgen.files.sources import Sources
from manualgen.readers.tables.delimited import read_delimited
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.headings import words
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.table import Table
from manualgen.schema.conventions import Axes
from manualgen.schema.fields import FileOptions

_WORKBOOKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class TableFiles:
    def __init__(self, sources: Sources, axes: Axes) -> None:
        self.sources, self._axes = sources, axes
        self._read: dict[tuple[str, str], Table] = {}

    def axes(self, options: FileOptions) -> Axes:
        return (
            replace(self._axes, conventions=options.conventions)
            if options.conventions
            else self._axes
        )

    def rows(self, options: FileOptions, named_at: Place, kind: str) -> Rows:
        """`kind` is one of the vocabulary's KINDS."""
        if (key := (repr(options), kind)) not in self._read:
            self._read[key] = Table(
                self._grid(options, named_at), kind, options, self.axes(options), named_at
            )
            for heading in (table := self._read[key]).headings:
                if (mapped := heading.meaning) and not (
                    mapped.rank or mapped.unit or mapped.name in options.units
                ):
                    for word in {"ton", "tons"}.intersection(words(str(heading))):
                        remedy = f'If they are long tons, write units = {{ {mapped.name} = "LT" }}.'
                        self.sources.warn(
                            table.heading, f'"{word}" in `{heading}` is taken as tonnes', remedy
                        )
        return Rows(self._read[key], self.sources, tuple(range(len(self._read[key].body))))

    def _grid(self, options: FileOptions, named_at: Place) -> Grid:
        source = self.sources.read(options.file, named_at, MOST_TABLE_BYTES)
        if source.data.startswith(_WORKBOOKS):
            from manualgen.readers.tables.workbook import read_sheet

            return read_sheet(source, options.sheet, named_at)
        if options.sheet is not None:
            raise (named_at / "sheet").error(
                f"{source.name} is not a workbook", "Remove the key, or name one."
            )
        return read_delimited(source, options.encoding, named_at)
