"""The triangles of an STL file, binary or text, as they stand in it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, pairwise

import numpy as np

from manualgen.errors import Place
from manualgen.files.limits import MOST_TRIANGLES
from manualgen.files.sources import Sources
from manualgen.files.text import marked_encoding
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Mask, floats
from manualgen.readers.meshes.common import (
    LARGEST_COORDINATE,
    check_count,
    coordinate,
    no_such_part,
)

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_HEADER = 84  # bytes, with the count of facets
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19]")
_SOLID = re.compile(r"^[ \t]*solid\b(.*)", re.I | re.M)
_VERTEX = re.compile(r"^[^\S\n]*vertex[^\S\n]+(\S+)[^\S\n]+(\S+)[^\S\n]+(\S+)", re.I | re.M)
_PIECE = 1 << 20  # characters
_EXPORT = "Export it again as STL."


def is_binary(data: bytes) -> bool:
    """The header tells nothing, for some programs begin that of a binary file with "solid" too."""
    if len(data) >= _HEADER and len(data) == _HEADER + _FACET.itemsize * _count(data):
        return True
    return not marked_encoding(data) and _CONTROL.search(data[80:4000].rstrip(b"\0")) is not None


def is_text(text: str) -> bool:
    return _VERTEX.search(text, 0, 100_000) is not None


def from_binary(data: bytes, part: str | None, file: Place, sources: Sources) -> Array:
    if part:
        raise no_such_part(part, (), file)
    stated, (room, over) = _count(data), divmod(max(len(data) - _HEADER, 0), _FACET.itemsize)
    if stated <= room or not (over or stated):
        check_count(room, file)
    count = stated if (stated, over) == (room, 0) else _true_count(data, stated, room, over, file)
    triangles = _corners(data, count)
    if (wrong := ~_usable(triangles)).any():
        raise (file / f"triangle {np.argmax(wrong) + 1}").error(
            "a corner is not a usable number", _EXPORT
        )
    if count != stated:
        problem = (
            f"the header counts {stated} triangles, but the file holds {count}, which were read"
        )
        sources.warn(file, problem, _EXPORT)
    elif extra := len(data) - _HEADER - count * _FACET.itemsize:
        sources.warn(file, f"the {extra} bytes after the last triangle were passed over", _EXPORT)
    return triangles


def _true_count(data: bytes, stated: int, room: int, over: int, file: Place) -> int:
    """Of a file whose length belies its header."""
    if 0 < stated <= room:
        rest = data[_HEADER + stated * _FACET.itemsize :].strip(b"\0\xff")
        if stated == room or not _CONTROL.search(rest):
            return stated
        if _is_closed(data, stated):
            if room - stated < 4:  # too few for another body
                return stated
            problem = f"more data follows the {stated} triangles that the header counts, and it may be another body"
            raise file.error(problem, _EXPORT)
    if (
        0 < room <= MOST_TRIANGLES
        and (not (over or stated) or _is_closed(data, room))
        and not (over and stated > room)
    ):
        return room
    problem = f"this is not an STL file, or it is cut short: its header counts {stated} triangles, and it holds {room}"
    raise file.error(problem, "Export it again, as STL, OBJ or GHS geometry.")


def _count(data: bytes) -> int:
    return int.from_bytes(data[80:_HEADER], "little")


def _corners(data: bytes, count: int) -> Array:
    with np.errstate(invalid="ignore"):
        return floats(np.frombuffer(data, _FACET, count, offset=_HEADER)["corners"])


def _usable(triangles: Array) -> Mask:
    return np.asarray((np.abs(triangles) < LARGEST_COORDINATE).all(axis=(1, 2)))


def _is_closed(data: bytes, count: int) -> bool:
    triangles = _corners(data, count)
    return bool(_usable(triangles).all()) and Surface.of(triangles).is_closed


def from_text(text: str, part: str | None, file: Place) -> Array:
    spans = list(_pieces(text, _spans_of(part, text, file) if part else [(0, len(text))]))
    facets = sum(text[start:end].lower().count("endfacet") for start, end in spans)
    check_count(facets, file)
    pieces, count = [np.zeros(0)], 0
    for span in spans:
        pieces.append(_numbers(text, span, file))
        if (count := count + len(pieces[-1])) > 9 * facets:
            break
    if count != 9 * facets:
        raise file.error(
            "the file is cut short, or a facet in it has other than three corners", _EXPORT
        )
    return np.concatenate(pieces).reshape(-1, 3, 3)


def _pieces(text: str, spans: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Whole lines, few enough at a time to need little memory."""
    for start, end in spans:
        while start < end:
            stop = text.find("\n", start + _PIECE, end) + 1 or end
            yield start, stop
            start = stop


def _numbers(text: str, span: tuple[int, int], file: Place) -> Array:
    with suppress(ValueError):
        plain = np.fromiter(
            map(float, chain.from_iterable(_VERTEX.findall(text, *span))), np.float64
        )
        if (np.abs(plain) < LARGEST_COORDINATE).all():
            return plain
    numbers: list[float] = []
    for vertex in _VERTEX.finditer(text, *span):
        try:
            numbers += map(coordinate, vertex.groups())
        except ValueError:
            line = text.count("\n", 0, vertex.start()) + 1
            raise (file / f"line {line}").error(
                "a corner is not a usable number", _EXPORT
            ) from None
    return floats(numbers)


def _spans_of(part: str, text: str, file: Place) -> list[tuple[int, int]]:
    solids = [
        (solid[1].strip(), solid.start())
        for solid in islice(_SOLID.finditer(text), MOST_TRIANGLES + 1)
    ]
    check_count(len(solids), file)
    pairs = pairwise([*solids, ("", len(text))])
    if spans := [
        (start, end) for (name, start), (_, end) in pairs if name.casefold() == part.casefold()
    ]:
        return spans
    raise no_such_part(part, (name for name, _ in solids if name), file)
