"""The tables of one cargo space.

For each state they are what the ship file gives, and else what the shape gives.
"""

from functools import cached_property

import numpy as np

from manualgen.assembly.hold_imports import ImportedLevels
from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.holds.between_rows import (
    coarse_shares,
    no_less_than_filled,
    shows_no_bend,
    with_greatest_moment,
    with_rows_for_bends,
)
from manualgen.holds.levels import partly_filled_table, untrimmed_table
from manualgen.holds.settled import settled
from manualgen.holds.states import HoldStates
from manualgen.schemas.spaces import CargoSpaceEntry, FilledEntry
from manualgen.ship.tables import Filled, Settled, SoundingTable

_MOMENT_TOLERANCE = 0.05  # of a grain moment, between two calculations (IACS UR L5)


class LazyHoldTables:
    """A cargo space's `HoldTables`. Each is worked out when it is first read."""

    def __init__(
        self,
        given: CargoSpaceEntry,
        levels: ImportedLevels,
        states: HoldStates | None,
        specially_suitable: bool,
        sounding_step: float | None,
        tolerance: float,
        ship_breadth: float,
        tcg: float = 0.0,
    ) -> None:
        """`levels` are the space's imported tables, and `states` is its geometry.

        `tolerance` is the moment, m⁴, by which interpolation in a computed table may understate.
        `tcg` is given to the imported figures.
        """
        self._given = given
        self._states = states
        self._specially_suitable = specially_suitable
        self._sounding_step = sounding_step
        self._tolerance = tolerance
        self._ship_breadth = ship_breadth
        self._tcg = tcg
        self.supplied = levels.level
        self.supplied_untrimmed = levels.untrimmed
        self.has_one_lcg = levels.has_one_lcg
        self.height = levels.height or height_of(given, states)
        self.computed = self._computed_states()

    def _computed_states(self) -> tuple[str, ...]:
        """The states that the shape allows and the ship file gives no figures for."""
        if not self._states:
            return ()
        shape = self._states.hold
        may_be_untrimmed = self._specially_suitable or shape.dispensation
        is_computed = {
            "filled_trimmed": not self._given.filled_trimmed,
            "filled_untrimmed": may_be_untrimmed and not self._given.filled_untrimmed,
            "partly_filled": not self.supplied,
            "partly_filled_untrimmed": self._specially_suitable
            and shape.rules.allows_partly_filled_untrimmed
            and not self.supplied_untrimmed,
        }
        return tuple(state for state, computed in is_computed.items() if computed)

    @cached_property
    def filled_trimmed(self) -> Filled | None:
        if self._states and "filled_trimmed" in self.computed:
            return self._states.trimmed_figures()
        return self._imported_filled(self._given.filled_trimmed)

    @cached_property
    def filled_untrimmed(self) -> Filled | None:
        if self._states and "filled_untrimmed" in self.computed:
            return self._states.filled(self._states.filled_untrimmed)
        return self._imported_filled(self._given.filled_untrimmed)

    @cached_property
    def partly_filled(self) -> SoundingTable | None:
        if self.supplied:
            table = self._on_the_safe_side(self.supplied)
        elif self._states:
            table = partly_filled_table(self._states, self._sounding_step, self._tolerance)
        else:
            return None
        filled = self.filled_trimmed
        return no_less_than_filled(table, filled) if filled else table

    @cached_property
    def partly_filled_untrimmed(self) -> SoundingTable | None:
        table = None
        if self.supplied_untrimmed:
            table = self._on_the_safe_side(self.supplied_untrimmed)
        elif self._states and "partly_filled_untrimmed" in self.computed:
            table = untrimmed_table(self._states, self._sounding_step, self._tolerance)
        filled = self.filled_untrimmed or self.filled_trimmed
        return no_less_than_filled(table, filled) if table and filled else table

    @cached_property
    def settled(self) -> Settled | None:
        states = self._states
        if states and self._specially_suitable and states.hold.rules.five_degree_rule:
            return settled(states.hold, self._sounding_step, self._tolerance)
        return None

    def _on_the_safe_side(self, supplied: SoundingTable) -> SoundingTable:
        """An imported table, made safe to interpolate where the moment bends between its rows."""
        if shows_no_bend(supplied):
            table = with_greatest_moment(supplied, self._ship_breadth)
        else:
            table = with_rows_for_bends(supplied)
        table.rows[:, table.columns.index("tcg")] = self._tcg
        return table

    def _imported_filled(self, given: FilledEntry | None) -> Filled | None:
        if given is None:
            return None
        return Filled(given.volume, given.lcg, given.vcg, given.moment, self._tcg)


def height_of(given: CargoSpaceEntry, states: HoldStates | None) -> float | None:
    """The height from the floor to the top of the coaming: as given, or else from the shape."""
    if given.height:
        return given.height
    return states.hold.top - states.hold.floor if states else None


def check_imported(given: CargoSpaceEntry, levels: ImportedLevels, place: Place) -> None:
    """Refuse imported figures that go beyond the hold's height or its whole volume."""
    tables = [table for table in (levels.level, levels.untrimmed) if table]
    height = levels.height
    if tables and height:
        last_sounding = max(table["sounding"][-1] for table in tables)
        if height < last_sounding - 0.005:
            problem = (
                f"the table goes up to a sounding of {last_sounding:g} m,"
                f" above the hold's height of {height:g} m"
            )
            remedy = "Give the height from the floor to the top of the coaming."
            raise (place / "height").error(problem, remedy)
    untrimmed_volume = given.filled_untrimmed.volume if given.filled_untrimmed else 0.0
    greatest_part = max([untrimmed_volume, *(table["volume"][-1] for table in tables)])
    if given.filled_trimmed and greatest_part > given.filled_trimmed.volume * 1.002:
        problem = (
            f"the whole hold has {given.filled_trimmed.volume:g} m³,"
            f" yet a part of it is given {greatest_part:g} m³"
        )
        raise (place / "filled_trimmed" / "volume").error(problem, "Check both against the source.")
    if levels.untrimmed and 0 < untrimmed_volume * 1.002 < levels.untrimmed["volume"][-1]:
        problem = (
            f"the table goes up to {levels.untrimmed['volume'][-1]:g} m³,"
            f" and the filled hold with untrimmed ends has only {untrimmed_volume:g} m³"
        )
        remedy = "Check that it is the table for untrimmed ends, and both against the source."
        raise (place / "partly_filled_untrimmed").error(problem, remedy)


def warn_of_unsafe_rows(
    given: CargoSpaceEntry, levels: ImportedLevels, sources: Sources, place: Place
) -> None:
    """Warn where an imported table changes by more than the usual tolerance.

    It changes because it is read on the safe side.
    """
    for key, table, filled in (
        ("table", levels.level, given.filled_trimmed),
        ("partly_filled_untrimmed", levels.untrimmed, given.filled_untrimmed),
    ):
        if table:
            _warn_of_coarse_rows(table, sources, place / key)
        if table and filled:
            _warn_of_moments_below_filled(table, Filled(**dict(filled)), sources, place / key)


def _warn_of_coarse_rows(table: SoundingTable, sources: Sources, place: Place) -> None:
    soundings = table["sounding"]
    bulges = coarse_shares(table)
    row = int(np.argmax(bulges))
    if shows_no_bend(table):
        problem = (
            "two rows are too far apart to show the moment between them,"
            " so the most that it can be is used"
        )
        sources.warn(place, problem, "Give the table at closer soundings.")
    elif bulges[row] > _MOMENT_TOLERANCE:
        problem = (
            f"the rows at soundings of {soundings[row]:g} and {soundings[row + 1]:g} m"
            " are too far apart for the bend of the moment,"
            " so rows with greater moments than the straight line gives are put between them"
        )
        sources.warn(place, problem, "Give the table at closer soundings.")


def _warn_of_moments_below_filled(
    table: SoundingTable, filled: Filled, sources: Sources, place: Place
) -> None:
    shortfall = no_less_than_filled(table, filled)["moment"] - table["moment"]
    too_low = shortfall > _MOMENT_TOLERANCE * filled.moment
    if too_low.any():
        sounding = table["sounding"][too_low][0]
        problem = (
            f"from a sounding of {sounding:g} m the moment is less than the {filled.moment:g} m⁴"
            " of the filled hold, whose voids are there too (B 1.1.1), so that figure is used"
        )
        sources.warn(place, problem, "Check both against the source, and raise these rows to it.")
