"""Reads a third party's table of permissible moments.

It has either one cell to a row, or a grid with one column to a KG.
"""

from dataclasses import dataclass

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array, floats
from manualgen.readers.tables.cell_checks import cell_faults
from manualgen.readers.tables.grid import text
from manualgen.readers.tables.headings import words
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import columns_headed_by_values
from manualgen.readers.tables.vocabulary import IMPERIAL, UNITS

_DASHES = "-−–‒‐‑— "
_MOST_FAULTS = 25


@dataclass(frozen=True, eq=False)
class MomentsAtTrim:
    """The cells at one trim. Each array has the shape (cells,).

    A moment is in t·m, and NaN where the table allows no grain.
    """

    trim: float
    by_draught: bool
    entries: Array  # displacements or draughts
    kgs: Array
    moments: Array


def moments_by_trim(rows: Rows) -> list[MomentsAtTrim]:
    grid = {} if rows.has("kg") else columns_headed_by_values(rows, "(kg|vcg)?", "moment", "KG")
    if not (grid or rows.has("kg")):
        remedy = (
            "Give the columns `kg` and `moment`,"
            " or head each column of moments with its KG as a plain number."
        )
        raise rows.heading.error(f"no KG is found among {rows.table.listing}", remedy)
    by_draught = not rows.has("displacement") and bool(rows.table.candidates("draught"))
    headed_kgs = _headed_kgs(rows, [kg for _, kg in grid.values()])
    tables = []
    for trim, part in rows.by_trim().items():
        entries = part.numbers(["draught" if by_draught else "displacement"])[:, 0]
        if grid:
            entries = np.repeat(entries, len(headed_kgs))
            kgs = np.tile(headed_kgs, len(part))
            moments = np.column_stack([_moments(part, name) for name in grid]).ravel()
        else:
            kgs = part.numbers(["kg"])[:, 0]
            moments = _moments(part, "moment")
        tables.append(MomentsAtTrim(trim, by_draught, entries, kgs, moments))
    return tables


def _headed_kgs(rows: Rows, values: list[float]) -> Array:
    """The KGs that head the columns of a grid, in metres.

    A heading has no unit of its own, so it takes the one that is declared for the table.
    """
    options = rows.table.options
    unit = "".join(words(options.units.get("kg") or options.unit or "m"))
    if unit not in UNITS["length"]:
        remedy = 'Write units = { kg = "m" }, or "ft".'
        raise rows.heading.error(f'"{unit}" is not a unit of KG', remedy)
    is_declared = options.unit or "kg" in options.units
    if values and not is_declared and _is_imperial(rows):
        problem = "the table has feet or long tons, and the unit of its KGs is not known"
        raise rows.heading.error(problem, 'Declare it: units = { kg = "ft" }, or "m".')
    return floats(values) * UNITS["length"][unit]


def _is_imperial(rows: Rows) -> bool:
    headed = {heading.meaning.unit for heading in rows.table.headings if heading.meaning}
    declared = {"".join(words(unit)) for unit in rows.table.options.units.values()}
    return bool(IMPERIAL & (headed | declared))


def _moments(rows: Rows, name: str) -> Array:
    """One column of moments, (rows,), with NaN for a dash or an empty cell."""
    table = rows.table
    column = table.column(name)
    cells = table.cells(table.find(name).column)
    cancelled = cell_faults(cells)
    faults = Faults()
    for row, index in enumerate(rows.indices):
        if index in cancelled:
            faults.add(rows.place(row, name), *cancelled[index])
        elif index in column.problems and text(cells[index]).strip(_DASHES):
            problem, remedy = column.problems[index]
            remedy = f"{remedy} A dash or an empty cell means no grain."
            faults.add(rows.place(row, name), problem, remedy)
        elif column.values[index] < 0:
            remedy = "Write a dash where no grain may be carried."
            faults.add(rows.place(row, name), "the moment is negative", remedy)
        if len(faults.listed) >= _MOST_FAULTS:
            break
    faults.raise_any()
    return floats(column.values[list(rows.indices)])
