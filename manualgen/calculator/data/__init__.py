"""What the script knows of a ship, as plain JSON values."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from manualgen.ship.model import Ship

_PARTS = ("hull", "shape", "spaces", "strength", "rules", "drawing")


def ship_data(ship: Ship) -> dict[str, Any]:
    modules = {name: f"{__name__}.{name}" for name in _PARTS}
    return {
        name: import_module(module).part(ship) if find_spec(module) else None
        for name, module in modules.items()
    }
