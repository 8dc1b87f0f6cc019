"""A tank's table from its shape."""

import numpy as np

from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, multiples, round_step
from manualgen.ship.tables import TANK_COLUMNS, SoundingTable

_FILM = 1e-3  # m; the empty row takes its centre and its inertia from a film this deep


def tank_table(triangles: Array, structure_percent: float, step: float | None) -> SoundingTable:
    """The structure is taken off the volume evenly. It leaves the inertia whole, which is on the safe side."""
    solid = Solid(triangles)
    bottom, top = _wetted_range(solid)
    step = min(step or np.inf, round_step(top - bottom, 10 if step else 40))
    soundings = np.append(multiples(step, 0, top - bottom - 0.005), top - bottom)
    cuts = solid.level_cuts(bottom + np.clip(soundings, _FILM, top - bottom - 1e-9))
    volumes = np.where(soundings > 0, cuts.volume, 0.0) * (1 - structure_percent / 100)
    return SoundingTable(TANK_COLUMNS, np.column_stack([soundings, volumes, cuts.centroid, cuts.inertia_across]))


def _wetted_range(solid: Solid) -> tuple[float, float]:
    """The lowest and highest z of the volume. A mesh cut from a hollow hull may have cancelling faces beyond them."""
    levels = np.unique(solid.triangles[:, :, 2])
    ends = np.concatenate([levels[:24], levels[-24:]])
    share = solid.level_cuts(ends).volume / solid.volume
    return float(ends[share < 1e-11].max(initial=levels[0])), float(ends[share > 1 - 1e-11].min(initial=levels[-1]))
