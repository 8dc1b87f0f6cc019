"""The annotations of a page: stamps, comments, drawings and the fields of a form."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pypdf

from manualgen.review.page_text import Box
from manualgen.review.pdf_values import value_of

_KINDS = {
    "/Stamp": "stamp",
    "/Watermark": "stamp",
    "/FreeText": "text",
    "/Text": "note",
    "/Caret": "note",
    "/Widget": "field",
    "/FileAttachment": "file",
    **dict.fromkeys(["/Ink", "/Line", "/Square", "/Circle", "/Polygon", "/PolyLine"], "drawing"),
    **dict.fromkeys(["/Highlight", "/Underline", "/Squiggly", "/StrikeOut"], "highlight"),
}
_OPAQUE = 0.8  # the opacity from which print cannot be read through a colour
NOT_ON_SCREEN = 2 | 32  # the flags Hidden and NoView


@dataclass(frozen=True)
class Annotation:
    kind: str
    text: str  # what it says of itself, which need not be what it shows
    boxes: tuple[Box, ...]
    # Without an appearance of its own, each PDF reader draws it in its own way, or not at all.
    left_to_reader: bool
    filled: bool  # with an opaque colour, by a reader that draws it
    off_screen: bool


def annotations_of(page: pypdf.PageObject) -> Iterator[Annotation]:
    """All but plain links, which a manual has of its own, and the windows of comments."""
    for entry in entries_of(page):
        subtype = value_of(entry, "/Subtype")
        left_to_reader = value_of(value_of(entry, "/AP"), "/N") is None
        if left_to_reader and (subtype == "/Popup" or (subtype == "/Link" and _is_bare(entry))):
            continue
        is_signature = _inherited(entry, "/FT") == "/Sig"
        yield Annotation(
            kind="signature" if is_signature else _KINDS.get(subtype, "other"),
            text=_text(entry),
            boxes=_boxes(entry),
            left_to_reader=left_to_reader,
            filled=left_to_reader and _is_filled(entry),
            off_screen=bool(int(value_of(entry, "/F") or 0) & NOT_ON_SCREEN),
        )


def entries_of(page: pypdf.PageObject) -> list[Any]:
    entries = [entry.get_object() for entry in value_of(page, "/Annots") or ()]
    return [entry for entry in entries if isinstance(entry, dict)]


def _inherited(entry: Any, key: str) -> Any:
    return value_of(entry, key) or value_of(value_of(entry, "/Parent"), key)


def _is_bare(link: Any) -> bool:
    """Whether the link's border is too thin to hide anything."""
    widths = [value_of(value_of(link, "/BS"), "/W"), *(value_of(link, "/Border") or ())[2:3]]
    return all(width is None or width <= 1 for width in widths)


def _text(entry: Any) -> str:
    file = value_of(entry, "/FS")
    candidates = [
        value_of(entry, "/Contents"),
        _inherited(entry, "/V"),
        value_of(entry, "/RC"),
        value_of(file, "/UF") or value_of(file, "/F"),
        value_of(entry, "/Name") if value_of(entry, "/Subtype") == "/Stamp" else None,
    ]
    for text in candidates:
        if isinstance(text, str) and text.strip():
            is_name = isinstance(text, pypdf.generic.NameObject)
            return " ".join((text[1:] if is_name else text).split())
    return ""


def _boxes(entry: Any) -> tuple[Box, ...]:
    """One box to each line of text that it marks, or else its rectangle."""
    corners = value_of(entry, "/QuadPoints") or []
    groups = [corners[start : start + 8] for start in range(0, len(corners) - 7, 8)]
    boxes = []
    for group in groups or [
        value_of(entry, "/Rect") or pypdf.generic.RectangleObject((0, 0, 0, 0))
    ]:
        numbers = [float(number.get_object()) for number in group]
        xs = numbers[::2]
        ys = numbers[1::2]
        boxes.append((min(xs), min(ys), max(xs), max(ys)))
    return tuple(boxes)


def _is_filled(entry: Any) -> bool:
    """Squares and circles are not among these, as their fill shows in the page's image."""
    colours = {
        "/FreeText": value_of(entry, "/C"),
        "/Polygon": value_of(entry, "/IC"),
        "/Widget": value_of(value_of(entry, "/MK"), "/BG"),
        "/Link": True,  # one with a thick border
    }
    opacity = value_of(entry, "/CA")
    return bool(colours.get(value_of(entry, "/Subtype"))) and (
        opacity is None or opacity >= _OPAQUE
    )
