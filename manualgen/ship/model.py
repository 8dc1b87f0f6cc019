"""A ship whose files have been read and found sound."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.rules.grain.criteria import HeelLimit
from manualgen.schemas.approval import AuditFiles, Authorization
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import Contents
from manualgen.schemas.rules import Rules
from manualgen.schemas.ship_file import (
    DraughtMarks,
    Lightship,
    ManualOptions,
    Opening,
    Particulars,
    Planning,
)
from manualgen.schemas.spaces import Arrangement
from manualgen.ship.bulkheads import Bulkheads
from manualgen.ship.modifications import WeightChange
from manualgen.ship.seaworthiness import AssignedLoadLine, Extent, StrengthData, WindData
from manualgen.ship.shapes import HoldShape, HullShape
from manualgen.ship.tables import HoldTables, HullTables, SoundingTable
from manualgen.ship.voyage import GivenVoyage

PRESSED_FULL = 0.98  # of the capacity; from here on a tank has no free surface


@dataclass(frozen=True, eq=False)
class Tank:
    """A tank, or a hold that carries ballast. Its table is worked out when it is first read."""

    id: str
    name: str | None
    contents: Contents
    density: float  # t/m³
    shape: Array | None  # (triangles, 3, 3)
    computed: bool  # whether its table comes from geometry
    tabulate: Callable[[], SoundingTable]
    supplied: SoundingTable | None = None  # its imported table, without the rows that we add
    is_hold: bool = False  # whether it is the hold of this id, carrying ballast
    # The share of its capacity from which it has no free surface.
    pressed_full: float = PRESSED_FULL
    by_level: bool = True  # if not, its table is that of a `FullTank`, and has no soundings
    structure_percent: float = 0.0  # of its shape's volume
    extent: Extent | None = None  # that of its shape, where it has one

    @cached_property
    def table(self) -> SoundingTable:
        return self.tabulate()

    @property
    def capacity(self) -> float:
        return float(self.table["volume"][-1])


@dataclass(frozen=True)
class Compartment:
    """The length of a hold that movable bulkheads in these slots shut off."""

    hold: str
    aft: float
    forward: float
    bulkheads: tuple[str, ...]

    def overlaps(self, other: "Compartment") -> bool:
        return self.hold == other.hold and self.aft < other.forward and other.aft < self.forward

    def encloses(self, other: "Compartment") -> bool:
        return self.hold == other.hold and self.aft <= other.aft and other.forward <= self.forward


@dataclass(frozen=True, eq=False)
class Hold:
    """A space for grain: a hold, a combination, a compartment, or a hold with fittings."""

    id: str
    name: str | None
    specially_suitable: bool
    greatest_mass: float | None
    shape: HoldShape | None
    tables: HoldTables
    members: tuple[str, ...] = ()  # of a combination, from the top down
    compartment: Compartment | None = None
    fitted_in: str | None = None  # the hold that this is, with the fittings of `arrangement`
    arrangement: Arrangement | None = None
    # The length and the void depth are for A 9, where there is no shape.
    length: float | None = None
    void_depth: float | None = None
    trunked: bool = False  # of a combination
    stowed: tuple[str, ...] = ()  # the slots of the idle bulkheads that its tables allow for
    extent: Extent | None = None  # that of its shape, where it has one

    @property
    def bulkheads(self) -> tuple[str, ...]:
        """The slots that must have a movable bulkhead for its tables to hold."""
        return self.compartment.bulkheads if self.compartment else self.stowed

    @property
    def hold_id(self) -> str:
        """The id of the hold that a compartment or an arrangement is made in, or else its own."""
        return self.compartment.hold if self.compartment else self.fitted_in or self.id

    @property
    def is_plain(self) -> bool:
        """Whether it is one of the ship's holds as it stands.

        The other kinds are further ways to load some of those holds.
        """
        return not (self.members or self.compartment or self.fitted_in)


@dataclass(frozen=True)
class GivenCondition:
    """A loading condition, and the place in the user's files where it is given."""

    condition: Condition
    place: Place


@dataclass(frozen=True)
class LightshipSurvey:
    """Where the figures of the lightship come from, as far as the ship file says."""

    source: str | None = None
    date: datetime.date | None = None


@dataclass(frozen=True, eq=False)
class Ship:
    place: Place
    particulars: Particulars
    lightship: Lightship
    manual: ManualOptions
    planning: Planning
    hull: HullTables
    hull_shape: HullShape | None
    openings: tuple[Opening, ...]
    tanks: dict[str, Tank]
    holds: dict[str, Hold]
    conditions: tuple[GivenCondition, ...]
    movable_bulkheads: int
    rules: Rules
    axes: Axes
    sources: Sources
    # The lightship before `changes`. Tables take their rows from it, so that a modification leaves
    # them alone.
    surveyed: Lightship
    changes: tuple[WeightChange, ...]
    authorization: Authorization
    audit: AuditFiles
    bulkheads: Bulkheads
    strength: StrengthData | None = None
    wind: WindData | None = None
    load_line: AssignedLoadLine = field(default_factory=AssignedLoadLine)
    # Whether the ship file has [strength], [wind] or [load_line], even empty.
    judged_as_seaworthy: bool = False
    draught_marks: DraughtMarks | None = None
    lightship_survey: LightshipSurvey = field(default_factory=LightshipSurvey)
    voyages: tuple[GivenVoyage, ...] = ()  # whose stages the manual prints

    @property
    def heel_limit(self) -> HeelLimit:
        return self.rules.heel_limit(self.particulars.keel_laid)
