"""The shapes of the tanks and the holds, from sections, from a mesh or from a box."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from manualgen.assembly.mesh_options import warn_of_forgotten_options
from manualgen.errors import InputError, Place
from manualgen.files.cache import Entry, digest, remembered
from manualgen.geometry import mesh
from manualgen.numeric import Array
from manualgen.readers.meshes.cached import cached_mesh, dimensions
from manualgen.readers.sections import lofted_space
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import BoxEntry, HoldEntry
from manualgen.schemas.tanks import TankEntry
from manualgen.ship.dimensions import check_within_hull
from manualgen.ship.shapes import BoxedSpace, HullShape, MeshedSpace, Space


class ShapeReader:
    """Reads the shape of a space, and refuses one that does not fit into the hull."""

    def __init__(
        self, ship_file: ShipFile, hull: HullShape | None, files: TableFiles, root: Place
    ) -> None:
        self._ship_file = ship_file
        self._hull = hull
        self._files = files
        self._root = root
        # A hold's shape is also needed by the other holds. It is kept under the identity of its
        # entry, because a faulty file may give two entries the same id.
        self._hold_spaces: dict[int, Space | None] = {}

    def of_tank(self, given: TankEntry, place: Place) -> Array | None:
        """The mesh (triangles, 3, 3) of a tank, or None if it has no shape of its own."""
        if given.box:
            return self._cut_to_hull(given.box, place / "box")
        space = self._from_sections_or_mesh(given, place)
        return space.triangles if space else None

    def of_hold(self, given: HoldEntry) -> Space | None:
        """The space of a hold, or None if it is given by tables alone."""
        if id(given) not in self._hold_spaces:
            place = entry(self._root, "holds", given.id)
            space: Space | None
            if given.box:
                space = BoxedSpace(self._cut_to_hull(given.box, place / "box"))
            else:
                space = self._from_sections_or_mesh(given, place)
            self._hold_spaces[id(given)] = space
        return self._hold_spaces[id(given)]

    def of_other_holds(self, given: HoldEntry) -> Iterator[tuple[HoldEntry, Space | None]]:
        """Every other hold with its space, leaving out those whose shapes are refused."""
        for other in self._ship_file.holds:
            if other is not given:
                # The refusal is raised again when that hold is read.
                with suppress(InputError):
                    yield other, self.of_hold(other)

    def _cut_to_hull(self, box: BoxEntry, place: Place) -> Array:
        """The mesh (triangles, 3, 3) of the part of the hull that lies within a box."""
        if self._hull is None:
            problem = "a box is cut to the hull, and there is no usable hull form"
            raise place.error(problem, "Give or mend that form.")
        triangles = self._hull.triangles
        limits = [(box.aft, box.forward), (box.starboard, box.port), (box.bottom, box.top)]
        for axis, (low, high) in enumerate(limits):
            triangles = mesh.clipped(triangles, axis, low, keep_below=False)
            triangles = mesh.clipped(triangles, axis, high, keep_below=True)
        if not len(triangles) or mesh.signed_volume(triangles) < 1e-3:
            remedy = "Correct it: x runs forward, y to port and z up."
            raise place.error("the box lies outside the hull", remedy)
        return triangles

    def _from_sections_or_mesh(self, given: TankEntry | HoldEntry, place: Place) -> Space | None:
        ship = self._ship_file.ship
        space: Space
        if given.sections:
            space = lofted_space(given.sections, place)
        elif given.mesh:
            axes = self._files.axes(given.mesh)
            triangles = cached_mesh(
                self._files.sources, given.mesh, place / "mesh", axes, ship, is_hull=False
            )
            space = MeshedSpace(triangles)
            warn_of_forgotten_options(given, triangles, self._ship_file, self._files.sources, place)
        else:
            return None
        # This is the breadth of a band about the centre line that takes in every hatch.
        hatches = given.hatches if isinstance(given, HoldEntry) else []
        hatch_breadth = max(
            (hatch.greatest_breadth + 2 * abs(hatch.y) for hatch in hatches), default=0.0
        )
        hull = self._hull.triangles if self._hull else None

        def check() -> Entry:
            check_within_hull(space.triangles, hatch_breadth, hull, ship, place)
            return Entry()

        if given.mesh and self._hull:
            # For a mesh this takes as long as the reading. Only a check that passes is kept.
            key = ("fits", space.triangles, hatch_breadth, self._hull_digest, dimensions(ship))
            remembered(self._files.sources, key, check)
        else:
            check()
        return space

    @cached_property
    def _hull_digest(self) -> str:
        assert self._hull
        return digest(self._hull.triangles)
