"""The permeability of a tank or a hold in a GHS geometry file."""

from manualgen.errors import Place
from manualgen.files.limits import MOST_FILE_BYTES
from manualgen.files.sources import Sources
from manualgen.readers.meshes.mesh_file import mesh_text, unpacked
from manualgen.schemas.fields import GeometryFileOptions


def read_permeability(
    sources: Sources, options: GeometryFileOptions, named_at: Place
) -> float | None:
    """The share of a space's volume that can be filled, or None if its file is not GHS.

    The space's shape must have been read without a fault.
    """
    from manualgen.readers.meshes import ghs, stl

    source = unpacked(sources.read(options.file, named_at, MOST_FILE_BYTES))
    # Most files of other formats are known without decoding them.
    if b"*" not in source.data or stl.is_binary(source.data):
        return None
    text = mesh_text(source, named_at, options.encoding)
    if stl.is_text(text) or not ghs.is_ghs(text):
        return None
    from manualgen.readers.meshes.ghs_part import permeability

    return permeability(text, options.part, source.at(), sources)
