"""Reading the printed tables as a master does.

That is along straight lines between the printed figures, with the result rounded at each step.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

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
    sheets: tuple[Interpolation, ...]  # one in the table of each trim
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
    """Enter a table with a value of its first column.

    `rows` are unrounded and rise in their first column; `quantities` say how each column is
    printed.
    """
    rounded = [_printed(row, quantities) for row in rows]
    # Rounding can give several rows the same first figure. Only the last of them is kept, because
    # there is no interpolating between them.
    table = [row for row, following in pairwise(rounded) if following[0] > row[0]]
    table += rounded[-1:]
    index, fraction = neighbours([row[0] for row in table], entry)
    lower, upper = table[index : index + 2]
    values = _between(lower, upper, fraction, quantities)[1:]
    return Interpolation(lower, upper, fraction, (entry, *values))


def serving_trims(trims: Sequence[float], trim: float) -> tuple[tuple[float, ...], float | None]:
    """The trim of the table to read, or those of the two either side and the fraction between."""
    rising = sorted(trims)
    knots = [printed(tabulated, "draught") for tabulated in rising]
    if trim in knots:
        return (rising[knots.index(trim)],), None
    if len(rising) == 1:
        return (rising[0],), None
    index, fraction = neighbours(knots, trim)
    return tuple(rising[index : index + 2]), fraction


def read(
    trim_tables: Mapping[float, Sequence[Sequence[float]]],
    trim: float,
    entry: float,
    quantities: Sequence[str],
) -> Reading:
    """Interpolate within the table of each serving trim, and then between the trims."""
    trims, fraction = serving_trims(list(trim_tables), trim)
    at_trims = tuple(interpolate(trim_tables[tabulated], entry, quantities) for tabulated in trims)
    row = _between(at_trims[0].result, at_trims[-1].result, fraction or 0.0, quantities)
    return Reading(trims, at_trims, fraction, row[1:])


def _between(lower: Row, upper: Row, fraction: float, quantities: Sequence[str]) -> Row:
    row = [low + fraction * (high - low) for low, high in zip(lower, upper, strict=True)]
    return _printed(row, quantities)


def _printed(row: Sequence[float], quantities: Sequence[str]) -> Row:
    return tuple(printed(value, quantity) for value, quantity in zip(row, quantities, strict=True))


def sine(degrees: float) -> float:
    """As the calculation form prints it."""
    return printed(math.sin(math.radians(degrees)), "sine")


def simpson(ordinates: Sequence[float]) -> tuple[tuple[int, ...], Row, float]:
    """Simpson's multipliers for an odd number of ordinates, the products, and their sum."""
    inner = [2 if index % 2 else 4 for index in range(len(ordinates) - 2)]
    multipliers = (1, *inner, 1)
    unrounded = np.multiply(multipliers, ordinates).tolist()
    products = tuple(printed(product, "lever") for product in unrounded)
    return multipliers, products, printed(sum(products), "lever")
