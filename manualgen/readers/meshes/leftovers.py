"""Judges what had to be left out of a mesh to close it.

Nothing may go that would hold or displace water, but for what stands on a hull's deck.
"""

from dataclasses import dataclass, field

import numpy as np

from manualgen.geometry import mending, mesh
from manualgen.geometry.polygon import distance_outside
from manualgen.geometry.scraps import Pieces
from manualgen.geometry.surface import Surface, groups, members
from manualgen.numeric import Array, Indices
from manualgen.schemas.ship_file import Particulars

_NEAR = 20  # times the widest crack: pieces no farther apart may be those of one broken body
_NO_VOLUME = 1e-4  # of the solid's volume
# A greater sheet in a space may be a tight wall, or a division for grain.
_SMALL_SHEET = 0.005  # of the space's area
_WIDEST_FIN = 0.05  # of the breadth; a bilge keel is narrower
_ON_THE_SKIN = 0.001  # of the breadth
_MOST_JUDGED = 300  # pieces that are not plainly harmless
_SAMPLES = 16  # points of a piece


@dataclass
class Verdict:
    # A point (3,) on a piece that may not be left out, if there is one
    doubtful: Array | None = None
    # Open bodies whose openings lie within the hull, as closed meshes (n, 3, 3)
    bodies: list[Array] = field(default_factory=list)
    # Of the others, which are left out: their triangles (n, 3, 3), piece by piece
    harmless: list[Array] = field(default_factory=list)
    volume: float = 0.0  # about what those outside the solid would enclose if they were closed


def judged(
    pieces: Surface, walls: Surface, solid: Surface, gap: float, hull_of: Particulars | None
) -> Verdict:
    """What becomes of the open `pieces` and the `walls`. `solid` is closed and faces outward."""
    verdict = Verdict()
    if len(walls.faces):
        assert hull_of
        # A flat part of the skin looks like a wall too, if a recess is drawn behind it.
        for faces in members(walls.patches)[:_MOST_JUDGED]:
            middles = walls.triangles[faces].mean(axis=1)
            if not _lie_within(middles, solid, hull_of):
                return Verdict(doubtful=middles[0])
        verdict.harmless.append(walls.triangles)
    if not len(pieces.faces):
        return verdict

    piece_of_face = mending.near_shells(pieces, _NEAR * gap)
    measures = Pieces.of(pieces, piece_of_face)
    is_plain = measures.hollows <= _NO_VOLUME * solid.cones.sum()
    if not hull_of:
        is_plain &= measures.areas <= _SMALL_SHEET * solid.areas.sum()
    verdict.harmless.append(pieces.triangles[is_plain[piece_of_face]])
    verdict.volume = float(measures.hollows[is_plain].sum())

    faces_of_piece = members(piece_of_face)
    for rank, number in enumerate(np.flatnonzero(~is_plain)):
        piece = Surface.of(pieces.triangles[faces_of_piece[number]])
        if not hull_of or rank >= _MOST_JUDGED:
            return Verdict(doubtful=_on_rim(piece))
        is_on_deck = piece.points[:, 2].min() >= 0.98 * hull_of.depth
        is_fin = not piece.shells.any() and measures.widths[number] <= _WIDEST_FIN * hull_of.breadth
        if _lie_within(piece.points, solid, hull_of):
            verdict.harmless.append(piece.triangles)
        elif not is_on_deck and (body := _capped(piece, solid, hull_of)) is not None:
            verdict.bodies.append(body)
        elif is_on_deck or is_fin:
            verdict.harmless.append(piece.triangles)
            verdict.volume += float(measures.hollows[number])
        else:
            return Verdict(doubtful=_on_rim(piece))
    return verdict


def _on_rim(piece: Surface) -> Array:
    """The lowest middle point (3,) of a piece's loose sides."""
    sides = piece.loose_sides if len(piece.loose_sides) else np.arange(3)
    middles = piece.middles(sides)
    return np.asarray(middles[np.lexsort(middles.T)[0]])


def _capped(piece: Surface, hull: Surface, ship: Particulars) -> Array | None:
    """The closed mesh (n, 3, 3) of an appendage that is open only where it is within the hull."""
    sides = piece.loose_sides
    if not len(sides) or (piece.sharing > 2).any():
        return None
    starts = piece.starts[sides]
    ends = piece.ends[sides]
    opening = np.unique(groups(len(piece.points), starts, ends)[starts], return_inverse=True)[1]
    rim = piece.middles(sides)
    hubs = np.array([rim[each].mean(axis=0) for each in members(opening)])
    if not (_lie_within(piece.points[starts], hull, ship) and _lie_within(hubs, hull, ship)):
        return None
    caps = np.column_stack([ends, starts, len(piece.points) + opening])
    body = Surface(np.concatenate([piece.points, hubs]), np.concatenate([piece.faces, caps]))
    body = body.turned(mending.facing_inward(body))
    return body.triangles if body.is_closed else None


def _lie_within(points: Array, hull: Surface, ship: Particulars) -> bool:
    """Whether a sample of the points (n, 3), with the outermost, is within the hull or on it."""
    spread: Indices = np.linspace(0, len(points) - 1, _SAMPLES).astype(np.intp)
    sample = points[np.unique([*spread, *points.argmin(axis=0), *points.argmax(axis=0)])]
    tolerance = _ON_THE_SKIN * ship.breadth
    # A point on a transverse face is within the section on one side of it.
    xs = (sample[:, :1] + (-tolerance, tolerance)).ravel()
    sections = mesh.slices(hull.triangles, xs)
    pairs = zip(sections, np.repeat(sample[:, None, 1:], 2, axis=0), strict=True)
    distances = np.concatenate([distance_outside(sides, point) for sides, point in pairs])
    return bool((distances.reshape(-1, 2).min(axis=1) <= tolerance).all())
