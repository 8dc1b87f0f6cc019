"""Some rows of a table, as numbers, remembering where each came from."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.files.limits import MOST_TRIMS
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.readers.tables.grid import text
from manualgen.readers.tables.headings import words
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.table import Table

_MOST_FAULTS = 25  # of one kind in one table; more would only bury the other tables' faults
_STATED_TRIM = re.compile(
    r"(trim|assiette|дифферент)\D{0,25}?(\d+[.,]?\d*)|(\d+[.,]?\d*) ?\w{0,2} (trim|by the (stern|head))",
    re.I,
)
_NO_TRIM = re.compile(
    r"\b(level|zero|no|change) trim|trim\W*(even keel|level|nil|zero|none|(and )?stability)|assiette nulle",
    re.I,
)


@dataclass(frozen=True)
class Rows:
    table: Table
    sources: Sources
    indices: tuple[int, ...]  # into the table's body

    def __len__(self) -> int:
        return len(self.indices)

    @property
    def heading(self) -> Place:
        return self.table.heading

    def has(self, column: str) -> bool:
        return any(
            h.meaning
            and (not h.meaning.unknown or not h.meaning.rank or column in self.table.options.units)
            for h in self.table.candidates(column)
        )

    def line(self, row: int) -> int:
        return self.table.grid.lines[self.table.body[self.indices[row]]]

    def place(self, row: int, column: str) -> Place:
        found = self.table.candidates(column)
        return self.table.grid.place(
            self.table.body[self.indices[row]], found[0].column if found else None, column
        )

    def warn(self, row: int, column: str, problem: str) -> None:
        self.sources.warn(self.place(row, column), problem, "Check it against the source.")

    def numbers(self, columns: Sequence[str]) -> Array:
        """The named columns, shape (rows, columns)."""
        faults, found = Faults(), []
        for name in columns:
            with faults.gathering():
                found.append(self.table.column(name).values[list(self.indices)])
                for row in np.flatnonzero(np.isnan(found[-1]))[
                    : max(_MOST_FAULTS - len(faults.found), 1)
                ]:
                    faults.add(
                        self.place(row, name), *self.table.column(name).problems[self.indices[row]]
                    )
        faults.raise_any()
        return np.column_stack(found)

    def texts(self, column: str) -> list[str]:
        cells = self.table.texts(column)
        if "" in (found := [cells[index] for index in self.indices]):
            raise self.place(found.index(""), column).error(
                "the cell is empty", "Give the id in every row."
            )
        return found

    def take(self, rows: Sequence[int]) -> "Rows":
        return replace(self, indices=tuple(self.indices[row] for row in rows))

    def of_space(self, space: str, named_at: Place, column: str = "id") -> "Rows":
        """The rows of one tank or hold; all rows where the file has no such column."""
        if not self.has(column):
            return self
        meaning = self.table.find(column).meaning
        if (
            column == "id"
            and meaning
            and meaning.rank > 1
            and len({*self.table.texts(column)} - {""}) < 2
        ):
            return self  # a "Tank no." in the file of one tank need not be our id
        if space not in (ids := self.texts(column)):
            problem = f'{self.table.grid.file} has no rows with the {column} "{space}"'
            raise named_at.error(problem, "Add them, or correct the id.")
        own = [row for row, found in enumerate(ids) if found == space]
        for row in {min(max(row + step, 0), len(ids) - 1) for row in own for step in (-1, 1)} - {
            *own
        }:
            if (
                column == "id" and ids.count(ids[row]) == 1
            ):  # left out, it could shorten this space's table
                problem = f'no other row has the id "{ids[row]:.40}"'
                raise self.place(row, column).error(problem, "Correct the id, or remove the row.")
        return self.take(own)

    def in_order(self, entry: str, columns: Sequence[str], rising: bool = True) -> "Rows":
        """Turned round if `entry` runs the other way, and without the rows that merely repeat the one before."""
        values, faults = self.numbers([entry, *columns]), Faults()
        repeats = np.flatnonzero(np.diff(values[:, 0]) == 0) + 1
        for row in repeats[(values[repeats] != values[repeats - 1]).any(axis=1)][:_MOST_FAULTS]:
            problem = f"this row has the {entry} of line {self.line(row - 1)}, {values[row, 0]:.10g}, but other values"
            faults.add(self.place(row, entry), problem, "Remove one of the two, or correct it.")
        faults.raise_any()
        if len(repeats):
            lines = ", ".join(str(self.line(row)) for row in repeats[:12]) + ", ..." * (
                len(repeats) > 12
            )
            problem = f"rows that repeat the one before were dropped (line {lines})"
            self.sources.warn(
                self.place(repeats[0], entry),
                problem,
                "Check that no row is missing in their place.",
            )
        kept = np.setdiff1d(np.arange(len(self)), repeats).tolist()
        steps = np.sign(np.diff(values[kept, 0])).sum()
        return self.take(kept[::-1] if (steps < 0 if rising else steps > 0) else kept)

    def by_trim(self) -> dict[float, "Rows"]:
        """The rows of each trim, in rising order of trim."""
        declared = self.table.options.trim
        if not self.has("trim"):
            return {
                self._level_keel()
                if declared is None
                else float(self.table.axes.trim(declared)): self
            }
        if declared is not None:
            raise self.heading.error(
                "the table has a column of trims, and is given a `trim` too", "Remove that key."
            )
        groups = defaultdict(list)
        for row, trim in enumerate(self.numbers(["trim"])[:, 0].tolist()):
            groups[trim].append(row)
        if len(groups) > MOST_TRIMS:
            raise self.heading.error(
                f"the table has more than {MOST_TRIMS} trims", "Keep those that the ship sails at."
            )
        return {trim: self.take(groups[trim]) for trim in sorted(groups)}

    def _level_keel(self) -> float:
        """Refuse to pass a trimmed table off as one for level keel."""
        for heading in self.table.headings:
            if "trim" in "".join(words(str(heading))) and not (
                heading.meaning and heading.meaning.name != "trim"
            ):
                cells = set(self.table.cells(heading.column))
                if 3 * len(cells) <= max(len(self), 3) and any(
                    is_number(c) and re.search("[1-9]", text(c)) for c in cells
                ):
                    remedy = 'If it is the trim, write columns = { trim = "..." }; if not, declare `trim = 0`.'
                    raise self.heading.error(f"the column `{heading}` is not understood", remedy)
        for place, note in self.table.notes:
            if (match := _STATED_TRIM.search(_NO_TRIM.sub("", note))) and re.search(
                "[1-9]", match[2] or match[3]
            ):
                raise place.error(
                    f'"{match[0]}" suggests that the table is not for level keel',
                    "Declare its trim: { file = ..., trim = ... }.",
                )
        return 0.0
