"""A sheet to draw on, in mm from its lower left corner.

It uses matplotlib's artists without its axes, whose ticks take most of the time of an ordinary plot.
"""

import io
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from numpy.typing import ArrayLike

from manualgen.booklet.bilingual import versions
from manualgen.booklet.figures.renderer import OperatorRenderer
from manualgen.booklet.fonts import SIZE, text_width
from manualgen.booklet.wrapping import natural_width, plain, whole
from manualgen.numeric import Array, floats

Box = tuple[float, float, float, float]  # left, bottom, right, top
INK, LIGHT, SHADE = "#000000", "#777777", "#d4d4d4"
DASHES = {"solid": "-", "dashed": (0, (5, 2)), "dotted": (0, (1, 1.6)), "chain": (0, (7, 1.6, 1, 1.6))}
TEXT_HEIGHT, LINE = 2.0, 3.0  # mm; of a capital, and from line to line
_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "manualgen",
    "text.parse_math": False,
    "font.family": "DejaVu Sans",
}


def drawing_style() -> Any:
    """A context in which the user's own matplotlib settings have no say."""
    return matplotlib.style.context(["default", _SETTINGS])


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._figure = Figure(figsize=(width / 25.4, height / 25.4), dpi=72, frameon=False)
        self._millimetres = Affine2D().scale(1 / 25.4) + self._figure.dpi_scale_trans
        self._count = 0
        self.labels: list[tuple[float, float, str, bool]] = []  # from where each starts, and whether it is upright

    def _add(self, artist: Any, clip: Box | None = None) -> None:
        self._count += 1
        artist.set_transform(self._millimetres)
        artist.set_zorder(self._count)  # later covers earlier
        self._figure.add_artist(artist)
        if clip:
            artist.set_clip_box(TransformedBbox(Bbox.from_extents(*clip), self._millimetres))

    def line(
        self, points: ArrayLike, weight: float = 0.6, dashes: str = "solid", colour: str = INK, clip: Box | None = None
    ) -> None:
        """Through points of shape (n, 2); a row of NaN lifts the pen."""
        x, y = floats(points).reshape(-1, 2).T
        style: Any = DASHES[dashes]
        self._add(Line2D(x, y, linewidth=weight, linestyle=style, color=colour, solid_capstyle="butt"), clip)

    def segments(self, ends: ArrayLike, weight: float = 0.6, dashes: str = "solid", colour: str = INK) -> None:
        """Separate strokes of shape (n, 2, 2), as one path."""
        ends = floats(ends).reshape(-1, 2, 2)
        self.line(np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1), weight, dashes, colour)

    def shape(self, points: ArrayLike, fill: str = "none", weight: float = 0.6, clip: Box | None = None) -> None:
        edge = INK if weight else "none"
        self._add(Polygon(floats(points), facecolor=fill, edgecolor=edge, linewidth=weight, joinstyle="round"), clip)

    def shapes(self, outlines: Sequence[Array], fill: str) -> None:
        """Without edges, and as one path, so that no seam shows between neighbours."""
        if outlines:
            closed = [Path(np.concatenate([points, points[:1]]), closed=True) for points in outlines]
            self._add(PathPatch(Path.make_compound_path(*closed), facecolor=fill, edgecolor="none", linewidth=0))

    def box(self, box: Box, fill: str = "none", weight: float = 0.6) -> None:
        left, bottom, right, top = box
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], fill, weight)

    def dot(self, x: float, y: float, radius: float = 0.55, fill: str = INK) -> None:
        turn = np.linspace(0, 2 * np.pi, 12, endpoint=False)
        self.shape(np.column_stack([x + radius * np.cos(turn), y + radius * np.sin(turn)]), fill, 0.4)

    def arrow(self, start: ArrayLike, end: ArrayLike, both: bool = False) -> None:
        tail, tip = floats(start), floats(end)
        self.line([tail, tip], 0.5)
        for point, other in ((tip, tail), (tail, tip))[: 1 + both]:
            back = (other - point) / np.linalg.norm(other - point) * 1.8
            side = floats([-back[1], back[0]]) * 0.27
            self.shape([point, point + back + side, point + back - side], INK, 0)

    def text(
        self, x: float, y: float, words: str, align: str = "center", upright: bool = True, clear: bool = False
    ) -> None:
        """Centred in height on (x, y). `clear` blanks out what lies behind it. Two languages take a line each."""
        width, lines = natural_width(words := plain(words)), [whole(one) for one in versions(words)]
        share, extra = {"left": 0.0, "center": 0.5, "right": 1.0}[align], LINE * (len(lines) - 1) / 2
        if upright:  # a long text is moved inward rather than cut off
            x = min(max(x, share * width), self.width - (1 - share) * width)
        if clear:
            self.box(
                (x - share * width - 0.4, y - 1.5 - extra, x + (1 - share) * width + 0.4, y + 1.5 + extra), "#ffffff", 0
            )
        for index, line in enumerate(lines):
            along, across = -share * text_width(line), extra - index * LINE - TEXT_HEIGHT / 2
            self.labels.append((x + along, y + across, line, True) if upright else (x - across, y + along, line, False))

    def operators(self) -> list[str]:
        """All but the labels, in points."""
        renderer = OperatorRenderer()
        for artist in self._figure.artists:
            artist.draw(renderer)
        return renderer.operators

    def svg(self) -> bytes:
        from matplotlib.backends.backend_svg import FigureCanvasSVG

        for x, y, words, upright in self.labels:
            self._add(Text(x, y, words, size=SIZE, va="baseline", rotation=90 * (not upright), rotation_mode="anchor"))
        buffer = io.BytesIO()
        with warnings.catch_warnings():  # the glyphs are chosen later, when the page is set
            warnings.filterwarnings("ignore", "(Glyph|Matplotlib currently does not support)")
            metadata = dict.fromkeys(["Date", "Creator", "Format", "Type"])
            FigureCanvasSVG(self._figure).print_svg(buffer, metadata=metadata)  # type: ignore[no-untyped-call]
        return buffer.getvalue()
