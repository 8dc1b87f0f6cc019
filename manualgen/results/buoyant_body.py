"""What the cross curves of a hull with a shape take to be watertight."""

from dataclasses import dataclass

from manualgen.geometry import mesh
from manualgen.geometry.sections import Sections
from manualgen.numeric import Array
from manualgen.schemas.spaces import Hatch
from manualgen.ship.model import Ship

_LEAST_COAMING = 0.2  # m; a lower one is as good as flush


@dataclass(frozen=True)
class BuoyantBody:
    volume: float  # moulded
    top: float  # the z of its highest point
    coamings: tuple[str, ...]  # the holds that have a hatch coaming within it


def buoyant_body(ship: Ship) -> BuoyantBody | None:
    """It is None where the cross curves are imported."""
    hull = ship.hull_shape
    if not (hull and ship.hull.cross_curves.computed):
        return None
    coamings = tuple(
        hold.id
        for hold in ship.holds.values()
        if hold.is_plain
        and hold.shape
        and any(_is_buoyant(hatch, ship, hull.buoyant) for hatch in hold.shape.hatches)
    )
    return BuoyantBody(float(hull.solid.volume), float(hull.solid.high[2]), coamings)


def _is_buoyant(hatch: Hatch, ship: Ship, hull: Array) -> bool:
    """Whether a hatch stands above the deck, and the hull's shape rises with it."""
    if hatch.coaming_top < ship.particulars.depth + _LEAST_COAMING:
        return False
    section = Sections.of(mesh.slices(hull, [(hatch.aft + hatch.forward) / 2]))
    return bool(section.top_at(hatch.y).item() > hatch.coaming_top - _LEAST_COAMING)
