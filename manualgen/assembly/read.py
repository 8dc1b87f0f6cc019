"""Reads a ship folder, or condition files. It goes on past a fault wherever the rest can still be judged."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, cast

from manualgen.assembly.conditions import ConditionReader, ReadCondition
from manualgen.assembly.hull import hull_shape, hull_tables
from manualgen.assembly.partial_ship import Judge, PartialShip, within
from manualgen.assembly.spaces import SpaceReader
from manualgen.errors import Faults, InputError, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Sources
from manualgen.files.toml_lines import id_of, labels
from manualgen.readers.tables.files import TableFiles
from manualgen.schema.conventions import Axes, Conventions
from manualgen.schema.parsing import attempt, entry, read_toml
from manualgen.schema.ship_file import Lightship, ShipFile
from manualgen.schema.translated_text import translations
from manualgen.schema.valid_part import FaultyKeys, declared_ids, entries, sound_ship
from manualgen.ship.dimensions import check_weight
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.modifications import WeightChange, modified, weight_changes
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import HullTables

_NEEDED_TO_FLOAT = ("lightship", "modifications", "rules", "hull", "openings")
_WITHOUT_POSITIONS = ("ship", "conventions", "rules", "manual")


def read_ship(path: Path, judge: Judge | None = None) -> Ship:
    try:
        path = path / "ship.toml" if path.is_dir() else path
    except OSError as error:
        raise Place(str(path)).error(
            f"this cannot be read ({error.strerror})", "Correct the path."
        ) from None
    return ship_from(Sources(path.parent), path.name, judge)


def ship_from(sources: Sources, name: str, judge: Judge | None = None) -> Ship:
    """`name` is that of the ship file. If there are faults, `judge` adds those that it finds in the rest."""
    data, place = read_toml(sources.read(name, Place(""), MOST_TOML_BYTES))
    axes, faults = _axes(data, place), Faults()
    sources.translations.update(translations(data))
    given, found = attempt(ShipFile, data, place, axes)
    damage = FaultyKeys(found)
    from_aft = axes.conventions.x_origin == "aft_perpendicular"
    axes_known = not damage.holds("conventions") and (from_aft or bool(axes.length))
    faults.found += [
        one.fault
        for one in found
        if axes_known or not one.from_validator or one.locations[0][0] in _WITHOUT_POSITIONS
    ]
    later = Faults()  # the faults of the conditions are listed last
    conditions = list(
        ConditionReader(later, axes, sources.translations, axes_known).of_ship(data, sources, place)
    )
    _refuse_repeated_ids(
        later, ((one.given.condition.id, one.given.place) for one in conditions if one.whole)
    )
    if not (given := given or (sound_ship(data, damage, axes) if axes_known else None)):
        raise InputError(*dict.fromkeys([*faults.found, *later.found]))
    reader = _ShipReader(data, given, damage, TableFiles(sources, axes), place, faults)
    ship = reader.ship(sources, axes, conditions)
    faults.found += later.found
    if faults.found:
        remains = reader.remains(ship, conditions)
        if judge:
            with faults.gathering():
                judge(remains)
    faults.raise_any()
    return ship


def read_conditions(ship: Ship, paths: Iterable[Path]) -> list[GivenCondition]:
    faults, found = Faults(), []
    for path in paths:
        with faults.gathering():
            source = Sources(path.parent).read(path.name, Place(""), MOST_TOML_BYTES)
            found += [
                read.given
                for read in ConditionReader(faults, ship.axes, ship.sources.translations).of_file(
                    source
                )
            ]
    faults.raise_any()
    return found


def _axes(data: dict[str, Any], place: Place) -> Axes:
    """They are needed to read the rest, which also says what is wrong with the length or the conventions."""
    length = data["ship"].get("length_bp") if isinstance(data.get("ship"), dict) else None
    known = type(length) in (int, float) and 0 < cast(float, length) <= 1000
    declared = data.get("conventions")
    conventions = (
        attempt(Conventions, declared, place / "conventions", None)[0]
        if isinstance(declared, dict)
        else None
    )
    return Axes(float(length or 0) if known else 0.0, conventions or Conventions())


class _ShipReader:
    """`given` is the sound part of the ship file. Whatever rests on a part with `damage` is left unjudged."""

    def __init__(
        self,
        data: dict[str, Any],
        given: ShipFile,
        damage: FaultyKeys,
        files: TableFiles,
        place: Place,
        faults: Faults,
    ) -> None:
        self.data, self.given, self.damage, self.files, self.place, self.faults = (
            data,
            given,
            damage,
            files,
            place,
            faults,
        )
        self.tank_ids = declared_ids(data, damage, "tanks")
        self.hold_ids = declared_ids(data, damage, "holds", "combinations")
        self.has_hull = False

    def ship(self, sources: Sources, axes: Axes, conditions: Sequence[ReadCondition]) -> Ship:
        given = self.given
        if not (self.damage.holds("rules") or self.damage.touches("ship", "keel_laid")):
            with self.faults.gathering():
                given.rules.check(given.ship.keel_laid, self.place / "rules")
        shape, hull = self._hull()
        spaces = SpaceReader(given, shape, self.files, self.place)
        tanks, holds = self._tanks(spaces, shape), self._holds(spaces)
        for hold in given.holds:
            if hold.ballast_density and hold.id in holds:
                with self.faults.gathering():
                    tanks[hold.id] = spaces.ballast_hold(hold, holds[hold.id])
        spaces.warn_of_thin_boards(holds)
        self._check_ids()
        self._check_weights()
        changes, lightship = self._modified()
        self.has_hull = hull is not None
        return Ship(
            self.place,
            given.ship,
            lightship,
            given.manual,
            given.planning,
            cast(
                HullTables, hull
            ),  # a ship without one has faults, and is seen only as Remains that do not float
            shape,
            tuple(given.openings),
            tanks,
            holds,
            tuple(read.given for read in conditions),
            given.movable_bulkheads.count if given.movable_bulkheads else 0,
            given.rules,
            axes,
            sources,
            given.lightship,
            changes,
            given.authorization,
            given.audit,
        )

    def remains(self, ship: Ship, conditions: Sequence[ReadCondition]) -> PartialShip:
        damage, faults = self.damage, self.faults
        kept = [within(read, "hold", ship.holds, self.hold_ids, faults) for read in conditions]
        ballast_holds = [
            id_of(one) or ""
            for one in entries(self.data, "holds")
            if isinstance(one, dict) and "ballast_density" in one
        ]
        tank_ids = None if self.tank_ids is None else [*self.tank_ids, *ballast_holds]
        kept = [within(read, "tank", ship.tanks, tank_ids, faults) for read in kept]
        unsure = any(map(damage.holds, _NEEDED_TO_FLOAT)) or damage.touches("ship", "keel_laid")
        unsure |= damage.touches("manual", "trims") or damage.touches("manual", "displacements")
        return PartialShip(ship, self.has_hull and not unsure, () if damage.to_dimensions else kept)

    def _hull(self) -> tuple[HullShape | None, HullTables | None]:
        given, shape = self.given, None
        if self.damage.holds(
            "openings"
        ):  # she has some, so the angle of flooding is not to be missed
            given = given.model_copy(
                update={
                    "hull": given.hull.model_copy(update={"no_openings_below_40_degrees": True})
                }
            )
        if not (self.damage.holds("hull") or self.damage.to_dimensions):
            with self.faults.gathering():
                shape = hull_shape(given, self.files, self.place)
                with self.faults.gathering():
                    return shape, hull_tables(given, shape, self.files, self.place)
                return shape, None
        with self._gathering_of_other_files():
            hull_tables(given, None, self.files, self.place)
        return None, None

    @contextmanager
    def _gathering_of_other_files(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.faults.found += [fault for fault in error.faults if fault.file != self.place.file]

    def _has_lost_shape(self, hull: HullShape | None) -> bool:
        """Whether a hull form was given, but refused."""
        return hull is None and bool(
            self.given.hull.mesh or self.given.hull.offsets or self.damage.holds("hull")
        )

    def _tanks(self, spaces: SpaceReader, hull: HullShape | None) -> dict[str, Tank]:
        given, tanks = self.given, {}
        lost_shape = self._has_lost_shape(hull)
        unjudged = set(self.tank_ids or ()) - {tank.id for tank in given.tanks} | self._repeated(
            "tanks"
        )
        for tank in given.tanks:
            if (tank.box and lost_shape) or (
                self.damage.to_dimensions and (tank.box or tank.sections or tank.mesh)
            ):
                unjudged.add(tank.id)
        for tank in given.tanks:
            if not (
                {tank.id, tank.mirror_of} & unjudged or (tank.mirror_of and self.tank_ids is None)
            ):
                with self.faults.gathering():
                    tanks[tank.id] = spaces.tank(tank)
        return tanks

    def _holds(self, spaces: SpaceReader) -> dict[str, Hold]:
        holds: dict[str, Hold] = {}
        damage, repeated = self.damage, self._repeated("holds") | self._repeated("combinations")
        lost_shape = self._has_lost_shape(spaces.hull)
        for hold in self.given.holds:
            if not (
                hold.id in repeated
                or (damage.to_dimensions and (hold.sections or hold.mesh or hold.box))
                or (hold.box and lost_shape)
                or (damage.holds("rules") and hold.hatches)
                or (damage.holds("movable_bulkheads") and hold.bulkhead_slots)
            ):
                with self.faults.gathering():
                    plain = spaces.hold(hold)
                    others = (*spaces.arrangements(hold, plain), *spaces.compartments(hold, plain))
                    holds |= {one.id: one for one in (plain, *others)}
        faulty = set(self.hold_ids or ()) - {
            one.id for one in (*self.given.holds, *self.given.combinations)
        }
        for combination in self.given.combinations if self.hold_ids is not None else ():
            owners = {part for key in combination.holds for part in (key, key.rpartition("/")[0])}
            if combination.id not in repeated and not owners & faulty:
                with self.faults.gathering():
                    if combined := spaces.combination(combination, holds):
                        holds[combination.id] = combined
        return holds

    def _repeated(self, key: str) -> set[str]:
        """A fault of a space with such an id could not be placed."""
        listed = entries(self.data, key)
        return {
            given
            for one, label in zip(listed, labels(listed), strict=True)
            if (given := id_of(one)) and given != label
        }

    def _check_ids(self) -> None:
        data, place = self.data, self.place
        _refuse_repeated_ids(self.faults, _ids(data, "tanks", place))
        _refuse_repeated_ids(
            self.faults, [*_ids(data, "holds", place), *_ids(data, "combinations", place)]
        )
        slots = (
            (slot.id, entry(entry(place, "holds", hold.id), "bulkhead_slots", label))
            for hold in self.given.holds
            for slot, label in zip(
                hold.bulkhead_slots, labels([*map(dict, hold.bulkhead_slots)]), strict=True
            )
        )
        _refuse_repeated_ids(self.faults, slots)
        sound = {tank.id: tank.contents for tank in self.given.tanks}
        for key in self.given.planning.ballast_tanks or ():
            if (
                sound[key] != "ballast"
                if key in sound
                else self.tank_ids is not None and key not in self.tank_ids
            ):
                problem = f'there is no ballast tank "{key}"'
                self.faults.add(
                    place / "planning" / "ballast_tanks", problem, "Correct or remove the id."
                )

    def _modified(self) -> tuple[tuple[WeightChange, ...], Lightship]:
        if not (self.damage.to_dimensions or self.damage.holds("lightship")):
            with self.faults.gathering():
                changes = weight_changes(self.given.modifications, self.given.ship, self.place)
                return changes, modified(self.given.lightship, changes, self.place)
        return (), self.given.lightship

    def _check_weights(self) -> None:
        given = self.given
        if self.damage.to_dimensions:
            return
        if not self.damage.holds("lightship"):
            with self.faults.gathering():
                check_weight(given.lightship, given.ship, self.place / "lightship")
        for index, weight in enumerate(given.planning.weights):
            with self.faults.gathering():
                check_weight(weight, given.ship, entry(self.place / "planning", "weights", index))


def _ids(data: dict[str, Any], key: str, root: Place) -> Iterator[tuple[str, Place]]:
    listed = entries(data, key)
    for one, label in zip(listed, labels(listed), strict=True):
        if given := id_of(one):
            yield given, entry(root, key, label)


def _refuse_repeated_ids(faults: Faults, ids: Iterable[tuple[str, Place]]) -> None:
    places = defaultdict(list)
    for given, place in ids:
        places[given].append(place)
    for given, found in places.items():
        if len(found) > 1:
            faults.add(
                found[1] / "id", f'{len(found)} entries have the id "{given}"', "Give each its own."
            )
