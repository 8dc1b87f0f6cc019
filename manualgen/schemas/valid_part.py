"""What is left of a ship file, a condition or a voyage when its faulty parts are taken out.

That rest can still be judged. Stand-ins fill the gaps that the schema does not allow. Input that
needs one is refused, so no result rests on them.
"""

import datetime
from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from manualgen.files.toml_lines import id_of
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.conventions import Axes
from manualgen.schemas.faults import Finding
from manualgen.schemas.ship_file import SEAWORTHINESS, ShipFile
from manualgen.schemas.voyage_file import VoyageFile

# Any table fits a ship of these dimensions.
_DIMENSIONS = {"breadth": 1000.0, "depth": 1000.0, "summer_draught": 0.001}
_STAND_INS: dict[str, dict[str, Any]] = {
    "ship": {"name": "?", "keel_laid": datetime.date.min, **_DIMENSIONS},
    "lightship": {"mass": 1.0, "lcg": 0.0, "vcg": 1.0},
    "movable_bulkheads": {"count": 1},
    "conventions": {},
    "rules": {},
    "manual": {},
    "planning": {},
    "hull": {},
}
_LISTS_WITH_IDS = ("tanks", "holds", "combinations")


class FaultyKeys:
    """Where a file has faults."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.locations = {location for finding in findings for location in finding.locations}
        self._enclosing = {
            location[:end] for location in self.locations for end in range(len(location) + 1)
        }

    def within(self, *location: str | int) -> bool:
        """Whether there is a fault at the location or within it."""
        return location in self._enclosing

    def affects(self, section: str, key: str) -> bool:
        """Whether the key has a fault, or its section as a whole."""
        return self.within(section, key) or (section,) in self.locations

    @property
    def affects_dimensions(self) -> bool:
        """Whether any of the ship's main dimensions is in doubt."""
        return any(self.affects("ship", key) for key in ("length_bp", *_DIMENSIONS))


def valid_ship(data: dict[str, Any], faulty: FaultyKeys, axes: Axes) -> ShipFile | None:
    """The valid part of a ship file.

    It is None without the ship's length, which every table and shape is checked against.
    """
    kept: dict[str, Any] = {"format": 1}
    for key, stand_ins in _STAND_INS.items():
        if key in data or faulty.within(key):
            kept[key] = stand_ins | _valid_keys(data.get(key), faulty, key)
    if faulty.affects_dimensions:
        kept["ship"] |= _DIMENSIONS | {"length_bp": axes.length}
    if faulty.within("hull"):
        hull = data.get("hull")
        tables = hull.get("tables") if isinstance(hull, dict) else None
        kept["hull"] = {"tables": _valid_keys(tables, faulty, "hull", "tables")}
    for key in (*SEAWORTHINESS, "draught_marks"):
        if key in data and not faulty.within(key):
            kept[key] = data[key]
    for key in _LISTS_WITH_IDS:
        numbered = enumerate(entries(data, key))
        kept[key] = [entry for index, entry in numbered if not faulty.within(key, index)]
    for key in ("openings", "modifications"):
        kept[key] = _up_to_a_fault(data, faulty, key)
    try:
        return ShipFile.model_validate(kept, context=axes)
    except ValidationError:
        return None


def valid_condition(data: dict[str, Any], faulty: FaultyKeys, axes: Axes) -> Condition | None:
    """The valid loads and weights of a condition, under a stand-in id and stage."""
    kept = {
        "holds": _valid_keys(data.get("holds"), faulty, "holds"),
        "tanks": _valid_keys(data.get("tanks"), faulty, "tanks"),
        "id": "?",
        "stage": "departure",
        "weights": _up_to_a_fault(data, faulty, "weights"),
    }
    try:
        return Condition.model_validate(kept, context=axes)
    except ValidationError:
        return None


def valid_voyage(data: dict[str, Any], faulty: FaultyKeys) -> VoyageFile | None:
    """The valid keys of a voyage. Every port and parcel keeps its number."""
    ports = []
    for index, port in enumerate(entries(data, "ports")):
        tanks = port.get("tanks") if isinstance(port, dict) else None
        valid_tanks = {"tanks": _valid_keys(tanks, faulty, "ports", index, "tanks")}
        ports.append({"name": "?"} | _valid_keys(port, faulty, "ports", index) | valid_tanks)
    parcels = [
        {"stowage_factor": 1.0} | _valid_keys(parcel, faulty, "parcels", index)
        for index, parcel in enumerate(entries(data, "parcels"))
    ]
    kept = {
        "tanks": _valid_keys(data.get("tanks"), faulty, "tanks"),
        "ports": ports,
        "parcels": parcels,
    }
    try:
        return VoyageFile.model_validate(_valid_keys(data, faulty) | kept)
    except ValidationError:
        return None


def declared_ids(data: dict[str, Any], faulty: FaultyKeys, *keys: str) -> list[str] | None:
    """The ids of all entries of these lists, valid or not. None if one of them cannot be told."""
    for location in faulty.locations:
        if location and location[0] in keys:
            is_whole_list = len(location) == 1
            if is_whole_list or location[2:] == ("id",):
                return None
    ids = [id_of(entry) for key in keys for entry in entries(data, key)]
    if None in ids:
        return None
    return list(dict.fromkeys(filter(None, ids)))


def entries(data: dict[str, Any], key: str) -> list[Any]:
    """The list under a key, or an empty one if the key is missing or has something else."""
    value = data.get(key)
    return value if isinstance(value, list) else []


def _valid_keys(table: object, faulty: FaultyKeys, *location: str | int) -> dict[str, Any]:
    """The table at `location` without its faulty keys, or nothing if it is faulty as a whole."""
    if not isinstance(table, dict) or location in faulty.locations:
        return {}
    return {key: value for key, value in table.items() if not faulty.within(*location, key)}


def _up_to_a_fault(data: dict[str, Any], faulty: FaultyKeys, key: str) -> list[Any]:
    """The entries of a list before its first faulty one.

    These entries go by their numbers, which a gap would change.
    """
    kept = []
    for index, entry in enumerate(entries(data, key)):
        if faulty.within(key, index):
            break
        kept.append(entry)
    return kept
