"""The side area above water by draught, from a table."""

from manualgen.readers.tables.column_checks import check_columns, refuse_where
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.subjects import refusal, warn
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.seaworthiness import WindTable

_AS_A_Z = "Give its height above the base line, and not a lever or a height above the water."
# The hull's own side, L · (D − d), is most of the least area that a ship can have.
_UNLIKELY_AREA = 0.85
_IMPOSSIBLE_AREA = 0.5
_STRIP_TOLERANCE = 0.2  # of the depth


def wind_table(rows: Rows, ship: Particulars) -> WindTable:
    rows = rows.in_order("draught", ["area", "centre"])
    check_columns(rows, rising=["draught"], positive=["area"], not_negative=["draught"])
    table = WindTable(*rows.numbers(["draught", "area", "centre"]).T)
    refuse_where(
        rows,
        "draught",
        table.draught > 1.5 * ship.depth,
        f"this draught does not suit a depth of {ship.depth:g} m",
        "Check it and its unit, which `unit` can declare.",
    )
    refuse_where(
        rows.take(range(1, len(rows))),
        "area",
        table.area[1:] > table.area[:-1],
        "the area grows with the draught, where that above water must shrink",
        "Give the side area above the waterline, and check this row and the one before it.",
    )
    problem = "the centre of the area is not above the waterline"
    refuse_where(rows, "centre", table.centre <= table.draught, problem, _AS_A_Z)
    _check_against_the_hull(rows, table, ship)
    _check_centres(rows, table, ship)
    return table


def _check_against_the_hull(rows: Rows, table: WindTable, ship: Particulars) -> None:
    side = ship.length_bp * (ship.depth - table.draught[0])
    problem = f"{table.area[0]:.6g} m² is less than the {side:.0f} m² of the hull's side alone"
    remedy = "Give the whole side area above water in m², with deckhouses and any deck cargo."
    if table.area[0] < _IMPOSSIBLE_AREA * side:
        raise refusal(rows, 0, "area", problem, remedy)
    if table.area[0] < _UNLIKELY_AREA * side:
        warn(rows, 0, "area", problem, remedy)
    if table.draught[-1] < ship.summer_draught:
        problem = f"the table ends below the summer draught of {ship.summer_draught:g} m"
        warn(rows, -1, "draught", problem, "Extend it to the deepest draught that she sails at.")


def _check_centres(rows: Rows, table: WindTable, ship: Particulars) -> None:
    """What goes under water between the first row and the last has its centre between them."""
    strip_area = table.area[0] - table.area[-1]
    if not strip_area:
        return
    moments = table.area * table.centre
    strip_centre = (moments[0] - moments[-1]) / strip_area
    midway = (table.draught[0] + table.draught[-1]) / 2
    if abs(strip_centre - midway) > _STRIP_TOLERANCE * ship.depth:
        problem = "the centre does not rise with the draught as the areas require"
        warn(rows, -1, "centre", problem, _AS_A_Z)
