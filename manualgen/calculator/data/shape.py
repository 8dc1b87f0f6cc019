"""The hull's mesh, as script/hull_cut.js reads it."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from manualgen.numeric import Array, Indices
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.stability.heeling import FINE_HEELS, HEELS
from manualgen.stability.hull_tables import is_symmetrical


def part(ship: Ship) -> dict[str, Any] | None:
    """What the cut of one state needs, or None for a hull that is given by tables alone."""
    hull = ship.hull_shape
    if hull is None:
        return None
    solid = hull.solid
    vertices, indices = _shared_vertices(solid.triangles[solid.order].reshape(-1, 3))
    return {
        "vertices": _encoded(vertices.astype("<f8")),
        "indices": _encoded(indices.astype("<u4")),
        "cluster_size": solid.cluster_size,
        "symmetrical": is_symmetrical(solid, ship.particulars),
        "openings": hull.openings.tolist(),
        "deck_edge": hull.deck_edge.tolist(),
        "density": SEA_WATER * hull.shell_factor,
        "length": ship.particulars.length_bp,
        "heels": list(HEELS),
        "fine_heels": list(FINE_HEELS),
    }


def _shared_vertices(corners: Array) -> tuple[Array, Indices]:
    """The distinct points among the corners (n, 3), and each corner's index (n,) among them.

    `np.unique` along an axis gives the same, but takes several times as long.
    """
    order = np.lexsort(corners.T)
    in_order = corners[order]
    is_new = np.append(True, (in_order[1:] != in_order[:-1]).any(axis=1))
    indices = np.empty_like(order)
    indices[order] = np.cumsum(is_new) - 1
    return in_order[is_new], indices


def _encoded(values: NDArray[Any]) -> str:
    return base64.b64encode(values.tobytes()).decode("ascii")
