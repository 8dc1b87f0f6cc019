"""Numbers as people write them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from manualgen.readers.tables.grid import Cell
from manualgen.readers.tables.marks import marks_of
from manualgen.schemas.conventions import FORE_AND_AFT

GREATEST = 1e9
# The full-width forms of East Asian keyboards are in the order of ASCII.
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(ord("!"), ord("~") + 1)}
_SIGNS = str.maketrans(
    _FULL_WIDTH
    | dict.fromkeys("−–‒‐‑—", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007\u3000", " ")
    | {"’": "'"}
)
# As accounts write a negative: in brackets, or with its minus behind.
_NEGATIVE = re.compile(r"\( ?([\d.,][^()]*?) ?\)|([\d.,][^()]*?) ?-", re.ASCII)
_NUMBER_OF_A_NOTE = re.compile(r"\(\d\d?\)")
_PLAIN = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
# For each decimal mark, the form of a number: a sign, digits that may be in groups of three,
# decimals and an exponent.
_FORMS = {
    mark: re.compile(
        rf"[-+]? ?(?:(?:[1-9]\d{{0,2}}(?P<group>[{other} '])\d{{3}}(?:(?P=group)\d{{3}})*|\d+)"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_EITHER_WAY = re.compile(r"[-+(]? ?[1-9]\d{0,2}[.,]\d{3} ?[-)]?", re.ASCII)
_FRAME = re.compile(r"(#|fr\.?|frame)\s*-?\d", re.IGNORECASE)
_LETTERED = re.compile(
    r"(?P<before>[A-Za-z]+)?\s*(?P<number>[^A-Za-z°]+?)\s*(?P<after>[A-Za-z]+|°)?\.?"
)


def number(cell: Cell, mark: str = ".") -> float | None:
    """The cell's value with this decimal mark, or None if it is no usable number.

    Thousands may be set off by the other mark, a space or an apostrophe.
    """
    if isinstance(cell, str) and not (mark == "." and _PLAIN.fullmatch(cell)):
        cell = cell.translate(_SIGNS)
        if negative := _NEGATIVE.fullmatch(cell):
            cell = "-" + (negative[1] or negative[2])
        if not _FORMS[mark].fullmatch(cell):
            return None
        other_mark = "," if mark == "." else "."
        cell = re.sub(f"[ '{other_mark}]", "", cell).replace(",", ".")
    value = float(cell)
    # Adding zero turns −0.0 into 0.0.
    return value + 0.0 if abs(value) <= GREATEST else None


def with_plain_signs(text: str) -> str:
    """The text with its full-width forms, minus signs and spaces as ASCII has them."""
    return text.translate(_SIGNS)


# Finding a table's delimiter, headings and blocks asks this of the same cells many times.
@lru_cache(maxsize=1 << 14)
def is_number(cell: Cell) -> bool:
    """Among headings and notes, (1) is no negative. It numbers a column or a footnote."""
    if isinstance(cell, str) and _NUMBER_OF_A_NOTE.fullmatch(cell):
        return False
    return number(cell, ".") is not None or number(cell, ",") is not None


def is_figure(cell: Cell) -> bool:
    """A number, or a position such as "2.31 A" or "#45", or a formula that fails to give one."""
    if isinstance(cell, str) and (_FRAME.match(cell) or marks_of(cell).fault):
        return True
    if isinstance(cell, str) and _NUMBER_OF_A_NOTE.fullmatch(cell):
        return True
    figure, letter = without_letter(cell)
    return is_number(figure if letter in FORE_AND_AFT else cell)


def reads_either_way(cell: Cell) -> bool:
    """Whether the cell's mark could be a decimal mark or set off thousands, as in 1,234."""
    return isinstance(cell, str) and bool(_EITHER_WAY.fullmatch(cell.translate(_SIGNS)))


def is_in_brackets(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith(("(", "（"))


def without_letter(cell: Cell) -> tuple[Cell, str]:
    """From "2.31 A" or "F 2.31", the number and the letter in lower case."""
    if not isinstance(cell, str) or _PLAIN.fullmatch(cell) or len(cell) >= 40:
        return cell, ""
    match = _LETTERED.fullmatch(cell.translate(_SIGNS))
    if not match:
        return cell, ""
    letters = (match["before"] or "") + (match["after"] or "")
    return match["number"], letters.lower()


def shown_marks(cells: Iterable[Cell]) -> list[str]:
    """For each cell, the one decimal mark with which it is a number.

    It is "" if either will do, or neither.
    """
    shown = []
    for cell in cells:
        if isinstance(cell, str) and (plain := _PLAIN.fullmatch(cell)):
            shows_point = plain[1] and not _EITHER_WAY.fullmatch(cell)
            shown.append("." if shows_point else "")
        else:
            figure, _ = without_letter(cell)
            marks = [mark for mark in ".," if number(figure, mark) is not None]
            shown.append(marks[0] if len(marks) == 1 else "")
    return shown
