"""Turns a booklet's tables of the hull into ours, refusing what cannot be true."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from manualgen.numeric import Array, floats, interpolate
from manualgen.readers.tables import plausibility
from manualgen.readers.tables.column_checks import check_columns, refuse_where
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import HEEL_PREFIXES, columns_headed_by_values
from manualgen.rules.grain.criteria import MAX_AREA_ANGLE
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.tables import (
    NOT_REACHED,
    HullTable,
    OutsideTable,
    TrimTable,
)


def cross_curves(rows: Rows, upright: HullTable) -> tuple[tuple[float, ...], HullTable]:
    """The angles of heel, and KN at each. `upright` is the hydrostatic table."""
    assumed_kg = rows.table.axes.conventions.assumed_kg
    heels, columns = _heels_and_columns(rows, assumed_kg)
    trim_tables = []
    for at_trim, given, by_draught in _trim_tables(rows, columns):
        # A table for an assumed KG holds GZ, and KN = GZ + KG · sin φ.
        kn = given.values + (assumed_kg or 0.0) * np.sin(np.radians(heels))
        remedy = "Give KN or, if these are GZ, give `assumed_kg` under [conventions]."
        for index, heel in enumerate(heels):
            if heel <= MAX_AREA_ANGLE:
                is_wrong = kn[:, index] <= 0
                refuse_where(at_trim, columns[index], is_wrong, "KN is not above zero", remedy)
        trim_table = replace(given, values=kn)
        if by_draught:
            trim_tables.append(_by_displacement(trim_table, at_trim, upright))
            at_trim, trim_table = _rows_within_hydrostatics(trim_table, at_trim, upright)
        else:
            trim_tables.append(trim_table)
        if len(at_trim):
            plausibility.check_cross_curves(at_trim, columns, heels[0], trim_table, upright)
    return heels, HullTable.of("kn", trim_tables, upright.reach)


def _heels_and_columns(rows: Rows, assumed_kg: float | None) -> tuple[tuple[float, ...], list[str]]:
    """The angles of heel above zero, in rising order, and the name of the column of each."""
    column_at_heel = {}
    for name, (prefix, heel) in _heel_columns(rows).items():
        if not 0 <= heel <= 180:
            problem = f"the heading `{name}` is not an angle of heel"
            raise rows.heading.error(problem, "Give 0 to 180 degrees.")
        remedy = "Give it under [conventions] if, and only if, the table holds GZ."
        if prefix.startswith("gz") and assumed_kg is None:
            problem = "the table is headed GZ, and `assumed_kg` is not given"
            raise rows.heading.error(problem, remedy)
        if prefix.startswith("kn") and assumed_kg:
            problem = "the table is headed KN, and `assumed_kg` is given"
            raise rows.heading.error(problem, remedy)
        column_at_heel[heel] = name
    upright_column = column_at_heel.pop(0.0, None)
    if upright_column:
        is_wrong = np.abs(rows.numbers([upright_column])[:, 0]) > 0.001
        remedy = "Give KN for a symmetrical hull."
        refuse_where(rows, upright_column, is_wrong, "KN is not zero upright", remedy)
    heels = tuple(sorted(column_at_heel))
    columns = [column_at_heel[heel] for heel in heels]
    if len(heels) < 3 or heels[-1] < MAX_AREA_ANGLE:
        problem = f"the angles of heel, {', '.join(columns) or 'none'}, are too few for A 7"
        remedy = (
            "Give at least three, reaching 40° or more: each in a column of its own,"
            " or one to a row under the headings `heel` and `kn`."
        )
        raise rows.heading.error(problem, remedy)
    return heels, columns


def _heel_columns(rows: Rows) -> dict[str, tuple[str, float]]:
    return columns_headed_by_values(rows, HEEL_PREFIXES, "length", "angle of heel")


def check_same_water(rows: Rows, hydrostatics: Rows) -> None:
    """Refuse displacements in water that is not stated, beside hydrostatics in fresh water."""
    density = hydrostatics.table.water_density("displacement") or SEA_WATER
    if abs(density - SEA_WATER) < 0.002 or not rows.has("displacement"):
        return
    if rows.table.water_density("displacement") is None:
        raise rows.heading.error(
            f"{hydrostatics.table.grid.file} is for water of {density:.3f} t/m³,"
            " and this table does not say which water its displacements are for",
            f"Declare it: {{ file = ..., density = {density:.3f} }}, or {SEA_WATER} for sea water.",
        )


def check_without_hydrostatics(rows: Rows) -> None:
    """Check cross curves or limit angles as far as is possible without the hydrostatics."""
    columns = list(_heel_columns(rows)) if rows.table.kind == "cross_curves" else ["angle"]
    # Each trim is checked as it is read.
    list(_trim_tables(rows, columns))


def limit_angles(kind: str, rows: Rows, upright: HullTable) -> HullTable:
    """The angles of flooding or of deck edge immersion. `upright` is the hydrostatic table."""
    angles = rows.numbers(["angle"])[:, 0]
    is_wrong = (angles < 0) | (angles > 180)
    refuse_where(rows, "angle", is_wrong, "this is no angle of heel", "Give 0 to 180 degrees.")
    trim_tables = []
    for at_trim, given, by_draught in _trim_tables(rows, ["angle"]):
        plausibility.check_angles(at_trim, given)
        trim_table = replace(given, values=np.minimum(given.values, NOT_REACHED))
        if by_draught:
            trim_table = _by_displacement(trim_table, at_trim, upright)
        trim_tables.append(trim_table)
    return HullTable.of(kind, trim_tables, upright.reach)


def _trim_tables(rows: Rows, columns: Sequence[str]) -> Iterator[tuple[Rows, TrimTable, bool]]:
    """Each trim's rows and figures, and whether these are entered by draught.

    If they are, the trim table holds the draughts in place of its displacements.
    """
    by_draught = not rows.has("displacement") and bool(rows.table.candidates("draught"))
    entry = "draught" if by_draught else "displacement"
    for trim, given in rows.by_trim().items():
        at_trim = given.in_order(entry, columns)
        check_columns(at_trim, rising=[entry], not_negative=[] if by_draught else [entry])
        values = at_trim.numbers([entry, *columns])
        yield at_trim, TrimTable(trim, values[:, 0], values[:, 1:]), by_draught


def _displacements(draughts: Array, trim: float, upright: HullTable) -> Array:
    """The displacement (n,) at each of the draughts (n,). It is NaN beyond the hydrostatics."""
    weighted = [
        weight * np.interp(draughts, table.values[:, 0], table.displacements, np.nan, np.nan)
        for table, weight in upright.shares(trim)
    ]
    return floats(sum(weighted))


def _by_displacement(by_draught: TrimTable, rows: Rows, upright: HullTable) -> TrimTable:
    """Enter by displacement a table that is given by draught, as far as the hydrostatics go."""
    trim = by_draught.trim
    try:
        shares = upright.shares(trim)
    except OutsideTable as error:
        remedy = "Give this table by displacement, or drop the trim."
        raise rows.place(0, "trim").error(str(error), remedy) from None
    if len(upright.trims) == 1 and trim != upright.trims[0]:
        problem = f"draughts at a trim of {trim:g} m need hydrostatics at that trim"
        raise rows.place(0, "trim").error(problem, "Add them, or give this table by displacement.")
    given_draughts = by_draught.displacements
    low = max(given_draughts[0], *(table.values[0, 0] for table, _ in shares))
    high = min(given_draughts[-1], *(table.values[-1, 0] for table, _ in shares))
    if low >= high:
        problem = "these draughts lie outside the hydrostatic table"
        remedy = "Give both tables in metres, over the same range."
        raise rows.place(0, "draught").error(problem, remedy)
    draughts = np.unique(np.clip(given_draughts, low, high))
    displacements = _displacements(draughts, trim, upright)
    return TrimTable(trim, displacements, interpolate(given_draughts, by_draught.values, draughts))


def _rows_within_hydrostatics(
    by_draught: TrimTable, rows: Rows, upright: HullTable
) -> tuple[Rows, TrimTable]:
    """The user's own rows that the hydrostatics reach, and their figures by displacement."""
    displacements = _displacements(by_draught.displacements, by_draught.trim, upright)
    within = np.flatnonzero(np.isfinite(displacements))
    trim_table = TrimTable(by_draught.trim, displacements[within], by_draught.values[within])
    return rows.take(within.tolist()), trim_table
