"""Outlines of the hull, the holds and the tanks, for the manual's profile and plan."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.polygon import convex_outline
from manualgen.holds.pictures import Points
from manualgen.numeric import Array, floats
from manualgen.schema.ship_file import Opening
from manualgen.ship.model import Ship
from manualgen.ship.shapes import HoldShape

_HAIR = 1e-4  # m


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
    hull, shapes = (
        None,
        {hold.id: hold.shape for hold in ship.holds.values() if hold.shape and hold.is_plain},
    )
    if ship.hull_shape:
        aft, forward = ship.hull_shape.solid.low[0], ship.hull_shape.solid.high[0]
        xs = (
            aft + _HAIR + (forward - aft - 2 * _HAIR) * (1 - np.cos(np.linspace(0, np.pi, 120))) / 2
        )
        hull = _silhouette("", xs, mesh.slices(ship.hull_shape.triangles, xs))
    return Arrangement(
        hull=hull,
        holds=tuple(_hold(key, shape) for key, shape in shapes.items()),
        hatches=tuple(outline for key, shape in shapes.items() for outline in _hatches(key, shape)),
        tanks=tuple(
            _tank(tank.id, tank.shape) for tank in ship.tanks.values() if tank.shape is not None
        ),
        openings=ship.openings,
    )


def _points(values: Array) -> Points:
    return tuple(map(tuple, np.round(values, 3).tolist()))


def _silhouette(key: str, xs: Array, slices: Sequence[Array]) -> Outline:
    spans = floats(
        [
            (x, *s.min(axis=(0, 1)), *s.max(axis=(0, 1)))
            for x, s in zip(xs, slices, strict=True)
            if len(s)
        ]
    )
    profile, plan = (
        np.concatenate([spans[:, [0, low]], spans[::-1, [0, high]]])
        for low, high in ((2, 4), (1, 3))
    )
    return Outline(key, _points(profile), _points(plan))


def _hold(key: str, shape: HoldShape) -> Outline:
    xs = floats(
        [(prism.aft + _HAIR, prism.forward - _HAIR) for prism in shape.space.prisms]
    ).ravel()
    return _silhouette(key, xs, shape.space.slices(xs))


def _hatches(key: str, shape: HoldShape) -> list[Outline]:
    outlines = []
    for hatch in shape.hatches:
        xs = floats([hatch.aft + _HAIR, hatch.forward - _HAIR])
        starboard, port = hatch.sides
        decks = [sides[:, :, 1].max() for sides in shape.space.slices(xs)]
        diagonals = [floats([[(starboard, deck), (port, hatch.coaming_top)]]) for deck in decks]
        outlines.append(_silhouette(key, xs, diagonals))
    return outlines


def _tank(key: str, triangles: Array) -> Outline:
    points = triangles.reshape(-1, 3)
    return Outline(
        key, _points(convex_outline(points[:, ::2])), _points(convex_outline(points[:, :2]))
    )
