"""The hull's imported tables against her shape, at their own rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from manualgen.auditing.findings import Findings, TablePlace
from manualgen.errors import InputError
from manualgen.numeric import Array, floats
from manualgen.ship.model import Ship
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, OutsideTable, TrimTable
from manualgen.stability.flotation import upright_columns
from manualgen.stability.free_trim import FloatingHull, NoEquilibrium
from manualgen.stability.hull_tables import HullTabulator

_TABLES = {"hydrostatics": "hydrostatics", "kn": "cross_curves"} | dict.fromkeys(
    ["flooding", "deck_edge"], "limit_angles"
)
_GREATEST_HEEL, _HEEL_STEP = 90.0, 5.0


class _AtRows(HullTabulator):
    """Works at the draughts or displacements of an imported sheet, in place of round ones."""

    def __init__(self, ship: Ship, shape: HullShape, trim: float) -> None:
        super().__init__(
            shape, ship.particulars, ship.surveyed.mass, [trim], [], ship.place / "hull"
        )
        self.trim = trim

    def upright(self, draughts: Array) -> Array:
        """The displacement and then the other columns; NaN where the waterplane misses the hull."""
        self._draughts = draughts
        sheet = self._hydrostatics(self.trim)
        found = np.full((len(draughts), 1 + len(HYDROSTATIC_COLUMNS)), np.nan)
        found[np.isin(draughts, sheet.values[:, 0])] = np.column_stack(
            [sheet.displacements, sheet.values]
        )
        return found

    def kn(self, displacements: Array, heels: Sequence[float]) -> Array:
        """Of the worse side, shape (displacements, heels); NaN beyond 90°."""
        wanted = [heel for heel in heels if heel <= _GREATEST_HEEL]
        between = [
            h
            for h in np.arange(_HEEL_STEP, wanted[-1], _HEEL_STEP)
            if min(abs(h - w) for w in wanted) > 2
        ]
        sides = []
        for solid, _ in self._sides:
            floater, path = (
                FloatingHull(solid, displacements / self.density, self._pitch(self.trim)),
                [*wanted, *between],
            )
            states = dict(zip(sorted(path), floater.heeling(sorted(path)), strict=True))
            sides.append(
                [states[h].kn - floater.upright.kn * np.cos(np.radians(h)) for h in wanted]
            )
        beyond = np.full((len(displacements), len(heels) - len(wanted)), np.nan)
        return np.hstack([np.min(sides, axis=0).T, beyond])

    def angles(self, displacements: Array, kind: str) -> Array:
        self._displacements = displacements
        return floats(getattr(self._heel(self.trim), kind))


def imported_sheets(ship: Ship, table: HullTable) -> Iterator[tuple[TrimTable, list[TablePlace]]]:
    """Each sheet with the spot of each row; none for a table from geometry."""
    for sheet in () if table.computed else map(table.sheet, range(len(table.trims))):
        masses = sheet.displacements.tolist()
        draughts = (
            sheet.values[:, 0].tolist()
            if table.kind == "hydrostatics"
            else draughts_at(ship, masses, sheet.trim)
        )
        rows = zip(draughts, masses, strict=True)
        yield (
            sheet,
            [
                TablePlace(_TABLES[table.kind], trim=sheet.trim, draught=d, displacement=mass)
                for d, mass in rows
            ],
        )


def draughts_at(
    ship: Ship, displacements: Sequence[float] | Array, trim: float
) -> list[float | None]:
    """By the hydrostatic table; None beyond it."""
    table, masses = ship.hull.hydrostatics, floats(displacements)
    try:
        low, high = table.displacement_range(trim)
        found = upright_columns(
            table, np.clip(masses, low, high), trim, ship.particulars.length_bp
        )[:, 0]
    except OutsideTable:
        return [None] * len(masses)
    return [
        round(d, 6) if low - 1e-6 <= m <= high + 1e-6 else None
        for d, m in zip(found.tolist(), masses, strict=True)
    ]


def hull_against_shape(ship: Ship, ledger: Findings) -> None:
    shape = ship.hull_shape
    for table in (table for table in ship.hull.all if not table.computed):
        whole = TablePlace(_TABLES[table.kind])
        if shape is None:
            ledger.omit(whole, "no_shape")
        elif table.kind == "flooding" and not len(shape.openings):
            ledger.omit(whole, "no_openings")
        elif table.kind == "deck_edge" and not len(shape.deck_edge):
            ledger.omit(whole, "no_deck_edge")
        else:
            for sheet, spots in imported_sheets(ship, table):
                hull = _AtRows(ship, shape, sheet.trim)
                if table.kind == "hydrostatics":
                    expected = _upright(hull, sheet, spots, ledger)
                else:
                    expected = _heeled(hull, table.kind, ship.hull.heels, sheet, spots, ledger)
                if np.isnan(expected).any():
                    ledger.omit(whole, "beyond_shape")


def _upright(
    hull: _AtRows, sheet: TrimTable, spots: Sequence[TablePlace], ledger: Findings
) -> Array:
    given, expected = (
        np.column_stack([sheet.displacements, sheet.values]),
        hull.upright(sheet.values[:, 0]),
    )
    for index, quantity in enumerate(("displacement", *HYDROSTATIC_COLUMNS)):
        if quantity != "draught":
            ledger.compare(spots, quantity, given[:, index], expected[:, index], "geometry")
    return expected


def _heeled(
    hull: _AtRows,
    kind: str,
    heels: Sequence[float],
    sheet: TrimTable,
    spots: Sequence[TablePlace],
    ledger: Findings,
) -> Array:
    """These tables are entered by displacement, and so they are compared at it."""
    expected, masses = np.full(sheet.values.shape, np.nan), sheet.displacements
    if (afloat := (masses > 0) & (masses <= hull.greatest)).any():
        try:
            expected[afloat] = (
                hull.kn(masses[afloat], heels)
                if kind == "kn"
                else hull.angles(masses[afloat], kind)
            )
        except (NoEquilibrium, InputError):
            return expected
    for index in range(len(expected.T)):
        cells = [replace(spot, heel=heels[index]) for spot in spots] if kind == "kn" else spots
        ledger.compare(cells, kind, sheet.values[:, index], expected[:, index], "geometry")
    return expected
