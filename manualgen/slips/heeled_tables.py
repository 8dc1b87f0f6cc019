"""Holds imported cross curves and limit angles against the ship's breadth and freeboard."""

import math

import numpy as np

from manualgen.numeric import interpolate
from manualgen.ship.model import Ship
from manualgen.ship.tables import NOT_REACHED, TrimTable
from manualgen.slips.hull_state import imported_level, summer_row
from manualgen.slips.hydrostatics import warn_of_table

_KEYS = {"flooding": "flooding_angles", "deck_edge": "deck_edge_angles"}


def check_heeled_tables(ship: Ship) -> None:
    summer = summer_row(ship)
    angles = {}
    for kind, key in _KEYS.items():
        table = imported_level(ship, kind)
        if table and _runs_as_angles_do(ship, key, table) and summer:
            angles[kind] = _row_at(table, summer["displacement"])[0]
    if summer is None:
        return
    if "deck_edge" in angles:
        _check_deck_edge(ship, summer["draught"], angles["deck_edge"], angles.get("flooding"))
    if "flooding" in angles:
        _check_flooding(ship, summer["draught"], angles["flooding"])
    if table := imported_level(ship, "kn"):
        _check_cross_curves(ship, summer, _row_at(table, summer["displacement"]))


def _row_at(table: TrimTable, displacement: float) -> list[float]:
    """The figures at a displacement, which are NaN if the table ends well short of it."""
    within = float(np.clip(displacement, *table.displacements[[0, -1]]))
    if abs(within - displacement) > 0.02 * displacement:
        return [math.nan] * table.values.shape[1]
    return list(interpolate(table.displacements, table.values, within).tolist())


def _runs_as_angles_do(ship: Ship, key: str, table: TrimTable) -> bool:
    """Limit angles are some tens of degrees in a light ship, and fall as she sinks."""
    angles = table.values[:, 0]
    if 0 < angles.max() < math.pi / 2:
        problem = f"no angle is above {angles.max():g}°, so they may be in radians"
        remedy = "Give them in degrees."
    elif angles[0] + 5 < angles[-1] < NOT_REACHED:
        problem = f"the angle rises from {angles[0]:g}° to {angles[-1]:g}° as the ship sinks"
        remedy = "Check the column, and that its rows are in the order of the draughts."
    else:
        return True
    warn_of_table(ship, key, ("angle",), problem, remedy)
    return False


def _angle_of_wall_sided(ship: Ship, draught: float, y: float, z: float) -> float:
    """The heel at which a point reaches the water, or NaN if the bilge is far out by then."""
    angle = math.atan2(z - draught, abs(y))
    bilge_rise = ship.particulars.breadth / 2 * math.tan(angle)
    return math.degrees(angle) if bilge_rise < 1.3 * draught else math.nan


def _check_deck_edge(ship: Ship, draught: float, angle: float, flooding: float | None) -> None:
    particulars = ship.particulars
    expected = _angle_of_wall_sided(ship, draught, particulars.breadth / 2, particulars.depth)
    # One angle for all draughts is a bound that someone chose, and may be far on the safe side.
    table = imported_level(ship, "deck_edge")
    is_bound = table is not None and not np.ptp(table.values)
    is_too_small = angle < 0.6 * expected - 1 and not is_bound
    if not (angle > 1.2 * expected + 2 or is_too_small):
        return
    problem = (
        f"at the summer draught the deck edge immerses at {angle:.1f}°, where a freeboard of"
        f" {particulars.depth - draught:.2f} m and the breadth give {expected:.1f}°"
    )
    remedy = "Check `depth`, and that these are the angles of the deck edge and not of an opening."
    if flooding is not None and abs(flooding - expected) < 0.1 * expected + 1:
        remedy = "The angles of flooding fit it, so the two tables may have changed places."
    warn_of_table(ship, "deck_edge_angles", ("angle",), problem, remedy)


def _check_flooding(ship: Ship, draught: float, angle: float) -> None:
    for opening in ship.openings:
        expected = _angle_of_wall_sided(ship, draught, opening.y, opening.z)
        if expected < 40 and angle > 1.2 * expected + 4:
            problem = (
                f"at the summer draught the angle of flooding is {angle:.1f}°,"
                f' but the opening "{opening.name}" reaches the water at about {expected:.0f}°'
            )
            remedy = "Check the opening's place, and that the table takes it into account."
            warn_of_table(ship, "flooding_angles", ("angle",), problem, remedy)
            return


def _check_cross_curves(ship: Ship, summer: dict[str, float], kn: list[float]) -> None:
    """KN is near KM · sin φ until the deck edge immerses, and falls behind that afterwards."""
    particulars = ship.particulars
    for heel, lever in zip(ship.hull.heels, kn, strict=True):
        if not 15 < heel <= 40:
            continue
        angle = math.radians(heel)
        bm = summer["km"] - summer["draught"] / 2
        wall_sided = math.sin(angle) * (summer["km"] + bm / 2 * math.tan(angle) ** 2)
        # Buoyancy that did not move at all would still give this.
        least = summer["draught"] / 2 * math.sin(angle)
        if lever > 1.15 * wall_sided or lever < least:
            problem = (
                f"at the summer draught KN at {heel:g}° is {lever:.2f} m, where KM and a breadth"
                f" of {particulars.breadth:g} m allow {least:.2f} to about {wall_sided:.2f} m"
            )
            remedy = "Check the angles that head the columns, the unit, and `assumed_kg`."
            warn_of_table(ship, "cross_curves", (), problem, remedy)
            return
