"""The records of a GHS geometry file.

These are shapes, components that place them, and parts that collect components. A record is read
only when it is needed, so a fault in one tank does not keep the others from use.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from manualgen.errors import Place
from manualgen.numeric import Array, floats
from manualgen.readers.meshes.common import coordinate

# The types of part
DISPLACER = 1
CONTAINER = 4

# The marks that begin each kind of record, and the one that ends the file
_SHAPE_MARK = "*"
_COMPONENT_MARK = "**"
_PART_MARK = "***"
_END_MARK = "****"

_MOST_LINES = 1_000_000
_MOST_POINTS = 1000  # of a section; the format's own limit is said to be 255
_THICKEST_SHELL = 0.5  # in the file's unit
_MARK = re.compile(r"\*{1,4}|\*[A-Z]+")
_SHAPE = re.compile(r"^[ \t]*\*[ \t]*$", re.M)
_FIELDS = re.compile(r"\s*,\s*|\s+")
_EXPORT = "Correct the line or a count before it, or export the file again."


@dataclass
class Record:
    """The lines after a mark, without comments and blank ones. The first is the name."""

    file: Place
    start: int  # the number of the mark's line
    lines: list[tuple[int, str]] = field(default_factory=list)  # each with its number

    @property
    def name(self) -> str:
        return self.lines[0][1].partition("\\")[0].strip() if self.lines else ""

    def at(self, index: int) -> Place:
        """The place of this line, or of the last one if the record is shorter."""
        if not self.lines:
            return self.file / f"line {self.start}"
        number, _ = self.lines[min(index, len(self.lines) - 1)]
        return self.file / f"line {number}"

    def text(self, index: int, wanted: str) -> str:
        """Here and below, `wanted` is what a refusal says that the line should hold."""
        if index >= len(self.lines):
            problem = f'"{self.name:.40}" ends here, but {wanted} should follow'
            raise self.at(index).error(problem, _EXPORT)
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
        problem = f'"{self.lines[index][1]:.40}" stands where {wanted} should'
        raise self.at(index).error(problem, _EXPORT)

    def number(self, index: int, wanted: str) -> float:
        """The number that stands alone on this line."""
        return self.numbers(index, 1, wanted)[0]

    def integer(self, index: int, allowed: range, wanted: str) -> int:
        """The whole number that stands alone on this line."""
        return self.as_integer(index, self.number(index, wanted), allowed, wanted)

    def as_integer(self, index: int, value: float, allowed: range, wanted: str) -> int:
        """A value from this line, which must be one of the `allowed` whole numbers."""
        if value != int(value) or int(value) not in allowed:
            problem = f"{wanted} is {value:g}, not from {allowed[0]} to {allowed[-1]}"
            raise self.at(index).error(problem, _EXPORT)
        return int(value)


@dataclass(frozen=True, eq=False)
class Station:
    place: Place
    x: float
    points: Array  # y and z, shape (n, 2), in the file's unit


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
    side: int  # 1 as drawn, −1 mirrored to port, 0 both
    effectiveness: float  # a factor on the volume; a negative one deducts it
    shift: tuple[float, ...]  # of the shape's origin: x, y and z in the file's unit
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
        # The records by their mark, and then by their name in lower case.
        self._records: dict[str, dict[str, list[Record]]] = {
            _SHAPE_MARK: {},
            _COMPONENT_MARK: {},
            _PART_MARK: {},
        }
        self.header = Record(file, 1)
        for mark, record in self._split(text):
            if not mark:
                self.header = record
            if mark in self._records:
                self._records[mark].setdefault(record.name.casefold(), []).append(record)
        self.parts = [part for parts in self._records[_PART_MARK].values() for part in parts]
        if not self.parts:
            remedy = "Export it again, with its components and parts."
            raise file.error("this GHS file has no part", remedy)

    def _split(self, text: str) -> Iterator[tuple[str, Record]]:
        """Each record with its mark. The file's header comes first, with an empty mark."""
        mark = ""
        record = Record(self.file, 1)
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            if _MARK.fullmatch(line) and (number > 1 or line == _SHAPE_MARK):
                yield mark, record
                if line == _END_MARK:
                    return
                mark = line
                record = Record(self.file, number)
            elif line and not line.startswith("\\"):
                record.lines.append((number, line))
        problem = "this GHS file is cut short: it does not end with ****"
        raise self.file.error(problem, "Export it again.")

    def part_type(self, part: Record) -> float:
        return part.number(_reference_point_index(part) - 2, "the type of the part")

    def components(self, part: Record) -> Iterator[Component]:
        count_index = _reference_point_index(part) + 1
        count = part.integer(count_index, range(1, 1001), "the number of components")
        for index in range(count_index + 1, count_index + 1 + count):
            record = self._named(_COMPONENT_MARK, "component", part, index)
            yield Component(
                place=record.at(0),
                name=record.name[:40],
                side=record.integer(1, range(-1, 2), "the side"),
                effectiveness=record.number(2, "the effectiveness"),
                shift=tuple(record.numbers(3, 3, "the shift of the origin, as x,y,z,")),
                shape=_shape(self._named(_SHAPE_MARK, "shape", record, 4)),
            )

    def _named(self, mark: str, kind: str, user: Record, index: int) -> Record:
        """The record that this line of `user` names.

        It is the last of that name before its user, for names may be used again. Letter case
        counts where it has to.
        """
        name = user.text(index, f"the name of a {kind}")
        in_any_case = self._records[mark].get(name.casefold(), [])
        matches = [record for record in in_any_case if record.name == name] or in_any_case
        earlier = [record for record in matches if record.start < user.start]
        if earlier:
            return earlier[-1]
        if len(matches) == 1:
            return matches[0]
        raise user.at(index).error(f'no {kind} "{name:.40}" stands before this line', _EXPORT)


@lru_cache(maxsize=1)
def records_of(text: str, file: Place) -> GeometryFile:
    """The file's records. They are kept, for one file commonly holds all of a ship's tanks."""
    return GeometryFile(text, file)


def _reference_point_index(part: Record) -> int:
    """The index of a part's reference point, which is one less where the fluid's name is blank."""
    return 3 if len(part.fields(3, "the fluid, type, density and reference point")) == 3 else 4


def _shape(record: Record) -> Shape:
    count = record.integer(1, range(2, 10_001), "the number of sections")
    stations = []
    has_arcs = False
    index = 2
    for number in range(1, count + 1):
        station, station_has_arcs = _station(record, index, number)
        stations.append(station)
        has_arcs |= station_has_arcs
        index += 1 + len(station.points)

    if index == len(record.lines) and _ends_in_thicknesses(record):
        problem = (
            "the last section counts this line as a point,"
            " but it looks like the shell's thicknesses"
        )
        raise record.at(index).error(problem, _EXPORT)

    # The shell's thicknesses may follow the sections, and then a table of properties.
    following = record.lines[index : index + 2]
    begins_table = [text.upper().startswith("PROP") for _, text in following]
    has_table = any(begins_table)
    has_shell = False
    if following and not begins_table[0]:
        wanted = f"the shell's three thicknesses, after {count} sections,"
        has_shell = any(record.numbers(index, 3, wanted))
    if len(following) == 2 and not has_table:
        raise record.at(index + 1).error(f"the shape goes on after its {count} sections", _EXPORT)
    return Shape(record.at(0), record.name[:40], tuple(stations), has_arcs, has_shell, has_table)


def _ends_in_thicknesses(record: Record) -> bool:
    """Whether the last line, which was counted as a point, is rather the shell's thicknesses.

    A surface code is as optional as that line. A writer that leaves out the code 0 on the point
    before would leave it out here too, and no shell is as thick as the codes 1 to 3 would make it.
    """
    before, last = (record.fields(len(record.lines) - back, "a point y,z") for back in (2, 1))
    if len(before) != 2 or len(last) != 3 or last[2] != "0":
        return False
    return all(0 <= coordinate(word) < _THICKEST_SHELL for word in last[:2])


def _station(record: Record, index: int, number: int) -> tuple[Station, bool]:
    """The section that begins at this line of a shape, and whether it has arcs."""
    wanted = f"the number of points of section {number}"
    x, stated_count = record.numbers(index, 2, f"the x and {wanted}")
    count = record.as_integer(index, stated_count, range(1, _MOST_POINTS + 1), wanted)
    rows = range(index + 1, index + 1 + count)
    wanted = f"a point y,z of the section at x = {x:g}"
    points = floats([record.numbers(row, 2, wanted, most=5) for row in rows])
    has_arcs = False
    for row in rows:
        # A surface code and the radius of an arc may follow y and z.
        code, radius = [*record.fields(row, wanted), "", ""][2:4]
        if code not in ("", "0", "1", "2", "3"):
            problem = f"the point y,z is followed by {code:.20}, which is no surface code"
            raise record.at(row).error(problem, _EXPORT)
        has_arcs |= bool(radius.strip("0.+-"))
    return Station(record.at(index), x, points), has_arcs
