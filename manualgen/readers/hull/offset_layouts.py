"""The points of a table of offsets: one to a row, or a grid of stations and waterlines."""

from collections.abc import Callable

import numpy as np

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables.grid import text
from manualgen.readers.tables.headings import as_one_word
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import columns_headed_by_values
from manualgen.readers.tables.vocabulary import UNITS

# From a point's index and "x", "z" or "half_breadth", where that figure stands in the file.
PlaceOfPoint = Callable[[int, str], Place]
_NO_HULL = ("", "-", "–", "—")


def offset_points(rows: Rows) -> tuple[Array, PlaceOfPoint]:
    """x, the half-breadth and z, shape (points, 3); and where each stands in the file."""
    x_column = "frame" if rows.has("frame") and not rows.has("x") else "x"
    if not rows.has("half_breadth") and rows.has(x_column) != rows.has("z"):
        return _grid_points(rows, "z" if rows.has("z") else x_column)

    def place_of(point: int, key: str) -> Place:
        return rows.place(point, x_column if key == "x" else key)

    return rows.numbers([x_column, "half_breadth", "z"]), place_of


def _grid_points(rows: Rows, entry: str) -> tuple[Array, PlaceOfPoint]:
    """The points of a grid, in order of x and then of z.

    `entry` is the column that gives each row's position. The headings give the other position.
    """
    table = rows.table
    rows_are_waterlines = entry == "z"
    entry_meaning = table.find(entry).meaning
    entry_unit = entry_meaning.unit if entry_meaning else None
    if rows_are_waterlines:
        columns = columns_headed_by_values(rows, "x|fr|frame", "length", "station", entry_unit)
    else:
        columns = columns_headed_by_values(
            rows, "z|wl|waterline|h", "length", "waterline", entry_unit
        )
    if not columns:
        # This is no grid after all, so asking for the missing column gives the right refusal.
        rows.numbers(["half_breadth"])

    row_positions = rows.numbers([entry])[:, 0]
    unsorted = []
    cell_of_point = []
    for name, (prefix, value) in columns.items():
        heading = table.find(name)
        unit = heading.meaning.unit if heading.meaning else None
        column_position = _column_position(rows, value, prefix, entry, unit)
        cells = table.cells(heading.column)
        on_hull = [row for row, cell in enumerate(cells) if text(cell) not in _NO_HULL]
        rows.warn_of_marks(name)
        if not on_hull:
            continue
        half_breadths = rows.take(on_hull).numbers([name])[:, 0]
        for row, half_breadth in zip(on_hull, half_breadths, strict=True):
            if rows_are_waterlines:
                unsorted.append((column_position, half_breadth, row_positions[row]))
            else:
                unsorted.append((row_positions[row], half_breadth, column_position))
            cell_of_point.append((row, name))
    points = floats(unsorted).reshape(-1, 3)
    order = np.lexsort((points[:, 2], points[:, 0]))
    points = points[order]

    def place_of(point: int, key: str) -> Place:
        return rows.place(*cell_of_point[order[point]])

    _refuse_skipped_waterline(points, place_of)
    return points, place_of


def _refuse_skipped_waterline(points: Array, place_of: PlaceOfPoint) -> None:
    """`points` (n, 3) are in order of x and then of z."""
    waterlines = np.searchsorted(np.unique(points[:, 2]), points[:, 2])
    skips = (np.diff(points[:, 0]) == 0) & (np.diff(waterlines) > 1)
    if skips.any():
        point = int(np.argmax(skips))
        raise place_of(point, "half_breadth").error(
            f"the station at x = {points[point, 0]:g} m has no half-breadth"
            " at the next waterline above this one",
            "Give it, or 0 where the hull is on the centre line.",
        )


def _column_position(rows: Rows, value: float, prefix: str, entry: str, unit: str | None) -> float:
    """The x or z that heads a column. Without a unit of its own it has that of the first column."""
    axes = rows.table.axes
    options = rows.table.options
    if prefix.startswith("fr"):
        try:
            return float(axes.frame(value))
        except ValueError as error:
            raise rows.heading.error(*str(error).split(". ", 1)) from None
    coordinate = "x" if entry == "z" else "z"
    declared = options.units.get(coordinate) or unit or options.units.get(entry)
    unit = as_one_word(declared or options.unit or "m")
    if unit not in UNITS["length"]:
        problem = f'"{declared}" is not a unit of length'
        raise rows.heading.error(problem, "Correct it under `units`.")
    value *= UNITS["length"][unit]
    return float(axes.x(value)) if coordinate == "x" else value
