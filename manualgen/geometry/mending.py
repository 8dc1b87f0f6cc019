"""Repairs to a mesh that leave its shape as it is."""

import numpy as np

from manualgen.geometry.bodies import bodies_of, is_skin, walls
from manualgen.geometry.surface import Surface, groups, spread
from manualgen.numeric import Array, Indices, Mask, floats

# Points are sorted along this unit vector to find their neighbours. It is square to no face that a
# ship is likely to have, so few points lie at the same distance along it.
_SWEEP = floats([0.8, 0.48, 0.36])
_ACROSS = floats([-0.6, 0.64, 0.48])  # a unit vector square to the sweep
_MOST_NEIGHBOURS = 300  # of a point along the sweep
_MOST_TRIALS = 5_000_000  # of a point against a side
_TRIALS_IN_A_BATCH = 500_000


def without_loose_needles(surface: Surface, thinnest: float) -> Surface:
    """The surface without the faces that are no wider than `thinnest` and have a loose side.

    Other needles stay, because they seal a seam.
    """
    sides = surface.triangles - np.roll(surface.triangles, 1, axis=1)
    longest_side = np.linalg.norm(sides, axis=2).max(axis=1)
    thin = np.linalg.norm(surface.normals, axis=1) <= thinnest * longest_side
    has_loose_side = (surface.sharing.reshape(-1, 3) % 2).any(axis=1)
    dropped = thin & has_loose_side
    if not dropped.any():
        return surface
    return surface.with_faces(surface.faces[~dropped])


def without_repeats(surface: Surface) -> Surface:
    """The surface with each face only once.

    A face that has a point twice is dropped altogether, and so is a flat wall that is given twice
    because two bodies meet in it.
    """
    has_three_points = (surface.faces != np.roll(surface.faces, 1, axis=1)).all(axis=1)
    if not has_three_points.all():
        surface = surface.with_faces(surface.faces[has_three_points])
    corners = np.sort(surface.faces, axis=1)
    order = np.lexsort(corners.T)
    first_copies = np.flatnonzero(np.diff(corners[order], axis=0, prepend=-1).any(axis=1))
    if len(first_copies) == len(order):
        return surface
    distinct = surface.with_faces(surface.faces[order[first_copies]])
    copies = np.diff(first_copies, append=len(order))
    patch_is_doubled = np.bincount(distinct.patches, copies != 2) == 0
    in_shared_wall = patch_is_doubled[distinct.patches] & walls(distinct)
    if in_shared_wall.any():
        in_shared_wall &= ~is_skin(distinct, in_shared_wall)
    return distinct.with_faces(distinct.faces[~in_shared_wall])


def welded(surface: Surface, gap: float) -> Surface:
    """The surface with its cracks closed.

    Points on loose sides that are within `gap` of each other become the one that most faces use.
    """
    loose = _loose_points(surface)
    points = surface.points[loose]
    group = _groups_of_near_points(points, gap)

    # The last assignment to a group stands, and in this order it is that of its most used point.
    uses = np.bincount(surface.starts, minlength=len(surface.points))[loose]
    order = np.argsort(uses, kind="stable")
    most_used = np.arange(len(loose))
    most_used[group[order]] = order
    target = most_used[group]

    # A long chain of near points is not a crack, so no point is moved far.
    moves = np.linalg.norm(points[target] - points, axis=1) <= 2 * gap
    new_number = np.arange(len(surface.points))
    new_number[loose[moves]] = loose[target[moves]]
    return without_repeats(surface.with_faces(new_number[surface.faces]))


def near_shells(surface: Surface, reach: float) -> Indices:
    """The number of each face's group of shells, whose loose points are within `reach`."""
    loose = _loose_points(surface)
    shell_of_point = np.zeros(len(surface.points), dtype=np.intp)
    shell_of_point[surface.faces] = surface.shells[:, None]
    shells = shell_of_point[loose]
    near = _groups_of_near_points(surface.points[loose], reach)
    group = groups(len(surface.faces), shells, shells[near])
    return np.unique(group[surface.shells], return_inverse=True)[1]


def _groups_of_near_points(points: Array, gap: float) -> Indices:
    """For each point (n, 3), the first one that steps of at most `gap` lead to."""
    along = points @ _SWEEP
    firsts = [np.zeros(0, dtype=np.intp)]
    seconds = [np.zeros(0, dtype=np.intp)]
    # The sweep goes lane by lane, so that few far points lie abreast. Two near points that a line
    # parts in the first set of lanes share a lane in the second.
    for offset in (0.0, 0.5):
        lanes = np.floor(points @ _ACROSS / (2 * gap) + offset)
        order = np.lexsort((along, lanes))
        ranks = np.arange(len(points))
        for lag in range(1, _MOST_NEIGHBOURS):
            ranks = ranks[ranks + lag < len(points)]
            first = order[ranks]
            second = order[ranks + lag]
            abreast = (lanes[first] == lanes[second]) & (along[second] - along[first] <= gap)
            if not abreast.any():
                break
            ranks = ranks[abreast]
            first = first[abreast]
            second = second[abreast]
            is_close = np.linalg.norm(points[second] - points[first], axis=1) <= gap
            firsts.append(first[is_close])
            seconds.append(second[is_close])
            # The links so far are cut down to one for each point, before they fill the memory.
            if sum(map(len, firsts)) > 8 * len(points):
                seconds = [groups(len(points), np.concatenate(firsts), np.concatenate(seconds))]
                firsts = [np.arange(len(points))]
    return groups(len(points), np.concatenate(firsts), np.concatenate(seconds))


def stitched(surface: Surface, gap: float) -> Surface:
    """The surface with its T-junctions closed.

    Loose sides are split at the loose points that lie within `gap` of them.
    """
    # Each pass splits only one of the three sides of a face.
    for _ in range(3):
        side, point = _points_on_sides(surface, gap)
        side_to_split = np.full(len(surface.faces), -1)
        side_to_split[side // 3] = side
        in_this_pass = side_to_split[side // 3] == side
        side = side[in_this_pass]
        point = point[in_this_pass]
        if not len(side):
            break

        # The face becomes a fan from the corner that is opposite the side.
        apex = surface.faces[side // 3, (side + 2) % 3]
        first_on_side = np.diff(side, prepend=-1) != 0
        last_on_side = np.diff(side, append=-1) != 0
        previous = np.where(first_on_side, surface.starts[side], np.roll(point, 1))
        leading = np.column_stack([previous, point, apex])
        closing = np.column_stack([point, surface.ends[side], apex])[last_on_side]
        untouched = surface.faces[side_to_split < 0]
        surface = surface.with_faces(np.concatenate([untouched, leading, closing]))
    return surface


def _loose_points(surface: Surface) -> Indices:
    """The numbers of the points at the ends of loose sides, in the order of the sweep."""
    loose = np.union1d(surface.starts[surface.loose_sides], surface.ends[surface.loose_sides])
    return loose[np.argsort(surface.points[loose] @ _SWEEP)]


def _points_on_sides(surface: Surface, gap: float) -> tuple[Indices, Indices]:
    """Pairs of a free side and a loose point within `gap` of it, in order along each side."""
    loose = _loose_points(surface)
    sides = np.flatnonzero(surface.sharing == 1)
    no_pairs = (sides[:0], loose[:0])
    start = surface.points[surface.starts[sides]]
    end = surface.points[surface.ends[sides]]

    # A side is tried only against the points that lie abreast of it along the sweep.
    along = surface.points[loose] @ _SWEEP
    low, high = np.sort([start @ _SWEEP, end @ _SWEEP], axis=0)
    first = np.searchsorted(along, low - gap)
    trials = np.searchsorted(along, high + gap) - first
    if not 0 < trials.sum() <= _MOST_TRIALS:
        return no_pairs

    paired_sides = []
    paired_points = []
    batch_starts = np.flatnonzero(np.diff(np.cumsum(trials) // _TRIALS_IN_A_BATCH)) + 1
    for batch in np.split(np.arange(len(sides)), batch_starts):
        owner, rank = spread(trials[batch])
        index = batch[owner]
        point = loose[first[index] + rank]
        run = end[index] - start[index]
        offset = surface.points[point] - start[index]
        fraction = (run * offset).sum(axis=1) / np.maximum((run * run).sum(axis=1), 1e-300)
        distance = np.linalg.norm(offset - fraction[:, None] * run, axis=1)
        on_side = (fraction > 0) & (fraction < 1) & (distance <= gap)
        # A face is not split at one of its own corners.
        on_side &= (surface.faces[sides[index] // 3] != point[:, None]).all(axis=1)
        order = np.flatnonzero(on_side)[np.lexsort((fraction[on_side], index[on_side]))]
        paired_sides.append(sides[index[order]])
        paired_points.append(point[order])
        # No crack has this many junctions for its points.
        if sum(map(len, paired_sides)) > 4 * len(loose):
            return no_pairs
    return np.concatenate(paired_sides), np.concatenate(paired_points)


def facing_inward(surface: Surface) -> Mask:
    """Which faces (faces,) to turn so that neighbours agree and each body faces outward.

    No side may be loose.
    """
    count = len(surface.faces)
    side, other_side = surface.pairs
    face = side // 3
    neighbour = other_side // 3

    # Each face is numbered twice: f as it is, and f + count turned. Each of these is linked with
    # the neighbours that it then agrees with. Faces disagree if they run the same way on an edge.
    clash = (surface.starts[side] == surface.starts[other_side]) * count
    orientation = groups(
        2 * count,
        np.append(face, face + count),
        np.append(neighbour + clash, neighbour + count - clash),
    )
    turn = orientation[:count] > orientation[count:]

    # Each patch faces as most of its area was drawn.
    patch = surface.patches
    areas = np.linalg.norm(surface.normals, axis=1)
    mostly_turned = np.bincount(patch, np.where(turn, areas, -areas)) > 0
    turn ^= mostly_turned[patch]

    # A body that then has a negative volume is inside out.
    bodies = bodies_of(surface)
    inside_out = np.bincount(bodies, np.where(turn, -surface.cones, surface.cones)) < 0
    inward: Mask = turn ^ inside_out[bodies]
    return inward


def both_halves(half: Array, gap: float) -> Array:
    """A mesh (n, 3 corners, 3) on one side of y = 0 with its mirror image, and no wall between."""
    half = half.copy()
    half[np.abs(half[:, :, 1]) <= gap, 1] = 0.0
    half = half[half[:, :, 1].any(axis=1)]
    # Adding zero turns −0.0 into 0.0.
    return np.concatenate([half, half[:, ::-1] * (1, -1, 1) + 0.0])
