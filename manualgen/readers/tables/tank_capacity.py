"""A tank that a booklet gives in one row: its capacity, its centre and its greatest inertia."""

from collections import Counter

from manualgen.readers.tables.column_checks import check_columns
from manualgen.readers.tables.rows import Rows
from manualgen.ship.tables import TANK_COLUMNS, FullTank


def split(rows: Rows) -> tuple[dict[str, Rows], Rows]:
    """The rows that stand for a whole tank each, by their ids, and the rows by level.

    A row stands for a tank if it has no level, and no other row has its id. The one row of a file
    without ids comes under the id "".
    """
    levels = [rows.table.texts(column) for column in ("sounding", "ullage") if rows.has(column)]
    ids = rows.texts("id") if rows.has("id") else [""] * len(rows)
    counts = Counter(ids)
    whole_tanks = {}
    by_level = []
    for row, index in enumerate(rows.indices):
        if counts[ids[row]] == 1 and not any(cells[index] for cells in levels):
            whole_tanks[ids[row]] = rows.take([row])
        else:
            by_level.append(row)
    return whole_tanks, rows.take(by_level)


def refuse_single_levels(rows: Rows) -> None:
    """Refuse a table with one row to each tank, at a level that need not be the full tank's."""
    ids = rows.texts("id") if rows.has("id") else [""] * len(rows)
    if len(set(ids)) == len(ids):
        level = "sounding" if rows.has("sounding") else "ullage"
        problem = f"each tank has only one row, and its {level} does not show that it is full"
        remedy = f"Add the other levels, or remove the column of {level}s if the tanks are full."
        raise rows.place(0, level).error(problem, remedy)


def full_tank(row: Rows) -> FullTank:
    figures = row.numbers(TANK_COLUMNS[1:])[0].tolist()
    check_columns(row, not_negative=["volume", "inertia"])
    full = FullTank(*figures)
    if not full.volume:
        raise row.place(0, "volume").error("the tank holds nothing", "Give its capacity.")
    return full
