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
# Control characters, which a text file does not have
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19]")
# Any white space may part the words, so a solid's name ends with its line or at its first facet.
_SOLID = re.compile(
    r"(?:^|endsolid\b.{0,500}?\s)[ \t]*solid\b(.{0,500}?)(?=\sfacet\s+normal\s|$)", re.I | re.M
)
_VERTEX = re.compile(r"vertex\s+(\S+)\s+(\S+)\s+(\S+)", re.I)
# A name may hold any word, even "vertex".
_NAME = re.compile(r"solid\b.{0,500}?(?=\sfacet\s+normal\s|$)", re.I | re.M)
_FACET_START = re.compile(r"^[^\S\n]*vertex\s|\souter\s+loop\s+vertex\s", re.I | re.M)
_FACET_END = re.compile("endfacet", re.I)
_PIECE = 1 << 20  # characters
_EXPORT = "Export it again as STL."


def is_binary(data: bytes) -> bool:
    """Whether the data is binary STL, by its length or by its control characters.

    The header tells nothing, for some programs begin that of a binary file with "solid" too.
    """
    if len(data) >= _HEADER and len(data) == _HEADER + _FACET.itemsize * _stated_count(data):
        return True
    return not marked_encoding(data) and _CONTROL.search(data[80:4000].rstrip(b"\0")) is not None


def is_text(text: str) -> bool:
    return _FACET_START.search(text, 0, 100_000) is not None


def from_binary(data: bytes, part: str | None, file: Place, sources: Sources) -> Array:
    """The triangles (n, 3, 3), in the file's unit."""
    if part:
        raise no_such_part(part, (), file)
    stated = _stated_count(data)
    held, spare_bytes = divmod(max(len(data) - _HEADER, 0), _FACET.itemsize)
    # A file that is shorter than its header says is refused for that, and not for its size.
    if stated <= held:
        check_count(held, file)
    if stated == held and not spare_bytes:
        count = stated
    else:
        count = _true_count(data, stated, held, spare_bytes, file)
    triangles = _corners(data, count)
    is_wrong = ~_usable(triangles)
    if is_wrong.any():
        place = file / f"triangle {np.argmax(is_wrong) + 1}"
        raise place.error("a corner is not a usable number", _EXPORT)
    extra = len(data) - _HEADER - count * _FACET.itemsize
    if count != stated:
        problem = (
            f"the header counts {stated} triangles, but the file holds {count}, which were read"
        )
        sources.warn(file, problem, _EXPORT)
    elif extra:
        sources.warn(file, f"the {extra} bytes after the last triangle were passed over", _EXPORT)
    return triangles


def _true_count(data: bytes, stated: int, held: int, spare_bytes: int, file: Place) -> int:
    """The number of triangles in a file whose length belies its header.

    The header counts `stated` triangles. The file has room for `held`, and `spare_bytes` more.
    """
    if 0 < stated <= held:
        # Padding or text after the last triangle does no harm.
        rest = data[_HEADER + stated * _FACET.itemsize :].strip(b"\0\xff")
        if stated == held or not _CONTROL.search(rest):
            return stated
        if _is_closed(data, stated):
            # Fewer than four triangles cannot be another body.
            if held - stated < 4:
                return stated
            problem = (
                f"more data follows the {stated} triangles that the header counts,"
                " and it may be another body"
            )
            raise file.error(problem, _EXPORT)
    is_uncounted = stated == 0 and not spare_bytes
    is_cut_short = spare_bytes and stated > held
    if 0 < held <= MOST_TRIANGLES and (is_uncounted or _is_closed(data, held)) and not is_cut_short:
        return held
    raise file.error(
        "this is not an STL file, or it is cut short:"
        f" its header counts {stated} triangles, and it holds {held}",
        "Export it again, as STL, OBJ or GHS geometry.",
    )


def _stated_count(data: bytes) -> int:
    return int.from_bytes(data[80:_HEADER], "little")


def _corners(data: bytes, count: int) -> Array:
    """The first `count` triangles, shape (count, 3, 3)."""
    with np.errstate(invalid="ignore"):
        return floats(np.frombuffer(data, _FACET, count, offset=_HEADER)["corners"])


def _usable(triangles: Array) -> Mask:
    return np.asarray((np.abs(triangles) < LARGEST_COORDINATE).all(axis=(1, 2)))


def _is_closed(data: bytes, count: int) -> bool:
    triangles = _corners(data, count)
    return bool(_usable(triangles).all()) and Surface.of(triangles).is_closed


def from_text(text: str, part: str | None, file: Place) -> Array:
    """The triangles (n, 3, 3) of the solid `part`, or else all, in the file's unit."""
    spans = _spans_of(part, text, file) if part else [(0, len(text))]
    pieces = list(_pieces(text, spans))
    facet_count = sum(text[start:end].lower().count("endfacet") for start, end in pieces)
    check_count(facet_count, file)
    coordinates = [np.zeros(0)]
    count = 0
    for piece in pieces:
        coordinates.append(_coordinates(text, piece, file))
        count += len(coordinates[-1])
        if count > 9 * facet_count:
            break
    if count != 9 * facet_count:
        problem = "the file is cut short, or a facet in it has other than three corners"
        raise file.error(problem, _EXPORT)
    return np.concatenate(coordinates).reshape(-1, 3, 3)


def _pieces(text: str, spans: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Whole facets, few enough at a time to need little memory."""
    for start, end in spans:
        while start < end:
            last = _FACET_END.search(text, start + _PIECE, end)
            stop = last.end() if last else end
            yield start, stop
            start = stop


def _coordinates(text: str, span: tuple[int, int], file: Place) -> Array:
    """x, y and z of each vertex in this span of the text, as one flat array."""
    start, end = span
    facets = _NAME.sub("", text[start:end])
    with suppress(ValueError):
        words = chain.from_iterable(_VERTEX.findall(facets))
        plain = np.fromiter(map(float, words), np.float64)
        if (np.abs(plain) < LARGEST_COORDINATE).all():
            return plain
    # The slower way reads decimal commas too, and finds the line of a fault.
    numbers: list[float] = []
    for vertex in _VERTEX.finditer(facets):
        try:
            numbers += map(coordinate, vertex.groups())
        except ValueError:
            line = text.count("\n", 0, start) + facets.count("\n", 0, vertex.start()) + 1
            place = file / f"line {line}"
            raise place.error("a corner is not a usable number", _EXPORT) from None
    return floats(numbers)


def _spans_of(part: str, text: str, file: Place) -> list[tuple[int, int]]:
    """Where each solid of this name starts and ends in the text."""
    names = []
    starts = []
    for solid in islice(_SOLID.finditer(text), MOST_TRIANGLES + 1):
        names.append(solid[1].strip())
        starts.append(solid.start())
    check_count(len(names), file)
    spans = [
        span
        for name, span in zip(names, pairwise([*starts, len(text)]), strict=True)
        if name.casefold() == part.casefold()
    ]
    if not spans:
        raise no_such_part(part, filter(None, names), file)
    return spans
