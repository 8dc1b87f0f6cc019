"""A tank's table from its shape."""

import numpy as np

from manualgen.geometry.mesh import shelves
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, Mask, floats, multiples, round_step, rows_to_keep, shortfall
from manualgen.ship.tables import TANK_COLUMNS, SoundingTable

_FILM = 1e-3  # m; the empty row takes its centre and its inertia from a film this deep


def tank_table(triangles: Array, structure_percent: float, step: float | None) -> SoundingTable:
    """The structure is taken off the volume evenly. It leaves the inertia whole, which is on the safe side.

    Rows are added until interpolation is true to 1% of the greatest inertia and 0.1% of the capacity.
    """
    solid = Solid(triangles)
    bottom, top = wetted_range(solid)
    step = min(step or np.inf, round_step(top - bottom, 10 if step else 40))
    height = top - bottom
    wanted = np.append(multiples(step, 0, height - 0.005), height)
    # Where the surface meets a shelf its inertia jumps, so there is a row on each side of that.
    jumps = (shelves(triangles)[:, None] - bottom + (-_FILM / 10, _FILM)).ravel()
    others = np.concatenate(
        [
            multiples(step / 5, 0, height - 0.005),
            jumps[(jumps > 2 * _FILM) & (jumps < height - 2 * _FILM)],
        ]
    )
    soundings = np.union1d(wanted, others)
    cuts = solid.level_cuts(bottom + np.clip(soundings, _FILM, height - 1e-9))
    volumes, inertia = (
        np.where(soundings > 0, cuts.volume, 0.0) * (1 - structure_percent / 100),
        cuts.inertia_across,
    )

    def excess(kept: Mask) -> Array:
        missed = (
            np.maximum(*(np.abs(shortfall(entry, inertia, kept)) for entry in (soundings, volumes)))
            / inertia.max()
        )
        return floats(
            np.maximum(
                missed / 0.01, np.abs(shortfall(soundings, volumes, kept)) / (0.001 * volumes[-1])
            )
        )

    rows = np.column_stack([soundings, volumes, cuts.centroid, inertia])
    return SoundingTable(TANK_COLUMNS, rows[rows_to_keep(np.isin(soundings, wanted), excess)])


def wetted_range(solid: Solid) -> tuple[float, float]:
    """The lowest and highest z of the volume. A mesh cut from a hollow hull may have cancelling faces beyond them."""
    levels = np.unique(solid.triangles[:, :, 2])
    ends = np.concatenate([levels[:24], levels[-24:]])
    share = solid.level_cuts(ends).volume / solid.volume
    return float(ends[share < 1e-11].max(initial=levels[0])), float(
        ends[share > 1 - 1e-11].min(initial=levels[-1])
    )
