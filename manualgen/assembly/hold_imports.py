"""Reads the tables by level that a cargo space imports."""

from dataclasses import dataclass, replace

from manualgen.errors import Place
from manualgen.readers.tables import imported_spaces
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.rows import Rows
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import CargoSpaceEntry, HoldEntry
from manualgen.ship.tables import SoundingTable


@dataclass(frozen=True)
class ImportedLevels:
    """The tables of a partly filled space, as their maker gave them."""

    level: SoundingTable | None = None
    untrimmed: SoundingTable | None = None  # the state of 2026
    height: float | None = None  # as the ship file, the shape or a table by ullage gives it
    has_one_lcg: bool = False


def imported_levels(
    given: CargoSpaceEntry, height: float | None, ship: ShipFile, files: TableFiles, place: Place
) -> ImportedLevels:
    """`height` is that which the ship file or the shape gives, if any."""
    names = {"table": given.table}
    if isinstance(given, HoldEntry) and given.partly_filled_untrimmed:
        _check_state_is_allowed(ship, place / "partly_filled_untrimmed")
        names["partly_filled_untrimmed"] = given.partly_filled_untrimmed
    includes_shift = bool(given.moments_include_vertical_shift)
    tables = {}
    has_one_lcg = False
    for key, name in names.items():
        if name is None:
            continue
        rows = files.rows(name, place / key, "hold").of_space(given.id, place / key)
        height = height or imported_spaces.ullage_of_empty_space(rows)
        one_lcg = _one_lcg(given, rows)
        has_one_lcg |= one_lcg is not None
        tables[key] = imported_spaces.partly_filled(
            rows, includes_shift, height, ship.ship, one_lcg
        )
    untrimmed = tables.get("partly_filled_untrimmed")
    if untrimmed:
        # The figures jump at the level from which feeding holes count.
        untrimmed = replace(untrimmed, has_steps=True)
    return ImportedLevels(tables.get("table"), untrimmed, height, has_one_lcg)


def _one_lcg(given: CargoSpaceEntry, rows: Rows) -> float | None:
    """The filled hold's LCG, if the table has no heading that might be its own."""
    filled = given.filled_trimmed or given.filled_untrimmed
    if not filled or rows.table.candidates("lcg") or "lcg" in rows.table.options.columns:
        return None
    return filled.lcg


def _check_state_is_allowed(ship: ShipFile, place: Place) -> None:
    if not ship.rules.allows_partly_filled_untrimmed:
        problem = "the ship's [rules] do not allow a partly filled hold to have untrimmed ends"
        remedy = (
            "Remove this table, or remove `resolution` and `partly_filled_untrimmed` from [rules]."
        )
        raise place.error(problem, remedy)
