"""The one way to a ship's files.

It keeps what was read, so that a manual can carry its own input.
"""

import stat
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from manualgen.errors import Fault, InputError, Place, Subject
from manualgen.files.paths import located


@dataclass(frozen=True)
class Source:
    """The contents of one file."""

    name: str  # as messages show it
    data: bytes

    def at(self, place: str = "") -> Place:
        return Place(self.name, place)


class Sources:
    """The files beside a ship file.

    If `embedded` is given, those files alone are read, and nothing on the disk can be reached.
    """

    def __init__(self, folder: Path, embedded: Mapping[str, bytes] | None = None) -> None:
        self.folder = folder
        self._embedded = embedded
        # The files that were read, by the names that the ship file gives them.
        self.used: dict[str, bytes] = {}
        # The users' own texts in each language, by the main text.
        self.translations: dict[str, dict[str, str]] = {}
        self._names_by_path: dict[str, str] = {}
        # The keys of a dict keep the warnings in order and without repeats.
        self._warnings: dict[Fault, None] = {}
        # What each warning or refusal is about, where that is known.
        self.subjects: dict[Fault, Subject] = {}

    @property
    def are_embedded(self) -> bool:
        """Whether the files are those that a manual carries."""
        return self._embedded is not None

    def read(self, name: str, named_at: Place, most_bytes: int) -> Source:
        """Read a file, or refuse it if it is missing or too large.

        `named_at` is where the user named the file, which is where a wrong name has to be mended.
        """
        path = self.folder / name if self.are_embedded else located(self.folder, name)
        if name not in self.used:
            if self._embedded is None:
                self.used[name] = _from_disk(path, named_at, most_bytes)
            elif name in self._embedded:
                self.used[name] = self._embedded[name]
            else:
                problem = f'the file "{name}" is not among those embedded'
                raise named_at.error(problem, "Ask for a whole manual.")
            self._names_by_path[str(path)] = name
        if len(self.used[name]) > most_bytes:
            raise _too_large(path, most_bytes)
        return Source(str(path), self.used[name])

    def warn(self, place: Place, problem: str, remedy: str, about: Subject | None = None) -> None:
        """Record a warning of what is unlikely but may be true, or of what was mended."""
        name = self._names_by_path.get(place.file, place.file)
        warning = replace(place, file=name).fault(problem, remedy)
        self._warnings[warning] = None
        if about:
            self.subjects[warning] = about

    def refusal(self, place: Place, problem: str, remedy: str, about: Subject) -> InputError:
        """An error to raise, whose subject is recorded as that of a warning is."""
        fault = place.fault(problem, remedy)
        self.subjects[fault] = about
        return InputError(fault)

    @property
    def warnings(self) -> tuple[Fault, ...]:
        """The warnings so far.

        They name files as the ship file does, and so are the same wherever the folder lies.
        """
        return tuple(self._warnings)


def _from_disk(path: Path, named_at: Place, most_bytes: int) -> bytes:
    try:
        if stat.S_ISREG(path.stat().st_mode) and path.stat().st_size > most_bytes:
            raise _too_large(path, most_bytes)
        # A pipe or a device has no size. One byte more than the limit shows that it is too large.
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except FileNotFoundError:
        problem = f"there is no file {path}"
        raise named_at.error(problem, "Correct the path, or supply the file.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        problem = f"{path} cannot be read ({reason})"
        raise named_at.error(problem, "Name a file that you may read.") from None


def _too_large(path: Path, most_bytes: int) -> InputError:
    problem = f"the file is larger than the {most_bytes // 10**6} MB that are read of its kind"
    remedy = "Check that it is the right one, and leave out what is not needed."
    return Place(str(path)).error(problem, remedy)
