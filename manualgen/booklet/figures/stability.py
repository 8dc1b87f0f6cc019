"""The statical stability diagram: righting arm, heeling arm and the residual area between them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from manualgen.booklet.figures.canvas import SHADE, WHITE, Canvas
from manualgen.booklet.figures.curves import title
from manualgen.booklet.figures.plot import Plot, Scale
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.language import Language
from manualgen.loading.condition import ConditionResult
from manualgen.loading.example_figures import CurveMethod
from manualgen.notices import N_
from manualgen.numeric import Array, floats

_LAST_ANGLE = 60
_ALIKE = 1.6  # times its own highest lever, which a shared scale may reach
_LEVER = N_("Lever (m)")


def condition(
    language: Language,
    shown: ConditionResult,
    among: Sequence[ConditionResult],
    width: float = TEXT_WIDTH,
    height: float = 70,
) -> Canvas:
    """On a scale that suits the conditions like it, so that they can be compared."""
    # Without grain there is no heeling arm, and no residual area to mark.
    with_shift = bool(shown.holds)
    # The large levers of a light ship would flatten the curve of a laden one.
    most = _ALIKE * _highest_lever(shown)
    alike = [shown, *(other for other in among if _highest_lever(other) <= most)]
    plot = _diagram(language, shown, alike, height, with_shift, width)
    marked_angle = shown.area_limit if with_shift else 0
    if shown.flooding_angle is not None and marked_angle < shown.flooding_angle <= plot.x.high:
        label = language(N_("Flooding"))
        plot.curve([shown.flooding_angle] * 2, [plot.y.low, plot.y.high], label, "dotted", 0.8)
    plot.label_curves(beside=True)
    return plot.canvas


def example(language: Language, worked: CurveMethod) -> Canvas:
    plot = _diagram(language, worked, [worked], 90)
    angles, _, arms = _levers(worked.curve)
    # These are the inner ordinates of Simpson's rule, and then the points that were worked out.
    for ordinate in worked.ordinates[1:-1]:
        foot = np.interp(ordinate.heel, angles, arms)
        plot.curve([ordinate.heel] * 2, [foot, foot + ordinate.difference], weight=0.5)
    for point in worked.points:
        if point.heel <= plot.x.high and plot.y.low <= point.gz <= plot.y.high:
            x, y = plot.on_canvas(point.heel, point.gz)
            plot.canvas.dot(x, y, fill=WHITE)
    plot.label_curves(beside=True)
    return plot.canvas


def blank(language: Language) -> Canvas:
    """Squared paper for the master's own curve; he chooses the scale of the levers."""
    canvas = Canvas(TEXT_WIDTH, 92)
    x = Scale(title(language, "angle"), 0, _LAST_ANGLE, 5)
    y = Scale("", 0, 8, 1)
    Plot(canvas, language, (15, 10, TEXT_WIDTH - 4, 90), x, y, y_marks=False)
    canvas.text(6, 50, language(_LEVER), upright=False)
    return canvas


def _highest_lever(shown: ConditionResult) -> float:
    return max(point.gz for point in shown.curve[: _LAST_ANGLE + 1])


def _levers(curve: Sequence[Any]) -> Array:
    """The heel, GZ and heeling arm of each point of a curve; shape (3, n)."""
    return floats([(point.heel, point.gz, point.heeling_arm) for point in curve]).T


def _diagram(
    language: Language,
    shown: ConditionResult | CurveMethod,
    among: Sequence[ConditionResult | CurveMethod],
    height: float,
    with_shift: bool = True,
    width: float = TEXT_WIDTH,
) -> Plot:
    # A curve has a point at each degree.
    angles, gz, arms = _levers(shown.curve[: _LAST_ANGLE + 1])
    levers = _levers([point for other in among for point in other.curve[: _LAST_ANGLE + 1]])[1:]
    top = max(levers.max(), 0.1)
    y = Scale.around(language(_LEVER), [max(levers.min(), -top / 5), top * 1.04], 9)
    x = Scale(title(language, "angle"), 0, angles[-1], 5)
    canvas = Canvas(width, height)
    frame = (15, 10, width - 4, height - 2)

    def shade(plot: Plot) -> None:
        if with_shift:
            _shade(plot, shown)

    plot = Plot(canvas, language, frame, x, y, under=shade)
    plot.curve([0, x.high], [0, 0], weight=0.6)
    plot.curve(angles, gz, "GZ", weight=1.4)
    if not with_shift:
        return plot
    plot.curve(angles, arms, language(N_("Heeling arm")), "dashed")
    if shown.heel is not None:
        for angle, quantity in ((shown.heel, "heel"), (shown.area_limit, "angle")):
            label = language.number(angle, quantity)
            plot.curve([angle] * 2, [y.low, y.high], f"{label}°", "chain", 0.6)
    return plot


def _shade(plot: Plot, shown: ConditionResult | CurveMethod) -> None:
    """Shade the residual area (A 7.1.2)."""
    if shown.heel is not None and shown.heel < shown.area_limit:
        angles, gz, arms = _levers(shown.curve)
        span = np.linspace(shown.heel, shown.area_limit, 50)
        upper = plot.on_canvas(span, np.interp(span, angles, gz))
        lower = plot.on_canvas(span, np.interp(span, angles, arms))
        plot.canvas.shape(np.concatenate([upper, lower[::-1]]), SHADE, 0, plot.box)
