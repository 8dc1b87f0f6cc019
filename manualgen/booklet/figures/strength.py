"""A condition's shear force and bending moment, each between its limits."""

from dataclasses import replace

import numpy as np

from manualgen.booklet.figures.canvas import LINE, WHITE, Canvas
from manualgen.booklet.figures.curves import title
from manualgen.booklet.figures.plot import Plot, Scale
from manualgen.i18n.language import Language
from manualgen.loading.strength import Strength
from manualgen.numeric import Array, floats

# All lengths are in mm.
_WIDTH = 76
_PANEL_HEIGHT = 21
# Each panel has its quantity and the keys of its two limits. They stand from the bottom up.
_PANELS = (
    ("bending", "hogging", "sagging"),
    ("shear", "shear_positive", "shear_negative"),
)


def shear_and_bending(language: Language, strength: Strength) -> Canvas:
    """The lines differ in weight and dashes, which a photocopy keeps. A ring marks each peak."""
    title_height = LINE * len(language.tags) + 1.5
    pitch = _PANEL_HEIGHT + title_height + 5
    canvas = Canvas(_WIDTH, 2 * pitch + 4)
    xs = floats([point.x for point in strength.curve])
    read_out_xs = [row.x for row in strength.limits]
    x = _close_scale(title(language, "x"), floats([*xs, *read_out_xs]), 10)
    peaks = {"shear": strength.greatest_shear, "bending": strength.greatest_bending}
    for index, (quantity, positive, negative) in enumerate(_PANELS):
        values = floats([getattr(point, quantity) for point in strength.curve])
        at_sea = _envelope(strength, positive, negative)
        in_harbour = _envelope(strength, f"harbour_{positive}", f"harbour_{negative}")
        # The extra room keeps a limit from lying on the frame.
        reach = 1.08 * floats([*values, *at_sea.ravel(), *in_harbour.ravel()])
        y = _close_scale("", reach, 6)
        bottom = 9 + index * pitch
        top = bottom + _PANEL_HEIGHT
        # The lower panel's title of x serves both, and a panel is too low for one along its side.
        along = replace(x, title="") if index else x
        plot = Plot(canvas, language, (16, bottom, _WIDTH - 3, top), along, y)
        canvas.text(16, top + title_height / 2, title(language, quantity), "left")
        plot.curve([x.low, x.high], [0, 0], weight=0.6)
        for limit in at_sea:
            plot.curve(read_out_xs, limit, dashes="dashed", weight=1.1)
        if strength.harbour_shear_percent is not None:
            for limit in in_harbour:
                plot.curve(read_out_xs, limit, dashes="dotted", weight=1.1)
        plot.curve(xs, values, weight=1.6)
        peak_x, peak_y = plot.on_canvas(peaks[quantity].x, peaks[quantity].value)
        canvas.dot(peak_x, peak_y, 0.9, WHITE)
    return canvas


def _close_scale(name: str, values: Array, steps: int) -> Scale:
    """It ends where the values do, since so small a panel has no room to spare."""
    rounded = Scale.around(name, values, steps)
    return replace(rounded, low=float(np.nanmin(values)), high=float(np.nanmax(values)))


def _envelope(strength: Strength, positive: str, negative: str) -> Array:
    """Two limits with their signs, NaN where they are not given; shape (2, read-out points)."""
    magnitudes = floats(
        [[getattr(row, key) for row in strength.limits] for key in (positive, negative)]
    )
    return magnitudes * [[1], [-1]]
