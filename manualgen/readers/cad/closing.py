"""Makes the loose patches of a CAD file into closed bodies.

It sews and closes what has one meaning, says so, and refuses the rest. All arrays of triangles have
shape (n, 3, 3), and are in metres and our axes.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from manualgen.errors import InputError, Place, Subject
from manualgen.files.sources import Sources
from manualgen.geometry import mending, mesh
from manualgen.geometry.borders import Borders
from manualgen.geometry.nearness import areas, is_near
from manualgen.geometry.patches import Patches
from manualgen.geometry.pieces import bulk, encloses, facing_outward, pieces_of
from manualgen.geometry.rims import Rim
from manualgen.geometry.sewing import Sewn, sewn, widths
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, floats
from manualgen.readers.cad.openings import is_at_deck, low_top, opening_of
from manualgen.schemas.ship_file import Particulars

# These are shares of the ship's breadth or, for a small space, of twice its own.
_WIDEST_GAP = 1 / 200
_WIDEST_OVERLAP = 1 / 25
_SAME_POINT = 1e-5
_SAME_PLACE = 1 / 1000  # a patch that is no farther from others lies on them
_ASYMMETRY = 1 / 100  # of an opening that is closed

_NEGLIGIBLE = 1e-3  # of the volume: an open piece that could hold no more is left out
_JOIN = "To be rid of this warning, join the patches into one closed solid."


def size_of(triangles: Array, ship: Particulars) -> float:
    """The length that the tolerances are shares of."""
    breadth = float(np.median(np.ptp(triangles, axis=(0, 1))))
    return float(np.clip(ship.breadth, breadth / 4, 2 * breadth))


@dataclass(frozen=True)
class Closing:
    sources: Sources
    file: Place
    ship: Particulars
    is_hull: bool
    size: float

    def bodies(self, patches: Patches, solids: Array, check: Callable[[Array], None]) -> Array:
        """Closed bodies that face outward: the `solids`, and those that the patches make.

        `check` is given the skin before it is closed, and may refuse it as lying in a wrong place.
        """
        if self.is_hull and (side := self._half(np.concatenate([patches.triangles, solids]))):
            problem = f"the shape is the {side} half of a hull, and was mirrored"
            self.sources.warn(self.file, problem, "If she is not symmetrical, export both sides.")
            patches = self._with_mirror_image(patches)
            solids = mending.both_halves(solids, _SAME_PLACE * self.size)
        pieces = pieces_of(Surface.of(solids)) if len(solids) else []
        strips = solids[:0]
        if len(patches.triangles):
            seams = self._sewn(self._without_surplus(patches))
            pieces += pieces_of(seams.surface)
            strips = seams.strips
        if not pieces:
            raise self._no_volume()
        skin, *others = sorted(pieces, key=lambda piece: -bulk(piece))
        check(skin.triangles)
        skin = self._closed(skin)
        volume = mesh.signed_volume(skin.triangles)
        if volume < 1e-9 * self.size**3:
            raise self._no_volume()
        self._warn_of_seams(strips, volume)
        kept = [self._as_body(piece, skin, volume) for piece in others]
        strays = [piece for piece, body in zip(others, kept, strict=True) if body is None]
        if strays:
            stray = np.concatenate([piece.triangles for piece in strays])
            self._warn_of_left_out("stray surfaces that are no part of the skin", stray)
        return np.concatenate([skin.triangles, *(body for body in kept if body is not None)])

    def _half(self, triangles: Array) -> str | None:
        """The side, if the triangles are one half of the hull. A deck may span both sides."""
        y = triangles[:, :, 1].mean(axis=1)
        a, b, c = triangles.transpose(1, 0, 2)
        # These are their areas as seen from the side, in which stray waterplanes have no share.
        shown = np.abs(np.cross(b - a, c - a)[:, 1])
        gap = _WIDEST_GAP * self.size
        port = shown[y > gap].sum()
        starboard = shown[y < -gap].sum()
        if min(port, starboard) >= 0.2 * max(port, starboard):
            return None
        # A whole hull with one side at y = 0 is twice as broad.
        if shown[np.abs(y) > 0.6 * self.ship.breadth].sum() > 0.2 * max(port, starboard):
            return None
        return "port" if port > starboard else "starboard"

    def _with_mirror_image(self, patches: Patches) -> Patches:
        if not len(patches.triangles):
            return patches
        is_off_centre = np.abs(patches.triangles[:, :, 1]).max(axis=1) > _WIDEST_GAP * self.size / 2
        half = patches.without(np.bincount(patches.patch, is_off_centre) == 0)
        labels = np.concatenate([half.patch, half.patch + len(patches.areas)])
        return Patches.of(np.concatenate([half.triangles, mesh.mirrored(half.triangles)]), labels)

    def _without_surplus(self, patches: Patches) -> Patches:
        reach = _SAME_PLACE * self.size
        doubles = patches.doubles(reach)
        if doubles.any():
            doubled = patches.triangles[doubles[patches.patch]]
            self._warn_of_left_out("patches that lie on others", doubled)
            patches = patches.without(doubles)
        walls = patches.walls(reach)
        if walls.any() and not walls.all():
            inner = patches.triangles[walls[patches.patch]]
            if not self.is_hull:
                raise self._inner_surface(inner)
            self._warn_of_left_out("flat patches that stand on seams of the skin", inner)
            patches = patches.without(walls)
        return patches

    def _sewn(self, patches: Patches) -> Sewn:
        gap = _WIDEST_GAP * self.size
        overlap = _WIDEST_OVERLAP * self.size
        surface = Surface.of(patches.facing_alike(gap, overlap))
        surface = mending.welded(surface, _SAME_POINT * self.size)
        return sewn(mending.stitched(surface, _SAME_POINT * self.size), gap, overlap)

    def _closed(self, skin: Surface) -> Surface:
        """The skin with an open deck and transom closed, facing outward."""
        lids = []
        for loop in Borders(skin).loops():
            rim = Rim.of(skin.points, loop, _ASYMMETRY * self.size) if self.is_hull else None
            opening = opening_of(rim, self.ship) if rim else None
            if rim and not opening and (height := low_top(rim, self.ship)):
                raise self.file.error(
                    f"the hull is open at the top, and her side ends at z = {height:.2f} m"
                    f" amidships, below the depth of {self.ship.depth:g} m",
                    "Correct the depth or the file's `shift`, or export her side up to the deck.",
                )
            if rim is None or opening is None:
                raise self._not_closed(skin.points[loop])
            lids.append((rim, opening))
        closed = skin.with_faces(np.concatenate([skin.faces, *(rim.faces for rim, _ in lids)]))
        volume = closed.cones.sum()
        for rim, opening in lids:
            parts = {
                "the deck": opening.has_deck,
                "the transom": opening.has_stern_transom,
                "the bow's transom": opening.has_bow_transom,
            }
            named = " and ".join(name for name, is_open in parts.items() if is_open)
            lid = skin.points[rim.faces]
            self.sources.warn(
                self.file,
                f"the hull is open at {named} ({_spans(lid)}), and was closed there with"
                f" {_area(lid):,.1f} m² that run straight from side to side."
                f" She then encloses {abs(volume):,.1f} m³",
                "All of that counts as buoyant. If the shape has bulwarks, or a transom that is"
                " not flat, export it closed and without bulwarks.",
                self._subject(lid),
            )
        return closed.turned(np.full(len(closed.faces), volume < 0))

    def _as_body(self, piece: Surface, skin: Surface, volume: float) -> Array | None:
        """A piece that is not joined to the skin, as a closed body; None if it is a stray."""
        loops = [piece.points[loop] for loop in Borders(piece).loops()]
        if not loops:
            return facing_outward(piece.triangles) if bulk(piece) > 1e-7 * volume else None
        corners = piece.triangles.reshape(-1, 3)
        is_inside = encloses(skin.triangles, _some(piece.triangles.mean(axis=1)))
        if not self.is_hull:
            if is_inside.any() and _area(piece.triangles) > 1e-3 * _area(skin.triangles):
                raise self._inner_surface(piece.triangles)
            if bulk(piece) > 0.1 * _NEGLIGIBLE * volume:
                raise self._not_closed(loops[0])
            return None
        if is_inside.all() or bulk(piece) < 1e-7 * volume:
            return None
        edge = _some(np.concatenate(loops))
        gap = _WIDEST_GAP * self.size
        if (encloses(skin.triangles, edge) | is_near(edge, skin.triangles, gap)).all():
            caps = [mesh.fan(loop[::-1]) for loop in loops]
            body = facing_outward(np.concatenate([piece.triangles, *caps]))
            problem = (
                f"an open piece ({_spans(corners)}) ends in the hull, and was closed there"
                f" as an appendage of {mesh.signed_volume(body):,.1f} m³"
            )
            self.sources.warn(self.file, problem, "If it is none, remove it.", self._subject(body))
            return body
        touches = is_near(np.concatenate(loops), skin.triangles, _WIDEST_OVERLAP * self.size).any()
        if touches and bulk(piece) > _NEGLIGIBLE * volume:
            raise self._not_closed(loops[0])
        return None

    def _warn_of_seams(self, strips: Array, volume: float) -> None:
        breadths = widths(strips)
        covered = areas(strips)
        if breadths.max(initial=0.0) <= _SAME_POINT * self.size:
            return
        # Whatever the true surface is in a gap, it lies within the gap's width of the strip.
        doubt = float(covered @ np.minimum(breadths, _WIDEST_GAP * self.size))
        widest = strips[np.argmax(breadths)]
        self.sources.warn(
            self._near(widest.mean(axis=0)),
            f"gaps and overlaps between patches were sewn, and the widest is here:"
            f" {max(1000 * breadths.max(), 1):.0f} mm. The seams cover {covered.sum():,.2f} m²,"
            f" and change the volume of {volume:,.1f} m³ by about {doubt:.2g} m³ at most",
            _JOIN,
            self._subject(widest),
        )

    def _warn_of_left_out(self, what: str, triangles: Array) -> None:
        problem = f"{what} were left out: {_area(triangles):,.1f} m², with {_spans(triangles)}"
        remedy = "If they belong to the shape, join them to it. Otherwise remove them."
        self.sources.warn(self.file, problem, remedy, self._subject(triangles))

    def _not_closed(self, loop: Array) -> InputError:
        """The refusal of an opening, with the part of its edge (n, 3) that is at fault."""
        remedy = (
            "Close it in the CAD program. Only gaps up to"
            f" {1000 * _WIDEST_GAP * self.size:.0f} mm and overlaps up to"
            f" {1000 * _WIDEST_OVERLAP * self.size:.0f} mm are sewn"
        )
        if self.is_hull:
            remedy += (
                ". An open deck is closed if it is alike on both sides and reaches the stated"
                " depth amidships, and so is a flat transom"
            )
            is_low = ~is_at_deck(loop, self.ship)
            away_from_ends = np.abs(loop[:, 0] / self.ship.length_bp - 0.5) < 0.45
            for suspects in (is_low & away_from_ends, is_low):
                if suspects.any():
                    loop = loop[suspects]
                    break
        problem = f"the surface is open along an edge with {_spans(loop)}"
        place = self._near(loop[np.lexsort(loop.T)[0]])
        return self.sources.refusal(place, problem, remedy + ".", self._subject(loop))

    def _no_volume(self) -> InputError:
        problem = "the surfaces enclose no volume"
        return self.file.error(problem, "Export the whole shape, or choose another `part`.")

    def _inner_surface(self, triangles: Array) -> InputError:
        place = self._near(triangles[0].mean(axis=0))
        remedy = "Remove it or, if a tight wall stands there, give each space as a `part`."
        return place.error("there is an inner surface", remedy)

    def _near(self, point: Array) -> Place:
        x, y, z = np.round(point, 2) + 0.0
        return Place(self.file.file, f"near x = {x:.2f}, y = {y:.2f}, z = {z:.2f}")

    def _subject(self, points: Array) -> Subject:
        low, high = _box(points).tolist()
        return Subject(hull=self.is_hull, region=(tuple(low), tuple(high)))


def _some(points: Array) -> Array:
    """Up to a dozen of the points (n, 3)."""
    return points[:: len(points) // 12 + 1]


def _area(triangles: Array) -> float:
    return float(areas(triangles).sum())


def _box(points: Array) -> Array:
    """The least and the greatest x, y and z (2, 3) of points (..., 3)."""
    points = points.reshape(-1, 3)
    return floats([points.min(axis=0), points.max(axis=0)])


def _spans(points: Array) -> str:
    limits = np.round(_box(points), 2).T + 0.0
    spans = [f"{axis} from {a:.2f} to {b:.2f}" for axis, (a, b) in zip("xyz", limits, strict=True)]
    return ", ".join(spans) + " m"
