"""The schema of a voyage file: the ports, the parcels of grain, and what is consumed."""

from typing import Annotated, Literal

from pydantic import Field

from manualgen.schemas.condition_file import TankLoad
from manualgen.schemas.fields import Label, Name, NotNegative, Positive, StowageFactor, Zone
from manualgen.schemas.model import FileModel
from manualgen.schemas.units import SEA_WATER

# The search for a stow grows with both.
MOST_PORTS = 20
MOST_PARCELS = 20


class Consumption(FileModel):
    """Tonnes a day, by the `contents` of the tanks."""

    fuel: NotNegative = 0.0
    lubricant: NotNegative = 0.0
    fresh_water: NotNegative = 0.0


class Port(FileModel):
    name: Name
    water_density: Annotated[float, Field(ge=0.99, le=1.05)] = SEA_WATER
    greatest_draught: Positive | None = None  # at the deeper end, to the underside of the keel
    zone: Zone = "summer"
    days: NotNegative = 0.0  # from the port before
    # The tanks that are replenished here, and what each then holds.
    tanks: dict[str, TankLoad] = Field(default_factory=dict)


class Parcel(FileModel):
    grain: Name | None = None
    stowage_factor: StowageFactor
    mass: Positive | None = None  # None in the open parcel, which is as large as can be
    load: Name | None = None  # the port; None for the first
    discharge: Name | None = None  # None for the last
    holds: list[Label] | None = None  # those that it may go into; None for any
    linseed: bool = False


class VoyageFile(FileModel):
    format: Literal[1] = 1
    id: Label | None = None  # the file's name without its ending, if None
    name: Name | None = None
    securing: bool = False  # whether slack surfaces may be secured
    tanks: dict[str, TankLoad] = Field(default_factory=dict)  # on the first departure
    consumption: Consumption = Field(default_factory=Consumption)
    ports: list[Port]
    parcels: list[Parcel]
