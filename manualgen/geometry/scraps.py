"""The pieces of a mesh that are no part of a solid: fins, sheets, shards and doubled faces."""

from dataclasses import dataclass

import numpy as np

from manualgen.geometry.surface import Surface, scrambled
from manualgen.numeric import Array, Indices, Mask, floats

_SMALL_PATCH = 0.01  # of the area of the whole mesh
_MOST_STRAY_AREA = 0.1  # of the same, in all the small patches together
_DEEPEST_FIN = 6  # how many times a fin may stand on another
_SPECK = 1e-5  # of the volume of the whole mesh
_SAME_PATCH = 0.01  # of a patch's area, and of its size


def main_part(triangles: Array) -> Array:
    """The mesh (n, 3, 3) without any small patches, which may stand out or lie far from it."""
    surface = Surface.of(triangles)
    areas = np.bincount(surface.patches, surface.areas)
    is_small = areas < _SMALL_PATCH * areas.sum()
    # Where the small ones make up much of it, the mesh itself is in pieces.
    if areas[is_small].sum() > _MOST_STRAY_AREA * areas.sum():
        return triangles
    return floats(triangles[~is_small[surface.patches]])


def specks(surface: Surface) -> Mask:
    """Which faces (faces,) are of closed shells with next to no volume, clear of all the rest.

    A shell is clear if it lies wholly outside the box round those that have volume.
    """
    shells = surface.shells
    volumes = np.abs(np.bincount(shells, surface.cones))
    is_tiny = (volumes < _SPECK * volumes.sum())[shells]
    if not is_tiny.any() or is_tiny.all():
        return np.zeros(len(shells), dtype=bool)
    rest = surface.triangles[~is_tiny].reshape(-1, 3)
    corners = surface.triangles
    is_beyond = np.concatenate([corners < rest.min(axis=0), corners > rest.max(axis=0)], axis=2)
    faces_within = [np.bincount(shells, ~is_beyond[:, :, side].all(axis=1)) for side in range(6)]
    return np.asarray(is_tiny & (np.min(faces_within, axis=0) == 0)[shells])


def open_pieces(surface: Surface) -> Mask:
    """Which faces (faces,) are of patches that have a free edge, apart from the largest patch.

    A patch that is left with a free edge once those are gone is among them too.
    """
    kept = np.arange(len(surface.faces))
    rest = surface
    for _ in range(_DEEPEST_FIN):
        is_open = np.bincount(rest.patches, (rest.sharing.reshape(-1, 3) == 1).any(axis=1)) > 0
        is_open[np.argmax(np.bincount(rest.patches, rest.areas))] = False
        if not is_open.any():
            break
        kept = kept[~is_open[rest.patches]]
        rest = surface.with_faces(surface.faces[kept])
    dropped = np.ones(len(surface.faces), dtype=bool)
    dropped[kept] = False
    return dropped


def doubled_patches(surface: Surface) -> Mask:
    """Which faces (faces,) are of a patch that repeats another, but is cut into other triangles.

    The two have one border, and the same area and centre.
    """
    patch = surface.patches
    on_border = surface.sharing > 2
    if not on_border.any():
        return np.zeros(len(patch), dtype=bool)
    pieces = Pieces.of(surface, patch)
    borders = np.zeros(len(pieces.areas), dtype=np.uint64)
    np.add.at(borders, np.repeat(patch, 3)[on_border], scrambled(surface.edges[on_border]))
    # In this order, a repeat follows its original.
    order = np.lexsort((pieces.areas, borders))
    first = order[:-1]
    second = order[1:]
    apart = np.linalg.norm(pieces.centres[first] - pieces.centres[second], axis=1)
    is_repeat = (
        (borders[first] == borders[second])
        & (borders[first] != 0)
        & (pieces.areas[second] - pieces.areas[first] <= _SAME_PATCH * pieces.areas[first])
        & (apart <= _SAME_PATCH * np.sqrt(pieces.areas[first]))
    )
    return np.isin(patch, second[is_repeat])


@dataclass(frozen=True, eq=False)
class Pieces:
    """The measures of groups of faces. Shapes are (pieces,) unless they are given."""

    areas: Array
    centres: Array  # (pieces, 3), of the areas
    # The volume between the faces and the centre. It is nil for a flat piece, and is about what
    # any other would enclose if it were closed.
    hollows: Array
    widths: Array  # twice the area over the length of the rim; that of a strip is its width

    @classmethod
    def of(cls, surface: Surface, piece: Indices) -> "Pieces":
        """`piece` (faces,) has the number of each face's piece."""
        areas = np.bincount(piece, surface.areas)
        middles = surface.triangles.mean(axis=1)
        moments = np.column_stack([np.bincount(piece, surface.areas * part) for part in middles.T])
        centres = moments / np.maximum(areas, 1e-300)[:, None]
        cones = np.einsum("ij,ij->i", middles - centres[piece], surface.normals) / 6
        lengths = np.linalg.norm(
            surface.points[surface.ends] - surface.points[surface.starts], axis=1
        )
        rims = np.bincount(np.repeat(piece, 3), lengths * (surface.sharing == 1))
        return cls(
            areas=floats(areas),
            centres=centres,
            # No area encloses more than a hemisphere of it does.
            hollows=floats(np.minimum(np.bincount(piece, np.abs(cones)), 0.133 * areas**1.5)),
            widths=floats(2 * areas / np.maximum(rims, 1e-12)),
        )
