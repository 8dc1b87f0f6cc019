"""Chooses a part of a GHS geometry file, and finds the unit and origin that put it on the ship."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.readers.meshes.common import UNIT_NAMES, check_count, listed, no_such_part
from manualgen.readers.meshes.ghs import (
    CONTAINER,
    DISPLACER,
    Component,
    GeometryFile,
    Record,
    records_of,
)
from manualgen.readers.meshes.ghs_solid import corners_of, mean_effectiveness, solid_of
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import LENGTH_UNITS
from manualgen.ship.dimensions import may_be_hull, may_be_on_board

_ORIGINS = {
    "aft_perpendicular": "the aft perpendicular",
    "midships": "midships",
    "forward_perpendicular": "the forward perpendicular",
}
_GHS_AXES = Conventions(x_positive="aft", y_positive="starboard")
_LIKE_PERMEABILITIES = 0.021  # so that a deduction of −1 from a part of 0.98 passes
_Reading = tuple[str, str]  # a unit and an origin


def read_ghs(
    text: str,
    options: GeometryFileOptions,
    file: Place,
    ship: Particulars,
    is_hull: bool,
    sources: Sources,
) -> Array:
    """Triangles (n, 3, 3) in metres and our axes, facing outward."""
    records = records_of(text, file)
    part = _chosen_part(records, options.part, is_hull, sources)
    place = Place(file.file, f'{part.at(0).path}, part "{part.name:.40}"')
    components = _components(records, part)
    solid = solid_of(components, place, sources)
    _check_effectiveness(components, is_hull, place, sources)
    _warn_of_what_is_not_read(components, is_hull, sources)

    readings = _possible_readings(options)
    reading = readings[0]
    if len(readings) > 1:
        reading = _fitting_reading(readings, corners_of(components), records, is_hull, ship, place)
        unit, origin = reading
        sources.warn(
            place,
            f"it was read in {UNIT_NAMES[unit]} with x from {_ORIGINS[origin]},"
            " which alone fits the ship",
            f'If that is right, give the file unit = "{unit}"'
            f' and conventions = {{ x_origin = "{origin}" }}.',
        )
    # Both x and y are reversed, which leaves the triangles facing as they did.
    return _placed(solid, reading, ship)


def permeability(text: str, part: str | None, file: Place, sources: Sources) -> float:
    """The share of a space's volume that can be filled."""
    records = records_of(text, file)
    components = _components(records, _chosen_part(records, part, is_hull=False, sources=sources))
    return mean_effectiveness(components, sources)


def _possible_readings(options: GeometryFileOptions) -> list[_Reading]:
    """Each unit and origin that the ship file leaves open."""
    units = [options.unit] if options.unit else ["ft", "m"]
    origins = list(_ORIGINS)
    if options.conventions and "x_origin" in options.conventions.model_fields_set:
        origins = [options.conventions.x_origin]
    return [(unit, origin) for unit in units for origin in origins]


def _placed(points: Array, reading: _Reading, ship: Particulars) -> Array:
    """The file's points (..., 3) in metres and our axes."""
    unit, origin = reading
    axes = Axes(ship.length_bp, _GHS_AXES.model_copy(update={"x_origin": origin}))
    return axes.points(points * LENGTH_UNITS[unit])


def _hulls(records: GeometryFile) -> list[Record]:
    named = [part for part in records.parts if part.name.upper() == "HULL"]
    return named or [part for part in records.parts if records.part_type(part) == DISPLACER]


def _chosen_part(
    records: GeometryFile, name: str | None, is_hull: bool, sources: Sources
) -> Record:
    if name:
        return _named_part(records, name)
    parts = records.parts
    if is_hull:
        candidates = _hulls(records)
    else:
        candidates = [part for part in parts if records.part_type(part) == CONTAINER] or parts
    if len(candidates) != 1:
        wanted = "the hull" if is_hull else "this space"
        problem = f"the file does not say which of its parts is {wanted}"
        names = listed(part.name for part in candidates or parts)
        raise records.file.error(problem, f"Give one of {names} as `part`.")
    if is_hull:
        _warn_of_other_displacers(records, candidates[0], sources)
    return candidates[0]


def _named_part(records: GeometryFile, name: str) -> Record:
    matches = [part for part in records.parts if part.name.casefold() == name.casefold()]
    if not matches:
        raise no_such_part(name, (part.name for part in records.parts), records.file)
    if len(matches) > 1:
        place = matches[1].at(0)
        raise place.error(f'a second part is named "{name}"', "Give each part a name of its own.")
    return matches[0]


def _warn_of_other_displacers(records: GeometryFile, hull: Record, sources: Sources) -> None:
    others = [part for part in records.parts if part is not hull]
    names = [part.name for part in others if records.part_type(part) == DISPLACER]
    if names:
        sources.warn(
            records.file,
            f'only the part "{hull.name:.40}" was read,'
            f" though {listed(names)} would displace water too",
            "Make them components of the hull, or allow for them in `shell_factor`.",
        )


def _components(records: GeometryFile, part: Record) -> list[Component]:
    """The components of a part, without those that have no effectiveness."""
    components = []
    point_count = 0
    for component in records.components(part):
        side_count = 1 if component.side else 2
        point_count += side_count * sum(len(station.points) for station in component.shape.stations)
        check_count(4 * point_count, part.at(0))
        if component.effectiveness:
            components.append(component)
    return components


def _fitting_reading(
    readings: list[_Reading],
    corners: Array,
    records: GeometryFile,
    is_hull: bool,
    ship: Particulars,
    place: Place,
) -> _Reading:
    """The one reading in which a part with these `corners` (2, 3) fits the ship.

    For a space, the hull in the same file decides if it can.
    """
    fitting = [] if is_hull else _readings_by_hull(readings, records, ship)
    if not fitting:
        fits = may_be_hull if is_hull else may_be_on_board
        fitting = [reading for reading in readings if fits(_placed(corners, reading, ship), ship)]
    if not fitting:
        raise _fits_in_no_way(readings, corners, ship, place)
    if len(fitting) > 1:
        raise _fits_in_several_ways(fitting, place)
    return fitting[0]


def _units_and_origins(readings: list[_Reading]) -> tuple[list[str], list[str]]:
    units = dict.fromkeys(unit for unit, _ in readings)
    origins = dict.fromkeys(origin for _, origin in readings)
    return list(units), list(origins)


def _fits_in_several_ways(readings: list[_Reading], place: Place) -> InputError:
    units, origins = _units_and_origins(readings)
    keys = []
    if len(units) > 1:
        keys.append(f"`unit` ({listed(units)})")
    if len(origins) > 1:
        keys.append(f"conventions = {{ x_origin = ... }} ({listed(origins)})")
    problem = "it fits the ship in more than one way, and no hull in the file decides"
    return place.error(problem, f"Give the file its {' and '.join(keys)}.")


def _fits_in_no_way(
    readings: list[_Reading], corners: Array, ship: Particulars, place: Place
) -> InputError:
    units, origins = _units_and_origins(readings)
    unit_names = " or ".join(UNIT_NAMES[unit] for unit in units)
    origin_names = " or ".join(_ORIGINS[origin] for origin in origins)
    forward, port, _ = corners[0]
    aft, starboard, top = corners[1]
    return place.error(
        f"with x from {forward:g} to {aft:g}, y from {port:g} to {starboard:g} and z up to {top:g},"
        f" it does not fit a ship of {ship.length_bp:g} × {ship.breadth:g} × {ship.depth:g} m"
        f" in {unit_names}, with x positive aft from {origin_names}",
        "Check the particulars, and declare the file's `part`, `unit` and `conventions.x_origin`.",
    )


def _readings_by_hull(
    readings: list[_Reading], records: GeometryFile, ship: Particulars
) -> list[_Reading]:
    """The readings in which a hull in the file fits the ship."""
    try:
        hulls = [corners_of(_components(records, part)) for part in _hulls(records)[:10]]
    except InputError:
        # The fault is reported if that hull is used.
        return []
    return [
        reading
        for reading in readings
        if any(may_be_hull(_placed(hull, reading, ship), ship) for hull in hulls)
    ]


def _check_effectiveness(
    components: Sequence[Component], is_hull: bool, part: Place, sources: Sources
) -> None:
    """A solid has no room for a factor on its volume.

    One that is nearly common to all components is applied to the tables of a space, and can be
    given in the ship file for a hull.
    """
    factors = np.abs([component.effectiveness for component in components])
    usual = 1.0 if is_hull else min(factors.max(), 1.0)
    tolerance = 0.02 if is_hull else 0.05
    for component, factor in zip(components, factors, strict=True):
        if abs(factor - usual) > tolerance:
            raise component.place.error(
                f'the component "{component.name}" has an effectiveness of'
                f" {component.effectiveness:g}, and a solid cannot count only in part",
                "Leave it out, or model its true shape with an effectiveness of 1.",
            )
    if is_hull and (factors != 1).any():
        farthest_from_one = float(factors[np.argmax(np.abs(factors - 1))])
        problem = f"the whole volume was read, without the effectiveness of {farthest_from_one:g}"
        sources.warn(part, problem, "Allow for it in `shell_factor`.")
    elif np.ptp(factors) > _LIKE_PERMEABILITIES:
        problem = (
            f"its components have permeabilities from {factors.min():g} to {factors.max():g},"
            " and their mean by volume stands for the whole space"
        )
        sources.warn(part, problem, "Give them one permeability, or give the space a table.")


def _warn_of_what_is_not_read(
    components: Sequence[Component], is_hull: bool, sources: Sources
) -> None:
    for component in components:
        shape = component.shape
        named = f'the shape "{shape.name}"'
        if shape.has_arcs:
            problem = f"arcs in {named} were read as straight lines"
            sources.warn(shape.place, problem, "See that their points are close.")
        if shape.has_shell:
            problem = f"{named} includes the shell's thickness, and was read with it"
            if is_hull:
                remedy = "Do not count it again in `shell_factor`."
            else:
                remedy = "Allow for it in `structure_percent`."
            sources.warn(shape.place, problem, remedy)
        if shape.has_table:
            problem = f"the table of properties of {named} was not read, but only its sections"
            remedy = "If the table is the better, give it as a table of the ship."
            sources.warn(shape.place, problem, remedy)
