"""Chooses a part of a GHS geometry file, and reads it."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.readers.meshes.common import check_count, listed, no_such_part
from manualgen.readers.meshes.ghs import (
    CONTAINER,
    DISPLACER,
    Component,
    GeometryFile,
    Record,
    records_of,
)
from manualgen.readers.meshes.ghs_frame import Frame
from manualgen.readers.meshes.ghs_origin import named_planes
from manualgen.readers.meshes.ghs_solid import corners_of, mean_effectiveness, solid_of
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars

_LIKE_PERMEABILITIES = 0.021  # so that a deduction of −1 from a part of 0.98 passes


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
    solid = solid_of(components, is_hull, place, sources)
    _check_effectiveness(components, is_hull, place, sources)
    _warn_of_what_is_not_read(components, is_hull, sources)

    frame = Frame(options, named_planes(records.header), ship, sources)
    hulls = [] if is_hull else _hull_corners(records)
    return frame.on_board(solid, corners_of(components), hulls, is_hull, place)


def permeability(text: str, part: str | None, file: Place, sources: Sources) -> float:
    """The share of a space's volume that can be filled."""
    records = records_of(text, file)
    components = _components(records, _chosen_part(records, part, is_hull=False, sources=sources))
    return mean_effectiveness(components, sources)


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


def _hull_corners(records: GeometryFile) -> list[Array]:
    """The least and the greatest coordinates (2, 3) of each hull in the file."""
    try:
        return [corners_of(_components(records, part)) for part in _hulls(records)[:10]]
    except InputError:
        # The fault is reported if that hull is used.
        return []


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
