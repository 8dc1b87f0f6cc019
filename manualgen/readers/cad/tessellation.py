"""Has OpenCASCADE turn a STEP or IGES file into triangles, in a process of its own."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_CAD_FACES, MOST_CAD_SECONDS, MOST_CAD_TRIANGLES
from manualgen.files.processes import module_command, module_environment
from manualgen.numeric import Array, Indices
from manualgen.readers.cad.formats import CadText, too_many_faces
from manualgen.readers.meshes.common import no_such_part

_AS_MESH = "Export only this shape, or export it as a mesh."


@dataclass(frozen=True, eq=False)
class Tessellation:
    """All lengths are in millimetres, by the unit that the file states."""

    triangles: Array  # (n, 3, 3)
    patches: Indices  # (n,) the number of each triangle's face in the file
    shells: Indices  # (n,) a number that is the same for faces which the file joins
    tolerance: float
    unit: float | None  # the length of the file's unit, unless it has several
    names: list[str]  # of all bodies and layers in the file
    failed: list[float]  # the area of each face that gave no triangles
    unread: int  # how many entities could not be read


def tessellated(
    text: CadText, part: str | None, tolerance: float, shares: tuple[float, float], file: Place
) -> Tessellation:
    """The `tolerance` (mm) is kept between two `shares` of the shape's least extent."""
    names = [part] if part else []
    for level, name in text.level_names.items():
        if part and name.casefold() == part.casefold():
            names.append(level)
    request = {
        "is_step": text.is_step,
        "names": names,
        "tolerance": tolerance,
        "shares": shares,
        "most_faces": MOST_CAD_FACES,
        "most_triangles": MOST_CAD_TRIANGLES,
    }
    try:
        with TemporaryDirectory() as folder:
            reply = _reply(Path(folder), text.data, request, file)
    except OSError as error:
        problem = f"the file could not be handed to OpenCASCADE ({error.strerror})"
        raise file.error(problem, "See that there is room in the temporary folder.") from None
    names = [text.level_names.get(name, name) for name in reply.get("names", [])]
    if reply.get("refusal") == "part":
        raise no_such_part(part or "", names, file)
    if "refusal" in reply:
        raise _refusal(reply["refusal"], file)
    return Tessellation(**{**reply, "names": names})


def missing_extra(file: Place) -> InputError:
    return file.error(
        "STEP and IGES files need the extra `cad`, which is not installed or does not load",
        'In the checkout of manualgen, run: python -m pip install ".[cad]"',
    )


def _reply(folder: Path, data: bytes, request: dict[str, Any], file: Place) -> dict[str, Any]:
    (folder / "model").write_bytes(data)
    (folder / "request.json").write_text(json.dumps(request))
    try:
        process = subprocess.run(
            [*module_command("manualgen.readers.cad.tessellation_process"), str(folder)],
            env=module_environment(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            timeout=MOST_CAD_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return {"refusal": "time"}
    if not (folder / "reply.json").exists():
        if b"ImportError" in process.stderr or b"ModuleNotFoundError" in process.stderr:
            raise missing_extra(file)
        return {"refusal": "damaged"}
    reply: dict[str, Any] = json.loads((folder / "reply.json").read_bytes())
    if "refusal" not in reply:
        with np.load(folder / "mesh.npz") as arrays:
            reply.update(arrays)
    return reply


def _refusal(word: str, file: Place) -> InputError:
    if word == "faces":
        return too_many_faces(file)
    refusals = {
        "damaged": (
            "the file is damaged, or needs more memory than OpenCASCADE is given",
            "Export it again, with only this shape.",
        ),
        "empty": (
            "the file has no surfaces that can be read, but at most curves and points",
            "Export the shape as surfaces or as a solid.",
        ),
        "time": (f"the file was not tessellated within {MOST_CAD_SECONDS} s", _AS_MESH),
        "triangles": (
            f"the shape needs more than the {MOST_CAD_TRIANGLES:,} triangles that are read of CAD",
            _AS_MESH,
        ),
    }
    return file.error(*refusals[word])
