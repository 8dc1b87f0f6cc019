"""A sheet to draw on, in mm from its lower left corner. What is drawn later covers what was drawn earlier."""

from collections.abc import Sequence

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from manualgen.booklet.figures.strokes import Box, Label, Stroke
from manualgen.i18n.bilingual import versions
from manualgen.numeric import Array, floats
from manualgen.pdf.fonts import text_width
from manualgen.pdf.wrapping import natural_width, plain, whole

INK, LIGHT, SHADE = "#000000", "#777777", "#d4d4d4"
DASHES = {"solid": (), "dashed": (5, 2), "dotted": (1, 1.6), "chain": (7, 1.6, 1, 1.6)}
TEXT_HEIGHT, LINE = 2.0, 3.0  # mm; of a capital, and from line to line


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.strokes: list[Stroke] = []
        self.labels: list[Label] = []

    def line(
        self,
        points: ArrayLike,
        weight: float = 0.6,
        dashes: str = "solid",
        colour: str = INK,
        clip: Box | None = None,
    ) -> None:
        """Through points of shape (n, 2); a row of NaN lifts the pen."""
        self.strokes.append(
            Stroke(Path(floats(points).reshape(-1, 2)), weight, colour, None, DASHES[dashes], clip)
        )

    def segments(
        self, ends: ArrayLike, weight: float = 0.6, dashes: str = "solid", colour: str = INK
    ) -> None:
        """Separate strokes of shape (n, 2, 2), as one path."""
        ends = floats(ends).reshape(-1, 2, 2)
        self.line(
            np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1),
            weight,
            dashes,
            colour,
        )

    def shape(
        self,
        points: ArrayLike,
        fill: str | None = None,
        weight: float = 0.6,
        clip: Box | None = None,
    ) -> None:
        self.strokes.append(
            Stroke(_closed(floats(points).reshape(-1, 2)), weight, INK, fill, clip=clip)
        )

    def shapes(self, outlines: Sequence[Array], fill: str) -> None:
        """Without edges, and as one path, so that no seam shows between neighbours."""
        if outlines:
            self.strokes.append(
                Stroke(Path.make_compound_path(*map(_closed, outlines)), 0, INK, fill)
            )

    def box(self, box: Box, fill: str | None = None, weight: float = 0.6) -> None:
        left, bottom, right, top = box
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], fill, weight)

    def dot(self, x: float, y: float, radius: float = 0.55, fill: str = INK) -> None:
        turn = np.linspace(0, 2 * np.pi, 12, endpoint=False)
        self.shape(
            np.column_stack([x + radius * np.cos(turn), y + radius * np.sin(turn)]), fill, 0.4
        )

    def arrow(self, start: ArrayLike, end: ArrayLike, both: bool = False) -> None:
        tail, tip = floats(start), floats(end)
        self.line([tail, tip], 0.5)
        for point, other in ((tip, tail), (tail, tip))[: 1 + both]:
            back = (other - point) / np.linalg.norm(other - point) * 1.8
            side = floats([-back[1], back[0]]) * 0.27
            self.shape([point, point + back + side, point + back - side], INK, 0)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        align: str = "center",
        upright: bool = True,
        clear: bool = False,
    ) -> None:
        """Centred in height on (x, y). `clear` blanks out what lies behind it. Two languages take a line each."""
        width, lines = natural_width(words := plain(words)), [whole(one) for one in versions(words)]
        share, extra = (
            {"left": 0.0, "center": 0.5, "right": 1.0}[align],
            LINE * (len(lines) - 1) / 2,
        )
        if upright:  # a long text is moved inward rather than cut off
            x = min(max(x, share * width), self.width - (1 - share) * width)
        if clear:
            self.box(
                (
                    x - share * width - 0.4,
                    y - 1.5 - extra,
                    x + (1 - share) * width + 0.4,
                    y + 1.5 + extra,
                ),
                "#ffffff",
                0,
            )
        for index, line in enumerate(lines):
            along, across = -share * text_width(line), extra - index * LINE - TEXT_HEIGHT / 2
            self.labels.append(
                (x + along, y + across, line, True)
                if upright
                else (x - across, y + along, line, False)
            )


def _closed(points: Array) -> Path:
    return Path(np.concatenate([points, points[:1]]), closed=True)
