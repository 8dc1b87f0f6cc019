"""Holds the side that a space is named for against the side on which it lies."""

from collections.abc import Sequence

import numpy as np

from manualgen.ship.model import Ship
from manualgen.slips.names import PORT, STARBOARD, sides_named, twins_named
from manualgen.slips.origins import Origin
from manualgen.slips.spaces import Space, listed, subject

_OFF_CENTRE = 0.005  # of the breadth; a centre that is nearer to the centre line is on it
_SIDES = {PORT: "port", STARBOARD: "starboard"}


def check_sides(ship: Ship, spaces: Sequence[Space]) -> None:
    # The figures of a hold have no TCG.
    placed = [space for space in spaces if space.kind == "tank" or space.shape is not None]
    named = sides_named(placed)
    margin = _OFF_CENTRE * ship.particulars.breadth
    off_centre = [space for space in named if abs(space.centre[1]) > margin]
    _check_twins_on_centre_line(ship, {s: named[s] for s in named if s not in off_centre})

    for port, starboard in twins_named([space for space in off_centre if space.kind == "tank"]):
        _check_twins(ship, port, starboard)

    wrong = [space for space in off_centre if -_side_of(space) in named[space].values()]
    # A cause is looked for in the whole ship first, and then in each file.
    origins = dict.fromkeys(space.origin.file for space in wrong)
    by_file = [[space for space in off_centre if space.origin.file == file] for file in origins]
    for group in (off_centre, *by_file):
        if _warn_of_common_cause(ship, [space for space in group if space in wrong], group):
            wrong = [space for space in wrong if space not in group]
    for space in wrong:
        side = _side_of(space)
        label = next(text for text, said in named[space].items() if said != side)
        problem = (
            f'"{label}" says {_SIDES[-side]}, but the centre of {space}'
            f" lies {abs(space.centre[1]):.2f} m to {_SIDES[side]}"
        )
        remedy = "Correct the name, or the sign of its y; it may have the other side's figures."
        if len(off_centre) == 1:
            remedy += f" {space.origin.remedy_for_reversed_y}"
        ship.sources.warn(space.place, problem, remedy, subject([space], ("tcg",)))


def _side_of(space: Space) -> int:
    return PORT if space.centre[1] > 0 else STARBOARD


def _warn_of_common_cause(ship: Ship, wrong: Sequence[Space], group: Sequence[Space]) -> bool:
    """Give one warning for the spaces of a group on the wrong side, if they have one cause."""
    if len(wrong) < 2:
        return False
    problem = f"{listed(wrong)} are named for one side and lie on the other"
    if len(wrong) == len(group):
        problem = f"y seems to have the other sign, for {problem}"
        origins = [space.origin for space in wrong]
        if len({origin.file for origin in origins}) == 1:
            remedy = origins[0].remedy_for_reversed_y
        else:
            remedy = Origin(origins[0].axes).remedy_for_reversed_y
    elif len({_side_of(space) for space in group}) == 1:
        problem = f"the TCGs seem to have lost their signs, for {problem}"
        remedy = "Give the TCGs of one side a minus, or mark each with P or S."
    else:
        return False
    ship.sources.warn(wrong[0].place, problem, remedy, subject(wrong, ("tcg",)))
    return True


def _check_twins(ship: Ship, port: Space, starboard: Space) -> None:
    """Twins that are alike in volume, height and distance from the centre line are alike in all."""
    apart = np.abs(np.abs(port.centre) - np.abs(starboard.centre))
    if abs(port.volume / starboard.volume - 1) > 0.01 or apart[1:].max() > 0.05:
        return
    inertias = [float(twin.table["inertia"].max()) for twin in (port, starboard) if twin.table]
    if apart[0] > 0.05 * ship.particulars.length_bp:
        column = "lcg"
        figures = f"lie at x = {port.centre[0]:.2f} and {starboard.centre[0]:.2f} m"
    elif inertias and max(inertias) > 2 * min(inertias) + 1:
        column = "inertia"
        figures = f"their inertias reach {inertias[0]:.5g} and {inertias[1]:.5g} m⁴"
    else:
        return
    problem = f"{port} and {starboard} are a pair by their names and volumes, but {figures}"
    remedy = "Check both against the source, with their signs and units."
    ship.sources.warn(port.place, problem, remedy, subject([port, starboard], (column,)))


def _check_twins_on_centre_line(ship: Ship, named: dict[Space, dict[str, int]]) -> None:
    """Warn if spaces of both sides are on the centre line. One alone may be for both, as "PS"."""
    if len({side for labels in named.values() for side in labels.values()}) < 2:
        return
    spaces = list(named)
    problem = (
        f"{listed(spaces)} are named for a side but lie on the centre line, so they give no list"
    )
    remedy = "Give each its TCG, or its own side's shape."
    ship.sources.warn(spaces[0].place, problem, remedy, subject(spaces, ("tcg",)))
