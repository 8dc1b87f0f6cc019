"""The ballast under a stowage plan: a gauge for each tank, at about its place along the ship."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.booklet.figures.canvas import LIGHT, Canvas
from manualgen.booklet.figures.patterns import ROW
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.bilingual import in_line
from manualgen.i18n.language import Language
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Liquid
from manualgen.notices import N_
from manualgen.pdf import wrapping
from manualgen.stability.tanks import TankResult

# All lengths are in mm.
_SIDE = 3.0  # of a gauge
_BEFORE_ID = _SIDE + 0.8
_GAP = 1.0
_LEAST_SHOWN = 0.15  # of a gauge, so that a little water is not taken for none
_DARK_BLUE = "#1f5fa8"  # a photocopier makes it black


@dataclass(frozen=True)
class Gauge:
    left: float
    right: float
    words: str
    percent: float | None  # None in the heading, which has words alone


def aboard(
    condition: ConditionResult, tanks: Sequence[TankResult]
) -> tuple[list[Liquid], list[Liquid]]:
    """The ballast in holds, and that in tanks."""
    is_hold = {tank.id: tank.is_hold for tank in tanks if tank.contents == "ballast"}
    water = [liquid for liquid in condition.tanks if liquid.id in is_hold and liquid.mass > 0]
    in_holds = [liquid for liquid in water if is_hold[liquid.id]]
    return in_holds, [liquid for liquid in water if not is_hold[liquid.id]]


def gauge_rows(
    language: Language, water: Sequence[Liquid], lcgs: Sequence[float], middles: Sequence[float]
) -> list[list[Gauge]]:
    """Each gauge goes into the first row that has room at its place.

    The holds, whose centres `lcgs` are drawn at `middles`, give the scale.
    """
    if not water:
        return []
    heading = in_line(wrapping.plain(language(N_("Ballast"))))
    rows = [[Gauge(0.0, wrapping.natural_width(heading) + _GAP, heading, None)]]
    # The sketch does not know her length. The holds are taken to lie about its middle.
    ends = 0.0, lcgs[0] + lcgs[-1]
    for liquid in water:
        words = wrapping.lines(wrapping.plain(liquid.id), TEXT_WIDTH - _BEFORE_ID)[0]
        width = _BEFORE_ID + wrapping.natural_width(words)
        middle = np.interp(liquid.lcg, [ends[0], *lcgs, ends[1]], [0.0, *middles, TEXT_WIDTH])
        left = float(np.clip(middle - width / 2, 0.2, TEXT_WIDTH - width))
        gauge = Gauge(left, left + width, words, liquid.percent)
        row = next((row for row in rows if all(_apart(gauge, other) for other in row)), None)
        if row is None:
            rows.append([gauge])
        else:
            row.append(gauge)
    return rows


def _apart(gauge: Gauge, other: Gauge) -> bool:
    return gauge.right + _GAP <= other.left or other.right + _GAP <= gauge.left


def draw_gauges(canvas: Canvas, rows: Sequence[Sequence[Gauge]], top: float) -> None:
    """The rows stand between two rules."""
    if not rows:
        return
    for y in (top, top - len(rows) * ROW):
        canvas.line([(0, y), (TEXT_WIDTH, y)], 0.3, colour=LIGHT)
    for index, row in enumerate(rows):
        y = top - (index + 0.5) * ROW
        for gauge in row:
            if gauge.percent is None:
                canvas.text(gauge.left, y, gauge.words, "left")
                continue
            floor = y - _SIDE / 2
            surface = floor + _SIDE * min(max(gauge.percent / 100, _LEAST_SHOWN), 1.0)
            canvas.box((gauge.left, floor, gauge.left + _SIDE, surface), _DARK_BLUE, 0)
            canvas.box((gauge.left, floor, gauge.left + _SIDE, floor + _SIDE), weight=0.4)
            canvas.text(gauge.left + _BEFORE_ID, y, gauge.words, "left")
