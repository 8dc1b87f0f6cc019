"""How a hold's heeling moments were worked out from its shape, in a form that a surveyor can check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.holds import voids
from manualgen.holds.portions import Kind, Portion, Stations
from manualgen.holds.shift import shifted_levels
from manualgen.holds.states import HoldStates, Sums, level_void
from manualgen.numeric import Array, floats
from manualgen.rules import shift
from manualgen.ship.model import Hold
from manualgen.ship.space_entries import Hatch

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class VoidRow:
    """At the middle of its portion. `side` is "port" or "starboard" where the two differ."""

    part: voids.Part
    side: str | None
    distance: float | None
    standard_depth: float | None
    girder_depth: float | None
    depth: float


@dataclass(frozen=True)
class PortionRow:
    """Moments are of the hold's worse side, without the factor for vertical shift; None in a state it does not have."""

    kind: Kind
    aft: float
    forward: float
    voids: tuple[VoidRow, ...]
    volume: float
    filled_trimmed: float | None
    untrimmed_volume: float | None
    filled_untrimmed: float | None
    partly_filled: float | None  # at the sounding of the greatest moment


@dataclass(frozen=True)
class ShiftedSection:
    """Seen from aft, with the voids moving to the left. `moment` is per metre of length."""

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


@dataclass(frozen=True)
class HatchRow:
    hatch: Hatch
    feeding_holes_count: bool | None  # None where it has none
    greatest_hole_spacing: float | None
    feeding_line: float | None  # the z from which untrimmed grain runs into the ends


@dataclass(frozen=True)
class Working:
    hatches: tuple[HatchRow, ...]
    portions: tuple[PortionRow, ...]
    total: PortionRow
    sounding: float | None  # of the greatest moment when partly filled
    partly_filled_moment: float | None  # there, with the factor
    sections: tuple[ShiftedSection, ...]


def working(hold: Hold) -> Working | None:
    """None for a hold whose every figure is imported."""
    if not (hold.shape and hold.tables.computed):
        return None
    states, sums, level, sounding, moment = HoldStates(hold.shape), {}, None, None, None
    for state in {"filled_trimmed", "filled_untrimmed"} & {*hold.tables.computed}:
        sums[state] = getattr(states, state)
    if "partly_filled" in hold.tables.computed and (table := hold.tables.partly_filled):
        row = int(np.argmax(table["moment"] > table["moment"].max() * (1 - 1e-9)))
        sounding, moment = float(table["sounding"][row]), float(table["moment"][row])
        level = hold.shape.floor + sounding
        sums["partly_filled"] = states.partly_filled(floats([level]))
    sides = {state: Sums.total(parts).worse_side for state, parts in sums.items()}

    def row_of(portions: Sequence[int], depths: tuple[VoidRow, ...]) -> PortionRow:
        first, last = states.portions[portions[0]], states.portions[portions[-1]]
        found = {state: Sums.total([parts[i] for i in portions]) for state, parts in sums.items()}
        moments = {state: float(total.moments[sides[state], 0]) for state, total in found.items()}
        return PortionRow(
            kind=first.kind,
            aft=first.aft,
            forward=last.forward,
            voids=depths,
            volume=sum(float(states.filled_trimmed[i].volume[0]) for i in portions),
            filled_trimmed=moments.get("filled_trimmed"),
            untrimmed_volume=float(found["filled_untrimmed"].volume[0]) if "filled_untrimmed" in found else None,
            filled_untrimmed=moments.get("filled_untrimmed"),
            partly_filled=moments.get("partly_filled"),
        )

    middles = [portion.at(floats([(portion.aft + portion.forward) / 2])) for portion in states.portions]
    return Working(
        hatches=tuple(_hatch_row(hatch, states.portions, hold.specially_suitable) for hatch in hold.shape.hatches),
        portions=tuple(row_of([index], tuple(_void_rows(middle))) for index, middle in enumerate(middles)),
        total=row_of(range(len(middles)), ()),
        sounding=sounding,
        partly_filled_moment=moment,
        sections=tuple(_sections(middles, sides, level, states.step)),
    )


def _hatch_row(hatch: Hatch, portions: Sequence[Portion], suitable: bool) -> HatchRow:
    holes, ends = hatch.feeding_holes, [end for end in portions if end.hatch is hatch and end.kind != "hatch"]
    return HatchRow(
        hatch,
        shift.feeding_holes_count(holes.diameter, holes.spacing) if holes else None,
        shift.greatest_hole_spacing(holes.diameter) if holes else None,
        min(voids.feeding_line(end, with_holes=True) for end in ends) if suitable and ends else None,
    )


def _void_rows(middle: Stations) -> Iterator[VoidRow]:
    """Of the bays that have a void."""
    flat, depths = voids.flat_breadths(voids.bays(middle)).sum(axis=2)[0] > 1e-3, voids.void_depths(middle)
    alike = flat[0] == flat[2] and abs(depths[0].depth[0] - depths[2].depth[0]) < 1e-9
    for bay, side in ((1, None), (2, None)) if alike else ((1, None), (2, "port"), (0, "starboard")):
        if flat[bay]:
            void = depths[bay]
            distance, girder = (
                None if value is None else float(value[0]) for value in (void.distance, void.girder_depth)
            )
            standard = None if distance is None else float(shift.standard_void_depth(distance))
            yield VoidRow(void.part, side, distance, standard, girder, float(void.depth[0]))


def _sections(
    middles: Sequence[Stations], sides: dict[str, int], level: float | None, step: float
) -> Iterator[ShiftedSection]:
    """The longest hatch and the longest end, in each state in which they differ."""
    by_length = sorted(middles, key=lambda middle: round(middle.portion.aft - middle.portion.forward, 6))
    hatch, end = ([m for m in by_length if (m.portion.kind == "hatch") == wanted][:1] for wanted in (True, False))
    for state, shown in (("filled_trimmed", hatch + end), ("filled_untrimmed", end), ("partly_filled", hatch)):
        for middle in shown if state in sides else ():
            yield _section(state, middle.mirrored() if sides[state] else middle, level or 0.0, step)


def _section(state: str, middle: Stations, level: float, step: float) -> ShiftedSection:
    portion, sections, bays = middle.portion, middle.sections, voids.bays(middle)
    angle = shift.FILLED_SHIFT if state == "filled_trimmed" else shift.FREE_SHIFT
    slope, girders = -shift.tangent(angle), portion.kind == "hatch" or portion.hatch.girders_continue
    if state == "partly_filled":
        found, before = level_void(middle, sections.above([[level]])), _above(sections, floats([[level]]), 0.0)
        levels, girders = np.repeat(sections.level_for(found.area, slope), 3, axis=1), False
    else:
        if state == "filled_trimmed":
            found, before = voids.trimmed_voids(middle), _under_the_top(middle)
        else:
            line = voids.feeding_line(portion, with_holes=True)
            found = voids.untrimmed_voids(middle, line, step)
            before = _above(*voids.under_chords(sections, *voids.untrimmed_surface(middle, line, 2 * step)))
        levels = shifted_levels(middle, found.area, angle)
    half, depth = portion.hatch.breadth / 2, portion.hatch.side_girder_depth
    decks = (-half, float(middle.low_deck[0, 0])), (half, float(middle.high_deck[0, 0]))
    return ShiftedSection(
        state=state,
        kind=portion.kind,
        x=float(middle.x[0]),
        angle=angle,
        void_area=float(found.area.sum()),
        moment=float(bays.above(levels, slope).y_moment.sum() - found.y_moment.sum()),
        outline=_outline(sections),
        girders=tuple(((y, z), (y, z - depth)) for y, z in decks if girders),
        before=before,
        after=_above(bays, levels, slope),
    )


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


def _under_the_top(middle: Stations) -> tuple[Points, ...]:
    bays, depth = voids.bays(middle), floats([void.depth for void in voids.void_depths(middle)])[None]
    return _quadrilaterals(bays.y0, bays.y1, (bays.z0, bays.z1), (depth, depth), voids.flat_breadths(bays))


def _outline(sections: Sections) -> Points:
    """Along the floor and back under the top."""
    sides = sorted(
        np.stack([sections.y0, sections.z0, sections.y1, sections.z1, sections.sign], axis=-1)[0, 0].tolist()
    )
    floor, top = ([p for y0, z0, y1, z1, s in sides if s == sign for p in ((y0, z0), (y1, z1))] for sign in (-1, 1))
    return (*floor, *top[::-1])
