"""The tanks and the holds. Tables from geometry are worked out when they are first read."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from manualgen.assembly.compartments import compartments, read_parts, shortened, summed
from manualgen.assembly.hold_shapes import hold_shape, is_tween_deck
from manualgen.assembly.hold_tables import LazyHoldTables, check_imported, warn_of_unsafe_rows
from manualgen.errors import InputError, Place
from manualgen.geometry import mesh
from manualgen.holds.ballast import with_trunks
from manualgen.holds.between_rows import with_rows_for_jumps
from manualgen.holds.checks import check_divisions, check_stack
from manualgen.holds.combination import CombinationStates
from manualgen.holds.scantlings import (
    extent_of_grain,
    fitted_scantlings,
    scantlings,
    thicker_boards,
)
from manualgen.holds.states import HoldStates, states_of
from manualgen.numeric import Array
from manualgen.readers.meshes.mesh_file import read_mesh
from manualgen.readers.sections import lofted_space
from manualgen.readers.tables import imported
from manualgen.readers.tables.files import TableFiles
from manualgen.schema.parsing import entry
from manualgen.schema.ship_file import ShipFile
from manualgen.schema.spaces import (
    BoxEntry,
    CargoSpaceEntry,
    CombinationEntry,
    HoldEntry,
    TankEntry,
)
from manualgen.ship.dimensions import check_within_hull
from manualgen.ship.model import Hold, Tank
from manualgen.ship.shapes import BoxedSpace, HullShape, MeshedSpace, Space
from manualgen.ship.tables import TANK_COLUMNS, SoundingTable
from manualgen.stability.tank_tables import tank_table

_LEVER_TOLERANCE = (
    0.001  # m; times the lightship mass it is a moment that no loaded ship can feel as more
)
_ON_CENTRE_LINE = 0.05  # m
_MOST_OF_A_SPACE = 0.85  # of its height; a table that ends lower does not reach the top


class SpaceReader:
    def __init__(
        self, given: ShipFile, hull: HullShape | None, files: TableFiles, root: Place
    ) -> None:
        self.given, self.hull, self.files, self.root = given, hull, files, root
        self._tolerance = _LEVER_TOLERANCE * given.lightship.mass
        self._tanks: dict[int, Tank] = {}
        self._hold_spaces: dict[int, Space | None] = {}

    def tank(self, given: TankEntry) -> Tank:
        if id(given) not in self._tanks:
            self._tanks[id(given)] = self._tank(given, entry(self.root, "tanks", given.id))
        return self._tanks[id(given)]

    def _tank(self, given: TankEntry, place: Place) -> Tank:
        table = None
        if given.table:
            table = imported.tank(
                self.files.rows(given.table, place / "table", "tank").of_space(
                    given.id, place / "table"
                ),
                given.height,
                self.given.ship,
            )
        original = self._original(given.mirror_of, place / "mirror_of") if given.mirror_of else None
        if original:
            shape = None if original.shape is None else mesh.mirrored(original.shape)
        elif given.box:
            shape = self._box(given.box, place / "box")
        else:
            shape = space.triangles if (space := self._space(given, place)) else None

        def tabulate() -> SoundingTable:
            if table:
                return with_rows_for_jumps(table)
            if original:
                return SoundingTable(TANK_COLUMNS, original.table.rows * (1, 1, 1, -1, 1, 1) + 0.0)
            assert shape is not None
            return tank_table(
                shape, given.structure_percent or 0.0, self.given.manual.sounding_step
            )

        computed = not table and (original.computed if original else True)
        tank = Tank(
            given.id,
            given.name,
            given.contents,
            given.density,
            shape,
            computed,
            tabulate,
            supplied=table,
        )
        if table and shape is not None and _stops_short(table, shape):
            problem = (
                f"the table ends at a sounding of {table['sounding'][-1]:g} m, well below the top of the tank's shape,"
                " so the tank is taken as slack even at its last row"
            )
            self.files.sources.warn(
                place / "table", problem, "Extend the table to the full tank, or correct the shape."
            )
            return replace(tank, pressed_full=np.inf)
        return replace(tank, pressed_full=original.pressed_full) if original and not table else tank

    def _original(self, wanted: str, place: Place) -> Tank:
        for other in self.given.tanks:
            if other.id == wanted and not other.mirror_of:
                return self.tank(other)
        raise place.error(
            f'there is no tank "{wanted}" with a shape or table of its own',
            "Name the other side's tank.",
        )

    def _box(self, box: BoxEntry, place: Place) -> Array:
        if self.hull is None:
            raise place.error(
                "a box is cut to the hull, and there is no usable hull form",
                "Give or mend that form.",
            )
        triangles = self.hull.triangles
        for axis, limits in enumerate(
            [(box.aft, box.forward), (box.starboard, box.port), (box.bottom, box.top)]
        ):
            for limit, keep_below in zip(limits, (False, True), strict=True):
                triangles = mesh.clipped(triangles, axis, limit, keep_below)
        if not len(triangles) or mesh.signed_volume(triangles) < 1e-3:
            raise place.error(
                "the box lies outside the hull", "Correct it: x runs forward, y to port and z up."
            )
        return triangles

    def _space(self, given: TankEntry | HoldEntry, place: Place) -> Space | None:
        space: Space
        if given.sections:
            space = lofted_space(given.sections, place)
        elif given.mesh:
            space = MeshedSpace(
                read_mesh(
                    self.files.sources,
                    given.mesh,
                    place / "mesh",
                    self.files.axes(given.mesh),
                    self.given.ship,
                    is_hull=False,
                )
            )
        else:
            return None
        hatch_breadth = max(
            (hatch.breadth + 2 * abs(hatch.y) for hatch in getattr(given, "hatches", ())),
            default=0.0,
        )
        check_within_hull(
            space.triangles,
            hatch_breadth,
            self.hull.triangles if self.hull else None,
            self.given.ship,
            place,
        )
        return space

    def _hold_space(self, given: HoldEntry) -> Space | None:
        if id(given) not in self._hold_spaces:
            place = entry(self.root, "holds", given.id)
            space = (
                BoxedSpace(self._box(given.box, place / "box"))
                if given.box
                else self._space(given, place)
            )
            self._hold_spaces[id(given)] = space
        return self._hold_spaces[id(given)]

    def _other_holds(self, given: HoldEntry) -> Iterator[tuple[HoldEntry, Space | None]]:
        for other in self.given.holds:
            with suppress(InputError):  # it is raised again when that hold is read
                if other is not given:
                    yield other, self._hold_space(other)

    def hold(self, given: HoldEntry) -> Hold:
        place = entry(self.root, "holds", given.id)
        shape = None
        if space := self._hold_space(given):
            tween_deck = is_tween_deck(given, space, self._other_holds(given), self.given)
            shape = hold_shape(given, space, tween_deck, self.given, self.files.sources, place)
        tables = self._tables(
            given,
            states_of(shape) if shape and shape.hatches else None,
            given.specially_suitable,
            place,
        )
        return Hold(
            given.id,
            given.name,
            given.specially_suitable,
            given.greatest_mass,
            shape,
            tables,
            length=given.length,
            void_depth=given.void_depth,
        )

    def ballast_hold(self, given: HoldEntry, hold: Hold) -> Tank:
        """A hold that also carries ballast, as a tank."""
        place = entry(self.root, "holds", given.id)
        if any(tank.id == given.id for tank in self.given.tanks):
            problem = f'a condition could not tell ballast in this hold from the tank "{given.id}"'
            raise (place / "ballast_density").error(
                problem, "Give the hold or the tank another id."
            )
        table = None
        if given.ballast_table:
            at = place / "ballast_table"
            rows = self.files.rows(given.ballast_table, at, "tank").of_space(given.id, at)
            table = imported.tank(rows, hold.tables.height, self.given.ship)
            if table["sounding"][-1] < _MOST_OF_A_SPACE * (hold.tables.height or 0.0):
                problem = f"the table ends at a sounding of {table['sounding'][-1]:g} m, well below the top of the hold"
                raise at.error(problem, "Extend it to the top of the coaming.")

        def tabulate() -> SoundingTable:
            if table:
                return with_rows_for_jumps(table)
            assert hold.shape
            return tank_table(
                with_trunks(hold.shape),
                hold.shape.structure_percent,
                self.given.manual.sounding_step,
            )

        assert given.ballast_density
        tank = Tank(
            given.id, given.name, "ballast", given.ballast_density, None, not table, tabulate, table
        )
        # At 98% a hold may still have a surface from side to side, with room above it to move.
        return replace(tank, is_hold=True, pressed_full=1.0)

    def arrangements(self, given: HoldEntry, hold: Hold) -> Iterator[Hold]:
        for fitted in given.arrangements if hold.shape else ():
            assert hold.shape
            place = entry(entry(self.root, "holds", given.id), "arrangements", fitted.id)
            if sum(other.id == fitted.id for other in given.arrangements) > 1:
                raise place.error("two arrangements have this id", "Give each its own.")
            shape = replace(
                hold.shape,
                divisions=(*fitted.divisions, *hold.shape.divisions),
                saucer=bool(fitted.saucer),
            )
            check_divisions(shape, place)
            for index, division in enumerate(fitted.divisions):
                scantlings(
                    division, extent_of_grain(division, shape), entry(place, "divisions", index)
                )
            tables = self._tables(
                CargoSpaceEntry(id=given.id), states_of(shape), given.specially_suitable, place
            )
            key = f"{given.id}/{fitted.id}"
            yield replace(
                hold,
                id=key,
                name=fitted.name,
                shape=shape,
                tables=tables,
                fitted_in=hold.id,
                arrangement=fitted,
            )

    def warn_of_thin_boards(self, holds: Mapping[str, Hold]) -> None:
        """Of those that bear grain as high as themselves on one side, but not the head of A 13.1.1."""
        for hold in holds.values():
            if not (hold.arrangement and hold.fitted_in):
                continue
            place = entry(
                entry(self.root, "holds", hold.fitted_in), "arrangements", hold.arrangement.id
            )
            for index, found in enumerate(fitted_scantlings(hold, holds)):
                if found.one_side and found.division.board_thickness < found.board_thickness - 1e-9:
                    problem = f"these boards are too thin for the {found.one_side.height:g} m of grain of A 13.1.1"
                    at = entry(place, "divisions", index) / "board_thickness"
                    self.files.sources.warn(at, problem, thicker_boards(found.board_thickness))

    def compartments(self, given: HoldEntry, hold: Hold) -> Iterator[Hold]:
        place, shape, bulkheads = (
            entry(self.root, "holds", given.id),
            hold.shape,
            self.given.movable_bulkheads,
        )
        if not given.bulkhead_slots:
            return
        if bulkheads is None:
            problem = "the number of movable bulkheads is not known"
            raise (place / "bulkhead_slots").error(
                problem, "Give it as `count` under [movable_bulkheads]."
            )
        parts = (
            read_parts(given, given.parts, self.files, self.given.ship, place / "parts")
            if given.parts
            else []
        )
        aft, forward = (
            (shape.aft, shape.forward) if shape and not parts else (parts[0].aft, parts[-1].forward)
        )
        for key, compartment in compartments(given, aft, forward, bulkheads.count, place):
            table, filled = summed(parts, compartment, place) if parts else (None, None)
            if (own := shortened(shape, compartment) if shape and not parts else None) or table:
                figures = CargoSpaceEntry(
                    id=given.id, filled_trimmed=filled, height=given.height if table else None
                )
                step, length = (
                    self.given.manual.sounding_step,
                    compartment.forward - compartment.aft,
                )
                states = states_of(own) if own else None
                tcg = _off_centre(shape.space) if shape else 0.0
                breadth = self.given.ship.breadth
                tables = LazyHoldTables(
                    figures, table, states, False, step, self._tolerance, breadth, tcg
                )
                greatest = given.greatest_mass and given.greatest_mass * length / (forward - aft)
                yield Hold(
                    key,
                    None,
                    False,
                    greatest,
                    own,
                    tables,
                    (),
                    compartment,
                    length=length,
                    void_depth=given.void_depth,
                )

    def combination(self, given: CombinationEntry, holds: Mapping[str, Hold]) -> Hold | None:
        """None if one of its holds has been refused."""
        place, known = (
            entry(self.root, "combinations", given.id),
            {hold.id: hold.id for hold in self.given.holds},
        )
        known |= {
            f"{h.id}/{one.id}": h.id
            for h in self.given.holds
            for one in h.arrangements
            if not one.saucer
        }
        spaces = [known.get(key) for key in given.holds]
        for key in (key for key in given.holds if key not in known or spaces.count(known[key]) > 1):
            raise (place / "holds").error(
                f'"{key}" is not a further hold of the ship',
                f"Use {', '.join(known)}, each space once. A saucer earns nothing in a combination.",
            )
        if any(key not in holds for key in given.holds):
            return None
        shapes, states = (
            [shape for key in given.holds if (shape := holds[key].shape) and shape.hatches],
            None,
        )
        if len(shapes) == len(given.holds) and not (given.table and given.filled_trimmed):
            check_stack(shapes, given.holds, given.trunked, place / "holds")
            states = CombinationStates(shapes, trunked=given.trunked)
        elif not given.is_tabulated:
            remedy = "Give each a shape and hatches, or give the combination its own `table` and `filled_trimmed`."
            raise place.error(
                "its figures cannot be worked out from holds that are given by tables", remedy
            )
        tables = self._tables(given, states, False, place)
        return Hold(
            given.id,
            given.name,
            False,
            given.greatest_mass,
            None,
            tables,
            tuple(given.holds),
            trunked=given.trunked,
            length=given.length,
            void_depth=given.void_depth,
        )

    def _tables(
        self, given: CargoSpaceEntry, states: HoldStates | None, suitable: bool, place: Place
    ) -> LazyHoldTables:
        space = states.hold.space if states else self._hold_spaces.get(id(given))
        table = None
        if given.table:
            rows = self.files.rows(given.table, place / "table", "hold").of_space(
                given.id, place / "table"
            )
            if not (given.height or states):
                given = given.model_copy(update={"height": imported.ullage_of_empty_space(rows)})
            height = given.height or (states.hold.top - states.hold.floor if states else None)
            table = imported.partly_filled(
                rows, bool(given.moments_include_vertical_shift), height, self.given.ship
            )
        tcg = _off_centre(space) if space and given.is_tabulated else 0.0
        step = self.given.manual.sounding_step
        tables = LazyHoldTables(
            given, table, states, suitable, step, self._tolerance, self.given.ship.breadth, tcg
        )
        check_imported(given, table, tables.height, place)
        if table:
            warn_of_unsafe_rows(given, table, self.files.sources, place)
        return tables


def _off_centre(space: Space) -> float:
    """The y of a space's centre, which imported figures lack; 0 if it is as good as on the centre line."""
    tcg = float(mesh.centroid(space.triangles)[1])
    return tcg if abs(tcg) > _ON_CENTRE_LINE else 0.0


def _stops_short(table: SoundingTable, shape: Array) -> bool:
    """Whether a tank's table covers clearly less than its shape, both in height and in volume."""
    low = table["sounding"][-1] < _MOST_OF_A_SPACE * np.ptp(shape[:, :, 2])
    return bool(low and table["volume"][-1] < _MOST_OF_A_SPACE * mesh.signed_volume(shape))
