"""Puts a ship together from the valid part of her ship file, gathering the faults on the way."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, cast

from manualgen.assembly.conditions import ReadCondition
from manualgen.assembly.holds import HoldReader
from manualgen.assembly.hull import hull_shape, hull_tables
from manualgen.assembly.ids import ids_with_places, refuse_repeated_ids, repeated_ids
from manualgen.assembly.partial_ship import PartialShip, with_valid_spaces
from manualgen.assembly.seaworthiness import with_seaworthiness
from manualgen.assembly.space_shapes import ShapeReader
from manualgen.assembly.stowage import bulkheads_of, check_stowed_ids
from manualgen.assembly.tanks import TankReader
from manualgen.errors import Faults, InputError, Place
from manualgen.files.sources import Sources
from manualgen.files.toml_lines import id_of, labels
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.conventions import Axes
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import SEAWORTHINESS, Lightship, ShipFile
from manualgen.schemas.spaces import HoldEntry
from manualgen.schemas.tanks import TankEntry
from manualgen.schemas.valid_part import FaultyKeys, declared_ids, entries
from manualgen.ship.dimensions import check_draught_marks, check_weight
from manualgen.ship.model import Hold, LightshipSurvey, Ship, Tank
from manualgen.ship.modifications import WeightChange, modified, weight_changes
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import HullTables

_NEEDED_TO_FLOAT = ("lightship", "modifications", "rules", "hull", "openings")
_GREATEST_PREFERRED_TRIM = 0.05  # of the length


class ShipReader:
    """Reads all that a ship file names, and adds what is wrong to `faults`.

    `data` is the whole ship file, and `ship_file` is its valid part. Whatever rests on a key that
    is `faulty` is left unjudged.
    """

    def __init__(
        self,
        data: dict[str, Any],
        ship_file: ShipFile,
        faulty: FaultyKeys,
        files: TableFiles,
        place: Place,
        faults: Faults,
    ) -> None:
        self.data = data
        self.ship_file = ship_file
        self.faulty = faulty
        self.files = files
        self.place = place
        self.faults = faults
        # These include the ids of faulty entries, and are None if an id cannot be told.
        self.tank_ids = declared_ids(data, faulty, "tanks")
        self.hold_ids = declared_ids(data, faulty, "holds", "combinations")
        self.has_hull = False

    def ship(self, sources: Sources, axes: Axes, conditions: Sequence[ReadCondition]) -> Ship:
        """The ship, without the parts that were refused."""
        ship_file = self.ship_file
        if not (self.faulty.within("rules") or self.faulty.affects("ship", "keel_laid")):
            with self.faults.gathering():
                ship_file.rules.check(ship_file.ship.keel_laid, self.place / "rules")
        shape, hull = self._hull()
        self.has_hull = hull is not None
        tanks, holds = self._spaces(shape)
        if not self.faults.listed:
            self.files.warn_of_unused_ids([*(self.tank_ids or ()), *(self.hold_ids or ())])
        self._check_ids()
        if not self.faulty.within("holds"):
            with self.faults.gathering():
                check_stowed_ids(ship_file, self.place)
        self._check_ballast_tanks()
        self._check_weights()
        self._check_preferred_trim()
        if ship_file.draught_marks and not self.faulty.affects_dimensions:
            with self.faults.gathering():
                place = self.place / "draught_marks"
                check_draught_marks(ship_file.draught_marks, ship_file.ship, place)
        changes, lightship = self._modified_lightship()
        bulkheads = ship_file.movable_bulkheads
        ship = Ship(
            place=self.place,
            particulars=ship_file.ship,
            lightship=lightship,
            manual=ship_file.manual,
            planning=ship_file.planning,
            # A ship without a hull has faults, and is seen only as a PartialShip that cannot float.
            hull=cast(HullTables, hull),
            hull_shape=shape,
            openings=tuple(ship_file.openings),
            tanks=tanks,
            holds=holds,
            conditions=tuple(read.given for read in conditions),
            movable_bulkheads=bulkheads.count if bulkheads else 0,
            rules=ship_file.rules,
            axes=axes,
            sources=sources,
            surveyed=ship_file.lightship.weight,
            changes=changes,
            authorization=ship_file.authorization,
            audit=ship_file.audit,
            bulkheads=bulkheads_of(ship_file),
            judged_as_seaworthy=any(key in self.data for key in SEAWORTHINESS),
            draught_marks=ship_file.draught_marks,
            lightship_survey=LightshipSurvey(ship_file.lightship.source, ship_file.lightship.date),
        )
        return with_seaworthiness(ship, ship_file, self.faulty, self.files, self.faults)

    def partial_ship(self, ship: Ship, conditions: Sequence[ReadCondition]) -> PartialShip:
        """What can still be judged of a ship with faults."""
        faulty = self.faulty
        faults = self.faults
        hold_ids = self.hold_ids
        tank_ids = None
        if self.tank_ids is not None:
            tank_ids = [*self.tank_ids, *self._ballast_hold_ids()]
        kept = [
            with_valid_spaces(read, "hold", ship.holds, hold_ids, faults) for read in conditions
        ]
        kept = [with_valid_spaces(read, "tank", ship.tanks, tank_ids, faults) for read in kept]
        flotation_in_doubt = (
            any(faulty.within(section) for section in _NEEDED_TO_FLOAT)
            or faulty.affects("ship", "keel_laid")
            or faulty.affects("manual", "trims")
            or faulty.affects("manual", "displacements")
        )
        floats = self.has_hull and not flotation_in_doubt
        has_all_tanks = self.tank_ids is not None and ship.tanks.keys() >= set(self.tank_ids)
        if faulty.affects_dimensions:
            return PartialShip(ship, floats, conditions=(), has_all_tanks=False)
        return PartialShip(ship, floats, kept, has_all_tanks)

    def _ballast_hold_ids(self) -> list[str]:
        """The ids of the holds, valid or not, that a condition may name as tanks."""
        return [
            id_of(hold) or ""
            for hold in entries(self.data, "holds")
            if isinstance(hold, dict) and "ballast_density" in hold
        ]

    def _hull(self) -> tuple[HullShape | None, HullTables | None]:
        """The hull's shape and her tables. Each is None if she has none, or if it is refused."""
        ship_file = self.ship_file
        if self.faulty.within("openings"):
            # She has openings, so the angle of flooding must not be reported as missing.
            hull = ship_file.hull.model_copy(update={"no_openings_below_40_degrees": True})
            ship_file = ship_file.model_copy(update={"hull": hull})
        if not (self.faulty.within("hull") or self.faulty.affects_dimensions):
            with self.faults.gathering():
                shape = hull_shape(ship_file, self.files, self.place)
                with self.faults.gathering():
                    return shape, hull_tables(ship_file, shape, self.files, self.place)
                return shape, None
        # The hull cannot be used, but her imported tables are still read for their own faults.
        with self._gathering_of_other_files():
            hull_tables(ship_file, None, self.files, self.place)
        return None, None

    @contextmanager
    def _gathering_of_other_files(self) -> Iterator[None]:
        """Gather faults, leaving out those of the ship file itself."""
        try:
            yield
        except InputError as error:
            self.faults.listed += [fault for fault in error.faults if fault.file != self.place.file]

    def _spaces(self, hull: HullShape | None) -> tuple[dict[str, Tank], dict[str, Hold]]:
        """The tanks and the holds that can be judged and are not refused, by their ids."""
        ship_file = self.ship_file
        shapes = ShapeReader(ship_file, hull, self.files, self.place)
        tank_reader = TankReader(ship_file, shapes, self.files, self.place)
        hold_reader = HoldReader(ship_file, shapes, self.files, self.place)
        tanks = self._tanks(tank_reader, hull)
        holds = self._holds(hold_reader, hull)
        for hold in ship_file.holds:
            if hold.ballast_density and hold.id in holds:
                with self.faults.gathering():
                    tanks[hold.id] = tank_reader.ballast_hold(hold, holds[hold.id])
        hold_reader.warn_of_thin_boards(holds)
        return tanks, holds

    def _shape_rests_on_a_fault(self, space: TankEntry | HoldEntry, hull: HullShape | None) -> bool:
        """Whether a space's shape needs faulty dimensions, or a hull form that was refused."""
        if self.faulty.affects_dimensions and (space.box or space.sections or space.mesh):
            return True
        hull_entry = self.ship_file.hull
        hull_form_given = hull_entry.mesh or hull_entry.offsets or self.faulty.within("hull")
        return bool(space.box and hull_form_given and hull is None)

    def _tanks(self, reader: TankReader, hull: HullShape | None) -> dict[str, Tank]:
        valid_tanks = self.ship_file.tanks
        unjudged = set(self.tank_ids or ()) - {tank.id for tank in valid_tanks}
        # A fault of a space with a repeated id could not be placed.
        unjudged |= repeated_ids(self.data, "tanks")
        unjudged |= {tank.id for tank in valid_tanks if self._shape_rests_on_a_fault(tank, hull)}
        tanks = {}
        for tank in valid_tanks:
            if tank.id in unjudged:
                continue
            # Where an id cannot be told, it may be the one that a mirror image names.
            if tank.mirror_of and (tank.mirror_of in unjudged or self.tank_ids is None):
                continue
            with self.faults.gathering():
                tanks[tank.id] = reader.tank(tank)
        return tanks

    def _holds(self, reader: HoldReader, hull: HullShape | None) -> dict[str, Hold]:
        ship_file = self.ship_file
        # A fault of a space with a repeated id could not be placed.
        repeated = repeated_ids(self.data, "holds") | repeated_ids(self.data, "combinations")
        holds: dict[str, Hold] = {}
        for given in ship_file.holds:
            if (
                given.id in repeated
                or self._shape_rests_on_a_fault(given, hull)
                or (self.faulty.within("rules") and given.hatches)
                or (self.faulty.within("movable_bulkheads") and given.bulkhead_slots)
            ):
                continue
            with self.faults.gathering():
                plain = reader.hold(given)
                variants = [*reader.arrangements(given, plain), *reader.compartments(given, plain)]
                holds |= {hold.id: hold for hold in (plain, *variants)}

        if self.hold_ids is None:
            return holds
        valid_ids = {space.id for space in (*ship_file.holds, *ship_file.combinations)}
        faulty_ids = set(self.hold_ids) - valid_ids
        for combination in ship_file.combinations:
            # A member such as "2/boards" rests on the hold "2".
            needed = {*combination.holds, *(key.rpartition("/")[0] for key in combination.holds)}
            if combination.id in repeated or needed & faulty_ids:
                continue
            with self.faults.gathering():
                if combined := reader.combination(combination, holds):
                    holds[combination.id] = combined
        return holds

    def _check_ids(self) -> None:
        """Refuse an id that two tanks, two cargo spaces or two bulkhead slots share."""
        refuse_repeated_ids(self.faults, ids_with_places(self.data, "tanks", self.place))
        holds = ids_with_places(self.data, "holds", self.place)
        combinations = ids_with_places(self.data, "combinations", self.place)
        refuse_repeated_ids(self.faults, [*holds, *combinations])
        refuse_repeated_ids(self.faults, self._slot_ids())

    def _slot_ids(self) -> Iterator[tuple[str, Place]]:
        """The id and the place of every bulkhead slot in the ship."""
        for hold in self.ship_file.holds:
            place = entry(self.place, "holds", hold.id)
            slot_labels = labels([dict(slot) for slot in hold.bulkhead_slots])
            for slot, label in zip(hold.bulkhead_slots, slot_labels, strict=True):
                yield slot.id, entry(place, "bulkhead_slots", label)

    def _check_ballast_tanks(self) -> None:
        """Refuse an id that is offered to the planner and is not that of a ballast tank."""
        contents = {tank.id: tank.contents for tank in self.ship_file.tanks}
        for tank_id in self.ship_file.planning.ballast_tanks or ():
            if tank_id in contents:
                is_wrong = contents[tank_id] != "ballast"
            else:
                # To name a tank whose entry is faulty is no further fault.
                is_wrong = self.tank_ids is not None and tank_id not in self.tank_ids
            if is_wrong:
                place = self.place / "planning" / "ballast_tanks"
                problem = f'there is no ballast tank "{tank_id}"'
                self.faults.add(place, problem, "Correct or remove the id.")

    def _check_weights(self) -> None:
        if self.faulty.affects_dimensions:
            return
        ship = self.ship_file.ship
        if not self.faulty.within("lightship"):
            with self.faults.gathering():
                check_weight(self.ship_file.lightship, ship, self.place / "lightship")
        for index, weight in enumerate(self.ship_file.planning.weights):
            with self.faults.gathering():
                check_weight(weight, ship, entry(self.place / "planning", "weights", index))

    def _check_preferred_trim(self) -> None:
        trim = self.ship_file.planning.preferred_trim
        length = self.ship_file.ship.length_bp
        if trim and abs(trim) > _GREATEST_PREFERRED_TRIM * length:
            problem = f"a trim of {trim:g} m is too great for a length of {length:g} m"
            self.faults.add(
                self.place / "planning" / "preferred_trim", problem, "Give it in metres."
            )

    def _modified_lightship(self) -> tuple[tuple[WeightChange, ...], Lightship]:
        """The changes since the survey and the lightship after them; no changes after a fault."""
        ship_file = self.ship_file
        if not (self.faulty.affects_dimensions or self.faulty.within("lightship")):
            with self.faults.gathering():
                changes = weight_changes(ship_file.modifications, ship_file.ship, self.place)
                return changes, modified(ship_file.lightship.weight, changes, self.place)
        return (), ship_file.lightship.weight
