"""Waterlines as a lines plan names them: "Base", "WL1", "2 WL" or "WL 3 (1.5 m)"."""

import re
from dataclasses import dataclass, field

import numpy as np

from manualgen.errors import Subject
from manualgen.numeric import Array
from manualgen.readers.hull.offset_fractions import length_factor
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import as_one_word
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.vocabulary import UNITS
from manualgen.schemas.ship_file import Particulars

_WL = r"(?:w\.? ?l\.?|water ?lines?)"
_HEIGHT = r"(?P<figure>\d+(?:[.,]\d+)?) ?(?P<unit>mm|cm|m|ft|in)?"
_NAMES = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"{_WL} ?{_HEIGHT}",
        rf"{_HEIGHT} ?{_WL}",
        # The waterline has a name, and its height after that.
        rf"(?P<name>[dlc]?{_WL} ?\d*) ?[(\[=:] ?(?:z ?= ?)?{_HEIGHT} ?[)\]]?",
    )
]
_BASE_LINE = ("bl", "base", "baseline")
_ROW_OF_HEIGHTS = re.compile(r"(?:z|h|height)?(?:abovebl|abovebase)?(mm|cm|m|ft)?")
_SPACING = re.compile(
    rf"(?:{_WL} (?:spacing|interval|spaced|every)|spacing of (?:the )?{_WL})\D{{0,12}}{_HEIGHT}",
    re.I,
)


@dataclass
class Waterlines:
    """What a table says of its waterlines, and the cells that give each as a plain height."""

    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    numbers: list[float] = field(default_factory=list)  # those that need not be heights
    spacing: float | None = None  # m


def named_waterlines(grid: Grid) -> Waterlines:
    waterlines = Waterlines()
    for row, cells in enumerate(grid.rows):
        if all(is_number(cell) for cell in cells if cell != ""):
            continue
        shown = [f"{text(cell)} {marks_of(cell).label}".strip()[:300] for cell in cells]
        if (spacing := _SPACING.search(" ".join(shown))) and spacing["unit"]:
            waterlines.spacing = _figure(spacing) * UNITS["length"][spacing["unit"].lower()]
        names = {column: name for column, cell in enumerate(shown) if (name := _name(cell))}
        if len(names) < 2:
            _take_row(grid, row, names, shown, waterlines)
        elif not _take_heights_below(grid, row, names, waterlines):
            for column, name in names.items():
                waterlines.cells[row, column] = f"WL {name['figure']} {name['unit'] or ''}".strip()
            for column in _base_lines(cells):
                waterlines.cells[row, column] = "WL 0"
            waterlines.numbers += map(_figure, filter(_may_be_numbered, names.values()))
    return waterlines


def _take_row(
    grid: Grid, row: int, names: dict[int, re.Match[str]], shown: list[str], waterlines: Waterlines
) -> None:
    """A row of figures that begins with its waterline, or a row of headings that are figures."""
    cells = grid.rows[row]
    if not any(map(is_number, cells)):
        return
    for column, name in names.items():
        if _may_be_numbered(name):
            waterlines.cells[row, column] = _figure(name)
            waterlines.numbers.append(_figure(name))
    for column in _base_lines(cells):
        waterlines.cells[row, column] = 0.0
    corner = as_one_word(next(text(cell) for cell in cells if cell != ""))
    if corner.startswith(("x", "z", "frame", "station", "height", "waterline")):
        for column, cell in enumerate(cells):
            # A heading may have its unit in its number format.
            if as_one_word(marks_of(cell).label) in UNITS["length"]:
                waterlines.cells[row, column] = shown[column]


def _base_lines(cells: tuple[Cell, ...]) -> list[int]:
    return [column for column, cell in enumerate(cells) if as_one_word(text(cell)) in _BASE_LINE]


def _may_be_numbered(name: re.Match[str]) -> bool:
    return not (name["unit"] or "name" in name.groupdict())


def _name(cell: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(cell) for pattern in _NAMES)), None)


def _figure(match: re.Match[str]) -> float:
    return float(match["figure"].replace(",", "."))


def _take_heights_below(
    grid: Grid, row: int, names: dict[int, re.Match[str]], waterlines: Waterlines
) -> bool:
    """If the next row gives the heights of these waterlines, head both rows with those."""
    below = row + 1
    cells = grid.rows[row]
    if below == len(grid.rows) or not all(is_number(grid.cell(below, one)) for one in names):
        return False
    # The columns before the waterlines give each row's station, and so tell this row from those.
    first = min([*names, *_base_lines(cells)])
    labels = [text(grid.cell(below, column)) for column in range(first)]
    own_labels = [label for label, above in zip(labels, cells, strict=False) if label != above]
    said = _ROW_OF_HEIGHTS.fullmatch(as_one_word(" ".join(own_labels)))
    if not (said and any(cells[:first])):
        return False
    for column, cell in enumerate(cells):
        height = grid.cell(below, column)
        is_waterline = column >= first and is_number(height)
        heading = f"WL {text(height)} {said[1] or ''}".strip() if is_waterline else cell
        waterlines.cells[row, column] = heading
        waterlines.cells[below, column] = heading
    return True


def at_their_heights(points: Array, waterlines: Waterlines, rows: Rows, ship: Particulars) -> Array:
    """`points` (n, 3) have been read as though the number of a waterline were its height."""
    top = points[:, 2].max(initial=0.0)
    if not (waterlines.numbers and top):
        return points
    if waterlines.spacing:
        scale = waterlines.spacing / length_factor(rows, "z")
        # The headings may be heights all the same, and then those reach the deck.
        if abs(top * scale - ship.depth) < abs(top - ship.depth):
            return np.round(points * (1, 1, scale), 9)
        return points
    numbers = sorted(set(waterlines.numbers))
    are_counted = numbers[0] <= 1 and len(numbers) > 2 and (np.diff(numbers) <= 1).all()
    reaches_the_deck = np.isclose(points[:, 2], ship.depth, rtol=0.01).any()
    if are_counted and top == numbers[-1] and not (reaches_the_deck and top < ship.depth + 1):
        rows.sources.warn(
            rows.heading,
            f"the waterlines are taken as heights in metres, up to {top:g}, but may be numbered",
            'If they are, write "Waterline spacing 0.5 m" or the like above the table.'
            ' If not, head them as "WL 2 m".',
            Subject(hull=True),
        )
    return points
