"""A voyage whose file has been read and found sound."""

from collections.abc import Mapping
from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.schemas.fields import Zone


@dataclass(frozen=True, eq=False)
class GivenPort:
    name: str
    water_density: float
    greatest_draught: float | None  # at the deeper end, to the underside of the keel
    zone: Zone
    days: float  # from the port before
    # The tonnes in each tank that is filled here, on departure. The first port lists all aboard.
    tanks: Mapping[str, float]
    place: Place


@dataclass(frozen=True, eq=False)
class GivenParcel:
    grain: str | None
    stowage_factor: float
    mass: float | None  # None in the open parcel
    legs: range  # on which it is aboard. Leg 0 runs from the first port to the second
    # The ids of all the spaces that it may go into: holds, arrangements, compartments, combinations
    spaces: tuple[str, ...]
    linseed: bool
    place: Place


@dataclass(frozen=True, eq=False)
class GivenVoyage:
    id: str
    name: str | None
    securing: bool  # whether slack surfaces may be secured
    ports: tuple[GivenPort, ...]  # two or more
    parcels: tuple[GivenParcel, ...]
    consumption: Mapping[str, float]  # tonnes a day, by the `contents` of the tanks
    # The tanks that count with their maximum free surface throughout, because the file says so
    at_maximum: frozenset[str]
    place: Place

    @property
    def legs(self) -> range:
        return range(len(self.ports) - 1)
