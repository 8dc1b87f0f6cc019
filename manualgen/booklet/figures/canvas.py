"""A surface to draw on, in mm from its lower left corner.

What is drawn later covers what was drawn earlier.
"""

from collections.abc import Sequence

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from manualgen.booklet.figures.strokes import Box, Label, Stroke
from manualgen.i18n.bilingual import versions
from manualgen.numeric import Array, floats
from manualgen.pdf.fonts import POINT, text_width
from manualgen.pdf.painting import Pen
from manualgen.pdf.wrapping import natural_width, plain, whole

BLACK = "#000000"
LIGHT = "#777777"
SHADE = "#d4d4d4"
WHITE = "#ffffff"
DASHES = {"solid": (), "dashed": (5, 2), "dotted": (1, 1.6), "chain": (7, 1.6, 1, 1.6)}
TEXT_HEIGHT = 2.0  # mm, of a capital
LINE = 3.0  # mm, from line to line
# The share of a text's width that lies before its point of reference.
_ALIGNMENTS = {"left": 0.0, "center": 0.5, "right": 1.0}


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []

    def line(
        self,
        points: ArrayLike,
        weight: float = 0.6,
        dashes: str = "solid",
        colour: str = BLACK,
        clip: Box | None = None,
    ) -> None:
        """Through points of shape (n, 2); a row of NaN lifts the pen."""
        path = Path(floats(points).reshape(-1, 2))
        self.strokes.append(Stroke(path, weight, colour, None, DASHES[dashes], clip))

    def segments(
        self, ends: ArrayLike, weight: float = 0.6, dashes: str = "solid", colour: str = BLACK
    ) -> None:
        """Separate strokes of shape (n, 2, 2), as one path."""
        ends = floats(ends).reshape(-1, 2, 2)
        gaps = np.full((len(ends), 1, 2), np.nan)
        self.line(np.concatenate([ends, gaps], axis=1), weight, dashes, colour)

    def shape(
        self,
        points: ArrayLike,
        fill: str | None = None,
        weight: float = 0.6,
        clip: Box | None = None,
    ) -> None:
        """A closed outline through points of shape (n, 2)."""
        path = _closed(floats(points).reshape(-1, 2))
        self.strokes.append(Stroke(path, weight, BLACK, fill, clip=clip))

    def shapes(self, outlines: Sequence[Array], fill: str) -> None:
        """Without edges, and as one path, so that no seam shows between neighbours."""
        if outlines:
            path = Path.make_compound_path(*map(_closed, outlines))
            self.strokes.append(Stroke(path, 0, BLACK, fill))

    def box(self, box: Box, fill: str | None = None, weight: float = 0.6) -> None:
        left, bottom, right, top = box
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], fill, weight)

    def dot(self, x: float, y: float, radius: float = 0.55, fill: str = BLACK) -> None:
        turn = np.linspace(0, 2 * np.pi, 12, endpoint=False)
        outline = np.column_stack([x + radius * np.cos(turn), y + radius * np.sin(turn)])
        self.shape(outline, fill, 0.4)

    def arrow(self, start: ArrayLike, end: ArrayLike, both: bool = False) -> None:
        """With a head at its end, or at both ends."""
        tail = floats(start)
        tip = floats(end)
        self.line([tail, tip], 0.5)
        self._arrow_head(tail, tip)
        if both:
            self._arrow_head(tip, tail)

    def _arrow_head(self, start: Array, point: Array) -> None:
        back = (start - point) / np.linalg.norm(start - point) * 1.8
        side = floats([-back[1], back[0]]) * 0.27
        self.shape([point, point + back + side, point + back - side], BLACK, 0)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        align: str = "center",
        upright: bool = True,
        clear: bool = False,
    ) -> None:
        """Write words that are centred in height on (x, y).

        `clear` blanks out what lies behind them. Two languages take a line each.
        """
        words = plain(words)
        width = natural_width(words)
        lines = [whole(version) for version in versions(words)]
        share = _ALIGNMENTS[align]
        extra = LINE * (len(lines) - 1) / 2
        if upright:
            # A long text is moved inward rather than cut off.
            x = min(max(x, share * width), self.width - (1 - share) * width)
        if clear:
            left = x - share * width - 0.4
            right = x + (1 - share) * width + 0.4
            self.box((left, y - 1.5 - extra, right, y + 1.5 + extra), WHITE, 0)
        for index, line in enumerate(lines):
            along = -share * text_width(line)
            across = extra - index * LINE - TEXT_HEIGHT / 2
            if upright:
                self.labels.append((x + along, y + across, line, True))
            else:
                self.labels.append((x - across, y + along, line, False))

    def paint(self, pen: Pen) -> None:
        # The pen works in mm, and the operators of the strokes are in points.
        pen.operators += [
            f"q {POINT:.6f} 0 0 {POINT:.6f} 0 0 cm",
            *(stroke.operators() for stroke in self.strokes),
            "Q",
        ]
        for x, y, text, upright in self.labels:
            if upright:
                pen.words(y, [(x, text)])
            else:
                pen.turned_words(x, y, text)


def _closed(points: Array) -> Path:
    return Path(np.concatenate([points, points[:1]]), closed=True)
