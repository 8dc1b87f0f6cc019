"""Repairs to a mesh that leave its shape as it is."""

import numpy as np

from manualgen.geometry.surface import Surface, groups, spread
from manualgen.numeric import Array, Indices, Mask, floats

_SWEEP = floats([0.8, 0.48, 0.36])  # a unit vector, square to no face that a ship is likely to have
_MOST_NEIGHBOURS = 300  # of a point along the sweep
_MOST_TRIALS, _BATCH = 5_000_000, 500_000  # of a point against a side


def without_loose_needles(surface: Surface, thinnest: float) -> Surface:
    """Without the faces that are no wider than `thinnest` and have a loose side. Other needles seal a seam."""
    longest = np.linalg.norm(surface.triangles - np.roll(surface.triangles, 1, axis=1), axis=2).max(
        axis=1
    )
    thin = np.linalg.norm(surface.normals, axis=1) <= thinnest * longest
    dropped = thin & (surface.sharing.reshape(-1, 3) % 2).any(axis=1)
    return surface.with_faces(surface.faces[~dropped]) if dropped.any() else surface


def without_repeats(surface: Surface) -> Surface:
    """Each face once; but none that has a point twice, nor a flat wall that is given twice as two bodies meet in it."""
    if not (proper := (surface.faces != np.roll(surface.faces, 1, axis=1)).all(axis=1)).all():
        surface = surface.with_faces(surface.faces[proper])
    corners = np.sort(surface.faces, axis=1)
    order = np.lexsort(corners.T)
    first = np.flatnonzero(np.diff(corners[order], axis=0, prepend=-1).any(axis=1))
    if len(first) == len(order):
        return surface
    single = surface.with_faces(surface.faces[order[first]])
    doubled = np.bincount(single.patches, np.diff(first, append=len(order)) != 2) == 0
    return single.with_faces(single.faces[~(doubled[single.patches] & walls(single))])


def walls(surface: Surface) -> Mask:
    """The faces of the flat patches that have a border, and meet two or more other faces all along it."""
    patch, sharing, areas = (
        surface.patches,
        surface.sharing.reshape(-1, 3),
        np.linalg.norm(surface.normals, axis=1),
    )
    order = np.argsort(areas)
    largest = np.zeros(patch.max(initial=-1) + 1, dtype=np.intp)
    largest[patch[order]] = order
    directions = surface.normals[largest] / np.maximum(areas[largest], 1e-300)[:, None]
    seen = np.abs((surface.normals * directions[patch]).sum(axis=1))
    flat = np.bincount(patch, seen) >= (1 - 1e-8) * np.bincount(patch, areas)
    free, branching = (
        np.bincount(patch, sides.any(axis=1)) > 0 for sides in (sharing == 1, sharing > 2)
    )
    return np.asarray((flat & branching & ~free)[patch])


def welded(surface: Surface, gap: float) -> Surface:
    """Points on loose sides that are within `gap` of each other become the one that most faces use."""
    loose = _loose_points(surface)
    points = surface.points[loose]
    along, near, lowest = points @ _SWEEP, np.arange(len(loose)), np.arange(len(loose))
    for lag in range(1, _MOST_NEIGHBOURS):
        near = near[near + lag < len(loose)]
        if not len(near := near[along[near + lag] - along[near] <= gap]):
            break
        if len(close := near[np.linalg.norm(points[near + lag] - points[near], axis=1) <= gap]):
            lowest = groups(len(loose), lowest[close], lowest[close + lag])[lowest]
    order = np.argsort(
        np.bincount(surface.starts, minlength=len(surface.points))[loose], kind="stable"
    )
    chosen = np.arange(len(loose))
    chosen[lowest[order]] = order
    chosen = chosen[lowest]
    short = (
        np.linalg.norm(points[chosen] - points, axis=1) <= 2 * gap
    )  # a chain of near points is no crack
    number = np.arange(len(surface.points))
    number[loose[short]] = loose[chosen[short]]
    return without_repeats(surface.with_faces(number[surface.faces]))


def stitched(surface: Surface, gap: float) -> Surface:
    """Loose sides are split at the loose points that lie within `gap` of them, which closes T-junctions."""
    for _ in range(3):  # one side of a face at a time
        side, point = _points_on_sides(surface, gap)
        chosen = np.full(len(surface.faces), -1)
        chosen[side // 3] = side
        side, point = (values[chosen[side // 3] == side] for values in (side, point))
        if not len(side):
            break
        apex = surface.faces[side // 3, (side + 2) % 3]
        first, last = np.diff(side, prepend=-1) != 0, np.diff(side, append=-1) != 0
        leading = np.column_stack(
            [np.where(first, surface.starts[side], np.roll(point, 1)), point, apex]
        )
        closing = np.column_stack([point, surface.ends[side], apex])[last]
        surface = surface.with_faces(np.concatenate([surface.faces[chosen < 0], leading, closing]))
    return surface


def _loose_points(surface: Surface) -> Indices:
    """In the order of the sweep."""
    loose = np.union1d(surface.starts[surface.loose_sides], surface.ends[surface.loose_sides])
    return loose[np.argsort(surface.points[loose] @ _SWEEP)]


def _points_on_sides(surface: Surface, gap: float) -> tuple[Indices, Indices]:
    """Pairs of a side and a point, in order along each side."""
    loose, sides = _loose_points(surface), np.flatnonzero(surface.sharing == 1)
    along = surface.points[loose] @ _SWEEP
    start, end = surface.points[surface.starts[sides]], surface.points[surface.ends[sides]]
    low, high = np.sort([start @ _SWEEP, end @ _SWEEP], axis=0)
    first = np.searchsorted(along, low - gap)
    counts = np.searchsorted(along, high + gap) - first
    if not 0 < counts.sum() <= _MOST_TRIALS:
        return sides[:0], loose[:0]
    found = []
    for batch in np.split(
        np.arange(len(sides)), np.flatnonzero(np.diff(np.cumsum(counts) // _BATCH)) + 1
    ):
        owner, rank = spread(counts[batch])
        index = batch[owner]
        point = loose[first[index] + rank]
        run, offset = end[index] - start[index], surface.points[point] - start[index]
        share = (run * offset).sum(axis=1) / np.maximum((run * run).sum(axis=1), 1e-300)
        on = (
            (share > 0)
            & (share < 1)
            & (np.linalg.norm(offset - share[:, None] * run, axis=1) <= gap)
        )
        on &= (surface.faces[sides[index] // 3] != point[:, None]).all(axis=1)
        order = np.flatnonzero(on)[np.lexsort((share[on], index[on]))]
        found.append((sides[index[order]], point[order]))
        if sum(len(one) for one, _ in found) > 4 * len(loose):  # no crack has that many
            return sides[:0], loose[:0]
    return np.concatenate([side for side, _ in found]), np.concatenate(
        [point for _, point in found]
    )


def facing_inward(surface: Surface) -> Mask:
    """The faces to turn so that neighbours agree and each body faces outward. No side may be loose."""
    count, (one, other) = len(surface.faces), surface.pairs
    clash = (surface.starts[one] == surface.starts[other]) * count
    # Each face stands here twice, as it is and turned, and is linked with the neighbours that it then agrees with.
    ways = groups(
        2 * count,
        np.append(one // 3, one // 3 + count),
        np.append(other // 3 + clash, other // 3 + count - clash),
    )
    turn, patch = ways[:count] > ways[count:], surface.patches
    areas = np.linalg.norm(surface.normals, axis=1)
    turn ^= (np.bincount(patch, np.where(turn, areas, -areas)) > 0)[
        patch
    ]  # as most of it was drawn
    bodies = bodies_of(surface)
    inward: Mask = (
        turn ^ (np.bincount(bodies, np.where(turn, -surface.cones, surface.cones)) < 0)[bodies]
    )
    return inward


def bodies_of(surface: Surface) -> Indices:
    """A number for each face: that of its patch if this has no border, else one for all such patches of its shell."""
    patch = surface.patches
    keys, counts = np.unique(
        np.repeat(patch, 3) * len(surface.edges) + surface.edges, return_counts=True
    )
    bordered = np.isin(patch, keys[counts % 2 == 1] // len(surface.edges))
    return np.unique(np.where(bordered, -1 - surface.shells, patch), return_inverse=True)[1]


def both_halves(half: Array, gap: float) -> Array:
    """A mesh on one side of y = 0 with its mirror image, and no wall between them."""
    half = half.copy()
    half[np.abs(half[:, :, 1]) <= gap, 1] = 0.0
    half = half[half[:, :, 1].any(axis=1)]
    return np.concatenate([half, half[:, ::-1] * (1, -1, 1) + 0.0])
