"""The ways to stow one kind of grain."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.holds.between_rows import moment_allowance
from manualgen.holds.secured import highest_untrimmed_level, unsecured_voids
from manualgen.loading.contents import table_of
from manualgen.numeric import Array, floats
from manualgen.planning.totals import (
    HEELING,
    LONGITUDINAL,
    MASS,
    TRANSVERSE,
    VERTICAL,
    best_in_bins,
    totals,
)
from manualgen.schema.condition_file import HoldLoad
from manualgen.schema.fields import State
from manualgen.ship.model import Hold, Ship
from manualgen.ship.tables import Filled, SoundingTable

FILLED = (
    -1.0
)  # in a stow, which is a mass for each hold, this stands for a filled hold and 0 for an empty one
_LEAST_SHARE = 0.02  # of a hold; less is not worth a slack hold
_MOST_STOWS = 4000


class HoldChoices:
    """A hold filled, or slack with any mass from `least` to `most`."""

    def __init__(
        self, ship: Ship, hold: Hold, factor: float, untrimmed: bool, secured: bool
    ) -> None:
        self.hold, self.factor, limit = hold, factor, hold.greatest_mass or np.inf
        order: tuple[State, ...] = ("filled_trimmed", "filled_untrimmed")
        self.filled: Array | None = None
        for state in order[:: -1 if untrimmed else 1]:
            if isinstance(whole := table_of(hold, state), Filled):
                self.filled_state, mass = state, whole.volume / factor
                self.filled = (
                    totals(mass, whole.lcg, whole.tcg, whole.vcg, heeling=whole.moment / factor)
                    if mass <= limit
                    else None
                )
                break
        # Above the end beams a surface is level only if the ends are trimmed, so there the state of 2026 takes over.
        slack: list[State] = ["secured" if secured else "partly_filled"]
        if untrimmed and not secured:
            slack.append("partly_filled_untrimmed")
        self._slack = [
            (state, table)
            for state in slack
            if isinstance(table := table_of(hold, state), SoundingTable)
        ]
        self._unsecured = unsecured_voids(ship, hold) if secured else ()
        self.least = self.most = 0.0
        if self._slack:
            first, last = self._slack[0][1]["volume"][0], self._slack[-1][1]["volume"][-1]
            if untrimmed and not secured:
                last = min(last, _most_untrimmed(hold))
            self.least = float(np.ceil(max(first, _LEAST_SHARE * last) / factor * 10) / 10)
            self.most = float(np.floor(min(last / factor, limit) * 10 + 1e-9) / 10)

    @property
    def capacity(self) -> float:
        return max(self.most, 0.0 if self.filled is None else float(self.filled[MASS]))

    def totals(self, masses: Array) -> Array:
        """At each of these entries of a stow; shape (*entries, 6)."""
        found, volume = np.zeros((*masses.shape, 6)), masses * self.factor
        for state, table in self._slack if (masses > 0).any() else ():
            lcg, tcg, vcg = (
                np.interp(volume, table["volume"], table[key]) for key in ("lcg", "tcg", "vcg")
            )
            rows = totals(
                masses, lcg, tcg, vcg, heeling=self._moment(state, table, volume) / self.factor
            )
            found = np.where(
                ((masses > 0) & (volume >= table["volume"][0]))[..., None], rows, found
            )
        return (
            found
            if self.filled is None
            else np.where((masses == FILLED)[..., None], self.filled, found)
        )

    def _moment(self, state: State, table: SoundingTable, volume: Array) -> Array:
        if state == "secured":
            sounding = np.interp(volume, table["volume"], table["sounding"])
            reached = np.searchsorted([step.sounding for step in self._unsecured], sounding)
            return floats([0.0, *(step.volumetric_moment for step in self._unsecured)])[reached]
        moment = np.interp(volume, table["volume"], table["moment"])
        if state == "partly_filled" and (supplied := self.hold.tables.supplied):
            moment += moment_allowance(
                supplied, volume
            )  # so that no plan rests on the error of interpolation
        return floats(moment)

    def load(self, mass: float) -> HoldLoad:
        if mass == FILLED:
            return HoldLoad(state=self.filled_state, stowage_factor=self.factor)
        state = [state for state, table in self._slack if mass * self.factor >= table["volume"][0]][
            -1
        ]
        return HoldLoad(state=state, stowage_factor=self.factor, mass=mass)


def _most_untrimmed(hold: Hold) -> float:
    """The volume up to which a hold can be partly filled without trimming its ends.

    Higher up, a level surface would need trimming, unless the hold has the table of 2026 for that.
    """
    tables = hold.tables
    if not (tables.filled_untrimmed and tables.partly_filled):
        return np.inf
    if tables.partly_filled_untrimmed:
        return tables.filled_untrimmed.volume
    level = highest_untrimmed_level(hold, tables.partly_filled)
    return min(tables.partly_filled.at("sounding", level)["volume"], tables.filled_untrimmed.volume)


@dataclass(frozen=True, eq=False)
class StowagePlans:
    masses: Array  # (stows, holds)
    totals: Array  # (stows, 6)


def stow_totals(holds: Sequence[HoldChoices], masses: Array) -> Array:
    return floats(sum(hold.totals(masses[..., index]) for index, hold in enumerate(holds)))


def stows(holds: Sequence[HoldChoices], slack: int, heaviest: float) -> StowagePlans:
    """Stows with exactly this many slack holds, heaviest first.

    They are built up hold by hold. When they grow too many, only the best of those with about the same mass and LCG
    are kept: by what counts for the heel, and by what counts for GM.
    """
    masses, sums, levels = np.zeros((1, 0)), np.zeros((1, 6)), {1: 40, 2: 32}.get(slack, 16)
    for index, hold in enumerate(holds):
        entries = [0.0] + [FILLED] * (hold.filled is not None)
        if hold.most >= hold.least > 0:
            entries += np.unique(np.round(np.linspace(hold.least, hold.most, levels), 1)).tolist()
        sums = (sums[:, None] + hold.totals(floats(entries))).reshape(-1, 6)
        masses = np.column_stack(
            [np.repeat(masses, len(entries), axis=0), np.tile(entries, len(masses))]
        )
        count = (masses > 0).sum(axis=1)
        wanted = (
            (count <= slack)
            & (count + len(holds) - 1 - index >= slack)
            & (sums[:, MASS] <= heaviest)
        )
        masses, sums, count = masses[wanted], sums[wanted], count[wanted]
        if len(sums) > _MOST_STOWS:
            keys = (
                floats(count),
                sums[:, MASS],
                sums[:, LONGITUDINAL] / np.maximum(sums[:, MASS], 1e-9),
            )
            costs = [sums[:, VERTICAL] + weight * sums[:, HEELING] for weight in (4.5, 0.3)]
            if (off_centre := np.abs(sums[:, TRANSVERSE])).any():
                costs.append(off_centre)
            kept = best_in_bins(keys, (len(holds), 60, 40), *costs)
            masses, sums = masses[kept], sums[kept]
    order = np.argsort(-sums[:, MASS], kind="stable")
    order = order[sums[order, MASS] > 0]
    return StowagePlans(masses[order], sums[order])
