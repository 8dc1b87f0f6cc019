"""A table that gives each of its columns as numbers, in our units and axes."""

import copy
import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from manualgen.errors import Place
from manualgen.numeric import Array
from manualgen.readers.tables import densities, numbers
from manualgen.readers.tables.cell_units import without_its_unit
from manualgen.readers.tables.column_axes import column_axes
from manualgen.readers.tables.column_units import unit_factor
from manualgen.readers.tables.decimal_marks import decimal_mark, stray_marks
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading, Meaning, as_one_word
from manualgen.readers.tables.mass_moments import density_of_moment, is_mass_moment
from manualgen.readers.tables.shown_units import shown_factor
from manualgen.readers.tables.vocabulary import UNITS, WEIGHED
from manualgen.schemas.conventions import FORE_AND_AFT, SIDES, Axes
from manualgen.schemas.fields import FileOptions

# For each dimension, the letters that may give a figure's direction, as in "2.31 A".
# As in "#45" or "Fr 45", but not in an error that was saved as text, such as #REF!.
_START_OF_A_FRAME = re.compile(r"#(?![#a-z])|fr", re.IGNORECASE)
_LETTERS = {"x": FORE_AND_AFT, "trim": FORE_AND_AFT, "y": SIDES}
_HEADINGS_OF_LETTERS = ("", "fa", "af", "ps", "sp")
_GREATEST_LENGTH = 2000.0  # m

# A cell's direction is 1 or −1 where a letter gives it, and otherwise one of these.
_NO_LETTER = 0
_FRAME = 2  # the position of a frame is in our axes already


@dataclass(frozen=True, eq=False)
class Column:
    """`values` (rows,) is NaN in the rows for which `problems` has a problem and a remedy."""

    values: Array
    problems: dict[int, tuple[str, str]]


class Table(HeadedGrid):
    """A column is read when it is first asked for, so a fault in an unused one does no harm.

    `liquid_density` is that of the tank that the table is for.
    """

    def __init__(
        self,
        grid: Grid,
        kind: str,
        options: FileOptions,
        axes: Axes,
        named_at: Place,
        warn: densities.Warn = lambda place, problem, remedy: None,
        liquid_density: float | None = None,
    ) -> None:
        super().__init__(grid, kind, options, named_at)
        self.axes = axes
        self._warn = warn
        self._liquid_density = liquid_density
        # By name and, for an inertia alone, by the liquid's density.
        self._columns: dict[tuple[str, float | None], Column] = {}

    def for_liquid(self, density: float | None, named_at: Place) -> "Table":
        """The same table for a tank of another density. It shares the columns that are read."""
        table = copy.copy(self)
        table._liquid_density = density
        table.named_at = named_at
        return table

    def column(self, name: str) -> Column:
        key = (name, self._liquid_density if self.dimensions.get(name) == "inertia" else None)
        if key not in self._columns:
            self._columns[key] = self._read_column(name, self.find(name))
        return self._columns[key]

    def water_density(self, name: str) -> float | None:
        """The density of the water that this column is for, if that is stated."""
        return densities.water_density(self, self.find(name), self._warn)

    @cached_property
    def decimal_mark(self) -> str:
        return decimal_mark(self)

    def _read_column(self, name: str, heading: Heading) -> Column:
        assert heading.meaning
        dimension = self.dimensions[name]
        cells = self.cells(heading.column)
        factor = unit_factor(self, heading, heading.meaning)
        factor = shown_factor(self, heading, factor)
        letters = self._letters_beside(heading, dimension)

        values = np.full(len(cells), np.nan)
        directions = np.zeros(len(cells))
        problems = {}
        for row, cell in enumerate(cells):
            try:
                value, direction = self._read_cell(cell, letters[row], dimension, factor)
            except ValueError as error:
                problem, _, remedy = str(error).rpartition(". ")
                problems[row] = (problem, remedy)
            else:
                values[row] = value
                directions[row] = direction
        if (np.abs(directions) == 1).any():
            for row in np.flatnonzero((directions == _NO_LETTER) & (values > 0)).tolist():
                problems[row] = ("no letter says which way this is", "Mark every row, or none.")

        try:
            values = self._in_our_axes(values, directions, dimension, heading)
        except ValueError as error:
            problem, _, remedy = str(error).partition(". ")
            raise self.heading.error(f"under `{heading}`, {problem}", remedy) from None

        problems |= stray_marks(cells, values / factor, self.decimal_mark)
        if UNITS[dimension] is UNITS["length"]:
            problem = "no length on a ship is as great as this"
            remedy = "Check the figure and its unit, which `unit` can declare."
            too_great = np.flatnonzero(np.abs(values) > _GREATEST_LENGTH).tolist()
            problems = dict.fromkeys(too_great, (problem, remedy)) | problems
        values *= self._by_density(name, heading)
        values[list(problems)] = np.nan
        return Column(values, problems)

    def _by_density(self, name: str, heading: Heading) -> Array | float:
        """The factor that brings a mass of water to sea water, or a moment in t·m to m⁴."""
        if name in WEIGHED:
            return densities.to_sea_water(self, heading, self._warn)
        if self.dimensions[name] == "inertia" and is_mass_moment(self, heading, self._warn):
            density = density_of_moment(
                self, heading, lambda other: self.column(other).values, self._liquid_density
            )
            return 1 / density
        return 1.0

    def _read_cell(
        self, cell: Cell, letter_beside: str, dimension: str, factor: float
    ) -> tuple[float, int]:
        """The value in our unit, and its direction. A ValueError has a problem and a remedy."""
        mark = self.decimal_mark
        value = numbers.number(cell, mark)
        if value is None:
            value = numbers.number(without_its_unit(cell, dimension, factor), mark)
        if value is not None and not letter_beside:
            return value * factor, _NO_LETTER
        if dimension == "x" and isinstance(cell, str) and _START_OF_A_FRAME.match(cell):
            return self.axes.x_of_text(cell.replace(mark, ".")), _FRAME
        letter = ""
        if value is None:
            figure, letter = numbers.without_letter(cell)
            value = numbers.number(figure, mark)
        if value is not None and dimension == "angle" and letter == "°":
            return value, _NO_LETTER
        sign = _LETTERS.get(dimension, {}).get(letter + letter_beside)
        if value is None or not sign or value < 0:
            raise _not_a_number(cell, letter_beside, mark)
        return sign * value * factor, sign

    def _letters_beside(self, heading: Heading, dimension: str) -> list[str]:
        """For each row, the letter of direction in the column to the right, or "".

        If that column has a name of its own, its letters count only where the figures have no
        signs.
        """
        if dimension == "x":
            self._refuse_letters_on_the_left(heading)
        no_letters = [""] * len(self.body)
        letters = self._as_letters(heading.column + 1)
        known = _LETTERS.get(dimension, {})
        if not any(letter in known for letter in letters):
            return no_letters
        neighbour = self.headings[heading.column + 1 : heading.column + 2]
        if not neighbour or as_one_word(str(neighbour[0])) in _HEADINGS_OF_LETTERS:
            return letters
        figures = (numbers.number(cell, self.decimal_mark) for cell in self.cells(heading.column))
        has_signs = any((figure or 0) < 0 for figure in figures)
        if has_signs or (dimension == "x" and self.axes.conventions.x_origin != "midships"):
            return no_letters
        return [letter if letter in known else "" for letter in letters]

    def _refuse_letters_on_the_left(self, heading: Heading) -> None:
        left = heading.column - 1
        has_letters = set(self._as_letters(left)) <= FORE_AND_AFT.keys()
        if not has_letters or self.headings[left].pieces:
            return
        # The letters may belong to the figures on their own left.
        owner = self.headings[left - 1].meaning if left > 0 else None
        if not owner or self.dimensions.get(owner.name) not in _LETTERS:
            problem = f"letters stand to the left of `{heading}`"
            raise self.heading.error(problem, "Put each to the right of its figure.")

    def _as_letters(self, column: int) -> list[str]:
        return [text(cell).lower().rstrip(".") for cell in self.cells(column)]

    def _in_our_axes(
        self, values: Array, directions: Array, dimension: str, heading: Heading
    ) -> Array:
        """All arrays have shape (rows,). A ValueError has a problem and a remedy."""
        meaning = heading.meaning
        assert meaning
        has_letter = np.abs(directions) == 1
        axes = column_axes(self, heading, dimension, self.axes, bool(has_letter.any()))
        if dimension == "x":
            xs = axes.lettered(values) if has_letter.any() else axes.x(values)
            return np.where(directions == _FRAME, values, xs)
        if dimension in ("y", "trim"):
            converted = axes.y(values) if dimension == "y" else axes.trim(values)
            # Adding zero turns −0.0 into 0.0.
            return np.where(has_letter, values, converted) + 0.0
        if dimension == "frame":
            return axes.frame(values)
        if meaning.name == "draught" and "moulded" not in meaning.qualifiers:
            return self._moulded_draughts(values, meaning)
        return values

    def _moulded_draughts(self, draughts: Array, meaning: Meaning) -> Array:
        conventions = self.axes.conventions
        if "extreme" in meaning.qualifiers and "keel_thickness" not in conventions.model_fields_set:
            raise ValueError(
                "the draughts are to the underside of the keel."
                " Give `keel_thickness` under [conventions]."
            )
        meanings = [heading.meaning for heading in self.headings if heading.meaning]
        is_beside_extreme = "extreme" not in meaning.qualifiers and any(
            other.name == "draught" and "extreme" in other.qualifiers for other in meanings
        )
        if not conventions.keel_thickness or is_beside_extreme:
            return draughts
        return np.round(draughts - conventions.keel_thickness, 9)


def _not_a_number(cell: Cell, letter_beside: str, mark: str) -> ValueError:
    if cell == "":
        problem = "the cell is empty"
    elif letter_beside:
        problem = f'"{text(cell):.40} {letter_beside:.10}" is not a number'
    else:
        problem = f'"{text(cell):.40}" is not a number'
    name_of_mark = "point" if mark == "." else "comma"
    return ValueError(f"{problem}. Write a number with a decimal {name_of_mark}.")
