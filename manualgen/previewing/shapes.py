"""The shapes of a hull and of spaces that were refused, read without the checks of their size."""

import datetime
from contextlib import suppress
from functools import cached_property

import numpy as np

from manualgen.assembly.read import Reading
from manualgen.errors import InputError
from manualgen.files.sources import Sources
from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.previewing.entries import Entry
from manualgen.previewing.model import Dimensions, Hull
from manualgen.previewing.outlines import bounds, box_mesh
from manualgen.readers.hull.offsets import hull_from_stations, read_offsets
from manualgen.readers.meshes.cached import cached_mesh
from manualgen.readers.sections import lofted_space
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.spaces import BoxEntry, SectionEntry

# Any space that is drawn in metres fits a ship of this length, breadth and depth.
_LARGEST_SHIP = 400.0, 65.0, 35.0


class Shapes:
    def __init__(self, reading: Reading, hull_entry: Entry, dimensions: Dimensions) -> None:
        self._reading = reading
        self._hull_entry = hull_entry
        self._dimensions = dimensions
        # Files are read again apart, so that no warning is given that rests on a stand-in.
        self.files = TableFiles(Sources(reading.files.sources.folder), reading.axes)

    @cached_property
    def hull(self) -> Hull:
        entry = self._hull_entry
        file = entry["mesh"] or entry["offsets"]
        name = file.file if file else None
        ship = self._reading.ship
        if ship and ship.hull_shape:
            edge = ship.hull_shape.deck_edge
            return Hull(ship.hull_shape.triangles, False, name, _from_aft(edge[: len(edge) // 2]))
        triangles = None
        particulars = self._particulars(self._dimensions_or(_LARGEST_SHIP))
        with suppress(InputError):
            if entry["mesh"]:
                triangles = self._mesh(entry, particulars, is_hull=True)
            elif file:
                stations = read_offsets(self.files, file, entry.place / "offsets", particulars)
                triangles = hull_from_stations(stations)
        edge = floats(entry["deck_edge"] or []).reshape(-1, 3)
        edge[:, 1] = np.abs(edge[:, 1])
        return Hull(_if_any(triangles), bool(file), name, _from_aft(edge))

    def of_space(self, entry: Entry) -> Array | None:
        """The mesh (triangles, 3, 3) of a tank or a hold, if anything can be made of it."""
        with suppress(InputError):
            if len(sections := entry.models("sections", SectionEntry)) > 1:
                return _if_any(lofted_space(sections, entry.place).triangles)
            if entry["mesh"]:
                return _if_any(self._mesh(entry, self._particulars(self._size()), is_hull=False))
        if "box" in entry.data:
            return self._box(entry.table("box", BoxEntry))
        return None

    def _size(self) -> Array:
        """Her length, breadth and depth (3,), with the hull's or a stand-in for any not given."""
        hull = self.hull.triangles
        return self._dimensions_or(_LARGEST_SHIP if hull is None else np.ptp(hull, axis=(0, 1)))

    def _dimensions_or(self, stand_ins: Array | tuple[float, ...]) -> Array:
        given = self._dimensions.length, self._dimensions.breadth, self._dimensions.depth
        return floats([value or other for value, other in zip(given, stand_ins, strict=True)])

    def _particulars(self, size: Array) -> Particulars:
        """What the readers have to know of a ship of this length, breadth and depth (3,)."""
        length, breadth, depth = size.tolist()
        return Particulars.model_construct(
            name="",
            keel_laid=datetime.date.min,
            length_bp=length,
            breadth=breadth,
            depth=depth,
            summer_draught=self._dimensions.draught or 0.7 * depth,
        )

    def _mesh(self, entry: Entry, ship: Particulars, is_hull: bool) -> Array:
        file = entry["mesh"]
        axes = self.files.axes(file)
        return cached_mesh(self.files.sources, file, entry.place / "mesh", axes, ship, is_hull)

    def _box(self, entry: Entry) -> Array | None:
        """A box cut to the hull. One that misses her is shown whole."""
        hull = self.hull.triangles
        length, breadth, depth = self._size()
        extent = floats([(0, -breadth / 2, 0), (length, breadth / 2, depth)])
        if hull is not None:
            extent = bounds(hull)
        corners = extent.copy()
        keys = [("aft", "starboard", "bottom"), ("forward", "port", "top")]
        cut = hull
        for end, axis in np.ndindex(2, 3):
            limit = entry[keys[end][axis]]
            if limit is None:
                continue
            corners[end, axis] = limit
            if cut is not None:
                cut = _if_any(mesh.clipped(cut, axis, limit, keep_below=bool(end)))
        if cut is not None:
            return cut
        # With no side given and no hull to cut it to, there is nothing to show.
        is_given = (corners != extent).any() and np.ptp(corners, axis=0).all()
        return box_mesh(np.sort(corners, axis=0)) if is_given else None


def _if_any(triangles: Array | None) -> Array | None:
    return triangles if triangles is not None and len(triangles) else None


def _from_aft(points: Array) -> Array:
    return floats(points[np.argsort(points[:, 0], kind="stable")])
