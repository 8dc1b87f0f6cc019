"""Writes the page numbers into the references of a document that has been laid out.

With `target-counter`, WeasyPrint would lay out again each page that refers to another, and those are the slowest. So
print.css gives a reference three noughts. All digits are equally wide, and the rest of its line closes up.
"""

from collections.abc import Mapping
from typing import Any

from weasyprint.formatting_structure.boxes import InlineBox, LineBox, TextBox

_STAND_IN = "000"


def fill_in(document: Any, pages: Mapping[str, int]) -> None:
    """`pages` has that of each anchor."""
    for index, page in enumerate(document.pages):
        if page.links:
            for line in [
                box
                for box in page._page_box.descendants(placeholders=True)
                if isinstance(box, LineBox)
            ]:
                _fill(line, pages, line.style["text_align_all"] == "right")
            document.pages[index] = type(page)(page._page_box)  # its links have moved


def _fill(parent: Any, pages: Mapping[str, int], flush_right: bool) -> float:
    """Gives by how much it has become narrower."""
    saved = 0.0
    for box in parent.children:
        box.translate(dx=-saved)
        if box.is_leader:
            _join_dots(box)
            flush_right = True
        elif isinstance(box, InlineBox):
            saved += _fill(box, pages, flush_right)
        elif isinstance(box, TextBox) and (box.element_tag, box.text) == ("a::after", _STAND_IN):
            number = str(pages.get(box.element.get("href", "").removeprefix("#"), "?"))
            spare = box.width * (1 - len(number) / len(_STAND_IN))
            _rewrite(box, number, box.width - spare)
            box.translate(dx=spare * flush_right)
            saved += spare * (not flush_right)
    parent.width -= saved
    return saved


def _join_dots(leader: Any) -> None:
    """WeasyPrint would draw them one by one."""
    if count := len(leader.children):
        leftmost = leader.children[-1]
        _rewrite(leftmost, leftmost.text * count, leftmost.width * count)
        leader.children = (leftmost,)


def _rewrite(box: Any, text: str, width: float) -> None:
    box.text = box.pango_layout.text = text
    box.width = width
