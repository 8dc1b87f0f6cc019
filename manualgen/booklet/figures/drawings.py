"""Sections of a hold, to scale, before and after the shift."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import SHADE, WHITE, Canvas
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.shifted_sections import ShiftedSection
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.numeric import Array, floats


def shift(language: Language, sections: Sequence[ShiftedSection]) -> Canvas:
    """A column for each section: before the shift above, and after it below. Grain is shaded."""
    points = np.concatenate([outline for section in sections for outline in _outlines(section)])
    floor = points[:, 1].min()
    height = points[:, 1].max() - floor
    breadth = 2 * np.abs(points[:, 0]).max()
    column = (TEXT_WIDTH - 7) / len(sections)
    tallest = 42 if sections[0].lower_outlines else 30
    scale = min((column - 3) / breadth, tallest / height)
    pitch = height * scale + 3
    canvas = Canvas(TEXT_WIDTH, 2 * pitch + 4)
    for row, name in enumerate((N_("After"), N_("Before"))):
        canvas.text(3.2, (row + 0.5) * pitch, language(name), upright=False)
    for index, section in enumerate(sections):
        middle = 7 + (index + 0.5) * column
        canvas.text(middle, 2 * pitch + 1.5, chr(ord("A") + index))
        for row, voids in enumerate((section.after, section.before)):
            origin = floats([middle, 1.5 + row * pitch - floor * scale])
            _section(canvas, section, voids, origin, scale)
    return canvas


def _outlines(section: ShiftedSection) -> list[Array]:
    """The outline of each space in the section, from the top down; each has the shape (n, 2)."""
    return [floats(outline) for outline in (section.outline, *section.lower_outlines)]


def _section(
    canvas: Canvas, section: ShiftedSection, voids: Sequence[ArrayLike], origin: Array, scale: float
) -> None:
    """Draw a section full of grain, and blank out its voids."""

    def to_canvas(points: ArrayLike) -> Array:
        # The section is seen from aft, so y, which is positive to port, runs to the left.
        return floats(points) * (-scale, scale) + origin

    outlines = [to_canvas(outline) for outline in _outlines(section)]
    for outline in outlines:
        canvas.shape(outline, SHADE, 0)
    floor = outlines[-1][:, 1].min()
    canvas.shapes([np.maximum(to_canvas(void), (0, floor)) for void in voids], WHITE)
    for outline in outlines:
        canvas.shape(outline, weight=0.7)
    for hatch in section.open_hatches:
        canvas.shape(to_canvas(hatch), SHADE, 0)
    canvas.segments(to_canvas(floats(section.girders).reshape(-1, 2, 2)), 1.3)
