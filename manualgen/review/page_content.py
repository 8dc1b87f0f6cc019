"""Parts what manualgen put on a page from what another program has merged into it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pypdf

from manualgen.review.pdf_values import value_of

# Every release begins a page by turning its y axis downwards, and then paints it in one
# group, between `q` and `Q`, that is scaled from pixels to points.
_START = re.compile(
    rb"1(?:\.0+)?\s+(?:0(?:\.0+)?\s+){2}-1(?:\.0+)?\s+0(?:\.0+)?\s+[\d.]+\s+cm\s+(?=q\s+0?\.750*\s)"
)
# The page's head and foot may follow in a second group, which is scaled from millimetres.
_FRAME = re.compile(rb"\s+q\s+2\.8346\d*\s")
_STRING_OR_BRACKET = re.compile(rb"\((?:\\.|[^\\()])*\)|\s[qQ](?!\S)", re.DOTALL)
_PAINTS = re.compile(rb"[^\sqQ]")


@dataclass(frozen=True)
class Content:
    """The operators of a page. `own` is None if manualgen did not make the page."""

    own: bytes | None
    resources: Any  # those that `own` names
    merged: bytes  # by another program, under or over `own`


def contents_of(pages: Sequence[pypdf.PageObject]) -> list[Content]:
    contents = [_content(page) for page in pages]
    fonts = [_fonts(content) for content in contents]
    # The pages of a manual share their fonts. A letter from the same typesetter has others.
    counts = Counter(font for names in fonts for font in names)
    shared = {font for font, count in counts.items() if 2 * count > len(pages)}
    return [
        content if shared & names or not shared else Content(None, None, b"")
        for content, names in zip(contents, fonts, strict=True)
    ]


def has_layers(content: Content) -> bool:
    """Whether some of the page's own content can be switched on and off."""
    forms = _named(content.resources, "/XObject")
    own = content.own or b""
    drawn = [form for name, form in forms if name.encode() in own]
    return bool(re.search(rb"/OC\b", own)) or any("/OC" in form for form in drawn)


def _content(page: pypdf.PageObject) -> Content:
    stream = page.get_contents()
    operators = stream.get_data() if stream is not None else b""
    resources = value_of(page, "/Resources")
    if parts := _parted(operators):
        return Content(parts[0], resources, parts[1])
    for name, form in _named(resources, "/XObject"):
        is_drawn = form.get("/Subtype") == "/Form" and name.encode() in operators
        if is_drawn and (parts := _parted(form.get_data())):
            its_resources = value_of(form, "/Resources") or resources
            rest = re.sub(re.escape(name.encode()) + rb"\s+Do\b", b"", operators)
            return Content(parts[0], its_resources, rest + b" ")
    return Content(None, None, b"")


def _parted(operators: bytes) -> tuple[bytes, bytes] | None:
    """Our operators and the others; None if ours are not among them."""
    start = _START.search(operators)
    if not start:
        return None
    end = _end_of_group(operators, start.end() - 1)
    if end is None:
        return None
    if _FRAME.match(operators, end):
        end = _end_of_group(operators, end) or end
    own = operators[start.start() : end]
    after = operators[end:]
    if not _PAINTS.search(operators[: start.start()] + after):
        return own, b""
    # What follows ours may rely on the turned axis.
    return own, operators[: start.end()] + after


def _end_of_group(operators: bytes, start: int) -> int | None:
    depth = 0
    for token in _STRING_OR_BRACKET.finditer(operators, start):
        depth += {b"q": 1, b"Q": -1}.get(token[0].strip(), 0)
        if depth == 0:
            return token.end()
    return None


def _fonts(content: Content) -> set[str]:
    return {name for name, _ in _named(content.resources, "/Font")}


def _named(resources: Any, kind: str) -> Iterator[tuple[str, Any]]:
    named = value_of(resources, kind) or {}
    for name in named:
        yield name, value_of(named, name) or {}
