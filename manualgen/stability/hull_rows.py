"""The rows of the hull's tables as the manual gives them (A 6.2.5 to A 6.2.7)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array, floats, odd_spline
from manualgen.rules.grain.criteria import REQUIRED_CROSS_CURVES
from manualgen.ship.model import Ship
from manualgen.ship.tables import (
    NOT_REACHED,
    HullTable,
    OutsideTable,
    TrimTable,
)
from manualgen.stability.flotation import (
    Hydrostatics,
    displacement_at,
    hydrostatic_row,
    reference_trim,
)

_DRAUGHT_TOLERANCE = 0.0005  # m; half of the last printed digit
_LEAST_ROW_SPACING = 0.2  # t; of two rows that are no further apart, only the heavier is given


@dataclass(frozen=True)
class CrossCurvePoint:
    trim: float
    displacement: float
    heel: float
    kn: float


@dataclass(frozen=True)
class LimitAngles:
    """An angle is None where it is not reached, or not known because it sets no limit."""

    trim: float
    displacement: float
    flooding: float | None
    deck_edge: float | None
    # The number, from 1, of the ship's opening that sets `flooding`; None for an imported table.
    opening: int | None = None


def reached(angle: float) -> float | None:
    """The limit angle, or None if it stands for one that is not reached."""
    return None if angle >= NOT_REACHED - 1e-9 else float(angle)


def summer_displacement(ship: Ship) -> float | None:
    """The displacement at the summer draught, at the tabulated trim nearest to level keel.

    It is None where the hydrostatic table stops short of that draught.
    """
    table = ship.hull.hydrostatics
    draught = ship.particulars.summer_draught
    trim = reference_trim(table.trims)
    _, greatest_displacement = table.displacement_range(trim)
    deepest_draught = table.at(greatest_displacement, trim)[0]
    if deepest_draught < draught - _DRAUGHT_TOLERANCE:
        return None
    return displacement_at(table, draught, trim, ship.particulars.length_bp)


def level_displacement(ship: Ship, draught: float) -> float | None:
    """The displacement in sea water at this draught, at the tabulated trim nearest to level keel.

    It is None where the hydrostatic table does not cover that draught.
    """
    table = ship.hull.hydrostatics
    trim = reference_trim(table.trims)
    shallowest, deepest = table.at(table.displacement_range(trim), trim)[:, 0].tolist()
    if not shallowest - _DRAUGHT_TOLERANCE <= draught <= deepest + _DRAUGHT_TOLERANCE:
        return None
    return displacement_at(table, draught, trim, ship.particulars.length_bp)


def printed_trims(ship: Ship, tables: Sequence[HullTable]) -> tuple[float, ...]:
    """The trims at which to print what is read from these tables.

    They run from by the head to by the stern.
    """
    with_several_trims = [table for table in tables if len(table.trims) > 1]
    if not with_several_trims:
        return tables[0].trims
    if ship.manual.trims:
        return tuple(sorted(ship.manual.trims, reverse=True))

    # The tables' own trims are brought within the range that all of them cover.
    low = max(table.trim_range[0] for table in tables)
    high = min(table.trim_range[1] for table in tables)
    trims: set[float] = set()
    for table in with_several_trims:
        trims.update(min(max(trim, low), high) for trim in table.trims)
    return tuple(sorted(trims, reverse=True))


def check_requested_rows(ship: Ship) -> None:
    """Refuse trims and displacements under [manual] that the tables do not cover."""
    if not ship.manual.trims and not ship.manual.displacements:
        return
    faults = Faults()
    place = ship.place / "manual"
    tables = (ship.hull.cross_curves, *ship.hull.all)
    other_trims = set(ship.manual.trims or ()) - set(tables[0].trims)
    if other_trims and all(len(table.trims) == 1 for table in tables):
        problem = f"the tables are for a trim of {tables[0].trims[0]:g} m alone"
        faults.add(place / "trims", problem, "Remove `trims`, or give tables for these trims.")
    for table in tables:
        # A table that is read outside its range raises the error that the user is to see.
        try:
            trims = floats(printed_trims(ship, tables))
            table.check_trim(trims)
            if ship.manual.displacements:
                table.check_range(floats(ship.manual.displacements)[:, None], trims)
        except OutsideTable as error:
            faults.add(place / f"{error.quantity}s", str(error), "Keep the list within that range.")
    faults.raise_any()


def hydrostatic_rows(ship: Ship) -> tuple[Hydrostatics, ...]:
    """The hydrostatic table at each printed trim (A 6.2.6)."""
    table = ship.hull.hydrostatics
    rows = []
    for trim in printed_trims(ship, [table]):
        displacements = _tabulated_displacements([table], trim)
        table_rows = table.at(displacements, trim).tolist()
        for displacement, values in zip(displacements.tolist(), table_rows, strict=True):
            rows.append(hydrostatic_row(trim, displacement, values))
    return tuple(rows)


def cross_curve_rows(ship: Ship) -> tuple[CrossCurvePoint, ...]:
    """The cross curves at each printed trim, always with those at 12° and 40° (A 6.2.7)."""
    table = ship.hull.cross_curves
    heels = tuple(sorted({*ship.hull.printed_heels, *REQUIRED_CROSS_CURVES}))
    points = []
    for trim in printed_trims(ship, [table]):
        displacements = _printed_displacements(ship, [table], trim)
        curves = table.at(displacements, trim) @ odd_spline(ship.hull.heels, heels)
        for displacement, curve in zip(displacements.tolist(), curves.tolist(), strict=True):
            for heel, kn in zip(heels, curve, strict=True):
                points.append(CrossCurvePoint(trim, displacement, heel, kn))
    return tuple(points)


def limit_angle_rows(ship: Ship) -> tuple[LimitAngles, ...]:
    """The angles of flooding (A 6.2.5) and of deck-edge immersion at each printed trim."""
    tables = [table for table in (ship.hull.flooding, ship.hull.deck_edge) if table]
    if not tables:
        tables = [ship.hull.cross_curves]
    rows = []
    for trim in printed_trims(ship, tables):
        displacements = _printed_displacements(ship, tables, trim)
        angles = ship.hull.limit_angles(displacements, trim)
        openings = _first_openings(ship, displacements, trim)
        columns = zip(displacements.tolist(), *angles, openings, strict=True)
        for displacement, flooding, deck_edge, opening in columns:
            angle = reached(flooding)
            governing = None if angle is None else opening
            rows.append(LimitAngles(trim, displacement, angle, reached(deck_edge), governing))
    return tuple(rows)


def _first_openings(ship: Ship, displacements: Array, trim: float) -> Sequence[int | None]:
    """The number of the opening that floods first at each displacement, where that is known."""
    hull = ship.hull
    if not (hull.cut and hull.flooding and hull.flooding.computed and displacements.size):
        return [None] * len(displacements)
    points = hull.cut(displacements, np.full(len(displacements), trim)).first_opening
    return [int(point) % len(ship.openings) + 1 for point in points]


def _printed_displacements(ship: Ship, tables: Sequence[HullTable], trim: float) -> Array:
    """The displacements (rows,) that [manual] asks for, or else those of the tables."""
    if ship.manual.displacements:
        return np.sort(ship.manual.displacements)
    return _tabulated_displacements(tables, trim)


def _tabulated_displacements(tables: Sequence[HullTable], trim: float) -> Array:
    """The displacements (rows,) of the tables' nearest trim tables, as far as all of them go."""
    ranges = [table.displacement_range(trim) for table in tables]
    lightest = max(low for low, _ in ranges)
    heaviest = min(high for _, high in ranges)
    if lightest >= heaviest:
        return floats([])
    tabulated = [_nearest_trim_table(table, trim).displacements for table in tables]
    displacements = np.unique(np.clip(np.concatenate(tabulated), lightest, heaviest))
    apart_from_next = np.append(np.diff(displacements) > _LEAST_ROW_SPACING, True)
    return floats(displacements[apart_from_next])


def _nearest_trim_table(table: HullTable, trim: float) -> TrimTable:
    """The trim table that has the most weight when the table is read at this trim."""
    trim_table, _ = max(table.shares(trim), key=lambda share: float(share[1]))
    return trim_table
