"""Finds the one slip that accounts for many findings in a table.

Each guess says what the geometry would give if the slip had been made. It stands only if the table
then agrees with that. Arrays have the shape (rows,).
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from manualgen.auditing.findings import Comparison, Findings, TablePlace
from manualgen.numeric import Array

Columns = Mapping[str, Comparison]  # by quantity

_FEWEST_FINDINGS = 3  # fewer show no pattern
_MOST_LEFT = 0.2  # of the findings, and of the usual deviation, once a slip is put right


@dataclass(frozen=True, eq=False)
class Guess:
    """A slip, with the columns that it would give, by quantity."""

    code: str
    value: float | None
    expected: Mapping[str, Array]  # the first must show the slip, and the others agree with it
    incidental: Mapping[str, Array] = field(default_factory=dict)  # these may have other faults


def note_causes(
    ledger: Findings, table: TablePlace, columns: Columns, guesses: Iterator[Guess]
) -> set[str]:
    """Note the guesses that stand, and give the quantities that they account for.

    Of two guesses about one quantity, the earlier is taken.
    """
    explained: set[str] = set()
    for guess in guesses:
        lead = next(iter(guess.expected))
        if lead in explained or not _stands(columns[lead], guess.expected[lead]):
            continue
        if any(_contradicts(columns[name], values) for name, values in guess.expected.items()):
            continue
        count = 0
        for quantity, expected in {**guess.expected, **guess.incidental}.items():
            column = columns[quantity]
            if quantity not in explained and _accounts_for(column, expected):
                explained.add(quantity)
                count += int((column.beyond & column.agrees_with(expected)).sum())
        ledger.explain(table, guess.code, guess.value, count)
    return explained


def shows_pattern(columns: Columns, quantity: str) -> bool:
    """Whether the column has findings enough to guess from."""
    return quantity in columns and columns[quantity].beyond.sum() >= _FEWEST_FINDINGS


def _stands(column: Comparison, expected: Array) -> bool:
    if column.beyond.sum() < _FEWEST_FINDINGS or not _accounts_for(column, expected):
        return False
    # Findings that are only just out of tolerance would yield to almost any nudge.
    before = np.abs(column.given - column.expected) / column.allowed
    after = np.abs(column.given - expected) / column.allowed
    return bool(np.nanmedian(after) <= _MOST_LEFT * np.median(before))


def _contradicts(column: Comparison, expected: Array) -> bool:
    return bool((np.isfinite(expected) & ~column.agrees_with(expected)).mean() > _MOST_LEFT)


def _accounts_for(column: Comparison, expected: Array) -> bool:
    """A row that the guess knows nothing of stays as it was."""
    left = np.where(np.isnan(expected), column.beyond, ~column.agrees_with(expected))
    return bool(left.sum() <= _MOST_LEFT * column.beyond.sum())


def usual_ratio(column: Comparison) -> float:
    """Of the given figures to the expected ones; NaN if none is expected to be positive."""
    rows = column.expected > 0
    return float(np.median(column.given[rows] / column.expected[rows])) if rows.any() else np.nan


def scaled(columns: Columns, factor: float, *quantities: str) -> dict[str, Array]:
    return {name: factor * columns[name].expected for name in quantities if name in columns}


def moved(columns: Columns, code: str, sign: int, *quantities: str) -> Iterator[Guess]:
    """The guesses that positions are measured from another origin, in the direction of `sign`.

    Their value is where that origin lies in our axes.
    """
    for lead in quantities:
        if shows_pattern(columns, lead):
            origin = float(np.median(columns[lead].expected - sign * columns[lead].given))
            names = [name for name in (lead, *quantities) if name in columns]
            expected = {name: sign * (columns[name].expected - origin) for name in names}
            yield Guess(code, round(origin, 2) + 0.0, expected)
