"""The points of offsets that are set out as on a lines plan, by numbers, names and fractions."""

import contextlib
from collections.abc import Collection, Mapping
from dataclasses import replace

from manualgen.errors import InputError, Place
from manualgen.numeric import Array
from manualgen.readers.hull.offset_fractions import at_full_size, stated_fractions
from manualgen.readers.hull.offset_layouts import PlaceOfPoint, offset_points
from manualgen.readers.hull.offset_stations import Address, numbered_stations
from manualgen.readers.hull.offset_waterlines import at_their_heights, named_waterlines
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.grid import Cell, Grid
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.table import Table
from manualgen.schemas.conventions import Axes, FrameSpacing
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.ship_file import Particulars


def labelled_points(
    files: TableFiles, options: FileOptions, named_at: Place, ship: Particulars
) -> tuple[Array, PlaceOfPoint, Place]:
    """What `offset_points` gives once the labels have been made plain, and the headings' place."""

    def rows_of(grid: Grid, axes: Axes) -> Rows:
        table = Table(grid, "offsets", options, axes, named_at, files.sources.warn)
        return Rows(table, files.sources, range(len(table.body)))

    grid = files.grid(options, named_at, "offsets")
    axes = files.axes(options)
    fractions = stated_fractions(grid)
    grid = _with_cells(grid, fractions.cells, options.columns.values())
    waterlines = named_waterlines(grid)
    grid = _with_cells(grid, waterlines.cells, options.columns.values())

    rows = None
    # Without a column of positions, the headings may not be found until the stations are.
    with contextlib.suppress(InputError):
        rows = rows_of(grid, axes)
    stations = numbered_stations(grid, ship.length_bp, rows)
    if stations:
        rows = rows_of(_with_cells(grid, stations), _with_frames_a_metre_apart(axes))
    rows = rows or rows_of(grid, axes)

    points, place_of = offset_points(rows)
    points = at_their_heights(points, waterlines, rows, ship)
    return at_full_size(points, fractions.of, rows, ship), place_of, rows.heading


def _with_cells(grid: Grid, cells: Mapping[Address, Cell], kept: Collection[str] = ()) -> Grid:
    """A heading that the ship file names under `columns` is among the `kept`."""
    changed = [list(row) for row in grid.rows]
    for (row, column), cell in cells.items():
        old = grid.cell(row, column)
        # A cell that is struck out has to be refused, whatever it says.
        if old not in kept and not marks_of(old).struck:
            changed[row] += [""] * (column + 1 - len(changed[row]))
            changed[row][column] = cell
    return replace(grid, rows=tuple(map(tuple, changed)))


def _with_frames_a_metre_apart(axes: Axes) -> Axes:
    frames = {"frames": [FrameSpacing(from_frame=0, spacing=1.0)], "frame_zero": 0.0}
    return replace(axes, conventions=axes.conventions.model_copy(update=frames))
