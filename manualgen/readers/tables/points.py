"""Cross curves that are given one point to a row, rearranged with a column to each angle."""

from manualgen.readers.tables.grid import Cell, Grid
from manualgen.readers.tables.heading_rows import find_headings
from manualgen.readers.tables.headings import Heading, as_one_word
from manualgen.readers.tables.rearranged import Moved, Rearranged, moved, moved_row
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.table import Table
from manualgen.readers.tables.two_way import is_headed_by_angle
from manualgen.schemas.fields import FileOptions

POINTS = "cross_curve_points"  # the kind of such a table


def has_points(grid: Grid, options: FileOptions) -> bool:
    """Whether these cross curves have one column of angles and one of levers."""
    line = options.heading_row
    if len(grid.rows) < 2 or (line and line not in grid.lines):
        return False
    mapped = {name.lower(): theirs for name, theirs in options.columns.items()}
    _, headings = find_headings(grid, POINTS, mapped, line)
    names = {each.meaning.name for each in headings if each.meaning and not each.meaning.unknown}
    return {"heel", "kn"} <= names and sum(map(is_headed_by_angle, headings)) < 2


def by_angle(rows: Rows) -> tuple[Grid, FileOptions]:
    """The rearranged grid, and the options that still apply to it."""
    table = rows.table
    grid = table.grid
    entry = "displacement" if rows.has("displacement") or not rows.has("draught") else "draught"
    names = [entry, "trim"] if rows.has("trim") else [entry]
    # A column that may be the trim, and is not understood, is kept so that it is refused.
    kept = [table.find(name) for name in names]
    kept += [each for each in table.headings if each not in kept and "trim" in str(each).lower()]
    lever = table.find("kn")

    curves: dict[tuple[float, ...], dict[float, Moved]] = {}
    for row, (heel, kn, *key) in enumerate(rows.numbers(["heel", "kn", *names]).tolist()):
        curve = curves.setdefault(tuple(key), {})
        point = curve.setdefault(round(heel, 4), Moved(kn, grid, table.body[row], lever.column))
        if point.cell != kn:
            problem = f"line {grid.lines[point.row]} has another KN for this {entry} and angle"
            remedy = "Remove one of the two. If they are for two trims, add a column `trim`."
            raise rows.place(row, "kn").error(problem, remedy)
    heels = sorted({heel for curve in curves.values() for heel in curve})

    result = [moved_row(grid, row) for row in range(table.heading_rows.start)]
    result.append(_headings(table, kept, lever, heels))
    for curve in curves.values():
        first = next(iter(curve.values())).row
        if len(curve) < len(heels):
            missing = next(heel for heel in heels if heel not in curve)
            problem = f"this {entry} has no row for {missing:g}°, as others have"
            raise grid.place(first).error(problem, "Give the same angles throughout.")
        entries = [moved(grid, first, heading.column) for heading in kept]
        result.append([*entries, *(curve[heel] for heel in heels)])
    result += [moved_row(grid, row) for row in table.note_rows]
    return Rearranged.from_cells(result), _remaining(table, names)


def _headings(table: Table, kept: list[Heading], lever: Heading, heels: list[float]) -> list[Moved]:
    name = "GZ" if "gz" in as_one_word(str(lever)) else "KN"
    texts: list[Cell] = [*map(str, kept), *(f"{name} {heel:g} [m]" for heel in heels)]
    return [Moved(text, table.grid, table.heading_rows.start, None) for text in texts]


def _remaining(table: Table, names: list[str]) -> FileOptions:
    options = table.options
    return options.model_copy(
        update={
            "columns": {name: str(table.find(name)) for name in names if name in options.columns},
            "units": {name: unit for name, unit in options.units.items() if name in names},
            "decimal_mark": table.decimal_mark,
            "heading_row": None,
        }
    )
