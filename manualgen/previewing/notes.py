"""The numbered warnings and refusals, and what each of them is about."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from manualgen.assembly.read import Reading
from manualgen.errors import Fault, Subject
from manualgen.numeric import Array, floats
from manualgen.previewing.model import Chart, Point, Space, Understood
from manualgen.previewing.table_rows import row_address

# A fault of a file that more spaces share, and of no row in it, is about none of them.
_MOST_SHARING = 3


@dataclass(frozen=True, eq=False)
class OnChart:
    chart: Chart
    columns: tuple[str, ...] = ()
    entry: float | None = None  # of the row


@dataclass(frozen=True, eq=False)
class Note:
    number: int
    fault: Fault
    is_refusal: bool
    hull: bool = False
    deck_edge: bool = False
    wind_profile: bool = False
    spaces: tuple[Space, ...] = ()
    points: tuple[Point, ...] = ()
    charts: tuple[OnChart, ...] = ()
    region: Array | None = None  # opposite corners (2, 3)


def notes_of(reading: Reading, warnings: Sequence[Fault], ship: Understood) -> list[Note]:
    """The refusals, and then the warnings."""
    sources = reading.files.sources
    # A refusal names a file by its path, and a warning as the ship file does.
    names = {str(sources.folder / name): name for name in sources.used}
    ship_file = names[reading.place.file]
    notes = []
    for number, fault in enumerate([*reading.faults, *warnings], start=1):
        named = replace(fault, file=names.get(fault.file, fault.file))
        note = Note(number, named, is_refusal=number <= len(reading.faults))
        note = _by_key(note, ship) if named.file == ship_file else _by_file(note, ship)
        if subject := sources.subjects.get(fault):
            note = _by_subject(note, subject, ship)
        notes.append(note)
    return notes


def _by_key(note: Note, ship: Understood) -> Note:
    """With what the place in the ship file tells."""
    path = re.sub(r"^line \d+, ", "", note.fault.place)

    def is_within(key: str) -> bool:
        return path == key or path.startswith((f"{key}.", f"{key}["))

    return replace(
        note,
        hull=path == "hull" or is_within("hull.mesh") or is_within("hull.offsets"),
        deck_edge=is_within("hull.deck_edge"),
        wind_profile=is_within("wind.profile"),
        spaces=tuple(space for space in ship.spaces if is_within(space.path)),
        points=tuple(point for point in ship.points if is_within(point.path)),
        charts=tuple(OnChart(chart) for chart in ship.charts if is_within(chart.path)),
    )


def _by_file(note: Note, ship: Understood) -> Note:
    """With what a place in a table or a mesh tells."""
    fault = note.fault
    address = row_address(fault.place)
    columns = tuple(re.findall("`(.+?)`", fault.place))
    charts = [chart for chart in ship.charts if chart.file == fault.file]
    marks = [
        OnChart(chart, columns, chart.rows[address])
        for chart in charts
        if address and address in chart.rows
    ]
    if not marks and len(charts) <= _MOST_SHARING:
        marks = [OnChart(chart, columns) for chart in charts]
    meshed = [space for space in ship.spaces if space.file == fault.file]
    spaces = [
        space
        for space in ship.spaces
        if (space in meshed and len(meshed) <= _MOST_SHARING)
        or any(_is_chart_of(mark.chart, space) for mark in marks)
    ]
    points: tuple[Point, ...] = ()
    if any(mark.chart.table == "hydrostatics" for mark in marks):
        points = tuple(_centres(ship, columns))
    is_hull = fault.file == ship.hull.file
    return replace(note, hull=is_hull, spaces=tuple(spaces), points=points, charts=tuple(marks))


def _by_subject(note: Note, subject: Subject, ship: Understood) -> Note:
    """With its subject, beside what its place tells."""
    ids = {"hold": subject.holds, "tank": subject.tanks}
    spaces = [space for space in ship.spaces if space.id in ids[space.kind]]
    marks = {mark.chart: mark for mark in note.charts}
    for chart in ship.charts:
        if chart.table not in ("tanks", "holds"):
            is_meant = chart.table in subject.tables
        elif any(mark.entry is not None for mark in note.charts):
            # The row has told which of the spaces' tables it is.
            is_meant = chart in marks
        else:
            is_about_tables = bool(subject.tables or subject.columns)
            is_meant = is_about_tables and any(_is_chart_of(chart, space) for space in spaces)
        if is_meant:
            mark = marks.get(chart, OnChart(chart))
            marks[chart] = replace(mark, columns=(*mark.columns, *subject.columns))
    centres = _centres(ship, subject.columns) if "hydrostatics" in subject.tables else ()
    return replace(
        note,
        hull=note.hull or subject.hull,
        spaces=tuple(dict.fromkeys([*note.spaces, *spaces])),
        points=tuple(dict.fromkeys([*note.points, *centres])),
        charts=tuple(marks.values()),
        region=floats(subject.region) if subject.region else None,
    )


def _is_chart_of(chart: Chart, space: Space) -> bool:
    return chart.path.startswith(f"{space.path}.")


def _centres(ship: Understood, columns: Sequence[str]) -> Iterator[Point]:
    return (point for point in ship.points if point.kind in columns)
