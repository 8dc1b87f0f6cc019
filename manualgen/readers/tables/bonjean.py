"""The immersed areas of the hull's sections, from a table.

It has a row to each station and draught, or the one down and the other across.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.numeric import Array, floats
from manualgen.readers.tables.column_units import unit_factor
from manualgen.readers.tables.positions import column_of_positions
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import columns_headed_by_values
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import LENGTH_UNITS
from manualgen.ship.dimensions import CHECK_X, is_along_the_ship
from manualgen.ship.seaworthiness import BonjeanTable

_ROUNDING = 0.011  # m²; by which an area may fall
_FEWEST_STATIONS = 2
_MOST_CELLS = 2_000_000  # of all stations at all draughts
_MOST_FAULTS = 5
_AT_THE_DECK = 0.98  # of the depth


class SectionArea(NamedTuple):
    """One figure of the table, with the row and the column that it stands in."""

    x: float
    draught: float
    area: float
    row: int
    column: str


def bonjean_table(rows: Rows, ship: Particulars) -> BonjeanTable:
    stations: dict[float, list[SectionArea]] = defaultdict(list)
    for area in sorted(section_areas(rows)):
        stations[area.x].append(area)
    if len(stations) < _FEWEST_STATIONS:
        raise rows.heading.error("the table has only one station", "Give those of the whole hull.")
    faults = Faults()
    for station in stations.values():
        if len(faults.listed) < _MOST_FAULTS:
            with faults.gathering():
                _check_station(rows, station, ship)
    faults.raise_any()

    curves = [_curve(station) for station in stations.values()]
    draughts = np.unique(np.concatenate([curve[:, 0] for curve in curves]))
    # A section that is given up to the deck grows no more. Any other is not known above its end.
    ends = [curve[-1, 0] for curve in curves if curve[-1, 1]]
    open_ends = [end for end in ends if end < _AT_THE_DECK * ship.depth]
    draughts = draughts[draughts <= min(open_ends, default=np.inf)]
    if len(draughts) * len(curves) > _MOST_CELLS:
        problem = "the stations have too many different draughts"
        raise rows.heading.error(problem, "Give all at the same draughts.")
    areas = floats([np.interp(draughts, *curve.T) for curve in curves])
    return BonjeanTable(floats(list(stations)), draughts, areas)


def section_areas(rows: Rows) -> Iterator[SectionArea]:
    position = column_of_positions(rows, "x", "frame")
    has_position = rows.has(position)
    if has_position != rows.has("draught") and not rows.has("area"):
        entry = position if has_position else "draught"
        if across := _columns_across(rows, entry):
            yield from _two_way(rows, entry, across)
            return
    for row, figures in enumerate(rows.numbers([position, "draught", "area"]).tolist()):
        x, draught, area = figures
        yield SectionArea(x, draught, area, row, "area")


def _columns_across(rows: Rows, entry: str) -> dict[str, float]:
    """The x or the draught that heads each column of areas, in our axes."""
    table = rows.table
    axes = table.axes
    if entry == "draught":
        headed = columns_headed_by_values(rows, "x|fr|frame", "area", "x or frame")
    else:
        headed = columns_headed_by_values(rows, "t|d|wl|draught|draft", "area", "draught")
    heading = table.find(entry)
    assert heading.meaning
    # The headings are in the unit of the lengths that run down the table.
    factor = LENGTH_UNITS[table.options.unit or "m"]
    if entry != "frame":
        factor = unit_factor(table, heading, heading.meaning)
    if entry != "draught":
        keel = axes.conventions.keel_thickness
        return {name: value * factor - keel for name, (_, value) in headed.items()}
    try:
        return {
            name: float(axes.frame(value) if prefix.startswith("fr") else axes.x(value * factor))
            for name, (prefix, value) in headed.items()
        }
    except ValueError as error:
        problem, _, remedy = str(error).partition(". ")
        raise rows.heading.error(problem, remedy) from None


def _two_way(rows: Rows, entry: str, across: dict[str, float]) -> Iterator[SectionArea]:
    """A cell is left empty where the section is out of the water, or wholly under it."""
    down = rows.numbers([entry])[:, 0].tolist()
    for column, value in across.items():
        filled = [row for row, cell in enumerate(rows.cells(column)) if cell not in ("", "-")]
        areas = rows.take(filled).numbers([column])[:, 0].tolist() if filled else []
        for row, area in zip(filled, areas, strict=True):
            x, draught = (value, down[row]) if entry == "draught" else (down[row], value)
            yield SectionArea(x, draught, area, row, column)


def _check_station(rows: Rows, station: list[SectionArea], ship: Particulars) -> None:
    """`station` is in rising order of draught."""

    def place(area: SectionArea) -> Place:
        return rows.place(area.row, area.column)

    lowest = station[0]
    highest = station[-1]
    if not is_along_the_ship(lowest.x, ship):
        raise place(lowest).error(f"a station at x = {lowest.x:.6g} m is not on the ship", CHECK_X)
    if highest.draught > 3 * ship.depth:
        problem = f"a draught of {highest.draught:.6g} m does not suit a depth of {ship.depth:g} m"
        raise place(highest).error(problem, "Check it and its unit, which `unit` can declare.")
    if lowest.area < 0:
        raise place(lowest).error("the area is negative", "Check it against the source.")
    for below, above in pairwise(station):
        if above.draught == below.draught and above.area != below.area:
            problem = f"line {rows.line(below.row)} has another area for this station and draught"
            raise place(above).error(problem, "Remove one of the two, or correct it.")
        if above.area < below.area - _ROUNDING:
            raise place(above).error(
                f"at x = {above.x:.6g} m the area falls from {below.area:.10g}"
                f" to {above.area:.10g} m² as the draught rises",
                "Give the whole area below each waterline, and check both against the source.",
            )


def _curve(station: list[SectionArea]) -> Array:
    """The draughts and the areas (points, 2) of a station, starting with an area of zero."""
    points = np.unique(floats([(each.draught, each.area) for each in station]), axis=0)
    draught, area = points[0]
    if not area:
        return points
    # The lowest two rows show where the section begins, which is not below the base line.
    start = min(0.0, draught - 0.001)
    if len(points) > 1 and points[1, 1] > area:
        breadth = (points[1, 1] - area) / (points[1, 0] - draught)
        start = max(start, draught - area / breadth)
    return np.vstack([(start, 0.0), points])
