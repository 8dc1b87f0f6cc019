"""The one way to a ship's files. It keeps what was read, so that a manual can carry its own input."""

import stat
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from manualgen.errors import Fault, InputError, Place


@dataclass(frozen=True)
class Source:
    name: str  # as messages show it
    data: bytes

    def at(self, place: str = "") -> Place:
        return Place(self.name, place)


class Sources:
    """The files beside a ship file or, given `embedded`, those alone: then nothing on the disk can be reached."""

    def __init__(self, folder: Path, embedded: Mapping[str, bytes] | None = None) -> None:
        self.folder, self._embedded = folder, embedded
        self.used: dict[str, bytes] = {}  # by the name that the ship file gives
        self.translations: dict[
            str, dict[str, str]
        ] = {}  # of the users' own texts, by the main one
        self._names: dict[str, str] = {}
        self._warnings: dict[Fault, None] = {}

    def read(self, name: str, named_at: Place, most_bytes: int) -> Source:
        """`named_at` is where the user named the file, which is where a wrong name has to be mended."""
        path = self.folder / name
        if name not in self.used:
            if self._embedded is not None and name not in self._embedded:
                raise named_at.error(
                    f'the file "{name}" is not among those embedded', "Ask for a whole manual."
                )
            self.used[name] = (
                _from_disk(path, named_at, most_bytes)
                if self._embedded is None
                else self._embedded[name]
            )
            self._names[str(path)] = name
        if len(self.used[name]) > most_bytes:
            raise _too_large(path, most_bytes)
        return Source(str(path), self.used[name])

    def warn(self, place: Place, problem: str, remedy: str) -> None:
        """Of what is unlikely but may be true, or of what was mended."""
        self._warnings[
            replace(place, file=self._names.get(place.file, place.file)).fault(problem, remedy)
        ] = None

    @property
    def warnings(self) -> tuple[Fault, ...]:
        """They name files as the ship file does, and so are the same wherever the folder lies."""
        return tuple(self._warnings)


def _from_disk(path: Path, named_at: Place, most_bytes: int) -> bytes:
    try:
        if stat.S_ISREG(path.stat().st_mode) and path.stat().st_size > most_bytes:
            raise _too_large(path, most_bytes)
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except FileNotFoundError:
        raise named_at.error(
            f"there is no file {path}", "Correct the path, or supply the file."
        ) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise named_at.error(
            f"{path} cannot be read ({reason})", "Name a file that you may read."
        ) from None


def _too_large(path: Path, most_bytes: int) -> InputError:
    problem = f"the file is larger than the {most_bytes // 10**6} MB that are read of its kind"
    return Place(str(path)).error(
        problem, "Check that it is the right one, and leave out what is not needed."
    )
