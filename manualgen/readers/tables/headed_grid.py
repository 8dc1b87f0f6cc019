"""A grid whose headings are understood: which rows hold figures, and which column is which."""

from dataclasses import replace
from functools import cached_property

from manualgen.errors import Place
from manualgen.readers.tables.body import body_rows
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import MAPPED, Heading, Meaning, find_headings
from manualgen.readers.tables.vocabulary import KINDS
from manualgen.schemas.fields import FileOptions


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
        self._heading_rows, self.headings = find_headings(grid, kind, mapped, options.heading_row)
        # A fault of the table as a whole is reported at the first row of its headings.
        self.heading = grid.place(self._heading_rows.start)
        self.body = body_rows(grid, self._heading_rows, len(self.headings), kind)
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

    @property
    def notes(self) -> list[tuple[Place, str]]:
        """What stands above and below the table."""
        above = range(self._heading_rows.stop - 1)
        below = range(self.body[-1] + 1, len(self.grid.rows))
        return [
            (self.grid.place(row), " ".join(map(text, self.grid.rows[row]))[:500])
            for row in (*above, *below)
        ]

    @cached_property
    def title(self) -> str:
        """All that stands above the headings, as one text."""
        return " ".join(note for _, note in self.notes[: self._heading_rows.start])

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
                ranked.append((_precedence(heading, heading.meaning), heading))
        best = min((precedence for precedence, _ in ranked), default=None)
        return [heading for precedence, heading in ranked if precedence == best]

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


def _precedence(heading: Heading, meaning: Meaning) -> tuple[bool, int, bool]:
    """Of several headings that name one column, the least is taken."""
    if meaning.rank == MAPPED:
        return False, MAPPED, False
    return bool(meaning.unknown), meaning.rank, str(heading).lower() != meaning.name
