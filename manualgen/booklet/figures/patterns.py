"""Fills that can be told apart in colour and in a photocopy, and the key that explains them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.booklet.figures.canvas import LINE, SHADE, Canvas
from manualgen.booklet.figures.strokes import Box
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.i18n.bilingual import in_line, settled
from manualgen.numeric import floats
from manualgen.pdf import wrapping

# All lengths are in mm.
ROW = LINE + 1.2  # of a key
_HATCHING = 1.7  # from line to line


@dataclass(frozen=True)
class Pattern:
    """A colour, and the directions in degrees of the hatching that tells it apart in a copy."""

    colour: str
    directions: tuple[int, ...]
    dashes: str = "solid"


PLAIN = Pattern(SHADE, ())
WATER = Pattern("#8db9ea", (0,), "dashed")
_COLOURS = ("#f6dd9b", "#c5e0b4", "#bdd7ee", "#f4c3b1", "#dccbea", "#e3e3e3", "#b9e4df")
_DIRECTIONS = ((45,), (135,), (90,), (45, 135), (0,), (0, 90), (45, 90), (135, 90), (45, 0))
KeyRow = list[tuple[float, Pattern, str]]  # the x, the pattern and the words of each entry


def nth_pattern(index: int) -> Pattern:
    return Pattern(_COLOURS[index % len(_COLOURS)], _DIRECTIONS[index % len(_DIRECTIONS)])


def fill(canvas: Canvas, box: Box, pattern: Pattern) -> None:
    left, bottom, right, top = box
    canvas.box(box, pattern.colour, 0)
    middle = floats([left + right, bottom + top]) / 2
    reach = float(np.hypot(right - left, top - bottom)) / 2
    for direction in np.radians(pattern.directions):
        along = floats([np.cos(direction), np.sin(direction)])
        across = floats([-along[1], along[0]])
        centres = middle + np.arange(-reach, reach, _HATCHING)[:, None] * across
        gaps = np.full_like(centres, np.nan)
        strokes = np.stack([centres - reach * along, centres + reach * along, gaps], axis=1)
        canvas.line(strokes, 0.3, pattern.dashes, clip=box)


def key_rows(entries: Sequence[tuple[Pattern, str]], left: float, longest: float) -> list[KeyRow]:
    """The entries in rows that begin at `left`. `longest` is the room for one of them."""
    rows: list[KeyRow] = []
    x = left
    for pattern, text in entries:
        # A name that is too long for the page is cut short. The table of the grain has it whole.
        words = wrapping.lines(settled(in_line(wrapping.plain(text))), longest - 8)[0]
        width = wrapping.natural_width(words) + 14
        if not rows or x + width > TEXT_WIDTH:
            rows.append([])
            x = left
        rows[-1].append((x, pattern, words))
        x += width
    return rows


def draw_key(canvas: Canvas, rows: Sequence[KeyRow], top: float) -> None:
    for index, row in enumerate(rows):
        y = top - (index + 0.6) * ROW
        for x, pattern, words in row:
            swatch = (x, y - 1.5, x + 7, y + 1.5)
            fill(canvas, swatch, pattern)
            canvas.box(swatch, weight=0.4)
            canvas.text(x + 8.2, y, words, "left")
