"""The points of a table of offsets: one to a row, or a grid of stations and waterlines."""

from collections.abc import Callable

import numpy as np

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables.grid import text
from manualgen.readers.tables.headings import words
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import valued_columns
from manualgen.readers.tables.vocabulary import UNITS

Finder = Callable[[int, str], Place]  # where a point's x, z or half_breadth stands
_NO_HULL = ("", "-", "–", "—")


def offset_points(rows: Rows) -> tuple[Array, Finder]:
    """x, the half-breadth and z; shape (points, 3)."""
    along = "frame" if rows.has("frame") and not rows.has("x") else "x"
    if not rows.has("half_breadth") and rows.has(along) != rows.has("z"):
        return _grid(rows, "z" if rows.has("z") else along)
    return rows.numbers([along, "half_breadth", "z"]), lambda row, key: rows.place(
        row, along if key == "x" else key
    )


def _grid(rows: Rows, entry: str) -> tuple[Array, Finder]:
    table, what = rows.table, "station" if entry == "z" else "waterline"
    first = table.find(entry).meaning
    columns = valued_columns(
        rows,
        "x|fr|frame" if entry == "z" else "z|wl|waterline|h",
        "length",
        what,
        first.unit if first else None,
    )
    if not columns:
        rows.numbers(["half_breadth"])
    entries, points, spots = rows.numbers([entry])[:, 0], [], []
    for name, (prefix, value) in columns.items():
        heading = table.find(name)
        given = [
            row
            for row, cell in enumerate(table.cells(heading.column))
            if text(cell) not in _NO_HULL
        ]
        across = _position(
            rows, value, prefix, entry, heading.meaning.unit if heading.meaning else None
        )
        for row, breadth in zip(
            given, rows.take(given).numbers([name])[:, 0] if given else (), strict=True
        ):
            points.append(
                (across, breadth, entries[row]) if entry == "z" else (entries[row], breadth, across)
            )
            spots.append((row, name))
    found = floats(points).reshape(-1, 3)
    order = np.lexsort((found[:, 2], found[:, 0]))
    found, levels = found[order], np.unique(found[:, 2])
    skips = (np.diff(found[:, 0]) == 0) & (np.diff(np.searchsorted(levels, found[:, 2])) > 1)
    for index in np.flatnonzero(skips):
        problem = f"the station at x = {found[index, 0]:g} m has no half-breadth at the next waterline above this one"
        raise rows.place(*spots[order[index]]).error(
            problem, "Give it, or 0 where the hull is on the centre line."
        )
    return found, lambda point, key: rows.place(*spots[order[point]])


def _position(rows: Rows, value: float, prefix: str, entry: str, unit: str | None) -> float:
    """Of a column's heading. Without a unit of its own it has that of the first column."""
    table = rows.table
    if prefix.startswith("fr"):
        try:
            return float(table.axes.frame(value))
        except ValueError as error:
            raise rows.heading.error(*str(error).split(". ", 1)) from None
    declared = (
        table.options.units.get("x" if entry == "z" else "z")
        or unit
        or table.options.units.get(entry)
    )
    if (unit := "".join(words(declared or table.options.unit or "m"))) not in UNITS["length"]:
        raise rows.heading.error(
            f'"{declared}" is not a unit of length', "Correct it under `units`."
        )
    value *= UNITS["length"][unit]
    return float(table.axes.x(value)) if entry == "z" else value
