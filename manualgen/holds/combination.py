"""The figures of spaces on several decks that are loaded as one (A 10.8).

The lower hatches stand open.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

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
from manualgen.schemas.spaces import Division, Hatch
from manualgen.ship.shapes import HoldShape, StackedSpace

# A lower deck's voids count from this far under it, m, so that no row of the table misses them.
_BELOW_DECK = 0.1
# These weights give the mean of three evenly spaced values by the trapezoidal rule.
_TRAPEZOIDAL_WEIGHTS = floats([0.25, 0.5, 0.25])


@dataclass(frozen=True)
class Stack:
    """A length of a combination, with the decks that are open to one another along it."""

    decks: tuple[int, ...]  # counted from the top
    portions: tuple[Portion, ...]  # one of each of those decks
    aft: float
    forward: float

    @property
    def kind(self) -> Kind:
        return self.portions[-1].kind


class CombinationStates(HoldStates):
    """The states of a combination. Its `hold` is all the spaces as one, without their decks."""

    def __init__(
        self, members: Sequence[HoldShape], step: float = STEP, trunked: bool = False
    ) -> None:
        """The members are listed from the top down."""
        uppermost = members[0]
        opened = [uppermost]
        for upper, lower in pairwise(members):
            opened.append(with_coamings_cut(lower, upper))
        space = StackedSpace(tuple(opened))
        divisions = _divisions_through_decks(members)
        super().__init__(
            HoldShape(space, uppermost.hatches, divisions, rules=uppermost.rules), step
        )
        self.trunked = trunked
        # Wing feeders earn nothing in a combination.
        self.decks = [HoldStates(replace(member, feeders=None), step) for member in opened]

    def trimmed_void(self, open_hatch: bool = False) -> tuple[float, float]:
        """The sum over the decks. The lower hatches stand open, and so hold no void."""
        by_deck = [deck.trimmed_void(open_hatch=index > 0) for index, deck in enumerate(self.decks)]
        volume, moment = np.sum(by_deck, axis=0).tolist()
        return volume, moment

    @cached_property
    def stacks(self) -> list[Stack]:
        """First the stacks that go through decks, aft to forward; then the rest of each deck."""
        cuts = []
        for deck in self.decks:
            for portion in deck.portions:
                cuts += [portion.aft, portion.forward]

        stacks: list[Stack] = []
        for aft, forward in lengths_between(self.hold.aft, self.hold.forward, cuts):
            for stack in self._stacks_between(aft, forward):
                # A cut that belongs to another deck must not split this stack.
                continued = [
                    earlier
                    for earlier in stacks
                    if earlier.portions == stack.portions and earlier.forward > aft - ROUNDING
                ]
                for earlier in continued:
                    stacks.remove(earlier)
                stacks.append(replace(stack, aft=continued[0].aft) if continued else stack)

        def order(stack: Stack) -> tuple[tuple[int, ...], float]:
            single_deck = stack.decks if len(stack.decks) == 1 else ()
            return single_deck, stack.aft

        return sorted(stacks, key=order)

    def _stacks_between(self, aft: float, forward: float) -> Iterator[Stack]:
        """The stacks of a length within which no portion of any deck starts or ends."""
        middle = (aft + forward) / 2
        decks = []
        portions = []
        for index, deck in enumerate(self.decks):
            for portion in deck.portions:
                if portion.aft <= middle < portion.forward:
                    decks.append(index)
                    portions.append(portion)
        for run in open_to_each_other([portion.kind == "hatch" for portion in portions]):
            in_run = slice(run.start, run.stop)
            yield Stack(tuple(decks[in_run]), tuple(portions[in_run]), aft, forward)

    def is_trunk(self, stack: Stack) -> bool:
        return self.trunked and len(stack.decks) == len(self.decks)

    def effective_divisions(self, stack: Stack) -> list[list[EffectiveDivision]]:
        """The divisions that count on each deck of a stack.

        The Code has patterns through open hatches only for a division on the centre line.
        """
        by_deck = []
        for index, portion in zip(stack.decks, stack.portions, strict=True):
            effective = self.decks[index].filled_divisions("filled_trimmed", portion)
            if len(stack.decks) > 1:
                effective = [
                    division
                    for division in effective
                    if division.y == 0 and not self.is_trunk(stack)
                ]
            by_deck.append(effective)
        return by_deck

    def stations(self, stack: Stack, xs: Array, weights: Array | None = None) -> list[Stations]:
        """The stations of each deck of a stack at these x, with the divisions that count."""
        pairs = zip(stack.portions, self.effective_divisions(stack), strict=True)
        return [
            stations_at(portion, xs, weights).with_divisions(effective)
            for portion, effective in pairs
        ]

    def shift(self, stack: Stack, decks: Sequence[Stations]) -> Shift:
        """The shift in the stations of a filled, trimmed stack."""
        angle = max(map(trimmed_angle, stack.portions))
        if len(decks) == 1:
            return filled_shift(decks[0], voids.trimmed_voids, angle)
        if self.is_trunk(stack):
            return trunked_shift(decks, angle)
        return combined_shift(decks, angle)

    @cached_property
    def filled_trimmed(self) -> list[Sums]:
        """The sums of each of the stacks."""
        return [Sums.total(list(self._lengths(stack))) for stack in self.stacks]

    def _lengths(self, stack: Stack) -> Iterator[Sums]:
        """The sums of each length of a stack along which the same divisions count."""
        cuts = []
        for effective in self.effective_divisions(stack):
            for division in effective:
                cuts += [division.aft, division.forward]
        tapers = any(portion.tapers for portion in stack.portions)
        for aft, forward in lengths_between(stack.aft, stack.forward, cuts):
            # The prisms of the whole are cut wherever any deck changes.
            whole = replace(self.portions[0], lanes=())
            xs, weights = whole.gauss_points(aft, forward, self.step, changing=tapers)
            # Where a hatch tapers, each section has hatch sides of its own.
            for rows in np.split(np.arange(len(xs)), len(xs) if tapers else 1):
                yield self._sums(stack, xs[rows], weights[rows])

    def _sums(self, stack: Stack, xs: Array, weights: Array) -> Sums:
        decks = self.stations(stack, xs, weights)
        mirrored = [deck.mirrored() for deck in decks]
        to_port = weights @ self.shift(stack, decks).moment
        to_starboard = weights @ self.shift(stack, mirrored).moment
        grain = Sums.total([summed(deck, None) for deck in decks])
        return replace(grain, moments=floats([to_port, to_starboard]))

    def partly_filled(self, levels: Array) -> list[Sums]:
        """The sums of the whole as one portion. The Code gives no pattern for this state.

        The surface shifts as if there were no decks, and to that is added the moment of each space
        that is filled below it. Both err on the safe side.
        """
        moments = Sums.total(super().partly_filled(levels)).moments
        for deck in self.decks[1:]:
            covered = levels > _top_in_way_of_hatches(deck) - _BELOW_DECK
            moments = moments + Sums.total(deck.filled_trimmed).moments * covered
        grain = Sums.total([deck.volumes(levels) for deck in self.decks])
        return [replace(grain, moments=moments)]


def _top_in_way_of_hatches(deck: HoldStates) -> float:
    """The z at which grain leaves a lower space. Its top may stand higher elsewhere."""
    tops = []
    for portion in deck.portions:
        if portion.kind == "hatch":
            xs, _ = portion.gauss_points(portion.aft, portion.forward, deck.step, changing=False)
            tops.append(max(float(sides[:, :, 1].max()) for sides in deck.hold.space.slices(xs)))
    return min(tops)


def floor_over(hatch: Hatch, upper: HoldShape) -> Array:
    """The z of a space's floor over a hatch below it, shape (3 sections, 3 points).

    It is ∞ where the space has no floor.
    """
    xs = np.linspace(hatch.aft + 2 * ROUNDING, hatch.forward - 2 * ROUNDING, 3)
    starboard, port = hatch.sides_at(xs[:, None])
    ys = np.linspace(starboard + 2 * ROUNDING, port - 2 * ROUNDING, 3)
    sections = Sections.of(upper.space.slices(xs))
    return np.hstack([sections.floor_at(y) for y in ys])


def with_coamings_cut(member: HoldShape, upper: HoldShape) -> HoldShape:
    """A lower space with its coamings cut off at the floor of the space above.

    A coaming that stands up into that space adds no room to the combination.
    """
    hatches = []
    for hatch in member.hatches:
        # The floor may have camber or sheer, so its mean is taken.
        floor = float(_TRAPEZOIDAL_WEIGHTS @ floor_over(hatch, upper) @ _TRAPEZOIDAL_WEIGHTS)
        protrudes = hatch.coaming_top > floor + ROUNDING
        hatches.append(hatch.model_copy(update={"coaming_top": floor}) if protrudes else hatch)
    return replace(member, hatches=tuple(hatches))


def _divisions_through_decks(members: Sequence[HoldShape]) -> tuple[Division, ...]:
    """The lengths of all the divisions that may count in a partly filled combination.

    Those that stand on one another are made one.
    """
    credits = [credit for member in members for credit in slack_credits(member)]
    if not credits:
        return ()
    cuts = [x for credit in credits for x in (credit.aft, credit.forward)]
    joined: list[Division] = []
    for aft, forward in lengths_between(min(cuts), max(cuts), cuts):
        abreast: list[Division] = []
        # The credits run from the top down, so each can only continue an earlier one downwards.
        for credit in credits:
            if credit.aft > aft + HAIR or credit.forward < forward - HAIR:
                continue
            y = credit.division.y
            bottom, top = credit.heights
            above = [upper for upper in abreast if upper.y == y and top >= upper.bottom - ROUNDING]
            for upper in above:
                abreast.remove(upper)
                top = max(top, upper.top)
            length = Division.model_construct(y=y, aft=aft, forward=forward, bottom=bottom, top=top)
            abreast.append(length)
        joined += abreast
    return tuple(joined)
