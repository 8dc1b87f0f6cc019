"""Makes a user's triangles into a solid.

It mends what has one meaning, says so, and refuses the rest. All arrays of triangles have shape
(n, 3, 3), and are in metres and our axes.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from manualgen.errors import InputError, Place, Subject
from manualgen.files.sources import Sources
from manualgen.geometry import mending, mesh, rays, scraps
from manualgen.geometry.bodies import bodies_of
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Mask
from manualgen.readers.meshes import closing, leftovers, uniting
from manualgen.readers.meshes.closing import REMOVE, SOLID, Closing
from manualgen.readers.meshes.mending_report import Report, near
from manualgen.schemas.ship_file import Particulars

_WIDEST_CRACK = 5e-5  # of the ship's length; no wider one is closed
_TOUCHING = 0.2  # of the widest crack; faces that are no farther apart lie on each other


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
        surface, report = self._as_drawn(drawn, gap) or self._mended_or_united(drawn, gap)
        is_speck = scraps.specks(surface)
        if is_speck.any():
            report.left_out(surface.triangles[is_speck], float(surface.cones[is_speck].sum()))
            surface = surface.with_faces(surface.faces[~is_speck])
        contact = self._inner_face(surface, gap)
        if contact is not None:
            united = uniting.without_faces_between(surface)
            if united is None or self._inner_face(united, gap) is not None:
                raise self._refusal(contact, "there is an inner surface", REMOVE)
            report.joined(contact)
            surface = united
        report.warn(self.sources)
        return surface.triangles[surface.normals.any(axis=1)]

    def whole_hull(self, triangles: Array) -> Array:
        """The triangles, with their mirror image if they are one half of the hull."""
        gap = self._widest_crack(triangles)
        # This spares a whole hull the search for shards that lie beyond a half's centre plane.
        a, b, c = triangles.transpose(1, 0, 2)
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1)
        y = a[:, 1] + b[:, 1] + c[:, 1]
        if min(areas[y > 3 * gap].sum(), areas[y < -3 * gap].sum()) > 0.2 * areas.sum():
            return triangles
        side = self._side_of_half(triangles, gap)
        side = side or self._side_of_half(scraps.main_part(triangles), gap)
        if not side:
            return triangles
        problem = f"the mesh is the {side} half of a hull, and was mirrored"
        remedy = "If she is not symmetrical, export both sides."
        self.sources.warn(self.file, problem, remedy, Subject(hull=True))
        return mending.both_halves(triangles, gap)

    def _side_of_half(self, triangles: Array, gap: float) -> str | None:
        y = triangles[:, :, 1]
        inner, outer = sorted([float(y.min()), float(y.max())], key=abs)
        if abs(inner) > gap or not 0.4 <= abs(outer) / self.ship.breadth <= 0.6:
            return None
        return "port" if outer > 0 else "starboard"

    def check(self, triangles: Array, remedy: str) -> None:
        """Refuse a closed mesh that runs through itself or, for a space, has faces within.

        Nothing is mended.
        """
        surface = Surface.of(triangles)
        gap = self._widest_crack(triangles)
        overlap = rays.enclosed_twice(surface, gap, by_shell=False)
        if overlap is not None:
            raise self._refusal(overlap, "the surface runs through itself", remedy)
        contact = self._inner_face(surface, gap)
        if contact is not None:
            raise self._refusal(contact, "there is an inner surface", remedy)

    def _widest_crack(self, triangles: Array) -> float:
        """The width up to which cracks are closed, which the other methods take as `gap`."""
        extent = max(float(np.ptp(triangles[..., axis])) for axis in range(3))
        return min(_WIDEST_CRACK * self.ship.length_bp, 1e-3 * extent)

    def _inner_face(self, surface: Surface, gap: float) -> Array | None:
        """A point (3,) on a face within a space, if there is one. A hull may have such faces."""
        return None if self.is_hull else rays.inner_face(surface, _TOUCHING * gap)

    def _as_drawn(self, surface: Surface, gap: float) -> tuple[Surface, Report] | None:
        """The cheap way, for a mesh that needs no more than whole shells turned; or else None."""
        if not surface.is_closed or uniting.faces_both_ways(surface):
            return None
        volumes = np.bincount(surface.shells, surface.cones)
        total_volume = np.abs(volumes).sum()
        inward = (volumes < -1e-9 * total_volume)[surface.shells]
        surface = surface.turned(inward)
        if total_volume < 1e-9 or not uniting.are_plain(surface, _TOUCHING * gap):
            return None
        if rays.enclosed_twice(surface, gap) is not None:
            return None
        report = Report(self.file, self.is_hull)
        report.dropped(int((~surface.normals.any(axis=1)).sum()))
        report.turned(inward)
        return surface, report

    def _mended_or_united(self, drawn: Surface, gap: float) -> tuple[Surface, Report]:
        """Closed bodies that overlap are taken as the file lists them, where that will do.

        Their points alone cannot tell them apart if they have faces or edges in common.
        """
        listed = uniting.as_listed(drawn) if drawn.is_closed else None
        if listed is None:
            return self._mended(drawn, gap)
        surface, inward = listed
        report = Report(self.file, self.is_hull)
        report.dropped(len(drawn.faces) - len(surface.faces))
        report.turned(inward)
        if rays.enclosed_twice(surface, gap) is None:
            # Mending also takes away the walls between bodies that touch.
            with suppress(InputError):
                return self._mended(drawn, gap)
        elif not bodies_of(surface).any():
            return self._mended(drawn, gap)
        return self._once(surface, [], inward, gap, report), report

    def _mended(self, drawn: Surface, gap: float) -> tuple[Surface, Report]:
        distinct = mending.without_repeats(drawn)
        if len(distinct.faces) < 4:
            raise self._no_volume()
        closed, least_open = closing.closed(distinct, gap, self.ship if self.is_hull else None)
        if not closed.is_closed:
            raise self._refusal(*closing.why_open(least_open, gap, self.is_hull))
        if len(closed.surface.faces) < 4:
            raise self._no_volume()
        inward = mending.facing_inward(closed.surface)
        surface = closed.surface.turned(inward)
        if not surface.is_closed:
            point = surface.middles(np.flatnonzero(surface.unbalanced_sides))[0]
            problem = "there is an inner surface, or the outside cannot be told from the inside"
            raise self._refusal(point, problem, SOLID)
        if surface.cones.sum() < 1e-9:
            raise self._no_volume()

        report = Report(self.file, self.is_hull)
        report.dropped(len(drawn.faces) - len(distinct.faces) + closed.dropped_count)
        if closed.crack_width:
            report.cracks(distinct, closed.crack_width)
        if len(surface.faces) > closed.own_count:
            report.decked(float(surface.cones.sum()))
        report.turned(inward[: closed.own_count])
        appendages = self._appendages(closed, surface, gap, report)
        return self._once(surface, appendages, inward, gap, report), report

    def _appendages(
        self, closed: Closing, solid: Surface, gap: float, report: Report
    ) -> list[Array]:
        """The bodies among what was left out. The rest is reported, or else refused."""
        hull_of = self.ship if self.is_hull else None
        verdict = leftovers.judged(closed.pieces, closed.walls, solid, gap, hull_of)
        if verdict.doubtful is not None:
            problem = "there is an inner surface, or a separate piece with a hole"
            raise self._refusal(verdict.doubtful, problem, "Remove it, or close it as a solid.")
        if any(map(len, verdict.harmless)):
            report.left_out(np.concatenate(verdict.harmless), verdict.volume)
        if verdict.bodies:
            report.capped(verdict.bodies)
        return verdict.bodies

    def _once(
        self, surface: Surface, appendages: list[Array], inward: Mask, gap: float, report: Report
    ) -> Surface:
        """The union of a closed surface's bodies and the appendages, if any of them overlap.

        `inward` tells which faces were drawn facing inward.
        """
        if not uniting.are_plain(surface, _TOUCHING * gap):
            point = surface.middles(np.flatnonzero(surface.sharing > 2))[0]
            raise self._refusal(point, "faces lie on each other, and the inside is unclear", SOLID)
        overlap = rays.enclosed_twice(surface, gap)
        if overlap is None and not appendages:
            return surface
        if overlap is None:
            overlap = appendages[0].mean(axis=(0, 1))
        bodies = uniting.bodies_in(surface) + appendages
        # In a space, a body that faces the other way may be meant as a deduction.
        is_safe = self.is_hull or (
            inward.all() == inward.any() and uniting.may_be_one_space(bodies)
        )
        united = uniting.union(bodies, gap) if is_safe else None
        if united is None and is_safe:
            problem = "the surface runs through itself, or there is an inner surface"
            raise self._refusal(overlap, problem, SOLID)
        if united is None:
            problem = "there is an inner surface: one body lies in another, or runs into it"
            remedy = "Remove it or cut it out, unite the bodies, or choose a `part`."
            raise self._refusal(overlap, problem, remedy)
        report.united(overlap, [mesh.signed_volume(body) for body in bodies], united.cones.sum())
        return united

    def _refusal(self, point: Array, problem: str, remedy: str) -> InputError:
        place, about = near(self.file, point, self.is_hull)
        return self.sources.refusal(place, problem, remedy, about)

    def _no_volume(self) -> InputError:
        return self.file.error("the mesh encloses no volume", SOLID)
