"""The figures of spaces on several decks that are loaded as one, with the lower hatches open (A 10.8)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.holds import voids
from manualgen.holds.between_decks import combined_shift, open_to_each_other, trunked_shift
from manualgen.holds.portions import HAIR, ROUNDING, Kind, Portion, lengths_between
from manualgen.holds.shift import Shift, filled_shift
from manualgen.holds.slack_divisions import slack_credits
from manualgen.holds.states import HoldStates, trimmed_angle
from manualgen.holds.stations import STEP, EffectiveDivision, Stations, stations_at
from manualgen.holds.sums import Sums, summed
from manualgen.numeric import Array, floats
from manualgen.schema.spaces import Division, Hatch
from manualgen.ship.shapes import HoldShape, StackedSpace

_BELOW_DECK = (
    0.1  # m; a lower deck's voids count from this far under it, so that no row misses them
)
_TRAPEZIA = floats([0.25, 0.5, 0.25])


@dataclass(frozen=True)
class Stack:
    """A length of a combination, with the decks that are open to one another along it."""

    decks: tuple[int, ...]  # counted from the top
    portions: tuple[Portion, ...]  # of each
    aft: float
    forward: float

    @property
    def kind(self) -> Kind:
        return self.portions[-1].kind


class CombinationStates(HoldStates):
    """`hold` is all the spaces as one, without their decks."""

    def __init__(
        self, members: Sequence[HoldShape], step: float = STEP, trunked: bool = False
    ) -> None:
        """From the top down."""
        top = members[0]
        opened = [top, *map(_opened, members[1:], members)]
        whole = HoldShape(
            StackedSpace(tuple(opened)), top.hatches, _through_decks(members), rules=top.rules
        )
        super().__init__(whole, step)
        self.trunked = trunked
        self.decks = [HoldStates(replace(member, feeders=None), step) for member in opened]

    def trimmed_void(self, open_hatch: bool = False) -> tuple[float, float]:
        found = [deck.trimmed_void(open_hatch=index > 0) for index, deck in enumerate(self.decks)]
        volume, moment = np.sum(found, axis=0).tolist()
        return volume, moment

    @cached_property
    def stacks(self) -> list[Stack]:
        """First those that go through decks, from aft to forward; then what is left of each deck."""
        cuts = [
            x
            for deck in self.decks
            for portion in deck.portions
            for x in (portion.aft, portion.forward)
        ]
        found: list[Stack] = []
        for aft, forward in lengths_between(self.hold.aft, self.hold.forward, cuts):
            for stack in self._stacks_between(aft, forward):
                before = [
                    one
                    for one in found
                    if one.portions == stack.portions and one.forward > aft - ROUNDING
                ]
                for one in before:
                    found.remove(one)
                found.append(replace(stack, aft=before[0].aft) if before else stack)
        return sorted(
            found, key=lambda stack: (stack.decks if len(stack.decks) == 1 else (), stack.aft)
        )

    def _stacks_between(self, aft: float, forward: float) -> Iterator[Stack]:
        middle = (aft + forward) / 2
        present = [
            (index, portion)
            for index, deck in enumerate(self.decks)
            for portion in deck.portions
            if portion.aft <= middle < portion.forward
        ]
        for run in open_to_each_other([portion.kind == "hatch" for _, portion in present]):
            decks, portions = zip(*(present[index] for index in run), strict=True)
            yield Stack(decks, portions, aft, forward)

    def is_trunk(self, stack: Stack) -> bool:
        return self.trunked and len(stack.decks) == len(self.decks)

    def walls(self, stack: Stack) -> list[list[EffectiveDivision]]:
        """Of each deck. The Code has patterns through open hatches only for a division on the centre line."""
        found = []
        for index, portion in zip(stack.decks, stack.portions, strict=True):
            walls = self.decks[index].filled_walls("filled_trimmed", portion)
            if len(stack.decks) > 1:
                walls = [wall for wall in walls if wall.y == 0 and not self.is_trunk(stack)]
            found.append(walls)
        return found

    def stations(self, stack: Stack, xs: Array, weights: Array | None = None) -> list[Stations]:
        """Of each deck, with its walls."""
        pairs = zip(stack.portions, self.walls(stack), strict=True)
        return [stations_at(portion, xs, weights).with_walls(walls) for portion, walls in pairs]

    def shift(self, stack: Stack, decks: Sequence[Stations]) -> Shift:
        angle = max(map(trimmed_angle, stack.portions))
        if len(decks) == 1:
            return filled_shift(decks[0], voids.trimmed_voids, angle)
        return trunked_shift(decks, angle) if self.is_trunk(stack) else combined_shift(decks, angle)

    @cached_property
    def filled_trimmed(self) -> list[Sums]:
        """Of each of the stacks."""
        return [Sums.total(list(self._lengths(stack))) for stack in self.stacks]

    def _lengths(self, stack: Stack) -> Iterator[Sums]:
        cuts = [
            x for walls in self.walls(stack) for wall in walls for x in (wall.aft, wall.forward)
        ]
        for aft, forward in lengths_between(stack.aft, stack.forward, cuts):
            # The prisms of the whole are cut wherever any deck changes.
            xs, weights = self.portions[0].gauss_points(aft, forward, self.step, changing=False)
            decks = self.stations(stack, xs, weights)
            images = [deck.mirrored() for deck in decks]
            moments = floats([weights @ self.shift(stack, side).moment for side in (decks, images)])
            yield replace(Sums.total([summed(deck, None) for deck in decks]), moments=moments)

    def partly_filled(self, levels: Array) -> list[Sums]:
        """As one portion. The Code gives no pattern for this state.

        The surface shifts as if there were no decks, and to that is added the moment of each space
        that is filled below it. Both err on the safe side.
        """
        moments = Sums.total(super().partly_filled(levels)).moments
        for deck in self.decks[1:]:
            covered = levels > _top_in_way_of_hatches(deck) - _BELOW_DECK
            moments = moments + Sums.total(deck.filled_trimmed).moments * covered
        return [replace(Sums.total([deck.volumes(levels) for deck in self.decks]), moments=moments)]


def _top_in_way_of_hatches(deck: HoldStates) -> float:
    """The z at which grain leaves a lower space. Its top may stand higher elsewhere."""
    tops = []
    for portion in deck.portions:
        if portion.kind == "hatch":
            xs, _ = portion.gauss_points(portion.aft, portion.forward, deck.step, changing=False)
            tops.append(max(float(sides[:, :, 1].max()) for sides in deck.hold.space.slices(xs)))
    return min(tops)


def floor_over(hatch: Hatch, upper: HoldShape) -> Array:
    """The z of a space's floor over a hatch below it, shape (3 sections, 3 points); ∞ where it has none."""
    sections = Sections.of(
        upper.space.slices(np.linspace(hatch.aft + 2 * ROUNDING, hatch.forward - 2 * ROUNDING, 3))
    )
    low, high = hatch.sides
    return np.hstack(
        [sections.floor_at(y) for y in np.linspace(low + 2 * ROUNDING, high - 2 * ROUNDING, 3)]
    )


def _opened(member: HoldShape, upper: HoldShape) -> HoldShape:
    """A coaming that stands up into the space above adds no room to the combination."""
    hatches = []
    for hatch in member.hatches:
        floor = float(
            _TRAPEZIA @ floor_over(hatch, upper) @ _TRAPEZIA
        )  # its mean, where it has camber or sheer
        protrudes = hatch.coaming_top > floor + ROUNDING
        hatches.append(hatch.model_copy(update={"coaming_top": floor}) if protrudes else hatch)
    return replace(member, hatches=tuple(hatches))


def _through_decks(members: Sequence[HoldShape]) -> tuple[Division, ...]:
    """The lengths of all the divisions that may count, with those that stand on one another made one."""
    credits = [credit for member in members for credit in slack_credits(member)]
    cuts = [x for credit in credits for x in (credit.aft, credit.forward)]
    joined: list[Division] = []
    for aft, forward in lengths_between(min(cuts), max(cuts), cuts) if cuts else ():
        abreast: list[Division] = []
        for credit in credits:  # from the top down
            one = credit.division
            if credit.aft > aft + HAIR or credit.forward < forward - HAIR:
                continue
            bottom, top = credit.heights
            for upper in [
                other for other in abreast if other.y == one.y and top >= other.bottom - ROUNDING
            ]:
                abreast.remove(upper)
                top = max(top, upper.top)
            abreast.append(
                Division.model_construct(y=one.y, aft=aft, forward=forward, bottom=bottom, top=top)
            )
        joined += abreast
    return tuple(joined)
