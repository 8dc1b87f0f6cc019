"""The work that is left to manifold3d: filling concave outlines, and uniting or subtracting solids.

The library is imported only when it is needed.
"""

from collections.abc import Sequence

import numpy as np

from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices, floats


def filled(outlines: Array) -> Indices:
    """Triangles that fill flat outlines (outlines, corners, 3) without overlapping.

    The result has the shape (outlines, corners − 2, 3), and holds the numbers of the corners.
    """
    count, corners, _ = outlines.shape
    fan = np.column_stack(
        [np.zeros(corners - 2, np.intp), np.arange(1, corners - 1), np.arange(2, corners)]
    )
    faces = np.tile(fan, (count, 1, 1))
    if corners == 3:
        return faces

    # A fan from the first corner will do, unless one of its triangles faces the other way.
    spokes = outlines[:, 1:] - outlines[:, :1]
    fan_normals = np.cross(spokes[:, :-1], spokes[:, 1:])
    normals = fan_normals.sum(axis=1)
    folded = (np.einsum("ijk,ik->ij", fan_normals, normals) <= 0).any(axis=1)
    for index in np.flatnonzero(folded & normals.any(axis=1)):
        triangulation = _triangulated(outlines[index], normals[index])
        if len(triangulation) == corners - 2:
            faces[index] = triangulation
    return faces


def _triangulated(outline: Array, normal: Array) -> Indices:
    """The faces (n, 3) that fill one flat outline (corners, 3), which may be concave."""
    import manifold3d

    # The outline is seen along the axis nearest to its normal, so that it runs anticlockwise.
    axis = int(np.argmax(np.abs(normal)))
    plane = [(axis + 1) % 3, (axis + 2) % 3]
    if normal[axis] <= 0:
        plane.reverse()
    projected = np.ascontiguousarray(outline[:, plane])
    return np.asarray(manifold3d.triangulate([projected], allow_convex=False))


def combined(added: Sequence[Array], deducted: Sequence[Array] = ()) -> Array | None:
    """The boundary of what lies in any of `added` and in none of `deducted`.

    Each mesh has the shape (n, 3 corners, 3). The result is None if one of them is not a solid.
    """
    import manifold3d

    solids = []
    for triangles in (*added, *deducted):
        surface = Surface.of(triangles)
        try:
            mesh = manifold3d.Mesh64(surface.points, surface.faces.astype(np.uint64))
            solids.append(manifold3d.Manifold(mesh))
        except manifold3d.ManifoldError:
            return None
    union = manifold3d.Manifold.batch_boolean(solids[: len(added)], manifold3d.OpType.Add)
    operands = [union, *solids[len(added) :]]
    remainder = manifold3d.Manifold.batch_boolean(operands, manifold3d.OpType.Subtract).to_mesh64()
    points = floats(remainder.vert_properties)[:, :3]
    faces = np.array(remainder.tri_verts, dtype=np.intp)
    return floats(points[faces])
