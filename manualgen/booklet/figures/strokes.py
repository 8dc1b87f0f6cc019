"""The lines and areas of a figure, as PDF operators or in an SVG file.

They are matplotlib's paths. Its artists would take most of a figure's time, so they serve for SVG
alone.
"""

import io
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from manualgen.pdf.fonts import POINT, SIZE

Box = tuple[float, float, float, float]  # left, bottom, right, top
# The x and y at which it starts, its text, and whether it is upright.
Label = tuple[float, float, str, bool]
_TO_POINTS = Affine2D().scale(1 / POINT)
_STEPS = {
    int(Path.MOVETO): "{:.2f} {:.2f} m",
    int(Path.LINETO): "{:.2f} {:.2f} l",
    int(Path.CLOSEPOLY): "h",
}
_SVG_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "manualgen",
    "text.parse_math": False,
    "font.family": "DejaVu Sans",
}


@dataclass(frozen=True)
class Stroke:
    """A straight-sided path in mm. `weight` is in points, and `dashes` in multiples of that."""

    path: Path
    weight: float
    colour: str
    fill: str | None = None
    dashes: tuple[float, ...] = ()
    clip: Box | None = None

    def operators(self) -> str:
        """The PDF operators that paint it, in points."""
        steps = self._steps()
        if not (steps and (self.fill or self.weight)):
            return ""
        # The operator B fills and strokes, f only fills, and S only strokes.
        if self.fill and self.weight:
            paint = "B"
        elif self.fill:
            paint = "f"
        else:
            paint = "S"
        return " ".join(["q", *self._graphics_state(), *steps, paint, "Q"])

    def _steps(self) -> list[str]:
        path = self.path.cleaned(_TO_POINTS, remove_nans=True)
        vertices = np.asarray(path.vertices).tolist()
        codes = np.asarray(path.codes).tolist()
        return [
            _STEPS[code].format(x, y)
            for (x, y), code in zip(vertices, codes, strict=True)
            if code in _STEPS
        ]

    def _graphics_state(self) -> list[str]:
        """The operators that set the clipping, the colours, the weight and the dashes."""
        state = []
        if self.clip:
            state.append("{:.2f} {:.2f} {:.2f} {:.2f} re W n".format(*_in_points(self.clip).bounds))
        if self.fill:
            state.append("{:.3f} {:.3f} {:.3f} rg".format(*to_rgb(self.fill)))
        state.append("{:.3f} {:.3f} {:.3f} RG".format(*to_rgb(self.colour)))
        state.append(f"{self.weight:.2f} w 1 j")
        if self.dashes:
            lengths = " ".join(f"{dash * self.weight:.2f}" for dash in self.dashes)
            state.append(f"[{lengths}] 0 d")
        return state


def _in_points(box: Box) -> Bbox:
    return Bbox.from_extents(*(edge / POINT for edge in box))


def svg(width: float, height: float, strokes: Sequence[Stroke], labels: Sequence[Label]) -> bytes:
    """The figure as an SVG file. The user's own matplotlib settings have no effect on it."""
    import matplotlib.style
    from matplotlib.backends.backend_svg import FigureCanvasSVG
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch

    with matplotlib.style.context(["default", _SVG_SETTINGS]), warnings.catch_warnings():
        # The glyphs are chosen later, when the page is set.
        warnings.filterwarnings("ignore", "(Glyph|Matplotlib currently does not support)")
        figure = Figure(figsize=(width / 25.4, height / 25.4), dpi=72, frameon=False)
        for stroke in strokes:
            patch = PathPatch(
                stroke.path,
                facecolor=stroke.fill or "none",
                edgecolor=stroke.colour,
                linewidth=stroke.weight,
            )
            patch.set(
                transform=_TO_POINTS,
                joinstyle="round",
                linestyle=(0, stroke.dashes) if stroke.dashes else "-",
            )
            figure.add_artist(patch).set_clip_box(_in_points(stroke.clip) if stroke.clip else None)
        for x, y, words, upright in labels:
            turn = 0 if upright else 90
            figure.text(
                x, y, words, size=SIZE, rotation=turn, rotation_mode="anchor", transform=_TO_POINTS
            )
        metadata = dict.fromkeys(["Date", "Creator", "Format", "Type"])
        buffer = io.BytesIO()
        FigureCanvasSVG(figure).print_svg(buffer, metadata=metadata)  # type: ignore[no-untyped-call]
    return buffer.getvalue()
