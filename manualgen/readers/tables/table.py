"""A grid whose headings have been understood. It gives each column in our units and axes."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables import numbers
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import Heading, Meaning, find_headings, words
from manualgen.readers.tables.vocabulary import IMPERIAL, KINDS, UNITS
from manualgen.schema.conventions import FORE_AND_AFT, SIDES, Axes
from manualgen.schema.fields import FileOptions

_LETTERS = {"x": FORE_AND_AFT, "trim": FORE_AND_AFT, "y": SIDES}
_ORIGINS = ("aft_perpendicular", "midships", "forward_perpendicular")
_EXAMPLE_UNITS = {
    "mass": "t",
    "area": "m2",
    "volume": "m3",
    "inertia": "m4",
    "tpc": "t/cm",
    "mct": "t m/cm",
}
_EXAMPLE_UNITS |= {"angle": "deg", "moment": "t m"}
_GREATEST_LENGTH = 2000.0  # m
_STATED_UNIT = re.compile(
    r"\b(in|en|units?)\W+(feet|ft|inches|cm|mm|(centi|milli)met\w+)\b", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class Column:
    """`values` is NaN in the rows for which `problems` has a problem and a remedy."""

    values: Array
    problems: dict[int, tuple[str, str]]


class Table:
    def __init__(
        self, grid: Grid, kind: str, options: FileOptions, axes: Axes, named_at: Place
    ) -> None:
        self.grid, self.kind, self.options, self.axes, self._named_at = (
            grid,
            kind,
            options,
            axes,
            named_at,
        )
        if options.heading_row and options.heading_row not in grid.lines:
            raise (named_at / "heading_row").error(
                f"that row of {grid.file} is empty", "Count the rows from 1."
            )
        if len(grid.rows) < 2:
            raise Place(grid.file).error(
                "the table is empty", "Give it a row of headings and rows of numbers."
            )
        mapped = {name.lower(): theirs for name, theirs in options.columns.items()}
        self._block, self.headings = find_headings(grid, kind, mapped, options.heading_row)
        self.heading = grid.place(self._block.start)
        self.body = self._body()
        self._dimensions = {name: quantity.dimension for name, quantity in KINDS[kind].items()}
        self._columns: dict[str, Column] = {}
        self._texts: dict[str, list[str]] = {}
        self._check_options(mapped)

    def _body(self) -> list[int]:
        """The rows of figures: without headings that a page break repeats, and without notes at the end."""
        rows, repeated = self.grid.rows, set(self.grid.rows[: self._block.stop])
        body = [row for row in range(self._block.stop, len(rows)) if rows[row] not in repeated]
        if body and self._numbers_the_columns(rows[body[0]]):
            body = [row for row in body if rows[row] != rows[body[0]]]
        while (
            body
            and not any(map(numbers.is_number, rows[body[-1]]))
            and sum(c != "" for c in rows[body[-1]]) < 3
        ):
            body.pop()
        if not body:
            raise self.heading.error(
                "the table has no rows under its headings", "Give it rows of numbers."
            )
        if self.grid.delimiter:
            self._check_widths(body)
        return body

    def _numbers_the_columns(self, row: tuple[Cell, ...]) -> bool:
        """1, 2, 3 and so on under the headings. So short a row could be a true one of offsets or limits."""
        cells = [text(cell).strip("()") for cell in row if cell != ""]
        least = 5 if self.kind in ("offsets", "limits") else 2
        return len(cells) >= least and cells == [str(count + 1) for count in range(len(cells))]

    def _check_widths(self, body: list[int]) -> None:
        """A cell too many or too few would move the others under the wrong headings."""
        rows, width = self.grid.rows, len(self.headings)
        filled = [
            sum(numbers.is_number(self.grid.cell(row, c)) for row in body[:50])
            for c in range(width)
        ]
        least = max(
            (c + 1 for c, count in enumerate(filled) if 2 * count > len(body[:50])), default=0
        )
        for row in body:
            extra = [cell for cell in rows[row][width:] if cell != ""]
            if len(rows[row]) < least or any(
                self.grid.delimiter == "," or numbers.is_number(c) for c in extra
            ):
                raise self.grid.place(row).error(
                    f"the row has {len(rows[row])} cells under the {width} headings of {self.heading.path}",
                    "Give each row a cell for each heading. With decimal commas, separate the cells by semicolons.",
                )

    def _check_options(self, mapped: dict[str, str]) -> None:
        if len({theirs.strip().casefold() for theirs in mapped.values()}) < len(mapped):
            raise (self._named_at / "columns").error(
                "one heading is given for two columns", "Give each its own."
            )
        for name, theirs in mapped.items():
            if not any(
                h.meaning and h.meaning.name == name and not h.meaning.rank for h in self.headings
            ):
                problem = f"{self.grid.file} has no heading `{theirs}`"
                raise (self._named_at / "columns").error(problem, f"Use one of {self.listing}.")
        for name in self.options.units:
            if name not in self._dimensions and (name, self.kind) != ("kn", "cross_curves"):
                known = ", ".join([*self._dimensions, *["kn"] * (self.kind == "cross_curves")])
                raise (self._named_at / "units").error(
                    f"this table has no column `{name}`", f"Use one of {known}."
                )

    @property
    def listing(self) -> str:
        return ", ".join(f"`{heading!s:.40}`" for heading in self.headings[:40] if heading.pieces)

    @property
    def notes(self) -> list[tuple[Place, str]]:
        """What stands above and below the table."""
        rows = [*range(self._block.stop - 1), *range(self.body[-1] + 1, len(self.grid.rows))]
        return [
            (self.grid.place(row), " ".join(map(text, self.grid.rows[row]))[:500]) for row in rows
        ]

    def adopt(self, heading: Heading, meaning: Meaning, dimension: str) -> None:
        """Name a column whose heading is a value, such as an angle of heel."""
        self.headings[heading.column], self._dimensions[meaning.name] = (
            replace(heading, meaning=meaning),
            dimension,
        )

    def candidates(self, name: str) -> list[Heading]:
        """The headings that name this column best. Our very name goes before one with a unit or a qualifier."""
        found = [
            ((bool(m.unknown), m.rank, str(h).lower() != name) if m.rank else (False, 0, False), h)
            for h in self.headings
            if (m := h.meaning) and m.name == name
        ]
        best = min((rank for rank, _ in found), default=None)
        return [heading for rank, heading in found if rank == best]

    def find(self, name: str) -> Heading:
        if not (found := self.candidates(name)):
            remedy = f'Add it, or name the heading that it has: columns = {{ {name} = "..." }}.'
            raise self.heading.error(f"there is no column `{name}` among {self.listing}", remedy)
        if len(found) > 1:
            problem = f"two columns, `{found[0]}` and `{found[1]}`, could be `{name}`"
            raise self.heading.error(
                problem, f'Remove or rename one, or choose: columns = {{ {name} = "..." }}.'
            )
        return found[0]

    def cells(self, column: int) -> list[Cell]:
        return [self.grid.cell(row, column) for row in self.body]

    def texts(self, name: str) -> list[str]:
        if name not in self._texts:
            self._texts[name] = [text(cell) for cell in self.cells(self.find(name).column)]
        return self._texts[name]

    def column(self, name: str) -> Column:
        if name not in self._columns:
            self._columns[name] = self._read(name, self.find(name))
        return self._columns[name]

    def _read(self, name: str, heading: Heading) -> Column:
        assert heading.meaning
        dimension, cells = self._dimensions[name], self.cells(heading.column)
        factor, letters = self._factor(heading, heading.meaning), self._letters(heading, dimension)
        values, signs, problems = np.full(len(cells), np.nan), np.zeros(len(cells)), {}
        for row, cell in enumerate(cells):
            try:
                values[row], signs[row] = self._value(cell, letters[row], dimension, factor)
            except ValueError as error:
                problem, _, remedy = str(error).rpartition(". ")
                problems[row] = problem, remedy
        if (np.abs(signs) == 1).any():
            remedy = "Mark every row, or none."
            problems |= dict.fromkeys(
                np.flatnonzero((signs == 0) & (values > 0)).tolist(),
                ("no letter says which way this is", remedy),
            )
        try:
            values = self._in_our_axes(values, signs, dimension, heading.meaning)
        except ValueError as error:
            problem, _, remedy = str(error).partition(". ")
            raise self.heading.error(f"under `{heading}`, {problem}", remedy) from None
        problems |= self._stray_marks(cells, values / factor)
        if UNITS[dimension] is UNITS["length"]:
            wrong = (
                "no length on a ship is as great as this",
                "Check the figure and its unit, which `unit` can declare.",
            )
            problems = (
                dict.fromkeys(np.flatnonzero(np.abs(values) > _GREATEST_LENGTH).tolist(), wrong)
                | problems
            )
        values[list(problems)] = np.nan
        return Column(values, problems)

    def _value(self, cell: Cell, beside: str, dimension: str, factor: float) -> tuple[float, int]:
        """With it, 1 or −1 where a letter gives the direction, and 2 for a frame, which is in our axes already."""
        if (value := numbers.number(cell, self._mark)) is not None and not beside:
            return value * factor, 0
        if dimension == "x" and isinstance(cell, str) and re.match(r"#|fr", cell, re.IGNORECASE):
            return self.axes.x_of_text(cell.replace(self._mark, ".")), 2
        bare, letter = (cell, "") if value is not None else numbers.without_letter(cell)
        value, sign = (
            numbers.number(bare, self._mark),
            _LETTERS.get(dimension, {}).get(letter + beside),
        )
        if value is not None and dimension == "angle" and letter == "°":
            return value, 0
        if value is None or not sign or value < 0:
            problem = (
                f'"{text(cell):.40}{" " * bool(beside)}{beside:.10}" is not a number'
                if cell != ""
                else "the cell is empty"
            )
            raise ValueError(
                f"{problem}. Write a number with a decimal {'point' if self._mark == '.' else 'comma'}."
            )
        return sign * value * factor, sign

    def _letters(self, heading: Heading, dimension: str) -> list[str]:
        """Those in the column to the right. If that has a name, they count only where the figures have no signs."""
        found, before = (
            [text(cell).lower().rstrip(".") for cell in self.cells(heading.column + side)]
            for side in (1, -1)
        )
        if (
            dimension == "x"
            and set(before) <= FORE_AND_AFT.keys()
            and not self.headings[heading.column - 1].pieces
        ):
            owner = self.headings[heading.column - 2].meaning if heading.column > 1 else None
            if not owner or self._dimensions.get(owner.name) not in _LETTERS:
                raise self.heading.error(
                    f"letters stand to the left of `{heading}`",
                    "Put each to the right of its figure.",
                )
        if any(letter in _LETTERS.get(dimension, ()) for letter in found):
            beside = self.headings[heading.column + 1 : heading.column + 2]
            if not beside or "".join(words(str(beside[0]))) in ("", "fa", "af", "ps", "sp"):
                return found
            signed = any(
                (numbers.number(cell, self._mark) or 0) < 0 for cell in self.cells(heading.column)
            )
            if not signed and (dimension != "x" or self.axes.conventions.x_origin == "midships"):
                return [letter if letter in _LETTERS[dimension] else "" for letter in found]
        return [""] * len(self.body)

    def _in_our_axes(self, values: Array, signs: Array, dimension: str, meaning: Meaning) -> Array:
        axes, lettered = self.axes, np.abs(signs) == 1
        if dimension == "x":
            for origin in (word for word in meaning.qualifiers if word in _ORIGINS):
                if origin != axes.conventions.x_origin:
                    raise ValueError(
                        f'x has another origin than is declared. Write x_origin = "{origin}" under [conventions].'
                    )
            return np.where(
                signs == 2, values, axes.lettered(values) if lettered.any() else axes.x(values)
            )
        if dimension in ("y", "trim"):
            return (
                np.where(
                    lettered, values, axes.y(values) if dimension == "y" else axes.trim(values)
                )
                + 0.0
            )
        if dimension == "frame":
            return axes.frame(values)
        if meaning.name == "draught" and "moulded" not in meaning.qualifiers:
            if (
                "extreme" in meaning.qualifiers
                and "keel_thickness" not in axes.conventions.model_fields_set
            ):
                raise ValueError(
                    "the draughts are to the underside of the keel. Give `keel_thickness` under [conventions]."
                )
            return (
                np.round(values - axes.conventions.keel_thickness, 9)
                if axes.conventions.keel_thickness
                else values
            )
        return values

    def _factor(self, heading: Heading, meaning: Meaning) -> float:
        """From the column's unit to ours. What is declared for it must agree with what its heading says."""
        dimension, key = self._dimensions[meaning.name], meaning.name
        key = (
            key
            if key in KINDS[self.kind]
            else {"cross_curves": "kn", "offsets": "half_breadth"}.get(self.kind, "moment")
        )
        units, example = (
            UNITS[dimension],
            f'units = {{ {key} = "{_EXAMPLE_UNITS.get(dimension, "m")}" }}',
        )
        declared = "".join(words(self.options.units[key])) if key in self.options.units else None
        if declared is not None and declared not in units:
            problem = f'"{self.options.units[key]}" is not a unit of `{key}`'
            raise (self._named_at / "units").error(
                problem, f"Write {example}; docs/tables.md lists the others."
            )
        if meaning.unknown and declared is None:
            remedy = f"Rename it or, if it is `{key}` as we define it, declare its unit: {example}."
            raise self.heading.error(
                f'in the heading `{heading}`, "{meaning.unknown:.40}" is not understood', remedy
            )
        if declared and meaning.unit and units[declared] != units[meaning.unit]:
            raise (self._named_at / "units").error(
                f"the heading `{heading}` states another unit", "Correct one of them."
            )
        unit = declared or meaning.unit or (self.options.unit if units is UNITS["length"] else None)
        if unit is None and units and dimension != "angle" and self._is_imperial:
            problem = f"the table has feet or long tons, and `{heading}` has no unit"
            raise self.heading.error(
                problem, f"Add it to the heading, or declare it, as in {example}."
            )
        if unit is None and units is UNITS["length"] and (stated := self._unit_in_title):
            problem = f'the title says "{stated}", and `{heading}` has no unit'
            raise self.heading.error(
                problem, f"Declare the `unit` of all lengths, or of this column: {example}."
            )
        return units[unit] if unit else 1.0

    @cached_property
    def _unit_in_title(self) -> str:
        match = _STATED_UNIT.search(" ".join(note for _, note in self.notes[: self._block.start]))
        return match[0] if match else ""

    @cached_property
    def _used(self) -> list[Heading]:
        return [
            h
            for name, dimension in self._dimensions.items()
            if dimension != "text"
            for h in self.candidates(name)[:1]
        ]

    @cached_property
    def _is_imperial(self) -> bool:
        stated = [
            self.options.unit,
            *("".join(words(unit)) for unit in self.options.units.values()),
        ]
        return bool(
            IMPERIAL.intersection([*stated, *(h.meaning.unit for h in self._used if h.meaning)])
        )

    @cached_property
    def _mark(self) -> str:
        """The decimal mark that most cells show. A point that could set off thousands is taken as a decimal point."""
        if self.options.decimal_mark:
            return self.options.decimal_mark
        spots = [(row, h) for h in self._used for row in self.body]
        cells = [self.grid.cell(row, h.column) for row, h in spots]
        if shown := Counter(filter(None, numbers.shown_marks(cells))):
            return shown.most_common(1)[0][0]
        for cell, (row, heading) in zip(cells, spots, strict=True):
            if "," in text(cell) and numbers.reads_either_way(cell):
                raise self.grid.place(row, heading.column, str(heading)).error(
                    f'the comma in "{cell}" could be a decimal mark or set off thousands',
                    'Say which: { file = ..., decimal_mark = "," } or ".".',
                )
        return "."

    def _stray_marks(self, cells: list[Cell], values: Array) -> dict[int, tuple[str, str]]:
        """1.234 among 1,112 and 1,35 is a slip of the finger, and no thousand."""
        other = "," if self._mark == "." else "."
        grouped = floats([other in text(c) and numbers.reads_either_way(c) for c in cells]).astype(
            bool
        )
        rest = np.nan_to_num(np.abs(values[~grouped]))
        if not rest.any() or (
            rest.max() >= 100 and not (rest >= 1000).sum() > sum(other in text(c) for c in cells)
        ):
            return {}
        remedy = "Use one decimal mark throughout the table."
        return {
            row: (f'"{cells[row]}" has another decimal mark than the rest', remedy)
            for row in np.flatnonzero(grouped).tolist()
        }
