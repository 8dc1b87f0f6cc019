"""Outlines of the hull, the holds and the tanks, for the manual's profile and plan."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.polygon import convex_outline
from manualgen.holds.shifted_sections import Points
from manualgen.numeric import Array, floats
from manualgen.schemas.ship_file import Opening
from manualgen.ship.model import Ship
from manualgen.ship.shapes import HoldShape, HullShape

_INSET = 1e-4  # m; a shape is cut this far inside its ends, so that the cut does not miss it
_HULL_STATIONS = 120


@dataclass(frozen=True)
class Outline:
    """The profile is in x and z, the plan in x and y."""

    id: str
    profile: Points
    plan: Points


@dataclass(frozen=True)
class Arrangement:
    """Only what has a shape."""

    hull: Outline | None
    holds: tuple[Outline, ...]
    hatches: tuple[Outline, ...]  # each with the id of its hold
    tanks: tuple[Outline, ...]
    openings: tuple[Opening, ...]


def arrangement(ship: Ship) -> Arrangement:
    shapes = {hold.id: hold.shape for hold in ship.holds.values() if hold.shape and hold.is_plain}
    tanks = [_tank(tank.id, tank.shape) for tank in ship.tanks.values() if tank.shape is not None]
    return Arrangement(
        hull=_hull(ship.hull_shape) if ship.hull_shape else None,
        holds=tuple(_hold(key, shape) for key, shape in shapes.items()),
        hatches=tuple(outline for key, shape in shapes.items() for outline in _hatches(key, shape)),
        tanks=tuple(tanks),
        openings=ship.openings,
    )


def _points(values: Array) -> Points:
    return tuple(map(tuple, np.round(values, 3).tolist()))


def _silhouette(key: str, xs: Array, slices: Sequence[Array]) -> Outline:
    """The outline around the transverse slices at `xs`. Each is (edges, 2 ends, y and z)."""
    # The columns are x, the least y and z, and the greatest y and z.
    extents = floats(
        [
            (x, *edges.min(axis=(0, 1)), *edges.max(axis=(0, 1)))
            for x, edges in zip(xs, slices, strict=True)
            if len(edges)
        ]
    )
    # An outline runs forward along the least values, and back along the greatest.
    profile = np.concatenate([extents[:, [0, 2]], extents[::-1, [0, 4]]])
    plan = np.concatenate([extents[:, [0, 1]], extents[::-1, [0, 3]]])
    return Outline(key, _points(profile), _points(plan))


def _hull(shape: HullShape) -> Outline:
    aft = shape.solid.low[0]
    forward = shape.solid.high[0]
    # Cosine spacing puts the stations closest at the ends, where the shape changes fastest.
    spacing = 1 - np.cos(np.linspace(0, np.pi, _HULL_STATIONS))
    xs = aft + _INSET + (forward - aft - 2 * _INSET) * spacing / 2
    return _silhouette("", xs, mesh.slices(shape.triangles, xs))


def _hold(key: str, shape: HoldShape) -> Outline:
    ends = [(prism.aft + _INSET, prism.forward - _INSET) for prism in shape.space.prisms]
    xs = floats(ends).ravel()
    return _silhouette(key, xs, shape.space.slices(xs))


def _hatches(key: str, shape: HoldShape) -> list[Outline]:
    outlines = []
    for hatch in shape.hatches:
        xs = floats([hatch.aft + _INSET, hatch.forward - _INSET])
        decks = [sides[:, :, 1].max() for sides in shape.space.slices(xs)]
        # One diagonal of the trunk's section has the same extent as the whole section.
        diagonals = [
            floats([[(starboard, deck), (port, hatch.coaming_top)]])
            for starboard, port, deck in zip(*hatch.sides_at(xs), decks, strict=True)
        ]
        outlines.append(_silhouette(key, xs, diagonals))
    return outlines


def _tank(key: str, triangles: Array) -> Outline:
    """The convex outline of a tank's triangles, shape (triangles, 3 corners, 3)."""
    points = triangles.reshape(-1, 3)
    profile = convex_outline(points[:, ::2])
    plan = convex_outline(points[:, :2])
    return Outline(key, _points(profile), _points(plan))
