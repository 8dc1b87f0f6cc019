"""The curves of one state of a partly filled hold, against its ullage or else its sounding."""

from collections.abc import Sequence

from manualgen.booklet.figures.canvas import LINE, Canvas
from manualgen.booklet.figures.curves import title
from manualgen.booklet.figures.plot import Plot, Scale
from manualgen.booklet.figures.strokes import Box
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.results import HoldLevel
from manualgen.i18n.language import Language
from manualgen.numeric import floats

_MIN_PANEL = 42.0  # mm high, with its axis


def side_by_side(language: Language, levels: Sequence[HoldLevel], height: float) -> Canvas:
    """Volume, VCG and heeling moment, across the page."""
    canvas = Canvas(TEXT_WIDTH, height)
    axis = _room_for_axis(language)
    for key, left, right in (("volume", axis + 3, 56), ("vcg", 65, 97), ("moment", 106, 168)):
        _panel(canvas, language, levels, key, (left, axis, right, height - 2), key == "volume")
    return canvas


def stacked(language: Language, levels: Sequence[HoldLevel], width: float, height: float) -> Canvas:
    """The heeling moment, and under it the volume if the height allows, beside a table."""
    height = max(height, _MIN_PANEL)
    canvas = Canvas(width, height)
    keys = ("volume", "moment") if height >= 2 * _MIN_PANEL else ("moment",)
    pitch = height / len(keys)
    axis = _room_for_axis(language)
    for index, key in enumerate(keys):
        box = (axis + 4, index * pitch + axis, width - 6, (index + 1) * pitch - 3)
        _panel(canvas, language, levels, key, box, has_y_axis=True)
    return canvas


def _room_for_axis(language: Language) -> float:
    """The depth of an axis's numbers and title, mm."""
    return 10 + LINE * (len(language.codes) - 1)


def _panel(
    canvas: Canvas,
    language: Language,
    levels: Sequence[HoldLevel],
    key: str,
    box: Box,
    has_y_axis: bool,
) -> None:
    left, bottom, right, top = box
    values = floats([getattr(level, key) for level in levels])
    x = Scale.around(title(language, key), [0, *values], max(round((right - left) / 11), 3))
    has_ullages = levels[0].ullage is not None
    entry = "ullage" if has_ullages else "sounding"
    # An ullage is plotted downward, as it is measured.
    heights = floats([getattr(level, entry) for level in levels]) * (-1 if has_ullages else 1)
    y = Scale.around(title(language, entry), heights, max(round((top - bottom) / 6), 4))
    plot = Plot(canvas, language, box, x, y, y_marks=False)
    plot.curve(values, heights)
    if has_y_axis:
        places = plot.on_canvas(x.low, y.marks())[:, 1]
        for mark, place in zip(y.marks(), places, strict=True):
            number = language.exact(abs(mark), 0 if y.step >= 1 else 1)
            canvas.text(left - 1.2, place, number, "right")
        title_x = left - 9.5 - LINE * (len(language.codes) - 1) / 2
        canvas.text(title_x, (bottom + top) / 2, y.title, upright=False)
