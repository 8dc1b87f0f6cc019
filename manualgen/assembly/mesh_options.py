"""Holds the `scale` and `shift` of a space's mesh against those of the hull's."""

import numpy as np

from manualgen.errors import Place, Subject
from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import HoldEntry
from manualgen.schemas.tanks import TankEntry

_MODEL_SIZE = 0.02  # of the length; few true spaces are smaller in every direction


def warn_of_forgotten_options(
    given: TankEntry | HoldEntry, triangles: Array, ship: ShipFile, sources: Sources, place: Place
) -> None:
    """Warn of a space (n, 3, 3) that seems to need an option which only the hull was given.

    Without it the space may still lie within the hull, and so pass every other check.
    """
    hull = ship.hull.mesh
    space = given.mesh
    if not (hull and space):
        return
    same_file = hull.file == space.file
    is_tiny = np.ptp(triangles, axis=(0, 1)).max() < _MODEL_SIZE * ship.ship.length_bp
    keys = []
    if hull.scale not in (None, 1) and space.scale is None and (same_file or is_tiny):
        keys.append(f"scale = {hull.scale:.10g}")
    if any(hull.shift or ()) and space.shift is None and (same_file or keys):
        keys.append(f"shift = {hull.shift}")
    if keys:
        is_hold = isinstance(given, HoldEntry)
        sources.warn(
            place / "mesh",
            f"the hull's mesh has {' and '.join(keys)}, and this one has not",
            "Give it the same or, if it is in its place, scale = 1.0 and shift = [0.0, 0.0, 0.0].",
            Subject(holds=(given.id,)) if is_hold else Subject(tanks=(given.id,)),
        )
