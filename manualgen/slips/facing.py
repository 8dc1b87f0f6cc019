"""Finds a hull that is back to front, by her form or by her hydrostatics."""

import numpy as np

from manualgen.errors import Subject
from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.ship.model import Ship
from manualgen.ship.shapes import HullShape
from manualgen.slips.hull_state import imported_level, imported_row
from manualgen.slips.origins import Origin

_FROM_THE_END = floats([0.015, 0.03, 0.05])  # of the length: where the ends are compared
_BARGE = 0.88  # from this block coefficient on, the waterplane says nothing of which end is the bow


def check_facing(ship: Ship, of_shape: Origin, of_hydrostatics: Origin) -> None:
    # Beside a shape, an imported table is held against that.
    if ship.hull_shape:
        _check_form(ship, ship.hull_shape, of_shape)
    else:
        _check_hydrostatics(ship, of_hydrostatics)


def _check_form(ship: Ship, shape: HullShape, origin: Origin) -> None:
    """A bow is narrow and deep. A stern is broad at the deck, and its bottom rises."""
    particulars = ship.particulars
    # A bulb or a rudder reaches farther than the hull proper, whose ends are those of her deck.
    points = shape.buoyant.reshape(-1, 3)
    above_water = points[points[:, 2] > particulars.summer_draught, 0]
    if not len(above_water):
        return
    offsets = _FROM_THE_END * particulars.length_bp
    aft_breadth, aft_keel = _end(shape, above_water.min() + offsets)
    forward_breadth, forward_keel = _end(shape, above_water.max() - offsets)
    broader = (forward_breadth - aft_breadth) / particulars.breadth
    shallower = (forward_keel - aft_keel) / particulars.summer_draught
    is_pointed_aft = aft_breadth < 0.7 * particulars.breadth
    has_stern_forward = (broader > 0.2 and shallower > -0.25) or (
        broader > 0.05 and shallower > 0.2
    )
    if not (is_pointed_aft and has_stern_forward):
        return
    problem = (
        f"the hull seems to be back to front: near her forward end she is {forward_breadth:.1f} m"
        f" broad, like a stern, and near her aft end only {aft_breadth:.1f} m, like a bow"
    )
    low = shape.solid.low.tolist()
    high = shape.solid.high.tolist()
    forward_end = (high[0] - 0.1 * particulars.length_bp, low[1], low[2])
    about = Subject(hull=True, region=(forward_end, (high[0], high[1], high[2])))
    ship.sources.warn(ship.place / "hull", problem, origin.remedy_for_reversed_x, about)


def _end(shape: HullShape, xs: Array) -> tuple[float, float]:
    """The mean breadth of the sections at these x, and the mean z of their lowest points."""
    sections = [sides.reshape(-1, 2) for sides in mesh.slices(shape.buoyant, xs) if len(sides)]
    if not sections:
        return np.nan, np.nan
    breadth = np.mean([np.ptp(section[:, 0]) for section in sections])
    return float(breadth), float(np.mean([section[:, 1].min() for section in sections]))


def _check_hydrostatics(ship: Ship, origin: Origin) -> None:
    """As a ship sinks her stern fills the waterplane out, so LCF and LCB move aft."""
    hydrostatics = imported_level(ship, "hydrostatics")
    particulars = ship.particulars
    if hydrostatics is None:
        return
    length = particulars.length_bp
    light = imported_row(hydrostatics, 0.4 * particulars.summer_draught)
    deep = imported_row(hydrostatics, particulars.summer_draught)
    faces_aft = (
        deep["volume"] < _BARGE * length * particulars.breadth * deep["draught"]
        and deep["lcf"] - light["lcf"] > 0.015 * length
        and deep["lcb"] - light["lcb"] > 0.003 * length
        and deep["lcf"] - deep["lcb"] > 0.01 * length
        and deep["lcf"] > 0.495 * length
    )
    if faces_aft:
        problem = (
            f"the table seems to be back to front: LCF moves {deep['lcf'] - light['lcf']:.2f} m"
            f" forward as she sinks from {light['draught']:.2f} to {deep['draught']:.2f} m,"
            " where a ship's stern draws it aft"
        )
        about = Subject(hull=True, tables=("hydrostatics",), columns=("lcb", "lcf"))
        place = ship.place / "hull" / "tables" / "hydrostatics"
        ship.sources.warn(place, problem, origin.remedy_for_reversed_x, about)
