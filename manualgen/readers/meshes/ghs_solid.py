"""The solid of a part of a GHS geometry file, in the file's own unit and axes."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.files.sources import Sources
from manualgen.geometry import mesh
from manualgen.geometry.booleans import combined
from manualgen.geometry.polygon import self_crossing, sides_of, signed_area
from manualgen.geometry.tiling import skin
from manualgen.numeric import Array, floats
from manualgen.readers.meshes.ghs import Component, Shape, Station

_STEP = (
    0.0101  # ft; the format asks for two sections 0.01 ft apart where the shape changes abruptly
)
_HAIR = 1e-3  # of a shape's breadth: how far a half section may stray over the centre line
_SMALL_LOOP = 1e-4  # of the area of a shape's greatest section
_AGREEMENT = 0.002  # of the volume, between the solid and the sum of its components
_COARSE = 0.005  # of the volume, between the solid and the trapezoidal rule


def corners_of(components: Sequence[Component]) -> Array:
    """The least and the greatest coordinates (2, 3) of what is not deducted."""
    found = []
    for component in (one for one in components if one.effectiveness > 0):
        for station in component.shape.stations:
            points = np.column_stack([np.full(len(station.points), station.x), station.points])
            found += [
                points * (1, side, 1) + component.shift
                for side in ([component.side] if component.side else [1, -1])
            ]
    points = np.concatenate(found or [np.zeros((1, 3))])
    return np.stack([points.min(axis=0), points.max(axis=0)])


def solid_of(components: Sequence[Component], part: Place, sources: Sources) -> Array:
    added: list[Array] = []
    deducted: list[Array] = []
    faults, by_rule = Faults(), 0.0
    for component in components:
        with faults.gathering():
            bodies, volume = _bodies(component, sources)
            (added if component.effectiveness > 0 else deducted).extend(bodies)
            by_rule += volume if component.effectiveness > 0 else -volume
    faults.raise_any()
    volume = sum(map(mesh.signed_volume, added)) - sum(map(mesh.signed_volume, deducted))
    if volume < 1e-6:
        raise part.error(
            "the part encloses no volume",
            "Check its sections, and the effectiveness of its components.",
        )
    solid = added[0] if len(added) == 1 and not deducted else combined(added, deducted)
    if solid is None or not len(solid) or abs(mesh.signed_volume(solid) / volume - 1) > _AGREEMENT:
        problem = "the components of this part overlap, or one deducts what no other holds, so they make no one solid"
        raise part.error(problem, "Fit the components to each other, or export the part as a mesh.")
    if abs(volume - by_rule) > _COARSE * volume:
        problem = (
            f"the sections are far apart: the solid through them differs by {volume / max(by_rule, 1e-9) - 1:+.1%} in"
            " volume from the trapezoidal rule on their areas"
        )
        sources.warn(part, problem, "Add sections where the shape changes quickly.")
    return mesh.without_slivers(solid)


def _bodies(component: Component, sources: Sources) -> tuple[list[Array], float]:
    """One for each length between steps, and their volume by the trapezoidal rule."""
    shape, faults = component.shape, Faults()
    stations = _in_order(shape)
    size = np.ptp(np.concatenate([station.points for station in stations]), axis=0)
    # A side of 0 mirrors the shape. Where every section closes by itself, clear of the centre line, that makes a pair.
    pair = not component.side and all(_is_clear(station.points) for station in stations)
    halves = not component.side and not pair
    outlines = []
    for station in stations:
        with faults.gathering():
            points = _half(station, _HAIR * size[0], sources) if halves else station.points
            outlines.append(_outline(points, halves, station, _SMALL_LOOP * size.prod(), sources))
    faults.raise_any()
    xs, areas = (
        floats([station.x for station in stations]),
        floats([signed_area(outline) for outline in outlines]),
    )
    steps = np.flatnonzero(np.diff(xs) <= _STEP)
    for run in np.split(steps, np.flatnonzero(np.diff(steps) > 1) + 1) if len(steps) else ():
        first, last = run[0], run[-1] + 1
        if last - first > 2:  # not a step, but a shape that is drawn finely
            steps = np.setdiff1d(steps, run[np.diff(xs)[run] > 0])
        else:
            xs[first : last + 1] = (
                xs[0]
                if first == 0
                else xs[-1]
                if last == len(xs) - 1
                else (xs[first] + xs[last]) / 2
            )
    lengths = [
        run
        for run in np.split(np.arange(len(xs)), steps + 1)
        if len(run) > 1 and areas[run].max() > 0
    ]
    bodies = [skin([(xs[index], outlines[index]) for index in run], halves) for run in lengths]
    if component.side < 0 or pair:
        bodies = [mesh.mirrored(body) for body in bodies] + (bodies if pair else [])
    bodies = [body + component.shift for body in bodies if len(body)]
    if component.side < 0 < component.shift[1] and any(body[:, :, 1].min() > 0 for body in bodies):
        problem = f'the component "{component.name}" is marked as to port, but its shift puts it to starboard'
        raise component.place.error(problem, "Give a shift to port as a negative y.")
    return bodies, float(np.trapezoid(areas, xs)) * (1 if component.side else 2)


def _in_order(shape: Shape) -> Sequence[Station]:
    falling = shape.stations[0].x > shape.stations[-1].x
    for before, after in pairwise(shape.stations):
        if (after.x > before.x) if falling else (after.x < before.x):
            problem = f'the section at x = {after.x:g} of the shape "{shape.name}" is out of order'
            raise after.place.error(
                problem, "Correct its x, or the number of points of the section before it."
            )
    return shape.stations[::-1] if falling else shape.stations


def _is_clear(points: Array) -> bool:
    return bool(
        (points[0] == points[-1]).all() and ((points[:, 0] > 0).all() or (points[:, 0] < 0).all())
    )


def _half(station: Station, hair: float, sources: Sources) -> Array:
    """From the centre line, round one side, and back to it."""
    points = station.points * (-1, 1) if (station.points[:, 0] <= 0).all() else station.points
    if (least := points[:, 0].min()) < 0:
        problem = f"the section at x = {station.x:g} is to be mirrored, but has a negative half-breadth of {least:g}"
        if least < -hair:
            raise station.place.error(
                problem, "Correct it or, if the section is whole, give its component the side 1."
            )
        sources.warn(station.place, f"{problem}, which was taken as 0", "Correct it.")
    points = np.column_stack([np.maximum(points[:, 0], 0) + 0.0, points[:, 1]])
    if len(points) > 2 and (points[0] == points[-1]).all() and not points[:, 0].all():
        ring = points[:-1] if signed_area(points) >= 0 else points[:0:-1]
        ring = np.roll(ring, -int(np.argmin(np.where(ring[:, 0] == 0, ring[:, 1], np.inf))), axis=0)
        return floats(ring if ring[-1, 0] == 0 else np.concatenate([ring, ring[:1]]))
    return np.concatenate([points[:1] * (0, 1), points, points[-1:] * (0, 1)])


def _outline(
    points: Array, is_half: bool, station: Station, small: float, sources: Sources
) -> Array:
    """Anticlockwise, and with no point twice in a row."""
    points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
    if not is_half and len(points) > 1 and (points[0] == points[-1]).all():
        points = points[:-1]
    area = signed_area(points)
    if len(points) > 3 and (point := self_crossing(points)) is not None:
        problem = "the section at x = {:g} crosses itself near y = {:.3f}, z = {:.3f}".format(
            station.x, *point
        )
        if _wrongly_wound(points if area > 0 else points[::-1]) > small:
            raise station.place.error(problem, "List its points in order around the section.")
        sources.warn(
            station.place, f"{problem}, in a loop too small to matter", "Correct its points."
        )
    backward = area < 0 or (is_half and area == 0 and points[0, 1] > points[-1, 1])
    return floats(points[::-1] if backward else points)


def _wrongly_wound(outline: Array) -> float:
    """About how much area an anticlockwise outline runs round backward, or twice."""
    (y0, z0), (y1, z1) = sides_of(outline).transpose(1, 2, 0)
    levels = np.union1d(z0, np.linspace(z0.min(), z0.max(), 200))
    z = (levels[1:] + levels[:-1])[:, None] / 2
    crossed = (z0 < z) != (z1 < z)
    places = np.where(
        crossed, y0 + (z - z0) / np.where(crossed, z1 - z0, 1.0) * (y1 - y0), y0.max()
    )
    order = np.argsort(places, axis=1)
    winding = -np.cumsum(np.take_along_axis(crossed * np.sign(z1 - z0), order, axis=1), axis=1)[
        :, :-1
    ]
    widths = np.diff(np.take_along_axis(places, order, axis=1), axis=1)
    return float((widths * ((winding < 0) | (winding > 1))).sum(axis=1) @ np.diff(levels))
