"""Reads a ship folder, or a condition file, reporting all faults at once."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from manualgen.errors import Faults, Place
from manualgen.rules.criteria import deck_edge_limits_heel
from manualgen.ship import imported
from manualgen.ship.condition_file import Condition
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.ship_file import ConditionFile, FilledEntry, HoldEntry, ShipFile, TankEntry
from manualgen.ship.table_file import TableFiles
from manualgen.ship.tables import Filled, HoldTables, HullTables
from manualgen.ship.toml_file import entry, parse, read_toml

SINGLE_TRIM_REACH = 0.02  # of the length: how far from its trim a table with only one is still used


def ship_file_path(path: Path) -> Path:
    return path / "ship.toml" if path.is_dir() else path


def read_ship(path: Path) -> Ship:
    path = ship_file_path(path)
    place = Place(str(path))
    given = parse(ShipFile, read_toml(path, Place("")), place)
    files, faults = TableFiles(path.parent), Faults()
    tanks, holds, conditions = {}, {}, []
    with faults.gathering():
        hull = _hull(given, files, place / "hull")
    for tank in given.tanks:
        with faults.gathering():
            tanks[tank.id] = _tank(tank, files, entry(place, "tanks", tank.id))
    for hold in given.holds:
        with faults.gathering():
            holds[hold.id] = _hold(hold, files, entry(place, "holds", hold.id))
    for index, data in enumerate(given.conditions):
        with faults.gathering():
            label = str(data["id"]) if "id" in data else index
            conditions.append(_condition(data, path.parent, entry(place, "conditions", label)))
    _refuse_repeated_ids(faults, place / "tanks", (tank.id for tank in given.tanks))
    _refuse_repeated_ids(faults, place / "holds", (hold.id for hold in given.holds))
    _refuse_repeated_ids(faults, place / "conditions", (found.condition.id for found in conditions))
    faults.raise_any()
    return Ship(place, given.ship, given.lightship, given.manual, hull, tanks, holds, tuple(conditions))


def read_condition(path: Path, named_at: Place | None = None) -> GivenCondition:
    place = Place(str(path))
    return GivenCondition(parse(Condition, read_toml(path, named_at or Place("")), place), place)


def _condition(data: dict[str, Any], folder: Path, place: Place) -> GivenCondition:
    if "file" in data:
        return read_condition(folder / parse(ConditionFile, data, place).file, place / "file")
    return GivenCondition(parse(Condition, data, place), place)


def _refuse_repeated_ids(faults: Faults, place: Place, ids: Iterable[str]) -> None:
    for repeated, count in Counter(ids).items():
        if count > 1:
            faults.add(place, f'{count} entries have the id "{repeated}"', "Give each its own.")


def _hull(given: ShipFile, files: TableFiles, place: Place) -> HullTables:
    names, tables, faults = given.hull.tables, place / "tables", Faults()
    if not (names.flooding_angles or given.hull.no_openings_below_40_degrees):
        remedy = "Give a table of `flooding_angles`, or state `no_openings_below_40_degrees = true` under [hull]."
        faults.add(place, "the angle of flooding is not known", remedy)
    if not names.deck_edge_angles and deck_edge_limits_heel(given.ship.keel_laid):
        problem = "the angle at which the deck edge immerses is not known, and it limits a ship laid down since 1994"
        faults.add(tables, problem, "Give a table of `deck_edge_angles`.")
    flooding = deck_edge = None
    with faults.gathering():
        rows = files.rows(names.hydrostatics, tables / "hydrostatics")
        upright = imported.hydrostatics(rows, SINGLE_TRIM_REACH * given.ship.length_bp)
        with faults.gathering():
            heels, kn = imported.cross_curves(files.rows(names.cross_curves, tables / "cross_curves"), upright)
        if names.flooding_angles:
            with faults.gathering():
                rows = files.rows(names.flooding_angles, tables / "flooding_angles")
                flooding = imported.limit_angles("table of flooding angles", rows, upright)
        if names.deck_edge_angles:
            rows = files.rows(names.deck_edge_angles, tables / "deck_edge_angles")
            deck_edge = imported.limit_angles("table of deck-edge angles", rows, upright)
    faults.raise_any()
    hull = HullTables(upright, heels, kn, flooding, deck_edge)
    if hull.trim_range[0] > hull.trim_range[1]:
        raise tables.error("the tables have no trim in common", "Give all with trim negative by the stern.")
    return hull


def _tank(given: TankEntry, files: TableFiles, place: Place) -> Tank:
    rows = files.rows(given.table, place / "table").of_space(given.id, place / "table")
    return Tank(given.id, given.name, given.contents, given.density, imported.tank(rows))


def _hold(given: HoldEntry, files: TableFiles, place: Place) -> Hold:
    table = None
    if given.table:
        rows = files.rows(given.table, place / "table").of_space(given.id, place / "table")
        table = imported.partly_filled(rows, bool(given.moments_include_vertical_shift))
        if given.height and given.height < (top := table["sounding"][-1]):
            problem = f"the table goes up to a sounding of {top:g} m, above this height"
            raise (place / "height").error(problem, "Give the height from the floor to the top of the coaming.")
    trimmed, untrimmed = _filled(given.filled_trimmed), _filled(given.filled_untrimmed)
    if trimmed:
        greatest = max(untrimmed.volume if untrimmed else 0, 0 if table is None else table["volume"][-1])
        if greatest > trimmed.volume * 1.002:
            problem = f"the whole hold has {trimmed.volume:g} m³, yet a part of it is given {greatest:g} m³"
            raise (place / "filled_trimmed" / "volume").error(problem, "Check both against the source.")
    return Hold(
        given.id, given.name, given.specially_suitable, HoldTables(trimmed, untrimmed, table, None, given.height)
    )


def _filled(given: FilledEntry | None) -> Filled | None:
    return Filled(given.volume, given.lcg, given.vcg, given.moment) if given else None
