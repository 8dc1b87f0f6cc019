"""Refuses a workbook's cell that is used and does not hold, and warns of one that may not."""

from collections.abc import Iterator, Sequence

from manualgen.readers.tables.grid import Cell, text
from manualgen.readers.tables.marks import Marks, marks_of
from manualgen.readers.tables.shown_units import unit_of_label

_CALCULATE = (
    "Open the workbook, calculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice)"
    " and save it."
)
_FAULTS = {
    "error": ("the cell shows the error {}", "Mend its formula, or type the figure."),
    "uncalculated": ("the formula {} has never been calculated", _CALCULATE),
    "scaled": (
        "the cell holds {}, but its number format divides that by a thousand or more",
        "Give it a plain number format, and check its unit.",
    ),
}
_DOUBTS = {
    "zero": ("this column's formulas give 0, and may never have been calculated", _CALCULATE),
    "stale": ("the workbook was saved without calculating its formulas", _CALCULATE),
    "empty": ("the cell is taken as empty, but may be a formula without a result", _CALCULATE),
    "sign": (
        "the number format shows another sign than the cell holds, and the latter was read",
        "Give the column a plain number format, and check its signs.",
    ),
}
UNHIDE = "Unhide what holds, so that a reviewer sees it, and delete what does not."


def cell_faults(cells: Sequence[Cell]) -> dict[int, tuple[str, str]]:
    """A problem and a remedy for each row whose value must not be used."""
    faults = {}
    for row, cell, marks in _marked(cells):
        if marks.fault:
            problem, remedy = _FAULTS[marks.fault]
            faults[row] = (problem.format(f"{text(cell):.40}"), remedy)
        elif marks.struck:
            extent = "" if marks.struck == "whole" else "partly "
            problem = f'"{text(cell):.40}" is {extent}struck out'
            faults[row] = (problem, "Type what holds in its place, without the line through it.")
    return faults


def cell_doubts(cells: Sequence[Cell]) -> list[tuple[int, str, str]]:
    """Each doubt about these cells: the first row that has it, the problem and the remedy."""
    first_rows: dict[tuple[str, str], int] = {}
    for row, cell, marks in _marked(cells):
        if marks.hidden == "column":
            first_rows.setdefault(("the column is hidden, and was read", UNHIDE), row)
        if marks.doubt:
            first_rows.setdefault(_DOUBTS[marks.doubt], row)
        if marks.label and not isinstance(cell, str) and not unit_of_label(marks.label):
            problem = f'the number format adds "{marks.label}", which is not understood'
            remedy = "Remove it from the format. If it is a unit, declare that under `units`."
            first_rows.setdefault((problem, remedy), row)
    return [(row, *doubt) for doubt, row in first_rows.items()]


def _marked(cells: Sequence[Cell]) -> Iterator[tuple[int, Cell, Marks]]:
    for row, cell in enumerate(cells):
        if type(cell) not in (str, float):
            yield row, cell, marks_of(cell)
