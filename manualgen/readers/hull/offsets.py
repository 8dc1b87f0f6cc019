"""A hull from her table of offsets."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.readers.hull.offset_labels import labelled_points
from manualgen.readers.hull.station_deck import edge_of_top
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.ship_file import Particulars


def hull_from_stations(stations: Sequence[Array]) -> Array:
    """The closed mesh (triangles, 3, 3) through stations (n, 3), which run from aft to forward."""
    aft_end = mesh.fan(_closed(stations[0])[::-1])
    forward_end = mesh.fan(_closed(stations[-1]))
    parts = [aft_end, forward_end]
    for neighbours in pairwise(stations):
        aft, forward = _paired(*neighbours)
        parts.append(mesh.strip(_closed(aft), _closed(forward)))
    port = mesh.without_slivers(np.concatenate(parts))
    # A triangle in the centre plane would coincide with its own mirror image.
    port = port[port[:, :, 1].any(axis=1)]
    return np.concatenate([port, mesh.mirrored(port)])


def read_offsets(
    files: TableFiles, options: FileOptions, named_at: Place, ship: Particulars
) -> list[Array]:
    """Each station's points (n, 3) from the keel up, from aft to forward."""
    points, place_of, heading = labelled_points(files, options, named_at, ship)
    xs, half_breadths, heights = points.T
    negative = np.flatnonzero(half_breadths < 0).tolist()
    if negative:
        place = place_of(negative[0], "half_breadth")
        raise place.error("the half-breadth is negative", "Give the port side only.")
    stations = []
    for x in np.unique(xs):
        indices = np.flatnonzero(xs == x)
        if len(indices) < 2 and _is_tip(points, indices[0]):
            indices = np.repeat(indices, 2)
        if len(indices) < 2:
            place = place_of(indices[0], "x")
            raise place.error("this station has one point", "Give it at least two, or correct x.")
        if heights[indices[0]] > heights[indices[-1]]:
            indices = indices[::-1]
        falling = indices[1:][np.diff(heights[indices]) < 0]
        if len(falling):
            raise place_of(falling[0], "z").error(
                f"the station at x = {x:g} m turns back here, so that its outline may cross itself",
                "List each station's points from the keel up."
                " For a break in the deck, give two stations a few centimetres apart.",
            )
        stations.append(points[indices])
    if len(stations) < 2 or not half_breadths.any() or not np.ptp(heights):
        remedy = "Give at least two stations, from keel to deck."
        raise heading.error("these offsets enclose no volume", remedy)
    return stations


def _is_tip(points: Array, index: int) -> bool:
    """Whether the hull tapers to this one of her points (n, 3), as to the head of a raked stem.

    Any other point that is alone at its x is more likely to have a slip in that.
    """
    x, half_breadth, height = points[index]
    others = np.delete(points, index, axis=0)
    if not len(others) or others[:, 0].min() < x < others[:, 0].max():
        return False
    distances = np.abs(others[:, 0] - x)
    neighbour = others[distances == distances.min()]
    is_near = distances.min() <= 0.15 * np.ptp(others[:, 0])
    is_narrow = half_breadth <= 0.25 * neighbour[:, 1].max()
    return bool(is_near and is_narrow and height > neighbour[:, 2].min())


def _closed(station: Array) -> Array:
    """The station (n, 3), with a point on the centre line before the first and after the last."""
    return np.concatenate([station[:1] * (1, 0, 1), station, station[-1:] * (1, 0, 1)])


def _paired(aft: Array, forward: Array) -> tuple[Array, Array]:
    """Two stations with as many points (n, 3) each. Side is joined to side, and deck to deck."""
    aft_edge = edge_of_top(aft)
    forward_edge = edge_of_top(forward)
    sides = [aft[: aft_edge + 1], forward[: forward_edge + 1]]
    decks = [aft[aft_edge:], forward[forward_edge:]]
    heights = [side[:, 2] for side in sides]
    if not _correspond(*heights):
        sides = _merged(sides, heights)
    if len(decks[0]) != len(decks[1]):
        # Decks are matched by the share of the way from the edge to the centre line.
        shares = [1 - deck[:, 1] / (deck[0, 1] or 1.0) for deck in decks]
        decks = _merged(decks, shares)
    return np.concatenate([sides[0], decks[0][1:]]), np.concatenate([sides[1], decks[1][1:]])


def _correspond(aft_heights: Array, forward_heights: Array) -> bool:
    """Whether two sides can be joined point by point, with each common waterline to itself."""
    if len(aft_heights) != len(forward_heights):
        return False
    is_common = np.isin(aft_heights, forward_heights)
    return not (is_common & (aft_heights != forward_heights)).any()


def _merged(lines: Sequence[Array], keys: Sequence[Array]) -> list[Array]:
    """Two lines (n, 3), each with a point wherever either has one.

    Each line has a key (n,) that never falls, such as the height, along which they are matched.
    """
    merged = [[line[0]] for line in lines]
    next_indices = [1, 1]
    while True:
        upcoming = [
            key[index] for key, index in zip(keys, next_indices, strict=True) if index < len(key)
        ]
        if not upcoming:
            return [floats(points) for points in merged]
        level = min(upcoming)
        for which, (line, key) in enumerate(zip(lines, keys, strict=True)):
            before = next_indices[which] - 1
            after = min(next_indices[which], len(line) - 1)
            if after > before and key[after] <= level:
                merged[which].append(line[after])
                next_indices[which] += 1
            else:
                share = np.clip((level - key[before]) / (key[after] - key[before] or np.inf), 0, 1)
                merged[which].append(line[before] + share * (line[after] - line[before]))
