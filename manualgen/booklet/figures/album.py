"""The figures that a template may ask for, kept until the pages are set."""

from collections.abc import Callable
from typing import Any

from markupsafe import Markup

from manualgen.booklet.figures import curves, drawings, sketches, stability
from manualgen.booklet.figures.canvas import Canvas, drawing_style
from manualgen.booklet.language import Language
from manualgen.booklet.pdf import SCHEME

FIGURES: dict[str, Callable[..., Canvas]] = {
    "axes": sketches.axes,
    "stowage": sketches.stowage,
    "arrangement": drawings.arrangement,
    "shift": drawings.shift,
    "division": sketches.division,
    "hold": curves.hold,
    "permissible_moments": curves.permissible_moments,
    "limit_angles": curves.limit_angles,
    "hydrostatics": curves.hydrostatics,
    "cross_curves": curves.cross_curves,
    "condition": stability.condition,
    "example": stability.example,
    "blank_diagram": stability.blank,
}


class Album:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.files: dict[str, bytes] = {}

    def add(self, kind: str, *subject: Any) -> Markup:
        """Draw a figure, and give the element that shows it at its true size."""
        address = f"{SCHEME}figure-{len(self.files)}.svg"
        with drawing_style():
            canvas = FIGURES[kind](self.language, *subject)
            self.files[address] = canvas.svg()
        return Markup('<img src="{}" alt="" style="width:{}mm;height:{}mm">').format(
            address, canvas.width, canvas.height
        )
