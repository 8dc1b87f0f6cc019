"""The triangles of a Wavefront OBJ file, as they stand in it."""

import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from manualgen.errors import Place
from manualgen.files.limits import MOST_TRIANGLES
from manualgen.geometry.booleans import filled
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices, floats
from manualgen.readers.meshes.common import check_count, coordinate, listed, no_such_part

_STATEMENT = re.compile(r"^[^\S\n]*(v|f|o|g|surf)(?!\S)((?:[^\n#\\]++|\\[ \t]*\n?)*+)", re.I | re.M)
_VERTEX = re.compile(r"^[^\S\n]*v[^\S\n]", re.I | re.M)
_CONTINUED = re.compile(r"\\[ \t]*\n")
_MOST_CORNERS = 10_000  # of one face
_MOST_RUNS = 100_000
_EXPORT = "Export it again as OBJ."


@dataclass
class _Contents:
    coordinates: "array[float]" = field(default_factory=lambda: array("d"))
    corners: "array[int]" = field(default_factory=lambda: array("q"))
    faces: "array[int]" = field(
        default_factory=lambda: array("q")
    )  # size, run and place in the text, of each
    runs: list[tuple[str, str]] = field(
        default_factory=lambda: [("", "")]
    )  # the object and the groups


def is_obj(text: str) -> bool:
    return _VERTEX.search(text, 0, 1_000_000) is not None


def read_obj(text: str, part: str | None, one_body: bool, file: Place) -> Array:
    """Those of the object or group `part`, else all; but with `one_body`, not of several that are each closed."""
    contents = _contents(text, file)
    points, corners = (
        floats(contents.coordinates).reshape(-1, 3),
        np.array(contents.corners, dtype=np.intp),
    )
    sizes, runs, places = np.array(contents.faces, dtype=np.intp).reshape(-1, 3).T
    if not len(sizes):
        raise file.error(
            "the file has points but no faces", "Export it again, as a mesh of polygons."
        )
    starts = np.cumsum(sizes) - sizes
    if (beyond := corners >= len(points)).any():
        at = _line(
            text, int(places[np.searchsorted(starts, np.argmax(beyond), side="right") - 1]), file
        )
        raise at.error(f"the face names a point beyond the {len(points)} of the file", _EXPORT)
    if part:
        used = np.unique(runs).tolist()
        if not (
            named := [
                run
                for run in used
                if part.casefold() in map(str.casefold, _names(*contents.runs[run]))
            ]
        ):
            raise no_such_part(
                part, (name for run in used for name in contents.runs[run] if name), file
            )
        sizes, starts, runs = (values[np.isin(runs, named)] for values in (sizes, starts, runs))
    triangles, owners = [], []
    for size in np.unique(sizes):
        outlines = points[corners[starts[sizes == size, None] + np.arange(size)]]
        triangles.append(
            outlines[np.arange(len(outlines))[:, None, None], filled(outlines)].reshape(-1, 3, 3)
        )
        owners.append(np.repeat(runs[sizes == size], size - 2))
    if one_body and not part:
        _check_one_body(np.concatenate(triangles), np.concatenate(owners), contents.runs, file)
    return np.concatenate(triangles)


def _names(name: str, groups: str) -> list[str]:
    return [name, groups, *groups.split()]


def _line(text: str, place: int, file: Place) -> Place:
    line = text.count("\n", 0, place) + 1
    return file / f"line {line}"


def _contents(text: str, file: Place) -> _Contents:
    check_count(max(text.count("\nf "), text.count("\nv ") // 3), file)
    found, triangles = _Contents(), 0
    for statement in _STATEMENT.finditer(text):
        kind, rest = statement[1].lower(), statement[2]
        rest = _CONTINUED.sub(" ", rest) if "\\" in rest else rest
        words = rest.split(maxsplit=_MOST_CORNERS)
        try:
            if kind == "v":
                if len(words) < 3 or (len(words) == 4 and coordinate(words[3]) != 1):
                    raise ValueError
                found.coordinates.extend(map(coordinate, words[:3]))
            elif kind == "f":
                found.corners.extend(_corners(words, len(found.coordinates) // 3))
                found.faces.extend((len(words), len(found.runs) - 1, statement.start()))
                triangles += len(words) - 2
            elif kind == "surf":
                problem = "the file holds a free-form surface, and only polygons are read"
                raise _line(text, statement.start(), file).error(
                    problem, "Export it again, as a mesh of polygons."
                )
            else:
                name = " ".join(words)[:200]
                found.runs.append((name, "") if kind == "o" else (found.runs[-1][0], name))
        except (ValueError, OverflowError):
            problem = (
                "the point does not have three usable numbers"
                if kind == "v"
                else f"the face does not name from 3 to {_MOST_CORNERS:,} points of the file"
            )
            raise _line(text, statement.start(), file).error(problem, _EXPORT) from None
        if triangles > MOST_TRIANGLES or len(found.coordinates) > 9 * MOST_TRIANGLES:
            check_count(MOST_TRIANGLES + 1, file)
        if len(found.runs) > _MOST_RUNS:
            raise file.error(
                f"the file has more than {_MOST_RUNS:,} objects and groups",
                "Export it without groups.",
            )
    return found


def _corners(words: list[str], points: int) -> list[int]:
    """Counted from 0. A negative number counts back from the last point so far."""
    numbers = [int(word.partition("/")[0]) for word in words]
    corners = [number - 1 if number >= 0 else points + number for number in numbers]
    if not 3 <= len(corners) <= _MOST_CORNERS or min(corners) < 0:
        raise ValueError
    return corners


def _check_one_body(
    triangles: Array, owners: Indices, runs: list[tuple[str, str]], file: Place
) -> None:
    for labels in zip(*runs, strict=True):  # objects, then groups
        names, numbers = np.unique(labels, return_inverse=True)
        if len(present := np.unique(owner := numbers[owners])) > 1:
            surface = Surface.of(triangles)
            keys, counts = np.unique(
                np.repeat(owner, 3) * len(surface.edges) + surface.edges, return_counts=True
            )
            if len(np.setdiff1d(present, keys[counts % 2 == 1] // len(surface.edges))):
                remedy = f"Give one of {listed(filter(None, names[present].tolist()))} as `part`."
                raise file.error(
                    "the file holds several bodies, and does not say which is this space", remedy
                )
