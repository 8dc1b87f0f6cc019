"""Small numerical tools that know nothing of ships."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def floats(values: ArrayLike) -> Array:
    return np.asarray(values, dtype=np.float64)


def existing(value: float) -> float | None:
    """The value, or None for the NaN that stands in an array for a figure that does not exist."""
    return None if math.isnan(value) else float(value)


def bracket(knots: ArrayLike, x: ArrayLike) -> tuple[Indices, Array]:
    """For each x, the index of the knot below it and the fraction of the way to the next.

    The knots (knots,) rise. Both results have the shape of x.
    """
    knots = floats(knots)
    x = floats(x)
    # Only the inner knots are searched, so an x beyond either end falls in the span at that end.
    index = knots[1:-1].searchsorted(x, side="right")
    below = knots[index]
    fraction = (x - below) / (knots[index + 1] - below)
    return index, fraction.clip(0.0, 1.0)


def interpolate(knots: Array, rows: Array, x: ArrayLike) -> Array:
    """Straight lines between `rows` (knots, columns), held level past the ends.

    The result has the shape (*x.shape, columns).
    """
    index, fraction = bracket(knots, x)
    return floats(rows[index] + fraction[..., None] * (rows[index + 1] - rows[index]))


def multiples(step: float, low: float, high: float) -> Array:
    """The multiples of `step` from `low` to `high`, free of binary noise."""
    first = math.ceil(low / step - 1e-9)
    last = math.floor(high / step + 1e-9)
    # Adding zero turns −0.0 into 0.0.
    return np.round(np.arange(first, last + 1) * step, 9) + 0.0


def round_step(span: float, most: int, mantissas: Sequence[float] = (1, 2, 2.5, 5)) -> float:
    """The finest round step that cuts `span` into at most `most` parts."""
    decade = 10.0 ** math.floor(math.log10(span / most))
    steps = (round(mantissa * decade, 12) for mantissa in (*mantissas, 10))
    return next(step for step in steps if span / step <= most + 1e-9)


@lru_cache(maxsize=32)
def odd_spline(knots: tuple[float, ...], points: tuple[float, ...]) -> Array:
    """The matrix (knots, points) that carries values at `knots` to `points` along a cubic spline.

    The spline passes through the origin. It has no curvature there, as an odd function has none,
    and its last two pieces are one cubic. SciPy has this spline, but takes longer to import than a
    whole `check` takes to run; the tests compare the two.
    """
    x = floats([0.0, *knots])
    count = len(x)
    width = np.diff(x)

    # The spline is linear in the values, so it is solved for a unit value at each knot in turn.
    unit_values = np.eye(count)
    slopes = np.diff(unit_values, axis=0) / width[:, None]
    system = np.zeros((count, count))
    right_side = np.zeros((count, count))
    # The first equation leaves no curvature at the origin.
    system[0, 0] = 1.0
    # At each inner knot, the slope is the same on both sides.
    for i in range(1, count - 1):
        system[i, i - 1 : i + 2] = [width[i - 1], 2 * (width[i - 1] + width[i]), width[i]]
        right_side[i] = 6 * (slopes[i] - slopes[i - 1])
    # The last equation gives the last two pieces the same third derivative.
    system[-1, -3:] = [width[-1], -(width[-2] + width[-1]), width[-2]]
    curvature = np.linalg.solve(system, right_side)

    index, t = bracket(x, points)
    bend_from_start = ((1 - t) ** 3 - (1 - t))[:, None] * curvature[index]
    bend_from_end = (t**3 - t)[:, None] * curvature[index + 1]
    bend = (bend_from_start + bend_from_end) * width[index, None] ** 2 / 6
    # The value at the origin is zero, so its row is left out.
    return floats(interpolate(x, unit_values, points) + bend).T[1:]


def rows_to_keep(kept: Mask, excess: Callable[[Mask], Array]) -> Mask:
    """Add the worst row of each interval between kept rows, until `excess` is at most 1 in all.

    `excess` gives each row's error over its tolerance, when only the rows of a mask are kept. The
    masks and the errors have the shape (rows,).
    """
    while True:
        errors = np.where(kept, 0.0, excess(kept))
        if not errors.max() > 1:
            return kept
        interval = np.cumsum(kept) - 1
        worst = np.maximum.reduceat(errors, np.flatnonzero(kept))[interval]
        kept = kept | ((errors == worst) & (errors > 1))


def shortfall(entry: Array, values: Array, kept: Mask) -> Array:
    """By how much interpolation between the kept rows falls short of each row's value.

    `entry` is the column by which the table is entered. All the shapes are (rows,).
    """
    return floats(values - np.interp(entry, entry[kept], values[kept]))
