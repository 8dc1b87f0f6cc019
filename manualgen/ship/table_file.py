"""Reads a file of rows and columns into numbers, remembering the line that each came from."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from manualgen.errors import Faults, Place
from manualgen.numeric import Array, floats
from manualgen.ship.conventions import Axes
from manualgen.ship.fields import FileOptions
from manualgen.ship.sources import Source, Sources
from manualgen.ship.text_file import text_of

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_GREATEST_NUMBER = 1e9
_MOST_FAULTS = 10  # of one table; more would only bury the other tables' faults


def number(text: str) -> float | None:
    return float(text) + 0.0 if _NUMBER.fullmatch(text) and abs(float(text)) <= _GREATEST_NUMBER else None


@dataclass(frozen=True)
class Rows:
    """Cells as text, under headings in lower case."""

    file: str
    headings: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...]  # of each row
    heading_line: int

    def place(self, row: int, column: str) -> Place:
        return Place(self.file, f"line {self.lines[row]}, column `{column}`")

    @property
    def heading(self) -> Place:
        return Place(self.file, f"line {self.heading_line}")

    def numbers(self, columns: Sequence[str]) -> Array:
        """The named columns, shape (rows, columns)."""
        faults = Faults()
        for column in columns:
            if column not in self.headings:
                remedy = f'Add it, or name the heading that it has: columns = {{ {column} = "..." }}.'
                faults.add(self.heading, f"there is no column `{column}` among {', '.join(self.headings)}", remedy)
            elif self.headings.count(column) > 1:
                faults.add(self.heading, f"two columns are headed `{column}`", "Remove or rename one.")
        faults.raise_any()
        positions = [self.headings.index(column) for column in columns]
        values = [[number(cells[position]) for position in positions] for cells in self.cells]
        bad = [(row, index) for row, found in enumerate(values) for index, value in enumerate(found) if value is None]
        for row, index in bad[:_MOST_FAULTS]:
            text = self.cells[row][positions[index]]
            problem = f'"{text:.40}" is not a number' if text else "the cell is empty"
            faults.add(self.place(row, columns[index]), problem, "Write a number with a decimal point.")
        faults.raise_any()
        return floats(values)  # type: ignore[arg-type]  # no None is left

    def take(self, rows: Sequence[int]) -> "Rows":
        return replace(self, cells=tuple(self.cells[i] for i in rows), lines=tuple(self.lines[i] for i in rows))

    def texts(self, column: str) -> list[str]:
        if column not in self.headings:
            raise self.heading.error(f"there is no column `{column}`", "Add it.")
        found = [cells[self.headings.index(column)] for cells in self.cells]
        if "" in found:
            raise self.place(found.index(""), column).error("the cell is empty", "Give the id in every row.")
        return found

    def of_space(self, space: str, named_at: Place, column: str = "id") -> "Rows":
        """The rows of one tank or hold; all rows where the file has no such column."""
        if column not in self.headings:
            return self
        if space not in (ids := self.texts(column)):
            raise named_at.error(f'{self.file} has no rows with the {column} "{space}"', "Add them, or correct the id.")
        return self.take([row for row, found in enumerate(ids) if found == space])

    def by_trim(self) -> dict[float, "Rows"]:
        """The rows of each trim, in rising order of trim; level keel where the file has no `trim` column."""
        if "trim" not in self.headings:
            for heading in self.headings:  # ignoring it would pass a trimmed table off as one for level keel
                if "trim" in heading:
                    raise self.heading.error(f"the column `{heading}` is not understood", "Head it `trim`.")
            return {0.0: self}
        groups = defaultdict(list)
        for row, trim in enumerate(self.numbers(["trim"])[:, 0].tolist()):
            groups[trim].append(row)
        return {trim: self.take(groups[trim]) for trim in sorted(groups)}


class TableFiles:
    """The table files of one ship, each read once however many spaces share it."""

    def __init__(self, sources: Sources, axes: Axes) -> None:
        self.sources, self._axes = sources, axes
        self._read: dict[str, Rows] = {}

    def axes(self, options: FileOptions) -> Axes:
        return replace(self._axes, conventions=options.conventions) if options.conventions else self._axes

    def rows(self, options: FileOptions, named_at: Place) -> Rows:
        if (key := repr(options)) not in self._read:
            self._read[key] = _renamed(
                _read_csv(self.sources.read(options.file, named_at, 10**7), options, named_at), options, named_at
            )
        return self._read[key]


def _read_csv(source: Source, options: FileOptions, named_at: Place) -> Rows:
    path = source.name
    text = text_of(source, named_at, options.encoding)
    delimiter = max(",;\t", key=text.lstrip("\n").partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        found = [(reader.line_num, tuple(cell.strip() for cell in row)) for row in reader if "".join(row).strip()]
    except csv.Error as error:
        place = Place(str(path), f"line {reader.line_num}")
        raise place.error(f"this is not a CSV table ({error})", "Save it again as CSV.") from None
    if len(found) < 2:
        raise Place(str(path)).error("the table is empty", "Give it a row of headings and rows of numbers.")
    (heading_line, headings), *body = found
    for line, cells in body:
        if len(cells) != len(headings):
            raise Place(str(path), f"line {line}").error(
                f"the row has {len(cells)} cells under the {len(headings)} headings of line {heading_line}",
                "Start the file with its headings, give each row a cell for each, and use decimal points.",
            )
    lines, rows = zip(*body, strict=True)
    return Rows(str(path), tuple(heading.lower() for heading in headings), rows, lines, heading_line)


def _renamed(rows: Rows, options: FileOptions, named_at: Place) -> Rows:
    """Apply the `columns` map, which gives for each of our names the heading that the file uses."""
    ours = {theirs.strip().lower(): name.lower() for name, theirs in options.columns.items()}
    if len(ours) < len(options.columns):
        raise (named_at / "columns").error("one heading is given for two columns", "Give each its own.")
    for heading in ours:
        if heading not in rows.headings:
            problem = f"{rows.file} has no heading `{heading}`"
            raise (named_at / "columns").error(problem, f"Use one of {', '.join(rows.headings)}.")
    displaced = {name: f"({name})" for name in ours.values()}
    return replace(rows, headings=tuple(ours.get(name, displaced.get(name, name)) for name in rows.headings))
