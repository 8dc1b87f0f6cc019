"""Paints the running heads and feet, at which WeasyPrint is slow.

The stylesheet describes the same ones. It serves where text needs shaping, or a user's templates may have changed them.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from manualgen.i18n.bilingual import versions
from manualgen.pdf import wrapping
from manualgen.pdf.font_subsets import FontSubsets
from manualgen.pdf.fonts import POINT, SIZE, text_width
from manualgen.pdf.painting import PIXELS, Pen

NO_MARGIN_BOXES = "@page {{ {} }}".format(
    " ".join(
        f"@{box} {{ content: none !important }}"
        for box in ("top-left", "top-right", "bottom-left", "bottom-right")
    )
)
_LINE, _BASELINE, _RULE = (
    1.2 * SIZE * POINT,
    0.946 * SIZE * POINT,
    0.4 * POINT,
)  # mm; the second is below the line's top
_ABOVE, _BELOW, _PADDING = (
    4.0,
    3.5,
    1.2,
)  # mm; from the text area to each rule, and from a rule to its words
_SHIP_SHARE, _FOOTER_SHARE = 0.42, 0.82  # of the width


class RunningHeads:
    def __init__(self, page_of: Callable[[int, int], str]) -> None:
        self._page_of = page_of
        self._ship = self._footer = ""

    def name(self, ship: object, footer: object) -> None:
        self._ship, self._footer = wrapping.plain(ship), wrapping.plain(footer)

    def operators(self, pages: Sequence[Any], font_subsets: FontSubsets) -> Iterator[str]:
        """For each of WeasyPrint's pages, in points from its upper left corner."""
        boxes = [page._page_box for page in pages]
        for number, (box, chapter) in enumerate(zip(boxes, _chapters(boxes), strict=True), 1):
            pen, width = Pen(font_subsets, box), box.width / PIXELS
            upper, lower = (
                box.height / PIXELS + _ABOVE,
                -_BELOW - _RULE,
            )  # from the foot of the text area
            for y in (upper, lower):
                pen.rule(y, width, _RULE)
            for text, share, bold, right in (
                (self._ship, _SHIP_SHARE, True, None),
                (chapter, 1 - _SHIP_SHARE, False, width),
            ):
                lines = _lines(text, share * width, bold)
                _write(pen, lines, upper + _RULE + _PADDING + len(lines) * _LINE, right, bold)
            folio = self._page_of(number, len(pages))
            for text, share, right in (
                (self._footer, _FOOTER_SHARE, None),
                (folio, 1 - _FOOTER_SHARE, width),
            ):
                _write(pen, _lines(text, share * width), lower - _PADDING, right)
            corner = f"{0.75 * box.margin_left:.3f} {0.75 * (box.margin_top + box.height):.3f}"
            yield f"q {1 / POINT:.6f} 0 0 {-1 / POINT:.6f} {corner} cm {' '.join(pen.operators)} Q"


def _chapters(pages: Sequence[Any]) -> Iterator[str]:
    """The chapter that opens each page, or else the one that runs on into it. The first page names none."""
    running = ""
    for page in pages:
        headings = [box for box in page.descendants() if box.string_set]
        if headings and headings[0].border_box_y() < page.margin_top + PIXELS:
            running = headings[0].element.get("data-head")
        yield "" if page is pages[0] else running
        running = headings[-1].element.get("data-head") if headings else running


def _lines(text: str, width: float, bold: bool = False) -> list[str]:
    """Each language starts a line."""
    return [
        line
        for one in versions(text)
        for part in one.splitlines()
        for line in wrapping.lines(part, width, bold)
    ]


def _write(
    pen: Pen, lines: Sequence[str], top: float, right: float | None, bold: bool = False
) -> None:
    for number, line in enumerate(lines):
        pen.words(
            top - _BASELINE - number * _LINE,
            [(0 if right is None else right - text_width(line), line)],
            bold,
        )
