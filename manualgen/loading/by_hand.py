"""Reading the printed tables as a master does: straight lines between printed figures, rounded at each step."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.numeric import bracket, floats
from manualgen.precision import printed

Row = tuple[float, ...]


class OutsidePrintedTable(Exception):
    """The printed table does not reach the value with which it is entered."""


@dataclass(frozen=True)
class Interpolation:
    """The first figure of each row is the one that the table is entered with."""

    lower: Row
    upper: Row
    fraction: float
    result: Row


@dataclass(frozen=True)
class Reading:
    """A table read at the one or two trims that serve, and then between them."""

    trims: tuple[float, ...]
    sheets: tuple[Interpolation, ...]
    fraction: float | None  # of the way from the first trim to the second
    values: Row


def neighbours(knots: Sequence[float], entry: float) -> tuple[int, float]:
    """The index of the row below `entry`, and the fraction of the way to the next."""
    if len(knots) < 2 or not knots[0] - 1e-9 <= entry <= knots[-1] + 1e-9:
        raise OutsidePrintedTable
    index, fraction = bracket(floats(knots), entry)
    return int(index), printed(float(fraction), "fraction")


def interpolate(
    rows: Sequence[Sequence[float]], entry: float, quantities: Sequence[str]
) -> Interpolation:
    """`rows` are unrounded and rise in their first column; `quantities` say how each column is printed."""
    table = [_printed(row, quantities) for row in rows]
    table = [
        row
        for row, after in zip(table, [*table[1:], None], strict=True)
        if not after or after[0] > row[0]
    ]
    index, fraction = neighbours([row[0] for row in table], entry)
    lower, upper = table[index : index + 2]
    return Interpolation(
        lower, upper, fraction, (entry, *_between(lower, upper, fraction, quantities)[1:])
    )


def serving_trims(trims: Sequence[float], trim: float) -> tuple[tuple[float, ...], float | None]:
    """The trim of the table to read, or those of the two either side and the fraction between them."""
    rising = sorted(trims)
    knots = [printed(tabulated, "draught") for tabulated in rising]
    if len(rising) == 1 or trim in knots:
        return (rising[knots.index(trim) if trim in knots else 0],), None
    index, fraction = neighbours(knots, trim)
    return tuple(rising[index : index + 2]), fraction


def read(
    sheets: Mapping[float, Sequence[Sequence[float]]],
    trim: float,
    entry: float,
    quantities: Sequence[str],
) -> Reading:
    trims, fraction = serving_trims(list(sheets), trim)
    found = tuple(interpolate(sheets[tabulated], entry, quantities) for tabulated in trims)
    return Reading(
        trims,
        found,
        fraction,
        _between(found[0].result, found[-1].result, fraction or 0.0, quantities)[1:],
    )


def _between(lower: Row, upper: Row, fraction: float, quantities: Sequence[str]) -> Row:
    return _printed(
        [low + fraction * (high - low) for low, high in zip(lower, upper, strict=True)], quantities
    )


def _printed(row: Sequence[float], quantities: Sequence[str]) -> Row:
    return tuple(printed(value, quantity) for value, quantity in zip(row, quantities, strict=True))


def simpson(ordinates: Sequence[float]) -> tuple[tuple[int, ...], Row, float]:
    """Simpson's multipliers for an odd number of ordinates, the products, and their sum."""
    multipliers = (1, *(2 if index % 2 else 4 for index in range(len(ordinates) - 2)), 1)
    products = tuple(
        printed(value, "lever") for value in (np.multiply(multipliers, ordinates)).tolist()
    )
    return multipliers, products, printed(sum(products), "lever")
