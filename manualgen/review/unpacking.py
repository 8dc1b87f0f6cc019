"""Measures what an outsider's PDF unpacks to and draws, before any page of it is read.

PDFium has no limits of its own that we could set, and passes over in silence what it cannot hold.
"""

import copy
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import pypdf
from pypdf.filters import decode_stream_data
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject, StreamObject

from manualgen.errors import InputError, Place
from manualgen.files.limits import (
    MOST_DRAWN_BYTES,
    MOST_FORM_DEPTH,
    MOST_PAGE_BYTES,
    MOST_PIXELS,
    MOST_UNPACKED_PDF_BYTES,
)

# What these unpack to is known from the image's width and height.
_IMAGE_FILTERS = ("/DCTDecode", "/DCT", "/JPXDecode", "/JBIG2Decode", "/CCITTFaxDecode", "/CCF")
_DRAWING = re.compile(rb"/([^\s/<>\[\]()%]{1,127})\s+Do\b")
_ESCAPE = re.compile(rb"#([0-9A-Fa-f]{2})")
_FORM_BYTES = 200  # drawing even an empty form is as much work as this much content


def check_unpacked_size(reader: pypdf.PdfReader, place: Place) -> None:
    """Refuse a PDF that unpacks to too much, or whose pages draw too much."""
    total = 0
    for stream in _streams(reader):
        total += len(_unpacked(stream))
        if total > MOST_UNPACKED_PDF_BYTES or _pixels(stream) > MOST_PIXELS:
            raise unpacks_too_far(place)
    drawing = _Drawing(place)
    total = 0
    for page in reader.pages:
        size = drawing.size_of_page(page)
        total += size
        if size > MOST_PAGE_BYTES or total > MOST_DRAWN_BYTES:
            raise _refusal("the PDF's pages unpack to more than is read", place)


def unpacks_too_far(place: Place) -> InputError:
    return _refusal("the PDF's contents unpack to more than is read", place)


def _refusal(problem: str, place: Place) -> InputError:
    return place.error(problem, "Ask its maker for the PDF as manualgen wrote it.")


def _streams(reader: pypdf.PdfReader) -> Iterator[StreamObject]:
    """Each stream that the document refers to, once."""
    seen = set()
    pending: list[Any] = [reader.trailer]
    while pending:
        item = pending.pop()
        if isinstance(item, IndirectObject):
            if (item.idnum, item.generation) not in seen:
                seen.add((item.idnum, item.generation))
                pending.append(item.get_object())
        elif isinstance(item, dict):
            pending += item.values()
            if isinstance(item, StreamObject):
                yield item
        elif isinstance(item, list):
            pending += item


def _unpacked(stream: StreamObject) -> bytes:
    """The stream's data, which is not kept. pypdf raises `LimitReachedError` if it is too long."""
    filters = ArrayObject()
    for name in _listed(_entry(stream, "/Filter")):
        if name in _IMAGE_FILTERS:
            break
        filters.append(name)
    plain = copy.copy(stream)
    plain[NameObject("/Filter")] = filters
    if _pixels(stream):
        # Undoing a predictor is slow, and does not make an image larger.
        plain.pop("/DecodeParms", None)
    try:
        return decode_stream_data(plain)
    except (pypdf.errors.LimitReachedError, MemoryError):
        raise
    except Exception:
        # What a damaged stream does to a page is found when the pages are compared.
        return b""


def _pixels(stream: StreamObject) -> float:
    """0 for what is no image."""
    width = _entry(stream, "/Width")
    height = _entry(stream, "/Height")
    if isinstance(width, int | float) and isinstance(height, int | float):
        return abs(width * height)
    return 0


class _Drawing:
    """Counts the bytes of content that are drawn, with each form as often as it is drawn."""

    def __init__(self, place: Place) -> None:
        self._place = place
        # Both are by the identity of the PDF's objects, which its reader keeps.
        self._sizes: dict[tuple[int, int], int] = {}
        self._open: list[int] = []

    def size_of_page(self, page: DictionaryObject) -> int:
        resources = _entry(page, "/Resources")
        streams = _listed(_entry(page, "/Contents"))
        for annotation in _listed(_entry(page, "/Annots")):
            appearance = _entry(_entry(annotation, "/AP"), "/N")
            streams.append(appearance)
            if isinstance(appearance, dict) and not isinstance(appearance, StreamObject):
                streams += [_entry(appearance, state) for state in appearance]
        return sum(self._size(stream, resources) for stream in streams)

    def _size(self, stream: object, inherited: object) -> int:
        if not isinstance(stream, StreamObject) or _entry(stream, "/Subtype") == "/Image":
            return 0
        if id(stream) in self._open or len(self._open) > MOST_FORM_DEPTH:
            raise _refusal("the PDF's pages nest forms without end, or too deeply", self._place)
        forms = _entry(_entry(stream, "/Resources"), "/XObject")
        resources = _entry(stream, "/Resources") if forms else inherited
        key = (id(stream), id(resources))
        if key not in self._sizes:
            self._open.append(id(stream))
            self._sizes[key] = self._size_with_forms(_unpacked(stream), resources)
            self._open.pop()
        return self._sizes[key]

    def _size_with_forms(self, content: bytes, resources: object) -> int:
        size = _FORM_BYTES + len(content)
        forms = _entry(resources, "/XObject")
        if forms and size <= MOST_PAGE_BYTES:
            for name, count in Counter(_DRAWING.findall(content)).items():
                plain = _ESCAPE.sub(lambda match: bytes.fromhex(match[1].decode()), name)
                form = _entry(forms, f"/{plain.decode(errors='replace')}")
                size += count * self._size(form, resources)
        return size


def _entry(dictionary: object, key: str) -> Any:
    """The value with its reference followed; None if there is none, or no dictionary."""
    return dictionary[key] if isinstance(dictionary, dict) and key in dictionary else None


def _listed(value: Any) -> list[Any]:
    """A PDF may give one thing in place of an array of them."""
    if isinstance(value, list):
        return [item.get_object() for item in value]
    return [] if value is None else [value]
