"""A column of positions along the ship, which a table gives as x or as frame numbers."""

from manualgen.numeric import Array
from manualgen.readers.tables.column_checks import refuse_where
from manualgen.readers.tables.rows import Rows
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.dimensions import CHECK_X, is_along_the_ship


def column_of_positions(rows: Rows, of_x: str, of_frames: str) -> str:
    """Which of the two columns is read. Either gives x in our axes."""
    return of_frames if rows.has(of_frames) and not rows.table.candidates(of_x) else of_x


def refuse_off_the_ship(rows: Rows, column: str, x: Array, ship: Particulars) -> None:
    """`x` has shape (rows,)."""
    is_off = ~is_along_the_ship(x, ship)
    problem = f"this is at x = {x[is_off.argmax()]:.6g} m, which is not on the ship"
    refuse_where(rows, column, is_off, problem, CHECK_X)
