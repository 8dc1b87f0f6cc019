"""The table files of one ship, each read once however many spaces share it."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from manualgen.errors import Place
from manualgen.files.limits import MOST_TABLE_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.readers.tables import ids
from manualgen.readers.tables.delimited import read_delimited
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.headings import MAPPED, words
from manualgen.readers.tables.layouts import Layout
from manualgen.readers.tables.points import POINTS, by_angle, has_points
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.table import Table
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import FileOptions

if TYPE_CHECKING:
    from manualgen.readers.tables.workbook import Workbook

# The first bytes of a zip archive (xlsx, ods), and of a compound file (xls).
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class TableFiles:
    def __init__(self, sources: Sources, axes: Axes) -> None:
        self.sources = sources
        self._axes = axes
        self._tables: dict[tuple[str, str, float | None], Table] = {}
        self._workbooks: dict[str, Workbook] = {}

    def axes(self, options: FileOptions) -> Axes:
        """The ship's axes, or the file's own if it declares conventions."""
        if options.conventions:
            return replace(self._axes, conventions=options.conventions)
        return self._axes

    def rows(
        self, options: FileOptions, named_at: Place, kind: str, density: float | None = None
    ) -> Rows:
        """`kind` is one of the vocabulary's KINDS.

        `density` is the tank's. It serves a free surface moment in t·m, if the table states none.
        """
        key = (repr(options), kind, density)
        if key not in self._tables:
            same_file = [table for other, table in self._tables.items() if other[:2] == key[:2]]
            if same_file:
                self._tables[key] = same_file[0].for_liquid(density, named_at)
            else:
                self._tables[key] = self._table(options, named_at, kind, density)
                self._warn_of_tons(self._tables[key])
        return self._all_rows(self._tables[key])

    def warn_of_unused_ids(self, ship_ids: Iterable[str]) -> None:
        ids.warn_of_unused_ids(self._tables.values(), ship_ids, self.sources)

    def _all_rows(self, table: Table) -> Rows:
        return Rows(table, self.sources, range(len(table.body)))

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

    def _table(
        self, options: FileOptions, named_at: Place, kind: str, density: float | None
    ) -> Table:
        grid = self.grid(options, named_at, kind)
        axes = self.axes(options)
        warn = self.sources.warn
        if kind == "cross_curves" and has_points(grid, options):
            points = Table(grid, POINTS, options, axes, named_at, warn)
            grid, options = by_angle(self._all_rows(points))
        return Table(grid, kind, options, axes, named_at, warn, density)

    def grid(self, options: FileOptions, named_at: Place, kind: str) -> Grid:
        """The file's cells, with the blocks and the sheets of one table joined."""
        source = self.sources.read(options.file, named_at, MOST_TABLE_BYTES)
        layout = Layout(kind, options, self.axes(options), self.sources)
        if source.data.startswith(_WORKBOOK_SIGNATURES):
            book = self._workbook(source)
            has_choice = options.sheet is None and len(book.names) > 1
            joined = layout.of_sheets(book.visible_sheets) if has_choice else None
            return joined or layout.of_one(book.sheet(options.sheet, named_at))
        if options.sheet is not None:
            problem = f"{source.name} is not a workbook"
            raise (named_at / "sheet").error(problem, "Remove the key, or name one.")
        return layout.of_one(read_delimited(source, options, named_at))

    def _workbook(self, source: Source) -> "Workbook":
        from manualgen.readers.tables.workbook import Workbook

        if source.name not in self._workbooks:
            self._workbooks[source.name] = Workbook(source, self.sources)
        return self._workbooks[source.name]
