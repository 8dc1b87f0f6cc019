"""A hull from her table of offsets."""

from itertools import pairwise

import numpy as np

from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.rules.shift import holds_a_void
from manualgen.ship.table_file import Rows


def hull_from_offsets(rows: Rows, metres_per_unit: float) -> tuple[Array, Array]:
    """The closed mesh, and the deck edge of each station on the port side."""
    stations = _stations(rows, metres_per_unit)
    parts = [mesh.fan(_closed(stations[0])[::-1]), mesh.fan(_closed(stations[-1]))]
    parts += [mesh.strip(*map(_closed, _paired(aft, forward))) for aft, forward in pairwise(stations)]
    port = mesh.without_slivers(np.concatenate(parts))
    port = port[port[:, :, 1].any(axis=1)]
    return np.concatenate([port, mesh.mirrored(port)]), floats([_deck_edge(station) for station in stations])


def _stations(rows: Rows, metres_per_unit: float) -> list[Array]:
    """Each station's points (n, 3) from the keel up, from aft to forward."""
    points = rows.numbers(["x", "half_breadth", "z"]) * metres_per_unit
    for row in np.flatnonzero(points[:, 1] < 0):
        raise rows.place(int(row), "half_breadth").error("the half-breadth is negative", "Give the port side only.")
    stations = []
    for x in np.unique(points[:, 0]):
        members = np.flatnonzero(points[:, 0] == x)
        if len(members) < 2:
            raise rows.place(members[0], "x").error("this station has one point", "Give it at least two, or correct x.")
        if points[members[0], 2] > points[members[-1], 2]:
            members = members[::-1]
        for row in members[1:][np.diff(points[members, 2]) < 0]:
            problem = f"the station at x = {x:g} m turns back here, so that its outline may cross itself"
            raise rows.place(row, "z").error(problem, "List each station's points from the keel up.")
        stations.append(points[members])
    if len(stations) < 2 or not points[:, 1].any() or not np.ptp(points[:, 2]):
        raise rows.heading.error("these offsets enclose no volume", "Give at least two stations, from keel to deck.")
    return stations


def _closed(station: Array) -> Array:
    """With a point on the centre line before the first and after the last."""
    return np.concatenate([station[:1] * (1, 0, 1), station, station[-1:] * (1, 0, 1)])


def _paired(aft: Array, forward: Array) -> tuple[Array, Array]:
    """Two stations with as many points each: as they are if they have, else with points at each other's heights."""
    if len(aft) == len(forward):
        return aft, forward
    lines, next_ = (aft, forward), [1, 1]
    pairs = [(aft[0], forward[0])]
    while (
        level := min(line[i, 2] if i < len(line) else np.inf for line, i in zip(lines, next_, strict=True))
    ) < np.inf:
        pair = []
        for side, line in enumerate(lines):
            before, after = line[next_[side] - 1], line[min(next_[side], len(line) - 1)]
            reached = next_[side] < len(line) and after[2] <= level
            share = 1.0 if reached else np.clip((level - before[2]) / (after[2] - before[2] or np.inf), 0, 1)
            pair.append(after if reached else before + share * (after - before))
            next_[side] += bool(reached)
        pairs.append((pair[0], pair[1]))
    first, second = floats(pairs).transpose(1, 0, 2)
    return first, second


def _deck_edge(station: Array) -> Array:
    """The top point, or where the station goes on across a cambered deck, the outer end of that."""
    index = len(station) - 1
    while index and (run := station[index - 1, 1] - station[index, 1]) > 0:
        if not holds_a_void((station[index, 2] - station[index - 1, 2]) / run):
            break
        index -= 1
    return floats(station[index])
