"""The triangles of a Wavefront OBJ file, as they stand in it."""

import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from manualgen.errors import Place
from manualgen.files.limits import MOST_TRIANGLES
from manualgen.files.sources import Sources
from manualgen.geometry.booleans import filled
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Indices, floats
from manualgen.readers.meshes.common import check_count, coordinate, listed
from manualgen.readers.meshes.obj_parts import Run, runs_of_part

# A keyword and the rest of its line. A backslash continues the line, unless it ends a comment.
_STATEMENT = re.compile(
    r"^[^\S\n]*(v|f|o|g|surf)(?!\S)((?:[^\n#\\]++|\\[ \t]*\n?)*+)(.*)", re.I | re.M
)
# In a name, # begins a comment only as a word by itself: "Tank#1" and "Tank #1" are names.
_COMMENT = re.compile(r"\s#+(?!\S).*")
_VERTEX = re.compile(r"^[^\S\n]*v[^\S\n]", re.I | re.M)
_CONTINUED = re.compile(r"\\[ \t]*\n")
_MOST_CORNERS = 10_000  # of one face
_MOST_RUNS = 100_000
_EXPORT = "Export it again as OBJ."
_EXPORT_POLYGONS = "Export it again, as a mesh of polygons."


@dataclass
class _Contents:
    """What the file holds, in flat arrays, which take far less memory than lists."""

    # x, y and z of each point
    coordinates: "array[float]" = field(default_factory=lambda: array("d"))
    # The index of the point at each corner, face after face
    corners: "array[int]" = field(default_factory=lambda: array("q"))
    # Of each face: its number of corners, its run, and its offset in the text
    faces: "array[int]" = field(default_factory=lambda: array("q"))
    runs: list[Run] = field(default_factory=lambda: [Run()])


def is_obj(text: str) -> bool:
    return _VERTEX.search(text, 0, 1_000_000) is not None


def read_obj(text: str, part: str | None, one_body: bool, file: Place, sources: Sources) -> Array:
    """The triangles (n, 3, 3) of the object or group `part`, or else all, in the file's unit.

    With `one_body` and no `part`, a file of several bodies that are each closed is refused.
    """
    contents = _contents(text, file)
    points = floats(contents.coordinates).reshape(-1, 3)
    corners = np.array(contents.corners, dtype=np.intp)
    sizes, runs, offsets = np.array(contents.faces, dtype=np.intp).reshape(-1, 3).T
    if not len(sizes):
        raise file.error("the file has points but no faces", _EXPORT_POLYGONS)
    first_corners = np.cumsum(sizes) - sizes
    is_beyond = corners >= len(points)
    if is_beyond.any():
        face = np.searchsorted(first_corners, np.argmax(is_beyond), side="right") - 1
        problem = f"the face names a point beyond the {len(points)} of the file"
        raise _line(text, int(offsets[face]), file).error(problem, _EXPORT)
    if part:
        used = {run: contents.runs[run] for run in np.unique(runs).tolist()}
        in_part = np.isin(runs, runs_of_part(part, used, file, sources))
        sizes = sizes[in_part]
        first_corners = first_corners[in_part]
        runs = runs[in_part]

    # All faces with the same number of corners are cut into triangles at once.
    batches = []
    positions = []
    for size in np.unique(sizes):
        has_size = sizes == size
        outlines = points[corners[first_corners[has_size, None] + np.arange(size)]]
        faces = np.arange(len(outlines))[:, None, None]
        batches.append(outlines[faces, filled(outlines)].reshape(-1, 3, 3))
        positions.append(np.repeat(np.flatnonzero(has_size), size - 2))
    # The file's order is kept, since it shows where one body ends and the next begins.
    order = np.argsort(np.concatenate(positions), kind="stable")
    triangles = np.concatenate(batches)[order]
    if one_body and not part:
        _check_one_body(triangles, np.repeat(runs, sizes - 2), contents.runs, file)
    return triangles


def _line(text: str, offset: int, file: Place) -> Place:
    line = text.count("\n", 0, offset) + 1
    return file / f"line {line}"


def _contents(text: str, file: Place) -> _Contents:
    # A rough count refuses a file that is far too large before any of it is parsed.
    check_count(max(text.count("\nf "), text.count("\nv ") // 3), file)
    contents = _Contents()
    triangle_count = 0
    for statement in _STATEMENT.finditer(text):
        keyword = statement[1].lower()
        rest = statement[2]
        if "\\" in rest:
            rest = _CONTINUED.sub(" ", rest)
        words = rest.split(maxsplit=_MOST_CORNERS)
        try:
            if keyword == "v":
                # A fourth number is a weight, which only curves use. More give the point a colour.
                if len(words) < 3:
                    raise ValueError
                contents.coordinates.extend(map(coordinate, words[:3]))
            elif keyword == "f":
                contents.corners.extend(_corners(words, len(contents.coordinates) // 3))
                contents.faces.extend((len(words), len(contents.runs) - 1, statement.start()))
                triangle_count += len(words) - 2
            elif keyword == "surf":
                problem = "the file holds a free-form surface, and only polygons are read"
                raise _line(text, statement.start(), file).error(problem, _EXPORT_POLYGONS)
            else:
                name = " ".join(_COMMENT.sub("", rest + statement[3]).split())[:200]
                last = contents.runs[-1]
                if keyword == "o":
                    contents.runs.append(Run(name, last.groups, inherits_groups=True))
                else:
                    contents.runs.append(Run(last.object_name, name))
        except (ValueError, OverflowError):
            if keyword == "v":
                problem = "the point does not have three usable numbers"
            else:
                problem = f"the face does not name from 3 to {_MOST_CORNERS:,} points of the file"
            raise _line(text, statement.start(), file).error(problem, _EXPORT) from None
        if triangle_count > MOST_TRIANGLES or len(contents.coordinates) > 9 * MOST_TRIANGLES:
            check_count(MOST_TRIANGLES + 1, file)
        if len(contents.runs) > _MOST_RUNS:
            problem = f"the file has more than {_MOST_RUNS:,} objects and groups"
            raise file.error(problem, "Export it without groups.")
    return contents


def _corners(words: list[str], point_count: int) -> list[int]:
    """A face's points, counted from 0. A negative number counts back from the last point so far."""
    numbers = [int(word.partition("/")[0]) for word in words]
    corners = [number - 1 if number >= 0 else point_count + number for number in numbers]
    if not 3 <= len(corners) <= _MOST_CORNERS or min(corners) < 0:
        raise ValueError
    return corners


def _check_one_body(triangles: Array, triangle_runs: Indices, runs: list[Run], file: Place) -> None:
    """Refuse a file in which one of several objects, or of several groups, is closed by itself.

    `triangles` has shape (n, 3, 3), and `triangle_runs` has (n,).
    """
    object_names = [run.object_name for run in runs]
    group_names = [run.groups for run in runs]
    for run_names in (object_names, group_names):
        names, body_of_run = np.unique(run_names, return_inverse=True)
        body_of_triangle = body_of_run[triangle_runs]
        bodies = np.unique(body_of_triangle)
        if len(bodies) < 2:
            continue
        # A body is open if it uses an edge an odd number of times. Each key is a body and an edge.
        edges = Surface.of(triangles).edges
        keys = np.repeat(body_of_triangle, 3) * len(edges) + edges
        distinct_keys, counts = np.unique(keys, return_counts=True)
        open_bodies = distinct_keys[counts % 2 == 1] // len(edges)
        if len(np.setdiff1d(bodies, open_bodies)):
            problem = "the file holds several bodies, and does not say which is this space"
            remedy = f"Give one of {listed(filter(None, names[bodies].tolist()))} as `part`."
            raise file.error(problem, remedy)
