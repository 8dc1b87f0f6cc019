"""Dimension lines, ordinates and numbered marks, as a drawing office makes them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import WHITE, Canvas
from manualgen.numeric import Array, floats

THIN = 0.3  # pt, of a line that only leads to a figure
ORDINATE_PITCH = 3.2  # mm, at least, between two figures in a row of ordinates
_ARROWS = 4.0  # mm; a shorter dimension has no room for its two arrow heads
_MARK_RADIUS = 2.2  # mm


def dimension_line(canvas: Canvas, start: ArrayLike, end: ArrayLike) -> None:
    """A level or upright line with a tick across each end, and arrow heads if it has room."""
    ends = floats([floats(start), floats(end)])
    run = np.abs(ends[1] - ends[0])
    tick = floats([0, 1.1] if run[0] > run[1] else [1.1, 0])
    canvas.segments([[point - tick, point + tick] for point in ends], THIN)
    if run.max() > _ARROWS:
        canvas.arrow(ends[0], ends[1], both=True)
    else:
        canvas.line(ends, 0.5)


def across(canvas: Canvas, left: float, right: float, y: float, words: str) -> None:
    """A level dimension, with its figure above it."""
    dimension_line(canvas, (left, y), (right, y))
    canvas.text((left + right) / 2, y + 2.4, words)


def upward(canvas: Canvas, x: float, low: float, high: float, words: str) -> None:
    """An upright dimension, with its figure to the right."""
    dimension_line(canvas, (x, low), (x, high))
    canvas.text(x + 1.8, (low + high) / 2, words, "left")


def spread(places: Sequence[float], low: float, high: float) -> Array:
    """Rising places, moved apart to `ORDINATE_PITCH` and kept between `low` and `high`."""
    steps = ORDINATE_PITCH * np.arange(len(places))
    # With the pitch taken out, places are far enough apart if they do not fall.
    closed_up = floats(places) - steps
    pushed_up = np.maximum.accumulate(closed_up)
    pushed_down = np.minimum.accumulate(closed_up[::-1])[::-1]
    return floats(np.clip((pushed_up + pushed_down) / 2, low, high - steps[-1]) + steps)


def mark(canvas: Canvas, number: int, place: ArrayLike, part: ArrayLike) -> None:
    """A ringed number at `place`, with a leader to the part that a table describes under it."""
    x, y = floats(place)
    canvas.line([floats(place), floats(part)], THIN)
    part_x, part_y = floats(part)
    canvas.dot(part_x, part_y, radius=0.3)
    turn = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    ring = np.column_stack([x + _MARK_RADIUS * np.cos(turn), y + _MARK_RADIUS * np.sin(turn)])
    canvas.shape(ring, WHITE, 0.4)
    canvas.text(x, y, str(number))
