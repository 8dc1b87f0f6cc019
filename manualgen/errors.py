"""Refusals: what is wrong with the input, where, and how to mend it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input."""

    file: str
    place: str
    problem: str
    remedy: str

    def __str__(self) -> str:
        parts = [self.file, self.place, f"{self.problem}. {self.remedy}"]
        return ": ".join(part for part in parts if part)


@dataclass(frozen=True)
class Subject:
    """What on board a fault or a warning is about, so that a drawing can mark it."""

    tanks: tuple[str, ...] = ()  # ids
    holds: tuple[str, ...] = ()
    hull: bool = False
    # Keys of [hull.tables], such as "hydrostatics", and "tanks" or "holds" for the spaces' tables.
    tables: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()  # of those tables, by our own names
    # Where it is, as the least and the greatest [x, y, z] of a box in the manual's axes.
    region: tuple[tuple[float, float, float], tuple[float, float, float]] | None = None


class InputError(Exception):
    """The input cannot be used; `faults` lists every reason that was found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


@dataclass(frozen=True)
class Place:
    """A place in a user's file.

    It is kept beside what was read from there, so that a later refusal can point to it.
    """

    file: str
    path: str = ""  # of keys, joined by dots
    # This finds the line on which a path of keys stands.
    line_of: Callable[[str], int | None] | None = field(default=None, compare=False, repr=False)

    def __truediv__(self, key: str) -> "Place":
        """The place of a key within this one, written as `place / "key"`."""
        return replace(self, path=f"{self.path}.{key}" if self.path else key)

    def fault(self, problem: str, remedy: str) -> Fault:
        line = self.line_of(self.path) if self.line_of and self.path else None
        place = f"line {line}, {self.path}" if line else self.path
        return Fault(self.file, place, problem, remedy)

    def error(self, problem: str, remedy: str) -> InputError:
        return InputError(self.fault(problem, remedy))


class Faults:
    """Gathers the faults of independent steps, so that the user hears of all of them at once."""

    def __init__(self) -> None:
        self.listed: list[Fault] = []

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Keep the faults of an `InputError` that the block raises, and carry on after it."""
        try:
            yield
        except InputError as error:
            self.listed += error.faults

    def add(self, place: Place, problem: str, remedy: str) -> None:
        self.listed.append(place.fault(problem, remedy))

    def raise_any(self) -> None:
        """Raise one `InputError` with each fault once, if there are any."""
        if self.listed:
            raise InputError(*dict.fromkeys(self.listed))
