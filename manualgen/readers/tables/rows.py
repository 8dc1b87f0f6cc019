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
from manualgen.readers.tables.cell_checks import cell_doubts, cell_faults
from manualgen.readers.tables.decimal_marks import stray_brackets
from manualgen.readers.tables.grid import Cell, some_of, text
from manualgen.readers.tables.headings import MAPPED, as_one_word
from manualgen.readers.tables.ids import id_column
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.table import Table

_MOST_FAULTS = 25  # of one kind in one table; more would only bury the other tables' faults
_STATED_TRIM = re.compile(
    r"(trim|assiette|дифферент)\D{0,25}?(\d+[.,]?\d*)"
    r"|(\d+[.,]?\d*) ?\w{0,2} (trim|by the (stern|head))",
    re.I,
)
# These phrases speak of trim, but do not say that the table has any.
_NO_TRIM = re.compile(
    r"\b(level|zero|no|change) trim"
    r"|trim\W*(even keel|level|nil|zero|none|(and )?stability)"
    r"|assiette nulle",
    re.I,
)


@dataclass(frozen=True)
class Rows:
    table: Table
    sources: Sources
    indices: Sequence[int]  # into the table's body

    def __len__(self) -> int:
        return len(self.indices)

    @property
    def heading(self) -> Place:
        return self.table.heading

    def has(self, column: str) -> bool:
        """Whether a heading names this column, and is understood or vouched for by the user."""
        has_declared_unit = column in self.table.options.units
        for heading in self.table.candidates(column):
            meaning = heading.meaning
            if meaning and (not meaning.unknown or meaning.rank == MAPPED or has_declared_unit):
                return True
        return False

    def line(self, row: int) -> int:
        return self.table.grid.lines[self._grid_row(row)]

    def place(self, row: int, column: str) -> Place:
        headings = self.table.candidates(column)
        grid_column = headings[0].column if headings else None
        return self.table.grid.place(self._grid_row(row), grid_column, column)

    def _grid_row(self, row: int) -> int:
        return self.table.body[self.indices[row]]

    def numbers(self, columns: Sequence[str]) -> Array:
        """The named columns, shape (rows, columns)."""
        faults = Faults()
        arrays = []
        for name in columns:
            with faults.gathering():
                column = self.table.column(name)
                arrays.append(column.values[list(self.indices)])
                cells = self.cells(name)
                problems = stray_brackets(cells)
                for row in np.flatnonzero(np.isnan(arrays[-1])).tolist():
                    problems[row] = column.problems[self.indices[row]]
                problems |= cell_faults(cells)
                # Each faulty column is named at least once, however many faults came before.
                most_faults = max(_MOST_FAULTS - len(faults.listed), 1)
                for row in sorted(problems)[:most_faults]:
                    faults.add(self.place(row, name), *problems[row])
                self.warn_of_marks(name)
        faults.raise_any()
        return np.column_stack(arrays)

    def cells(self, column: str) -> list[Cell]:
        grid_column = self.table.find(column).column
        return [self.table.grid.cell(self.table.body[index], grid_column) for index in self.indices]

    def warn_of_marks(self, column: str) -> None:
        """Warn, at its first row, of each doubt that a workbook leaves about this column."""
        for row, problem, remedy in cell_doubts(self.cells(column)):
            self.sources.warn(self.place(row, column), problem, remedy)

    def texts(self, column: str) -> list[str]:
        cells = self.cells(column)
        for row, fault in cell_faults(cells).items():
            raise self.place(row, column).error(*fault)
        texts = list(map(text, cells))
        if "" in texts:
            place = self.place(texts.index(""), column)
            raise place.error("the cell is empty", "Give the id in every row.")
        return texts

    def take(self, rows: Sequence[int]) -> "Rows":
        return replace(self, indices=tuple(self.indices[row] for row in rows))

    def of_space(self, space: str, named_at: Place, column: str = "id") -> "Rows":
        """The whole table's rows of one tank or hold; all where the file has no such column."""
        if not self.has(column):
            return self
        ids = id_column(self.table, column)
        if ids is None:
            return self
        return replace(self, indices=tuple(ids.rows_of(space, named_at, self.sources)))

    def _without_superseded(self, entry: str) -> "Rows":
        """Without the hidden rows that a visible one with the same `entry` replaces."""
        is_hidden = np.array([marks_of(cell).hidden == "row" for cell in self.cells(entry)])
        if not is_hidden.any():
            return self
        entries = self.numbers([entry])[:, 0]
        is_superseded = is_hidden & np.isin(entries, entries[~is_hidden])
        return self.take(np.flatnonzero(~is_superseded).tolist())

    def in_order(self, entry: str, columns: Sequence[str], rising: bool = True) -> "Rows":
        """The rows in order of `entry`, the column by which the table is entered.

        They are turned round if it runs the other way. Rows that merely repeat the one before
        are left out.
        """
        if len(self.table.candidates(entry)) == 1:
            kept_rows = self._without_superseded(entry)
            if len(kept_rows) < len(self):
                return kept_rows.in_order(entry, columns, rising)
        values = self.numbers([entry, *columns])
        repeats = np.flatnonzero(np.diff(values[:, 0]) == 0) + 1
        differs = (values[repeats] != values[repeats - 1]).any(axis=1)
        faults = Faults()
        for row in repeats[differs][:_MOST_FAULTS]:
            problem = (
                f"this row has the {entry} of line {self.line(row - 1)}, {values[row, 0]:.10g},"
                " but other values"
            )
            faults.add(self.place(row, entry), problem, "Remove one of the two, or correct it.")
        faults.raise_any()
        if len(repeats):
            lines = some_of([self.line(row) for row in repeats.tolist()])
            problem = f"rows that repeat the one before were dropped (line {lines})"
            remedy = "Check that no row is missing in their place."
            self.sources.warn(self.place(repeats[0], entry), problem, remedy)
        kept = np.setdiff1d(np.arange(len(self)), repeats).tolist()
        # Most steps decide the direction, so that one wrong figure does not turn the table round.
        trend = np.sign(np.diff(values[kept, 0])).sum()
        runs_backward = trend < 0 if rising else trend > 0
        return self.take(kept[::-1] if runs_backward else kept)

    def by_trim(self) -> dict[float, "Rows"]:
        """The rows of each trim, in rising order of trim."""
        declared = self.table.options.trim
        if not self.has("trim"):
            if declared is not None:
                return {float(self.table.axes.trim(declared)): self}
            self._check_level_keel()
            return {0.0: self}
        if declared is not None:
            problem = "the table has a column of trims, and is given a `trim` too"
            raise self.heading.error(problem, "Remove that key.")
        groups = defaultdict(list)
        for row, trim in enumerate(self.numbers(["trim"])[:, 0].tolist()):
            groups[trim].append(row)
        if len(groups) > MOST_TRIMS:
            problem = f"the table has more than {MOST_TRIMS} trims"
            raise self.heading.error(problem, "Keep those that the ship sails at.")
        return {trim: self.take(groups[trim]) for trim in sorted(groups)}

    def _check_level_keel(self) -> None:
        """Refuse to pass a trimmed table off as one for level keel."""
        for heading in self.table.headings:
            is_another_column = heading.meaning and heading.meaning.name != "trim"
            if is_another_column or "trim" not in as_one_word(str(heading)):
                continue
            # A column of trims has few distinct values, each of them in several rows.
            cells = set(self.table.cells(heading.column))
            has_few_values = 3 * len(cells) <= max(len(self), 3)
            if has_few_values and any(
                is_number(cell) and _is_nonzero(text(cell)) for cell in cells
            ):
                raise self.heading.error(
                    f"the column `{heading}` is not understood",
                    'If it is the trim, write columns = { trim = "..." };'
                    " if not, declare `trim = 0`.",
                )
        for place, note in self.table.notes:
            match = _STATED_TRIM.search(_NO_TRIM.sub("", note))
            if match and _is_nonzero(match[2] or match[3]):
                raise place.error(
                    f'"{match[0]}" suggests that the table is not for level keel',
                    "Declare its trim: { file = ..., trim = ... }.",
                )


def _is_nonzero(figure: str) -> bool:
    return re.search("[1-9]", figure) is not None
