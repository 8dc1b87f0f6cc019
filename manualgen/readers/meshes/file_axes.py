"""Carries the points of a mesh file to their place on the ship."""

from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.numeric import Array, floats
from manualgen.readers.meshes.common import UNIT_NAMES, listed
from manualgen.readers.meshes.placing import check_placing
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import LENGTH_UNITS
from manualgen.ship.dimensions import may_be_hull, may_be_on_board


def placed(points: Array, unit: str, axes: Axes, options: GeometryFileOptions) -> Array:
    """A file's points (..., 3) in metres and our axes, with `scale` first and `shift` last."""
    points = axes.points(points * ((options.scale or 1.0) * LENGTH_UNITS[unit]))
    return points + options.shift if options.shift else points


@dataclass(frozen=True)
class Placing:
    sources: Sources
    file: Place
    options: GeometryFileOptions
    axes: Axes
    ship: Particulars
    is_hull: bool

    def triangles(self, drawn: Array, unit: str) -> Array:
        """The file's triangles (n, 3, 3) in metres and our axes, facing as they did."""
        triangles = placed(drawn, unit, self.axes, self.options)
        # Reversing just one of the axes turns every triangle inside out.
        mirrored = (self.axes.x(1.0) - self.axes.x(0.0)) * self.axes.y(1.0) < 0
        return triangles[:, ::-1] if mirrored else triangles

    def check(self, triangles: Array, unit: str) -> None:
        """Refuse a placed hull (n, 3, 3) that only other options would make fit."""
        if self.is_hull:
            check_placing(
                triangles, self.options, unit, self.axes, self.ship, self.file, self.sources
            )

    def unit(self, drawn: Array, usual: str = "m") -> str:
        """The declared unit; or else the `usual` one, unless that cannot be meant.

        Where nothing fits, the checks against the ship say how. `drawn` (n, 3, 3) are the
        triangles as they stand in the file.
        """
        if self.options.unit or not len(drawn):
            return self.options.unit or usual
        lowest = [drawn[:, :, axis].min() for axis in range(3)]
        highest = [drawn[:, :, axis].max() for axis in range(3)]
        corners = floats([lowest, highest])
        fits = may_be_hull if self.is_hull else may_be_on_board
        units = [
            unit
            for unit in UNIT_NAMES
            if fits(placed(corners, unit, self.axes, self.options), self.ship)
        ]
        if usual in units or not units:
            return usual
        if len(units) > 1:
            spans = ", ".join(
                f"{name} from {low:g} to {high:g}"
                for name, (low, high) in zip("xyz", corners.T, strict=True)
            )
            raise self.file.error(
                f"in {UNIT_NAMES[usual]} the space lies outside the hull ({spans}),"
                " and more than one other unit would fit",
                f"Correct its shape, or declare its `unit`: one of {listed(units)}.",
            )
        unit = units[0]
        problem = (
            f"the mesh was read in {UNIT_NAMES[unit]}, the only unit in which it fits the ship"
        )
        self.sources.warn(self.file, problem, f'If that is right, give the file unit = "{unit}".')
        return unit
