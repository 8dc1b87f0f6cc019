"""The room that water has in a hold."""

import numpy as np

from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.ship.shapes import HoldShape


def with_trunks(hold: HoldShape) -> Array:
    """The hold and its hatch trunks as one mesh, shape (triangles, 3 corners, 3).

    The mesh has inner faces, which cancel in every integral.
    """
    triangles = hold.space.triangles
    parts = [triangles]
    for hatch in hold.hatches:
        under_hatch = triangles
        for axis, (low, high) in enumerate([(hatch.aft, hatch.forward), hatch.sides]):
            under_hatch = mesh.clipped(under_hatch, axis, low, False)
            under_hatch = mesh.clipped(under_hatch, axis, high, True)

        # From a level below the deck, a box to the top of the coaming takes the place of the shape.
        level = float(under_hatch[:, :, 2].min() + under_hatch[:, :, 2].max()) / 2
        starboard, port = hatch.sides
        top = hatch.coaming_top
        outline = floats([(starboard, level), (port, level), (port, top), (starboard, top)])
        parts.append(mesh.loft([(hatch.aft, outline), (hatch.forward, outline)]))
        # The part that the box replaces is added inside out, so that it cancels.
        replaced = mesh.clipped(under_hatch, 2, level, False)
        parts.append(replaced[:, ::-1])
    return np.concatenate(parts)
