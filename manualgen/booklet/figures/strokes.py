"""The lines and areas of a figure, as PDF operators or in an SVG file.

They are matplotlib's paths. Its artists would take most of a figure's time, so they serve for SVG alone.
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
Label = tuple[float, float, str, bool]  # from where it starts, its text, and whether it is upright
_TO_POINTS = Affine2D().scale(1 / POINT)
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
        """In points."""
        found = self.path.cleaned(_TO_POINTS, remove_nans=True)
        steps = [
            "h"
            if code == Path.CLOSEPOLY
            else f"{x:.2f} {y:.2f} {'m' if code == Path.MOVETO else 'l'}"
            for (x, y), code in zip(
                np.asarray(found.vertices).tolist(), np.asarray(found.codes).tolist(), strict=True
            )
            if code != Path.STOP
        ]
        if not (steps and (self.fill or self.weight)):
            return ""
        state = (
            ["{:.2f} {:.2f} {:.2f} {:.2f} re W n".format(*_in_points(self.clip).bounds)]
            if self.clip
            else []
        )
        state += ["{:.3f} {:.3f} {:.3f} rg".format(*to_rgb(self.fill))] if self.fill else []
        state += [
            "{:.3f} {:.3f} {:.3f} RG".format(*to_rgb(self.colour)),
            f"{self.weight:.2f} w 1 j",
        ]
        state += (
            [f"[{' '.join(f'{dash * self.weight:.2f}' for dash in self.dashes)}] 0 d"]
            if self.dashes
            else []
        )
        return " ".join(
            ["q", *state, *steps, "S" if not self.fill else "B" if self.weight else "f", "Q"]
        )


def _in_points(box: Box) -> Bbox:
    return Bbox.from_extents(*(edge / POINT for edge in box))


def svg(width: float, height: float, strokes: Sequence[Stroke], labels: Sequence[Label]) -> bytes:
    """The user's own matplotlib settings have no say in it."""
    import matplotlib.style
    from matplotlib.backends.backend_svg import FigureCanvasSVG
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch

    with matplotlib.style.context(["default", _SVG_SETTINGS]), warnings.catch_warnings():
        # The glyphs are chosen later, when the page is set.
        warnings.filterwarnings("ignore", "(Glyph|Matplotlib currently does not support)")
        figure = Figure(figsize=(width / 25.4, height / 25.4), dpi=72, frameon=False)
        for one in strokes:
            patch = PathPatch(
                one.path, facecolor=one.fill or "none", edgecolor=one.colour, linewidth=one.weight
            )
            patch.set(
                transform=_TO_POINTS,
                joinstyle="round",
                linestyle=(0, one.dashes) if one.dashes else "-",
            )
            figure.add_artist(patch).set_clip_box(_in_points(one.clip) if one.clip else None)
        for x, y, words, upright in labels:
            turn = 90 * (not upright)
            figure.text(
                x, y, words, size=SIZE, rotation=turn, rotation_mode="anchor", transform=_TO_POINTS
            )
        metadata = dict.fromkeys(["Date", "Creator", "Format", "Type"])
        FigureCanvasSVG(figure).print_svg(buffer := io.BytesIO(), metadata=metadata)  # type: ignore[no-untyped-call]
    return buffer.getvalue()
