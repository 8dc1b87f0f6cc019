"""A graph on squared paper, with each curve labelled where it runs."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import LINE, Canvas
from manualgen.booklet.figures.strokes import Box
from manualgen.i18n.bilingual import settled, versions
from manualgen.i18n.language import Language
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.pdf.fonts import text_width
from manualgen.pdf.wrapping import natural_width, plain

_FINE_GRID = 1.5  # mm, at least, between the fine lines
# A label keeps this far from the frame, across and up, if it can. All are in mm.
_INSETS = ((6.0, 1.5), (0.5, 0.5))
_ENOUGH_ROOM = 1.5  # from other curves; more than this makes no place better
_BETWEEN_LABELS = 0.6


@dataclass(frozen=True)
class Scale:
    """An axis from `low` to `high`, with a numbered mark at each `step`."""

    title: str
    low: float
    high: float
    step: float

    @classmethod
    def around(cls, title: str, values: ArrayLike, most: int, step: float | None = None) -> "Scale":
        """Round limits that take in the values, in about `most` steps."""
        finite = floats(values)[np.isfinite(floats(values))]
        low = float(finite.min()) if finite.size else 0.0
        high = float(finite.max()) if finite.size else 1.0
        # Values that hardly differ would give an axis of no length.
        if high - low < 1e-3 * max(abs(high), 1.0):
            low -= 0.5
            high += 0.5
        step = step or round_step(high - low, most, (1, 2, 5))
        first_mark = math.floor(low / step + 1e-9) * step
        last_mark = math.ceil(high / step - 1e-9) * step
        return cls(title, first_mark, last_mark, step)

    def marks(self, parts: int = 1) -> Array:
        return multiples(self.step / parts, self.low, self.high)

    def fine_marks(self, length: float) -> Array:
        """The finest round division for which there is room on an axis of this length, in mm."""
        room = length * self.step / (self.high - self.low) / _FINE_GRID
        choices = (10, 4, 2) if f"{self.step:e}".startswith("2") else (10, 5)
        return self.marks(next((parts for parts in choices if parts <= room), 1))


class Plot:
    def __init__(
        self,
        canvas: Canvas,
        language: Language,
        box: Box,
        x: Scale,
        y: Scale,
        y_marks: bool = True,
        under: Callable[["Plot"], None] = lambda plot: None,
    ) -> None:
        """`under` draws what the grid should show through."""
        self.canvas = canvas
        self.box = box
        self.x = x
        self.y = y
        # Points along each curve, in mm, from which the labels keep away.
        self._curves: list[Array] = []
        # The labels that are still to be placed, each after the index of its curve.
        self._labels: list[tuple[int, str]] = []
        self._label_boxes: list[Box] = []
        under(self)
        left, bottom, right, top = box
        self._draw_grid(x.fine_marks(right - left), y.fine_marks(top - bottom), 0.2, "#c4c4c4")
        self._draw_grid(x.marks(), y.marks(), 0.35, "#858585")
        canvas.box(box)
        self._write_x_axis(language)
        if y_marks:
            self._write_y_axis(language)

    def _draw_grid(self, xs: Array, ys: Array, weight: float, colour: str) -> None:
        verticals = self.on_canvas(xs[:, None], [self.y.low, self.y.high])
        horizontals = self.on_canvas([self.x.low, self.x.high], ys[:, None])
        self.canvas.segments(np.concatenate([verticals, horizontals]), weight, colour=colour)

    def _write_x_axis(self, language: Language) -> None:
        left, bottom, right, _ = self.box
        numbers = _numbers(language, self.x)
        spacing = (right - left) / max(len(numbers) - 1, 1)
        # Where the numbers would touch, only every other mark has one.
        stride = 2 if _widest(numbers) + 1.5 > spacing else 1
        marks = self.on_canvas(self.x.marks(), self.y.low)
        for (x, _), number in zip(marks[::stride], numbers[::stride], strict=True):
            self.canvas.text(x, bottom - 2.6, number)
        self.canvas.text((left + right) / 2, bottom - 6.8 - _extra(self.x.title) / 2, self.x.title)

    def _write_y_axis(self, language: Language) -> None:
        left, bottom, _, top = self.box
        numbers = _numbers(language, self.y)
        marks = self.on_canvas(self.x.low, self.y.marks())
        for (_, y), number in zip(marks, numbers, strict=True):
            self.canvas.text(left - 1.2, y, number, "right")
        title_x = left - 4.2 - _extra(self.y.title) / 2 - _widest(numbers)
        self.canvas.text(title_x, (bottom + top) / 2, self.y.title, upright=False)

    def on_canvas(self, x: ArrayLike, y: ArrayLike) -> Array:
        """Where values lie on the canvas, in mm. `x` and `y` broadcast; the shape is (..., 2)."""
        left, bottom, right, top = self.box
        across = left + (floats(x) - self.x.low) / (self.x.high - self.x.low) * (right - left)
        up = bottom + (floats(y) - self.y.low) / (self.y.high - self.y.low) * (top - bottom)
        return np.stack(np.broadcast_arrays(across, up), axis=-1)

    def curve(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        dashes: str = "solid",
        weight: float = 1.0,
    ) -> None:
        """NaN or None among the values leaves a gap."""
        points = self.on_canvas(x, y)
        self.canvas.line(points, weight, dashes, clip=self.box)
        along = np.linspace(0, len(points) - 1, 120)
        samples = np.column_stack(
            [np.interp(along, np.arange(len(points)), column) for column in points.T]
        )
        self._curves.append(samples[np.isfinite(samples).all(axis=1)])
        if label:
            self._labels.append((len(self._curves) - 1, label))

    def label_curves(self, beside: bool = False) -> None:
        """Put each label on its curve, or just beside it, where it has most room.

        One without room is left out.
        """
        left, _, right, _ = self.box
        for index, label in self._labels:
            curve = self._curves[index]
            half = floats([natural_width(plain(label)) / 2 + 0.6, 1.6 + _extra(label)])
            centres = self._free_centres(curve, half, beside)
            if not len(centres):
                continue
            others = [*self._curves[:index], *self._curves[index + 1 :]]
            # A point far off the canvas keeps the array from being empty.
            obstacles = np.concatenate([[(-1e3, -1e3)], *others])
            room = np.minimum(_room(centres, half, obstacles), _ENOUGH_ROOM)
            if beside:
                room -= 10 * (_room(centres, half, curve) < 0.2)
            # Of places with equal room, the one nearest to two thirds of the width is taken.
            distances = np.abs(centres[:, 0] - (left + 2 * right) / 3)
            x, y = centres[np.argmax(room - 0.004 * distances)]
            self.canvas.text(x, y, label, clear=True)
            across, up = half + _BETWEEN_LABELS
            self._label_boxes.append((x - across, y - up, x + across, y + up))

    def _free_centres(self, curve: Array, half: Array, beside: bool) -> Array:
        """Where a label may stand, inside the frame and clear of other labels; shape (n, 2).

        `curve` has the shape (m, 2). `half` is half the label's width and height.
        """
        offsets = [(0, 0)]
        if beside:
            across = half[0] + 1.5
            up = half[1] + 1.4
            offsets = [(0, up), (0, -up), (across, 0), (-across, 0)]
        centres = np.concatenate([curve[::2] + floats(offset) for offset in offsets])
        for left, bottom, right, top in self._label_boxes:
            overlapping = (centres + half > (left, bottom)) & (centres - half < (right, top))
            centres = centres[~overlapping.all(axis=1)]
        left, bottom, right, top = self.box
        for inset in _INSETS:
            reach = half + inset
            inside = (centres - reach > (left, bottom)) & (centres + reach < (right, top))
            if inside.all(axis=1).any():
                break
        return floats(centres[inside.all(axis=1)])


def _extra(label: str) -> float:
    """How far its second language makes a label reach above and below."""
    return LINE / 2 * (len(versions(label)) - 1)


def _room(centres: Array, half: Array, points: Array) -> Array:
    """How far each label's edge is from the nearest of the points; shape (n,).

    `centres` have the shape (n, 2), `half` (2,) and `points` (m, 2).
    """
    # These two arrays are large, so they are worked on in place.
    across = np.subtract.outer(centres[:, 0], points[:, 0])
    up = np.subtract.outer(centres[:, 1], points[:, 1])
    for distances, half_size in zip((across, up), half, strict=True):
        np.abs(distances, out=distances)
        distances -= half_size
    return floats(np.maximum(across, up, out=up).min(axis=1))


def _widest(numbers: list[str]) -> float:
    return max(text_width(settled(number)) for number in numbers)


def _numbers(language: Language, scale: Scale) -> list[str]:
    """The numbers at the marks of a scale, with as many decimals as its step has."""
    places = max(0, -math.floor(math.log10(scale.step) + 1e-9))
    return [language.exact(mark, places) for mark in scale.marks()]
