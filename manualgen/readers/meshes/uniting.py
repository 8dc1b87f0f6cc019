"""Makes one solid of closed bodies that run into each other or touch.

Each body is a mesh (n, 3, 3) that faces outward. A result is None where they make no one solid.
"""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from manualgen.geometry import mesh, rays
from manualgen.geometry.bodies import bodies_of, parted_as_listed, repeated_bodies, walls
from manualgen.geometry.booleans import combined
from manualgen.geometry.surface import Surface, members
from manualgen.numeric import Array, Mask

_MOST_BODIES = 100  # of a space
_FLAT = 1e-9  # of the whole volume; a body with no more is a plate that is drawn from both sides
_SPECK = 1e-5  # of the whole volume
_MOSTLY = 0.9  # of a body's volume


def bodies_in(surface: Surface) -> list[Array]:
    """The bodies of a closed surface, each as it faces."""
    return [surface.triangles[faces] for faces in members(bodies_of(surface))]


def as_listed(drawn: Surface) -> tuple[Surface, Mask] | None:
    """A closed surface with its bodies parted, each once and facing outward.

    With it comes which of its faces (faces,) were turned. The result is None if it has no volume.
    """
    parted = parted_as_listed(drawn)
    body = bodies_of(parted)
    volumes = np.bincount(body, parted.cones)
    total_volume = np.abs(volumes).sum()
    inward = (volumes < -_FLAT * total_volume)[body]
    is_kept = ~repeated_bodies(drawn, body)
    surface = parted.with_faces(parted.turned(inward).faces[is_kept])
    return (surface, inward[is_kept]) if total_volume > 1e-9 and surface.is_closed else None


def faces_both_ways(drawn: Surface) -> bool:
    """Whether a closed surface has bodies that hang together, and face different ways."""
    if drawn.patches.max() == drawn.shells.max():
        return False
    parted = parted_as_listed(drawn)
    body = bodies_of(parted)
    volumes = np.bincount(body, parted.cones)
    least = _SPECK * np.abs(volumes).sum()
    outward = drawn.shells[(volumes > least)[body]]
    inward = drawn.shells[(volumes < -least)[body]]
    return bool(len(np.intersect1d(outward, inward)))


def union(bodies: Sequence[Array], gap: float) -> Surface | None:
    """The surface round all that any body encloses. Layers thinner than `gap` may stay doubled."""
    volumes = np.array([mesh.signed_volume(body) for body in bodies])
    kept = np.flatnonzero(volumes > _FLAT * volumes.sum()).tolist()
    united = combined([bodies[index] for index in kept])
    if united is None or not len(united):
        return None
    surface = Surface.of(united)
    is_possible = (1 - 1e-6) * volumes.max() <= surface.cones.sum() <= (1 + 1e-6) * volumes.sum()
    # A body that runs through itself still does so.
    if not is_possible or rays.enclosed_twice(surface, gap, by_shell=False) is not None:
        return None
    return surface


def are_plain(surface: Surface, gap: float) -> bool:
    """Whether no body of a closed surface is really several, of which one was taken as a recess.

    Only a body of more than one patch can be so.
    """
    if surface.sharing.max() <= 2:
        return True
    body = bodies_of(surface)
    body_of_patch = np.zeros(surface.patches.max() + 1, dtype=np.intp)
    body_of_patch[surface.patches] = body
    faces_of_body = members(body)
    for number in np.flatnonzero(np.bincount(body_of_patch) > 1):
        alone = Surface.of(surface.triangles[faces_of_body[number]])
        has_volume = alone.cones.sum() > _SPECK * surface.cones.sum()
        if has_volume and rays.outer_film(alone, gap) is not None:
            return False
    return True


def may_be_one_space(bodies: Sequence[Array]) -> bool:
    """Whether each body is surely meant to add to a space.

    One that lies within another may be a tunnel or a void, and a plate may be a tight wall.
    """
    volumes = np.array([mesh.signed_volume(body) for body in bodies])
    areas = np.array([Surface.of(body).areas.sum() for body in bodies])
    is_speck = volumes <= _SPECK * volumes.sum()
    if areas[is_speck].max(initial=0.0) > 0.01 * areas.sum() or (~is_speck).sum() > _MOST_BODIES:
        return False
    boxes = [(body.min(axis=(0, 1)), body.max(axis=(0, 1))) for body in bodies]
    by_volume = [index for index in np.argsort(volumes).tolist() if not is_speck[index]]
    for smaller, greater in combinations(by_volume, 2):
        (low, high), (other_low, other_high) = boxes[smaller], boxes[greater]
        if (low >= other_high).any() or (high <= other_low).any():
            continue
        rest = combined([bodies[smaller]], [bodies[greater]])
        if rest is None or not len(rest):
            return False
        if mesh.signed_volume(rest) < (1 - _MOSTLY) * volumes[smaller]:
            return False
    return True


def without_faces_between(surface: Surface) -> Surface | None:
    """A space that is drawn as bodies which touch, as one solid of the same volume."""
    volume = surface.cones.sum()
    if np.bincount(surface.shells, surface.cones).min() < _FLAT * volume:
        return None
    without_walls = surface.with_faces(surface.faces[~walls(surface)])
    if len(without_walls.faces) and without_walls.is_closed:
        surface = without_walls
    bodies = bodies_in(surface)
    if 1 < len(bodies) <= _MOST_BODIES and min(map(mesh.signed_volume, bodies)) > _FLAT * volume:
        united = combined(bodies)
        if united is not None and len(united):
            surface = Surface.of(mesh.without_slivers(united))
    return None if abs(surface.cones.sum() / volume - 1) > 1e-4 else surface
