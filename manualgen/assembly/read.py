"""Reads a ship folder, or condition files.

It goes on past a fault wherever the rest can still be judged.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

from manualgen.assembly.conditions import ConditionReader
from manualgen.assembly.ids import refuse_repeated_ids
from manualgen.assembly.partial_ship import Judge
from manualgen.assembly.ship_reader import ShipReader
from manualgen.assembly.voyage_spaces import ShipSpaces
from manualgen.assembly.voyages import VoyageReader
from manualgen.errors import Fault, Faults, InputError, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Sources
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.parsing import attempt, read_toml
from manualgen.schemas.ship_file import Lightship, ShipFile
from manualgen.schemas.spellings import number_of
from manualgen.schemas.translated_text import translations
from manualgen.schemas.valid_part import FaultyKeys, valid_ship
from manualgen.ship.model import GivenCondition, Ship
from manualgen.slips.check import check_slips

# These sections of the ship file can be judged without knowing its axes.
_WITHOUT_POSITIONS = ("ship", "conventions", "rules", "manual")


@dataclass(frozen=True, eq=False)
class Reading:
    """All that was made of a ship's files, whether or not they have faults."""

    data: dict[str, Any]  # the ship file, as it stands
    place: Place
    axes: Axes
    axes_known: bool  # if not, `axes` are a stand-in
    files: TableFiles
    # With faults, she has only the parts that were not refused, and stand-ins for some others.
    ship: Ship | None
    ship_file: ShipFile | None  # its valid part
    faulty: FaultyKeys
    faults: tuple[Fault, ...]

    def sound_ship(self) -> Ship:
        """The ship, or a refusal that lists her faults."""
        if self.faults or self.ship is None:
            raise InputError(*self.faults)
        return self.ship

    def warn_of_slips(self) -> None:
        """Add warnings of slips to the sources, leaving out any that would rest on a stand-in."""
        ship = self.ship
        if ship is None or self.ship_file is None or self.faulty.affects_dimensions:
            return
        if self.faulty.within("lightship"):
            ship = replace(ship, surveyed=cast(Lightship, None))
        check_slips(ship, self.ship_file)


def read_ship(path: Path, judge: Judge | None = None) -> Ship:
    """The ship of a ship file, or of a folder that has a ship.toml."""
    path = ship_file_of(path)
    return ship_from(Sources(path.parent), path.name, judge)


def ship_file_of(path: Path) -> Path:
    """The path itself, or the ship.toml in it if it is a folder."""
    try:
        return path / "ship.toml" if path.is_dir() else path
    except OSError as error:
        problem = f"this cannot be read ({error.strerror})"
        raise Place(str(path)).error(problem, "Correct the path.") from None


def ship_from(sources: Sources, name: str, judge: Judge | None = None) -> Ship:
    """The ship whose ship file has this name among the sources.

    If there are faults, `judge` adds those that it finds in the rest.
    """
    reading = read_despite_faults(sources, name, judge)
    ship = reading.sound_ship()
    reading.warn_of_slips()
    return ship


def read_despite_faults(sources: Sources, name: str, judge: Judge | None = None) -> Reading:
    """As much as can be read. Only a ship file that cannot be parsed at all is refused."""
    data, place = read_toml(sources.read(name, Place(""), MOST_TOML_BYTES))
    axes = _axes(data, place)
    sources.translations.update(translations(data))
    ship_file, findings = attempt(ShipFile, data, place, axes)
    faulty = FaultyKeys(findings)

    # Any origin but the aft perpendicular is found from the length.
    origin_known = axes.conventions.x_origin == "aft_perpendicular" or bool(axes.length)
    axes_known = origin_known and not faulty.within("conventions")
    faults = Faults()
    for finding in findings:
        # A fault that a validator finds in a position may merely follow from the unknown axes.
        needs_axes = finding.from_validator and finding.locations[0][0] not in _WITHOUT_POSITIONS
        if axes_known or not needs_axes:
            faults.listed.append(finding.fault)

    # The faults of the conditions are kept apart, so that they are listed last.
    condition_faults = Faults()
    condition_reader = ConditionReader(condition_faults, axes, sources.translations, axes_known)
    conditions = list(condition_reader.of_ship(data, sources, place))
    intact = [read.given for read in conditions if read.whole]
    refuse_repeated_ids(condition_faults, [(given.condition.id, given.place) for given in intact])

    if ship_file is None and axes_known:
        ship_file = valid_ship(data, faulty, axes)
    files = TableFiles(sources, axes)
    ship = None
    if ship_file is None:
        faults.listed += condition_faults.listed
        VoyageReader(faults, sources, ShipSpaces({}, {}, None, None)).of_ship(data, place)
    else:
        reader = ShipReader(data, ship_file, faulty, files, place, faults)
        ship = reader.ship(sources, axes, conditions)
        faults.listed += condition_faults.listed
        spaces = ShipSpaces(ship.holds, ship.tanks, reader.hold_ids, reader.tank_ids)
        ship = replace(ship, voyages=VoyageReader(faults, sources, spaces).of_ship(data, place))
        if faults.listed:
            partial_ship = reader.partial_ship(ship, conditions)
            if judge:
                with faults.gathering():
                    judge(partial_ship)
    distinct_faults = tuple(dict.fromkeys(faults.listed))
    return Reading(data, place, axes, axes_known, files, ship, ship_file, faulty, distinct_faults)


def read_conditions(ship: Ship, paths: Iterable[Path]) -> list[GivenCondition]:
    """The conditions of these files, or a refusal that lists the faults of all of them."""
    faults = Faults()
    reader = ConditionReader(faults, ship.axes, ship.sources.translations)
    conditions = []
    for path in paths:
        with faults.gathering():
            source = Sources(path.parent).read(path.name, Place(""), MOST_TOML_BYTES)
            conditions += [read.given for read in reader.of_file(source)]
    faults.raise_any()
    return conditions


def _axes(data: dict[str, Any], place: Place) -> Axes:
    """The axes of a ship file that has not been validated yet.

    They are needed to read the rest, which also says what is wrong with the length or the
    conventions. Until then, a faulty length counts as 0 and faulty conventions count as ours.
    """
    particulars = data.get("ship")
    length_bp = particulars.get("length_bp") if isinstance(particulars, dict) else None
    length_bp = number_of(length_bp)
    length = 0.0
    if type(length_bp) in (int, float) and 0 < cast(float, length_bp) <= 1000:
        length = float(cast(float, length_bp))
    declared = data.get("conventions")
    conventions = None
    if isinstance(declared, dict):
        conventions, _ = attempt(Conventions, declared, place / "conventions", None)
    return Axes(length, conventions or Conventions())
