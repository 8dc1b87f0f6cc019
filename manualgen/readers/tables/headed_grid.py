"""A grid whose headings are understood: which rows hold figures, and which column is which."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from manualgen.errors import Place
from manualgen.readers.tables import statements
from manualgen.readers.tables.body import body_rows
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.heading_rows import find_headings
from manualgen.readers.tables.headings import MAPPED, Heading, Meaning
from manualgen.readers.tables.marks import is_set_aside, marks_of
from manualgen.readers.tables.rearranged import row_text, sheet_place
from manualgen.readers.tables.row_kinds import is_total
from manualgen.readers.tables.vocabulary import KINDS, MASS_MOMENTS, WEIGHED
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.units import SEA_WATER


class HeadedGrid:
    """`kind` is one of the vocabulary's KINDS. `named_at` is the key that names the file."""

    def __init__(self, grid: Grid, kind: str, options: FileOptions, named_at: Place) -> None:
        self.grid = grid
        self.kind = kind
        self.options = options
        self.named_at = named_at
        if options.heading_row and options.heading_row not in grid.lines:
            problem = f"that row of {grid.file} is empty"
            raise (named_at / "heading_row").error(problem, "Count the rows from 1.")
        if len(grid.rows) < 2:
            remedy = "Give it a row of headings and rows of numbers."
            raise Place(grid.file).error("the table is empty", remedy)
        mapped = {name.lower(): theirs for name, theirs in options.columns.items()}
        self.heading_rows, self.headings = find_headings(grid, kind, mapped, options.heading_row)
        # A fault of the table as a whole is reported at the first row of its headings.
        self.heading = grid.place(self.heading_rows.start)
        if grid.delimiter == " " and not any(heading.meaning for heading in self.headings):
            raise Place(grid.file).error(
                "the figures are set off by spaces, and no line has a heading for each column",
                "Head them by one line, with two spaces between the headings,"
                " or separate all cells by semicolons.",
            )
        self.body = body_rows(grid, self.heading_rows, self.headings, kind)
        self.dimensions = {name: quantity.dimension for name, quantity in KINDS[kind].items()}
        self._texts: dict[str, list[str]] = {}
        self._check_mapped_columns(mapped)
        self._check_declared_units()

    def _check_mapped_columns(self, mapped: dict[str, str]) -> None:
        place = self.named_at / "columns"
        if len({theirs.strip().casefold() for theirs in mapped.values()}) < len(mapped):
            raise place.error("one heading is given for two columns", "Give each its own.")
        meanings = [heading.meaning for heading in self.headings if heading.meaning]
        matched = {meaning.name for meaning in meanings if meaning.rank == MAPPED}
        for name, theirs in mapped.items():
            if name not in matched:
                problem = f"{self.grid.file} has no heading `{theirs}`"
                raise place.error(problem, f"Use one of {self.listing}.")

    def _check_declared_units(self) -> None:
        known = list(self.dimensions)
        if self.kind == "cross_curves":
            # The columns of KN are headed by their angles, and share this one key.
            known.append("kn")
        for name in self.options.units:
            if name not in known:
                problem = f"this table has no column `{name}`"
                raise (self.named_at / "units").error(problem, f"Use one of {', '.join(known)}.")

    @property
    def listing(self) -> str:
        """The headings, as a message lists them."""
        return ", ".join(f"`{heading!s:.40}`" for heading in self.headings[:40] if heading.pieces)

    @cached_property
    def titles(self) -> list[tuple[Place, str]]:
        """The name of the sheet, and what stands above the headings."""
        grid = self.grid
        name = [(sheet_place(grid), grid.worksheet)] if grid.worksheet else []
        return name + self._texts_of(range(self.heading_rows.start))

    @property
    def note_rows(self) -> list[int]:
        """The rows below the table, other than its totals."""
        below = range(self.body[-1] + 1, len(self.grid.rows))
        return [row for row in below if not is_total(self.grid.rows[row])]

    @cached_property
    def footnotes(self) -> list[tuple[Place, str]]:
        return self._texts_of(self.note_rows)

    @property
    def notes(self) -> list[tuple[Place, str]]:
        """All that stands above the last row of headings, and below the table."""
        return [*self._texts_of(range(self.heading_rows.stop - 1)), *self.footnotes]

    @cached_property
    def title(self) -> str:
        """The titles as one text."""
        return " ".join(title for _, title in self.titles)

    def _texts_of(self, rows: Iterable[int]) -> list[tuple[Place, str]]:
        return [(self.grid.place(row), row_text(self.grid.rows[row])) for row in rows]

    @cached_property
    def numeric_headings(self) -> list[Heading]:
        """The heading of each known column that holds figures."""
        headings = []
        for name, dimension in self.dimensions.items():
            if dimension != "text":
                headings += self.candidates(name)[:1]
        return headings

    def adopt(self, heading: Heading, meaning: Meaning, dimension: str) -> None:
        """Name a column whose heading is a value, such as an angle of heel."""
        self.headings[heading.column] = replace(heading, meaning=meaning)
        self.dimensions[meaning.name] = dimension

    def candidates(self, name: str) -> list[Heading]:
        """The headings that name this column best.

        Our exact name goes before one with a unit or a qualifier.
        """
        ranked = []
        for heading in self.headings:
            if heading.meaning and heading.meaning.name == name:
                ranked.append((self._precedence(heading, heading.meaning), heading))
        best = min((precedence for precedence, _ in ranked), default=None)
        equals = [heading for precedence, heading in ranked if precedence == best]
        # Of the columns under one merged heading, as "Draught" over "m" and "ft", the first counts.
        others = [each for each in equals[1:] if not self._is_under_heading_of(each, equals[0])]
        return equals[:1] + others

    def _precedence(self, heading: Heading, meaning: Meaning) -> tuple[int, ...]:
        """Of several headings that name one column, the least is taken."""
        if meaning.rank == MAPPED:
            return ()
        densities = statements.densities(str(heading), True) if meaning.name in WEIGHED else []
        return (
            bool(meaning.unknown),
            is_set_aside(self.grid.cell(self.body[0], heading.column)),
            # A figure that needs no conversion goes before one that does.
            any(density != SEA_WATER for density in densities) or "fresh" in meaning.qualifiers,
            meaning.name == "draught" and "extreme" in meaning.qualifiers,
            self.dimensions.get(meaning.name) == "inertia" and meaning.unit in MASS_MOMENTS,
            meaning.rank,
            str(heading).lower() != meaning.name,
        )

    def _is_under_heading_of(self, heading: Heading, first: Heading) -> bool:
        cells = [self.grid.cell(row, heading.column) for row in self.heading_rows]
        is_merged = any(marks_of(cell).is_copy and text(cell) in first.pieces for cell in cells)
        return is_merged and heading.pieces != first.pieces

    def find(self, name: str) -> Heading:
        """The one heading that names this column."""
        candidates = self.candidates(name)
        if not candidates:
            remedy = f'Add it, or name the heading that it has: columns = {{ {name} = "..." }}.'
            raise self.heading.error(f"there is no column `{name}` among {self.listing}", remedy)
        if len(candidates) > 1:
            problem = f"two columns, `{candidates[0]}` and `{candidates[1]}`, could be `{name}`"
            remedy = f'Remove or rename one, or choose: columns = {{ {name} = "..." }}.'
            raise self.heading.error(problem, remedy)
        return candidates[0]

    def cells(self, column: int) -> list[Cell]:
        return [self.grid.cell(row, column) for row in self.body]

    def texts(self, name: str) -> list[str]:
        if name not in self._texts:
            self._texts[name] = [text(cell) for cell in self.cells(self.find(name).column)]
        return self._texts[name]
