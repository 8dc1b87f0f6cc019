"""What is left to manifold3d: filling hollow outlines, and uniting and subtracting solids. It loads when needed."""

from collections.abc import Sequence

import numpy as np

from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices, floats


def filled(outlines: Array) -> Indices:
    """Triangles (outlines, corners − 2, 3) that fill flat outlines (outlines, corners, 3) without overlapping."""
    count, corners, _ = outlines.shape
    fan = np.column_stack(
        [np.zeros(corners - 2, np.intp), np.arange(1, corners - 1), np.arange(2, corners)]
    )
    found = np.tile(fan, (count, 1, 1))
    if corners == 3:
        return found
    spokes = outlines[:, 1:] - outlines[:, :1]
    blades = np.cross(spokes[:, :-1], spokes[:, 1:])
    normals = blades.sum(axis=1)
    for index in np.flatnonzero(
        (np.einsum("ijk,ik->ij", blades, normals) <= 0).any(axis=1) & normals.any(axis=1)
    ):
        import manifold3d

        axis = int(np.argmax(np.abs(normals[index])))
        plane = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normals[index, axis] > 0 else -1]
        faces = manifold3d.triangulate(
            [np.ascontiguousarray(outlines[index][:, plane])], allow_convex=False
        )
        if len(faces) == corners - 2:
            found[index] = faces
    return found


def combined(added: Sequence[Array], deducted: Sequence[Array] = ()) -> Array | None:
    """The boundary of what lies in any of `added` and none of `deducted`; None if one of them is no solid."""
    import manifold3d

    solids = []
    for triangles in (*added, *deducted):
        surface = Surface.of(triangles)
        try:
            solids.append(
                manifold3d.Manifold(
                    manifold3d.Mesh64(surface.points, surface.faces.astype(np.uint64))
                )
            )
        except manifold3d.ManifoldError:
            return None
    whole = manifold3d.Manifold.batch_boolean(solids[: len(added)], manifold3d.OpType.Add)
    found = manifold3d.Manifold.batch_boolean(
        [whole, *solids[len(added) :]], manifold3d.OpType.Subtract
    ).to_mesh64()
    return floats(floats(found.vert_properties)[:, :3][np.array(found.tri_verts, dtype=np.intp)])
