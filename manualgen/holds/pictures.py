"""Sections of a hold or a combination before and after the shift, as outlines to draw."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.holds import voids
from manualgen.holds.combination import CombinationStates, Stack
from manualgen.holds.portions import Kind
from manualgen.holds.shift import FinalVoid, Shift, filled_shift, has_step, level_void
from manualgen.holds.states import HoldStates, Pattern, trimmed_angle
from manualgen.holds.stations import Stations
from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import FREE_SHIFT, tangent

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class ShiftedSection:
    """Seen from aft, with the voids moving to the left. `moment` is per metre.

    `girders` include divisions and the sides of a trunk.
    """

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
    lower_outlines: tuple[Points, ...] = ()  # of the other spaces of a combination
    open_hatches: tuple[
        Points, ...
    ] = ()  # boxes that cover where two of those outlines meet in a hatch


def shifted_sections(
    states: HoldStates, middles: Sequence[Stations], sides: dict[str, int], level: float | None
) -> Iterator[ShiftedSection]:
    """The longest hatch and the longest end, in each state in which they differ, shifted to its worse side."""
    by_length = sorted(
        middles, key=lambda middle: round(middle.portion.aft - middle.portion.forward, 6)
    )
    hatch = [middle for middle in by_length if middle.portion.kind == "hatch"][:1]
    end = [middle for middle in by_length if middle.portion.kind != "hatch"][:1]
    stepped = [middle for middle in by_length if has_step(middle) or has_step(middle.mirrored())]
    step = [] if set(stepped) & {*hatch, *end} else stepped[:1]
    shown = {
        "filled_trimmed": hatch + end + step,
        # Five sections fill the width of a page.
        "filled_untrimmed": hatch + end if states.hold.dispensation and not step else end,
        "partly_filled": hatch,
    }
    for state in shown:
        for middle in shown[state] if state in sides else ():
            side = middle.mirrored() if sides[state] else middle
            if state == "partly_filled":
                yield _partly_filled(
                    side.with_walls(states.slack_walls(level or 0.0)), level or 0.0
                )
            else:
                divided = side.with_walls(states.filled_walls(state, middle.portion))
                yield _filled(state, divided, states.pattern(state, middle.portion))


def combined_sections(states: CombinationStates, side: int) -> Iterator[ShiftedSection]:
    """The longest length of each way in which the decks are open to one another."""
    longest: dict[object, Stack] = {}
    for stack in sorted(states.stacks, key=lambda stack: stack.forward - stack.aft):
        if len(stack.decks) > 1:
            longest[stack.decks, stack.portions[0].kind == "hatch"] = stack
    for stack in sorted(longest.values(), key=lambda stack: stack.aft)[:4]:
        decks = states.stations(stack, floats([(stack.aft + stack.forward) / 2]))
        decks = [deck.mirrored() for deck in decks] if side else decks
        before = _under_the_top(decks[0], np.ones(len(decks[0].hatchways)))
        for deck in decks[1:]:
            before += _under_the_top(deck, 1 - deck.hatchways)
        members = [member for deck in decks for member in _girders(deck) + _divisions(deck)]
        if states.is_trunk(stack):
            lowest = decks[-1]
            for y, foot in zip(lowest.hatch_sides, lowest.decks[0], strict=True):
                members.append(((float(y), float(decks[0].decks.max())), (float(y), float(foot))))
        angle = max(map(trimmed_angle, stack.portions))
        yield _section("filled_trimmed", decks, angle, states.shift(stack, decks), members, before)


def _filled(state: str, middle: Stations, pattern: Pattern) -> ShiftedSection:
    has_void = pattern.voids(middle).area[0] > 0
    before = _under_the_top(middle, middle.hatchways if pattern.heap else floats(has_void))
    if pattern.heap:
        over, levels, slopes, strips = pattern.heap.chords(middle)
        in_hatchway = middle.hatchways[strips.astype(int)]
        before += _above(over, levels + 1e3 * in_hatchway, slopes)
    shift = filled_shift(middle, pattern.voids, pattern.angle)
    return _section(
        state, [middle], pattern.angle, shift, _girders(middle) + _divisions(middle), before
    )


def _partly_filled(middle: Stations, level: float) -> ShiftedSection:
    slope = -tangent(FREE_SHIFT)
    shifts = []
    for part in middle.compartments():
        void = level_void(part, part.sections.above([[level]]))
        final = FinalVoid(part.sections, part.sections.level_for(void.area, slope), slope)
        shifts.append(Shift((void,), (final,)))
    before = _above(middle.sections, floats([[level]]), 0.0)
    return _section(
        "partly_filled", [middle], FREE_SHIFT, Shift.together(shifts), _divisions(middle), before
    )


def _section(
    state: str,
    decks: Sequence[Stations],
    angle: float,
    shift: Shift,
    members: Sequence[Points],
    before: tuple[Points, ...],
) -> ShiftedSection:
    return ShiftedSection(
        state=state,
        kind=decks[-1].portion.kind,
        x=float(decks[0].x[0]),
        angle=angle,
        void_area=shift.void_area.item(),
        moment=shift.moment.item(),
        outline=_outline(decks[0].sections),
        girders=tuple(members),
        before=before,
        after=tuple(
            shape for void in shift.final for shape in _above(void.parts, void.levels, void.slope)
        ),
        lower_outlines=tuple(_outline(deck.sections) for deck in decks[1:]),
        open_hatches=tuple(box for deck in decks[1:] for box in _open_hatches(deck)),
    )


def _open_hatches(deck: Stations) -> Iterator[Points]:
    for index, lane in enumerate(deck.lanes):
        if lane.is_hatchway:
            low, high = deck.hatch_sides[2 * index : 2 * index + 2].tolist()
            bottom = float(deck.decks[0, 2 * index : 2 * index + 2].min()) - 0.1
            top = 2 * lane.hatch.coaming_top - bottom  # which clears the crown of a cambered deck
            yield (low, bottom), (high, bottom), (high, top), (low, top)


def _girders(middle: Stations) -> list[Points]:
    lines = np.column_stack([middle.hatch_sides, middle.decks[0], middle.girder_feet[0]])
    return [((y, deck), (y, foot)) for y, deck, foot in lines[middle.girders].tolist()]


def _divisions(middle: Stations) -> list[Points]:
    """Those that count."""
    found: list[Points] = []
    for one in middle.portion.hold.divisions:
        y = middle.port * one.y
        if y in middle.walls and one.aft < middle.x[0] < one.forward:
            top = min(one.top, middle.sections.top_at(y).item())
            bottom = max(one.bottom, middle.sections.floor_at(y).item())
            found.append(((y, top), (y, bottom)))
    return found


def _quadrilaterals(
    ya: Array, yb: Array, tops: Sequence[Array], depths: Sequence[Array], where: Array
) -> tuple[Points, ...]:
    corners = [(ya, tops[0]), (yb, tops[1]), (yb, tops[1] - depths[1]), (ya, tops[0] - depths[0])]
    points = np.stack(
        [np.stack(np.broadcast_arrays(y, z, where)[:2], axis=-1) for y, z in corners], axis=-2
    )
    return tuple(tuple(map(tuple, shape)) for shape in points[where > 1e-9].tolist())


def _above(sections: Sections, level: Array, slope: Array | float) -> tuple[Points, ...]:
    """Shapes that together cover what lies above the lines, and where a line is under the floor, more."""
    ya, yb, ha, hb = sections.clear_of(level, slope)
    tops = [sections.z0 + sections.slope * (y - sections.y0) for y in (ya, yb)]
    return _quadrilaterals(ya, yb, tops, (ha, hb), (yb - ya) * (ha + hb) * (sections.sign > 0))


def _under_the_top(middle: Stations, shown: Array) -> tuple[Points, ...]:
    """The trimmed voids of the strips for which `shown` is 1."""
    strips = middle.strips
    depth = voids.trimmed_depths(middle)
    where = voids.flat_breadths(strips) * shown[:, None]
    return _quadrilaterals(strips.y0, strips.y1, (strips.z0, strips.z1), (depth, depth), where)


def _outline(sections: Sections) -> Points:
    """Along the floor and back under the top."""
    columns = [sections.y0, sections.z0, sections.y1, sections.z1, sections.sign]
    sides = sorted(np.stack(columns, axis=-1)[0, 0].tolist())

    def points(wanted: int) -> list[tuple[float, float]]:
        return [
            point
            for y0, z0, y1, z1, sign in sides
            if sign == wanted
            for point in ((y0, z0), (y1, z1))
        ]

    return (*points(-1), *points(1)[::-1])
