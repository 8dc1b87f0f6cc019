"""How far the printed tables of a hull with a shape mislead at a trim that they do not print."""

from collections.abc import Iterator

import numpy as np

from manualgen.loading.permissible import in_tolerances, permissible_arms
from manualgen.notices import Notice
from manualgen.numeric import Array, floats
from manualgen.precision import printed
from manualgen.ship.model import Ship
from manualgen.ship.tables import OutsideTable
from manualgen.stability.hull_rows import printed_trims

_ROWS = 12  # of the table's displacements are tried


def table_notices(ship: Ship, displacements: Array, kgs: Array) -> Iterator[Notice]:
    """Of the table of permissible moments, at any trim for which the manual may be used."""
    sheets = _sheets(ship)
    trims = floats(ship.hull.trim_range)
    if len(sheets) > 1:
        between = [t for table in ship.hull.close.all if table.computed for t in table.trims]
        trims = np.union1d((sheets[:-1] + sheets[1:]) / 2, np.clip(between, sheets[0], sheets[-1]))
    rows = np.unique(np.linspace(0, len(displacements) - 1, _ROWS).round().astype(int))
    yield from _notices(ship, displacements[rows], np.setdiff1d(trims, sheets), kgs)


def condition_notices(ship: Ship, displacement: float, trim: float, kg: float) -> Iterator[Notice]:
    """Of one state, whose own permissible moment is right whatever the tables print."""
    yield from _notices(ship, floats([displacement]), floats([trim]), floats([kg]))


def _sheets(ship: Ship) -> Array:
    return np.sort(printed_trims(ship, (ship.hull.cross_curves, *ship.hull.all)))


def _notices(ship: Ship, displacements: Array, trims: Array, kgs: Array) -> Iterator[Notice]:
    if not any(table.computed for table in ship.hull.all):
        return
    sheets = _sheets(ship)
    weights = floats([np.interp(trims, sheets, unit) for unit in np.eye(len(sheets))]).T
    used = weights.any(axis=0)
    masses = displacements[:, None]
    try:
        found = permissible_arms(ship, masses, np.append(trims, sheets[used])[:, None, None], kgs)
    except OutsideTable:  # a supplied table does not reach there, so nothing is printed either
        return
    own, on_sheets = np.split(found.arm * masses, [len(trims)])
    read = np.tensordot(weights[:, used], on_sheets, axes=1)
    by_a_dash = np.tensordot(weights[:, used], ~found.allowed[len(trims) :], axes=1) > 0
    excess = np.where(~by_a_dash & (in_tolerances(read, own, masses) > 1), read - own, 0.0)
    if excess.any():
        worst = trims[np.argmax(excess.max(axis=(1, 2)))]
        moment = printed(float(excess.max()), "heeling_moment")
        yield Notice("other_trims", {"trim": printed(float(worst), "trim"), "moment": moment})
