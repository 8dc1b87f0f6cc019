"""The area of a closed mesh's transverse sections under many levels at once."""

import numpy as np

from manualgen.geometry import mesh
from manualgen.numeric import Array, Indices, Mask, floats, interpolate, rows_to_keep

_BESIDE = 1e-3  # m; a station stands this far from a face at which the section jumps
_MOST_FACES = 30  # lesser faces are left to the regular stations or levels
_DECIMALS = 4  # of a length in m or an area in m²


def rounded(values: Array) -> Array:
    """To the decimals that a table of areas keeps. Binary noise goes first, lest it tip a half."""
    return np.round(np.round(values, 9), _DECIMALS) + 0.0


def areas_under(triangles: Array, xs: Array, levels: Array) -> Array:
    """The area of the section at each x that lies under each level, shape (xs, levels).

    Both rise. The area is ∮ y dz round the section, to which the level itself adds nothing.
    """
    x = triangles[:, :, 0]
    first = np.searchsorted(xs, x.min(axis=1), side="right")
    end = np.searchsorted(xs, x.max(axis=1), side="right")
    triangle, station = _runs(first, end)
    sides = mesh.sides_at(triangles[triangle], xs[station])

    rises = sides[:, 1, 1] >= sides[:, 0, 1]
    sign = np.where(rises, 1.0, -1.0)
    low_y, low_z = np.where(rises[:, None], sides[:, 0], sides[:, 1]).T
    high_y, high_z = np.where(rises[:, None], sides[:, 1], sides[:, 0]).T
    first_above_low = np.searchsorted(levels, low_z, side="right")
    first_above_high = np.searchsorted(levels, high_z, side="right")

    def summed(stations: Indices, columns: Indices, terms: Array) -> Array:
        # A spare column takes the sides that reach above all the levels.
        width = len(levels) + 1
        sums = np.bincount(stations * width + columns, terms, len(xs) * width)
        return floats(sums.reshape(-1, width)[:, :-1])

    # A side counts whole at every level above it.
    whole = sign * (high_z - low_z) * (low_y + high_y) / 2
    areas = np.cumsum(summed(station, first_above_high, whole), axis=1)

    # It counts in part at each level that crosses it.
    side, level = _runs(first_above_low, first_above_high)
    depth = levels[level] - low_z[side]
    mean_y = low_y[side] + (high_y - low_y)[side] * depth / (high_z - low_z)[side] / 2
    return floats(areas + summed(station[side], level, sign[side] * depth * mean_y))


def _runs(first: Indices, end: Indices) -> tuple[Indices, Indices]:
    """Each pair (i, k) with first[i] ≤ k < end[i], as two arrays."""
    counts = end - first
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (end - np.cumsum(counts))[owner]


def faces(triangles: Array, axis: int) -> Array:
    """The coordinates of the largest flat faces that are square to an axis, in rising order."""
    square = triangles[np.ptp(triangles[:, :, axis], axis=1) < _BESIDE / 2]
    places, face = np.unique(rounded(square[:, :, axis].mean(axis=1)), return_inverse=True)
    normals = np.cross(square[:, 1] - square[:, 0], square[:, 2] - square[:, 0])
    # The areas are signed, so that faces which cancel are left out.
    areas = rounded(np.abs(np.bincount(face, normals[:, axis], len(places))))
    largest = np.argsort(-areas, kind="stable")[:_MOST_FACES]
    return np.sort(places[largest[areas[largest] > 0]])


def area_table(triangles: Array, intervals: int, levels: Array) -> tuple[Array, Array]:
    """Stations (stations,) from end to end, and their areas under the levels (stations, levels).

    The stations are evenly spaced, with one more on each side of a transverse face.
    """
    aft, forward = rounded(floats([triangles[:, :, 0].min(), triangles[:, :, 0].max()]))
    steps = faces(triangles, 0)[:, None]
    regular = np.linspace(aft, forward, intervals + 1)
    regular = regular[(np.abs(regular - steps) > 2 * _BESIDE).all(axis=0)]
    inner = np.unique(rounded(np.append(regular, [steps - _BESIDE, steps + _BESIDE])))
    inner = inner[(inner > aft + 2 * _BESIDE) & (inner < forward - 2 * _BESIDE)]
    # The ends are cut just inside the mesh, where it has a section.
    margin = min(_BESIDE, (forward - aft) / 4)
    areas = areas_under(triangles, floats([aft + margin, *inner, forward - margin]), levels)
    return floats([aft, *inner, forward]), rounded(np.maximum(areas, 0.0))


def needed_rows(entry: Array, rows: Array, tolerance: float, every: int | None = None) -> Mask:
    """The rows (entries, columns) between which straight lines are true to the tolerance.

    `entry` (entries,) rises. The first and the last row are kept, and so is each `every`th.
    """
    kept = np.zeros(len(entry), dtype=bool)
    kept[:: every or len(entry)] = True
    kept[-1] = True
    # Of rows that are equally far out, as along a parallel body, only the first is taken at a time.
    precedence = 1 - 1e-9 * np.arange(len(entry))

    def error_over_tolerance(kept: Mask) -> Array:
        errors = np.abs(interpolate(entry[kept], rows[kept], entry) - rows).max(axis=1)
        return floats(precedence * errors / tolerance)

    return rows_to_keep(kept, error_over_tolerance)
