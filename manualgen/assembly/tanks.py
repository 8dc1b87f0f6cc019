"""The tanks, and the holds that carry ballast.

Tables from geometry are worked out when they are first read.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from manualgen.assembly.capacities import check_full_tank
from manualgen.assembly.extents import extent_of_mesh
from manualgen.assembly.space_shapes import ShapeReader
from manualgen.assembly.structure import structure_percent
from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.holds.ballast import with_trunks
from manualgen.holds.tank_rows import with_rows_for_jumps
from manualgen.numeric import Array
from manualgen.readers.tables import imported_spaces, tank_capacity
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.rows import Rows
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import HoldEntry
from manualgen.schemas.tanks import TankEntry
from manualgen.ship.model import Hold, Tank
from manualgen.ship.tables import TANK_COLUMNS, FullTank, SoundingTable
from manualgen.stability.tank_tables import tank_table

_MOST_OF_A_SPACE = 0.85  # of its height; a table that ends lower does not reach the top


class TankReader:
    """Makes tanks of the ship file's entries."""

    def __init__(
        self, ship_file: ShipFile, shapes: ShapeReader, files: TableFiles, root: Place
    ) -> None:
        self._ship_file = ship_file
        self._shapes = shapes
        self._files = files
        self._root = root
        self._sounding_step = ship_file.manual.sounding_step
        # A tank is also needed by its mirror image. It is kept under the identity of its entry,
        # because a faulty file may give two entries the same id.
        self._tanks: dict[int, Tank] = {}

    def tank(self, given: TankEntry) -> Tank:
        if id(given) not in self._tanks:
            self._tanks[id(given)] = self._read(given, entry(self._root, "tanks", given.id))
        return self._tanks[id(given)]

    def _read(self, given: TankEntry, place: Place) -> Tank:
        rows = None
        if given.table:
            rows = self._rows(given.table, given.id, given.density, place / "table")
        full = self._full_tank(given, rows, place)
        table = None
        if rows is not None and not full:
            table = imported_spaces.tank(rows, given.height, self._ship_file.ship)
        original = None
        if given.mirror_of:
            original = self._original(given.mirror_of, place / "mirror_of")
            shape = None if original.shape is None else mesh.mirrored(original.shape)
            structure = original.structure_percent
        else:
            shape = self._shapes.of_tank(given, place)
            structure = structure_percent(given, self._files.sources, place)

        def tabulate() -> SoundingTable:
            if full:
                return full.table
            if table:
                return with_rows_for_jumps(table)
            if original:
                return _mirrored(original.table)
            assert shape is not None
            return tank_table(shape, structure, self._sounding_step)

        extent = given.extent or (original.extent if original else None)
        tank = Tank(
            id=given.id,
            name=given.name,
            contents=given.contents,
            density=given.density,
            shape=shape,
            computed=not (table or full) and (original is None or original.computed),
            tabulate=tabulate,
            supplied=table,
            by_level=not full,
            structure_percent=structure,
            extent=extent if shape is None else extent_of_mesh(shape),
        )
        if table and shape is not None and _stops_short(table, shape):
            problem = (
                f"the table ends at a sounding of {table['sounding'][-1]:g} m,"
                " well below the top of the tank's shape,"
                " so the tank is taken as slack even at its last row"
            )
            remedy = "Extend the table to the full tank, or correct the shape."
            self._files.sources.warn(place / "table", problem, remedy)
            return replace(tank, pressed_full=np.inf)
        if original and not (table or full):
            return replace(tank, pressed_full=original.pressed_full, by_level=original.by_level)
        return tank

    def _full_tank(self, given: TankEntry, rows: Rows | None, place: Place) -> FullTank | None:
        """The tank's figures if it is given by capacity alone, in keys or in a row of a table."""
        check = partial(
            check_full_tank, given.id, ship=self._ship_file.ship, sources=self._files.sources
        )
        if given.capacity:
            inertia = given.inertia or (given.free_surface_moment or 0.0) / given.density
            centre = given.model_dump(include={"lcg", "tcg", "vcg"})
            full = FullTank(volume=given.capacity, inertia=inertia, **centre)
            check(full, place_of=lambda key: place / key.replace("volume", "capacity"))
            return full
        if rows is None or not tank_capacity.is_whole_tank(rows):
            return None
        full = tank_capacity.full_tank(rows)
        check(full, place_of=partial(rows.place, 0))
        return full

    def _original(self, tank_id: str, place: Place) -> Tank:
        """The tank of which another is the mirror image."""
        for other in self._ship_file.tanks:
            if other.id == tank_id and not other.mirror_of:
                return self.tank(other)
        problem = f'there is no tank "{tank_id}" with a shape or table of its own'
        raise place.error(problem, "Name the other side's tank.")

    def _rows(self, file: FileOptions, space_id: str, density: float, place: Place) -> Rows:
        rows = self._files.rows(file, place, "tank", density=density)
        tank_capacity.refuse_single_levels(rows)
        return rows.of_space(space_id, place)

    def ballast_hold(self, given: HoldEntry, hold: Hold) -> Tank:
        """A hold that also carries ballast, as a tank."""
        place = entry(self._root, "holds", given.id)
        if any(tank.id == given.id for tank in self._ship_file.tanks):
            problem = f'a condition could not tell ballast in this hold from the tank "{given.id}"'
            remedy = "Give the hold or the tank another id."
            raise (place / "ballast_density").error(problem, remedy)
        density = given.ballast_density
        assert density
        table = None
        if given.ballast_table:
            table_place = place / "ballast_table"
            height = hold.tables.height
            rows = self._rows(given.ballast_table, given.id, density, table_place)
            table = imported_spaces.tank(rows, height, self._ship_file.ship)
            last_sounding = table["sounding"][-1]
            if last_sounding < _MOST_OF_A_SPACE * (height or 0.0):
                problem = (
                    f"the table ends at a sounding of {last_sounding:g} m,"
                    " well below the top of the hold"
                )
                raise table_place.error(problem, "Extend it to the top of the coaming.")

        def tabulate() -> SoundingTable:
            if table:
                return with_rows_for_jumps(table)
            assert hold.shape
            triangles = with_trunks(hold.shape)
            return tank_table(triangles, hold.shape.structure_percent, self._sounding_step)

        return Tank(
            id=given.id,
            name=given.name,
            contents="ballast",
            density=density,
            shape=None,
            computed=not table,
            tabulate=tabulate,
            supplied=table,
            is_hold=True,
            # At 98% a hold may still have a surface from side to side, with room above it to move.
            pressed_full=1.0,
            extent=hold.extent,
        )


def _mirrored(table: SoundingTable) -> SoundingTable:
    """The table of the same tank on the other side of the ship."""
    signs = [-1 if column == "tcg" else 1 for column in TANK_COLUMNS]
    # Adding 0.0 turns a TCG of -0.0 into 0.0.
    return SoundingTable(TANK_COLUMNS, table.rows * signs + 0.0)


def _stops_short(table: SoundingTable, shape: Array) -> bool:
    """Whether a tank's table covers clearly less than its shape, both in height and in volume."""
    ends_low = table["sounding"][-1] < _MOST_OF_A_SPACE * np.ptp(shape[:, :, 2])
    return bool(ends_low and table["volume"][-1] < _MOST_OF_A_SPACE * mesh.signed_volume(shape))
