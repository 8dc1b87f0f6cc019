"""The typical voyage in the model's terms: its stages, its options, and the rules among them."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.planning.cargo import FILLED, HoldChoices
from manualgen.planning.layouts import layout_rules
from manualgen.planning.limits import STABILITY
from manualgen.planning.model import Option, Rule, Stage
from manualgen.planning.pieces import knots
from manualgen.planning.tanks import Group, greatest_moment
from manualgen.planning.task import BALLAST_PRICE, Task
from manualgen.planning.totals import FREE_SURFACE, MASS, TRANSVERSE, VERTICAL
from manualgen.planning.voyage import STAGES, Point, Stow
from manualgen.precision import MASS_TOLERANCE
from manualgen.ship.bulkheads import BulkheadSlot

_HOLD_PIECES = 7
_ROUGH_PIECES = 5  # while the choice is among many spaces
_MANY_SPACES = 12
_TANK_PIECES = 2
_OUTLINE_SHARE = 0.4  # of a tank; with the full one, this outlines how its centre rises
_BALLASTING = (STAGES[-1], STAGES[2])  # the per cents of consumables at which ballast may be added


@dataclass(frozen=True)
class GrainIn:
    hold: HoldChoices
    is_slack: bool


@dataclass(frozen=True)
class BallastIn:
    group: Group
    is_slack: bool
    on_passage: bool


# What a model makes of the ballast.
# - "steady": each tank is empty, slack or full throughout.
# - "on_passage": the same, but some are filled at sea. Two more stages lie between departure and
#   arrival: the start and the end of that.
# - "outline": any share of each tank may be taken in either way, without its free surface. That is
#   quick, and good enough to choose the spaces.
Ballasting = Literal["outline", "steady", "on_passage"]


class Options:
    def __init__(self, task: Task, ballasting: Ballasting) -> None:
        self._task = task
        self._voyage = voyage = task.voyage
        self._is_outline = ballasting == "outline"
        self._between = 2 if ballasting != "steady" and task.can_add_ballast else 0
        self._consumables = [STAGES[0], *[_BALLASTING[0]] * self._between, STAGES[-1]]
        self._always = np.ones((len(self._consumables), 1))
        self._knots: dict[Hashable, Array] = {}
        self._options: dict[Hashable, Option] = {}

        self._grain = [GrainIn(hold, False) for hold in task.holds if hold.filled is not None]
        self._grain += [GrainIn(hold, True) for hold in task.holds if hold.most >= hold.least > 0]
        fillings = [(group, False) for group in (*voyage.groups, *voyage.heeling_tanks)]
        if self._between:
            fillings += [(group, True) for group in voyage.groups]
        self._ballast = [
            BallastIn(group, is_slack, on_passage)
            for group, on_passage in fillings
            for is_slack in (False, True)
        ]

    def stages(self, band: tuple[float, float], near: Array) -> list[Stage]:
        """The stages with their limits straight near these states. `band` is for departure."""
        voyage = self._voyage
        fixed = voyage.base[self._consumables]
        # Departure stands for the hours after it too, when the tanks have become slack.
        fixed[0, FREE_SURFACE] = voyage.base[STAGES[1], FREE_SURFACE]
        later = [Stage(voyage.water, *states) for states in zip(fixed[1:], near[1:], strict=True)]
        if self._is_outline and self._between:
            # She is most tender before the ballast is added, and deepest after.
            later[0] = replace(later[0], limits=voyage.limits.of(*STABILITY, "printed_tables"))
            later[1] = replace(later[1], limits=voyage.limits.of("draught"))
        return [Stage(voyage.water, fixed[0], near[0], band), *later]

    def states_of(self, stow: Stow) -> Array:
        """The state of a stow at each stage."""
        count = len(stow.added)
        at = stow.added_at or sum(_BALLASTING) // 2
        between = [Point(at), Point(at, count)][: self._between]
        return self._voyage.states(stow, [Point(STAGES[0]), *between, Point(STAGES[-1], count)])

    def likely_states(self, displacement: float) -> Array:
        """A guess at each stage's state, with this displacement on departure."""
        voyage = self._voyage
        states = self.states_of(Stow())
        filled = [hold.filled for hold in self._task.holds if hold.filled is not None]
        grain = sum(filled, np.zeros(states.shape[1]))
        load = displacement - states[0, MASS]
        if grain[MASS]:
            states += grain * load / grain[MASS]
        else:
            states[:, MASS] += load
            states[:, VERTICAL] += load * 0.3 * voyage.ship.particulars.depth
        return floats([voyage.likely_state(state) for state in states])

    def from_outline(self, states: Array) -> Array:
        """Of the states at the outline's stages, those at these."""
        return states if self._between else states[[0, -1]]

    def for_spaces(self) -> list[Option]:
        """Every option."""
        keys = [*self._grain, *self._voyage.ship.bulkheads.slots, *self._ballast]
        return [*map(self._option, keys), *self._others()]

    def for_ballast(self, stow: Stow) -> tuple[list[Option], list[Rule]]:
        """The options and rules that leave each space filled, slack or empty as it is."""
        spaces = self.keys_of(Stow(stow.grain, stow.bulkheads))
        options = [*map(self._option, [*spaces, *self._ballast]), *self._others()]
        return options, [Rule({key: -1}, -1) for key in spaces]

    def keys_of(self, stow: Stow) -> list[Hashable]:
        """The options that a stow takes."""
        keys: list[Hashable] = [GrainIn(hold, mass != FILLED) for hold, mass in stow.grain.items()]
        keys += [slot for slot in self._voyage.ship.bulkheads.slots if slot.id in stow.bulkheads]
        keys += [BallastIn(group, share < 1, False) for group, share in stow.ballast.items()]
        keys += [BallastIn(group, share < 1, True) for group, share in stow.added.items()]
        return keys

    def other_spaces(self, stow: Stow) -> Rule:
        """The rule that some space shall be loaded otherwise than in this stow."""
        return _other_than(self.keys_of(Stow(stow.grain)), self._grain)

    def other_ballast(self, stow: Stow) -> Rule:
        """The same of some tank."""
        return _other_than(self.keys_of(replace(stow, grain={}, bulkheads=())), self._ballast)

    def sharpen(self, stow: Stow) -> None:
        """Make the pieces exact at the levels of this stow."""
        levels = [*stow.grain.values(), *stow.ballast.values(), *stow.added.values()]
        keys = [key for key in self.keys_of(stow) if not isinstance(key, BulkheadSlot)]
        for key, level in zip(keys, levels, strict=True):
            knots = self._knots.get(key)
            if knots is not None and np.abs(knots - level).min() > 0.01 * np.ptp(knots):
                self._knots[key] = np.union1d(knots, level)
                self._options.pop(key, None)

    def rules(self) -> Iterator[Rule]:
        task = self._task
        voyage = self._voyage
        spaces = [choices.hold for choices in task.holds]
        ways = {space: [key for key in self._grain if key.hold.hold is space] for space in spaces}
        yield from layout_rules(voyage.ship, spaces, ways.__getitem__)
        for group in voyage.groups:
            for tank in group:
                yield Rule({key: 1 for key in self._ballast if tank in key.group}, 1)

        if task.holds:
            yield Rule(dict.fromkeys(self._grain, -1), -1)
        if task.mass is not None:
            yield Rule(dict.fromkeys(self._grain, 1), task.mass + MASS_TOLERANCE, stage=0)
            yield Rule(dict.fromkeys(self._grain, -1), MASS_TOLERANCE - task.mass, stage=0)
        if self._between:
            yield Rule({"ballasting": -1}, -1)
        if self._between and not self._is_outline:
            yield Rule({key: -1 for key in self._ballast if key.on_passage}, -1)
        can_level: dict[Hashable, float] = {
            key: -1
            for key in self._ballast
            if key.is_slack and not key.on_passage and voyage.can_level(key.group)
        }
        if not (self._is_outline and can_level):
            yield Rule(can_level | {"levelling": 1}, 0)

    def stow(self, levels: Mapping[Hashable, float]) -> Stow:
        """The stow that takes these options, at these levels."""
        grain = {key.hold: level for key, level in levels.items() if isinstance(key, GrainIn)}
        slots = {key.id for key in levels if isinstance(key, BulkheadSlot)}
        if not self._voyage.ship.bulkheads.stowed:
            slots &= {slot for choices in grain for slot in choices.hold.bulkheads}
        ballast = {key: level for key, level in levels.items() if isinstance(key, BallastIn)}
        order = list(self._voyage.ship.holds.values())
        added = {key.group: share for key, share in ballast.items() if key.on_passage}
        return Stow(
            grain=dict(sorted(grain.items(), key=lambda entry: order.index(entry[0].hold))),
            bulkheads=tuple(sorted(slots)),
            ballast={key.group: share for key, share in ballast.items() if not key.on_passage},
            added=added,
            added_at=int(levels["ballasting"] + 1e-6) if added else 0,
        )

    def _option(self, key: Hashable) -> Option:
        if key not in self._options:
            self._options[key] = self._built(key)
        return self._options[key]

    def _built(self, key: Hashable) -> Option:
        if isinstance(key, GrainIn):
            return self._grain_option(key)
        if isinstance(key, BallastIn):
            return self._ballast_option(key)
        assert isinstance(key, BulkheadSlot)
        is_moved = key.id not in self._voyage.ship.bulkheads.stowed
        totals = self._always * self._voyage.bulkheads[key.id]
        return Option(key, np.ones(1), totals[None], floats([-is_moved * self._task.trouble_price]))

    def _grain_option(self, key: GrainIn) -> Option:
        hold = key.hold
        if key.is_slack:
            is_rough = self._is_outline and len(self._task.holds) > _MANY_SPACES
            pieces = _ROUGH_PIECES if is_rough else _HOLD_PIECES
            levels = self._levels(key, hold.slack, (hold.least, hold.most), pieces)
            rows = hold.slack(levels)
        else:
            levels = floats([FILLED])
            rows = hold.totals(FILLED)[None]
        price = self._task.trouble_price * (key.is_slack + bool(hold.hold.fitted_in))
        return Option(key, levels, rows[:, None] * self._always, rows[:, MASS] - price)

    def _ballast_option(self, key: BallastIn) -> Option:
        def rows_at(shares: Array) -> Array:
            return self._voyage.liquids(key.group, tuple(shares.tolist()))

        if not key.is_slack:
            levels = np.ones(1)
        elif self._is_outline:
            levels = floats([_OUTLINE_SHARE])
        else:
            shares = self._voyage.slack_shares(key.group, key.on_passage)
            levels = self._levels(key, rows_at, shares, _TANK_PIECES)
        rows = rows_at(levels)
        totals = rows[:, None] * self._always
        price = BALLAST_PRICE * rows[:, MASS]
        if key.on_passage:
            totals[:, :2] = 0.0
            totals[:, 1:-1, FREE_SURFACE] = greatest_moment(key.group)
        if self._is_outline:
            totals[..., FREE_SURFACE] = 0.0
        elif key.is_slack:
            price += self._task.slack_tank_price
        return Option(key, levels, totals, -price, is_relaxed=self._is_outline)

    def _others(self) -> list[Option]:
        return [self._levelling(), self._ballasting()] if self._between else [self._levelling()]

    def _levelling(self) -> Option:
        """Keeping her upright with a slack tank, as the consumables are used."""
        totals = np.zeros((1, len(self._consumables), self._voyage.base.shape[1]))
        totals[0, :, TRANSVERSE] = -self._voyage.drift[self._consumables]
        return Option("levelling", np.ones(1), totals, np.zeros(1), self._is_outline)

    def _ballasting(self) -> Option:
        """Ballasting on passage. Its level is the per cent of consumables at which that is done."""
        voyage = self._voyage
        latest, earliest = _BALLASTING
        totals = np.zeros((2, len(self._consumables), voyage.base.shape[1]))
        totals[1, 1:3] = voyage.base[earliest] - voyage.base[latest]
        totals[1, 1:3, TRANSVERSE] -= voyage.drift[earliest] - voyage.drift[latest]
        price = np.full(2, 0.0 if self._is_outline else self._task.trouble_price)
        return Option("ballasting", floats(_BALLASTING), totals, -price)

    def _levels(
        self,
        key: Hashable,
        rows_at: Callable[[Array], Array],
        ends: tuple[float, float],
        pieces: int,
    ) -> Array:
        """The ends of a slack option's pieces."""
        if key not in self._knots:
            self._knots[key] = knots(rows_at, ends, pieces, self._voyage.limits.scale)
        return self._knots[key]


def _other_than(taken: Sequence[Hashable], among: Sequence[Hashable]) -> Rule:
    return Rule(dict.fromkeys(among, -1) | dict.fromkeys(taken, 1), len(taken) - 1)
