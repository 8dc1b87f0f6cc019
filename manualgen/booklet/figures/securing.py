"""Sketches of secured surfaces, saucers and bundles (A 14 to A 18), which are not to scale.

Their ringed numbers are the marks in the tables of parts/securing.html and parts/saucers.html.
"""

import numpy as np

from manualgen.booklet.figures.canvas import BLACK, LIGHT, LINE, SHADE, WHITE, Canvas
from manualgen.booklet.figures.dimensions import THIN, across, mark, upward
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import Array, floats
from manualgen.rules.grain import fittings

_SECTION = N_("Transverse section")
_PLAN = N_("Plan")
_BAG = (7.0, 3.0)  # mm, as drawn
# The sides of the hold in a section, and its ends and sides in a plan, in mm.
_PORT = 6.0
_STARBOARD = 76.0
_PLAN_BOX = (108.0, 8.0, 168.0, 36.0)
_SURFACE = 17.0  # mm, the height of the grain at the sides


def _sheet(language: Language, height: float, left: str, right: str) -> Canvas:
    """A canvas for two views of this height, with their titles above them."""
    extra = LINE * (len(language.codes) - 1)
    canvas = Canvas(TEXT_WIDTH, height + 5 + extra)
    for x, name in ((41, left), (136, right)):
        canvas.text(x, height + 3 + extra / 2, language(name))
    return canvas


def _length(language: Language, sign: str, metres: float) -> str:
    """A dimension after its sign: in metres from 1 m up, and else in millimetres."""
    if metres >= 1:
        return f"{sign} {language.exact(metres)} {language(N_('m'))}".strip()
    return f"{sign} {language.exact(1000 * metres)} {language(N_('mm'))}".strip()


def _bags(canvas: Canvas, left: float, right: float, bottom: float) -> None:
    """One tier of bags."""
    length, height = _BAG
    joints = np.linspace(left, right, round((right - left) / length) + 1)
    turn = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    # The root squares the circle off, as a bag is in a tight stow.
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    bag = np.sign(circle) * np.sqrt(np.abs(circle)) * ((joints[1] - joints[0]) / 2, height / 2)
    for middle in (joints[:-1] + joints[1:]) / 2:
        canvas.shape(bag + floats([middle, bottom + height / 2]), WHITE, 0.4)


def overstow(language: Language) -> Canvas:
    canvas = _sheet(language, 33, _SECTION, N_("Platform"))
    canvas.box((_PORT, 7, _STARBOARD, _SURFACE), SHADE, 0)
    for tier in range(3):
        _bags(canvas, _PORT, _STARBOARD, _SURFACE + 0.3 + tier * _BAG[1])
    canvas.line([(_PORT, _SURFACE), (_STARBOARD, _SURFACE)], 1.1, "dashed")
    canvas.segments([[(x, 7), (x, 31)] for x in (_PORT, _STARBOARD)], 1.2)
    across(canvas, _PORT, _STARBOARD, 1.5, "b")
    upward(canvas, _STARBOARD + 3, _SURFACE, _SURFACE + 0.3 + 3 * _BAG[1], "h")
    mark(canvas, 1, (20, 11), (25, _SURFACE))
    mark(canvas, 3, (52, 30.5), (46, 24.5))

    # The platform is seen from above.
    for x in (106, 130, 154):
        canvas.box((x, 8, x + 3, 31), SHADE, 0.5)
    for y in (10, 17, 24):
        canvas.box((102, y, 160, y + 4), WHITE, 0.5)
    across(canvas, 107.5, 131.5, 1.5, _length(language, "≤", fittings.PLATFORM_BEARER_SPACING))
    canvas.segments([[(x, 1.5), (x, 7.5)] for x in (107.5, 131.5)], THIN)
    canvas.segments([[(135, y), (137, y)] for y in (21, 24)], THIN)
    canvas.line([(136, 21), (136, 24)], 0.5)
    canvas.line([(136, 22.5), (146, 6.5)], THIN)
    canvas.text(146, 4.5, _length(language, "≤", fittings.PLATFORM_GAP))
    mark(canvas, 2, (167, 22), (158, 19))
    return canvas


def _crown(rise: float, inset: float = 0.0) -> Array:
    """Points (n, 2) across the hold, this far above the crowned surface."""
    x = np.linspace(_PORT + inset, _STARBOARD - inset, 15)
    share = (2 * x - _PORT - _STARBOARD) / (_STARBOARD - _PORT)
    return np.column_stack([x, _SURFACE + rise + 2 * (1 - share**2)])


def _layer(canvas: Canvas, bottom: float, top: float, pieces: int = 1, inset: float = 2) -> None:
    """Timber that follows the crown. Planks that run fore and aft show as so many `pieces`."""
    under = _crown(bottom, inset)
    canvas.shape(np.concatenate([under, _crown(top, inset)[::-1]]), WHITE, 0.5)
    joints = np.linspace(under[0, 0], under[-1, 0], pieces + 1)
    feet = np.column_stack([joints, np.interp(joints, *under.T)])
    canvas.segments(np.stack([feet, feet + floats([0, top - bottom])], axis=1), 0.4)


def _covered_grain(language: Language) -> Canvas:
    """What strapping and wire mesh have in common: the crowned grain under its cloths."""
    canvas = _sheet(language, 43, _SECTION, _PLAN)
    canvas.shape([*_crown(0), (_STARBOARD, 3), (_PORT, 3)], SHADE, 0)
    canvas.line(_crown(0.2), 1.1, "dashed")
    canvas.segments([[(x, 3), (x, 36)] for x in (_PORT, _STARBOARD)], 1.2)
    mark(canvas, 1, (30, 9), (34, 14))
    mark(canvas, 2, (46, 11), (50, _SURFACE + 2))
    return canvas


def _lashing(canvas: Canvas, language: Language, rise: float) -> None:
    """A lashing in the section, this far above the grain, from frame to frame."""
    foot = _SURFACE - 9
    canvas.line([(_PORT + 0.8, foot), *_crown(rise, 1.7), (_STARBOARD - 0.8, foot)], 1.2)
    for x in (_PORT + 1, _STARBOARD - 1):
        canvas.dot(x, foot, 1.0, WHITE)
    crest = _SURFACE + 2 + rise
    canvas.box((37, crest - 0.5, 45, crest + 1.1), BLACK, 0)
    depth = _length(language, "≈", fittings.ATTACHMENT_DEPTH)
    upward(canvas, _STARBOARD + 3, foot, _SURFACE, depth)
    mark(canvas, 6, (54, 33), (52, crest - 0.2))
    mark(canvas, 7, (41, 33), (41, crest + 1))
    mark(canvas, 8, (15, 7), (_PORT + 2, foot))


def _lashings_in_plan(canvas: Canvas, language: Language) -> Array:
    """The lashings with the timber under them, and their x on the canvas."""
    left, bottom, right, top = _PLAN_BOX
    xs = np.linspace(left + 4, right - 4, 4)
    for x in xs:
        canvas.box((x - 1.2, bottom, x + 1.2, top), WHITE, 0.4)
        canvas.line([(x, bottom), (x, top)], 1.2)
        canvas.box((x - 0.7, 20, x + 0.7, 24), BLACK, 0)
    canvas.box(_PLAN_BOX, weight=1.2)
    across(canvas, xs[1], xs[2], top + 2.2, _length(language, "≤", fittings.LASHING_SPACING))
    return floats(xs)


def strapping(language: Language) -> Canvas:
    canvas = _covered_grain(language)
    _layer(canvas, 0.7, 2.2)
    _layer(canvas, 2.2, 3.7, pieces=14)
    _layer(canvas, 3.7, 5.2)
    _lashing(canvas, language, 5.6)
    mark(canvas, 3, (14, 33), (18, _SURFACE + 3.6))
    mark(canvas, 4, (67, 33), (63, _SURFACE + 5.6))

    left, bottom, right, top = _PLAN_BOX
    planks = np.linspace(bottom, top, 13)
    canvas.segments([[(left, y), (right, y)] for y in planks], THIN, colour=LIGHT)
    xs = _lashings_in_plan(canvas, language)
    # The edges of two cloths, which lie under the floors.
    edges = (xs[2] + 3, xs[3] - 3)
    canvas.segments([[(x, 2), (x, top)] for x in edges], 0.6, "dashed")
    across(canvas, *edges, 1.5, "")
    canvas.text(edges[0] - 2, 2, _length(language, "≥", fittings.CLOTH_OVERLAP), "right")
    mark(canvas, 2, (171, 3), (edges[1], 6))
    mark(canvas, 3, (102, 14), (118, 16))
    mark(canvas, 4, (102, 30), (xs[0] - 0.9, 30))
    return canvas


def wire_mesh(language: Language) -> Canvas:
    canvas = _covered_grain(language)
    canvas.line(_crown(1.0, 1), 0.5)
    canvas.line(_crown(1.7, 1), 1.0, "dotted")
    for left in (_PORT + 2, _STARBOARD - 7):
        canvas.box((left, _SURFACE + 1.6, left + 5, _SURFACE + 4), WHITE, 0.5)
    _layer(canvas, 2.4, 3.6, inset=7)
    _layer(canvas, 3.6, 4.8, inset=7)
    _lashing(canvas, language, 5.2)
    mark(canvas, 3, (62, 10), (60, _SURFACE + 2.5))
    mark(canvas, 4, (13, 33), (10.5, _SURFACE + 3))
    mark(canvas, 5, (27, 33), (27, _SURFACE + 5.8))

    left, bottom, right, top = _PLAN_BOX
    wires = [[(left, y), (right, y)] for y in np.linspace(bottom, top, 15)]
    wires += [[(x, bottom), (x, top)] for x in np.linspace(left, right, 31)]
    canvas.segments(wires, THIN, colour=LIGHT)
    for y in (bottom, top - 2.4):
        canvas.box((left, y, right, y + 2.4), WHITE, 0.4)
    xs = _lashings_in_plan(canvas, language)
    gap = _length(language, "≤", fittings.END_LASHING)
    for start, end, x, align in (
        (left, xs[0], xs[0] + 2, "left"),
        (xs[3], right, xs[3] - 2, "right"),
    ):
        across(canvas, start, end, 4, "")
        canvas.text(x, 4, gap, align)
    mark(canvas, 3, (102, 14), (119, 17))
    mark(canvas, 5, (102, 28), (xs[0] - 0.9, 28))
    mark(canvas, 4, (120, 40.5), (122, top - 1.2))
    return canvas


def saucers(language: Language, depth: float) -> Canvas:
    """A saucer of bags and a bundle, each this deep below the deck line."""
    canvas = _sheet(language, 34, N_("Saucer"), N_("Bundle"))
    deck = 24.0
    foot = 15.0  # of the hatch side girders
    bottom = 9.0
    for left, is_bundle in ((4.0, False), (93.0, True)):
        port = left + 11
        starboard = left + 49
        canvas.box((left, 1, left + 60, deck - 1.5), SHADE, 0)
        lining = [(port, deck), (port, foot), (port + 7, bottom)]
        lining += [(starboard - 7, bottom), (starboard, foot), (starboard, deck)]
        canvas.shape(lining, WHITE, 0)
        if is_bundle:
            _bundle(canvas, floats(lining), deck + 6)
        else:
            for tier in range(7):
                inset = max(7 - 3.5 * tier, 0.5)
                _bags(canvas, port + inset, starboard - inset, bottom + tier * _BAG[1])
            canvas.line(lining, 1.1, "dashed")
            mark(canvas, 2, (left + 30, 4.5), (left + 27, bottom + 1.5))
            mark(canvas, 1, (left + 4, 30), (port, 19))
        canvas.segments([[(left, deck), (port, deck)], [(starboard, deck), (left + 60, deck)]], 1.2)
        canvas.segments([[(x, foot), (x, deck + 6)] for x in (port, starboard)], 2.0)
        canvas.line([(port, deck + 6.2), (starboard, deck + 6.2)], 0.9)
        canvas.line([(starboard - 6, bottom), (left + 62, bottom)], THIN)
        figure = f"≥ {language.number(depth, 'heel')} {language(N_('m'))}"
        upward(canvas, left + 62, bottom, deck, figure)
    return canvas


def _bundle(canvas: Canvas, lining: Array, cover: float) -> None:
    """Bulk grain within a lining of shape (n, 2), with more on top of it up to the cover."""
    port, top = lining[0]
    starboard, _ = lining[-1]
    _, bottom = lining.min(axis=0)
    middle = (port + starboard) / 2
    canvas.box((port, top, starboard, cover), SHADE, 0)
    canvas.shape(lining, SHADE, 0)
    canvas.line([*lining, lining[0]], 1.1, "dashed")
    for x in np.linspace(port + 8, starboard - 12, 4):
        canvas.box((x, bottom - 1.6, x + 4, bottom - 0.5), WHITE, 0.4)
        canvas.box((x, top + 0.5, x + 4, top + 1.6), WHITE, 0.4)
    # The lashing lies outside the dunnage.
    outward = floats([(-0.2, 2), (-1, -0.8), (-0.6, -2), (0.6, -2), (1, -0.8), (0.2, 2)])
    canvas.shape(lining + outward, weight=0.9)
    mark(canvas, 3, (middle - 7, 16), (port + 3.5, bottom + 3))
    mark(canvas, 4, (middle + 4, 3.2), (middle - 1, bottom - 2))
    mark(canvas, 5, (middle + 6, 16), (middle + 3, bottom - 1))
    mark(canvas, 6, (starboard + 6, cover), (starboard - 2.5, top))
