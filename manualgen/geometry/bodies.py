"""Tells apart the bodies of a mesh, and finds the walls between them."""

import numpy as np

from manualgen.geometry.surface import Surface, scrambled, spread
from manualgen.numeric import Indices, Mask

_MOST_ON_AN_EDGE = 20  # faces that are looked at


def bodies_of(surface: Surface) -> Indices:
    """The number of each face's body, shape (faces,).

    A patch that has no border is a body. The patches of one shell that have borders make up one.
    """
    patch = surface.patches
    patch_and_edge = np.repeat(patch, 3) * len(surface.edges) + surface.edges
    keys, counts = np.unique(patch_and_edge, return_counts=True)
    bordered = np.isin(patch, keys[counts % 2 == 1] // len(surface.edges))
    return np.unique(np.where(bordered, -1 - surface.shells, patch), return_inverse=True)[1]


def parted_as_listed(surface: Surface) -> Surface:
    """The surface with points of its own for each run of faces that is closed by itself.

    Files list one body after another. That tells bodies apart which have edges or faces in common.
    """
    count = len(surface.points)
    # A side cancels one that runs the other way, so the sum so far is nil where a run closes.
    forward = scrambled(surface.starts * count + surface.ends)
    backward = scrambled(surface.ends * count + surface.starts)
    closes = np.cumsum(forward - backward)[2::3] == 0
    # A face with a point twice is closed by itself, and is no body.
    closes &= (surface.faces != np.roll(surface.faces, 1, axis=1)).all(axis=1)
    run = np.cumsum(closes) - closes
    keys, number = np.unique(run[:, None] * count + surface.faces, return_inverse=True)
    return Surface(surface.points[keys % count], number.reshape(-1, 3))


def repeated_bodies(surface: Surface, body: Indices) -> Mask:
    """Which faces (faces,) are of a body that has the very faces of an earlier one.

    `body` (faces,) has the number of each face's body.
    """
    face_keys = scrambled(scrambled(surface.faces).sum(axis=1).view(np.intp))
    keys = np.zeros(body.max() + 1, dtype=np.uint64)
    np.add.at(keys, body, face_keys)
    return ~np.isin(body, np.unique(keys, return_index=True)[1])


def walls(surface: Surface) -> Mask:
    """Which faces (faces,) belong to a wall.

    A wall is a flat patch that has a border, and meets two or more other faces all along it.
    """
    patch = surface.patches
    sharing = surface.sharing.reshape(-1, 3)
    areas = np.linalg.norm(surface.normals, axis=1)

    # A patch is flat if it shows all its area when it is seen square to its largest face.
    order = np.argsort(areas)
    largest = np.zeros(patch.max(initial=-1) + 1, dtype=np.intp)
    largest[patch[order]] = order
    directions = surface.normals[largest] / np.maximum(areas[largest], 1e-300)[:, None]
    projected_areas = np.abs((surface.normals * directions[patch]).sum(axis=1))
    flat = np.bincount(patch, projected_areas) >= (1 - 1e-8) * np.bincount(patch, areas)

    has_free_edge = np.bincount(patch, (sharing == 1).any(axis=1)) > 0
    has_branching_edge = np.bincount(patch, (sharing > 2).any(axis=1)) > 0
    return np.asarray((flat & has_branching_edge & ~has_free_edge)[patch])


def is_skin(surface: Surface, in_wall: Mask) -> Mask:
    """Which faces (faces,) are of walls that have all their neighbours on one side.

    Such a wall does not part two bodies. It is the end of both, and one lies within the other.
    """
    wall_sides = np.flatnonzero(np.repeat(in_wall, 3) & (surface.sharing > 2))
    # Each side of a wall is paired with every side on its edge.
    by_edge = np.argsort(surface.edges)
    first = np.searchsorted(surface.edges[by_edge], surface.edges[wall_sides])
    owner, rank = spread(np.minimum(surface.sharing[wall_sides], _MOST_ON_AN_EDGE))
    wall = wall_sides[owner] // 3
    neighbour = by_edge[first[owner] + rank]
    patch = surface.patches[wall]

    # The faces of a wall may face either way, so one of them gives the normal for all.
    face_of_patch = np.zeros(len(surface.faces), dtype=np.intp)
    by_area = np.argsort(surface.areas)
    face_of_patch[surface.patches[by_area]] = by_area
    normals = surface.normals[face_of_patch[patch]]
    apexes = surface.points[surface.faces[neighbour // 3, (neighbour + 2) % 3]]
    spokes = apexes - surface.points[surface.starts[neighbour]]
    heights = np.einsum("ij,ij->i", spokes, normals)
    least = 1e-4 * np.linalg.norm(spokes, axis=1) * np.linalg.norm(normals, axis=1)
    has_above = np.bincount(patch, heights > least, len(surface.faces)) > 0
    has_below = np.bincount(patch, heights < -least, len(surface.faces)) > 0
    return np.asarray((has_above != has_below)[surface.patches])
