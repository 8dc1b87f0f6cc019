"""Holds imported hydrostatics against themselves, the main dimensions and the hull's shape.

Single figures that are out of line are found as the table is read, in `readers/tables`.
"""

import numpy as np

from manualgen.errors import Subject
from manualgen.numeric import Array
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.slips.hull_state import columns_of, imported_level, imported_row, shape_row
from manualgen.slips.origins import Origin

_OF_THIS_SHIP = "Check its unit, the main dimensions, and that the table is this ship's."


def warn_of_table(
    ship: Ship, key: str, columns: tuple[str, ...], problem: str, remedy: str
) -> None:
    """Warn of the table that has this key under [hull.tables]."""
    about = Subject(tables=(key,), columns=columns)
    ship.sources.warn(ship.place / "hull" / "tables" / key, problem, remedy, about)


def check_hydrostatics(ship: Ship, origin: Origin) -> None:
    table = imported_level(ship, "hydrostatics")
    if table is None:
        return
    row = imported_row(table, ship.particulars.summer_draught)
    if not _check_against_dimensions(ship, row, float(columns_of(table)["draught"][-1])):
        _check_against_shape(ship, row, table.trim, origin)
    _check_lcb_against_lcf(ship, columns_of(table))


def _check_against_dimensions(ship: Ship, row: dict[str, float], deepest: float) -> bool:
    """Warn of the first coefficient of form that no hull has, and say whether there is one."""
    particulars = ship.particulars
    breadth = particulars.breadth
    rectangle = particulars.length_bp * breadth
    draught = row["draught"]
    if draught <= 0:
        return False
    at = f"at a draught of {draught:g} m"
    block = row["volume"] / rectangle / draught
    waterplane = 100 * row["tpc"] / SEA_WATER / rectangle
    kb = 0.53 * draught if np.isnan(row["kb"]) else row["kb"]
    least_bm, greatest_bm = _range_of_bm(ship, row, block, waterplane)
    remedy = _OF_THIS_SHIP
    if deepest > 1.6 * particulars.depth:
        column = "draught"
        problem = f"the draughts go up to {deepest:g} m, in a depth of {particulars.depth:g} m"
    elif block < 0.4 or block > 1.08:
        column = "displacement"
        problem = f"{at} the displacement gives a block coefficient of {block:.2f}"
    elif waterplane < 0.55 or waterplane > 1.1:
        column = "tpc"
        problem = f"{at} TPC gives a waterplane of {waterplane:.2f} times length by breadth"
    elif kb < 0.42 * draught or kb > 0.72 * draught:
        column = "kb"
        problem = f"{at} KB is {kb:g} m, where a little over half the draught is usual"
        remedy = "Check that the column is KB above the base line, and its unit."
    elif not least_bm <= row["km"] - kb <= greatest_bm:
        column = "km"
        problem = (
            f"{at} KM is {row['km']:.2f} m,"
            f" where a breadth of {breadth:g} m"
            f" gives {kb + least_bm:.2f} to {kb + greatest_bm:.2f} m"
        )
        remedy = "Check the breadth, and that the column is the transverse KM, not BM or KML."
    elif abs(row["lcb"] / particulars.length_bp - 0.5) > 0.09:
        column = "lcb"
        problem = f"{at} LCB is at x = {row['lcb']:.2f} m, far from midships"
        remedy = "Check `length_bp`, and the origin and the unit of LCB."
    else:
        return False
    warn_of_table(ship, "hydrostatics", (column,), problem, remedy)
    return True


def _range_of_bm(
    ship: Ship, row: dict[str, float], block: float, waterplane: float
) -> tuple[float, float]:
    """The least and the greatest BM of a hull of these coefficients.

    The inertia of a waterplane, as a share of that of its rectangle, is about its coefficient
    squared if it has pointed ends. With square ends it is the coefficient itself.
    """
    particulars = ship.particulars
    of_rectangle = particulars.length_bp * particulars.breadth**3 / 12 / row["volume"]
    finest, fullest = (block, 1.05) if np.isnan(waterplane) else (waterplane, waterplane)
    unknown_kb = 0.06 * row["draught"] if np.isnan(row["kb"]) else 0.0
    least = 0.87 * min(finest, finest**2) * of_rectangle
    return least - unknown_kb, 1.06 * fullest * of_rectangle + unknown_kb


def _check_against_shape(ship: Ship, row: dict[str, float], trim: float, origin: Origin) -> None:
    """Only gross differences are slips. `audit` reports the finer ones."""
    of_shape = shape_row(ship, row["draught"])
    if of_shape is None:
        return
    length = ship.particulars.length_bp
    # Trim moves B by about trim · L / (12 · draught), and F by less.
    along = 0.01 * length + abs(trim) * length / 8 / row["draught"]
    allowed = {
        "displacement": 0.05 * of_shape["displacement"],
        "km": 0.05 * of_shape["km"],
        "lcb": along,
        "lcf": along + 0.01 * length,
    }
    for column, tolerance in allowed.items():
        if not abs(row[column] - of_shape[column]) > tolerance:
            continue
        name, unit = (column, "t") if column == "displacement" else (column.upper(), "m")
        problem = (
            f"at a draught of {row['draught']:g} m the {name} is {row[column]:.2f} {unit},"
            f" and that of the hull's shape is {of_shape[column]:.2f} {unit}"
        )
        remedy = "Check that both are of this ship, and their units. `audit` compares every row."
        if column in ("lcb", "lcf") and abs(length - row[column] - of_shape[column]) < along:
            problem += ", so one of them is back to front"
            remedy = f"If it is the table: {origin.remedy_for_reversed_x}"
        warn_of_table(ship, "hydrostatics", (column,), problem, remedy)
        return


def _check_lcb_against_lcf(ship: Ship, columns: dict[str, Array]) -> None:
    """Each layer of displacement is added at its LCF, so LCB follows from LCF."""
    length = ship.particulars.length_bp
    displacement = columns["displacement"]
    if len(displacement) < 4:
        return

    def mismatch(lcb: Array, lcf: Array) -> float:
        """The mean distance between the centre of the layers by LCB, and that by LCF."""
        by_lcb = displacement * lcb - displacement[0] * lcb[0]
        by_lcf = np.cumsum(np.diff(displacement) * (lcf[1:] + lcf[:-1]) / 2)
        distances = np.abs(by_lcb[1:] - by_lcf) / (displacement[1:] - displacement[0])
        return float(np.median(distances))

    lcb = columns["lcb"]
    lcf = columns["lcf"]
    found = mismatch(lcb, lcf)
    if not found > 0.006 * length:
        return
    if mismatch(lcb, length - lcf) < found / 4:
        remedy = (
            "They agree if one has the other sign about midships: give both the same `x_positive`."
        )
    elif mismatch(lcf, lcb) < found / 4:
        remedy = "They agree if the two columns change places: correct their headings."
    else:
        remedy = "Check that both have the same origin and unit."
    problem = f"LCB and LCF contradict each other: LCB moves as if LCF lay {found:.2f} m from there"
    warn_of_table(ship, "hydrostatics", ("lcb", "lcf"), problem, remedy)
