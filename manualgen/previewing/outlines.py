"""The lines by which meshes are drawn."""

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.polygon import without_overlaps
from manualgen.numeric import Array, floats

_INSET = 1e-4  # of the length; a shape is cut this far from a corner, so that the cut is clear
_MOST_CORNERS = 16  # along a space, at each of which its outline is taken


def bounds(triangles: Array) -> Array:
    """The least and the greatest x, y and z, shape (2, 3)."""
    coordinates = [triangles[..., axis] for axis in range(3)]
    return floats([(values.min(), values.max()) for values in coordinates]).T


def rectangle(corners: Array) -> Array:
    """The outline (4, 2), anticlockwise, between the least and the greatest corner (2, 2)."""
    (left, bottom), (right, top) = corners
    return floats([(left, bottom), (right, bottom), (right, top), (left, top)])


def box_mesh(corners: Array) -> Array:
    """The mesh of the box between the least and the greatest corner (2, 3)."""
    return mesh.loft([(x, rectangle(corners[:, 1:])) for x in corners[:, 0]])


def cuts(triangles: Array, axis: int, positions: Array | list[float]) -> list[Array]:
    """The sides (n, 2 ends, 3) in which each plane across an axis cuts the mesh."""
    order = [axis, *(other for other in range(3) if other != axis)]
    outlines = []
    for position, sides in zip(
        positions, mesh.slices(triangles[:, :, order], positions), strict=True
    ):
        # The lid of a box that was cut to the hull may overlap itself.
        distinct = without_overlaps(sides) if len(sides) else sides
        outlines.append(np.insert(distinct, axis, position, axis=2))
    return outlines


def silhouette(triangles: Array) -> Array:
    """The outline (points, 3) of a mesh: in x and z from the side, and in x and y from above."""
    xs = np.unique(triangles[:, :, 0].round(3))
    inset = _INSET * max(np.ptp(xs), 10.0)
    if len(xs) > _MOST_CORNERS:
        # Cosine spacing is closest at the ends, where a shape changes fastest.
        shares = (1 - np.cos(np.linspace(0, np.pi, 3 * _MOST_CORNERS))) / 2
        xs = xs[0] + shares * np.ptp(xs)
    stations = np.union1d(xs[:-1] + inset, xs[1:] - inset)
    least = []
    greatest = []
    for x, sides in zip(stations, mesh.slices(triangles, stations), strict=True):
        if len(sides):
            least.append((x, *sides.min(axis=(0, 1))))
            greatest.append((x, *sides.max(axis=(0, 1))))
    # An outline runs forward along the least values, and back along the greatest.
    return floats([*least, *greatest[::-1]]) if least else bounds(triangles)
