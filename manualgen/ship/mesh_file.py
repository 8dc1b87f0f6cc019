"""Reads a closed mesh from an STL file: binary or text, gzipped or not."""

import gzip
import re
import zlib
from io import BytesIO

import numpy as np

from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.ship.conventions import Axes
from manualgen.ship.fields import GeometryFileOptions
from manualgen.ship.limits import MOST_FILE_BYTES
from manualgen.ship.ship_file import Particulars
from manualgen.ship.sources import Sources
from manualgen.ship.units import LENGTH_UNITS

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_MOST_BYTES = 300_000_000  # unpacked; a million triangles as text
_EXPORT = "Export it again as STL."


def read_mesh(
    sources: Sources, options: GeometryFileOptions, named_at: Place, axes: Axes, ship: Particulars, is_hull: bool
) -> Array:
    """Triangles in metres, turning anticlockwise seen from outside."""
    source = sources.read(options.file, named_at, MOST_FILE_BYTES)
    path, place, data = source.name, source.at(), source.data
    if data.startswith(b"\x1f\x8b"):
        data = _unpacked(data, place)
    if len(data) >= 84 and len(data) == 84 + _FACET.itemsize * int.from_bytes(data[80:84], "little"):
        with np.errstate(invalid="ignore"):
            triangles = floats(np.frombuffer(data, _FACET, offset=84)["corners"])
    else:
        triangles = _from_text(data, place)
    if (wrong := ~(np.abs(triangles) < 1e7).all(axis=(1, 2))).any():
        raise Place(str(path), f"triangle {np.argmax(wrong) + 1}").error("a corner is not a usable number", _EXPORT)
    triangles = axes.points(triangles * LENGTH_UNITS[options.unit or "m"])
    if (point := mesh.open_edge(triangles) if len(triangles) else None) is not None:
        where = Place(str(path), "near x = {:.3f}, y = {:.3f}, z = {:.3f}".format(*point))
        raise where.error("the mesh has a hole, or a triangle that faces the wrong way", "Export it as a closed solid.")
    if len(triangles) < 4 or abs(volume := mesh.signed_volume(triangles)) < 1e-9:
        raise place.error("the mesh encloses no volume", "Export it as a closed solid.")
    return mesh.without_slivers(triangles if volume > 0 else triangles[:, ::-1])


def _unpacked(data: bytes, place: Place) -> bytes:
    try:
        with gzip.GzipFile(fileobj=BytesIO(data)) as file:
            chunks = [chunk for _ in range(_MOST_BYTES >> 20) if (chunk := file.read(1 << 20))]
            if file.read(1):
                raise place.error(f"the file unpacks to more than {_MOST_BYTES // 10**6} MB", "Use a coarser mesh.")
    except (OSError, EOFError, zlib.error):
        raise place.error("the gzip file is damaged", "Pack it again.") from None
    return b"".join(chunks)


def _from_text(data: bytes, place: Place) -> Array:
    corners = re.findall(rb"^\s*vertex[ \t]+(\S+)[ \t]+(\S+)[ \t]+(\S+)", data, re.IGNORECASE | re.MULTILINE)
    if not corners or len(corners) != 3 * len(re.findall(rb"endfacet", data, re.IGNORECASE)):
        raise place.error("this is not an STL file, or it is cut short", _EXPORT)
    try:
        return floats([float(word) for corner in corners for word in corner]).reshape(-1, 3, 3)
    except ValueError:
        raise place.error("a corner is not a number", "Export it again, with decimal points.") from None
