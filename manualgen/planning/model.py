"""The mixed-integer model of a voyage: which options to take, so that each stage keeps its limits.

An option is something that may be aboard in some of the stages, such as one parcel of grain in one
space, or ballast in one tank. Its totals run straight along each of a few pieces, and at most one
piece is taken. Each piece has a variable that is 1 if it is taken, and one for how far along it the
level lies.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Mask, floats
from manualgen.planning.limits import Limits, Terms, Water
from manualgen.planning.program import Program
from manualgen.planning.totals import MASS


@dataclass(frozen=True, eq=False)
class Stage:
    water: Water
    fixed: Array  # the totals of the ship herself, and of the consumables that she has then
    near: Array  # the state about which the limits are taken as straight
    displacements: tuple[float, float] = (0.0, np.inf)  # between which they may be
    limits: Mask | bool = True  # those that can bind at this stage
    leg: int = 0  # a limit that has a price is paid for once in each leg


@dataclass(frozen=True, eq=False)
class Option:
    """The pieces join neighbouring levels. An option with one level is taken whole, or not."""

    key: Hashable
    levels: Array  # (levels,), rising
    totals: Array  # (levels, stages, totals); zero in a stage in which it is not aboard
    worth: Array  # (levels,), in tonnes of cargo
    # If so, any share of it may be taken. That is quicker, and can only raise the bound.
    is_relaxed: bool = False


@dataclass(frozen=True)
class Rule:
    """A limit to a weighted sum over some options, by their keys.

    It is the sum of those that are taken, each as 1; or with `stage`, of their masses then; or of
    their levels.
    """

    weights: Mapping[Hashable, float]
    most: float
    stage: int | None = None
    of_levels: bool = False


@dataclass(frozen=True, eq=False)
class Choice:
    levels: dict[Hashable, float] | None  # of the options that are taken; None if nothing was found
    states: Array  # (stages, totals)
    worth: float
    bound: float  # no choice is worth more, in this model


@dataclass(frozen=True, eq=False)
class Model:
    """`heeded` tells which of the limits are in the model, and `eased` what is taken off each."""

    stages: Sequence[Stage]
    options: Sequence[Option]
    rules: Sequence[Rule]
    limits: Limits
    terms: Terms
    heeded: Mask
    eased: Array | float = 0.0
    is_local: bool = False  # whether the choice will lie close to the states that it is `near`

    def solve(self, to_beat: float, gap: float, nodes: int) -> Choice:
        variables = _Variables(self.options)
        prices = self.limits.prices(self.terms)
        heeded = np.flatnonzero(self.heeded & (prices > 0))
        # A limit that has a price has one more variable in each leg: its greatest excess there.
        priced = heeded[np.isfinite(prices[heeded])]
        legs = np.repeat(np.unique([stage.leg for stage in self.stages]), len(priced))
        priced = np.resize(priced, len(legs))
        near = floats([stage.near for stage in self.stages])
        waters = [stage.water for stage in self.stages]
        linearised = self.limits.linearised(near, waters, self.terms, self.is_local)

        rows, ceilings = variables.rows(self.rules)
        blocks = [np.pad(rows, ((0, 0), (0, len(priced))))]
        for index, (stage, constants, slopes) in enumerate(
            zip(self.stages, *linearised, strict=True)
        ):
            totals = variables.totals[:, index]
            may_bind = (self.heeded & stage.limits)[heeded]
            excused = -1.0 * ((heeded[:, None] == priced) & (legs == stage.leg))
            blocks.append(np.hstack([(totals @ slopes[:, heeded]).T, excused])[may_bind])
            room = self.eased - constants - stage.fixed @ slopes
            ceilings += room[heeded][may_bind].tolist()
            masses = np.pad(totals[:, MASS], (0, len(priced)))
            blocks.append(floats([-masses, masses]))
            lightest, heaviest = floats(stage.displacements) - stage.fixed[MASS]
            ceilings += [-lightest, heaviest]

        count = len(variables.worth)
        program = Program(
            worth=np.append(variables.worth, -prices[priced]),
            lowest=np.zeros(count + len(priced)),
            highest=np.append(np.ones(count), np.full(len(priced), np.inf)),
            matrix=np.vstack(blocks),
            ceilings=floats(ceilings),
            is_whole=np.append(variables.is_whole, np.zeros(len(priced), dtype=bool)),
        )
        solution = program.solve(to_beat, gap, nodes, presolve=self.is_local)
        states = floats([stage.fixed for stage in self.stages])
        if solution.values is None:
            return Choice(None, states, solution.worth, solution.bound)
        values = solution.values[:count]
        states += np.tensordot(values, variables.totals, axes=1)
        return Choice(variables.levels(values), states, solution.worth, solution.bound)


class _Variables:
    """The variables of all the options, and what each adds when it is 1."""

    def __init__(self, options: Sequence[Option]) -> None:
        self._keys = [option.key for option in options]
        self._level = np.concatenate([_by_variable(option.levels) for option in options])
        self.totals = np.concatenate([_by_variable(option.totals) for option in options])
        self.worth = np.concatenate([_by_variable(option.worth) for option in options])
        # Only a piece's first variable adds to a quantity that is 1 at every level.
        taken = [_by_variable(np.ones(len(option.levels))) for option in options]
        self._is_first = np.concatenate(taken) == 1
        owners = np.repeat(np.arange(len(options)), [len(each) for each in taken])
        is_relaxed = np.array([option.is_relaxed for option in options])
        self.is_whole = self._is_first & ~is_relaxed[owners]
        self._of_option = dict(zip(self._keys, np.eye(len(options))[:, owners], strict=True))

    def rows(self, rules: Sequence[Rule]) -> tuple[Array, list[float]]:
        """The rows that tie each level to its piece and state the rules, and their ceilings."""
        unit = np.eye(len(self.worth))
        along = np.flatnonzero(~self._is_first)
        rows = list(unit[along] - unit[along - 1])
        ceilings = [0.0] * len(rows)
        one_piece = [Rule({key: 1}, 1) for key in self._keys]
        for rule in (*one_piece, *rules):
            counted = self._is_first if rule.stage is None else self.totals[:, rule.stage, MASS]
            if rule.of_levels:
                counted = self._level
            weights = np.zeros(len(self.worth))
            for key, weight in rule.weights.items():
                weights += weight * self._of_option.get(key, 0.0)
            rows.append(weights * counted)
            ceilings.append(rule.most)
        return floats(rows), ceilings

    def levels(self, values: Array) -> dict[Hashable, float]:
        """The level of each option that is taken whole."""
        values = np.where(self.is_whole, values.round(), values)
        return {
            key: float(own * values @ self._level)
            for key, own in self._of_option.items()
            if (own * values @ self.is_whole) > 0
        }


def _by_variable(values: Array) -> Array:
    """From values at each level, those at the start of each piece and their rise along it."""
    if len(values) == 1:
        return values
    return np.stack([values[:-1], np.diff(values, axis=0)], axis=1).reshape(-1, *values.shape[1:])
