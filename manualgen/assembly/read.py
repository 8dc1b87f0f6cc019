"""Reads a ship folder, or a condition file, reporting all faults at once."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from manualgen.assembly.hull import hull_shape, hull_tables
from manualgen.assembly.spaces import SpaceReader
from manualgen.errors import Faults, Place
from manualgen.ship.condition_file import Condition
from manualgen.ship.conventions import Axes, Conventions
from manualgen.ship.fit import check_weight
from manualgen.ship.limits import MOST_TOML_BYTES
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.ship_file import ConditionFile, ShipFile
from manualgen.ship.sources import Source, Sources
from manualgen.ship.table_file import TableFiles
from manualgen.ship.toml_file import entry, parse, read_toml


def read_ship(path: Path) -> Ship:
    path = path / "ship.toml" if path.is_dir() else path
    return ship_from(Sources(path.parent), path.name)


def ship_from(sources: Sources, name: str) -> Ship:
    """`name` is that of the ship file."""
    source = sources.read(name, Place(""), MOST_TOML_BYTES)
    place, data = source.at(), read_toml(source)
    axes = _axes(data, place)
    given = parse(ShipFile, data, place, axes)
    files, faults, shape = TableFiles(sources, axes), Faults(), None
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
            conditions.append(_condition(data, sources, axes, entry(place, "conditions", label)))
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
        axes,
        sources,
    )


def _axes(data: dict[str, Any], place: Place) -> Axes:
    """They are needed to read the rest. Where the length is faulty, reading the rest says so."""
    if not isinstance(declared := data.get("conventions", {}), dict):
        return Axes()
    length = data["ship"].get("length_bp") if isinstance(data.get("ship"), dict) else None
    known = isinstance(length, int | float) and 0 < length <= 1000
    return Axes(float(length or 0) if known else 0.0, parse(Conventions, declared, place / "conventions"))


def read_conditions(ship: Ship, paths: Iterable[Path]) -> list[GivenCondition]:
    faults, found = Faults(), []
    for path in paths:
        with faults.gathering():
            found.append(_condition_file(Sources(path.parent).read(path.name, Place(""), MOST_TOML_BYTES), ship.axes))
    faults.raise_any()
    return found


def _condition_file(source: Source, axes: Axes) -> GivenCondition:
    """A master works from the manual and a naval architect from the ship file, so where they differ it must say."""
    data = read_toml(source)
    if data.get("weights") and "axes" not in data and not axes.are_ours:
        problem = "the ship file has other axes than the manual, and it is not clear which these weights are given in"
        raise source.at("axes").error(problem, 'Write axes = "manual" or axes = "ship_file".')
    return _parsed_condition(data, axes, source.at())


def _parsed_condition(data: dict[str, Any], axes: Axes, place: Place) -> GivenCondition:
    if data.get("axes") == "manual":
        axes = replace(
            axes, conventions=Conventions(frames=axes.conventions.frames, frame_zero=axes.conventions.frame_zero)
        )
    return GivenCondition(parse(Condition, data, place, axes), place)


def _condition(data: dict[str, Any], sources: Sources, axes: Axes, place: Place) -> GivenCondition:
    if "file" in data:
        return _condition_file(
            sources.read(parse(ConditionFile, data, place).file, place / "file", MOST_TOML_BYTES), axes
        )
    return _parsed_condition(data, axes, place)


def _refuse_repeated_ids(faults: Faults, place: Place, ids: Iterable[str]) -> None:
    for repeated, count in Counter(ids).items():
        if count > 1:
            faults.add(place, f'{count} entries have the id "{repeated}"', "Give each its own.")
