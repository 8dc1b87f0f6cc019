"""The points of offsets that are set out as on a lines plan, by numbers, names and fractions."""

from collections.abc import Mapping
from dataclasses import replace

from manualgen.numeric import Array
from manualgen.readers.hull.offset_fractions import at_full_size, stated_fractions
from manualgen.readers.hull.offset_layouts import PlaceOfPoint, offset_points
from manualgen.readers.hull.offset_stations import Address, numbered_stations
from manualgen.readers.hull.offset_waterlines import at_their_heights, named_waterlines
from manualgen.readers.tables.grid import Cell
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.table import Table
from manualgen.schemas.conventions import Axes, FrameSpacing
from manualgen.schemas.ship_file import Particulars


def labelled_points(rows: Rows, ship: Particulars) -> tuple[Array, PlaceOfPoint]:
    """As `offset_points`, which reads the table once its labels have been made plain."""
    fractions = stated_fractions(rows.table.grid)
    rows = _with_cells(rows, fractions.cells, rows.table.axes)
    waterlines = named_waterlines(rows.table.grid)
    rows = _with_cells(rows, waterlines.cells, rows.table.axes)
    positions = [name for name in ("x", "frame") if rows.has(name)]
    x_column = rows.table.find(positions[0]).column if positions else None
    stations = numbered_stations(rows.table.grid, ship.length_bp, x_column)
    rows = _with_cells(rows, stations, _with_frames_a_metre_apart(rows.table.axes))

    points, place_of = offset_points(rows)
    points = at_their_heights(points, waterlines, rows, ship)
    return at_full_size(points, fractions.of, rows, ship), place_of


def _with_cells(rows: Rows, cells: Mapping[Address, Cell], axes: Axes) -> Rows:
    if not cells:
        return rows
    table = rows.table
    changed = [list(row) for row in table.grid.rows]
    for (row, column), cell in cells.items():
        changed[row] += [""] * (column + 1 - len(changed[row]))
        changed[row][column] = cell
    grid = replace(table.grid, rows=tuple(map(tuple, changed)))
    table = Table(grid, table.kind, table.options, axes, table.named_at)
    return Rows(table, rows.sources, tuple(range(len(table.body))))


def _with_frames_a_metre_apart(axes: Axes) -> Axes:
    frames = {"frames": [FrameSpacing(from_frame=0, spacing=1.0)], "frame_zero": 0.0}
    return replace(axes, conventions=axes.conventions.model_copy(update=frames))
