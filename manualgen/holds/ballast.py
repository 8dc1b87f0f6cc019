"""The room that water has in a hold."""

import numpy as np

from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.schemas.spaces import Hatch
from manualgen.ship.shapes import HoldShape


def with_trunks(hold: HoldShape) -> Array:
    """The hold and its hatch trunks as one mesh, shape (triangles, 3 corners, 3).

    The mesh has inner faces, which cancel in every integral.
    """
    triangles = hold.space.triangles
    parts = [triangles]
    for hatch in hold.hatches:
        under_hatch = _under(hatch, triangles)

        # From a level below the deck, a box to the top of the coaming takes the place of the shape.
        level = float(under_hatch[:, :, 2].min() + under_hatch[:, :, 2].max()) / 2
        top = hatch.coaming_top
        ends = []
        for x in (hatch.aft, hatch.forward):
            starboard, port = map(float, hatch.sides_at(x))
            outline = floats([(starboard, level), (port, level), (port, top), (starboard, top)])
            ends.append((x, outline))
        parts.append(mesh.loft(ends))
        # The part that the box replaces is added inside out, so that it cancels.
        replaced = mesh.clipped(under_hatch, 2, level, False)
        parts.append(replaced[:, ::-1])
    return np.concatenate(parts)


def _under(hatch: Hatch, triangles: Array) -> Array:
    """The part of a closed mesh that lies within a hatch in plan."""
    triangles = mesh.clipped(triangles, 0, hatch.aft, False)
    triangles = mesh.clipped(triangles, 0, hatch.forward, True)
    sides = hatch.sides_at((hatch.aft, hatch.forward))
    for (aft_y, forward_y), is_port in zip(sides, (False, True), strict=True):
        # The mesh is sheared so that this side runs fore and aft, cut there, and sheared back.
        shear = floats([0.0, (forward_y - aft_y) / (hatch.forward - hatch.aft), 0.0])
        sheared = triangles - shear * (triangles[:, :, :1] - hatch.aft)
        cut = mesh.clipped(sheared, 1, float(aft_y), is_port)
        triangles = cut + shear * (cut[:, :, :1] - hatch.aft)
    return triangles
