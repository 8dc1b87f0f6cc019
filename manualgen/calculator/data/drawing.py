"""The ship as the page draws and describes her: a side view, and the head of the printed sheet.

No figure of a result rests on any of this. Where a space has no shape, its box is only a sketch.
"""

from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from manualgen.holds.shifted_sections import Points
from manualgen.results.arrangement import Outline, arrangement
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.bulkheads import BulkheadSlot
from manualgen.ship.model import Compartment, Hold, Ship, Tank
from manualgen.ship.tables import SoundingTable
from manualgen.stability.hull_rows import summer_displacement

# A hull without a shape, in shares of her length and of her depth.
_SKETCHED_HULL = ((-0.03, 1), (-0.03, 0.65), (0, 0.5), (0.03, 0), (0.98, 0), (1, 0.25), (1.03, 1))
_LEAST_HEIGHT = 0.1  # of the depth, for a hold whose height has to be guessed from its VCG


@dataclass(frozen=True)
class _Box:
    aft: float
    forward: float
    floor: float  # soundings are measured from here
    top: float


def part(ship: Ship) -> dict[str, Any]:
    """script/ui/drawing.js describes the keys."""
    outlines = arrangement(ship)
    particulars = ship.particulars
    sketch = [(x * particulars.length_bp, z * particulars.depth) for x, z in _SKETCHED_HULL]
    boxes = _hold_boxes(ship, outlines.holds)
    tanks = {outline.id: _around(outline.profile) for outline in outlines.tanks}
    return {
        "profile": [list(point) for point in (outlines.hull.profile if outlines.hull else sketch)],
        "holds": [
            {"id": key, "is_plain": hold.is_plain, "box": asdict(boxes[key])}
            for key, hold in ship.holds.items()
        ],
        "tanks": [
            {"id": key, "box": asdict(box)}
            for key, tank in ship.tanks.items()
            if not tank.is_hold and (box := tanks.get(key) or _tank_box(tank))
        ],
        "slots": [
            {"id": slot.id, "box": asdict(replace(boxes[slot.hold], **_ends(slot)))}
            for slot in ship.bulkheads.slots
        ],
        "particulars": _particulars(ship),
        "partly_filled_factor": PARTLY_FILLED_FACTOR,
    }


def _particulars(ship: Ship) -> dict[str, Any]:
    particulars = ship.particulars
    summer = summer_displacement(ship)
    return {
        "call_sign": particulars.call_sign,
        "flag": particulars.flag,
        "keel_laid": particulars.keel_laid.isoformat(),
        "length_bp": particulars.length_bp,
        "breadth": particulars.breadth,
        "summer_draught": particulars.summer_draught,
        "summer_freeboard": ship.load_line.summer_freeboard,
        "summer_deadweight": None if summer is None else summer - ship.lightship.mass,
    }


def _hold_boxes(ship: Ship, outlines: tuple[Outline, ...]) -> dict[str, _Box]:
    """Every other way to load a hold takes its box from those of the plain holds."""
    profiles = {outline.id: outline.profile for outline in outlines}
    boxes = {}
    for key, hold in ship.holds.items():
        if hold.is_plain:
            box = _around(profiles[key]) if key in profiles else _sketched(ship, hold)
            height = hold.tables.height
            boxes[key] = replace(box, top=box.floor + height) if height else box
    for key, hold in ship.holds.items():
        if hold.compartment:
            boxes[key] = replace(boxes[hold.compartment.hold], **_ends(hold.compartment))
    for key, hold in ship.holds.items():
        if hold.fitted_in:
            boxes[key] = boxes[hold.fitted_in]
    for key, hold in ship.holds.items():
        if hold.members:
            members = [boxes[member] for member in hold.members]
            corners = [((box.aft, box.floor), (box.forward, box.top)) for box in members]
            boxes[key] = _around(sum(corners, ()))
    return boxes


def _ends(length: Compartment | BulkheadSlot) -> dict[str, float]:
    return {"aft": length.aft, "forward": length.forward}


def _around(points: Points) -> _Box:
    xs, zs = zip(*points, strict=True)
    return _Box(min(xs), max(xs), min(zs), max(zs))


def _sketched(ship: Ship, hold: Hold) -> _Box:
    """A box about the centre of a hold that is given by tables."""
    tables = hold.tables
    levels = tables.partly_filled
    filled = tables.filled_trimmed or tables.filled_untrimmed
    if levels:
        whole = levels.at("volume", float(levels["volume"][-1]))
        floor = _floor(levels)
        height = tables.height or whole["sounding"]
    else:
        whole = vars(filled)
        depth = ship.particulars.depth
        guessed = max(2 * min(whole["vcg"], depth - whole["vcg"]), _LEAST_HEIGHT * depth)
        height = tables.height or guessed
        floor = max(whole["vcg"] - height / 2, 0.0)
    # No hold is broader than the ship, so this is short of its length, and clear of its neighbours.
    half_length = whole["volume"] / (height * ship.particulars.breadth) / 2
    aft, forward = hold.extent or (whole["lcg"] - half_length, whole["lcg"] + half_length)
    return _Box(aft, forward, floor, floor + height)


def _tank_box(tank: Tank) -> _Box | None:
    """That of a tank without a shape, if its ends and its soundings are known."""
    if not (tank.extent and tank.by_level):
        return None
    floor = _floor(tank.table)
    full = tank.table.at("volume", tank.capacity)
    return _Box(*tank.extent, floor, floor + full["sounding"])


def _floor(table: SoundingTable) -> float:
    """The centre of the shallowest layer lies about halfway up it."""
    first = int(np.argmax(table["volume"] > 0))
    return max(float(table["vcg"][first] - table["sounding"][first] / 2), 0.0)
