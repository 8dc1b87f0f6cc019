"""How a hold's heeling moments were worked out from its shape, for a surveyor to check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np

from manualgen.holds import voids
from manualgen.holds.combination import CombinationStates
from manualgen.holds.portions import Kind, Portion
from manualgen.holds.shift import has_step
from manualgen.holds.shifted_sections import ShiftedSection, combined_sections, shifted_sections
from manualgen.holds.states import HoldStates, states_of
from manualgen.holds.stations import Stations, stations_at
from manualgen.holds.sums import Sums
from manualgen.holds.untrimmed import feeding_line
from manualgen.numeric import floats
from manualgen.rules.grain import shift
from manualgen.schemas.spaces import Division, Hatch
from manualgen.ship.model import Hold


@dataclass(frozen=True)
class VoidRow:
    """One depth of void, at the middle of its portion.

    `side` is "port" or "starboard" where the two differ, or "between" twin hatches.
    """

    part: voids.Part
    side: str | None
    distance: float | None
    standard_depth: float | None
    girder_depth: float | None
    depth: float


@dataclass(frozen=True)
class PortionRow:
    """The figures of one portion, or of all together.

    Moments are of the hold's worse side, without the factor for vertical shift. They are None in a
    state that the hold does not have.
    """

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
    """Why a division earns nothing in one portion of a filled hold.

    Its top or its bottom, as `fault` says, should reach the z `needed`.
    """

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
    """Where a division counts.

    The length and the soundings are those of its longest band. The soundings are None if it has
    no band.
    """

    division: Division
    shortfalls: tuple[Shortfall, ...]
    effective_length: float
    least_sounding: float | None
    greatest_sounding: float | None
    bands: tuple[Band, ...]


@dataclass(frozen=True)
class FeederRow:
    """A pair of wing feeders. Each counts if its `volume` is at least the `void` in its wing."""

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
    """The working of a hold; None if its every figure is imported."""
    computed = hold.tables.computed
    if not (hold.shape and computed):
        return None
    states = states_of(hold.shape)
    sums = {}
    if "filled_trimmed" in computed:
        sums["filled_trimmed"] = states.filled_trimmed
    if "filled_untrimmed" in computed:
        sums["filled_untrimmed"] = states.filled_untrimmed

    # The partly filled hold is shown at the first sounding that has the greatest moment.
    sounding = None
    moment = None
    level = None
    table = hold.tables.partly_filled
    if "partly_filled" in computed and table:
        row = int(np.argmax(table["moment"] > table["moment"].max() * (1 - 1e-9)))
        sounding = float(table["sounding"][row])
        moment = float(table["moment"][row])
        level = hold.shape.floor + sounding
        sums["partly_filled"] = states.partly_filled(floats([level]))
    sides = {state: Sums.total(parts).worse_side for state, parts in sums.items()}

    middles = []
    portion_rows = []
    for index, portion in enumerate(states.portions):
        middle = stations_at(portion, [(portion.aft + portion.forward) / 2])
        middles.append(middle)
        portion_rows.append(_portion_row(states, sums, sides, [index], _void_rows(middle)))
    filled_states = [state for state in computed if state.startswith("filled")]
    divisions = [
        _division_row(states, division, filled_states) for division in hold.shape.divisions
    ]
    hatches = [
        _hatch_row(hatch, states.portions, hold.specially_suitable) for hatch in hold.shape.hatches
    ]
    return Working(
        divisions=tuple(divisions),
        hatches=tuple(hatches),
        portions=tuple(portion_rows),
        total=_portion_row(states, sums, sides, range(len(middles)), ()),
        sounding=sounding,
        partly_filled_moment=moment,
        sections=tuple(shifted_sections(states, middles, sides, level)),
        has_trunk=any(has_step(middle) or has_step(middle.mirrored()) for middle in middles),
        feeders=_feeder_row(states),
    )


def _portion_row(
    states: HoldStates,
    sums: dict[str, list[Sums]],
    sides: dict[str, int],
    indices: Sequence[int],
    void_rows: Sequence[VoidRow],
) -> PortionRow:
    """One row for the portions with these indices.

    For each state, `sums` has those of every portion, and `sides` has the hold's worse side.
    """
    volumes = {}
    moments = {}
    for state, parts in sums.items():
        total = Sums.total([parts[index] for index in indices])
        volumes[state] = float(total.volume[0])
        moments[state] = float(total.moments[sides[state], 0])
    first = states.portions[indices[0]]
    last = states.portions[indices[-1]]
    return PortionRow(
        kind=first.kind,
        aft=first.aft,
        forward=last.forward,
        voids=tuple(void_rows),
        volume=sum(float(states.filled_trimmed[index].volume[0]) for index in indices),
        filled_trimmed=moments.get("filled_trimmed"),
        untrimmed_volume=volumes.get("filled_untrimmed"),
        filled_untrimmed=moments.get("filled_untrimmed"),
        partly_filled=moments.get("partly_filled"),
    )


def _feeder_row(states: HoldStates) -> FeederRow | None:
    feeders = states.hold.feeders
    if feeders is None:
        return None
    moment = 2 * shift.feeder_moment(states.hold.forward - states.hold.aft, feeders.breadth)
    return FeederRow(feeders.volume, states.wing_void, states.is_fed, moment)


@dataclass(frozen=True)
class CombinedPortion:
    """A portion of a filled combination, on its worse side.

    `hold` is None where several `holds` are open to one another.
    """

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
    shapes = [member.shape for member in members if member.shape]
    states = CombinationStates(shapes, trunked=hold.trunked)
    side = Sums.total(states.filled_trimmed).worse_side
    portions = []
    for stack, sums in zip(states.stacks, states.filled_trimmed, strict=True):
        ids = tuple(members[deck].id for deck in stack.decks)
        portion = CombinedPortion(
            hold=ids[0] if len(ids) == 1 else None,
            kind=stack.kind,
            aft=stack.aft,
            forward=stack.forward,
            volume=float(sums.volume[0]),
            moment=float(sums.moments[side, 0]),
            holds=ids,
        )
        portions.append(portion)
    return tuple(portions), tuple(combined_sections(states, side))


def _division_row(
    states: HoldStates, division: Division, filled_states: Sequence[str]
) -> DivisionRow:
    shortfalls = tuple(_shortfalls(states, division, filled_states))
    bands = _bands(states, division)
    if not bands:
        return DivisionRow(division, shortfalls, 0.0, None, None, ())
    longest = max(bands, key=lambda band: band.effective_length)
    return DivisionRow(
        division=division,
        shortfalls=shortfalls,
        effective_length=longest.effective_length,
        least_sounding=longest.least_sounding,
        greatest_sounding=longest.greatest_sounding,
        bands=bands,
    )


def _shortfalls(
    states: HoldStates, division: Division, filled_states: Sequence[str]
) -> Iterator[Shortfall]:
    for state, portion in product(filled_states, states.portions):
        for credit in states.credits(state, portion):
            if credit.fault and credit.division == division:
                needed = credit.needed or 0.0
                yield Shortfall(
                    state, portion.kind, credit.aft, credit.forward, credit.fault, needed
                )


def _bands(states: HoldStates, division: Division) -> tuple[Band, ...]:
    """The ranges of sounding in which a division counts, each with one effective length."""
    hold = states.hold
    limits = [level for credit in states.slack_credits for level in (credit.lowest, credit.highest)]
    levels = np.unique(np.clip([hold.floor, hold.top, *limits], hold.floor, hold.top)).tolist()
    bands: list[Band] = []
    for low, high in pairwise(levels):
        length = sum(
            max(min(effective.forward, division.forward) - max(effective.aft, division.aft), 0.0)
            for effective in states.partly_filled_divisions((low + high) / 2)
            if effective.y == division.y
        )
        if bands and bands[-1].effective_length == length:
            bands[-1] = replace(bands[-1], greatest_sounding=high - hold.floor)
        else:
            bands.append(Band(length, low - hold.floor, high - hold.floor))
    return tuple(band for band in bands if band.effective_length)


def _hatch_row(hatch: Hatch, portions: Sequence[Portion], specially_suitable: bool) -> HatchRow:
    lanes = [lane for portion in portions for lane in portion.lanes]
    ends = [lane for lane in lanes if lane.hatch is hatch and not lane.is_hatchway]
    lowest_line = None
    if specially_suitable and ends:
        lowest_line = min(feeding_line(end, with_holes=True) for end in ends)
    holes = hatch.feeding_holes
    if not holes:
        return HatchRow(hatch, None, None, lowest_line)
    return HatchRow(
        hatch=hatch,
        feeding_holes_count=shift.feeding_holes_count(holes.diameter, holes.spacing),
        greatest_hole_spacing=shift.greatest_hole_spacing(holes.diameter),
        feeding_line=lowest_line,
    )


def _void_rows(middle: Stations) -> list[VoidRow]:
    """A row to each depth of void: in the lanes, in the deck between them, then in the wings."""
    has_void = voids.flat_breadths(middle.strips)[0] > 1e-3
    strips = [
        _strip_rows(void, np.flatnonzero(has_void[index]).tolist())
        for index, void in enumerate(voids.void_depths(middle))
    ]
    # The strips run from starboard to port, and the manual lists port first.
    port_wing, *inboard, starboard_wing = reversed(strips)
    lanes = inboard[::2]
    between_lanes = inboard[1::2]

    rows = _both_sides(*lanes) if len(lanes) == 2 else [row for lane in lanes for row in lane]
    for strip in between_lanes:
        rows += _on_side(strip, "between")
    return rows + _both_sides(port_wing, starboard_wing)


def _strip_rows(void: voids.VoidDepth, sides: Sequence[int]) -> list[VoidRow]:
    """A row for each depth, to the millimetre, under these sides of a strip; shallowest first."""
    side_by_depth = {round(void.depth[0, side], 3): side for side in sides}
    return [_void_row(void, side) for _, side in sorted(side_by_depth.items())]


def _both_sides(port: list[VoidRow], starboard: list[VoidRow]) -> list[VoidRow]:
    """The rows of one side if the two are alike, and else those of both, marked with their side."""
    port_depths = [(row.part, round(row.depth, 6)) for row in port]
    starboard_depths = [(row.part, round(row.depth, 6)) for row in starboard]
    if port_depths == starboard_depths:
        return list(port)
    return _on_side(port, "port") + _on_side(starboard, "starboard")


def _on_side(rows: list[VoidRow], side: str) -> list[VoidRow]:
    return [replace(row, side=side) for row in rows]


def _void_row(void: voids.VoidDepth, side: int) -> VoidRow:
    depth = float(void.depth[0, side])
    if void.distance is None or void.girder_depth is None:
        return VoidRow(void.part, None, None, None, None, depth)
    distance = void.distance.item()
    standard = float(shift.standard_void_depth(distance))
    return VoidRow(void.part, None, distance, standard, float(void.girder_depth[0, side]), depth)
