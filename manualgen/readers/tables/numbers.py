"""Numbers as people write them."""

import re
from collections.abc import Iterable

from manualgen.readers.tables.grid import Cell
from manualgen.schema.conventions import FORE_AND_AFT

GREATEST = 1e9
_SIGNS = str.maketrans(
    dict.fromkeys("−–‒‐‑—", "-") | dict.fromkeys("\u00a0\u202f\u2009\u2007", " ") | {"’": "'"}
)
_PLAIN = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_FORMS = {
    mark: re.compile(
        rf"[-+]? ?(?:(?:[1-9]\d{{0,2}}(?P<group>[{other} '])\d{{3}}(?:(?P=group)\d{{3}})*|\d+)"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_LETTERED = re.compile(
    r"(?P<before>[A-Za-z]+)?\s*(?P<number>[^A-Za-z°]+?)\s*(?P<after>[A-Za-z]+|°)?\.?"
)


def number(cell: Cell, mark: str = ".") -> float | None:
    """Thousands may be set off by the other mark, a space or an apostrophe."""
    if isinstance(cell, str) and not (mark == "." and _PLAIN.fullmatch(cell)):
        if not _FORMS[mark].fullmatch(cell := cell.translate(_SIGNS)):
            return None
        cell = re.sub(rf"[ '{',' if mark == '.' else '.'}]", "", cell).replace(",", ".")
    return float(cell) + 0.0 if abs(float(cell)) <= GREATEST else None


def is_number(cell: Cell) -> bool:
    return number(cell, ".") is not None or number(cell, ",") is not None


def is_figure(cell: Cell) -> bool:
    """A number, or a position such as "2.31 A" or "#45"."""
    bare, letter = without_letter(cell)
    is_frame = isinstance(cell, str) and bool(
        re.match(r"(#|fr\.?|frame)\s*-?\d", cell, re.IGNORECASE)
    )
    return is_frame or is_number(bare if letter in FORE_AND_AFT else cell)


def reads_either_way(cell: Cell) -> bool:
    """Such as 1,234."""
    return isinstance(cell, str) and bool(_EITHER_WAY.fullmatch(cell.translate(_SIGNS)))


def without_letter(cell: Cell) -> tuple[Cell, str]:
    """From "2.31 A" or "F 2.31", the number and the letter in lower case."""
    if (
        isinstance(cell, str)
        and not _PLAIN.fullmatch(cell)
        and len(cell) < 40
        and (match := _LETTERED.fullmatch(cell))
    ):
        return match["number"], ((match["before"] or "") + (match["after"] or "")).lower()
    return cell, ""


def shown_marks(cells: Iterable[Cell]) -> list[str]:
    """For each cell, the one decimal mark with which it is a number; "" if either will do, or neither."""
    found = []
    for cell in cells:
        if isinstance(cell, str) and (plain := _PLAIN.fullmatch(cell)):
            found.append("." if plain[1] and not _EITHER_WAY.fullmatch(cell) else "")
        else:
            marks = [mark for mark in ".," if number(without_letter(cell)[0], mark) is not None]
            found.append(marks[0] if len(marks) == 1 else "")
    return found
