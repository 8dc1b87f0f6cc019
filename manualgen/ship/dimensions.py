"""Holds shapes against the ship's stated dimensions and against each other."""

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.geometry import mesh
from manualgen.geometry.polygon import distance_outside
from manualgen.numeric import Array
from manualgen.schema.condition_file import Weight
from manualgen.schema.ship_file import Lightship, Opening, Particulars

_CHECK_AXES = "Correct the particulars, or the hull's `unit` and axes: x from the aft perpendicular, z from the base line."
_STICKING_OUT = 0.005  # of the breadth: a hull's straight panels cut a little inside her true form
_CAMBER = 0.035  # of the breadth: how far any space may rise above a flat deck
_TRUNK = 0.35  # of the depth: how far one that is narrower than the deck may


def may_be_hull(corners: Array, ship: Particulars) -> bool:
    """Whether two opposite corners (2, 3) can be those of the box around this ship's hull, or half of it."""
    (aft, _, _), (forward, _, top) = corners.min(axis=0), corners.max(axis=0)
    wide = 0.4 <= np.abs(corners[:, 1]).max() / ship.breadth <= 1.1
    return bool(_spans(aft, forward, ship.length_bp) and wide and top >= 0.8 * ship.depth)


def may_be_on_board(corners: Array, ship: Particulars) -> bool:
    """The same for a tank or a hold. It leaves room for any hull, and for a tank in a deckhouse."""
    shares = corners / (ship.length_bp, ship.breadth, ship.depth)
    return bool(((shares >= (-0.13, -0.6, -0.15)) & (shares <= (1.13, 0.6, 4.0))).all())


def _spans(aft: float, forward: float, length: float) -> bool:
    return -0.12 * length <= aft <= 0.04 * length and 0.96 * length <= forward <= 1.12 * length


def check_hull(triangles: Array, ship: Particulars, place: Place) -> None:
    """Refuse a hull that is not of the stated length, breadth and depth."""
    faults, points = Faults(), triangles.reshape(-1, 3)
    (aft, _, bottom), (forward, _, _) = points.min(axis=0), points.max(axis=0)
    length = ship.length_bp
    if not _spans(aft, forward, length):
        problem = f"the hull runs from x = {aft:.2f} to {forward:.2f} m, which does not match a length_bp of {length:g} m"
        raise place.error(problem, _CHECK_AXES)
    sections = [
        sides.reshape(-1, 2) for sides in mesh.slices(triangles, np.linspace(0.3, 0.7, 9) * length)
    ]
    middle = np.concatenate(sections)
    under_deck = middle[middle[:, 1] <= ship.depth * 1.001 + bottom]
    starboard, port = (
        (under_deck[:, 0].min(), under_deck[:, 0].max()) if len(under_deck) else (0.0, 0.0)
    )
    side = min(
        map(height_of_side, sections)
    )  # the least, for a crane or a deckhouse may stand at the side
    top = middle[:, 1].max(initial=0.0)
    if max(abs(port / ship.breadth - 0.5), abs(starboard / ship.breadth + 0.5)) > 0.015:
        problem = (
            f"y from {starboard:.2f} to {port:.2f} m does not match a breadth of {ship.breadth:g} m"
        )
        faults.add(place, problem, _CHECK_AXES)
    if (
        top < 0.98 * ship.depth
        or side > 1.2 * ship.depth
        or not -0.1 <= bottom / ship.depth <= 0.02
    ):
        problem = f"a side from z = {bottom:.2f} to {side:.2f} m does not match a depth of {ship.depth:g} m"
        bulwark = " Leave out any bulwark." if side > 1.2 * ship.depth else ""
        faults.add(place, problem, _CHECK_AXES + bulwark)
    faults.raise_any()


def check_deck_edge(deck_edge: Array, ship: Particulars, place: Place) -> None:
    if len(deck_edge):
        lowest, widest = deck_edge[:, 2].min(), np.abs(deck_edge[:, 1]).max()
        if (
            not ship.summer_draught < lowest <= 1.1 * ship.depth
            or not 0.8 <= widest / (ship.breadth / 2) <= 1.2
        ):
            problem = f"the deck edge is {lowest:.2f} m high at its lowest and {widest:.2f} m out at its widest"
            remedy = "Give `deck_edge` as points [x, y, z] on the deck at the ship's side, amidships too."
            raise place.error(
                f"{problem}, which does not match the depth, the draught and the breadth", remedy
            )


def height_of_side(section: Array) -> float:
    out = np.abs(section[:, 0])
    return float(section[out >= 0.9 * out.max(initial=0.0), 1].max(initial=0.0))


def check_opening(opening: Opening, ship: Particulars, place: Place) -> None:
    if not (-0.15 <= opening.x / ship.length_bp <= 1.15 and abs(opening.y) <= 0.6 * ship.breadth):
        raise place.error(
            f'the opening "{opening.name}" is not on the ship', "Correct its x and y."
        )
    if opening.z <= ship.summer_draught:
        problem = f'the opening "{opening.name}" is under water at the summer draught'
        raise place.error(problem, "Give its z as a height above the base line.")


def check_weight(weight: Weight | Lightship, ship: Particulars, place: Place) -> None:
    on_board = (
        -0.15 <= weight.lcg / ship.length_bp <= 1.15
        and abs(weight.tcg) <= ship.breadth
        and weight.vcg >= 0
    )
    if not on_board:
        problem = f"the centre at x = {weight.lcg:g}, y = {weight.tcg:g}, z = {weight.vcg:g} is not on the ship"
        raise place.error(
            problem, "Measure `lcg` from the aft perpendicular, and `vcg` up from the base line."
        )


def check_within_hull(
    space: Array, hatch_breadth: float, hull: Array | None, ship: Particulars, place: Place
) -> None:
    """Refuse a tank or hold that sticks out of the hull or, without a hull form, out of her main dimensions."""
    points = np.unique(space.reshape(-1, 3), axis=0)
    slack = _STICKING_OUT * ship.breadth
    low = np.array([-0.12 * ship.length_bp, -ship.breadth / 2 - slack, -0.1 * ship.depth])
    high = np.array([1.12 * ship.length_bp, ship.breadth / 2 + slack, (1 + _TRUNK) * ship.depth])
    if hull is not None:
        low, high = (
            hull.min(axis=(0, 1)) - slack,
            hull.max(axis=(0, 1)) + np.array([slack, slack, _TRUNK * ship.depth]),
        )
    outside = points[((points < low) | (points > high)).any(axis=1)]
    if hull is not None and not len(outside):
        outside = _outside_sections(space, points, hatch_breadth, hull, ship)
    if len(outside):
        problem = "the space lies outside the hull at x = {:.2f}, y = {:.2f}, z = {:.2f}".format(
            *outside[0]
        )
        raise place.error(
            problem, "Correct its shape or its `unit`; for a tank, a `box` is cut to the hull."
        )


def _outside_sections(
    space: Array, points: Array, hatch_breadth: float, hull: Array, ship: Particulars
) -> Array:
    corners = np.unique(points[:, 0])
    corners = corners[np.unique(np.linspace(0, len(corners) - 1, 12).round().astype(int))]
    xs = np.concatenate([corners[1:] - 1e-4, corners[:-1] + 1e-4, (corners[1:] + corners[:-1]) / 2])
    within = np.clip(xs, hull[:, :, 0].min() + 1e-4, hull[:, :, 0].max() - 1e-4)
    for x, own, around in zip(xs, mesh.slices(space, xs), mesh.slices(hull, within), strict=True):
        outline = own[:, 0]
        trial = outline.copy()
        if len(
            around
        ):  # what rises through the deck by no more than camber or a trunk is judged at the deck
            edge = np.abs(around[:, :, 0]).max()
            deck = height_of_side(around.reshape(-1, 2))
            in_trunk = np.abs(outline[:, 0]) < max(0.9 * edge, hatch_breadth / 2 + 0.02)
            allowed = np.where(in_trunk, _TRUNK * ship.depth, _CAMBER * ship.breadth)
            trial[(outline[:, 1] > deck) & (outline[:, 1] <= deck + allowed), 1] = deck
        distance = (
            distance_outside(around, np.concatenate([trial, outline])).reshape(2, -1).min(axis=0)
        )
        if (wrong := distance > _STICKING_OUT * ship.breadth).any():
            return np.column_stack([np.full(wrong.sum(), x), outline[wrong]])
    return points[:0]
