"""A tank that a booklet gives in one row: its capacity, its centre and its greatest inertia."""

from collections import Counter

from manualgen.readers.tables.rows import Rows
from manualgen.ship.tables import TANK_COLUMNS, FullTank


def split(rows: Rows) -> tuple[dict[str, Rows], Rows]:
    """The rows that stand for a whole tank each, by their ids, and the rows by level.

    A row stands for a tank if it has no level, and no other row has its id. The one row of a file
    without ids comes under the id "".
    """
    levels = [rows.table.texts(column) for column in ("sounding", "ullage") if rows.has(column)]
    ids = _ids(rows)
    counts = Counter(ids)
    whole_tanks = {}
    by_level = []
    for row, index in enumerate(rows.indices):
        stands_alone = counts[ids[row]] == 1 if ids[row] else len(rows) == 1
        if stands_alone and not any(cells[index] for cells in levels):
            whole_tanks[ids[row]] = rows.take([row])
        else:
            by_level.append(row)
    return whole_tanks, rows.take(by_level)


def _ids(rows: Rows) -> list[str]:
    """The id of each row; "" where it has none."""
    if not rows.has("id"):
        return [""] * len(rows)
    cells = rows.table.texts("id")
    ids = [cells[index] for index in rows.indices]
    # The file of one tank may name it in the first row only.
    return [max(ids)] * len(ids) if len(set(ids) - {""}) == 1 else ids


def refuse_single_levels(rows: Rows) -> None:
    """Refuse a table with one row to each tank, at a level that need not be the full tank's."""
    has_levels = rows.has("sounding") or rows.has("ullage")
    if has_levels and len(set(_ids(rows)) - {""}) == len(rows) > 1:
        level = "sounding" if rows.has("sounding") else "ullage"
        problem = f"each tank has only one row, and its {level} does not show that it is full"
        remedy = f"Add the other levels, or remove the column of {level}s if the tanks are full."
        raise rows.place(0, level).error(problem, remedy)


def full_tank(row: Rows) -> FullTank:
    full = FullTank(*row.numbers(TANK_COLUMNS[1:])[0].tolist())
    if full.volume <= 0:
        raise row.place(0, "volume").error("the tank holds nothing", "Give its capacity.")
    if full.inertia < 0:
        raise row.place(0, "inertia").error("the inertia is negative", "Remove the sign.")
    return full
