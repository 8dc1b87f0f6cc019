"""Drawings to scale: the ship's profile and plan, and sections of a hold before and after the shift."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import LIGHT, SHADE, Canvas
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.pictures import ShiftedSection
from manualgen.i18n.bilingual import in_line
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.pdf.fonts import text_width
from manualgen.results.arrangement import Arrangement, Outline
from manualgen.schema.ship_file import Particulars

Placer = Callable[[ArrayLike], Array]
_TANK_SHADE = "#ececec"
_TALLEST_VIEW = 48.0  # mm


def arrangement(say: Language, outlines: Arrangement, ship: Particulars) -> Canvas:
    """The profile, a plan with the holds and the upper tanks, and a plan with the lower tanks."""
    length, half = ship.length_bp, ship.breadth / 2
    hull = outlines.hull or Outline(
        "",
        *(
            ((0, low), (length, low), (length, high), (0, high))
            for low, high in ((0, ship.depth), (-half, half))
        ),
    )
    openings = floats([(o.x, o.y, o.z) for o in outlines.openings]).reshape(-1, 3)
    seen = np.concatenate(
        [*(floats(part.profile) for part in (hull, *outlines.hatches)), openings[:, ::2]]
    )
    (aft, _), (forward, top) = seen.min(axis=0), seen.max(axis=0)
    scale = min((TEXT_WIDTH - 8) / (forward - aft), _TALLEST_VIEW / max(ship.breadth, top))
    low = [tank for tank in outlines.tanks if min(z for _, z in tank.profile) < ship.depth / 3]
    high = [tank for tank in outlines.tanks if tank not in low]
    plans = [(N_("Holds and upper tanks"), high, outlines.holds, outlines.hatches)]
    if low:
        plans.insert(0, (N_("Lower tanks"), low, (), ()))
    pitch = ship.breadth * scale + 9
    canvas = Canvas(TEXT_WIDTH, 17 + len(plans) * pitch + top * scale)
    left = (TEXT_WIDTH - (forward + aft) * scale) / 2

    def view(origin: float) -> Placer:
        return lambda points: floats(points) * scale + (left, origin)

    for index, (name, tanks, holds, hatches) in enumerate(plans):
        at = view(11 + index * pitch + half * scale)
        canvas.text(2, at((0, half))[1] + 2.5, in_line(say(name)), "left")
        _view(canvas, at, "plan", hull, tanks, holds, hatches)
        _label(
            canvas,
            at,
            [(hatch.id, hatch.plan) for hatch in hatches]
            + [(tank.id, tank.plan) for tank in tanks],
        )
        for point in at(openings[:, :2]) if holds else ():
            canvas.dot(point[0], point[1])
    at = view(11 + len(plans) * pitch)
    _view(canvas, at, "profile", hull, outlines.tanks, outlines.holds, outlines.hatches)
    canvas.line(at([(aft, ship.summer_draught), (forward, ship.summer_draught)]), 0.4, "chain")
    _label(
        canvas,
        at,
        [(hold.id, _clear_of_waterline(hold, ship.summer_draught)) for hold in outlines.holds],
    )
    for point in at(openings[:, ::2]):
        canvas.dot(point[0], point[1])
    marks = multiples(round_step(length, 10, (1, 2, 5)), 0, length)
    canvas.segments(
        [
            [(left, 7), (left + length * scale, 7)],
            *([(x, 6), (x, 7)] for x in left + marks * scale),
        ],
        0.5,
    )
    for mark in marks:
        canvas.text(
            left + mark * scale,
            3.5,
            say.exact(mark) + (f" {say(N_('m'))}" if mark == marks[-1] else ""),
        )
    return canvas


def _clear_of_waterline(hold: Outline, draught: float) -> Array:
    """The greater part of a hold's profile, above or below the waterline."""
    points = floats(hold.profile)
    below = points[:, 1].min() + points[:, 1].max() < 2 * draught
    return (
        np.minimum(points, (np.inf, draught)) if below else np.maximum(points, (-np.inf, draught))
    )


def _view(
    canvas: Canvas,
    at: Placer,
    view: str,
    hull: Outline,
    tanks: Sequence[Outline],
    holds: Sequence[Outline],
    hatches: Sequence[Outline],
) -> None:
    for tank in tanks:
        canvas.shape(at(getattr(tank, view)), _TANK_SHADE, 0)
    closed = [
        at([*getattr(tank, view), getattr(tank, view)[0], (np.nan, np.nan)]) for tank in tanks
    ]
    canvas.line(np.concatenate([np.zeros((0, 2)), *closed]), 0.35, colour=LIGHT)
    for outline, weight in (*((hold, 0.7) for hold in (*holds, *hatches)), (hull, 1.0)):
        canvas.shape(at(getattr(outline, view)), weight=weight)


def _label(canvas: Canvas, at: Placer, spaces: Sequence[tuple[str, ArrayLike]]) -> None:
    """Each id in the middle of its space, along or across it, where it fits and covers no other."""
    taken: list[Array] = []
    for name, outline in spaces:
        points = at(outline)
        following = np.roll(points, -1, axis=0)
        areas = points[:, 0] * following[:, 1] - points[:, 1] * following[:, 0]
        middle, room = (
            areas @ (points + following) / (3 * areas.sum() or 1.0),
            np.ptp(points, axis=0),
        )
        for upright in (True, False):
            size = floats([text_width(name), 2.3])[:: 1 if upright else -1]
            if (size < room).all() and all(
                (np.abs(middle - box[:2]) > (size + box[2:]) / 2).any() for box in taken
            ):
                canvas.text(middle[0], middle[1], name, upright=upright)
                taken.append(np.concatenate([middle, size]))
                break


def shift(say: Language, sections: Sequence[ShiftedSection]) -> Canvas:
    """A column for each section: before the shift above, and after it below. Grain is shaded."""
    points = np.concatenate(
        [floats(one) for section in sections for one in (section.outline, *section.lower_outlines)]
    )
    (_, floor), (_, top), breadth = (
        points.min(axis=0),
        points.max(axis=0),
        2 * np.abs(points[:, 0]).max(),
    )
    column = (TEXT_WIDTH - 7) / len(sections)
    scale = min((column - 3) / breadth, (42 if sections[0].lower_outlines else 30) / (top - floor))
    pitch = (top - floor) * scale + 3
    canvas = Canvas(TEXT_WIDTH, 2 * pitch + 4)
    for row, name in enumerate((N_("After"), N_("Before"))):
        canvas.text(3.2, (row + 0.5) * pitch, say(name), upright=False)
    for index, section in enumerate(sections):
        middle = 7 + (index + 0.5) * column
        canvas.text(middle, 2 * pitch + 1.5, chr(ord("A") + index))
        for row, voids in enumerate((section.after, section.before)):
            origin = floats([middle, 1.5 + row * pitch - floor * scale])
            outlines = [
                floats(one) * (-scale, scale) + origin
                for one in (section.outline, *section.lower_outlines)
            ]
            shapes = [floats(shape) * (-scale, scale) + origin for shape in voids]
            for outline in outlines:
                canvas.shape(outline, SHADE, 0)
            canvas.shapes(
                [np.maximum(shape, (0, outlines[-1][:, 1].min())) for shape in shapes], "#ffffff"
            )
            for outline in outlines:
                canvas.shape(outline, weight=0.7)
            for hatch in section.open_hatches:
                canvas.shape(floats(hatch) * (-scale, scale) + origin, SHADE, 0)
            canvas.segments(
                floats(section.girders).reshape(-1, 2, 2) * (-scale, scale) + origin, 1.3
            )
    return canvas
