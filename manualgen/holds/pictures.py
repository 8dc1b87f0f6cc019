"""Sections of a hold before and after the shift, as outlines to draw."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.holds import voids
from manualgen.holds.portions import Kind, Stations
from manualgen.holds.shift import final_voids
from manualgen.holds.states import HoldStates, Pattern, level_void
from manualgen.numeric import Array, floats
from manualgen.rules import shift

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class ShiftedSection:
    """Seen from aft, with the voids moving to the left. `moment` is per metre; `girders` include divisions."""

    state: str
    kind: Kind
    x: float
    angle: float
    void_area: float
    moment: float
    outline: Points
    girders: tuple[Points, ...]
    before: tuple[Points, ...]
    after: tuple[Points, ...]


def shifted_sections(
    states: HoldStates, middles: Sequence[Stations], sides: dict[str, int], level: float | None
) -> Iterator[ShiftedSection]:
    """The longest hatch and the longest end, in each state in which they differ, shifted to its worse side."""
    by_length = sorted(middles, key=lambda middle: round(middle.portion.aft - middle.portion.forward, 6))
    hatch, end = ([m for m in by_length if (m.portion.kind == "hatch") == wanted][:1] for wanted in (True, False))
    untrimmed = hatch + end if states.hold.dispensation else end
    for state, shown in (("filled_trimmed", hatch + end), ("filled_untrimmed", untrimmed), ("partly_filled", hatch)):
        for middle in shown if state in sides else ():
            divided = middle.with_walls(states.walls(state, middle.portion, level or 0.0))
            yield _section(
                states, state, divided.mirrored() if sides[state] else divided, 1 - 2 * sides[state], level or 0.0
            )


def _section(states: HoldStates, state: str, middle: Stations, port: int, level: float) -> ShiftedSection:
    """`port` is −1 in a section that has been mirrored."""
    portion, hatch, x = middle.portion, middle.portion.hatch, float(middle.x[0])
    pattern = None if state == "partly_filled" else states.pattern(state, portion)
    area, moment, before, after = zip(
        *(_shifted(pattern, part, level, states.step) for part in middle.compartments()), strict=True
    )
    decks = (-hatch.breadth / 2, float(middle.low_deck[0, 0])), (hatch.breadth / 2, float(middle.high_deck[0, 0]))
    has_girders = state != "partly_filled" and (portion.kind == "hatch" or hatch.girders_continue)
    members = [(y, z - hatch.side_girder_depth, z) for y, z in decks if has_girders]
    for one in (one for one in portion.hold.divisions if port * one.y in middle.walls and one.aft < x < one.forward):
        y, sections = port * one.y, middle.sections
        members.append((y, max(one.bottom, sections.floor_at(y).item()), min(one.top, sections.top_at(y).item())))
    return ShiftedSection(
        state=state,
        kind=portion.kind,
        x=x,
        angle=pattern.angle if pattern else shift.FREE_SHIFT,
        void_area=sum(area),
        moment=sum(moment),
        outline=_outline(middle.sections),
        girders=tuple(((y, top), (y, bottom)) for y, bottom, top in members),
        before=sum(before, ()),
        after=sum(after, ()),
    )


def _shifted(
    pattern: Pattern | None, part: Stations, level: float, step: float
) -> tuple[float, float, tuple[Points, ...], tuple[Points, ...]]:
    """Of one compartment, filled or else to `level`: its void area, its moment, and its voids before and after."""
    sections, slope = part.sections, -shift.tangent(pattern.angle if pattern else shift.FREE_SHIFT)
    if pattern is None:
        found, before = level_void(part, sections.above([[level]])), _above(sections, floats([[level]]), 0.0)
        final = [(sections, sections.level_for(found.area, slope))]
    else:
        found, final = pattern.voids(part), final_voids(part, pattern.voids, pattern.angle)
        trimmed = floats([pattern.line is None, pattern.line is None or part.portion.kind == "hatch"])[[0, 1, 0]]
        before = _under_the_top(part, trimmed * (found.area[0] > 0))
        if pattern.line is not None:
            strips, levels, slopes = voids.under_chords(
                sections, *voids.untrimmed_surface(part, pattern.line, 2 * step)
            )
            levels[:, levels.shape[1] // 2] += 1e3 * trimmed[1]
            before += _above(strips, levels, slopes)
    moment = sum(cut.above(levels, slope).y_moment.sum() for cut, levels in final) - found.y_moment.sum()
    after = tuple(shape for cut, levels in final for shape in _above(cut, levels, slope))
    return float(found.area.sum()), float(moment), before, after


def _quadrilaterals(
    ya: Array, yb: Array, tops: Sequence[Array], depths: Sequence[Array], where: Array
) -> tuple[Points, ...]:
    corners = [(ya, tops[0]), (yb, tops[1]), (yb, tops[1] - depths[1]), (ya, tops[0] - depths[0])]
    points = np.stack([np.stack(np.broadcast_arrays(y, z, where)[:2], axis=-1) for y, z in corners], axis=-2)
    return tuple(tuple(map(tuple, shape)) for shape in points[where > 1e-9].tolist())


def _above(sections: Sections, level: Array, slope: Array | float) -> tuple[Points, ...]:
    """Shapes that together cover what lies above the lines, and where a line is under the floor, more."""
    ya, yb, ha, hb = sections.clear_of(level, slope)
    tops = [sections.z0 + sections.slope * (y - sections.y0) for y in (ya, yb)]
    return _quadrilaterals(ya, yb, tops, (ha, hb), sections.sign * (yb - ya) * (ha + hb) * (sections.sign > 0))


def _under_the_top(middle: Stations, shown: Array) -> tuple[Points, ...]:
    bays, depth = voids.bays(middle), floats([void.depth for void in voids.void_depths(middle)])[None]
    return _quadrilaterals(
        bays.y0, bays.y1, (bays.z0, bays.z1), (depth, depth), voids.flat_breadths(bays) * shown[:, None]
    )


def _outline(sections: Sections) -> Points:
    """Along the floor and back under the top."""
    sides = sorted(
        np.stack([sections.y0, sections.z0, sections.y1, sections.z1, sections.sign], axis=-1)[0, 0].tolist()
    )
    floor, top = ([p for y0, z0, y1, z1, s in sides if s == sign for p in ((y0, z0), (y1, z1))] for sign in (-1, 1))
    return (*floor, *top[::-1])
