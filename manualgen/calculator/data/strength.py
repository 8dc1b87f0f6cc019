"""All that shear and bending start from, as script/strength_loads.js describes it."""

from dataclasses import asdict
from typing import Any

from manualgen.loading.space_areas import space_areas
from manualgen.loading.strength import DIAGRAM_TOLERANCE
from manualgen.loading.strength_loads import Envelopes, hull_girder
from manualgen.loading.strength_tables import StrengthMethod, limit_rows
from manualgen.ship.model import Hold, Ship, Tank


def part(ship: Ship) -> dict[str, Any] | None:
    if ship.strength is None:
        return None
    girder = hull_girder(ship)
    return {
        "length": ship.particulars.length_bp,
        "limits": [asdict(row) for row in limit_rows(ship.strength.limits)],
        "sea": _envelopes(girder.sea),
        "harbour": _envelopes(girder.harbour) if girder.harbour else None,
        "grid": girder.grid.tolist(),
        "lightship": _lists(girder.lightship),
        "lightship_notices": [
            {"code": notice.code, "values": dict(notice.values)}
            for notice in girder.lightship_correction.notices("lightship_corrected")
        ],
        "bonjean": _lists(girder.bonjean),
        "holds": [_space(ship, hold) for hold in ship.holds.values()],
        "tanks": [_space(ship, tank) for tank in ship.tanks.values()],
        "method": asdict(StrengthMethod()) | {"diagram_tolerance": DIAGRAM_TOLERANCE},
    }


def _envelopes(limits: Envelopes) -> dict[str, Any]:
    return {"shear": _lists(limits.shear), "bending": _lists(limits.bending)}


def _space(ship: Ship, space: Hold | Tank) -> dict[str, Any]:
    assert space.extent, "a ship with [strength] is refused unless every space has an extent"
    table = space_areas(ship, space)
    return {"id": space.id, "extent": list(space.extent), "table": _lists(table) if table else None}


def _lists(arrays: Any) -> dict[str, Any]:
    """A dataclass whose fields are all arrays."""
    return {name: array.tolist() for name, array in asdict(arrays).items()}
