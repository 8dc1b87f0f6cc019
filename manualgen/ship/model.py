"""A ship whose files have been read and found sound."""

from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.ship.condition_file import Condition
from manualgen.ship.fields import Contents
from manualgen.ship.ship_file import Lightship, ManualOptions, Particulars
from manualgen.ship.tables import HoldTables, HullTables, SoundingTable


@dataclass(frozen=True, eq=False)
class Tank:
    id: str
    name: str | None
    contents: Contents
    density: float
    table: SoundingTable

    @property
    def capacity(self) -> float:
        return float(self.table["volume"][-1])


@dataclass(frozen=True, eq=False)
class Hold:
    id: str
    name: str | None
    specially_suitable: bool
    tables: HoldTables


@dataclass(frozen=True)
class GivenCondition:
    condition: Condition
    place: Place


@dataclass(frozen=True, eq=False)
class Ship:
    place: Place
    particulars: Particulars
    lightship: Lightship
    manual: ManualOptions
    hull: HullTables
    tanks: dict[str, Tank]
    holds: dict[str, Hold]
    conditions: tuple[GivenCondition, ...]
