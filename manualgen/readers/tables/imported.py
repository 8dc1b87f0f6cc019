"""Turns the tables of an existing booklet into our table types, refusing what cannot be true."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array, Mask, floats, interpolate
from manualgen.readers.tables import plausibility
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import valued_columns
from manualgen.rules.grain.criteria import MAX_AREA_ANGLE
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.schema.ship_file import Particulars
from manualgen.schema.units import SEA_WATER
from manualgen.ship.tables import (
    HOLD_COLUMNS,
    HYDROSTATIC_COLUMNS,
    NOT_REACHED,
    TANK_COLUMNS,
    HullTable,
    OutsideTable,
    SoundingTable,
    TrimTable,
)

_CHECK_THE_ROW = "Check this row and the one before it against the source."
_SMALL_SURFACE = 10.0  # m²; the inertia of a smaller one may well be rounded to zero


def hydrostatics(rows: Rows, reach: float, ship: Particulars) -> HullTable:
    sheets, by_area = [], rows.has("waterplane_area") and not rows.has("tpc")
    columns = [
        "displacement",
        *("waterplane_area" if key == "tpc" and by_area else key for key in HYDROSTATIC_COLUMNS),
    ]
    for trim, given in rows.by_trim().items():
        part = given.in_order("draught", columns)
        values = part.numbers(columns)
        _check(
            part, rising=["draught", "displacement"], positive=["displacement", "km", *columns[-2:]]
        )
        kb, km = part.numbers(["kb", "km"]).T
        _refuse_where(part, "km", km <= kb, "KM is not above KB", "Check both against the source.")
        values[:, -2] *= SEA_WATER / 100 if by_area else 1
        sheets.append(TrimTable(trim, values[:, 0], values[:, 1:]))
        plausibility.check_hydrostatics(part, sheets[-1], ship)
    plausibility.check_sense_of_trim(rows, sheets, ship)
    return HullTable.of("hydrostatics", sheets, reach)


def cross_curves(rows: Rows, upright: HullTable) -> tuple[tuple[float, ...], HullTable]:
    """The angles of heel, and KN at each."""
    found = _heel_columns(rows)
    angles, kg = (
        {angle: name for name, (_, angle) in found.items()},
        rows.table.axes.conventions.assumed_kg,
    )
    for name, (prefix, angle) in found.items():
        if not 0 <= angle <= 180:
            raise rows.heading.error(
                f"the heading `{name}` is not an angle of heel", "Give 0 to 180 degrees."
            )
        if prefix.startswith("gz") if kg is None else kg and prefix.startswith("kn"):
            problem = f"the table is headed {prefix[:2].upper()}, and `assumed_kg` is {'not ' * (kg is None)}given"
            raise rows.heading.error(
                problem, "Give it under [conventions] if, and only if, the table holds GZ."
            )
    if upright_column := angles.pop(0.0, None):
        off = np.abs(rows.numbers([upright_column])[:, 0]) > 0.001
        _refuse_where(
            rows, upright_column, off, "KN is not zero upright", "Give KN for a symmetrical hull."
        )
    heels = tuple(sorted(angles))
    if len(heels) < 3 or heels[-1] < MAX_AREA_ANGLE:
        problem = f"the angles of heel, {', '.join(map(angles.__getitem__, heels)) or 'none'}, are too few for A 7"
        raise rows.heading.error(problem, "Give at least three, reaching 40° or more.")
    columns, sheets = [angles[heel] for heel in heels], []
    for part, given, by_draught in _sheets(rows, columns):
        sheet = replace(given, values=given.values + (kg or 0.0) * np.sin(np.radians(heels)))
        for index in (index for index, heel in enumerate(heels) if heel <= MAX_AREA_ANGLE):
            remedy = "Give KN or, if these are GZ, give `assumed_kg` under [conventions]."
            _refuse_where(
                part, columns[index], sheet.values[:, index] <= 0, "KN is not above zero", remedy
            )
        sheets.append(_from_draughts(sheet, part, upright) if by_draught else sheet)
        if by_draught:  # the rows that the hydrostatics reach
            masses = _displacements(sheet.displacements, sheet.trim, upright)
            within = np.flatnonzero(np.isfinite(masses))
            part, sheet = (
                part.take(within.tolist()),
                TrimTable(sheet.trim, masses[within], sheet.values[within]),
            )
        if len(part):
            plausibility.check_cross_curves(part, columns, heels[0], sheet, upright)
    return heels, HullTable.of("kn", sheets, upright.reach)


def _heel_columns(rows: Rows) -> dict[str, tuple[str, float]]:
    return valued_columns(
        rows, "((kn|gz|lk)m?)?(at|heel|angle|phi|φ|θ)?", "length", "angle of heel"
    )


def check_on_its_own(rows: Rows) -> None:
    """What can be said of cross curves or limit angles without the hydrostatics."""
    list(
        _sheets(rows, list(_heel_columns(rows)) if rows.table.kind == "cross_curves" else ["angle"])
    )


def limit_angles(kind: str, rows: Rows, upright: HullTable) -> HullTable:
    angles, sheets = rows.numbers(["angle"])[:, 0], []
    _refuse_where(
        rows,
        "angle",
        (angles < 0) | (angles > 180),
        "this is no angle of heel",
        "Give 0 to 180 degrees.",
    )
    for part, given, by_draught in _sheets(rows, ["angle"]):
        plausibility.check_angles(part, given)
        sheet = replace(given, values=np.minimum(given.values, NOT_REACHED))
        sheets.append(_from_draughts(sheet, part, upright) if by_draught else sheet)
    return HullTable.of(kind, sheets, upright.reach)


def tank(rows: Rows, height: float | None, ship: Particulars) -> SoundingTable:
    """A tank's table, with the zeros that stand for "none" in its empty and full rows replaced by their neighbours.

    Interpolating towards those zeros would put a little liquid at the origin, and halve the free surface at 95%.
    """
    values = _space(rows, TANK_COLUMNS, height, ship)
    first = int(np.argmax(values[:, 1] > 0))
    for row in values[:first]:
        if not row[3:5].any() and row[2] == rows.table.axes.x(0.0):
            row[2:5] = values[first, 2:5]
    if not values[:, 5].any() and values[-1, 1] > _SMALL_SURFACE * np.ptp(values[:, 0]):
        problem = "the inertia is zero in every row, so this tank gets no free surface at any level"
        rows.sources.warn(
            rows.place(0, "inertia"),
            problem,
            "Give the inertia of the surface when the tank is slack.",
        )
    with_surface = int(np.argmax(values[:, 5] > 0))
    values[:with_surface, 5] = values[with_surface, 5]
    for below, row in pairwise(
        values
    ):  # a table may go on up the sounding pipe, with many full rows
        row[5] = row[5] or below[5]
    return SoundingTable(TANK_COLUMNS, values)


def partly_filled(
    rows: Rows, moments_include_vertical_shift: bool, height: float | None, ship: Particulars
) -> SoundingTable:
    values = _space(rows, HOLD_COLUMNS[:-1], height, ship)
    if not values[0, 1:4:2].any() and values[0, 2] == rows.table.axes.x(0.0):
        values[0, 2:4] = values[1, 2:4]
    if not moments_include_vertical_shift:
        values[:, 4] *= PARTLY_FILLED_FACTOR
    return SoundingTable(
        HOLD_COLUMNS, np.column_stack([values, np.zeros(len(values))])
    )  # on the centre line


def ullage_of_empty_space(rows: Rows) -> float | None:
    """Of a table that is by ullage alone, and goes down to no volume: that ullage is the space's height."""
    if rows.has("sounding") or not rows.has("ullage"):
        return None
    ullage, volume = rows.numbers(["ullage", "volume"]).T
    return float(ullage.max()) if volume[ullage.argmax()] == 0 else None


def in_order_of_level(rows: Rows, columns: Sequence[str]) -> tuple[Rows, str]:
    """From the floor up, and the column that says how high each row is."""
    entry = "ullage" if rows.has("ullage") and not rows.has("sounding") else "sounding"
    return rows.in_order(entry, columns[1:], rising=entry == "sounding"), entry


def _space(given: Rows, columns: Sequence[str], height: float | None, ship: Particulars) -> Array:
    rows, entry = in_order_of_level(given, columns)
    values, rises = rows.numbers([entry, *columns[1:]]), ["volume"] * ("moment" in columns)
    if entry == "ullage":
        _check(rows.take(range(len(rows))[::-1]), rising=["ullage"])
        if (height := height or ullage_of_empty_space(rows)) is None or height < values[
            0, 0
        ] - 1e-9:
            problem = "the table is by ullage, and does not show the ullage of the empty space"
            raise rows.place(0, "ullage").error(
                problem, "Give that as the `height` of the tank or hold."
            )
        values[:, 0] = np.round(height - values[:, 0], 9)
    else:
        _check(rows, rising=["sounding"], not_negative=["sounding"])
    _check(
        rows,
        rising=rises,
        not_falling=[] if rises else ["volume"],
        not_negative=["volume", columns[-1]],
    )
    if values[-1, 1] <= values[0, 1]:
        raise rows.place(-1, "volume").error(
            "the volume never rises", "Give the volume at each sounding."
        )
    plausibility.check_space(rows, dict(zip(columns, values.T, strict=True)), ship)
    return values


def _sheets(rows: Rows, columns: Sequence[str]) -> Iterator[tuple[Rows, TrimTable, bool]]:
    """Each trim's rows and figures, and whether these are entered by draught."""
    key = (
        "displacement"
        if rows.has("displacement") or not rows.table.candidates("draught")
        else "draught"
    )
    for trim, given in rows.by_trim().items():
        part = given.in_order(key, columns)
        _check(part, rising=[key], not_negative=[key] * (key == "displacement"))
        values = part.numbers([key, *columns])
        yield part, TrimTable(trim, values[:, 0], values[:, 1:]), key == "draught"


def _displacements(draughts: Array, trim: float, upright: HullTable) -> Array:
    """NaN beyond the hydrostatics."""
    shares = upright.shares(trim)
    return floats(
        sum(
            w * np.interp(draughts, s.values[:, 0], s.displacements, np.nan, np.nan)
            for s, w in shares
        )
    )


def _from_draughts(sheet: TrimTable, rows: Rows, upright: HullTable) -> TrimTable:
    """Enter by displacement a sheet that is given by draught, as far as the hydrostatics go."""
    try:
        shares = upright.shares(sheet.trim)
    except OutsideTable as error:
        raise rows.place(0, "trim").error(
            str(error), "Give this table by displacement, or drop the trim."
        ) from None
    if len(upright.trims) == 1 and sheet.trim != upright.trims[0]:
        problem = f"draughts at a trim of {sheet.trim:g} m need hydrostatics at that trim"
        raise rows.place(0, "trim").error(problem, "Add them, or give this table by displacement.")
    given = sheet.displacements
    low = max(given[0], *(hydrostatic.values[0, 0] for hydrostatic, _ in shares))
    high = min(given[-1], *(hydrostatic.values[-1, 0] for hydrostatic, _ in shares))
    if low >= high:
        problem = "these draughts lie outside the hydrostatic table"
        raise rows.place(0, "draught").error(
            problem, "Give both tables in metres, over the same range."
        )
    draughts = np.unique(np.clip(given, low, high))
    return TrimTable(
        sheet.trim,
        _displacements(draughts, sheet.trim, upright),
        interpolate(given, sheet.values, draughts),
    )


def _check(
    rows: Rows,
    rising: Sequence[str] = (),
    not_falling: Sequence[str] = (),
    positive: Sequence[str] = (),
    not_negative: Sequence[str] = (),
) -> None:
    if len(rows) < 2:
        raise rows.place(0, [*rising, *not_falling][0]).error(
            "one row is too few to interpolate in", "Give at least two."
        )
    faults = Faults()
    for column in (*rising, *not_falling):
        values = rows.numbers([column])[:, 0]
        for row in np.flatnonzero(
            np.diff(values) <= 0 if column in rising else np.diff(values) < 0
        )[:5]:
            problem = f"the {column} goes from {values[row]:.10g} to {values[row + 1]:.10g} where it should rise"
            faults.add(rows.place(row + 1, column), problem, _CHECK_THE_ROW)
    for column in (*positive, *not_negative):
        values = rows.numbers([column])[:, 0]
        wrong, problem = (
            (values <= 0, "is not above zero")
            if column in positive
            else (values < 0, "is negative")
        )
        with faults.gathering():
            _refuse_where(
                rows, column, wrong, f"the value {problem}", "Check it against the source."
            )
    faults.raise_any()


def _refuse_where(rows: Rows, column: str, wrong: Mask, problem: str, remedy: str) -> None:
    if wrong.any():
        raise rows.place(int(np.argmax(wrong)), column).error(problem, remedy)
