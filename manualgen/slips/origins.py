"""Names the other origin or sign of x with which a position would be right."""

from manualgen.schemas.conventions import Axes, Conventions
from manualgen.ship.model import Ship

_ORIGINS = ("aft_perpendicular", "midships", "forward_perpendicular")


def other_axes(ship: Ship, x: float, low: float, high: float) -> str | None:
    """The conventions that bring `x` between `low` and `high`, as a ship file would say them.

    `x` is taken to have been read with the ship's own conventions. The least change is preferred.
    """
    own = ship.axes
    given = (x - own.x(0.0)) / (own.x(1.0) - own.x(0.0))
    sense = own.conventions.x_positive
    other_sense = "aft" if sense == "forward" else "forward"
    origins = sorted(_ORIGINS, key=lambda origin: origin != own.conventions.x_origin)
    for positive in (sense, other_sense):
        for origin in origins:
            keys = {"x_origin": origin, "x_positive": positive}
            if low <= Axes(own.length, Conventions.model_validate(keys)).x(given) <= high:
                return _written(origin, positive)
    return None


def reversed_axes(ship: Ship) -> str:
    """The conventions that turn what was read with the ship's own end for end."""
    own = ship.axes.conventions
    origin = _ORIGINS[2 - _ORIGINS.index(own.x_origin)]
    return _written(origin, "aft" if own.x_positive == "forward" else "forward")


def _written(origin: str, positive: str) -> str:
    return f'x_origin = "{origin}" and x_positive = "{positive}"'


def if_so(conventions: str) -> str:
    """The remedy for a file that seems to have these conventions."""
    return (
        f"It fits with {conventions}: if so, write that in the file's own `conventions`,"
        " or under [conventions] if all of the ship's data are so."
    )
