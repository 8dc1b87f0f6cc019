"""Turns the tables of an existing booklet into our table types, refusing what cannot be true."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array, Mask, interpolate
from manualgen.rules.criteria import MAX_AREA_ANGLE
from manualgen.rules.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.table_file import Rows, number
from manualgen.ship.tables import (
    HOLD_COLUMNS,
    HYDROSTATIC_COLUMNS,
    NOT_REACHED,
    TANK_COLUMNS,
    HullTable,
    OutsideTable,
    Sheet,
    SoundingTable,
)

_CHECK_THE_ROW = "Check this row and the one before it against the source."


def hydrostatics(rows: Rows, reach: float) -> HullTable:
    sheets = []
    for trim, part in rows.by_trim().items():
        values = part.numbers(["displacement", *HYDROSTATIC_COLUMNS])
        _check(part, rising=["draught", "displacement"], positive=["displacement", "km", "tpc", "mct"])
        kb, km = part.numbers(["kb", "km"]).T
        _refuse_where(part, "km", km <= kb, "KM is not above KB", "Check both against the source.")
        sheets.append(Sheet(trim, values[:, 0], values[:, 1:]))
    return HullTable.of("hydrostatics", sheets, reach)


def cross_curves(rows: Rows, upright: HullTable) -> tuple[tuple[float, ...], HullTable]:
    """The angles of heel, and KN at each."""
    angles: dict[float, str] = {}
    for heading in filter(None, rows.headings):
        if heading in ("trim", "draught", "displacement"):
            continue
        if (angle := number(heading)) is None or not 0 <= angle <= 180 or angle in angles:
            remedy = "Head each column of KN with its own angle in degrees, as a plain number, and remove the others."
            raise rows.heading.error(f"the heading `{heading}` is not a further angle of heel", remedy)
        angles[angle] = heading
    if upright_column := angles.pop(0.0, None):
        off = np.abs(rows.numbers([upright_column])[:, 0]) > 0.001
        _refuse_where(rows, upright_column, off, "KN is not zero upright", "Give KN for a symmetrical hull.")
    heels = tuple(sorted(angles))
    if len(heels) < 3 or heels[-1] < MAX_AREA_ANGLE:
        problem = f"the angles of heel, {', '.join(map(angles.__getitem__, heels)) or 'none'}, are too few for A 7"
        raise rows.heading.error(problem, "Give at least three, reaching 40° or more.")
    columns = [angles[heel] for heel in heels]
    for column in (angles[heel] for heel in heels if heel <= MAX_AREA_ANGLE):
        _refuse_where(rows, column, rows.numbers([column])[:, 0] <= 0, "KN is not above zero", "Give KN, not GZ.")
    return heels, _by_displacement("kn", rows, columns, upright)


def limit_angles(kind: str, rows: Rows, upright: HullTable) -> HullTable:
    angles = rows.numbers(["angle"])[:, 0]
    _refuse_where(rows, "angle", (angles < 0) | (angles > 180), "this is no angle of heel", "Give 0 to 180 degrees.")
    return _by_displacement(kind, rows, ["angle"], upright, ceiling=NOT_REACHED)


def tank(rows: Rows) -> SoundingTable:
    """A tank's table, with the zeros that stand for "none" in its empty and full rows replaced by their neighbours.

    Interpolating towards those zeros would put a little liquid at the origin, and halve the free surface at 95%.
    """
    values = _space(rows, TANK_COLUMNS)
    first = int(np.argmax(values[:, 1] > 0))
    for row in values[:first]:
        if not row[2:5].any():
            row[2:5] = values[first, 2:5]
        row[5] = row[5] or values[first, 5]
    values[-1, 5] = values[-1, 5] or values[-2, 5]
    return SoundingTable(TANK_COLUMNS, values)


def partly_filled(rows: Rows, moments_include_vertical_shift: bool) -> SoundingTable:
    values = _space(rows, HOLD_COLUMNS[:-1])
    _check(rows, rising=["volume"])
    if not values[0, 1:4].any():
        values[0, 2:4] = values[1, 2:4]
    if not moments_include_vertical_shift:
        values[:, 4] *= PARTLY_FILLED_FACTOR
    return SoundingTable(HOLD_COLUMNS, np.column_stack([values, np.zeros(len(values))]))  # on the centre line


def _space(rows: Rows, columns: Sequence[str]) -> Array:
    values = rows.numbers(columns)
    _check(rows, rising=["sounding"], not_falling=["volume"], not_negative=["sounding", "volume", columns[-1]])
    if values[-1, 1] <= values[0, 1]:
        raise rows.place(-1, "volume").error("the volume never rises", "Give the volume at each sounding.")
    return values


def _by_displacement(
    kind: str, rows: Rows, columns: Sequence[str], upright: HullTable, ceiling: float = np.inf
) -> HullTable:
    key = "displacement" if "displacement" in rows.headings or "draught" not in rows.headings else "draught"
    sheets = []
    for trim, part in rows.by_trim().items():
        values = part.numbers([key, *columns])
        _check(part, rising=[key], not_negative=[key])
        sheet = Sheet(trim, values[:, 0], np.minimum(values[:, 1:], ceiling))
        sheets.append(sheet if key == "displacement" else _from_draughts(sheet, part, upright))
    return HullTable.of(kind, sheets, upright.reach)


def _from_draughts(sheet: Sheet, rows: Rows, upright: HullTable) -> Sheet:
    """Enter by displacement a sheet that is given by draught, as far as the hydrostatics go."""
    try:
        shares = upright.shares(sheet.trim)
    except OutsideTable as error:
        raise rows.place(0, "trim").error(str(error), "Give this table by displacement, or drop the trim.") from None
    if len(upright.trims) == 1 and sheet.trim != upright.trims[0]:
        problem = f"draughts at a trim of {sheet.trim:g} m need hydrostatics at that trim"
        raise rows.place(0, "trim").error(problem, "Add them, or give this table by displacement.")
    given = sheet.displacements
    low = max(given[0], *(hydrostatic.values[0, 0] for hydrostatic, _ in shares))
    high = min(given[-1], *(hydrostatic.values[-1, 0] for hydrostatic, _ in shares))
    if low >= high:
        problem = "these draughts lie outside the hydrostatic table"
        raise rows.place(0, "draught").error(problem, "Give both tables in metres, over the same range.")
    draughts = np.unique(np.clip(given, low, high))
    displacements = sum(weight * np.interp(draughts, s.values[:, 0], s.displacements) for s, weight in shares)
    return Sheet(sheet.trim, np.asarray(displacements), interpolate(given, sheet.values, draughts))


def _check(
    rows: Rows,
    rising: Sequence[str] = (),
    not_falling: Sequence[str] = (),
    positive: Sequence[str] = (),
    not_negative: Sequence[str] = (),
) -> None:
    if len(rows.lines) < 2:
        raise rows.place(0, rising[0]).error("one row is too few to interpolate in", "Give at least two.")
    faults = Faults()
    for column in (*rising, *not_falling):
        values = rows.numbers([column])[:, 0]
        for row in np.flatnonzero(np.diff(values) <= 0 if column in rising else np.diff(values) < 0)[:5]:
            problem = f"the {column} goes from {values[row]:.10g} to {values[row + 1]:.10g} where it should rise"
            faults.add(rows.place(row + 1, column), problem, _CHECK_THE_ROW)
    for column in (*positive, *not_negative):
        values = rows.numbers([column])[:, 0]
        wrong, problem = (values <= 0, "is not above zero") if column in positive else (values < 0, "is negative")
        with faults.gathering():
            _refuse_where(rows, column, wrong, f"the value {problem}", "Check it against the source.")
    faults.raise_any()


def _refuse_where(rows: Rows, column: str, wrong: Mask, problem: str, remedy: str) -> None:
    if wrong.any():
        raise rows.place(int(np.argmax(wrong)), column).error(problem, remedy)
