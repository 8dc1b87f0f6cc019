"""Makes a user's triangles into a solid: mends what has one meaning, says so, and refuses the rest."""

from dataclasses import dataclass

import numpy as np

from manualgen.errors import InputError, Place
from manualgen.files.sources import Sources
from manualgen.geometry import mending, mesh, rays
from manualgen.geometry.booleans import combined
from manualgen.geometry.lid import lid, longest_rim
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array
from manualgen.schema.ship_file import Particulars

_HAIRLINE = 5e-5  # of the ship's length: the widest crack that is closed
_TRIED = (0.0, 0.002, 0.01, 0.05, 0.2, 1.0)  # of that; the least that closes the mesh is taken
_NEEDLE = 0.001  # of that: a triangle no wider has no area
_TOUCHING = 0.2  # of that: faces that are no farther apart lie on each other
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
        """From triangles in metres and our axes, ones that bound a volume once and face outward."""
        if len(triangles) < 4:
            raise self._no_volume()
        gap = self.gap(triangles)
        if self.is_hull:
            triangles = self.whole_hull(triangles)
        drawn = Surface.of(triangles)
        surface = self._as_drawn(drawn, gap) or self._mended(drawn, gap)
        if not self.is_hull and (point := rays.inner_face(surface, _TOUCHING * gap)) is not None:
            surface = self._united(surface, point, gap)
        return surface.triangles[surface.normals.any(axis=1)]

    def gap(self, triangles: Array) -> float:
        return min(
            _HAIRLINE * self.ship.length_bp,
            1e-3 * max(float(np.ptp(triangles[..., k])) for k in range(3)),
        )

    def whole_hull(self, triangles: Array) -> Array:
        gap, y = self.gap(triangles), triangles[:, :, 1]
        inner, outer = sorted([float(y.min()), float(y.max())], key=abs)
        if abs(inner) > gap or not 0.4 <= abs(outer) / self.ship.breadth <= 0.6:
            return triangles
        problem = f"the mesh is the {'port' if outer > 0 else 'starboard'} half of a hull, and was mirrored"
        self.sources.warn(self.file, problem, "If she is not symmetrical, export both sides.")
        return mending.both_halves(triangles, gap)

    def check(self, triangles: Array, remedy: str) -> None:
        """Refuse, without mending, a closed mesh that runs through itself or, for a space, has faces within."""
        surface, gap = Surface.of(triangles), self.gap(triangles)
        if (point := rays.enclosed_twice(surface, gap, by_shell=False)) is not None:
            raise self._near(point).error("the surface runs through itself", remedy)
        if not self.is_hull and (point := rays.inner_face(surface, _TOUCHING * gap)) is not None:
            raise self._near(point).error("there is an inner surface", remedy)

    def _as_drawn(self, surface: Surface, gap: float) -> Surface | None:
        """The cheap way, for a mesh that needs no more than whole shells turned."""
        if not surface.is_closed:
            return None
        volumes = np.bincount(surface.shells, surface.cones)
        inward = (volumes < -1e-9 * np.abs(volumes).sum())[surface.shells]
        surface = surface.turned(inward)
        if np.abs(volumes).sum() < 1e-9 or rays.enclosed_twice(surface, gap) is not None:
            return None
        self._dropped(int((~surface.normals.any(axis=1)).sum()))
        self._turned(int(inward.sum()), len(inward))
        return surface

    def _mended(self, drawn: Surface, gap: float) -> Surface:
        tidy = mending.without_repeats(drawn)
        if len(tidy.faces) < 4:
            raise self._no_volume()
        width, needles, joined, surface = self._closed(tidy, gap)
        if len(surface.faces) < 4:
            raise self._no_volume()
        inward = mending.facing_inward(surface)
        surface = surface.turned(inward)
        if not surface.is_closed:
            at = self._near(surface.middles(np.flatnonzero(surface.unanswered))[0])
            raise at.error(
                "there is an inner surface, or the outside cannot be told from the inside", _SOLID
            )
        if surface.cones.sum() < 1e-9:
            raise self._no_volume()
        if (point := rays.enclosed_twice(surface, gap)) is not None:
            problem = "there is an inner surface: one body lies in another, or runs into it"
            raise self._near(point).error(
                problem, "Remove what lies inside, unite the bodies, or choose a `part`."
            )
        self._dropped(len(drawn.faces) - len(tidy.faces) + needles)
        if width:
            problem = f"cracks, T-junctions or doubled points, up to {1000 * width:.2g} mm apart, were closed"
            self.sources.warn(self.file, problem, _SILENCE)
        if len(surface.faces) > len(joined.faces):
            problem = "the hull is open at the top, and was closed with a deck that runs straight from side to side"
            remedy = "All below it counts as buoyant: if the mesh has bulwarks, export it with its deck and without them."
            self.sources.warn(self.file, problem, remedy)
        self._turned(int(inward[: len(joined.faces)].sum()), len(joined.faces))
        return surface

    def _closed(self, tidy: Surface, gap: float) -> tuple[float, int, Surface, Surface]:
        """The width of crack that was closed, the needles that were dropped, and the mesh without and with a deck."""
        best = tidy
        for width in (share * gap for share in _TRIED):
            welded = mending.welded(tidy, width) if width else tidy
            for kept in dict.fromkeys(
                [welded, mending.without_loose_needles(welded, max(width, _NEEDLE * gap))]
            ):
                joined = mending.stitched(kept, width) if width else kept
                surface = self._with_deck(joined, gap)
                if not len(surface.loose_sides):
                    return width, len(welded.faces) - len(kept.faces), joined, surface
                best = min(best, surface, key=lambda one: len(one.loose_sides))
        raise self._not_closed(best, gap)

    def _with_deck(self, surface: Surface, gap: float) -> Surface:
        """Closed at the top, if what is open there is the whole deck at the stated depth."""
        if not self.is_hull or (rim := longest_rim(surface)) is None:
            return surface
        ship, points = self.ship, surface.points[rim]
        length, breadth, _ = np.ptp(points, axis=0)
        at_depth = abs(points[:, 2].min() / ship.depth - 1) <= _DECK_HEIGHT
        if not (at_depth and length >= 0.92 * ship.length_bp and breadth >= 0.9 * ship.breadth):
            return surface
        deck = lid(surface, rim, gap)
        return (
            surface if deck is None else surface.with_faces(np.concatenate([surface.faces, deck]))
        )

    def _united(self, surface: Surface, contact: Array, gap: float) -> Surface:
        """A space that is drawn as bodies which touch, without the faces between them."""
        volume, refusal = (
            surface.cones.sum(),
            self._near(contact).error("there is an inner surface", _REMOVE),
        )
        if (
            np.bincount(surface.shells, surface.cones).min() < 1e-9 * volume
        ):  # a sheet, drawn from both sides
            raise refusal
        bare = surface.with_faces(surface.faces[~mending.walls(surface)])
        surface = bare if len(bare.faces) and bare.is_closed else surface
        bodies = mending.bodies_of(surface)
        if (
            0 < bodies.max() < _MOST_BODIES
            and np.bincount(bodies, surface.cones).min() > 1e-9 * volume
        ):
            united = combined(
                [surface.triangles[bodies == body] for body in range(bodies.max() + 1)]
            )
            surface = (
                surface
                if united is None or not len(united)
                else Surface.of(mesh.without_slivers(united))
            )
        if (
            abs(surface.cones.sum() / volume - 1) > 1e-4
            or rays.inner_face(surface, _TOUCHING * gap) is not None
        ):
            raise refusal
        problem = "the space is drawn as bodies that touch, and the faces between them were removed"
        self.sources.warn(
            self._near(contact),
            problem,
            "If a tight wall stands there, give it or each space by itself.",
        )
        return surface

    def _not_closed(self, surface: Surface, gap: float) -> InputError:
        loose = surface.loose_sides
        shells, areas = (
            surface.shells[loose // 3],
            np.bincount(surface.shells, np.linalg.norm(surface.normals, axis=1)),
        )
        remedy = _REMOVE
        if (branching := surface.sharing[loose] > 1).any():
            loose, problem = (
                loose[branching],
                "an inner surface meets the skin, or its triangles overlap",
            )
        elif (in_skin := shells == np.argmax(areas)).any():
            loose, problem = loose[in_skin], "the mesh has a hole"
            remedy = f"{_SOLID} Only cracks up to {1000 * gap:.2g} mm are closed"
            remedy += (
                ", and a deck that is open from end to end at the stated depth."
                if self.is_hull
                else "."
            )
        else:
            problem = "there is an inner surface, or a separate piece with a hole"
        middles = surface.middles(loose)
        return self._near(middles[np.lexsort(middles.T)[0]]).error(problem, remedy)

    def _dropped(self, count: int) -> None:
        if count:
            problem = f"triangles that are repeated or have no area were left out, {count} in all"
            self.sources.warn(self.file, problem, _SILENCE)

    def _turned(self, count: int, of: int) -> None:
        if count:
            which = "all triangles" if count == of else f"{count} of {of} triangles"
            self.sources.warn(
                self.file,
                f"{which} faced inward, and were turned",
                "Export it with normals outward.",
            )

    def _near(self, point: Array) -> Place:
        return Place(
            self.file.file,
            "near x = {:.3f}, y = {:.3f}, z = {:.3f}".format(*np.round(point, 3) + 0.0),
        )

    def _no_volume(self) -> InputError:
        return self.file.error("the mesh encloses no volume", _SOLID)
