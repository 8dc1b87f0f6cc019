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

_ROWS = 12  # how many of the table's displacements are tried


def are_allowed_for(ship: Ship) -> bool:
    """Whether the table's figures are lowered wherever a reading between trims needs it.

    They are not if the ship file lists the rows or the columns, or trims that are further apart
    than those by which the ship is floated.
    """
    if ship.manual.displacements or ship.manual.kgs:
        return False
    trims = moment_trims(ship)
    computed = {trim for table in ship.hull.close.all if table.computed for trim in table.trims}
    return len(trims) > 1 and computed <= set(trims.tolist())


def may_mislead(ship: Ship) -> bool:
    """Whether a reading between the printed trims has to be held against the hull's shape."""
    return any(table.computed for table in ship.hull.all) and not are_allowed_for(ship)


def table_notices(ship: Ship, displacements: Array, kgs: Array) -> Iterator[Notice]:
    """Warn if the table of permissible moments misleads at a trim for which it may be used."""
    table_trims = moment_trims(ship)
    trims = floats(ship.hull.trim_range)
    if len(table_trims) > 1:
        half_way = (table_trims[:-1] + table_trims[1:]) / 2
        computed = [trim for table in ship.hull.close.all if table.computed for trim in table.trims]
        trims = np.union1d(half_way, np.clip(computed, table_trims[0], table_trims[-1]))
    rows = np.unique(np.linspace(0, len(displacements) - 1, _ROWS).round().astype(int))
    yield from _notices(ship, displacements[rows], np.setdiff1d(trims, table_trims), kgs)


def condition_notices(ship: Ship, displacement: float, trim: float, kg: float) -> Iterator[Notice]:
    """Warn if the table misleads in one condition.

    The condition's own permissible moment is right whatever the tables print.
    """
    yield from _notices(ship, floats([displacement]), floats([trim]), floats([kg]))


def moment_trims(ship: Ship) -> Array:
    """The trims at which permissible moments are printed, rising."""
    return np.sort(printed_trims(ship, (ship.hull.cross_curves, *ship.hull.all)))


def _notices(ship: Ship, displacements: Array, trims: Array, kgs: Array) -> Iterator[Notice]:
    """One notice of the worst overstatement among all combinations of these, if there is any."""
    if not may_mislead(ship):
        return
    table_trims = moment_trims(ship)
    # Each printed trim has this share in the reading at each trim: shape (trims, printed trims).
    shares = floats([np.interp(trims, table_trims, unit) for unit in np.eye(len(table_trims))]).T
    is_read = shares.any(axis=0)
    shares = shares[:, is_read]
    masses = displacements[:, None]
    all_trims = np.append(trims, table_trims[is_read])
    try:
        arms = permissible_arms(ship, masses, all_trims[:, None, None], kgs)
    except OutsideTable:
        # A supplied table does not reach there, so nothing is printed either.
        return
    exact, tabulated = np.split(arms.arm * masses, [len(trims)])
    reading = np.tensordot(shares, tabulated, axes=1)  # (trims, displacements, KGs)
    # Nothing can be read next to a cell that has no figure, so nobody is misled there.
    lacks_figure = np.tensordot(shares, ~arms.allowed[len(trims) :], axes=1) > 0
    misleads = ~lacks_figure & (in_tolerances(reading, exact, masses) > 1)
    overstatement = np.where(misleads, reading - exact, 0.0)
    if overstatement.any():
        worst_trim = trims[np.argmax(overstatement.max(axis=(1, 2)))]
        moment = printed(float(overstatement.max()), "heeling_moment")
        yield Notice("other_trims", {"trim": printed(float(worst_trim), "trim"), "moment": moment})
