"""What we paint ourselves, in boxes that WeasyPrint places but does not look into.

WeasyPrint would spend most of a manual's time on table cells and on SVG. Neither needs a layout
engine, since we know where each figure goes. So to WeasyPrint a group of rows or a graph is an
image, and we write its PDF operators.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

from manualgen.pdf.font_subsets import FontSubsets

SCHEME = "asset:"  # of the only addresses that a document may name


class Pen:
    """Collects PDF operators that draw in mm from the lower left corner of a box.

    `page` is the same object for all the boxes of one page. A grey runs from 0, black, to 1, white.
    """

    def __init__(self, font_subsets: FontSubsets, page: object) -> None:
        self.page = page
        self.operators = ["0 g 0 G"]
        self._font_subsets = font_subsets

    def words(self, y: float, runs: Iterable[tuple[float, str]], bold: bool = False) -> None:
        """One line of texts, each from its own x."""
        operators = [f"BT 0 {y:.2f} Td"]
        previous_x = 0.0
        for x, text in runs:
            # The space keeps neighbouring cells apart when the page's text is copied or searched.
            glyphs = self._font_subsets.show(text + " ", bold)
            operators.append(_move(previous_x, x) + glyphs)
            previous_x = x
        self.operators.append(" ".join(operators) + " ET")

    def turned_words(self, x: float, y: float, text: str) -> None:
        """A text that reads upwards."""
        glyphs = self._font_subsets.show(text, False)
        self.operators.append(f"BT 0 1 -1 0 {x:.2f} {y:.2f} Tm{glyphs} ET")

    def rule(self, y: float, width: float, weight: float, grey: float = 0.0) -> None:
        """A horizontal line whose lower edge is at y."""
        middle = y + weight / 2
        stroke = f"0 {middle:.3f} m {width:.2f} {middle:.3f} l"
        self.operators.append(f"q {grey} G {weight:.3f} w {stroke} S Q")

    def uprights(
        self, xs: Iterable[float], bottom: float, top: float, weight: float, grey: float
    ) -> None:
        """A vertical line at each x."""
        strokes = " ".join(f"{x:.2f} {bottom:.3f} m {x:.2f} {top:.3f} l" for x in xs)
        self.operators.append(f"q {grey} G {weight:.3f} w {strokes} S Q")

    def band(self, y: float, width: float, height: float, colour: str) -> None:
        """A filled rectangle. `colour` is red, green and blue from 0 to 1, set off by spaces."""
        self.operators.append(f"q {colour} rg 0 {y:.3f} {width:.2f} {height:.3f} re f Q")


@lru_cache(maxsize=1024)
def _move(start: float, end: float) -> str:
    """The operator that moves along a line. Each row of a table repeats the moves of the last."""
    # Rounding the ends instead of the distance keeps errors from adding up.
    return f"{round(end, 2) - round(start, 2):.2f} 0 Td"


@dataclass(frozen=True)
class PaintedBox:
    """Its size in mm, and the function that paints it once its page is known."""

    width: float
    height: float
    paint: Callable[[Pen], None]

    def operators(self, font_subsets: FontSubsets, page: object) -> str:
        pen = Pen(font_subsets, page)
        self.paint(pen)
        return " ".join(pen.operators)


class Assets:
    """All that one document may show besides its HTML, by address."""

    def __init__(self) -> None:
        self.files: dict[str, tuple[bytes, str]] = {}  # with their media types
        self.boxes: dict[str, PaintedBox] = {}
        self.characters: set[str] = set()  # that the boxes will write

    def box(
        self, width: float, height: float, paint: Callable[[Pen], None], texts: Iterable[str]
    ) -> str:
        """Add a painted box, and give its address as an image. `paint` will write `texts`."""
        address = f"{SCHEME}box-{len(self.boxes)}"
        self.boxes[address] = PaintedBox(width, height, paint)
        self.characters.update("".join(texts))
        return address

    def file(self, data: bytes, media_type: str) -> str:
        """Add a file, and give its address."""
        address = f"{SCHEME}file-{len(self.files)}"
        self.files[address] = data, media_type
        return address
