"""Closes the open top of a trough that is symmetrical about y = 0, with lines that run straight across."""

import numpy as np

from manualgen.geometry.surface import Surface, groups
from manualgen.numeric import Indices

_LOPSIDED = 0.005  # of the rim's breadth: how far its two sides may differ, in y on average and in z anywhere


def longest_rim(surface: Surface) -> Indices | None:
    """The points, in order, around the opening that is longest in x; None if its edge branches."""
    sides = np.flatnonzero(surface.sharing == 1)
    if not len(sides):
        return None
    starts, ends = surface.starts[sides], surface.ends[sides]
    opening = groups(len(surface.points), starts, ends)[starts]
    lengths = np.bincount(opening, np.abs(surface.points[starts, 0] - surface.points[ends, 0]))
    own = opening == opening[np.argmax(lengths[opening])]
    neighbours: dict[int, list[int]] = {}
    for start, end in zip(starts[own].tolist(), ends[own].tolist(), strict=True):
        neighbours.setdefault(start, []).append(end)
        neighbours.setdefault(end, []).append(start)
    if any(len(two) != 2 for two in neighbours.values()):
        return None
    rim = [int(ends[own][0]), int(starts[own][0])]  # against its face, as the lid's side has to run
    while len(rim) < len(neighbours):
        rim.append(sum(neighbours[rim[-1]]) - rim[-2])
    return np.array(rim)


def lid(surface: Surface, rim: Indices, gap: float) -> Indices | None:
    """The faces that close the rim; None unless it runs from end to end and back, alike on both sides."""
    x, y, _ = surface.points[rim].T
    first, last = (
        int(np.argmin(np.where(np.abs(x - end) <= gap, np.abs(y), np.inf)))
        for end in (x.min(), x.max())
    )
    rim, last = np.roll(rim, -first), (last - first) % len(rim)
    out, back = rim[: last + 1], np.append(rim[0], rim[: last - 1 : -1])
    lines = [surface.points[side] for side in (out, back)]
    reached = [np.maximum.accumulate(line[:, 0]) for line in lines]
    if not last or any(
        (far - line[:, 0]).max() > gap for far, line in zip(reached, lines, strict=True)
    ):
        return None
    xs = np.unique(np.concatenate(reached))
    wide = np.diff(xs) > gap
    between, widths = (xs[1:] + xs[:-1])[wide] / 2, np.diff(xs)[wide]
    (y0, z0), (y1, z1) = (
        [np.interp(between, far, line[:, axis]) for axis in (1, 2)]
        for far, line in zip(reached, lines, strict=True)
    )
    allowed = _LOPSIDED * np.ptp(y)
    if (
        not wide.any()
        or np.abs(y0 + y1) @ widths > allowed * widths.sum()
        or np.abs(z0 - z1).max() > allowed
    ):
        return None
    # Go forward on both sides in step. Points at one x, as at a break in the deck, are taken from each side in turn.
    stations = [
        np.searchsorted(xs[1:][wide], far, side="right") for far in (reached[0][1:], reached[1][1:])
    ]
    ranks = [np.arange(len(station)) - np.searchsorted(station, station) for station in stations]
    goes_out = np.lexsort((np.concatenate(ranks), np.concatenate(stations))) < len(out) - 1
    i, j = np.cumsum(goes_out), np.cumsum(~goes_out)
    faces = np.column_stack(
        [out[i - goes_out], np.where(goes_out, out[i], back[j]), back[j - ~goes_out]]
    )
    return np.asarray(faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])
