"""The figures of an imported table as they were read, whether or not it was then refused."""

import re
from contextlib import suppress

import numpy as np

from manualgen.errors import InputError
from manualgen.numeric import Array, floats
from manualgen.previewing.model import RowAddress
from manualgen.readers.tables.rows import Rows

_ROW = re.compile(r'(?:sheet "(.*)", )?(?:line |row |cell [A-Z]+)(\d+)')


def figures(rows: Rows, column: str) -> Array:
    """A column (rows,) in our units and axes, with NaN for whatever cannot be read."""
    with suppress(InputError):
        return floats(rows.table.column(column).values[list(rows.indices)])
    return np.full(len(rows), np.nan)


def row_address(place: str) -> RowAddress | None:
    """The row to which the place of a fault points."""
    match = _ROW.match(place)
    return (match[1] or "", int(match[2])) if match else None


def entries_by_address(rows: Rows, column: str, entries: Array) -> dict[RowAddress, float]:
    """Where each row stands on a chart. `entries` (rows,) come from `column`."""
    addresses = [row_address(rows.place(row, column).path) for row in range(len(rows))]
    pairs = zip(addresses, entries.tolist(), strict=True)
    return {address: entry for address, entry in pairs if address}


def by_trim(rows: Rows) -> dict[float, Rows]:
    """The rows of each trim, or all as one table if the trims cannot be told."""
    with suppress(InputError):
        return rows.by_trim()
    return {np.nan: rows}
