"""The tables of one cargo space: for each state, what the ship file gives, and else what the shape gives."""

from functools import cached_property

import numpy as np

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.holds.between_rows import (
    is_coarse,
    no_less_than_filled,
    shows_no_bend,
    with_greatest_moment,
    with_rows_for_bends,
)
from manualgen.holds.levels import partly_filled_table, untrimmed_table
from manualgen.holds.settled import settled
from manualgen.holds.states import HoldStates
from manualgen.schema.spaces import CargoSpaceEntry, FilledEntry
from manualgen.ship.tables import Filled, Settled, SoundingTable

_MOMENT_TOLERANCE = 0.05  # of a grain moment, between two calculations (IACS UR L5)


class LazyHoldTables:
    """Each is worked out when it is first read."""

    def __init__(
        self,
        given: CargoSpaceEntry,
        table: SoundingTable | None,
        states: HoldStates | None,
        suitable: bool,
        step: float | None,
        tolerance: float,
        ship_breadth: float,
        tcg: float = 0.0,
    ) -> None:
        """`tcg` is given to the imported figures."""
        self._ship_breadth = ship_breadth
        self._tcg = tcg
        self.supplied = table
        self._given = given
        self._states = states
        self._step = step
        self._tolerance = tolerance
        self.height = given.height or (states.hold.top - states.hold.floor if states else None)
        self._suitable, shape = suitable, states.hold if states else None
        wanted = {
            "filled_trimmed": not given.filled_trimmed,
            "filled_untrimmed": (suitable or (shape and shape.dispensation))
            and not given.filled_untrimmed,
            "partly_filled": not table,
            "partly_filled_untrimmed": suitable and shape and shape.rules.has_state_of_2026,
        }
        self.computed = tuple(state for state, computed in wanted.items() if computed and states)

    @cached_property
    def filled_trimmed(self) -> Filled | None:
        states = self._states if "filled_trimmed" in self.computed else None
        return states.trimmed_figures() if states else self._filled(self._given.filled_trimmed)

    @cached_property
    def filled_untrimmed(self) -> Filled | None:
        states = self._states if "filled_untrimmed" in self.computed else None
        return (
            states.filled(states.filled_untrimmed)
            if states
            else self._filled(self._given.filled_untrimmed)
        )

    @cached_property
    def partly_filled(self) -> SoundingTable | None:
        if self.supplied:
            table = self._on_the_safe_side(self.supplied)
        elif self._states:
            table = partly_filled_table(self._states, self._step, self._tolerance)
        else:
            return None
        filled = self.filled_trimmed
        return no_less_than_filled(table, filled) if filled else table

    def _on_the_safe_side(self, supplied: SoundingTable) -> SoundingTable:
        if shows_no_bend(supplied):
            table = with_greatest_moment(supplied, self._ship_breadth)
        else:
            table = with_rows_for_bends(supplied)
        table.rows[:, table.columns.index("tcg")] = self._tcg
        return table

    def _filled(self, given: FilledEntry | None) -> Filled | None:
        return (
            Filled(given.volume, given.lcg, given.vcg, given.moment, self._tcg) if given else None
        )

    @cached_property
    def partly_filled_untrimmed(self) -> SoundingTable | None:
        states = self._states if "partly_filled_untrimmed" in self.computed else None
        table = untrimmed_table(states, self._step, self._tolerance) if states else None
        filled = self.filled_untrimmed
        return no_less_than_filled(table, filled) if table and filled else table

    @cached_property
    def settled(self) -> Settled | None:
        shape = self._states.hold if self._states and self._suitable else None
        return (
            settled(shape, self._step, self._tolerance)
            if shape and shape.rules.five_degree_rule
            else None
        )


def check_imported(
    given: CargoSpaceEntry, table: SoundingTable | None, height: float | None, place: Place
) -> None:
    if table and height and height < (top := table["sounding"][-1]) - 0.005:
        problem = (
            f"the table goes up to a sounding of {top:g} m, above the hold's height of {height:g} m"
        )
        raise (place / "height").error(
            problem, "Give the height from the floor to the top of the coaming."
        )
    parts = [
        given.filled_untrimmed.volume if given.filled_untrimmed else 0.0,
        table["volume"][-1] if table else 0.0,
    ]
    if given.filled_trimmed and max(parts) > given.filled_trimmed.volume * 1.002:
        problem = f"the whole hold has {given.filled_trimmed.volume:g} m³, yet a part of it is given {max(parts):g} m³"
        raise (place / "filled_trimmed" / "volume").error(problem, "Check both against the source.")


def warn_of_unsafe_rows(
    given: CargoSpaceEntry, table: SoundingTable, sources: Sources, place: Place
) -> None:
    """Where reading an imported table on the safe side changes it by more than the usual tolerance."""
    soundings = table["sounding"]
    shares = is_coarse(table)
    row = int(np.argmax(shares))
    if shows_no_bend(table):
        problem = "two rows are too far apart to show the moment between them, so the most that it can be is used"
        sources.warn(place / "table", problem, "Give the table at closer soundings.")
    elif shares[row] > _MOMENT_TOLERANCE:
        problem = (
            f"the rows at soundings of {soundings[row]:g} and {soundings[row + 1]:g} m are too far apart for the bend"
            " of the moment, so rows with greater moments than the straight line gives are put between them"
        )
        sources.warn(place / "table", problem, "Give the table at closer soundings.")
    if given.filled_trimmed:
        filled = Filled(**dict(given.filled_trimmed))
        lacking = no_less_than_filled(table, filled)["moment"] - table["moment"]
        row = int(np.argmax(lacking > _MOMENT_TOLERANCE * filled.moment))
        if lacking[row] > _MOMENT_TOLERANCE * filled.moment:
            problem = (
                f"from a sounding of {soundings[row]:g} m the moment is less than the {filled.moment:g} m⁴ of the"
                " filled hold, whose voids are there too (B 1.1.1), so that figure is used"
            )
            sources.warn(
                place / "table",
                problem,
                "Check both against the source, and raise these rows to it.",
            )
