"""What the script knows of a ship, as plain JSON values."""

from typing import Any

from manualgen.calculator.data import drawing, hull, rules, shape, spaces, strength
from manualgen.files.limits import MOST_CALCULATOR_TRIANGLES
from manualgen.ship.model import Ship


def ship_data(ship: Ship) -> dict[str, Any]:
    _refuse_vast_mesh(ship)
    return {
        "hull": hull.part(ship),
        "shape": shape.part(ship),
        "spaces": spaces.part(ship),
        "strength": strength.part(ship),
        "rules": rules.part(ship),
        "drawing": drawing.part(ship),
    }


def _refuse_vast_mesh(ship: Ship) -> None:
    """The page cuts the very mesh that `check` cuts. A coarser one would give other figures."""
    count = len(ship.hull_shape.triangles) if ship.hull_shape else 0
    if count > MOST_CALCULATOR_TRIANGLES:
        problem = (
            f"the hull has {count} triangles,"
            f" and the calculator takes {MOST_CALCULATOR_TRIANGLES} at most"
        )
        raise (ship.place / "hull").error(problem, "Give a coarser mesh, or her offsets.")
