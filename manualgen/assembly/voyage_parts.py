"""Puts a voyage together from the valid part of its file, gathering the faults on the way."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from manualgen.assembly.voyage_route import Route
from manualgen.assembly.voyage_spaces import ShipSpaces
from manualgen.errors import Faults, Place
from manualgen.files.toml_lines import labels
from manualgen.schemas.parsing import entry
from manualgen.schemas.translated_text import translations
from manualgen.schemas.valid_part import FaultyKeys, entries
from manualgen.schemas.voyage_file import MOST_PARCELS, MOST_PORTS, Parcel, VoyageFile
from manualgen.ship.voyage import GivenParcel, GivenPort, GivenVoyage


@dataclass(frozen=True, eq=False)
class VoyageParts:
    """`data` is the voyage as it stands, and `file` is its valid part.

    Whatever rests on a key that is `faulty` is left unjudged.
    """

    data: dict[str, Any]
    file: VoyageFile
    faulty: FaultyKeys
    spaces: ShipSpaces
    place: Place
    faults: Faults

    def voyage(self, default_id: str) -> GivenVoyage:
        """The voyage. It is not to be used if faults were added."""
        file = self.file
        self._check_counts()
        ports = tuple(self._ports())
        self._check_open_parcels()
        parcels = tuple(self._parcels())
        loads = [*file.tanks.items(), *(item for port in file.ports for item in port.tanks.items())]
        return GivenVoyage(
            id=file.id or default_id,
            name=file.name,
            securing=file.securing,
            ports=ports,
            parcels=parcels,
            consumption=file.consumption.model_dump(),
            at_maximum=frozenset(key for key, load in loads if load.free_surface == "max"),
            place=self.place,
        )

    def _places(self, key: str) -> list[Place]:
        return [entry(self.place, key, label) for label in labels(entries(self.data, key))]

    def _check_counts(self) -> None:
        ports = len(self.file.ports)
        parcels = len(self.file.parcels)
        if ports < 2 and ("ports",) not in self.faulty.locations:
            problem = f"the voyage has {'only one' if ports else 'no'} port"
            remedy = "List two or more, from the first loading to the last discharge, as [[ports]]."
            self.faults.add(self.place / "ports", problem, remedy)
        if not parcels and ("parcels",) not in self.faulty.locations:
            remedy = "Add a [[parcels]] with its `stowage_factor`."
            self.faults.add(self.place / "parcels", "the voyage has no parcel", remedy)
        for key, count, most in (("ports", ports, MOST_PORTS), ("parcels", parcels, MOST_PARCELS)):
            if count > most:
                problem = f"the voyage has {count} {key}, and at most {most} are planned"
                self.faults.add(self._places(key)[most], problem, "Divide it into several voyages.")
        if self.spaces.has_all_holds and not self.spaces.holds:
            remedy = "Add her [[holds]] to the ship file."
            self.faults.add(self.place / "parcels", "the ship has no holds for grain", remedy)

    def _ports(self) -> Iterator[GivenPort]:
        aboard = self.spaces.masses(self.file.tanks, self.place / "tanks", self.faults)
        places = self._places("ports")
        for index, port in enumerate(self.file.ports[:MOST_PORTS]):
            place = places[index]
            if index == 0 and port.days:
                problem = "`days` count from the port before, and the first port has none"
                self.faults.add(place / "days", problem, "Move them to the port that she sails to.")
            if index == 0 and port.tanks:
                problem = "the first port takes no `tanks`"
                remedy = (
                    "Give all that is aboard on the first departure under the voyage's [tanks]."
                )
                self.faults.add(place / "tanks", problem, remedy)
            replenished = self.spaces.masses(port.tanks, place / "tanks", self.faults)
            yield GivenPort(
                name=port.name,
                water_density=port.water_density,
                greatest_draught=port.greatest_draught,
                zone=port.zone,
                days=port.days,
                tanks=replenished if index else aboard,
                place=place,
            )

    def _is_faulty(self, section: str, index: int, *keys: str) -> bool:
        """Whether one of the keys of a port or a parcel has a fault, or the entry as a whole."""
        if (section, index) in self.faulty.locations:
            return True
        return any(self.faulty.within(section, index, key) for key in keys)

    def _check_open_parcels(self) -> None:
        unweighed = [
            index
            for index, parcel in enumerate(self.file.parcels[:MOST_PARCELS])
            if parcel.mass is None and not self._is_faulty("parcels", index, "mass")
        ]
        for index in unweighed[1:]:
            problem = f"this parcel has no `mass`, and neither has parcel {unweighed[0] + 1}"
            remedy = "Give a `mass` to all but one, which is then as large as she can carry."
            self.faults.add(self._places("parcels")[index], problem, remedy)

    def _route(self) -> Route | None:
        """The route, unless it has too few or too many ports, or a name that cannot be told."""
        ports = self.file.ports
        if not 2 <= len(ports) <= MOST_PORTS:
            return None
        if any(self._is_faulty("ports", index, "name") for index in range(len(ports))):
            return None
        return Route([port.name for port in ports], dict(translations(self.data["ports"])))

    def _parcels(self) -> Iterator[GivenParcel]:
        route = self._route()
        places = self._places("parcels")
        for index, parcel in enumerate(self.file.parcels[:MOST_PARCELS]):
            place = places[index]
            legs = range(0)
            if route and not self._is_faulty("parcels", index, "load", "discharge"):
                with self.faults.gathering():
                    legs = route.legs_of(parcel, place)
            yield GivenParcel(
                grain=parcel.grain,
                stowage_factor=parcel.stowage_factor,
                mass=parcel.mass,
                legs=legs,
                spaces=self._spaces_of(parcel, index, place),
                linseed=parcel.linseed,
                place=place,
            )

    def _spaces_of(self, parcel: Parcel, index: int, place: Place) -> tuple[str, ...]:
        with self.faults.gathering():
            ids = self.spaces.allowed(parcel.holds, place / "holds")
            if parcel.mass and not self._is_faulty("parcels", index, "stowage_factor", "holds"):
                self.spaces.check_room(ids, parcel.mass, parcel.stowage_factor, place / "mass")
            return ids
        return ()
