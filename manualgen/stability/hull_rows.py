"""The rows of the hull's tables as the manual gives them (A 6.2.5 to A 6.2.7)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array, floats, odd_spline
from manualgen.rules.grain.criteria import REQUIRED_CROSS_CURVES
from manualgen.ship.model import Ship
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, NOT_REACHED, HullTable, OutsideTable
from manualgen.stability.flotation import Hydrostatics, displacement_at, reference_trim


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


def reached(angle: float) -> float | None:
    return None if angle >= NOT_REACHED - 1e-9 else float(angle)


def summer_displacement(ship: Ship) -> float | None:
    """At the tabulated trim nearest to level keel; None where the hydrostatic table stops short of it."""
    table, draught = ship.hull.hydrostatics, ship.particulars.summer_draught
    trim = reference_trim(table.trims)
    if table.at(table.displacement_range(trim)[1], trim)[0] < draught - 0.0005:
        return None
    return displacement_at(table, draught, trim, ship.particulars.length_bp)


def printed_trims(ship: Ship, tables: Sequence[HullTable]) -> tuple[float, ...]:
    """The trims at which to print what is read from these tables, from by the head to by the stern."""
    several = [table for table in tables if len(table.trims) > 1]
    if not several:
        return tables[0].trims
    low, high = (
        max(table.trim_range[0] for table in tables),
        min(table.trim_range[1] for table in tables),
    )
    trims = ship.manual.trims or {
        min(max(trim, low), high) for table in several for trim in table.trims
    }
    return tuple(sorted(trims, reverse=True))


def check_requested_rows(ship: Ship) -> None:
    """Refuse trims and displacements under [manual] that the tables do not cover."""
    faults, place = Faults(), ship.place / "manual"
    tables = (ship.hull.cross_curves, *ship.hull.all)
    if all(len(table.trims) == 1 for table in tables) and set(ship.manual.trims or ()) - set(
        tables[0].trims
    ):
        problem = f"the tables are for a trim of {tables[0].trims[0]:g} m alone"
        faults.add(place / "trims", problem, "Remove `trims`, or give tables for these trims.")
    for table in tables if ship.manual.trims or ship.manual.displacements else ():
        try:
            trims = floats(printed_trims(ship, tables))
            table.shares(trims)
            if ship.manual.displacements:
                table.at(floats(ship.manual.displacements)[:, None], trims)
        except OutsideTable as error:
            faults.add(place / f"{error.quantity}s", str(error), "Keep the list within that range.")
    faults.raise_any()


def hydrostatic_rows(ship: Ship) -> tuple[Hydrostatics, ...]:
    table = ship.hull.hydrostatics
    return tuple(
        Hydrostatics(
            trim=trim,
            displacement=displacement,
            **dict(zip(HYDROSTATIC_COLUMNS, values, strict=True)),
        )
        for trim in printed_trims(ship, [table])
        for knots in [_own_displacements([table], trim)]
        for displacement, values in zip(knots.tolist(), table.at(knots, trim).tolist(), strict=True)
    )


def cross_curve_rows(ship: Ship) -> tuple[CrossCurvePoint, ...]:
    table, heels = (
        ship.hull.cross_curves,
        tuple(sorted({*ship.hull.printed_heels, *REQUIRED_CROSS_CURVES})),
    )
    return tuple(
        CrossCurvePoint(trim, displacement, heel, kn)
        for trim in printed_trims(ship, [table])
        for knots in [_displacements(ship, [table], trim)]
        for displacement, row in zip(
            knots.tolist(),
            (table.at(knots, trim) @ odd_spline(ship.hull.heels, heels)).tolist(),
            strict=True,
        )
        for heel, kn in zip(heels, row, strict=True)
    )


def limit_angle_rows(ship: Ship) -> tuple[LimitAngles, ...]:
    tables = [table for table in (ship.hull.flooding, ship.hull.deck_edge) if table] or [
        ship.hull.cross_curves
    ]
    return tuple(
        LimitAngles(trim, float(displacement), reached(flooding), reached(deck_edge))
        for trim in printed_trims(ship, tables)
        for knots in [_displacements(ship, tables, trim)]
        for displacement, flooding, deck_edge in zip(
            knots, *ship.hull.limit_angles(knots, trim), strict=True
        )
    )


def _displacements(ship: Ship, tables: Sequence[HullTable], trim: float) -> Array:
    return (
        np.sort(ship.manual.displacements)
        if ship.manual.displacements
        else _own_displacements(tables, trim)
    )


def _own_displacements(tables: Sequence[HullTable], trim: float) -> Array:
    """The rows of the tables' nearest sheets, as far as all of them go."""
    lows, highs = zip(*(table.displacement_range(trim) for table in tables), strict=True)
    nearest = [max(table.shares(trim), key=lambda share: float(share[1]))[0] for table in tables]
    knots = np.unique(
        np.clip(np.concatenate([sheet.displacements for sheet in nearest]), max(lows), min(highs))
    )
    return (
        floats(knots[np.append(np.diff(knots) > 0.2, True)])
        if max(lows) < min(highs)
        else floats([])
    )
