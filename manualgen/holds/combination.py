"""Spaces on several decks that are loaded as one, with the lower hatches open (A 10.8, B 2.10 to B 2.12)."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from manualgen.holds import voids
from manualgen.holds.divisions import may_count_when_slack
from manualgen.holds.portions import STEP, Portion, Stations
from manualgen.holds.shift import room_behind_girders, shift_moment
from manualgen.holds.states import HoldStates, Sums
from manualgen.numeric import Array, floats
from manualgen.rules import combination
from manualgen.rules.shift import FILLED_SHIFT, FREE_SHIFT, tangent
from manualgen.ship.shapes import HoldShape, StackedSpace
from manualgen.ship.space_entries import Division

_BELOW_DECK = 0.1  # m; a lower deck's voids are counted from a level this far under it, so that no row misses them


class CombinationStates(HoldStates):
    """`hold` is all the spaces as one, without their decks."""

    def __init__(self, members: Sequence[HoldShape], step: float = STEP) -> None:
        """From the top down."""
        top = members[0]
        super().__init__(
            HoldShape(StackedSpace(tuple(members)), top.hatches, _through_decks(members), rules=top.rules), step
        )
        self.decks = [HoldStates(replace(member, feeders=None), step) for member in members]

    def trimmed_void(self, open_hatch: bool = False) -> tuple[float, float]:
        volumes, moments = zip(*(deck.trimmed_void(deck is not self.decks[0]) for deck in self.decks), strict=True)
        return sum(volumes), sum(moments)

    @cached_property
    def filled_trimmed(self) -> list[Sums]:
        """First the length in way of each hatch, through all decks; then each deck's ends, as in a hold on its own."""
        by_hatch = [[pair for pair in self._parts(deck) if pair[0].kind == "hatch"] for deck in self.decks]
        hatches = [
            replace(
                Sums.total([sums for _, sums in stack]), moments=self._in_way_of_hatch(whole, [p for p, _ in stack])
            )
            for whole, *stack in zip((p for p in self.portions if p.kind == "hatch"), *by_hatch, strict=True)
        ]
        return hatches + [sums for deck in self.decks for portion, sums in self._parts(deck) if portion.kind != "hatch"]

    @staticmethod
    def _parts(deck: HoldStates) -> list[tuple[Portion, Sums]]:
        return list(zip(deck.portions, deck.filled_trimmed, strict=True))

    def partly_filled(self, levels: Array) -> list[Sums]:
        """The Code gives no pattern for this. The surface shifts as if there were no decks, and to that is added the
        moment of each space that is filled below it; both err on the safe side."""
        found = super().partly_filled(levels)
        for deck in self.decks[1:]:
            covered = levels > deck.hold.space.triangles[:, :, 2].max() - _BELOW_DECK
            found[0] = replace(found[0], moments=found[0].moments + Sums.total(deck.filled_trimmed).moments * covered)
        return found

    def _in_way_of_hatch(self, whole: Portion, stack: Sequence[Portion]) -> Array:
        """The moment for a shift to each side. Only divisions on the centre line count."""
        walls = [
            [wall for wall in deck.walls("filled_trimmed", portion) if wall[0] == 0]
            for deck, portion in zip(self.decks, stack, strict=True)
        ]
        moments = np.zeros((2, 1))
        for length in whole.lengths([wall for own in walls for wall in own], self.step):
            decks = [portion.at(length.x).with_walls(own) for portion, own in zip(stack, walls, strict=True)]
            moments[:, 0] += [length.weights @ _moment(side) for side in (decks, [deck.mirrored() for deck in decks])]
        return moments


def _moment(decks: Sequence[Stations]) -> Array:
    """Per metre at each station. The lower hatches hold no void."""
    angle = FREE_SHIFT if any(deck.portion.hatch.trunk_wings_untrimmed for deck in decks) else FILLED_SHIFT
    count, slope, divided = len(decks[0].x), -tangent(angle), [bool(deck.walls) for deck in decks]
    moment, hatchway, high_sides = np.zeros(count), np.zeros((2, count)), np.zeros((len(decks), count))
    for index in range(len(decks) - 1, 0, -1):
        deck, shares = decks[index], combination.shares(index, divided)
        found, room = voids.trimmed_voids(deck), room_behind_girders(deck, angle)
        low = np.minimum(found.area[:, 0], room[:, 0])
        leaving = found.area[:, 0] - low
        hatchway += np.outer([shares.low_half_of_hatchway, shares.high_half_of_hatchway], leaving)
        high_sides[: index + 1] += np.outer(shares.high_sides, leaving)
        gathered = found.area[:, 2] + high_sides[index]
        high = np.minimum(gathered, room[:, 2])
        hatchway[1] += gathered - high  # what passes back under the girder rises through the open hatch
        half = deck.portion.hatch.breadth / 2
        for wing, area in ((deck.sections.between(-1e6, -half), low), (deck.sections.between(half, 1e6), high)):
            moment += wing.above(wing.level_for(area[:, None], slope), slope).y_moment[:, 0]
        moment -= found.y_moment[:, 0] + found.y_moment[:, 2]
    nothing = np.zeros(count)
    received = np.stack([[nothing, hatchway[0], nothing], [nothing, hatchway[1], high_sides[0]]]).mT
    for part, more in zip(decks[0].compartments(), received if divided[0] else [received.sum(axis=0)], strict=True):
        moment += shift_moment(part, voids.trimmed_voids, angle, more)[:, 0]
    return floats(moment)


def _through_decks(members: Sequence[HoldShape]) -> tuple[Division, ...]:
    """The divisions of all the spaces that may count, with those that stand on one another made one."""
    joined: list[Division] = []
    for one in (
        division for member in members for division in member.divisions if may_count_when_slack(member, division)
    ):
        for index, upper in enumerate(joined):
            if (upper.y, upper.aft, upper.forward) == (one.y, one.aft, one.forward) and one.top >= upper.bottom - 0.002:
                joined[index] = upper.model_copy(update={"bottom": one.bottom})
                break
        else:
            joined.append(one)
    return tuple(joined)
