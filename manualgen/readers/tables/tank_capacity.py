"""A tank that a booklet gives in one row: its capacity, its centre and its greatest inertia."""

from manualgen.readers.tables.rows import Rows
from manualgen.ship.tables import TANK_COLUMNS, FullTank

_LEVELS = ("sounding", "ullage")
_ENOUGH_ROWS = 500  # to tell whether each has an id of its own


def is_whole_tank(rows: Rows) -> bool:
    """Whether the rows of one tank are a single one, which has no level."""
    levels = [rows.table.texts(column) for column in _LEVELS if rows.has(column)]
    return len(rows) == 1 and not any(cells[rows.indices[0]] for cells in levels)


def refuse_single_levels(file: Rows) -> None:
    """Refuse a table with one row to each tank, at a level that need not be the full tank's."""
    level = next(filter(file.has, _LEVELS), None)
    if not (level and file.has("id") and 1 < len(file) <= _ENOUGH_ROWS):
        return
    if len(set(file.table.texts("id")) - {""}) == len(file) and any(file.table.texts(level)):
        problem = f"each tank has only one row, and its {level} does not show that it is full"
        remedy = f"Add the other levels, or remove the column of {level}s if the tanks are full."
        raise file.place(0, level).error(problem, remedy)


def full_tank(row: Rows) -> FullTank:
    full = FullTank(*row.numbers(TANK_COLUMNS[1:])[0].tolist())
    if full.volume <= 0:
        raise row.place(0, "volume").error("the tank holds nothing", "Give its capacity.")
    if full.inertia < 0:
        raise row.place(0, "inertia").error("the inertia is negative", "Remove the sign.")
    return full
