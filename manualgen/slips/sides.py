"""Holds the side that a space is named for against the side on which it lies."""

from collections.abc import Sequence

from manualgen.ship.model import Ship
from manualgen.slips.names import PORT, STARBOARD, sides_named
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

    wrong = [space for space in off_centre if -_side_of(space) in named[space].values()]
    if len(wrong) > 1 and _warn_of_common_cause(ship, wrong, off_centre):
        return
    for space in wrong:
        side = _side_of(space)
        label = next(text for text, said in named[space].items() if said != side)
        problem = (
            f'"{label}" says {_SIDES[-side]}, but the centre of {space}'
            f" lies {abs(space.centre[1]):.2f} m to {_SIDES[side]}"
        )
        remedy = "Correct the name, or the sign of its y; it may have the other side's figures."
        if len(off_centre) == 1:
            remedy += f" If all of the ship's data count y so, {_other_y(ship)}."
        ship.sources.warn(space.place, problem, remedy, subject([space], ("tcg",)))


def _side_of(space: Space) -> int:
    return PORT if space.centre[1] > 0 else STARBOARD


def _other_y(ship: Ship, where: str = "under [conventions]") -> str:
    other = "starboard" if ship.axes.conventions.y_positive == "port" else "port"
    return f'write y_positive = "{other}" {where}'


def _warn_of_common_cause(ship: Ship, wrong: Sequence[Space], named: Sequence[Space]) -> bool:
    """Give one warning for all the spaces on the wrong side, if they seem to have one cause."""
    sides = {_side_of(space) for space in wrong}
    alike = [space for space in named if space.is_tabulated == wrong[0].is_tabulated]
    problem = f"{listed(wrong)} are named for one side and lie on the other"
    if len(wrong) == len(named):
        problem = f"y seems to have the other sign, for {problem}"
        remedy = f"If so, {_other_y(ship)}; else correct the names."
    elif len({_side_of(space) for space in named}) == 1:
        problem = f"the TCGs seem to have lost their signs, for {problem}"
        remedy = "Give the TCGs of one side a minus, or mark each with P or S."
    elif len(sides) == 2 and (len(wrong) > 2 or list(wrong) == alike):
        problem += ", unlike the rest"
        remedy = (
            f"If their file counts y the other way, {_other_y(ship, 'in its own `conventions`')};"
            " else correct the names."
        )
    else:
        return False
    ship.sources.warn(wrong[0].place, problem, remedy, subject(wrong, ("tcg",)))
    return True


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
