"""A hold's dimensioned section and plan, and the compartments into which it can be divided."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures import dimensions
from manualgen.booklet.figures.canvas import BLACK, LIGHT, LINE, SHADE, WHITE, Canvas
from manualgen.booklet.figures.dimensions import ORDINATE_PITCH, THIN
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.layout import HatchInPlan, HatchInSection, HoldLayout
from manualgen.holds.results import HoldResult
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import Array, floats
from manualgen.pdf.wrapping import natural_width, plain

# The room of each view, in mm from the left of the figure.
_SECTION = (16.0, 76.0)
_PLAN = (106.0, 172.0)
_MAX_VIEW_HEIGHT = 40.0  # mm
_MIN_VIEW_HEIGHT = 22.0  # mm; the ordinates of a low hold need this much
_BAR_PITCH = 3.6  # mm, from one compartment to the next


@dataclass(frozen=True)
class _Member:
    """A kind of structure, and the line with which it is drawn."""

    name: str
    weight: float
    dashes: str = "solid"
    colour: str = BLACK

    def draw(self, canvas: Canvas, points: ArrayLike) -> None:
        canvas.line(points, self.weight, self.dashes, self.colour)


_SIDE_GIRDER = _Member(N_("Hatch side girder"), 1.8)
_END_BEAM = _Member(N_("Hatch end beam"), 2.4, colour=LIGHT)
_DIVISION = _Member(N_("Longitudinal division"), 1.1, "dashed")
_SAUCER = _Member(N_("Saucer"), 1.0, "chain")


@dataclass(frozen=True)
class _View:
    """Takes points of shape (..., 2), in metres, to the canvas."""

    scale: Array
    origin: Array

    def __call__(self, points: ArrayLike) -> Array:
        return floats(points) * self.scale + self.origin


def section_and_plan(language: Language, layout: HoldLayout) -> Canvas:
    """The section is seen from aft, and the plan has the bow to the right."""
    section = floats(layout.section).reshape(-1, 2)
    plan = floats(layout.plan)
    tops = [hatch.coaming_top for hatch in layout.section_hatches]
    top = max(section[:, 1].max(), layout.ullage_datum or -np.inf, *tops)
    section_size = floats([layout.breadth, top - layout.sounding_datum])
    plan_size = np.ptp(plan, axis=0)
    section_scale = (floats([np.ptp(_SECTION), _MAX_VIEW_HEIGHT]) / section_size).min()
    plan_scale = (floats([np.ptp(_PLAN), _MAX_VIEW_HEIGHT]) / plan_size).min()
    height = max(section_size[1] * section_scale, plan_size[1] * plan_scale, _MIN_VIEW_HEIGHT)

    # A line of text is this much higher in two languages.
    extra = LINE * (len(language.codes) - 1)
    bottom = 19 + extra
    canvas = Canvas(TEXT_WIDTH, bottom + height + 12 + extra)
    middle = bottom + height / 2
    centre = floats([section[:, 0].min(), layout.sounding_datum]) + section_size / 2
    # y is positive to port, which is on the left when seen from aft.
    view = _view(centre, (-section_scale, section_scale), (sum(_SECTION) / 2, middle))
    _section(canvas, language, layout, view, (bottom - 1, bottom + height + 1))
    centre = plan.min(axis=0) + plan_size / 2
    _plan(canvas, language, layout, _view(centre, (plan_scale,) * 2, (sum(_PLAN) / 2, middle)))

    titles_y = canvas.height - 2 - extra / 2
    x = language.number(layout.x, "length")
    title = language(N_("Section at x = %(x)s m, seen from aft"), x=x)
    canvas.text(sum(_SECTION) / 2, titles_y, title)
    canvas.text(sum(_PLAN) / 2, titles_y, language(N_("Plan, with the bow to the right")))
    members = [_SIDE_GIRDER, _END_BEAM] if layout.plan_hatches else []
    if layout.divisions:
        members.append(_DIVISION)
    if any(hatch.saucer_bottom is not None for hatch in layout.section_hatches):
        members.append(_SAUCER)
    left = 0.0
    for member in members:
        member.draw(canvas, [(left + 1, 2 + extra / 2), (left + 6.5, 2 + extra / 2)])
        canvas.text(left + 7.7, 2 + extra / 2, language(member.name), "left")
        left += natural_width(plain(language(member.name))) + 11
    return canvas


def _view(centre: Array, scale: ArrayLike, place: ArrayLike) -> _View:
    """The view that puts the point `centre` at `place` on the canvas."""
    return _View(floats(scale), floats(place) - centre * floats(scale))


def _section(
    canvas: Canvas, language: Language, layout: HoldLayout, view: _View, room: tuple[float, float]
) -> None:
    """`room` is the height within which the ordinates stand."""
    sides = view(layout.section)
    left = sides[:, :, 0].min()
    right = sides[:, :, 0].max()
    canvas.segments(sides, 0.9)
    levels = [layout.sounding_datum]
    for hatch in layout.section_hatches:
        _hatch_in_section(canvas, language, hatch, view)
        levels += [hatch.end_beam_foot, hatch.side_girder_foot, hatch.deck, hatch.coaming_top]
    for division in layout.divisions:
        if division.aft <= layout.x <= division.forward:
            ends = [(division.y, division.bottom), (division.y, division.top)]
            _DIVISION.draw(canvas, view(ends))
            levels += [division.bottom, division.top]
    if layout.ullage_datum is not None:
        levels.append(layout.ullage_datum)
    floor = view((0, layout.sounding_datum))[1]
    breadth = language.number(layout.breadth, "length")
    dimensions.across(canvas, left, right, floor - 6, breadth)
    _datums(canvas, language, layout, view, (left, right))

    figures = {language.number(z, "length"): view((0, z))[1] for z in sorted(levels)}
    low, high = room
    # Too many ordinates for the height of the view run on below it.
    low = min(low, high - ORDINATE_PITCH * (len(figures) - 1))
    places = dimensions.spread(list(figures.values()), low, high)
    for (figure, y), place in zip(figures.items(), places, strict=True):
        canvas.line([(left - 0.8, y), (left - 2.5, y), (left - 5.5, place)], THIN)
        canvas.text(left - 6, place, figure, "right")
    canvas.text(left - 6, places[-1] + ORDINATE_PITCH + 0.4, "z", "right")


def _hatch_in_section(
    canvas: Canvas, language: Language, hatch: HatchInSection, view: _View
) -> None:
    left, deck = view((hatch.port, hatch.deck))
    right, top = view((hatch.starboard, hatch.coaming_top))
    # A shape may stop at the deck, and its outline then runs across the opening.
    canvas.box((left, deck - 0.3, right, top + 0.3), WHITE, 0)
    beam = view((0, hatch.end_beam_foot))[1]
    canvas.box((left, beam, right, deck), SHADE, 0)
    _END_BEAM.draw(canvas, [(left, beam), (right, beam)])
    foot = view((0, hatch.side_girder_foot))[1]
    for x in (left, right):
        _SIDE_GIRDER.draw(canvas, [(x, foot), (x, top)])
    if hatch.saucer_bottom is not None:
        bottom = view((0, hatch.saucer_bottom))[1]
        inset = (right - left) / 8
        sides = [(left, foot), (left + inset, bottom), (right - inset, bottom), (right, foot)]
        _SAUCER.draw(canvas, sides)
    if not hatch.is_open:
        canvas.line([(left, top), (right, top)], 0.6)
        figure = language.number(hatch.breadth, "length")
        if natural_width(plain(figure)) < right - left:
            dimensions.across(canvas, left, right, top + 2.2, figure)


def _datums(
    canvas: Canvas, language: Language, layout: HoldLayout, view: _View, ends: tuple[float, float]
) -> None:
    """A sounding and an ullage, to some surface, on the right of the section."""
    left, right = ends
    floor = view((0, layout.sounding_datum))[1]
    highest = view(layout.section)[:, :, 1].max()
    top = highest if layout.ullage_datum is None else view((0, layout.ullage_datum))[1]
    surface = floor + 0.4 * (top - floor)
    x = right + 3
    spans = [(floor, surface, N_("Sounding"))]
    if layout.ullage_datum is not None:
        spans.append((surface, top, N_("Ullage")))
        canvas.line([(left, top), (x, top)], THIN, "chain")
    canvas.line([(left, floor), (x, floor)], THIN, "chain")
    canvas.line([(left, surface), (x, surface)], 0.5, "dotted")
    for low, high, name in spans:
        dimensions.upward(canvas, x, low, high, language(name))


def _plan(canvas: Canvas, language: Language, layout: HoldLayout, view: _View) -> None:
    outline = view(layout.plan)
    left, bottom = outline.min(axis=0)
    right, top = outline.max(axis=0)
    canvas.shape(outline, weight=0.9)
    stations = [layout.aft, layout.forward]
    for hatch in layout.plan_hatches:
        for beam in hatch.end_beams:
            _END_BEAM.draw(canvas, view(beam))
        for girder in hatch.side_girders:
            _SIDE_GIRDER.draw(canvas, view(girder))
        stations += [hatch.aft, hatch.forward]
    for division in layout.divisions:
        ends = [(division.aft, division.y), (division.forward, division.y)]
        _DIVISION.draw(canvas, view(ends))
        stations += [division.aft, division.forward]
    for hatch in layout.plan_hatches:
        _size_of_hatch(canvas, language, hatch, view)
    dimensions.across(canvas, left, right, top + 2.2, language.number(layout.length, "length"))

    if len(set(stations)) * ORDINATE_PITCH > np.ptp(_PLAN):
        stations = stations[:2]
    figures = {language.number(x, "length"): view((x, 0))[0] for x in sorted(stations)}
    places = dimensions.spread(list(figures.values()), *_PLAN)
    for (figure, x), place in zip(figures.items(), places, strict=True):
        canvas.line([(x, bottom - 0.8), (x, bottom - 2), (place, bottom - 3.6)], THIN)
        canvas.text(place, bottom - 4, figure, "right", upright=False)
    canvas.text(places[0] - 4, bottom - 8, "x")


def _size_of_hatch(canvas: Canvas, language: Language, hatch: HatchInPlan, view: _View) -> None:
    """Length by breadth, within the hatch if there is room. One that tapers has both breadths."""
    breadths = dict.fromkeys(language.number(breadth, "length") for breadth in hatch.end_breadths)
    size = f"{language.number(hatch.length, 'length')} × {' / '.join(breadths)}"
    corners = view(hatch.end_beams).reshape(-1, 2)
    width, height = np.ptp(corners, axis=0)
    x, y = corners.mean(axis=0)
    needed = natural_width(plain(size)) + 2
    if needed < width and height > 4.5:
        # Off the middle it is clear of a division on the centre line.
        canvas.text(x, y + (height / 4 if height > 9 else 0), size, clear=True)
    elif needed < height and width > 4.5:
        canvas.text(x, y, size, upright=False)


def compartments(language: Language, parts: Sequence[HoldResult]) -> Canvas:
    """A bar over the length of each compartment of one hold, with its id."""
    extents = floats(
        [(part.compartment.aft, part.compartment.forward) for part in parts if part.compartment]
    )
    bottom = 15.0
    canvas = Canvas(TEXT_WIDTH, bottom + _BAR_PITCH * len(parts) + 1)
    left = min(max(natural_width(plain(part.id)) for part in parts) + 4, TEXT_WIDTH / 2)
    room = (left, TEXT_WIDTH - 2)
    hold_ends = (extents.min(), extents.max())
    figures = {
        language.number(x, "length"): float(np.interp(x, hold_ends, room))
        for x in np.unique(extents).tolist()
    }
    places = dimensions.spread(list(figures.values()), left - ORDINATE_PITCH, room[1])
    for (figure, x), place in zip(figures.items(), places, strict=True):
        leader = [(x, canvas.height), (x, bottom - 1), (place, bottom - 3.6)]
        canvas.line(leader, THIN, colour=LIGHT)
        canvas.text(place, bottom - 4, figure, "right", upright=False)
    canvas.text(places[0] - 4, bottom - 8, "x")
    bars = np.interp(extents, hold_ends, room)
    for index, (part, (start, end)) in enumerate(zip(parts, bars, strict=True)):
        y = canvas.height - _BAR_PITCH * (index + 0.5) - 0.5
        canvas.text(0, y, part.id, "left")
        canvas.box((start, y - 1.1, end, y + 1.1), SHADE, 0.5)
    return canvas
