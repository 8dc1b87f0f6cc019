"""The lengths of the ship that her tanks and holds take up."""

from collections.abc import Iterable

from manualgen.numeric import Array
from manualgen.ship.seaworthiness import Extent


def extent_of_mesh(triangles: Array) -> Extent:
    return float(triangles[:, :, 0].min()), float(triangles[:, :, 0].max())


def extent_of_all(extents: Iterable[Extent | None]) -> Extent | None:
    """The length that some spaces take up together, if that of each is known."""
    ends: list[float] = []
    for extent in extents:
        if extent is None:
            return None
        ends += extent
    return min(ends), max(ends)
