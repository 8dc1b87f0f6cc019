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


@dataclass(frozen=True)
class Scale:
    title: str
    low: float
    high: float
    step: float

    @classmethod
    def around(cls, title: str, values: ArrayLike, most: int, step: float | None = None) -> "Scale":
        """Round limits that take in the values, in about `most` steps."""
        finite = floats(values)[np.isfinite(floats(values))]
        low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
        if high - low < 1e-3 * max(abs(high), 1.0):
            low, high = low - 0.5, high + 0.5
        step = step or round_step(high - low, most, (1, 2, 5))
        return cls(
            title, math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step, step
        )

    def marks(self, parts: int = 1) -> Array:
        return multiples(self.step / parts, self.low, self.high)

    def fine_marks(self, length: float) -> Array:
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
        self.canvas, self.box, self.x, self.y = canvas, box, x, y
        self._drawn: list[Array] = []
        self._waiting: list[tuple[int, str]] = []
        self._taken: list[Box] = []
        under(self)
        left, bottom, right, top = box
        fine = x.fine_marks(right - left), y.fine_marks(top - bottom)
        for (xs, ys), weight, colour in (
            (fine, 0.2, "#c4c4c4"),
            ((x.marks(), y.marks()), 0.35, "#858585"),
        ):
            strokes = (
                self.place(xs[:, None], [y.low, y.high]),
                self.place([x.low, x.high], ys[:, None]),
            )
            canvas.segments(np.concatenate(strokes), weight, colour=colour)
        canvas.box(box)
        labels = _labels(language, x)
        crowded = max(text_width(settled(label)) for label in labels) + 1.5 > (right - left) / max(
            len(labels) - 1, 1
        )
        for (at, _), label in list(zip(self.place(x.marks(), y.low), labels, strict=True))[
            :: 1 + crowded
        ]:
            canvas.text(at, bottom - 2.6, label)
        canvas.text((left + right) / 2, bottom - 6.8 - _extra(x.title) / 2, x.title)
        if y_marks:
            labels = _labels(language, y)
            for (_, at), label in zip(self.place(x.low, y.marks()), labels, strict=True):
                canvas.text(left - 1.2, at, label, "right")
            canvas.text(
                left
                - 4.2
                - _extra(y.title) / 2
                - max(text_width(settled(label)) for label in labels),
                (bottom + top) / 2,
                y.title,
                upright=False,
            )

    def place(self, x: ArrayLike, y: ArrayLike) -> Array:
        """Where values lie on the canvas; shape (..., 2)."""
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
        points = self.place(x, y)
        self.canvas.line(points, weight, dashes, clip=self.box)
        along = np.linspace(0, len(points) - 1, 120)
        samples = np.column_stack(
            [np.interp(along, np.arange(len(points)), column) for column in points.T]
        )
        self._drawn.append(samples[np.isfinite(samples).all(axis=1)])
        if label:
            self._waiting.append((len(self._drawn) - 1, label))

    def label_curves(self, beside: bool = False) -> None:
        """Put each label on its curve, or just beside it, where it has most room. One without room is left out."""
        left, bottom, right, top = self.box
        for index, label in self._waiting:
            half, own = (
                floats([natural_width(plain(label)) / 2 + 0.6, 1.6 + _extra(label)]),
                self._drawn[index],
            )
            shifts = (
                [(0, half[1] + 1.4), (0, -half[1] - 1.4), (half[0] + 1.5, 0), (-half[0] - 1.5, 0)]
                if beside
                else [(0, 0)]
            )
            spots = np.concatenate([own[::2] + floats(shift) for shift in shifts])
            spots = spots[
                ((spots - half > (left, bottom)) & (spots + half < (right, top))).all(axis=1)
            ]
            for a, b, c, d in self._taken:
                spots = spots[~((spots + half > (a, b)) & (spots - half < (c, d))).all(axis=1)]
            if not len(spots):
                continue
            others = np.concatenate(
                [[(-1e3, -1e3)], *(curve for i, curve in enumerate(self._drawn) if i != index)]
            )
            room = np.minimum(_room(spots, half, others), 6.0)
            if beside:
                room -= 10 * (_room(spots, half, own) < 0.2)
            x, y = spots[np.argmax(room - 0.004 * np.abs(spots[:, 0] - (left + 3 * right) / 4))]
            self.canvas.text(x, y, label, clear=True)
            self._taken.append((x - half[0], y - half[1], x + half[0], y + half[1]))


def _extra(label: str) -> float:
    """How far its second language makes a label reach above and below."""
    return LINE / 2 * (len(versions(label)) - 1)


def _room(spots: Array, half: Array, points: Array) -> Array:
    """How far each label's edge is from the nearest of the points."""
    across, up = (np.abs(spots[:, None, axis] - points[:, axis]) - half[axis] for axis in (0, 1))
    return floats(np.maximum(across, up).min(axis=1))


def _labels(language: Language, scale: Scale) -> list[str]:
    places = max(0, -math.floor(math.log10(scale.step) + 1e-9))
    return [language.exact(mark, places) for mark in scale.marks()]
