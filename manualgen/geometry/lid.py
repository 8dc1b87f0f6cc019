"""Closes the open top of a trough that is symmetrical about y = 0.

The lid is made of lines that run straight across from one side of the rim to the other.
"""

import numpy as np

from manualgen.geometry.surface import Surface, groups
from manualgen.numeric import Array, Indices

# How far the two sides of a rim may differ, in y on average and in z anywhere, as a fraction of
# the rim's breadth.
_GREATEST_ASYMMETRY = 0.005


def longest_rim(surface: Surface) -> Indices | None:
    """The numbers of the points, in order, around the opening that is longest in x.

    The result is None if there is no opening, or if its edge branches.
    """
    sides = np.flatnonzero(surface.sharing == 1)
    if not len(sides):
        return None
    starts = surface.starts[sides]
    ends = surface.ends[sides]
    opening = groups(len(surface.points), starts, ends)[starts]
    lengths = np.bincount(opening, np.abs(surface.points[starts, 0] - surface.points[ends, 0]))
    on_longest = opening == opening[np.argmax(lengths[opening])]
    starts = starts[on_longest]
    ends = ends[on_longest]

    neighbours: dict[int, list[int]] = {}
    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        neighbours.setdefault(start, []).append(end)
        neighbours.setdefault(end, []).append(start)
    if any(len(adjacent) != 2 for adjacent in neighbours.values()):
        return None

    # The rim runs against the side of the face below it, as the side of the lid has to.
    rim = [int(ends[0]), int(starts[0])]
    while len(rim) < len(neighbours):
        first, second = neighbours[rim[-1]]
        rim.append(second if first == rim[-2] else first)
    return np.array(rim)


def lid(surface: Surface, rim: Indices, gap: float) -> Indices | None:
    """The faces (n, 3) that close the rim. Values of x within `gap` count as the same.

    The result is None unless the rim runs from end to end and back, alike on both sides.
    """
    x, y, _ = surface.points[rim].T
    first = _point_at_end(x, y, x.min(), gap)
    last = (_point_at_end(x, y, x.max(), gap) - first) % len(rim)
    if not last:
        return None

    # The rim is parted into two branches, each of which runs from the least x to the greatest.
    rim = np.roll(rim, -first)
    outward = rim[: last + 1]
    homeward = np.append(rim[0], rim[: last - 1 : -1])
    branches = [surface.points[outward], surface.points[homeward]]
    reaches = [np.maximum.accumulate(branch[:, 0]) for branch in branches]
    for reach, branch in zip(reaches, branches, strict=True):
        if (reach - branch[:, 0]).max() > gap:
            return None

    xs = np.unique(np.concatenate(reaches))
    wide = np.diff(xs) > gap
    if not wide.any():
        return None
    middles = (xs[1:] + xs[:-1])[wide] / 2
    widths = np.diff(xs)[wide]
    y0, z0 = _branch_at(middles, reaches[0], branches[0])
    y1, z1 = _branch_at(middles, reaches[1], branches[1])
    allowed = _GREATEST_ASYMMETRY * np.ptp(y)
    if np.abs(y0 + y1) @ widths > allowed * widths.sum() or np.abs(z0 - z1).max() > allowed:
        return None

    stations = [np.searchsorted(xs[1:][wide], reach[1:], side="right") for reach in reaches]
    return _faces_across(outward, homeward, stations)


def _point_at_end(x: Array, y: Array, end: float, gap: float) -> int:
    """Of the points whose x is within `gap` of `end`, the one that is nearest to y = 0."""
    return int(np.argmin(np.where(np.abs(x - end) <= gap, np.abs(y), np.inf)))


def _branch_at(xs: Array, reach: Array, branch: Array) -> tuple[Array, Array]:
    """The y and z of a branch (n, 3) at `xs`. `reach` (n,) is its greatest x up to each point."""
    return np.interp(xs, reach, branch[:, 1]), np.interp(xs, reach, branch[:, 2])


def _faces_across(outward: Indices, homeward: Indices, stations: list[Indices]) -> Indices:
    """The faces (n, 3) between two branches, made by going forward along both in step.

    `stations` holds, for each branch, the station of each of its points after the first.
    """
    # Points at one x, as at a break in the deck, are taken from each branch in turn.
    ranks = [np.arange(len(station)) - np.searchsorted(station, station) for station in stations]
    order = np.lexsort((np.concatenate(ranks), np.concatenate(stations)))
    steps_outward = order < len(outward) - 1
    i = np.cumsum(steps_outward)
    j = np.cumsum(~steps_outward)
    new_points = np.where(steps_outward, outward[i], homeward[j])
    faces = np.column_stack([outward[i - steps_outward], new_points, homeward[j - ~steps_outward]])
    has_three_points = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
    return np.asarray(faces[has_three_points])
