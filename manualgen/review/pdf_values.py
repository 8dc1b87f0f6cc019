"""Looks into the dictionaries of an outsider's PDF."""

import io
from typing import Any

import pypdf


def reader_of(pdf: bytes) -> pypdf.PdfReader:
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    # An update may give the number of an earlier cross-reference stream to a new object, as
    # pypdf's own updates do. The reader has kept that stream, and would return it in its place.
    for key, kept in list(reader.resolved_objects.items()):
        if isinstance(kept, dict) and kept.get("/Type") == "/XRef":
            del reader.resolved_objects[key]
    return reader


def value_of(dictionary: Any, key: str) -> Any:
    """None if there is none. Unlike pypdf's `get`, this follows a reference."""
    if not isinstance(dictionary, dict) or key not in dictionary:
        return None
    value = dictionary[key]
    return None if isinstance(value, pypdf.generic.NullObject) else value
