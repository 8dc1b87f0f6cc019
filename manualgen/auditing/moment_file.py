"""Reads a third party's table of permissible moments: one cell to a row, or a grid with one column to a KG."""

from dataclasses import dataclass

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array, floats
from manualgen.readers.tables.grid import text
from manualgen.readers.tables.headings import words
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import valued_columns
from manualgen.readers.tables.vocabulary import IMPERIAL, UNITS

_DASHES = "-−–‒‐‑— "
_MOST_FAULTS = 25


@dataclass(frozen=True, eq=False)
class MomentsAtTrim:
    """The cells at one trim. A moment is NaN where the table allows no grain."""

    trim: float
    by_draught: bool
    entries: Array  # displacements or draughts
    kgs: Array
    moments: Array


def moment_sheets(rows: Rows) -> list[MomentsAtTrim]:
    grid = {} if rows.has("kg") else valued_columns(rows, "(kg|vcg)?", "moment", "KG")
    if not (grid or rows.has("kg")):
        remedy = "Give the columns `kg` and `moment`, or head each column of moments with its KG as a plain number."
        raise rows.heading.error(f"no KG is found among {rows.table.listing}", remedy)
    by_draught = not rows.has("displacement") and bool(rows.table.candidates("draught"))
    sheets, kgs = [], _headed_kgs(rows, [kg for _, kg in grid.values()])
    for trim, part in rows.by_trim().items():
        entries = part.numbers(["draught" if by_draught else "displacement"])[:, 0]
        if grid:
            moments = np.column_stack([_moments(part, name) for name in grid]).ravel()
            sheet = MomentsAtTrim(
                trim, by_draught, np.repeat(entries, len(kgs)), np.tile(kgs, len(part)), moments
            )
        else:
            sheet = MomentsAtTrim(
                trim, by_draught, entries, part.numbers(["kg"])[:, 0], _moments(part, "moment")
            )
        sheets.append(sheet)
    return sheets


def _headed_kgs(rows: Rows, values: list[float]) -> Array:
    """In metres. A heading has no unit of its own, so it takes the one that is declared for the table."""
    options = rows.table.options
    unit = "".join(words(options.units.get("kg") or options.unit or "m"))
    if unit not in UNITS["length"]:
        raise rows.heading.error(
            f'"{unit}" is not a unit of KG', 'Write units = { kg = "m" }, or "ft".'
        )
    if values and not (options.unit or "kg" in options.units) and _is_imperial(rows):
        remedy = 'Declare it: units = { kg = "ft" }, or "m".'
        raise rows.heading.error(
            "the table has feet or long tons, and the unit of its KGs is not known", remedy
        )
    return floats(values) * UNITS["length"][unit]


def _is_imperial(rows: Rows) -> bool:
    stated = {heading.meaning.unit for heading in rows.table.headings if heading.meaning}
    return bool(
        IMPERIAL & {*stated, *("".join(words(unit)) for unit in rows.table.options.units.values())}
    )


def _moments(rows: Rows, name: str) -> Array:
    table, faults = rows.table, Faults()
    column, cells = table.column(name), table.cells(table.find(name).column)
    for row, index in enumerate(rows.indices):
        if index in column.problems and text(cells[index]).strip(_DASHES):
            problem, remedy = column.problems[index]
            faults.add(
                rows.place(row, name), problem, f"{remedy} A dash or an empty cell means no grain."
            )
        elif column.values[index] < 0:
            faults.add(
                rows.place(row, name),
                "the moment is negative",
                "Write a dash where no grain may be carried.",
            )
        if len(faults.found) >= _MOST_FAULTS:
            break
    faults.raise_any()
    return floats(column.values[list(rows.indices)])
