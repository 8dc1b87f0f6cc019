"""The holds, and the further ways to load them: arrangements, compartments and combinations.

Tables from geometry are worked out when they are first read.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from manualgen.assembly.compartments import compartments, shortened, with_stowed_bulkheads
from manualgen.assembly.extents import extent_of_all
from manualgen.assembly.hold_imports import ImportedLevels, imported_levels
from manualgen.assembly.hold_parts import (
    Part,
    is_net_of_stowage,
    parts_and_extent,
    refuse_untrimmed_figures,
    sum_of_parts,
)
from manualgen.assembly.hold_shapes import hold_shape, is_tween_deck
from manualgen.assembly.hold_tables import (
    LazyHoldTables,
    check_imported,
    height_of,
    warn_of_unsafe_rows,
)
from manualgen.assembly.space_shapes import ShapeReader
from manualgen.assembly.stowage import bulkheads_of, room_left
from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.holds.checks import check_divisions, check_stack
from manualgen.holds.combination import CombinationStates
from manualgen.holds.scantlings import (
    extent_of_grain,
    fitted_scantlings,
    scantlings,
    thicker_boards,
)
from manualgen.holds.states import HoldStates, states_of
from manualgen.loading.permissible import LEVER_TOLERANCE
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import CargoSpaceEntry, CombinationEntry, HoldEntry
from manualgen.ship.model import Hold
from manualgen.ship.shapes import Space

_ON_CENTRE_LINE = 0.05  # m


class HoldReader:
    """Makes holds of the ship file's entries."""

    def __init__(
        self, ship_file: ShipFile, shapes: ShapeReader, files: TableFiles, root: Place
    ) -> None:
        self._ship_file = ship_file
        self._shapes = shapes
        self._files = files
        self._root = root
        self._bulkheads = bulkheads_of(ship_file)

    def hold(self, given: HoldEntry) -> Hold:
        """The hold as it stands, with any movable bulkheads stowed."""
        place = entry(self._root, "holds", given.id)
        shape = None
        if space := self._shapes.of_hold(given):
            others = self._shapes.of_other_holds(given)
            tween_deck = is_tween_deck(given, space, others, self._ship_file)
            sources = self._files.sources
            shape = hold_shape(given, space, tween_deck, self._ship_file, sources, place)
        parts: list[Part] = []
        room = None
        extent = given.extent
        if given.bulkhead_slots:
            parts, aft, forward = parts_and_extent(
                given, shape, self._ship_file, self._files, place
            )
            room = room_left(given, aft, forward, self._bulkheads, place)
            extent = (room.aft, room.forward) if room else (aft, forward)
        if room and shape:
            shape = with_stowed_bulkheads(shape, room, place)
        if shape:
            extent = (shape.aft, shape.forward)
        states = states_of(shape) if shape and shape.hatches else None
        tables = self._tables(given, states, place, specially_suitable=given.specially_suitable)
        if parts and not is_net_of_stowage(given, parts, room, place) and room:
            refuse_untrimmed_figures(given, place)
            table, filled = sum_of_parts(parts, room, place)
            tables = self._lazy_tables(
                CargoSpaceEntry(id=given.id, filled_trimmed=filled, height=tables.height),
                ImportedLevels(table),
                states,
                _tcg_of(shape.space) if shape else 0.0,
                specially_suitable=given.specially_suitable,
            )
        return Hold(
            id=given.id,
            name=given.name,
            specially_suitable=given.specially_suitable,
            greatest_mass=given.greatest_mass,
            shape=shape,
            tables=tables,
            length=given.length,
            void_depth=given.void_depth,
            stowed=room.bulkheads if room else (),
            extent=extent,
        )

    def arrangements(self, given: HoldEntry, hold: Hold) -> Iterator[Hold]:
        """The hold with each of its arrangements of temporary fittings."""
        if not hold.shape:
            return
        for arrangement in given.arrangements:
            place = self._place_of_arrangement(given.id, arrangement.id)
            if sum(other.id == arrangement.id for other in given.arrangements) > 1:
                raise place.error("two arrangements have this id", "Give each its own.")
            shape = replace(
                hold.shape,
                divisions=(*arrangement.divisions, *hold.shape.divisions),
                saucer=bool(arrangement.saucer),
            )
            check_divisions(shape, place)
            for index, division in enumerate(arrangement.divisions):
                # The scantlings are worked out here only for the refusals that they raise.
                extent = extent_of_grain(division, shape)
                scantlings(division, extent, entry(place, "divisions", index))
            # The hold's imported figures are for the hold without fittings, so none is passed on.
            tables = self._tables(
                CargoSpaceEntry(id=given.id),
                states_of(shape),
                place,
                specially_suitable=given.specially_suitable,
            )
            yield replace(
                hold,
                id=f"{given.id}/{arrangement.id}",
                name=arrangement.name,
                shape=shape,
                tables=tables,
                fitted_in=hold.id,
                arrangement=arrangement,
            )

    def _place_of_arrangement(self, hold_id: str, arrangement_id: str) -> Place:
        return entry(entry(self._root, "holds", hold_id), "arrangements", arrangement_id)

    def warn_of_thin_boards(self, holds: Mapping[str, Hold]) -> None:
        """Warn of shifting boards that are too thin for the head of A 13.1.1.

        They do bear grain as high as themselves on one side, or they would have been refused.
        """
        for hold in holds.values():
            if not (hold.arrangement and hold.fitted_in):
                continue
            place = self._place_of_arrangement(hold.fitted_in, hold.arrangement.id)
            for index, required in enumerate(fitted_scantlings(hold, holds)):
                fitted = required.division
                if required.one_side and fitted.board_thickness < required.board_thickness - 1e-9:
                    problem = (
                        "these boards are too thin"
                        f" for the {required.one_side.height:g} m of grain of A 13.1.1"
                    )
                    remedy = thicker_boards(required.board_thickness)
                    thickness_place = entry(place, "divisions", index) / "board_thickness"
                    self._files.sources.warn(thickness_place, problem, remedy)

    def compartments(self, given: HoldEntry, hold: Hold) -> Iterator[Hold]:
        """Each compartment that movable bulkheads can make in the hold, and that can be loaded.

        Its figures come from the tables of the hold's parts if there are any, else from the shape.
        """
        if not given.bulkhead_slots:
            return
        place = entry(self._root, "holds", given.id)
        whole = hold.shape and (hold.shape.whole or hold.shape)
        parts, aft, forward = parts_and_extent(given, whole, self._ship_file, self._files, place)
        shape_to_cut = None if parts else whole
        assert self._ship_file.movable_bulkheads
        count = self._ship_file.movable_bulkheads.count
        for key, compartment in compartments(given, aft, forward, count, self._bulkheads):
            if shape_to_cut:
                shape = shortened(shape_to_cut, compartment)
                if shape is None:
                    continue
                levels = ImportedLevels()
                figures = CargoSpaceEntry(id=given.id)
            else:
                shape = None
                table, filled = sum_of_parts(parts, compartment, place)
                figures = CargoSpaceEntry(id=given.id, filled_trimmed=filled, height=given.height)
                levels = ImportedLevels(table)
            states = states_of(shape) if shape else None
            tcg = _tcg_of(hold.shape.space) if hold.shape else 0.0
            length = compartment.forward - compartment.aft
            # The hold's greatest mass is shared out by length.
            greatest_mass = None
            if given.greatest_mass:
                greatest_mass = given.greatest_mass * length / (forward - aft)
            yield Hold(
                id=key,
                name=None,
                specially_suitable=False,
                greatest_mass=greatest_mass,
                shape=shape,
                tables=self._lazy_tables(figures, levels, states, tcg, specially_suitable=False),
                compartment=compartment,
                length=length,
                void_depth=given.void_depth,
                extent=(compartment.aft, compartment.forward),
            )

    def combination(self, given: CombinationEntry, holds: Mapping[str, Hold]) -> Hold | None:
        """Holds that are loaded as one, or None if one of them has been refused."""
        place = entry(self._root, "combinations", given.id)
        self._check_members(given, place / "holds")
        if any(key not in holds for key in given.holds):
            return None
        member_shapes = [holds[key].shape for key in given.holds]
        shapes = [shape for shape in member_shapes if shape and shape.hatches]
        is_all_imported = given.table and given.filled_trimmed
        states = None
        if len(shapes) == len(given.holds) and not is_all_imported:
            check_stack(shapes, given.holds, given.trunked, place / "holds")
            states = CombinationStates(shapes, trunked=given.trunked)
        elif not given.is_tabulated:
            problem = "its figures cannot be worked out from holds that are given by tables"
            remedy = (
                "Give each a shape and hatches,"
                " or give the combination its own `table` and `filled_trimmed`."
            )
            raise place.error(problem, remedy)
        return Hold(
            id=given.id,
            name=given.name,
            specially_suitable=False,
            greatest_mass=given.greatest_mass,
            shape=None,
            tables=self._tables(given, states, place, specially_suitable=False),
            members=tuple(given.holds),
            trunked=given.trunked,
            extent=extent_of_all(holds[key].extent for key in given.holds),
            length=given.length,
            void_depth=given.void_depth,
        )

    def _check_members(self, given: CombinationEntry, place: Place) -> None:
        """Refuse a combination that names an unknown hold, or the same space twice."""
        # A member is a hold, or a hold with an arrangement. Either way it takes that hold's space.
        space_of = {hold.id: hold.id for hold in self._ship_file.holds}
        for hold in self._ship_file.holds:
            for arrangement in hold.arrangements:
                if not arrangement.saucer:
                    space_of[f"{hold.id}/{arrangement.id}"] = hold.id
        spaces = [space_of.get(key) for key in given.holds]
        for key in given.holds:
            if key not in space_of or spaces.count(space_of[key]) > 1:
                remedy = (
                    f"Use {', '.join(space_of)}, each space once."
                    " A saucer earns nothing in a combination."
                )
                raise place.error(f'"{key}" is not a further hold of the ship', remedy)

    def _tables(
        self,
        given: CargoSpaceEntry,
        states: HoldStates | None,
        place: Place,
        *,
        specially_suitable: bool,
    ) -> LazyHoldTables:
        """The tables of a cargo space, with whatever it imports read and checked."""
        space: Space | None = None
        if states:
            space = states.hold.space
        elif isinstance(given, HoldEntry):
            space = self._shapes.of_hold(given)
        height = height_of(given, states)
        levels = imported_levels(given, height, self._ship_file, self._files, place)
        tcg = _tcg_of(space) if space and (given.is_tabulated or given.has_table) else 0.0
        tables = self._lazy_tables(
            given, levels, states, tcg, specially_suitable=specially_suitable
        )
        check_imported(given, levels, place)
        warn_of_unsafe_rows(given, levels, self._files.sources, place)
        return tables

    def _lazy_tables(
        self,
        given: CargoSpaceEntry,
        levels: ImportedLevels,
        states: HoldStates | None,
        tcg: float,
        *,
        specially_suitable: bool,
    ) -> LazyHoldTables:
        return LazyHoldTables(
            given,
            levels,
            states,
            specially_suitable=specially_suitable,
            sounding_step=self._ship_file.manual.sounding_step,
            # This moment gives no loaded ship a longer lever than the tolerance.
            tolerance=LEVER_TOLERANCE * self._ship_file.lightship.mass,
            ship_breadth=self._ship_file.ship.breadth,
            tcg=tcg,
        )


def _tcg_of(space: Space) -> float:
    """The y of a space's centre, which imported figures lack.

    It is 0 if the centre is as good as on the centre line.
    """
    tcg = float(mesh.centroid(space.triangles)[1])
    return tcg if abs(tcg) > _ON_CENTRE_LINE else 0.0
