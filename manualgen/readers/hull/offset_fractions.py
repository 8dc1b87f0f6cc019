"""Offsets that are fractions of the main dimensions."""

import re
from dataclasses import dataclass, field

import numpy as np

from manualgen.errors import Subject
from manualgen.numeric import Array
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import as_one_word, meaning_of
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.numbers import is_number, number
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.vocabulary import UNITS
from manualgen.schemas.ship_file import Particulars

_FIGURE = r"[-−]?\d*[.,]?\d+"
# For each dimension, the column that may be a fraction of it, and how a heading says so. Capitals
# count, as d is a draught in some countries and a depth in others.
_RATIOS = {
    "length": ("x", r"\b[xX] ?/ ?L(?i:_?[bp]p)?\b"),
    "draught": ("z", r"\b(?i:z|h|wl) ?/ ?T\b"),
    "depth": ("z", r"\b(?i:z|h|wl) ?/ ?D\b"),
    "breadth": ("half_breadth", r"\b2? ?[yY] ?/ ?(\(?(0[.,]5 ?|½ ?)?[bB](?: ?/ ?2)?\)?|[yY]max)"),
}
_IN_WORDS = re.compile(
    r"(?:fractions?|decimals?|ratios?|parts) of (?:the )?(?:\w+[ -]){0,2}?"
    r"(length|draught|draft|depth|breadth|beam)",
    re.I,
)
_SYNONYMS = {"draft": "draught", "beam": "breadth"}
_SHARE = re.compile(rf"({_FIGURE}) ?(%?) ?[·*×]? ?(T|D|L(?i:[bp]p)?)?")
_SYMBOLS = {"T": "draught", "D": "depth", "L": "length"}
_HULL = Subject(hull=True)


@dataclass
class Fractions:
    """What a table says of fractions, and the cells that leave plain numbers and headings."""

    of: set[str] = field(default_factory=set)  # keys of _RATIOS
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)


def stated_fractions(grid: Grid) -> Fractions:
    fractions = Fractions()
    for row, cells in enumerate(grid.rows):
        is_title = len(set(cells) - {""}) == 1
        for column, cell in enumerate(cells):
            label = marks_of(cell).label
            if isinstance(cell, str) and cell and not is_number(cell):
                plain = _plain_cell(cell[:300], fractions.of)
                if plain is not None and not is_title and not _is_named(plain, cells):
                    fractions.cells[row, column] = plain
            elif label == "%" or label in _SYMBOLS:
                fractions.of.update(filter(None, [_SYMBOLS.get(label)]))
                fractions.cells[row, column] = float(cell)
    return fractions


def _is_named(plain: Cell, headings: tuple[Cell, ...]) -> bool:
    """Whether a table with a column such as x/L has x itself too."""
    if not isinstance(plain, str):
        return False
    meanings = (meaning_of([text(heading)], "offsets", {}) for heading in headings)
    return any(meaning and meaning.name == plain and not meaning.unknown for meaning in meanings)


def _plain_cell(cell: str, dimensions: set[str]) -> Cell | None:
    """What to read in place of the cell, if anything. Add the dimensions that it speaks of."""
    if share := _SHARE.fullmatch(cell):
        if share[3]:
            dimensions.add(_SYMBOLS[share[3][0]])
        value = number(share[1].replace(",", "."))
        return None if value is None else value / (100 if share[2] else 1)
    for word in _IN_WORDS.findall(cell):
        dimensions.add(_SYNONYMS.get(word.lower(), word.lower()))
    plain = None
    for dimension, (name, pattern) in _RATIOS.items():
        if match := re.search(pattern, cell):
            dimensions.add(dimension)
            # A corner such as "x/L \ z/T" names the column below it first.
            if not match.start():
                plain = name + cell[match.end() :] if re.search(r"= ?[\d.]", cell) else name
    return plain


def at_full_size(points: Array, stated: set[str], rows: Rows, ship: Particulars) -> Array:
    """`points` (n, 3) have been read as lengths. `stated` is what they are fractions of."""
    if not len(points):
        return points
    xs, half_breadths, heights = points.T
    greatest = half_breadths.max() / length_factor(rows, "half_breadth")
    span = np.ptp(xs) / length_factor(rows, "x")
    # No ship is a metre long, or has a half-breadth of just 1 m when she should have far more.
    is_unit_breadth = 0.98 <= greatest <= 1 and ship.breadth > 4
    is_unit_length = 0.9 <= span <= 1.2 and ship.length_bp > 10
    if "breadth" in stated and greatest <= 1.02:
        whole = ship.breadth if greatest <= 0.51 else ship.breadth / 2
        half_breadths = half_breadths * whole / length_factor(rows, "half_breadth")
    elif is_unit_breadth and (is_unit_length or np.ptp(xs) > 0.9 * ship.length_bp):
        problem = "the half-breadths reach 1, and are taken as fractions of half the breadth"
        rows.sources.warn(rows.heading, problem, "Say so in a line above them: y/(B/2).", _HULL)
        half_breadths = half_breadths * ship.breadth / 2 / length_factor(rows, "half_breadth")
    if is_unit_length and ("length" in stated or half_breadths.max() > 0.45 * ship.breadth):
        origin = rows.table.axes.x(0.0)
        xs = origin + (xs - origin) * ship.length_bp / length_factor(rows, "x")
    heights = heights * _height_scale(heights, half_breadths, stated, rows, ship)
    scaled = np.column_stack([xs, half_breadths, heights])
    return points if np.array_equal(scaled, points) else np.round(scaled, 9)


def _height_scale(
    heights: Array, half_breadths: Array, stated: set[str], rows: Rows, ship: Particulars
) -> float:
    factor = length_factor(rows, "z")
    top = heights.max() / factor
    is_too_low = heights.max() < 0.6 * ship.depth and half_breadths.max() > 0.45 * ship.breadth
    if not (is_too_low and 1 <= top <= 3):
        return 1.0
    bases = stated & {"draught", "depth"}
    if len(bases) != 1:
        raise rows.heading.error(
            f"the heights reach only {top:g}, and nothing says what they are fractions of",
            "Write z/T (draught) or z/D (depth) in a line above the table, or give heights up to"
            " the deck.",
        )
    if "depth" in bases:
        return ship.depth / factor
    if not np.isclose(top * ship.summer_draught, ship.depth, rtol=0.002):
        rows.sources.warn(
            rows.heading,
            f"the heights are taken as fractions of the summer draught, {ship.summer_draught:g} m",
            "If the lines were drawn to another draught, give the heights in metres.",
            _HULL,
        )
    return ship.summer_draught / factor


def length_factor(rows: Rows, column: str) -> float:
    """Metres to the unit that the ship file declares for this column."""
    options = rows.table.options
    unit = as_one_word(options.units.get(column) or options.unit or "m")
    return UNITS["length"].get(unit, 1.0)
