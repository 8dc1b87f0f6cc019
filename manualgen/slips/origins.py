"""The conventions with which a file was read, and the others with which it would be right."""

from dataclasses import dataclass

from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import FileOptions
from manualgen.ship.model import Ship

_ORIGINS = ("aft_perpendicular", "midships", "forward_perpendicular")


@dataclass(frozen=True)
class Origin:
    """Where some figures come from, and the axes in which they were read."""

    axes: Axes
    file: str | None = None  # None for the ship file itself
    has_own_conventions: bool = False

    @classmethod
    def of(cls, ship: Ship, file: FileOptions | None) -> "Origin":
        if file is None:
            return cls(ship.axes)
        axes = Axes(ship.axes.length, file.conventions or ship.axes.conventions)
        return cls(axes, file.file, file.conventions is not None)

    def remedy_for_x(self, x: float, low: float, high: float) -> str | None:
        """The remedy, if other conventions bring `x` between `low` and `high`."""
        own = self.axes
        given = (x - own.x(0.0)) / (own.x(1.0) - own.x(0.0))
        # The least change is tried first.
        origins = sorted(_ORIGINS, key=lambda origin: origin != own.conventions.x_origin)
        for positive in (own.conventions.x_positive, self._other_x):
            for origin in origins:
                other = Conventions.model_validate({"x_origin": origin, "x_positive": positive})
                if low <= Axes(own.length, other).x(given) <= high:
                    return self._remedy(f'x_origin = "{origin}"', f'x_positive = "{positive}"')
        return None

    @property
    def remedy_for_reversed_x(self) -> str:
        """The remedy that turns what was read end for end."""
        origin = _ORIGINS[2 - _ORIGINS.index(self.axes.conventions.x_origin)]
        return self._remedy(f'x_origin = "{origin}"', f'x_positive = "{self._other_x}"')

    @property
    def remedy_for_reversed_y(self) -> str:
        other = "starboard" if self.axes.conventions.y_positive == "port" else "port"
        return self._remedy(f'y_positive = "{other}"')

    @property
    def _other_x(self) -> str:
        return "aft" if self.axes.conventions.x_positive == "forward" else "forward"

    def _remedy(self, *settings: str) -> str:
        start = f"It fits with {' and '.join(settings)}: if that is so,"
        if self.file is None:
            return f"{start} convert it, or write that under [conventions] if it holds for all."
        if self.has_own_conventions:
            return f"{start} write it in the `conventions` of {self.file}."
        # A file's own conventions take the place of the ship's, and do not add to them.
        rest = "" if self.axes.conventions == Conventions() else ", with the ship's other keys"
        return (
            f'{start} give the file as {{ file = "{self.file}", conventions ='
            f" {{ {', '.join(settings)} }} }}{rest}, or write it under [conventions]"
            " if it holds for all."
        )
