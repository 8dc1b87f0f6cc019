"""Where a hold's longitudinal divisions count when it is partly filled.

The clauses are A 10.9.3, B 5.2 and B 5.3.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import ROUNDING, portions
from manualgen.holds.stations import EffectiveDivision
from manualgen.numeric import Mask
from manualgen.rules.grain import divisions as rules
from manualgen.rules.grain.editions import CODE
from manualgen.schemas.spaces import Division
from manualgen.ship.shapes import HoldShape


@dataclass(frozen=True)
class SlackCredit:
    """A length of a division that is high and deep enough for some levels of the grain.

    Those are the z from `lowest` to `highest`.
    """

    division: Division
    aft: float
    forward: float
    lowest: float
    highest: float
    hold_sides: tuple[float, float]  # the least and the greatest y of the hold along it
    heights: tuple[float, float]  # the z of its bottom and top, as far as they lie within the hold

    def counts(self, level: float) -> bool:
        return self.lowest - 1e-9 <= level <= self.highest + 1e-9


def slack_credits(hold: HoldShape) -> list[SlackCredit]:
    """The lengths of a hold's divisions that may count, with the levels at which they do."""
    if not hold.divisions:
        return []
    credits: list[SlackCredit] = []
    for portion in portions(hold):
        survey = DivisionLengths(portion)
        for division in hold.divisions:
            credits += _credits_in_portion(hold, survey, division)
    return credits


def _credits_in_portion(
    hold: HoldShape, survey: DivisionLengths, division: Division
) -> Iterator[SlackCredit]:
    least_y, greatest_y, _, _ = survey.stations.sections.extent()
    starboard = least_y.reshape(-1, 2)
    port = greatest_y.reshape(-1, 2)
    floor = survey.floor(division)
    top = survey.top(division)

    # B 5.2 asks no more of a division on a side where it reaches the floor or the top.
    reach = rules.reach_in_partly_filled_compartment(hold.breadth)
    lowest = np.where(division.bottom <= floor + ROUNDING, -np.inf, division.bottom + reach)
    highest = np.where(division.top >= top - ROUNDING, np.inf, division.top - reach)
    allowed = _is_allowed(hold, survey, division)

    keys = list(zip(lowest, highest, allowed, strict=True))
    for aft, forward, run in survey.runs(division, keys):
        if not allowed[run[0]]:
            continue
        bottom_in_hold = max(division.bottom, float(floor[run].min()))
        top_in_hold = min(division.top, float(top[run].max()))
        yield SlackCredit(
            division=division,
            aft=aft,
            forward=forward,
            lowest=float(lowest[run[0]]),
            highest=float(highest[run[0]]),
            hold_sides=(float(starboard[run].min()), float(port[run].max())),
            heights=(bottom_in_hold, top_in_hold),
        )


def _is_allowed(hold: HoldShape, survey: DivisionLengths, division: Division) -> Mask:
    """Whether a division may count in each length, shape (lengths,).

    In a 'tween deck it must go from deck to deck (A 10.9.3). A.264(VIII) asks that only of a
    filled one.
    """
    if not hold.tween_deck or hold.rules.resolution != CODE:
        return np.ones(len(survey.lengths), dtype=bool)
    deck = survey.top(division)
    stations = survey.stations
    for index, lane in enumerate(stations.lanes):
        low, high = lane.hatch.sides_at(survey.lengths)
        in_hatchway = lane.is_hatchway & ((low < division.y) & (division.y < high)).all(axis=1)
        # In a hatchway the top is the coaming's, but the division need only reach the deck.
        at_sides = stations.decks[:, 2 * index : 2 * index + 2].reshape(len(deck), -1).max(axis=1)
        deck = np.where(in_hatchway, at_sides, deck)
    reaches_floor = division.bottom <= survey.floor(division) + ROUNDING
    reaches_deck = division.top >= deck - ROUNDING
    return reaches_floor & reaches_deck


def partly_filled_divisions(
    hold: HoldShape, counting: Sequence[SlackCredit]
) -> list[EffectiveDivision]:
    """What is effective of the lengths that count.

    A run of them loses some of its length where it stops short of a bulkhead (B 5.3).
    """
    runs = _runs(counting)
    effective = []
    for run in runs:
        length = run.forward - run.aft
        distance = _distance_to_next_boundary(run, runs, counting)
        lost = length - rules.effective_length(length, distance)
        # The loss is shared between the ends that stand free of a bulkhead.
        free_aft = run.aft > hold.aft + ROUNDING
        free_forward = run.forward < hold.forward - ROUNDING
        lost_at_free_end = lost / max(free_aft + free_forward, 1)
        aft = run.aft + lost_at_free_end * free_aft
        forward = run.forward - lost_at_free_end * free_forward
        if forward - aft > ROUNDING:
            effective.append(EffectiveDivision(run.y, aft, forward))
    return effective


def _distance_to_next_boundary(
    run: EffectiveDivision, runs: Sequence[EffectiveDivision], counting: Sequence[SlackCredit]
) -> float:
    """The greater of the distances from a run to the next division or the hold's side (B 5.3)."""
    # A neighbour narrows the distance only if it stands beside all of this run.
    neighbours = [
        other.y
        for other in runs
        if other.aft <= run.aft + ROUNDING and other.forward >= run.forward - ROUNDING
    ]
    in_run = [
        credit
        for credit in counting
        if credit.division.y == run.y and run.aft <= credit.aft < run.forward
    ]
    hold_sides = np.array([credit.hold_sides for credit in in_run])
    boundaries = np.array([hold_sides.min(), hold_sides.max(), *neighbours])
    to_starboard = run.y - boundaries[boundaries < run.y].max()
    to_port = boundaries[boundaries > run.y].min() - run.y
    return float(max(to_starboard, to_port))


def _runs(credits: Sequence[SlackCredit]) -> list[EffectiveDivision]:
    """The lengths, with those at one y that meet end to end joined."""
    lengths = [
        EffectiveDivision(credit.division.y, credit.aft, credit.forward) for credit in credits
    ]
    runs: list[EffectiveDivision] = []
    for length in sorted(lengths):
        if runs and runs[-1].y == length.y and length.aft <= runs[-1].forward + ROUNDING:
            runs[-1] = runs[-1]._replace(forward=max(runs[-1].forward, length.forward))
        else:
            runs.append(length)
    return runs
