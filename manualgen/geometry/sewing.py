"""Sews the seams between patches that face alike, without moving the patches.

Borders that run side by side are tied together by rungs, which part a seam into small loops. Each
loop is filled with triangles. Across a gap they add the missing strip. Across an overlap they face
the other way, and so cancel the strip that was there twice.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.borders import Borders, spanned_area
from manualgen.geometry.nearness import Pairs, areas, dot, fractions_along, is_near, near
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices, Mask, floats

_OPPOSED = -0.7  # the greatest cosine between the two borders of a seam
_CORNER = 0.8  # the greatest cosine between two sides that make a corner
_MOST_POINTS = 200  # of a loop that is filled


@dataclass(frozen=True, eq=False)
class Sewn:
    surface: Surface
    strips: Array  # the triangles (n, 3, 3) that were added


def sewn(surface: Surface, gap: float, overlap: float) -> Sewn:
    """The surface with gaps up to `gap` wide closed, and overlaps up to `overlap` undone."""
    drawn = surface.triangles
    drawn_borders = Borders(surface).lines
    added = [np.zeros((0, 3, 3))]
    # Narrow seams go first, so that no border is tied to one beyond its true neighbour. The last
    # round has no rungs, which could tie a small loop that is left over to a large opening.
    reaches = (gap / 8, gap, (gap * overlap) ** 0.5, overlap)
    for reach, has_rungs in (*((reach, True) for reach in reaches), (overlap, False)):
        borders = Borders(surface)
        if not len(borders.sides):
            break
        if has_rungs:
            borders = Borders(_split_opposite_points(borders, reach))
        points = borders.surface.points
        loops = borders.loops(_with_rungs(borders, reach) if has_rungs else None)
        faces, loop = _filling(points, loops, reach)
        # The border of a patch that is not yet tied to others is a loop too, but a wide one.
        is_seam = ~np.isin(loop, loop[widths(points[faces]) > 2 * reach])
        faces = faces[is_seam]
        loop = loop[is_seam]
        spans_a_hole = _spans_a_hole(points[faces], drawn, drawn_borders, gap)
        faces = faces[~np.isin(loop, loop[spans_a_hole])]
        if len(faces):
            surface = Surface(points, np.concatenate([borders.surface.faces, faces]))
            added.append(points[faces])
    return Sewn(surface, np.concatenate(added))


def widths(triangles: Array) -> Array:
    """The least height of each of the triangles (n, 3, 3)."""
    sides = triangles - np.roll(triangles, 1, axis=1)
    longest = np.linalg.norm(sides, axis=2).max(axis=1)
    return floats(2 * areas(triangles) / np.maximum(longest, 1e-300))


def _opposite(borders: Borders, reach: float) -> Pairs:
    """For the end of each side, the nearest side within `reach` that runs the other way."""
    pairs = near(borders.lines[:, 1], borders.lines, reach)
    directions = borders.directions
    across = directions[pairs.figure]
    cosines = np.minimum(
        dot(directions[pairs.point], across),
        dot(directions[borders.following[pairs.point]], across),
    )
    point = borders.ends[pairs.point]
    is_own = (borders.starts[pairs.figure] == point) | (borders.ends[pairs.figure] == point)
    return pairs.where((cosines < _OPPOSED) & ~is_own).nearest()


def _split_opposite_points(borders: Borders, reach: float) -> Surface:
    """The surface with a point for a rung opposite each point of a seam."""
    surface = borders.surface
    pairs = _opposite(borders, reach)
    lines = borders.lines[pairs.figure]
    runs = lines[:, 1] - lines[:, 0]
    fractions = fractions_along(borders.lines[pairs.point, 1], lines)
    to_end = np.minimum(fractions, 1 - fractions) * np.linalg.norm(runs, axis=1)
    chosen = np.flatnonzero(to_end > np.maximum(pairs.distance / 2, reach / 100))
    # The points on each side are taken from its end back to its start, and each only once.
    places = pairs.figure[chosen] + np.round(1 - fractions[chosen], 6) / 2
    chosen = chosen[np.unique(places, return_index=True)[1]]
    feet = lines[chosen, 0] + fractions[chosen, None] * runs[chosen]

    side = borders.sides[pairs.figure[chosen]]
    split = np.unique(side // 3)
    faces = surface.faces[split].tolist()
    # Where each side of those faces now is, as a face in `faces` and a corner of it.
    place = {3 * f + k: (row, k) for row, f in enumerate(split.tolist()) for k in range(3)}
    for new_point, number in enumerate(side.tolist(), len(surface.points)):
        row, corner = place[number]
        after = (corner + 1) % 3
        cut_off = faces[row].copy()
        cut_off[corner] = new_point
        faces[row][after] = new_point
        next_side = number - corner + after
        if place[next_side][0] == row:
            place[next_side] = (len(faces), after)
        faces.append(cut_off)
    kept = np.delete(surface.faces, split, axis=0)
    pieces = np.array(faces, np.intp).reshape(-1, 3)
    return Surface(np.concatenate([surface.points, feet]), np.concatenate([kept, pieces]))


def _with_rungs(borders: Borders, reach: float) -> Indices:
    """The side that follows each, when every loop turns across a seam at each rung."""
    pairs = _opposite(borders, reach)
    corners = borders.lines[:, 1]
    following = borders.following.copy()
    preceding = np.argsort(following)
    is_at_end = fractions_along(corners[pairs.point], borders.lines[pairs.figure]) > 0.5
    partners = np.where(is_at_end, pairs.figure, preceding[pairs.figure])
    lengths = np.linalg.norm(corners[pairs.point] - corners[partners], axis=1)
    # The corners of patches go first, so that a seam is sewn to its very end.
    is_smooth = dot(borders.directions, borders.directions[following]) > _CORNER
    order = np.lexsort((lengths, is_smooth[partners], is_smooth[pairs.point]))

    is_blocked = np.zeros(len(following), bool)
    for index in order.tolist():
        ends = [int(pairs.point[index]), int(partners[index])]
        if is_blocked[ends].any():
            continue
        following[ends] = following[ends[::-1]]
        # Rungs that crossed would join loops again, so none stands close beside another.
        for end in ends:
            is_blocked[end] = True
            for step in (borders.following, preceding):
                beside = step[end]
                while beside != end and _within(corners[beside], corners[end], 2 * lengths[index]):
                    is_blocked[beside] = True
                    beside = step[beside]
    return following


def _within(first: Array, second: Array, distance: float) -> bool:
    between = first - second
    return bool(between @ between <= distance**2)


def _filling(points: Array, loops: list[Indices], reach: float) -> tuple[Indices, Indices]:
    """The faces (n, 3) that close the loops, and the number (n,) of each face's loop."""
    by_size = defaultdict(list)
    for number, loop in enumerate(loops):
        if 3 <= len(loop) <= _MOST_POINTS and (len(loop) < 10 or _is_narrow(points[loop], reach)):
            by_size[len(loop)].append(number)
    rows = []
    for size, numbers in by_size.items():
        apexes = _least_area(points[np.array([loops[number] for number in numbers])])
        for number, apex in zip(numbers, apexes, strict=True):
            loop = loops[number]
            spans = [(0, size - 1)]
            while spans:
                first, last = spans.pop()
                if last - first > 1:
                    middle = apex[first, last]
                    rows.append((loop[last], loop[middle], loop[first], number))
                    spans += [(first, middle), (middle, last)]
    table = np.array(rows, np.intp).reshape(-1, 4)
    table = table[(table[:, :3] != np.roll(table[:, :3], 1, axis=1)).all(axis=1)]
    return table[:, :3], table[:, 3]


def _is_narrow(loop: Array, reach: float) -> bool:
    """Whether a loop (n, 3) may be a seam. Filling a long one takes time."""
    return spanned_area(loop) <= reach * float(np.linalg.norm(np.diff(loop, axis=0), axis=1).sum())


def _least_area(loops: Array) -> Indices:
    """The triangles of least area that fill each of the loops (m, n, 3).

    The result (m, n, n) has at [i, j] the third point of the triangle on the chord from i to j.
    """
    count, size, _ = loops.shape
    cost = np.zeros((count, size, size))
    apex = np.zeros((count, size, size), np.intp)
    for span in range(2, size):
        first = np.arange(size - span)[:, None]
        last = first + span
        middle = first + np.arange(1, span)
        chords = loops[:, last] - loops[:, first]
        areas = np.linalg.norm(np.cross(loops[:, middle] - loops[:, first], chords), axis=3)
        # All ways to fill a flat loop have one area, and then the shortest chords are best.
        total = cost[:, first, middle] + cost[:, middle, last] + areas + 1e-6 * dot(chords, chords)
        cost[:, first, last] = total.min(axis=2, keepdims=True)
        apex[:, first, last] = first + 1 + total.argmin(axis=2, keepdims=True)
    return apex


def _spans_a_hole(strips: Array, drawn: Array, drawn_borders: Array, gap: float) -> Mask:
    """Which triangles (n, 3, 3) go farther from all that was drawn than those in a gap do."""
    middles = (strips + np.roll(strips, 1, axis=1)) / 2
    probes = np.concatenate([middles, strips.mean(axis=1, keepdims=True)], axis=1).reshape(-1, 3)
    # Where two gaps cross, the middle is 0.71 of their width from the nearest patch.
    reach = 0.72 * gap
    is_far = ~is_near(probes, drawn_borders, reach)
    is_far[is_far] = ~is_near(probes[is_far], drawn, reach)
    return np.asarray(is_far.reshape(-1, 4).any(axis=1))
