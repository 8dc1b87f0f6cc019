"""Stations that are given by number, as on a lines plan: AP, ½, 1 and so on to FP."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise, product

from manualgen.errors import Place
from manualgen.readers.tables.grid import Cell, Grid, text
from manualgen.readers.tables.headings import as_one_word
from manualgen.readers.tables.numbers import is_number, number
from manualgen.readers.tables.row_kinds import is_total, numbers_a_page
from manualgen.readers.tables.rows import Rows

Address = tuple[int, int]  # the row and the column in a grid

_NAME = r"stations?|sta|stn|st|ordinates?|ord"
_HEADING = re.compile(rf"({_NAME})(no|nr|number|wl|z|waterlines?)?")
_PREFIX = re.compile(rf"^({_NAME})\.? ?(no\.?)? ?")
_PERPENDICULAR = re.compile(r"(?<![a-z])([af])\.? ?p\.?(?:p\.?)?(?![a-z])")
_FRACTION = re.compile(r"(-?)(?:(\d{1,2})[ -]+)?(\d)/([248])")
_SUBHEADINGS = re.compile(r"(no|nr|number|z|h|height|wl|waterline)?(m|mm|ft)?")
_SEARCHED_ROWS = 60
_USUAL_SPANS = (4, 5, 6, 8, 10, 12, 16, 20, 24, 40)  # in stations, between the perpendiculars
_NAME_THE_PERPENDICULARS = (
    'Write the perpendiculars with their numbers, as "0 AP" and "10 FP", or give x in metres.'
)


@dataclass(frozen=True)
class _Station:
    address: Address
    number: float | None
    perpendicular: str  # "a", "f" or ""


def numbered_stations(grid: Grid, length: float, rows: Rows | None) -> dict[Address, Cell]:
    """The cells that turn station numbers into frames that are a metre apart, from 0 at AP.

    A frame has no unit and no origin, so what the file says of those does not apply to it.
    `rows` are those of the grid as it stands, if it can be read so.
    """
    for name in ("x", "frame"):
        if rows and rows.has(name):
            _refuse_perpendiculars(grid, rows.table.find(name).column)
            return {}
    rows_are_waterlines = rows and rows.has("z") and not rows.has("half_breadth")
    for row, cells in enumerate(grid.rows[:_SEARCHED_ROWS]):
        if not rows_are_waterlines:
            for column in range(len(cells)):
                if _heads_stations(grid, row, column):
                    return _stations_down(grid, row, column, length)
        stations = [_station(grid, row, column) for column in range(len(cells))]
        across = [station for station in stations if station]
        if _heads_columns(grid, row, across):
            xs = _positions(across, length, grid.place(row))
            repeats = [other for other, repeated in enumerate(grid.rows) if repeated == cells]
            return {(line, column): f"fr {x:.6f}" for line in repeats for (_, column), x in xs}
    return {}


def _station(grid: Grid, row: int, column: int) -> _Station | None:
    cell = grid.cell(row, column)
    if not isinstance(cell, str):
        return _Station((row, column), cell, "")
    # Without the space, 9½ would become 91/2.
    label = unicodedata.normalize("NFKC", re.sub("(?<=[0-9])(?=[¼½¾⅛⅜⅝⅞])", " ", cell[:40]))
    label = _PREFIX.sub("", label.lower().replace("⁄", "/").replace("−", "-"))
    perpendicular = _PERPENDICULAR.search(label)
    if perpendicular:
        label = _PERPENDICULAR.sub("", label).strip(" ()[]=/")
    value = number(label.replace(",", "."))
    if fraction := _FRACTION.fullmatch(label):
        sign, whole, numerator, denominator = fraction.groups("0")
        value = (int(whole) + int(numerator) / int(denominator)) * (-1 if sign else 1)
    if value is None and (label or not perpendicular):
        return None
    return _Station((row, column), value, perpendicular[1] if perpendicular else "")


def _heads_columns(grid: Grid, row: int, stations: list[_Station]) -> bool:
    """Whether this row's stations stand over columns of half-breadths, with no x below them."""
    if len(stations) < 3 or row + 1 == len(grid.rows):
        return False
    below = [cell for cell in grid.rows[row + 1] if cell != ""]
    if not is_number(below[0]):
        return False
    is_named = [
        bool(station.perpendicular or _PREFIX.match(text(grid.cell(*station.address)).lower()))
        for station in stations
    ]
    corner = as_one_word("".join(map(text, grid.rows[row][: stations[0].address[1]])))
    # A row of figures has a perpendicular in its first cell at most.
    return any(is_named[1:]) or (is_named[0] and bool(corner))


def _heads_stations(grid: Grid, row: int, column: int) -> bool:
    """Whether the cell is "Station", or is the corner of a grid whose rows have AP or FP."""
    cells = grid.rows[row]
    has_neighbours = len(set(cells) - {""}) > 1
    if _HEADING.fullmatch(as_one_word(text(cells[column]))):
        return has_neighbours
    is_corner = column == 0 and has_neighbours and not _station(grid, row, column)
    if not is_corner or any(len(set(above) - {""}) > 2 for above in grid.rows[:row]):
        return False
    stations = [_station(grid, below, column) for below in range(row + 1, len(grid.rows))]
    return bool(stations and stations[0]) and any(one and one.perpendicular for one in stations)


def _stations_down(grid: Grid, top: int, column: int, length: float) -> dict[Address, Cell]:
    cells: dict[Address, Cell] = {(top, column): "frame"}
    stations = []
    for row in range(top + 1, len(grid.rows)):
        label = as_one_word(text(grid.cell(row, column)))
        if station := _station(grid, row, column):
            stations.append(station)
        elif _HEADING.fullmatch(label) or grid.rows[row] == grid.rows[top]:
            cells[row, column] = "frame"
        elif is_total(grid.rows[row]) or numbers_a_page(grid.rows[row]):
            continue
        elif not _SUBHEADINGS.fullmatch(label) and any(map(is_number, grid.rows[row])):
            raise grid.place(row, column, "station").error(
                f'"{text(grid.cell(row, column)):.40}" is not a station number',
                "Give its number, which need not be whole, such as -0.4 or 10.25.",
            )
    return cells | dict(_positions(stations, length, grid.place(top)))


def _refuse_perpendiculars(grid: Grid, column: int) -> None:
    """Such a first row could be taken for a second row of headings."""
    for row, cells in enumerate(grid.rows):
        is_text = isinstance(grid.cell(row, column), str) and not is_number(grid.cell(row, column))
        station = _station(grid, row, column) if is_text else None
        if station and station.perpendicular and sum(map(is_number, cells)) > 1:
            raise grid.place(row, column).error(
                f'"{cells[column]}" stands among positions',
                "Give its position as a number. Head a column of station numbers `Station`.",
            )


def _positions(
    stations: list[_Station], length: float, place: Place
) -> list[tuple[Address, float]]:
    """The x of each station, m from the aft perpendicular."""
    if not any(station.perpendicular for station in stations):
        problem = "the stations are numbered, and nothing says which lie at the perpendiculars"
        raise place.error(problem, _NAME_THE_PERPENDICULARS)
    readings = _numbers_of_perpendiculars(stations)
    if len(readings) != 1:
        problem = "the station numbers do not show which numbers AP and FP have"
        raise place.error(problem, _NAME_THE_PERPENDICULARS)
    ends = readings[0]
    spacing = length / (ends["f"] - ends["a"])
    return [
        (station.address, round((_number(station, ends) - ends["a"]) * spacing, 6) + 0.0)
        for station in stations
    ]


def _number(station: _Station, ends: dict[str, float]) -> float:
    return ends[station.perpendicular] if station.number is None else station.number


def _numbers_of_perpendiculars(stations: list[_Station]) -> list[dict[str, float]]:
    """Each numbering of AP and FP, under "a" and "f", that suits the stations."""
    stated = {
        (station.perpendicular, station.number)
        for station in stations
        if station.perpendicular and station.number is not None
    }
    if len(stated) == len(dict(stated)) == len(set(dict(stated).values())) == 2:
        return [dict(stated)]
    readings = []
    for first, span, order in product((0, 1), _USUAL_SPANS, ("af", "fa")):
        ends = dict(zip(order, (float(first), float(first + span)), strict=True))
        if stated <= set(ends.items()) and _suits(stations, ends):
            readings.append(ends)
    # AP, 2, 4, 6, 8, FP could run from 1 to 9, but tens are by far the most usual.
    in_tens = [ends for ends in readings if (ends["f"] - ends["a"]) % 10 == 0]
    return in_tens or readings


def _suits(stations: list[_Station], ends: dict[str, float]) -> bool:
    """Whether the stations then run in order from end to end, with no unusual gap at either."""
    numbers = [_number(station, ends) for station in stations]
    if numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        return False
    low, high = sorted(ends.values())
    inner = sorted({value for value in numbers if low < value < high})
    named = {ends[station.perpendicular] for station in stations if station.perpendicular}
    plain = {station.number for station in stations if not station.perpendicular}
    if len(inner) < 2 or named & plain:
        return False
    # A perpendicular that is not named is the usual station for one.
    for unnamed in {low, high} - named:
        is_usual = low == 0 and high in (10, 20) and max(numbers) <= 1.1 * high
        if not (is_usual and unnamed in plain):
            return False
    widest = max(after - before for before, after in pairwise(inner))
    return max(inner[0] - low, high - inner[-1]) <= min(max(widest, 1), 2)
