"""What can be told of a STEP or IGES file from its text, before OpenCASCADE is started."""

import re
from dataclasses import dataclass, field

from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_CAD_BYTES, MOST_CAD_FACES

_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_STEP = re.compile(rb"\s*(?:/\*.{0,2000}?\*/\s*)?ISO-10303-21\s*;", re.S)
# Each record of an IGES file has 80 columns, and ends with its section's letter and its number.
_IGES = re.compile(rb"[^\r\n]{72}[SG][ 0]{6}1")
_STEP_FACE = re.compile(rb"=\s*(?:ADVANCED_FACE|FACE_SURFACE)\s*\(")
_STEP_LINK = re.compile(rb"=\s*(?:DOCUMENT_FILE|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT)\s*\(")
# The types of IGES entity
_FACES = (b"143", b"144", b"510")
_LINK = b"416"
# A property that names a level: its number, and the length of the name that follows.
_LEVEL_NAME = re.compile(r"406, *2, *(\d{1,9})\.?, *(\d{1,3})H")


@dataclass(frozen=True)
class CadText:
    data: bytes  # as OpenCASCADE can read it
    is_step: bool
    level_names: dict[str, str] = field(default_factory=dict)  # by the numbers of IGES levels


def is_cad(data: bytes) -> bool:
    start = data[:4000].removeprefix(_BYTE_ORDER_MARK)
    return bool(_STEP.match(start) or _IGES.match(start.lstrip(b"\r\n")))


def checked(data: bytes, file: Place, encoding: str | None) -> CadText:
    """Refuse a file that is too large, is cut short, or needs other files."""
    if len(data) > MOST_CAD_BYTES:
        problem = f"the file has more than the {MOST_CAD_BYTES // 10**6} MB that are read of CAD"
        raise file.error(problem, "Export only this shape, or export it as a mesh.")
    data = data.removeprefix(_BYTE_ORDER_MARK)
    return _step(data, file) if _STEP.match(data) else _iges(data, file, encoding)


def too_many_faces(file: Place) -> InputError:
    problem = f"the file has more than the {MOST_CAD_FACES:,} faces that are read"
    return file.error(problem, "Export only this shape, or export it as a mesh.")


def _step(data: bytes, file: Place) -> CadText:
    if b"END-ISO-10303-21" not in data:
        problem = "this STEP file is cut short: it does not end with END-ISO-10303-21"
        raise file.error(problem, "Export it again.")
    if len(_STEP_FACE.findall(data)) > MOST_CAD_FACES:
        raise too_many_faces(file)
    # OpenCASCADE would open those files, and the manual would not carry them.
    if _STEP_LINK.search(data):
        raise _needs_other_files(file)
    return CadText(data, is_step=True)


def _iges(data: bytes, file: Place, encoding: str | None) -> CadText:
    # Line ends are of any kind, or there are none.
    lines = [line.rstrip(b" \x1a\0") for line in data.splitlines()]
    records = [line[start : start + 80] for line in lines for start in range(0, len(line), 80)]
    if not any(record[72:73] == b"T" for record in records[-3:]):
        problem = "this IGES file is cut short: it does not end with a record marked T"
        raise file.error(problem, "Export it again.")
    # Each entity has two records in the directory, and each begins with its type.
    types = [record[:8].strip() for record in records if record[72:73] == b"D"][::2]
    if sum(map(types.count, _FACES)) > MOST_CAD_FACES:
        raise too_many_faces(file)
    if _LINK in types:
        raise _needs_other_files(file)
    parameters = b"".join(record[:64] for record in records if record[72:73] == b"P")
    text = parameters.decode("latin-1")
    level_names = {
        str(int(match[1])): _decoded(parameters[match.end() :][: int(match[2])], encoding)
        for match in _LEVEL_NAME.finditer(text)
        if match.start() % 64 == 0
    }
    return CadText(b"\n".join([*records, b""]), is_step=False, level_names=level_names)


def _decoded(name: bytes, encoding: str | None) -> str:
    try:
        return name.decode(encoding or "utf-8").strip()
    except (ValueError, LookupError):
        return name.decode("latin-1").strip()


def _needs_other_files(file: Place) -> InputError:
    problem = "the file refers to other files, which are not read"
    return file.error(problem, "Export the whole shape as one file, without external references.")
