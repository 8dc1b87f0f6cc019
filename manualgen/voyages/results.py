"""A planned voyage as the user gets it. docs/results.md describes each field."""

from dataclasses import dataclass

from manualgen.loading.condition import ConditionResult
from manualgen.notices import Notice
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.fields import Stage, Zone


@dataclass(frozen=True)
class PortCall:
    name: str
    day: float  # since the first departure
    water_density: float
    zone: Zone
    greatest_draught: float | None  # the port's limit


@dataclass(frozen=True)
class StowedParcel:
    grain: str | None
    stowage_factor: float
    asked: float | None  # the mass in the voyage file; None for the open parcel
    mass: float  # that is carried
    load: int  # the index of a port
    discharge: int
    holds: tuple[str, ...]  # the ids of its spaces, as the conditions name them


@dataclass(frozen=True)
class VoyageStage:
    condition: str  # its id, which is also the name of its file
    stage: Stage  # "intermediate" is the worst moment at sea
    leg: int  # it runs from the port of this index to the next
    day: float  # since the first departure
    deepest_draught: float  # at the deeper end, to the underside of the keel
    ballast: float  # t


@dataclass(frozen=True)
class TankUse:
    """Tanks that are drawn on together, and between which days since the first departure."""

    contents: str
    tanks: tuple[str, ...]
    first_day: float
    last_day: float


@dataclass(frozen=True)
class Limit:
    """A demand, by its name in docs/planning.md, and where it binds."""

    demand: str
    leg: int | None  # None for `capacity`, unless she is lighter there than her tables
    stage: Stage | None


@dataclass(frozen=True)
class Alternative:
    """Another loading of the voyage. It was assessed in full, but its files are not written."""

    cargo_mass: float
    parcels: tuple[StowedParcel, ...]
    secured_holds: tuple[str, ...]


@dataclass(frozen=True)
class VoyagePlan:
    """Without a stow there are no stages, and `limited_by` is the demand that cannot be met.

    `notices` say in words all that `limited_by`, `nearest` and `with_securing` say in figures.
    """

    id: str
    name: str | None
    found: bool
    ports: tuple[PortCall, ...]
    parcels: tuple[StowedParcel, ...]  # without a stow, each has no mass and no holds
    cargo_mass: float | None  # of all the parcels
    limited_by: Limit | None  # None if every parcel has a mass, and all are carried
    stages: tuple[VoyageStage, ...]
    tank_use: tuple[TankUse, ...]
    notices: tuple[Notice, ...]
    nearest: Alternative | None  # without a stow: the masses that would fit
    with_securing: Alternative | None  # if that carries more
    # These are per cents. A margin is the least of the stages.
    margin_percent: float  # that was asked for
    heeling_moment_margin: float | None
    shear_margin: float | None
    bending_margin: float | None


@dataclass(frozen=True)
class PlannedStages:
    """A plan with the condition of each of its stages, in their order."""

    plan: VoyagePlan
    inputs: tuple[Condition, ...]  # as a condition file gives them
    conditions: tuple[ConditionResult, ...]
