"""Figures that have their unit in the cell, as in "1.20 m"."""

import re

from manualgen.readers.tables.grid import Cell
from manualgen.readers.tables.headings import as_one_word
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.vocabulary import MASS_MOMENTS, UNITS, UNMISTAKABLE_UNITS

_WITH_UNIT = re.compile(r"(?P<figure>[^a-z]{1,30}?) ?(?P<unit>[a-z].{0,15})", re.IGNORECASE)


def with_a_unit(cell: Cell) -> tuple[str, str] | None:
    """The figure, and the unit as the vocabulary spells it. None for any other cell."""
    match = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) else None
    if not match or not is_number(match["figure"]):
        return None
    unit = as_one_word(match["unit"])
    return (match["figure"], unit) if unit in UNMISTAKABLE_UNITS else None


def without_its_unit(cell: Cell, dimension: str, factor: float) -> Cell:
    """The figure alone, if the cell repeats the column's unit, whose factor is given.

    A ValueError has a problem and a remedy.
    """
    if dimension == "trim" and isinstance(cell, str) and cell.endswith("(fixed)"):
        return cell.removesuffix("(fixed)").strip()
    parts = with_a_unit(cell)
    # Whether an inertia is in m⁴ or in t·m is for its heading to say.
    if not parts or (dimension == "inertia" and parts[1] in MASS_MOMENTS):
        return cell
    figure, unit = parts
    if UNITS[dimension].get(unit) != factor:
        raise ValueError(
            f'"{cell}" is not in the unit of its column. Name the unit in the heading,'
            " and keep to it in every row."
        )
    return figure
