"""The hull's tables, as script/hull_tables.js reads them."""

from typing import Any

from manualgen.numeric import existing
from manualgen.ship.model import Ship
from manualgen.ship.tables import TRIM_TOLERANCE, HullTable, TrimTable


def part(ship: Ship) -> dict[str, Any]:
    """The tables that a condition is floated by, which are those with the closest trims."""
    tables = ship.hull.close
    return {
        "length": ship.particulars.length_bp,
        "heels": list(tables.heels),
        "hydrostatics": _table(tables.hydrostatics),
        "cross_curves": _table(tables.cross_curves),
        "flooding": _table(tables.flooding) if tables.flooding else None,
        "deck_edge": _table(tables.deck_edge) if tables.deck_edge else None,
    }


def _table(table: HullTable) -> dict[str, Any]:
    """A table, or only its range if the shape is cut in its stead."""
    displacement_range = None
    trim_tables = []
    if table.rows:
        displacement_range = table.rows()[[0, -1]].tolist()
    else:
        trim_tables = [_trim_table(table.trim_table(index)) for index in range(len(table.trims))]
    return {
        "kind": table.kind,
        "computed": table.computed,
        "trims": list(table.trims),
        "trim_range": list(table.trim_range),
        "trim_tolerance": TRIM_TOLERANCE,
        "displacement_range": displacement_range,
        "trim_tables": trim_tables,
    }


def _trim_table(table: TrimTable) -> dict[str, Any]:
    return {
        "displacements": table.displacements.tolist(),
        "values": [[existing(value) for value in row] for row in table.values.tolist()],
    }
