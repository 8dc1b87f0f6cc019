"""Refuses a column that does not rise, or has a sign that it cannot have."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Mask
from manualgen.readers.tables.rows import Rows


def check_columns(
    rows: Rows,
    rising: Sequence[str] = (),
    not_falling: Sequence[str] = (),
    positive: Sequence[str] = (),
    not_negative: Sequence[str] = (),
) -> None:
    """Refuse the table unless the named columns are as each argument says."""
    ordered_columns = [*rising, *not_falling]
    if len(rows) < 2:
        problem = "one row is too few to interpolate in"
        raise rows.place(0, ordered_columns[0]).error(problem, "Give at least two.")
    faults = Faults()
    for column in ordered_columns:
        values = rows.numbers([column])[:, 0]
        steps = np.diff(values)
        is_wrong = steps <= 0 if column in rising else steps < 0
        for row in np.flatnonzero(is_wrong)[:5]:
            faults.add(
                rows.place(row + 1, column),
                f"the {column} goes from {values[row]:.10g} to {values[row + 1]:.10g}"
                " where it should rise",
                _remedy_for_disorder(rows, column),
            )
    for column in (*positive, *not_negative):
        values = rows.numbers([column])[:, 0]
        if column in positive:
            is_wrong = values <= 0
            problem = "the value is not above zero"
        else:
            is_wrong = values < 0
            problem = "the value is negative"
        with faults.gathering():
            refuse_where(rows, column, is_wrong, problem, "Check it against the source.")
    faults.raise_any()


def refuse_where(rows: Rows, column: str, is_wrong: Mask, problem: str, remedy: str) -> None:
    """Refuse the table at the first row for which `is_wrong` (rows,) holds."""
    if is_wrong.any():
        raise rows.place(int(np.argmax(is_wrong)), column).error(problem, remedy)


def _remedy_for_disorder(rows: Rows, column: str) -> str:
    remedy = "Check this row and the one before it against the source."
    if column in ("sounding", "ullage") and not rows.has("id"):
        remedy += (
            " If another space begins here, give the file a column `id`,"
            ' or name the heading that it has: columns = { id = "..." }.'
        )
    return remedy
