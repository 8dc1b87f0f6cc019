"""The room that water has in a hold."""

import numpy as np

from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.ship.shapes import HoldShape


def with_trunks(hold: HoldShape) -> Array:
    """The hold and its hatch trunks as one mesh. It has inner faces, which cancel in every integral."""
    triangles = hold.space.triangles
    parts = [triangles]
    for hatch in hold.hatches:
        starboard, port = hatch.sides
        under_hatch = triangles
        for axis, (low, high) in enumerate([(hatch.aft, hatch.forward), hatch.sides]):
            under_hatch = mesh.clipped(
                mesh.clipped(under_hatch, axis, low, False), axis, high, True
            )
        # From a level below the deck, a box to the top of the coaming takes the place of the shape.
        level = float(under_hatch[:, :, 2].min() + under_hatch[:, :, 2].max()) / 2
        outline = floats(
            [
                (starboard, level),
                (port, level),
                (port, hatch.coaming_top),
                (starboard, hatch.coaming_top),
            ]
        )
        parts.append(mesh.loft([(hatch.aft, outline), (hatch.forward, outline)]))
        parts.append(mesh.clipped(under_hatch, 2, level, False)[:, ::-1])
    return np.concatenate(parts)
