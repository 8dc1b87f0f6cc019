"""Where a hold's longitudinal divisions count when it is partly filled (A 10.9.3, B 5.2, B 5.3)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import ROUNDING, portions
from manualgen.holds.stations import EffectiveDivision
from manualgen.numeric import Mask
from manualgen.rules.grain import divisions as rules
from manualgen.rules.grain.editions import CODE
from manualgen.schema.spaces import Division
from manualgen.ship.shapes import HoldShape


@dataclass(frozen=True)
class SlackCredit:
    """A length of a division that is high and deep enough while the grain's z is within two levels."""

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
    """By B 5.2, which asks no more of a division on a side where it reaches the floor or the top."""
    reach = rules.reach_in_partly_filled_compartment(hold.breadth)
    credits = []
    for survey in map(DivisionLengths, portions(hold) if hold.divisions else ()):
        starboard, port, _, _ = (
            values.reshape(-1, 2) for values in survey.stations.sections.extent()
        )
        for one in hold.divisions:
            floor = survey.floor(one)
            top = survey.top(one)
            lowest = np.where(one.bottom <= floor + ROUNDING, -np.inf, one.bottom + reach)
            highest = np.where(one.top >= top - ROUNDING, np.inf, one.top - reach)
            allowed = _is_allowed(hold, survey, one)
            for aft, forward, run in survey.runs(
                one, list(zip(lowest, highest, allowed, strict=True))
            ):
                if allowed[run[0]]:
                    levels = float(lowest[run[0]]), float(highest[run[0]])
                    sides = float(starboard[run].min()), float(port[run].max())
                    heights = (
                        max(one.bottom, float(floor[run].min())),
                        min(one.top, float(top[run].max())),
                    )
                    credits.append(SlackCredit(one, aft, forward, *levels, sides, heights))
    return credits


def _is_allowed(hold: HoldShape, survey: DivisionLengths, division: Division) -> Mask:
    """In a 'tween deck it must go from deck to deck. A.264(VIII) asks that only of a filled one."""
    if not hold.tween_deck or hold.rules.resolution != CODE:
        return np.ones(len(survey.lengths), dtype=bool)
    deck = survey.top(division)
    stations = survey.stations
    for index, lane in enumerate(stations.lanes):
        low, high = lane.hatch.sides
        if lane.is_hatchway and low < division.y < high:
            deck = stations.decks[:, 2 * index : 2 * index + 2].reshape(len(deck), -1).max(axis=1)
    return (division.bottom <= survey.floor(division) + ROUNDING) & (
        division.top >= deck - ROUNDING
    )


def slack_walls(hold: HoldShape, counting: Sequence[SlackCredit]) -> list[EffectiveDivision]:
    """What is effective of these lengths: less where a run of them stops short of a bulkhead (B 5.3)."""
    runs = list(_runs(counting))
    walls = []
    for run in runs:
        # A neighbour narrows the distance only if it stands beside all of this run.
        beside = [
            other.y
            for other in runs
            if other.aft <= run.aft + ROUNDING and other.forward >= run.forward - ROUNDING
        ]
        along = [
            one for one in counting if one.division.y == run.y and run.aft <= one.aft < run.forward
        ]
        sides = np.array([one.hold_sides for one in along])
        boundaries = np.array([sides.min(), sides.max(), *beside])
        distance = max(
            run.y - boundaries[boundaries < run.y].max(),
            boundaries[boundaries > run.y].min() - run.y,
        )
        length = run.forward - run.aft
        free_aft = run.aft > hold.aft + ROUNDING
        free_forward = run.forward < hold.forward - ROUNDING
        lost = (length - rules.effective_length(length, float(distance))) / max(
            free_aft + free_forward, 1
        )
        wall = EffectiveDivision(
            run.y, run.aft + lost * free_aft, run.forward - lost * free_forward
        )
        if wall.forward - wall.aft > ROUNDING:
            walls.append(wall)
    return walls


def _runs(credits: Sequence[SlackCredit]) -> Iterator[EffectiveDivision]:
    """Lengths at one y that meet end to end, joined."""
    run = None
    for wall in sorted(
        EffectiveDivision(credit.division.y, credit.aft, credit.forward) for credit in credits
    ):
        if run and run.y == wall.y and wall.aft <= run.forward + ROUNDING:
            run = EffectiveDivision(run.y, run.aft, max(run.forward, wall.forward))
            continue
        if run:
            yield run
        run = wall
    if run:
        yield run
