"""Finds the unit and the origin that put a part of a GHS geometry file on the ship."""

from dataclasses import dataclass

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.readers.meshes.common import UNIT_NAMES, listed
from manualgen.readers.meshes.file_axes import placed
from manualgen.readers.meshes.ghs_origin import (
    ORIGIN_NAMES,
    NamedPlane,
    declared_x_origin,
    named_x_origin,
    warn_of_unheeded,
    with_named_offsets,
)
from manualgen.readers.meshes.placing import fits_ship, fitting_options
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.dimensions import may_be_hull, may_be_on_board

_GHS_AXES = Conventions(x_positive="aft", y_positive="starboard")
_Reading = tuple[str, str]  # a unit and an origin


@dataclass(frozen=True)
class Frame:
    options: GeometryFileOptions
    planes: list[NamedPlane]  # those that the file's header names
    ship: Particulars
    sources: Sources

    def on_board(
        self, solid: Array, corners: Array, hulls: list[Array], is_hull: bool, part: Place
    ) -> Array:
        """A part's triangles (n, 3, 3) in metres and our axes.

        `corners` (2, 3) bound the part, and `hulls` are the like of each hull in the file.
        """
        readings = self._possible_readings()
        fitting = readings
        if len(readings) > 1:
            fitting = self._fitting(readings, corners, hulls, is_hull)
        if len(fitting) > 1:
            raise self._fits_in_several_ways(fitting, part)
        is_misfit = not fitting or (
            is_hull and not fits_ship(self._placed(solid, fitting[0]), self.ship)
        )
        if is_misfit:
            remedy = self._fitting_options(solid, fitting or readings) if is_hull else None
            # Without a remedy, the checks of the hull against her particulars say more.
            if remedy or not fitting:
                raise self._fits_in_no_way(fitting or readings, corners, remedy, part)

        (reading,) = fitting
        _, origin = reading
        used = with_named_offsets(self.options, self.planes, origin)
        is_stated = self.options.unit and origin == named_x_origin(self.planes)
        if (len(readings) > 1 and not is_stated) or used.shift != self.options.shift:
            self._say_how_it_was_read(reading, used, part)
        warn_of_unheeded(self.planes, used, origin, self.sources)
        # Both x and y are reversed, which leaves the triangles facing as they did.
        return self._placed(solid, reading)

    def _possible_readings(self) -> list[_Reading]:
        """Each unit and origin that the ship file leaves open, the named origin first."""
        units = [self.options.unit] if self.options.unit else ["ft", "m"]
        named = named_x_origin(self.planes)
        declared = declared_x_origin(self.options)
        origins = [declared] if declared else sorted(ORIGIN_NAMES, key=lambda name: name != named)
        return [(unit, origin) for unit in units for origin in origins]

    def _axes(self, origin: str) -> Axes:
        return Axes(self.ship.length_bp, _GHS_AXES.model_copy(update={"x_origin": origin}))

    def _placed(self, points: Array, reading: _Reading) -> Array:
        """The file's points (..., 3) in metres and our axes."""
        unit, origin = reading
        options = with_named_offsets(self.options, self.planes, origin)
        return placed(points, unit, self._axes(origin), options)

    def _fitting(
        self, readings: list[_Reading], corners: Array, hulls: list[Array], is_hull: bool
    ) -> list[_Reading]:
        """The readings in which the part fits the ship.

        For a space, a hull in the same file decides if it can. Among the rest, the header does.
        """
        ship = self.ship
        fitting = [
            reading
            for reading in readings
            if any(may_be_hull(self._placed(hull, reading), ship) for hull in hulls)
        ]
        if not fitting:
            fits = may_be_hull if is_hull else may_be_on_board
            fitting = [each for each in readings if fits(self._placed(corners, each), ship)]
        named = named_x_origin(self.planes)
        return [(unit, origin) for unit, origin in fitting if origin == named] or fitting

    def _fitting_options(self, hull: Array, readings: list[_Reading]) -> str | None:
        """The remedy for a hull that would fit with other options."""
        unit, origin = readings[0]
        used = with_named_offsets(self.options, self.planes, origin)
        keys = (_origin_key(origin),)
        triangles = self._placed(hull, readings[0])
        return fitting_options(triangles, used, unit, self._axes(origin), self.ship, keys)

    def _quotes(self) -> str:
        """The header's lines on the origin, as a message ends with them."""
        if not self.planes:
            return ""
        return f". The file says {', '.join(plane.quoted for plane in self.planes)}"

    def _say_how_it_was_read(
        self, reading: _Reading, used: GeometryFileOptions, part: Place
    ) -> None:
        unit, origin = reading
        problem = f"it was read in {UNIT_NAMES[unit]} with x from {ORIGIN_NAMES[origin]}"
        keys = [f'unit = "{unit}"', _origin_key(origin)]
        if used.shift != self.options.shift:
            problem += f", and shifted by {used.shift} m"
            keys.append(f"shift = {used.shift}")
        elif origin != named_x_origin(self.planes):
            problem += ", which alone fits the ship"
        remedy = f"If that is right, give the file {', '.join(keys[:-1])} and {keys[-1]}."
        self.sources.warn(part, problem + self._quotes(), remedy)

    def _fits_in_several_ways(self, readings: list[_Reading], part: Place) -> InputError:
        units, origins = _units_and_origins(readings)
        keys = []
        if len(units) > 1:
            keys.append(f"`unit` ({listed(units)})")
        if len(origins) > 1:
            keys.append(f"conventions = {{ x_origin = ... }} ({listed(origins)})")
        remedy = f"Give the file its {' and '.join(keys)}."
        if len(origins) > 1:
            remedy += " For an origin elsewhere, give the nearest of these and a `shift`."
        problem = "it fits the ship in more than one way, and no hull in the file decides"
        return part.error(problem + self._quotes(), remedy)

    def _fits_in_no_way(
        self, readings: list[_Reading], corners: Array, remedy: str | None, part: Place
    ) -> InputError:
        ship = self.ship
        units, origins = _units_and_origins(readings)
        unit_names = " or ".join(UNIT_NAMES[unit] for unit in units)
        origin_names = " or ".join(ORIGIN_NAMES[origin] for origin in origins)
        forward, port, _ = corners[0]
        aft, starboard, top = corners[1]
        return part.error(
            f"with x from {forward:g} to {aft:g}, y from {port:g} to {starboard:g}"
            f" and z up to {top:g}, it does not fit a ship"
            f" of {ship.length_bp:g} × {ship.breadth:g} × {ship.depth:g} m"
            f" in {unit_names}, with x positive aft from {origin_names}{self._quotes()}",
            remedy
            or "Check the particulars, and declare the file's `part`, `unit` and"
            " `conventions.x_origin`, with any `scale` and `shift`.",
        )


def _origin_key(origin: str) -> str:
    return f'conventions = {{ x_origin = "{origin}" }}'


def _units_and_origins(readings: list[_Reading]) -> tuple[list[str], list[str]]:
    units = dict.fromkeys(unit for unit, _ in readings)
    origins = dict.fromkeys(origin for _, origin in readings)
    return list(units), list(origins)
