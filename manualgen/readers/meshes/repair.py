"""Makes a user's triangles into a solid.

It mends what has one meaning, says so, and refuses the rest. All arrays of triangles have shape
(n, 3, 3), and are in metres and our axes.
"""

from dataclasses import dataclass

import numpy as np

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.geometry import mending, mesh, rays
from manualgen.geometry.booleans import combined
from manualgen.geometry.lid import lid, longest_rim
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array
from manualgen.schemas.ship_file import Particulars

_WIDEST_CRACK = 5e-5  # of the ship's length; no wider one is closed

# These are shares of the widest crack.
_TRIED_WIDTHS = (0.0, 0.002, 0.01, 0.05, 0.2, 1.0)  # the least that closes the mesh is taken
_NEEDLE = 0.001  # a triangle no wider has no area
_TOUCHING = 0.2  # faces that are no farther apart lie on each other

_DECK_HEIGHT = 0.02  # of the depth: how far from it the lowest point of an open deck's edge may lie
_MOST_BODIES = 100
_SOLID = "Export it as one closed solid."
_REMOVE = "Remove it, and export one closed solid."
_SILENCE = "To be rid of this warning, export it as one closed solid."


@dataclass(frozen=True)
class Repair:
    sources: Sources
    file: Place
    ship: Particulars
    is_hull: bool

    def solid(self, triangles: Array) -> Array:
        """Triangles that bound a volume once and face outward."""
        if len(triangles) < 4:
            raise self._no_volume()
        gap = self._widest_crack(triangles)
        if self.is_hull:
            triangles = self.whole_hull(triangles)
        drawn = Surface.of(triangles)
        surface = self._as_drawn(drawn, gap) or self._mended(drawn, gap)
        contact = self._inner_face(surface, gap)
        if contact is not None:
            surface = self._united(surface, contact, gap)
        return surface.triangles[surface.normals.any(axis=1)]

    def whole_hull(self, triangles: Array) -> Array:
        """The triangles, with their mirror image if they are one half of the hull."""
        gap = self._widest_crack(triangles)
        y = triangles[:, :, 1]
        inner, outer = sorted([float(y.min()), float(y.max())], key=abs)
        if abs(inner) > gap or not 0.4 <= abs(outer) / self.ship.breadth <= 0.6:
            return triangles
        side = "port" if outer > 0 else "starboard"
        problem = f"the mesh is the {side} half of a hull, and was mirrored"
        self.sources.warn(self.file, problem, "If she is not symmetrical, export both sides.")
        return mending.both_halves(triangles, gap)

    def check(self, triangles: Array, remedy: str) -> None:
        """Refuse a closed mesh that runs through itself or, for a space, has faces within.

        Nothing is mended.
        """
        surface = Surface.of(triangles)
        gap = self._widest_crack(triangles)
        overlap = rays.enclosed_twice(surface, gap, by_shell=False)
        if overlap is not None:
            raise self._near(overlap).error("the surface runs through itself", remedy)
        contact = self._inner_face(surface, gap)
        if contact is not None:
            raise self._near(contact).error("there is an inner surface", remedy)

    def _widest_crack(self, triangles: Array) -> float:
        """The width up to which cracks are closed, which the other methods take as `gap`."""
        extent = max(float(np.ptp(triangles[..., axis])) for axis in range(3))
        return min(_WIDEST_CRACK * self.ship.length_bp, 1e-3 * extent)

    def _inner_face(self, surface: Surface, gap: float) -> Array | None:
        """A point (3,) on a face within a space, if there is one. A hull may have such faces."""
        return None if self.is_hull else rays.inner_face(surface, _TOUCHING * gap)

    def _as_drawn(self, surface: Surface, gap: float) -> Surface | None:
        """The cheap way, for a mesh that needs no more than whole shells turned; or else None."""
        if not surface.is_closed:
            return None
        volumes = np.bincount(surface.shells, surface.cones)
        total_volume = np.abs(volumes).sum()
        inward = (volumes < -1e-9 * total_volume)[surface.shells]
        surface = surface.turned(inward)
        if total_volume < 1e-9 or rays.enclosed_twice(surface, gap) is not None:
            return None
        self._warn_of_dropped(int((~surface.normals.any(axis=1)).sum()))
        self._warn_of_turned(int(inward.sum()), len(inward))
        return surface

    def _mended(self, drawn: Surface, gap: float) -> Surface:
        distinct = mending.without_repeats(drawn)
        if len(distinct.faces) < 4:
            raise self._no_volume()
        crack_width, needle_count, undecked, surface = self._closed(distinct, gap)
        if len(surface.faces) < 4:
            raise self._no_volume()
        inward = mending.facing_inward(surface)
        surface = surface.turned(inward)
        self._check_encloses_once(surface, gap)

        self._warn_of_dropped(len(drawn.faces) - len(distinct.faces) + needle_count)
        if crack_width:
            problem = (
                f"cracks, T-junctions or doubled points, up to {1000 * crack_width:.2g} mm apart,"
                " were closed"
            )
            self.sources.warn(self.file, problem, _SILENCE)
        # The faces of an added deck come after the user's own.
        own_count = len(undecked.faces)
        if len(surface.faces) > own_count:
            self.sources.warn(
                self.file,
                "the hull is open at the top,"
                " and was closed with a deck that runs straight from side to side",
                "All below it counts as buoyant:"
                " if the mesh has bulwarks, export it with its deck and without them.",
            )
        self._warn_of_turned(int(inward[:own_count].sum()), own_count)
        return surface

    def _check_encloses_once(self, surface: Surface, gap: float) -> None:
        if not surface.is_closed:
            point = surface.middles(np.flatnonzero(surface.unbalanced_sides))[0]
            problem = "there is an inner surface, or the outside cannot be told from the inside"
            raise self._near(point).error(problem, _SOLID)
        if surface.cones.sum() < 1e-9:
            raise self._no_volume()
        overlap = rays.enclosed_twice(surface, gap)
        if overlap is not None:
            problem = "there is an inner surface: one body lies in another, or runs into it"
            remedy = "Remove what lies inside, unite the bodies, or choose a `part`."
            raise self._near(overlap).error(problem, remedy)

    def _closed(self, drawn: Surface, gap: float) -> tuple[float, int, Surface, Surface]:
        """Close the mesh with as little change as will do.

        This gives the width of crack that was closed, the number of needles that were dropped,
        and the mesh without and with a deck.
        """
        least_open = drawn
        for share in _TRIED_WIDTHS:
            width = share * gap
            welded = mending.welded(drawn, width) if width else drawn
            without_needles = mending.without_loose_needles(welded, max(width, _NEEDLE * gap))
            # Where there are no needles the two are one mesh, which is tried once.
            for kept in dict.fromkeys([welded, without_needles]):
                stitched = mending.stitched(kept, width) if width else kept
                decked = self._with_deck(stitched, gap)
                if not len(decked.loose_sides):
                    return width, len(welded.faces) - len(kept.faces), stitched, decked
                if len(decked.loose_sides) < len(least_open.loose_sides):
                    least_open = decked
        raise self._not_closed(least_open, gap)

    def _with_deck(self, surface: Surface, gap: float) -> Surface:
        """Closed at the top, if what is open there is the whole deck at the stated depth."""
        rim = longest_rim(surface) if self.is_hull else None
        if rim is None:
            return surface
        ship = self.ship
        points = surface.points[rim]
        length, breadth, _ = np.ptp(points, axis=0)
        at_depth = abs(points[:, 2].min() / ship.depth - 1) <= _DECK_HEIGHT
        if not (at_depth and length >= 0.92 * ship.length_bp and breadth >= 0.9 * ship.breadth):
            return surface
        deck = lid(surface, rim, gap)
        if deck is None:
            return surface
        return surface.with_faces(np.concatenate([surface.faces, deck]))

    def _united(self, surface: Surface, contact: Array, gap: float) -> Surface:
        """A space that is drawn as bodies which touch, without the faces between them.

        `contact` (3,) is a point on one of those faces.
        """
        volume = surface.cones.sum()
        refusal = self._near(contact).error("there is an inner surface", _REMOVE)
        # A shell without volume is a plate that is drawn from both sides.
        if np.bincount(surface.shells, surface.cones).min() < 1e-9 * volume:
            raise refusal
        without_walls = surface.with_faces(surface.faces[~mending.walls(surface)])
        if len(without_walls.faces) and without_walls.is_closed:
            surface = without_walls
        bodies = mending.bodies_of(surface)
        last_body = bodies.max()
        if (
            0 < last_body < _MOST_BODIES
            and np.bincount(bodies, surface.cones).min() > 1e-9 * volume
        ):
            united = combined([surface.triangles[bodies == body] for body in range(last_body + 1)])
            if united is not None and len(united):
                surface = Surface.of(mesh.without_slivers(united))
        volume_changed = abs(surface.cones.sum() / volume - 1) > 1e-4
        if volume_changed or self._inner_face(surface, gap) is not None:
            raise refusal
        problem = "the space is drawn as bodies that touch, and the faces between them were removed"
        remedy = "If a tight wall stands there, give it or each space by itself."
        self.sources.warn(self._near(contact), problem, remedy)
        return surface

    def _not_closed(self, surface: Surface, gap: float) -> InputError:
        """The refusal of an open mesh, with its likeliest cause and a place to look."""
        loose = surface.loose_sides
        is_branching = surface.sharing[loose] > 1
        # The shell with the greatest area is taken as the skin.
        areas = np.bincount(surface.shells, np.linalg.norm(surface.normals, axis=1))
        is_in_skin = surface.shells[loose // 3] == np.argmax(areas)
        remedy = _REMOVE
        if is_branching.any():
            loose = loose[is_branching]
            problem = "an inner surface meets the skin, or its triangles overlap"
        elif is_in_skin.any():
            loose = loose[is_in_skin]
            problem = "the mesh has a hole"
            remedy = f"{_SOLID} Only cracks up to {1000 * gap:.2g} mm are closed"
            if self.is_hull:
                remedy += ", and a deck that is open from end to end at the stated depth"
            remedy += "."
        else:
            problem = "there is an inner surface, or a separate piece with a hole"
        middles = surface.middles(loose)
        lowest = middles[np.lexsort(middles.T)[0]]
        return self._near(lowest).error(problem, remedy)

    def _warn_of_dropped(self, count: int) -> None:
        if count:
            problem = f"triangles that are repeated or have no area were left out, {count} in all"
            self.sources.warn(self.file, problem, _SILENCE)

    def _warn_of_turned(self, count: int, total: int) -> None:
        if count:
            which = "all triangles" if count == total else f"{count} of {total} triangles"
            problem = f"{which} faced inward, and were turned"
            self.sources.warn(self.file, problem, "Export it with normals outward.")

    def _near(self, point: Array) -> Place:
        x, y, z = np.round(point, 3) + 0.0
        return Place(self.file.file, f"near x = {x:.3f}, y = {y:.3f}, z = {z:.3f}")

    def _no_volume(self) -> InputError:
        return self.file.error("the mesh encloses no volume", _SOLID)
