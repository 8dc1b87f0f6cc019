"""The items of the lightship along the ship, from a table."""

import re

import numpy as np

from manualgen.numeric import Array
from manualgen.readers.tables.column_checks import refuse_where
from manualgen.readers.tables.positions import column_of_positions, refuse_off_the_ship
from manualgen.readers.tables.row_kinds import is_total
from manualgen.readers.tables.rows import Rows
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.seaworthiness import Distribution

_NAMES_THE_STERN = re.compile("aft", re.I)
_AT_A_POINT = 0.005  # m; how far the LCG of an item without length may lie from it


def distribution(rows: Rows, ship: Particulars) -> Distribution:
    rows = _without_total(rows)
    aft_column = column_of_positions(rows, "aft", "aft_frame")
    forward_column = column_of_positions(rows, "forward", "forward_frame")
    aft, forward, mass = rows.numbers([aft_column, forward_column, "mass"]).T
    refuse_off_the_ship(rows, aft_column, aft, ship)
    refuse_off_the_ship(rows, forward_column, forward, ship)
    # Under "From" and "To", the items run the way that the source's x does.
    says_which_end = _NAMES_THE_STERN.search(str(rows.table.find(aft_column)))
    if not says_which_end and (forward <= aft).all():
        aft, forward = forward, aft
    refuse_where(
        rows,
        forward_column,
        forward < aft,
        "the forward end lies abaft the aft end",
        'Correct them or, if x runs aft, write x_positive = "aft" under [conventions].',
    )
    remedy = "Take a deduction off the item that it belongs to."
    refuse_where(rows, "mass", mass < 0, "the mass is negative", remedy)
    return Distribution(aft, forward, mass, _centres(rows, aft, forward, mass))


def _without_total(rows: Rows) -> Rows:
    """The rows without a last one that is called a total, and is the sum of the others."""
    table = rows.table
    if len(rows) < 2 or not is_total(table.grid.rows[table.body[-1]]):
        return rows
    mass = rows.numbers(["mass"])[:, 0]
    is_sum = np.isclose(mass[:-1].sum(), mass[-1], rtol=0.002)
    return rows.take(range(len(rows) - 1)) if is_sum else rows


def _centres(rows: Rows, aft: Array, forward: Array, mass: Array) -> Array:
    """The LCG of each item, which is its middle where none is given. All shapes are (rows,)."""
    middles = (aft + forward) / 2
    if not rows.table.candidates("lcg"):
        return middles
    stated = [row for row, cell in enumerate(rows.cells("lcg")) if cell != "" and mass[row]]
    lcg = middles.copy()
    if stated:
        lcg[stated] = rows.take(stated).numbers(["lcg"])[:, 0]
    is_point = (aft == forward) & (np.abs(lcg - middles) <= _AT_A_POINT)
    refuse_where(
        rows,
        "lcg",
        ~(is_point | ((aft < lcg) & (lcg < forward))),
        "the centre does not lie between the item's `aft` and `forward`",
        "Correct them: all three are measured from the same origin.",
    )
    return np.where(is_point, middles, lcg)
