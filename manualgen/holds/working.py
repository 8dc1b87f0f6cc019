"""How a hold's heeling moments were worked out from its shape, in a form that a surveyor can check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from manualgen.holds import voids
from manualgen.holds.combination import CombinationStates
from manualgen.holds.pictures import ShiftedSection, combined_sections, shifted_sections
from manualgen.holds.portions import Kind, Portion
from manualgen.holds.shift import has_step
from manualgen.holds.states import HoldStates, states_of
from manualgen.holds.stations import Stations, stations_at
from manualgen.holds.sums import Sums
from manualgen.holds.untrimmed import feeding_line
from manualgen.numeric import floats
from manualgen.rules.grain import shift
from manualgen.schema.spaces import Division, Hatch
from manualgen.ship.model import Hold


@dataclass(frozen=True)
class VoidRow:
    """At the middle of its portion. `side` is "port" or "starboard" where the two differ, or "between" twin hatches."""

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
class HatchRow:
    hatch: Hatch
    feeding_holes_count: bool | None  # None where it has none
    greatest_hole_spacing: float | None
    feeding_line: float | None  # the z from which untrimmed grain runs into the ends


@dataclass(frozen=True)
class Shortfall:
    """Why a division earns nothing in one portion of a filled hold: its top or its bottom should reach `needed`."""

    state: str
    kind: Kind
    aft: float
    forward: float
    fault: str
    needed: float


@dataclass(frozen=True)
class Band:
    """Between two soundings of a partly filled hold, a division counts over this length."""

    effective_length: float
    least_sounding: float
    greatest_sounding: float


@dataclass(frozen=True)
class DivisionRow:
    """The length and the soundings are those of its longest band; the soundings are None if it has none."""

    division: Division
    shortfalls: tuple[Shortfall, ...]
    effective_length: float
    least_sounding: float | None
    greatest_sounding: float | None
    bands: tuple[Band, ...]


@dataclass(frozen=True)
class FeederRow:
    """Each of the pair counts if its `volume` is at least that of the `void` in its wing."""

    volume: float
    void: float
    counts: bool
    moment: float  # of the grain in both


@dataclass(frozen=True)
class Working:
    divisions: tuple[DivisionRow, ...]
    hatches: tuple[HatchRow, ...]
    portions: tuple[PortionRow, ...]
    total: PortionRow
    sounding: float | None  # of the greatest moment when partly filled
    partly_filled_moment: float | None  # there, with the factor
    sections: tuple[ShiftedSection, ...]
    has_trunk: bool  # whether the top has a step athwartships, as beside a trunk or a passage
    feeders: FeederRow | None


def working(hold: Hold) -> Working | None:
    """None for a hold whose every figure is imported."""
    if not (hold.shape and hold.tables.computed):
        return None
    states, sums, level, sounding, moment = states_of(hold.shape), {}, None, None, None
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
            untrimmed_volume=float(found["filled_untrimmed"].volume[0])
            if "filled_untrimmed" in found
            else None,
            filled_untrimmed=moments.get("filled_untrimmed"),
            partly_filled=moments.get("partly_filled"),
        )

    middles = [
        stations_at(portion, [(portion.aft + portion.forward) / 2]) for portion in states.portions
    ]
    return Working(
        divisions=tuple(
            _division_rows(
                states, [state for state in hold.tables.computed if state.startswith("filled")]
            )
        ),
        hatches=tuple(
            _hatch_row(hatch, states.portions, hold.specially_suitable)
            for hatch in hold.shape.hatches
        ),
        portions=tuple(
            row_of([index], tuple(_void_rows(middle))) for index, middle in enumerate(middles)
        ),
        total=row_of(range(len(middles)), ()),
        sounding=sounding,
        partly_filled_moment=moment,
        sections=tuple(shifted_sections(states, middles, sides, level)),
        has_trunk=any(has_step(side) for middle in middles for side in (middle, middle.mirrored())),
        feeders=_feeder_row(states),
    )


def _feeder_row(states: HoldStates) -> FeederRow | None:
    if (feeders := states.hold.feeders) is None:
        return None
    moment = 2 * shift.feeder_moment(states.hold.forward - states.hold.aft, feeders.breadth)
    return FeederRow(feeders.volume, states.wing_void, states.is_fed, moment)


@dataclass(frozen=True)
class CombinedPortion:
    """Of a filled combination, on its worse side. `hold` is None where several `holds` are open to one another."""

    hold: str | None
    kind: Kind
    aft: float
    forward: float
    volume: float
    moment: float
    holds: tuple[str, ...]


def combined_working(
    hold: Hold, members: Sequence[Hold]
) -> tuple[tuple[CombinedPortion, ...], tuple[ShiftedSection, ...]]:
    """The portions of a filled combination, and sections through its open hatches."""
    if not (members and "filled_trimmed" in hold.tables.computed):
        return (), ()
    states = CombinationStates(
        [member.shape for member in members if member.shape], trunked=hold.trunked
    )
    side = Sums.total(states.filled_trimmed).worse_side
    portions = []
    for stack, sums in zip(states.stacks, states.filled_trimmed, strict=True):
        ids = tuple(members[deck].id for deck in stack.decks)
        alone = ids[0] if len(ids) == 1 else None
        moment = float(sums.moments[side, 0])
        portions.append(
            CombinedPortion(
                alone, stack.kind, stack.aft, stack.forward, float(sums.volume[0]), moment, ids
            )
        )
    return tuple(portions), tuple(combined_sections(states, side))


def _division_rows(states: HoldStates, filled: Sequence[str]) -> Iterator[DivisionRow]:
    for division in states.hold.divisions:
        shortfalls = tuple(
            Shortfall(
                state, portion.kind, credit.aft, credit.forward, credit.fault, credit.needed or 0.0
            )
            for state in filled
            for portion in states.portions
            for credit in states.credits(state, portion)
            if credit.fault and credit.division == division
        )
        bands = _bands(states, division)
        if best := max(bands, key=lambda band: band.effective_length, default=None):
            yield DivisionRow(
                division,
                shortfalls,
                best.effective_length,
                best.least_sounding,
                best.greatest_sounding,
                bands,
            )
        else:
            yield DivisionRow(division, shortfalls, 0.0, None, None, ())


def _bands(states: HoldStates, division: Division) -> tuple[Band, ...]:
    hold = states.hold
    limits = [level for credit in states.slack_credits for level in (credit.lowest, credit.highest)]
    levels = np.unique(np.clip([hold.floor, hold.top, *limits], hold.floor, hold.top)).tolist()
    bands: list[Band] = []
    for low, high in pairwise(levels):
        length = sum(
            max(min(wall.forward, division.forward) - max(wall.aft, division.aft), 0.0)
            for wall in states.slack_walls((low + high) / 2)
            if wall.y == division.y
        )
        if bands and bands[-1].effective_length == length:
            bands[-1] = replace(bands[-1], greatest_sounding=high - hold.floor)
        else:
            bands.append(Band(length, low - hold.floor, high - hold.floor))
    return tuple(band for band in bands if band.effective_length)


def _hatch_row(hatch: Hatch, portions: Sequence[Portion], suitable: bool) -> HatchRow:
    holes = hatch.feeding_holes
    ends = [
        lane
        for portion in portions
        for lane in portion.lanes
        if lane.hatch is hatch and not lane.is_hatchway
    ]
    return HatchRow(
        hatch,
        shift.feeding_holes_count(holes.diameter, holes.spacing) if holes else None,
        shift.greatest_hole_spacing(holes.diameter) if holes else None,
        min(feeding_line(end, with_holes=True) for end in ends) if suitable and ends else None,
    )


def _void_rows(middle: Stations) -> list[VoidRow]:
    """The lanes, the deck between them, then the wings: a row to each depth of void."""
    flat = voids.flat_breadths(middle.strips)[0] > 1e-3
    depths = voids.void_depths(middle)
    last = len(depths) - 1

    def rows(strip: int) -> list[VoidRow]:
        found = {
            round(depths[strip].depth[0, side], 3): side
            for side in np.flatnonzero(flat[strip]).tolist()
        }
        return [_void_row(depths[strip], side) for _, side in sorted(found.items())]

    def both_sides(port: list[VoidRow], starboard: list[VoidRow]) -> list[VoidRow]:
        if [(row.part, round(row.depth, 6)) for row in port] == [
            (row.part, round(row.depth, 6)) for row in starboard
        ]:
            return port
        return [replace(row, side="port") for row in port] + [
            replace(row, side="starboard") for row in starboard
        ]

    lanes = [rows(strip) for strip in range(last - 1, 0, -2)]
    in_lanes = both_sides(*lanes) if len(lanes) == 2 else [row for lane in lanes for row in lane]
    between = [
        replace(row, side="between") for strip in range(last - 2, 0, -2) for row in rows(strip)
    ]
    return in_lanes + between + both_sides(rows(last), rows(0))


def _void_row(void: voids.VoidDepth, side: int) -> VoidRow:
    depth = float(void.depth[0, side])
    if void.distance is None or void.girder_depth is None:
        return VoidRow(void.part, None, None, None, None, depth)
    distance = void.distance.item()
    standard = float(shift.standard_void_depth(distance))
    return VoidRow(void.part, None, distance, standard, float(void.girder_depth[0, side]), depth)
