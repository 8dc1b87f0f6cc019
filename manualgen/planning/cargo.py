"""The ways to stow one kind of grain."""

from typing import Literal

import numpy as np

from manualgen.holds.between_rows import moment_allowance, supplied_table
from manualgen.holds.secured import highest_untrimmed_level, unsecured_voids
from manualgen.loading.contents import table_of
from manualgen.loading.wire_mesh import mesh_height, mesh_mass
from manualgen.numeric import Array, floats
from manualgen.planning.girder import Girder
from manualgen.planning.totals import MASS, totals
from manualgen.precision import MASS_TOLERANCE
from manualgen.schemas.condition_file import HoldLoad
from manualgen.schemas.fields import State
from manualgen.ship.model import Hold, Ship
from manualgen.ship.tables import Filled, SoundingTable

Ends = Literal["trimmed", "untrimmed"]

# In a stow, which has a mass for each slack hold, this stands for a filled one.
FILLED = -1.0
_LEAST_SHARE = 0.02  # of a hold; less is not worth a slack hold


class HoldChoices:
    """A hold filled, or slack with any mass from `least` to `most`.

    `filled` is the row of totals of the filled hold, or None if it cannot be filled.
    """

    def __init__(
        self,
        ship: Ship,
        girder: Girder,
        hold: Hold,
        factor: float,
        ends: Ends,
        secured: bool,
        cargo: float = np.inf,
        margin: float = 0.0,
    ) -> None:
        """`cargo` is all that there is to load, t.

        `margin` is the share of the heeling moment, kept in hand anyway, that may also serve for
        the error of interpolation in an imported table.
        """
        self._margin = margin
        untrimmed = ends == "untrimmed"
        self._ship = ship
        self._girder = girder
        self.hold = hold
        self.factor = factor
        self.secured = secured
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
                if mass <= min(greatest_mass, cargo + MASS_TOLERANCE):
                    heeling = filled.moment / factor
                    row = totals(mass, filled.lcg, filled.tcg, filled.vcg, heeling=heeling)
                    self.filled = girder.filled(hold, row)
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

        self.least = 0.0
        self.most = 0.0
        if self._slack_tables:
            tables = list(self._slack_tables.values())
            most_volume = tables[-1]["volume"][-1]
            if untrimmed and not secured:
                most_volume = min(most_volume, _most_untrimmed(hold))
            if secured:
                # Any higher, voids under the deck would shift although the surface is secured.
                sounding = unsecured_voids(ship, hold)[0].sounding
                most_volume = np.interp(sounding, tables[0]["sounding"], tables[0]["volume"])
            most_volume = min(most_volume, (cargo + 2 * MASS_TOLERANCE) * factor)
            least_volume = max(tables[0]["volume"][0], _LEAST_SHARE * most_volume)
            # Both are rounded inwards, to whole tenths of a tonne.
            self.least = float(np.ceil(least_volume / factor * 10) / 10)
            self.most = float(np.floor(min(most_volume / factor, greatest_mass) * 10 + 1e-9) / 10)

    @property
    def capacity(self) -> float:
        """The greatest mass that the hold takes, filled or slack."""
        return max(self.most, 0.0 if self.filled is None else float(self.filled[MASS]))

    def totals(self, mass: float) -> Array:
        """The totals of an entry of a stow."""
        if mass == FILLED:
            assert self.filled is not None
            return self.filled
        return floats(self.slack(floats([mass]))[0])

    def slack(self, masses: Array) -> Array:
        """The totals of the slack hold with each of these masses; shape (masses, totals)."""
        rows = np.zeros((len(masses), 6))
        volume = masses * self.factor
        # A later table replaces an earlier one from its first row upwards.
        for state, table in self._slack_tables.items():
            lcg = np.interp(volume, table["volume"], table["lcg"])
            tcg = np.interp(volume, table["volume"], table["tcg"])
            vcg = np.interp(volume, table["volume"], table["vcg"])
            heeling = self._volumetric_moment(state, table, volume) / self.factor
            applies = volume >= table["volume"][0]
            rows[applies] = totals(masses, lcg, tcg, vcg, heeling=heeling)[applies]
            if self.secured:
                mesh = np.full_like(masses, mesh_mass(self.hold))
                rows += totals(mesh, lcg, tcg, mesh_height(self._ship, self.hold, volume))
        return self._girder.slack(self.hold, volume, rows)

    def _volumetric_moment(self, state: State, table: SoundingTable, volume: Array) -> Array:
        """The volumetric heeling moment at each volume, m⁴."""
        if state == "secured":
            return np.zeros_like(volume)
        moment = np.interp(volume, table["volume"], table["moment"])
        if supplied := supplied_table(self.hold.tables, state):
            # The allowance is added so that no plan rests on the error of interpolation.
            at_most = moment + moment_allowance(supplied, volume)
            moment = np.maximum(moment, (1 - self._margin) * at_most)
        return floats(moment)

    def load(self, mass: float) -> HoldLoad:
        """An entry of a stow, as a condition gives it."""
        if mass == FILLED:
            return HoldLoad(state=self.filled_state, stowage_factor=self.factor)
        volume = mass * self.factor
        tables = self._slack_tables.items()
        states = [state for state, table in tables if volume >= table["volume"][0]]
        return HoldLoad(
            state=states[-1],
            stowage_factor=self.factor,
            secured_by="wire_mesh" if self.secured else None,
            mass=mass,
        )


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
