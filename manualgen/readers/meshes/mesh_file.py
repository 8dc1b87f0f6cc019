"""Reads a solid from an STL, OBJ, GHS, STEP or IGES file, gzipped or not.

The content tells which it is.
"""

import gzip
import zlib
from io import BytesIO

from manualgen.errors import Place
from manualgen.files.limits import MOST_FILE_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.files.text import marked_encoding, text_of
from manualgen.numeric import Array
from manualgen.readers.meshes.file_axes import Placing
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars


def read_mesh(
    sources: Sources,
    options: GeometryFileOptions,
    named_at: Place,
    axes: Axes,
    ship: Particulars,
    is_hull: bool,
) -> Array:
    """Triangles (n, 3, 3) in metres, turning anticlockwise seen from outside."""
    # These are imported late, for most ships have no mesh and `check` has to start quickly.
    from manualgen.readers.cad import formats
    from manualgen.readers.meshes import stl
    from manualgen.readers.meshes.repair import Repair

    source = unpacked(sources.read(options.file, named_at, MOST_FILE_BYTES))
    file = source.at()
    if not source.data:
        raise file.error("the file is empty", "Export it again.")
    repair = Repair(sources, file, ship, is_hull)
    placing = Placing(sources, file, options, axes, ship, is_hull)
    if formats.is_cad(source.data):
        from manualgen.readers.cad.cad_file import read_cad

        return read_cad(source.data, placing, repair)
    if stl.is_binary(source.data):
        triangles = stl.from_binary(source.data, options.part, file, sources)
    elif stl.is_text(text := mesh_text(source, named_at, options.encoding)):
        triangles = stl.from_text(text, options.part, file)
    else:
        from manualgen.readers.meshes import ghs, ghs_part, obj

        if ghs.is_ghs(text):
            triangles = ghs_part.read_ghs(text, options, file, ship, is_hull, sources)
            repair.check(triangles, "Add sections there, or export the part as a mesh.")
            return repair.whole_hull(triangles) if is_hull else triangles
        if not obj.is_obj(text):
            problem = (
                "this is not an STL, OBJ or GHS geometry file, nor STEP or IGES, or it is cut short"
            )
            raise file.error(problem, "Export it as one.")
        triangles = obj.read_obj(text, options.part, not is_hull, file, sources)
    unit = placing.unit(triangles)
    triangles = placing.triangles(triangles, unit)
    placing.check(triangles, unit)
    return repair.solid(triangles)


def unpacked(source: Source) -> Source:
    """The file as it is or, if it is gzipped, what it holds."""
    if not source.data.startswith(b"\x1f\x8b"):
        return source
    unpacked = BytesIO()
    try:
        with gzip.GzipFile(fileobj=BytesIO(source.data)) as file:
            while chunk := file.read(1 << 20):
                if unpacked.tell() + len(chunk) > MOST_FILE_BYTES:
                    problem = f"the file unpacks to more than {MOST_FILE_BYTES // 10**6} MB"
                    raise source.at().error(problem, "Use a coarser mesh.")
                unpacked.write(chunk)
    except (OSError, EOFError, zlib.error):
        raise source.at().error("the gzip file is damaged", "Pack it again.") from None
    return Source(source.name, unpacked.getvalue())


def mesh_text(source: Source, named_at: Place, encoding: str | None) -> str:
    """Only names and comments depend on a code page, so any will do where none is declared."""
    if not marked_encoding(source.data):
        source = Source(source.name, source.data.replace(b"\0", b" "))
    return text_of(source, named_at, encoding or "latin-1")
