"""The ship seen along one of her axes, to scale."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import BLACK
from manualgen.booklet.figures.strokes import Box, Stroke
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.previewing.drawing import ALARM, Drawing
from manualgen.previewing.outlines import rectangle

# The axes that run across the page and up it.
PROFILE = 0, 2
PLAN = 0, 1
SECTION = 1, 2
_SAME_PLACE = 3.0  # mm
_HATCHING = 2.2  # mm between its lines


class View:
    """`extent` (2, 3) is drawn about the middle of `frame`, at `scale` mm to the metre.

    All points are (..., 3), in metres. Nothing is drawn beyond the frame.
    """

    def __init__(
        self, drawing: Drawing, frame: Box, axes: tuple[int, int], extent: Array, scale: float
    ) -> None:
        self.drawing = drawing
        self.frame = frame
        self.axes = list(axes)
        self.extent = extent
        self.scale = scale
        self._marks: set[tuple[float, ...]] = set()
        # A section is seen from aft, so port is on the left.
        self._factors = scale * floats([-1 if axes == SECTION else 1, 1])

    @cached_property
    def _origin(self) -> Array:
        middle = floats(self.frame).reshape(2, 2).mean(axis=0)
        return floats(middle - self.extent.mean(axis=0)[self.axes] * self._factors)

    def at(self, points: ArrayLike) -> Array:
        """Where points lie on the drawing, in mm; shape (..., 2)."""
        return floats(self._origin + floats(points)[..., self.axes] * self._factors)

    def within(self, point: ArrayLike) -> Array:
        """Where a point lies on the drawing, or the nearest place that is in the frame."""
        return floats(np.clip(self.at(point), self.frame[:2], self.frame[2:]))

    def line(
        self, points: ArrayLike, weight: float, dashes: str = "solid", colour: str = BLACK
    ) -> None:
        self.drawing.line(self.at(points), weight, dashes, colour, self.frame)

    def sides(
        self, ends: Array, weight: float, colour: str = BLACK, clip: Box | None = None
    ) -> None:
        """Separate strokes (n, 2 ends, 3)."""
        gaps = np.full((len(ends), 1, 3), np.nan)
        points = self.at(np.concatenate([ends, gaps], axis=1))
        self.drawing.line(points, weight, colour=colour, clip=clip or self.frame)

    def fill(self, sides: Array, colour: str) -> None:
        """Fill what the sides (n, 2 ends, 3) enclose, in whatever order they come."""
        if not len(sides):
            return
        ends = self.at(sides)
        # Each side makes a triangle with one point. Those outside the outline cancel each other.
        hub = np.broadcast_to(ends[:1, :1], (len(ends), 1, 2))
        path = Path.make_compound_path_from_polys(np.concatenate([hub, ends], axis=1))
        self.drawing.strokes.append(Stroke(path, 0, BLACK, colour, clip=self.frame))

    def outline(
        self,
        points: ArrayLike,
        weight: float,
        colour: str = BLACK,
        fill: str | None = None,
        dashes: str = "solid",
    ) -> None:
        self.drawing.outline(self.at(points), weight, colour, fill, dashes, self.frame)

    def box_outline(self, corners: ArrayLike) -> Array:
        """The points (4, 3) of the outline of a box between opposite corners (2, 3)."""
        points = np.zeros((4, 3))
        points[:, self.axes] = rectangle(floats(corners)[:, self.axes])
        return points

    def hatch_box(self, corners: Array) -> None:
        """Hatch the box between opposite corners (2, 3), as what a note is about."""
        low, high = np.sort([self.within(corner) for corner in corners], axis=0)
        height = high[1] - low[1]
        starts = np.arange(low[0] - height, high[0], _HATCHING)
        strokes = [[(x, low[1]), (x + height, high[1]), (np.nan, np.nan)] for x in starts]
        self.drawing.line(strokes, 0.5, colour=ALARM, clip=(low[0], low[1], high[0], high[1]))
        self.outline(self.box_outline(corners), 0.8, ALARM)

    def label(self, point: ArrayLike, words: str, centred: bool = False) -> None:
        place = self.within(point)
        if not np.allclose(place, self.at(point)):
            words += " (off the drawing)"
        self.drawing.label(place, words, self.frame, centred)

    def mark(self, point: ArrayLike, numbers: Sequence[int]) -> None:
        """Point the numbers at a point, unless they point at that place already."""
        place = self.within(point)
        mark = (*(place // _SAME_PLACE), *numbers)
        if numbers and mark not in self._marks:
            self._marks.add(mark)
            self.drawing.mark(place, sorted(set(numbers)), self.frame)

    def draw_scales(self) -> None:
        """Number the metres along the bottom of the frame, and up its left side."""
        left, bottom, right, top = self.frame
        drawing = self.drawing
        drawing.line([(left, top), (left, bottom), (right, bottom)], 0.4)
        for across, axis in zip((True, False), self.axes, strict=True):
            room = (right - left - 4 if across else top - bottom - 4) / self.scale
            low, high = self.extent[:, axis].mean() + room * floats([-0.5, 0.5])
            step = round_step((11 if across else 6) / self.scale, 1, (1, 2, 5))
            for value in multiples(step, low, high):
                x, y = self.at(np.full(3, value))
                if across:
                    drawing.line([(x, bottom), (x, bottom - 1)], 0.4)
                    drawing.write(x, bottom - 2.8, f"{value:g}")
                else:
                    drawing.line([(left, y), (left - 1, y)], 0.4)
                    drawing.write(left - 1.6, y, f"{value:g}", "right")
