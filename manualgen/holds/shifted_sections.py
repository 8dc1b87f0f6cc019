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

Points = tuple[tuple[float, float], ...]  # each is (y, z)


@dataclass(frozen=True)
class ShiftedSection:
    """A section seen from aft, with the voids moving to the left.

    `moment` is per metre of length. `girders` include divisions and the sides of a trunk. `before`
    and `after` are the shapes of the voids.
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
    # These boxes cover the line where two of those outlines meet in a hatch.
    open_hatches: tuple[Points, ...] = ()


def shifted_sections(
    states: HoldStates, middles: Sequence[Stations], sides: dict[str, int], level: float | None
) -> Iterator[ShiftedSection]:
    """Sections of the longest hatch and the longest end, in each state in which they differ.

    `middles` has the middle section of each portion. `sides` has the worse side of each state, to
    which its sections are shifted. `level` is the z of the grain in the partly filled hold.
    """
    level = level or 0.0
    for state, shown in _sections_to_show(states, middles).items():
        if state not in sides:
            continue
        for middle in shown:
            side = middle.mirrored() if sides[state] else middle
            if state == "partly_filled":
                yield _partly_filled(
                    side.with_divisions(states.partly_filled_divisions(level)), level
                )
            else:
                divided = side.with_divisions(states.filled_divisions(state, middle.portion))
                yield _filled(state, divided, states.pattern(state, middle.portion))


def _sections_to_show(states: HoldStates, middles: Sequence[Stations]) -> dict[str, list[Stations]]:
    """Which of the middle sections are drawn in each state."""

    def length(middle: Stations) -> float:
        return round(middle.portion.forward - middle.portion.aft, 6)

    longest_first = sorted(middles, key=length, reverse=True)
    hatch = [middle for middle in longest_first if middle.portion.kind == "hatch"][:1]
    end = [middle for middle in longest_first if middle.portion.kind != "hatch"][:1]
    # A step in the top gets a section of its own, unless one of those two shows it.
    stepped = [
        middle for middle in longest_first if has_step(middle) or has_step(middle.mirrored())
    ]
    step = [] if set(stepped) & {*hatch, *end} else stepped[:1]
    # Five sections fill the width of a page, so a step takes the place of the untrimmed hatch.
    untrimmed_hatch = hatch if states.hold.dispensation and not step else []
    return {
        "filled_trimmed": hatch + end + step,
        "filled_untrimmed": untrimmed_hatch + end,
        "partly_filled": hatch,
    }


def combined_sections(states: CombinationStates, side: int) -> Iterator[ShiftedSection]:
    """A section of the longest length of each way in which the decks are open to one another.

    The voids go to port if `side` is 0, and to starboard if it is 1.
    """
    longest: dict[object, Stack] = {}
    for stack in sorted(states.stacks, key=lambda stack: stack.forward - stack.aft):
        if len(stack.decks) > 1:
            longest[stack.decks, stack.portions[0].kind == "hatch"] = stack

    for stack in sorted(longest.values(), key=lambda stack: stack.aft)[:4]:
        decks = states.stations(stack, floats([(stack.aft + stack.forward) / 2]))
        if side:
            decks = [deck.mirrored() for deck in decks]
        before = _under_the_top(decks[0], np.ones(len(decks[0].hatchways)))
        # The lower hatches stand open, and so hold no void.
        for deck in decks[1:]:
            before += _under_the_top(deck, 1 - deck.hatchways)
        members = []
        for deck in decks:
            members += _girders(deck) + _divisions(deck)
        if states.is_trunk(stack):
            members += _trunk_sides(decks)
        angle = max(map(trimmed_angle, stack.portions))
        yield _section("filled_trimmed", decks, angle, states.shift(stack, decks), members, before)


def _trunk_sides(decks: Sequence[Stations]) -> list[Points]:
    """Lines from the uppermost deck down to the sides of the lowest hatch."""
    top = float(decks[0].decks.max())
    lowest = decks[-1]
    feet = zip(lowest.hatch_sides.tolist(), lowest.decks[0].tolist(), strict=True)
    return [((y, top), (y, foot)) for y, foot in feet]


def _filled(state: str, middle: Stations, pattern: Pattern) -> ShiftedSection:
    if pattern.heap:
        over_chords, levels, slopes, strips = pattern.heap.chords(middle)
        # A hatchway keeps its trimmed void, so the chords there are lifted clear of the section.
        in_hatchway = middle.hatchways[strips.astype(int)]
        before = _under_the_top(middle, middle.hatchways)
        before += _above(over_chords, levels + 1e3 * in_hatchway, slopes)
    else:
        has_void = pattern.voids(middle).area[0] > 0
        before = _under_the_top(middle, floats(has_void))
    shift = filled_shift(middle, pattern.voids, pattern.angle)
    members = _girders(middle) + _divisions(middle)
    return _section(state, [middle], pattern.angle, shift, members, before)


def _partly_filled(middle: Stations, level: float) -> ShiftedSection:
    slope = -tangent(FREE_SHIFT)
    shifts = []
    for part in middle.compartments():
        void = level_void(part, part.sections.above([[level]]))
        final = FinalVoid(part.sections, part.sections.level_for(void.area, slope), slope)
        shifts.append(Shift((void,), (final,)))
    before = _above(middle.sections, floats([[level]]), 0.0)
    shift = Shift.together(shifts)
    # Girders are ignored in a partly filled hold (B 5.1), so only the divisions are drawn.
    return _section("partly_filled", [middle], FREE_SHIFT, shift, _divisions(middle), before)


def _section(
    state: str,
    decks: Sequence[Stations],
    angle: float,
    shift: Shift,
    members: Sequence[Points],
    before: tuple[Points, ...],
) -> ShiftedSection:
    after: list[Points] = []
    for void in shift.final:
        after += _above(void.parts, void.levels, void.slope)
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
        after=tuple(after),
        lower_outlines=tuple(_outline(deck.sections) for deck in decks[1:]),
        open_hatches=tuple(box for deck in decks[1:] for box in _open_hatches(deck)),
    )


def _open_hatches(deck: Stations) -> Iterator[Points]:
    for index, lane in enumerate(deck.lanes):
        if lane.is_hatchway:
            low, high = deck.hatch_sides[2 * index : 2 * index + 2].tolist()
            bottom = float(deck.decks[0, 2 * index : 2 * index + 2].min()) - 0.1
            # The box reaches as far above the coaming, which clears the crown of a cambered deck.
            top = 2 * lane.hatch.coaming_top - bottom
            yield (low, bottom), (high, bottom), (high, top), (low, top)


def _girders(middle: Stations) -> list[Points]:
    lines = np.column_stack([middle.hatch_sides, middle.decks[0], middle.girder_feet[0]])
    return [((y, deck), (y, foot)) for y, deck, foot in lines[middle.girders].tolist()]


def _divisions(middle: Stations) -> list[Points]:
    """A line for each division that counts, as far as it lies within the section."""
    lines: list[Points] = []
    for division in middle.portion.hold.divisions:
        y = middle.port * division.y
        if y in middle.division_ys and division.aft < middle.x[0] < division.forward:
            top = min(division.top, middle.sections.top_at(y).item())
            bottom = max(division.bottom, middle.sections.floor_at(y).item())
            lines.append(((y, top), (y, bottom)))
    return lines


def _quadrilaterals(
    ya: Array, yb: Array, tops: Sequence[Array], depths: Sequence[Array], sizes: Array
) -> tuple[Points, ...]:
    """Shapes with upright sides at `ya` and `yb`, where they have a top and a depth each.

    The arrays broadcast to the shape (1 section, lines, sides). A shape without size is left out.
    """
    top_a, top_b = tops
    depth_a, depth_b = depths
    corners = []
    for y, z in [(ya, top_a), (yb, top_b), (yb, top_b - depth_b), (ya, top_a - depth_a)]:
        every_y, every_z, _ = np.broadcast_arrays(y, z, sizes)
        corners.append(np.stack([every_y, every_z], axis=-1))
    shapes = np.stack(corners, axis=-2)[sizes > 1e-9]
    return tuple(tuple(map(tuple, shape)) for shape in shapes.tolist())


def _above(sections: Sections, level: Array, slope: Array | float) -> tuple[Points, ...]:
    """Shapes that together cover what lies above the lines z = level + slope · y.

    Where a line is under the floor, they cover more than the section.
    """
    ya, yb, depth_a, depth_b = sections.clear_of(level, slope)
    tops = [sections.z0 + sections.slope * (y - sections.y0) for y in (ya, yb)]
    sizes = (yb - ya) * (depth_a + depth_b) * (sections.sign > 0)
    return _quadrilaterals(ya, yb, tops, (depth_a, depth_b), sizes)


def _under_the_top(middle: Stations, shown: Array) -> tuple[Points, ...]:
    """The trimmed voids of the strips for which `shown` is 1."""
    strips = middle.strips
    depth = voids.trimmed_depths(middle)
    breadths = voids.flat_breadths(strips) * shown[:, None]
    return _quadrilaterals(strips.y0, strips.y1, (strips.z0, strips.z1), (depth, depth), breadths)


def _outline(sections: Sections) -> Points:
    """The outline of one section, along the floor and back under the top."""
    columns = [sections.y0, sections.z0, sections.y1, sections.z1, sections.sign]
    floor = []
    top = []
    for y0, z0, y1, z1, sign in sorted(np.stack(columns, axis=-1)[0, 0].tolist()):
        if sign == -1:
            floor += [(y0, z0), (y1, z1)]
        elif sign == 1:
            top += [(y0, z0), (y1, z1)]
    return (*floor, *reversed(top))
