"""Warnings and refusals of a table's figures, each with the subject that a drawing can mark."""

from manualgen.errors import InputError, Subject
from manualgen.readers.tables.rows import Rows

# The names that a subject has for the kinds of table, where those differ.
_TABLES = {
    "flooding": "flooding_angles",
    "deck_edge": "deck_edge_angles",
    "tank": "tanks",
    "hold": "holds",
}


def warn(
    rows: Rows, row: int, column: str, problem: str, remedy: str = "Check it against the source."
) -> None:
    rows.sources.warn(rows.place(row, column), problem, remedy, subject(rows, column))


def refusal(rows: Rows, row: int, column: str, problem: str, remedy: str) -> InputError:
    return rows.sources.refusal(rows.place(row, column), problem, remedy, subject(rows, column))


def subject(rows: Rows, column: str) -> Subject:
    """The table and the column, with the tank or hold if the rows name one."""
    kind = rows.table.kind
    ids: tuple[str, ...] = ()
    if kind in ("tank", "hold") and rows.has("id"):
        ids = (rows.table.texts("id")[rows.indices[0]],)
    return Subject(
        tanks=ids if kind == "tank" else (),
        holds=ids if kind == "hold" else (),
        tables=(_TABLES.get(kind, kind),),
        columns=(column,),
    )
