"""How a hold's heeling moments were worked out from its shape, in a form that a surveyor can check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.holds import voids
from manualgen.holds.combination import CombinationStates
from manualgen.holds.pictures import ShiftedSection, shifted_sections
from manualgen.holds.portions import Kind, Portion, Stations
from manualgen.holds.shift import has_trunk
from manualgen.holds.states import HoldStates, Sums, states_of
from manualgen.numeric import floats
from manualgen.rules import shift
from manualgen.ship.model import Hold
from manualgen.ship.space_entries import Division, Hatch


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
class DivisionRow:
    """Partly filled, it counts over `effective_length` between two soundings; they are None if it never does."""

    division: Division
    shortfalls: tuple[Shortfall, ...]
    effective_length: float
    least_sounding: float | None
    greatest_sounding: float | None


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
    has_trunk: bool  # whether the pattern of B 4 is used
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
            untrimmed_volume=float(found["filled_untrimmed"].volume[0]) if "filled_untrimmed" in found else None,
            filled_untrimmed=moments.get("filled_untrimmed"),
            partly_filled=moments.get("partly_filled"),
        )

    middles = [portion.at(floats([(portion.aft + portion.forward) / 2])) for portion in states.portions]
    return Working(
        divisions=tuple(
            _division_rows(states, [state for state in hold.tables.computed if state.startswith("filled")])
        ),
        hatches=tuple(_hatch_row(hatch, states.portions, hold.specially_suitable) for hatch in hold.shape.hatches),
        portions=tuple(row_of([index], tuple(_void_rows(middle))) for index, middle in enumerate(middles)),
        total=row_of(range(len(middles)), ()),
        sounding=sounding,
        partly_filled_moment=moment,
        sections=tuple(shifted_sections(states, middles, sides, level)),
        has_trunk=any(has_trunk(side) for middle in middles for side in (middle, middle.mirrored())),
        feeders=_feeder_row(states),
    )


def _feeder_row(states: HoldStates) -> FeederRow | None:
    if (feeders := states.hold.feeders) is None:
        return None
    moment = 2 * shift.feeder_moment(states.hold.forward - states.hold.aft, feeders.breadth)
    return FeederRow(feeders.volume, states.wing_void, states.is_fed, moment)


@dataclass(frozen=True)
class CombinedPortion:
    """Of a filled combination, on its worse side. `hold` is None in way of a hatch, which goes through all decks."""

    hold: str | None
    kind: Kind
    aft: float
    forward: float
    volume: float
    moment: float


def combined_portions(hold: Hold, members: Sequence[Hold]) -> tuple[CombinedPortion, ...]:
    if not (members and "filled_trimmed" in hold.tables.computed):
        return ()
    states = CombinationStates([member.shape for member in members if member.shape])
    places: list[tuple[str | None, Portion]] = [(None, one) for one in states.portions if one.kind == "hatch"]
    for member, deck in zip(members, states.decks, strict=True):
        places += [(member.id, one) for one in deck.portions if one.kind != "hatch"]
    side = Sums.total(states.filled_trimmed).worse_side
    return tuple(
        CombinedPortion(key, one.kind, one.aft, one.forward, float(sums.volume[0]), float(sums.moments[side, 0]))
        for (key, one), sums in zip(places, states.filled_trimmed, strict=True)
    )


def _division_rows(states: HoldStates, filled: Sequence[str]) -> Iterator[DivisionRow]:
    hold = states.hold
    credits = [
        (state, portion, credit)
        for state in (filled if hold.divisions else ())
        for portion in states.portions
        for credit in states.credits(state, portion)
    ]
    for slack in states.slack_credits:
        shortfalls = tuple(
            Shortfall(state, portion.kind, portion.aft, portion.forward, credit.fault, credit.needed or 0.0)
            for state, portion, credit in credits
            if credit.fault and credit.division == slack.division
        )
        least, greatest = max(slack.lowest, hold.floor) - hold.floor, min(slack.highest, hold.top) - hold.floor
        counts = least <= greatest and slack.aft < slack.forward
        length = max(slack.forward - slack.aft, 0.0)
        yield DivisionRow(slack.division, shortfalls, length, least if counts else None, greatest if counts else None)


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
