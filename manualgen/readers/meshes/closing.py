"""Closes a mesh with as little change as will do, or says why that cannot be done."""

from dataclasses import dataclass, replace

import numpy as np

from manualgen.geometry import bodies, mending, scraps
from manualgen.geometry.lid import lid, longest_rim
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array
from manualgen.schemas.ship_file import Particulars

# These are shares of the widest crack.
_TRIED_WIDTHS = (0.0, 0.002, 0.01, 0.05, 0.2, 1.0)  # the least that closes the mesh is taken
_NEEDLE = 0.001  # a triangle no wider has no area

_DECK_HEIGHT = 0.02  # of the depth: how far from it the lowest point of an open deck's edge may lie
_SHARD = 5e-5  # of the whole area
SOLID = "Export it as one closed solid."
REMOVE = "Remove it, and export one closed solid."


@dataclass(frozen=True, eq=False)
class Closing:
    """A mesh, with what was done to close it. Its faces may still face either way."""

    surface: Surface
    own_count: int  # of its faces; those of an added deck come after them
    crack_width: float
    dropped_count: int  # of needles and doubled faces
    # What was left out, and is still to be judged: pieces with a free edge, and flat walls.
    pieces: Surface
    walls: Surface

    @property
    def is_closed(self) -> bool:
        return not len(self.surface.loose_sides)

    @property
    def area_left_out(self) -> float:
        return float(self.pieces.areas.sum() + self.walls.areas.sum())


def closed(drawn: Surface, gap: float, hull_of: Particulars | None) -> tuple[Closing, Surface]:
    """The best attempt at closing a mesh, and the least open mesh that leaves out nothing.

    Cracks are closed up to the width `gap`. `hull_of` is the ship if the mesh is her hull.
    """
    nothing = drawn.with_faces(drawn.faces[:0])
    least_open = Closing(drawn, len(drawn.faces), 0.0, 0, nothing, nothing)
    best = None
    for share in _TRIED_WIDTHS:
        width = share * gap
        welded = mending.welded(drawn, width) if width else drawn
        without_needles = mending.without_loose_needles(welded, max(width, _NEEDLE * gap))
        # Where there are no needles the two are one mesh, which is tried once.
        for kept in dict.fromkeys([welded, without_needles]):
            stitched = mending.stitched(kept, width) if width else kept
            decked = _with_deck(stitched, gap, hull_of)
            needle_count = len(welded.faces) - len(kept.faces)
            whole = Closing(decked, len(stitched.faces), width, needle_count, nothing, nothing)
            if whole.is_closed:
                return whole, decked
            if len(decked.loose_sides) < len(least_open.surface.loose_sides):
                least_open = whole

        # A piece that is loose now may belong to the solid once wider cracks are closed, so the
        # width that leaves out the least is taken.
        trimmed = _trimmed(whole, stitched, gap, hull_of)
        if trimmed and (best is None or trimmed.area_left_out < 0.5 * best.area_left_out):
            best = trimmed
            if _leaves_only_shards(best, gap):
                break
    return best or least_open, least_open.surface


def _leaves_only_shards(closing: Closing, gap: float) -> bool:
    """Whether what is left out would be small still, if the widest cracks in it were closed."""
    if len(closing.walls.faces):
        return False
    pieces = closing.pieces
    areas = np.bincount(mending.near_shells(pieces, 2 * gap), pieces.areas)
    return bool(areas.max(initial=0.0) <= _SHARD * closing.surface.areas.sum())


def _trimmed(
    whole: Closing, surface: Surface, gap: float, hull_of: Particulars | None
) -> Closing | None:
    """`whole` without what keeps it open, or None if it is open even then.

    `surface` is its mesh without any added deck.
    """
    if len(surface.faces) < 4:
        return None
    is_doubled = scraps.doubled_patches(surface)
    if is_doubled.any():
        surface = surface.with_faces(surface.faces[~is_doubled])
    is_open = scraps.open_pieces(surface)
    pieces = surface.with_faces(surface.faces[is_open])
    if is_open.any():
        surface = surface.with_faces(surface.faces[~is_open])
    walls = whole.walls
    # A wall in a space may be tight, and is left for the refusal to name.
    if hull_of and (surface.sharing[surface.loose_sides] > 1).any():
        is_wall = bodies.walls(surface)
        walls = surface.with_faces(surface.faces[is_wall])
        surface = surface.with_faces(surface.faces[~is_wall])
    if len(surface.faces) < 4:
        return None
    trimmed = replace(
        whole,
        surface=_with_deck(surface, gap, hull_of),
        own_count=len(surface.faces),
        dropped_count=whole.dropped_count + int(is_doubled.sum()),
        pieces=pieces,
        walls=walls,
    )
    return trimmed if trimmed.is_closed else None


def _with_deck(surface: Surface, gap: float, ship: Particulars | None) -> Surface:
    """Closed at the top, if what is open there is a hull's whole deck at the stated depth."""
    rim = longest_rim(surface) if ship else None
    if rim is None or ship is None:
        return surface
    points = surface.points[rim]
    length, breadth, _ = np.ptp(points, axis=0)
    at_depth = abs(points[:, 2].min() / ship.depth - 1) <= _DECK_HEIGHT
    if not (at_depth and length >= 0.92 * ship.length_bp and breadth >= 0.9 * ship.breadth):
        return surface
    deck = lid(surface, rim, gap)
    if deck is None:
        return surface
    return surface.with_faces(np.concatenate([surface.faces, deck]))


def why_open(surface: Surface, gap: float, is_hull: bool) -> tuple[Array, str, str]:
    """A point (3,) to look at, the likeliest reason why a mesh is open, and a remedy."""
    loose = surface.loose_sides
    is_branching = surface.sharing[loose] > 1
    # The patch with the greatest area is taken as the skin. A hole in it is named first, since
    # what else is loose might have been left out.
    skin = np.argmax(np.bincount(surface.patches, surface.areas))
    is_in_skin = (surface.patches[loose // 3] == skin) & ~is_branching
    remedy = REMOVE
    if is_in_skin.any():
        loose = loose[is_in_skin]
        problem = "the mesh has a hole"
        remedy = f"{SOLID} Only cracks up to {1000 * gap:.2g} mm are closed"
        if is_hull:
            remedy += ", and a deck that is open from end to end at the stated depth"
        remedy += "."
    elif is_branching.any():
        loose = loose[is_branching]
        problem = "an inner surface meets the skin, or its triangles overlap"
    else:
        problem = "there is an inner surface, or a separate piece with a hole"
    middles = surface.middles(loose)
    return middles[np.lexsort(middles.T)[0]], problem, remedy
