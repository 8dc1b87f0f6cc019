"""A condition's shear force and bending moment, each between its limits."""

from manualgen.booklet.figures.canvas import WHITE, Canvas
from manualgen.booklet.figures.curves import title
from manualgen.booklet.figures.plot import Plot, Scale
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.language import Language
from manualgen.loading.strength import Strength
from manualgen.numeric import Array, floats

_HEIGHT = 56  # mm
# Each panel has its quantity, the keys of its two limits, and its left and right edges in mm.
_PANELS = (
    ("shear", "shear_positive", "shear_negative", 22, 83),
    ("bending", "hogging", "sagging", 109, 170),
)


def shear_and_bending(language: Language, strength: Strength) -> Canvas:
    """The lines differ in weight and dashes, which a photocopy keeps. A ring marks each peak."""
    canvas = Canvas(TEXT_WIDTH, _HEIGHT)
    xs = floats([point.x for point in strength.curve])
    read_out_xs = [row.x for row in strength.limits]
    x = Scale.around(title(language, "x"), [*xs, *read_out_xs], 12)
    peaks = {"shear": strength.greatest_shear, "bending": strength.greatest_bending}
    for quantity, positive, negative, left, right in _PANELS:
        values = floats([getattr(point, quantity) for point in strength.curve])
        at_sea = _envelope(strength, positive, negative)
        in_harbour = _envelope(strength, f"harbour_{positive}", f"harbour_{negative}")
        # The extra room keeps a limit from lying on the frame.
        reach = 1.03 * floats([*values, *at_sea.ravel(), *in_harbour.ravel()])
        y = Scale.around(title(language, quantity), reach, 11)
        plot = Plot(canvas, language, (left, 10, right, _HEIGHT - 2), x, y)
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


def _envelope(strength: Strength, positive: str, negative: str) -> Array:
    """Two limits with their signs, NaN where they are not given; shape (2, read-out points)."""
    magnitudes = floats(
        [[getattr(row, key) for row in strength.limits] for key in (positive, negative)]
    )
    return magnitudes * [[1], [-1]]
