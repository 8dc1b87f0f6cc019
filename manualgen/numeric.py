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


def bracket(knots: ArrayLike, x: ArrayLike) -> tuple[Indices, Array]:
    """For each x, the index of the knot below it and the fraction of the way to the next. Knots rise."""
    knots = floats(knots)
    index = np.clip(np.searchsorted(knots, floats(x), side="right") - 1, 0, len(knots) - 2)
    return index, np.clip((floats(x) - knots[index]) / (knots[index + 1] - knots[index]), 0.0, 1.0)


def interpolate(knots: Array, rows: Array, x: ArrayLike) -> Array:
    """Straight lines between `rows` (knots, columns), held level past the ends; shape (*x.shape, columns)."""
    index, fraction = bracket(knots, x)
    return floats(rows[index] + fraction[..., None] * (rows[index + 1] - rows[index]))


def multiples(step: float, low: float, high: float) -> Array:
    """The multiples of `step` from `low` to `high`, free of binary noise."""
    return (
        np.round(
            np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step, 9
        )
        + 0.0
    )


def round_step(span: float, most: int, mantissas: Sequence[float] = (1, 2, 2.5, 5)) -> float:
    """The finest round step that cuts `span` into at most `most` parts."""
    decade = 10.0 ** math.floor(math.log10(span / most))
    return next(
        step
        for step in (round(m * decade, 12) for m in (*mantissas, 10))
        if span / step <= most + 1e-9
    )


@lru_cache(maxsize=32)
def odd_spline(knots: tuple[float, ...], points: tuple[float, ...]) -> Array:
    """The matrix (knots, points) that carries values at `knots` to `points` along a cubic spline through the origin.

    The curve has no curvature at the origin, as an odd function has none, and its last two pieces are one cubic.
    SciPy has this spline, but takes longer to import than a whole `check` takes to run; the tests compare the two.
    """
    x = floats([0.0, *knots])
    count, width = len(x), np.diff(x)
    slopes = np.diff(np.eye(count), axis=0) / width[:, None]
    system, load = np.zeros((count, count)), np.zeros((count, count))
    system[0, 0] = 1.0
    for i in range(1, count - 1):
        system[i, i - 1 : i + 2] = width[i - 1], 2 * (width[i - 1] + width[i]), width[i]
        load[i] = 6 * (slopes[i] - slopes[i - 1])
    system[-1, -3:] = width[-1], -(width[-2] + width[-1]), width[-2]
    curvature = np.linalg.solve(system, load)
    index, t = bracket(x, points)
    bow = ((1 - t) ** 3 - (1 - t))[:, None] * curvature[index] + (t**3 - t)[:, None] * curvature[
        index + 1
    ]
    return floats(interpolate(x, np.eye(count), points) + bow * width[index, None] ** 2 / 6).T[1:]


def rows_to_keep(kept: Mask, excess: Callable[[Mask], Array]) -> Mask:
    """Add the worst row of each interval between kept rows, until `excess` is at most 1 in every row."""
    while (found := np.where(kept, 0.0, excess(kept))).max() > 1:
        worst = np.maximum.reduceat(found, np.flatnonzero(kept))[np.cumsum(kept) - 1]
        kept = kept | ((found == worst) & (found > 1))
    return kept


def shortfall(entry: Array, values: Array, kept: Mask) -> Array:
    """By how much interpolation between the kept rows falls short of each row's value."""
    return floats(values - np.interp(entry, entry[kept], values[kept]))
