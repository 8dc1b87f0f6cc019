"""Reads a mesh or CAD file only once: what it gave is kept by its content, with its warnings."""

from dataclasses import asdict, replace
from pathlib import PurePath
from typing import Any

from manualgen.errors import Place, Subject
from manualgen.files.cache import Entry, remembered
from manualgen.files.limits import MOST_FILE_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.numeric import Array
from manualgen.readers.meshes.mesh_file import read_mesh
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars


def cached_mesh(
    sources: Sources,
    options: GeometryFileOptions,
    named_at: Place,
    axes: Axes,
    ship: Particulars,
    is_hull: bool,
) -> Array:
    """What `read_mesh` gives, with the same warnings and refusals."""
    source = sources.read(options.file, named_at, MOST_FILE_BYTES)
    # A warning is about the file, or about its entry in the ship file.
    origins = (source.at(), named_at)

    def read() -> Entry:
        recorder = _Recorder(sources, options.file, origins)
        triangles = read_mesh(recorder, options, named_at, axes, ship, is_hull)
        return Entry((triangles,), recorder.records)

    key = (
        "mesh",
        source.data,
        PurePath(options.file).suffixes,
        options.model_dump(exclude={"file"}),
        axes,
        dimensions(ship),
        is_hull,
    )
    entry = remembered(sources, key, read)
    for record in entry.facts:
        _replay(record, origins, sources)
    return entry.arrays[0]


def dimensions(ship: Particulars) -> dict[str, float]:
    """Those of the particulars on which a shape may depend. Her name and her flag are not."""
    return {key: value for key, value in ship if isinstance(value, int | float)}


class _Recorder(Sources):
    """Passes warnings on, and records them without the names and lines of files, which may change.

    It reads one file alone, so that a reader cannot come to depend on one that the key leaves out.
    """

    def __init__(self, sources: Sources, name: str, origins: tuple[Place, ...]) -> None:
        super().__init__(sources.folder, embedded={})
        self.subjects = sources.subjects
        self.records: list[dict[str, Any]] = []
        self._sources = sources
        self._name = name
        self._origins = origins

    def read(self, name: str, named_at: Place, most_bytes: int) -> Source:
        assert name == self._name
        return self._sources.read(name, named_at, most_bytes)

    def warn(self, place: Place, problem: str, remedy: str, about: Subject | None = None) -> None:
        # This tells the user even if the file is then refused. A replay adds no second warning.
        self._sources.warn(place, problem, remedy, about)
        origin = [origin.file for origin in self._origins].index(place.file)
        self.records.append(
            {
                "origin": origin,
                "path": place.path.removeprefix(self._origins[origin].path),
                "problem": problem,
                "remedy": remedy,
                "about": asdict(about) if about else None,
            }
        )


def _replay(record: dict[str, Any], origins: tuple[Place, ...], sources: Sources) -> None:
    origin = origins[record["origin"]]
    place = replace(origin, path=origin.path + record["path"])
    about = None
    if record["about"]:
        about = Subject(**{key: _with_tuples(value) for key, value in record["about"].items()})
    sources.warn(place, record["problem"], record["remedy"], about)


def _with_tuples(value: Any) -> Any:
    """JSON has made lists of a subject's tuples."""
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value
