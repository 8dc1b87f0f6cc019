"""The figures that a template may ask for."""

from collections.abc import Callable
from typing import Any

from markupsafe import Markup

from manualgen.booklet.figures import (
    curves,
    drawings,
    general_arrangement,
    hold_curves,
    hold_drawings,
    securing,
    sketches,
    stability,
    stowage,
    strength,
)
from manualgen.booklet.figures.canvas import Canvas
from manualgen.booklet.figures.strokes import svg
from manualgen.i18n.language import Language
from manualgen.pdf.fonts import is_plain
from manualgen.pdf.painting import Assets

FIGURES: dict[str, Callable[..., Canvas]] = {
    "axes": sketches.axes,
    "stowage": stowage.stowage,
    "arrangement": general_arrangement.arrangement,
    "shift": drawings.shift,
    "division": sketches.division,
    "overstow": securing.overstow,
    "strapping": securing.strapping,
    "wire_mesh": securing.wire_mesh,
    "saucers": securing.saucers,
    "section_and_plan": hold_drawings.section_and_plan,
    "compartments": hold_drawings.compartments,
    "levels_beside": hold_curves.stacked,
    "levels_below": hold_curves.side_by_side,
    "hold": curves.hold,
    "permissible_moments": curves.permissible_moments,
    "limit_angles": curves.limit_angles,
    "hydrostatics": curves.hydrostatics,
    "cross_curves": curves.cross_curves,
    "maximum_kg": curves.maximum_kg,
    "strength": strength.shear_and_bending,
    "condition": stability.condition,
    "example": stability.example,
    "blank_diagram": stability.blank,
}


class FigureCatalogue:
    def __init__(self, language: Language, assets: Assets) -> None:
        self.language = language
        self.assets = assets

    def add(self, kind: str, *subject: Any) -> Markup:
        """Draw a figure, and give the element that shows it at its true size."""
        canvas = FIGURES[kind](self.language, *subject)
        letters = "".join(text for _, _, text, _ in canvas.labels)
        if is_plain(letters):
            address = self.assets.box(canvas.width, canvas.height, canvas.paint, [letters])
        else:
            # We cannot paint text that needs shaping, so WeasyPrint gets the figure as SVG.
            self.assets.characters.update(letters)
            image = svg(canvas.width, canvas.height, canvas.strokes, canvas.labels)
            address = self.assets.file(image, "image/svg+xml")
        element = Markup('<img src="{}" class="figure" style="width:{}mm;height:{}mm">')
        return element.format(address, canvas.width, canvas.height)
