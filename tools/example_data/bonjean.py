"""Sectional areas for a ship without lines: those of a plain hull, fitted to her hydrostatics."""

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import least_squares

SEA = 1.025
HEIGHT_STEP = 0.05


def fitted_areas(
    hydrostatics: np.ndarray, size: dict[str, float], stations: np.ndarray, draughts: np.ndarray
) -> np.ndarray:
    """The area at each station and draught.

    `size` is her `[ship]` table. The fit is to the displacement and LCB of each row, at its trim.
    """
    length = size["length_bp"]
    heights = np.arange(0, size["depth"] + HEIGHT_STEP / 2, HEIGHT_STEP)
    slopes = (stations - length / 2) / length
    local = hydrostatics["draught"] + np.outer(slopes, hydrostatics["trim"])

    def areas(form: np.ndarray) -> np.ndarray:
        breadths = _breadths(form, size, stations, heights)
        return cumulative_trapezoid(breadths, heights, initial=0)

    def misfit(form: np.ndarray) -> np.ndarray:
        wet = np.array([np.interp(z, heights, a) for z, a in zip(local, areas(form), strict=True)])
        volume = np.trapezoid(wet, stations, axis=0)
        lcb = np.trapezoid(wet * stations[:, None], stations, axis=0) / volume
        by_mass = SEA * volume / hydrostatics["displacement"] - 1
        by_centre = (lcb - hydrostatics["lcb"]) / length
        return 100 * np.concatenate([by_mass, 3 * by_centre])

    start = np.array([0.05, 0.04, 0.0, -0.02, 0.3, 0.2, 0.15, 0.97, 1.0, 0.25, 0.15])
    form = least_squares(misfit, start, bounds=(start - 0.1, start + 0.1)).x
    return np.array([np.interp(draughts, heights, row) for row in areas(form)])


def _breadths(
    form: np.ndarray, size: dict[str, float], stations: np.ndarray, heights: np.ndarray
) -> np.ndarray:
    """Each waterline has a parallel body and parabolic ends. `form` is in shares of her length."""
    share = heights / size["depth"]
    stern = np.interp(share, [0, 0.4, 0.7, 1], form[0:4])
    run = np.interp(share, [0, 0.5, 1], form[4:7])
    stem = np.interp(share, [0, 0.4], form[7:9])
    entrance = np.interp(share, [0, 0.4], form[9:11])
    along = stations[:, None] / size["length_bp"]
    aft = 1 - (1 - np.clip((along - stern) / run, 0, 1)) ** 2
    forward = 1 - (1 - np.clip((stem - along) / entrance, 0, 1)) ** 2
    radius = 0.07 * size["breadth"]
    into_bilge = np.clip(radius - heights, 0, None)
    amidships = size["breadth"] - 2 * (radius - np.sqrt(radius**2 - into_bilge**2))
    return amidships * aft * forward
