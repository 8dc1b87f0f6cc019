"""The table of maximum permissible heeling moments (A 6.3.2), safe for a master to interpolate."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

import numpy as np

from manualgen.files.limits import MOST_GRID_POINTS
from manualgen.loading import other_trims
from manualgen.loading.condition import ConditionResult
from manualgen.loading.moment_reading import Misreading, MomentGrid, Overstatement, misreading
from manualgen.loading.moment_steps import column_kgs, row_displacements
from manualgen.loading.permissible import GOVERNORS, Governor, permissible_arms
from manualgen.notices import Notice
from manualgen.numeric import Array, existing
from manualgen.precision import printed
from manualgen.ship.model import Ship
from manualgen.stability.hull_rows import printed_trims


@dataclass(frozen=True)
class PermissibleMoment:
    """`moment` is None where no grain may be carried."""

    trim: float
    displacement: float
    kg: float
    moment: float | None
    governed_by: Governor
    # Where `moment` is lowered so that interpolation is safe: why, and what it would be.
    lowered_for: Literal["bend", "cliff"] | None = None
    exact_moment: float | None = None


def moment_table(
    ship: Ship,
    conditions: Sequence[ConditionResult] = (),
    more_kgs: Sequence[float] = (),
    more_displacements: Sequence[float] = (),
) -> tuple[tuple[PermissibleMoment, ...], tuple[Notice, ...]]:
    """The rows, which reach as far as the conditions do, and notices of where to take care.

    `more_kgs` are added to its columns. Rows are added until they reach `more_displacements`,
    unless the ship file lists the rows.
    """
    cover_kg = max((condition.kg_fluid for condition in conditions), default=0.0)
    manual = ship.manual
    trims = np.sort(printed_trims(ship, (ship.hull.cross_curves, *ship.hull.all)))[::-1]
    displacements = np.sort(manual.displacements or row_displacements(ship, trims, conditions))
    column_count = len(manual.kgs) if manual.kgs else 20  # an estimate, until they are chosen
    if len(trims) * len(displacements) * column_count > MOST_GRID_POINTS:
        problem = (
            f"the table of permissible moments would have more than {MOST_GRID_POINTS} figures"
        )
        remedy = "List fewer `trims`, `displacements` or `kgs`."
        raise (ship.place / "manual").error(problem, remedy)
    kgs = np.sort(manual.kgs) if manual.kgs else column_kgs(ship, trims, displacements, cover_kg)
    if more_displacements and not manual.displacements:
        displacements = row_displacements(ship, trims, conditions, more_displacements)
    return moment_table_at(ship, trims, displacements, np.union1d(kgs, more_kgs))


def moment_table_at(
    ship: Ship, trims: Array, displacements: Array, kgs: Array
) -> tuple[tuple[PermissibleMoment, ...], tuple[Notice, ...]]:
    """The table with these trims, rows and columns."""
    manual = ship.manual
    grid, governors = _exact_grid(ship, trims, displacements, kgs)
    exact = grid.moments
    found = misreading(ship, grid, between_trims=other_trims.are_allowed_for(ship))
    if manual.displacements or manual.kgs:
        # Whoever lists rows or columns wants the very figures there, so they are only measured.
        notices = list(_coarse_notices(found.worst))
        found = Misreading(exact, np.zeros_like(found.at_cliff), found.worst)
    else:
        notices = list(_cliff_notices(grid, found))
    notices += other_trims.table_notices(ship, displacements, kgs)
    return tuple(_cells(grid, found, governors)), tuple(notices)


def exact_moments_at(
    ship: Ship, trims: Array, displacements: Array, kgs: Array
) -> tuple[PermissibleMoment, ...]:
    """The same table, with no figure lowered for the sake of interpolation."""
    grid, governors = _exact_grid(ship, trims, displacements, kgs)
    unlowered = Misreading(grid.moments, np.zeros(grid.moments.shape, dtype=bool), None)
    return tuple(_cells(grid, unlowered, governors))


def _exact_grid(
    ship: Ship, trims: Array, displacements: Array, kgs: Array
) -> tuple[MomentGrid, list[int]]:
    arms = permissible_arms(ship, displacements[:, None], trims[:, None, None], kgs)
    exact = np.where(arms.allowed, arms.arm * displacements[:, None], np.nan)
    return MomentGrid(trims, displacements, kgs, exact), arms.governor.ravel().tolist()


def _cells(
    grid: MomentGrid, found: Misreading, governors: Sequence[int]
) -> Iterator[PermissibleMoment]:
    places = product(grid.trims.tolist(), grid.displacements.tolist(), grid.kgs.tolist())
    figures = (grid.moments, found.safe_moments, found.at_cliff)
    columns = (array.ravel().tolist() for array in figures)
    for place, governor, exact, safe, at_cliff in zip(places, governors, *columns, strict=True):
        trim, displacement, kg = place
        cell = PermissibleMoment(trim, displacement, kg, existing(safe), GOVERNORS[governor])
        if safe < exact:
            cell = replace(cell, lowered_for="cliff" if at_cliff else "bend", exact_moment=exact)
        yield cell


def _coarse_notices(worst: Overstatement | None) -> Iterator[Notice]:
    if worst is None:
        return
    yield Notice("coarse_moments", {"moment": printed(worst.moment, "heeling_moment")})
    place = {
        "trim": printed(worst.trim, "trim"),
        "displacement": printed(worst.displacement, "count"),
        "kg": printed(worst.kg, "table_kg"),
    }
    yield Notice("coarsest_moments", {**place})


def _cliff_notices(grid: MomentGrid, found: Misreading) -> Iterator[Notice]:
    _, rows, columns = np.nonzero(found.at_cliff)
    if rows.size:
        extent = {
            "lightest": float(grid.displacements[rows.min()]),
            "heaviest": float(grid.displacements[rows.max()]),
            "lowest": float(grid.kgs[columns.min()]),
            "highest": float(grid.kgs[columns.max()]),
        }
        yield Notice("moment_cliff", {**extent})
