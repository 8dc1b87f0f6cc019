"""All that we know of WeasyPrint beyond its public interface.

Each use here saves more than a tenth of a build's time; docs/performance.md has the figures.
tests/pdf/test_internals.py states each assumption, and says which one a new WeasyPrint breaks.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from weasyprint.formatting_structure.boxes import InlineBox, LineBox, TextBox

PIXELS = 96 / 25.4  # CSS pixels in a millimetre
PAGE_PLACEHOLDER = "000"  # what print.css writes where a page number will stand


@dataclass(frozen=True)
class PaintedImage:
    """A box that WeasyPrint places as an image, and that we fill with PDF operators.

    WeasyPrint looks for an image in its cache before it fetches one, and uses any object there that
    has these two methods. Width and height are in mm. `operators` is given an object that stands
    for the page, and draws in mm from the box's lower left corner.
    """

    width: float
    height: float
    operators: Callable[[object], str]

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        return self.width * PIXELS, self.height * PIXELS, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: object) -> None:
        # WeasyPrint draws in pixels, downwards from the box's upper left corner.
        to_our_axes = f"{PIXELS:.6f} 0 0 {-PIXELS:.6f} 0 {height:.4f} cm"
        stream.stream.append(f"q {to_our_axes} {self.operators(stream)} Q")


def font_resources(pdf: Any) -> Any:
    """The fonts that pages may use, by name. WeasyPrint gives all pages one such dictionary."""

    def referred_to(reference: bytes) -> Any:
        return pdf.objects[int(reference.split()[0])]

    first_page = referred_to(next(iter(pdf.page_references)))
    resources = referred_to(first_page["Resources"])
    return referred_to(resources["Font"])


def fill_in_page_references(document: Any, page_of_anchor: Mapping[str, int]) -> None:
    """Write the page numbers into the references of a document that has been laid out.

    With `target-counter`, WeasyPrint would lay out again each page that refers to another, and
    those are the slowest. So print.css gives each reference three noughts. All digits are equally
    wide, so the number fits in their place, and the rest of its line closes up.
    """
    for index, page in enumerate(document.pages):
        if not page.links:
            continue
        boxes = page._page_box.descendants(placeholders=True)
        lines = [box for box in boxes if isinstance(box, LineBox)]
        for line in lines:
            flush_right = line.style["text_align_all"] == "right"
            _fill_in(line, page_of_anchor, flush_right)
        # A page notes the places of its links when it is made, and they have moved.
        document.pages[index] = type(page)(page._page_box)


def _fill_in(parent: Any, page_of_anchor: Mapping[str, int], flush_right: bool) -> float:
    """Fill in the references within a line or a part of one. Gives how much narrower it becomes."""
    narrowing = 0.0
    for box in parent.children:
        box.translate(dx=-narrowing)
        if box.is_leader:
            _join_dots(box)
            flush_right = True
        elif isinstance(box, InlineBox):
            narrowing += _fill_in(box, page_of_anchor, flush_right)
        elif _is_placeholder(box):
            anchor = box.element.get("href", "").removeprefix("#")
            number = str(page_of_anchor.get(anchor, "?"))
            spare_width = box.width * (1 - len(number) / len(PAGE_PLACEHOLDER))
            _replace_text(box, number, box.width - spare_width)
            if flush_right:
                box.translate(dx=spare_width)
            else:
                narrowing += spare_width
    parent.width -= narrowing
    return narrowing


def _is_placeholder(box: Any) -> bool:
    if not isinstance(box, TextBox):
        return False
    return bool(box.element_tag == "a::after" and box.text == PAGE_PLACEHOLDER)


def _join_dots(leader: Any) -> None:
    """Make one text of a leader's dots, which WeasyPrint would draw one by one."""
    count = len(leader.children)
    if count:
        leftmost = leader.children[-1]
        _replace_text(leftmost, leftmost.text * count, leftmost.width * count)
        leader.children = (leftmost,)


def _replace_text(box: Any, text: str, width: float) -> None:
    box.text = text
    box.pango_layout.text = text
    box.width = width
