"""Chooses a part of a GHS geometry file, and finds the unit and the origin that put it on the ship."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.readers.meshes.common import UNIT_NAMES, check_count, listed, no_such_part
from manualgen.readers.meshes.ghs import CONTAINER, DISPLACER, Component, GeometryFile, Record
from manualgen.readers.meshes.ghs_solid import corners_of, solid_of
from manualgen.schema.conventions import Axes, Conventions
from manualgen.schema.fields import GeometryFileOptions
from manualgen.schema.ship_file import Particulars
from manualgen.schema.units import LENGTH_UNITS
from manualgen.ship.dimensions import may_be_hull, may_be_on_board

_ORIGINS = {
    "aft_perpendicular": "the aft perpendicular",
    "midships": "midships",
    "forward_perpendicular": "the forward perpendicular",
}
_THEIR_AXES = Conventions(x_positive="aft", y_positive="starboard")
_Reading = tuple[str, str]  # a unit and an origin


def read_ghs(
    text: str,
    options: GeometryFileOptions,
    file: Place,
    ship: Particulars,
    is_hull: bool,
    sources: Sources,
) -> Array:
    """Triangles in metres and our axes, facing outward."""
    records = GeometryFile(text, file)
    part = _chosen(records, options.part, is_hull, sources)
    place = Place(file.file, f'{part.at(0).path}, part "{part.name:.40}"')
    components = _components(records, part)
    solid = solid_of(components, place, sources)
    _check_effectiveness(components, is_hull, place, sources)
    _warn_of_what_is_not_read(components, is_hull, sources)

    conventions = options.conventions
    declared = (
        conventions.x_origin if conventions and "x_origin" in conventions.model_fields_set else None
    )
    units = [options.unit] if options.unit else ["ft", "m"]
    readings = [(unit, one) for unit in units for one in ([declared] if declared else _ORIGINS)]
    if len(readings) > 1:
        readings = [
            _fitting(readings, corners_of(components), None if is_hull else records, ship, place)
        ]
        unit, origin = readings[0]
        problem = f"it was read in {UNIT_NAMES[unit]} with x from {_ORIGINS[origin]}, which alone fits the ship"
        remedy = f'If that is right, give the file unit = "{unit}" and conventions = {{ x_origin = "{origin}" }}.'
        sources.warn(place, problem, remedy)
    return _placed(solid, readings[0], ship)  # two reversed axes leave it facing as it did


def _placed(points: Array, reading: _Reading, ship: Particulars) -> Array:
    unit, origin = reading
    axes = Axes(ship.length_bp, _THEIR_AXES.model_copy(update={"x_origin": origin}))
    return axes.points(points * LENGTH_UNITS[unit])


def _hulls(records: GeometryFile) -> list[Record]:
    named = [part for part in records.parts if part.name.upper() == "HULL"]
    return named or [part for part in records.parts if records.kind(part) == DISPLACER]


def _chosen(records: GeometryFile, name: str | None, is_hull: bool, sources: Sources) -> Record:
    parts, file = records.parts, records.file
    if name:
        found = [part for part in parts if part.name.casefold() == name.casefold()]
        if not found:
            raise no_such_part(name, (part.name for part in parts), file)
        if len(found) > 1:
            raise (
                found[1]
                .at(0)
                .error(f'a second part is named "{name}"', "Give each part a name of its own.")
            )
        return found[0]
    found = (
        _hulls(records)
        if is_hull
        else [part for part in parts if records.kind(part) == CONTAINER] or parts
    )
    if len(found) != 1:
        problem = (
            f"the file does not say which of its parts is {'the hull' if is_hull else 'this space'}"
        )
        raise file.error(
            problem, f"Give one of {listed(part.name for part in found or parts)} as `part`."
        )
    if is_hull and (
        others := [
            one.name for one in parts if one is not found[0] and records.kind(one) == DISPLACER
        ]
    ):
        problem = f'only the part "{found[0].name:.40}" was read, though {listed(others)} would displace water too'
        sources.warn(
            file, problem, "Make them components of the hull, or allow for them in `shell_factor`."
        )
    return found[0]


def _components(records: GeometryFile, part: Record) -> list[Component]:
    found, points = [], 0
    for component in records.components(part):
        points += sum(len(station.points) for station in component.shape.stations) * (
            1 if component.side else 2
        )
        check_count(4 * points, part.at(0))
        found += [component] if component.effectiveness else []
    return found


def _fitting(
    readings: list[_Reading],
    corners: Array,
    beside: GeometryFile | None,
    ship: Particulars,
    place: Place,
) -> _Reading:
    """The one reading that fits. A space has the file that it stands in `beside` it, whose hull decides if it can."""
    fits = may_be_on_board if beside else may_be_hull
    found = _by_hull(readings, beside, ship) if beside else []
    found = found or [
        reading for reading in readings if fits(_placed(corners, reading, ship), ship)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        units, origins = (list(dict.fromkeys(values)) for values in zip(*found, strict=True))
        keys = [f"`unit` ({listed(units)})"] * (len(units) > 1)
        keys += [f"conventions = {{ x_origin = ... }} ({listed(origins)})"] * (len(origins) > 1)
        problem = "it fits the ship in more than one way, and no hull in the file decides"
        raise place.error(problem, f"Give the file its {' and '.join(keys)}.")
    (first, port, _), (last, starboard, top) = corners
    problem = (
        f"with x from {first:g} to {last:g}, y from {port:g} to {starboard:g} and z up to {top:g}, it does not fit a"
        f" ship of {ship.length_bp:g} × {ship.breadth:g} × {ship.depth:g} m in"
        f" {' or '.join(dict.fromkeys(UNIT_NAMES[unit] for unit, _ in readings))}, with x positive aft from"
        f" {' or '.join(dict.fromkeys(_ORIGINS[origin] for _, origin in readings))}"
    )
    raise place.error(
        problem,
        "Check the particulars, and declare the file's `part`, `unit` and `conventions.x_origin`.",
    )


def _by_hull(readings: list[_Reading], records: GeometryFile, ship: Particulars) -> list[_Reading]:
    try:
        hulls = [corners_of(_components(records, part)) for part in _hulls(records)[:10]]
    except InputError:  # which is reported if that hull is used
        return []
    return [
        reading
        for reading in readings
        if any(may_be_hull(_placed(hull, reading, ship), ship) for hull in hulls)
    ]


def _check_effectiveness(
    components: Sequence[Component], is_hull: bool, part: Place, sources: Sources
) -> None:
    """A solid has no room for a factor on its volume. One that is common to all can be given in the ship file."""
    factors = np.abs([component.effectiveness for component in components])
    usual = 1.0 if is_hull else min(factors.max(), 1.0)
    for component, factor in zip(components, factors, strict=True):
        if abs(factor - usual) > (0.02 if is_hull else 0.05):
            problem = (
                f'the component "{component.name}" has an effectiveness of {component.effectiveness:g}, and a solid'
                " cannot count only in part"
            )
            raise component.place.error(
                problem, "Leave it out, or model its true shape with an effectiveness of 1."
            )
    if (factors != 1).any():
        factor = float(factors[np.argmax(np.abs(factors - 1))])
        remedy = (
            "Allow for it in `shell_factor`."
            if is_hull
            else f"If it stands for structure, give a tank structure_percent = {100 * max(1 - factor, 0):.3g}."
        )
        sources.warn(
            part, f"the whole volume was read, without the effectiveness of {factor:g}", remedy
        )


def _warn_of_what_is_not_read(
    components: Sequence[Component], is_hull: bool, sources: Sources
) -> None:
    for shape in (component.shape for component in components):
        named = f'the shape "{shape.name}"'
        if shape.has_arcs:
            sources.warn(
                shape.place,
                f"arcs in {named} were read as straight lines",
                "See that their points are close.",
            )
        if shape.has_shell:
            remedy = (
                "Do not count it again in `shell_factor`."
                if is_hull
                else "Allow for it in `structure_percent`."
            )
            sources.warn(
                shape.place, f"{named} includes the shell's thickness, and was read with it", remedy
            )
        if shape.has_table:
            problem = f"the table of properties of {named} was not read, but only its sections"
            sources.warn(
                shape.place, problem, "If the table is the better, give it as a table of the ship."
            )
