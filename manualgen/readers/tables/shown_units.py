"""The unit that a number format shows with the figures of a column, as in "0.82 ft"."""

from functools import cache

from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading, as_one_word
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.numbers import number
from manualgen.readers.tables.vocabulary import UNITS, UNKNOWN_UNITS

_MARKS_OF_FEET_AND_INCHES = {"'": "ft", "′": "ft", '"': "in", "″": "in"}
_FRAMES = ("fr", "frame")


@cache
def unit_of_label(label: str) -> str:
    """The label as the vocabulary spells it, if it is a unit of anything; otherwise ""."""
    word = _MARKS_OF_FEET_AND_INCHES.get(label) or as_one_word(label.replace("#", "fr"))
    is_unit = any(word in units for units in (*UNITS.values(), UNKNOWN_UNITS, _FRAMES))
    return word if is_unit else ""


def shown_factor(table: HeadedGrid, heading: Heading, factor: float) -> float:
    """The factor from the column's unit to ours. `factor` is what it would be without formats."""
    assert heading.meaning
    name = heading.meaning.name
    dimension = table.dimensions[name]
    cells = table.cells(heading.column)
    if table.grid.worksheet is None or not any(marks_of(cell).label for cell in cells):
        return factor
    first_rows: dict[str, int] = {}
    for row, cell in zip(table.body, cells, strict=True):
        # A zero is the same in any unit, and is often shown without one.
        if number(cell) or number(cell, ","):
            first_rows.setdefault(unit_of_label(marks_of(cell).label), row)
    units = UNITS[dimension] or dict.fromkeys(_FRAMES, 1.0)
    is_stated = heading.meaning.unit or name in table.options.units or factor != 1
    for unit, row in first_rows.items():
        # Tons are the heading's tonnes or long tons.
        if not unit or units.get(unit) == factor or (is_stated and unit in ("ton", "tons")):
            continue
        is_throughout = all(units.get(other) == units.get(unit) for other in first_rows)
        if unit in units and is_throughout and not is_stated:
            return units[unit]
        label = marks_of(table.grid.cell(row, heading.column)).label
        if unit not in units:
            cause = "which is not a unit that this column can have"
        elif is_stated:
            cause = "but the column is stated to have another unit"
        else:
            cause = "but that of other cells in the column does not"
        raise table.grid.place(row, heading.column, name).error(
            f'the number format shows "{label}", {cause}',
            "Give the column plain numbers in one unit, and name that in its heading.",
        )
    return factor
