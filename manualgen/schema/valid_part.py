"""What is left of a ship file or a condition when its faulty parts are taken out, so that the rest can be judged.

Stand-ins fill the gaps that the schema does not allow. Input that needs one is refused, so no result rests on them.
"""

import datetime
from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError

from manualgen.files.toml_lines import id_of
from manualgen.schema.condition_file import Condition
from manualgen.schema.conventions import Axes
from manualgen.schema.faults import Finding
from manualgen.schema.ship_file import ShipFile

_DIMENSIONS = {"breadth": 1000.0, "depth": 1000.0, "summer_draught": 0.001}  # which any table fits
_STAND_INS: dict[str, dict[str, Any]] = {
    "ship": {"name": "?", "keel_laid": datetime.date.min, **_DIMENSIONS},
    "lightship": {"mass": 1.0, "lcg": 0.0, "vcg": 1.0},
    "movable_bulkheads": {"count": 1},
    **{key: {} for key in ("conventions", "rules", "manual", "planning", "hull")},
}
_BY_ID = ("tanks", "holds", "combinations")


class FaultyKeys:
    """Where a file has faults."""

    def __init__(self, found: Iterable[Finding]) -> None:
        self.locations = {location for one in found for location in one.locations}
        self._holders = {
            location[:end] for location in self.locations for end in range(len(location) + 1)
        }

    def holds(self, *location: str | int) -> bool:
        """Whether there is a fault at the location or within it."""
        return location in self._holders

    def touches(self, section: str, key: str) -> bool:
        """Whether the key has a fault, or its section as a whole."""
        return self.holds(section, key) or (section,) in self.locations

    @property
    def to_dimensions(self) -> bool:
        return any(self.touches("ship", key) for key in ("length_bp", *_DIMENSIONS))


def sound_ship(data: dict[str, Any], damage: FaultyKeys, axes: Axes) -> ShipFile | None:
    """None without the ship's length, which every table and shape is held against."""
    kept: dict[str, Any] = {"format": 1}
    for key, stand_ins in _STAND_INS.items():
        if key in data or damage.holds(key):
            kept[key] = stand_ins | _sound_keys(data.get(key), damage, key)
    if damage.to_dimensions:
        kept["ship"] |= _DIMENSIONS | {"length_bp": axes.length}
    if damage.holds("hull"):
        tables = data["hull"].get("tables") if isinstance(data.get("hull"), dict) else None
        kept["hull"] = {"tables": _sound_keys(tables, damage, "hull", "tables")}
    for key in _BY_ID:
        kept[key] = [
            one for index, one in enumerate(entries(data, key)) if not damage.holds(key, index)
        ]
    kept["openings"] = _up_to_a_fault(data, damage, "openings")
    try:
        return ShipFile.model_validate(kept, context=axes)
    except ValidationError:
        return None


def sound_condition(data: dict[str, Any], damage: FaultyKeys, axes: Axes) -> Condition | None:
    kept: dict[str, Any] = {
        key: _sound_keys(data.get(key), damage, key) for key in ("holds", "tanks")
    }
    kept |= {"id": "?", "stage": "departure", "weights": _up_to_a_fault(data, damage, "weights")}
    try:
        return Condition.model_validate(kept, context=axes)
    except ValidationError:
        return None


def declared_ids(data: dict[str, Any], damage: FaultyKeys, *keys: str) -> list[str] | None:
    """Those of all entries of these lists, sound or not. None if one of them cannot be told."""
    ids = [id_of(one) for key in keys for one in entries(data, key)]
    lost = any(
        found[0] in keys and (len(found) == 1 or found[2:] == ("id",))
        for found in damage.locations
        if found
    )
    return None if lost or None in ids else list(dict.fromkeys(filter(None, ids)))


def entries(data: dict[str, Any], key: str) -> list[Any]:
    return found if isinstance(found := data.get(key), list) else []


def _sound_keys(table: object, damage: FaultyKeys, *location: str) -> dict[str, Any]:
    if not isinstance(table, dict) or location in damage.locations:
        return {}
    return {key: value for key, value in table.items() if not damage.holds(*location, key)}


def _up_to_a_fault(data: dict[str, Any], damage: FaultyKeys, key: str) -> list[Any]:
    """These entries go by their numbers, which a gap would change."""
    found = entries(data, key)
    return found[: next((index for index in range(len(found)) if damage.holds(key, index)), None)]
