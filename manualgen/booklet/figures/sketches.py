"""Sketches that are not to scale: the axes and symbols, and a temporary division."""

import math

from manualgen.booklet.figures.canvas import LIGHT, SHADE, WHITE, Canvas
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import floats
from manualgen.schemas.spaces import TemporaryDivision

_AFT = N_("AP")
_FORWARD = N_("FP")


def axes(language: Language) -> Canvas:
    """A profile with the axes, a sounding and an ullage, and beside it a heeled section."""
    canvas = Canvas(TEXT_WIDTH, 56)
    canvas.shape([(14, 14), (95, 14), (98, 17), (103, 36), (5, 36), (5, 27), (12, 23)], weight=1.0)
    canvas.box((52, 17, 78, 28), SHADE, 0)
    canvas.shape([(52, 17), (78, 17), (78, 36), (74, 36), (74, 40), (56, 40), (56, 36), (52, 36)])
    for x, name in ((12, _AFT), (101, _FORWARD)):
        canvas.line([(x, 9), (x, 38)], 0.4, "chain")
        canvas.text(x, 5.5, language(name))
    canvas.arrow((12, 14), (110, 14))
    canvas.text(110, 11, "x")
    canvas.arrow((12, 14), (12, 48))
    canvas.text(9.5, 47, "z")
    canvas.text(56, 10, language(N_("Base line")))
    for low, high, name in ((17, 28, N_("Sounding")), (28, 40, N_("Ullage"))):
        canvas.arrow((58, low), (58, high), both=True)
        canvas.text(59.5, min((low + high) / 2, 32), language(name), "left")
    _heeled_section(canvas, language)
    return canvas


def _heeled_section(canvas: Canvas, language: Language) -> None:
    """Seen from aft, heeled to starboard."""
    heel = math.radians(20)
    keel = floats([138, 13])
    up = floats([math.sin(heel), math.cos(heel)])
    across = floats([math.cos(heel), -math.sin(heel)])
    outline = [(-16, 0), (16, 0), (19, 3), (19, 25), (-19, 25), (-19, 3)]
    canvas.shape([keel + y * across + z * up for y, z in outline], weight=1.0)
    canvas.line([(117, 25), (173, 25)], 0.5, "dashed", LIGHT)
    # The points have the letters with which they are labelled.
    g = keel + 17 * up
    m = keel + 33 * up
    canvas.line([keel, keel + 45 * up], 0.4, "chain")
    canvas.line([(m[0], keel[1]), (m[0], m[1] + 11)], 0.4)
    z = floats([m[0], g[1]])
    b = floats([m[0], 19])
    n = floats([m[0], keel[1]])
    canvas.segments([[g, z], [keel, n]], 0.9)
    points = {"K": keel, "G": g, "M": m, "Z": z, "B": b, "N": n}
    for name, (x, y) in points.items():
        canvas.dot(x, y)
        canvas.text(x + (-2.6 if name in "KGM" else 2.6), y - (1.8 if name == "K" else 0), name)
    canvas.text(m[0] + 2.1, m[1] + 11, "φ")
    canvas.arrow(keel - 17 * across, keel - 25 * across)
    x, y = keel - 25 * across
    canvas.text(x, y - 2.8, "y")
    canvas.text(123, 48, language(N_("Seen from aft")))


def division(language: Language, boards: TemporaryDivision) -> Canvas:
    """Shifting boards from the side and from aft, with the symbols of their working."""
    canvas = Canvas(TEXT_WIDTH, 38)
    height = boards.top - boards.bottom
    spans = min(math.ceil(height / (boards.upright_span or height) - 1e-9), 4)
    supports = [8 + 28 * index / spans for index in range(1, spans)] or [8.0]
    canvas.box((14, 8, 98, 36), SHADE, 0.5)
    canvas.segments([[(14, z), (98, z)] for z in range(12, 36, 4)], 0.3, colour=LIGHT)
    for x in (14, 42, 70, 98):
        canvas.box((x - 0.8, 8, x + 0.8, 36), WHITE)
    canvas.arrow((42, 5), (70, 5), both=True)
    canvas.text(56, 2, "a")
    canvas.arrow((104, 36 - 28 / spans), (104, 36), both=True)
    canvas.text(106, 36 - 14 / spans, "h₁", "left")
    canvas.box((141.3, 8, 142.7, 36), SHADE)
    canvas.text(142, 4.5, "t")
    drop = min(20 * math.tan(math.radians(boards.shore.angle)), 6.0) if boards.shore else 0.0
    weight = 1.8 if boards.shore else 0.6
    for z in supports:
        for side in (-1, 1):
            canvas.line([(142 + 0.7 * side, z), (142 + 22 * side, z - drop)], weight)
    canvas.text(
        146, supports[-1] + 3, language(N_("Shore") if boards.shore else N_("Stay")), "left"
    )
    return canvas
