"""The words beside the drawings: what is missing, the numbered notes, and the key."""

from collections.abc import Iterator, Sequence

from manualgen.booklet.figures.canvas import BLACK, WHITE
from manualgen.numeric import floats
from manualgen.pdf.wrapping import lines
from manualgen.previewing.drawing import ALARM, GRAIN, GREY, LIQUID, WATER, Drawing, printable
from manualgen.previewing.fittings import DIVISION, DIVISION_WEIGHT, GIRDER
from manualgen.previewing.notes import Note
from manualgen.previewing.outlines import rectangle

COLUMN = 100.0  # mm
MOST_NOTES = 120
_LINE = 3.3  # mm
_MOST_LINES = 14  # of one paragraph
_INDENT = 8.5  # mm

# What the key shows: areas, lines and signs.
_AREAS = {
    "Hold": (0.8, BLACK, GRAIN, "solid"),
    "Box that a hold's table suggests": (0.8, BLACK, GRAIN, "dotted"),
    "Tank": (0.4, WATER, LIQUID, "solid"),
    "Space that was not accepted": (0.8, BLACK, WHITE, "dashed"),
    "What a note is about": (1.6, ALARM, WHITE, "solid"),
    "Main dimensions": (1.0, GREY, WHITE, "dashed"),
    "Slot for a movable bulkhead": (0.4, BLACK, GREY, "solid"),
}
_LINES = {
    "Hatch girder or end beam": (GIRDER, "solid", BLACK),
    "Division": (DIVISION_WEIGHT, "solid", DIVISION),
    "Temporary division": (DIVISION_WEIGHT, "dashed", DIVISION),
    "Deck edge; girder beyond a hatch": (0.8, "dashed", BLACK),
    "Summer waterline": (0.6, "chain", WATER),
    "Summer waterline, in a plan": (0.6, "solid", WATER),
    "Curve of another trim": (0.4, "solid", GREY),
    "Curve that other data give": (0.8, "dashed", WATER),
}
_SIGNS = {
    "Centre of the lightship": "lightship",
    "Opening": "opening",
    "Centre of a hold, as imported": "hold",
    "Centre of a tank, as imported": "tank",
    "Summer LCB, as imported": "lcb",
    "Summer LCF, as imported": "lcf",
}


def paragraphs(missing: Sequence[str], notes: Sequence[Note]) -> Iterator[Drawing]:
    """The list, as pieces that are one column wide."""
    if missing:
        yield _heading("Missing")
        yield from map(_paragraph, missing)
    yield _heading("Refusals and warnings" if notes else "No refusal and no warning")
    for note in notes[:MOST_NOTES]:
        kind = "Refused" if note.is_refusal else "Warning"
        yield _paragraph(f"{kind}: {note.fault}", note.number)
    if len(notes) > MOST_NOTES:
        yield _paragraph(f"There are {len(notes) - MOST_NOTES} more, which `validate` lists.")


def continuation() -> Drawing:
    return _paragraph("The list goes on after the key.")


def _heading(words: str) -> Drawing:
    drawing = Drawing(COLUMN, 7)
    drawing.heading(0, 3, words)
    return drawing


def _paragraph(words: str, number: int | None = None) -> Drawing:
    indent = _INDENT if number else 0.0
    broken = list(lines(printable(words), COLUMN - indent - 3))
    if len(broken) > _MOST_LINES:
        # The end is kept, for it has the remedy.
        broken[_MOST_LINES - 4 : -3] = ["…"]
    drawing = Drawing(COLUMN, _LINE * len(broken) + 1.8)
    top = drawing.height - 2.4
    if number:
        drawing.badge_from(0.3, top, [number])
    for index, line in enumerate(broken):
        drawing.text(indent, top - index * _LINE, line, "left")
    return drawing


def key(width: float) -> Drawing:
    names = [*_AREAS, *_LINES, *_SIGNS]
    rows = 3
    drawing = Drawing(width, 4.2 * rows + 2)
    for index, name in enumerate(names):
        column, row = divmod(index, rows)
        x = 0.5 + column * width * rows / len(names)
        y = drawing.height - 3 - 4.2 * row
        if name in _AREAS:
            drawing.outline(rectangle(floats([(x, y - 1.2), (x + 8, y + 1.2)])), *_AREAS[name])
        elif name in _LINES:
            drawing.line([(x, y), (x + 8, y)], *_LINES[name])
        else:
            drawing.sign((x + 4, y), _SIGNS[name], WATER if _SIGNS[name] == "tank" else BLACK)
        drawing.text(x + 10, y, name, "left")
    return drawing
