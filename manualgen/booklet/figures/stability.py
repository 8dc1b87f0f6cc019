"""The statical stability diagram: righting arm, heeling arm and the residual area between them."""

from collections.abc import Sequence

import numpy as np

from manualgen.booklet.figures.canvas import SHADE, Canvas
from manualgen.booklet.figures.curves import title
from manualgen.booklet.figures.plot import Plot, Scale
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.language import Language
from manualgen.loading.condition import ConditionResult
from manualgen.loading.example import ByCurve
from manualgen.notices import N_
from manualgen.numeric import floats

_LAST_ANGLE = 60
_LEVER = N_("Lever (m)")


def condition(say: Language, shown: ConditionResult, among: Sequence[ConditionResult]) -> Canvas:
    """On a scale that suits all the conditions, so that they can be compared."""
    plot = _diagram(say, shown, among, 70)
    if shown.flooding_angle is not None and shown.area_limit < shown.flooding_angle <= plot.x.high:
        label = say(N_("Flooding"))
        plot.curve([shown.flooding_angle] * 2, [plot.y.low, plot.y.high], label, "dotted", 0.8)
    plot.label_curves(beside=True)
    return plot.canvas


def example(say: Language, worked: ByCurve) -> Canvas:
    plot = _diagram(say, worked, [worked], 90)
    angles, _, arms = floats([(p.heel, p.gz, p.heeling_arm) for p in worked.curve]).T
    for ordinate in worked.ordinates[1:-1]:
        foot = np.interp(ordinate.heel, angles, arms)
        plot.curve([ordinate.heel] * 2, [foot, foot + ordinate.difference], weight=0.5)
    for point in worked.points:
        if point.heel <= plot.x.high and plot.y.low <= point.gz <= plot.y.high:
            x, y = plot.place(point.heel, point.gz)
            plot.canvas.dot(x, y, fill="#ffffff")
    plot.label_curves(beside=True)
    return plot.canvas


def blank(say: Language) -> Canvas:
    """Squared paper for the master's own curve; he chooses the scale of the levers."""
    canvas = Canvas(TEXT_WIDTH, 92)
    x, y = Scale(title(say, "angle"), 0, _LAST_ANGLE, 5), Scale("", 0, 8, 1)
    Plot(canvas, say, (15, 10, TEXT_WIDTH - 4, 90), x, y, y_marks=False)
    canvas.text(6, 50, say(_LEVER), upright=False)
    return canvas


def _diagram(
    say: Language,
    shown: ConditionResult | ByCurve,
    among: Sequence[ConditionResult | ByCurve],
    height: float,
) -> Plot:
    angles, gz, arms = floats(
        [(p.heel, p.gz, p.heeling_arm) for p in shown.curve[: _LAST_ANGLE + 1]]
    ).T
    levers = floats(
        [
            lever
            for one in among
            for p in one.curve[: _LAST_ANGLE + 1]
            for lever in (p.gz, p.heeling_arm)
        ]
    )
    top = max(levers.max(), 0.1)
    y = Scale.around(say(_LEVER), [max(levers.min(), -top / 5), top * 1.04], 9)
    x = Scale(title(say, "angle"), 0, angles[-1], 5)
    canvas = Canvas(TEXT_WIDTH, height)
    plot = Plot(
        canvas,
        say,
        (15, 10, TEXT_WIDTH - 4, height - 2),
        x,
        y,
        under=lambda plot: _shade(plot, shown),
    )
    plot.curve([0, x.high], [0, 0], weight=0.6)
    plot.curve(angles, gz, "GZ", weight=1.4)
    plot.curve(angles, arms, say(N_("Heeling arm")), "dashed")
    if shown.heel is not None:
        for angle, label in (
            (shown.heel, say.number(shown.heel, "heel")),
            (shown.area_limit, say.number(shown.area_limit, "angle")),
        ):
            plot.curve([angle] * 2, [y.low, y.high], f"{label}°", "chain", 0.6)
    return plot


def _shade(plot: Plot, shown: ConditionResult | ByCurve) -> None:
    if shown.heel is not None and shown.heel < shown.area_limit:
        angles, gz, arms = floats([(p.heel, p.gz, p.heeling_arm) for p in shown.curve]).T
        span = np.linspace(shown.heel, shown.area_limit, 50)
        upper, lower = (plot.place(span, np.interp(span, angles, lever)) for lever in (gz, arms))
        plot.canvas.shape(np.concatenate([upper, lower[::-1]]), SHADE, 0, plot.box)
