"""The ways to stow one kind of grain."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from manualgen.holds.between_rows import moment_allowance, supplied_table
from manualgen.holds.secured import highest_untrimmed_level, unsecured_voids
from manualgen.loading.contents import table_of
from manualgen.numeric import Array, Indices, floats
from manualgen.planning.totals import (
    HEELING,
    LONGITUDINAL,
    MASS,
    TRANSVERSE,
    VERTICAL,
    best_in_bins,
    totals,
    with_each,
)
from manualgen.schemas.condition_file import HoldLoad
from manualgen.schemas.fields import State
from manualgen.ship.model import Hold, Ship
from manualgen.ship.tables import Filled, SoundingTable

Ends = Literal["trimmed", "untrimmed"]

# In a stow, which is a mass for each hold, this stands for a filled hold and 0 for an empty one.
FILLED = -1.0
_LEAST_SHARE = 0.02  # of a hold; less is not worth a slack hold
_MOST_STOWS = 4000


class HoldChoices:
    """A hold filled, or slack with any mass from `least` to `most`.

    `filled` is the row of totals of the filled hold, or None if it cannot be filled.
    """

    def __init__(
        self, ship: Ship, hold: Hold, factor: float, untrimmed: bool, secured: bool
    ) -> None:
        self.hold = hold
        self.factor = factor
        greatest_mass = hold.greatest_mass or np.inf

        filled_states: list[State] = ["filled_trimmed", "filled_untrimmed"]
        if untrimmed:
            filled_states.reverse()
        self.filled: Array | None = None
        for state in filled_states:
            filled = table_of(hold, state)
            if isinstance(filled, Filled):
                self.filled_state = state
                mass = filled.volume / factor
                if mass <= greatest_mass:
                    heeling = filled.moment / factor
                    self.filled = totals(mass, filled.lcg, filled.tcg, filled.vcg, heeling=heeling)
                break

        slack_states: list[State] = ["secured" if secured else "partly_filled"]
        if untrimmed and not secured and _table_of_2026_follows_on(hold):
            # Above the end beams a surface is level only if the ends are trimmed, so there the
            # state of 2026 takes over.
            slack_states.append("partly_filled_untrimmed")
        self._slack_tables: dict[State, SoundingTable] = {}
        for state in slack_states:
            table = table_of(hold, state)
            if isinstance(table, SoundingTable):
                self._slack_tables[state] = table
        self._unsecured = unsecured_voids(ship, hold) if secured else ()

        self.least = 0.0
        self.most = 0.0
        if self._slack_tables:
            tables = list(self._slack_tables.values())
            most_volume = tables[-1]["volume"][-1]
            if untrimmed and not secured:
                most_volume = min(most_volume, _most_untrimmed(hold))
            least_volume = max(tables[0]["volume"][0], _LEAST_SHARE * most_volume)
            # Both are rounded inwards, to whole tenths of a tonne.
            self.least = float(np.ceil(least_volume / factor * 10) / 10)
            self.most = float(np.floor(min(most_volume / factor, greatest_mass) * 10 + 1e-9) / 10)

    @property
    def capacity(self) -> float:
        """The greatest mass that the hold takes, filled or slack."""
        return max(self.most, 0.0 if self.filled is None else float(self.filled[MASS]))

    def totals(self, masses: Array) -> Array:
        """The totals at each of these entries of a stow; shape (*entries, 6)."""
        rows = np.zeros((*masses.shape, 6))
        is_slack = masses > 0
        if is_slack.any():
            volume = masses * self.factor
            # A later table replaces an earlier one from its first row upwards.
            for state, table in self._slack_tables.items():
                lcg = np.interp(volume, table["volume"], table["lcg"])
                tcg = np.interp(volume, table["volume"], table["tcg"])
                vcg = np.interp(volume, table["volume"], table["vcg"])
                heeling = self._volumetric_moment(state, table, volume) / self.factor
                slack_rows = totals(masses, lcg, tcg, vcg, heeling=heeling)
                applies = is_slack & (volume >= table["volume"][0])
                rows = np.where(applies[..., None], slack_rows, rows)
        if self.filled is not None:
            rows = np.where((masses == FILLED)[..., None], self.filled, rows)
        return rows

    def _volumetric_moment(self, state: State, table: SoundingTable, volume: Array) -> Array:
        """The volumetric heeling moment at each volume, m⁴."""
        if state == "secured":
            sounding = np.interp(volume, table["volume"], table["sounding"])
            reached = np.searchsorted([voids.sounding for voids in self._unsecured], sounding)
            moments = floats([0.0, *(voids.volumetric_moment for voids in self._unsecured)])
            return moments[reached]
        moment = np.interp(volume, table["volume"], table["moment"])
        if supplied := supplied_table(self.hold.tables, state):
            # The allowance is added so that no plan rests on the error of interpolation.
            moment += moment_allowance(supplied, volume)
        return floats(moment)

    def load(self, mass: float) -> HoldLoad:
        """An entry of a stow, as a condition gives it."""
        if mass == FILLED:
            return HoldLoad(state=self.filled_state, stowage_factor=self.factor)
        volume = mass * self.factor
        tables = self._slack_tables.items()
        states = [state for state, table in tables if volume >= table["volume"][0]]
        return HoldLoad(state=states[-1], stowage_factor=self.factor, mass=mass)


def hold_choices(
    ship: Ship, holds: Iterable[Hold], factor: float, ends: Ends, secured: bool = False
) -> list[HoldChoices]:
    return [HoldChoices(ship, hold, factor, ends == "untrimmed", secured) for hold in holds]


def _table_of_2026_follows_on(hold: Hold) -> bool:
    """Whether the hold has that table, and it begins within the one for a level surface."""
    level = hold.tables.partly_filled
    untrimmed = hold.tables.partly_filled_untrimmed
    return bool(level and untrimmed and untrimmed["volume"][0] <= level["volume"][-1])


def _most_untrimmed(hold: Hold) -> float:
    """The volume up to which a hold can be partly filled without trimming its ends.

    Higher up, a level surface would need trimming, unless the hold has the table of 2026 for that.
    """
    tables = hold.tables
    if not (tables.filled_untrimmed and tables.partly_filled):
        return np.inf
    if _table_of_2026_follows_on(hold):
        return tables.filled_untrimmed.volume
    level = highest_untrimmed_level(hold, tables.partly_filled)
    return min(tables.partly_filled.at("sounding", level)["volume"], tables.filled_untrimmed.volume)


@dataclass(frozen=True, eq=False)
class StowagePlans:
    masses: Array  # (stows, holds)
    totals: Array  # (stows, 6)


def stow_totals(holds: Sequence[HoldChoices], masses: Array) -> Array:
    """The totals of stows (..., holds); shape (..., 6)."""
    return floats(sum(hold.totals(masses[..., index]) for index, hold in enumerate(holds)))


def stows(holds: Sequence[HoldChoices], slack: int, heaviest: float) -> StowagePlans:
    """Stows with exactly this many slack holds, heaviest first.

    They are built up hold by hold, and thinned out whenever they grow too many.
    """
    masses = np.zeros((1, 0))
    sums = np.zeros((1, 6))
    # The more holds are slack, the fewer levels are tried in each.
    levels = {1: 40, 2: 32}.get(slack, 16)
    for index, hold in enumerate(holds):
        entries = [0.0]
        if hold.filled is not None:
            entries.append(FILLED)
        if hold.most >= hold.least > 0:
            entries += np.unique(np.round(np.linspace(hold.least, hold.most, levels), 1)).tolist()
        sums = (sums[:, None] + hold.totals(floats(entries))).reshape(-1, 6)
        masses = with_each(masses, entries)

        slack_count = (masses > 0).sum(axis=1)
        holds_to_come = len(holds) - 1 - index
        can_reach_count = (slack_count <= slack) & (slack_count + holds_to_come >= slack)
        kept = np.flatnonzero(can_reach_count & (sums[:, MASS] <= heaviest))
        if len(kept) > _MOST_STOWS:
            kept = kept[_best_stows(sums[kept], floats(slack_count[kept]), len(holds))]
        masses = masses[kept]
        sums = sums[kept]
    order = np.argsort(-sums[:, MASS], kind="stable")
    order = order[sums[order, MASS] > 0]
    return StowagePlans(masses[order], sums[order])


def _best_stows(sums: Array, slack_count: Array, hold_count: int) -> Indices:
    """The best of the stows with as many slack holds and about the same mass and LCG.

    They are the best by what counts for the heel, by what counts for GM and, if any grain is off
    the centre line, by the list. `sums` has the shape (stows, 6).
    """
    lcg = sums[:, LONGITUDINAL] / np.maximum(sums[:, MASS], 1e-9)
    cost_for_heel = sums[:, VERTICAL] + 4.5 * sums[:, HEELING]
    cost_for_gm = sums[:, VERTICAL] + 0.3 * sums[:, HEELING]
    costs = [cost_for_heel, cost_for_gm]
    listing_moment = np.abs(sums[:, TRANSVERSE])
    if listing_moment.any():
        costs.append(listing_moment)
    return best_in_bins((slack_count, sums[:, MASS], lcg), (hold_count, 60, 40), *costs)
