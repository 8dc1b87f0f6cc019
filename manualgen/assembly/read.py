"""Reads a ship folder, or a condition file, reporting all faults at once."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from manualgen.assembly.hull import hull_shape, hull_tables
from manualgen.assembly.spaces import SpaceReader
from manualgen.errors import Faults, Place
from manualgen.ship.condition_file import Condition
from manualgen.ship.fit import check_weight
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.ship_file import ConditionFile, ShipFile
from manualgen.ship.table_file import TableFiles
from manualgen.ship.toml_file import entry, parse, read_toml


def read_ship(path: Path) -> Ship:
    path = path / "ship.toml" if path.is_dir() else path
    place = Place(str(path))
    given = parse(ShipFile, read_toml(path, Place("")), place)
    files, faults, shape = TableFiles(path.parent), Faults(), None
    tanks: dict[str, Tank] = {}
    holds: dict[str, Hold] = {}
    conditions = []
    with faults.gathering():
        given.rules.check(given.ship.keel_laid, place / "rules")
    with faults.gathering():
        shape = hull_shape(given, files, place)
        hull = hull_tables(given, shape, files, place)
    spaces = SpaceReader(given, shape, files, place)
    for tank in given.tanks:
        with faults.gathering():
            tanks[tank.id] = spaces.tank(tank)
    for hold in given.holds:
        with faults.gathering():
            holds[hold.id] = spaces.hold(hold)
            others = (*spaces.arrangements(hold, holds[hold.id]), *spaces.compartments(hold, holds[hold.id]))
            holds |= {other.id: other for other in others}
    for combination in given.combinations:
        with faults.gathering():
            if combined := spaces.combination(combination, holds):
                holds[combination.id] = combined
    for index, data in enumerate(given.conditions):
        with faults.gathering():
            label = str(data["id"]) if "id" in data else index
            conditions.append(_condition(data, path.parent, entry(place, "conditions", label)))
    _refuse_repeated_ids(faults, place / "tanks", (tank.id for tank in given.tanks))
    _refuse_repeated_ids(faults, place / "holds", (hold.id for hold in (*given.holds, *given.combinations)))
    _refuse_repeated_ids(
        faults, place / "holds" / "bulkhead_slots", (s.id for h in given.holds for s in h.bulkhead_slots)
    )
    _refuse_repeated_ids(faults, place / "conditions", (found.condition.id for found in conditions))
    with faults.gathering():
        check_weight(given.lightship, given.ship, place / "lightship")
    for index, weight in enumerate(given.planning.weights):
        with faults.gathering():
            check_weight(weight, given.ship, entry(place / "planning", "weights", index))
    ballast = [tank.id for tank in given.tanks if tank.contents == "ballast"]
    for key in (key for key in given.planning.ballast_tanks or () if key not in ballast):
        faults.add(
            place / "planning" / "ballast_tanks", f'there is no ballast tank "{key}"', "Correct or remove the id."
        )
    faults.raise_any()
    return Ship(
        place,
        given.ship,
        given.lightship,
        given.manual,
        given.planning,
        hull,
        shape,
        tuple(given.openings),
        tanks,
        holds,
        tuple(conditions),
        given.movable_bulkheads.count if given.movable_bulkheads else 0,
        given.rules,
    )


def read_conditions(paths: Iterable[Path]) -> list[GivenCondition]:
    faults, found = Faults(), []
    for path in paths:
        with faults.gathering():
            found.append(_condition_file(path, Place("")))
    faults.raise_any()
    return found


def _condition_file(path: Path, named_at: Place) -> GivenCondition:
    place = Place(str(path))
    return GivenCondition(parse(Condition, read_toml(path, named_at), place), place)


def _condition(data: dict[str, Any], folder: Path, place: Place) -> GivenCondition:
    if "file" in data:
        return _condition_file(folder / parse(ConditionFile, data, place).file, place / "file")
    return GivenCondition(parse(Condition, data, place), place)


def _refuse_repeated_ids(faults: Faults, place: Place, ids: Iterable[str]) -> None:
    for repeated, count in Counter(ids).items():
        if count > 1:
            faults.add(place, f'{count} entries have the id "{repeated}"', "Give each its own.")
