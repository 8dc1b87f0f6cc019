"""A hull from her table of offsets."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.readers.hull.offset_layouts import offset_points
from manualgen.readers.hull.station_deck import edge_of_top
from manualgen.readers.tables.rows import Rows


def hull_from_stations(stations: Sequence[Array]) -> Array:
    """The closed mesh."""
    parts = [mesh.fan(_closed(stations[0])[::-1]), mesh.fan(_closed(stations[-1]))]
    parts += [
        mesh.strip(*map(_closed, _paired(aft, forward))) for aft, forward in pairwise(stations)
    ]
    port = mesh.without_slivers(np.concatenate(parts))
    port = port[port[:, :, 1].any(axis=1)]
    return np.concatenate([port, mesh.mirrored(port)])


def read_stations(rows: Rows) -> list[Array]:
    """Each station's points (n, 3) from the keel up, from aft to forward."""
    points, place = offset_points(rows)
    for row in np.flatnonzero(points[:, 1] < 0).tolist():
        raise place(row, "half_breadth").error(
            "the half-breadth is negative", "Give the port side only."
        )
    stations = []
    for x in np.unique(points[:, 0]):
        members = np.flatnonzero(points[:, 0] == x)
        if len(members) < 2:
            raise place(members[0], "x").error(
                "this station has one point", "Give it at least two, or correct x."
            )
        if points[members[0], 2] > points[members[-1], 2]:
            members = members[::-1]
        for row in members[1:][np.diff(points[members, 2]) < 0]:
            problem = (
                f"the station at x = {x:g} m turns back here, so that its outline may cross itself"
            )
            raise place(row, "z").error(problem, "List each station's points from the keel up.")
        stations.append(points[members])
    if len(stations) < 2 or not points[:, 1].any() or not np.ptp(points[:, 2]):
        raise rows.heading.error(
            "these offsets enclose no volume", "Give at least two stations, from keel to deck."
        )
    return stations


def _closed(station: Array) -> Array:
    """With a point on the centre line before the first and after the last."""
    return np.concatenate([station[:1] * (1, 0, 1), station, station[-1:] * (1, 0, 1)])


def _paired(aft: Array, forward: Array) -> tuple[Array, Array]:
    """Two stations with as many points each. Side is joined to side, and deck to deck."""
    edges = [edge_of_top(station) for station in (aft, forward)]
    sides = [station[: edge + 1] for station, edge in zip((aft, forward), edges, strict=True)]
    decks = [station[edge:] for station, edge in zip((aft, forward), edges, strict=True)]
    heights = [side[:, 2] for side in sides]
    if (
        len(sides[0]) != len(sides[1])
        or (np.isin(heights[0], heights[1]) & (heights[0] != heights[1])).any()
    ):
        sides = _merged(sides, heights)
    if len(decks[0]) != len(decks[1]):
        decks = _merged(decks, [1 - deck[:, 1] / (deck[0, 1] or 1.0) for deck in decks])
    return np.concatenate([sides[0], decks[0][1:]]), np.concatenate([sides[1], decks[1][1:]])


def _merged(lines: Sequence[Array], keys: Sequence[Array]) -> list[Array]:
    """Two lines, each with a point wherever either has one along a key that never falls."""
    merged, next_ = [[line[0]] for line in lines], [1, 1]
    while (
        at := min(key[i] if i < len(key) else np.inf for key, i in zip(keys, next_, strict=True))
    ) < np.inf:
        for side, (line, key) in enumerate(zip(lines, keys, strict=True)):
            before, after = next_[side] - 1, min(next_[side], len(line) - 1)
            reached = after > before and key[after] <= at
            share = np.clip((at - key[before]) / (key[after] - key[before] or np.inf), 0, 1)
            merged[side].append(
                line[after] if reached else line[before] + share * (line[after] - line[before])
            )
            next_[side] += bool(reached)
    return [floats(points) for points in merged]
