"""A tank's table from its shape."""

import numpy as np

from manualgen.geometry.mesh import shelves
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, Mask, floats, multiples, round_step, rows_to_keep, shortfall
from manualgen.ship.tables import TANK_COLUMNS, SoundingTable

_FILM = 1e-3  # m; the empty row takes its centre and its inertia from a film this deep
_LEAST_LAST_STEP = 0.005  # m; no round sounding is nearer than this to the top
_INERTIA_TOLERANCE = 0.01  # of the greatest inertia
_VOLUME_TOLERANCE = 0.001  # of the capacity


def tank_table(triangles: Array, structure_percent: float, step: float | None) -> SoundingTable:
    """The table of the tank within a closed mesh (n, 3 corners, 3).

    The structure is taken off the volume evenly. It leaves the inertia whole, which is on the safe
    side. Rows are added until interpolation is true to 1% of the greatest inertia and 0.1% of the
    capacity.
    """
    solid = Solid(triangles)
    bottom, top = wetted_range(solid)
    height = top - bottom
    step = min(step, round_step(height, 10)) if step else round_step(height, 40)
    regular = np.append(multiples(step, 0, height - _LEAST_LAST_STEP), height)

    # Further rows are chosen from these. Where the surface meets a shelf its inertia jumps, so
    # there is a row on each side of that.
    finer = multiples(step / 5, 0, height - _LEAST_LAST_STEP)
    at_shelves = (shelves(triangles)[:, None] - bottom + (-_FILM / 10, _FILM)).ravel()
    at_shelves = at_shelves[(at_shelves > 2 * _FILM) & (at_shelves < height - 2 * _FILM)]
    soundings = np.union1d(regular, np.concatenate([finer, at_shelves]))

    cuts = solid.level_cuts(bottom + np.clip(soundings, _FILM, height - 1e-9))
    volumes = np.where(soundings > 0, cuts.volume, 0.0) * (1 - structure_percent / 100)
    inertia = cuts.inertia_across

    def error_over_tolerance(kept: Mask) -> Array:
        # The table is entered both by sounding and by volume.
        by_sounding = np.abs(shortfall(soundings, inertia, kept))
        by_volume = np.abs(shortfall(volumes, inertia, kept))
        in_inertia = np.maximum(by_sounding, by_volume) / inertia.max() / _INERTIA_TOLERANCE
        in_volume = np.abs(shortfall(soundings, volumes, kept)) / (_VOLUME_TOLERANCE * volumes[-1])
        return floats(np.maximum(in_inertia, in_volume))

    rows = np.column_stack([soundings, volumes, cuts.centroid, inertia])
    kept = rows_to_keep(np.isin(soundings, regular), error_over_tolerance)
    return SoundingTable(TANK_COLUMNS, rows[kept])


def wetted_range(solid: Solid) -> tuple[float, float]:
    """The lowest and highest z of the volume.

    A mesh that was cut from a concave hull may have faces beyond them, which cancel.
    """
    levels = np.unique(solid.triangles[:, :, 2])
    end_levels = np.concatenate([levels[:24], levels[-24:]])
    fraction_below = solid.level_cuts(end_levels).volume / solid.volume
    bottom = end_levels[fraction_below < 1e-11].max(initial=levels[0])
    top = end_levels[fraction_below > 1 - 1e-11].min(initial=levels[-1])
    return float(bottom), float(top)
