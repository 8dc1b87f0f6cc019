"""The tanks and the holds. Tables from geometry are worked out when they are first read."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from manualgen.assembly.compartments import compartments, read_parts, shortened, summed
from manualgen.assembly.hold_tables import LazyHoldTables, check_imported
from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.holds.checks import check_divisions, check_hatches, check_specially_suitable, check_stack
from manualgen.holds.combination import CombinationStates
from manualgen.holds.scantlings import scantlings
from manualgen.holds.states import HoldStates, states_of
from manualgen.numeric import Array
from manualgen.rules.editions import FORERUNNER
from manualgen.ship import imported
from manualgen.ship.fit import check_within_hull
from manualgen.ship.mesh_file import read_mesh
from manualgen.ship.model import Hold, Tank
from manualgen.ship.outlines import lofted_space
from manualgen.ship.shapes import HoldShape, HullShape, MeshedSpace, Space
from manualgen.ship.ship_file import ShipFile
from manualgen.ship.space_entries import BoxEntry, CargoSpaceEntry, CombinationEntry, HoldEntry, TankEntry
from manualgen.ship.tables import TANK_COLUMNS, SoundingTable
from manualgen.ship.tabular.files import TableFiles
from manualgen.ship.toml_file import entry
from manualgen.stability.tank_tables import tank_table

_LEVER_TOLERANCE = 0.001  # m; times the lightship mass it is a moment that no loaded ship can feel as more


class SpaceReader:
    def __init__(self, given: ShipFile, hull: HullShape | None, files: TableFiles, root: Place) -> None:
        self.given, self.hull, self.files, self.root = given, hull, files, root
        self._tolerance = _LEVER_TOLERANCE * given.lightship.mass
        self._tanks: dict[int, Tank] = {}

    def tank(self, given: TankEntry) -> Tank:
        if id(given) not in self._tanks:
            self._tanks[id(given)] = self._tank(given, entry(self.root, "tanks", given.id))
        return self._tanks[id(given)]

    def _tank(self, given: TankEntry, place: Place) -> Tank:
        table = None
        if given.table:
            table = imported.tank(
                self.files.rows(given.table, place / "table", "tank").of_space(given.id, place / "table"),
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
                return table
            if original:
                return SoundingTable(TANK_COLUMNS, original.table.rows * (1, 1, 1, -1, 1, 1) + 0.0)
            assert shape is not None
            return tank_table(shape, given.structure_percent or 0.0, self.given.manual.sounding_step)

        computed = not table and (original.computed if original else True)
        return Tank(given.id, given.name, given.contents, given.density, shape, computed, tabulate)

    def _original(self, wanted: str, place: Place) -> Tank:
        for other in self.given.tanks:
            if other.id == wanted and not other.mirror_of:
                return self.tank(other)
        raise place.error(
            f'there is no tank "{wanted}" with a shape or table of its own', "Name the other side's tank."
        )

    def _box(self, box: BoxEntry, place: Place) -> Array:
        if self.hull is None:
            raise place.error("a box is cut to the hull, and there is no usable hull form", "Give or mend that form.")
        triangles = self.hull.triangles
        for axis, limits in enumerate([(box.aft, box.forward), (box.starboard, box.port), (box.bottom, box.top)]):
            for limit, keep_below in zip(limits, (False, True), strict=True):
                triangles = mesh.clipped(triangles, axis, limit, keep_below)
        if not len(triangles) or mesh.signed_volume(triangles) < 1e-3:
            raise place.error("the box lies outside the hull", "Correct it: x runs forward, y to port and z up.")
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
        hatch_breadth = max((hatch.breadth for hatch in getattr(given, "hatches", ())), default=0.0)
        check_within_hull(
            space.triangles, hatch_breadth, self.hull.triangles if self.hull else None, self.given.ship, place
        )
        return space

    def hold(self, given: HoldEntry) -> Hold:
        place, shape = entry(self.root, "holds", given.id), None
        if space := self._space(given, place):
            keys = {given.id, *(f"{given.id}/{fitted.id}" for fitted in given.arrangements)}
            tween_deck = any(keys.intersection(combination.holds[:-1]) for combination in self.given.combinations)
            (aft, _, floor), (forward, _, _) = space.triangles.min(axis=(0, 1)), space.triangles.max(axis=(0, 1))
            below = (hatch for other in self.given.holds for hatch in other.hatches)
            tween_deck |= any(abs(h.coaming_top - floor) < 0.05 and h.aft < forward and aft < h.forward for h in below)
            hatches = tuple(sorted(given.hatches, key=lambda hatch: hatch.aft))
            shape = HoldShape(space, hatches, tuple(given.divisions), tween_deck, rules=self.given.rules)
            shape = replace(shape, dispensation=given.trimming_dispensation, feeders=given.wing_feeders)
            if given.wing_feeders and self.given.rules.resolution != FORERUNNER:
                remedy = 'Remove them, or write resolution = "A.264(VIII)" under [rules].'
                raise (place / "wing_feeders").error("the Code gives no credit for wing feeders", remedy)
            check_hatches(shape, place)
            check_divisions(shape, place)
            if given.specially_suitable and shape.hatches:
                check_specially_suitable(shape, place)
        tables = self._tables(
            given, states_of(shape) if shape and shape.hatches else None, given.specially_suitable, place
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

    def arrangements(self, given: HoldEntry, hold: Hold) -> Iterator[Hold]:
        for fitted in given.arrangements if hold.shape else ():
            assert hold.shape
            place, across = (
                entry(entry(self.root, "holds", given.id), "arrangements", fitted.id),
                hold.shape.space.triangles[:, :, 1],
            )
            if sum(other.id == fitted.id for other in given.arrangements) > 1:
                raise place.error("two arrangements have this id", "Give each its own.")
            shape = replace(
                hold.shape, divisions=(*fitted.divisions, *hold.shape.divisions), saucer=bool(fitted.saucer)
            )
            check_divisions(shape, place)
            for index, division in enumerate(fitted.divisions):
                scantlings(division, float(abs(across - division.y).max()), entry(place, "divisions", index))
            tables = self._tables(CargoSpaceEntry(id=given.id), states_of(shape), given.specially_suitable, place)
            key = f"{given.id}/{fitted.id}"
            yield replace(
                hold, id=key, name=fitted.name, shape=shape, tables=tables, fitted_in=hold.id, arrangement=fitted
            )

    def compartments(self, given: HoldEntry, hold: Hold) -> Iterator[Hold]:
        place, shape, bulkheads = entry(self.root, "holds", given.id), hold.shape, self.given.movable_bulkheads
        if not given.bulkhead_slots:
            return
        if bulkheads is None:
            problem = "the number of movable bulkheads is not known"
            raise (place / "bulkhead_slots").error(problem, "Give it as `count` under [movable_bulkheads].")
        parts = read_parts(given, given.parts, self.files, self.given.ship, place / "parts") if given.parts else []
        aft, forward = (shape.aft, shape.forward) if shape and not parts else (parts[0].aft, parts[-1].forward)
        for key, compartment in compartments(given, aft, forward, bulkheads.count, place):
            table, filled = summed(parts, compartment, place) if parts else (None, None)
            if (own := shortened(shape, compartment) if shape and not parts else None) or table:
                figures = CargoSpaceEntry(id=given.id, filled_trimmed=filled, height=given.height if table else None)
                step, length = self.given.manual.sounding_step, compartment.forward - compartment.aft
                tables = LazyHoldTables(figures, table, states_of(own) if own else None, False, step, self._tolerance)
                greatest = given.greatest_mass and given.greatest_mass * length / (forward - aft)
                yield Hold(
                    key, None, False, greatest, own, tables, (), compartment, length=length, void_depth=given.void_depth
                )

    def combination(self, given: CombinationEntry, holds: Mapping[str, Hold]) -> Hold | None:
        """None if one of its holds has been refused."""
        place, known = entry(self.root, "combinations", given.id), {hold.id: hold.id for hold in self.given.holds}
        known |= {f"{h.id}/{one.id}": h.id for h in self.given.holds for one in h.arrangements if not one.saucer}
        spaces = [known.get(key) for key in given.holds]
        for key in (key for key in given.holds if key not in known or spaces.count(known[key]) > 1):
            raise (place / "holds").error(
                f'"{key}" is not a further hold of the ship',
                f"Use {', '.join(known)}, each space once. A saucer earns nothing in a combination.",
            )
        if any(key not in holds for key in given.holds):
            return None
        shapes, states = [shape for key in given.holds if (shape := holds[key].shape) and shape.hatches], None
        if len(shapes) == len(given.holds) and not (given.table and given.filled_trimmed):
            check_stack(shapes, given.holds, place / "holds")
            states = CombinationStates(shapes)
        elif not given.is_tabulated:
            remedy = "Give each a shape and hatches, or give the combination its own `table` and `filled_trimmed`."
            raise place.error("its figures cannot be worked out from holds that are given by tables", remedy)
        tables = self._tables(given, states, False, place)
        return Hold(
            given.id,
            given.name,
            False,
            given.greatest_mass,
            None,
            tables,
            tuple(given.holds),
            length=given.length,
            void_depth=given.void_depth,
        )

    def _tables(
        self, given: CargoSpaceEntry, states: HoldStates | None, suitable: bool, place: Place
    ) -> LazyHoldTables:
        table = None
        if given.table:
            rows = self.files.rows(given.table, place / "table", "hold").of_space(given.id, place / "table")
            if not (given.height or states):
                given = given.model_copy(update={"height": imported.ullage_of_empty_space(rows)})
            height = given.height or (states.hold.top - states.hold.floor if states else None)
            table = imported.partly_filled(rows, bool(given.moments_include_vertical_shift), height, self.given.ship)
        tables = LazyHoldTables(given, table, states, suitable, self.given.manual.sounding_step, self._tolerance)
        check_imported(given, table, tables.height, place)
        return tables
