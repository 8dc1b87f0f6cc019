"""Drawings to scale.

They show the ship's profile and plan, and sections of a hold before and after the shift.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import LIGHT, SHADE, WHITE, Canvas
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.shifted_sections import ShiftedSection
from manualgen.i18n.bilingual import in_line
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.pdf.fonts import text_width
from manualgen.results.arrangement import Arrangement, Outline
from manualgen.schemas.ship_file import Particulars

# Takes points of one view of the ship, in metres, to the canvas; shape (..., 2).
ToCanvas = Callable[[ArrayLike], Array]
_TANK_SHADE = "#ececec"
_TALLEST_VIEW = 48.0  # mm


def arrangement(language: Language, outlines: Arrangement, ship: Particulars) -> Canvas:
    """The profile, a plan with the holds and the upper tanks, and a plan with the lower tanks."""
    half_breadth = ship.breadth / 2
    hull = outlines.hull or _box_hull(ship)
    openings = floats([(opening.x, opening.y, opening.z) for opening in outlines.openings])
    openings = openings.reshape(-1, 3)
    profiles = [floats(part.profile) for part in (hull, *outlines.hatches)]
    extent = np.concatenate([*profiles, openings[:, ::2]])
    aft, _ = extent.min(axis=0)
    forward, top = extent.max(axis=0)
    scale = min((TEXT_WIDTH - 8) / (forward - aft), _TALLEST_VIEW / max(ship.breadth, top))
    lower = [tank for tank in outlines.tanks if min(z for _, z in tank.profile) < ship.depth / 3]
    upper = [tank for tank in outlines.tanks if tank not in lower]
    plans = [(N_("Holds and upper tanks"), upper, outlines.holds, outlines.hatches)]
    if lower:
        plans.insert(0, (N_("Lower tanks"), lower, (), ()))
    pitch = ship.breadth * scale + 9
    canvas = Canvas(TEXT_WIDTH, 17 + len(plans) * pitch + top * scale)
    left = (TEXT_WIDTH - (forward + aft) * scale) / 2

    def view_at(height: float) -> ToCanvas:
        return lambda points: floats(points) * scale + (left, height)

    for index, (name, tanks, holds, hatches) in enumerate(plans):
        to_canvas = view_at(11 + index * pitch + half_breadth * scale)
        canvas.text(2, to_canvas((0, half_breadth))[1] + 2.5, in_line(language(name)), "left")
        _view(canvas, to_canvas, "plan", hull, tanks, holds, hatches)
        _label(canvas, to_canvas, [(space.id, space.plan) for space in (*hatches, *tanks)])
        if holds:
            for x, y in to_canvas(openings[:, :2]):
                canvas.dot(x, y)

    to_canvas = view_at(11 + len(plans) * pitch)
    draught = ship.summer_draught
    _view(canvas, to_canvas, "profile", hull, outlines.tanks, outlines.holds, outlines.hatches)
    canvas.line(to_canvas([(aft, draught), (forward, draught)]), 0.4, "chain")
    labelled = [(hold.id, _clear_of_waterline(hold, draught)) for hold in outlines.holds]
    _label(canvas, to_canvas, labelled)
    for x, y in to_canvas(openings[:, ::2]):
        canvas.dot(x, y)

    _scale_bar(canvas, language, left, scale, ship.length_bp)
    return canvas


def _box_hull(ship: Particulars) -> Outline:
    """A box of the main dimensions, for a ship whose hull is not given."""

    def rectangle(low: float, high: float) -> tuple[tuple[float, float], ...]:
        return (0, low), (ship.length_bp, low), (ship.length_bp, high), (0, high)

    half_breadth = ship.breadth / 2
    return Outline("", rectangle(0, ship.depth), rectangle(-half_breadth, half_breadth))


def _scale_bar(
    canvas: Canvas, language: Language, left: float, scale: float, length: float
) -> None:
    """From the aft perpendicular, which is at `left`. `scale` is in mm to a metre."""
    marks = multiples(round_step(length, 10, (1, 2, 5)), 0, length)
    ticks = [[(x, 6), (x, 7)] for x in left + marks * scale]
    canvas.segments([[(left, 7), (left + length * scale, 7)], *ticks], 0.5)
    for mark in marks:
        unit = f" {language(N_('m'))}" if mark == marks[-1] else ""
        canvas.text(left + mark * scale, 3.5, language.exact(mark) + unit)


def _clear_of_waterline(hold: Outline, draught: float) -> Array:
    """The greater part of a hold's profile, above or below the waterline."""
    points = floats(hold.profile)
    if points[:, 1].min() + points[:, 1].max() < 2 * draught:
        return np.minimum(points, (np.inf, draught))
    return np.maximum(points, (-np.inf, draught))


def _view(
    canvas: Canvas,
    to_canvas: ToCanvas,
    view: str,
    hull: Outline,
    tanks: Sequence[Outline],
    holds: Sequence[Outline],
    hatches: Sequence[Outline],
) -> None:
    """Draw one view, "plan" or "profile". Tanks are shaded."""
    edges = [np.zeros((0, 2))]
    for tank in tanks:
        outline = getattr(tank, view)
        canvas.shape(to_canvas(outline), _TANK_SHADE, 0)
        edges.append(to_canvas([*outline, outline[0], (np.nan, np.nan)]))
    # The edges come after all the shading, so that no tank hides those of another.
    canvas.line(np.concatenate(edges), 0.35, colour=LIGHT)
    for space in (*holds, *hatches):
        canvas.shape(to_canvas(getattr(space, view)), weight=0.7)
    canvas.shape(to_canvas(getattr(hull, view)), weight=1.0)


def _label(canvas: Canvas, to_canvas: ToCanvas, spaces: Sequence[tuple[str, ArrayLike]]) -> None:
    """Each id in the middle of its space, along or across it, where it fits and covers no other."""
    # The middle and the size of each label that has been written.
    labels: list[tuple[Array, Array]] = []
    for name, outline in spaces:
        points = to_canvas(outline)
        middle = _centroid(points)
        room = np.ptp(points, axis=0)
        width = text_width(name)
        for upright, size in ((True, floats([width, 2.3])), (False, floats([2.3, width]))):
            is_clear = all(
                (np.abs(middle - other_middle) > (size + other_size) / 2).any()
                for other_middle, other_size in labels
            )
            if is_clear and (size < room).all():
                canvas.text(middle[0], middle[1], name, upright=upright)
                labels.append((middle, size))
                break


def _centroid(points: Array) -> Array:
    """The centre of area of a polygon of shape (n, 2)."""
    following = np.roll(points, -1, axis=0)
    areas = points[:, 0] * following[:, 1] - points[:, 1] * following[:, 0]
    return floats(areas @ (points + following) / (3 * areas.sum() or 1.0))


def shift(language: Language, sections: Sequence[ShiftedSection]) -> Canvas:
    """A column for each section: before the shift above, and after it below. Grain is shaded."""
    points = np.concatenate([outline for section in sections for outline in _outlines(section)])
    floor = points[:, 1].min()
    height = points[:, 1].max() - floor
    breadth = 2 * np.abs(points[:, 0]).max()
    column = (TEXT_WIDTH - 7) / len(sections)
    tallest = 42 if sections[0].lower_outlines else 30
    scale = min((column - 3) / breadth, tallest / height)
    pitch = height * scale + 3
    canvas = Canvas(TEXT_WIDTH, 2 * pitch + 4)
    for row, name in enumerate((N_("After"), N_("Before"))):
        canvas.text(3.2, (row + 0.5) * pitch, language(name), upright=False)
    for index, section in enumerate(sections):
        middle = 7 + (index + 0.5) * column
        canvas.text(middle, 2 * pitch + 1.5, chr(ord("A") + index))
        for row, voids in enumerate((section.after, section.before)):
            origin = floats([middle, 1.5 + row * pitch - floor * scale])
            _section(canvas, section, voids, origin, scale)
    return canvas


def _outlines(section: ShiftedSection) -> list[Array]:
    """The outline of each space in the section, from the top down; each has the shape (n, 2)."""
    return [floats(outline) for outline in (section.outline, *section.lower_outlines)]


def _section(
    canvas: Canvas, section: ShiftedSection, voids: Sequence[ArrayLike], origin: Array, scale: float
) -> None:
    """Draw a section full of grain, and blank out its voids."""

    def to_canvas(points: ArrayLike) -> Array:
        # The section is seen from aft, so y, which is positive to port, runs to the left.
        return floats(points) * (-scale, scale) + origin

    outlines = [to_canvas(outline) for outline in _outlines(section)]
    for outline in outlines:
        canvas.shape(outline, SHADE, 0)
    floor = outlines[-1][:, 1].min()
    canvas.shapes([np.maximum(to_canvas(void), (0, floor)) for void in voids], WHITE)
    for outline in outlines:
        canvas.shape(outline, weight=0.7)
    for hatch in section.open_hatches:
        canvas.shape(to_canvas(hatch), SHADE, 0)
    canvas.segments(to_canvas(floats(section.girders).reshape(-1, 2, 2)), 1.3)
