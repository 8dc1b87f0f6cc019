"""What we paint ourselves, in boxes that WeasyPrint places but does not look into.

WeasyPrint spends most of a manual's time on table cells and on SVG, and neither needs a layout engine: we know where
each figure goes. So to WeasyPrint a group of rows or a graph is an image, and we write its PDF operators.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from manualgen.pdf.font_subsets import FontSubsets
from manualgen.pdf.fonts import POINT, SIZE

SCHEME = "asset:"
PIXELS = 96 / 25.4  # in a mm
_SIZE = round(SIZE * POINT, 4)


class Pen:
    """Draws in mm from the lower left corner of a box. `page` is the same object for all boxes of one page."""

    def __init__(self, font_subsets: FontSubsets, page: object) -> None:
        self.page, self.operators, self._lettering = page, ["0 g 0 G"], font_subsets

    def words(self, y: float, runs: Iterable[tuple[float, str]], bold: bool = False) -> None:
        """One line of texts, each from its own x."""
        parts, last = [f"BT 0 {y:.2f} Td"], 0.0
        for x, text in runs:
            x = round(x, 2)
            parts.append(f"{x - last:.2f} 0 Td{self._lettering.show(text + ' ', bold, _SIZE)}")
            last = x
        self.operators.append(" ".join(parts) + " ET")

    def turned_words(self, x: float, y: float, text: str) -> None:
        self.operators.append(
            f"BT 0 1 -1 0 {x:.2f} {y:.2f} Tm{self._lettering.show(text, False, _SIZE)} ET"
        )

    def rule(self, y: float, width: float, weight: float, grey: float = 0.0) -> None:
        """Its lower edge is at y."""
        self.operators.append(
            f"q {grey} G {weight:.3f} w 0 {y + weight / 2:.3f} m {width:.2f} {y + weight / 2:.3f} l S Q"
        )

    def uprights(
        self, xs: Iterable[float], bottom: float, top: float, weight: float, grey: float
    ) -> None:
        strokes = " ".join(f"{x:.2f} {bottom:.3f} m {x:.2f} {top:.3f} l" for x in xs)
        self.operators.append(f"q {grey} G {weight:.3f} w {strokes} S Q")

    def band(self, y: float, width: float, height: float, colour: str) -> None:
        self.operators.append(f"q {colour} rg 0 {y:.3f} {width:.2f} {height:.3f} re f Q")


@dataclass
class _Box:
    """An image as WeasyPrint knows one."""

    width: float
    height: float
    paint: Callable[[Pen], None]
    font_subsets: FontSubsets | None = None

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        return self.width * PIXELS, self.height * PIXELS, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: object) -> None:
        assert self.font_subsets
        self.paint(pen := Pen(self.font_subsets, stream))
        stream.stream.append(
            f"q {PIXELS:.6f} 0 0 {-PIXELS:.6f} 0 {height:.4f} cm {' '.join(pen.operators)} Q"
        )


class Assets:
    """All that one document may show besides its HTML."""

    def __init__(self) -> None:
        self.files: dict[str, tuple[bytes, str]] = {}  # with their media types
        self.characters: set[str] = set()
        self._boxes: dict[str, _Box] = {}

    def box(
        self, width: float, height: float, paint: Callable[[Pen], None], texts: Iterable[str]
    ) -> str:
        """Gives its address as an image. `texts` are those that `paint` will write."""
        self.characters.update("".join(texts))
        self._boxes[address := f"{SCHEME}box-{len(self._boxes)}"] = _Box(width, height, paint)
        return address

    def file(self, data: bytes, media_type: str) -> str:
        self.files[address := f"{SCHEME}file-{len(self.files)}"] = data, media_type
        return address

    def images(self, font_subsets: FontSubsets) -> dict[str, Any]:
        for box in self._boxes.values():
            box.font_subsets = font_subsets
        return dict(self._boxes)
