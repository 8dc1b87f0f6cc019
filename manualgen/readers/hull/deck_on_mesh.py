"""A deck edge that is given as a few points, held against the hull's own sections."""

from itertools import pairwise

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.polygon import crossings
from manualgen.numeric import Array, floats
from manualgen.readers.hull import sheer
from manualgen.readers.hull.deck_edge import Warn, lowest_line
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.dimensions import height_of_side

_SECTIONS = 81
_LOWEST_BULWARK = 0.025  # of the breadth: more than camber adds to the height of the side
_INSIDE = 1e-6  # of the length: how far a cut keeps within the face that it is meant to meet


def completed_deck_edge(given: Array, triangles: Array, ship: Particulars) -> Array:
    """The given points, and the ship's side at their height between and beyond them.

    A trimmed ship wets her deck edge first towards one end, and a straight line between far
    points runs inboard of a curved deck and above a sheered one.

    `given` and the result have shape (points, 3), and `triangles` has (triangles, 3, 3).
    """
    line = lowest_line(given)
    lowest = min(line[:, 2].min(), ship.depth)
    inside = _INSIDE * ship.length_bp
    sections = _sections(triangles, ship)
    xs = floats([x for x, _ in sections])
    tops = floats([height_of_side(sides.reshape(-1, 2)) for _, sides in sections])
    levels = np.interp(xs, line[:, 0], line[:, 2])
    # Beyond the given points the deck rises as the side does, if that can be sheer.
    nearest = np.clip(xs, line[0, 0], line[-1, 0])
    rises = np.maximum(tops - np.interp(nearest, xs, tops), 0.0)
    levels += np.where(rises <= sheer.greatest_sheer(xs, ship), rises, 0.0)
    heights = np.minimum(levels, np.maximum(tops, lowest))
    added = []
    for (x, sides), height, rise in zip(sections, heights.tolist(), rises, strict=True):
        if rise >= sheer.LEAST_SUPERSTRUCTURE:
            continue
        ys, _ = crossings(sides, height - inside)
        if len(ys):
            added.append((x, np.abs(ys).max(), height))
    return np.concatenate([given, floats(added).reshape(-1, 3)])


def without_bulwark(triangles: Array, given: Array, ship: Particulars, warn: Warn) -> Array:
    """The mesh, cut at the deck edge if it is closed over the top of a bulwark.

    A bulwark that is drawn as a thin wall displaces next to nothing, and is left.
    `triangles` and the result have shape (triangles, 3, 3), and `given` has (points, 3).
    """
    line = lowest_line(given)
    middle = ship.length_bp / 2
    sections = _sections(triangles, ship)
    for x, sides in sorted(sections, key=lambda section: abs(section[0] - middle)):
        deck = float(np.interp(x, line[:, 0], line[:, 2]))
        excess = height_of_side(sides.reshape(-1, 2)) - deck
        least = _LOWEST_BULWARK * ship.breadth + float(sheer.greatest_sheer(x, ship))
        is_amidships = abs(x - middle) < ship.length_bp / _SECTIONS
        is_high_all_along = is_amidships and _is_high_all_along(triangles, line, ship)
        if excess <= least or (excess >= sheer.LEAST_SUPERSTRUCTURE and not is_high_all_along):
            continue
        if _solid_breadth(sides, deck + 0.75 * excess) > 0.96 * np.ptp(sides[:, :, 0]):
            warn(
                f"at x = {x:.1f} m the mesh is closed {excess:.2f} m above the deck edge, as if"
                " over a bulwark. Nothing above the line of the deck edge is taken as buoyant",
                "End the mesh at the deck or, if it does, give `deck_edge` along all of that deck.",
            )
            return _below(triangles, line)
    return triangles


def _sections(triangles: Array, ship: Particulars) -> list[tuple[float, Array]]:
    """The x of each section, and the sides (n, 2, 2) of its outline."""
    inside = _INSIDE * ship.length_bp
    x = triangles[:, :, 0]
    xs = np.linspace(x.min() + inside, x.max() - inside, _SECTIONS)
    pairs = zip(xs.tolist(), mesh.slices(triangles, xs), strict=True)
    return [(x, sides) for x, sides in pairs if len(sides)]


def _is_high_all_along(triangles: Array, line: Array, ship: Particulars) -> bool:
    """Whether the side nowhere comes down to the deck edge, as it does beside a superstructure."""
    xs = np.linspace(0.1, 0.9, 17) * ship.length_bp
    sections = mesh.slices(triangles, xs)
    tops = floats([height_of_side(sides.reshape(-1, 2)) for sides in sections])
    excesses = tops - np.interp(xs, line[:, 0], line[:, 2])
    return bool(excesses.min() > _LOWEST_BULWARK * ship.breadth)


def _solid_breadth(sides: Array, height: float) -> float:
    """How much of the line at this height lies within the section."""
    ys, directions = crossings(sides, height)
    return float(abs(ys @ directions))


def _below(triangles: Array, line: Array) -> Array:
    """The part of the mesh under the line (points, 3), as closed lengths that stand end to end."""
    x = triangles[:, :, 0]
    slopes = np.diff(line[:, 2]) / np.diff(line[:, 0])
    knuckles = line[np.abs(np.diff(slopes, prepend=0.0, append=0.0)) > 1e-9, 0]
    knuckles = knuckles[(knuckles > x.min()) & (knuckles < x.max())]
    parts = []
    for aft, forward in pairwise([x.min() - 1.0, *knuckles, x.max() + 1.0]):
        part = mesh.clipped(triangles, 0, aft, False)
        part = mesh.clipped(part, 0, forward, True).copy()
        # Sheared so that the deck is level, the length is cut by one plane.
        part[:, :, 2] -= np.interp(part[:, :, 0], line[:, 0], line[:, 2])
        part = mesh.clipped(part, 2, 0.0, True)
        part[:, :, 2] += np.interp(part[:, :, 0], line[:, 0], line[:, 2])
        parts.append(part)
    return np.concatenate(parts)
