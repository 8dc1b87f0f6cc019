"""The records of a GHS geometry file: shapes, components that place them, and parts that collect components.

A record is read only when it is needed, so a fault in one tank does not keep the others from use.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.meshes.common import coordinate

DISPLACER, CONTAINER = 1, 4  # types of part
_MOST_LINES = 1_000_000
_MOST_POINTS = 1000  # of a section; the format's own limit is said to be 255
_MARK = re.compile(r"\*{1,4}|\*[A-Z]+")
_SHAPE = re.compile(r"^[ \t]*\*[ \t]*$", re.M)
_FIELDS = re.compile(r"\s*,\s*|\s+")
_EXPORT = "Correct the line or a count before it, or export the file again."


@dataclass
class Record:
    """The lines after a mark, without comments and blank ones. The first is the name."""

    file: Place
    start: int
    lines: list[tuple[int, str]] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.lines[0][1].partition("\\")[0].strip() if self.lines else ""

    def at(self, index: int) -> Place:
        return (
            self.file
            / f"line {self.lines[min(index, len(self.lines) - 1)][0] if self.lines else self.start}"
        )

    def text(self, index: int, wanted: str) -> str:
        if index >= len(self.lines):
            raise self.at(index).error(
                f'"{self.name:.40}" ends here, but {wanted} should follow', _EXPORT
            )
        return self.lines[index][1]

    def fields(self, index: int, wanted: str) -> list[str]:
        return _FIELDS.split(self.text(index, wanted).rstrip(", "), maxsplit=8)

    def numbers(self, index: int, count: int, wanted: str, most: int = 0) -> list[float]:
        """The first `count` of up to `most` fields."""
        words = self.fields(index, wanted)
        try:
            if count <= len(words) <= max(count, most):
                return [round(coordinate(word), 9) + 0.0 for word in words[:count]]
        except ValueError:
            pass
        raise self.at(index).error(
            f'"{self.lines[index][1]:.40}" stands where {wanted} should', _EXPORT
        )

    def whole(self, index: int, value: float, allowed: range, what: str) -> int:
        if value != int(value) or int(value) not in allowed:
            raise self.at(index).error(
                f"{what} is {value:g}, not from {allowed[0]} to {allowed[-1]}", _EXPORT
            )
        return int(value)


@dataclass(frozen=True, eq=False)
class Station:
    place: Place
    x: float
    points: Array  # (n, 2)


@dataclass(frozen=True)
class Shape:
    place: Place
    name: str
    stations: tuple[Station, ...]
    has_arcs: bool
    has_shell: bool
    has_table: bool


@dataclass(frozen=True)
class Component:
    place: Place
    name: str
    side: int
    effectiveness: float
    shift: tuple[float, ...]
    shape: Shape


def is_ghs(text: str) -> bool:
    return _SHAPE.search(text, 0, 100_000) is not None


class GeometryFile:
    def __init__(self, text: str, file: Place) -> None:
        if text.count("\n") > _MOST_LINES:
            raise file.error(
                f"the file has more than the {_MOST_LINES:,} lines that are read",
                "Use fewer sections.",
            )
        self.file = file
        self._records: dict[str, dict[str, list[Record]]] = {"*": {}, "**": {}, "***": {}}
        for mark, record in self._split(text):
            self._records.get(mark, {}).setdefault(record.name.casefold(), []).append(record)
        self.parts = [record for records in self._records["***"].values() for record in records]
        if not self.parts:
            raise file.error(
                "this GHS file has no part", "Export it again, with its components and parts."
            )

    def _split(self, text: str) -> Iterator[tuple[str, Record]]:
        mark, record = "", Record(self.file, 1)
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            if _MARK.fullmatch(line) and (number > 1 or line == "*"):
                yield mark, record
                if line == "****":
                    return
                mark, record = line, Record(self.file, number)
            elif line and not line.startswith("\\"):
                record.lines.append((number, line))
        raise self.file.error(
            "this GHS file is cut short: it does not end with ****", "Export it again."
        )

    def kind(self, part: Record) -> float:
        return part.numbers(_reference_point(part) - 2, 1, "the type of the part")[0]

    def components(self, part: Record) -> Iterator[Component]:
        at = _reference_point(part) + 1
        wanted = "the number of components"
        count = part.whole(at, part.numbers(at, 1, wanted)[0], range(1, 1001), wanted)
        for index in range(at + 1, at + 1 + count):
            record = self._named("**", "component", part, index)
            yield Component(
                record.at(0),
                record.name[:40],
                record.whole(1, record.numbers(1, 1, "the side")[0], range(-1, 2), "the side"),
                record.numbers(2, 1, "the effectiveness")[0],
                tuple(record.numbers(3, 3, "the shift of the origin, as x,y,z,")),
                _shape(self._named("*", "shape", record, 4)),
            )

    def _named(self, mark: str, kind: str, user: Record, index: int) -> Record:
        """The last of that name before its user, for names may be used again. Letter case counts where it has to."""
        name = user.text(index, f"the name of a {kind}")
        found = self._records[mark].get(name.casefold(), [])
        found = [record for record in found if record.name == name] or found
        if earlier := [record for record in found if record.start < user.start]:
            return earlier[-1]
        if len(found) == 1:
            return found[0]
        raise user.at(index).error(f'no {kind} "{name:.40}" stands before this line', _EXPORT)


def _reference_point(part: Record) -> int:
    """Its index, which is one less where the fluid's name is blank."""
    return 3 if len(part.fields(3, "the fluid, type, density and reference point")) == 3 else 4


def _shape(record: Record) -> Shape:
    wanted = "the number of sections"
    count = record.whole(1, record.numbers(1, 1, wanted)[0], range(2, 10_001), wanted)
    stations, index, has_arcs = [], 2, False
    for number in range(1, count + 1):
        x, given = record.numbers(index, 2, f"the x and the number of points of section {number}")
        size = record.whole(
            index, given, range(1, _MOST_POINTS + 1), f"the number of points of section {number}"
        )
        rows, wanted = (
            range(index + 1, index + 1 + size),
            f"a point y,z of the section at x = {x:g}",
        )
        points = floats([record.numbers(row, 2, wanted, most=5) for row in rows])
        for row in rows:
            code, radius = [*record.fields(row, wanted), "", ""][2:4]
            if code not in ("", "0", "1", "2", "3"):
                raise record.at(row).error(
                    f"the point y,z is followed by {code:.20}, which is no surface code", _EXPORT
                )
            has_arcs |= bool(radius.strip("0.+-"))
        stations.append(Station(record.at(index), x, points))
        index += 1 + size
    if index == len(record.lines) and [
        len(record.fields(index - back, wanted)) for back in (2, 1)
    ] == [2, 3]:
        problem = "the last section counts this line as a point, but it looks like the shell's thicknesses"
        raise record.at(index).error(problem, _EXPORT)
    rest = [text.upper().startswith("PROP") for _, text in record.lines[index : index + 2]]
    wanted = f"the shell's three thicknesses, after {count} sections,"
    has_shell = rest[:1] == [False] and any(record.numbers(index, 3, wanted))
    if rest == [False, False]:
        raise record.at(index + 1).error(f"the shape goes on after its {count} sections", _EXPORT)
    return Shape(record.at(0), record.name[:40], tuple(stations), has_arcs, has_shell, any(rest))
