"""The ship's profile and plans, to scale, over scales of frames and of metres."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import LIGHT, Canvas
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.bilingual import in_line
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.pdf.fonts import text_width
from manualgen.results.arrangement import Arrangement, Outline
from manualgen.results.references import References
from manualgen.schemas.ship_file import Particulars

# Takes points of one view of the ship, in metres, to the canvas; shape (..., 2).
ToCanvas = Callable[[ArrayLike], Array]
_TANK_SHADE = "#ececec"
_TALLEST_VIEW = 48.0  # mm
_SCALE_HEIGHT = 8.0  # mm, with its numbers
_MARKS_WEIGHT = 2.2


def arrangement(
    language: Language,
    outlines: Arrangement,
    ship: Particulars,
    references: References | None = None,
    side_view: Sequence[tuple[float, float]] | None = None,
) -> Canvas:
    """The profile, a plan with the holds and the upper tanks, and a plan with the lower tanks.

    `side_view` runs round all that the wind meets. A ship without any shape has no plans.
    """
    references = references or References()
    half_breadth = ship.breadth / 2
    hull = outlines.hull or box_hull(ship)
    openings = floats([(opening.x, opening.y, opening.z) for opening in outlines.openings])
    openings = openings.reshape(-1, 3)
    profiles = [floats(part.profile) for part in (hull, *outlines.hatches)]
    extent = np.concatenate([*profiles, openings[:, ::2], floats(side_view or ()).reshape(-1, 2)])
    aft, _ = extent.min(axis=0)
    forward, top = extent.max(axis=0)
    scale = min((TEXT_WIDTH - 12) / (forward - aft), _TALLEST_VIEW / max(ship.breadth, top))
    left = (TEXT_WIDTH - (forward + aft) * scale) / 2
    plans = _plans(outlines, ship)
    pitch = ship.breadth * scale + 9
    scales = _scales(language, ship, references)
    bottom = len(scales) * _SCALE_HEIGHT + 3
    base_line = bottom + len(plans) * pitch + 5
    canvas = Canvas(TEXT_WIDTH, base_line + top * scale + 5)

    def view_at(height: float) -> ToCanvas:
        return lambda points: floats(points) * scale + (left, height)

    for index, marks in enumerate(scales):
        _scale(canvas, view_at((index + 1) * _SCALE_HEIGHT - 1), marks, ship.length_bp)
    for index, (name, tanks, holds, hatches) in enumerate(plans):
        to_canvas = view_at(bottom + index * pitch + half_breadth * scale)
        canvas.text(2, to_canvas((0, half_breadth))[1] + 2.5, in_line(language(name)), "left")
        _view(canvas, to_canvas, "plan", hull, tanks, holds, hatches)
        label_spaces(canvas, to_canvas, [(space.id, space.plan) for space in (*hatches, *tanks)])
        if holds:
            for x, y in to_canvas(openings[:, :2]):
                canvas.dot(x, y)

    to_canvas = view_at(base_line)
    if side_view:
        canvas.shape(to_canvas(side_view), weight=0.4 if outlines.hull else 1.0)
        if not outlines.hull:
            # The side view is the truer outline, and of the box only the deck is left.
            hull = Outline("", ((0, ship.depth), (ship.length_bp, ship.depth)), ())
    _view(canvas, to_canvas, "profile", hull, outlines.tanks, outlines.holds, outlines.hatches)
    _profile_details(language, canvas, to_canvas, outlines, ship, references)
    for x, y in to_canvas(openings[:, ::2]):
        canvas.dot(x, y)
    return canvas


def _plans(
    outlines: Arrangement, ship: Particulars
) -> list[tuple[str, Sequence[Outline], Sequence[Outline], Sequence[Outline]]]:
    """From the foot of the figure up: each plan's name, tanks, holds and hatches."""
    if not (outlines.hull or outlines.holds or outlines.tanks):
        return []
    lower = [tank for tank in outlines.tanks if min(z for _, z in tank.profile) < ship.depth / 3]
    upper = [tank for tank in outlines.tanks if tank not in lower]
    with_holds = (N_("Holds and upper tanks"), upper, outlines.holds, outlines.hatches)
    return [(N_("Lower tanks"), lower, (), ()), with_holds] if lower else [with_holds]


def _profile_details(
    language: Language,
    canvas: Canvas,
    to_canvas: ToCanvas,
    outlines: Arrangement,
    ship: Particulars,
    references: References,
) -> None:
    """The waterline, the perpendiculars, the draught marks, and the ends and ids of the holds."""
    draught = ship.summer_draught
    length = ship.length_bp
    canvas.line(to_canvas([(-0.03 * length, draught), (1.03 * length, draught)]), 0.4, "chain")
    for name, x in ((N_("AP"), 0.0), (N_("FP"), length)):
        foot, head = to_canvas([(x, 0), (x, ship.depth)])
        canvas.line([foot - (0, 1.5), head], 0.3)
        canvas.text(foot[0], foot[1] - 3.2, in_line(language(name)))
    for marks in references.draught_marks:
        ends = [(marks.x, 0.85 * draught), (marks.x, 1.15 * draught)]
        canvas.line(to_canvas(ends), _MARKS_WEIGHT)

    labelled = [(hold.id, _clear_of_waterline(hold, draught)) for hold in outlines.holds]
    for hold in references.hold_ends:
        ends_of_hold = [[(x, 0), (x, ship.depth)] for x in (hold.aft, hold.forward)]
        canvas.segments(to_canvas(ends_of_hold), 0.5, "dashed")
        corners = [(hold.aft, 0), (hold.forward, 0), (hold.forward, draught), (hold.aft, draught)]
        labelled.append((hold.id, floats(corners) * (1, 0.75)))
    label_spaces(canvas, to_canvas, labelled)


def _scales(
    language: Language, ship: Particulars, references: References
) -> list[list[tuple[float, str]]]:
    """The x and the text of each mark, on the scale of metres and on any of frames."""
    xs = multiples(round_step(ship.length_bp, 10, (1, 2, 5)), 0, ship.length_bp).tolist()
    metres = [(x, language.exact(x)) for x in xs[:-1]]
    metres.append((xs[-1], f"{language.exact(xs[-1])} {language(N_('m'))}"))
    frames = [(frame.x, f"#{frame.number}") for frame in references.numbered_frames]
    return [metres, frames] if frames else [metres]


def _scale(
    canvas: Canvas, to_canvas: ToCanvas, marks: Sequence[tuple[float, str]], length: float
) -> None:
    """A line between the perpendiculars. A text that would touch the one before is left out."""
    canvas.line(to_canvas([(0, 0), (length, 0)]), 0.5)
    free_from = -np.inf
    for position, text in marks:
        x, y = to_canvas((position, 0))
        canvas.line([(x, y), (x, y - 1)], 0.5)
        if x - text_width(text) / 2 > free_from:
            canvas.text(x, y - 3.2, text)
            free_from = x + text_width(text) / 2 + 1


def box_hull(ship: Particulars) -> Outline:
    """A box of the main dimensions, for a ship whose hull is not given."""

    def rectangle(low: float, high: float) -> tuple[tuple[float, float], ...]:
        return (0, low), (ship.length_bp, low), (ship.length_bp, high), (0, high)

    half_breadth = ship.breadth / 2
    return Outline("", rectangle(0, ship.depth), rectangle(-half_breadth, half_breadth))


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


def label_spaces(
    canvas: Canvas, to_canvas: ToCanvas, spaces: Sequence[tuple[str, ArrayLike]]
) -> None:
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
