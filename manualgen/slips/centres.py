"""Finds centres of spaces that contradict their names, their other figures or the hull."""

import re
from collections.abc import Sequence

import numpy as np

from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.ship.model import Ship
from manualgen.ship.tables import Filled
from manualgen.slips.blocks import least_length
from manualgen.slips.hull_state import summer_row
from manualgen.slips.names import FORWARD, end_named
from manualgen.slips.origins import Origin
from manualgen.slips.spaces import (
    Space,
    around,
    common_lcg,
    imported_filled,
    listed,
    subject,
    tanks_of,
)


def check_centres(ship: Ship, spaces: Sequence[Space]) -> None:
    _check_peaks(ship, spaces)
    _check_oil_tanks(ship, spaces)
    _check_order_of_holds(ship, [space for space in spaces if space.kind == "hold"])
    for space in spaces:
        if not space.is_tabulated:
            continue
        if space.shape is None:
            _check_on_board(ship, space)
        else:
            _check_against_shape(ship, space)
        if space.kind == "hold":
            _check_states(ship, space)


def _check_peaks(ship: Ship, spaces: Sequence[Space]) -> None:
    length = ship.particulars.length_bp
    ends = {space: end for space in spaces if space.kind == "tank" and (end := end_named(space))}
    ranges = {
        space: (0.8 * length, 1.1 * length) if end == FORWARD else (-0.1 * length, 0.2 * length)
        for space, end in ends.items()
    }
    for space, (low, high) in ranges.items():
        x = float(space.centre[0])
        if low - 0.1 * length <= x <= high + 0.1 * length:
            continue
        name = "a fore peak" if ends[space] == FORWARD else "an after peak"
        problem = f"{space} is named as {name}, but lies at x = {x:.2f} m of {length:g} m"
        remedy = "Correct its name or its LCG."
        if low <= length - x <= high:
            problem += ", so x may run back to front"
            remedy = space.origin.remedy_for_reversed_x
        else:
            remedy = space.origin.remedy_for_x(x, low, high) or remedy
        ship.sources.warn(space.place, problem, remedy, subject([space], ("lcg",)))


def _check_oil_tanks(ship: Ship, spaces: Sequence[Space]) -> None:
    """Lubricating oil is kept by the engines, which are aft if holds and lightship say so."""
    length = ship.particulars.length_bp
    oil = tanks_of(ship, spaces, "lubricant")
    holds = [space for space in spaces if space.kind == "hold"]
    is_forward = all(tank.centre[0] > 0.75 * length for tank in oil)
    # Where a peak is named, that has told more.
    if not (oil and holds and is_forward and ship.surveyed) or any(map(end_named, spaces)):
        return
    if common_lcg(holds) > 0.51 * length and ship.lightship.lcg < 0.49 * length:
        problem = (
            f"the tanks may be back to front: the lubricating oil of {listed(oil)} is in the bow,"
            " though the holds and the lightship put the engines aft"
        )
        remedy = oil[0].origin.remedy_for_reversed_x
        ship.sources.warn(oil[0].place, problem, remedy, subject(oil, ("lcg",)))


def _check_order_of_holds(ship: Ship, holds: Sequence[Space]) -> None:
    """Holds are mostly numbered from the bow, but that alone proves nothing.

    It counts where the laden ship would also trim by the stern, and would not if they were turned.
    """
    numbers = [re.search(r"\d{1,3}", hold.id) for hold in holds]
    numbered = sorted(
        (int(number[0]), hold.centre[0])
        for number, hold in zip(numbers, holds, strict=True)
        if number
    )
    if len(numbered) < max(len(holds), 2) or (np.diff(numbered, axis=0) <= 0).any():
        return
    summer = summer_row(ship)
    if summer is None or not ship.surveyed:
        return
    length = ship.particulars.length_bp
    volume = sum(hold.volume for hold in holds)
    centre = common_lcg(holds)
    deadweight = summer["displacement"] - ship.lightship.mass
    # The holds must be all of her holds, or nearly.
    if deadweight <= 0 or volume < deadweight:
        return
    lightship_moment = ship.lightship.mass * ship.lightship.lcg
    level_centre = (summer["displacement"] * summer["lcb"] - lightship_moment) / deadweight
    too_far_aft = level_centre - centre
    if too_far_aft > 0.03 * length and abs(level_centre - (length - centre)) < 0.6 * too_far_aft:
        problem = (
            f"the holds {listed(holds)} seem to be back to front: they are numbered from aft, and"
            f" their centre is {too_far_aft:.1f} m aft of where cargo would put her on level keel"
        )
        ship.sources.warn(
            holds[0].place, problem, holds[0].origin.remedy_for_reversed_x, subject(holds, ("lcg",))
        )


def _check_on_board(ship: Ship, space: Space) -> None:
    """Warn of figures that put a space, or a part of it, outside the ship."""
    particulars = ship.particulars
    length = particulars.length_bp
    x, y, z = space.centre.tolist()
    reach = least_length(ship, space) / 2 if space.kind == "hold" else 0.0
    overhang = 0.03 * length if space.kind == "hold" else 0.08 * length
    low = reach - overhang
    high = length - reach + overhang
    remedy = "Check its centre and its volume, with their units, signs and origins."
    if not low <= x <= high:
        problem = f"{space} reaches beyond the end of the ship, with its centre at x = {x:.2f} m"
        column = "lcg"
        remedy = space.origin.remedy_for_x(x, low, high) or remedy
    elif abs(y) > 0.51 * particulars.breadth:
        problem = f"the centre of {space}, at y = {y:.2f} m, lies outside the ship's breadth"
        column = "tcg"
    elif space.kind == "hold" and z > 1.3 * particulars.depth:
        problem = f"the centre of {space}, at z = {z:.2f} m, lies far above the deck"
        column = "vcg"
    elif _is_outside_hull(ship, x, y, z):
        problem = f"the centre of {space}, at x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m,"
        problem += " lies outside the hull"
        column = "lcg"
        if not _is_outside_hull(ship, length - x, y, z):
            remedy = space.origin.remedy_for_reversed_x
    else:
        return
    ship.sources.warn(space.place, problem, remedy, subject([space], (column,)))


def _is_outside_hull(ship: Ship, x: float, y: float, z: float) -> bool:
    """Whether a point is beside or under the hull's section. A tank may stand above the deck."""
    if ship.hull_shape is None or z > ship.particulars.depth:
        return False
    section = mesh.slices(ship.hull_shape.triangles, [x])[0]
    if not len(section):
        return True
    margin = 0.02 * ship.particulars.breadth
    is_beside = abs(y) > np.abs(section[..., 0]).max() + margin
    return bool(is_beside or z < section[..., 1].min() - margin)


def _check_against_shape(ship: Ship, space: Space) -> None:
    """Only gross differences are slips. `audit` reports the finer ones."""
    assert space.shape is not None
    low, high = space.box
    centre = mesh.centroid(space.shape)
    is_off = np.abs(space.centre - centre) > 0.35 * (high - low) + 0.3
    # A table may stop short of the top, and the figures of a hold have no TCG.
    is_off[1] &= space.kind == "tank"
    is_off[2] &= not low[2] <= space.centre[2] <= centre[2]
    ratio = space.volume / mesh.signed_volume(space.shape)
    remedy = "Check that both are of this space, and their units and axes."
    if is_off.any():
        axis = int(is_off.argmax())
        column = ("lcg", "tcg", "vcg")[axis]
        problem = (
            f"the {column.upper()} of {space} is {space.centre[axis]:.2f} m by its figures,"
            f" and {centre[axis]:.2f} m by its shape"
        )
        if axis == 0:
            remedy = _remedy_for_x(ship, space.origin, space.centre[0], centre[0]) or remedy
        elif axis == 1 and abs(space.centre[1] + centre[1]) < 0.3 * abs(centre[1]):
            remedy = (
                f"Either may have y the other way. The table: {space.origin.remedy_for_reversed_y}"
            )
    elif ratio > 1.6 or ratio < 0.1:
        column = "volume"
        problem = f"the figures of {space} give {ratio:.3g} times the volume of its shape"
    else:
        return
    ship.sources.warn(space.place, problem, remedy, subject([space], (column,)))


def _remedy_for_x(ship: Ship, origin: Origin, x: float, right: float) -> str | None:
    margin = 0.02 * ship.particulars.length_bp
    return origin.remedy_for_x(x, right - margin, right + margin)


def _check_states(ship: Ship, space: Space) -> None:
    """The filled hold is where the last row of its table is."""
    table = space.table
    if table is None:
        return
    last = Filled(*(float(table[column][-1]) for column in ("volume", "lcg", "vcg", "moment")))
    for state, filled in imported_filled(ship.holds[space.id]).items():
        _check_state(ship, space, filled, last, space.place / state)


def _check_state(ship: Ship, space: Space, filled: Filled, last: Filled, place: Place) -> None:
    assert space.table is not None
    share = last.volume / filled.volume
    height = float(np.ptp(space.table["sounding"]))
    hold_height = ship.holds[space.id].tables.height
    reaches_top = hold_height is not None and height > 0.9 * hold_height
    # What the table lacks of the filled hold lies on top, perhaps in a narrow trunk.
    greatest_rise = 1.5 * height * abs(1 - share) / share + 0.04 * height
    if abs(filled.lcg - last.lcg) > (0.015 if share > 0.8 else 0.04) * ship.particulars.length_bp:
        column = "lcg"
        figures = f"{filled.lcg:.2f} m when filled, and {last.lcg:.2f} m"
        remedy = "Check that the table is this hold's, and both against the source."
        if of_table := _remedy_for_x(ship, space.table_origin, last.lcg, filled.lcg):
            remedy = f"If the table is at fault: {of_table}"
        elif of_filled := _remedy_for_x(ship, space.origin, filled.lcg, last.lcg):
            remedy = f"If the filled figure is at fault: {of_filled}"
    elif share < 1.01 and not -0.06 * height < filled.vcg - last.vcg < greatest_rise:
        column = "vcg"
        figures = f"{filled.vcg:.2f} m when filled, and {last.vcg:.2f} m"
        remedy = "Measure both from the base line, and not from the floor of the hold."
    elif share < (0.7 if reaches_top else 0.1):
        column = "volume"
        figures = f"{filled.volume:.6g} m³ when filled, and {last.volume:.6g} m³"
        remedy = "Check that the table is this hold's, and that both are in m³."
    else:
        return
    name = column if column == "volume" else column.upper()
    problem = f"the {name} of {space} is {figures} in the last row of its table"
    region = around(np.array([filled.lcg, 0.0, filled.vcg]), height / 4)
    ship.sources.warn(place / column, problem, remedy, subject([space], (column,), region))
