"""Reads voyages: that of a file of its own, and those that the ship file holds or names."""

from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

from manualgen.assembly.ids import refuse_repeated_ids
from manualgen.assembly.voyage_parts import VoyageParts
from manualgen.assembly.voyage_spaces import ShipSpaces
from manualgen.errors import Faults, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.files.toml_lines import labels
from manualgen.schemas.parsing import attempt, entry, parse, read_toml
from manualgen.schemas.ship_file import ConditionFile
from manualgen.schemas.translated_text import translations
from manualgen.schemas.valid_part import FaultyKeys, entries, valid_voyage
from manualgen.schemas.voyage_file import VoyageFile
from manualgen.ship.model import Ship
from manualgen.ship.voyage import GivenVoyage

_LONGEST_ID = 60  # characters, as of any label


def read_voyage(ship: Ship, path: Path) -> GivenVoyage:
    """The voyage of a file, or a refusal that lists all its faults.

    Its warnings and its translated names are added to the ship's sources.
    """
    faults = Faults()
    reader = VoyageReader(faults, ship.sources, ShipSpaces(ship.holds, ship.tanks))
    source = Sources(path.parent).read(path.name, Place(""), MOST_TOML_BYTES)
    voyage = reader.of_file(source, path.name)
    faults.raise_any()
    assert voyage
    return voyage


@dataclass(frozen=True)
class VoyageReader:
    """Reads voyages, and adds what is wrong to `faults`."""

    faults: Faults
    sources: Sources  # the ship's
    spaces: ShipSpaces

    def of_ship(self, ship: dict[str, Any], root: Place) -> tuple[GivenVoyage, ...]:
        """Those of the voyages in the contents of a ship file that have no faults."""
        voyages = []
        ids = []
        items = entries(ship, "voyages")
        for index, label in enumerate(labels(items)):
            # The schema of the ship file has already refused an entry that is not a table.
            if not isinstance(items[index], dict):
                continue
            place = entry(root, "voyages", label)
            with self.faults.gathering():
                if voyage := self._of_entry(items[index], place, f"voyage-{index + 1}"):
                    voyages.append(voyage)
                    ids.append((voyage.id, voyage.place))
        refuse_repeated_ids(self.faults, ids)
        # Without the spaces that were refused, a voyage would seem to lack fuel or room.
        is_whole = self.spaces.has_all_holds and self.spaces.has_all_tanks
        return tuple(voyages) if is_whole else ()

    def of_file(self, source: Source, name: str) -> GivenVoyage | None:
        """The voyage of the file of this name, or None if it has faults."""
        data, place = read_toml(source)
        self.sources.translations.update(translations(data))
        return self._parsed(data, place, _id_of_file(name))

    def _of_entry(self, data: dict[str, Any], place: Place, default_id: str) -> GivenVoyage | None:
        # A lone key that no voyage has is taken for `file`, mistyped.
        if "file" in data or (len(data) == 1 and not data.keys() & VoyageFile.model_fields.keys()):
            name = parse(ConditionFile, data, place).file
            return self.of_file(self.sources.read(name, place / "file", MOST_TOML_BYTES), name)
        return self._parsed(data, place, default_id)

    def _parsed(self, data: dict[str, Any], place: Place, default_id: str) -> GivenVoyage | None:
        faults = Faults()
        file, findings = attempt(VoyageFile, data, place, None)
        faults.listed += [finding.fault for finding in findings]
        faulty = FaultyKeys(findings)
        file = file or valid_voyage(data, faulty)
        voyage = None
        if file:
            voyage = VoyageParts(data, file, faulty, self.spaces, place, faults).voyage(default_id)
        self.faults.listed += faults.listed
        if voyage is None or faults.listed:
            return None
        self._warn_of_slips(voyage, has_consumption="consumption" in data)
        return voyage

    def _warn_of_slips(self, voyage: GivenVoyage, has_consumption: bool) -> None:
        reached = next((port for port in voyage.ports if port.days), None)
        if reached and not has_consumption:
            problem = "the voyage has `days` but no [consumption], so she arrives as she sailed"
            remedy = "Give the tonnes a day under [consumption], or fuel = 0 if she uses none."
            self.sources.warn(reached.place / "days", problem, remedy)
        if any(voyage.consumption.values()) and not reached:
            problem = "no port has `days`, so nothing is consumed, and she arrives as she sailed"
            remedy = "Give each port after the first its `days` from the port before."
            self.sources.warn(voyage.place / "consumption", problem, remedy)
        tanks = self.spaces.tanks
        fuel_tanks = [key for key, tank in tanks.items() if tank.contents == "fuel"]
        has_fuel = any(voyage.ports[0].tanks.get(key) for key in fuel_tanks)
        # The fuel may be in a tank that was refused.
        if fuel_tanks and self.spaces.has_all_tanks and not has_fuel:
            problem = "she sails with no fuel, because a tank that is not listed is empty"
            remedy = f"Give what is in {', '.join(fuel_tanks)} under [tanks]."
            self.sources.warn(voyage.place / "tanks", problem, remedy)
        if voyage.ports[-1].tanks:
            problem = "the voyage ends on arrival here, so these tanks count for nothing"
            remedy = "Remove them, or add the port that she sails to next."
            self.sources.warn(voyage.ports[-1].place / "tanks", problem, remedy)


def _id_of_file(name: str) -> str:
    """The name of a file without its folder and its ending. A ship file may use either slash."""
    stem = PureWindowsPath(name).stem
    printable = "".join(letter if letter.isprintable() else "_" for letter in stem)
    return printable[:_LONGEST_ID].strip() or "voyage"
