"""The table files of one ship, each read once however many spaces share it."""

from dataclasses import replace

from manualgen.errors import Place
from manualgen.files.limits import MOST_TABLE_BYTES
from manualgen.files.sources import Sources
from manualgen.readers.tables.delimited import read_delimited
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.headings import MAPPED, words
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.table import Table
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import FileOptions

# The first bytes of a zip archive (xlsx, ods), and of a compound file (xls).
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class TableFiles:
    def __init__(self, sources: Sources, axes: Axes) -> None:
        self.sources = sources
        self._axes = axes
        self._tables: dict[tuple[str, str], Table] = {}

    def axes(self, options: FileOptions) -> Axes:
        """The ship's axes, or the file's own if it declares conventions."""
        if options.conventions:
            return replace(self._axes, conventions=options.conventions)
        return self._axes

    def rows(self, options: FileOptions, named_at: Place, kind: str) -> Rows:
        """`kind` is one of the vocabulary's KINDS."""
        key = (repr(options), kind)
        if key not in self._tables:
            grid = self._grid(options, named_at)
            self._tables[key] = Table(grid, kind, options, self.axes(options), named_at)
            self._warn_of_tons(self._tables[key])
        table = self._tables[key]
        return Rows(table, self.sources, tuple(range(len(table.body))))

    def _warn_of_tons(self, table: Table) -> None:
        """In a heading that the user has mapped, "tons" could be tonnes or long tons."""
        for heading in table.headings:
            meaning = heading.meaning
            if not meaning or meaning.rank != MAPPED:
                continue
            if meaning.unit or meaning.name in table.options.units:
                continue
            for word in {"ton", "tons"}.intersection(words(str(heading))):
                problem = f'"{word}" in `{heading}` is taken as tonnes'
                remedy = f'If they are long tons, write units = {{ {meaning.name} = "LT" }}.'
                self.sources.warn(table.heading, problem, remedy)

    def _grid(self, options: FileOptions, named_at: Place) -> Grid:
        source = self.sources.read(options.file, named_at, MOST_TABLE_BYTES)
        if source.data.startswith(_WORKBOOK_SIGNATURES):
            from manualgen.readers.tables.workbook import read_worksheet

            return read_worksheet(source, options.sheet, named_at)
        if options.sheet is not None:
            problem = f"{source.name} is not a workbook"
            raise (named_at / "sheet").error(problem, "Remove the key, or name one.")
        return read_delimited(source, options.encoding, named_at)
