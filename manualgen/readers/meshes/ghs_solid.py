"""The solid of a part of a GHS geometry file, in the file's own unit and axes."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.errors import Faults, Place, Subject
from manualgen.files.sources import Sources
from manualgen.geometry import mesh
from manualgen.geometry.booleans import combined
from manualgen.geometry.polygon import self_crossing, sides_of, signed_area
from manualgen.geometry.tiling import skin
from manualgen.numeric import Array, Indices, floats
from manualgen.readers.meshes.ghs import Component, Shape, Station

# The format asks for two sections 0.01 ft apart where the shape changes abruptly.
_STEP = 0.0101  # ft
_OVER_CENTRE_LINE = 1e-3  # of a shape's breadth: how far a half section may stray over it
_SMALL_LOOP = 1e-4  # of the area of a shape's greatest section
_AGREEMENT = 0.002  # of the volume, between the solid and the sum of its components
_COARSE = 0.005  # of the volume, between the solid and the trapezoidal rule


def corners_of(components: Sequence[Component]) -> Array:
    """The least and the greatest coordinates (2, 3) of what is not deducted."""
    point_sets = []
    for component in components:
        if component.effectiveness <= 0:
            continue
        sides = [component.side] if component.side else [1, -1]
        for station in component.shape.stations:
            points = np.column_stack([np.full(len(station.points), station.x), station.points])
            point_sets += [points * (1, side, 1) + component.shift for side in sides]
    points = np.concatenate(point_sets or [np.zeros((1, 3))])
    return np.stack([points.min(axis=0), points.max(axis=0)])


def solid_of(
    components: Sequence[Component], is_hull: bool, part: Place, sources: Sources
) -> Array:
    """The triangles (n, 3, 3) of the added components, less the deducted ones."""
    added: list[Array] = []
    deducted: list[Array] = []
    trapezoidal_volume = 0.0
    faults = Faults()
    for component in components:
        with faults.gathering():
            bodies, volume = _bodies(component, sources)
            if component.effectiveness > 0:
                added += bodies
                trapezoidal_volume += volume
            else:
                deducted += bodies
                trapezoidal_volume -= volume
    faults.raise_any()
    volume = sum(map(mesh.signed_volume, added)) - sum(map(mesh.signed_volume, deducted))
    if volume < 1e-6:
        remedy = "Check its sections, and the effectiveness of its components."
        raise part.error("the part encloses no volume", remedy)
    solid = _joined(added, deducted, is_hull, part, sources)
    if abs(volume - trapezoidal_volume) > _COARSE * volume:
        difference = volume / max(trapezoidal_volume, 1e-9) - 1
        problem = (
            f"the sections are far apart: the solid through them differs by {difference:+.1%} in"
            " volume from the trapezoidal rule on their areas"
        )
        sources.warn(part, problem, "Add sections where the shape changes quickly.")
    return mesh.without_slivers(solid)


def _joined(
    added: list[Array], deducted: list[Array], is_hull: bool, part: Place, sources: Sources
) -> Array:
    """One mesh of what the added meshes hold between them, less the deducted ones."""
    if len(added) == 1 and not deducted:
        return added[0]
    union = added[0] if len(added) == 1 else combined(added)
    solid = combined(added, deducted) if deducted else union
    if union is not None and solid is not None and len(solid):
        volume = mesh.signed_volume(solid)
        union_volume = mesh.signed_volume(union)
        overlap = sum(map(mesh.signed_volume, added)) - union_volume
        not_there = sum(map(mesh.signed_volume, deducted)) - (union_volume - volume)
        # A deduction may be meant to cancel an overlap, and is then no hole in the part.
        is_in_doubt = bool(deducted) and overlap > _AGREEMENT * volume
        if abs(not_there) <= _AGREEMENT * volume and not is_in_doubt:
            if overlap > _AGREEMENT * volume:
                problem = (
                    "the components overlap, and what they share counts once:"
                    f" the volume is {overlap / (volume + overlap):.2%} less than their sum"
                )
                remedy = "To be rid of this warning, fit the components to each other."
                sources.warn(part, problem, remedy, Subject(hull=True) if is_hull else None)
            return solid
    raise part.error(
        "the components of this part overlap, or one deducts what no other holds,"
        " so they make no one solid",
        "Fit the components to each other, or export the part as a mesh.",
    )


def mean_effectiveness(components: Sequence[Component], sources: Sources) -> float:
    """The one factor on a part's whole volume that does what its components' own factors do."""
    factors = floats([component.effectiveness for component in components])
    if not np.ptp(np.abs(factors)):
        return float(abs(factors[0]))
    volumes = floats([_bodies(component, sources)[1] for component in components])
    return float(factors @ volumes / (np.sign(factors) @ volumes))


def _bodies(component: Component, sources: Sources) -> tuple[list[Array], float]:
    """A mesh (n, 3, 3) for each length between steps, and their volume by the trapezoidal rule."""
    stations = _in_order(component.shape)
    # A side of 0 mirrors the shape. Where every section closes by itself, clear of the centre
    # line, that makes a pair of bodies. Otherwise the sections are the halves of one body.
    is_mirrored = component.side == 0
    is_pair = is_mirrored and all(_is_closed_off_centre(station.points) for station in stations)
    is_half = is_mirrored and not is_pair
    outlines = _outlines(stations, is_half, sources)
    areas = floats([signed_area(outline) for outline in outlines])
    xs, steps = _closed_up_at_steps(floats([station.x for station in stations]))

    bodies = []
    for run in np.split(np.arange(len(xs)), steps + 1):
        if len(run) > 1 and areas[run].max() > 0:
            bodies.append(skin([(xs[index], outlines[index]) for index in run], is_half))
    if is_pair:
        bodies = [mesh.mirrored(body) for body in bodies] + bodies
    elif component.side < 0:
        bodies = [mesh.mirrored(body) for body in bodies]
    bodies = [body + component.shift for body in bodies if len(body)]

    if component.side < 0 < component.shift[1] and any(body[:, :, 1].min() > 0 for body in bodies):
        raise component.place.error(
            f'the component "{component.name}" is marked as to port,'
            " but its shift puts it to starboard",
            "Give a shift to port as a negative y.",
        )
    return bodies, float(np.trapezoid(areas, xs)) * (2 if is_mirrored else 1)


def _closed_up_at_steps(given_xs: Array) -> tuple[Array, Indices]:
    """The x (stations,) with the sections of each step at one place, and where the steps are.

    A step lies between the section with its index and the next.
    """
    xs = given_xs.copy()
    steps = np.flatnonzero(np.diff(xs) <= _STEP)
    if not len(steps):
        return xs, steps
    for run in np.split(steps, np.flatnonzero(np.diff(steps) > 1) + 1):
        first = run[0]
        last = run[-1] + 1
        if last - first > 2:
            # So many close sections are not a step, but a shape that is drawn finely.
            steps = np.setdiff1d(steps, run[np.diff(xs)[run] > 0])
        elif first == 0:
            xs[: last + 1] = xs[0]
        elif last == len(xs) - 1:
            xs[first:] = xs[-1]
        else:
            xs[first : last + 1] = (xs[first] + xs[last]) / 2
    return xs, steps


def _in_order(shape: Shape) -> Sequence[Station]:
    """The shape's sections in rising order of x."""
    falling = shape.stations[0].x > shape.stations[-1].x
    for before, after in pairwise(shape.stations):
        turns_back = after.x > before.x if falling else after.x < before.x
        if turns_back:
            problem = f'the section at x = {after.x:g} of the shape "{shape.name}" is out of order'
            remedy = "Correct its x, or the number of points of the section before it."
            raise after.place.error(problem, remedy)
    return shape.stations[::-1] if falling else shape.stations


def _is_closed_off_centre(points: Array) -> bool:
    """Whether a section (n, 2) ends where it began, and lies clear of the centre line."""
    y = points[:, 0]
    return bool((points[0] == points[-1]).all() and ((y > 0).all() or (y < 0).all()))


def _outlines(stations: Sequence[Station], is_half: bool, sources: Sources) -> list[Array]:
    """The outline (n, 2) of each section."""
    breadth, height = np.ptp(np.concatenate([station.points for station in stations]), axis=0)
    small_loop = _SMALL_LOOP * (breadth * height)
    faults = Faults()
    outlines = []
    for station in stations:
        with faults.gathering():
            points = station.points
            if is_half:
                points = _half_section(station, _OVER_CENTRE_LINE * breadth, sources)
            outlines.append(_outline(points, is_half, station, small_loop, sources))
    faults.raise_any()
    return outlines


def _half_section(station: Station, tolerance: float, sources: Sources) -> Array:
    """The points (n, 2) from the centre line, round one side, and back to it."""
    points = station.points
    if (points[:, 0] <= 0).all():
        points = points * (-1, 1)
    least = points[:, 0].min()
    if least < 0:
        problem = (
            f"the section at x = {station.x:g} is to be mirrored,"
            f" but has a negative half-breadth of {least:g}"
        )
        if least < -tolerance:
            remedy = "Correct it or, if the section is whole, give its component the side 1."
            raise station.place.error(problem, remedy)
        sources.warn(station.place, f"{problem}, which was taken as 0", "Correct it.")
    points = np.column_stack([np.maximum(points[:, 0], 0) + 0.0, points[:, 1]])
    is_ring = len(points) > 2 and (points[0] == points[-1]).all()
    touches_centre_line = not points[:, 0].all()
    if not (is_ring and touches_centre_line):
        return np.concatenate([points[:1] * (0, 1), points, points[-1:] * (0, 1)])
    # A ring may begin anywhere. It is made to run anticlockwise from the foot of the centre line.
    ring = points[:-1] if signed_area(points) >= 0 else points[:0:-1]
    foot = int(np.argmin(np.where(ring[:, 0] == 0, ring[:, 1], np.inf)))
    ring = np.roll(ring, -foot, axis=0)
    return floats(ring if ring[-1, 0] == 0 else np.concatenate([ring, ring[:1]]))


def _outline(
    points: Array, is_half: bool, station: Station, small_loop: float, sources: Sources
) -> Array:
    """The points (n, 2) anticlockwise, and with no point twice in a row.

    A loop with no more area than `small_loop` gets a warning, and a greater one is refused.
    """
    points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
    if not is_half and len(points) > 1 and (points[0] == points[-1]).all():
        points = points[:-1]
    area = signed_area(points)
    crossing = self_crossing(points) if len(points) > 3 else None
    if crossing is not None:
        y, z = crossing
        problem = f"the section at x = {station.x:g} crosses itself near y = {y:.3f}, z = {z:.3f}"
        if _wrongly_wound_area(points if area > 0 else points[::-1]) > small_loop:
            raise station.place.error(problem, "List its points in order around the section.")
        problem += ", in a loop too small to matter"
        sources.warn(station.place, problem, "Correct its points.")
    # A half section without area is made to run upward, as its neighbours do.
    is_backward = area < 0 or (is_half and area == 0 and points[0, 1] > points[-1, 1])
    return floats(points[::-1] if is_backward else points)


def _wrongly_wound_area(outline: Array) -> float:
    """About how much area an anticlockwise outline (n, 2) runs round backward, or twice."""
    (y0, z0), (y1, z1) = sides_of(outline).transpose(1, 2, 0)
    # The outline is cut into level strips. The arrays below have a row for each strip.
    levels = np.union1d(z0, np.linspace(z0.min(), z0.max(), 200))
    z = (levels[1:] + levels[:-1])[:, None] / 2
    is_crossed = (z0 < z) != (z1 < z)
    shares = (z - z0) / np.where(is_crossed, z1 - z0, 1.0)
    ys = np.where(is_crossed, y0 + shares * (y1 - y0), y0.max())
    order = np.argsort(ys, axis=1)
    directions = np.take_along_axis(is_crossed * np.sign(z1 - z0), order, axis=1)
    # Between two crossings, the winding number counts how often the outline runs round.
    windings = -np.cumsum(directions, axis=1)[:, :-1]
    widths = np.diff(np.take_along_axis(ys, order, axis=1), axis=1)
    is_wrong = (windings < 0) | (windings > 1)
    return float((widths * is_wrong).sum(axis=1) @ np.diff(levels))
