"""The tables in which imported data and geometry meet. Everything downstream reads only these."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats, interpolate

HYDROSTATIC_COLUMNS = ("draught", "kb", "km", "lcb", "lcf", "tpc", "mct")
TANK_COLUMNS = ("sounding", "volume", "lcg", "tcg", "vcg", "inertia")
HOLD_COLUMNS = ("sounding", "volume", "lcg", "vcg", "moment", "tcg")

# This stands for a limit angle that is not reached. Interpolating towards it errs on the safe side.
NOT_REACHED = 90.0
TRIM_TOLERANCE = 0.005  # m; half of the last printed digit
_NAMES = {
    "hydrostatics": "hydrostatic table",
    "kn": "table of cross curves",
    "flooding": "table of flooding angles",
    "deck_edge": "table of deck-edge angles",
}


class OutsideTable(Exception):
    """A table was entered outside its range.

    Whoever knows why it was entered turns this into a refusal.
    """

    def __init__(
        self, table: str, quantity: str, value: float, low: float, high: float, unit: str
    ) -> None:
        decimals = 1 if unit == "t" else 3
        super().__init__(
            f"the {quantity} of {value:.{decimals}f} {unit} is outside the {table},"
            f" whose range is {low:.6g} to {high:.6g} {unit}"
        )
        self.quantity = quantity


@dataclass(frozen=True, eq=False)
class TrimTable:
    """A hull table at one trim."""

    trim: float
    displacements: Array  # (rows,), rising, in sea water
    values: Array  # (rows, columns)


@dataclass(frozen=True, eq=False)
class HullTable:
    """Quantities by displacement and trim, joined by straight lines and never extrapolated."""

    kind: str
    trims: tuple[float, ...]  # rising
    # Gives the trim table at an index of `trims`. It may be worked out only when it is asked for.
    trim_table: Callable[[int], TrimTable]
    reach: float  # how far, m, the trim may lie from that of a table that has only one
    computed: bool = False  # from geometry
    # Has another process begin on some of the trim tables.
    share_work: Callable[[Executor], None] = lambda helper: None
    # Gives the displacements (rows,), where all trim tables share them.
    rows: Callable[[], Array] | None = None

    @classmethod
    def of(cls, kind: str, trim_tables: Sequence[TrimTable], reach: float) -> "HullTable":
        trims = tuple(table.trim for table in trim_tables)
        return cls(kind, trims, trim_tables.__getitem__, reach)

    @property
    def name(self) -> str:
        return _NAMES[self.kind]

    @property
    def trim_range(self) -> tuple[float, float]:
        reach = self.reach if len(self.trims) == 1 else 0.0
        return self.trims[0] - reach, self.trims[-1] + reach

    def check_range(self, displacement: Array, trim: Array) -> None:
        """Refuse what `at` would refuse, without working out a trim table if that can be helped."""
        if self.rows is None:
            self.at(displacement, trim)
            return
        self.check_trim(trim)
        self._check_displacement(displacement, self.rows())

    def check_trim(self, trim: Array) -> None:
        """Refuse a trim that the table does not serve."""
        low, high = self.trim_range
        within = (trim >= low - TRIM_TOLERANCE) & (trim <= high + TRIM_TOLERANCE)
        outside = trim[~within]
        if outside.size:
            raise OutsideTable(self.name, "trim", outside[0], low, high, "m")

    def _check_displacement(self, displacement: Array, rows: Array) -> None:
        low, high = rows[[0, -1]]
        outside = displacement[(displacement < low - 1e-6) | (displacement > high + 1e-6)]
        if outside.size:
            raise OutsideTable(self.name, "displacement", outside[0], low, high, "t")

    def shares(self, trim: ArrayLike) -> list[tuple[TrimTable, Array]]:
        """The trim tables that serve these trims, each with its weight at every one of them.

        The weights have the shape of `trim`.
        """
        trim = floats(trim)
        self.check_trim(trim)
        weights = [np.interp(trim, self.trims, unit) for unit in np.eye(len(self.trims))]
        return [
            (self.trim_table(index), weight)
            for index, weight in enumerate(weights)
            if np.any(weight > 0)
        ]

    def displacement_range(self, trim: ArrayLike) -> tuple[float, float]:
        """The displacements that are covered at all these trims."""
        ranges = [table.displacements[[0, -1]].tolist() for table, _ in self.shares(trim)]
        return max(low for low, _ in ranges), min(high for _, high in ranges)

    def at(self, displacement: ArrayLike, trim: ArrayLike) -> Array:
        """The columns at each displacement and trim; shape (*broadcast shape, columns)."""
        displacement, trim = np.broadcast_arrays(floats(displacement), floats(trim))
        total = floats(0.0)
        for table, weight in self.shares(trim):
            self._check_displacement(displacement[weight > 0], table.displacements)
            values = interpolate(table.displacements, table.values, displacement)
            total = total + weight[..., None] * values
        return total


@dataclass(frozen=True, eq=False)
class HullFigures:
    """What A 7 needs of the hull in some states. Each array starts with the shape of the states."""

    heels: tuple[float, ...]
    kn: Array  # at `heels`, on the worse side
    km: Array
    flooding: Array
    deck_edge: Array


@dataclass(frozen=True, eq=False)
class Buoyancy:
    """What a hull's shape gives in some states."""

    figures: HullFigures
    tcb: Array  # upright, positive to port
    kn_to_port: Array  # at the figures' heels, with G over the upright B
    kn_to_starboard: Array
    # The index of the opening that floods first, among the openings and then their mirror images.
    first_opening: Array


@dataclass(frozen=True, eq=False)
class HullTables:
    """All the tables of a hull, whether imported or worked out from her shape."""

    hydrostatics: HullTable  # columns: HYDROSTATIC_COLUMNS
    heels: tuple[float, ...]  # rising, above zero
    printed_heels: tuple[float, ...]
    cross_curves: HullTable  # columns: KN at each of `heels`
    flooding: HullTable | None  # one column; None where no opening floods below 40°
    deck_edge: HullTable | None  # one column; None where the deck edge sets no limit
    # Only a hull with a shape has these two.
    between: "HullTables | None" = None  # the same, with more trims between the printed ones
    cut: Callable[[Array, Array], Buoyancy] | None = None  # at displacements and trims (states,)

    @property
    def close(self) -> "HullTables":
        """The tables with the closest trims that there are."""
        return self.between or self

    def with_table(self, table: HullTable) -> "HullTables":
        """With this table in place of that of its kind."""
        field_name = "cross_curves" if table.kind == "kn" else table.kind
        changes: dict[str, Any] = {field_name: table}
        return replace(self, **changes)

    def read(self, displacement: ArrayLike, trim: ArrayLike) -> HullFigures:
        """Read the tables by straight lines between the rows and the trims, as a master would."""
        kn = self.cross_curves.at(displacement, trim)
        flooding, deck_edge = self.limit_angles(displacement, trim)
        km = self.hydrostatics.at(displacement, trim)[..., HYDROSTATIC_COLUMNS.index("km")]
        return HullFigures(self.heels, kn, km, flooding, deck_edge)

    @cached_property
    def all(self) -> tuple[HullTable, ...]:
        tables = (self.hydrostatics, self.cross_curves, self.flooding, self.deck_edge)
        return tuple(table for table in tables if table is not None)

    @cached_property
    def trim_range(self) -> tuple[float, float]:
        """The trims that every table covers."""
        ranges = [table.trim_range for table in self.all]
        return max(low for low, _ in ranges), min(high for _, high in ranges)

    def displacement_range(self, trim: ArrayLike) -> tuple[float, float]:
        """The displacements that every table covers at all these trims."""
        ranges = [table.displacement_range(trim) for table in self.all]
        return max(low for low, _ in ranges), min(high for _, high in ranges)

    def limit_angles(self, displacement: ArrayLike, trim: ArrayLike) -> tuple[Array, Array]:
        """The angles of flooding and of deck-edge immersion, each of the broadcast shape."""
        absent = np.full(np.broadcast(displacement, trim).shape, NOT_REACHED)
        flooding = self.flooding.at(displacement, trim)[..., 0] if self.flooding else absent
        deck_edge = self.deck_edge.at(displacement, trim)[..., 0] if self.deck_edge else absent
        return flooding, deck_edge


@dataclass(frozen=True, eq=False)
class SoundingTable:
    """A tank or a partly filled hold by level. Soundings rise and volumes never fall."""

    columns: tuple[str, ...]
    rows: Array  # (levels, columns)
    has_steps: bool = False  # whether the figures may jump between two close rows

    def __getitem__(self, column: str) -> Array:
        return self.rows[:, self.columns.index(column)]

    def at(self, entry: str, value: float) -> dict[str, float]:
        """The row at which the column `entry`, sounding or volume, has this value.

        The caller keeps within range.
        """
        rising = np.append(np.diff(self[entry]) > 0, False)
        # Of the rows of a full tank, which all have the same volume, the lowest is used.
        rising[np.argmax(self[entry])] = True
        row = interpolate(self[entry][rising], self.rows[rising], value)
        return dict(zip(self.columns, row.tolist(), strict=True))


@dataclass(frozen=True)
class FullTank:
    """All that is known of a tank without soundings. `inertia` is the greatest at any level."""

    volume: float
    lcg: float
    tcg: float
    vcg: float
    inertia: float

    @property
    def table(self) -> SoundingTable:
        """A table that has this centre and inertia at every volume. Its soundings are NaN."""
        figures = (self.lcg, self.tcg, self.vcg, self.inertia)
        rows = [(np.nan, volume, *figures) for volume in (0.0, self.volume)]
        return SoundingTable(TANK_COLUMNS, floats(rows))


@dataclass(frozen=True)
class Filled:
    """A filled hold. The volumetric heeling moment includes the Code's factors."""

    volume: float
    lcg: float
    vcg: float
    moment: float
    tcg: float = 0.0


@dataclass(frozen=True, eq=False)
class Settled:
    """A hold's volumetric heeling moments by the 5° rule of A.264(VIII)."""

    filled: float
    slack: SoundingTable  # columns: sounding, moment, overstowed


class HoldTables(Protocol):
    """A hold's figures in each state.

    A state is None where the hold cannot be loaded so. Tables have HOLD_COLUMNS, with the factor
    of B 1.5.
    """

    height: float | None  # from the lowest point to the top of the coaming: sounding plus ullage
    computed: tuple[str, ...]  # the states that come from geometry
    # An imported `partly_filled`, before we read it on the safe side.
    supplied: SoundingTable | None
    supplied_untrimmed: SoundingTable | None  # the same, of `partly_filled_untrimmed`
    has_one_lcg: bool  # whether an imported table has the filled hold's LCG, for lack of its own

    @property
    def filled_trimmed(self) -> Filled | None: ...
    @property
    def filled_untrimmed(self) -> Filled | None: ...
    @property
    def partly_filled(self) -> SoundingTable | None: ...
    @property
    def partly_filled_untrimmed(self) -> SoundingTable | None: ...
    @property
    def settled(self) -> Settled | None: ...
