"""Checks shapes against the ship's stated dimensions and against each other."""

import numpy as np
from numpy.typing import ArrayLike

from manualgen.errors import Faults, Place
from manualgen.geometry import mesh
from manualgen.geometry.polygon import crossings, distance_outside
from manualgen.numeric import Array, Mask, floats
from manualgen.schemas.condition_file import Weight
from manualgen.schemas.ship_file import DraughtMarks, Lightship, Opening, Particulars

_CHECK_AXES = (
    "Correct the particulars, or the hull's `unit` and axes:"
    " x from the aft perpendicular, z from the base line."
)
CHECK_X = "Check x and its unit, and declare any other origin or direction under [conventions]."
# How far a space may stick out of the hull, as a share of the breadth. A hull's straight panels
# cut a little inside her true form.
_STICKING_OUT = 0.005
# How far any space may rise above a flat deck, as a share of the breadth.
_CAMBER = 0.035
# How far a space that is narrower than the deck may rise above it, as a share of the depth.
_TRUNK = 0.35
# How far below the base line the hull's own bottom may lie, and how far a dome or a skeg may reach,
# as shares of the depth.
_LOWEST_BOTTOM = 0.1
_LOWEST_APPENDAGE = 0.6
_ON_BASE_LINE = 0.02  # of the depth
_WIDEST_KEEL = 0.3  # of the breadth
CENTRES_ON_BOARD = (-0.15, 1.15)  # the x of a weight's centre, as a share of the length
REACH_OF_ENDS = 0.65  # of the length; no hull reaches further from amidships


def may_be_hull(corners: Array, ship: Particulars) -> bool:
    """Whether a box can be the one around this ship's hull, or around half of it.

    `corners` (2, 3) are two opposite corners of the box.
    """
    aft = corners[:, 0].min()
    forward, _, top = corners.max(axis=0)
    breadth_fits = 0.4 <= np.abs(corners[:, 1]).max() / ship.breadth <= 1.1
    depth_fits = top >= 0.8 * ship.depth
    return bool(length_fits(aft, forward, ship.length_bp) and breadth_fits and depth_fits)


def may_be_on_board(corners: Array, ship: Particulars) -> bool:
    """Whether a box, given by opposite corners (2, 3), can be the one around a tank or a hold.

    The limits leave room for any hull, and for a tank in a deckhouse.
    """
    shares = corners / (ship.length_bp, ship.breadth, ship.depth)
    least = (-0.13, -0.6, -_LOWEST_APPENDAGE)
    return bool(((shares >= least) & (shares <= (1.13, 0.6, 4.0))).all())


def is_along_the_ship(x: ArrayLike, ship: Particulars) -> Mask:
    """Whether each x lies between the ends of any hull of this length."""
    return np.abs(floats(x) / ship.length_bp - 0.5) <= REACH_OF_ENDS


def length_fits(aft: float, forward: float, length: float) -> bool:
    """Whether the ends of a hull lie near her perpendiculars."""
    return -0.12 * length <= aft <= 0.04 * length and 0.96 * length <= forward <= 1.12 * length


def check_hull(triangles: Array, ship: Particulars, place: Place) -> None:
    """Refuse a hull (triangles, 3, 3) that is not of the stated length, breadth and depth."""
    faults = Faults()
    for problem, remedy in hull_misfits(triangles, ship):
        faults.add(place, problem, remedy)
    faults.raise_any()


def hull_misfits(triangles: Array, ship: Particulars) -> list[tuple[str, str]]:
    """Each way in which a hull (triangles, 3, 3) belies the particulars, with its remedy."""
    aft = triangles[:, :, 0].min()
    forward = triangles[:, :, 0].max()
    length = ship.length_bp
    if not length_fits(aft, forward, length):
        problem = (
            f"the hull runs from x = {aft:.2f} to {forward:.2f} m,"
            f" which does not match a length_bp of {length:g} m"
        )
        return [(problem, _CHECK_AXES)]

    # The breadth and the depth are measured on sections of the middle body.
    outlines = mesh.slices(triangles, np.linspace(0.3, 0.7, 9) * length)
    sections = [sides.reshape(-1, 2) for sides in outlines]
    middle_body = np.concatenate(sections)
    # The least height is taken, for a crane or a deckhouse may stand at the side.
    side = min(map(height_of_side, sections))
    bottom = _bottom(float(triangles[:, :, 2].min()), outlines, side, ship)
    misfits = []

    under_deck = middle_body[middle_body[:, 1] <= ship.depth * 1.001 + bottom]
    starboard = under_deck[:, 0].min() if len(under_deck) else 0.0
    port = under_deck[:, 0].max() if len(under_deck) else 0.0
    if max(abs(port / ship.breadth - 0.5), abs(starboard / ship.breadth + 0.5)) > 0.015:
        problem = (
            f"y from {starboard:.2f} to {port:.2f} m does not match a breadth of {ship.breadth:g} m"
        )
        misfits.append((problem, _CHECK_AXES))

    top = middle_body[:, 1].max(initial=0.0)
    too_low = top < 0.98 * ship.depth
    too_high = side > 1.2 * ship.depth
    on_base_line = -_LOWEST_BOTTOM <= bottom / ship.depth <= _ON_BASE_LINE
    if too_low or too_high or not on_base_line:
        problem = (
            f"a side from z = {bottom:.2f} to {side:.2f} m"
            f" does not match a depth of {ship.depth:g} m"
        )
        bulwark = " Leave out any bulwark." if too_high else ""
        misfits.append((problem, _CHECK_AXES + bulwark))
    return misfits


def _bottom(lowest: float, outlines: list[Array], side: float, ship: Particulars) -> float:
    """The z of the hull's bottom, apart from any dome, skeg or keel that reaches `lowest`.

    `outlines` are the sides (n, 2, 2) of sections of the middle body, and `side` is her height.
    """
    if not all(map(len, outlines)) or lowest < -_LOWEST_APPENDAGE * ship.depth:
        return lowest
    tolerance = _ON_BASE_LINE * ship.depth
    bottoms = np.array([sides[:, :, 1].min() for sides in outlines])
    usual = float(np.median(bottoms))
    # If z is measured from the foot of a dome, her level keel and her deck are both too high.
    if usual > tolerance and side > ship.depth + 0.9 * usual and np.ptp(bottoms) < tolerance / 4:
        return usual
    if lowest >= -_LOWEST_BOTTOM * ship.depth:
        return lowest
    cuts = [crossings(sides, -tolerance)[0] for sides in outlines]
    # What is below the base line must be narrow, or be there for less than half the middle body.
    breadths = [np.diff(np.sort(ys))[::2].sum() for ys in cuts]
    return max(usual, 0.0) if np.median(breadths) <= _WIDEST_KEEL * ship.breadth else lowest


def check_deck_edge(deck_edge: Array, ship: Particulars, place: Place) -> None:
    """Refuse a deck edge (points, 3) that does not match the stated dimensions."""
    if not len(deck_edge):
        return
    lowest = deck_edge[:, 2].min()
    widest = np.abs(deck_edge[:, 1]).max()
    height_fits = ship.summer_draught < lowest <= 1.1 * ship.depth
    breadth_fits = 0.8 <= widest / (ship.breadth / 2) <= 1.2
    if not (height_fits and breadth_fits):
        problem = (
            f"the deck edge is {lowest:.2f} m high at its lowest"
            f" and {widest:.2f} m out at its widest,"
            " which does not match the depth, the draught and the breadth"
        )
        remedy = (
            "Give `deck_edge` as points [x, y, z] on the deck at the ship's side, amidships too."
        )
        raise place.error(problem, remedy)


def height_of_side(section: Array) -> float:
    """The greatest z in the outer tenth of a section's half-breadth, from its points (n, 2)."""
    half_breadths = np.abs(section[:, 0])
    at_side = half_breadths >= 0.9 * half_breadths.max(initial=0.0)
    return float(section[at_side, 1].max(initial=0.0))


def check_opening(opening: Opening, ship: Particulars, place: Place) -> None:
    """Refuse an opening that is off the ship, or under water when she is upright."""
    on_board = -0.15 <= opening.x / ship.length_bp <= 1.15 and abs(opening.y) <= 0.6 * ship.breadth
    if not on_board:
        problem = f'the opening "{opening.name}" is not on the ship'
        raise place.error(problem, "Correct its x and y.")
    if opening.z <= ship.summer_draught:
        problem = f'the opening "{opening.name}" is under water at the summer draught'
        raise place.error(problem, "Give its z as a height above the base line.")


def check_draught_marks(marks: DraughtMarks, ship: Particulars, place: Place) -> None:
    """Refuse marks that are not in their own part of the ship."""
    shares_of_length = {"aft": (-0.15, 0.35), "midships": (0.35, 0.65), "forward": (0.65, 1.15)}
    for key, x in marks:
        low, high = shares_of_length[key]
        if x is not None and not low <= x / ship.length_bp <= high:
            problem = f"x = {x:g} m is no place for these marks in a length of {ship.length_bp:g} m"
            remedy = (
                "Give their x in metres, and not their distance from the nearest perpendicular."
            )
            raise (place / key).error(problem, remedy)


def check_weight(weight: Weight | Lightship, ship: Particulars, place: Place) -> None:
    """Refuse a weight whose centre of gravity is off the ship."""
    aftermost, foremost = CENTRES_ON_BOARD
    on_board = (
        aftermost <= weight.lcg / ship.length_bp <= foremost
        and abs(weight.tcg) <= ship.breadth
        and weight.vcg >= 0
    )
    if not on_board:
        problem = (
            f"the centre at x = {weight.lcg:g}, y = {weight.tcg:g}, z = {weight.vcg:g}"
            " is not on the ship"
        )
        remedy = "Measure `lcg` from the aft perpendicular, and `vcg` up from the base line."
        raise place.error(problem, remedy)
    extent = weight.extent if isinstance(weight, Weight) else None
    if extent and not is_along_the_ship(extent, ship).all():
        problem = f"`aft` and `forward`, at x = {extent[0]:g} and {extent[1]:g} m, are off the ship"
        raise place.error(problem, "Measure them from the same origin as `lcg`, in metres.")


def check_within_hull(
    space: Array, hatch_breadth: float, hull: Array | None, ship: Particulars, place: Place
) -> None:
    """Refuse a tank or hold that sticks out of the hull.

    Without a hull form, refuse one that sticks out of her main dimensions. `space` and `hull` are
    meshes (triangles, 3, 3).
    """
    points = np.unique(space.reshape(-1, 3), axis=0)
    low, high = _bounds(hull, ship)
    outside = points[((points < low) | (points > high)).any(axis=1)]
    if hull is not None and not len(outside):
        outside = _outside_sections(space, points, hatch_breadth, hull, ship)
    if len(outside):
        x, y, z = outside[0]
        problem = f"the space lies outside the hull at x = {x:.2f}, y = {y:.2f}, z = {z:.2f}"
        remedy = (
            "Correct its shape or its `unit`, and the `scale` and `shift` of a mesh;"
            " for a tank, a `box` is cut to the hull."
        )
        raise place.error(problem, remedy)


def _bounds(hull: Array | None, ship: Particulars) -> tuple[Array, Array]:
    """The least and the greatest x, y and z that a space may reach, each of shape (3,)."""
    margin = _STICKING_OUT * ship.breadth
    if hull is None:
        half_breadth = ship.breadth / 2 + margin
        low = np.array([-0.12 * ship.length_bp, -half_breadth, -0.1 * ship.depth])
        high = np.array([1.12 * ship.length_bp, half_breadth, (1 + _TRUNK) * ship.depth])
    else:
        low = hull.min(axis=(0, 1)) - margin
        high = hull.max(axis=(0, 1)) + np.array([margin, margin, _TRUNK * ship.depth])
    return low, high


def _outside_sections(
    space: Array, points: Array, hatch_breadth: float, hull: Array, ship: Particulars
) -> Array:
    """The points (n, 3) outside the hull, of the first section of a space that has any.

    `points` (m, 3) are the corners of the space.
    """
    # Up to 12 of the corners' x are taken, with sections just either side of them and midway.
    corner_xs = np.unique(points[:, 0])
    sample = np.linspace(0, len(corner_xs) - 1, 12).round().astype(int)
    corner_xs = corner_xs[np.unique(sample)]
    midway = (corner_xs[1:] + corner_xs[:-1]) / 2
    xs = np.concatenate([corner_xs[1:] - 1e-4, corner_xs[:-1] + 1e-4, midway])
    hull_xs = np.clip(xs, hull[:, :, 0].min() + 1e-4, hull[:, :, 0].max() - 1e-4)
    space_sections = mesh.slices(space, xs)
    hull_sections = mesh.slices(hull, hull_xs)
    for x, space_section, hull_section in zip(xs, space_sections, hull_sections, strict=True):
        outline = space_section[:, 0]
        lowered = _lowered_to_deck(outline, hull_section, hatch_breadth, ship)
        # A point is within the hull if it is so either where it lies or when it is lowered.
        distances = distance_outside(hull_section, np.concatenate([lowered, outline]))
        is_outside = distances.reshape(2, -1).min(axis=0) > _STICKING_OUT * ship.breadth
        if is_outside.any():
            return np.column_stack([np.full(is_outside.sum(), x), outline[is_outside]])
    return points[:0]


def _lowered_to_deck(
    outline: Array, hull_section: Array, hatch_breadth: float, ship: Particulars
) -> Array:
    """The points (n, 2) of an outline, as they are judged against the hull's sides (m, 2, 2).

    What rises through the deck by no more than camber or a trunk is judged at the deck.
    """
    lowered = outline.copy()
    if len(hull_section):
        half_breadth = np.abs(hull_section[:, :, 0]).max()
        deck = height_of_side(hull_section.reshape(-1, 2))
        y, z = outline.T
        in_trunk = np.abs(y) < max(0.9 * half_breadth, hatch_breadth / 2 + 0.02)
        allowed_rise = np.where(in_trunk, _TRUNK * ship.depth, _CAMBER * ship.breadth)
        lowered[(z > deck) & (z <= deck + allowed_rise), 1] = deck
    return lowered
