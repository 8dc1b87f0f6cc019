"""The hull's imported tables against her shape, at their own rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from manualgen.auditing.findings import Findings, TablePlace
from manualgen.auditing.hull_causes import note_hull_causes
from manualgen.errors import InputError
from manualgen.numeric import Array, floats
from manualgen.ship.model import Ship
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, OutsideTable, TrimTable
from manualgen.stability.flotation import upright_columns
from manualgen.stability.free_trim import FloatingHull, NoEquilibrium
from manualgen.stability.hull_tables import HullTabulator

# The audit's name for each kind of hull table.
_TABLES = {
    "hydrostatics": "hydrostatics",
    "kn": "cross_curves",
    "flooding": "limit_angles",
    "deck_edge": "limit_angles",
}
_GREATEST_HEEL = 90.0
_HEEL_STEP = 5.0


class _RowTabulator(HullTabulator):
    """Works at the draughts or displacements of an imported trim table, in place of round ones."""

    def __init__(self, ship: Ship, shape: HullShape, trim: float) -> None:
        place = ship.place / "hull"
        super().__init__(shape, ship.particulars, ship.surveyed.mass, [trim], [], place)
        self.trim = trim

    def upright(self, draughts: Array) -> Array:
        """The displacement and then the hydrostatic columns, shape (draughts, 1 + columns).

        A row is NaN where the waterplane misses the hull.
        """
        self._draughts = draughts
        trim_table = self._hydrostatics(self.trim)
        rows = np.full((len(draughts), 1 + len(HYDROSTATIC_COLUMNS)), np.nan)
        afloat = np.isin(draughts, trim_table.values[:, 0])
        rows[afloat] = np.column_stack([trim_table.displacements, trim_table.values])
        return rows

    def kn(self, displacements: Array, heels: Sequence[float]) -> Array:
        """KN of the worse side, shape (displacements, heels); NaN beyond 90°."""
        wanted = [heel for heel in heels if heel <= _GREATEST_HEEL]
        # The hull is heeled in small steps, however far apart the tabulated heels are.
        steps = np.arange(_HEEL_STEP, wanted[-1], _HEEL_STEP)
        between = [step for step in steps if min(abs(step - heel) for heel in wanted) > 2]
        path = sorted([*wanted, *between])
        sides = []
        for solid, _ in self._sides:
            hull = FloatingHull(solid, displacements / self.density, self._pitch(self.trim))
            states = dict(zip(path, hull.heeling(path), strict=True))
            sides.append(
                [states[heel].kn - hull.upright.kn * np.cos(np.radians(heel)) for heel in wanted]
            )
        beyond = np.full((len(displacements), len(heels) - len(wanted)), np.nan)
        return np.hstack([np.min(sides, axis=0).T, beyond])

    def angles(self, displacements: Array, kind: str) -> Array:
        """The angles of "flooding" or of "deck_edge" immersion, one row to a displacement."""
        self._displacements = displacements
        return floats(getattr(self._heel(self.trim), kind))


def imported_trim_tables(
    ship: Ship, table: HullTable
) -> Iterator[tuple[TrimTable, list[TablePlace]]]:
    """Each trim table with the place of each row; none for a table from geometry."""
    if table.computed:
        return
    name = _TABLES[table.kind]
    for index in range(len(table.trims)):
        trim_table = table.trim_table(index)
        displacements = trim_table.displacements.tolist()
        if table.kind == "hydrostatics":
            draughts = trim_table.values[:, 0].tolist()
        else:
            draughts = draughts_at(ship, displacements, trim_table.trim)
        places = [
            TablePlace(name, trim=trim_table.trim, draught=draught, displacement=displacement)
            for draught, displacement in zip(draughts, displacements, strict=True)
        ]
        yield trim_table, places


def draughts_at(
    ship: Ship, displacements: Sequence[float] | Array, trim: float
) -> list[float | None]:
    """The draught at each displacement by the hydrostatic table; None beyond it."""
    table = ship.hull.hydrostatics
    masses = floats(displacements)
    length = ship.particulars.length_bp
    try:
        low, high = table.displacement_range(trim)
        draughts = upright_columns(table, np.clip(masses, low, high), trim, length)[:, 0]
    except OutsideTable:
        return [None] * len(masses)
    return [
        round(draught, 6) if low - 1e-6 <= mass <= high + 1e-6 else None
        for draught, mass in zip(draughts.tolist(), masses, strict=True)
    ]


def hull_against_shape(ship: Ship, ledger: Findings) -> None:
    shape = ship.hull_shape
    for table in ship.hull.all:
        if table.computed:
            continue
        place = TablePlace(_TABLES[table.kind])
        if shape is None:
            ledger.omit(place, "no_shape")
        elif table.kind == "flooding" and not len(shape.openings):
            ledger.omit(place, "no_openings")
        elif table.kind == "deck_edge" and not len(shape.deck_edge):
            ledger.omit(place, "no_deck_edge")
        else:
            for trim_table, places in imported_trim_tables(ship, table):
                hull = _RowTabulator(ship, shape, trim_table.trim)
                if table.kind == "hydrostatics":
                    expected = _compare_upright(hull, trim_table, places, ledger)
                else:
                    heels = ship.hull.heels
                    expected = _compare_heeled(hull, table.kind, heels, trim_table, places, ledger)
                if np.isnan(expected).any():
                    ledger.omit(place, "beyond_shape")
    if shape:
        note_hull_causes(shape, ledger)


def _compare_upright(
    hull: _RowTabulator, trim_table: TrimTable, places: Sequence[TablePlace], ledger: Findings
) -> Array:
    """Compare the hydrostatics at their draughts. Gives what was expected, (rows, 1 + columns)."""
    given = np.column_stack([trim_table.displacements, trim_table.values])
    expected = hull.upright(trim_table.values[:, 0])
    for index, quantity in enumerate(("displacement", *HYDROSTATIC_COLUMNS)):
        if quantity != "draught":
            ledger.compare(places, quantity, given[:, index], expected[:, index], "geometry")
    return expected


def _compare_heeled(
    hull: _RowTabulator,
    kind: str,
    heels: Sequence[float],
    trim_table: TrimTable,
    places: Sequence[TablePlace],
    ledger: Findings,
) -> Array:
    """Compare KN or the limit angles. Gives what was expected, (rows, columns).

    These tables are entered by displacement, and so they are compared at it.
    """
    expected = np.full(trim_table.values.shape, np.nan)
    displacements = trim_table.displacements
    afloat = (displacements > 0) & (displacements <= hull.greatest)
    if afloat.any():
        try:
            if kind == "kn":
                expected[afloat] = hull.kn(displacements[afloat], heels)
            else:
                expected[afloat] = hull.angles(displacements[afloat], kind)
        except (NoEquilibrium, InputError):
            return expected
    for index in range(len(expected.T)):
        cells = [replace(place, heel=heels[index]) for place in places] if kind == "kn" else places
        ledger.compare(cells, kind, trim_table.values[:, index], expected[:, index], "geometry")
    return expected
